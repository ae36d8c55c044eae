//! Tables with a row on each line: CSV, TSV, columns of text, Markdown, and what GAP and Sage print.
//!
//! One splitter serves them all. Unlike a CSV reader it keeps brackets whole, since people leave `(1,2)` unquoted.

use std::borrow::Cow;

use super::grid::{Grid, plain_label, usual};
use super::products;
use crate::format::error::Parsed;
use crate::format::session::Session;
use crate::format::text::without_csv_guard;
use crate::group::Group;

/// Stands for any run of white space, with a bar in it or not.
const SPACE: u8 = b' ';
const SEPARATORS: [u8; 7] = [b'\t', b';', b',', b'|', b'&', SPACE, b':'];

/// Up to this size a text that fails with the likeliest separator is tried with the others.
const RETRY_BYTES: usize = 1 << 20;

pub(in crate::format) fn read(text: &str, session: &Session) -> Parsed<Group> {
    let text = plain_text(text);
    let attempt = |separator| products::from_layout(&split(&text, separator, session)?, session);
    let separators = likely_separators(&text);
    attempt(separators.first().copied().unwrap_or(SPACE)).or_else(|fault| {
        let others = separators.iter().skip(1).filter(|_| text.len() <= RETRY_BYTES && !fault.is_stop());
        others.copied().map(attempt).find(Result::is_ok).unwrap_or(Err(fault))
    })
}

/// Whether some separator cuts `text` into rows that share most of their entries, as those of a table do.
pub(in crate::format) fn looks_like_table(text: &str, may_be_row: impl Fn(&str) -> bool) -> bool {
    let mut lines = sample(text);
    lines.retain(|line| may_be_row(line));
    SEPARATORS.into_iter().any(|separator| {
        let rows: Vec<Vec<&str>> = lines
            .iter()
            .map(|line| {
                cells(line, separator).into_iter().map(str::trim).filter(|cell| !matches!(*cell, "" | "\"\"")).collect()
            })
            .collect();
        let width = usual(rows.iter().map(Vec::len).filter(|&width| width > 1));
        let shares_entries = |pair: &&[Vec<&str>]| {
            let above: rustc_hash::FxHashSet<&str> = pair[0].iter().copied().collect();
            let shared = pair[1].iter().filter(|cell| above.contains(*cell)).count();
            pair[1].len() == width && pair[0] != pair[1] && shared >= 2 && shared * 4 >= width * 3
        };
        let is_tall = || text.lines().nth(width.min(8) * 3 / 4).is_some();
        rows.windows(2).filter(shares_entries).count() >= (width.saturating_sub(2) / 2).clamp(1, 3) && is_tall()
    })
}

/// Whether a spreadsheet's sheet is a table, sound or not, or may be a group in some other way. One of notes is neither.
pub(in crate::format) fn may_hold_table(text: &str) -> bool {
    let mut cells = text.split(['\t', '\n']).map(|cell| cell.trim_matches('"')).filter(|cell| !cell.is_empty());
    let is_short = |cell: &str| cell.len() <= 2;
    let is_code = |cell: &str| {
        cell.split('(').skip(1).any(|rest| {
            rest.trim_start_matches(|c: char| c.is_ascii_digit()).len() < rest.len()
                && rest.contains([',', ' '])
                && !rest.contains(char::is_alphabetic)
        })
    };
    looks_like_table(text, |_| true) || cells.clone().all(is_short) || cells.any(is_code)
}

/// Replaces what is only drawing or padding.
fn plain_text(text: &str) -> Cow<'_, str> {
    const BARS: [char; 3] = ['│', '┃', '║'];
    const SPACES: [char; 5] = ['\u{a0}', '\u{2003}', '\u{2009}', '\u{202f}', '\u{3000}'];
    const GAP_IDENTITY: &str = "<identity> of ...";
    let mut text = Cow::from(text);
    if !text.is_ascii() && (text.contains(BARS) || text.contains(SPACES)) {
        text = text.replace(BARS, "|").replace(SPACES, " ").into();
    }
    if likely_rows(&text).take(2).all(is_bracketed_row) {
        text = text.replace(['[', ']'], " ").into();
    }
    if text.as_bytes().contains(&b'<') && text.contains(GAP_IDENTITY) {
        text = text.replace(GAP_IDENTITY, "<identity>").into();
    }
    text
}

/// Whether `line` is one list of several entries, as Python prints a row.
pub(in crate::format) fn is_bracketed_row(line: &str) -> bool {
    let inside = line.trim().trim_end_matches(',').strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    inside.is_some_and(|inside| inside.contains([',', ' ']) && !inside.contains(['[', ']', '(', '"', '\'']))
}

