//! The MeatAxe's text format, in which the ATLAS gives generators. A file's permutations or matrices generate one group.

use super::error::{Fault, Parsed, refuse};
use super::limits;
use super::script::spelling::{self, Style};
use super::session::Session;
use super::text::{excerpt, is_digits, offset_in};
use crate::group::matrix::Matrix;
use crate::group::{Group, Perm, PermGroup};
use crate::math::Ring;

enum Header {
    Permutations {
        degree: usize,
        count: usize,
    },
    /// Entries are single digits that need no spaces if `is_packed`. If `is_monomial`, a row is the place of its 1.
    Matrix {
        field: u64,
        size: usize,
        is_packed: bool,
        is_monomial: bool,
    },
}

fn header(line: &str) -> Option<Header> {
    let words: Vec<&str> = line.split([' ', '\t', '=']).filter(|word| !word.is_empty()).take(8).collect();
    let number = |word: &str| word.parse::<usize>().ok().filter(|&n| n > 0);
    let matrix = |field: &str, size: &str, is_packed: bool, is_monomial| {
        let field = number(field)? as u64;
        Some(Header::Matrix { field, size: number(size)?, is_packed: is_packed && field < 10, is_monomial })
    };
    match words[..] {
        ["12", "1", degree, count] => Some(Header::Permutations { degree: number(degree)?, count: number(count)? }),
        ["permutation", "degree", degree] => Some(Header::Permutations { degree: number(degree)?, count: 1 }),
        [mode @ ("1" | "2" | "3" | "4" | "5" | "6"), field, rows, columns] if rows == columns => {
            matrix(field, rows, mode == "1", mode == "2")
        }
        ["matrix", "field", field, "rows", rows, "cols", columns] if rows == columns => {
            matrix(field, rows, true, false)
        }
        _ => None,
    }
}

/// A table of order 4 also starts with four numbers, but has four lines like that.
pub(super) fn is_meataxe(head: &str) -> bool {
    let is_row = |line: &&str| line.split_whitespace().count() == 4;
    let first = head.lines().next().unwrap_or_default();
    let (rows, lines) =
        (head.lines().filter(is_row).count(), head.lines().filter(|line| !line.trim().is_empty()).count());
    header(first).is_some()
        && lines > 1
        && (!first.starts_with(|c: char| c.is_ascii_digit()) || rows != 4 || lines != 4)
}

pub(super) fn read(text: &str, session: &Session) -> Parsed<Group> {
    let mut lines =
        text.lines().map(|line| line.split('#').next().unwrap_or(line)).filter(|line| !line.trim().is_empty());
    let (mut permutations, mut matrices, mut fields) = (Vec::new(), Vec::<Matrix>::new(), Vec::new());
    while let Some(line) = lines.next() {
        session.ctx.checkpoint()?;
        let at_header = |fault: Fault| fault.at(offset_in(text, line));
        match header(line)
            .ok_or_else(|| at_header(Fault::new(format!("expected a MeatAxe header, found {}", excerpt(line)))))?
        {
            Header::Permutations { degree, count } => {
                limits::check("the degree", degree, limits::DEGREE).map_err(at_header)?;
                let images = numbers(text, &mut lines, degree.saturating_mul(count), false).map_err(at_header)?;
                permutations
                    .extend(images.chunks(degree).map(permutation).collect::<Parsed<Vec<_>>>().map_err(at_header)?);
            }
            Header::Matrix { field, size, is_packed, is_monomial } => {
                limits::check("the dimension", size, limits::DIMENSION).map_err(at_header)?;
                let entries = numbers(text, &mut lines, if is_monomial { size } else { size * size }, is_packed)
                    .map_err(at_header)?;
                matrices.push(square(&entries, size, field, is_monomial).map_err(at_header)?);
                fields.push(field);
            }
        }
    }
    fields.dedup();
    match fields[..] {
        [] => Ok(Group::from_permutations(PermGroup::new(1, permutations, session.ctx)?)),
        [field] if permutations.is_empty() => {
            Ok(spelling::matrix_group(&Ring::field(field)?, &matrices, Style::default(), session.ctx)?.0)
        }
        _ => refuse!("the file mixes permutations and matrices, or matrices over different fields"),
    }
}

/// Whole lines that hold `count` numbers in all.
fn numbers<'a>(
    text: &str,
    lines: &mut impl Iterator<Item = &'a str>,
    count: usize,
    is_packed: bool,
) -> Parsed<Vec<u32>> {
    let mut numbers = Vec::new();
    while numbers.len() < count
        && let Some(line) = lines.next()
    {
        for word in line.split_whitespace() {
            match word.parse() {
                _ if is_packed && is_digits(word) => numbers.extend(word.bytes().map(|digit| u32::from(digit - b'0'))),
                Ok(number) => numbers.push(number),
                Err(_) => {
                    return Err(
                        Fault::new(format!("expected a number, found {}", excerpt(word))).at(offset_in(text, word))
                    );
                }
            }
        }
    }
    if numbers.len() != count {
        refuse!("this MeatAxe header calls for {count} numbers, but {} follow", numbers.len());
    }
    Ok(numbers)
}

fn permutation(images: &[u32]) -> Parsed<Perm> {
    let images = images.iter().map(|image| image.wrapping_sub(1)).collect();
    Perm::from_images(images).ok_or_else(|| Fault::new("the images repeat a point or have one out of range"))
}

/// The MeatAxe numbers a field's elements just as [`Ring`] does.
fn square(entries: &[u32], size: usize, field: u64, is_monomial: bool) -> Parsed<Matrix> {
    if is_monomial {
        let row = |&image: &u32| (0..size as u32).map(|column| (column == image).into()).collect();
        return Ok(permutation(entries)?.images().iter().map(row).collect());
    }
    if let Some(entry) = entries.iter().find(|&&entry| u64::from(entry) >= field) {
        refuse!("{entry} is not an element of the field with {field} elements");
    }
    Ok(entries.chunks(size).map(|row| row.iter().copied().map(i64::from).collect()).collect())
}
