//! Cuts a script, a pasted session or a file of one group a line into entries, a line at a time and without parsing.
//!
//! Each entry carries the earlier assignments that it needs, so that it can be loaded alone and on any thread. A bad
//! line becomes an entry too, which fails when it is loaded and takes no other line with it.

pub(super) mod lines;

use std::borrow::Cow;
use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rustc_hash::FxHashMap;

use super::cursor::is_name_part;
use super::document::{Body, Entry};
use super::error::Fault;
use super::script::Scope;
use super::script::shape::{self, Role};
use super::{InputFormat, ReadError, Session, limits};
use crate::group::Group;
use lines::{End, Scanner};

/// A named group is only a building block if one of this many groups after it uses it.
const HELD_BACK: usize = 256;

#[derive(Debug)]
pub(super) struct Statement {
    text: String,
    line: usize,
    /// Characters before it on its first line.
    indent: usize,
    role: Role,
    /// Every assignment that it depends on, in the order of the file; `None` if they are past the limit.
    needs: Option<Vec<Arc<Statement>>>,
    is_used: AtomicBool,
}

impl Statement {
    pub(super) fn program(&self) -> Cow<'_, str> {
        match self.needs.as_deref() {
            None | Some([]) => self.text.as_str().into(),
            Some(needs) => {
                needs.iter().map(|need| &**need).chain([self]).flat_map(|statement| [&statement.text, ";\n"]).collect()
            }
        }
    }

    pub(super) fn read(&self, file: &str, session: &Session) -> Result<Group, ReadError> {
        let too_many =
            || Fault::new(format!("the group depends on more than the limit of {} definitions", limits::DEFINITIONS));
        let mut scope = Scope::new(session);
        for need in self.needs.as_ref().ok_or_else(|| self.placed(too_many(), file))? {
            scope.define(&need.text).map_err(|fault| need.placed(fault, file))?;
        }
        scope.read(&self.text).map_err(|fault| self.placed(fault, file))
    }

    fn placed(&self, fault: Fault, file: &str) -> ReadError {
        let mut error = fault.in_text(file, &self.text, self.line);
        if error.line == Some(self.line) {
            error.column = error.column.map(|column| column + self.indent);
        }
        error
    }
}

pub(super) fn has_prompt(line: &str) -> bool {
    lines::prompt(line).is_some()
}

/// Whether a statement that starts with `line` goes on after it.
pub(super) fn runs_on(line: &str) -> bool {
    let mut scanner = Scanner::default();
    let (code, ..) = scanner.piece(line);
    scanner.depth > 0 || code.trim_end().ends_with('=') || code.contains("function")
}

/// The statement being gathered.
#[derive(Default)]
struct Open {
    text: String,
    line: usize,
    indent: usize,
    /// The line that `text` has reached.
    last_line: usize,
    /// A function's body is one statement up to its `end`, whatever it holds.
    is_function: bool,
    /// Whether other groups may stand on lines of their own inside it.
    holds_groups: bool,
}

/// What to make of the system's answer to a command, if the answer is a group.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Answer {
    Ignored,
    /// The command shows a group that was made before the pasted part began.
    Read,
    /// The command makes a group in a way that is not read, as `SylowSubgroup(G,2)` does.
    Replaces,
}

/// Yields the entries that are complete.
pub(super) struct Splitter {
    file: Arc<str>,
    format: InputFormat,
    line: usize,
    scanner: Scanner,
    open: Option<Open>,
    /// In a pasted session, a line without a prompt is the system's answer.
    is_session: bool,
    /// What the last command's answer is good for.
    answer: Answer,
    /// The first of the comment lines just above.
    comment: Option<Arc<str>>,
    names: FxHashMap<String, Arc<Statement>>,
    latest_free_group: Option<Arc<Statement>>,
    /// Assignments that are not groups, kept for as long as the file has no group.
    parts: Option<Vec<Arc<Statement>>>,
    entries: VecDeque<(Arc<Statement>, Option<Arc<str>>)>,
    is_finished: bool,
}

impl Splitter {
    pub(super) fn new(file: &str, format: InputFormat) -> Self {
        Self {
            file: file.into(),
            format,
            line: 0,
            scanner: Scanner::default(),
            open: None,
            is_session: false,
            answer: Answer::Ignored,
            comment: None,
            names: FxHashMap::default(),
            latest_free_group: None,
            parts: Some(Vec::new()),
            entries: VecDeque::new(),
            is_finished: false,
        }
    }

