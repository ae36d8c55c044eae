//! Timing algorithms against each other on one pair, for `bench` and the workbench.

use std::time::Duration;

use serde_json::{Value, json};

use super::{Algorithm, Options, Search, Verdict, algorithms, compare_in_view};
use crate::group::Group;
use crate::run::{Context, Run, Stop};

#[derive(Clone, Debug)]
pub(crate) struct Rules {
    pub repeats: usize,
    /// For each run. Repeats also end once they have taken this long together.
    pub timeout: Duration,
    pub seed: u64,
    /// For the algorithms that have a choice.
    pub search: Search,
}

impl Default for Rules {
    fn default() -> Self {
        Self { repeats: 5, timeout: Duration::from_secs(5), seed: 0, search: Search::Exhaustive }
    }
}

/// One algorithm's runs.
#[derive(Clone, Debug)]
pub(crate) struct Lane {
    pub algorithm: &'static Algorithm,
    pub search: Search,
    /// Of the first run that decided, or else of the last.
    pub verdict: Verdict,
    pub counters: Vec<(&'static str, u64)>,
    pub timed_out: bool,
    /// Whether its own runs gave both yes and no.
    pub contradicts_itself: bool,
    /// Ascending, and empty where the algorithm does not apply.
    pub times: Vec<Duration>,
}

impl Lane {
    pub(crate) fn median(&self) -> Option<Duration> {
        let upper = self.times.get(self.times.len() / 2)?;
        Some((self.times[(self.times.len() - 1) / 2] + *upper) / 2)
    }

    /// The fastest run and the slowest.
    pub(crate) fn spread(&self) -> Option<(Duration, Duration)> {
        Some((*self.times.first()?, *self.times.last()?))
    }

    /// The verdict's name, or `timeout`.
    pub(crate) fn result(&self) -> &'static str {
        if self.timed_out { "timeout" } else { self.verdict.name() }
    }

    /// The wall time of a simulation says nothing about the algorithm simulated.
    pub(crate) fn is_simulation(&self) -> bool {
        self.search == Search::QuantumSim
    }

    pub(crate) fn counters_text(&self) -> String {
        self.counters.iter().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(" ")
    }

    /// The median, the fastest and the slowest.
    pub(crate) fn seconds(&self) -> [Option<f64>; 3] {
        let (fastest, slowest) = self.spread().unzip();
        [self.median(), fastest, slowest].map(|time| time.map(|time| time.as_secs_f64()))
    }
}

/// Runs one algorithm from cold, several times. Only cancelling `ctx` makes this fail.
pub(crate) fn run_lane(algorithm: &'static Algorithm, a: &Group, b: &Group, rules: &Rules, ctx: &Context) -> Run<Lane> {
    let search = if algorithm.takes_search { rules.search } else { Search::Exhaustive };
    let options = Options { search, ..Options::new(algorithm) };
    let (verdict, counters, times) = (Verdict::Undecided("not run".into()), Vec::new(), Vec::new());
    let mut lane = Lane { algorithm, search, verdict, counters, timed_out: false, contradicts_itself: false, times };
    for repeat in 0..rules.repeats.max(1) {
        ctx.progress(repeat as u64, Some(rules.repeats as f64));
        let run = ctx.apart().with_seed(rules.seed.wrapping_add(repeat as u64)).with_timeout(rules.timeout);
        let outcome = compare_in_view(a, b, &options, &run);
        ctx.checkpoint()?;
        if matches!(outcome.verdict, Verdict::NotApplicable(_)) {
            return Ok(Lane { verdict: outcome.verdict, ..lane });
        }
        lane.times.push(outcome.elapsed);
        match (lane.verdict.decided(), outcome.verdict.decided()) {
            (Some(first), Some(now)) => lane.contradicts_itself |= first != now,
            (Some(_), None) => {}
            (None, now) => {
                lane.timed_out = now.is_none() && run.checkpoint() == Err(Stop::TimedOut);
                (lane.counters, lane.verdict) = (outcome.counters().to_vec(), outcome.verdict);
            }
        }
        if lane.times.iter().sum::<Duration>() >= rules.timeout {
            break;
        }
    }
    lane.times.sort_unstable();
    Ok(lane)
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Race {
    pub lanes: Vec<Lane>,
}

impl Race {
    /// Runs every algorithm, one at a time, each as a phase of `ctx`, and shows each lane to `finished`.
    pub(crate) fn run(
        a: &Group,
        b: &Group,
        rules: &Rules,
        ctx: &Context,
        mut finished: impl FnMut(&Lane),
    ) -> Run<Self> {
        let lane = |&algorithm: &&'static Algorithm| {
            ctx.phase(algorithm.name)?;
            run_lane(algorithm, a, b, rules, ctx).inspect(&mut finished)
        };
        Ok(Self { lanes: algorithms().iter().map(lane).collect::<Run<_>>()? })
    }

    /// Whether one run said yes and another said no, which is always a bug.
    pub(crate) fn disagrees(&self) -> bool {
        let says = |answer| self.lanes.iter().any(|lane| lane.verdict.decided() == Some(answer));
        says(true) && says(false) || self.lanes.iter().any(|lane| lane.contradicts_itself)
    }

    /// One object for each lane.
    pub(crate) fn to_json(&self) -> Vec<Value> {
        let object = |lane: &Lane| {
            let [median, fastest, slowest] = lane.seconds();
            let counters: serde_json::Map<_, _> = lane.counters.iter().map(|&(k, v)| (k.into(), v.into())).collect();
            json!({
                "algorithm": lane.algorithm.name, "search": lane.search.name(), "verdict": lane.verdict.name(),
                "reason": lane.verdict.reason(), "timed_out": lane.timed_out, "simulated": lane.is_simulation(),
                "runs": lane.times.len(), "median_seconds": median, "min_seconds": fastest, "max_seconds": slowest,
                "counters": counters,
            })
        };
        self.lanes.iter().map(object).collect()
    }
}
