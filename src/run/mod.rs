//! The context of a long computation: budget, cancellation, progress, counters and seed.

mod aside;
mod clock;
mod progress;

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

use rand::SeedableRng;

use clock::Clock;
pub(crate) use clock::Pace;
pub(crate) use progress::{Phase, RungReport, RungState, Snapshot};

/// The one random generator, fixed so that a seed means the same on every machine.
pub(crate) type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// The result of a computation that can be stopped.
pub type Run<T> = Result<T, Stop>;

/// Why a computation ended without an answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// [`Context::cancel`] was called.
    #[error("cancelled")]
    Cancelled,
    /// The timeout passed.
    #[error("the time limit was reached")]
    TimedOut,
    /// The work is past a stated limit, which the text names.
    #[error("{0}")]
    TooLarge(String),
}

#[derive(Debug, Default)]
struct Shared {
    clock: Clock,
    cancelled: AtomicBool,
}

/// Controls a computation and collects what it reports. Clones share one computation.
///
/// ```
/// use std::time::Duration;
///
/// let context = groupiso::Context::new().with_seed(7).with_timeout(Duration::from_secs(10));
/// let handle = context.clone(); // another thread may call this
/// handle.cancel();
/// ```
#[derive(Clone, Debug, Default)]
pub struct Context {
    shared: Arc<Shared>,
    progress: Arc<Mutex<Snapshot>>,
    seed: u64,
    /// Measured in working time since the context was made.
    deadline: Option<Duration>,
    quiet: bool,
    /// One for each contest that this computation is part of, set once that is decided.
    outrun: Vec<Arc<AtomicBool>>,
}

impl Context {
    /// A context with seed 0 and no timeout. Its clock starts now.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the seed of every random choice.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Stops the computation after this much more work.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        self.within(timeout)
    }

    /// Asks the computation to stop. It does so within about 100 ms.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Ordering::Relaxed);
        self.shared.clock.release();
    }

    /// The same computation under a deadline at most `limit` away.
    pub(crate) fn within(&self, limit: Duration) -> Self {
        let end = self.elapsed().saturating_add(limit);
        Self { deadline: Some(self.deadline.map_or(end, |deadline| deadline.min(end))), ..self.clone() }
    }

    /// Runs optional work for at most `limit`; `None` if it needs more time or memory than it may have.
    pub(crate) fn attempt<T>(&self, limit: Duration, work: impl FnOnce(&Self) -> Run<T>) -> Run<Option<T>> {
        match work(&self.within(limit)) {
            Ok(value) => Ok(Some(value)),
            Err(_) => self.checkpoint().map(|()| None),
        }
    }

    /// The same computation, for a part whose phases, steps and counters would only be noise.
    pub(crate) fn quiet(&self) -> Self {
        Self { quiet: true, ..self.clone() }
    }

    /// A part that is cancelled and paused with this computation, but keeps its own report.
    pub(crate) fn apart(&self) -> Self {
        Self { quiet: false, ..self.with_own_report() }
    }

    /// As [`Self::apart`], but a quiet computation stays quiet.
    pub(crate) fn with_own_report(&self) -> Self {
        Self { progress: Arc::default(), ..self.clone() }
    }

    /// The same computation, which also stops once `decided` is set.
    pub(crate) fn until(&self, decided: &Arc<AtomicBool>) -> Self {
        Self { outrun: [&self.outrun[..], &[Arc::clone(decided)]].concat(), ..self.clone() }
    }

    /// Reports what a part that was run [`Self::apart`] reported, in place of anything so far.
    pub(crate) fn adopt(&self, part: &Self) {
        let reported = lock(&part.progress).clone();
        self.report(|progress| *progress = reported);
    }

    /// A generator that depends on the seed and on `stream` alone.
    pub(crate) fn rng(&self, stream: u64) -> Random {
        Random::seed_from_u64(self.seed ^ stream.wrapping_mul(0x9e37_79b9_7f4a_7c15))
    }

    /// Working time so far, without the time spent paused or slowed.
    pub(crate) fn elapsed(&self) -> Duration {
        self.shared.clock.working_time()
    }

    /// Fails if the computation should stop, and waits while it is paused. Costs a few nanoseconds.
    #[inline]
    pub(crate) fn checkpoint(&self) -> Run<()> {
        self.shared.clock.wait_while_held();
        if self.shared.cancelled.load(Ordering::Relaxed) || self.outrun.iter().any(|flag| flag.load(Ordering::Relaxed))
        {
            return Err(Stop::Cancelled);
        }
        match self.deadline {
            Some(deadline) if self.shared.clock.is_past(deadline) => Err(Stop::TimedOut),
            _ => Ok(()),
        }
    }

    /// A checkpoint for tight loops, which acts once in 4,096 values of `turn`.
    #[inline]
    pub(crate) fn tick(&self, turn: usize) -> Run<()> {
        if turn.is_multiple_of(4096) { self.checkpoint() } else { Ok(()) }
    }

    /// A checkpoint that a watcher sees as one step: single stepping and slow motion act here.
    #[inline]
    pub(crate) fn step(&self) -> Run<()> {
        if !self.quiet {
            self.shared.clock.step();
        }
        self.checkpoint()
    }

    /// Ends the current phase and starts the next. This is a step.
    pub(crate) fn phase(&self, name: impl Into<String>) -> Run<()> {
        self.report(|progress| progress.start_phase(name.into(), self.elapsed()));
        self.step()
    }

    pub(crate) fn count(&self, counter: &'static str, more: u64) {
        self.report(|progress| {
            let value = progress.counter_mut(counter);
            *value = value.saturating_add(more);
        });
    }

    pub(crate) fn set_counter(&self, counter: &'static str, value: u64) {
        self.report(|progress| *progress.counter_mut(counter) = value);
    }

    /// Candidates tried in this phase, out of how many if that is known. Totals outgrow any integer.
    pub(crate) fn progress(&self, done: u64, total: Option<f64>) {
        self.report(|progress| (progress.done, progress.total) = (done, total));
    }

    pub(crate) fn depth(&self, depth: usize) {
        self.report(|progress| progress.depth = Some(depth));
    }

    /// The series that a map is about to be lifted down.
    pub(crate) fn set_rungs(&self, rungs: impl FnOnce() -> Vec<RungReport>) {
        self.report(|progress| progress.rungs = rungs());
    }

    pub(crate) fn set_rung(&self, rung: usize, state: RungState) {
        self.report(|progress| progress.rungs.get_mut(rung).into_iter().for_each(|rung| rung.state = state.clone()));
    }

    /// What is being worked on just now. The text is only made while somebody watches.
    pub(crate) fn detail(&self, text: impl FnOnce() -> String) {
        if !self.quiet && self.shared.clock.is_watched() {
            let text = text();
            self.report(|progress| progress.detail = text);
        }
    }

    /// Sets the pace, and marks the computation as watched.
    pub(crate) fn set_pace(&self, pace: Pace) {
        self.shared.clock.set_pace(pace);
    }

    /// Lets a paused computation run to its next step.
    pub(crate) fn single_step(&self) {
        self.shared.clock.single_step();
    }

    /// What has been reported so far.
    pub(crate) fn snapshot(&self) -> Snapshot {
        let progress = lock(&self.progress).clone();
        progress.at(self.elapsed())
    }

    fn report(&self, change: impl FnOnce(&mut Snapshot)) {
        if !self.quiet {
            change(&mut lock(&self.progress));
        }
    }
}

