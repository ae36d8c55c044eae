//! The transitive groups of degree up to 23. Each is the library's subgroup of the symmetric group, on other generators.

use super::written::line;
use crate::format::error::{Parsed, refuse};
use crate::group::{Group, Perm, PermGroup};
use crate::run::Context;

pub(super) static GROUPS: &str = include_str!("transitive.txt");
/// Degree 24 alone has five times as many groups as all those before it.
pub(super) const LARGEST_DEGREE: u64 = 23;

pub(super) fn count(degree: u64) -> usize {
    GROUPS.matches(&format!("\n{degree} ")).count()
}

pub(in crate::format) fn transitive_group(degree: u64, number: u64, ctx: &Context) -> Parsed<Group> {
    if !(1..=LARGEST_DEGREE).contains(&degree) {
        refuse!(
            "transitive groups are known by number for degrees 1 to {LARGEST_DEGREE}; in GAP, GeneratorsOfGroup(G) gives \
             permutations to write instead"
        );
    }
    let Some(generators) = line(GROUPS, degree, number) else {
        refuse!("the transitive groups of degree {degree} are numbered 1 to {}", count(degree));
    };
    Ok(Group::from_permutations(PermGroup::new(
        degree as usize,
        generators.split(' ').map(permutation).collect(),
        ctx,
    )?))
}

pub(super) fn permutation(letters: &str) -> Perm {
    Perm::from_images(letters.bytes().map(|letter| u32::from(letter - b'a')).collect()).expect("the letters differ")
}
