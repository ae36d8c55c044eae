//! Searches over a set of choices: what `gen-enum`, `comp-series` and `hall-series` have in common.
//!
//! Each gives a group a set of choices (generating tuples, or series) such that an isomorphism of the groups pairs the
//! two sets off, and a group with a choice has a canonical form. So the groups are isomorphic just when the sets hold
//! a *claw*: two choices, one from each, with the same form.
//!
//! Source: Rosenbaum, "Breaking the n^(log n) barrier for solvable-group isomorphism", Sections 5, C and D.

mod collision;
mod quantum;
mod radices;
mod shuffle;
#[cfg(test)]
mod tests;
mod word_order;
mod workers;

use std::ops::ControlFlow;

pub(super) use collision::collision_search;
pub(super) use quantum::simulate_claw_finding;
pub(super) use radices::Radices;
pub(super) use word_order::word_order;
pub(super) use workers::{Cost, Workers, within_memory};

use super::{Finding, Reason};
use crate::group::{Group, ListedGroup, Listing, Subgroup};
use crate::run::{Context, Run};

/// A random search gives up when it would have missed an isomorphism with at most this probability.
const ERROR_BOUND: f64 = 1e-6;

pub(super) trait Choices: Sync {
    /// What the choices are, in the plural.
    const NAME: &'static str;
    /// The counter of choices tried.
    const COUNTER: &'static str;

    fn radices(&self) -> &Radices;

    /// What canonising one choice takes.
    fn cost(&self) -> Cost;

    /// `None` for a number that stands for no choice, such as a tuple that does not generate.
    fn canonise(&self, index: u64, ctx: &Context) -> Run<Option<Form>>;

    fn describe(&self, index: u64) -> String;
}

pub(super) type Digest = [u8; 32];

/// The canonical form of a group with a choice.
pub(super) struct Form {
    pub digest: Digest,
    /// The elements in canonical order, identity first.
    pub elements: Vec<u32>,
}

impl Form {
    /// `certificate` must determine the multiplication table under the order of `elements`.
    pub(super) fn new(certificate: &[u32], elements: Vec<u32>, ctx: &Context) -> Run<Self> {
        let mut hasher = blake3::Hasher::new();
        let mut bytes = Vec::new();
        for words in certificate.chunks(1 << 14) {
            ctx.checkpoint()?;
            bytes.clear();
            bytes.extend(words.iter().flat_map(|word| word.to_le_bytes()));
            hasher.update(&bytes);
        }
        Ok(Self { digest: hasher.finalize().into(), elements })
    }

    /// The isomorphism to a group with the same form.
    fn map_to(&self, other: &Self) -> Vec<u32> {
        self.positions().into_iter().map(|position| other.elements[position as usize]).collect()
    }

    fn positions(&self) -> Vec<u32> {
        let mut positions = vec![0; self.elements.len()];
        (0..).zip(&self.elements).for_each(|(position, &x)| positions[x as usize] = position);
        positions
    }

    /// The group with each element renamed by its place in the canonical order.
    pub(super) fn relabel(&self, group: &ListedGroup, ctx: &Context) -> Run<Group> {
        let positions = self.positions();
        let generators = Subgroup::generated(group, self.elements.iter().copied(), ctx)?;
        let column = |&s: &u32| self.elements.iter().map(|&x| positions[group.mul(x, s) as usize]).collect();
        let columns: Vec<Vec<u32>> = generators.generators().iter().map(column).collect();
        Ok(Group::from_listed(ListedGroup::from_cayley(group.order(), &columns, ctx)?))
    }
}

/// How a search ended, with the reason in words.
#[derive(Debug)]
pub(super) enum Ending {
    /// The image of every element.
    Found(Vec<u32>, String),
    Different(Reason),
    /// A random search found nothing.
    Missed(String),
    Refused(String),
}

impl Ending {
    pub(super) fn into_finding(self, a: &Listing, b: &Listing) -> Finding {
        match self {
            Self::Found(map, reason) => Finding::Images { images: a.generator_images(b, |x| map[x as usize]), reason },
            Self::Different(reason) => Finding::Different(reason),
            Self::Missed(why) => Finding::Undecided(why),
            Self::Refused(why) => Finding::NotApplicable(why),
        }
    }

    pub(super) fn with_note(self, note: &str) -> Self {
        match self {
            Self::Found(map, reason) => Self::Found(map, format!("{reason} ({note})")),
            Self::Different(reason) => {
                let text = format!("{reason} ({note})");
                Self::Different(reason.worded(text))
            }
            Self::Missed(why) => Self::Missed(format!("{why} ({note})")),
            Self::Refused(why) => Self::Refused(format!("{why} ({note})")),
        }
    }

    /// Reads the isomorphism off a claw. Searches keep digests only, so the two forms are made again.
    fn from_claw<C: Choices>(sides: [&C; 2], claw: [u64; 2], reason: String, ctx: &Context) -> Run<Self> {
        ctx.phase("read the isomorphism from the two canonical forms")?;
        let form = |side: usize| sides[side].canonise(claw[side], &ctx.quiet());
        let (from, to) = form(0)?.zip(form(1)?).expect("both ends of a claw have a form");
        Ok(Self::Found(from.map_to(&to), reason))
    }
}

/// The form that comes first among those of all the choices (Theorems C.6, D.1 and D.3), in the order of digests.
pub(super) fn least_form<C: Choices>(choices: &C, ctx: &Context) -> Run<Option<Form>> {
    let total = choices.radices().reachable();
    ctx.phase(format!("canonise all {} {}", choices.radices().count(), C::NAME))?;
    let mut least: Option<Form> = None;
    let canonise = |index, ctx: &Context| choices.canonise(index, ctx);
    Workers::new(choices.cost())?.in_order(0..total, ctx, canonise, |index, form| {
        report_candidate(choices, index, index + 1, ctx)?;
        least = least.take().into_iter().chain(form).min_by_key(|form| form.digest);
        Ok(ControlFlow::<()>::Continue(()))
    })?;
    Ok(least)
}

/// Shows choice `index` as the `done`th of a pass through the whole set. This is a step.
pub(super) fn report_candidate<C: Choices>(choices: &C, index: u64, done: u64, ctx: &Context) -> Run<()> {
    ctx.count(C::COUNTER, 1);
    ctx.progress(done, Some(choices.radices().approximate()));
    ctx.detail(|| choices.describe(index));
    ctx.step()
}
