//! From labelled cells to a checked group.

use super::grid::{BLANK, Cell, Grid, Row};
use super::layout::{self, Layout, Shape};
use crate::format::error::{Fault, Parsed, refuse};
use crate::format::limits;
use crate::format::options::InputFormat;
use crate::format::session::Session;
use crate::format::text::excerpt;
use crate::group::Group;
use crate::group::table::{TableFault, validate};

const NOT_AN_ELEMENT: u16 = u16::MAX;

/// A grid as people lay it out, perhaps with headings, a title and notes.
pub(super) fn from_layout(grid: &Grid, session: &Session) -> Parsed<Group> {
    match layout::find(grid, session)? {
        Shape::Headed(layout) => from_headed(grid, &layout, session),
        Shape::Bare(body) => from_bare(grid, &body, session),
    }
}

/// Square rows of entries that number the elements from 0 or from 1, with the elements' names given apart.
pub(super) fn from_numbered(grid: &Grid, names: Option<Vec<String>>, session: &Session) -> Parsed<Group> {
    let body = square(grid, names.as_ref().map(Vec::len))?;
    let first = i64::from(grid.labels().iter().all(|label| label != "0"));
    let index =
        |label: &String| label.parse::<i64>().ok().and_then(|number| usize::try_from(number.checked_sub(first)?).ok());
    let indices = grid.labels().iter().map(|label| index(label).filter(|&index| index < body.len()));
    let names = names.unwrap_or_else(|| (first..).take(body.len()).map(|number| number.to_string()).collect());
    checked(grid, &body, &numbering(indices), names, session)
}

/// Square rows of entries that are among `names`, which give the order of the rows and columns.
pub(super) fn from_named(grid: &Grid, names: Vec<String>, session: &Session) -> Parsed<Group> {
    let body = square(grid, Some(names.len()))?;
    let positions: rustc_hash::FxHashMap<&String, usize> = names.iter().zip(0..).collect();
    let indices = numbering(grid.labels().iter().map(|label| positions.get(label).copied()));
    checked(grid, &body, &indices, names, session)
}

fn square(grid: &Grid, order: Option<usize>) -> Parsed<Vec<Row<'_>>> {
    let rows = grid.rows();
    let order = order.unwrap_or(rows.len());
    if let Some(row) = rows.iter().find(|row| row.cells.len() != order) {
        let cause = format!("this row has {} entries, but there are {order} elements", row.cells.len());
        return Err(Fault::new(cause).on_line(row.line));
    }
    if rows.len() != order || order == 0 {
        refuse!("the table has {} rows, for {order} elements", rows.len());
    }
    Ok(rows)
}

fn numbering(indices: impl Iterator<Item = Option<usize>>) -> Vec<u16> {
    indices.map(|index| index.map_or(NOT_AN_ELEMENT, |index| index as u16)).collect()
}

fn from_headed(grid: &Grid, layout: &Layout, session: &Session) -> Parsed<Group> {
    let indices = positions(grid, layout.columns.cells).map_err(|fault| fault.on_line(layout.columns.line))?;
    let mut body = vec![None; layout.body.len()];
    for (&head, &row) in layout.row_heads.iter().zip(&layout.body) {
        let fault =
            |what| Fault::new(format!("the row heading {} {what}", excerpt(grid.label(head)))).on_line(row.line);
        let slot = body.get_mut(usize::from(indices[usize::from(head)])).ok_or_else(|| fault("heads no column"))?;
        if slot.replace(row).is_some() {
            return Err(fault("appears twice"));
        }
    }
    let body: Vec<Row> = body.into_iter().flatten().collect();
    checked(grid, &body, &indices, names(grid, layout.columns.cells), session)
}

