//! Finds direct factors and complements, within a budget that small groups never reach.

use std::cmp::Reverse;

use num_integer::Integer;
use rustc_hash::FxHashSet;

use super::Name;
use crate::group::Subgroup;
use crate::math::Factored;
use crate::run::{Context, Run};
use crate::structure::listed::{Growth, Profile, hall_complement};

/// Writes the group as A × K with A abelian and as large as possible; `None` if A would be trivial.
///
/// A central element z of order p^e splits off just when it keeps that order modulo G′·G^(p^e). Any subgroup above
/// G′·G^(p^e) that is maximal among those that meet ⟨z⟩ trivially is then a complement.
pub(super) fn cyclic_direct_factors(
    profile: &Profile,
    derived: &Subgroup,
    ctx: &Context,
) -> Run<Option<(Name, Subgroup)>> {
    let group = profile.group;
    let centre: Vec<u32> = profile.sized_classes().filter(|&(_, size)| size == 1).map(|(z, _)| z).collect();
    let (mut rest, mut cyclic) = (Subgroup::whole(group, ctx)?, Vec::new());
    for &(prime, most) in Factored::of(centre.len() as u64).factors() {
        for exponent in 1..=most {
            let order = prime.pow(exponent);
            let bottom = |z: u32| group.pow(z, order / prime);
            let of_order: Vec<u32> =
                centre.iter().copied().filter(|&z| u64::from(profile.order_of(z)) == order).collect();
            while of_order.iter().any(|&z| rest.contains(z)) {
                let mut below = derived.clone();
                below.extend(group, rest.generators().iter().map(|&x| group.pow(x, order)), ctx)?;
                let Some(&z) = of_order.iter().find(|&&z| rest.contains(z) && !below.contains(bottom(z))) else {
                    break;
                };
                let avoided = bottom(z);
                let mut growth = Growth::new(group);
                let candidates = below.generators().iter().chain(rest.elements()).copied();
                growth.saturate(candidates, rest.order() / order as usize, |x| x != avoided, ctx)?;
                rest = growth.to_subgroup(ctx)?;
                cyclic.push((prime, exponent));
            }
        }
    }
    Ok((!cyclic.is_empty()).then(|| (Name::abelian(cyclic), rest)))
}

/// Searches for complements to one normal subgroup after another.
pub(super) struct ComplementSearch<'a> {
    profile: &'a Profile<'a>,
    /// Class representatives, highest order first, since few of those generate.
    leaders: Vec<u32>,
    /// Products that may still be spent.
    budget: usize,
}

impl<'a> ComplementSearch<'a> {
    pub(super) fn new(profile: &'a Profile<'a>) -> Self {
        let mut leaders = profile.classes.representatives.clone();
        leaders.sort_by_key(|&x| Reverse(profile.order_of(x)));
        Self { profile, leaders, budget: 300_000 + 32 * profile.group.order() }
    }

    pub(super) fn complement(&mut self, normal: &Subgroup, ctx: &Context) -> Run<Option<Subgroup>> {
        let group = self.profile.group;
        if normal.order().gcd(&(group.order() / normal.order())) == 1 {
            return hall_complement(group, normal, ctx).map(Some);
        }
        self.complement_within(|_| true, normal, ctx)
    }

    /// A subgroup B with G = `normal` × B. It is a complement to the centre of `normal` in its centraliser.
    pub(super) fn direct_complement(&mut self, normal: &Subgroup, ctx: &Context) -> Run<Option<Subgroup>> {
        let (profile, group) = (self.profile, self.profile.group);
        ctx.checkpoint()?;
        let centralises = |x: u32| normal.generators().iter().all(|&y| group.commute(x, y));
        let (mut order, mut centre) = (0, Vec::new());
        for (x, size) in profile.sized_classes().filter(|&(x, _)| centralises(x)) {
            order += size;
            centre.extend(std::iter::repeat_n(x, if normal.contains(x) { size } else { 0 }));
        }
        if order * normal.order() != centre.len() * group.order() {
            return Ok(None);
        }
        self.complement_within(centralises, &Subgroup::generated(group, centre, ctx)?, ctx)
    }

    /// A complement to `normal` in the normal subgroup whose elements satisfy `within`.
    fn complement_within(
        &mut self,
        within: impl Fn(u32) -> bool,
        normal: &Subgroup,
        ctx: &Context,
    ) -> Run<Option<Subgroup>> {
        let (profile, group) = (self.profile, self.profile.group);
        if self.budget == 0 {
            return Ok(None);
        }
        let (mut span, mut choices) = (normal.clone(), Vec::new());
        for x in self.leaders.iter().copied().chain(group.elements()) {
            if !span.contains(x) && within(x) {
                choices.push(self.lifts(x, normal));
                self.budget = self.budget.saturating_sub(span.order());
                if choices.last().is_some_and(Vec::is_empty) {
                    return Ok(None);
                }
                span.add(group, x, ctx)?;
            }
        }
        // A conjugate of a complement is a complement, so one lift of the first generator from each class is enough.
        if let Some(first) = choices.first_mut() {
            let mut classes = FxHashSet::default();
            first.retain(|&x| classes.insert(profile.classes.of[x as usize]));
        }
        let mut growth = Growth::new(group);
        let found = choose(&mut growth, &choices, normal, self.budget / 4, ctx)?;
        self.budget = self.budget.saturating_sub(growth.work());
        found.then(|| growth.to_subgroup(ctx)).transpose()
    }

    /// The elements of N·`x` that have the order of the coset.
    fn lifts(&self, x: u32, normal: &Subgroup) -> Vec<u32> {
        let group = self.profile.group;
        let mut order = u64::from(self.profile.order_of(x));
        for prime in Factored::of(order).primes() {
            while order % prime == 0 && normal.contains(group.pow(x, order / prime)) {
                order /= prime;
            }
        }
        let mut coset = normal.elements().to_vec();
        group.mul_all(&mut coset, x);
        coset.retain(|&y| u64::from(self.profile.order_of(y)) == order);
        coset
    }
}

/// Adds one element from each of `choices` without meeting `normal`, backtracking until `limit` products are spent.
fn choose(growth: &mut Growth, choices: &[Vec<u32>], normal: &Subgroup, limit: usize, ctx: &Context) -> Run<bool> {
    let Some((first, later)) = choices.split_first() else { return Ok(true) };
    for &x in first {
        if growth.work() > limit {
            break;
        }
        if growth.try_add(x, |y| !normal.contains(y), ctx)? {
            if choose(growth, later, normal, limit, ctx)? {
                return Ok(true);
            }
            growth.undo();
        }
    }
    Ok(false)
}
