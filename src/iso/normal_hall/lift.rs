//! From equivalent layers to an isomorphism of the abelian groups that commutes with the actions.
//!
//! Intertwiners of the layers, as diagonal blocks, give an isomorphism T that commutes with the actions on the layers
//! only. The sum of h⁻¹·T·φ(h) over the complement commutes with them everywhere. On the layers it is |H|·T, and |H| is
//! a unit, so it is still an isomorphism.

use num_bigint::BigUint;

use crate::group::{Element, GroupOps, Subgroup};
use crate::iso::coprime::{BasisImages, ListedComplement, Split, apply};
use crate::run::{Context, Run};

/// How to sum over the complement.
pub(super) enum Averaging<'a> {
    /// Over each cyclic factor of this prime order, by doubling.
    ElementaryAbelian(u64),
    /// Over the cosets in a chain of subgroups.
    Listed(&'a ListedComplement),
}

/// ψ on each Sylow subgroup of N, given that `phi` makes the layers equivalent.
pub(super) fn intertwiner(
    a: &Split,
    b: &Split,
    phi: &[Element],
    averaging: &Averaging,
    ctx: &Context,
) -> Run<Vec<BasisImages>> {
    let mut layers = a.layers(ctx)?.into_iter().zip(b.normal.layers(phi, ctx)?);
    let inverses: Vec<Element> = a.complement.generators.iter().map(|h| a.group().inv(h)).collect();
    let mut psi = Vec::new();
    for (from, to) in a.normal.sylows.iter().zip(&b.normal.sylows) {
        let (size, mut map) = (from.exponents.len(), BasisImages::new());
        while let Some((here, there)) = (map.len() < size).then(|| layers.next()).flatten() {
            let (block, start) = (here.isomorphism(&there, ctx)?.expect("the layers are equivalent"), map.len());
            let entry =
                |row: &[u64], j: usize| j.checked_sub(start).and_then(|j| row.get(j)).copied().unwrap_or(0).into();
            map.extend(block.rows().map(|row| (0..size).map(|j| entry(&row, j)).collect()));
        }
        if from.exponents[0] > 1 {
            let (before, after) = (a.normal.actions(from, &inverses, ctx)?, b.normal.actions(to, phi, ctx)?);
            let ring = Ring { modulus: from.modulus(), ctx };
            map = match *averaging {
                Averaging::ElementaryAbelian(prime) => {
                    before.into_iter().zip(after).try_fold(map, |map, pair| ring.sum_over_powers(&map, pair, prime))?
                }
                Averaging::Listed(complement) => ring.sum_over_cosets(map, (&before, &after), complement)?,
            };
        }
        psi.push(map);
    }
    Ok(psi)
}

/// Homomorphisms between abelian p-groups of one type.
struct Ring<'a> {
    modulus: BigUint,
    ctx: &'a Context,
}

impl Ring<'_> {
    /// `first`, then `second`.
    fn compose(&self, first: &BasisImages, second: &BasisImages) -> Run<BasisImages> {
        let row = |row: &Vec<BigUint>| {
            self.ctx.checkpoint()?;
            Ok(apply(row, second).into_iter().map(|entry| entry % &self.modulus).collect())
        };
        first.iter().map(row).collect()
    }

    fn sandwich(&self, before: &BasisImages, map: &BasisImages, after: &BasisImages) -> Run<BasisImages> {
        self.compose(&self.compose(before, map)?, after)
    }

    fn add(&self, sum: &mut BasisImages, term: &BasisImages) {
        sum.iter_mut()
            .flatten()
            .zip(term.iter().flatten())
            .for_each(|(entry, more)| *entry = (&*entry + more) % &self.modulus);
    }

    /// The sum of beforeⁱ·map·afterⁱ for i below `count`, by Horner's rule on the bits of `count`.
    fn sum_over_powers(
        &self,
        map: &BasisImages,
        (before, after): (BasisImages, BasisImages),
        count: u64,
    ) -> Run<BasisImages> {
        let (mut sum, mut left, mut right) = (map.clone(), before.clone(), after.clone());
        for bit in (0..count.ilog2()).rev() {
            let shifted = self.sandwich(&left, &sum, &right)?;
            self.add(&mut sum, &shifted);
            (left, right) = (self.compose(&left, &left)?, self.compose(&right, &right)?);
            if count >> bit & 1 == 1 {
                self.add(&mut sum, &self.sandwich(&left, map, &right)?);
                (left, right) = (self.compose(&left, &before)?, self.compose(&right, &after)?);
            }
        }
        Ok(sum)
    }

    /// Adds one generator at a time. A map that commutes with a subgroup needs one term for each of its cosets.
    fn sum_over_cosets(
        &self,
        mut map: BasisImages,
        (before, after): (&[BasisImages], &[BasisImages]),
        complement: &ListedComplement,
    ) -> Run<BasisImages> {
        let (group, generators) = (&complement.group, &complement.generators);
        for newest in (0..generators.len()).rev() {
            let cosets = Subgroup::generated(group, generators[newest + 1..].iter().copied(), self.ctx)?
                .cosets(group, self.ctx)?;
            let mut seen = vec![false; cosets.representatives.len()];
            seen[0] = true;
            let mut pending = vec![(0, map.clone())];
            while let Some((x, term)) = pending.pop() {
                for letter in newest..generators.len() {
                    let y = group.mul(x, generators[letter]);
                    if !std::mem::replace(&mut seen[cosets.of[y as usize] as usize], true) {
                        let next = self.sandwich(&before[letter], &term, &after[letter])?;
                        self.add(&mut map, &next);
                        pending.push((y, next));
                    }
                }
            }
        }
        Ok(map)
    }
}
