//! A classical simulation of quantum claw finding. Its wall time means nothing; the figure to read is the queries.
//!
//! Tabulate the forms of N^(1/3) choices of A, and then run Grover's search on B's choices for a form in the table.
//! The number of solutions is unknown, so each round runs a random number of iterations below a growing limit.
//!
//! Source: Rosenbaum, Theorems 5.7, 9.9(c) and C.3(c), which use the claw finding of Brassard, Høyer and Tapp. The
//! schedule is Boyer, Brassard, Høyer and Tapp's. Cost: O(N^(1/3)) queries. Simulating takes N canonisations, to know
//! the oracle, and N operations for each query.

use std::ops::ControlFlow;

use rand::RngExt;
use rustc_hash::FxHashMap;

use super::shuffle::shuffled;
use super::{Choices, Digest, ERROR_BOUND, Ending, Workers, report_candidate};
use crate::run::{Context, Random, Run};

const MAX_AMPLITUDES: f64 = (1 << 20) as f64;
/// In the units of [`super::Cost::steps`].
const MAX_ORACLE_STEPS: f64 = (1_u64 << 31) as f64;

const LIMIT_GROWTH: f64 = 1.2;
/// Once the limit is √(N/k), with at least k solutions, a round fails with at most this probability.
const ROUND_FAILURE: f64 = 0.75;

const TABLE_STREAM: u64 = 0x9a01;
const MEASUREMENT_STREAM: u64 = 0x9a02;

/// The two sets must be the same size.
pub(crate) fn simulate_claw_finding<C: Choices>(a: &C, b: &C, ctx: &Context) -> Run<Ending> {
    let (count, size) = (a.radices().count(), a.radices().approximate());
    let most = MAX_AMPLITUDES.min(MAX_ORACLE_STEPS / a.cost().steps).floor().max(1.0);
    if size > most {
        return Ok(Ending::Refused(format!(
            "{count} {} are too many for the quantum simulation: at this order it takes at most {most}",
            C::NAME
        )));
    }
    let workers = Workers::new(a.cost())?;
    let (table, table_queries, tabulated) = tabulate(a, &workers, ctx)?;
    let partners = evaluate_oracle(b, &table, &workers, ctx)?;
    let marked: Vec<bool> = partners.iter().map(Option::is_some).collect();
    let (found, search_queries) = grover_search(&marked, tabulated, ctx)?;

    let queries = format!("{} oracle queries on {count} {}", table_queries + search_queries, C::NAME);
    match found.and_then(|index| Some([partners[index]?, index as u64])) {
        Some(claw) => Ending::from_claw([a, b], claw, format!("the quantum simulation found a claw in {queries}"), ctx),
        None => Ok(Ending::Missed(format!(
            "the quantum simulation found no claw in {queries}; \
             isomorphic groups would be missed with probability at most {ERROR_BOUND:e}"
        ))),
    }
}

