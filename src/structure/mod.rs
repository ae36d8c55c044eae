//! Socle tower, Sylow tower and basis, Frattini quotient, Hall decomposition, series and names.

mod contrast;
pub(crate) mod large;
pub(crate) mod listed;
pub(crate) mod names;
mod report;
mod sections;

pub(crate) use contrast::{Contrast, contrast};
pub use report::Structure;
pub(crate) use report::*;
pub(crate) use sections::{quotient_as_group, subgroup_as_group};

use crate::group::{Group, Listing};
use crate::run::{Context, Run};

/// Works out the structure of a group.
///
/// A small group is listed, and costs a number of passes over its elements. A large one is not, and its cost follows its
/// degree or its polycyclic length.
///
/// # Errors
/// Stops if `ctx` says so, or if the group is past a limit that the error names.
pub fn analyse(group: &Group, ctx: &Context) -> Run<Structure> {
    if large::suits(group) {
        return large::analyse(group, ctx);
    }
    ctx.phase("list the elements")?;
    listed::analyse(&Listing::new(group, ctx)?, ctx)
}

/// The name that [`analyse`] would give, at a fraction of the cost.
pub(crate) fn name(group: &Group, ctx: &Context) -> Run<String> {
    if large::suits(group) {
        return Ok(large::name(group, ctx)?.to_string());
    }
    Ok(names::name_group(Listing::new(group, ctx)?.listed(), ctx)?.to_string())
}
