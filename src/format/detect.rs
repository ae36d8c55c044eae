//! Tells from its content what kind of text a file is, and cuts it into entries.

use std::sync::Arc;

use super::entry::{Body, Entry};
use super::error::{Fault, Parsed, line_of, refuse};
use super::options::{InputFormat, ReadOptions};
use super::reader::{Reader, list_start};
use super::statements::{self, Splitter, printed};
use super::syntax::dialect::Evidence;
use super::syntax::{lines, shape};
use super::table::{delimited, explorer, mace4, markup, nested};
use super::text::{content, offset_in};
use super::{automorphisms, cycles, json, meataxe, symmetry};

/// A list of rows this long goes straight to the table reader, without being copied as a statement.
const LONG_LIST: usize = 1 << 20;

pub(super) fn entries(name: &str, text: String, options: &ReadOptions) -> Parsed<Vec<Entry>> {
    if content(&text).is_empty() {
        refuse!("the file is empty{}", if text.trim().is_empty() { "" } else { ", but for comments" });
    }
    let entries: Vec<Entry> = match reader(&text, options.format) {
        Some(reader) => parts(name.into(), &Arc::new(text), reader, options),
        None => {
            let mut splitter = Splitter::new(Evidence::new(name, &text, options.format));
            text.lines().for_each(|line| splitter.feed(line));
            splitter.finish();
            let file = name.into();
            splitter.map(|found| Entry::of_statement(found, &file, options)).collect()
        }
    };
    if entries.is_empty() { Err(no_group()) } else { Ok(entries) }
}

pub(super) fn no_group() -> Fault {
    Fault::new("no group is defined here")
}

fn parts(file: Arc<str>, text: &Arc<String>, reader: Reader, options: &ReadOptions) -> Vec<Entry> {
    let parts = reader.parts(text);
    let comment =
        text.trim_start().strip_prefix("# ").and_then(|rest| rest.lines().next()).filter(|_| parts.len() == 1);
    let (mut line, mut counted) = (1, 0);
    let entry = |part: &&str| {
        let start = offset_in(text, part);
        line += line_of(&text[counted..], start - counted);
        counted = start;
        let title = reader.title(part).as_deref().or(comment).map(|title| title.trim().into());
        let body = Body::Part { text: Arc::clone(text), range: start..start + part.len(), reader };
        Entry { file: Arc::clone(&file), options: *options, line, title, note: None, body }
    };
    parts.iter().map(entry).collect()
}

/// `None` for statements.
pub(super) fn reader(text: &str, format: InputFormat) -> Option<Reader> {
    Some(match format {
        InputFormat::Auto => return detected(text),
        InputFormat::Gap
        | InputFormat::Magma
        | InputFormat::Sage
        | InputFormat::SymPy
        | InputFormat::Oscar
        | InputFormat::GroupNames => return None,
        InputFormat::Table | InputFormat::HeadedTable | InputFormat::IdentityFirst => match detected(text) {
            Some(Reader::Cycles | Reader::MeatAxe | Reader::Symmetry) => Reader::Delimited,
            Some(reader) => reader,
            None => list_start(text).map_or(Reader::Delimited, |_| Reader::List),
        },
        InputFormat::Latex => Reader::Latex,
        InputFormat::Cycles if json::is_object(content(text)) => Reader::Json,
        InputFormat::Cycles => Reader::Cycles,
        InputFormat::Symmetry => Reader::Symmetry,
        InputFormat::Json => list_start(text).map_or(Reader::Json, |_| Reader::List),
        InputFormat::GroupExplorer => Reader::GroupExplorer,
        InputFormat::Mace4 => Reader::Mace4,
        InputFormat::MeatAxe => Reader::MeatAxe,
    })
}

fn detected(text: &str) -> Option<Reader> {
    let content = content(text);
    let is_mace4 = mace4::is_listing(head(text));
    let head = head(content);
    if explorer::is_xml(content) {
        Some(Reader::GroupExplorer)
    } else if json::is_object(content) {
        Some(Reader::Json)
    } else if markup::is_latex(head) {
        Some(Reader::Latex)
    } else if automorphisms::is_output(head) {
        Some(Reader::Automorphisms)
    } else if symmetry::is_symmetry(head) {
        Some(Reader::Symmetry)
    } else if is_mace4 || mace4::is_mace4(head) {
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
    let is_statement =
        |line: &str| lines::prompt(line).is_some() || printed::starts(line) || shape::starts_statement(head(line));
    let mut lines = head(content).lines().filter(|line| !line.trim().is_empty());
    let first = lines.next().unwrap_or_default();
    let is_session = lines.clone().take(8).chain([first]).filter(|line| lines::prompt(line).is_some()).count() > 1;
    let is_script = printed::starts(first) && !first.contains("as a permutation group")
        || first.starts_with("\"\"\"")
        || is_session;
    if is_script
        || is_statement(first) && statements::runs_on(first)
        || first.starts_with("/*")
        || first.starts_with("(*")
    {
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
