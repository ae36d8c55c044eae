//! GAP's `PcGroupCode(code, order)`: a whole polycyclic presentation as one integer.
//!
//! From its least significant end, the code holds the relative orders (unless the order is a prime power), a bit for
//! each relation that is not trivial, and the right-hand sides of those as digits in base `order`.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use crate::format::error::{Parsed, refuse};
use crate::group::construct::polycyclic::{factor, take_digit};
use crate::group::pc::{PcRelation, PcWord};
use crate::group::{GroupOps, PcGroup};
use crate::math::Factored;
use crate::run::{Context, Run};

/// The relations in the order of their bits: (i, i) is a power, and (j, i) the commutator [f_j, f_i].
fn slots(length: usize) -> impl Iterator<Item = (usize, usize)> {
    let powers = (0..length.saturating_sub(1)).map(|i| (i, i));
    powers.chain((0..length).flat_map(move |i| (i + 1..length).map(move |j| (j, i))))
}

pub(in crate::format) fn decode(mut code: BigUint, order: &BigUint, ctx: &Context) -> Parsed<PcGroup> {
    let factors = factor(order, ctx)?;
    let relative_orders = take_relative_orders(&mut code, &factors)?;
    let length = relative_orders.len();
    let given: Vec<_> = (0..).zip(slots(length)).filter(|&(bit, _)| code.bit(bit)).map(|(_, slot)| slot).collect();
    code >>= (length * (length + 1) / 2).saturating_sub(1);
    let mut relations = Vec::with_capacity(given.len());
    for (j, i) in given {
        ctx.checkpoint()?;
        let word = take_word(&mut code, order, &relative_orders);
        relations.push(if i == j { PcRelation::Power { i, word } } else { PcRelation::Commutator { j, i, word } });
    }
    if !code.is_zero() {
        refuse!("the code is too long for a group of order {order}; are the code and the order the right way round?");
    }
    Ok(super::checked(relative_orders, &relations, ctx)?)
}

fn take_relative_orders(code: &mut BigUint, order: &Factored) -> Parsed<Vec<u64>> {
    let mut primes: Vec<u64> = order.factors().iter().flat_map(|&(p, e)| std::iter::repeat_n(p, e as usize)).collect();
    super::check_length(primes.len())?;
    if let [_, .., (largest, _)] = order.factors() {
        primes.iter_mut().rev().for_each(|prime| *prime = take_digit(code, largest - 1) + 2);
        if Factored::from_primes(primes.iter().copied()) != *order {
            refuse!("this is not the code of a group of order {order}: its relative orders are not the order's primes");
        }
    }
    Ok(primes)
}

fn take_word(code: &mut BigUint, order: &BigUint, relative_orders: &[u64]) -> PcWord {
    let places = relative_orders.iter().copied().enumerate().rev();
    let mut word: PcWord = if let Some(order) = order.to_u64() {
        let mut digit = take_digit(code, order);
        let mut take = |p: u64| {
            let exponent = digit % p;
            digit /= p;
            exponent
        };
        places.map(|(i, p)| (i, take(p) as i64)).filter(|&(_, e)| e != 0).collect()
    } else {
        let mut digit;
        (*code, digit) = code.div_rem(order);
        places.map(|(i, p)| (i, take_digit(&mut digit, p) as i64)).filter(|&(_, e)| e != 0).collect()
    };
    word.reverse();
    word
}

pub(in crate::format) fn encode(group: &PcGroup, ctx: &Context) -> Run<BigUint> {
    let (orders, order) = (group.relative_orders(), group.order());
    let slots: Vec<_> = slots(group.length()).collect();
    let (mut code, mut bits) = (BigUint::zero(), BigUint::zero());
    for (bit, &(j, i)) in slots.iter().enumerate().rev() {
        ctx.checkpoint()?;
        let right = if i == j { group.power(i) } else { group.comm(&group.generator(j), &group.generator(i)) };
        if !group.is_identity(&right) {
            bits.set_bit(bit as u64, true);
            code = code * order.value() + right.iter().zip(orders).fold(BigUint::zero(), |digit, (e, p)| digit * p + e);
        }
    }
    code = (code << slots.len()) + bits;
    if let [_, .., (largest, _)] = order.factors() {
        code = orders.iter().fold(code, |code, p| code * (largest - 1) + (p - 2));
    }
    Ok(code)
}
