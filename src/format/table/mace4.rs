//! Mace4's models, in its standard and portable forms. The group is the model's binary operation.

use super::grid::{Grid, plain_label};
use super::{nested, products};
use crate::format::error::{Fault, Parsed, line_of, refuse};
use crate::format::text::offset_in;
use crate::format::{Session, limits};
use crate::group::Group;

const STANDARD: &str = "interpretation(";
const PORTABLE: &str = "\"function\"";

pub(in crate::format) fn is_mace4(head: &str) -> bool {
    head.contains(STANDARD)
        || head.starts_with("=====") && head.contains("Mace4")
        || head.starts_with('[') && head.contains(PORTABLE)
}

/// The text of each model in a file, which may be Mace4's whole output.
pub(in crate::format) fn models(text: &str) -> Vec<&str> {
    if text.trim_start().starts_with('[') && text.contains(PORTABLE) {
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
        None => nested::rows(text, offset_in(text, operation(portable_operations(text))?), session)?.0,
    };
    products::from_numbered(&grid, None, session)
}

fn standard(text: &str, model: &str) -> Parsed<Grid> {
    let size = model.split(',').next().and_then(|size| size.trim().parse::<usize>().ok()).filter(|&size| size > 0);
    let size = size.ok_or_else(|| Fault::new("the model does not start with its size"))?;
    limits::check("the order of the table", size, limits::TABLE_ORDER)?;
    let operations = model.split("function(").skip(1).filter_map(|function| {
        let (symbol, values) = function.split_once("(_,_)")?;
        Some((symbol.trim(), values.split_once('[')?.1.split_once(']')?.0))
    });
    let values = operation(operations.collect())?;
    let line = line_of(text, offset_in(text, values));
    let entries: Vec<&str> = values.split(',').map(str::trim).collect();
    if entries.len() != size * size {
        return Err(Fault::new(format!("the operation has {} values, not {size}²", entries.len())).on_line(line));
    }
    let mut grid = Grid::new(plain_label);
    entries.chunks(size).try_for_each(|row| grid.push_row(row, line))?;
    Ok(grid)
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