    pub(super) fn feed(&mut self, line: &str) {
        self.line += 1;
        // A `>` may also close a bracket that an earlier line opened.
        let prompt = lines::prompt(line).filter(|_| self.is_session || self.scanner.angles == 0);
        let line = lines::plain_signs(&line[prompt.unwrap_or(0)..]);
        if self.ends_before(&line) {
            self.close();
        }
        if prompt.is_some() && self.open.is_none() {
            self.start_session();
        }
        let is_answer = self.is_session && prompt.is_none() && self.open.is_none();
        if is_answer && !self.takes_answer(&line)
            || line.trim().is_empty()
            || line.starts_with('%')
            || line.starts_with("```")
        {
            self.comment = self.comment.take().filter(|_| self.parts.is_some());
            return;
        }
        self.take_pieces(&line, prompt.unwrap_or(0));
    }

    fn takes_answer(&mut self, line: &str) -> bool {
        let answer = std::mem::replace(&mut self.answer, Answer::Ignored);
        let is_taken =
            answer != Answer::Ignored && (line.starts_with('[') || shape::restarts(line) && !line.starts_with('<'));
        if is_taken && answer == Answer::Replaces {
            self.entries.pop_back();
        }
        is_taken
    }

    /// What came before the first prompt was the system's banner, unless it was a group.
    fn start_session(&mut self) {
        if !std::mem::replace(&mut self.is_session, true) {
            self.entries.retain(|(statement, _)| shape::starts_statement(&statement.text));
        }
    }

    fn take_pieces(&mut self, line: &str, mut indent: usize) {
        let mut rest = line;
        while !rest.is_empty() {
            let (code, end, after) = self.scanner.piece(rest);
            self.append(code, indent);
            match (end, &mut self.open) {
                (End::Semicolon, Some(open)) if open.is_function && code.trim() != "end" => open.text.push(';'),
                (End::Semicolon, _) => self.close(),
                (End::Comment(comment), None)
                    if line.len() == rest.len() && comment.contains(char::is_alphanumeric) =>
                {
                    self.comment.get_or_insert_with(|| comment.trim().into());
                }
                (End::Block, Some(open)) => open.text.push(' '),
                _ => {}
            }
            indent += rest[..rest.len() - after.len()].chars().count();
            rest = after;
        }
    }

    fn append(&mut self, code: &str, indent: usize) {
        let start = code.trim_start();
        if let Some(open) = &mut self.open {
            open.text.extend((open.last_line..self.line).map(|_| '\n'));
            open.text += code;
            open.last_line = self.line;
        } else if !start.is_empty() {
            let head = shape::target(start).1.rest();
            self.open = Some(Open {
                text: start.into(),
                line: self.line,
                indent: indent + code.len() - start.len(),
                last_line: self.line,
                is_function: head.starts_with("function"),
                holds_groups: head.is_empty()
                    || ["Direct", "direct", "Wreath", "Sub", "sub"].iter().any(|name| head.starts_with(name)),
            });
        }
    }

    /// Whether the open statement is over, given the line that comes next.
    fn ends_before(&self, line: &str) -> bool {
        let Some(open) = self.open.as_ref().filter(|open| !open.is_function) else { return false };
        let last = open.text.trim_end().chars().next_back().filter(|_| !open.text.starts_with("from ")).unwrap_or(' ');
        let (next, is_indented) = (line.trim_start(), line.starts_with(char::is_whitespace));
        if next.is_empty() || next.starts_with('#') || next.starts_with("//") || last == '\\' && !shape::restarts(line)
        {
            false
        } else if self.scanner.depth > 0 {
            let asks_for_more = ",([{<|*/^=+-".contains(last);
            let restarts = shape::restarts(next)
                || !asks_for_more && next.starts_with(char::is_alphabetic) && shape::starts_statement(next);
            restarts && (!is_indented || self.is_session) && !(asks_for_more && open.holds_groups)
        } else {
            let continues = next.starts_with(['*', '/', '^', ',', '×']) && !next.starts_with("/*")
                || is_indented && next.starts_with('(');
            !(continues || "*/^=×".contains(last) || last == ',' && !shape::restarts(next))
        }
    }

