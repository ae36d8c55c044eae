//! How much the readers accept. docs/formats.md states each of these.

use super::error::Parsed;
pub(super) use crate::group::limits::{COSETS, DEGREE, DIMENSION, LETTERS, WORD_LENGTH};

/// Bytes in one file.
pub(crate) const FILE_BYTES: u64 = 2 << 30;
/// Bytes in a spreadsheet once it is unpacked.
pub(super) const UNPACKED_BYTES: u64 = 512 << 20;
/// Rows of a multiplication table.
pub(super) const TABLE_ORDER: usize = 16_384;
/// Numbers that all the values of one expression hold together.
pub(super) const VALUE_WEIGHT: usize = 1 << 27;
/// Names, numbers and operations in one statement. A list of small numbers, or a permutation, counts as one.
pub(super) const TERMS: usize = 1 << 21;
/// Characters of a statement that is not run, which are kept to be shown.
pub(super) const QUOTED_STATEMENT: usize = 1 << 10;
/// Brackets inside brackets.
pub(super) const NESTING: usize = 64;
/// Decimal digits of a polycyclic code, which is the only integer that need not fit in 64 bits.
pub(super) const INTEGER_DIGITS: usize = 200_000;
/// Earlier definitions that one group may depend on.
pub(super) const DEFINITIONS: usize = 1_000;

/// Refuses `amount` of `what` if it is past `limit`.
pub(super) fn check<T: PartialOrd + std::fmt::Display>(what: &str, amount: T, limit: T) -> Parsed<()> {
    Ok(crate::group::limits::check(what, amount, limit)?)
}
