//! Positive integers with their prime factors.

use std::fmt;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// A positive integer as prime powers, by ascending prime.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Factored(Vec<(u64, u32)>);

impl Factored {
    pub(crate) fn one() -> Self {
        Self::default()
    }

    /// Factors `n`; zero counts as one.
    pub(crate) fn of(n: u64) -> Self {
        Self::from_primes(super::primes::prime_factors(n.max(1)))
    }

    /// The product of `primes`, which may repeat.
    pub(crate) fn from_primes(primes: impl IntoIterator<Item = u64>) -> Self {
        let mut product = Self::one();
        primes.into_iter().for_each(|p| product.multiply_by(p, 1));
        product
    }

    pub(crate) fn factors(&self) -> &[(u64, u32)] {
        &self.0
    }

    pub(crate) fn primes(&self) -> impl DoubleEndedIterator<Item = u64> + '_ {
        self.0.iter().map(|&(p, _)| p)
    }

    /// Each prime as often as it divides the number.
    pub(crate) fn repeated_primes(&self) -> Vec<u64> {
        self.0.iter().flat_map(|&(p, e)| std::iter::repeat_n(p, e as usize)).collect()
    }

    pub(crate) fn exponent(&self, prime: u64) -> u32 {
        self.0.iter().find(|&&(p, _)| p == prime).map_or(0, |&(_, e)| e)
    }

    /// The largest divisor whose primes all satisfy `keep`.
    pub(crate) fn part(&self, keep: impl Fn(u64) -> bool) -> Self {
        Self(self.0.iter().copied().filter(|&(p, _)| keep(p)).collect())
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let mut product = self.clone();
        other.0.iter().for_each(|&(p, e)| product.multiply_by(p, e));
        product
    }

    /// This number over its greatest common divisor with `other`.
    pub(crate) fn over(&self, other: &Self) -> Self {
        let reduced = self.0.iter().map(|&(p, e)| (p, e.saturating_sub(other.exponent(p))));
        Self(reduced.filter(|&(_, e)| e > 0).collect())
    }

    pub(crate) fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn is_cube_free(&self) -> bool {
        self.0.iter().all(|&(_, e)| e < 3)
    }

    pub(crate) fn value(&self) -> BigUint {
        self.0.iter().map(|&(p, e)| BigUint::from(p).pow(e)).product()
    }

    pub(crate) fn to_u64(&self) -> Option<u64> {
        self.value().to_u64()
    }

    /// As in `2³·3`.
    pub(crate) fn expanded(&self) -> String {
        let power = |&(p, e): &(u64, u32)| if e == 1 { p.to_string() } else { format!("{p}{}", superscript(e.into())) };
        if self.is_one() { "1".into() } else { self.0.iter().map(power).collect::<Vec<_>>().join("·") }
    }

    fn multiply_by(&mut self, prime: u64, exponent: u32) {
        match self.0.binary_search_by_key(&prime, |&(p, _)| p) {
            Ok(at) => self.0[at].1 += exponent,
            Err(at) => self.0.insert(at, (prime, exponent)),
        }
    }
}

/// The decimal value.
impl fmt::Display for Factored {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value().fmt(f)
    }
}

pub(crate) fn superscript(n: u64) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    n.to_string().bytes().map(|digit| DIGITS[usize::from(digit - b'0')]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_keeps_the_factors() {
        let n = Factored::of(360);
        assert_eq!(n.expanded(), "2³·3²·5");
        assert_eq!(n.over(&Factored::of(45)).to_string(), "8");
        assert_eq!(n.times(&Factored::from_primes([7, 2])), Factored::of(5040));
        assert_eq!(n.part(|p| p > 2).to_u64(), Some(45));
    }
}
