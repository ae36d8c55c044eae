//! Algorithms 1 and 2: the composition series of a p-group that run through its socle tower.

use crate::group::{ListedGroup, Subgroup};
use crate::run::{Context, Run};
use crate::structure::listed::{Profile, minimal_normal_subgroups, socle};

/// The socle of a quotient by the layers below.
struct Layer {
    /// A generator for each of its simple subgroups, modulo the layers below.
    simple: Vec<u32>,
    dimension: u32,
}

/// The socle tower of a p-subgroup, in the elements of the whole group.
pub(super) struct Tower {
    pub prime: u32,
    pub subgroup: Subgroup,
    layers: Vec<Layer>,
}

impl Tower {
    /// The part of Algorithm 1 that makes no choice.
    ///
    /// A minimal normal subgroup of a p-group has order p, so Algorithm 2 finds it to be its own one simple subgroup.
    pub(super) fn new(group: &ListedGroup, prime: u32, subgroup: Subgroup, ctx: &Context) -> Run<Self> {
        let (mut quotient, mut lifts) = (subgroup.as_group(group, ctx)?, subgroup.elements().to_vec());
        let mut layers = Vec::new();
        while quotient.order() > 1 {
            let minimal = minimal_normal_subgroups(&Profile::new(&quotient, ctx)?, |_| true, ctx)?;
            let (socle, factors) = socle(&quotient, &minimal, ctx)?;
            let simple = minimal.iter().map(|subgroup| lifts[subgroup.generator as usize]).collect();
            layers.push(Layer { simple, dimension: factors.len() as u32 });
            let above = socle.quotient(&quotient, ctx)?;
            lifts = above.group.elements().map(|coset| lifts[above.lift(coset) as usize]).collect();
            quotient = above.group;
        }
        Ok(Self { prime, subgroup, layers })
    }

    /// The orders of the terms of the tower, from 1 up.
    pub(super) fn orders(&self) -> Vec<u32> {
        let mut orders = vec![1];
        for layer in &self.layers {
            orders.push(orders[orders.len() - 1] * self.prime.pow(layer.dimension));
        }
        orders
    }

    /// How many subgroups line 15 may choose from at each turn: the lines in what is left of the layer.
    pub(super) fn radices(&self) -> impl Iterator<Item = u32> {
        let remaining = self.layers.iter().flat_map(|layer| (1..=layer.dimension).rev());
        remaining.map(|dimension| (self.prime.pow(dimension) - 1) / (self.prime - 1))
    }

    /// Lines 13 to 25, with the choices given by `digits`. Each element returned extends the series by one term.
    pub(super) fn choose(
        &self,
        group: &ListedGroup,
        digits: &mut impl Iterator<Item = usize>,
        ctx: &Context,
    ) -> Run<Vec<u32>> {
        let mut term = Subgroup::trivial(group);
        for layer in &self.layers {
            let mut options = layer.simple.clone();
            for digit in digits.by_ref().take(layer.dimension as usize) {
                term.add(group, options[digit], ctx)?;
                let mut covered = term.members().clone();
                options.retain(|&option| {
                    let is_new = !covered.contains(option as usize);
                    if is_new {
                        covered.extend(self.outside(group, term.elements(), option).map(|x| x as usize));
                    }
                    is_new
                });
            }
        }
        Ok(term.generators().to_vec())
    }

    /// The elements that `step` adds to a term of a series.
    pub(super) fn outside(&self, group: &ListedGroup, term: &[u32], step: u32) -> impl Iterator<Item = u32> {
        let powers = std::iter::successors(Some(step), move |&power| Some(group.mul(power, step)));
        powers.take(self.prime as usize - 1).flat_map(move |power| term.iter().map(move |&x| group.mul(x, power)))
    }
}
