//! Centralisers and conjugacy of single elements, by a search through the images of a base (Butler, "Computing in
//! permutation and matrix groups II: backtrack algorithm").
//!
//! The base runs along the cycles of x, so that one image in a cycle forces the others. The search is exponential at
//! worst, and quick in the almost simple groups that it is used for.

use super::chain::inverse_of;
use super::points::Partition;
use super::{Letter, Perm, PermGroup, StabiliserChain};
use crate::group::GroupOps;
use crate::math::Factored;
use crate::run::{Context, Run};

/// How many points of the cycles the base starts with. More cost time and seldom shorten the search.
const PRESCRIBED: usize = 48;

/// Searches for the members of a group that conjugate one element x to others.
pub(crate) struct Conjugacy {
    group: PermGroup,
    x: Perm,
    lengths: Vec<u32>,
    /// For each level, the point that x takes to its base point, if earlier levels decide that point's image.
    forced_by: Vec<Option<u32>>,
    /// For each level, the points p for which it is the last to decide the images of p and of p^x.
    decided: Vec<Vec<u32>>,
}

/// The element to reach, and the length of each point's cycle in it.
type Target<'a> = (&'a Perm, &'a [u32]);

impl Conjugacy {
    /// For a member x other than 1.
    pub(crate) fn new(group: &PermGroup, x: &Perm, ctx: &Context) -> Run<Self> {
        let cycles = x.cycles();
        let points: Vec<u32> =
            cycles.iter().flat_map(|cycle| cycle.iter().take(PRESCRIBED / 4)).take(PRESCRIBED).copied().collect();
        let group = group.with_base(&points, ctx)?;
        let chain = group.chain();
        let mut last_to_move = vec![0; group.degree()];
        for (depth, level) in chain.levels.iter().enumerate() {
            let generators: Vec<Perm> = level.generators.iter().map(|&s| chain.permutation(s).clone()).collect();
            super::moved_points(group.degree(), &generators).into_iter().for_each(|p| last_to_move[p as usize] = depth);
        }
        let mut decided = vec![Vec::new(); chain.levels.len()];
        for (point, &image) in (0..).zip(x.images()) {
            decided[last_to_move[point as usize].max(last_to_move[image as usize])].push(point);
        }
        let inverse = x.inverse();
        let before =
            |(depth, point): (usize, u32)| Some(inverse.image(point)).filter(|&p| last_to_move[p as usize] < depth);
        let forced_by = chain.base().enumerate().map(before).collect();
        Ok(Self { lengths: cycle_lengths(x), x: x.clone(), forced_by, decided, group })
    }

    /// Whether x is conjugate to `y`.
    pub(crate) fn reaches(&self, y: &Perm, ctx: &Context) -> Run<bool> {
        let lengths = cycle_lengths(y);
        // A power of y moves the image of the first base point along its cycle.
        for cycle in y.cycles().iter().filter(|cycle| self.chain().levels[0].holds(cycle[0])) {
            if self.descend((y, &lengths), 0, cycle[0], &mut Vec::new(), ctx)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The centraliser of x, level by level from the bottom. One element is found for each orbit of those known.
    pub(crate) fn centraliser(&self, ctx: &Context) -> Run<PermGroup> {
        let (mut generators, mut order) = (Vec::<Perm>::new(), Factored::one());
        let mut orbits = Partition::new(self.group.degree());
        let mut keep = |x: Perm, orbits: &mut Partition| {
            (0..).zip(x.images()).for_each(|(point, &image)| _ = orbits.join(point, image));
            generators.push(x);
        };
        for (depth, level) in self.chain().levels.iter().enumerate().rev() {
            if depth == 0 {
                keep(self.x.clone(), &mut orbits);
            }
            let (base, mut tried) = (level.orbit[0], vec![false; self.group.degree()]);
            for &point in level.orbit.iter().filter(|_| self.forced_by[depth].is_none()) {
                let root = orbits.root(point);
                if root != orbits.root(base) && !std::mem::replace(&mut tried[root as usize], true) {
                    let mut word = Vec::new();
                    if self.descend((&self.x, &self.lengths), depth, point, &mut word, ctx)? {
                        keep(self.chain().times_word(self.group.identity(), &inverse_of(&word)), &mut orbits);
                    }
                }
            }
            let length = level.orbit.iter().filter(|&&point| orbits.root(point) == orbits.root(base)).count();
            order = order.times(&Factored::of(length as u64));
        }
        self.group.subgroup_with_order(generators, &order, ctx)
    }

    fn chain(&self) -> &StabiliserChain {
        self.group.chain()
    }

    /// `undo` is the inverse of the element so far. Puts before it the transversal element for `point` of this level's
    /// orbit, and says whether the lower levels can complete that to a conjugator. If not, `undo` is as it was.
    fn descend(&self, target: Target, depth: usize, point: u32, undo: &mut Vec<Letter>, ctx: &Context) -> Run<bool> {
        let (chain, (y, lengths), start) = (self.chain(), target, undo.len());
        let image = |undo: &[Letter], p: u32| undo.iter().rev().fold(p, |p, s| chain.permutation(s.inverse()).image(p));
        if lengths[image(undo, point) as usize] != self.lengths[chain.levels[depth].orbit[0] as usize] {
            return Ok(false);
        }
        ctx.checkpoint()?;
        chain.strip(depth, &mut [point], |letter| undo.push(letter));
        if self.decided[depth].iter().all(|&p| image(undo, self.x.image(p)) == y.image(image(undo, p))) {
            let Some(next) = chain.levels.get(depth + 1) else { return Ok(true) };
            let forced = self.forced_by[depth + 1].map(|before| {
                let mut wanted = [y.image(image(undo, before))];
                chain.apply(undo, &mut wanted);
                wanted
            });
            for &point in forced.as_ref().map_or(&next.orbit[..], |only| only) {
                if next.holds(point) && self.descend(target, depth + 1, point, undo, ctx)? {
                    return Ok(true);
                }
            }
        }
        undo.truncate(start);
        Ok(false)
    }
}

fn cycle_lengths(x: &Perm) -> Vec<u32> {
    let mut lengths = vec![1; x.degree()];
    x.cycles().iter().for_each(|cycle| cycle.iter().for_each(|&point| lengths[point as usize] = cycle.len() as u32));
    lengths
}
