//! How much the readers accept. docs/formats.md states each of these.

use super::error::{Fault, Parsed};

/// Bytes in one file.
pub(crate) const FILE_BYTES: u64 = 2 << 30;
/// Bytes in a spreadsheet once it is unpacked.
pub(super) const UNPACKED_BYTES: u64 = 512 << 20;
/// Rows of a multiplication table.
pub(super) const TABLE_ORDER: usize = 16_384;
/// The largest point of a permutation, and the most vectors that a matrix group may act on.
pub(super) const DEGREE: usize = 1_000_000;
/// Numbers that all the values of one expression hold together.
pub(super) const VALUE_WEIGHT: usize = 1 << 27;
/// Brackets inside brackets.
pub(super) const NESTING: usize = 64;
/// Decimal digits of a polycyclic code, which is the only integer that need not fit in 64 bits.
pub(super) const INTEGER_DIGITS: usize = 200_000;
/// Generators of a polycyclic presentation, which is the number of prime factors of the order.
pub(super) const PC_GENERATORS: usize = 256;
/// Generators of a finite presentation.
pub(super) const LETTERS: usize = 256;
/// Letters in all the relators of a presentation together.
pub(super) const WORD_LENGTH: usize = 1 << 22;
/// Cosets alive at one time.
pub(super) const COSETS: usize = 1 << 22;
/// Entries of a coset table, which lowers `COSETS` when there are many generators.
pub(super) const COSET_ENTRIES: usize = 1 << 26;
/// Rows of a matrix.
pub(super) const DIMENSION: usize = 256;
/// Elements of a finite field that is not a prime field.
pub(super) const FIELD_SIZE: u64 = 1 << 16;
/// The modulus of a matrix ring.
pub(super) const MODULUS: u64 = (1 << 31) - 1;
/// Earlier definitions that one group may depend on.
pub(super) const DEFINITIONS: usize = 1_000;

/// Refuses `amount` of `what` if it is past `limit`.
pub(super) fn check<T: PartialOrd + std::fmt::Display>(what: &str, amount: T, limit: T) -> Parsed<()> {
    if amount > limit { Err(Fault::new(format!("{what} is {amount}, past the limit of {limit}"))) } else { Ok(()) }
}
