//! `refine`: individualisation and refinement over the elements of a group.
//!
//! Colour the elements by invariants. Choose an element from the smallest useful cell, recolour the others by their
//! relation to it, and go on until the chosen elements generate the group. A generating tuple fixes a labelling of the
//! whole group (Proposition 10.1 of Rosenbaum, *Breaking the n^(log n) barrier for solvable-group isomorphism*), and
//! the least labelling is canonical. Central and inner automorphisms are known in advance; the others are found on
//! the way. The worst case is generator enumeration's n^(log n + O(1)); most groups take a few dozen passes over
//! their elements.

mod canonical;
mod colour;
mod facts;
mod layers;
mod reasons;
mod root;
#[cfg(test)]
mod tests;
mod tuples;

pub use canonical::{Fingerprint, fingerprint};
pub(crate) use canonical::{automorphism_count, canonical_generators};

use super::{Algorithm, Finding, Options, Reason, can_be_listed};
use crate::group::{Group, ListedGroup, Listing};
use crate::run::{Context, Run};
use crate::search::tree::{self, Match};
use colour::digest;
use facts::Facts;
use root::root_colours;
use tuples::Tuples;

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "refine",
    scope: "any group that can be enumerated: individualisation and refinement",
    bound: "none for groups: the source is about graphs",
    proved: "n^(log n + O(1))",
    source: "groupiso, after McKay and Piperno, Practical graph isomorphism, II",
    takes_search: false,
    applies: |group, _| Ok(can_be_listed(group)),
    run,
    canon: Some(canonical::canonical_copy),
};

/// The direct search learns no automorphisms. Past this many nodes, canonical forms are the safer way.
const DIRECT_NODES: u64 = 300;
/// Below this order a second thread costs more than it saves.
const PARALLEL_FROM: usize = 3000;

fn run(a: &Group, b: &Group, _: &Options, ctx: &Context) -> Run<Finding> {
    let order = match ListedGroup::check_order(a.factored_order()) {
        Ok(order) => order,
        Err(why) => return Ok(Finding::NotApplicable(why.to_string())),
    };
    ctx.phase("list the elements")?;
    let [a, b] = for_both(order, [a, b], |group| Listing::new(group, ctx))?;
    Ok(match find_isomorphism(a.listed(), b.listed(), ctx)? {
        Ok(map) => Finding::Images {
            images: a.generator_images(&b, |x| map[x as usize]),
            reason: "a generating tuple of B has the same presentation as one of A".into(),
        },
        Err(reason) => Finding::Different(reason),
    })
}

/// The image of every element of `a`, or why there is no isomorphism. The groups have one order.
pub(crate) fn find_isomorphism(a: &ListedGroup, b: &ListedGroup, ctx: &Context) -> Run<Result<Vec<u32>, Reason>> {
    let order = a.order();
    ctx.phase("compare invariants")?;
    let [a, b] = for_both(order, [a, b], |group| Facts::new(group, ctx))?;
    if let Some(reason) = reasons::first_difference(&a, &b) {
        return Ok(Err(reason));
    }

    ctx.phase("colour the elements")?;
    let [colours_a, colours_b] = for_both(order, [&a, &b], |facts| root_colours(facts, ctx))?;
    if digest(&colours_a) != digest(&colours_b) {
        let reason = "coloured by their powers, products and commutators, the elements fall into different cells";
        return Ok(Err(Reason::new(reason)));
    }

    ctx.phase("choose generators of A")?;
    let mut trees = [Tuples::new(&a, colours_a, ctx)?, Tuples::new(&b, colours_b, ctx)?];
    let target = tree::first_branch(&mut trees[0], ctx)?;
    ctx.phase("match them in B")?;
    match tree::find_match(&mut trees[1], &target, DIRECT_NODES, ctx)? {
        Match::Found(leaf) => return Ok(Ok(target.leaf.map_to(&leaf))),
        Match::Absent => {
            return Ok(Err(Reason::new("an exhaustive search found no generators of B that behave as those of A do")));
        }
        Match::OutOfNodes => ctx.phase("compare canonical forms")?,
    }
    let [a, b] = for_both(order, trees, |mut tuples| tree::canonical(&mut tuples, ctx))?;
    Ok(if a.branch.leaf.certificate == b.branch.leaf.certificate {
        Ok(a.branch.leaf.map_to(&b.branch.leaf))
    } else if a.automorphism_count != b.automorphism_count {
        Err(Reason::counts("automorphisms", a.automorphism_count, b.automorphism_count))
    } else {
        Err(Reason::new("the canonical forms differ, after an exhaustive search of the generating tuples"))
    })
}

fn for_both<T: Send, U: Send>(order: usize, [a, b]: [T; 2], work: impl Fn(T) -> Run<U> + Sync) -> Run<[U; 2]> {
    if order < PARALLEL_FROM {
        return Ok([work(a)?, work(b)?]);
    }
    let (a, b) = rayon::join(|| work(a), || work(b));
    Ok([a?, b?])
}
