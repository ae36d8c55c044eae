//! Mace4's models, in its standard, portable, tabular, raw and cooked forms. The group is the model's binary operation.

use super::grid::{Grid, plain_label};
use super::{nested, products};
use crate::format::error::{Fault, Parsed, line_of, refuse};
use crate::format::limits;
use crate::format::session::Session;
use crate::format::text::{content, offset_in};
use crate::group::Group;

const STANDARD: &str = "interpretation(";
const LISTED: &str = "% Interpretation of size";
const PORTABLE: &str = "\"function\"";

pub(in crate::format) fn is_mace4(head: &str) -> bool {
    head.contains(STANDARD)
        || head.starts_with("=====") && head.contains("Mace4")
        || head.starts_with('[') && head.contains(PORTABLE)
}

/// Whether the text is in one of the forms that are listed under a comment.
pub(in crate::format) fn is_listing(head: &str) -> bool {
    head.lines().any(|line| line.starts_with(LISTED))
}

/// The text of each model in a file, which may be Mace4's whole output.
pub(in crate::format) fn models(text: &str) -> Vec<&str> {
    if !text.contains(STANDARD) && text.contains(LISTED) {
        let starts: Vec<usize> = text.match_indices(LISTED).map(|(at, _)| at).chain([text.len()]).collect();
        return starts.windows(2).map(|pair| &text[pair[0]..pair[1]]).collect();
    }
    let text = content(text);
    if text.starts_with('[') && text.contains(PORTABLE) {
        let models: Vec<&serde_json::value::RawValue> = serde_json::from_str(text).unwrap_or_default();
        return if models.is_empty() { vec![text] } else { models.into_iter().map(|model| model.get()).collect() };
    }
    let starts: Vec<usize> = text.match_indices(STANDARD).map(|(at, _)| at).collect();
    let ends = starts.iter().skip(1).copied().chain([text.len()]);
    let model = |(&start, end): (&usize, usize)| text[start..end].split_inclusive("]).").next().unwrap_or_default();
    starts.iter().zip(ends).map(model).collect()
}

pub(in crate::format) fn read(text: &str, session: &Session) -> Parsed<Group> {
    let grid = match text.strip_prefix(STANDARD) {
        Some(model) => standard(text, model)?,
        None if text.starts_with(LISTED) => listed(text)?,
        None => nested::rows(text, offset_in(text, operation(portable_operations(text))?), session)?.0,
    };
    products::from_numbered(&grid, None, session)
}

fn size(text: Option<&str>) -> Parsed<usize> {
    let size = text.and_then(|size| size.trim().parse::<usize>().ok()).filter(|&size| size > 0);
    let size = size.ok_or_else(|| Fault::new("the model does not start with its size"))?;
    limits::check("the order of the table", size, limits::TABLE_ORDER).map(|()| size)
}

fn standard(text: &str, model: &str) -> Parsed<Grid> {
    let size = size(model.split(',').next())?;
    let operations = model.split("function(").skip(1).filter_map(|function| {
        let (symbol, values) = function.split_once("(_,_)")?;
        Some((symbol.trim(), values.split_once('[')?.1.split_once(']')?.0))
    });
    let values = operation(operations.collect())?;
    square(&values.split(',').map(str::trim).collect::<Vec<_>>(), size, line_of(text, offset_in(text, values)))
}

fn square(entries: &[&str], size: usize, line: usize) -> Parsed<Grid> {
    if entries.len() != size * size {
        return Err(Fault::new(format!("the operation has {} values, not {size}²", entries.len())).on_line(line));
    }
    let mut grid = Grid::new(plain_label);
    entries.chunks(size).try_for_each(|row| grid.push_row(row, line))?;
    Ok(grid)
}

