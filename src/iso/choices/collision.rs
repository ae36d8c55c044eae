//! Collision search: sample both sets uniformly, canonise, and look for a match.
//!
//! Source: Rosenbaum, Theorems 5.6, 9.9(b) and C.3(b). Cost: O(√N) canonisations for sets of N choices.
//!
//! An isomorphism gives each of k choices drawn in A its own partner in B, and d draws in B miss all of those with
//! probability at most (1 − k/N)^d ≤ exp(−kd/N).

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;

use super::shuffle::shuffled;
use super::{Choices, Digest, ERROR_BOUND, Ending, Workers, within_memory};
use crate::iso::Reason;
use crate::run::{Context, Run};

/// For two samples: their digests and numbers, and the shuffles' entries, in tables with room to grow.
const BYTES_PER_ROUND: f64 = 256.0;

const STREAMS: [u64; 2] = [0xc011, 0xc012];

enum Halt {
    Claw([u64; 2]),
    BoundReached,
}

/// The two sets must be the same size.
pub(crate) fn collision_search<C: Choices>(a: &C, b: &C, ctx: &Context) -> Run<Ending> {
    let (count, size) = (a.radices().count(), a.radices().approximate());
    let needed_pairs = -ERROR_BOUND.ln() * size;
    let planned = needed_pairs.sqrt().ceil().min(size);
    let plan = || format!("the samples from {count} {}", C::NAME);
    if let Err(why) = within_memory(plan, planned * BYTES_PER_ROUND) {
        return Ok(Ending::Refused(why));
    }

    ctx.phase(format!("sample the {count} {} on both sides, and canonise", C::NAME))?;
    let (sides, total) = ([a, b], a.radices().reachable());
    let [in_a, in_b] = STREAMS.map(|stream| shuffled(total, ctx.rng(stream)));
    let draws = in_a.zip(in_b).flat_map(|(x, y)| [(0, x), (1, y)]);
    let digest = |(side, index): (usize, u64), ctx: &Context| Ok(sides[side].canonise(index, ctx)?.map(|f| f.digest));
    let mut seen: [FxHashMap<Digest, u64>; 2] = Default::default();
    let (mut drawn, mut valid_in_a) = ([0_u64; 2], 0_u64);
    let halt = Workers::new(a.cost())?.in_order(draws, ctx, digest, |(side, index), digest| {
        drawn[side] += 1;
        ctx.count(C::COUNTER, 1);
        ctx.count("samples", 1);
        let expected = planned * ((drawn[0] as f64) / valid_in_a.max(1) as f64).sqrt().max(1.0);
        ctx.progress(drawn[0] + drawn[1], Some(2.0 * expected.min(size)));
        ctx.detail(|| format!("{}: {}", ["A", "B"][side], sides[side].describe(index)));
        ctx.step()?;
        if let Some(digest) = digest {
            if let Some(&partner) = seen[1 - side].get(&digest) {
                return Ok(ControlFlow::Break(Halt::Claw(if side == 0 { [index, partner] } else { [partner, index] })));
            }
            seen[side].entry(digest).or_insert(index);
            valid_in_a += u64::from(side == 0);
        }
        let is_enough = side == 1 && drawn[1] < total && valid_in_a as f64 * drawn[1] as f64 >= needed_pairs;
        Ok(if is_enough { ControlFlow::Break(Halt::BoundReached) } else { ControlFlow::Continue(()) })
    })?;

    let samples = format!("{} samples, from {count} {} on each side", drawn[0] + drawn[1], C::NAME);
    Ok(match halt {
        Some(Halt::Claw(claw)) => {
            Ending::from_claw(sides, claw, format!("two canonical forms collide after {samples}"), ctx)?
        }
        Some(Halt::BoundReached) => Ending::Missed(format!(
            "no collision in {samples}; isomorphic groups would be missed with probability at most {ERROR_BOUND:e}"
        )),
        None => Ending::Different(Reason::new(format!(
            "the samples were exhaustive: none of the {count} {} of A has the canonical form of one of B's",
            C::NAME
        ))),
    })
}
