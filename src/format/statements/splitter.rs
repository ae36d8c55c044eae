//! Finds where each statement ends, a line at a time, and tells a session's commands from its answers.
//!
//! A bad line ends where the next good one starts, so that it takes no other with it.

use super::answers::{self, Expected};
use super::flow::{Flow, Found};
use super::printed;
use super::statement::Source;
use crate::format::cursor::{Cursor, is_name_part};
use crate::format::syntax::dialect::{Evidence, System};
use crate::format::syntax::scanner::{End, Scanner};
use crate::format::syntax::{lines, shape};

/// Words before a statement that only time it or declare its variable.
const PREFIXES: [&str; 5] = ["time ", "%time ", "@time ", "const ", "@show "];
const PYTHON_BLOCKS: [&str; 12] =
    ["def", "class", "for", "while", "if", "elif", "else", "try", "except", "finally", "with", "async"];
const INFIX_WORDS: [&str; 10] = ["cat", "mod", "div", "where", "join", "meet", "diff", "select", "and", "or"];

/// Whether a statement that starts with `line` goes on after it.
pub(in crate::format) fn runs_on(line: &str) -> bool {
    let mut scanner = Scanner::new(System::Typed);
    let (code, ..) = scanner.piece(line);
    scanner.is_in_brackets() || scanner.is_in_block() || code.trim_end().ends_with('=') || code.starts_with("def ")
}

/// The statement being gathered.
struct Open {
    text: String,
    line: usize,
    indent: usize,
    /// The line that `text` has reached.
    last_line: usize,
    extent: Extent,
    /// For a session's answer, the variable that it is the value of, and whether it lists that group's generators.
    answer: Option<(Option<String>, bool)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    Statement,
    /// Python's block, which holds the lines that are indented further than this.
    Indented(usize),
    /// What a system printed for a group.
    Printed,
}

/// Yields the statements that give groups, once nothing later can change them.
pub(in crate::format) struct Splitter {
    evidence: Evidence,
    line: usize,
    scanner: Scanner,
    open: Option<Open>,
    flow: Flow,
    expected: Expected,
    /// Commands since the last prompt. With several, it is not known which an answer belongs to.
    commands: usize,
}

impl Splitter {
    pub(in crate::format) fn new(evidence: Evidence) -> Self {
        let scanner = Scanner::new(evidence.dialect().system);
        Self { evidence, line: 0, scanner, open: None, flow: Flow::default(), expected: Expected::Nothing, commands: 0 }
    }

    pub(in crate::format) fn feed(&mut self, line: &str) {
        self.line += 1;
        // A `>` may also close a bracket that an earlier line opened.
        let may_prompt = self.flow.is_session && self.scanner.system != System::Magma || !self.scanner.is_in_angles();
        let is_closing = |rest: &str| rest.trim().is_empty() || rest.trim_start().starts_with(';');
        let prompt = lines::prompt(line).filter(|&end| may_prompt || self.flow.is_session && !is_closing(&line[end..]));
        let line = lines::plain_signs(&line[prompt.unwrap_or(0)..]);
        let is_answer = self.flow.is_session && prompt.is_none();
        if !self.scanner.is_in_comment() && self.ends_before(&line, prompt.is_some(), is_answer) {
            self.close();
        }
        if let Some(open) = self.open.as_mut().filter(|open| open.extent == Extent::Printed) {
            open.text.extend(["\n", &line]);
            return;
        }
        if prompt.is_some() && self.open.is_none() {
            if !std::mem::replace(&mut self.flow.is_session, true) {
                self.flow.drop_banner();
            }
            (self.commands, self.expected) = (0, Expected::Nothing);
        }
        let is_comment = line.starts_with("```")
            || line.starts_with('%') && !line.starts_with("%time ") && !line.starts_with("%run");
        if line.trim().is_empty() || is_comment && !self.scanner.is_in_comment() {
            self.flow.comment = self.flow.comment.take().filter(|_| !self.flow.has_groups);
        } else if self.open.is_some() || self.scanner.is_in_comment() {
            self.take_pieces(&line, prompt.unwrap_or(0));
        } else if is_answer {
            self.take_answer(&line);
        } else if printed::starts(&line) {
            self.open(line.trim_start(), 0, Extent::Printed);
        } else if !line.starts_with("if __name__") || !line.trim_end().ends_with(':') {
            self.take_pieces(if line.starts_with("%run") { "load()" } else { &line }, prompt.unwrap_or(0));
        }
    }

    fn source(&self, text: String, line: usize, indent: usize) -> Source {
        Source { dialect: self.evidence.dialect_of(&text), text, line, indent }
    }

