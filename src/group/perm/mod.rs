//! Permutation groups.

mod backtrack;
mod blocks;
mod chain;
mod giant;
mod list;
mod normal;
mod p_group;
mod permutation;
mod points;
mod portrait;
mod presentation;
mod proof;
mod quotient;
mod radical;
mod relators;
mod schreier_sims;
mod subgroups;
#[cfg(test)]
pub(crate) mod tests;

use std::sync::Arc;

pub(crate) use backtrack::Conjugacy;
pub(crate) use blocks::BlockSystem;
pub(crate) use chain::{Letter, StabiliserChain, evaluate_word};
pub(crate) use p_group::{NormalSubgroup, PermPGroup};
pub(crate) use permutation::Perm;
pub(crate) use points::{Partition, moved_points, orbits, restricted, side_by_side};
pub(crate) use radical::{RadicalQuotient, SimpleFactor};
use schreier_sims::Builder;

use super::GroupOps;
use crate::math::Factored;
use crate::run::{Context, Random, Run};

/// The group that some permutations of 0..degree generate, with a proven stabiliser chain. Clones are cheap.
#[derive(Clone, Debug)]
pub(crate) struct PermGroup(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    degree: usize,
    generators: Vec<Perm>,
    chain: StabiliserChain,
    order: Factored,
}

impl PermGroup {
    /// Generators of a smaller degree fix the other points.
    pub(crate) fn new(degree: usize, generators: Vec<Perm>, ctx: &Context) -> Run<Self> {
        let (degree, generators) = on_common_points(degree, generators);
        Builder::new(degree).generated_by(generators, ctx)?.finish(ctx)
    }

    /// For a group that is proven to have at most this order. If it has exactly this order, no other proof is needed.
    pub(crate) fn with_order(degree: usize, generators: Vec<Perm>, order: &Factored, ctx: &Context) -> Run<Self> {
        let (degree, generators) = on_common_points(degree, generators);
        Builder::new(degree).bounded_by(order).generated_by(generators, ctx)?.finish_at_bound(ctx)
    }

    /// For a group in which only the identity is known to fix every point of `base`, which makes the proof cheap.
    pub(crate) fn with_known_base(degree: usize, generators: Vec<Perm>, base: Vec<u32>, ctx: &Context) -> Run<Self> {
        let mut builder = Builder::new(degree);
        builder.known_base = Some(base);
        builder.generated_by(generators, ctx)?.finish(ctx)
    }

    /// [`Self::with_order`] where the order may well be smaller, as in an action that need not be faithful.
    pub(crate) fn with_order_at_most(
        degree: usize,
        generators: Vec<Perm>,
        order: &Factored,
        ctx: &Context,
    ) -> Run<Self> {
        let (degree, generators) = on_common_points(degree, generators);
        Builder::new(degree).bounded_by(order).generated_by(generators, ctx)?.finish(ctx)
    }

    pub(crate) fn trivial(degree: usize) -> Self {
        Self::from_chain(degree, Vec::new(), StabiliserChain::default())
    }

    fn from_chain(degree: usize, generators: Vec<Perm>, chain: StabiliserChain) -> Self {
        Self(Arc::new(Parts { degree, generators, order: chain.order_below(0), chain }))
    }

    /// Adds a generator unless it is a member already, and says whether the group grew.
    /// Each call proves the chain again: to add many, use [`Self::closure`].
    pub(crate) fn add(&mut self, generator: &Perm, ctx: &Context) -> Run<bool> {
        let is_new = !self.contains(generator);
        if is_new {
            *self = Builder::resume(self).generated_by(vec![generator.clone()], ctx)?.finish(ctx)?;
        }
        Ok(is_new)
    }

    pub(crate) fn degree(&self) -> usize {
        self.0.degree
    }

    pub(crate) fn generators(&self) -> &[Perm] {
        &self.0.generators
    }

    pub(crate) fn chain(&self) -> &StabiliserChain {
        &self.0.chain
    }

    pub(crate) fn order(&self) -> Factored {
        self.0.order.clone()
    }

    pub(crate) fn is_trivial(&self) -> bool {
        self.0.order.is_one()
    }

    pub(crate) fn contains(&self, x: &Perm) -> bool {
        x.degree() == self.degree() && self.chain().contains(x)
    }

    /// Each ascending, by least point. Fixed points are orbits too.
    pub(crate) fn orbits(&self) -> Vec<Vec<u32>> {
        orbits(self.degree(), self.generators())
    }

    /// Uniformly distributed.
    pub(crate) fn random_element(&self, rng: &mut Random) -> Perm {
        self.chain().times_word(self.identity(), &self.chain().random_word(0, rng))
    }
}

fn on_common_points(degree: usize, generators: Vec<Perm>) -> (usize, Vec<Perm>) {
    let degree = generators.iter().map(Perm::degree).fold(degree, usize::max);
    (degree, generators.into_iter().map(|x| x.padded(degree)).collect())
}

impl GroupOps for PermGroup {
    type Element = Perm;

    fn identity(&self) -> Perm {
        Perm::identity(self.degree())
    }

    fn mul(&self, x: &Perm, y: &Perm) -> Perm {
        x.then(y)
    }

    fn mul_assign(&self, x: &mut Perm, y: &Perm) {
        x.follow_with(y);
    }

    fn inv(&self, x: &Perm) -> Perm {
        x.inverse()
    }

    fn is_identity(&self, x: &Perm) -> bool {
        x.is_identity()
    }

    fn conj(&self, x: &Perm, y: &Perm) -> Perm {
        x.conjugated_by(y)
    }

    fn commute(&self, x: &Perm, y: &Perm) -> bool {
        x.images().iter().zip(y.images()).all(|(&by_x, &by_y)| y.image(by_x) == x.image(by_y))
    }

    fn pow_big(&self, x: &Perm, exponent: &num_bigint::BigUint) -> Perm {
        x.power(exponent)
    }
}
