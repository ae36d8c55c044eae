//! Writes what `shelf` reads.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::super::shape::Shape;
use super::super::shelf::{TAG_BYTES, tag};
use super::sequence::Presentation;
use crate::iso::refine::Fingerprint;

/// From the shelf of each order, starting at 0.
pub(super) fn file(shelves: &[Vec<u8>]) -> Vec<u8> {
    let (mut bytes, mut start) = (Vec::new(), 4 * (shelves.len() + 1));
    for length in shelves.iter().map(Vec::len).chain([0]) {
        push(&mut bytes, start, 4);
        start += length;
    }
    [bytes, shelves.concat()].concat()
}

/// From each group's fingerprint, and its presentation unless that is written out.
pub(super) fn shelf(groups: &[(Fingerprint, Option<Presentation>)]) -> Vec<u8> {
    let written_out = Presentation { weights: Vec::new(), exponents: Vec::new() };
    let presentations = || groups.iter().map(|(_, presentation)| presentation.as_ref().unwrap_or(&written_out));
    let (mut shapes, mut by_weights) = (Vec::new(), FxHashMap::default());
    for Presentation { weights, exponents } in presentations() {
        let number = *by_weights.entry(weights).or_insert_with(|| {
            let primes = weights.iter().map(|weight| weight.0).collect();
            shapes.push(Shape { primes, varies: vec![0; exponents.len().div_ceil(8)], width: 0 });
            shapes.len() - 1
        });
        exponents.iter().enumerate().for_each(|(at, &e)| shapes[number].varies[at / 8] |= u8::from(e != 0) << (at % 8));
    }

    let mut bytes = Vec::new();
    push(&mut bytes, groups.len(), 4);
    push(&mut bytes, shapes.len(), 2);
    for shape in &mut shapes {
        let choices: BigUint = shape.varying().map(|(_, place)| BigUint::from(shape.primes[place.k])).product();
        shape.width = (choices - 1u8).bits().div_ceil(8) as usize;
        push(&mut bytes, shape.primes.len(), 1);
        shape.primes.iter().for_each(|&prime| push(&mut bytes, prime as usize, 2));
        push(&mut bytes, shape.width, 1);
        bytes.extend(&shape.varies);
    }
    groups.iter().for_each(|(fingerprint, _)| push(&mut bytes, tag(*fingerprint) as usize, TAG_BYTES));
    presentations().for_each(|presentation| push(&mut bytes, by_weights[&presentation.weights], 2));
    for Presentation { weights, exponents } in presentations() {
        let shape = &shapes[by_weights[weights]];
        let digits: Vec<_> = shape.varying().map(|(at, place)| (exponents[at], shape.primes[place.k])).collect();
        let number = digits.iter().rev().fold(BigUint::ZERO, |number, &(digit, base)| number * base + digit);
        bytes.extend(number.to_bytes_le().into_iter().chain(std::iter::repeat(0)).take(shape.width));
    }
    bytes
}

fn push(bytes: &mut Vec<u8>, number: usize, width: usize) {
    let all = (number as u64).to_le_bytes();
    assert!(all[width..].iter().all(|&byte| byte == 0), "{number} does not fit {width} bytes");
    bytes.extend(&all[..width]);
}
