//! Conjugacy and normalisers of subgroups of ∏ Out(T) ≀ S_k, by partition backtrack.
//!
//! After Leon, "Permutation group algorithms based on partitions, I", with the orbital graphs of Theißen's thesis.
//! Points are singled out one at a time in the first group, and each possible image is tried in the second. The
//! stabilisers so far colour the points on both sides, and an image must have its point's colour. Images that differ by
//! a known member of the second group's normaliser are tried once. The problem includes the equivalence of linear
//! codes, so the worst case is exponential in k.

mod frame;
mod node;
mod patterns;
#[cfg(test)]
mod tests;

use std::cell::{Cell, OnceCell};

pub(super) use frame::Frame;
use node::Node;

use crate::group::perm::Partition;
use crate::group::{GroupOps, Perm, PermGroup};
use crate::math::Factored;
use crate::run::{Context, Run, Stop};

/// Dead ends after which a search starts again with the costly patterns.
const PATIENCE: usize = 200;

pub(super) struct Normaliser {
    group: PermGroup,
    /// With the group, they generate its normaliser.
    generators: Vec<Perm>,
    pub order: Factored,
}

/// A member of the wreath product that conjugates `left` to `right`, which has the same order.
pub(super) fn conjugator(frame: &Frame, left: &PermGroup, right: &PermGroup, ctx: &Context) -> Run<Option<Perm>> {
    if left.generators().iter().all(|x| right.contains(x)) {
        return Ok(Some(left.identity()));
    }
    with_rising_effort(frame, ctx, |search| {
        let (from, to) = (search.root(left)?, search.root(right)?);
        if !from.looks_like(&to) {
            return Ok(None);
        }
        let symmetry = Symmetry::new(|| search.normaliser(to.clone())?.whole(ctx));
        search.descend(&search.path(from)?, 0, &to, right, &symmetry)
    })
}

pub(super) fn normaliser(frame: &Frame, group: &PermGroup, ctx: &Context) -> Run<Normaliser> {
    with_rising_effort(frame, ctx, |search| search.normaliser(search.root(group)?))
}

impl Normaliser {
    /// Few members that generate it together with the group.
    pub(super) fn few_generators(&self, ctx: &Context) -> Run<Vec<Perm>> {
        if self.generators.len() <= 2 {
            return Ok(self.generators.clone());
        }
        let (whole, mut rng) = (self.whole(ctx)?, ctx.rng(0));
        let random: Vec<Perm> = self.generators.iter().map(|_| whole.random_element(&mut rng)).collect();
        let closure = whole.closure(&self.group, random.into_iter().chain(self.generators.clone()), ctx)?;
        let added = &closure.generators()[self.group.generators().len()..];
        Ok(if added.len() < self.generators.len() { added.to_vec() } else { self.generators.clone() })
    }

    fn whole(&self, ctx: &Context) -> Run<PermGroup> {
        PermGroup::with_order(
            self.group.degree(),
            [self.group.generators(), &self.generators].concat(),
            &self.order,
            ctx,
        )
    }
}

fn with_rising_effort<T>(frame: &Frame, ctx: &Context, work: impl Fn(&Search) -> Run<T>) -> Run<T> {
    let hasty = Search { frame, is_thorough: false, dead_ends: Cell::new(0), ctx };
    match work(&hasty) {
        Err(_) if hasty.dead_ends.get() > PATIENCE => work(&Search { is_thorough: true, ..hasty }),
        result => result,
    }
}

/// Members of the second group's normaliser that fix the images so far. Most searches never need them.
struct Symmetry<'a> {
    group: OnceCell<PermGroup>,
    make: Box<dyn Fn() -> Run<PermGroup> + 'a>,
}

impl<'a> Symmetry<'a> {
    fn new(make: impl Fn() -> Run<PermGroup> + 'a) -> Self {
        Self { group: OnceCell::new(), make: Box::new(make) }
    }

    fn group(&self) -> Run<&PermGroup> {
        if let Some(group) = self.group.get() {
            return Ok(group);
        }
        let group = (self.make)()?;
        Ok(self.group.get_or_init(|| group))
    }

    fn fixing<'b>(&'b self, point: u32, ctx: &'b Context) -> Symmetry<'b> {
        Symmetry::new(move || self.group()?.pointwise_stabiliser(&[point], ctx))
    }
}

/// The first group's nodes from the root to a leaf, each with the point that leads on from it.
type Path = [(Node, Option<u32>)];

