//! Groups by their numbers: the small groups library of Besche, Eick and O'Brien, the transitive groups library of
//! Hulpke and others, and any list that `classify` wrote.
//!
//! The numbers are the libraries'. The presentations are our own, made by `scripts/catalogue.sh`, and never change,
//! since saved mappings name their generators. Nothing is parsed until it is asked for. No algorithm uses the catalogue.

#[cfg(feature = "terminal")]
mod file;
#[cfg(test)]
mod remake;
mod shape;
mod shelf;
#[cfg(test)]
mod tests;
mod transitive;
mod written;

use std::fmt;

#[cfg(feature = "terminal")]
pub(crate) use file::{CatalogueEntry, CatalogueFile};
pub(super) use transitive::transitive_group;

use super::error::{Parsed, refuse};
use crate::group::Group;
use crate::iso::refine::{Fingerprint, fingerprint};
use crate::run::{Context, Run};
use shelf::Shelf;

const LARGEST_ORDER: u64 = 2000;
/// Each has more than 100,000 groups, and together they have 49 billion.
const ORDERS_LEFT_OUT: [u64; 8] = [512, 768, 1024, 1152, 1280, 1536, 1792, 1920];

/// A group's place in the small groups library of Besche, Eick and O'Brien. It prints as `SmallGroup(32,7)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LibraryNumber {
    /// The order of the group.
    pub order: u64,
    /// Counted from 1 among the groups of that order.
    pub number: u64,
}

impl fmt::Display for LibraryNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "SmallGroup({},{})", self.order, self.number)
    }
}

/// How many groups have this order, if the catalogue holds them.
pub(crate) fn count(order: u64) -> Option<u64> {
    Shelf::of(order).map(Shelf::count)
}

pub(super) fn small_group(order: u64, number: u64, ctx: &Context) -> Parsed<Group> {
    let Some(shelf) = Shelf::of(order) else {
        let left_out = ORDERS_LEFT_OUT.map(|order| order.to_string()).join(", ");
        refuse!(
            "library numbers are known for orders 1 to {LARGEST_ORDER} except {left_out}; in GAP, CodePcGroup(G) gives \
             a code to write as PcGroupCode(code,{order})"
        );
    };
    if !(1..=shelf.count()).contains(&number) {
        refuse!("the groups of order {order} are numbered 1 to {}", shelf.count());
    }
    Ok(shelf.group(number, ctx)?)
}

/// `None` at an order that the catalogue does not hold.
pub(crate) fn identify(group: &Group, ctx: &Context) -> Run<Option<LibraryNumber>> {
    identify_with(group, None, ctx)
}

/// As [`identify`], for a caller that may have the group's fingerprint already.
pub(crate) fn identify_with(group: &Group, known: Option<Fingerprint>, ctx: &Context) -> Run<Option<LibraryNumber>> {
    let Some(shelf) = group.factored_order().to_u64().and_then(Shelf::of) else { return Ok(None) };
    let ctx = &ctx.quiet();
    let wanted = known.map_or_else(|| fingerprint(group, ctx), Ok)?;
    let candidates: Vec<u64> = shelf.candidates(wanted).collect();
    for &number in &candidates {
        // A shelf holds every group of its order, so a lone candidate is the group.
        if candidates.len() == 1 || fingerprint(&shelf.group(number, ctx)?, ctx)? == wanted {
            return Ok(Some(LibraryNumber { order: shelf.order(), number }));
        }
    }
    Ok(None)
}
