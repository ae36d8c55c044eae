//! Rosenbaum's algorithms, which turn a group with a series into a graph of low degree.
//!
//! `comp-series` and `hall-series` differ in the series and the tree that they build ([`Scheme`]). The steps after that
//! are the same, and are here. The papers' bounds assume Luks's algorithm for graphs of bounded degree, which is not
//! practical; the same graphs go to individualisation and refinement instead.

pub(super) mod comp;
mod cone;
mod drawing;
pub(super) mod hall;
mod set;
mod socle;
#[cfg(test)]
mod tests;
mod tree;

use std::ops::ControlFlow;

pub(crate) use drawing::{Construction, Drawing};
use set::{Scheme, SeriesSet};

use super::choices::{
    Choices, Ending, Form, Workers, collision_search, least_form, report_candidate, simulate_claw_finding, word_order,
};
use super::{Reason, Search};
use crate::run::{Context, Run};
use crate::search::graph::Pattern;

fn decide(a: &SeriesSet, b: &SeriesSet, search: Search, ctx: &Context) -> Run<Ending> {
    ctx.count(SeriesSet::COUNTER, 0);
    ctx.set_counter("series_choices", b.radices().reachable());
    ctx.phase("fix a series S of A, and build the graph X(S)")?;
    let series = a.series(0, ctx)?;
    let cone = a.cone(&series, ctx)?;
    ctx.set_counter("graph_vertices", cone.graph.vertex_count() as u64);
    ctx.set_counter("graph_edges", cone.graph.edge_count() as u64);
    ctx.set_counter("graph_degree", cone.graph.max_degree() as u64);
    if let Some(reason) = a.differs_in_shape(b) {
        return Ok(Ending::Different(reason));
    }
    match search {
        Search::Exhaustive => try_every_series(a, (&series, &cone), b, ctx),
        Search::Collision => {
            drop(cone);
            collision_search(a, b, ctx)
        }
        Search::QuantumSim => {
            drop(cone);
            simulate_claw_finding(a, b, ctx)
        }
    }
}

/// Theorems 1.2 and 9.9(a): an isomorphism carries the fixed series of A to one of B's.
fn try_every_series(a: &SeriesSet, fixed: (&set::Series, &cone::Cone), b: &SeriesSet, ctx: &Context) -> Run<Ending> {
    let (series, cone) = fixed;
    let pattern = Pattern::new(&cone.graph, &ctx.quiet())?;
    let fixed_part = word_order(a.group(), &series.fixed_generators, ctx)?.digest;
    let compare = |index, ctx: &Context| {
        let series = b.series(index, ctx)?;
        // Theorem 10.8 builds a graph only if the fixed generators map to each other.
        if word_order(b.group(), &series.fixed_generators, ctx)?.digest != fixed_part {
            return Ok(None);
        }
        let other = b.cone(&series, ctx)?;
        Ok(Some(pattern.isomorphism_to(&other.graph, ctx)?.map(|images| cone.group_map(&other, &images))))
    };

    let count = b.radices().count();
    ctx.phase("run through the series S′ of B, and test X(S) ≅ X(S′)")?;
    ctx.depth(series.length());
    let found = Workers::new(b.cost())?.in_order(0..b.radices().reachable(), ctx, compare, |index, compared| {
        ctx.count("graphs_compared", compared.is_some().into());
        report_candidate(b, index, index + 1, ctx)?;
        Ok(compared.flatten().map_or(ControlFlow::Continue(()), |map| ControlFlow::Break((index + 1, map))))
    })?;
    Ok(match found {
        Some((tried, map)) => Ending::Found(
            map,
            format!("the graph of series {tried} of B's {count} is isomorphic to that of A's series"),
        ),
        None => Ending::Different(Reason::new(format!(
            "none of B's {count} series has a graph isomorphic to that of A's series"
        ))),
    })
}

/// Theorems D.1 and D.3: the first of the canonical forms of all the series.
fn canonical_form(set: &SeriesSet, ctx: &Context) -> Run<Form> {
    Ok(least_form(set, ctx)?.expect("every group has a series"))
}
