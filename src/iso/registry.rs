//! The list of algorithms. A line here puts one in `algorithms`, `bench` and the workbench.

use super::{Finding, Options};
use crate::group::{Group, ListedGroup};
use crate::run::{Context, Run};

#[rustfmt::skip]
static ALGORITHMS: &[&Algorithm] = &[
    &super::auto::ALGORITHM,
    &super::abelian::ALGORITHM,
    &super::gen_enum::ALGORITHM,
    &super::series::comp::ALGORITHM,
    &super::series::hall::ALGORITHM,
    &super::most_orders::ALGORITHM,
    &super::normal_hall::ALGORITHM,
    &super::cube_free::ALGORITHM,
    &super::refine::ALGORITHM,
    &super::lift::ALGORITHM,
    &super::lift::P_ALGORITHM,
];

/// Every algorithm, `auto` first.
pub fn algorithms() -> &'static [&'static Algorithm] {
    ALGORITHMS
}

/// Yes, or why not. The text describes one group, as in "it is not solvable".
pub(crate) type Applicability = Result<(), String>;

pub(super) fn can_be_listed(group: &Group) -> Applicability {
    ListedGroup::check_order(group.factored_order()).map(drop).map_err(|limit| limit.to_string())
}

/// The canonical copy of a group, or why the algorithm does not apply.
pub(crate) type Canoniser = fn(&Group, &Options, &Context) -> Run<Result<Group, String>>;

/// One way to decide isomorphism.
#[derive(Debug)]
pub struct Algorithm {
    /// As `--algorithm` takes it.
    pub name: &'static str,
    /// The groups that it takes.
    pub scope: &'static str,
    /// The running time that the source states, for groups of order n. This code may not keep it.
    pub bound: &'static str,
    /// What is proved of the running time of this code.
    pub proved: &'static str,
    /// Authors and title.
    pub source: &'static str,
    /// Whether [`super::Search`] has a say.
    pub(crate) takes_search: bool,
    pub(crate) applies: fn(&Group, &Context) -> Run<Applicability>,
    /// Only called on groups of one order. It checks its own scope.
    pub(crate) run: fn(&Group, &Group, &Options, &Context) -> Run<Finding>,
    pub(crate) canon: Option<Canoniser>,
}

impl Algorithm {
    /// The algorithm that `--algorithm NAME` selects.
    pub fn named(name: &str) -> Option<&'static Self> {
        ALGORITHMS.iter().copied().find(|algorithm| algorithm.name == name)
    }

    /// Whether [`Options::alpha`] has a say.
    pub(crate) fn takes_alpha(&self) -> bool {
        self.name == super::series::hall::ALGORITHM.name
    }

    /// A scope is an invariant, so one group inside it is enough to decide the pair.
    pub(crate) fn applies_to_pair(&self, a: &Group, b: &Group, ctx: &Context) -> Run<Applicability> {
        let ctx = ctx.quiet();
        Ok(match (self.applies)(a, &ctx)? {
            Err(why) if (self.applies)(b, &ctx)?.is_err() => Err(why),
            _ => Ok(()),
        })
    }
}
