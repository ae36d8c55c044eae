//! Factors integers of any size whose primes fit 64 bits.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::Factored;
use crate::run::{Context, Run};

/// Factors a positive `n` by Pollard's rho method; `None` if a part above 64 bits resists a bounded number of steps.
pub(crate) fn factorise(mut n: BigUint, ctx: &Context) -> Run<Option<Factored>> {
    let mut found = Factored::one();
    for p in num_prime::nt_funcs::primes(1 << 12) {
        while (&n % p).is_zero() {
            n /= p;
            found = found.times(&Factored::of(p));
        }
    }
    let mut pending = vec![n];
    while let Some(n) = pending.pop() {
        if let Some(small) = n.to_u64() {
            found = found.times(&Factored::of(small));
        } else if let Some(divisor) = rho_divisor(&n, ctx)? {
            pending.extend([&n / &divisor, divisor]);
        } else {
            return Ok(None);
        }
    }
    Ok(Some(found))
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
