//! The structure of a group that is small enough to list, solvable or not.

mod analysis;
mod frattini;
mod growth;
mod hall;
mod layer_complement;
mod profile;
mod socle;
mod sylow;
#[cfg(test)]
pub(crate) mod tests;

pub(super) use analysis::analyse;
pub(crate) use frattini::frattini_subgroup;
pub(crate) use growth::Growth;
pub(crate) use hall::{hall_complement, normal_hall_orders, normal_hall_subgroup};
pub(crate) use profile::Profile;
pub(crate) use socle::{MinimalNormal, minimal_normal_subgroups, socle};
pub(crate) use sylow::{normaliser, sylow_basis, sylow_subgroup};

use crate::group::{GroupOps, ListedGroup, Subgroup};
use crate::run::{Context, Run};

pub(crate) fn is_abelian(group: &ListedGroup, subgroup: &Subgroup) -> bool {
    group.all_commute(subgroup.generators().iter())
}

/// From `top` down, until the series stops.
pub(crate) fn derived_series(group: &ListedGroup, top: Subgroup, ctx: &Context) -> Run<Vec<Subgroup>> {
    let (mut series, mut term) = (Vec::new(), top);
    loop {
        let next = Subgroup::commutator(group, term.generators(), term.generators(), ctx)?;
        let has_stopped = next.order() == term.order();
        series.push(std::mem::replace(&mut term, next));
        if has_stopped {
            return Ok(series);
        }
    }
}
