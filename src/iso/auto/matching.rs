//! A quick "yes" for permutation groups with two generators, such as the simple groups, without listing them.
//!
//! Take generators x and y of A, with x of small prime order, so that its class is small. A random pair from the right
//! classes of B is their image with probability |Aut G| / (|x^G|·|y^G|), and the orders of a few words show when.
//! Finding nothing proves nothing.

use num_integer::Integer;
use rand::RngExt;

use crate::group::{Element, Group, GroupOps, Homomorphism, Perm, PermGroup, Representation};
use crate::iso::Finding;
use crate::run::{Context, Random, Run};

pub(super) const QUICK_TRIES: u64 = 1 << 16;
pub(super) const PATIENT_TRIES: u64 = 1 << 22;

/// Past this degree a try costs too much to be worth it.
const MAX_DEGREE: usize = 2000;
const GENERATING_TRIES: usize = 12;
/// Conjugates of y to try before drawing x and y again, in case their classes are the wrong ones.
const TRIES_PER_DRAW: u64 = 32;

pub(super) fn match_generators(a: &Group, b: &Group, tries: u64, ctx: &Context) -> Run<Option<Finding>> {
    let (Representation::Permutation(left), Representation::Permutation(right)) =
        (a.representation(), b.representation())
    else {
        return Ok(None);
    };
    if let Some(images) = renumbered(left, right, ctx)? {
        return Ok(Some(Finding::Images {
            images,
            reason: "they are the same permutations, on renumbered points".into(),
        }));
    }
    let order = a.factored_order();
    // By Burnside's theorem such a group is solvable, and other algorithms serve those better.
    if order.factors().len() < 3 || left.degree().max(right.degree()) > MAX_DEGREE {
        return Ok(None);
    }
    ctx.phase("match random generators")?;
    let mut rng = ctx.rng(0);
    let Some(source) = two_generators(left, &mut rng, ctx)? else { return Ok(None) };
    let [x, y] = source.generators() else { unreachable!("it was made from two") };
    let wanted: Vec<u64> = words(x, y).map(|word| order_of(&word)).collect();
    let tries = a.listed_order().map_or(tries, |order| tries.min(order as u64 / 32));
    let mut done = 0;
    while done < tries {
        ctx.checkpoint()?;
        ctx.progress(done, Some(tries as f64));
        let mut draw = |order: u64| with_order(right, order, &mut rng, ctx);
        let (Some(u), Some(mut v)) = (draw(order_of(x))?, draw(order_of(y))?) else { break };
        let mixers = [right.random_element(&mut rng), right.random_element(&mut rng)];
        for _ in 0..TRIES_PER_DRAW {
            done += 1;
            v = right.conj(&v, &mixers[rng.random_range(0..2)]);
            if !words(&u, &v).map(|word| order_of(&word)).eq(wanted.iter().copied()) {
                continue;
            }
            if let Some(images) = extend(&source, right, [&u, &v], left.generators(), ctx)? {
                ctx.count("random_pairs", done);
                let reason = "two random generators of B satisfy the relations of two of A".into();
                return Ok(Some(Finding::Images { images, reason }));
            }
        }
    }
    ctx.count("random_pairs", done);
    Ok(None)
}

/// The generators of `from` with its k-th moved point renamed as the k-th of `to`, if they lie in `to`. That settles one
/// group on two sets of generators, and the symmetric and alternating groups, where random pairs seldom match.
fn renumbered(from: &PermGroup, to: &PermGroup, ctx: &Context) -> Run<Option<Vec<Element>>> {
    let moved = |group: &PermGroup| -> Vec<u32> {
        (0..group.degree() as u32).filter(|&point| group.generators().iter().any(|x| x.image(point) != point)).collect()
    };
    let (old, new) = (moved(from), moved(to));
    if old.len() != new.len() {
        return Ok(None);
    }
    let mut renamed = vec![0; from.degree()];
    old.iter().zip(&new).for_each(|(&old, &new)| renamed[old as usize] = new);
    let image = |x: &Perm| {
        ctx.checkpoint()?;
        let mut images = to.identity().images().to_vec();
        old.iter().zip(&new).for_each(|(&old, &new)| images[new as usize] = renamed[x.image(old) as usize]);
        Ok(Perm::from_images(images).filter(|image| to.contains(image)).map(Element::Perm))
    };
    from.generators().iter().map(image).map(Result::transpose).collect::<Option<Run<_>>>().transpose()
}

/// The same group on two generators, the first of them an involution where that will do.
fn two_generators(group: &PermGroup, rng: &mut Random, ctx: &Context) -> Run<Option<PermGroup>> {
    for attempt in 0..GENERATING_TRIES {
        let wants_involution = attempt < GENERATING_TRIES * 2 / 3;
        let x = if wants_involution { with_order(group, 2, rng, ctx)? } else { Some(group.random_element(rng)) };
        let Some(x) = x else { continue };
        let candidate = group.subgroup(vec![x, group.random_element(rng)], ctx)?;
        if candidate.order() == group.order() {
            return Ok(Some(candidate));
        }
    }
    Ok(None)
}

fn with_order(group: &PermGroup, wanted: u64, rng: &mut Random, ctx: &Context) -> Run<Option<Perm>> {
    for _ in 0..200 {
        ctx.checkpoint()?;
        let x = group.random_element(rng);
        let order = order_of(&x);
        if order.is_multiple_of(wanted) {
            return Ok(Some(group.pow(&x, order / wanted)));
        }
    }
    Ok(None)
}

/// xy, xy·y, xy²·xy, and so on: each the product of the two before it.
fn words(x: &Perm, y: &Perm) -> impl Iterator<Item = Perm> {
    let pairs = std::iter::successors(Some((y.clone(), x.then(y))), |(old, new)| Some((new.clone(), new.then(old))));
    pairs.map(|(_, new)| new).take(10)
}

/// It saturates, which only lets more candidates through to the exact test.
fn order_of(x: &Perm) -> u64 {
    let lengths = x.cycles().into_iter().map(|cycle| cycle.len() as u64);
    lengths.fold(1, |order: u64, length| order.saturating_mul(length / order.gcd(&length)))
}

/// The images of `elements`, if sending the two generators of `source` to `images` is an isomorphism. It is one when
/// the images generate B and the pairs generate a subgroup of A × B of the same order.
fn extend(
    source: &PermGroup,
    target: &PermGroup,
    images: [&Perm; 2],
    elements: &[Perm],
    ctx: &Context,
) -> Run<Option<Vec<Element>>> {
    let images = images.map(Perm::clone);
    let beside = |(x, image): (&Perm, &Perm)| {
        let shifted = image.images().iter().map(|&point| point + x.degree() as u32);
        Perm::from_images(x.images().iter().copied().chain(shifted).collect())
    };
    let pairs = source.generators().iter().zip(&images).filter_map(beside).collect();
    for generators in [images.to_vec(), pairs] {
        if PermGroup::new(0, generators, ctx)?.order() != source.order() {
            return Ok(None);
        }
    }
    let map = Homomorphism::new(source, target, images.to_vec(), ctx)?;
    Ok(Some(elements.iter().map(|x| Element::Perm(map.apply(x))).collect()))
}
