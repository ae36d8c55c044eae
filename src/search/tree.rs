//! The search tree of individualisation and refinement, for any structure on numbered points.
//!
//! The method is that of McKay and Piperno, *Practical graph isomorphism, II*. A leaf is worth the traces along its
//! path and then its certificate; the least leaf is canonical. Two equal leaves give an automorphism, which prunes
//! the children that it makes equivalent.

use std::cmp::Ordering;
use std::collections::VecDeque;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::Orbits;
use crate::run::{Context, Run};

/// How many leaves beside the best are kept, and how many numbers they may hold together.
const RECENT_LEAVES: usize = 256;
const RECENT_NUMBERS: usize = 1 << 23;

/// A structure that can individualise a point and undo that. Isomorphisms must carry target cells to target cells, and
/// keep traces and certificates.
pub(crate) trait Tree {
    /// The points to branch on at the current node, in any order. Empty at a leaf.
    fn target_cell(&mut self) -> Vec<u32>;

    /// Individualises `point`, refines, and gives the new node's trace.
    fn descend(&mut self, point: u32, ctx: &Context) -> Run<u64>;

    /// Undoes the last `descend`.
    fn ascend(&mut self);

    fn leaf(&mut self, ctx: &Context) -> Run<Leaf>;

    /// Joins the positions in `cell` of points that an automorphism known in advance swaps, with the path fixed.
    fn join_known(&mut self, _cell: &[u32], _orbits: &mut Orbits, _ctx: &Context) -> Run<()> {
        Ok(())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Leaf {
    /// Every point, in the leaf's order.
    pub labelling: Vec<u32>,
    /// The whole structure under that order: equal certificates must make the labellings an isomorphism.
    pub certificate: Vec<u32>,
}

impl Leaf {
    /// The image of each point under the isomorphism to a leaf with the same certificate.
    pub(crate) fn map_to(&self, other: &Self) -> Vec<u32> {
        let mut images = vec![0; self.labelling.len()];
        self.labelling.iter().zip(&other.labelling).for_each(|(&x, &y)| images[x as usize] = y);
        images
    }
}

/// A leaf with the way to it.
#[derive(Clone, Debug)]
pub(crate) struct Branch {
    pub points: Vec<u32>,
    pub traces: Vec<u64>,
    pub leaf: Leaf,
}

#[derive(Clone, Debug)]
pub(crate) struct Canonical {
    pub branch: Branch,
    pub automorphism_count: BigUint,
}

/// The result of looking for a given leaf.
#[derive(Clone, Debug)]
pub(crate) enum Match {
    Found(Leaf),
    /// The tree has no such leaf, so the structures are not isomorphic.
    Absent,
    OutOfNodes,
}

/// The canonical leaf and the number of automorphisms. The tree is back at its root afterwards, unless the run stopped.
pub(crate) fn canonical(tree: &mut impl Tree, ctx: &Context) -> Run<Canonical> {
    let mut walk = Walk::new(tree, ctx);
    walk.explore(true)?;
    let branch = walk.best.expect("the first leaf is the best until another beats it");
    let automorphism_count = walk.orbit_sizes.into_iter().map(BigUint::from).product();
    Ok(Canonical { branch, automorphism_count })
}

/// The leftmost leaf: all that a pairwise test needs of its first structure.
pub(crate) fn first_branch(tree: &mut impl Tree, ctx: &Context) -> Run<Branch> {
    let mut walk = Walk::new(tree, ctx);
    walk.dive()?;
    let branch = walk.branch()?;
    branch.points.iter().for_each(|_| walk.ascend());
    Ok(branch)
}

/// Looks for a leaf equal to another tree's, and stops at the first. It learns no automorphisms, so a long failure is
/// better settled by [`canonical`].
pub(crate) fn find_match(tree: &mut impl Tree, target: &Branch, node_limit: u64, ctx: &Context) -> Run<Match> {
    Walk::new(tree, ctx).seek(target, node_limit)
}

/// A node's children, of which only the first in each orbit needs a visit.
struct Children {
    cell: Vec<u32>,
    orbits: Orbits,
    next: u32,
    has_known: bool,
    automorphisms_used: usize,
}

/// The children of one node whose traces lost. Many with one trace are often one orbit, which two probes reveal.
#[derive(Default)]
struct Losers {
    by_trace: FxHashMap<u64, u32>,
    /// Probes that found nothing, less an allowance for those that did.
    wasted: i32,
}

impl Losers {
    fn deserves_probe(&mut self, trace: u64) -> bool {
        let count = self.by_trace.entry(trace).or_default();
        *count += 1;
        let count = *count;
        count >= 2 && self.wasted < 6 + self.by_trace.len() as i32 || count >= 8 && count.is_power_of_two()
    }

    fn record(&mut self, found_automorphism: bool) {
        self.wasted += if found_automorphism { -4 } else { 1 };
    }
}

struct Walk<'a, T> {
    tree: &'a mut T,
    ctx: &'a Context,
    points: Vec<u32>,
    traces: Vec<u64>,
    nodes: u64,
    best: Option<Branch>,
    /// Other leaves, since any two equal ones give an automorphism.
    recent: VecDeque<Branch>,
    /// Along the best path, the orbit of each point under the stabiliser of those before it.
    orbit_sizes: Vec<usize>,
    automorphisms: Vec<Vec<u32>>,
    /// Scratch space: each point's position in the cell at hand.
    positions: Vec<u32>,
}

impl<'a, T: Tree> Walk<'a, T> {
    fn new(tree: &'a mut T, ctx: &'a Context) -> Self {
        let (points, traces, recent, orbit_sizes, automorphisms, positions) = Default::default();
        Self { tree, ctx, points, traces, nodes: 0, best: None, recent, orbit_sizes, automorphisms, positions }
    }

