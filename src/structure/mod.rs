//! Socle tower, Sylow tower and basis, Frattini quotient, Hall decomposition, series and names.

mod contrast;
pub(crate) mod generated;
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
/// # Errors
/// Stops if `ctx` says so, or if the group is past a limit that the error names.
pub fn analyse(group: &Group, ctx: &Context) -> Run<Structure> {
    if generated::suits(group) {
        return generated::analyse(group, ctx);
    }
    ctx.phase("list the elements")?;
    listed::analyse(&Listing::new(group, ctx)?, ctx)
}

/// The name that [`analyse`] would give, at a fraction of the cost.
pub(crate) fn name(group: &Group, ctx: &Context) -> Run<String> {
    if generated::suits(group) {
        return Ok(generated::name(group, ctx)?.to_string());
    }
    Ok(names::name_group(Listing::new(group, ctx)?.enumerated(), ctx)?.to_string())
}
