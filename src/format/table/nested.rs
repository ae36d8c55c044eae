//! Tables as lists of rows: GAP, Mathematica, Python and JSON.

use super::grid::{Grid, plain_label};
use super::products;
use crate::format::error::{Fault, Parsed, line_of};
use crate::format::session::Session;
use crate::format::text::excerpt;
use crate::group::Group;

/// Functions that may stand around a list of rows without changing what it means.
const WRAPPERS: [&str; 7] = ["array", "np.array", "numpy.array", "matrix", "Matrix", "TableForm", "Grid"];

/// Where the rows start, if `statement` is a list of rows and not a list of matrices or permutations.
pub(in crate::format) fn list_start(statement: &str) -> Option<usize> {
    let mut rest = statement.trim_start();
    let name_end = rest.find(|c: char| !c.is_ascii_alphabetic() && c != '.')?;
    if WRAPPERS.contains(&&rest[..name_end]) || rest[..name_end].ends_with("ByMultiplicationTable") {
        rest = rest[name_end..].trim_start().strip_prefix(['(', '['])?.trim_start();
    }
    let first_cell = rest.strip_prefix(['[', '{'])?.trim_start().strip_prefix(['[', '{'])?.trim_start();
    (!first_cell.starts_with(['[', '{'])).then_some(statement.len() - rest.len())
}

/// Reads the list that opens at `start`.
pub(in crate::format) fn read(text: &str, start: usize, session: &Session) -> Parsed<Group> {
    let (grid, end) = rows(text, start, session)?;
    let rest = text[end..].trim_start_matches([')', ']', ';', ' ', '\n', '\t']);
    let is_dtype =
        rest.strip_prefix(", dtype").is_some_and(|rest| !rest.trim_end_matches([')', ' ', '\n']).contains([')', '\n']));
    if !rest.is_empty() && !is_dtype {
        return Err(Fault::new(format!("{} follows the table", excerpt(rest))).at(text.len() - rest.len()));
    }
    products::from_layout(&grid, session)
}

/// The rows of the list that opens at `start`, and where it ends.
pub(super) fn rows(text: &str, start: usize, session: &Session) -> Parsed<(Grid, usize)> {
    let bytes = text.as_bytes();
    let mut grid = Grid::new(list_label);
    let (mut at, mut line, mut row_line, mut in_row) = (start + 1, line_of(text, start), 0, false);
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'\n' => line += 1,
            b' ' | b'\t' | b',' => {}
            b'[' | b'{' if !in_row => (in_row, row_line) = (true, line),
            b']' | b'}' if in_row => {
                session.ctx.checkpoint()?;
                grid.end_row(row_line)?;
                in_row = false;
            }
            b']' | b'}' => return Ok((grid, at + 1)),
            _ if in_row => {
                let length = cell_length(&bytes[at..]);
                grid.push(&bytes[at..at + length]).map_err(|fault| fault.at(at))?;
                at += length - 1;
            }
            _ => return Err(Fault::new(format!("expected a row in brackets, found {}", excerpt(&text[at..]))).at(at)),
        }
        at += 1;
    }
    Err(Fault::new("the list of rows is not closed; is the file cut short?").at(text.len()))
}

/// At least 1: a quoted string, or everything up to a separator outside brackets.
#[inline]
fn cell_length(bytes: &[u8]) -> usize {
    if let quote @ (b'"' | b'\'') = bytes[0] {
        let mut escaped = false;
        let closes = |&byte: &u8| {
            !std::mem::replace(&mut escaped, false) && {
                escaped = byte == b'\\';
                byte == quote
            }
        };
        return bytes[1..].iter().position(closes).map_or(bytes.len(), |at| at + 2);
    }
    let mut depth = 0usize;
    let ends = |&byte: &u8| match byte {
        b'(' | b'[' | b'{' => {
            depth += 1;
            false
        }
        b')' | b']' | b'}' if depth > 0 => {
            depth -= 1;
            false
        }
        b',' | b' ' | b'\t' | b'\n' | b']' | b'}' => depth == 0,
        _ => false,
    };
    bytes.iter().position(ends).unwrap_or(bytes.len()).max(1)
}

/// A quoted label is exact. White space in any other is only layout, unless it is all that parts a cycle's points.
pub(super) fn list_label(text: &str) -> String {
    let unquoted = || text.strip_prefix(['"', '\''])?.strip_suffix(['"', '\'']).map(String::from);
    serde_json::from_str(text).ok().or_else(unquoted).unwrap_or_else(|| {
        let gap = if text.contains(',') { "" } else { " " };
        plain_label(&text.split_whitespace().collect::<Vec<_>>().join(gap))
    })
}

/// A list of rows with its elements listed apart, as JSON has it. Entries are elements, or positions in the list.
pub(in crate::format) fn read_with_elements(
    text: &str,
    start: usize,
    elements: Option<&[&str]>,
    session: &Session,
) -> Parsed<Group> {
    let (grid, end) = rows(text, start, session)?;
    let Some(elements) = elements else { return products::from_layout(&grid, session) };
    let names: Vec<String> = elements.iter().map(|element| list_label(element)).collect();
    let known: rustc_hash::FxHashSet<&String> = names.iter().collect();
    let numbers = || grid.labels()[1..].iter().all(|label| label.parse::<u32>().is_ok());
    let are_names = grid.labels()[1..].iter().all(|label| known.contains(label));
    let by_name = || products::from_named(&grid, names.clone(), session);
    let by_position = || products::from_numbered(&grid, Some(names.clone()), session);
    let types_differ = elements.iter().all(|element| element.starts_with('"')) && !text[start..end].contains('"');
    match (are_names, numbers()) {
        (true, true) if types_differ => by_position().or_else(|fault| by_name().map_err(|_| fault)),
        (true, true) => by_name().or_else(|fault| by_position().map_err(|_| fault)),
        (false, true) => by_position(),
        (_, false) => by_name(),
    }
}

/// Whether the list of rows that `text` starts with is the last thing in it, going by where rows close.
pub(in crate::format) fn is_last_list(text: &str) -> bool {
    let bytes = text.trim_end_matches([')', ';', ' ', '\n']).as_bytes();
    let mut depth = 0usize;
    let closes = |byte: &u8| {
        depth = (depth + usize::from(matches!(byte, b'[' | b'{'))).saturating_sub(matches!(byte, b']' | b'}').into());
        depth == 0
    };
    bytes.iter().position(closes).is_none_or(|end| end + 1 == bytes.len())
}
