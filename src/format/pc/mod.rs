//! Polycyclic presentations, as GAP and Magma write them.

pub(super) mod code;
pub(super) mod collector;
pub(super) mod magma;

use std::sync::Arc;

use num_bigint::BigUint;

use super::cursor::Cursor;
use super::error::{Fault, Parsed, refuse};
use super::limits;
use super::presentation::{self, Word};
use crate::group::pc::{PcRelation, PcWord};
use crate::group::spelling::CollectedWords;
use crate::group::{Group, PcGroup, Representation};
use crate::run::Context;

pub(super) fn checked(relative_orders: Vec<u64>, relations: &[PcRelation], ctx: &Context) -> Parsed<PcGroup> {
    check_length(relative_orders.len())?;
    PcGroup::new(relative_orders, relations, ctx)?.map_err(Fault::new)
}

pub(super) fn check_length(length: usize) -> Parsed<()> {
    limits::check("the number of polycyclic generators", length, limits::PC_GENERATORS)
}

pub(super) fn word_of(exponents: &[u64]) -> PcWord {
    exponents.iter().enumerate().filter(|(_, e)| **e != 0).map(|(i, &e)| (i, e as i64)).collect()
}

/// The powers and conjugates that are not trivial, with `shift` added to each generator's number.
pub(super) fn relations_of(group: &PcGroup, shift: usize) -> Vec<PcRelation> {
    let shifted = |exponents: &[u64]| word_of(exponents).into_iter().map(|(i, e)| (i + shift, e)).collect::<PcWord>();
    let mut relations = Vec::new();
    for i in 0..group.length() {
        let word = shifted(group.power(i));
        relations.extend((!word.is_empty()).then_some(PcRelation::Power { i: i + shift, word }));
        for j in i + 1..group.length() {
            let (word, j, i) = (shifted(&group.conjugate(j, i)), j + shift, i + shift);
            relations.extend((word != [(j, 1)]).then_some(PcRelation::Conjugate { j, i, word }));
        }
    }
    relations
}

/// A presentation in the user's own letters. Relative orders that are not all primes go through coset enumeration.
pub(super) fn lettered(
    names: &[String],
    relative_orders: Vec<u64>,
    relations: &[PcRelation],
    ctx: &Context,
) -> Parsed<Group> {
    check_length(relative_orders.len())?;
    let is_name = |name: &String| Cursor::new(name).name() == Some(name);
    if !names.iter().enumerate().all(|(i, name)| is_name(name) && !names[..i].contains(name)) {
        refuse!("the generators need different names, each a letter and then letters or digits");
    }
    if !relative_orders.iter().all(|&order| num_prime::nt_funcs::is_prime64(order)) {
        return by_cosets(names, &relative_orders, relations, ctx);
    }
    let group = checked(relative_orders, relations, ctx).map_err(|mut fault| {
        let own_name = |word: &str| names.get(word.strip_prefix('f')?.parse::<usize>().ok()?.checked_sub(1)?);
        fault.cause = fault
            .cause
            .split(' ')
            .map(|word| own_name(word).map_or(word, String::as_str))
            .collect::<Vec<_>>()
            .join(" ");
        fault
    })?;
    Ok(Group::new(Representation::Polycyclic(group), Arc::new(CollectedWords { names: names.to_vec() })))
}

fn by_cosets(names: &[String], relative_orders: &[u64], relations: &[PcRelation], ctx: &Context) -> Parsed<Group> {
    let order: BigUint = relative_orders.iter().copied().map(BigUint::from).product();
    limits::check("the order, with relative orders that are not primes,", &order, &limits::COSETS.into())?;
    let mut right_sides = rustc_hash::FxHashMap::default();
    for relation in relations {
        let (slot, first, word) = match relation {
            PcRelation::Power { i, word } => ((*i, *i), None, word),
            PcRelation::Conjugate { j, i, word } => ((*j, *i), None, word),
            PcRelation::Commutator { j, i, word } => ((*j, *i), Some((*j, 1)), word),
        };
        right_sides.insert(slot, Word::from_syllables(first.into_iter().chain(word.iter().copied()))?);
    }
    let relator = |(j, i): (usize, usize)| {
        let (left, trivial) = if i == j {
            (Word::letter(i).power(relative_orders[i] as i64)?, Word::default())
        } else {
            (Word::letter(j).conjugate(&Word::letter(i))?, Word::letter(j))
        };
        left.times(&right_sides.get(&(j, i)).unwrap_or(&trivial).inverse())
    };
    let relators: Parsed<Vec<Word>> =
        (0..names.len()).flat_map(|j| (0..=j).map(move |i| (j, i))).map(relator).collect();
    let group = presentation::group(names, &relators?, ctx)?;
    if group.order() != order {
        refuse!(
            "the polycyclic presentation is not consistent: it defines a group of order {}, not {order}",
            group.order()
        );
    }
    Ok(group)
}

pub(super) fn numbered_names(prefix: &str, length: usize) -> Vec<String> {
    (1..=length).map(|i| format!("{prefix}{i}")).collect()
}
