//! Primes of up to 64 bits: testing, listing and factoring.

use num_integer::Integer;

use super::modular::{mul_mod, pow_mod};

/// No composite below 3·10²³ is a strong probable prime to all of these (Sorenson and Webster).
const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Factors below this are found sooner by trial division than by the rho method.
const TRIAL_LIMIT: u64 = 1 << 9;

pub(crate) fn is_prime(n: u64) -> bool {
    if let Some(&divisor) = WITNESSES.iter().find(|&&p| n.is_multiple_of(p)) {
        return n == divisor;
    }
    // A composite that is left is at least the square of the next prime.
    if n < 41 * 41 {
        return n > 1;
    }
    let twos = (n - 1).trailing_zeros();
    WITNESSES.iter().all(|&witness| {
        let start = pow_mod(witness, (n - 1) >> twos, n);
        let squares = std::iter::successors(Some(start), |&x| Some(mul_mod(x, x, n)));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// The primes up to and including `limit`, by the sieve of Eratosthenes.
pub(super) fn primes_to(limit: u64) -> Vec<u64> {
    let (mut is_composite, mut primes) = (vec![false; limit as usize + 1], Vec::new());
    for n in 2..is_composite.len() {
        if !is_composite[n] {
            primes.push(n as u64);
            is_composite.iter_mut().step_by(n).for_each(|multiple| *multiple = true);
        }
    }
    primes
}

/// The primes of a positive `n`, with repeats and in no order.
pub(super) fn prime_factors(mut n: u64) -> Vec<u64> {
    let (mut primes, mut divisor) = (Vec::new(), 2);
    while divisor < TRIAL_LIMIT && divisor * divisor <= n {
        if n.is_multiple_of(divisor) {
            primes.push(divisor);
            n /= divisor;
        } else {
            divisor += 1 + divisor % 2;
        }
    }
    let mut pending = Vec::from_iter((n > 1).then_some(n));
    while let Some(part) = pending.pop() {
        if part < divisor * divisor || is_prime(part) {
            primes.push(part);
        } else {
            let factor = rho_divisor(part);
            pending.extend([factor, part / factor]);
        }
    }
    primes
}

/// A proper divisor of a composite with no small factor, by Pollard's rho method with Brent's search for the cycle.
fn rho_divisor(n: u64) -> u64 {
    /// Steps for each greatest common divisor, once a run is long enough not to pass both factors in one batch.
    const BATCH: u64 = 64;
    let run = |decrement: u64| {
        let (mut hare, mut tortoise, mut product) = (2, 0, 1);
        (1u64..).find_map(|step| {
            let square = mul_mod(hare, hare, n);
            hare = square.checked_sub(decrement).unwrap_or_else(|| n - (decrement - square));
            product = mul_mod(product, hare.abs_diff(tortoise), n);
            if step.is_power_of_two() {
                tortoise = hare;
            }
            (step < 4 * BATCH || step % BATCH == 0).then(|| product.gcd(&n)).filter(|&divisor| divisor > 1)
        })
    };
    let root = n.isqrt();
    if root * root == n {
        return root;
    }
    (3..n).filter_map(run).find(|&divisor| divisor < n).expect("some sequence separates the factors")
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::run::Context;

    #[test]
    fn the_test_agrees_with_the_sieve_and_rejects_strong_pseudoprimes() {
        assert_eq!(primes_to(20_011), (0..=20_011).filter(|&n| is_prime(n)).collect::<Vec<_>>());
        assert_eq!(primes_to(10_000).len(), 1229);
        assert!([2047, 3_215_031_751, 341_550_071_728_321, 3_825_123_056_546_413_051].iter().all(|&n| !is_prime(n)));
        assert!(is_prime((1 << 61) - 1) && is_prime(u64::MAX - 58));
    }

    #[test]
    fn factors_are_prime_and_multiply_back() {
        let mut rng = Context::new().rng(0);
        let awkward = [1, 521 * 521, 521 * 523, 521u64.pow(7), 2_097_143u64.pow(3), 4_294_967_291 * 4_294_967_279];
        let random = (0..2000).map(|turn| rng.random_range(1..=u64::MAX >> (turn % 64)));
        for n in awkward.into_iter().chain([u64::MAX]).chain(random) {
            let factors = prime_factors(n);
            assert!(factors.iter().all(|&p| is_prime(p)) && factors.iter().product::<u64>() == n, "{n}: {factors:?}");
        }
    }
}
