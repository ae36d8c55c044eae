//! The finite Coxeter groups, as permutations of their roots.

use super::solvable::{self, Halved};
use crate::group::matrix::{self, Matrix};
use crate::group::{Built, Group, limits, refuse};
use crate::math::Ring;
use crate::run::Context;

/// A finite group loses nothing modulo an odd prime, and modulo this one the golden ratio is a number.
const PRIME: u64 = 11;
const GOLDEN_RATIO: i64 = 4;

/// From a name such as `E6`, `H_3` or `I2(7)`.
pub(crate) fn named(name: &str, ctx: &Context) -> Built<Group> {
    let (family, rank) = name.split_at(name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len()));
    let rank = rank.trim_start_matches('_');
    let rank = if family == "I" { rank.strip_prefix("2(").and_then(|rest| rest.strip_suffix(')')) } else { Some(rank) };
    let Some(rank) = rank.and_then(|rank| rank.parse().ok()) else {
        refuse!("`{name}` is not a finite Coxeter group's type")
    };
    group(family, rank, ctx)
}

/// For the family I, `rank` is the m of I₂(m).
pub(crate) fn group(family: &str, rank: u64, ctx: &Context) -> Built<Group> {
    if family == "I" && rank > 0 {
        return solvable::halved(Halved::Dihedral, &(num_bigint::BigUint::from(rank) * 2u8), ctx);
    }
    limits::check("the rank", rank, limits::DIMENSION as u64)?;
    let n = rank as usize;
    // Each node is joined simply to the one before, but for one: its number, its neighbour and their Cartan entries.
    let (special, neighbour, there, back) = match (family, n) {
        ("A", 1..) | ("B" | "C", 1) => (0, 0, 1, 1),
        ("B" | "C", 2..) => (1, 0, 1, 2),
        ("D", 3..) => (n - 1, n - 3, 1, 1),
        ("D", 2) => (1, 0, 0, 0),
        ("E", 6..=8) => (n - 1, 2, 1, 1),
        ("F", 4) => (2, 1, 1, 2),
        ("G", 2) => (1, 0, 1, 3),
        ("H", 2..=4) => (1, 0, GOLDEN_RATIO, GOLDEN_RATIO),
        _ => refuse!("{family}{rank} is not a finite Coxeter group's type"),
    };
    let field = Ring::field(PRIME)?;
    let mut reflections: Vec<Matrix> = vec![matrix::identity(&field, n); n];
    reflections.iter_mut().enumerate().for_each(|(node, reflection)| reflection[node][node] = field.integer(-1));
    let edges = (0..n)
        .map(|node| (node, if node == special { (neighbour, there, back) } else { (node.saturating_sub(1), 1, 1) }));
    for (node, (other, there, back)) in edges.filter(|&(node, (other, ..))| other != node) {
        (reflections[node][other][node], reflections[other][node][other]) = (there, back);
    }
    Ok(Group::from_permutations(matrix::group(&field, &reflections, ctx)?.0))
}
