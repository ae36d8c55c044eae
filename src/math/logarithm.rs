//! Discrete logarithms: Pohlig and Hellman's reduction to prime order, then baby steps and giant steps.
//!
//! The cost is about √r multiplications for the largest prime r that divides the order of the base.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Factored, power};
use crate::run::{Context, Run, Stop};

/// Bounds the memory; beyond it there are more giant steps than baby steps.
const MOST_BABY_STEPS: u64 = 1 << 20;

/// The multiplication of a group.
pub(crate) struct Multiplication<T, F> {
    pub one: T,
    pub mul: F,
}

impl<T: Clone + Eq + Hash, F: Fn(&T, &T) -> T> Multiplication<T, F> {
    /// The least e with `base`^e = `target`, if there is one. `order` is the exact order of `base`.
    pub(crate) fn logarithm(&self, base: &T, order: &Factored, target: &T, ctx: &Context) -> Run<Option<u64>> {
        let n = order.to_u64().ok_or_else(|| Stop::TooLarge("a discrete logarithm is past 64 bits".into()))?;
        // The logarithm is `known` modulo `modulus`, and gains one prime digit at a time.
        let (mut known, mut modulus) = (0, 1);
        for &(prime, exponent) in order.factors() {
            let root = self.pow(base, n / prime);
            for _ in 0..exponent {
                let rest = self.pow(&(self.mul)(target, &self.pow(base, n - known)), n / modulus / prime);
                let Some(digit) = self.prime_logarithm(&root, prime, rest, ctx)? else { return Ok(None) };
                known += digit * modulus;
                modulus *= prime;
            }
        }
        Ok((self.pow(base, known) == *target).then_some(known))
    }

    fn prime_logarithm(&self, base: &T, prime: u64, mut target: T, ctx: &Context) -> Run<Option<u64>> {
        if target == self.one || target == *base {
            return Ok(Some(u64::from(target != self.one)));
        }
        if self.pow(&target, prime) != self.one {
            return Ok(None);
        }
        let stride = prime.isqrt().min(MOST_BABY_STEPS);
        let (mut babies, mut x) = (FxHashMap::default(), self.one.clone());
        for step in 0..stride {
            ctx.tick(step as usize)?;
            let next = (self.mul)(&x, base);
            babies.insert(std::mem::replace(&mut x, next), step);
        }
        let giant = self.pow(base, prime - stride);
        for step in 0..prime.div_ceil(stride) {
            ctx.tick(step as usize)?;
            if let Some(baby) = babies.get(&target) {
                return Ok(Some(step * stride + baby));
            }
            target = (self.mul)(&target, &giant);
        }
        Ok(None)
    }

    fn pow(&self, x: &T, exponent: u64) -> T {
        power(self.one.clone(), x, exponent, &self.mul)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::{mul_mod, pow_mod};

    #[test]
    fn logarithms_invert_powers_and_refuse_outsiders() {
        let ctx = Context::new();
        for p in [17, 22_697, 12_198_421, 4_294_967_311] {
            let (group, base) = (Multiplication { one: 1, mul: |&a: &u64, &b: &u64| mul_mod(a, b, p) }, 9);
            let mut order = Factored::of(p - 1);
            for prime in Factored::of(p - 1).primes().map(Factored::of) {
                while order.over(&prime) != order && pow_mod(base, order.over(&prime).to_u64().unwrap(), p) == 1 {
                    order = order.over(&prime);
                }
            }
            for exponent in [0, 1, 5, p / 3] {
                let found = group.logarithm(&base, &order, &pow_mod(base, exponent, p), &ctx).unwrap();
                assert_eq!(found, Some(exponent % order.to_u64().unwrap()));
            }
            let non_square = (2..p).find(|&x| pow_mod(x, p / 2, p) != 1).unwrap();
            assert_eq!(group.logarithm(&base, &order, &non_square, &ctx), Ok(None));
        }
    }
}
