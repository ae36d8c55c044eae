//! The sporadic groups that act on at most 4,060 points, other than Mathieu's, and the Tits group.
//!
//! Each line of `sporadic.txt` holds a name and two permutations, with two characters for each image.
//! `scripts/sporadic.g` made it from the library of primitive groups of Roney-Dougal and others. Saved mappings name
//! these generators, so they stay as they are.

use crate::group::{Built, Group, Perm, PermGroup, refuse};
use crate::run::Context;

const GENERATORS: &str = include_str!("sporadic.txt");
/// The digits are the characters from this one on.
const ZERO: u8 = b'0';
const BASE: u32 = 64;

/// Those whose names have no number. `B` and `M` are left to be variables.
const NAMES: [&str; 10] = ["HS", "McL", "Suz", "He", "Ru", "Tits", "ON", "HN", "Ly", "Th"];
const TOO_LARGE: [&str; 9] = ["J3", "J4", "Co1", "Fi23", "Fi24", "ON", "HN", "Ly", "Th"];

pub(crate) fn is_name(name: &str) -> bool {
    NAMES.contains(&name)
}

pub(crate) fn group(name: &str, ctx: &Context) -> Built<Group> {
    let line = GENERATORS.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(' '));
    let Some(line) = line else {
        if TOO_LARGE.contains(&name) {
            refuse!("{name} needs more than 6,000 points, and is not built in; give generators, such as the ATLAS's");
        }
        refuse!("`{name}` is not a known group or a defined name");
    };
    let permutation = |digits: &str| {
        let images =
            digits.as_bytes().chunks(2).map(|pair| u32::from(pair[0] - ZERO) * BASE + u32::from(pair[1] - ZERO));
        Perm::from_images(images.collect()).expect("the file holds permutations")
    };
    Ok(Group::from_permutations(PermGroup::new(1, line.split(' ').map(permutation).collect(), ctx)?))
}
