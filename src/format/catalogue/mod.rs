//! The numbers that the small groups library of Besche, Eick and O'Brien gives to the groups of order up to 255.
//!
//! Each line of `groups.txt` holds an order, a number, a [`signature`] and a presentation of our own, which
//! `scripts/catalogue.sh` makes. Nothing is parsed until it is asked for. No algorithm uses the catalogue.

mod signature;
#[cfg(test)]
mod tests;

use std::fmt;

use super::error::{Fault, Parsed, refuse};
use super::script::Scope;
use super::{InputFormat, Session};
use crate::group::{Group, Listing};
use crate::iso::refine;
use crate::run::{Context, Run};
use signature::signature;

const LARGEST_ORDER: u64 = 255;
const GROUPS: &str = include_str!("groups.txt");

/// A group's place in the library, shown as `SmallGroup(32,7)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LibraryNumber {
    pub order: u64,
    pub number: u64,
}

impl fmt::Display for LibraryNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "SmallGroup({},{})", self.order, self.number)
    }
}

struct Record {
    place: LibraryNumber,
    signature: &'static str,
    /// A polycyclic code, or permutations if the group is not solvable.
    presentation: &'static str,
}

impl Record {
    fn group(&self, ctx: &Context) -> Parsed<Group> {
        let session = Session::new(InputFormat::Gap, ctx);
        let is_code = !self.presentation.starts_with('(');
        let code = || format!("PcGroupCode({},{})", self.presentation, self.place.order);
        Scope::new(&session).read(&if is_code { code() } else { self.presentation.into() })
    }
}

fn records(order: u64) -> impl Iterator<Item = Record> {
    let prefix = format!("\n{order} ");
    let lines = GROUPS[GROUPS.find(&prefix).map_or(GROUPS.len(), |at| at + 1)..].lines();
    lines.map_while(move |line| {
        let mut fields = line.strip_prefix(&prefix[1..])?.split(' ');
        let place = LibraryNumber { order, number: fields.next()?.parse().ok()? };
        Some(Record { place, signature: fields.next()?, presentation: fields.next()? })
    })
}

pub(super) fn small_group(order: u64, number: u64, ctx: &Context) -> Parsed<Group> {
    if !(1..=LARGEST_ORDER).contains(&order) {
        refuse!(
            "library numbers are known for orders 1 to {LARGEST_ORDER}; in GAP, CodePcGroup(G) gives a code \
             to write as PcGroupCode(code,{order})"
        );
    }
    let missing = || Fault::new(format!("the groups of order {order} are numbered 1 to {}", records(order).count()));
    records(order).find(|record| record.place.number == number).ok_or_else(missing)?.group(ctx)
}

/// `None` past the largest order. The signature leaves few candidates, and an isomorphism test picks among them.
pub(crate) fn identify(group: &Group, ctx: &Context) -> Run<Option<LibraryNumber>> {
    let Some(order) = group.factored_order().to_u64().filter(|&order| order <= LARGEST_ORDER) else { return Ok(None) };
    let ctx = &ctx.quiet();
    let listing = Listing::new(group, ctx)?;
    let signature = signature(listing.listed());
    for record in records(order).filter(|record| record.signature == signature) {
        let candidate = record.group(&Context::new()).expect("the catalogue's presentations are tested");
        if refine::find_isomorphism(listing.listed(), Listing::new(&candidate, ctx)?.listed(), ctx)?.is_ok() {
            return Ok(Some(record.place));
        }
    }
    Ok(None)
}
