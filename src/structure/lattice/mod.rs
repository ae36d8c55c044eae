//! The lattice of normal subgroups, or else the characteristic subgroups that the report knows, ordered by inclusion.

mod all;
mod mark;
mod members;
#[cfg(test)]
mod tests;

use fixedbitset::FixedBitSet;
use num_traits::One;

use super::listed::Profile;
use super::names::name_subgroup;
use super::{Part, Structure, SylowTower, name, subgroup_as_group};
use crate::group::{Element, Group, Listing};
use crate::math::Factored;
use crate::run::{Context, Run};
pub(crate) use mark::Mark;
use members::Members;

/// A diagram of more normal subgroups than this cannot be read.
const MOST_NORMAL: usize = 64;
/// Each closure is a pass over the elements, which is prompt up to this order.
const SEARCHED_UP_TO: usize = 200_000;
/// Hall subgroups and products can be exponentially many, so they are only added up to this many nodes.
const MOST_CHARACTERISTIC: usize = 24;

pub(crate) struct Lattice {
    /// By ascending order, from 1 to G.
    pub nodes: Vec<Node>,
    /// Whether these are known to be all the normal subgroups. If not, each is characteristic.
    pub is_complete: bool,
}

pub(crate) struct Node {
    pub part: Part,
    pub marks: Vec<Mark>,
    /// The largest nodes that lie inside this one.
    pub covers: Vec<usize>,
    members: Members,
}

impl Lattice {
    pub(crate) fn new(group: &Group, structure: &Structure, ctx: &Context) -> Run<Self> {
        // With one minimal normal subgroup in each quotient, the socle tower holds every normal subgroup.
        let is_chain = structure
            .socle_tower
            .as_ref()
            .is_ok_and(|tower| tower.iter().all(|layer| layer.minimal_normal_count.as_ref().is_ok_and(One::is_one)));
        let mut lattice = Self { nodes: Vec::new(), is_complete: is_chain };
        lattice.add(group, group.generators(), || Ok(structure.name.clone()), ctx)?;
        lattice.add(group, &[], || Ok("1".into()), ctx)?;
        for (mark, part) in Mark::all_in(structure) {
            lattice.add_part(group, part, ctx)?.marks.push(mark);
        }
        lattice.is_complete = is_chain || lattice.add_all_normal(group, ctx)?;
        if !lattice.is_complete {
            lattice.add_hall_subgroups(group, structure, ctx)?;
            if !lattice.add_with_products(group, &lone_chief_factors(structure), ctx)? {
                lattice.add_with_products(group, &[], ctx)?;
            }
        }
        lattice.nodes.sort_by_cached_key(|node| (node.part.order.value(), node.part.name.clone()));
        for Node { part: Part { order, .. }, marks, .. } in &mut lattice.nodes {
            let is_hall = structure.order.part(|prime| order.exponent(prime) > 0) == *order;
            marks.extend((is_hall && !order.is_one() && *order != structure.order).then_some(Mark::Hall));
        }
        lattice.link(ctx)?;
        Ok(lattice)
    }

    /// The node of this order that holds `elements`.
    pub(crate) fn find(&self, order: &Factored, elements: &[Element]) -> Option<usize> {
        self.nodes.iter().position(|node| node.part.order == *order && node.members.hold(elements))
    }

    fn add_part(&mut self, group: &Group, part: &Part, ctx: &Context) -> Run<&mut Node> {
        ctx.checkpoint()?;
        match self.find(&part.order, &part.generators) {
            Some(index) => Ok(&mut self.nodes[index]),
            None => self.add(group, &part.generators, || Ok(part.name.clone()), ctx),
        }
    }

    /// The name is only asked for if the subgroup is new.
    fn add(
        &mut self,
        group: &Group,
        generators: &[Element],
        name: impl FnOnce() -> Run<String>,
        ctx: &Context,
    ) -> Run<&mut Node> {
        let members = Members::generated(group, generators, ctx)?;
        let order = members.order();
        let index = self.find(&order, generators).unwrap_or(self.nodes.len());
        if index == self.nodes.len() {
            let part = Part { name: name()?, order, generators: generators.to_vec(), is_normal: true };
            self.nodes.push(Node { part, marks: Vec::new(), covers: Vec::new(), members });
        }
        Ok(&mut self.nodes[index])
    }