    fn take_answer(&mut self, line: &str) {
        let expected = std::mem::take(&mut self.expected);
        let is_list = line.starts_with('[');
        let is_unreadable =
            |name: &str| self.flow.names.get(name).is_none_or(|own| own.kind.is_group() && !own.is_readable);
        let answer = match if self.commands == 1 { expected } else { Expected::Nothing } {
            Expected::Order(name) => {
                answers::number(line).into_iter().for_each(|order| self.flow.state_order(&name, order, self.line));
                None
            }
            Expected::Group(name) if answers::starts_group(line) => {
                self.flow.drop_last_group();
                Some((name, false))
            }
            Expected::Shown { name: Some(name), is_generators } if is_unreadable(&name) => {
                let is_shown =
                    if is_generators { is_list && !line.contains(['f', '<']) } else { answers::starts_group(line) };
                self.flow.names.get(&name).filter(|_| is_shown).inspect(|unread| unread.statement.set_used());
                is_shown.then_some((Some(name), is_generators))
            }
            Expected::Shown { name: None, .. } if is_list && !self.flow.has_groups => Some((None, false)),
            _ => None,
        };
        match answer {
            Some(_) if printed::starts(line) => self.open(line.trim_start(), 0, Extent::Printed),
            Some(_) => self.take_pieces(line, 0),
            None => return self.take_other_answer(line),
        }
        self.open.iter_mut().for_each(|open| open.answer.clone_from(&answer));
    }

    /// An error undoes its command. And of several lines that are pasted into a system, only the first gets a prompt.
    fn take_other_answer(&mut self, line: &str) {
        let source = || self.source(line.into(), self.line, 0);
        let mut cursor = Cursor::new(line);
        let is_known = cursor.name().is_some_and(|name| self.flow.names.get(name).is_some());
        let is_assignment = !shape::target(line).0.names.is_empty();
        if answers::is_error(line) {
            let source = source();
            for name in self.flow.last.take().iter().flat_map(|last| &last.names) {
                self.flow.names.undo(name, &source);
            }
        } else if self.scanner.system.is_python_or_julia() {
            let changes = is_assignment || ["[", ".append(", ".extend(", "+="].iter().any(|sign| cursor.sees(sign));
            if is_known && changes || is_assignment && line.trim_end().ends_with(')') && !line.starts_with(' ') {
                self.take_pieces(line, 0);
            }
        } else if line.trim_end().ends_with(';') || is_assignment && line.contains(":=") && !line.starts_with(' ') {
            self.take_pieces(line, 0);
        }
    }

    fn take_pieces(&mut self, line: &str, mut indent: usize) {
        let (mut rest, margin) = (line, line.len() - line.trim_start().len());
        while !rest.is_empty() {
            if self.open.is_none() && !self.scanner.is_in_comment() && self.starts_python_block(rest) {
                self.open("", indent + margin, Extent::Indented(margin));
                self.scanner.system = if self.scanner.system.is_python() { self.scanner.system } else { System::Sage };
            }
            let (code, end, after) = self.scanner.piece(rest);
            self.append(code, indent);
            match (end, &mut self.open) {
                (End::Semicolon, Some(open)) if open.extent != Extent::Statement => open.text.push(';'),
                (End::Semicolon, _) => self.close(),
                (End::Comment(comment), None)
                    if line.len() == rest.len() && comment.contains(char::is_alphanumeric) =>
                {
                    self.flow.comment.get_or_insert_with(|| comment.trim().into());
                }
                (End::Block, Some(open)) => open.text.push(' '),
                // Nothing that is read takes this for a value.
                (End::LongString, Some(open)) => open.text += "\"…:\"",
                _ => {}
            }
            indent += rest[..rest.len() - after.len()].chars().count();
            rest = after;
        }
    }

    fn starts_python_block(&self, code: &str) -> bool {
        let is_keyword = Cursor::new(code).name().is_some_and(|word| PYTHON_BLOCKS.contains(&word));
        is_keyword
            && (self.scanner.system.is_python()
                || self.scanner.system == System::Typed && code.trim_end().ends_with(':'))
    }

    fn open(&mut self, text: &str, indent: usize, extent: Extent) {
        self.open =
            Some(Open { text: text.into(), line: self.line, indent, last_line: self.line, extent, answer: None });
    }

    fn append(&mut self, code: &str, indent: usize) {
        let start = code.trim_start();
        if let Some(open) = &mut self.open {
            open.text.extend((open.last_line..self.line).map(|_| '\n'));
            open.text += if open.text.is_empty() { start } else { code };
            open.last_line = self.line;
        } else if !start.is_empty() {
            let is_statement = |rest: &&str| rest.starts_with(is_name_part);
            let start =
                PREFIXES.iter().find_map(|prefix| start.strip_prefix(prefix).filter(is_statement)).unwrap_or(start);
            self.open(start, indent + code.len() - start.len(), Extent::Statement);
        }
    }