/// The forms of N^(1/3) random choices, the queries that took, and how many choices were tabulated.
fn tabulate<C: Choices>(a: &C, workers: &Workers, ctx: &Context) -> Run<(FxHashMap<Digest, u64>, u64, u64)> {
    let total = a.radices().reachable();
    let wanted = (1_u64..).find(|k| k.pow(3) >= total).expect("the cubes are unbounded");
    ctx.phase(format!("quantum simulation: tabulate {wanted} of A's {}", C::NAME))?;
    let (mut table, mut queries, mut tabulated) = (FxHashMap::default(), 0, 0);
    let digest = |index, ctx: &Context| Ok(a.canonise(index, ctx)?.map(|form| form.digest));
    workers.in_order(shuffled(total, ctx.rng(TABLE_STREAM)), ctx, digest, |index, digest| {
        queries += 1;
        if let Some(digest) = digest {
            table.entry(digest).or_insert(index);
            tabulated += 1;
        }
        ctx.count("simulated_queries", 1);
        ctx.count(C::COUNTER, 1);
        ctx.progress(tabulated, Some(wanted as f64));
        ctx.detail(|| a.describe(index));
        ctx.step()?;
        Ok(if tabulated == wanted { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    })?;
    Ok((table, queries, tabulated))
}

/// Each choice's partner in the table. A quantum computer would do this in superposition, so no query is counted.
fn evaluate_oracle<C: Choices>(
    b: &C,
    table: &FxHashMap<Digest, u64>,
    workers: &Workers,
    ctx: &Context,
) -> Run<Vec<Option<u64>>> {
    ctx.phase(format!("quantum simulation: work out the oracle on all of B's {}", C::NAME))?;
    let partner = |index, ctx: &Context| Ok(b.canonise(index, ctx)?.and_then(|form| table.get(&form.digest).copied()));
    let mut partners = Vec::new();
    workers.in_order(0..b.radices().reachable(), ctx, partner, |index, partner| {
        partners.push(partner);
        report_candidate(b, index, index + 1, ctx).map(ControlFlow::<()>::Continue)
    })?;
    Ok(partners)
}

/// A marked position, and the queries made. If any is marked, at least `promised` are.
fn grover_search(marked: &[bool], promised: u64, ctx: &Context) -> Run<(Option<usize>, u64)> {
    ctx.phase("quantum simulation: Grover's search")?;
    let highest_limit = (marked.len() as f64 / promised.max(1) as f64).sqrt();
    let growing = std::iter::successors(Some(1.0), |limit| Some(limit * LIMIT_GROWTH));
    let mut limits: Vec<f64> = growing.take_while(|&limit| limit < highest_limit).collect();
    limits.extend(std::iter::repeat_n(highest_limit, ERROR_BOUND.log(ROUND_FAILURE).ceil() as usize));

    let (mut rng, mut queries) = (ctx.rng(MEASUREMENT_STREAM), 0);
    for (round, limit) in (1..).zip(&limits) {
        let iterations = rng.random_range(0..limit.ceil() as u64);
        let mut register = Register::uniform(marked.len());
        for _ in 0..iterations {
            ctx.checkpoint()?;
            register.iterate(marked);
        }
        let measured = register.measure(&mut rng);
        // One more query checks what was measured.
        queries += iterations + 1;
        ctx.count("simulated_queries", iterations + 1);
        ctx.count("simulated_measurements", 1);
        ctx.progress(round, Some(limits.len() as f64));
        ctx.detail(|| format!("{iterations} iterations, chance of a claw {:.3}", register.probability_of(marked)));
        ctx.step()?;
        if marked[measured] {
            return Ok((Some(measured), queries));
        }
    }
    Ok((None, queries))
}

/// One amplitude for each choice. Grover's search keeps them real.
struct Register(Vec<f64>);

impl Register {
    fn uniform(size: usize) -> Self {
        Self(vec![(size as f64).sqrt().recip(); size])
    }

    /// One query, which flips the marked signs, and then the inversion about the mean.
    fn iterate(&mut self, marked: &[bool]) {
        self.0.iter_mut().zip(marked).filter(|(_, marked)| **marked).for_each(|(amplitude, _)| *amplitude *= -1.0);
        let mean = self.0.iter().sum::<f64>() / self.0.len() as f64;
        self.0.iter_mut().for_each(|amplitude| *amplitude = 2.0 * mean - *amplitude);
    }

    fn probability_of(&self, marked: &[bool]) -> f64 {
        self.0.iter().zip(marked).map(|(amplitude, &marked)| if marked { amplitude * amplitude } else { 0.0 }).sum()
    }

    fn measure(&self, rng: &mut Random) -> usize {
        let mut remaining: f64 = rng.random();
        let position = self.0.iter().position(|amplitude| {
            remaining -= amplitude * amplitude;
            remaining < 0.0
        });
        position.unwrap_or(self.0.len() - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn amplitudes_and_measurements_follow_grovers_rotation() {
        let marked: Vec<bool> = (0..200).map(|position| position % 70 == 5).collect();
        let angle = (3.0_f64 / 200.0).sqrt().asin();
        let (mut register, mut rng) = (Register::uniform(200), Context::new().rng(0));
        for iterations in 0..14 {
            let expected = (f64::from(2 * iterations + 1) * angle).sin().powi(2);
            assert!((register.probability_of(&marked) - expected).abs() < 1e-12);
            let hits = (0..1000).filter(|_| marked[register.measure(&mut rng)]).count();
            assert!((hits as f64 / 1000.0 - expected).abs() < 0.06);
            register.iterate(&marked);
        }
    }
}
