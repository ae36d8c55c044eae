//! Canonical forms, fingerprints and the number of automorphisms.

use std::fmt;
use std::str::FromStr;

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

impl FromStr for Fingerprint {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let digits = text.strip_prefix(SCHEME).and_then(|rest| rest.strip_prefix(':'));
        let digits = digits.filter(|digits| digits.len() == 32 && !digits.starts_with('+'));
        let bits = digits.and_then(|digits| u128::from_str_radix(digits, 16).ok());
        bits.map(Self).ok_or_else(|| format!("a fingerprint is `{SCHEME}:` and 32 hexadecimal digits"))
    }
}

impl Fingerprint {
    /// Its first `count` bits, for a count from 1 to 64.
    pub(crate) fn leading_bits(self, count: u32) -> u64 {
        (self.0 >> (u128::BITS - count)) as u64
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
/// It lists the n elements. Most groups then take a few dozen passes over them; the worst case is n^(log n + O(1)).
///
/// # Errors
/// [`crate::Stop::TooLarge`] for a group of more than 2²² elements, or as the context demands.
pub fn fingerprint(group: &Group, ctx: &Context) -> Run<Fingerprint> {
    Ok(canonical_generators(Listing::new(group, ctx)?.listed(), ctx)?.0)
}

/// The fingerprint, and generators that every copy of the group has alike, up to an automorphism.
pub(crate) fn canonical_generators(group: &ListedGroup, ctx: &Context) -> Run<(Fingerprint, Vec<u32>)> {
    let branch = canonical_form(group, ctx)?.branch;
    let hash = blake3::hash(&branch.leaf.certificate.iter().flat_map(|label| label.to_le_bytes()).collect::<Vec<u8>>());
    Ok((Fingerprint(u128::from_be_bytes(std::array::from_fn(|i| hash.as_bytes()[i]))), branch.points))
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