/// The value in `cell`, which `compute` gives the first time. A stop leaves the cell empty.
pub(crate) fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Run<T>) -> Run<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

/// Progress stays readable after a worker panics.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;

    #[test]
    fn an_inner_deadline_leaves_the_outer_computation_running() {
        let ctx = Context::new();
        let spin = |inner: &Context| -> Run<()> {
            loop {
                inner.checkpoint()?;
            }
        };
        assert_eq!(ctx.attempt(Duration::from_millis(1), spin), Ok(None));
        ctx.cancel();
        assert_eq!(ctx.attempt(Duration::from_secs(100), spin), Err(Stop::Cancelled));
    }

    #[test]
    fn quiet_parts_report_nothing() {
        let ctx = Context::new();
        ctx.phase("outer").unwrap();
        ctx.count("candidates", 2);
        ctx.quiet().phase("inner").unwrap();
        ctx.quiet().count("candidates", 5);
        let snapshot = ctx.snapshot();
        assert_eq!(snapshot.phases.len(), 1);
        assert_eq!(snapshot.counters, [("candidates", 2)]);
    }

    #[test]
    fn a_paused_computation_moves_one_step_at_a_time_and_can_be_cancelled() {
        let ctx = Context::new();
        ctx.set_pace(Pace::Paused);
        let (sender, steps) = mpsc::channel();
        let worker = ctx.clone();
        let thread = std::thread::spawn(move || {
            while worker.checkpoint().is_ok() {
                sender.send(()).unwrap();
                let _ = worker.step();
            }
        });
        for _ in 0..3 {
            assert!(steps.recv_timeout(Duration::from_millis(20)).is_err());
            ctx.single_step();
            steps.recv().unwrap();
        }
        ctx.cancel();
        thread.join().unwrap();
    }
}
