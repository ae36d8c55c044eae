//! Solvable groups: down to the Frattini quotient, and back up one prime at a time (Section 6).

use super::{Matched, frattini_free};
use crate::group::solvable::{Induced, Layer, Solvable, SolvableQuotient};
use crate::group::{Exponents, GroupOps};
use crate::iso::Reason;
use crate::run::{Context, Run};
use crate::structure::large::{Cores, frattini_subgroup};

/// Algorithm 2: the images in `b` of the generators of `a`.
pub(super) fn isomorphism(a: &Solvable, b: &Solvable, ctx: &Context) -> Matched<Vec<Exponents>> {
    ctx.phase("Frattini quotient")?;
    let frattini = |group| frattini_subgroup(group, &Cores::new(group, ctx)?, ctx);
    let (frattini_a, frattini_b) = (frattini(a)?, frattini(b)?);
    if frattini_a.order() != frattini_b.order() {
        return Ok(Err(Reason::differs("order of the Frattini subgroup", frattini_a.order(), frattini_b.order())));
    }
    let (steps_a, bottom_a) = descend(a, frattini_a, ctx)?;
    let (steps_b, bottom_b) = descend(b, frattini_b, ctx)?;

    let mut images = match frattini_free::isomorphism(&bottom_a, &bottom_b, ctx)? {
        Ok(images) => images,
        no => return Ok(no),
    };

    ctx.phase("cyclic lifts")?;
    ctx.set_counter("cyclic_lifts", 0);
    for (step_a, step_b) in steps_a.iter().zip(&steps_b).rev() {
        ctx.detail(|| format!("through C{}", step_a.prime));
        ctx.step()?;
        images = cyclic_lift(step_a, step_b, &images, ctx)?;
        ctx.count("cyclic_lifts", 1);
    }
    Ok(Ok(images))
}

/// Y* and its quotient Y by a subgroup of prime order in its Frattini subgroup.
struct FrattiniStep {
    prime: u64,
    group: Solvable,
    quotient: SolvableQuotient,
}

/// Factors out the Frattini subgroup, which is cyclic of square-free order, prime by prime.
fn descend(group: &Solvable, mut frattini: Induced, ctx: &Context) -> Run<(Vec<FrattiniStep>, Solvable)> {
    let (mut group, mut steps) = (group.clone(), Vec::new());
    for prime in frattini.order().primes() {
        // Its members have prime order, since each comes from one Sylow subgroup.
        let of_prime = frattini.members().filter(|x| group.is_identity(&group.pow(x, prime)));
        let quotient = group.quotient(&group.subgroup(of_prime.cloned(), ctx)?, ctx)?;
        let below = quotient.group().clone();
        frattini = below.subgroup(frattini.members().map(|x| quotient.image(x)), ctx)?;
        steps.push(FrattiniStep { prime, group: std::mem::replace(&mut group, below), quotient });
    }
    Ok((steps, group))
}

/// Algorithm 1: from an isomorphism between the quotients to one between the groups.
fn cyclic_lift(from: &FrattiniStep, to: &FrattiniStep, below: &[Exponents], ctx: &Context) -> Run<Vec<Exponents>> {
    let (prime, source, target) = (from.prime, &from.group, &to.group);
    let some_image = |x: &Exponents| to.quotient.lift(&to.quotient.group().evaluate(below, &from.quotient.image(x)));

    // The Hall p′-subgroup H goes to a complement in the preimage of its image.
    let (hall, relations) = source.presentation(|p| p != prime, &source.trivial());
    let mut images: Vec<Exponents> = hall.iter().map(some_image).collect();
    let kernel = Layer::new(prime, to.quotient.kernel(), &target.trivial());
    let has_complement = target.lift_through(&kernel, &mut images, &relations, ctx)?;
    assert!(has_complement, "a normal Hall subgroup has a complement");

    // The Sylow p-subgroup is cyclic (Lemma 6.1), and its generator goes to any preimage of its image.
    let [top, bottom] = source.sylow(prime).depths().collect::<Vec<_>>()[..] else {
        unreachable!("p² divides the order")
    };
    let generator = source.generator(top);
    let image = some_image(&generator);
    let exponent = kernel.field().inv(source.pow(&generator, prime)[bottom]);
    let of_bottom = target.pow(&target.pow(&image, prime), exponent);
    images.insert(top, image);
    images.insert(bottom, of_bottom);
    Ok(images)
}
