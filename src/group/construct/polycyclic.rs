//! What the constructions of polycyclic groups share.

use std::time::Duration;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use crate::group::pc::{PcRelation, PcWord};
use crate::group::{Built, PcGroup, Refusal, limits, refuse};
use crate::math::{Factored, factorise};
use crate::run::{Context, Run};

pub(crate) fn checked(relative_orders: Vec<u64>, relations: &[PcRelation], ctx: &Context) -> Built<PcGroup> {
    check_length(relative_orders.len())?;
    PcGroup::new(relative_orders, relations, ctx)?.map_err(Refusal::Invalid)
}

pub(crate) fn check_length(length: usize) -> Run<()> {
    limits::check("the number of polycyclic generators", length, limits::PC_GENERATORS)
}

pub(crate) fn word_of(exponents: &[u64]) -> PcWord {
    exponents.iter().enumerate().filter(|(_, e)| **e != 0).map(|(i, &e)| (i, e as i64)).collect()
}

/// The powers and conjugates that are not trivial, with `shift` added to each generator's number.
pub(crate) fn relations_of(group: &PcGroup, shift: usize) -> Vec<PcRelation> {
    let shifted = |exponents: &[u64]| word_of(exponents).into_iter().map(|(i, e)| (i + shift, e)).collect::<PcWord>();
    let mut relations = Vec::new();
    for i in 0..group.length() {
        let word = shifted(&group.power(i));
        relations.extend((!word.is_empty()).then_some(PcRelation::Power { i: i + shift, word }));
        for j in i + 1..group.length() {
            let (word, j, i) = (shifted(&group.conjugate(j, i)), j + shift, i + shift);
            relations.extend((word != [(j, 1)]).then_some(PcRelation::Conjugate { j, i, word }));
        }
    }
    relations
}

/// Takes the least significant digit off `number`.
pub(crate) fn take_digit(number: &mut BigUint, base: u64) -> u64 {
    let digit = (&*number % base).to_u64().unwrap_or(0);
    *number /= base;
    digit
}

/// Refuses an order that does not come apart promptly into primes of at most 63 bits.
pub(crate) fn factor(order: &BigUint, ctx: &Context) -> Built<Factored> {
    if order.is_zero() {
        refuse!("the order of a group cannot be 0");
    }
    let factors = match order.to_u64() {
        Some(order) => Some(Factored::of(order)),
        None if order.bits() > 64 * limits::PC_GENERATORS as u64 => None,
        None => ctx.attempt(Duration::from_secs(2), |ctx| factorise(order.clone(), ctx))?.flatten(),
    };
    let factors = factors.filter(|factors| factors.primes().all(|p| i64::try_from(p).is_ok()));
    factors.ok_or_else(|| {
        Refusal::Invalid("the order could not be factored promptly into primes of at most 63 bits".into())
    })
}
