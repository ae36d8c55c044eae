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

use super::names::Name;
use super::{Known, Structure, Watcher};
use crate::group::perm::RadicalQuotient;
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
pub(super) fn analyse(group: &Group, name: Option<Name>, watcher: Watcher, ctx: &Context) -> Run<Structure> {
    let mut draft = match form(group, ctx)? {
        Form::Solvable(form) => {
            let mut names = perm_names::sylow_names(group, &form, ctx)?;
            names.extend(name.map(|name| (group.factored_order().primes().collect(), name)));
            solvable::analyse(&form, names, watcher, ctx)?
        }
        Form::Other(quotient) => non_solvable::analyse(group, &quotient, name, watcher, ctx)?,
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
