//! The dense set Υ of group orders, and isolated primes.
//!
//! Source: Dietrich and Wilson, "Group isomorphism is nearly-linear time for most orders", Definitions 2.2 and 2.3.
//! Logarithms are to base 2.

mod count;

use std::fmt;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

pub(crate) use count::count_up_to;

use super::Factorisation;
use super::factorise::spell_power;
use super::simple_groups::simple_groups_dividing;

/// The condition of Definition 2.3 that an order fails.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Exclusion {
    BelowThree,
    /// (a): a prime up to log log n has a power above log n.
    PowerTooLarge {
        prime: BigUint,
        exponent: u32,
    },
    /// (b): a larger prime divides `base`^`exponent` − 1.
    NotIsolated {
        prime: BigUint,
        base: BigUint,
        exponent: u32,
    },
    /// (c): the square of a larger prime divides n.
    Square {
        prime: BigUint,
    },
    /// (d): there are over 2 log log n larger primes.
    TooManyPrimes {
        count: usize,
    },
}

impl fmt::Display for Exclusion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BelowThree => write!(f, "Υ starts at 3"),
            Self::PowerTooLarge { prime, exponent } => {
                write!(f, "the factor {} exceeds log n", spell_power(prime, *exponent))
            }
            Self::NotIsolated { prime, base, exponent } => {
                write!(
                    f,
                    "{prime} exceeds log log n and is not isolated: it divides {} − 1",
                    spell_power(base, *exponent)
                )
            }
            Self::Square { prime } => write!(f, "{prime} exceeds log log n and its square divides n"),
            Self::TooManyPrimes { count } => write!(f, "{count} primes exceed log log n, which is over 2 log log n"),
        }
    }
}

/// Why `n` is not in Υ; `None` if it is.
pub(crate) fn exclusion(n: &Factorisation) -> Option<Exclusion> {
    let value = n.value();
    if value < BigUint::from(3u32) {
        return Some(Exclusion::BelowThree);
    }
    let log = value.bits() - 1;
    let mut large_primes = 0;
    for (prime, exponent) in n.factors() {
        if prime.to_u64().is_some_and(|prime| is_small(prime, log)) {
            if prime.pow(exponent) > log.into() {
                return Some(Exclusion::PowerTooLarge { prime: prime.clone(), exponent });
            }
        } else if exponent > 1 {
            return Some(Exclusion::Square { prime: prime.clone() });
        } else if let Some((base, exponent)) = neighbour(n, prime) {
            return Some(Exclusion::NotIsolated { prime: prime.clone(), base: base.clone(), exponent });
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
pub(crate) fn isolated_primes(n: &Factorisation) -> Vec<BigUint> {
    n.factors().map(|(prime, _)| prime).filter(|prime| neighbour(n, prime).is_none()).cloned().collect()
}

/// The isolated primes that divide the order of no non-abelian simple group whose order divides `n`.
pub(crate) fn strongly_isolated_primes(n: &Factorisation) -> Vec<BigUint> {
    let simple = simple_groups_dividing(n);
    let mut primes = isolated_primes(n);
    primes.retain(|p| simple.iter().all(|group| !(&group.order % p).is_zero()));
    primes
}

/// Whether `prime` ≤ log log n, decided exactly from `log` = ⌊log n⌋.
fn is_small(prime: u64, log: u64) -> bool {
    prime <= log.ilog2().into()
}

/// The q and k of a prime power q^k that divides `n` and is 1 modulo `prime`.
fn neighbour<'a>(n: &'a Factorisation, prime: &BigUint) -> Option<(&'a BigUint, u32)> {
    n.factors().find_map(|(base, most)| {
        let mut power = BigUint::one();
        let is_one = |_: &u32| {
            power = &power * base % prime;
            power.is_one()
        };
        (1..=most).find(is_one).map(|exponent| (base, exponent))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::Factored;

    fn factors(n: u64) -> Factorisation {
        (&Factored::of(n)).into()
    }

    #[test]
    fn the_papers_example_of_isolation() {
        let has_31 = |n: u64| isolated_primes(&factors(n)).contains(&31u8.into());
        assert!(has_31(16 * 25 * 31));
        assert!(!has_31(32 * 25 * 31));
        assert!(!has_31(16 * 125 * 31));
    }

    #[test]
    fn a_simple_group_spoils_strong_isolation() {
        let n = factors(60 * 13);
        assert_eq!(isolated_primes(&n), [5u8.into(), 13u8.into()]);
        assert_eq!(strongly_isolated_primes(&n), [13u8.into()]);
    }

    #[test]
    fn each_condition_is_named() {
        let why = |n: u64| exclusion(&factors(n));
        assert_eq!(why(20), None);
        assert_eq!(why(1024), Some(Exclusion::PowerTooLarge { prime: 2u8.into(), exponent: 10 }));
        assert_eq!(why(55), Some(Exclusion::NotIsolated { prime: 5u8.into(), base: 11u8.into(), exponent: 1 }));
        assert_eq!(why(50), Some(Exclusion::Square { prime: 5u8.into() }));
    }
}
