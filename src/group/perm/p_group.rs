//! Series of a p-group of permutations, by elimination on the leading terms of [`super::portrait`].
//!
//! A product is one pass over the points, however large the class. Collection on a polycyclic sequence of some hundred
//! generators is many times slower.

use rustc_hash::FxHashMap;

use super::portrait::{Forest, Lead};
use super::{Perm, PermGroup};
use crate::group::GroupOps;
use crate::math::Field;
use crate::run::{Context, Run};

/// Its elements permute the leaves; [`Self::on_points`] takes them back to the group that was given.
pub(crate) struct PermPGroup {
    forest: Forest,
    degree: usize,
    /// For products of permutations of the leaves.
    ops: PermGroup,
    pub whole: NormalSubgroup,
}

/// A normal subgroup, by one member for each factor of the central series that it covers.
#[derive(Clone)]
pub(crate) struct NormalSubgroup {
    /// Each has the value −1, so that a power of it clears any other.
    members: Vec<Option<Perm>>,
    /// It is their normal closure.
    seeds: Vec<Perm>,
    /// It holds all of the group from this position on.
    full_from: usize,
}

impl NormalSubgroup {
    /// From the top down.
    pub(crate) fn members(&self) -> impl DoubleEndedIterator<Item = &Perm> + Clone {
        self.members.iter().flatten()
    }

    /// The order is p to this power.
    pub(crate) fn len(&self) -> usize {
        self.members().count()
    }
}

/// What is left of an element that is not in a subgroup.
type Residue = (Perm, Lead);

impl PermPGroup {
    pub(crate) fn new(group: &PermGroup, prime: u64, ctx: &Context) -> Run<Self> {
        let forest = Forest::new(prime as u32, group.degree(), group.generators(), ctx)?;
        let seeds: Vec<Perm> = group.generators().iter().map(|x| forest.on_leaves(x)).collect();
        let (ops, positions) = (PermGroup::trivial(forest.points.len()), forest.positions());
        // Until the members are known, any position may have one.
        let everything = vec![Some(Perm::identity(0)); positions];
        let whole = NormalSubgroup { members: everything, seeds: seeds.clone(), full_from: 0 };
        let mut group = Self { forest, degree: group.degree(), ops, whole };
        // The seeds of the closure generate it modulo commutators, and so altogether.
        group.whole = group.closure(&group.trivial(), seeds, ctx)?;
        Ok(group)
    }

    pub(crate) fn on_points(&self, x: &Perm) -> Perm {
        x.on_points(&self.forest.points, self.degree)
    }

    pub(crate) fn trivial(&self) -> NormalSubgroup {
        let positions = self.forest.positions();
        NormalSubgroup { members: vec![None; positions], seeds: Vec::new(), full_from: positions }
    }

    pub(crate) fn is_abelian(&self, subgroup: &NormalSubgroup) -> bool {
        self.ops.all_commute(subgroup.members())
    }

    /// Adds an element that is central of order p modulo the subgroup, unless it is a member.
    pub(crate) fn raise(&self, subgroup: &mut NormalSubgroup, x: &Perm) {
        if self.insert(subgroup, x.clone()).is_some() {
            subgroup.seeds.push(x.clone());
        }
    }

    pub(crate) fn derived_subgroup(&self, subgroup: &NormalSubgroup, ctx: &Context) -> Run<NormalSubgroup> {
        let others: Vec<&Perm> = match subgroup.len() == self.whole.len() {
            true => subgroup.seeds.iter().collect(),
            false => subgroup.members().collect(),
        };
        let pairs = others.into_iter().flat_map(|y| subgroup.seeds.iter().map(move |x| (x, y)));
        let commutators = pairs.filter(|(x, y)| !self.ops.commute(x, y)).map(|(x, y)| self.ops.comm(x, y));
        self.closure(&self.trivial(), commutators, ctx)
    }

    /// `floor` with the p-th powers of `subgroup`, which is abelian modulo it.
    pub(crate) fn powers(
        &self,
        subgroup: &NormalSubgroup,
        floor: &NormalSubgroup,
        ctx: &Context,
    ) -> Run<NormalSubgroup> {
        self.closure(floor, subgroup.seeds.iter().map(|x| self.power(x, self.forest.prime)), ctx)
    }

    /// In a central series, members form a normal subgroup once it holds their p-th powers and their commutators with
    /// the generators of the group.
    fn closure(
        &self,
        floor: &NormalSubgroup,
        seeds: impl IntoIterator<Item = Perm>,
        ctx: &Context,
    ) -> Run<NormalSubgroup> {
        let mut closure = floor.clone();
        for seed in seeds {
            ctx.checkpoint()?;
            let mut pending: Vec<Perm> = self.insert(&mut closure, seed).into_iter().collect();
            closure.seeds.extend(pending.first().cloned());
            while let Some(x) = pending.pop() {
                ctx.checkpoint()?;
                let made = self.commutators(&x).chain([self.power(&x, self.forest.prime)]);
                pending.extend(made.filter_map(|y| self.insert(&mut closure, y)));
            }
        }
        Ok(closure)
    }

