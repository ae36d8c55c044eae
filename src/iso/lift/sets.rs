//! The stabiliser of a coloured set of points by backtracking, for sets whose orbit is too long to list.
//!
//! The base runs through the set. Below each choice, the orbits of what is left of the group must hold the same
//! colours as they do for A's set (Leon, *Permutation group algorithms based on partitions*, in its simplest form).

use std::hash::BuildHasher;

use num_bigint::BigUint;
use rand::seq::{IndexedRandom, SliceRandom};
use rustc_hash::FxBuildHasher;

use super::acting::Acting;
use super::deferred::{Deferred, Recipes};
use crate::group::perm::evaluate_word;
use crate::group::{GroupOps, Orbit, Perm, PermGroup, ProductReplacement};
use crate::math::factorise;
use crate::run::{Context, Random, Run};

/// Points with their colours, ascending.
pub(super) type ColouredSet = Vec<(u32, u32)>;

/// Orders of the set to try as a base. One that fixes other points of the set early prunes far better.
const BASES_TRIED: usize = 24;
/// Each try builds a chain, so with many points there are fewer.
const POINTS_IN_ALL_TRIES: usize = 8192;

pub(super) struct SetStabiliser {
    search: Search,
    /// What each letter of the chain stands for.
    letters: Vec<Deferred>,
}

struct Search {
    group: PermGroup,
    own: ColouredSet,
    /// For the stabiliser of each prefix of the base that lies in the set, each point's orbit.
    orbits: Vec<Vec<u32>>,
    /// The order of the last of those stabilisers.
    rest: BigUint,
}

impl SetStabiliser {
    pub(super) fn new(acting: &mut Acting, mut actions: Vec<Perm>, own: &ColouredSet, ctx: &Context) -> Run<Self> {
        let (whole, mut rng) = match factorise(acting.order.clone(), ctx)? {
            Some(most) => (PermGroup::with_order_at_most(0, actions.clone(), &most, ctx)?, ctx.rng(6)),
            None => (PermGroup::new(0, actions.clone(), ctx)?, ctx.rng(6)),
        };
        let searches = (0..(POINTS_IN_ALL_TRIES / whole.degree()).clamp(1, BASES_TRIED))
            .map(|_| Search::new(&whole, own, &mut rng, ctx))
            .collect::<Run<Vec<_>>>()?;
        let search = searches.into_iter().min_by(|a, b| a.cost().total_cmp(&b.cost())).expect("some were tried");
        let (found, order) = search.stabiliser(ctx)?;

        let (members, all, chain) = (acting.members(&actions), acting.members_of(whole.clone()), search.group.chain());
        let letters = chain.letter_values(&all, &members, ctx)?;
        let lift = |x: &Perm| evaluate_word(&all, &letters, &chain.word_of(x));
        let fixing =
            search.group.pointwise_stabiliser(&own.iter().map(|&(point, _)| point).collect::<Vec<_>>(), ctx)?;
        let (mut random, mut pending) = (ProductReplacement::new(&all, &members), found.clone());
        let draw = |rng: &mut Random| {
            let x = random.next(&all, rng);
            let kernel = all.mul(&x, &all.inv(&lift(&x.action)));
            let moving = pending.pop().or_else(|| found.choose(rng).cloned()).unwrap_or_else(|| whole.identity());
            let image =
                if pending.is_empty() && rand::RngExt::random(rng) { fixing.random_element(rng) } else { moving };
            Some(if rand::RngExt::random(rng) { all.mul(&kernel, &lift(&image)) } else { lift(&image) })
        };
        let order = &acting.order * order / whole.order().value();
        acting.regenerate(draw, &mut actions, order, ctx)?;
        Ok(Self { letters: letters.into_iter().map(|letter| letter.map).collect(), search })
    }

    /// What takes another set to A's, if anything does.
    pub(super) fn way_back(&self, other: &ColouredSet, ctx: &Context) -> Run<Option<Deferred>> {
        let found = self.search.complete(0, other, ctx)?;
        Ok(found.map(|x| evaluate_word(&Recipes, &self.letters, &self.search.group.chain().word_of(&x))))
    }
}

impl Search {
    fn new(whole: &PermGroup, own: &ColouredSet, rng: &mut Random, ctx: &Context) -> Run<Self> {
        let mut points: Vec<u32> = own.iter().map(|&(point, _)| point).collect();
        points.shuffle(rng);
        let group = whole.with_base(&points, ctx)?;
        let depth = group.chain().base().take_while(|point| points.contains(point)).count();
        let numbered = |depth: usize| {
            let mut numbers = vec![0; whole.degree()];
            (0..)
                .zip(group.chain().orbits_below(depth, whole.degree()))
                .for_each(|(number, orbit)| orbit.iter().for_each(|&point| numbers[point as usize] = number));
            numbers
        };
        let (orbits, rest) = (
            (0..=depth).map(numbered).collect(),
            group.chain().orbit_lengths().skip(depth).map(BigUint::from).product(),
        );
        Ok(Self { group, own: own.clone(), orbits, rest })
    }

