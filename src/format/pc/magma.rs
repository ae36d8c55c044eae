//! Magma's `PolycyclicGroup<…>` and its compact `PCGroup([…])`.

use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

use crate::format::error::{Fault, Parsed, refuse};
use crate::format::presentation::Relation;
use crate::group::Word;
use crate::group::construct::polycyclic::take_digit;
use crate::group::pc::{PcRelation, PcWord};
use crate::group::{Group, GroupOps};
use crate::run::Context;

/// The first power, conjugate or commutator for each place defines the group. Then every relation must hold in it.
pub(in crate::format) fn from_relations(names: &[String], relations: &[Relation], ctx: &Context) -> Parsed<Group> {
    let (mut orders, mut defining) = (vec![None; names.len()], Vec::new());
    let mut filled = rustc_hash::FxHashSet::default();
    let identity = Word::default();
    for relation in relations {
        let (right, lefts) =
            relation.sides.split_last().filter(|(_, lefts)| !lefts.is_empty()).unwrap_or((&identity, &relation.sides));
        let word = || right.syllables().to_vec();
        for left in lefts {
            defining.push(match *left.syllables() {
                [(i, order @ 1..)] if orders[i].is_none() => {
                    orders[i] = Some(order as u64);
                    PcRelation::Power { i, word: word() }
                }
                [(i, -1), (j, 1), (k, 1)] if k == i && i < j && filled.insert((j, i)) => {
                    PcRelation::Conjugate { j, i, word: word() }
                }
                [(j, -1), (i, -1), (k, 1), (l, 1)] if (k, l) == (j, i) && i < j && filled.insert((j, i)) => {
                    PcRelation::Commutator { j, i, word: word() }
                }
                _ => continue,
            });
        }
    }
    if let Some(free) = orders.iter().position(Option::is_none) {
        refuse!("the polycyclic presentation has no power relation for {}", names[free]);
    }
    let group = super::lettered(names, orders.into_iter().flatten().collect(), &defining, ctx)?;
    for relation in relations {
        ctx.checkpoint()?;
        if !relation.relators().iter().all(|relator| group.is_identity(&relator.evaluate(&group, group.generators()))) {
            let cause = "this relation is not consistent with the powers and conjugates (omitted pairs commute)";
            return Err(Fault::new(cause).at(relation.offset));
        }
    }
    Ok(group)
}

/// From `[n, ±p1, …, ±pn, v…]`, where each v packs the place of a relation and its right-hand side.
pub(in crate::format) fn from_compact(numbers: &[BigInt], ctx: &Context) -> Parsed<Group> {
    let length = numbers.first().and_then(BigInt::to_usize).filter(|&length| length < numbers.len());
    let length = length.ok_or_else(|| Fault::new("PCGroup needs the number of generators, then as many primes"))?;
    super::check_length(length)?;
    let orders: Option<Vec<u64>> =
        numbers[1..=length].iter().map(|p| p.to_i64().map(i64::unsigned_abs).filter(|&p| p > 1)).collect();
    let orders = orders.ok_or_else(|| Fault::new("the relative orders must be primes of at most 63 bits"))?;
    let relation = |packed: &BigInt| {
        ctx.checkpoint()?;
        packed
            .to_biguint()
            .and_then(|packed| unpack(packed, &orders))
            .ok_or_else(|| Fault::new("a number in the list encodes no relation"))
    };
    let relations: Parsed<Vec<PcRelation>> = numbers[length + 1..].iter().map(relation).collect();
    Ok(Group::from_polycyclic(super::checked(orders.clone(), &relations?, ctx)?))
}

fn unpack(mut packed: BigUint, orders: &[u64]) -> Option<PcRelation> {
    orders.first()?;
    let j = take_digit(&mut packed, orders.len() as u64) as usize;
    let i = take_digit(&mut packed, j as u64 + 1) as usize;
    let word: PcWord =
        (i..orders.len()).map(|k| (k, take_digit(&mut packed, orders[k]) as i64)).filter(|&(_, e)| e != 0).collect();
    packed.is_zero().then_some(if i == j {
        PcRelation::Power { i, word }
    } else {
        PcRelation::Conjugate { j, i, word }
    })
}
