//! What every kind of group can do.

use std::fmt::Debug;
use std::hash::Hash;

use num_bigint::BigUint;

/// A group as a black box. Products act from left to right, as in GAP.
pub(crate) trait GroupOps {
    type Element: Clone + Debug + Eq + Hash;

    fn identity(&self) -> Self::Element;
    fn mul(&self, x: &Self::Element, y: &Self::Element) -> Self::Element;
    fn inv(&self, x: &Self::Element) -> Self::Element;

    fn mul_assign(&self, x: &mut Self::Element, y: &Self::Element) {
        *x = self.mul(x, y);
    }

    fn is_identity(&self, x: &Self::Element) -> bool {
        *x == self.identity()
    }

    fn pow(&self, x: &Self::Element, exponent: u64) -> Self::Element {
        power_by_bits(self, x, u64::from(u64::BITS - exponent.leading_zeros()), |bit| exponent >> bit & 1 == 1)
    }

    fn pow_big(&self, x: &Self::Element, exponent: &BigUint) -> Self::Element {
        power_by_bits(self, x, exponent.bits(), |bit| exponent.bit(bit))
    }

    /// y⁻¹xy.
    fn conj(&self, x: &Self::Element, y: &Self::Element) -> Self::Element {
        self.mul(&self.inv(y), &self.mul(x, y))
    }

    /// x⁻¹y⁻¹xy.
    fn comm(&self, x: &Self::Element, y: &Self::Element) -> Self::Element {
        self.mul(&self.inv(&self.mul(y, x)), &self.mul(x, y))
    }

    fn commute(&self, x: &Self::Element, y: &Self::Element) -> bool {
        self.mul(x, y) == self.mul(y, x)
    }

    /// Whether `elements` generate an abelian group.
    fn all_commute<'a>(&self, elements: impl Iterator<Item = &'a Self::Element> + Clone) -> bool
    where
        Self::Element: 'a,
    {
        elements.clone().enumerate().all(|(i, x)| elements.clone().take(i).all(|y| self.commute(x, y)))
    }

    /// The product of `elements[i]^exponents[i]`, from left to right.
    fn evaluate(&self, elements: &[Self::Element], exponents: &[u64]) -> Self::Element {
        let powers = elements.iter().zip(exponents).filter(|(_, e)| **e != 0).map(|(x, &e)| self.pow(x, e));
        powers.reduce(|product, power| self.mul(&product, &power)).unwrap_or_else(|| self.identity())
    }
}

fn power_by_bits<G: GroupOps + ?Sized>(
    group: &G,
    x: &G::Element,
    bits: u64,
    is_set: impl Fn(u64) -> bool,
) -> G::Element {
    if bits == 0 {
        return group.identity();
    }
    (0..bits - 1).rev().fold(x.clone(), |power, bit| {
        let square = group.mul(&power, &power);
        if is_set(bit) { group.mul(&square, x) } else { square }
    })
}
