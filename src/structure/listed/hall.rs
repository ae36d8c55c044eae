//! Normal Hall subgroups of a listed group, and their complements.
//!
//! Source: Qiao, Sarma and Tang, "On isomorphism testing of groups with normal Hall subgroups", Section 3.

use num_integer::Integer;

use super::Profile;
use super::socle::minimal_normal_within;
use super::sylow::{normaliser, sylow_subgroup};
use crate::group::{ListedGroup, Subgroup};
use crate::math::Factored;
use crate::run::{Context, Run};

/// The orders of the normal Hall subgroups, ascending, with 1 and the order of the group.
///
/// A Hall divisor m is one just when exactly m elements satisfy x^m = 1 (Frobenius's conjecture, a theorem of Iiyori
/// and Yamaki).
pub(crate) fn normal_hall_orders(profile: &Profile) -> Vec<usize> {
    let mut divisors = vec![1];
    for &(prime, exponent) in profile.group.factored_order().factors() {
        divisors.extend(divisors.clone().into_iter().map(|m| m * prime.pow(exponent) as usize));
    }
    let counts = profile.order_counts(profile.group.elements());
    let solutions = |m: usize| counts.iter().filter(move |(order, _)| m.is_multiple_of(**order as usize));
    divisors.retain(|&m| solutions(m).map(|(_, count)| count).sum::<usize>() == m);
    divisors.sort_unstable();
    divisors
}

/// The normal Hall subgroup of one of the [`normal_hall_orders`].
pub(crate) fn normal_hall_subgroup(profile: &Profile, order: usize, ctx: &Context) -> Run<Subgroup> {
    let members = profile.group.elements().filter(|&x| (order as u32).is_multiple_of(profile.order_of(x)));
    Subgroup::generated(profile.group, members, ctx)
}

/// Algorithm 2: a complement to a normal Hall subgroup, by following the proof of the Schur–Zassenhaus theorem.
pub(crate) fn hall_complement(group: &ListedGroup, normal: &Subgroup, ctx: &Context) -> Run<Subgroup> {
    if normal.order() == group.order() {
        return Ok(Subgroup::trivial(group));
    }
    if super::is_abelian(group, normal) {
        return abelian_complement(group, normal, ctx);
    }
    let profile = Profile::new(group, ctx)?;
    let supplement = match minimal_normal_within(&profile, normal, ctx)?.filter(|minimal| minimal != normal) {
        None => {
            // The Frattini argument: G = N·N_G(P), and P is not normal.
            let prime = Factored::of(normal.order() as u64).primes().last().unwrap_or(2);
            normaliser(group, &sylow_subgroup(&profile, normal, prime, ctx)?, ctx)?
        }
        Some(mut minimal) => {
            let quotient = minimal.quotient(group, ctx)?;
            let image =
                Subgroup::generated(&quotient.group, normal.generators().iter().map(|&x| quotient.image(x)), ctx)?;
            let above = hall_complement(&quotient.group, &image, ctx)?;
            minimal.extend(group, above.generators().iter().map(|&x| quotient.lift(x)), ctx)?;
            minimal
        }
    };
    let smaller = supplement.as_group(group, ctx)?;
    let outer = |x: u32| supplement.elements()[x as usize];
    let meet = Subgroup::generated(&smaller, smaller.elements().filter(|&x| normal.contains(outer(x))), ctx)?;
    let complement = hall_complement(&smaller, &meet, ctx)?;
    Subgroup::generated(group, complement.generators().iter().map(|&x| outer(x)), ctx)
}

/// Algorithm 1: averages the cocycle f(a, b) = ab·t(ab)⁻¹ of a transversal t. Only generators need correcting.
fn abelian_complement(group: &ListedGroup, normal: &Subgroup, ctx: &Context) -> Run<Subgroup> {
    let cosets = normal.cosets(group, ctx)?;
    let (index, order) = (cosets.representatives.len() as i64, normal.order() as i64);
    let minus_reciprocal = (-index.extended_gcd(&order).x).rem_euclid(order) as u64;
    let mut complement = Subgroup::trivial(group);
    for &a in group.generators() {
        let mut sum = 0;
        for (turn, &b) in cosets.representatives.iter().enumerate() {
            ctx.tick(turn)?;
            let product = group.mul(a, b);
            let chosen = cosets.representatives[cosets.of[product as usize] as usize];
            sum = group.mul(sum, group.mul(product, group.inv(chosen)));
        }
        complement.add(group, group.mul(group.pow(sum, minus_reciprocal), a), ctx)?;
    }
    Ok(complement)
}
