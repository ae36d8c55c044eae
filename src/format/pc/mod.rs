//! Polycyclic presentations, as GAP and Magma write them.

pub(super) mod code;
pub(super) mod collector;
pub(super) mod magma;

use std::sync::Arc;

use num_bigint::BigUint;

use super::cursor::Cursor;
use super::error::{Fault, Parsed, refuse};
use super::limits;
use super::presentation;
use crate::group::Word;
pub(super) use crate::group::construct::polycyclic::{check_length, checked, relations_of, word_of};
use crate::group::pc::PcRelation;
use crate::group::spelling::CollectedWords;
use crate::group::{Group, Representation};
use crate::run::Context;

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
    if !relative_orders.iter().all(|&order| crate::math::is_prime(order)) {
        return by_cosets(names, &relative_orders, relations, ctx);
    }
    let group = checked(relative_orders, relations, ctx).map_err(|refusal| {
        let mut fault = Fault::from(refusal);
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
        right_sides.insert(slot, first.into_iter().chain(word.iter().copied()).collect::<Word>());
    }
    let relator = |(j, i): (usize, usize)| {
        let (left, trivial) = if i == j {
            (Word::from_iter([(i, relative_orders[i] as i64)]), Word::default())
        } else {
            (Word::letter(j).conjugate(&Word::letter(i)), Word::letter(j))
        };
        left.times(&right_sides.get(&(j, i)).unwrap_or(&trivial).inverse())
    };
    let relators: Vec<Word> = (0..names.len()).flat_map(|j| (0..=j).map(move |i| (j, i))).map(relator).collect();
    let group = presentation::group(names, &relators, ctx)?;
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
