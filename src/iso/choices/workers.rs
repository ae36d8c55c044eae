//! Work on all cores whose results arrive in order, so that answers and counts do not depend on the thread count.

use std::ops::ControlFlow;

use rayon::prelude::*;

use crate::run::{Context, Run, Stop};

/// The most that a search may plan to hold at once.
const MEMORY_LIMIT: f64 = 2.0 * GIB;
const GIB: f64 = (1_u64 << 30) as f64;

/// The steps that a thread is given at once, if its items are small.
const BATCH_STEPS: f64 = 4e6;

/// An estimate for one item of work.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cost {
    /// Roughly, table look-ups.
    pub steps: f64,
    pub bytes: f64,
}

/// Refuses, with the estimate, something that would not fit.
pub(crate) fn within_memory(what: impl FnOnce() -> String, bytes: f64) -> Result<(), String> {
    if bytes <= MEMORY_LIMIT {
        return Ok(());
    }
    let needed = bytes / GIB;
    let needed = if needed < 1e6 { format!("{needed:.1}") } else { format!("{needed:.1e}") };
    Err(format!("{} would take about {needed} GiB of memory, and the limit is {} GiB", what(), MEMORY_LIMIT / GIB))
}

/// A pool of the search's own: a paused search holds its threads, and must not hold anybody else's.
pub(crate) struct Workers {
    pool: rayon::ThreadPool,
    largest_batch: usize,
}

impl Workers {
    /// As many threads as there are cores, or as fit in memory.
    pub(crate) fn new(cost: Cost) -> Run<Self> {
        let threads = ((MEMORY_LIMIT / cost.bytes) as usize).clamp(1, rayon::current_num_threads());
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let pool = pool.map_err(|error| Stop::TooLarge(format!("cannot start {threads} threads: {error}")))?;
        Ok(Self { pool, largest_batch: threads * ((BATCH_STEPS / cost.steps) as usize).clamp(8, 1024) })
    }

    /// Hands each item's result to `consume`, on the calling thread, until it breaks.
    /// Batches start at one item and double, so that an early answer wastes little.
    pub(crate) fn in_order<Item: Copy + Sync, Output: Send, Answer>(
        &self,
        mut items: impl Iterator<Item = Item>,
        ctx: &Context,
        work: impl Fn(Item, &Context) -> Run<Output> + Sync,
        mut consume: impl FnMut(Item, Output) -> Run<ControlFlow<Answer>>,
    ) -> Run<Option<Answer>> {
        let quiet = ctx.quiet();
        let run = |&item: &Item| quiet.checkpoint().and_then(|()| work(item, &quiet));
        let mut size = 1;
        loop {
            let batch: Vec<Item> = items.by_ref().take(size).collect();
            if batch.is_empty() {
                return Ok(None);
            }
            let outputs: Vec<Output> = self.pool.install(|| batch.par_iter().map(run).collect::<Run<_>>())?;
            for (item, output) in batch.into_iter().zip(outputs) {
                if let ControlFlow::Break(answer) = consume(item, output)? {
                    return Ok(Some(answer));
                }
            }
            size = (2 * size).min(self.largest_batch);
        }
    }
}
