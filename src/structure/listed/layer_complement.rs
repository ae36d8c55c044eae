//! A complement to an elementary abelian normal subgroup N of a listed group, by linear equations.
//!
//! Each generator is to be corrected by an element of N so that the relations of G/N hold. The relations are the
//! cycles of the Cayley graph of G/N, far too many to write down, so only those that a trial violates are imposed.

use rustc_hash::FxHashMap;

use crate::group::solvable::lift_relations;
use crate::group::{Cosets, ListedGroup, Orbit, Presentation, Subgroup, Word};
use crate::math::{Factored, Field};
use crate::run::{Context, Run};

/// A complement to `layer`, which must be elementary abelian, normal and not trivial; `None` if there is none.
pub(crate) fn layer_complement(group: &ListedGroup, layer: &Subgroup, ctx: &Context) -> Run<Option<Subgroup>> {
    let cosets = layer.cosets(group, ctx)?;
    let mut span = layer.clone();
    let mut lifts = Vec::new();
    for &s in group.generators() {
        if span.add(group, s, ctx)? {
            lifts.push(s);
        }
    }
    let (basis, prime) = (layer.generators(), Factored::of(layer.order() as u64).factors()[0].0);
    let numbers = numbered(group, basis, prime as usize);
    let coordinates = |x: &u32| (0..basis.len() as u32).map(|place| numbers[x] / prime.pow(place) % prime).collect();
    let mut imposed = Presentation::new(lifts.len(), Vec::new());
    while let Some(relator) = violated_relator(group, &cosets, &lifts, ctx)? {
        imposed.relators.push(relator);
        if !lift_relations(group, &mut lifts, &imposed, (Field::new(prime), basis), coordinates, ctx)? {
            return Ok(None);
        }
    }
    Subgroup::generated(group, lifts, ctx).map(Some)
}

/// The coordinates of each element of N, as the digits of one number.
fn numbered(group: &ListedGroup, basis: &[u32], prime: usize) -> FxHashMap<u32, u64> {
    let mut listed = vec![0];
    for &b in basis {
        let size = listed.len();
        (0..size * (prime - 1)).for_each(|at| listed.push(group.mul(listed[at], b)));
    }
    listed.into_iter().zip(0..).collect()
}

/// A word that is trivial in G/N and not in G. Unless the lifts generate a complement, two of the first |G/N| + 1
/// elements that they reach share a coset.
fn violated_relator(group: &ListedGroup, cosets: &Cosets, lifts: &[u32], ctx: &Context) -> Run<Option<Word>> {
    let (mut member_of, mut clash) = (vec![None; cosets.representatives.len()], None);
    member_of[0] = Some(0);
    // After a clash nothing moves, so the orbit closes at once, with both elements in it.
    let act = |&x: &u32, &lift: &u32| {
        if clash.is_some() {
            return x;
        }
        let y = group.mul(x, lift);
        let first = *member_of[cosets.of[y as usize] as usize].get_or_insert(y);
        clash = (first != y).then_some([first, y]);
        y
    };
    let tree = Orbit::new([0], lifts, act, ctx)?;
    let word = |x: u32| -> Word {
        tree.path(tree.place(&x).expect("it was reached")).into_iter().map(|letter| (letter, 1)).collect()
    };
    Ok(clash.map(|[x, y]| word(x).inverse().times(&word(y))))
}
