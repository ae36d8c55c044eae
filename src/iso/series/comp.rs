//! `comp-series`: group isomorphism through composition series.
//!
//! Only n^(½ log_p n + O(1)) composition series run through the socle tower, where p is the least prime of n. Fix one in
//! A and try each in B. Two series are isomorphic just when their graphs are. The degree of a graph is one more than the
//! order of the largest composition factor, so it is low for p-groups, and up to n + 1 for others.
//!
//! Source: Rosenbaum and Wagner, "Beating the generator-enumeration bound for p-group isomorphism"; numbered as in
//! Rosenbaum, "Breaking the n^(log n) barrier for solvable-group isomorphism", Theorem 1.2 and Sections 3 to 6.
//! Cost: n^(½ log_p n + O(1)) graph tests. With Luks's graph algorithm, a p-group would take n^(½ log n + O(1)) in all.

use super::{Scheme, SeriesSet};
use crate::group::{Group, Listing, Subgroup};
use crate::iso::{Algorithm, Applicability, Finding, Options, can_be_listed, gen_enum};
use crate::run::{Context, Run};

pub(in crate::iso) const ALGORITHM: Algorithm = Algorithm {
    name: "comp-series",
    scope: "any group that can be listed: composition series to graphs",
    bound: "n^(½ log n + O(1)) for p-groups only, where Luks's algorithm gets graphs of low degree",
    proved: "n^(½ log_p n + O(1)) graph tests, with no bound on the time of one",
    source: "Rosenbaum and Wagner, Beating the generator-enumeration bound for p-group isomorphism; \
             Rosenbaum, Breaking the n^(log n) barrier, Section 5",
    takes_search: true,
    applies: |group, _| Ok(applies(group)),
    run,
    canon: Some(canon),
};

/// The ratio c₁/c₂ that Theorem 6.4 leaves open. With 5, graphs are built for p = 2 and 3 always, for p = 5 from
/// order 25 and for p = 7 from order 343.
const SWITCH_CONSTANT: f64 = 5.0;

fn run(a: &Group, b: &Group, options: &Options, ctx: &Context) -> Run<Finding> {
    if let Err(why) = applies(a) {
        return Ok(Finding::NotApplicable(why));
    }
    ctx.phase("list the elements")?;
    let (a, b) = (Listing::new(a, ctx)?, Listing::new(b, ctx)?);
    let ending = if let Some(switch) = switch_to_generators(a.source()) {
        ctx.phase(&switch)?;
        ["series_tried", "graph_vertices", "graph_edges"].into_iter().for_each(|counter| ctx.count(counter, 0));
        gen_enum::decide(&a, &b, options.search, ctx)?.with_note(&switch)
    } else {
        ctx.phase("find the socle towers")?;
        super::decide(&composition_series(&a, ctx)?, &composition_series(&b, ctx)?, options.search, ctx)?
    };
    Ok(ending.into_finding(&a, &b))
}

/// Theorems D.1 and D.2.
fn canon(group: &Group, _: &Options, ctx: &Context) -> Run<Result<Group, String>> {
    if let Err(why) = applies(group) {
        return Ok(Err(why));
    }
    let listing = Listing::new(group, ctx)?;
    let form = if let Some(switch) = switch_to_generators(group) {
        ctx.phase(switch)?;
        gen_enum::canonical_form(&listing, ctx)?
    } else {
        super::canonical_form(&composition_series(&listing, ctx)?, ctx)?
    };
    form.relabel(listing.listed(), ctx).map(Ok)
}

fn applies(group: &Group) -> Applicability {
    can_be_listed(group)?;
    if switch_to_generators(group).is_some() { Ok(()) } else { Scheme::Composition.fits(group.factored_order()) }
}

/// Theorem 6.4, for p-groups: graphs while p ≤ c·ln n / ln² p, and generator enumeration beyond. Gives the words for the
/// latter.
fn switch_to_generators(group: &Group) -> Option<String> {
    let &[(prime, exponent)] = group.factored_order().factors() else { return None };
    let is_large = prime as f64 > SWITCH_CONSTANT * f64::from(exponent) / (prime as f64).ln();
    is_large.then(|| format!("p = {prime} is large for this order, so Theorem 6.4 switches to generator enumeration"))
}

pub(super) fn composition_series<'a>(listing: &'a Listing, ctx: &Context) -> Run<SeriesSet<'a>> {
    SeriesSet::new(listing, vec![Subgroup::whole(listing.listed(), ctx)?], Scheme::Composition, ctx)
}