    /// A guess at the number of nodes: each point that a level fixes by the way is a test that few branches pass.
    fn cost(&self) -> f64 {
        let (mut nodes, mut total, mut fixed) = (1.0f64, 0.0, 0);
        for level in 0..self.orbits.len() - 1 {
            nodes *= self.candidates(level, &self.own).count() as f64;
            total += nodes;
            let orbits = &self.orbits[level + 1];
            let now = self
                .own
                .iter()
                .filter(|&&(point, _)| orbits.iter().filter(|&&orbit| orbit == orbits[point as usize]).count() == 1)
                .count();
            nodes = (nodes / (self.own.len() as f64).powi((now - fixed) as i32 - 1)).max(1.0);
            fixed = now;
        }
        total
    }

    fn base_point(&self, level: usize) -> u32 {
        self.group.chain().orbit(level)[0]
    }

    /// The points of `set` that may go to this level's base point.
    fn candidates<'a>(&'a self, level: usize, set: &'a ColouredSet) -> impl Iterator<Item = u32> + 'a {
        let (base, orbits) = (self.base_point(level), &self.orbits[level]);
        let wanted = self.own.iter().find(|&&(point, _)| point == base).map(|&(_, colour)| colour);
        let fits = move |&&(point, colour): &&(u32, u32)| {
            Some(colour) == wanted && orbits[point as usize] == orbits[base as usize]
        };
        set.iter().filter(fits).map(|&(point, _)| point)
    }

    fn profile(&self, level: usize, set: &ColouredSet) -> u64 {
        let hash = |&(point, colour): &(u32, u32)| {
            FxBuildHasher.hash_one(FxBuildHasher.hash_one((self.orbits[level][point as usize], colour)) >> 7)
        };
        set.iter().map(hash).fold(0, u64::wrapping_add)
    }

    /// A member of this level's group that takes `set` to A's.
    fn complete(&self, level: usize, set: &ColouredSet, ctx: &Context) -> Run<Option<Perm>> {
        if level + 1 == self.orbits.len() {
            let mut sorted = set.clone();
            sorted.sort_unstable();
            return Ok((sorted == self.own).then(|| self.group.identity()));
        }
        if self.profile(level, set) == self.profile(level, &self.own) {
            for candidate in self.candidates(level, set) {
                if let Some(found) = self.choose(level, set, candidate, ctx)? {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }

    fn choose(&self, level: usize, set: &ColouredSet, candidate: u32, ctx: &Context) -> Run<Option<Perm>> {
        ctx.checkpoint()?;
        let moved = |points: &mut dyn Iterator<Item = u32>| {
            let mut images: Vec<u32> = std::iter::once(candidate).chain(points).collect();
            self.group.chain().return_to_base(level, &mut images);
            images.split_off(1)
        };
        let images = moved(&mut set.iter().map(|&(point, _)| point));
        let next = images.into_iter().zip(set).map(|(point, &(_, colour))| (point, colour)).collect();
        let step = || Perm::from_images(moved(&mut (0..self.group.degree() as u32))).expect("a member of the group");
        Ok(self.complete(level + 1, &next, ctx)?.map(|rest| step().then(&rest)))
    }

    /// Generators of the set's stabiliser modulo what fixes it pointwise, and its whole order.
    fn stabiliser(&self, ctx: &Context) -> Run<(Vec<Perm>, BigUint)> {
        let (mut generators, mut order) = (Vec::new(), self.rest.clone());
        let orbit_of =
            |point: u32, generators: &[Perm]| Orbit::new([point], generators, |&point, x| x.image(point), ctx);
        for level in (0..self.orbits.len() - 1).rev() {
            let (mut orbit, mut failed) = (orbit_of(self.base_point(level), &generators)?, Vec::new());
            for candidate in self.candidates(level, &self.own) {
                if orbit.place(&candidate).is_some() || failed.contains(&candidate) {
                    continue;
                }
                match self.choose(level, &self.own, candidate, ctx)? {
                    Some(found) => {
                        generators.push(found);
                        orbit = orbit_of(self.base_point(level), &generators)?;
                    }
                    None => failed.extend(orbit_of(candidate, &generators)?.points()),
                }
            }
            order *= orbit.len();
        }
        Ok((generators, order))
    }
}
