//! Arithmetic modulo a 64-bit integer, and prime fields.

use rand::RngExt;

#[inline]
pub(crate) fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % modulus,
        None => (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64,
    }
}

pub(crate) fn pow_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
    power(1 % modulus, &(base % modulus), exponent, |&a, &b| mul_mod(a, b, modulus))
}

/// `None` unless `a` is coprime to `modulus`.
fn inv_mod(a: u64, modulus: u64) -> Option<u64> {
    // Euclid's coefficients alternate in sign, so their sizes add.
    let (mut remainders, mut sizes, mut is_negative) = ((modulus, a), (0u64, 1u64), false);
    while remainders.1 > 1 {
        let (quotient, rest) = (remainders.0 / remainders.1, remainders.0 % remainders.1);
        (remainders, sizes) = ((remainders.1, rest), (sizes.1, sizes.0 + quotient * sizes.1));
        is_negative = !is_negative;
    }
    (remainders.1 == 1).then(|| if is_negative { modulus - sizes.1 } else { sizes.1 })
}

/// `base` to the power `exponent` in any monoid, by squaring.
pub(crate) fn power<T: Clone>(one: T, base: &T, exponent: u64, mul: impl Fn(&T, &T) -> T) -> T {
    let Some(top) = exponent.checked_ilog2() else { return one };
    (0..top).rev().fold(base.clone(), |partial, bit| {
        let square = mul(&partial, &partial);
        if exponent >> bit & 1 == 1 { mul(&square, base) } else { square }
    })
}

/// The field F_p. Its elements are the integers below p.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Field(u64);

impl Field {
    pub(crate) fn new(prime: u64) -> Self {
        Self(prime)
    }

    pub(crate) fn prime(self) -> u64 {
        self.0
    }

    #[inline]
    pub(crate) fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.0 - b)
    }

    #[inline]
    pub(crate) fn sub(self, a: u64, b: u64) -> u64 {
        if a >= b { a - b } else { a + (self.0 - b) }
    }

    #[inline]
    pub(crate) fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline]
    pub(crate) fn mul(self, a: u64, b: u64) -> u64 {
        mul_mod(a, b, self.0)
    }

    /// The inverse of a non-zero element.
    pub(crate) fn inv(self, a: u64) -> u64 {
        if a == 1 { 1 } else { inv_mod(a, self.0).expect("only zero has no inverse") }
    }

    /// Whether `a` is a square. Zero is one.
    pub(crate) fn is_square(self, a: u64) -> bool {
        a == 0 || pow_mod(a, self.0 / 2, self.0) == 1
    }

    pub(crate) fn random(self, rng: &mut impl RngExt) -> u64 {
        rng.random_range(0..self.0)
    }

    /// `target += scalar · source`.
    pub(crate) fn add_multiple(self, target: &mut [u64], scalar: u64, source: &[u64]) {
        let pairs = target.iter_mut().zip(source);
        match scalar {
            0 => {}
            1 => pairs.for_each(|(t, &s)| *t = self.add(*t, s)),
            _ if scalar == self.0 - 1 => pairs.for_each(|(t, &s)| *t = self.sub(*t, s)),
            _ => pairs.filter(|(_, s)| **s != 0).for_each(|(t, &s)| *t = self.add(*t, self.mul(scalar, s))),
        }
    }

    pub(crate) fn scale(self, vector: &mut [u64], scalar: u64) {
        vector.iter_mut().for_each(|entry| *entry = self.mul(*entry, scalar));
    }

    /// One square root, if there is any, by Tonelli and Shanks's method.
    pub(crate) fn sqrt(self, a: u64) -> Option<u64> {
        let p = self.0;
        if a == 0 || p == 2 {
            return Some(a);
        }
        if !self.is_square(a) {
            return None;
        }
        let mut twos = (p - 1).trailing_zeros();
        let odd = (p - 1) >> twos;
        let mut unit = pow_mod((2..p).find(|&x| !self.is_square(x))?, odd, p);
        let (mut root, mut error) = (pow_mod(a, odd.div_ceil(2), p), pow_mod(a, odd, p));
        while error != 1 {
            let order_bits = (1..twos).find(|&k| pow_mod(error, 1 << k, p) == 1)?;
            let factor = pow_mod(unit, 1 << (twos - order_bits - 1), p);
            (twos, unit) = (order_bits, self.mul(factor, factor));
            (root, error) = (self.mul(root, factor), self.mul(error, unit));
        }
        Some(root)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inverses_and_roots_hold_up_to_the_largest_prime() {
        for p in [2, 3, 17, 257, 12_198_421, u64::MAX - 58] {
            let field = Field::new(p);
            for a in [1, p / 2, p - 1] {
                assert_eq!(field.mul(a, field.inv(a)), 1);
                assert_eq!(field.add(a, field.neg(a)), 0);
                let root = field.sqrt(field.mul(a, a)).unwrap();
                assert!(root == a || root == p - a);
            }
        }
        assert_eq!(Field::new(17).sqrt(3), None);
        assert_eq!(inv_mod(6, 9), None);
    }
}