    fn close(&mut self) {
        self.scanner.close_brackets();
        let Some(Open { mut text, line, indent, .. }) = self.open.take() else { return };
        text.truncate(text.trim_end().len());
        let text = lines::joined(text);
        let role = shape::role(&text, |name| self.names.get(name).map(|statement| statement.role));
        let comment = if role == Role::Group { self.comment.take() } else { None };
        self.answer = match role {
            Role::Remark if self.parts.is_some() => Answer::Read,
            Role::Group if self.is_session && shape::is_unknown_call(&text, |name| self.names.contains_key(name)) => {
                Answer::Replaces
            }
            _ => Answer::Ignored,
        };
        if role == Role::Remark {
            return;
        }
        let needs = self.needs(&text, role);
        let statement = Arc::new(Statement { text, line, indent, role, needs, is_used: AtomicBool::new(false) });
        let (target, _) = shape::target(&statement.text);
        self.names
            .extend(target.names.iter().chain(&target.letters).map(|name| (name.to_string(), Arc::clone(&statement))));
        match (role, &mut self.parts) {
            (Role::Group, _) => {
                let variable = target.names.first().filter(|name| name.len() > 1).map(|&name| name.into());
                self.entries.push_back((Arc::clone(&statement), comment.or(variable)));
                self.parts = None;
            }
            (_, Some(parts)) => parts.push(Arc::clone(&statement)),
            _ => {}
        }
        if role == Role::FreeGroup {
            self.latest_free_group = Some(statement);
        }
    }

    fn needs(&self, text: &str, role: Role) -> Option<Vec<Arc<Statement>>> {
        if self.names.is_empty() {
            return Some(Vec::new());
        }
        let expression = shape::target(text).1.rest();
        let mut direct: Vec<&Arc<Statement>> = Vec::new();
        for statement in
            shape::free_names(expression).split(|c| !is_name_part(c)).filter_map(|name| self.names.get(name))
        {
            if !direct.iter().any(|known| Arc::ptr_eq(known, statement)) {
                direct.push(statement);
            }
            (direct.len() <= limits::DEFINITIONS).then_some(())?;
        }
        // A list of relators may use the letters without naming their free group.
        direct.extend(self.latest_free_group.as_ref().filter(|_| role == Role::Part));
        let mut needs = Vec::new();
        for statement in direct {
            needs.extend(statement.needs.as_ref()?.iter().chain([statement]).cloned());
        }
        needs.sort_by_key(|need| (need.line, need.indent));
        needs.dedup_by(|a, b| Arc::ptr_eq(a, b));
        // A group that a later line only asks about is still an entry.
        let users = needs.iter().filter(|need| role == Role::Group || need.role != Role::Group);
        users.for_each(|need| need.is_used.store(true, Relaxed));
        Some(needs).filter(|needs| needs.len() <= limits::DEFINITIONS)
    }

    /// A file that only assigns permutations or matrices stands for the group that they generate.
    pub(super) fn finish(&mut self) {
        self.close();
        self.is_finished = true;
        let parts = self.parts.take().unwrap_or_default();
        let unused: Vec<&Arc<Statement>> = parts.iter().filter(|part| !part.is_used.load(Relaxed)).collect();
        let generators = parts.iter().filter(|part| !part.is_used.load(Relaxed) || shape::is_generator(&part.text));
        let names: Vec<&str> =
            generators.filter_map(|part| shape::target(&part.text).0.names.first().copied()).collect();
        if let ([only], 1) = (&unused[..], names.len()) {
            self.entries.push_back((Arc::clone(only), self.comment.take()));
        } else if let Some(first) = unused.first() {
            let (text, line) = (format!("Group({})", names.join(",")), first.line);
            let needs = Some(parts).filter(|parts| parts.len() <= limits::DEFINITIONS);
            let statement =
                Statement { text, line, indent: 0, role: Role::Group, needs, is_used: AtomicBool::new(false) };
            self.entries.push_back((Arc::new(statement), self.comment.take()));
        }
    }
}

impl Iterator for Splitter {
    type Item = Entry;

    fn next(&mut self) -> Option<Entry> {
        loop {
            let is_settled = self.is_finished || self.entries.len() > HELD_BACK;
            let (statement, title) = is_settled.then(|| self.entries.pop_front())??;
            if !statement.is_used.load(Relaxed) {
                let (file, line) = (Arc::clone(&self.file), statement.line);
                return Some(Entry {
                    file,
                    format: self.format,
                    p_quotient: None,
                    line,
                    title,
                    body: Body::Statement(statement),
                });
            }
        }
    }
}
