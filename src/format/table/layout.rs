//! Finds the table in a grid: what is a title, what is a heading, and which element each row and column stands for.

use super::grid::{BLANK, Cell, Grid, Row, usual};
use crate::format::error::{Fault, Parsed, refuse};
use crate::format::options::InputFormat;
use crate::format::session::Session;
use crate::format::stated;
use crate::format::text::excerpt;

/// The products of a table, and the elements that head its rows and columns.
pub(super) struct Layout<'a> {
    pub columns: Row<'a>,
    pub body: Vec<Row<'a>>,
    pub row_heads: Vec<Cell>,
}

/// What a grid's rows hold, once everything around the table is gone.
pub(super) enum Shape<'a> {
    Headed(Layout<'a>),
    Bare(Vec<Row<'a>>),
}

pub(super) fn find<'a>(grid: &'a Grid, session: &Session) -> Parsed<Shape<'a>> {
    let rows = grid.rows();
    if let Some(shape) = one_element(grid, &rows) {
        return Ok(shape);
    }
    let (table, size_line) = without_surroundings(grid, rows.clone())?;
    let (first, last) = (table.first().map_or(0, |row| row.line), table.last().map_or(0, |row| row.line));
    let shape = headings(grid, without_remarks(grid, table), session)?;
    let (Shape::Headed(Layout { body, .. }) | Shape::Bare(body)) = &shape;
    for row in rows.iter().filter(|row| row.line < first || row.line > last) {
        let words: Vec<&str> = row.cells.iter().map(|&cell| grid.label(cell)).collect();
        if let Some(order) = stated::in_title(&words.join(" ")).filter(|order| *order != body.len().into()) {
            return Err(Fault::new(format!("the order is stated as {order}, but the table has {} rows", body.len()))
                .on_line(row.line));
        }
    }
    match size_line {
        Some((size, line)) if size != body.len() as i64 => {
            Err(Fault::new(format!("the size line says {size}, but the table has {} rows", body.len())).on_line(line))
        }
        _ => Ok(shape),
    }
}

/// The trivial group has too few cells for the counts that find any other table.
fn one_element<'a>(grid: &Grid, rows: &[Row<'a>]) -> Option<Shape<'a>> {
    let comments = rows.iter().take_while(|row| grid.label(row.cells[0]).starts_with('#')).count();
    let (&last, above) = rows[comments..].split_last()?;
    let element = *last.cells.last()?;
    let is_sign = |cell| !grid.label(cell).contains(char::is_alphanumeric) && cell != element;
    let found = match (above.last().map(|row| row.cells), last.cells) {
        (None, [_]) => ["0", "1", "e"].contains(&grid.label(element)),
        (Some(&[size]), [_]) => {
            above.len() == 1 && grid.label(size) == "1" && ["0", "1"].contains(&grid.label(element))
        }
        (Some([corner @ .., head]), &[side, _]) if corner.len() < 2 => {
            let is_alone = above[..above.len() - 1].iter().all(|row| !row.cells.contains(&element));
            *head == element && side == element && corner.iter().all(|&cell| is_sign(cell)) && is_alone
        }
        _ => false,
    };
    found.then(|| Shape::Bare(vec![Row { cells: &last.cells[last.cells.len() - 1..], ..last }]))
}

/// A stated number of elements, and its line.
type SizeLine = (i64, usize);

