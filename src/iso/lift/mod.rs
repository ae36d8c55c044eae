//! `lift`: the top first, then down a characteristic series.
//!
//! After Cannon and Holt, *Automorphism group computation and isomorphism testing in finite groups*; for the layers of a
//! p-group, after Eick, Leedham-Green and O'Brien, *Constructing automorphism groups of p-groups*.
//!
//! At each depth there is one map between the quotients of A and B, and the group of A's automorphisms that every other
//! candidate differs from it by. A map lifts through the next layer when it pulls back A's module ([`modules`]) and A's
//! cohomology class ([`classes`]). So B's are looked up in the orbits of A's, and the stabiliser goes on to the next depth.
//! Linear algebra takes the place of the orbits wherever the group that acts is unipotent, and on the first layer of a
//! p-group ([`forms`]). The cost is polynomial in the length of the series, times the length of the orbits that are left.

mod acting;
mod centralisers;
mod classes;
mod deferred;
mod extension;
mod flags;
mod forms;
mod ladder;
mod layered;
mod map;
mod modules;
mod prepared;
mod reasons;
mod relators;
mod rung;
mod sets;
mod shadow;
mod sift;
mod subspaces;
mod summit;
mod survivors;
#[cfg(test)]
mod tests;
mod top;

pub(crate) use prepared::Prepared;

use super::{Algorithm, Applicability, Finding, Options};
use crate::group::Group;
use crate::group::solvable::SolvableForm;
use crate::run::{Context, Run};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "lift",
    scope: "any group: the top first, then down a characteristic series",
    bound: "none stated: it follows the lengths of its orbits",
    proved: "polynomial in log n and in the lengths of its orbits and searches, which can be exponential",
    source: "Cannon and Holt, Automorphism group computation and isomorphism testing in finite groups",
    takes_search: false,
    applies: |_, _| Ok(Ok(())),
    run,
    canon: None,
};

pub(super) const P_ALGORITHM: Algorithm = Algorithm {
    name: "p-lift",
    scope: "p-groups and their direct products: the Frattini quotient first, then down the lower exponent-p central series",
    source: "O'Brien, Isomorphism testing for p-groups; Eick, Leedham-Green and O'Brien, Constructing automorphism groups of p-groups",
    applies: is_nilpotent,
    run: run_on_nilpotent,
    ..ALGORITHM
};

/// With fewer prime factors in the order, a second thread costs more than it saves.
const PARALLEL_FROM: u32 = 10;

fn run(a: &Group, b: &Group, _: &Options, ctx: &Context) -> Run<Finding> {
    ctx.phase("find a characteristic series")?;
    let prepare = |group| Prepared::new(group, ctx);
    let length: u32 = a.factored_order().factors().iter().map(|&(_, exponent)| exponent).sum();
    let (a, b) =
        if length < PARALLEL_FROM { (prepare(a), prepare(b)) } else { rayon::join(|| prepare(a), || prepare(b)) };
    Ok(match a?.isomorphism(&b?, ctx)? {
        Ok(images) => {
            Finding::Images { images, reason: "a map lifts through every layer of a characteristic series".into() }
        }
        Err(reason) => Finding::Different(reason),
    })
}

fn run_on_nilpotent(a: &Group, b: &Group, options: &Options, ctx: &Context) -> Run<Finding> {
    match P_ALGORITHM.applies_to_pair(a, b, ctx)? {
        Ok(()) => run(a, b, options, ctx),
        Err(why) => Ok(Finding::NotApplicable(why)),
    }
}

fn is_nilpotent(group: &Group, ctx: &Context) -> Run<Applicability> {
    let is_nilpotent = group.factored_order().factors().len() < 2
        || SolvableForm::new(group, ctx)?.is_some_and(|form| form.group().is_nilpotent());
    Ok(is_nilpotent.then_some(()).ok_or_else(|| "it is not a p-group, nor a direct product of them".into()))
}
