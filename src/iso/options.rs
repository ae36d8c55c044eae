//! How a comparison is to be made.

use std::fmt;

use super::{Algorithm, auto};

/// How `gen-enum`, `comp-series` and `hall-series` go through their choices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Search {
    /// Every choice in turn.
    #[default]
    Exhaustive,
    /// Random samples on both sides, until two have the same canonical form.
    Collision,
    /// A classical simulation of quantum claw finding. Its wall time means nothing.
    QuantumSim,
}

impl Search {
    pub(crate) const ALL: [Self; 3] = [Self::Exhaustive, Self::Collision, Self::QuantumSim];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Exhaustive => "exhaustive",
            Self::Collision => "collision",
            Self::QuantumSim => "quantum-sim",
        }
    }
}

impl fmt::Display for Search {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// The algorithm and its settings. The seed and the timeout belong to the [`crate::Context`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The one that must answer.
    pub algorithm: &'static Algorithm,
    /// For the algorithms that go through choices.
    pub search: Search,
    /// For `hall-series`: primes from this one up get fixed generators. `None` takes the paper's value.
    pub alpha: Option<u64>,
    /// For `normal-hall`: the nodes that its quick search for a code equivalence gets, before the paper's route takes
    /// over. `None` takes 2^length, which keeps the paper's bound.
    pub quick_nodes: Option<u64>,
}

impl Options {
    /// The algorithm with its default settings.
    pub fn new(algorithm: &'static Algorithm) -> Self {
        Self { algorithm, search: Search::default(), alpha: None, quick_nodes: None }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new(&auto::ALGORITHM)
    }
}
