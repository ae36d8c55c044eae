//! Conway polynomials, found from their definition.
//!
//! The Conway polynomial of degree n over GF(p) is the least primitive one whose root z has z^((pⁿ−1)/(pᵐ−1)) as a root
//! of the Conway polynomial of degree m, for each m that divides n. Polynomials are compared by their coefficients from
//! the top down, with alternating signs. GAP, Magma, Sage and the MeatAxe all name field elements by these roots.

use crate::math::Factored;

/// Coefficients from the constant term up.
type Polynomial = Vec<u64>;

/// The coefficients below the leading 1.
pub(super) fn polynomial(p: u64, degree: u32) -> Polynomial {
    let units = p.pow(degree) - 1;
    let primes: Vec<u64> = Factored::of(units).primes().collect();
    let subfields: Vec<_> =
        (1..degree).filter(|&m| degree.is_multiple_of(m)).map(|m| (units / (p.pow(m) - 1), polynomial(p, m))).collect();
    let candidate = |rank: u64| {
        let coefficient =
            |i: u32| if (degree - i).is_multiple_of(2) { rank / p.pow(i) % p } else { (p - rank / p.pow(i) % p) % p };
        Quotient { p, lower: (0..degree).map(coefficient).collect() }
    };
    let is_conway = |ring: &Quotient| {
        let one = ring.constant(1);
        subfields.iter().all(|(exponent, lower)| ring.is_root(&ring.root_power(*exponent), lower))
            && ring.root_power(units) == one
            && primes.iter().all(|prime| ring.root_power(units / prime) != one)
    };
    (1..=units).map(candidate).find(is_conway).expect("every finite field has a Conway polynomial").lower
}

/// The powers z⁰, z¹, … of the Conway root, each as its coefficients read in base p.
pub(super) fn powers(p: u64, degree: u32) -> Vec<u32> {
    let ring = Quotient { p, lower: polynomial(p, degree) };
    let powers = std::iter::successors(Some(ring.constant(1)), |power| Some(ring.times_root(power)));
    powers
        .take(p.pow(degree) as usize - 1)
        .map(|power| power.iter().rev().fold(0, |code, c| code * p + c) as u32)
        .collect()
}

/// Polynomials over GF(p) modulo a monic one.
struct Quotient {
    p: u64,
    lower: Polynomial,
}

impl Quotient {
    fn constant(&self, value: u64) -> Polynomial {
        (0..self.lower.len()).map(|i| if i == 0 { value } else { 0 }).collect()
    }

    fn plus_multiple(&self, sum: impl IntoIterator<Item = u64>, factor: u64, other: &[u64]) -> Polynomial {
        sum.into_iter().zip(other).map(|(a, b)| (a + factor * b) % self.p).collect()
    }

    fn times_root(&self, a: &[u64]) -> Polynomial {
        self.plus_multiple(std::iter::once(0).chain(a.iter().copied()), self.p - a[a.len() - 1], &self.lower)
    }

    fn times(&self, a: &[u64], b: &[u64]) -> Polynomial {
        b.iter().rev().fold(self.constant(0), |sum, &c| self.plus_multiple(self.times_root(&sum), c, a))
    }

    fn root_power(&self, exponent: u64) -> Polynomial {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.constant(1), |power, bit| {
            let square = self.times(&power, &power);
            if exponent >> bit & 1 == 1 { self.times_root(&square) } else { square }
        })
    }

    fn is_root(&self, value: &[u64], lower: &[u64]) -> bool {
        let one = self.constant(1);
        lower.iter().rev().fold(one.clone(), |sum, &c| self.plus_multiple(self.times(&sum, value), c, &one))
            == self.constant(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_polynomials_are_those_that_gap_prints() {
        let known: [(u64, &[u64]); 8] = [
            (7, &[4]),
            (2, &[1, 1, 0, 1, 1, 0]),
            (2, &[1, 1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 0]),
            (2, &[1, 0, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]),
            (3, &[2, 2, 1, 0, 2, 0]),
            (5, &[2, 4, 4, 0]),
            (7, &[4, 0, 6]),
            (251, &[6, 242]),
        ];
        known.into_iter().for_each(|(p, lower)| assert_eq!(polynomial(p, lower.len() as u32), lower));
    }
}
