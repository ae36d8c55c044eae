//! Sorting any number of groups into isomorphism classes.

use std::time::Duration;

use rustc_hash::FxHashMap;

use super::refine::{Fingerprint, fingerprint};
use super::{Options, Verdict, compare};
use crate::group::Group;
use crate::run::{Context, Run};

/// How long one comparison of two groups without fingerprints may take.
const COMPARISON_LIMIT: Duration = Duration::from_secs(60);

/// All that classifying needs of a group. Keys can be made on many threads.
#[derive(Clone, Debug)]
pub(crate) enum Key {
    Canonical(Fingerprint),
    /// Too large to have a canonical form, so it is compared with each class of its order.
    Large(Group),
}

impl Key {
    pub(crate) fn of(group: &Group, ctx: &Context) -> Run<Self> {
        match group.listed_order() {
            Some(_) => fingerprint(group, &ctx.quiet()).map(Self::Canonical),
            None => Ok(Self::Large(group.clone())),
        }
    }

    pub(crate) fn fingerprint(&self) -> Option<Fingerprint> {
        if let Self::Canonical(fingerprint) = self { Some(*fingerprint) } else { None }
    }
}

/// Numbers the classes from 1 as they first appear. It keeps one key for each class.
#[derive(Debug, Default)]
pub(crate) struct Classifier {
    canonical: FxHashMap<Fingerprint, usize>,
    large: Vec<(Group, usize)>,
}

impl Classifier {
    pub(crate) fn classes(&self) -> usize {
        self.canonical.len() + self.large.len()
    }

    /// The group's class, or why that could not be decided. A class is never a guess.
    pub(crate) fn class_of(&mut self, key: &Key, ctx: &Context) -> Run<Result<usize, String>> {
        let new = self.classes() + 1;
        let group = match key {
            Key::Canonical(fingerprint) => return Ok(Ok(*self.canonical.entry(*fingerprint).or_insert(new))),
            Key::Large(group) => group,
        };
        let mut doubt = None;
        for (known, class) in self.large.iter().filter(|(known, _)| known.factored_order() == group.factored_order()) {
            match compare(known, group, &Options::default(), &ctx.quiet().within(COMPARISON_LIMIT)).verdict {
                Verdict::Isomorphic(..) => return Ok(Ok(*class)),
                Verdict::NotIsomorphic(_) => {}
                open => doubt = Some(format!("it may be in class {class}: {}", open.reason())),
            }
            ctx.checkpoint()?;
        }
        if doubt.is_none() {
            self.large.push((group.clone(), new));
        }
        Ok(doubt.map_or(Ok(new), Err))
    }
}
