//! What a computation has reported about itself.

use std::time::Duration;

use num_bigint::BigUint;

/// A named stretch of an algorithm, in working time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Phase {
    pub name: String,
    pub started: Duration,
    pub duration: Duration,
}

/// One step of a characteristic series, for the algorithms that lift a map down one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RungReport {
    /// The layer in A and in B, where each has one.
    pub names: [Option<String>; 2],
    pub state: RungState,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum RungState {
    Waiting,
    Climbing,
    /// With the number of maps from above that lift through it, where that was needed. For the top, all its maps.
    Held(Option<BigUint>),
    Broken,
}

/// The state of a computation at one moment. The last phase is the current one.
#[derive(Clone, Debug, Default)]
pub(crate) struct Snapshot {
    pub phases: Vec<Phase>,
    /// In order of first use.
    pub counters: Vec<(&'static str, u64)>,
    pub done: u64,
    pub total: Option<f64>,
    pub depth: Option<usize>,
    pub detail: String,
    /// From the top down.
    pub rungs: Vec<RungReport>,
    pub elapsed: Duration,
}

impl Snapshot {
    pub(super) fn at(mut self, now: Duration) -> Self {
        self.advance(now);
        self
    }

    pub(super) fn start_phase(&mut self, name: String, now: Duration) {
        self.advance(now);
        self.phases.push(Phase { name, started: now, duration: Duration::ZERO });
        (self.done, self.total, self.depth) = (0, None, None);
        self.detail.clear();
    }

    pub(super) fn counter_mut(&mut self, name: &'static str) -> &mut u64 {
        let position = self.counters.iter().position(|(known, _)| *known == name).unwrap_or_else(|| {
            self.counters.push((name, 0));
            self.counters.len() - 1
        });
        &mut self.counters[position].1
    }

    fn advance(&mut self, now: Duration) {
        self.elapsed = now;
        if let Some(phase) = self.phases.last_mut() {
            phase.duration = now.saturating_sub(phase.started);
        }
    }
}
