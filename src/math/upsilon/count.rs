//! Counts Υ with a segmented sieve.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use rayon::prelude::*;

use super::{exclusion, is_small};
use crate::math::Factored;
use crate::run::{Context, Run, Stop};

/// Up to here condition (d) excludes nothing that the sieve sees: it would need a product of too many primes.
const MAX_COUNTED: u64 = 100_000_000_000;

/// From here on a prime above √n is above log n, so it divides no small prime power less one.
const SIEVE_FROM: u64 = 1 << 10;

const SEGMENT: u64 = 1 << 15;

/// How many of 3..=`limit` lie in Υ.
pub(crate) fn count_up_to(limit: u64, ctx: &Context) -> Run<u64> {
    if limit > MAX_COUNTED {
        return Err(Stop::TooLarge(format!("Υ is counted up to {MAX_COUNTED} at most")));
    }
    ctx.phase("sieve")?;
    let mut total =
        (3..=limit.min(SIEVE_FROM - 1)).filter(|&n| exclusion(&(&Factored::of(n)).into()).is_none()).count() as u64;
    let done = AtomicU64::new(0);
    for log in SIEVE_FROM.ilog2()..=limit.max(1).ilog2() {
        let (start, end) = (1u64 << log, (limit + 1).min(2 << log));
        let sieve = Sieve::new(log.into(), end);
        let segment = |index: u64| {
            ctx.checkpoint()?;
            let range = start + index * SEGMENT..end.min(start + (index + 1) * SEGMENT);
            ctx.progress(done.fetch_add(range.end - range.start, Ordering::Relaxed), Some(limit as f64));
            Ok(sieve.count(range))
        };
        total += (0..(end - start).div_ceil(SEGMENT)).into_par_iter().map(segment).sum::<Run<u64>>()?;
    }
    Ok(total)
}

/// What decides membership for the numbers of one bit length.
#[derive(Default)]
struct Sieve {
    /// No multiple of one of these is in Υ.
    forbidden: Vec<u64>,
    /// The powers of primes up to √n that may divide a member, each with its prime.
    allowed: Vec<(u64, u64)>,
    /// The primes above log log n and up to √n, which must not divide the remaining prime less one.
    large: Vec<Divisor>,
}

impl Sieve {
    fn new(log: u64, end: u64) -> Self {
        let mut sieve = Self::default();
        for prime in crate::math::primes::primes_to(end.isqrt() + 1) {
            let most = if is_small(prime, log) { log.ilog(prime) } else { 1 };
            sieve.forbidden.push(prime.pow(most + 1));
            for power in (1..=most).map(|exponent| prime.pow(exponent)) {
                sieve.allowed.push((power, prime));
                let below = Factored::of(power - 1);
                sieve.forbidden.extend(below.primes().filter(|&p| !is_small(p, log)).map(|p| p * power));
            }
            if !is_small(prime, log) {
                sieve.large.push(Divisor::new(prime));
            }
        }
        sieve
    }

    fn count(&self, range: Range<u64>) -> u64 {
        let length = (range.end - range.start) as usize;
        let multiples =
            |step: u64| ((range.start.next_multiple_of(step) - range.start) as usize..length).step_by(step as usize);
        // Floating point is exact here, and divides much faster than integers do.
        let mut smooth = vec![1.0; length];
        for &(power, prime) in &self.allowed {
            multiples(power).for_each(|at| smooth[at] *= prime as f64);
        }
        let remaining: Vec<i64> =
            (range.start as i64..).zip(smooth).map(|(n, part)| (n as f64 / part) as i64).collect();
        let mut member = vec![true; length];
        for divisor in &self.large {
            multiples(divisor.value).for_each(|at| member[at] &= !divisor.divides_positive(remaining[at] as u64 - 1));
        }
        for &step in &self.forbidden {
            multiples(step).for_each(|at| member[at] = false);
        }
        member.into_iter().map(u64::from).sum()
    }
}

/// An odd number, with what tests divisibility by it in one multiplication.
struct Divisor {
    value: u64,
    inverse: u64,
    largest_quotient: u64,
}

impl Divisor {
    fn new(value: u64) -> Self {
        let inverse = (0..5).fold(value, |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(value.wrapping_mul(x))));
        Self { value, inverse, largest_quotient: u64::MAX / value }
    }

    /// False for zero.
    fn divides_positive(&self, n: u64) -> bool {
        n.wrapping_mul(self.inverse).wrapping_sub(1) < self.largest_quotient
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_match_the_known_values() {
        let count = |limit| count_up_to(limit, &Context::new()).unwrap();
        assert_eq!((count(0), count(1000), count(1_000_000)), (0, 695, 738_124));
    }

    #[test]
    fn the_sieve_agrees_with_the_definition() {
        for start in [SIEVE_FROM, 1 << 16, 100_000_000, (1 << 32) + 12_345, MAX_COUNTED - 1000] {
            let range = start..start + 1000;
            let expected = range.clone().filter(|&n| exclusion(&(&Factored::of(n)).into()).is_none()).count() as u64;
            assert_eq!(Sieve::new(start.ilog2().into(), range.end).count(range), expected, "from {start}");
        }
    }

    #[test]
    fn a_count_can_be_refused_or_cancelled() {
        let ctx = Context::new();
        assert!(matches!(count_up_to(u64::MAX, &ctx), Err(Stop::TooLarge(_))));
        ctx.cancel();
        assert_eq!(count_up_to(MAX_COUNTED, &ctx), Err(Stop::Cancelled));
    }
}
