//! Canonical forms, fingerprints and the number of automorphisms.

use std::fmt;

use num_bigint::BigUint;

use super::facts::Facts;
use super::root::root_colours;
use super::tuples::Tuples;
use crate::group::{Group, ListedGroup, Listing, Subgroup};
use crate::iso::Options;
use crate::run::{Context, Run};
use crate::search::tree::{self, Canonical};

/// Any change to the colours, the choice of cells or the certificate alters fingerprints, and needs a new prefix.
const SCHEME: &str = "v1";

/// A name for an isomorphism type, the same for every copy of a group on every machine: 128 bits of a BLAKE3 hash of
/// the canonical presentation. It prints as `v1:` and 32 hexadecimal digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Fingerprint(u128);

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{SCHEME}:{:032x}", self.0)
    }
}

fn canonical_form(group: &ListedGroup, ctx: &Context) -> Run<Canonical> {
    ctx.phase("colour the elements")?;
    let facts = Facts::new(group, ctx)?;
    let mut tuples = Tuples::new(&facts, root_colours(&facts, ctx)?, ctx)?;
    ctx.phase("search the generating tuples")?;
    tree::canonical(&mut tuples, ctx)
}

/// The fingerprint of a group's isomorphism type.
///
/// # Errors
/// [`crate::Stop::TooLarge`] for a group of more than 2²² elements, or as the context demands.
pub fn fingerprint(group: &Group, ctx: &Context) -> Run<Fingerprint> {
    let certificate = canonical_form(Listing::new(group, ctx)?.listed(), ctx)?.branch.leaf.certificate;
    let hash = blake3::hash(&certificate.iter().flat_map(|label| label.to_le_bytes()).collect::<Vec<u8>>());
    Ok(Fingerprint(u128::from_be_bytes(std::array::from_fn(|i| hash.as_bytes()[i]))))
}

/// The order of Aut(G).
pub(crate) fn automorphism_count(group: &Group, ctx: &Context) -> Run<BigUint> {
    Ok(canonical_form(Listing::new(group, ctx)?.listed(), ctx)?.automorphism_count)
}

/// The group under its canonical labelling, with the canonical generators.
pub(super) fn canonical_copy(group: &Group, _: &Options, ctx: &Context) -> Run<Result<Group, String>> {
    let listing = Listing::new(group, ctx)?;
    let listed = listing.listed();
    let generators = canonical_form(listed, ctx)?.branch.points;
    Ok(Ok(Group::from_listed(Subgroup::generated(listed, generators, ctx)?.as_group(listed, ctx)?)))
}
