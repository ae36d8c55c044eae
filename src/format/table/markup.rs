//! LaTeX tables, and the decoration on Markdown's cells.

use super::grid::{Grid, plain_label};
use super::products;
use crate::format::error::{Parsed, line_of, refuse};
use crate::format::session::Session;
use crate::format::text::offset_in;
use crate::group::Group;

/// Environments that take a column specification, then those that do not.
const WITH_COLUMNS: [&str; 4] = ["array", "tabular", "longtable", "NiceTabular"];
const MATRICES: [&str; 4] = ["matrix", "pmatrix", "bmatrix", "smallmatrix"];

pub(in crate::format) fn is_latex(text: &str) -> bool {
    !environments(text).is_empty()
}

/// Each table environment, from its `\begin` to its `\end`.
pub(in crate::format) fn environments(text: &str) -> Vec<&str> {
    let mut tables: Vec<&str> = Vec::new();
    let mut rest = text;
    while let Some(start) = rest.find("\\begin{") {
        let name =
            rest[start + "\\begin{".len()..].split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
        let mut end = start + 1;
        if WITH_COLUMNS.contains(&name) || MATRICES.contains(&name) {
            let close = format!("\\end{{{name}}}");
            end = rest[start..].find(&close).map_or(rest.len(), |at| start + at + close.len());
            tables.push(&rest[start..end]);
        }
        rest = &rest[end..];
    }
    tables
}

pub(in crate::format) fn read_latex(text: &str, session: &Session) -> Parsed<Group> {
    let uncommented: Vec<&str> = text.lines().map(without_comment).collect();
    let text = uncommented.join("\n");
    let Some(environment) = environments(&text).into_iter().next() else {
        refuse!("there is no LaTeX array or tabular here");
    };
    let (name, mut body) = braced(&environment["\\begin".len()..]).unwrap_or_default();
    if WITH_COLUMNS.contains(&name) {
        body = braced(after_option(body)).map_or(body, |(_, rest)| rest);
    }
    let Some((body, _)) = body.rsplit_once("\\end{") else { refuse!("the table has no \\end{{{name}}}") };
    let mut grid = Grid::new(latex_label);
    let mut line = line_of(&text, offset_in(&text, body));
    for row in body.split("\\\\") {
        session.ctx.checkpoint()?;
        let first_cell = row.find('&').unwrap_or(0);
        grid.push_row(after_spacing(row).split('&'), line + line_of(row, first_cell))?;
        line += line_of(row, row.len());
    }
    products::from_layout(&grid, session)
}

fn without_comment(line: &str) -> &str {
    let comment = line.match_indices('%').find(|&(at, _)| !line[..at].ends_with('\\'));
    comment.map_or(line, |(at, _)| &line[..at])
}

fn after_option(text: &str) -> &str {
    text.strip_prefix('[').and_then(|rest| rest.split_once(']')).map_or(text, |(_, rest)| rest)
}

/// Skips the `[2pt]` of `\\[2pt]`.
fn after_spacing(row: &str) -> &str {
    let rest = after_option(row);
    let option = &row[..row.len() - rest.len()];
    if ["pt]", "ex]", "em]", "mm]", "cm]"].iter().any(|unit| option.ends_with(unit)) { rest } else { row }
}

/// The contents of a leading `{…}`, and what follows it.
fn braced(text: &str) -> Option<(&str, &str)> {
    let inner = text.trim_start().strip_prefix('{')?;
    let mut depth = 1usize;
    let end = inner.find(|c| {
        depth = depth + usize::from(c == '{') - usize::from(c == '}');
        depth == 0
    })?;
    Some((&inner[..end], &inner[end + 1..]))
}

/// An argument that is never closed takes the rest of the cell.
fn after_argument(text: &str) -> &str {
    braced(text).map_or(if text.trim_start().starts_with('{') { "" } else { text }, |(_, rest)| rest)
}

fn latex_label(text: &str) -> String {
    /// Commands that print nothing in a cell, with the number of arguments that go with them.
    const SILENT: [(&str, usize); 17] = [
        ("hline", 0),
        ("toprule", 0),
        ("midrule", 0),
        ("bottomrule", 0),
        ("cline", 1),
        ("cmidrule", 1),
        ("noalign", 1),
        ("cellcolor", 1),
        ("rowcolor", 1),
        ("multicolumn", 2),
        ("textcolor", 1),
        ("color", 1),
        ("mathbf", 0),
        ("textbf", 0),
        ("boldsymbol", 0),
        ("bfseries", 0),
        ("bf", 0),
    ];
    let mut label = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('\\') {
        label += before;
        let (command, tail) = after.split_at(after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len()));
        rest = tail;
        match SILENT.iter().find(|(name, _)| *name == command) {
            Some(&(_, arguments)) => (0..arguments).for_each(|_| rest = after_argument(rest)),
            None => label.extend(["\\", command]),
        }
    }
    label += rest;
    label.retain(|c| c != '$');
    // Sage starts each row with an empty group.
    let mut label = label.trim().trim_start_matches("{}");
    for _ in 0..4 {
        label = braced(label).filter(|(_, rest)| rest.is_empty()).map_or(label, |(inner, _)| inner.trim());
    }
    plain_label(&label.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// A cell without the emphasis that headings often have.
pub(super) fn markdown_label(text: &str) -> String {
    let mut label = text.trim();
    for mark in ["**", "__", "*", "`", "$", "\""] {
        let inner = label.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark));
        label = inner.filter(|inner| !inner.is_empty()).unwrap_or(label);
    }
    plain_label(label)
}
