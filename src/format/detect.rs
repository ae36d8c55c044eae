//! Tells from its content what kind of text a file is, and cuts it into entries.

use std::path::Path;
use std::sync::Arc;

use super::document::{Body, Entry};
use super::error::{Fault, Parsed, line_of, refuse};
use super::script::shape;
use super::statements::{self, Splitter};
use super::table::{delimited, explorer, mace4, markup, nested};
use super::text::offset_in;
use super::{InputFormat, Session, cycles, json, meataxe};
use crate::group::Group;

/// A list of rows this long goes straight to the table reader, without being copied as a statement.
const LONG_LIST: usize = 1 << 20;

/// The reader for text that is not a list of statements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reader {
    Delimited,
    List,
    Latex,
    Cycles,
    Json,
    GroupExplorer,
    Mace4,
    MeatAxe,
}

impl Reader {
    pub(super) fn read(self, text: &str, session: &Session) -> Parsed<Group> {
        match self {
            Self::Delimited => delimited::read(text, session),
            Self::List => nested::read(text, list_start(text).unwrap_or(0), session),
            Self::Latex => markup::read_latex(text, session),
            Self::Cycles => cycles::read(text, session),
            Self::Json => json::read(text, session),
            Self::GroupExplorer => explorer::read(text, session),
            Self::Mace4 => mace4::read(text, session),
            Self::MeatAxe => meataxe::read(text, session),
        }
    }

    /// The text of each group.
    fn parts(self, text: &str) -> Vec<&str> {
        match self {
            Self::Latex => markup::environments(text),
            Self::Json => json::objects(content(text)),
            Self::GroupExplorer => vec![content(text)],
            Self::Mace4 => mace4::models(content(text)),
            _ => vec![text],
        }
    }
}

pub(super) fn entries(name: &str, text: String, format: InputFormat) -> Parsed<Vec<Entry>> {
    if content(&text).is_empty() {
        refuse!("the file is empty{}", if text.trim().is_empty() { "" } else { ", but for comments" });
    }
    let entries: Vec<Entry> = match reader(&text, format) {
        Some(reader) => parts(name.into(), &Arc::new(text), reader, format),
        None => {
            let mut splitter = Splitter::new(name, dialect(name, &text, format));
            text.lines().for_each(|line| splitter.feed(line));
            splitter.finish();
            splitter.collect()
        }
    };
    if entries.is_empty() { Err(no_group()) } else { Ok(entries) }
}

pub(super) fn no_group() -> Fault {
    Fault::new("no group is defined here")
}

fn parts(file: Arc<str>, text: &Arc<String>, reader: Reader, format: InputFormat) -> Vec<Entry> {
    let parts = reader.parts(text);
    let comment =
        text.trim_start().strip_prefix("# ").and_then(|rest| rest.lines().next()).filter(|_| parts.len() == 1);
    let (mut line, mut counted) = (1, 0);
    let entry = |part: &&str| {
        let start = offset_in(text, part);
        line += line_of(&text[counted..], start - counted);
        counted = start;
        let title = match reader {
            Reader::Json => json::name(part),
            Reader::GroupExplorer => explorer::name(part).map(String::from),
            _ => None,
        };
        let title = title.as_deref().or(comment).map(|title| title.trim().into());
        let body = Body::Part { text: Arc::clone(text), range: start..start + part.len(), reader };
        Entry { file: Arc::clone(&file), format, p_quotient: None, line, title, body }
    };
    parts.iter().map(entry).collect()
}

/// The text from its first line that is neither blank nor a comment.
fn content(text: &str) -> &str {
    let mut rest = text.trim_start();
    while rest.starts_with(['#', '%']) || rest.starts_with("//") || rest.starts_with("```") {
        rest = rest.split_once('\n').map_or(&rest[rest.len()..], |(_, next)| next).trim_start();
    }
    rest
}

/// Where the rows start, in a text that is one list of rows, perhaps assigned to a name.
fn list_start(text: &str) -> Option<usize> {
    let rest = shape::target(content(text)).1.rest();
    Some(offset_in(text, rest) + nested::list_start(rest)?)
}

