//! Normal closures and the derived series.

use super::{Perm, PermGroup};
use crate::group::GroupOps;
use crate::run::{Context, Run};

impl PermGroup {
    /// The smallest normal subgroup that holds `elements` and the normal subgroup `floor`.
    pub(crate) fn normal_closure(&self, floor: &Self, elements: Vec<Perm>, ctx: &Context) -> Run<Self> {
        let (mut closure, mut pending) = (floor.clone(), elements);
        while let Some(x) = pending.pop() {
            ctx.checkpoint()?;
            if closure.add(&x, ctx)? {
                pending.extend(self.generators().iter().map(|y| self.conj(&x, y)));
            }
        }
        Ok(closure)
    }

    /// The preimages of the derived series of the quotient by `floor`, from this group down until it stops.
    pub(crate) fn derived_series(&self, floor: &Self, ctx: &Context) -> Run<Vec<Self>> {
        let mut series = vec![self.clone()];
        loop {
            let last = &series[series.len() - 1];
            let generators: Vec<&Perm> = last.generators().iter().filter(|x| !floor.contains(x)).collect();
            let pairs = generators.iter().enumerate().flat_map(|(i, x)| generators[..i].iter().map(move |y| (x, y)));
            let next = last.normal_closure(floor, pairs.map(|(x, y)| self.comm(x, y)).collect(), ctx)?;
            if next.order() == last.order() {
                return Ok(series);
            }
            series.push(next);
        }
    }

    pub(crate) fn trivial(degree: usize) -> Self {
        Self { degree, generators: Vec::new(), chain: super::StabiliserChain::default() }
    }
}