    /// Searches below the current node, which is `ahead` if its traces beat the best path's.
    /// Gives the depth at which the search goes on.
    fn explore(&mut self, mut ahead: bool) -> Run<usize> {
        let depth = self.points.len();
        let Some(mut children) = self.children() else { return self.visit_leaf(Some(ahead)) };
        let mut losers = Losers::default();
        while let Some(point) = self.next_child(&mut children)? {
            let trace = self.descend(point)?;
            let rival = self.best.as_ref().filter(|_| !ahead).map(|best| best.traces.get(depth));
            let resume = match rival.map_or(Ordering::Less, |rival| Some(&trace).cmp(&rival)) {
                Ordering::Greater if losers.deserves_probe(trace) => {
                    let resume = self.probe()?;
                    losers.record(resume <= depth);
                    resume
                }
                Ordering::Greater => depth,
                order => self.explore(order.is_lt())?,
            };
            self.ascend();
            if resume < depth {
                return Ok(resume);
            }
            ahead = false;
        }
        // Every child after the best one was compared with it, and none before it holds an equal leaf.
        if let Some(best) = self.best.as_ref().filter(|best| best.points.starts_with(&self.points)) {
            let position = children.cell.iter().position(|&point| point == best.points[depth]);
            self.orbit_sizes[depth] = children.orbits.size_of(position.expect("a child of this node") as u32);
        }
        Ok(depth)
    }

    /// Follows one path below a node that has lost, only to learn an automorphism from its leaf.
    fn probe(&mut self) -> Run<usize> {
        let start = self.points.len();
        self.dive()?;
        let resume = self.visit_leaf(None)?;
        (start..self.points.len()).for_each(|_| self.ascend());
        Ok(resume)
    }

    fn dive(&mut self) -> Run<()> {
        while let Some(&point) = self.tree.target_cell().first() {
            self.descend(point)?;
        }
        Ok(())
    }

