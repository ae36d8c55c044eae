//! A node of the search: a group with some points singled out, and the colours that this gives to all points.
//!
//! The colours depend on nothing but the group, the frame and those points in order. So a conjugating element that
//! carries the points of one node to those of another carries the colours too. They are hashes: a collision can merge
//! two colours, which costs time and never loses a solution.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Frame;
use super::patterns::{Patterns, orbitals};
use crate::group::{Perm, PermGroup};
use crate::run::{Context, Run};

#[derive(Clone)]
pub(super) struct Node {
    /// The stabiliser of the points that are singled out.
    pub group: PermGroup,
    pub colours: Vec<u64>,
    /// Those of the whole group, and of each stabiliser on the way here.
    patterns: Vec<Rc<Patterns>>,
}

impl Node {
    pub(super) fn root(frame: &Frame, group: &PermGroup, extra: Vec<Patterns>, ctx: &Context) -> Run<Self> {
        let colours = frame.kinds.iter().map(|&kind| mix(kind as u64, 0)).collect();
        let patterns = extra.into_iter().chain([orbitals(group, ctx)?]).map(Rc::new).collect();
        Self { group: group.clone(), colours, patterns }.refined(frame, ctx)
    }

    pub(super) fn child(&self, point: u32, frame: &Frame, ctx: &Context) -> Run<Self> {
        let mut child = self.clone();
        child.colours[point as usize] = mix(self.colours[point as usize], 1);
        if self.moves(point) {
            child.group = self.group.pointwise_stabiliser(&[point], ctx)?;
            child.patterns.push(Rc::new(orbitals(&child.group, ctx)?));
        }
        child.refined(frame, ctx)
    }

    pub(super) fn looks_like(&self, other: &Self) -> bool {
        let sum = |node: &Self| node.colours.iter().fold(0, |sum: u64, &colour| sum.wrapping_add(colour));
        sum(self) == sum(other) && self.group.order() == other.group.order()
    }

    pub(super) fn cell(&self, colour: u64) -> impl Iterator<Item = u32> + '_ {
        (0..).zip(&self.colours).filter(move |(_, own)| **own == colour).map(|(point, _)| point)
    }

    /// The point to single out next; `None` if no two have one colour. Those that the group moves tell the most.
    pub(super) fn branch_point(&self) -> Option<u32> {
        let mut sizes: FxHashMap<u64, usize> = FxHashMap::default();
        self.colours.iter().for_each(|&colour| *sizes.entry(colour).or_default() += 1);
        let size = |point: u32| sizes[&self.colours[point as usize]];
        let open = (0..self.colours.len() as u32).filter(|&point| size(point) > 1);
        open.min_by_key(|&point| (!self.moves(point), size(point)))
    }

    /// A permutation that carries these colours to the other's and moves few points. At a leaf it is the only one.
    pub(super) fn guess(&self, other: &Self) -> Option<Perm> {
        let mut images: Vec<u32> = (0..self.colours.len() as u32).collect();
        let changed = |colours: &[u64]| {
            let points = (0..colours.len()).filter(|&point| self.colours[point] != other.colours[point]);
            let mut points: Vec<(u64, usize)> = points.map(|point| (colours[point], point)).collect();
            points.sort_unstable();
            points
        };
        for (from, to) in changed(&self.colours).into_iter().zip(changed(&other.colours)) {
            images[from.1] = (from.0 == to.0).then_some(to.1 as u32)?;
        }
        Perm::from_images(images)
    }

    fn moves(&self, point: u32) -> bool {
        self.group.generators().iter().any(|x| x.image(point) != point)
    }

    /// Colours each pattern by its arcs and each point by its patterns, until that parts no more points.
    fn refined(mut self, frame: &Frame, ctx: &Context) -> Run<Self> {
        let count = |colours: &[u64]| colours.iter().collect::<FxHashSet<_>>().len();
        let mut before = count(&self.colours);
        loop {
            let colour = |point: u32| self.colours[point as usize];
            let mut sums = vec![0u64; self.colours.len()];
            for (family, patterns) in (0..).zip(&self.patterns) {
                ctx.checkpoint()?;
                for arcs in patterns.iter() {
                    let own = arcs.iter().fold(family, |sum: u64, &(x, y)| sum.wrapping_add(mix(colour(x), colour(y))));
                    let own = mix(own, family);
                    for &(x, y) in arcs {
                        sums[x as usize] = sums[x as usize].wrapping_add(mix(own, colour(y)));
                        sums[y as usize] = sums[y as usize].wrapping_add(mix(colour(x), own));
                    }
                }
            }
            let own = |point: &u32| mix(colour(*point), sums[*point as usize]);
            self.colours = frame.multiples.iter().map(|multiples| multiples.iter().map(own).fold(0, mix)).collect();
            let after = count(&self.colours);
            if after <= before {
                return Ok(self);
            }
            before = after;
        }
    }
}

/// A hash of an ordered pair whose values can be added up without cancelling.
pub(super) fn mix(a: u64, b: u64) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let x = (a.wrapping_add(ODD).wrapping_mul(ODD).rotate_left(29) ^ b).wrapping_mul(ODD);
    let x = (x ^ x >> 32).wrapping_mul(ODD);
    x ^ x >> 29
}
