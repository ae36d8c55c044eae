//! Coprime splittings G = H ⋉ N with N abelian, which `most-orders` and `normal-hall` both compare.
//!
//! By Taunt's criterion two such groups are isomorphic just when some isomorphisms φ of the complements and ψ of the
//! normal subgroups have ψ(n^h) = ψ(n)^φ(h). Then hn ↦ φ(h)ψ(n) is an isomorphism.

mod complement;
mod locate;
mod marked;
mod representations;
mod schreier;
#[cfg(test)]
mod tests;
mod words;

use num_bigint::BigUint;

pub(super) use complement::{Complement, ListedComplement};
pub(super) use locate::{NormalPart, Shape};
pub(super) use marked::{Marked, hash, matching_labels};
pub(super) use representations::match_complements;

use crate::group::{Element, Group, GroupOps};
use crate::math::Module;
use crate::run::{Context, Run};

/// A homomorphism between abelian p-groups: row i holds the coordinates of the image of basis element i.
pub(super) type BasisImages = Vec<Vec<BigUint>>;

/// A group as H ⋉ N.
pub(super) struct Split<'a> {
    pub normal: NormalPart<'a>,
    pub complement: Complement,
}

impl Split<'_> {
    pub(super) fn group(&self) -> &Group {
        self.normal.group
    }

    /// The layers of N as modules for the generators of H.
    pub(super) fn layers(&self, ctx: &Context) -> Run<Vec<Module>> {
        self.normal.layers(&self.complement.generators, ctx)
    }

    /// Where hn ↦ φ(h)ψ(n) sends the group's own generators. `phi` holds the images of the generators of H, and `psi`
    /// the map on each Sylow subgroup of N.
    pub(super) fn combine(
        &self,
        target: &Self,
        phi: &[Element],
        psi: &[BasisImages],
        ctx: &Context,
    ) -> Run<Vec<Element>> {
        let (a, b) = (self.group(), target.group());
        let image = |(x, word): (&Element, &words::Word)| {
            ctx.checkpoint()?;
            let n = a.mul(&a.inv(&words::evaluate(a, &self.complement.generators, word)), x);
            let coordinates = self.normal.coordinates(&n);
            let moved: Vec<_> = coordinates.iter().zip(psi).map(|(vector, map)| apply(vector, map)).collect();
            Ok(b.mul(&words::evaluate(b, phi, word), &target.normal.element(&moved)))
        };
        a.generators().iter().zip(&self.complement.projections).map(image).collect()
    }
}

/// The coordinates of the image of `vector`, not reduced.
pub(super) fn apply(vector: &[BigUint], map: &BasisImages) -> Vec<BigUint> {
    let mut image = vec![BigUint::ZERO; map.len()];
    for (scalar, row) in vector.iter().zip(map).filter(|(scalar, _)| **scalar != BigUint::ZERO) {
        image.iter_mut().zip(row).for_each(|(sum, entry)| *sum += scalar * entry);
    }
    image
}
