//! Aut(G): its order, and generators that have each passed the verifier.

mod action;
mod cosets;

use std::time::Duration;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::lift::Prepared;
use super::{Mapping, auto, refine, verify};
use crate::group::{Element, Group, GroupOps, Perm, PermGroup};
use crate::run::{Context, Run, Stop};

/// Where a group can be listed, lifting gets about as long as listing would take.
const LIFTING_PER_ELEMENT: Duration = Duration::from_micros(5);
const LEAST_LIFTING: Duration = Duration::from_millis(100);

#[derive(Clone, Debug)]
pub(crate) struct Automorphisms {
    pub order: BigUint,
    /// The order of Inn(G).
    pub inner: BigUint,
    /// Those that may be outer come first.
    pub generators: Vec<Mapping>,
    /// How many of the last generators are the inner ones, which generate Inn(G).
    pub inner_generators: usize,
    /// Where lifting gave them as permutations: Aut(G), and generators of Inn(G).
    permutations: Option<(PermGroup, Vec<Perm>)>,
}

/// The order of Aut(G), for a group of any size. It costs about as much as comparing the group with a copy.
///
/// # Errors
/// As the context demands, or [`crate::Stop::TooLarge`] where an orbit does not fit in memory.
pub fn automorphism_count(group: &Group, ctx: &Context) -> Run<BigUint> {
    let by_lifting = |ctx: &Context| Prepared::new(group, ctx)?.automorphism_count(ctx);
    match group.listed_order() {
        None => by_lifting(ctx),
        Some(..=auto::QUICK_TO_LIST) => refine::automorphism_count(group, ctx),
        Some(order) => {
            let share = LIFTING_PER_ELEMENT * order as u32 + LEAST_LIFTING;
            ctx.attempt(share, by_lifting)?.map_or_else(|| refine::automorphism_count(group, ctx), Ok)
        }
    }
}

/// How long a report should wait for [`automorphism_count`] unless the user says otherwise.
pub(crate) fn prompt_time(group: &Group) -> Duration {
    match group.listed_order() {
        Some(..=50_000) => Duration::from_secs(10),
        _ => Duration::from_millis(400),
    }
}

pub(crate) fn automorphisms(group: &Group, ctx: &Context) -> Run<Automorphisms> {
    ctx.phase("find a characteristic series")?;
    let mut prepared = Prepared::new(group, ctx)?;
    ctx.phase("lift the automorphisms through the layers")?;
    let claim = prepared.automorphisms(ctx)?;

    ctx.phase("verify the generators")?;
    let conjugates =
        |by: &Element| group.generators().iter().map(|x| ctx.checkpoint().map(|()| group.conj(x, by))).collect();
    let mut inner = prepared.few_generators().iter().map(conjugates).collect::<Run<Vec<Vec<Element>>>>()?;
    inner.retain(|images| images != group.generators());
    let inner_generators = inner.len();
    let all: Vec<_> =
        claim.outer_generators.into_iter().filter(|images| images != group.generators()).chain(inner).collect();
    let check = |images| {
        let refusal = |fault| Stop::TooLarge(format!("the verifier refused an automorphism, which is a bug: {fault}"));
        verify(group, group, images, ctx)?.map_err(refusal)
    };
    let generators = all.into_par_iter().map(check).collect::<Run<_>>()?;
    let (inner, permutations) =
        (group.factored_order().over(&claim.centre).value(), prepared.automorphisms_of_top(ctx)?);
    Ok(Automorphisms { order: claim.order, inner, generators, inner_generators, permutations })
}