struct Search<'a> {
    frame: &'a Frame,
    is_thorough: bool,
    dead_ends: Cell<usize>,
    ctx: &'a Context,
}

impl Search<'_> {
    fn root(&self, group: &PermGroup) -> Run<Node> {
        let extra = if self.is_thorough { patterns::costly(self.frame, group, self.ctx)? } else { Vec::new() };
        Node::root(self.frame, group, extra, self.ctx)
    }

    fn path(&self, mut node: Node) -> Run<Box<Path>> {
        let mut path = Vec::new();
        while let Some(point) = node.branch_point() {
            let child = node.child(point, self.frame, self.ctx)?;
            path.push((std::mem::replace(&mut node, child), Some(point)));
        }
        path.push((node, None));
        Ok(path.into())
    }

    /// From the leaf up: the orbit of each point of the path under the members that fix the earlier ones.
    fn normaliser(&self, root: Node) -> Run<Normaliser> {
        let (group, path) = (root.group.clone(), self.path(root)?);
        let (mut found, mut order, mut orbits) = (Vec::new(), Factored::one(), Partition::new(group.degree()));
        for (depth, (node, point)) in path.iter().enumerate().rev() {
            let &Some(point) = point else { continue };
            let below = Normaliser { group: path[depth + 1].0.group.clone(), generators: found.clone(), order };
            let symmetry = Symmetry::new(|| below.whole(self.ctx));
            join(&mut orbits, node.group.generators());
            let (cell, mut tried) = (Vec::from_iter(node.cell(node.colours[point as usize])), vec![point]);
            for &image in &cell {
                if is_first_of_orbit(image, &mut tried, &mut orbits)
                    && let Some(member) = self.try_image(&path, depth, node, image, &group, &symmetry)?
                {
                    found.push(member);
                    join(&mut orbits, &found[found.len() - 1..]);
                }
            }
            let length = cell.iter().filter(|&&image| orbits.root(image) == orbits.root(point)).count();
            order = below.order.times(&Factored::of(length as u64));
        }
        Ok(Normaliser { group, generators: found, order })
    }

    /// A conjugator that carries the path's node at this depth to `node`, which looks like it.
    fn descend(
        &self,
        path: &Path,
        depth: usize,
        node: &Node,
        target: &PermGroup,
        symmetry: &Symmetry,
    ) -> Run<Option<Perm>> {
        let (own, point) = &path[depth];
        let conjugates = |by: &Perm| path[0].0.group.generators().iter().all(|x| target.contains(&x.conjugated_by(by)));
        let guess = own.guess(node).filter(|guess| self.frame.allows(guess) && conjugates(guess));
        let (None, &Some(point)) = (&guess, point) else { return Ok(guess) };
        let (mut orbits, mut tried) = (Partition::new(target.degree()), Vec::new());
        join(&mut orbits, node.group.generators());
        for image in node.cell(own.colours[point as usize]) {
            if tried.len() == 1 && orbits.root(image) != orbits.root(tried[0]) {
                join(&mut orbits, symmetry.group()?.generators());
            }
            if is_first_of_orbit(image, &mut tried, &mut orbits)
                && let Some(found) = self.try_image(path, depth, node, image, target, symmetry)?
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn try_image(
        &self,
        path: &Path,
        depth: usize,
        node: &Node,
        image: u32,
        target: &PermGroup,
        symmetry: &Symmetry,
    ) -> Run<Option<Perm>> {
        let child = node.child(image, self.frame, self.ctx)?;
        if child.looks_like(&path[depth + 1].0)
            && let Some(found) = self.descend(path, depth + 1, &child, target, &symmetry.fixing(image, self.ctx))?
        {
            return Ok(Some(found));
        }
        self.dead_ends.set(self.dead_ends.get() + 1);
        self.ctx.count("dead_ends_at_the_top", 1);
        if !self.is_thorough && self.dead_ends.get() > PATIENCE {
            return Err(Stop::TooLarge("the search needs more patterns".into()));
        }
        Ok(None)
    }
}

fn join(orbits: &mut Partition, generators: &[Perm]) {
    for generator in generators {
        (0..).zip(generator.images()).for_each(|(point, &image)| _ = orbits.join(point, image));
    }
}

/// Notes the point as tried if it is.
fn is_first_of_orbit(point: u32, tried: &mut Vec<u32>, orbits: &mut Partition) -> bool {
    let is_first = tried.iter().all(|&other| orbits.root(other) != orbits.root(point));
    tried.extend(is_first.then_some(point));
    is_first
}
