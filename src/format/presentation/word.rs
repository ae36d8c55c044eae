//! Elements of a free group.

use crate::format::error::{Fault, Parsed};
use crate::format::limits;
use crate::group::GroupOps;

/// A freely reduced word, as letters with their exponents.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::format) struct Word(Vec<(usize, i64)>);

impl Word {
    pub(in crate::format) fn letter(letter: usize) -> Self {
        Self(vec![(letter, 1)])
    }

    pub(in crate::format) fn from_syllables(syllables: impl IntoIterator<Item = (usize, i64)>) -> Parsed<Self> {
        syllables.into_iter().try_fold(Self::default(), Self::then)
    }

    pub(in crate::format) fn syllables(&self) -> &[(usize, i64)] {
        &self.0
    }

    fn then(mut self, (letter, exponent): (usize, i64)) -> Parsed<Self> {
        let before = self.0.pop_if(|last| last.0 == letter).map_or(0, |(_, before)| before);
        let exponent = checked(before.checked_add(exponent))?;
        if exponent != 0 {
            self.0.push((letter, exponent));
        }
        limits::check("the length of a word", self.0.len(), limits::WORD_LENGTH)?;
        Ok(self)
    }

    pub(in crate::format) fn times(self, other: &Self) -> Parsed<Self> {
        other.0.iter().copied().try_fold(self, Self::then)
    }

    pub(in crate::format) fn inverse(&self) -> Self {
        Self(self.0.iter().rev().map(|&(letter, exponent)| (letter, -exponent)).collect())
    }

    pub(in crate::format) fn power(&self, exponent: i64) -> Parsed<Self> {
        match self.0[..] {
            [] => Ok(Self::default()),
            [(letter, own)] => Self::from_syllables([(letter, checked(own.checked_mul(exponent))?)]),
            _ => {
                let length = u128::from(exponent.unsigned_abs()) * self.0.len() as u128;
                limits::check("the length of a word", length, limits::WORD_LENGTH as u128)?;
                let base = if exponent < 0 { self.inverse() } else { self.clone() };
                (0..exponent.unsigned_abs()).try_fold(Self::default(), |power, _| power.times(&base))
            }
        }
    }

    /// y⁻¹xy.
    pub(in crate::format) fn conjugate(&self, by: &Self) -> Parsed<Self> {
        by.inverse().times(self)?.times(by)
    }

    /// x⁻¹y⁻¹xy.
    pub(in crate::format) fn commutator(&self, other: &Self) -> Parsed<Self> {
        self.inverse().times(&self.conjugate(other)?)
    }

    pub(in crate::format) fn evaluate<G: GroupOps>(&self, group: &G, letters: &[G::Element]) -> G::Element {
        self.0.iter().fold(group.identity(), |product, &(letter, exponent)| {
            let power = group.pow(&letters[letter], exponent.unsigned_abs());
            group.mul(&product, &if exponent < 0 { group.inv(&power) } else { power })
        })
    }

    /// As in `a^2*b^-1`.
    pub(in crate::format) fn spell(&self, names: &[String]) -> String {
        let syllable = |&(letter, exponent): &(usize, i64)| match exponent {
            1 => names[letter].clone(),
            _ => format!("{}^{exponent}", names[letter]),
        };
        if self.0.is_empty() { "1".into() } else { self.0.iter().map(syllable).collect::<Vec<_>>().join("*") }
    }
}

/// Leaves out the one exponent that has no negative.
fn checked(exponent: Option<i64>) -> Parsed<i64> {
    exponent
        .filter(|&exponent| exponent != i64::MIN)
        .ok_or_else(|| Fault::new("an exponent is past the limit of 63 bits"))
}
