//! `gen-enum`: generator enumeration.
//!
//! An isomorphism is decided by where it sends a generating set. So fix d generators of A, and try every tuple of
//! elements of B with the same orders as their images.
//!
//! Source: Miller, "On the n^(log n) isomorphism technique". The collision search, its quantum form and canonisation are
//! from Rosenbaum, "Breaking the n^(log n) barrier for solvable-group isomorphism", Appendix C.
//! Cost: n^(d + O(1)), where d ≤ log_p n and p is the least prime that divides n.

mod extension;
mod tuples;

use extension::try_all_images;
use tuples::{ByOrder, Tuples};

use super::choices::{Ending, Form, collision_search, least_form, simulate_claw_finding};
use super::{Algorithm, Finding, Options, Reason, Search, can_be_listed};
use crate::group::{Group, Listing};
use crate::run::{Context, Run};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    name: "gen-enum",
    scope: "any group that can be listed: generator enumeration",
    bound: "n^(log_p n + O(1)), for the least prime p that divides n",
    proved: "n^(log_p n + O(1))",
    source: "Miller, On the n^(log n) isomorphism technique; Rosenbaum, Breaking the n^(log n) barrier, Appendix C",
    takes_search: true,
    applies: |group, _| Ok(can_be_listed(group)),
    run,
    canon: Some(canon),
};

fn run(a: &Group, b: &Group, options: &Options, ctx: &Context) -> Run<Finding> {
    if let Err(why) = can_be_listed(a) {
        return Ok(Finding::NotApplicable(why));
    }
    ctx.phase("list the elements")?;
    let (a, b) = (Listing::new(a, ctx)?, Listing::new(b, ctx)?);
    Ok(decide(&a, &b, options.search, ctx)?.into_finding(&a, &b))
}

pub(super) fn decide(a: &Listing, b: &Listing, search: Search, ctx: &Context) -> Run<Ending> {
    ctx.phase("sort the elements by order")?;
    let (a, b) = (ByOrder::new(a, ctx)?, ByOrder::new(b, ctx)?);

    ctx.phase("find few generators of A")?;
    let generators = a.few_generators(ctx)?;
    ctx.set_counter("generators", generators.len() as u64);
    let orders: Vec<u32> = generators.iter().map(|&x| a.order_of(x)).collect();
    if let Some(&order) = orders.iter().find(|&&order| a.of_order(order).len() != b.of_order(order).len()) {
        let (in_a, in_b) = (a.of_order(order).len(), b.of_order(order).len());
        return Ok(Ending::Different(Reason::counts(format!("elements of order {order}"), in_a, in_b)));
    }

    let (in_a, in_b) = (Tuples::new(&a, orders.clone()), Tuples::new(&b, orders));
    match search {
        Search::Exhaustive => try_all_images(a.listing, &generators, &in_b, ctx),
        Search::Collision => collision_search(&in_a, &in_b, ctx),
        Search::QuantumSim => simulate_claw_finding(&in_a, &in_b, ctx),
    }
}

fn canon(group: &Group, _: &Options, ctx: &Context) -> Run<Result<Group, String>> {
    if let Err(why) = can_be_listed(group) {
        return Ok(Err(why));
    }
    let listing = Listing::new(group, ctx)?;
    canonical_form(&listing, ctx)?.relabel(listing.listed(), ctx).map(Ok)
}

/// Theorem C.6: the first table that a generating tuple gives.
///
/// Any set of tuples will do that isomorphisms respect. This one is small: the shortest generating tuples, and of those
/// the ones whose element orders come first.
pub(super) fn canonical_form(listing: &Listing, ctx: &Context) -> Run<Form> {
    let by_order = ByOrder::new(listing, ctx)?;
    ctx.phase("find the orders of a shortest generating tuple")?;
    let orders = by_order.first_generating_orders(ctx)?;
    Ok(least_form(&Tuples::new(&by_order, orders), ctx)?.expect("some tuple with these orders generates"))
}
