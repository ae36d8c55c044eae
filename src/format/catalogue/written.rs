//! The presentations that `groups.txt` writes out: all those up to order 255, and those of the groups that are not solvable.

use num_bigint::BigUint;

use crate::format::pc::code;
use crate::group::{Group, Perm, PermGroup};
use crate::run::{Context, Run, Stop};

pub(super) static GROUPS: &str = include_str!("groups.txt");

/// The rest of the line of `text` that starts with these two numbers.
pub(super) fn line(text: &str, first: u64, second: u64) -> Option<&str> {
    text.split_once(&format!("\n{first} {second} "))?.1.lines().next()
}

pub(super) fn group(order: u64, number: u64, ctx: &Context) -> Run<Group> {
    from_text(line(GROUPS, order, number).expect("the shelf says that the group is written out"), order, ctx)
}

/// A polycyclic code, or permutations with commas between them.
pub(super) fn from_text(text: &str, order: u64, ctx: &Context) -> Run<Group> {
    let Ok(code) = text.parse::<BigUint>() else {
        return Ok(Group::from_permutations(PermGroup::new(1, text.split("),(").map(permutation).collect(), ctx)?));
    };
    match code::decode(code, &order.into(), ctx) {
        Ok(group) => Ok(Group::from_polycyclic(group)),
        Err(fault) => ctx.checkpoint().and(Err(Stop::TooLarge(fault.cause))),
    }
}

fn permutation(text: &str) -> Perm {
    let point = |digits: &str| digits.parse::<u32>().expect("a point is a number") - 1;
    let cycles = text.split(['(', ')']).filter(|cycle| !cycle.is_empty());
    let cycles: Vec<Vec<u32>> = cycles.map(|cycle| cycle.split(',').map(point).collect()).collect();
    Perm::from_cycles(0, &cycles).expect("the cycles are disjoint")
}
