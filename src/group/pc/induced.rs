//! Subgroups of a polycyclic group, as induced sequences.

use std::sync::Arc;

use super::{Collector, Exponents, depth_of};
use crate::group::GroupOps;
use crate::math::{Factored, Field, Matrix};
use crate::run::{Context, Run};

/// A subgroup, by one member for each depth that its elements have. Each member's first exponent is 1.
#[derive(Clone, Debug)]
pub(crate) struct Induced {
    group: Arc<Collector>,
    members: Vec<Option<Exponents>>,
}

impl Induced {
    pub(crate) fn trivial(group: &Arc<Collector>) -> Self {
        Self { group: Arc::clone(group), members: vec![None; group.len()] }
    }

    /// From elements of distinct depths that are known to be an induced sequence.
    pub(crate) fn from_sequence(group: &Arc<Collector>, sequence: impl IntoIterator<Item = Exponents>) -> Self {
        let mut subgroup = Self::trivial(group);
        for x in sequence {
            subgroup.insert(&x);
        }
        subgroup
    }

    pub(crate) fn group(&self) -> &Arc<Collector> {
        &self.group
    }

    /// A polycyclic sequence of the subgroup, by ascending depth.
    pub(crate) fn members(&self) -> impl DoubleEndedIterator<Item = &Exponents> + Clone {
        self.members.iter().flatten()
    }

    pub(crate) fn generators(&self) -> Vec<Exponents> {
        self.members().cloned().collect()
    }

    pub(crate) fn member_at(&self, depth: usize) -> Option<&Exponents> {
        self.members[depth].as_ref()
    }

    pub(crate) fn depths(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.members.len()).filter(|&depth| self.members[depth].is_some())
    }

    /// The number of members.
    pub(crate) fn len(&self) -> usize {
        self.members().count()
    }

    pub(crate) fn is_trivial(&self) -> bool {
        self.len() == 0
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.len() == self.members.len()
    }

    pub(crate) fn order(&self) -> Factored {
        Factored::from_primes(self.depths().map(|depth| self.group.relative_orders()[depth]))
    }

    pub(crate) fn is_abelian(&self) -> bool {
        self.group.all_commute(self.members())
    }

    pub(crate) fn contains(&self, x: &Exponents) -> bool {
        depth_of(&self.sift(x.clone())).is_none()
    }

    /// The element of the coset x·U whose exponents at the depths of U are zero.
    pub(crate) fn reduce(&self, mut x: Exponents) -> Exponents {
        self.depths().for_each(|depth| _ = self.clear(&mut x, depth));
        x
    }

    /// The member at `depth`, moved within the subgroup until its exponents at the other members' depths are zero.
    pub(crate) fn canonical_member(&self, depth: usize) -> Option<Exponents> {
        let mut member = self.member_at(depth)?.clone();
        (depth + 1..member.len()).for_each(|later| _ = self.clear(&mut member, later));
        Some(member)
    }

    /// The exponents of `x` on [`Self::members`], if it lies in the subgroup.
    pub(crate) fn exponents(&self, x: &Exponents) -> Option<Vec<u64>> {
        let mut reached = self.group.identity();
        let exponent = |(depth, member): (usize, &Exponents)| {
            let exponent = self.field(depth).sub(x[depth], reached[depth]);
            self.group.mul_power(&mut reached, member, exponent);
            exponent
        };
        let exponents = self.depths().zip(self.members()).map(exponent).collect();
        (reached == *x).then_some(exponents)
    }

    /// Multiplies `x` by the power of the member at `depth` that makes its exponent there zero, and says which.
    pub(crate) fn clear(&self, x: &mut [u64], depth: usize) -> u64 {
        let Some(member) = &self.members[depth] else { return 0 };
        let exponent = self.field(depth).neg(x[depth]);
        self.group.mul_power(x, member, exponent);
        exponent
    }

    /// Grows the subgroup until it holds `elements`.
    pub(crate) fn extend(&mut self, elements: impl IntoIterator<Item = Exponents>, ctx: &Context) -> Run<()> {
        self.extend_normally(elements, &[], ctx)
    }

    /// Adds `elements` and their conjugates under the group that `conjugators` generate, which normalises this one.
    pub(crate) fn extend_normally(
        &mut self,
        elements: impl IntoIterator<Item = Exponents>,
        conjugators: &[Exponents],
        ctx: &Context,
    ) -> Run<()> {
        let mut unchecked: Vec<usize> = Vec::new();
        for x in elements {
            ctx.checkpoint()?;
            self.absorb(x, &mut unchecked);
        }
        while let Some(x) = unchecked.pop().and_then(|depth| self.members[depth].clone()).filter(|_| !self.is_whole()) {
            let depth = depth_of(&x).expect("members are not the identity");
            let power = self.group.pow(&x, self.group.relative_orders()[depth]);
            // Pairs with a member that is still unchecked get their turn later.
            let checked = self.depths().filter(|other| *other != depth && !unchecked.contains(other));
            let others: Vec<_> = checked.filter_map(|other| self.members[other].clone()).collect();
            self.absorb(power, &mut unchecked);
            for y in others.iter().chain(conjugators) {
                ctx.checkpoint()?;
                self.absorb(self.group.comm(&x, y), &mut unchecked);
            }
        }
        Ok(())
    }

    /// Adds members until `x` sifts. One may not do: the power of x that `insert` keeps can generate less than x.
    pub(super) fn absorb(&mut self, mut x: Exponents, unchecked: &mut Vec<usize>) {
        loop {
            x = self.sift(x);
            let Some(depth) = self.insert(&x) else { return };
            unchecked.push(depth);
        }
    }

    /// The kernel of a homomorphism to a vector space, given as one row for each member.
    pub(crate) fn kernel(&self, images: &Matrix) -> Self {
        let members = self.generators();
        Self::from_sequence(&self.group, images.kernel().basis().iter().map(|v| self.group.evaluate(&members, v)))
    }

    /// Clears leading exponents for as long as there are members to do it.
    pub(crate) fn sift(&self, mut x: Exponents) -> Exponents {
        while let Some(depth) = depth_of(&x).filter(|&depth| self.members[depth].is_some()) {
            self.clear(&mut x, depth);
        }
        x
    }

    /// Makes a power of `x` the member at its depth, and gives that depth. The caller keeps the sequence induced.
    pub(crate) fn insert(&mut self, x: &Exponents) -> Option<usize> {
        let depth = depth_of(x)?;
        self.members[depth] =
            Some(if x[depth] == 1 { x.clone() } else { self.group.pow(x, self.field(depth).inv(x[depth])) });
        Some(depth)
    }

    /// Undoes [`Self::insert`].
    pub(in crate::group) fn remove(&mut self, depth: usize) {
        self.members[depth] = None;
    }

    fn field(&self, depth: usize) -> Field {
        Field::new(self.group.relative_orders()[depth])
    }
}
