//! A crystal's symmetry operations, such as `-x,y+1/2,-z`: one a line, or in a CIF file's loop.

use std::sync::Arc;

use num_integer::Integer;

use super::cursor::Cursor;
use super::error::{Fault, Parsed, refuse};
use super::session::Session;
use super::text::{excerpt, offset_in};
use crate::group::construct::affine::{self, Affine, PARTS};
use crate::group::{Element, Group, Representation, Spelling};

const CIF_TAGS: [&str; 4] = [
    "_symmetry_equiv_pos_as_xyz",
    "_symmetry_equiv.pos_as_xyz",
    "_space_group_symop_operation_xyz",
    "_space_group_symop.operation_xyz",
];
/// No operation has a larger coefficient, and with this bound no product overflows.
const LARGEST_NUMBER: i64 = 1_000;

/// `x,y,z` may also head a table of three elements, which is a Latin square of bare letters.
pub(super) fn is_symmetry(head: &str) -> bool {
    let listed: Vec<&str> = listed(head).take(5).collect();
    let is_bare = |line: &&str| line.chars().all(|c| "xyzXYZ, \"".contains(c));
    let is_latin = || {
        (0..3).all(|column| {
            listed
                .iter()
                .filter_map(|line| line.split(',').nth(column))
                .map(|cell| cell.trim_matches([' ', '"']))
                .collect::<std::collections::BTreeSet<_>>()
                .len()
                == 3
        })
    };
    is_cif(head)
        || !listed.is_empty()
            && listed.iter().take(2).all(|text| operation(text).is_ok())
            && !(listed.len() == 3 && listed.iter().all(is_bare) && is_latin())
}

fn is_cif(text: &str) -> bool {
    text.lines().any(|line| {
        line.starts_with("data_") && !line.contains(['=', ',', ' '])
            || CIF_TAGS.contains(&line.trim().to_lowercase().as_str())
    }) && text.lines().any(|line| line.trim_start().starts_with('_'))
}

/// A CIF file's data blocks that list operations, each of which is a group.
pub(super) fn blocks(text: &str) -> Vec<&str> {
    let starts = text.match_indices("\ndata_").map(|(at, _)| at + 1).chain([text.len()]);
    let blocks = starts.scan(0, |start, end| Some(&text[std::mem::replace(start, end)..end]));
    let has_operations =
        |block: &&str| block.lines().any(|line| CIF_TAGS.iter().any(|tag| line.trim().to_lowercase().starts_with(tag)));
    let blocks: Vec<&str> = blocks.filter(has_operations).collect();
    if blocks.is_empty() { vec![text] } else { blocks }
}

/// The operations of a plain list, without their numbers and quotes, and without a title.
fn listed(text: &str) -> impl Iterator<Item = &str> {
    let lines = text
        .lines()
        .map(|line| line.split('#').next().unwrap_or_default().trim())
        .filter(|line| line.contains(char::is_alphanumeric) && !line.starts_with("```"));
    let lines = lines
        .enumerate()
        .filter(|(number, line)| *number > 0 || line.contains(',') || line.len() < 12 && line.contains(['x', 'X']))
        .map(|(_, line)| line);
    lines.flat_map(|line| line.split(';')).map(str::trim).filter(|text| !text.is_empty()).map(|text| {
        let after_number = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '(' || c == ')');
        let is_numbered = after_number.starts_with([' ', '\t'])
            && !after_number.trim_start().starts_with(['+', '/', '*'])
            || after_number.starts_with(':');
        let text = if is_numbered { after_number.trim_start_matches(':') } else { text };
        text.trim_matches([' ', '\t', '\'', '"', '(', ')', ','])
    })
}

/// The values in the operations' column of their loop.
fn looped(text: &str) -> Parsed<Vec<&str>> {
    let lines: Vec<&str> =
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
    let tag = |line: &&str| CIF_TAGS.iter().find(|tag| line.to_lowercase().starts_with(*tag)).map(|tag| tag.len());
    let Some((at, length)) = lines.iter().enumerate().find_map(|(at, line)| Some((at, tag(line)?))) else {
        refuse!("this CIF file lists no symmetry operations; a space group's name or number is not read");
    };
    if lines[at].len() > length {
        return Ok(values(lines[at].get(length..).unwrap_or_default()));
    }
    let is_tag = |line: &&&str| line.starts_with('_');
    let (column, later) =
        (lines[..at].iter().rev().take_while(is_tag).count(), lines[at..].iter().take_while(is_tag).count());
    let rows = lines[at + later..].iter().take_while(|line| {
        !line.starts_with('_') && !["loop_", "data_"].iter().any(|word| line.to_lowercase().starts_with(word))
    });
    let values: Vec<&str> = match column + later {
        1 => rows
            .flat_map(|&row| {
                if row.starts_with(['\'', '"']) || row.matches(',').count() > 2 { values(row) } else { vec![row] }
            })
            .collect(),
        _ => rows.flat_map(|row| values(row)).collect(),
    };
    if !values.len().is_multiple_of(column + later) {
        refuse!("the loop of symmetry operations has {} values, for {} columns", values.len(), column + later);
    }
    Ok(values.into_iter().skip(column).step_by(column + later).collect())
}

