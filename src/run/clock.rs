//! Working time, and the gate at which a watched computation waits.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::lock;

/// How fast a watched computation may go.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Pace {
    #[default]
    Full,
    /// Waits this long at every step.
    Slow(Duration),
    Paused,
}

#[derive(Debug, Default)]
struct Gate {
    pace: Pace,
    released: bool,
    waiters: usize,
    waiting_since: Option<Instant>,
    waited: Duration,
}

#[derive(Debug)]
pub(super) struct Clock {
    start: Instant,
    watched: AtomicBool,
    /// Mirrors of the gate, so that full speed takes no lock.
    paced: AtomicBool,
    held: AtomicBool,
    gate: Mutex<Gate>,
    changed: Condvar,
}

impl Default for Clock {
    fn default() -> Self {
        let off = || AtomicBool::new(false);
        let (gate, changed) = Default::default();
        Self { start: Instant::now(), watched: off(), paced: off(), held: off(), gate, changed }
    }
}

impl Clock {
    pub(super) fn working_time(&self) -> Duration {
        let gate = lock(&self.gate);
        (gate.waiting_since.unwrap_or_else(Instant::now) - self.start).saturating_sub(gate.waited)
    }

    pub(super) fn is_past(&self, deadline: Duration) -> bool {
        self.start.elapsed() >= deadline && self.working_time() >= deadline
    }

    pub(super) fn is_watched(&self) -> bool {
        self.watched.load(Relaxed)
    }

    pub(super) fn set_pace(&self, pace: Pace) {
        self.watched.store(true, Relaxed);
        let mut gate = lock(&self.gate);
        gate.pace = if gate.released { Pace::Full } else { pace };
        self.paced.store(gate.pace != Pace::Full, Relaxed);
        self.held.store(gate.pace == Pace::Paused, Relaxed);
        self.changed.notify_all();
    }

    /// Opens the gate for good, so that a cancelled computation can unwind.
    pub(super) fn release(&self) {
        lock(&self.gate).released = true;
        self.set_pace(Pace::Full);
    }

    pub(super) fn single_step(&self) {
        let _gate = lock(&self.gate);
        self.held.store(false, Relaxed);
        self.changed.notify_all();
    }

    #[inline]
    pub(super) fn wait_while_held(&self) {
        if self.held.load(Relaxed) {
            self.off_the_clock(|gate| {
                self.changed.wait_while(gate, |_| self.held.load(Relaxed)).unwrap_or_else(PoisonError::into_inner)
            });
        }
    }

    #[inline]
    pub(super) fn step(&self) {
        if !self.paced.load(Relaxed) {
            return;
        }
        self.off_the_clock(|gate| match gate.pace {
            pace @ Pace::Slow(delay) => {
                let woken = self.changed.wait_timeout_while(gate, delay, |gate| gate.pace == pace);
                woken.unwrap_or_else(PoisonError::into_inner).0
            }
            pace => {
                self.held.store(pace == Pace::Paused, Relaxed);
                gate
            }
        });
    }

    /// Stops the clock from the first thread that waits until the last one goes on.
    #[cold]
    fn off_the_clock<'a>(&'a self, wait: impl FnOnce(MutexGuard<'a, Gate>) -> MutexGuard<'a, Gate>) {
        let mut gate = lock(&self.gate);
        gate.waiters += 1;
        gate.waiting_since.get_or_insert_with(Instant::now);
        let mut gate = wait(gate);
        gate.waiters -= 1;
        if gate.waiters == 0 {
            let since = gate.waiting_since.take();
            gate.waited += since.map_or(Duration::ZERO, |since| since.elapsed());
        }
    }
}
