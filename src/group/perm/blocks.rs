//! Block systems of a transitive group, from its generators alone.
//!
//! The least block that holds two points comes from Atkinson's algorithm ("An algorithm for finding the blocks of a
//! permutation group"). The second point matters only up to the stabiliser of the first, so the orbits of a few random
//! members of that stabiliser leave few to try. Luck changes only how few.

use rand::SeedableRng;
use rustc_hash::FxHashSet;

use super::points::{Partition, orbits};
use super::schreier_sims::Builder;
use super::{Perm, PermGroup};
use crate::group::{Orbit, ProductReplacement};
use crate::run::{Context, Random, Run};

/// Random elements that keep the tree shallow, and random members of the stabiliser.
const SAMPLES: usize = 5;

#[derive(Clone, Debug)]
pub(crate) struct BlockSystem {
    /// Each ascending.
    blocks: Vec<Vec<u32>>,
    block_of: Vec<u32>,
}

/// The group as a subgroup of a wreath product with its action on the blocks.
pub(crate) struct LocalAction {
    /// For each generator and block, the permutation of places by which the block goes to its image.
    pub parts: Vec<Vec<Perm>>,
    /// Each block's points, in the order that makes it a copy of the first.
    pub carried: Vec<Vec<u32>>,
}

impl BlockSystem {
    /// From sets that the group permutes, and that hold each point once.
    pub(crate) fn new(blocks: Vec<Vec<u32>>) -> Self {
        let mut block_of = vec![0; blocks.iter().map(Vec::len).sum()];
        for (number, block) in (0..).zip(&blocks) {
            block.iter().for_each(|&point| block_of[point as usize] = number);
        }
        Self { blocks, block_of }
    }

    /// Every system of minimal blocks, found one at a time. A primitive group has none.
    pub(crate) fn minimal<'a>(
        degree: usize,
        generators: &'a [Perm],
        ctx: &'a Context,
    ) -> Run<impl Iterator<Item = Run<Self>> + 'a> {
        let is_prime = |n: usize| crate::math::is_prime(n as u64);
        let mut suborbits = if is_prime(degree) { Vec::new() } else { suborbits(degree, generators, ctx)? };
        suborbits.sort_by_key(Vec::len);
        let candidates: Vec<u32> = suborbits.iter().map(|orbit| orbit[0]).filter(|&point| point != 0).collect();
        // The points that are known to give no new minimal block.
        let mut settled = vec![false; degree];
        let starts = candidates.clone();
        let mut search = move |start: u32| {
            if std::mem::replace(&mut settled[start as usize], true) {
                return Ok(None);
            }
            let mut system = Self::joining(degree, generators, start, ctx)?;
            if system.count() == 1 {
                return Ok(None);
            }
            for &point in &candidates {
                if system.block_of[point as usize] == 0 && !is_prime(system.blocks[0].len()) {
                    system = Self::joining(degree, generators, point, ctx)?;
                }
            }
            let is_new = system.blocks[0].iter().any(|&point| point == start || !settled[point as usize]);
            system.blocks[0].iter().for_each(|&point| settled[point as usize] = true);
            Ok(is_new.then_some(system))
        };
        Ok(starts.into_iter().filter_map(move |start| search(start).transpose()))
    }

    /// The finest system with 0 and `point` in one block.
    fn joining(degree: usize, generators: &[Perm], point: u32, ctx: &Context) -> Run<Self> {
        let (mut classes, mut pending) = (Partition::new(degree), vec![(0, point)]);
        classes.join(0, point);
        while let Some((x, y)) = pending.pop() {
            ctx.tick(classes.count())?;
            pending.extend(generators.iter().map(|s| (s.image(x), s.image(y))).filter(|&(x, y)| classes.join(x, y)));
        }
        ctx.checkpoint()?;
        Ok(Self::new(classes.classes()))
    }

    pub(crate) fn count(&self) -> usize {
        self.blocks.len()
    }

    /// The system that a system of these blocks gives on the points.
    pub(crate) fn joined_as(&self, coarser: &Self) -> Self {
        let union = |numbers: &Vec<u32>| {
            let mut points: Vec<u32> = numbers.iter().flat_map(|&n| &self.blocks[n as usize]).copied().collect();
            points.sort_unstable();
            points
        };
        Self::new(coarser.blocks.iter().map(union).collect())
    }

    /// How a member of the group permutes the blocks.
    pub(crate) fn induced(&self, x: &Perm) -> Perm {
        Perm::from_valid_images(self.blocks.iter().map(|block| self.block_of[x.image(block[0]) as usize]).collect())
    }

    pub(crate) fn local_action(&self, generators: &[Perm], ctx: &Context) -> Run<LocalAction> {
        let act = |&block: &u32, x: &Perm| self.block_of[x.image(self.blocks[block as usize][0]) as usize];
        let tree = Orbit::new([0], generators, act, ctx)?;
        // Each block's points, in the order in which the tree carries the first block's there.
        let mut carried = self.blocks.clone();
        for place in 0..tree.len() {
            if let Some((parent, number)) = tree.parent(place) {
                let mut points = carried[*tree.point(parent) as usize].clone();
                generators[number].apply_to(&mut points);
                carried[*tree.point(place) as usize] = points;
            }
        }
        let mut place_of = vec![0; self.block_of.len()];
        for block in &carried {
            (0..).zip(block).for_each(|(place, &point)| place_of[point as usize] = place);
        }
        let part = |x: &Perm, block: &[u32]| {
            Perm::from_valid_images(block.iter().map(|&point| place_of[x.image(point) as usize]).collect())
        };
        let parts: Vec<Vec<Perm>> = generators.iter().map(|x| carried.iter().map(|b| part(x, b)).collect()).collect();
        Ok(LocalAction { parts, carried })
    }
}

impl LocalAction {
    /// They generate what the stabiliser of the first block does to it.
    pub(crate) fn generators(&self) -> Vec<Perm> {
        let mut seen = FxHashSet::default();
        self.parts.iter().flatten().filter(|&x| !x.is_identity() && seen.insert(x)).cloned().collect()
    }

    pub(crate) fn group(&self, ctx: &Context) -> Run<PermGroup> {
        let mut builder = Builder::new(self.carried[0].len());
        self.generators().iter().try_for_each(|x| builder.add(x, ctx).map(drop))?;
        builder.finish(ctx)
    }
}

/// The orbits of some subgroup of the stabiliser of 0, which is likely to be all of it.
fn suborbits(degree: usize, generators: &[Perm], ctx: &Context) -> Run<Vec<Vec<u32>>> {
    let (symmetric, mut rng) = (PermGroup::trivial(degree), Random::seed_from_u64(0));
    let mut mixer = ProductReplacement::new(&symmetric, generators);
    let mut draw = || mixer.next(&symmetric, &mut rng);
    let labels: Vec<Perm> = generators.iter().cloned().chain((0..SAMPLES).map(|_| draw())).collect();
    let tree = Orbit::new([0], &labels, |&point, x| x.image(point), ctx)?;
    let fixing = |x: Perm| {
        ctx.checkpoint()?;
        let place = tree.place(&x.image(0)).expect("the group is transitive");
        Ok(x.then(&tree.transversal(&symmetric, &labels, place).inverse()))
    };
    Ok(orbits(degree, &(0..SAMPLES).map(|_| fixing(draw())).collect::<Run<Vec<_>>>()?))
}