/// Drops titles, comments, notes and empty columns. Elements recur in a table, and the words of a title do not.
fn without_surroundings<'a>(grid: &Grid, mut rows: Vec<Row<'a>>) -> Parsed<(Vec<Row<'a>>, Option<SizeLine>)> {
    let mut uses = vec![0u32; grid.labels().len()];
    rows.iter().flat_map(|row| row.cells).for_each(|&cell| uses[usize::from(cell)] += 1);
    let is_tabular = |row: &Row| {
        let filled = row.cells.iter().filter(|&&cell| cell != BLANK).take(64);
        filled.map(|&cell| if uses[usize::from(cell)] > 1 { 1 } else { -1 }).sum::<i32>() > 0
    };
    let width = usual(rows.iter().filter(|row| is_tabular(row)).map(|row| row.cells.len()));
    if width < 2 {
        refuse!("no group is here: the text is in no known notation, and its rows share too few entries for a table");
    }
    let is_full = |row: &Row| is_tabular(row) && row.cells.len() == width;
    rows.retain(|row| !grid.label(row.cells[0]).starts_with(['#', '%']) || is_full(row));
    let first = rows.iter().position(|row| is_tabular(row) && row.cells.len() >= (width - 1).max(2)).unwrap_or(0);
    let last = rows.iter().rposition(is_tabular).unwrap_or(0).max(first);
    let size_line = rows[..first].last().and_then(|row| match row.cells {
        &[cell] => Some((grid.number(cell)?, row.line)),
        _ => None,
    });
    let is_like = likeness(grid, rows.get(last).map_or(&[], |row| row.cells));
    let is_cut = |row: &&Row| row.cells.iter().all(|&cell| cell == BLANK || is_like(cell));
    let above = rows[..first].last().filter(|row| row.line + 1 == rows[first].line && row.cells.len() == width);
    let below = rows.get(last + 1).filter(|row| row.line <= rows[last].line + 1);
    if let Some(row) = above.into_iter().chain(below).find(is_cut) {
        let cause = "this may be a row of a larger table that is cut short; if it is a note, start it with `#`";
        return Err(Fault::new(cause).on_line(row.line));
    }
    let rows = rows.get(first..=last).unwrap_or_default();
    let indent = rows.iter().filter_map(|row| row.cells.iter().position(|&cell| cell != BLANK)).min().unwrap_or(0);
    Ok((rows.iter().map(|row| Row { cells: &row.cells[indent..], ..*row }).collect(), size_line))
}

/// Says whether a cell might be one more element beside those in `row`: a number among numbers, or a short label.
fn likeness<'g>(grid: &'g Grid, row: &[Cell]) -> impl Fn(Cell) -> bool + use<'g> {
    /// By so much a label outside a subgroup may be longer than those in it, as `r^2s` is beside `s`.
    const GROWTH: usize = 3;
    let is_numeric = row.iter().all(|&cell| cell == BLANK || grid.number(cell).is_some());
    let longest = row.iter().map(|&cell| grid.label(cell).chars().count()).max().unwrap_or(0);
    move |cell| {
        if is_numeric { grid.number(cell).is_some() } else { grid.label(cell).chars().count() <= longest + GROWTH }
    }
}

/// Drops columns on the right that have a heading and hold no element.
///
/// The rows of a subgroup look just so, when the other rows are cut off. But there the identity's row repeats the
/// headings, and in a table without headings the cells look like elements.
fn without_remarks<'a>(grid: &Grid, mut rows: Vec<Row<'a>>) -> Vec<Row<'a>> {
    let Some((top, below)) = rows.split_first().filter(|(top, _)| top.cells.len() > rows.len()) else { return rows };
    let (headings, extra) = top.cells.split_at(rows.len());
    let elements: rustc_hash::FxHashSet<&Cell> = headings.iter().filter(|&&cell| cell != BLANK).collect();
    let is_remark = |cell: &Cell| !elements.contains(cell);
    let is_clear = |row: &Row| {
        let (cells, remarks) = row.cells.split_at(rows.len().min(row.cells.len()));
        remarks.iter().all(is_remark) && !cells.iter().any(is_remark)
    };
    let beside =
        || below.iter().flat_map(|row| row.cells.get(rows.len()..).unwrap_or_default()).filter(|&&cell| cell != BLANK);
    let has_side = below.iter().all(|row| row.cells[1..].contains(&row.cells[0]));
    let (is_like, titles) = (likeness(grid, headings), extra.iter().collect::<rustc_hash::FxHashSet<_>>());
    let is_cut = match has_side {
        true => beside().any(|cell| titles.contains(cell)),
        false => beside().chain(extra).any(|&cell| cell != BLANK && is_like(cell)),
    };
    if !is_cut && extra.iter().all(is_remark) && below.iter().all(is_clear) {
        let width = rows.len();
        rows.iter_mut().for_each(|row| row.cells = &row.cells[..width.min(row.cells.len())]);
    }
    rows
}