/// `None` for statements.
pub(super) fn reader(text: &str, format: InputFormat) -> Option<Reader> {
    Some(match format {
        InputFormat::Auto => return detected(text),
        InputFormat::Gap | InputFormat::Magma | InputFormat::Sage => return None,
        InputFormat::Table | InputFormat::HeadedTable | InputFormat::IdentityFirst => match detected(text) {
            Some(Reader::Cycles | Reader::MeatAxe) => Reader::Delimited,
            Some(reader) => reader,
            None => list_start(text).map_or(Reader::Delimited, |_| Reader::List),
        },
        InputFormat::Latex => Reader::Latex,
        InputFormat::Cycles => Reader::Cycles,
        InputFormat::Json => list_start(text).map_or(Reader::Json, |_| Reader::List),
        InputFormat::GroupExplorer => Reader::GroupExplorer,
        InputFormat::Mace4 => Reader::Mace4,
        InputFormat::MeatAxe => Reader::MeatAxe,
    })
}

fn detected(text: &str) -> Option<Reader> {
    let content = content(text);
    let head = head(content);
    if explorer::is_xml(content) {
        Some(Reader::GroupExplorer)
    } else if json::is_object(content) {
        Some(Reader::Json)
    } else if markup::is_latex(head) {
        Some(Reader::Latex)
    } else if mace4::is_mace4(head) {
        Some(Reader::Mace4)
    } else if meataxe::is_meataxe(head) {
        Some(Reader::MeatAxe)
    } else if let Some(start) = list_start(text) {
        (text.len() > LONG_LIST && nested::is_last_list(&text[start..])).then_some(Reader::List)
    } else {
        by_lines(content)
    }
}

/// Enough to tell a format by.
fn head(text: &str) -> &str {
    let end = (0..=text.len().min(1 << 18)).rfind(|&end| text.is_char_boundary(end));
    &text[..end.unwrap_or(0)]
}

/// Tables, cycles and statements have no marks of their own, and a table's title may well be a group's name.
fn by_lines(content: &str) -> Option<Reader> {
    let is_statement = |line: &str| statements::has_prompt(line) || shape::starts_statement(head(line));
    let mut lines = head(content).lines().filter(|line| !line.trim().is_empty());
    let first = lines.next().unwrap_or_default();
    if is_statement(first) && statements::runs_on(first) || first.starts_with("/*") || first.starts_with("(*") {
        None
    } else if first.starts_with('*')
        || delimited::is_bracketed_row(first)
        || delimited::looks_like_table(content, |line| !is_statement(line))
    {
        Some(Reader::Delimited)
    } else if cycles::is_listing(head(content), is_statement) {
        Some(Reader::Cycles)
    } else {
        let is_list = first.starts_with(['[', '{']) && !first.contains("] [");
        let is_one_line = lines.clone().next().is_none() && !["0", "1", "e"].contains(&first.trim());
        let has_statement = is_statement(first) || lines.take(32).any(is_statement);
        (!is_list && !is_one_line && !has_statement).then_some(Reader::Delimited)
    }
}

/// Which system's meaning `DihedralGroup(8)` has, by the file's name and its prompts, imports and comments.
pub(super) fn dialect(name: &str, text: &str, format: InputFormat) -> InputFormat {
    let extension = Path::new(name).extension().map(|extension| extension.to_string_lossy().to_lowercase());
    let any_line_starts =
        |starts: &[&str]| head(text).lines().take(32).any(|line| starts.iter().any(|start| line.starts_with(start)));
    match extension.as_deref() {
        _ if format != InputFormat::Auto => format,
        _ if any_line_starts(&["gap>"]) => format,
        Some("g" | "gap" | "gi") => format,
        Some("m" | "mag" | "magma" | "mgm") => InputFormat::Magma,
        Some("sage" | "py") => InputFormat::Sage,
        _ if any_line_starts(&["sage:", ">>>", "from sympy", "from sage", "import sympy"]) => InputFormat::Sage,
        _ if any_line_starts(&["Magma V", "//"]) || text.trim_start().starts_with("> ") => InputFormat::Magma,
        _ => format,
    }
}