    /// The centre, and for each step of the socle tower a basis of the central elements of order p modulo the last.
    ///
    /// Each member has a key: the first position, and generator, at which its commutators are left over. Where two
    /// have one key, the deeper clears it in the other, so those that end without a key generate the centre. A step
    /// up the tower changes only the keys at the positions that it covers.
    pub(crate) fn centre_and_socles(&self, ctx: &Context) -> Run<(NormalSubgroup, Vec<Vec<Perm>>)> {
        let (mut floor, mut centre, mut socles) = (self.trivial(), None, Vec::new());
        let mut table = Keyed::default();
        let mut pending: Vec<(usize, Perm)> =
            self.whole.members.iter().enumerate().filter_map(|(at, x)| Some((at, x.clone()?))).collect();
        while floor.len() < self.whole.len() {
            self.eliminate(&mut table, pending, &floor, |x| self.commutators(x).collect(), ctx)?;
            if centre.is_none() {
                centre = Some(self.closure(&floor, table.free.iter().map(|(_, x)| x.clone()), ctx)?);
            }
            let mut powers = Keyed::default();
            self.eliminate(&mut powers, table.free.clone(), &floor, |x| vec![self.power(x, self.forest.prime)], ctx)?;
            powers.free.iter().for_each(|(_, x)| self.raise(&mut floor, x));
            table.free.retain(|(at, _)| powers.free.iter().all(|(other, _)| at != other));
            socles.push(powers.free.into_iter().map(|(_, x)| x).collect());
            let mut stale: Vec<_> = table.owners.extract_if(|key, _| floor.members[key.0].is_some()).collect();
            stale.sort_unstable_by_key(|(_, (at, ..))| *at);
            pending = stale.into_iter().map(|(_, (at, x, _))| (at, x)).collect();
        }
        Ok((centre.unwrap_or(floor), socles))
    }

    /// Enters members, each with its position, so that no two have one key among their `defects` modulo `floor`.
    fn eliminate(
        &self,
        table: &mut Keyed,
        mut pending: Vec<(usize, Perm)>,
        floor: &NormalSubgroup,
        defects: impl Fn(&Perm) -> Vec<Perm>,
        ctx: &Context,
    ) -> Run<()> {
        let field = Field::new(self.forest.prime.into());
        while let Some((at, x)) = pending.pop() {
            ctx.checkpoint()?;
            let leads = defects(&x).into_iter().enumerate().filter_map(|(i, y)| Some((self.sift(floor, y)?.1, i)));
            let Some((lead, number)) = leads.min_by_key(|&(lead, number)| (lead.position, number)) else {
                table.free.push((at, x));
                continue;
            };
            let (key, mut other) = ((lead.position, number), (at, x, lead.value));
            let Some(owner) = table.owners.get_mut(&key) else {
                table.owners.insert(key, other);
                continue;
            };
            if owner.0 < other.0 {
                std::mem::swap(owner, &mut other);
            }
            let exponent = field.neg(field.mul(other.2.into(), field.inv(owner.2.into())));
            pending.push((other.0, other.1.then(&self.power(&owner.1, exponent as u32))));
        }
        Ok(())
    }

    fn commutators<'a>(&'a self, x: &'a Perm) -> impl Iterator<Item = Perm> + 'a {
        let inverse = x.inverse();
        self.whole.seeds.iter().map(move |y| inverse.then(&x.conjugated_by(y)))
    }

    fn power(&self, x: &Perm, exponent: u32) -> Perm {
        self.ops.pow(x, exponent.into())
    }

    /// Gives the new member, if there is one.
    fn insert(&self, subgroup: &mut NormalSubgroup, x: Perm) -> Option<Perm> {
        let (rest, Lead { position, value }) = self.sift(subgroup, x)?;
        let field = Field::new(self.forest.prime.into());
        let member = self.power(&rest, field.neg(field.inv(value.into())) as u32);
        subgroup.members[position] = Some(member.clone());
        let is_covered = |at: &usize| subgroup.members[*at].is_some() || self.whole.members[*at].is_none();
        subgroup.full_from -= (0..subgroup.full_from).rev().take_while(is_covered).count();
        Some(member)
    }

    fn sift(&self, subgroup: &NormalSubgroup, mut x: Perm) -> Option<Residue> {
        let (mut from, mut values) = (0, Vec::new());
        loop {
            let lead = self.forest.lead(&x, from, &mut values).filter(|lead| lead.position < subgroup.full_from)?;
            match &subgroup.members[lead.position] {
                None => return Some((x, lead)),
                Some(member) if lead.value == 1 => x.follow_with(member),
                Some(member) => x.follow_with(&self.power(member, lead.value)),
            }
            from = lead.position;
        }
    }
}

/// Members of a sequence by their keys, each with its position and its value at the key.
#[derive(Default)]
struct Keyed {
    owners: FxHashMap<(usize, usize), (usize, Perm, u32)>,
    /// Those that have no key.
    free: Vec<(usize, Perm)>,
}
