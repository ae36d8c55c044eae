//! Subgroups and stabilisers. The parent's base and order make their chains much cheaper than a new group's.

use std::hash::Hash;

use super::schreier_sims::Builder;
use super::{Perm, PermGroup};
use crate::group::{GroupOps, Homomorphism, Orbit};
use crate::math::Factored;
use crate::run::{Context, Random, Run};

impl PermGroup {
    /// The subgroup that some members generate. They are its generators, needed or not.
    pub(crate) fn subgroup(&self, generators: Vec<Perm>, ctx: &Context) -> Run<Self> {
        Builder::new(self.degree()).inside(self).generated_by(generators, ctx)?.finish(ctx)
    }

    /// The same where the order is known, or is at most `order`, which makes a proof unnecessary if it is met.
    pub(crate) fn subgroup_with_order(&self, generators: Vec<Perm>, order: &Factored, ctx: &Context) -> Run<Self> {
        Builder::new(self.degree()).inside(self).bounded_by(order).generated_by(generators, ctx)?.finish_at_bound(ctx)
    }

    /// The subgroup of this order from which `draw` takes random members, on few generators.
    pub(crate) fn subgroup_of_order(
        &self,
        order: &Factored,
        draw: impl FnMut(&mut Random) -> Run<Perm>,
        ctx: &Context,
    ) -> Run<Self> {
        Builder::new(self.degree()).inside(self).bounded_by(order).fill(draw, ctx)
    }

    /// The subgroup that `floor` and some members generate. Those that it does not need are mostly left out.
    pub(crate) fn closure(&self, floor: &Self, elements: impl IntoIterator<Item = Perm>, ctx: &Context) -> Run<Self> {
        let mut closure = Builder::resume(floor).inside(self);
        for x in elements {
            ctx.checkpoint()?;
            closure.add(&x, ctx)?;
        }
        closure.finish(ctx)
    }

    /// The same group on few random generators.
    pub(crate) fn with_few_generators(&self, ctx: &Context) -> Run<Self> {
        self.chain_stabiliser(0, ctx)
    }

    /// The same group and generators, with a base that starts with those of `points` that it needs.
    pub(crate) fn with_base(&self, points: &[u32], ctx: &Context) -> Run<Self> {
        let builder = Builder::new(self.degree()).inside(self).starting_with(points);
        builder.generated_by(self.generators().to_vec(), ctx)?.finish_at_bound(ctx)
    }

    /// The members that fix each of `points`.
    pub(crate) fn pointwise_stabiliser(&self, points: &[u32], ctx: &Context) -> Run<Self> {
        let is_prefix = self.chain().base().take(points.len()).eq(points.iter().copied());
        let rebased = if is_prefix { self.clone() } else { self.with_base(points, ctx)? };
        let depth = rebased.chain().base().take_while(|point| points.contains(point)).count();
        rebased.chain_stabiliser(depth, ctx)
    }

    /// The stabiliser of the one seed of an orbit of this group's generators, in any action.
    pub(crate) fn stabiliser_in<P: Eq + Hash>(
        &self,
        orbit: &Orbit<P>,
        act: impl Fn(&P, &Perm) -> P,
        ctx: &Context,
    ) -> Run<Self> {
        if orbit.len() == 1 {
            return Ok(self.clone());
        }
        let draw = |rng: &mut Random| {
            let x = self.random_element(rng);
            let place = orbit.place(&act(orbit.point(0), &x)).expect("the orbit is closed");
            Ok(x.then(&orbit.transversal(self, self.generators(), place).inverse()))
        };
        self.subgroup_of_order(&self.order().over(&Factored::of(orbit.len() as u64)), draw, ctx)
    }

    /// The kernel of the map that sends the generators to those of `image`.
    pub(crate) fn kernel_onto(&self, image: &Self, ctx: &Context) -> Run<Self> {
        if image.order() == self.order() {
            return Ok(Self::trivial(self.degree()));
        }
        Homomorphism::onto(self, image, ctx)?.kernel(ctx)
    }

    /// The member of the right coset of this group by `x` with the least images of the base, which names the coset.
    pub(crate) fn least_in_coset(&self, mut x: Perm) -> Perm {
        let chain = self.chain();
        for (depth, level) in chain.levels.iter().enumerate() {
            let best = level.orbit.iter().copied().min_by_key(|&point| x.image(point)).expect("no orbit is empty");
            chain.strip(depth, &mut [best], |letter| x = chain.permutation(letter.inverse()).then(&x));
        }
        x
    }

    /// The right cosets of a subgroup, as this group's generators permute them.
    pub(crate) fn cosets(&self, subgroup: &Self, ctx: &Context) -> Run<Orbit<Perm>> {
        let act = |coset: &Perm, x: &Perm| subgroup.least_in_coset(coset.then(x));
        Orbit::new([subgroup.least_in_coset(self.identity())], self.generators(), act, ctx)
    }

    /// The stabiliser of the first `depth` base points.
    pub(super) fn chain_stabiliser(&self, depth: usize, ctx: &Context) -> Run<Self> {
        let chain = self.chain();
        let draw = |rng: &mut Random| Ok(chain.times_word(self.identity(), &chain.random_word(depth, rng)));
        self.subgroup_of_order(&chain.order_below(depth), draw, ctx)
    }
}
