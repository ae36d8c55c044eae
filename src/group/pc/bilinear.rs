//! Products without collection, in a p-group whose commutators and p-th powers are central and of order p.
//!
//! There the exponents of x·y are those of x plus those of y, but for the central ones, which also gain the carries
//! and a bilinear function of the two. Packed, that function is many times quicker than collecting.

use super::collector::{Collector, SparseExponents, sparse};
use crate::math::{Field, Matrix};

/// With fewer generators than this in either factor, collection is quicker.
const DENSE_FROM: usize = 8;
/// The most entries that the table of commutators may have.
const LARGEST_TABLE: usize = 1 << 24;

#[derive(Clone, Debug)]
pub(super) struct Bilinear {
    /// Row j holds the central exponents of [g_j, g_i], for each i < j in turn.
    commutators: Matrix,
    /// Of each generator before the central ones.
    powers: Vec<SparseExponents>,
}

impl Bilinear {
    /// `None` unless the presentation has that form, with enough generators for it to pay.
    pub(super) fn of(group: &Collector) -> Option<Self> {
        let (orders, length) = (group.relative_orders(), group.len());
        if length <= DENSE_FROM || orders[0] >= 256 || orders.iter().any(|&order| order != orders[0]) {
            return None;
        }
        let conjugates = || (0..length).flat_map(|j| (0..j).filter_map(move |i| Some((j, i, group.moved_by(j, i)?))));
        let upper = conjugates().last()?.0 + 1;
        let upper = (upper..length).rfind(|&i| group.has_power(i)).map_or(upper, |last| last + 1);
        let central = length - upper;
        let is_central = |word: &[(usize, u64)]| word.first().is_none_or(|&(k, _)| k >= upper);
        if upper < DENSE_FROM
            || upper * upper * central > LARGEST_TABLE
            || !conjugates().all(|(j, _, image)| image[0] == (j, 1) && is_central(&image[1..]))
        {
            return None;
        }
        let powers: Vec<SparseExponents> = (0..upper).map(|i| sparse(&group.power_relation(i))).collect();
        let mut commutators = Matrix::zero(Field::new(orders[0]), upper, upper * central);
        for (j, i, image) in conjugates() {
            image[1..].iter().for_each(|&(k, exponent)| commutators.set(j, i * central + k - upper, exponent));
        }
        powers.iter().all(|power| is_central(power)).then_some(Self { commutators, powers })
    }

    pub(super) fn pays_for(&self, x: &[u64]) -> bool {
        x[..self.powers.len()].iter().filter(|&&exponent| exponent != 0).nth(DENSE_FROM - 1).is_some()
    }

    /// `x ← x · y`.
    pub(super) fn mul(&self, x: &mut [u64], y: &[u64]) {
        let (field, count) = (self.commutators.field(), self.powers.len());
        let (p, (upper, central)) = (field.prime(), x.split_at_mut(count));
        let against_each = &Matrix::vector(field, upper) * &self.commutators;
        for (i, (exponent, &added)) in upper.iter_mut().zip(y).enumerate().filter(|(_, (_, added))| **added != 0) {
            let start = i * central.len();
            central.iter_mut().enumerate().for_each(|(k, sum)| *sum += added * against_each.get(0, start + k));
            *exponent += added;
            if *exponent >= p {
                *exponent -= p;
                self.powers[i].iter().for_each(|&(k, carry)| central[k - count] += carry);
            }
        }
        central.iter_mut().zip(&y[count..]).for_each(|(sum, added)| *sum = (*sum + added) % p);
    }

    /// x⁻¹y.
    pub(super) fn left_quotient(&self, x: &mut [u64], y: &[u64]) -> Vec<u64> {
        let (field, count) = (self.commutators.field(), self.powers.len());
        let mut quotient: Vec<u64> = y.iter().zip(&*x).map(|(&y, &x)| field.sub(y, x)).collect();
        quotient[count..].fill(0);
        self.mul(x, &quotient);
        (count..y.len()).for_each(|k| quotient[k] = field.sub(y[k], x[k]));
        quotient
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::GroupOps;
    use crate::run::Context;

    #[test]
    fn products_powers_and_quotients_agree_with_collection() {
        let mut rng = Context::new().rng(0);
        for (p, upper, central) in [(2, 30, 7), (3, 20, 1), (5, 17, 18), (251, 9, 3)] {
            let (field, length) = (Field::new(p), upper + central);
            let mut random = |from: usize| -> Vec<u64> {
                (0..length).map(|k| if k < from { 0 } else { field.random(&mut rng) }).collect()
            };
            let mut group = Collector::new(vec![p; length]);
            for i in (0..upper).rev() {
                let mut conjugate = |j: usize| {
                    let mut image = random(if j < upper { upper } else { length });
                    image[j] = 1;
                    image
                };
                let conjugates: Vec<Vec<u64>> = (i + 1..length).map(&mut conjugate).collect();
                group.define(i, &random(upper), &conjugates);
            }
            assert!(Bilinear::of(&group).is_some());
            let collected = |x: &[u64], y: &[u64]| {
                let mut product = x.to_vec();
                sparse(y).iter().for_each(|&(j, e)| group.mul_generator(&mut product, j, e));
                product
            };
            for _ in 0..20 {
                let (x, y) = (random(0), random(0));
                assert_eq!(group.mul(&x, &y), collected(&x, &y));
                assert_eq!(collected(&x, &group.left_quotient(x.clone(), &y)), y);
                assert_eq!(group.pow(&x, 7), (0..7).fold(group.identity(), |power, _| collected(&power, &x)));
            }
        }
    }
}
