//! Proofs that a finitely presented group is infinite. Finding none proves nothing.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::Relator;
use crate::math::eliminate;
use crate::run::{Context, Random, Run};

/// Letters applied to points while looking for a finite quotient.
const SEARCH_STEPS: usize = 1 << 24;
const LARGEST_DEGREE: usize = 24;

pub(super) fn proof(letters: usize, relators: &[Relator], ctx: &Context) -> Run<Option<String>> {
    if eliminate(exponent_sums(letters, relators), ctx)?.rank < letters {
        return Ok(Some("it maps onto the integers, since its abelianisation is infinite".into()));
    }
    let degree = sparse_quotient(letters, relators, ctx)?;
    Ok(degree.map(|degree| {
        format!("the kernel of an action on {degree} points has more generators than relations, so it maps onto the integers")
    }))
}

/// A row for each relator's root, whose rank is that of the relators.
fn exponent_sums(letters: usize, relators: &[Relator]) -> Vec<Vec<BigInt>> {
    let row = |relator: &Relator| {
        let mut sums = vec![0i64; letters];
        relator.root.iter().for_each(|&column| sums[usize::from(column / 2)] += if column % 2 == 0 { 1 } else { -1 });
        sums
    };
    let rows: std::collections::BTreeSet<Vec<i64>> = relators.iter().map(row).collect();
    rows.into_iter().map(|row| row.into_iter().map(BigInt::from).collect()).collect()
}

/// In a quotient of order N where a relator's root has order m, the relator's N conjugates rewrite to only N/m
/// relations of the kernel, which has N(letters − 1) + 1 generators. So the group is infinite if Σ 1/m ≤ letters − 1.
/// That covers free products of cyclic groups, and triangle groups with a small enough quotient.
fn sparse_quotient(letters: usize, relators: &[Relator], ctx: &Context) -> Run<Option<usize>> {
    if letters == 0 || !has_few_relations(letters, relators.iter().map(|relator| relator.power)) {
        return Ok(None);
    }
    let own_power = |letter: usize| {
        let powers =
            relators.iter().filter(|relator| matches!(relator.root[..], [column] if usize::from(column / 2) == letter));
        powers.fold(0, |order, relator| relator.power.gcd(&order))
    };
    let orders: Vec<usize> = (0..letters).map(own_power).collect();
    let length: usize = relators.iter().map(|relator| relator.root.len()).sum();
    // What is refused must not depend on the user's seed.
    let mut rng = Random::seed_from_u64(0);
    for trial in 0..SEARCH_STEPS / LARGEST_DEGREE / (length + letters) {
        ctx.checkpoint()?;
        let degree = 2 + rng.random_range(0..1 + trial % (LARGEST_DEGREE - 1));
        let columns: Vec<Vec<u8>> = orders.iter().flat_map(|&order| random_pair(degree, order, &mut rng)).collect();
        let order = |relator: &Relator| {
            Some(root_order(&relator.root, &columns)).filter(|&order| relator.power.is_multiple_of(order))
        };
        if relators
            .iter()
            .map(order)
            .collect::<Option<Vec<_>>>()
            .is_some_and(|orders| has_few_relations(letters, orders))
        {
            return Ok(Some(degree));
        }
    }
    Ok(None)
}

/// Whether Σ 1/m ≤ letters − 1, exactly.
fn has_few_relations(letters: usize, orders: impl IntoIterator<Item = usize>) -> bool {
    let (mut above, mut below) = (BigInt::zero(), BigInt::one());
    orders.into_iter().all(|order| {
        let common = below.lcm(&order.into());
        above = &above * (&common / &below) + &common / order;
        below = common;
        above <= &below * (letters - 1)
    })
}

/// A permutation whose order divides `order`, and its inverse.
fn random_pair(degree: usize, order: usize, rng: &mut Random) -> [Vec<u8>; 2] {
    let mut points: Vec<u8> = (0..degree as u8).collect();
    let mut pair = [points.clone(), points.clone()];
    points.shuffle(rng);
    let mut rest = &points[..];
    while !rest.is_empty() {
        let longest = if rng.random_ratio(3, 4) { rest.len() } else { rng.random_range(1..=rest.len()) };
        let cycle;
        (cycle, rest) = rest.split_at((1..=longest).rfind(|&length| order.is_multiple_of(length)).unwrap_or(1));
        for (&from, &to) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            (pair[0][usize::from(from)], pair[1][usize::from(to)]) = (to, from);
        }
    }
    pair
}

fn root_order(root: &[u16], columns: &[Vec<u8>]) -> usize {
    let image = |point: u8| root.iter().fold(point, |point, &column| columns[usize::from(column)][usize::from(point)]);
    let images: Vec<u8> = (0..columns[0].len() as u8).map(image).collect();
    let cycle = |start: u8| {
        std::iter::successors(Some(start), |&at| Some(images[usize::from(at)]).filter(|&next| next != start)).count()
    };
    images.iter().fold(1, |order, &point| cycle(point).lcm(&order))
}
