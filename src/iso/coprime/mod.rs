//! Coprime splittings G = H ⋉ N with N abelian, which `most-orders` and `normal-hall` both compare.
//!
//! By Taunt's criterion two such groups are isomorphic just when some isomorphisms φ of the complements and ψ of the
//! normal subgroups have ψ(n^h) = ψ(n)^φ(h). Then hn ↦ φ(h)ψ(n) is an isomorphism.

mod complement;
mod locate;
mod marked;
mod normal_map;
mod representations;
mod schreier;
#[cfg(test)]
mod tests;

pub(super) use complement::{Complement, ListedComplement};
pub(super) use locate::{NormalPart, Shape};
pub(super) use marked::{Marked, hash, matching_labels};
pub(super) use normal_map::NormalMap;
pub(super) use representations::{match_complements, no_matching_complements};

use crate::group::{Element, Group, GroupOps, Word};
use crate::math::Module;
use crate::run::{Context, Run};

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

    /// Where hn ↦ φ(h)ψ(n) sends the group's own generators. `phi` holds the images of the generators of H.
    pub(super) fn combine(&self, target: &Self, phi: &[Element], psi: &NormalMap, ctx: &Context) -> Run<Vec<Element>> {
        let (a, b) = (self.group(), target.group());
        let image = |(x, word): (&Element, &Word)| {
            ctx.checkpoint()?;
            let n = a.mul(&a.inv(&word.evaluate(a, &self.complement.generators)), x);
            Ok(b.mul(&word.evaluate(b, phi), &psi.apply(&n)))
        };
        a.generators().iter().zip(&self.complement.projections).map(image).collect()
    }
}
