//! Factors integers of any size.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
use rand::RngExt;

use super::primes::primes_to;
use super::{Factored, superscript};
use crate::run::{Context, Run};

/// Primes below this are found by trial division.
const TRIAL_LIMIT: u64 = 1 << 12;

/// A composite passes the strong test for at most a quarter of all bases.
const PRIMALITY_ROUNDS: usize = 32;

/// Like [`Factored`], but its primes may pass 64 bits. Those are probable primes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Factorisation(BTreeMap<BigUint, u32>);

impl Factorisation {
    /// Factors a product of powers of positive numbers, one base at a time, by Pollard's rho method. Otherwise gives a
    /// composite part that resisted a bounded number of steps.
    pub(crate) fn of_product(powers: &[(BigUint, u32)], ctx: &Context) -> Run<Result<Self, BigUint>> {
        let (mut found, mut pending) = (Self::default(), powers.to_vec());
        let mut divisors: Vec<BigUint> = primes_to(TRIAL_LIMIT).into_iter().map(BigUint::from).collect();
        // The smallest comes first, since its primes may divide the others.
        pending.sort_by(|x, y| y.cmp(x));
        while let Some((mut n, exponent)) = pending.pop() {
            ctx.checkpoint()?;
            for prime in &divisors {
                while (&n % prime).is_zero() {
                    n /= prime;
                    *found.0.entry(prime.clone()).or_default() += exponent;
                }
            }
            let new_primes = match n.to_u64() {
                Some(small) => Factored::of(small).repeated_primes().into_iter().map(BigUint::from).collect(),
                None if is_probable_prime(&n, ctx)? => vec![n],
                None => {
                    let Some(divisor) = rho_divisor(&n, ctx)? else { return Ok(Err(n)) };
                    pending.extend([(&n / &divisor, exponent), (divisor, exponent)]);
                    Vec::new()
                }
            };
            new_primes.iter().for_each(|prime| *found.0.entry(prime.clone()).or_default() += exponent);
            divisors.extend(new_primes);
        }
        Ok(Ok(found))
    }

    /// By ascending prime.
    pub(crate) fn factors(&self) -> impl Iterator<Item = (&BigUint, u32)> {
        self.0.iter().map(|(prime, &exponent)| (prime, exponent))
    }

    pub(crate) fn value(&self) -> BigUint {
        self.factors().map(|(prime, exponent)| prime.pow(exponent)).product()
    }

    /// As in `2³·3`.
    pub(crate) fn expanded(&self) -> String {
        let powers: Vec<String> = self.factors().map(|(prime, exponent)| spell_power(prime, exponent)).collect();
        if powers.is_empty() { "1".into() } else { powers.join("·") }
    }
}

impl From<&Factored> for Factorisation {
    fn from(n: &Factored) -> Self {
        Self(n.factors().iter().map(|&(prime, exponent)| (prime.into(), exponent)).collect())
    }
}

pub(super) fn spell_power(base: &BigUint, exponent: u32) -> String {
    if exponent == 1 { base.to_string() } else { format!("{base}{}", superscript(exponent.into())) }
}

/// Factors a positive `n`; `None` if a part resists, or a prime passes 64 bits.
pub(crate) fn factorise(n: BigUint, ctx: &Context) -> Run<Option<Factored>> {
    let Ok(found) = Factorisation::of_product(&[(n, 1)], ctx)? else { return Ok(None) };
    let repeated = found.factors().flat_map(|(prime, exponent)| std::iter::repeat_n(prime.to_u64(), exponent as usize));
    Ok(repeated.collect::<Option<Vec<u64>>>().map(Factored::from_primes))
}

/// The test of Miller and Rabin, for an odd number past 64 bits.
fn is_probable_prime(n: &BigUint, ctx: &Context) -> Run<bool> {
    let (minus_one, mut rng) = (n - 1u8, ctx.rng(0));
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    for _ in 0..PRIMALITY_ROUNDS {
        ctx.checkpoint()?;
        let start = BigUint::from(rng.random_range(2..u64::MAX)).modpow(&(&minus_one >> twos), n);
        let is_one = start.is_one();
        let squares = std::iter::successors(Some(start), |x| Some(x * x % n));
        if !is_one && !squares.take(twos as usize).any(|x| x == minus_one) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn rho_divisor(n: &BigUint, ctx: &Context) -> Run<Option<BigUint>> {
    const STEPS: u32 = 1 << 19;
    const BATCH: u32 = 16;
    if let Some(root) = (2..=8).map(|k| (n.nth_root(k), k)).find(|(root, k)| root.pow(*k) == *n) {
        return Ok(Some(root.0));
    }
    let (mut increment, mut hare, mut tortoise, mut product) =
        (1u32, BigUint::from(2u8), BigUint::zero(), BigUint::from(1u8));
    for step in 1..STEPS {
        hare = (&hare * &hare + increment) % n;
        product = product * (&hare + n - &tortoise) % n;
        if step.is_power_of_two() {
            tortoise = hare.clone();
        }
        if step % BATCH == 0 {
            ctx.checkpoint()?;
            match std::mem::replace(&mut product, 1u8.into()).gcd(n) {
                divisor if divisor == *n => increment += 1,
                divisor if divisor.bits() > 1 => return Ok(Some(divisor)),
                _ => {}
            }
        }
    }
    Ok(None)
}
