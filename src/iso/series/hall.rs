//! `hall-series`: solvable-group isomorphism through Sylow bases.
//!
//! A Hall composition series is a Sylow basis with a composition series for each of its subgroups. All Sylow bases are
//! conjugate, so one in each group will do. Primes of at least α would give the graph a high degree, so generators are
//! fixed for their composition factors, and their part of the tree is binary.
//!
//! Source: Rosenbaum, "Breaking the n^(log n) barrier for solvable-group isomorphism", Sections 9 to 11.
//! Cost: n^(½ log_p n + O(log n / log log n)), with Luks's graph algorithm.

use super::{Scheme, SeriesSet};
use crate::group::{Group, Listing};
use crate::iso::{Algorithm, Applicability, Finding, Options, Reason, can_be_listed};
use crate::run::{Context, Run};
use crate::structure::listed::{Profile, sylow_basis};

pub(in crate::iso) const ALGORITHM: Algorithm = Algorithm {
    name: "hall-series",
    scope: "solvable groups: Sylow bases and Hall composition series",
    bound: "n^(½ log_p n + O(log n / log log n)), with Luks's graph algorithm",
    proved: "n^(½ log_p n + O(log n / log log n)) graph tests, with no bound on the time of one",
    source: "Rosenbaum, Breaking the n^(log n) barrier for solvable-group isomorphism",
    takes_search: true,
    applies,
    run,
    canon: Some(canon),
};

pub(super) const NOT_SOLVABLE: &str = "it is not solvable, so it has no Sylow basis";

fn run(a: &Group, b: &Group, options: &Options, ctx: &Context) -> Run<Finding> {
    let scheme = match scheme_for(a, options.alpha) {
        Ok(scheme) => scheme,
        Err(why) => return Ok(Finding::NotApplicable(why)),
    };
    ctx.phase("list the elements")?;
    let (a, b) = (Listing::new(a, ctx)?, Listing::new(b, ctx)?);
    ctx.phase("find Sylow bases, and the socle towers of their subgroups")?;
    Ok(match (hall_series(&a, scheme, ctx)?, hall_series(&b, scheme, ctx)?) {
        (Some(in_a), Some(in_b)) => {
            let note = in_a.describe_fixed_primes();
            super::decide(&in_a, &in_b, options.search, ctx)?.with_note(&note).into_finding(&a, &b)
        }
        (None, None) => Finding::NotApplicable(NOT_SOLVABLE.into()),
        (in_a, _) => {
            let [in_a, in_b] = if in_a.is_some() { ["solvable", "not solvable"] } else { ["not solvable", "solvable"] };
            Finding::Different(Reason::differs("group", in_a, in_b).worded(format!("A is {in_a} and B is {in_b}")))
        }
    })
}

/// Theorem D.4.
fn canon(group: &Group, options: &Options, ctx: &Context) -> Run<Result<Group, String>> {
    let scheme = match scheme_for(group, options.alpha) {
        Ok(scheme) => scheme,
        Err(why) => return Ok(Err(why)),
    };
    let listing = Listing::new(group, ctx)?;
    let Some(set) = hall_series(&listing, scheme, ctx)? else { return Ok(Err(NOT_SOLVABLE.into())) };
    super::canonical_form(&set, ctx)?.relabel(listing.listed(), ctx).map(Ok)
}

fn applies(group: &Group, ctx: &Context) -> Run<Applicability> {
    if let Err(why) = scheme_for(group, None) {
        return Ok(Err(why));
    }
    let listing = Listing::new(group, ctx)?;
    let basis = sylow_basis(&Profile::new(listing.listed(), ctx)?, ctx)?;
    Ok(basis.map(drop).ok_or_else(|| NOT_SOLVABLE.into()))
}

/// The scheme for a group of this order, unless its graph would be too large.
pub(super) fn scheme_for(group: &Group, alpha: Option<u64>) -> Result<Scheme, String> {
    can_be_listed(group)?;
    let scheme = Scheme::Hall { alpha: alpha.unwrap_or_else(|| papers_alpha(group.listed_order().unwrap_or(1))) };
    scheme.fits(group.factored_order()).map(|()| scheme)
}

/// log n / log log n, rounded up, as it is only compared with primes. Below order 4 the formula breaks down.
pub(super) fn papers_alpha(order: usize) -> u64 {
    let log = (order.max(4) as f64).log2();
    (log / log.log2()).ceil() as u64
}

/// `None` if the group is not solvable.
pub(super) fn hall_series<'a>(listing: &'a Listing, scheme: Scheme, ctx: &Context) -> Run<Option<SeriesSet<'a>>> {
    let basis = sylow_basis(&Profile::new(listing.listed(), ctx)?, ctx)?;
    let descending = basis.map(|basis| basis.into_iter().rev().map(|(_, sylow)| sylow).collect());
    descending.map(|sylows| SeriesSet::new(listing, sylows, scheme, ctx)).transpose()
}
