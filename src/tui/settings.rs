//! What a user can set for comparisons and timings.

use std::time::Duration;

use super::place::Chart;
use crate::iso::Search;
use crate::iso::race::Rules;

const MOST_REPEATS: usize = 10_000;

/// The answer that gives α back to the paper's formula.
const PAPERS_ALPHA: &str = "paper";

pub(super) struct Settings {
    pub search: Search,
    pub seed: u64,
    /// For a comparison.
    pub timeout: Duration,
    /// For `hall-series`. `None` takes the paper's value.
    pub alpha: Option<u64>,
    /// For each chart: a plot makes many more runs than a race, so it is less patient.
    rules: [Rules; 2],
}

#[derive(Clone, Copy)]
pub(super) enum Setting {
    Seed,
    Alpha,
    CompareTimeout,
    RaceTimeout(Chart),
    Repeats(Chart),
}

impl Default for Settings {
    fn default() -> Self {
        let rules =
            |repeats, milliseconds| Rules { repeats, timeout: Duration::from_millis(milliseconds), ..Rules::default() };
        let (timeout, rules) = (Duration::from_secs(60), [rules(7, 2000), rules(3, 300)]);
        Self { search: Search::default(), seed: 0, timeout, alpha: None, rules }
    }
}

impl Settings {
    pub fn rules(&self, chart: Chart) -> Rules {
        Rules { seed: self.seed, search: self.search, ..self.rules[chart as usize].clone() }
    }

    pub fn cycle_search(&mut self) {
        self.search = Search::ALL[(self.search as usize + 1) % Search::ALL.len()];
    }

    /// The setting's title, what an answer must be, and its present value.
    pub fn describe(&self, setting: Setting) -> (&'static str, &'static str, String) {
        let timeout = |time: Duration| ("Timeout", "Seconds, such as 0.5 or 60.", time.as_secs_f64().to_string());
        match setting {
            Setting::Seed => ("Seed", "A whole number, 0 or more.", self.seed.to_string()),
            Setting::Alpha => (
                "α: primes below it go into the graph",
                "A whole number, 2 or more; or the word paper.",
                self.alpha.map_or_else(|| PAPERS_ALPHA.into(), |alpha| alpha.to_string()),
            ),
            Setting::CompareTimeout => timeout(self.timeout),
            Setting::RaceTimeout(chart) => timeout(self.rules(chart).timeout),
            Setting::Repeats(chart) => ("Repeats", "From 1 to 10000.", self.rules(chart).repeats.to_string()),
        }
    }

    /// Says whether `text` was a possible value.
    pub fn set(&mut self, setting: Setting, text: &str) -> bool {
        let seconds =
            || text.parse().ok().filter(|seconds| (1e-6..=1e7).contains(seconds)).map(Duration::from_secs_f64);
        let repeats = || text.parse().ok().filter(|repeats| (1..=MOST_REPEATS).contains(repeats));
        match setting {
            Setting::Seed => text.parse().ok().map(|seed| self.seed = seed),
            Setting::Alpha if text == PAPERS_ALPHA => {
                self.alpha = None;
                Some(())
            }
            Setting::Alpha => text.parse().ok().filter(|&alpha| alpha >= 2).map(|alpha| self.alpha = Some(alpha)),
            Setting::CompareTimeout => seconds().map(|timeout| self.timeout = timeout),
            Setting::RaceTimeout(chart) => seconds().map(|timeout| self.rules[chart as usize].timeout = timeout),
            Setting::Repeats(chart) => repeats().map(|repeats| self.rules[chart as usize].repeats = repeats),
        }
        .is_some()
    }
}
