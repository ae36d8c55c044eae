//! The structure of groups that are too large to list.
//!
//! A solvable group is linear algebra on its layers. Any other permutation group is its solvable radical, treated the
//! same way, under a listed quotient. Where that quotient is too large as well, most facts are left open.

mod beyond;
mod direct;
mod frattini;
mod hall;
mod names;
mod nilpotent;
mod non_solvable;
mod non_solvable_hall;
mod parts;
mod sections;
mod socle;
mod solvable;
#[cfg(test)]
mod tests;

pub(crate) use direct::DirectProduct;
pub(crate) use frattini::frattini_subgroup;
pub(crate) use nilpotent::Cores;
pub(super) use sections::{quotient_as_group, subgroup_as_group};

use super::names::Name;
use super::{Known, Structure};
use crate::group::solvable::SolvableForm;
use crate::group::{Classes, Group, Listing, Representation};
use crate::run::{Context, Run};

/// Above this order, listing the elements is the slower way.
const LISTING_PAYS_UP_TO: usize = 20_000;
/// Classes and element orders are only counted by listing.
const COUNTED_UP_TO: usize = 200_000;

/// Whether the group is better not listed.
pub(super) fn suits(group: &Group) -> bool {
    !matches!(group.representation(), Representation::Table(_))
        && group.listed_order().is_none_or(|order| order > LISTING_PAYS_UP_TO)
}

/// For a permutation group or a solvable one.
pub(super) fn analyse(group: &Group, ctx: &Context) -> Run<Structure> {
    ctx.phase("polycyclic sequence")?;
    let mut structure = match (SolvableForm::new(group, ctx)?, group.representation()) {
        (Some(form), _) => solvable::analyse(&form, ctx)?,
        (None, Representation::Permutation(permutations)) => non_solvable::analyse(group, permutations, ctx)?,
        (None, _) => unreachable!("tables are listed"),
    };
    if group.listed_order().is_some_and(|order| order <= COUNTED_UP_TO) {
        ctx.phase("classes and element orders")?;
        let listing = Listing::new(group, ctx)?;
        let classes = Classes::new(listing.listed(), ctx)?;
        let mut orders = classes.element_orders(listing.listed(), ctx)?;
        orders.sort_unstable();
        structure.classes = Ok(classes.len() as u64);
        structure.element_orders =
            Ok(orders.chunk_by(u32::eq).map(|same| (same[0].into(), same.len() as u64)).collect());
    } else if let Some(order) = group.factored_order().to_u64().filter(|_| structure.abelian) {
        structure.classes = Ok(order);
    }
    Ok(structure)
}

pub(super) fn name(group: &Group, ctx: &Context) -> Run<Name> {
    match (SolvableForm::new(group, ctx)?, group.representation()) {
        (Some(form), _) => names::name_group(form.group(), ctx),
        (None, Representation::Permutation(permutations)) => parts::name_permutation_group(permutations, ctx),
        (None, _) => unreachable!("tables are listed"),
    }
}

fn uncounted<T>() -> Known<T> {
    Err(format!("the group has more than {COUNTED_UP_TO} elements"))
}