    /// Says whether the group is small enough, and has few enough.
    fn add_all_normal(&mut self, group: &Group, ctx: &Context) -> Run<bool> {
        if group.listed_order().is_none_or(|order| order > SEARCHED_UP_TO) {
            return Ok(false);
        }
        let listing = Listing::new(group, ctx)?;
        let profile = Profile::new(listing.listed(), ctx)?;
        let Some(all) = all::normal_subgroups(&profile, MOST_NORMAL, ctx)? else { return Ok(false) };
        for subgroup in all {
            let generators: Vec<Element> = subgroup.generators().iter().map(|&x| listing.element(x)).collect();
            self.add(group, &generators, || Ok(name_subgroup(&profile, &subgroup, ctx)?.to_string()), ctx)?;
        }
        Ok(true)
    }

    /// All of them if there is room, and otherwise the floors of the Sylow tower.
    fn add_hall_subgroups(&mut self, group: &Group, structure: &Structure, ctx: &Context) -> Run<()> {
        let mut halls: Vec<&Part> = structure.hall_decompositions.iter().flatten().map(|hall| &hall.normal).collect();
        if self.nodes.len() + halls.len() > MOST_CHARACTERISTIC {
            match &structure.sylow_tower {
                Ok(SylowTower::Exists(floors)) => halls = floors.iter().map(|floor| &floor.1).collect(),
                _ => halls.truncate(MOST_CHARACTERISTIC.saturating_sub(self.nodes.len())),
            }
        }
        halls.into_iter().try_for_each(|part| self.add_part(group, part, ctx).map(drop))
    }

    /// Adds these characteristic subgroups and closes the nodes under products, or changes nothing if that makes too many.
    fn add_with_products(&mut self, group: &Group, parts: &[&Part], ctx: &Context) -> Run<bool> {
        let (before, unnamed) = (self.nodes.len(), || Ok(String::new()));
        for part in parts.iter().take(MOST_CHARACTERISTIC) {
            self.add(group, &part.generators, unnamed, ctx)?;
        }
        let mut x = 0;
        while x < self.nodes.len() && self.nodes.len() <= MOST_CHARACTERISTIC {
            for y in 0..x {
                ctx.checkpoint()?;
                if !self.is_within(x, y) && !self.is_within(y, x) {
                    let (base, more) = (&self.nodes[x], self.nodes[y].part.generators.iter());
                    let more = more.filter(|&element| !base.members.hold(std::slice::from_ref(element)));
                    let both: Vec<Element> = base.part.generators.iter().chain(more).cloned().collect();
                    self.add(group, &both, unnamed, ctx)?;
                }
            }
            x += 1;
        }
        let fits = self.nodes.len() <= MOST_CHARACTERISTIC;
        self.nodes.truncate(if fits { self.nodes.len() } else { before });
        for Node { part, .. } in &mut self.nodes[before..] {
            part.name = name(&subgroup_as_group(group, &part.generators, ctx)?, ctx)?;
        }
        Ok(fits)
    }

    fn is_within(&self, inner: usize, outer: usize) -> bool {
        let (inner, outer) = (&self.nodes[inner].part, &self.nodes[outer]);
        let divides = inner.order.factors().iter().all(|&(prime, times)| times <= outer.part.order.exponent(prime));
        divides && outer.members.hold(&inner.generators)
    }

    /// Larger nodes are tried first, so whatever is not yet known to lie below is covered directly.
    fn link(&mut self, ctx: &Context) -> Run<()> {
        let mut below: Vec<FixedBitSet> = Vec::new();
        for upper in 0..self.nodes.len() {
            let mut reached = FixedBitSet::with_capacity(self.nodes.len());
            for lower in (0..upper).rev() {
                ctx.checkpoint()?;
                if !reached.contains(lower) && self.is_within(lower, upper) {
                    reached.union_with(&below[lower]);
                    self.nodes[upper].covers.push(lower);
                }
            }
            reached.insert(upper);
            below.push(reached);
        }
        Ok(())
    }
}

/// The minimal normal subgroups over each floor of the socle tower that no other shares an order with. No automorphism
/// can move such a one.
fn lone_chief_factors(structure: &Structure) -> Vec<&Part> {
    let layers = structure.socle_tower.iter().flatten();
    let whole = layers.filter(|layer| layer.minimal_normal_count == Ok(layer.minimal_normal.len().into()));
    let lone = whole.flat_map(|layer| {
        let all = &layer.minimal_normal;
        all.iter().filter(|part| all.iter().filter(|other| other.order == part.order).count() == 1)
    });
    lone.collect()
}