/// Without headings, numbers stand in their natural order. Other labels stand as in the first row, the identity's.
fn from_bare(grid: &Grid, body: &[Row], session: &Session) -> Parsed<Group> {
    let top = body[0].cells;
    let starts_with_identity = body.iter().zip(top).all(|(row, &cell)| row.cells[0] == cell);
    let mut elements = commonest(grid, body);
    let is_numeric = elements.iter().all(|&cell| grid.number(cell).is_some());
    elements.sort_by_key(|&cell| (grid.number(cell), grid.label(cell)));
    let number = |cell: Option<&Cell>| cell.and_then(|&cell| grid.number(cell));
    let is_range = is_numeric
        && matches!(number(elements.last()), Some(last) if last <= body.len() as i64 && number(elements.first()) >= Some(0));
    let has_identity_row = is_numeric && body.iter().any(|row| row.cells == elements);
    if session.options.format == InputFormat::IdentityFirst || starts_with_identity && !is_range && !has_identity_row {
        session
            .note(format!("The table has no headings, so {} was taken as the identity.", excerpt(grid.label(top[0]))));
        elements = top.to_vec();
    }
    let indices = positions(grid, &elements).map_err(|fault| fault.on_line(body[0].line))?;
    if elements.len() < body.len() {
        refuse!(
            "not a group: rows repeat entries, since there are {} rows and {} different entries",
            body.len(),
            elements.len()
        );
    }
    checked(grid, body, &indices, names(grid, &elements), session).map_err(|mut fault| {
        if starts_with_identity && elements != top && !has_identity_row {
            fault.cause += "; if the elements stand in the order of the first row, say `--format identity-first`";
        }
        fault
    })
}

/// As many labels as there are rows, leaving out the rarest, which are slips.
fn commonest(grid: &Grid, body: &[Row]) -> Vec<Cell> {
    let mut uses = vec![0usize; grid.labels().len()];
    body.iter().flat_map(|row| row.cells).for_each(|&cell| uses[usize::from(cell)] += 1);
    let mut cells: Vec<Cell> = (1..uses.len() as Cell).filter(|&cell| uses[usize::from(cell)] > 0).collect();
    cells.sort_by_key(|&cell| std::cmp::Reverse(uses[usize::from(cell)]));
    cells.truncate(body.len());
    cells
}

fn positions(grid: &Grid, elements: &[Cell]) -> Parsed<Vec<u16>> {
    let mut positions = vec![NOT_AN_ELEMENT; grid.labels().len()];
    for (position, &cell) in (0..).zip(elements) {
        if cell == BLANK {
            refuse!("column {} has no heading", position + 1);
        }
        if std::mem::replace(&mut positions[usize::from(cell)], position) != NOT_AN_ELEMENT {
            refuse!("not a group: {} appears twice in this row", excerpt(grid.label(cell)));
        }
    }
    Ok(positions)
}

fn names(grid: &Grid, elements: &[Cell]) -> Vec<String> {
    elements.iter().map(|&cell| grid.label(cell).to_string()).collect()
}

/// `body` has a row for each of `names`, in their order, and `indices` takes each label to its place among them.
fn checked(grid: &Grid, body: &[Row], indices: &[u16], names: Vec<String>, session: &Session) -> Parsed<Group> {
    let order = names.len();
    limits::check("the order of the table", order, limits::TABLE_ORDER)?;
    let mut seen = rustc_hash::FxHashSet::default();
    if let Some(name) = names.iter().find(|&name| !seen.insert(name) || name.is_empty()) {
        refuse!("the element {} appears twice in the list of elements, or has no name", excerpt(name));
    }
    let mut table = Vec::with_capacity(order * order);
    for row in body {
        session.ctx.checkpoint()?;
        let start = table.len();
        table.extend(row.cells.iter().map(|&cell| indices[usize::from(cell)]));
        if table[start..].contains(&NOT_AN_ELEMENT) {
            return Err(stray_entry(grid, row, indices, &names));
        }
    }
    match validate(order, table, session.ctx)? {
        Ok(valid) => Ok(Group::from_table(valid, names)),
        Err(witness) => {
            let fault = Fault::new(witness.describe(|element| names[element].clone()));
            Err(if let TableFault::RepeatInRow { row, .. } = witness { fault.on_line(body[row].line) } else { fault })
        }
    }
}

fn stray_entry(grid: &Grid, row: &Row, indices: &[u16], names: &[String]) -> Fault {
    let column = row.cells.iter().position(|&cell| indices[usize::from(cell)] == NOT_AN_ELEMENT).unwrap_or(0);
    let (entry, heading) = (grid.label(row.cells[column]), excerpt(&names[column]));
    let cause = match names.iter().find(|name| name.to_lowercase() == entry.to_lowercase()) {
        _ if entry.is_empty() => format!("the cell in the column of {heading} is empty"),
        Some(name) => {
            format!("{} is not an element; labels are case-sensitive, and there is {}", excerpt(entry), excerpt(name))
        }
        None => format!("{}, in the column of {heading}, is not one of the table's elements", excerpt(entry)),
    };
    Fault::new(cause).on_line(row.line)
}
