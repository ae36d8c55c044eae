//! Which simple group a simple permutation group is, and the natural action of an alternating one.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use rand::RngExt;

use crate::group::perm::schreier_sims::Builder;
use crate::group::{Orbit, Perm, PermGroup};
use crate::math::{Factored, SimpleFamily, SimpleGroup, simple_groups_of_order};
use crate::run::{Context, Random, Run};

/// PSL(3,4) has this many involutions, all conjugate. The classes of A8 have 105 and 210.
const INVOLUTIONS_OF_PSL_3_4: usize = 315;
/// Element orders cost little, so this many are tried before each class is counted.
const ORDERS_PER_CLASS: usize = 200;

/// The order names a simple group, but for A8 and PSL(3,4), and for PSp(2n,q) and Ω(2n+1,q) with q odd.
pub(super) fn kind_of(group: &PermGroup, ctx: &Context) -> Run<SimpleGroup> {
    let (mut candidates, mut rng) = (simple_groups_of_order(&group.order()), ctx.rng(0));
    if candidates.len() == 1 {
        return Ok(candidates.remove(0));
    }
    let is_first = match &candidates[0].family {
        SimpleFamily::Symplectic { rank, prime, degree } => {
            is_symplectic(group, *rank, *prime, *degree, &mut rng, ctx)?
        }
        _ => has_small_class(group, &of_prime_order(group, 2, &mut rng, ctx)?, INVOLUTIONS_OF_PSL_3_4 - 1, ctx)?,
    };
    Ok(candidates.swap_remove(usize::from(!is_first)))
}

/// Only PSp(2n,q) has elements of order p(qⁿ⁻¹ + 1). Only Ω(2n+1,q) has a class of qⁿ(qⁿ ± 1)/2 involutions or
/// fewer: the negated reflections, which are powers of elements of order (qⁿ ± 1)/2.
fn is_symplectic(group: &PermGroup, rank: u32, prime: u64, degree: u32, rng: &mut Random, ctx: &Context) -> Run<bool> {
    let q = BigUint::from(prime).pow(degree);
    let (telling, size) = ((q.pow(rank - 1) + 1u32) * prime, q.pow(rank));
    let reflections = (&size * (&size + 1u32) / 2u32).to_usize().unwrap_or(usize::MAX);
    let torus = if &size % 4u32 == 1u32.into() { size - 1u32 } else { size + 1u32 } / 2u32;
    loop {
        let mut involution = None;
        for _ in 0..ORDERS_PER_CLASS {
            ctx.checkpoint()?;
            let x = group.random_element(rng);
            let order = x.order().value();
            if (&order % &telling).is_zero() {
                return Ok(true);
            }
            if order == torus {
                involution = Some(x.power(&(order / 2u32)));
            }
        }
        if let Some(x) = involution
            && has_small_class(group, &x, reflections, ctx)?
        {
            return Ok(false);
        }
    }
}

fn has_small_class(group: &PermGroup, x: &Perm, limit: usize, ctx: &Context) -> Run<bool> {
    Ok(Orbit::within(limit, [x.clone()], group.generators(), |x, y| Some(x.conjugated_by(y)), ctx)?.is_some())
}

fn of_prime_order(group: &PermGroup, prime: u64, rng: &mut Random, ctx: &Context) -> Run<Perm> {
    loop {
        ctx.checkpoint()?;
        let x = group.random_element(rng);
        let order = x.order();
        if order.exponent(prime) > 0 {
            return Ok(x.power(&(order.value() / prime)));
        }
    }
}

/// An alternating group on n points, generator by generator, unless it is another kind or is on n points already.
///
/// Random 3-cycles cover the points one by one, so they tend to generate the stabiliser of a point just before they
/// generate everything. A subgroup of index n is proof enough of the guess.
pub(super) fn natural_action(group: &PermGroup, kind: &SimpleGroup, ctx: &Context) -> Run<Option<PermGroup>> {
    const SAMPLES: usize = 24;
    let SimpleFamily::Alternating(points) = kind.family else { return Ok(None) };
    if points == group.degree() {
        return Ok(None);
    }
    let (wanted, mut rng) = (group.order().over(&Factored::of(points as u64)).value(), ctx.rng(0));
    let moved = |x: &Perm| (0..).zip(x.images()).filter(|(point, image)| point != *image).count();
    loop {
        // In all but a few small actions, no element of order 3 moves fewer points than a 3-cycle.
        let count = if points < 10 { rng.random_range(1..=SAMPLES / 4) } else { SAMPLES };
        let samples: Vec<Perm> = (0..count).map(|_| of_prime_order(group, 3, &mut rng, ctx)).collect::<Run<_>>()?;
        let cycle = samples.iter().min_by_key(|x| moved(x)).expect("there is a sample");
        let mut stabiliser = Builder::new(group.degree()).inside(group);
        while stabiliser.order < wanted {
            ctx.checkpoint()?;
            stabiliser.add(&cycle.conjugated_by(&group.random_element(&mut rng)), ctx)?;
        }
        let stabiliser = stabiliser.finish(ctx)?;
        if stabiliser.order().value() == wanted {
            let cosets = group.cosets(&stabiliser, ctx)?;
            return PermGroup::with_order(points, cosets.permutations(), &group.order(), ctx).map(Some);
        }
    }
}