fn likely_rows(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| is_row(line) && !line.starts_with("# "))
}

/// The first lines that may be rows.
fn sample(text: &str) -> Vec<&str> {
    let mut room = 1 << 18;
    let fits = |line: &&str| {
        let fits = room > 0 && line.len() < 1 << 22;
        room -= line.len().min(1 << 15) as isize;
        fits
    };
    likely_rows(text).take(48).take_while(fits).collect()
}

/// The separators that cut the lines at all, by how far from square they leave the table.
fn likely_separators(text: &str) -> Vec<u8> {
    let (lines, height) = (sample(text), likely_rows(text).count());
    let misfit = |separator: u8| {
        let filled = |line: &&str| cells(line, separator).iter().filter(|cell| !cell.trim().is_empty()).count();
        let widths: Vec<usize> = lines.iter().map(filled).filter(|&width| width > 1).collect();
        let width = usual(widths.iter().copied());
        let rows = widths.iter().filter(|&&other| other == width).count();
        // Spaces cut titles too, and lines that do not fit count against a separator.
        (width > 1).then_some((width.abs_diff(height) + lines.len() - rows, separator))
    };
    let mut ranked: Vec<_> = SEPARATORS.into_iter().filter_map(misfit).collect();
    ranked.sort_by_key(|&(misfit, _)| misfit);
    ranked.into_iter().map(|(_, separator)| separator).collect()
}

/// False for a blank line, a ruled line and a code fence.
fn is_row(line: &str) -> bool {
    let is_drawing = |c: char| c.is_whitespace() || "-+=|:_~`,;".contains(c) || ('─'..='╿').contains(&c);
    let is_rule = line.chars().all(is_drawing)
        && ["--", "==", ":-", "-:", "__", "─", "━", "═"].iter().any(|rule| line.contains(rule));
    !is_rule && !line.trim_start().is_empty() && !line.starts_with("```")
}

fn split(text: &str, separator: u8, session: &Session) -> Parsed<Grid> {
    let mut grid = Grid::new(if separator == b'|' { super::markup::markdown_label } else { cell_label });
    for (line, row) in text.lines().enumerate().filter(|(_, row)| is_row(row)) {
        session.ctx.checkpoint()?;
        let bytes = row.as_bytes();
        // No early exit, so that the compiler checks many bytes at once.
        let is_plain =
            !bytes.iter().fold(false, |found, byte| found | matches!(byte, b'"' | b'(' | b'[' | b'{' | b'|'));
        match (is_plain, separator) {
            (true, SPACE) => grid
                .push_row(bytes.split(|&byte| byte <= SPACE && is_space(byte)).filter(|cell| !cell.is_empty()), line),
            (true, _) => grid.push_row(bytes.split(|&byte| byte == separator), line),
            (false, _) => grid.push_row(cells(row, separator), line),
        }?;
    }
    Ok(grid)
}

fn is_space(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == b'|'
}

/// Cuts at each separator outside quotes and brackets. If those do not close, they are ordinary characters.
fn cells(line: &str, separator: u8) -> Vec<&str> {
    let line = if separator == b'|' { line.trim().strip_prefix('|').unwrap_or(line) } else { line };
    let separates = |byte: u8| if separator == SPACE { is_space(byte) } else { byte == separator };
    let (mut cells, mut start, mut depth, mut quoted) = (Vec::new(), 0, 0usize, false);
    let mut opened_with_quote = None;
    for (at, byte) in line.bytes().enumerate() {
        if !byte.is_ascii_whitespace() {
            opened_with_quote.get_or_insert(byte == b'"');
        }
        match byte {
            b'"' if opened_with_quote == Some(true) => quoted = !quoted,
            _ if quoted => {}
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ if depth == 0 && separates(byte) => {
                cells.push(&line[start..at]);
                (start, opened_with_quote) = (at + 1, None);
            }
            _ => {}
        }
    }
    if quoted || depth > 0 {
        cells.extend(line[start..].split(|c: char| c.is_ascii() && separates(c as u8)));
    } else {
        cells.push(&line[start..]);
    }
    cells.retain(|cell| separator != SPACE || !cell.is_empty());
    cells
}

fn cell_label(text: &str) -> String {
    let text = text.trim();
    // Exports wrap a cell as ="…" to keep a spreadsheet from reading it as a number.
    let unwrapped = text.strip_prefix('=').unwrap_or(text);
    match unwrapped.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')) {
        Some(inner) => plain_label(without_csv_guard(&inner.replace("\"\"", "\""))),
        None => plain_label(without_csv_guard(text)),
    }
}
