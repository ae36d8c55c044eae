//! What an algorithm claims, and what the user is told.

use std::fmt;
use std::time::Duration;

use super::{Algorithm, Mapping, Options, Search};
use crate::group::Element;
use crate::run::Snapshot;

/// An algorithm's claim. Only the verifier turns images into a [`Verdict::Isomorphic`].
#[derive(Debug)]
pub(crate) enum Finding {
    /// The image in B of each of `a.generators()`.
    Images {
        images: Vec<Element>,
        reason: String,
    },
    Different(Reason),
    Undecided(String),
    NotApplicable(String),
    /// For `auto` alone: the finding of the algorithm that it chose.
    Chosen {
        by: &'static Algorithm,
        because: String,
        finding: Box<Finding>,
    },
}

impl Finding {
    pub(super) fn is_decisive(&self) -> bool {
        match self {
            Self::Images { .. } | Self::Different(_) => true,
            Self::Undecided(_) | Self::NotApplicable(_) => false,
            Self::Chosen { finding, .. } => finding.is_decisive(),
        }
    }
}

/// Something a person can check, or the name of the search that was exhausted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reason {
    text: String,
    witness: Option<Witness>,
}

/// A property on which the two groups differ, to show side by side.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Witness {
    pub property: String,
    pub in_a: String,
    pub in_b: String,
}

impl Reason {
    pub(crate) fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), witness: None }
    }

    /// Reads "the {property} is {a} in A and {b} in B".
    pub(crate) fn differs(property: impl Into<String>, in_a: impl ToString, in_b: impl ToString) -> Self {
        let witness = Witness { property: property.into(), in_a: in_a.to_string(), in_b: in_b.to_string() };
        let text = format!("the {} is {} in A and {} in B", witness.property, witness.in_a, witness.in_b);
        Self { text, witness: Some(witness) }
    }

    /// Reads "A has {a} {things}, B has {b}".
    pub(crate) fn counts(things: impl Into<String>, in_a: impl ToString, in_b: impl ToString) -> Self {
        let witness = Witness { property: things.into(), in_a: in_a.to_string(), in_b: in_b.to_string() };
        let things = if witness.in_a == "1" { singular(&witness.property) } else { witness.property.clone() };
        let text = format!("A has {} {things}, B has {}", witness.in_a, witness.in_b);
        Self { text, witness: Some(witness) }
    }

    /// The same witness in other words.
    pub(crate) fn worded(self, text: impl Into<String>) -> Self {
        Self { text: text.into(), ..self }
    }

    pub(crate) fn witness(&self) -> Option<&Witness> {
        self.witness.as_ref()
    }
}

/// Makes the first plural of a phrase singular, as in "element of order 2" and "conjugacy class".
fn singular(things: &str) -> String {
    let mut words: Vec<&str> = things.split(' ').collect();
    if let Some(word) = words.iter_mut().find(|word| word.ends_with('s')) {
        *word = &word[..word.len() - if word.ends_with("sses") { 2 } else { 1 }];
    }
    words.join(" ")
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// The answer to "are A and B isomorphic?".
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Verdict {
    /// With a verified mapping, and how it was found.
    Isomorphic(Mapping, Reason),
    /// With an invariant that differs, or the search that was exhausted.
    NotIsomorphic(Reason),
    /// A timeout, a cancellation, a limit, or a random search that found nothing.
    Undecided(String),
    /// The groups are outside the algorithm's scope.
    NotApplicable(String),
}

impl Verdict {
    /// `isomorphic`, `not-isomorphic`, `undecided` or `not-applicable`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Isomorphic(..) => "isomorphic",
            Self::NotIsomorphic(_) => "not-isomorphic",
            Self::Undecided(_) => "undecided",
            Self::NotApplicable(_) => "not-applicable",
        }
    }

    /// Never empty.
    pub fn reason(&self) -> &str {
        match self {
            Self::Isomorphic(_, reason) | Self::NotIsomorphic(reason) => &reason.text,
            Self::Undecided(why) | Self::NotApplicable(why) => why,
        }
    }

    /// Yes or no, if the question was settled.
    pub fn decided(&self) -> Option<bool> {
        match self {
            Self::Isomorphic(..) => Some(true),
            Self::NotIsomorphic(_) => Some(false),
            Self::Undecided(_) | Self::NotApplicable(_) => None,
        }
    }

    pub(super) fn with_note(mut self, note: &str) -> Self {
        let text = match &mut self {
            Self::Isomorphic(_, reason) | Self::NotIsomorphic(reason) => &mut reason.text,
            Self::Undecided(why) | Self::NotApplicable(why) => why,
        };
        *text = format!("{text} ({note})");
        self
    }
}

/// A verdict, and what it cost.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// The answer.
    pub verdict: Verdict,
    /// The algorithm that answered: under `auto`, the one it chose.
    pub algorithm: &'static Algorithm,
    /// The kind of search that was asked for.
    pub search: Search,
    /// Working time, verification included.
    pub elapsed: Duration,
    pub(crate) progress: Snapshot,
}

impl Outcome {
    pub(crate) fn new(verdict: Verdict, options: &Options, progress: Snapshot) -> Self {
        Self { verdict, algorithm: options.algorithm, search: options.search, elapsed: progress.elapsed, progress }
    }

    /// What the algorithm counted, by name.
    pub fn counters(&self) -> &[(&'static str, u64)] {
        &self.progress.counters
    }
}
