//! The dense set Υ of group orders, and isolated primes.
//!
//! Source: Dietrich and Wilson, "Group isomorphism is nearly-linear time for most orders", Definitions 2.2 and 2.3.
//! Logarithms are to base 2.

mod count;

use std::fmt;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

pub(crate) use count::count_up_to;

use super::{Factored, simple_groups_dividing};

/// The condition of Definition 2.3 that an order fails.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Exclusion {
    BelowThree,
    /// (a): a prime up to log log n has a power above log n.
    PowerTooLarge {
        prime: u64,
        exponent: u32,
    },
    /// (b): a larger prime divides `base`^`exponent` − 1.
    NotIsolated {
        prime: u64,
        base: u64,
        exponent: u32,
    },
    /// (c): the square of a larger prime divides n.
    Square {
        prime: u64,
    },
    /// (d): there are over 2 log log n larger primes.
    TooManyPrimes {
        count: usize,
    },
}

impl fmt::Display for Exclusion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = |p: u64, e: u32| Factored::from_primes((0..e).map(|_| p)).expanded();
        match *self {
            Self::BelowThree => write!(f, "Υ starts at 3"),
            Self::PowerTooLarge { prime, exponent } => write!(f, "the factor {} exceeds log n", power(prime, exponent)),
            Self::NotIsolated { prime, base, exponent } => {
                write!(f, "{prime} exceeds log log n and is not isolated: it divides {} − 1", power(base, exponent))
            }
            Self::Square { prime } => write!(f, "{prime} exceeds log log n and its square divides n"),
            Self::TooManyPrimes { count } => write!(f, "{count} primes exceed log log n, which is over 2 log log n"),
        }
    }
}

/// Why `n` is not in Υ; `None` if it is.
pub(crate) fn exclusion(n: &Factored) -> Option<Exclusion> {
    let value = n.value();
    if value < BigUint::from(3u32) {
        return Some(Exclusion::BelowThree);
    }
    let log = value.bits() - 1;
    let mut large_primes = 0;
    for &(prime, exponent) in n.factors() {
        if is_small(prime, log) {
            if prime.checked_pow(exponent).is_none_or(|power| power > log) {
                return Some(Exclusion::PowerTooLarge { prime, exponent });
            }
        } else if exponent > 1 {
            return Some(Exclusion::Square { prime });
        } else if let Some((base, exponent)) = neighbour(n, prime) {
            return Some(Exclusion::NotIsolated { prime, base, exponent });
        } else {
            large_primes += 1;
        }
    }
    let real_log = value.to_f64().filter(|v| v.is_finite()).map_or(log as f64, f64::log2);
    let too_many = match large_primes / 2 {
        half if large_primes % 2 == 0 => half as u32 > log.ilog2(),
        _ => large_primes as f64 > 2.0 * real_log.log2(),
    };
    too_many.then_some(Exclusion::TooManyPrimes { count: large_primes })
}

/// The primes of `n` that divide q^k − 1 for no prime power q^k > 1 that divides `n`.
pub(crate) fn isolated_primes(n: &Factored) -> Vec<u64> {
    n.primes().filter(|&p| neighbour(n, p).is_none()).collect()
}

/// The isolated primes that divide the order of no non-abelian simple group whose order divides `n`.
pub(crate) fn strongly_isolated_primes(n: &Factored) -> Vec<u64> {
    let simple = simple_groups_dividing(n);
    let mut primes = isolated_primes(n);
    primes.retain(|&p| simple.iter().all(|group| !(&group.order % p).is_zero()));
    primes
}

/// Whether `prime` ≤ log log n, decided exactly from `log` = ⌊log n⌋.
fn is_small(prime: u64, log: u64) -> bool {
    prime <= log.ilog2().into()
}

/// The q and k of a prime power q^k that divides `n` and is 1 modulo `prime`.
fn neighbour(n: &Factored, prime: u64) -> Option<(u64, u32)> {
    n.factors().iter().find_map(|&(base, most)| {
        let mut power = 1;
        let is_one = |_: &u32| {
            power = power * u128::from(base) % u128::from(prime);
            power == 1
        };
        (1..=most).find(is_one).map(|exponent| (base, exponent))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_papers_example_of_isolation() {
        let has_31 = |n: u64| isolated_primes(&Factored::of(n)).contains(&31);
        assert!(has_31(16 * 25 * 31));
        assert!(!has_31(32 * 25 * 31));
        assert!(!has_31(16 * 125 * 31));
    }

    #[test]
    fn a_simple_group_spoils_strong_isolation() {
        let n = Factored::of(60 * 13);
        assert_eq!(isolated_primes(&n), [5, 13]);
        assert_eq!(strongly_isolated_primes(&n), [13]);
    }

    #[test]
    fn each_condition_is_named() {
        let why = |n: u64| exclusion(&Factored::of(n));
        assert_eq!(why(20), None);
        assert_eq!(why(1024), Some(Exclusion::PowerTooLarge { prime: 2, exponent: 10 }));
        assert_eq!(why(55), Some(Exclusion::NotIsolated { prime: 5, base: 11, exponent: 1 }));
        assert_eq!(why(50), Some(Exclusion::Square { prime: 5 }));
    }
}