    /// `ahead` is `None` for a leaf whose traces have already lost.
    fn visit_leaf(&mut self, ahead: Option<bool>) -> Run<usize> {
        let branch = self.branch()?;
        let depth = branch.points.len();
        let is_twin = |seen: &&Branch| seen.traces == branch.traces && seen.leaf.certificate == branch.leaf.certificate;
        if let Some(twin) = self.best.iter().chain(&self.recent).find(is_twin) {
            self.ctx.count("automorphisms_found", 1);
            self.automorphisms.push(twin.leaf.map_to(&branch.leaf));
            return Ok(twin.points.iter().zip(&branch.points).take_while(|(x, y)| x == y).count());
        }
        let beats = |best: &Branch| (depth, &branch.leaf.certificate) < (best.points.len(), &best.leaf.certificate);
        let size = branch.leaf.labelling.len() + branch.leaf.certificate.len();
        if ahead.is_some_and(|ahead| ahead || self.best.as_ref().is_some_and(beats)) {
            self.orbit_sizes = vec![1; depth];
            self.recent.extend(self.best.replace(branch));
        } else {
            self.recent.push_back(branch);
        }
        if self.recent.len() > (RECENT_NUMBERS / size.max(1)).clamp(2, RECENT_LEAVES) {
            self.recent.pop_front();
        }
        Ok(depth)
    }

    fn seek(&mut self, target: &Branch, node_limit: u64) -> Run<Match> {
        let Some(mut children) = self.children() else {
            let leaf = self.tree.leaf(self.ctx)?;
            return Ok(if leaf.certificate == target.leaf.certificate { Match::Found(leaf) } else { Match::Absent });
        };
        let wanted = target.traces.get(self.points.len()).copied();
        while let Some(point) = self.next_child(&mut children)? {
            if self.nodes >= node_limit {
                return Ok(Match::OutOfNodes);
            }
            let found =
                if Some(self.descend(point)?) == wanted { self.seek(target, node_limit)? } else { Match::Absent };
            self.ascend();
            if !matches!(found, Match::Absent) {
                return Ok(found);
            }
        }
        Ok(Match::Absent)
    }

    fn children(&mut self) -> Option<Children> {
        let cell = self.tree.target_cell();
        let orbits = Orbits::new(cell.len());
        (!cell.is_empty()).then_some(Children { cell, orbits, next: 0, has_known: false, automorphisms_used: 0 })
    }

    fn next_child(&mut self, children: &mut Children) -> Run<Option<u32>> {
        // Most nodes are left after their first child, so orbits are only worked out for a second.
        if children.next > 0 {
            self.update_orbits(children)?;
        }
        let Children { cell, orbits, next, .. } = children;
        let found = (*next..cell.len() as u32).find(|&position| orbits.root(position) == position);
        Ok(found.map(|position| {
            *next = position + 1;
            if self.points.is_empty() {
                self.ctx.progress(position.into(), Some(cell.len() as f64));
            }
            cell[position as usize]
        }))
    }

    fn update_orbits(&mut self, children: &mut Children) -> Run<()> {
        let Children { cell, orbits, has_known, automorphisms_used, .. } = children;
        if !std::mem::replace(has_known, true) {
            self.tree.join_known(cell, orbits, self.ctx)?;
        }
        let fresh = &self.automorphisms[std::mem::replace(automorphisms_used, self.automorphisms.len())..];
        let Some(any) = fresh.first() else { return Ok(()) };
        self.positions.resize(any.len(), 0);
        (0..).zip(cell.iter()).for_each(|(position, &point)| self.positions[point as usize] = position);
        for images in fresh.iter().filter(|images| self.points.iter().all(|&x| images[x as usize] == x)) {
            self.ctx.checkpoint()?;
            for (position, &point) in (0..).zip(cell.iter()) {
                orbits.join(position, self.positions[images[point as usize] as usize]);
            }
        }
        Ok(())
    }

    fn descend(&mut self, point: u32) -> Run<u64> {
        self.nodes += 1;
        self.points.push(point);
        self.ctx.count("nodes", 1);
        self.ctx.depth(self.points.len());
        self.ctx.step()?;
        let trace = self.tree.descend(point, self.ctx)?;
        self.traces.push(trace);
        Ok(trace)
    }

    fn ascend(&mut self) {
        self.tree.ascend();
        self.points.pop();
        self.traces.pop();
    }

    fn branch(&mut self) -> Run<Branch> {
        Ok(Branch { points: self.points.clone(), traces: self.traces.clone(), leaf: self.tree.leaf(self.ctx)? })
    }
}