/// A square whose rows have their headings last, as in writing from right to left.
fn headed_on_the_right<'a>(top: Row<'a>, below: &[Row<'a>]) -> Option<Shape<'a>> {
    let order = below.len();
    let columns = Row { cells: top.cells.get(..order).filter(|_| top.cells.len() <= order + 1)?, ..top };
    let has_corner = |row: &Row| row.cells.contains(top.cells.get(order).unwrap_or(&BLANK));
    let is_headed =
        |row: &Row| row.cells.len() == order + 1 && row.cells[..order].contains(&row.cells[order]) && !has_corner(row);
    let is_side = |row: &Row| row.cells[1..].contains(&row.cells[0]);
    (below.iter().all(is_headed) && !below.iter().all(is_side)).then(|| {
        let body = below.iter().map(|row| Row { cells: &row.cells[..order], ..*row }).collect();
        Shape::Headed(Layout { columns, body, row_heads: below.iter().map(|row| row.cells[order]).collect() })
    })
}

fn headings<'a>(grid: &Grid, rows: Vec<Row<'a>>, session: &Session) -> Parsed<Shape<'a>> {
    let Some((&top, below)) = rows.split_first().filter(|(_, below)| !below.is_empty()) else {
        refuse!("not a group: a table needs a row for each element, with each element once in it");
    };
    if let Some(shape) = headed_on_the_right(top, below) {
        return Ok(shape);
    }
    let width = usual(below.iter().map(|row| row.cells.len()).chain([top.cells.len()]));
    let lacks_corner = top.cells.len() + 1 == width && rows.len() == width;
    check_widths(if lacks_corner { below } else { &rows }, width)?;
    // A row of a group's table holds each element once, so its heading is the one entry that it repeats.
    let repeats_first = |row: &&Row| row.cells[1..].contains(&row.cells[0]);
    let has_side = below.iter().filter(repeats_first).count() * 2 > below.len();
    let beside = |row: &Row<'a>| Row { cells: &row.cells[1..], ..*row };
    let side = |rows: &[Row]| rows.iter().map(|row| row.cells[0]).collect();
    let headed = |columns, rows: &[Row<'a>]| {
        Shape::Headed(Layout { columns, body: rows.iter().map(beside).collect(), row_heads: side(rows) })
    };
    let is_stated = session.options.format == InputFormat::HeadedTable;
    if lacks_corner {
        Ok(headed(top, below))
    } else if rows.len() == width && (is_stated || has_side || top.cells[0] == BLANK) {
        if is_stated || !could_be_bare(grid, top, below) { Ok(headed(beside(&top), below)) } else { two_readings(top) }
    } else if rows.len() == width {
        Ok(Shape::Bare(rows))
    } else if rows.len() == width + 1 && !has_side {
        Ok(Shape::Headed(Layout { columns: top, body: below.to_vec(), row_heads: top.cells.to_vec() }))
    } else if rows.len() + 1 == width && has_side && repeats_first(&&top) {
        // Only the rows have headings, so the identity's row gives the order of the columns.
        let heads: Vec<Cell> = side(&rows);
        let columns = rows.iter().map(beside).find(|row| row.cells == heads);
        columns.map(|columns| headed(columns, &rows)).ok_or_else(|| {
            Fault::new("the columns have no headings, and no row lists the elements as an identity's would")
                .on_line(top.line)
        })
    } else {
        let headings = usize::from(has_side);
        let hint = if has_side || rows.len() > width {
            ""
        } else {
            "; if each row lists the images of a permutation, say `--format cycles`"
        };
        let cause = format!(
            "the table is not square, and may be cut short: it has {} rows and {} columns{hint}",
            rows.len() - headings,
            width - headings
        );
        Err(Fault::new(cause).on_line(rows[rows.len() - 1].line))
    }
}

fn check_widths(rows: &[Row], width: usize) -> Parsed<()> {
    match rows.iter().find(|row| row.cells.len() != width) {
        Some(row) => Err(Fault::new(format!("this row has {} cells, where the others have {width}", row.cells.len()))
            .on_line(row.line)),
        None => Ok(()),
    }
}

/// Whether the corner reads as one more element, as in a monoid on 0..n whose identity is 0.
fn could_be_bare(grid: &Grid, top: Row, below: &[Row]) -> bool {
    let first = grid.number(top.cells[0]).filter(|first| (0..=1).contains(first));
    first.is_some_and(|first| {
        (first..).zip(top.cells).all(|(number, &cell)| grid.number(cell) == Some(number))
            && below.iter().zip(&top.cells[1..]).all(|(row, &head)| row.cells[0] == head)
    })
}

fn two_readings<T>(top: Row) -> Parsed<T> {
    let cause = format!(
        "not a group as it stands, since rows repeat entries; if the first row and column are headings, say {}",
        excerpt("--format headed-table")
    );
    Err(Fault::new(cause).on_line(top.line))
}
