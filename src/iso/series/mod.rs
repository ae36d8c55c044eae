//! Rosenbaum's algorithms, which turn a group with a series into a graph of low degree.
//!
//! `comp-series` and `hall-series` differ in the series and the tree that they build ([`Scheme`]). The steps after that
//! are the same, and are here. The papers' bounds assume Luks's algorithm for graphs of bounded degree, which is not
//! practical; the same graphs go to individualisation and refinement instead.

pub(super) mod comp;
mod cone;
mod drawing;
mod flags;
pub(super) mod hall;
mod set;
mod socle;
#[cfg(test)]
mod socle_tests;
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

/// What a series of B comes to, beside the fixed series of A.
enum Comparison {
    /// Its factors have other orders, or come in another sequence.
    OtherFactors,
    /// Theorem 10.8 builds a graph only if the fixed generators map to each other.
    OtherGenerators,
    OtherGraph,
    /// With the image of each element.
    Isomorphic(Vec<u32>),
}

/// Theorems 1.2 and 9.9(a): an isomorphism carries the fixed series of A to one of B's.
fn try_every_series(a: &SeriesSet, fixed: (&set::Series, &cone::Cone), b: &SeriesSet, ctx: &Context) -> Run<Ending> {
    let (series, cone) = fixed;
    let pattern = Pattern::new(&cone.graph, &ctx.quiet())?;
    let (factors, fixed_part) = (series.factor_orders(), word_order(a.group(), &series.fixed_generators, ctx)?.digest);
    let compare = |index, ctx: &Context| {
        let series = b.series(index, ctx)?;
        if series.factor_orders() != factors {
            return Ok(Comparison::OtherFactors);
        }
        if word_order(b.group(), &series.fixed_generators, ctx)?.digest != fixed_part {
            return Ok(Comparison::OtherGenerators);
        }
        let other = b.cone(&series, ctx)?;
        let images = pattern.isomorphism_to(&other.graph, ctx)?;
        Ok(images.map_or(Comparison::OtherGraph, |images| Comparison::Isomorphic(cone.group_map(&other, &images))))
    };

    ctx.phase("run through the series S′ of B, and test X(S) ≅ X(S′)")?;
    ctx.depth(factors.len());
    let mut failures = Failures::default();
    let found = Workers::new(b.cost())?.in_order(0..b.radices().reachable(), ctx, compare, |index, comparison| {
        ctx.count("graphs_compared", matches!(comparison, Comparison::OtherGraph | Comparison::Isomorphic(_)).into());
        report_candidate(b, index, index + 1, ctx)?;
        match comparison {
            Comparison::OtherFactors => failures.factors += 1,
            Comparison::OtherGenerators => failures.generators += 1,
            Comparison::OtherGraph => failures.graphs += 1,
            Comparison::Isomorphic(map) => return Ok(ControlFlow::Break((index + 1, map))),
        }
        Ok(ControlFlow::Continue(()))
    })?;
    let count = b.radices().count();
    Ok(match found {
        Some((tried, map)) => Ending::Found(
            map,
            format!("the graph of series {tried} of B's {count} is isomorphic to that of A's series"),
        ),
        None => Ending::Different(failures.reason()),
    })
}

/// How many of B's series failed in each way.
#[derive(Default)]
struct Failures {
    factors: u64,
    generators: u64,
    graphs: u64,
}

impl Failures {
    fn reason(&self) -> Reason {
        let total = self.factors + self.generators + self.graphs;
        if self.graphs == total {
            return Reason::new(format!("none of B's {total} series has a graph isomorphic to that of A's series"));
        }
        let ways = [
            (self.factors, "the factors have other orders"),
            (self.generators, "the fixed generators multiply differently"),
            (self.graphs, "the graph is not isomorphic"),
        ];
        let clause = |&(count, way): &(u64, &str)| {
            if count == total { format!("in each {way}") } else { format!("in {count} {way}") }
        };
        let clauses: Vec<String> = ways.iter().filter(|(count, _)| *count > 0).map(clause).collect();
        let graphs = if self.graphs == 0 { ", so no graphs were compared" } else { "" };
        Reason::new(format!("none of B's {total} series matches A's: {}{graphs}", clauses.join(", and ")))
    }
}

/// Theorems D.1 and D.3: the first of the canonical forms of all the series.
fn canonical_form(set: &SeriesSet, ctx: &Context) -> Run<Form> {
    Ok(least_form(set, ctx)?.expect("every group has a series"))
}
