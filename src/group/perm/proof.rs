//! The proof that a random chain is complete, by the cheapest means that works.
//!
//! 1. The order meets an upper bound: one that the caller knows, the product of the orders on the orbits, or the order
//!    of the wreath product that a block system gives.
//! 2. Otherwise each level, from the bottom up, passes the conditions of [`super::relators`]. They are tried on a known
//!    base, such as the parent group's or the union of the bases on the orbits, and not on every point.

use std::ops::ControlFlow;

use num_bigint::BigUint;
use num_traits::One;

use super::blocks::BlockSystem;
use super::points::{Partition, moved_points, orbits};
use super::relators::Need;
use super::schreier_sims::{BRIEF, Builder, THOROUGH};
use super::{Letter, PermGroup};
use crate::run::{Context, Run};

/// With fewer levels and points than these, the conditions cost less than the search for a bound.
const MANY_LEVELS: usize = 24;
const MANY_POINTS: usize = 200;

impl Builder {
    pub(super) fn prove(&mut self, ctx: &Context) -> Run<()> {
        if self.unproven > 0 && !self.is_at_bound() {
            self.bound_by_parts(ctx)?;
        }
        while self.unproven > 0 && !self.is_at_bound() {
            if self.prove_or_grow(ctx)? {
                self.saturate(BRIEF, ctx)?;
            }
        }
        Ok(())
    }

    /// Proves the lowest unproven level, or adds an element that was missing and says so.
    pub(super) fn prove_or_grow(&mut self, ctx: &Context) -> Run<bool> {
        let depth = self.unproven - 1;
        let Some((word, stopped_at)) = self.missing_element(depth, ctx)? else {
            self.set_spares_aside(depth);
            self.unproven = depth;
            return Ok(false);
        };
        let element = self.value(&word);
        self.adjoin(stopped_at, element, ctx).map(|()| true)
    }

    fn bound_by_parts(&mut self, ctx: &Context) -> Run<()> {
        let is_long = self.chain.levels.len() >= MANY_LEVELS;
        if !is_long && (self.degree < MANY_POINTS || self.known_base.is_some()) {
            return Ok(());
        }
        let orbits: Vec<Vec<u32>> = orbits(self.degree, &self.generators).into_iter().filter(|o| o.len() > 1).collect();
        let bound = match &orbits[..] {
            [_] if !is_long => return Ok(()),
            [orbit] => {
                let generators = super::points::restricted(&self.generators, orbit);
                let Some(blocks) = BlockSystem::minimal(orbit.len(), &generators, ctx)?.next().transpose()? else {
                    return Ok(());
                };
                let inner = blocks.local_action(&generators, ctx)?.group(ctx)?.order().value();
                let outer =
                    PermGroup::new(blocks.count(), generators.iter().map(|x| blocks.induced(x)).collect(), ctx)?;
                inner.pow(blocks.count() as u32) * outer.order().value()
            }
            _ => {
                let (mut product, mut base) = (BigUint::one(), Vec::new());
                for orbit in &orbits {
                    let part = PermGroup::new(orbit.len(), super::points::restricted(&self.generators, orbit), ctx)?;
                    product *= part.order().value();
                    base.extend(part.chain().base().map(|place| orbit[place as usize]));
                }
                self.known_base.get_or_insert(base);
                product
            }
        };
        self.bound = Some(self.bound.take().map_or(bound.clone(), |known| known.min(bound)));
        self.saturate(THOROUGH, ctx)
    }

    /// A word for a member that the chain does not hold, sifted as far as it goes, and the level where it stopped.
    fn missing_element(&self, depth: usize, ctx: &Context) -> Run<Option<(Vec<Letter>, usize)>> {
        let chain = &self.chain;
        if chain.levels[depth].orbit.len() == 1 {
            // A prescribed point is fixed by all the lower levels.
            return Ok(None);
        }
        let base: Vec<u32> = chain.base().skip(depth).collect();
        let all = self.known_base.clone().unwrap_or_else(|| moved_points(self.degree, &self.generators));
        let exact = [&base[..], &all].concat();
        let witnesses = Some(self.witness_points(depth)).filter(|points| points.len() < exact.len());
        let witnesses = witnesses.as_ref().unwrap_or(&exact);
        let test = |mut word: Vec<Letter>, need: Need| {
            ctx.checkpoint()?;
            let points = if need == Need::Exact { &exact } else { witnesses };
            let mut images = points.clone();
            chain.apply(&word, &mut images);
            let stopped_at = chain.sift(depth, &mut images, &mut word);
            let is_member = stopped_at == chain.levels.len() && images == *points;
            Ok(if is_member { ControlFlow::Continue(()) } else { ControlFlow::Break((word, stopped_at)) })
        };
        chain.visit_conditions(depth, witnesses.len(), test, ctx)
    }

    /// The rest of the base B, followed by enough points to stand for all: the images of B under the level's
    /// generators and a point of each orbit, closed under the next level. If the stabiliser acts on these as the next
    /// level does, the stabiliser of B is normal and fixes a point of each orbit, so it is trivial.
    /// This makes regular and dihedral groups of large degree nearly linear.
    fn witness_points(&self, depth: usize) -> Vec<u32> {
        let chain = &self.chain;
        let level = &chain.levels[depth];
        let own: Vec<Letter> = level.generators.iter().chain(&level.spares).copied().collect();
        let below = chain.generators_below(depth + 1);
        let all = [&own[..], &below].concat();
        let base: Vec<u32> = chain.base().skip(depth).collect();
        let mut seeds: Vec<u32> =
            base.iter().flat_map(|&point| own.iter().map(move |&s| chain.permutation(s).image(point))).collect();
        let mut reached = vec![false; self.degree];
        for point in 0..self.degree as u32 {
            if self.close(&all, [point], &mut reached).len() > 1 {
                seeds.push(point);
            }
        }
        self.close(&below, base.into_iter().chain(seeds), &mut vec![false; self.degree])
    }

    /// The unreached points among `seeds`, in order, and then the rest of their orbits.
    fn close(&self, generators: &[Letter], seeds: impl IntoIterator<Item = u32>, reached: &mut [bool]) -> Vec<u32> {
        let mut is_new = |point: &u32| !std::mem::replace(&mut reached[*point as usize], true);
        let mut points: Vec<u32> = seeds.into_iter().filter(&mut is_new).collect();
        let mut next = 0;
        while let Some(&point) = points.get(next) {
            points.extend(generators.iter().map(|&s| self.chain.permutation(s).image(point)).filter(&mut is_new));
            next += 1;
        }
        points
    }

    /// Keeps as generators of a proven level only those that it takes to be transitive with the lower levels.
    fn set_spares_aside(&mut self, depth: usize) {
        let lower = self.chain.generators_below(depth + 1);
        let (level, letters) = (&mut self.chain.levels[depth], &self.chain.letters);
        let mut classes = Partition::new(level.orbit.len());
        let mut candidates = std::mem::take(&mut level.generators);
        for (is_own, letter) in
            lower.into_iter().map(|x| (false, x)).chain(candidates.drain(..).rev().map(|x| (true, x)))
        {
            let is_transitive = classes.count() == 1;
            if is_own {
                if is_transitive { &mut level.spares } else { &mut level.generators }.push(letter);
            }
            for (place, &point) in (0..).zip(&level.orbit).filter(|_| !is_transitive) {
                classes.join(place, level.position[letters[letter.index()].image(point) as usize]);
            }
        }
    }
}