/// A CIF line's values, which are words or stand in quotes.
fn values(line: &str) -> Vec<&str> {
    let (mut values, mut rest) = (Vec::new(), line.trim_start());
    while !rest.is_empty() && !rest.starts_with('#') {
        let (value, after) = match rest.chars().next().filter(|quote| matches!(quote, '\'' | '"')) {
            Some(quote) => rest[1..].split_once(quote).unwrap_or((rest, "")),
            None => rest.split_once(char::is_whitespace).unwrap_or((rest, "")),
        };
        values.push(value);
        rest = after.trim_start();
    }
    values
}

pub(super) fn read(text: &str, session: &Session) -> Parsed<Group> {
    let is_cif = is_cif(text);
    let written = if is_cif { looped(text)? } else { listed(text).collect() };
    let placed = |own: &&str| operation(own).map_err(|fault| fault.unplaced().at(offset_in(text, own)));
    let maps: Vec<Affine> = written.iter().map(placed).collect::<Parsed<_>>()?;
    if maps.is_empty() {
        refuse!("no symmetry operation is listed here");
    }
    let (group, elements) = affine::group(&maps, session.ctx)?;
    let listed = maps.iter().collect::<rustc_hash::FxHashSet<_>>().len();
    if is_cif && listed != group.order() {
        refuse!("a CIF file lists every operation, but these {listed} generate {}; is it cut short?", group.order());
    }
    session.note("The operations were read modulo translations by whole cells; centring translations are kept.".into());
    Ok(Group::new(Representation::Table(Arc::new(group)), Arc::new(Operations(elements))))
}

fn operation(text: &str) -> Parsed<Affine> {
    let plain = text.replace('−', "-").replace('"', "").to_lowercase();
    let rows: Vec<[i64; 4]> = plain.splitn(4, ',').map(coordinate).collect::<Option<_>>().unwrap_or_default();
    let map = <Affine>::try_from(rows).ok().filter(|map| map.iter().all(|row| row[..3] != [0; 3]));
    map.ok_or_else(|| Fault::new(format!("{} is not a symmetry operation such as `-x,y+1/2,z`", excerpt(text))))
}

/// `1/2-x+y`.
fn coordinate(text: &str) -> Option<[i64; 4]> {
    let (mut cursor, mut row) = (Cursor::new(text), [0; 4]);
    while !cursor.rest().is_empty() {
        let sign = if cursor.eat("-") { -1 } else { i64::from(cursor.eat("+") || cursor.position() == 0) };
        let number = cursor.take_while(|c| c.is_ascii_digit() || c == '.');
        let whole = if number.is_empty() { Some(1) } else { number.parse::<i64>().ok() };
        cursor.eat("*");
        let (place, amount) = match ["x", "y", "z"].iter().position(|letter| cursor.eat(letter)) {
            Some(place) => (place, whole.filter(|&n| n <= LARGEST_NUMBER)?),
            None if number.is_empty() => return None,
            None if cursor.eat("/") => {
                let below = cursor.number().ok().filter(|&below| below > 0 && PARTS % below == 0)?;
                (3, whole? % below * (PARTS / below))
            }
            None => (3, decimal(number)?),
        };
        (sign != 0).then_some(())?;
        row[place] += sign * amount;
    }
    row[3] = row[3].mod_floor(&PARTS);
    row[..3].iter().all(|entry| entry.abs() <= LARGEST_NUMBER).then_some(row)
}

/// Translations in crystals are multiples of 1/24, so 0.333 is a third.
fn decimal(text: &str) -> Option<i64> {
    let parts = text.parse::<f64>().ok().filter(|value| *value < LARGEST_NUMBER as f64)? * 24.0;
    ((parts - parts.round()).abs() < 0.02).then(|| parts.round() as i64 * (PARTS / 24))
}

/// Each element, by its number.
#[derive(Debug)]
struct Operations(Vec<Affine>);

impl Spelling for Operations {
    fn spell(&self, _: &Representation, element: &Element) -> String {
        let coordinate = |row: [i64; 4]| {
            let term = |(&entry, letter): (&i64, char)| match entry {
                0 => String::new(),
                1 | -1 => format!("{}{letter}", if entry < 0 { '-' } else { '+' }),
                _ => format!("{entry:+}{letter}"),
            };
            let common = row[3].gcd(&PARTS);
            let shift = if row[3] == 0 { String::new() } else { format!("+{}/{}", row[3] / common, PARTS / common) };
            row.iter()
                .zip(['x', 'y', 'z'])
                .map(term)
                .chain([shift])
                .collect::<String>()
                .trim_start_matches('+')
                .to_string()
        };
        self.0[element.index() as usize].map(coordinate).join(",")
    }

    fn parse(&self, _: &Representation, text: &str) -> Result<Element, String> {
        let map = operation(text).map_err(|fault| fault.cause)?;
        let number = self.0.iter().position(|own| *own == map);
        number.map(|number| Element::Index(number as u32)).ok_or_else(|| format!("{text} is not in the group"))
    }
}
