//! Normal closures and the derived series.

use super::schreier_sims::Builder;
use super::{Perm, PermGroup};
use crate::group::GroupOps;
use crate::run::{Context, Run};

impl PermGroup {
    /// The smallest normal subgroup that holds `elements` and the normal subgroup `floor`.
    pub(crate) fn normal_closure(&self, floor: &Self, elements: Vec<Perm>, ctx: &Context) -> Run<Self> {
        if elements.iter().all(|x| floor.contains(x)) {
            return Ok(floor.clone());
        }
        if self.chain().is_giant {
            let is_odd = elements.iter().chain(floor.generators()).any(Perm::is_odd);
            return if is_odd { Ok(self.clone()) } else { self.even_half(ctx) };
        }
        let (mut closure, mut pending) = (Builder::resume(floor).inside(self), elements);
        // A commutator with a random element brings in more of the closure at once than a conjugate by a generator.
        let mut rng = closure.rng.clone();
        while let Some(x) = pending.pop() {
            ctx.checkpoint()?;
            if closure.add(&x, ctx)? {
                pending.extend(self.generators().iter().map(|y| x.conjugated_by(y)));
                pending.push(self.comm(&x, &self.random_element(&mut rng)));
            }
        }
        if closure.is_at_bound() { Ok(self.clone()) } else { closure.finish(ctx) }
    }

    /// The preimage of the derived subgroup of the quotient by the normal subgroup `floor`.
    pub(crate) fn derived_subgroup(&self, floor: &Self, ctx: &Context) -> Run<Self> {
        let generators: Vec<&Perm> = self.generators().iter().filter(|x| !floor.contains(x)).collect();
        let mut commutators = Vec::new();
        for (i, x) in generators.iter().enumerate() {
            ctx.checkpoint()?;
            commutators.extend(generators[..i].iter().map(|y| self.comm(x, y)).filter(|z| !z.is_identity()));
        }
        self.normal_closure(floor, commutators, ctx)
    }

    /// The preimages of the derived series of the quotient by `floor`, from this group down until it stops.
    pub(crate) fn derived_series(&self, floor: &Self, ctx: &Context) -> Run<Vec<Self>> {
        let mut series = vec![self.clone()];
        loop {
            let last = &series[series.len() - 1];
            let next = last.derived_subgroup(floor, ctx)?;
            if next.order() == last.order() {
                return Ok(series);
            }
            series.push(next);
        }
    }
}