    /// Whether the open statement is over, given the line that comes next.
    fn ends_before(&self, line: &str, has_prompt: bool, is_answer: bool) -> bool {
        let Some(open) = &self.open else { return false };
        let next = line.trim_start();
        let is_blank = next.is_empty() || next.starts_with('#') || next.starts_with("//");
        match open.extent {
            Extent::Printed => has_prompt || printed::starts(line) || !printed::continues(&open.text, line),
            Extent::Indented(margin) => {
                let is_continued = self.scanner.is_in_brackets() || open.text.ends_with('\\');
                !is_blank && !is_continued && (line.len() - next.len() <= margin || is_answer)
            }
            Extent::Statement if has_prompt && open.answer.is_some() => true,
            Extent::Statement if self.scanner.is_in_block() || is_blank => false,
            Extent::Statement if open.text.ends_with('\\') && !shape::restarts(line) => false,
            Extent::Statement if self.scanner.is_in_brackets() => self.restarts_in_brackets(open, line),
            Extent::Statement => is_answer && self.scanner.system.is_python_or_julia() || !self.continues(open, line),
        }
    }

    fn restarts_in_brackets(&self, open: &Open, line: &str) -> bool {
        let (next, is_indented) = (line.trim_start(), line.starts_with(char::is_whitespace));
        let asks_for_more = open.text.trim_end().ends_with(|c| ",([{<|*/^=+-:".contains(c));
        let restarts = shape::restarts(next)
            || !asks_for_more && next.starts_with(char::is_alphabetic) && shape::starts_statement(next);
        if !restarts || is_indented && !self.flow.is_session {
            return false;
        }
        // Other groups may stand on lines of their own inside a list, a record or a product.
        let head = shape::target(&open.text).1.rest();
        let holds = |starts: &[&str]| starts.iter().any(|start| head.starts_with(start));
        let holds_groups = head.len() < open.text.len() && shape::target(next).0.names.is_empty()
            || holds(&["[", "{", "rec", "return", "Direct", "direct", "Wreath", "Sub", "sub", "quo", "Add", "Append"]);
        !(asks_for_more && holds_groups)
    }

    /// For a statement whose brackets are all closed.
    fn continues(&self, open: &Open, line: &str) -> bool {
        let (text, next) = (open.text.trim_end(), line.trim_start());
        let last = text.chars().next_back().filter(|_| !text.starts_with("from ")).unwrap_or(' ');
        let goes_on = "*/^=×".contains(last) || last == ',' && !shape::restarts(next);
        if self.scanner.system.is_python() {
            return goes_on;
        }
        // Only a semicolon ends a statement of GAP's or Magma's, but people leave it out.
        let is_infix = |word: &str| INFIX_WORDS.contains(&word);
        let first = Cursor::new(next).name();
        let is_script = matches!(self.scanner.system, System::Gap | System::Magma | System::Oscar)
            && shape::target(text).1.position() > 0;
        let is_unfinished = ("+-!.".contains(last) && !text.contains("^(1+")
            || text.rsplit(' ').next().is_some_and(is_infix))
            && !shape::restarts(next);
        goes_on
            || next.starts_with(['*', '/', '^', ',', '×']) && !next.starts_with("/*")
            || line.starts_with(char::is_whitespace) && next.starts_with('(')
            || first.is_some_and(|word| matches!(word, "do" | "then"))
            || is_script && (is_unfinished || next.starts_with(['+', '-', '!', '.']) || first.is_some_and(is_infix))
    }

    fn close(&mut self) {
        let has_block = self.scanner.has_block;
        self.scanner.end_statement();
        let Some(Open { mut text, line, indent, extent, answer, .. }) = self.open.take() else { return };
        text.truncate(text.trim_end().len());
        let mut text = lines::joined(text);
        if extent == Extent::Printed {
            return self.flow.follow_printed(self.source(text, line, indent), answer.and_then(|(name, _)| name));
        }
        if let Some((Some(name), is_generators)) = &answer {
            let sign = if self.scanner.system.is_python_or_julia() { "=" } else { ":=" };
            let constructor = if self.scanner.system.is_python() { "PermutationGroup" } else { "Group" };
            text = if *is_generators {
                format!("{name} {sign} {constructor}({text})")
            } else {
                format!("{name} {sign} {text}")
            };
        }
        self.evidence.observe(&text);
        self.scanner.system = self.evidence.dialect().system;
        let mut source = self.source(text, line, indent);
        if matches!(extent, Extent::Indented(_)) && !source.dialect.system.is_python() {
            source.dialect.system = System::Sage;
        }
        self.expected = self.flow.follow(source, has_block || extent != Extent::Statement);
        self.commands += 1;
    }

    pub(in crate::format) fn finish(&mut self) {
        self.close();
        self.flow.finish();
    }
}

impl Iterator for Splitter {
    type Item = Found;

    fn next(&mut self) -> Option<Found> {
        self.flow.next()
    }
}
