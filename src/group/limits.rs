//! The largest groups that are built. docs/formats.md states each of these.

use crate::run::{Run, Stop};

/// The largest point of a permutation, and the most vectors that a matrix group may act on.
pub(crate) const DEGREE: usize = 1_000_000;
/// Generators of a polycyclic presentation, which is the number of prime factors of the order.
pub(crate) const PC_GENERATORS: usize = 512;
/// Generators of a finite presentation. A polycyclic one may be written as one.
pub(crate) const LETTERS: usize = PC_GENERATORS;
/// Letters in all the relators of a presentation together.
pub(crate) const WORD_LENGTH: usize = 1 << 22;
/// Cosets alive at one time.
pub(crate) const COSETS: usize = 1 << 22;
/// Entries of a coset table, which lowers `COSETS` when there are many generators.
pub(crate) const COSET_ENTRIES: usize = 1 << 26;
/// Unknowns in one step of a p-quotient. Their equations take the square of this in memory.
pub(crate) const TAILS: usize = 1 << 13;
/// The prime of a p-quotient, which must be an exponent of a word.
pub(crate) const QUOTIENT_PRIME: u64 = i64::MAX as u64;
/// Rows of a matrix.
pub(crate) const DIMENSION: usize = 256;

/// Refuses `amount` of `what` if it is past `limit`.
pub(crate) fn check<T: PartialOrd + std::fmt::Display>(what: &str, amount: T, limit: T) -> Run<()> {
    if amount > limit { Err(Stop::TooLarge(format!("{what} is {amount}, past the limit of {limit}"))) } else { Ok(()) }
}
