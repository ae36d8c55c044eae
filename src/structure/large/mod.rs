//! The structure of groups that are too large to list.
//!
//! A solvable group is linear algebra on its layers. Any other permutation group is its solvable radical, treated the
//! same way, under the simple groups that `RadicalQuotient` finds.

mod direct;
mod frattini;
mod hall;
mod names;
mod nilpotent;
mod non_solvable;
mod non_solvable_hall;
mod perm_names;
mod perm_nilpotent;
mod sections;
mod socle;
mod solvable;
mod sylow;
#[cfg(test)]
mod tests;

pub(crate) use direct::DirectProduct;
pub(crate) use frattini::frattini_subgroup;
pub(super) use names::LISTED_UP_TO;
pub(crate) use nilpotent::Cores;
pub(super) use perm_names::by_points;
pub(super) use sections::{quotient_as_group, subgroup_as_group};
pub(super) use sylow::sylow_generators;

use super::names::Name;
use super::{Known, Structure, Watcher};
use crate::group::perm::RadicalQuotient;
use crate::group::solvable::SolvableForm;
use crate::group::{Classes, Group, Listing, PermGroup, Representation};
use crate::run::{Context, Run};

/// Above this order, listing the elements is the slower way.
const LISTING_PAYS_UP_TO: usize = 20_000;
/// Classes and element orders are only counted by listing.
const COUNTED_UP_TO: usize = 200_000;
/// From order p to this power on, permutations multiply more quickly than collected words, and are worth plainer names.
const LONG_SYLOW: u32 = 32;

/// Whether the group is better not listed.
pub(super) fn suits(group: &Group) -> bool {
    !matches!(group.representation(), Representation::Table(_))
        && group.listed_order().is_none_or(|order| order > LISTING_PAYS_UP_TO)
}

/// For a permutation group or a solvable one.
pub(super) fn analyse(group: &Group, name: Option<Name>, watcher: Watcher, ctx: &Context) -> Run<Structure> {
    let mut draft = match long_nilpotent(group, ctx)? {
        Some(sylows) => perm_nilpotent::analyse(group, &sylows, watcher, ctx)?,
        None => match form(group, ctx)? {
            Form::Solvable(form) => {
                let mut names = perm_names::sylow_names(group, &form, ctx)?;
                names.extend(name.map(|name| (group.factored_order().primes().collect(), name)));
                solvable::analyse(&form, names, watcher, ctx)?
            }
            Form::Other(quotient) => non_solvable::analyse(group, &quotient, name, watcher, ctx)?,
        },
    };
    let (mut classes, mut element_orders) = (uncounted(), uncounted());
    if group.listed_order().is_some_and(|order| order <= COUNTED_UP_TO) {
        ctx.phase("classes and element orders")?;
        let listing = Listing::new(group, ctx)?;
        let all = Classes::new(listing.listed(), ctx)?;
        let mut orders = all.element_orders(listing.listed(), ctx)?;
        orders.sort_unstable();
        classes = Ok(all.len() as u64);
        element_orders = Ok(orders.chunk_by(u32::eq).map(|same| (same[0].into(), same.len() as u64)).collect());
    } else if let Some(order) = group.factored_order().to_u64().filter(|_| draft.structure.abelian) {
        classes = Ok(order);
    }
    draft.fill(|s| (s.classes, s.element_orders) = (classes, element_orders));
    Ok(draft.structure)
}

pub(super) fn name(group: &Group, ctx: &Context) -> Run<Name> {
    match form(group, ctx)? {
        Form::Solvable(form) => names::name_group(form.group(), ctx),
        Form::Other(quotient) => perm_names::by_radical(&quotient, ctx),
    }
}

/// The Sylow subgroups of a nilpotent permutation group whose polycyclic sequence would be long.
fn long_nilpotent(group: &Group, ctx: &Context) -> Run<Option<Vec<(u64, PermGroup)>>> {
    let is_long = group.factored_order().factors().iter().any(|&(_, exponent)| exponent >= LONG_SYLOW);
    match group.representation() {
        Representation::Permutation(permutations) if is_long => perm_nilpotent::sylow_subgroups(permutations, ctx),
        _ => Ok(None),
    }
}

enum Form {
    Solvable(Box<SolvableForm>),
    Other(RadicalQuotient),
}

fn form(group: &Group, ctx: &Context) -> Run<Form> {
    if let Representation::Permutation(permutations) = group.representation() {
        ctx.phase("solvable radical")?;
        let quotient = RadicalQuotient::new(permutations, ctx)?;
        if !quotient.top().is_trivial() {
            return Ok(Form::Other(quotient));
        }
    }
    ctx.phase("polycyclic sequence")?;
    Ok(Form::Solvable(Box::new(SolvableForm::new(group, ctx)?.expect("tables are listed, and the rest is solvable"))))
}

fn uncounted<T>() -> Known<T> {
    Err(format!("the group has more than {COUNTED_UP_TO} elements"))
}
