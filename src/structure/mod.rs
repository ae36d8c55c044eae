//! Socle tower, Sylow tower and basis, Frattini quotient, Hall decomposition, series and names.

mod contrast;
mod draft;
pub(crate) mod large;
pub(crate) mod lattice;
pub(crate) mod listed;
pub(crate) mod names;
mod report;
mod sections;
mod subgroups;

pub(crate) use contrast::{Contrast, contrast};
use draft::{Draft, Kind, composition_factors};
pub(crate) use draft::{PENDING, Watcher};
pub use report::Structure;
pub(crate) use report::*;
pub(crate) use sections::{quotient_as_group, subgroup_as_group};
pub(crate) use subgroups::{Wanted, subgroup};

use crate::group::matrix::MatrixAction;
use crate::group::{Group, Listing, Representation};
use crate::math::{Ring, general_linear_order};
use crate::run::{Context, Run};
use names::Name;

/// Works out the structure of a group.
///
/// A small group is listed, and costs a number of passes over its elements. A large one is not, and its cost follows its
/// degree or its polycyclic length.
///
/// # Errors
/// Stops if `ctx` says so, or if the group is past a limit that the error names.
pub fn analyse(group: &Group, ctx: &Context) -> Run<Structure> {
    analyse_watched(group, &mut |_| {}, ctx)
}

/// [`analyse`], which shows the report so far to `watcher` after each step. The cheap facts come first.
pub(crate) fn analyse_watched(group: &Group, watcher: Watcher, ctx: &Context) -> Run<Structure> {
    let name = name_as_given(group, ctx)?;
    if large::suits(group) {
        return large::analyse(group, name, watcher, ctx);
    }
    ctx.phase("list the elements")?;
    listed::analyse(&Listing::new(group, ctx)?, name, watcher, ctx)
}

/// The name that [`analyse`] would give, at a fraction of the cost.
pub(crate) fn name(group: &Group, ctx: &Context) -> Run<String> {
    let name = match name_as_given(group, ctx)? {
        Some(name) => name,
        None if large::suits(group) => large::name(group, ctx)?,
        None => names::name_group(Listing::new(group, ctx)?.listed(), ctx)?,
    };
    Ok(name.to_string())
}

/// A name that the group's points or matrices show. Small groups are better named from their elements.
fn name_as_given(group: &Group, ctx: &Context) -> Run<Option<Name>> {
    let is_small = group.listed_order().is_some_and(|order| order as u64 <= large::LISTED_UP_TO);
    let Representation::Permutation(permutations) = group.representation() else { return Ok(None) };
    if is_small {
        return Ok(None);
    }
    if let Some(MatrixAction { ring: field @ Ring::Field(_), dimension, .. }) = group.spelling().matrices()
        && *dimension > 1
        && field.size() > 2
        && group.order() == general_linear_order(&field.size().into(), *dimension)
    {
        return Ok(Some(Name::word(format!("GL({dimension},{})", field.size()))));
    }
    ctx.phase("direct and wreath products")?;
    large::by_points(permutations, ctx)
}