/// The tabular, raw and cooked forms, in which blank lines part the symbols.
fn listed(text: &str) -> Parsed<Grid> {
    let size = size(text[LISTED.len()..].lines().next())?;
    let blocks: Vec<&str> =
        text.split("\n\n").map(|block| block.trim_matches('\n')).filter(|block| !block.is_empty()).collect();
    let mut operations = Vec::new();
    for (at, block) in blocks.iter().enumerate() {
        let block = if block.starts_with(LISTED) { block.split_once('\n').map_or("", |(_, rest)| rest) } else { block };
        let (first, rest) = block.split_once('\n').unwrap_or((block, ""));
        let title = first.trim().trim_end_matches([':', ' ']);
        if let Some(symbol) = title.strip_prefix("% Function ").and_then(|title| title.strip_suffix(" / 2")) {
            operations.push((
                symbol,
                if rest.trim().is_empty() { blocks.get(at + 1).copied().unwrap_or(rest) } else { rest },
            ));
        } else if first.trim_end().ends_with(':') && rest.trim_start().starts_with('|') {
            operations.push((title, rest));
        } else if let Some((symbol, _)) = first.split_once("(0,0) =") {
            operations.push((symbol, block));
        }
    }
    let values = operation(operations)?;
    let line = line_of(text, offset_in(text, values));
    let entries: Vec<&str> = if values.contains('|') {
        tabular(values, size)
            .ok_or_else(|| Fault::new("the rows and columns are not headed 0, 1, 2 and so on").on_line(line))?
    } else if values.contains('=') {
        let value = |(at, line): (usize, &'_ str)| line.contains(&format!("({},{}) =", at / size, at % size));
        values
            .lines()
            .enumerate()
            .take_while(|&pair| value(pair))
            .filter_map(|(_, line)| Some(line.rsplit_once('=')?.1.trim_matches([' ', '.'])))
            .collect()
    } else {
        values.split_whitespace().collect()
    };
    square(&entries, size, line)
}

/// Each entry takes two characters, so that from 10 on they run together.
fn tabular(block: &str, size: usize) -> Option<Vec<&str>> {
    let cells = |row: &'_ str| row.split_whitespace().count() == size || !row.is_ascii();
    let mut rows = block.lines().filter_map(|line| line.split_once('|')).map(|(head, row)| {
        let row = row.trim_end();
        let entries: Vec<&str> = match cells(row) {
            true => row.split_whitespace().collect(),
            false => (0..row.len()).step_by(2).map(|at| row[at..row.len().min(at + 2)].trim()).collect(),
        };
        (head.trim(), entries)
    });
    let is_counted = |(at, head): (usize, &str)| head.parse() == Ok(at);
    rows.next()?.1.into_iter().enumerate().all(is_counted).then_some(())?;
    let rows = rows
        .enumerate()
        .map(|(at, (head, entries))| (is_counted((at, head)) && entries.len() == size).then_some(entries));
    Some(rows.collect::<Option<Vec<_>>>()?.concat())
}

fn portable_operations(text: &str) -> Vec<(&str, &str)> {
    let operations = text.split(PORTABLE).skip(1).filter_map(|function| {
        let (symbol, rest) = function.split_once('"')?.1.split_once('"')?;
        let values = rest.trim_start_matches([',', ' ', '\n', '\t']).strip_prefix('2')?;
        Some((symbol, &values[values.find('[')?..]))
    });
    operations.collect()
}

/// The values of the only binary operation, or of `*` where the others are the divisions that go with it.
fn operation<'a>(mut operations: Vec<(&str, &'a str)>) -> Parsed<&'a str> {
    if operations.iter().any(|&(symbol, _)| symbol == "*") {
        operations.retain(|&(symbol, _)| symbol != "/" && !symbol.starts_with('\\'));
    }
    match operations[..] {
        [(_, values)] => Ok(values),
        [] => refuse!("the model has no binary operation, or is cut short"),
        [(first, _), (second, _), ..] => {
            refuse!("the model has several binary operations, `{first}` and `{second}`; keep one")
        }
    }
}
