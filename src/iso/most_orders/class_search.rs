//! Lemma 2.1 for a complement that is too large to list and is not solvable, so that it is a permutation group.
//!
//! The search runs through the images of generators, as the paper does. The generators come from the smallest classes
//! that generate, so each has few possible images. Conjugation keeps the action on a cyclic group, so images that the
//! centraliser of the earlier ones exchanges are tried once.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::small_classes::{FIRST_LIMIT, SmallClasses};
use crate::group::perm::restricted;
use crate::group::{Element, GroupOps, Homomorphism, Orbit, Perm, PermGroup};
use crate::iso::Reason;
use crate::iso::coprime::{Split, no_matching_complements};
use crate::math::Factored;
use crate::run::{Context, Run};

/// What an isomorphism that suits keeps of a class: its size, the order of its members, and how they act.
type Kind = (usize, Vec<u64>, Vec<u64>);

/// A complement on as few of its orbits as are faithful.
struct Side<'a> {
    split: &'a Split<'a>,
    /// Its generators answer to those of the complement.
    compact: PermGroup,
    expand: Homomorphism<PermGroup>,
    small: SmallClasses,
}

impl<'a> Side<'a> {
    fn new(split: &'a Split<'a>, ctx: &Context) -> Run<Self> {
        let generators: Vec<Perm> = split.complement.generators.iter().map(|x| x.perm().clone()).collect();
        let order = split.normal.index();
        let whole = PermGroup::with_order(0, generators, &order, ctx)?;
        let has_base_point = |orbit: &Vec<u32>| whole.chain().base().any(|point| orbit.binary_search(&point).is_ok());
        let mut points: Vec<u32> = whole.orbits().into_iter().filter(has_base_point).flatten().collect();
        points.sort_unstable();
        let compact = PermGroup::with_order(points.len(), restricted(whole.generators(), &points), &order, ctx)?;
        let small = SmallClasses::new(compact.with_few_generators(ctx)?, ctx)?;
        Ok(Self { split, expand: Homomorphism::onto(&compact, &whole, ctx)?, compact, small })
    }

    /// The members of the classes found so far.
    fn by_kind(&self, ctx: &Context) -> Run<BTreeMap<Kind, Vec<&Perm>>> {
        let mut kinds: BTreeMap<Kind, Vec<&Perm>> = BTreeMap::new();
        for class in &self.small.classes {
            let lines = self.split.normal.layers(&[Element::Perm(self.expand.apply(class.point(0)))], ctx)?;
            let action = lines.iter().map(|line| line.actions()[0].get(0, 0)).collect();
            let kind = (class.len(), class.point(0).order().repeated_primes(), action);
            kinds.entry(kind).or_default().extend(class.points());
        }
        Ok(kinds)
    }
}

/// The images in B of the generators of A's complement, or why there are none.
pub(super) fn match_complements(a: &Split, b: &Split, ctx: &Context) -> Run<Result<Vec<Element>, Reason>> {
    let (mut from, mut to) = (Side::new(a, ctx)?, Side::new(b, ctx)?);
    let (group, mut limit) = (from.compact.clone(), FIRST_LIMIT);
    loop {
        ctx.detail(|| format!("classes of up to {limit} elements"));
        from.small.extend_to(limit, ctx)?;
        to.small.extend_to(limit, ctx)?;
        let (in_a, in_b) = (from.by_kind(ctx)?, to.by_kind(ctx)?);
        let census = |kinds: &BTreeMap<Kind, Vec<&Perm>>| -> Vec<(Kind, usize)> {
            kinds.iter().map(|(kind, members)| (kind.clone(), members.len())).collect()
        };
        if census(&in_a) != census(&in_b) {
            return Ok(Err(Reason::new(format!(
                "the complements differ in their classes of up to {limit} elements of prime-power order, or in how \
                 those act on {}",
                a.normal.name()
            ))));
        }
        let Some(tuple) = generating_tuple(&group, &in_a, ctx)? else {
            limit *= 2;
            continue;
        };
        ctx.set_counter("generators", tuple.len() as u64);
        let generators: Vec<Perm> = tuple.iter().map(|&(x, _)| x.clone()).collect();
        let spans: Vec<PermGroup> =
            (1..=tuple.len()).map(|length| group.subgroup(generators[..length].to_vec(), ctx)).collect::<Run<_>>()?;
        let options = tuple.iter().map(|(_, kind)| &in_b[*kind][..]).collect();
        let (search, mut images) = (Search { generators, spans, options, target: &to.small.group, ctx }, Vec::new());
        if !search.extend(&mut images, search.target)? {
            return Ok(Err(no_matching_complements(a)));
        }
        let alpha = Homomorphism::new(&search.spans[tuple.len() - 1], &to.compact, images, ctx)?;
        return Ok(Ok(group.generators().iter().map(|x| Element::Perm(to.expand.apply(&alpha.apply(x)))).collect()));
    }
}

/// Generators from these classes, unless they generate less. They come from the smallest classes that will do, and then
/// the largest goes first: it tells most, and a wrong choice should fail before the central elements, which are nearly
/// free, have multiplied the branches.
fn generating_tuple<'k>(
    group: &PermGroup,
    kinds: &'k BTreeMap<Kind, Vec<&'k Perm>>,
    ctx: &Context,
) -> Run<Option<Vec<(&'k Perm, &'k Kind)>>> {
    let ascending = kinds.iter().flat_map(|(kind, members)| members.iter().map(move |&x| (x, kind)));
    let Some(tuple) = needed(group, ascending, ctx)? else { return Ok(None) };
    needed(group, tuple.into_iter().rev(), ctx)
}

/// The elements that the earlier ones do not generate; `None` unless all of them generate the group.
fn needed<'k>(
    group: &PermGroup,
    elements: impl Iterator<Item = (&'k Perm, &'k Kind)>,
    ctx: &Context,
) -> Run<Option<Vec<(&'k Perm, &'k Kind)>>> {
    let (mut span, mut tuple) = (PermGroup::trivial(group.degree()), Vec::new());
    for (x, kind) in elements {
        ctx.checkpoint()?;
        if !span.contains(x) {
            span = group.closure(&span, [x.clone()], ctx)?;
            tuple.push((x, kind));
            if span.order() == group.order() {
                return Ok(Some(tuple));
            }
        }
    }
    Ok(None)
}

struct Search<'a> {
    generators: Vec<Perm>,
    /// What the generators up to each one generate.
    spans: Vec<PermGroup>,
    /// The possible images of each.
    options: Vec<&'a [&'a Perm]>,
    target: &'a PermGroup,
    ctx: &'a Context,
}

impl Search<'_> {
    /// Whether `images`, which `centraliser` fixes, go on to an isomorphism. If so, they are left complete.
    fn extend(&self, images: &mut Vec<Perm>, centraliser: &PermGroup) -> Run<bool> {
        let (depth, ctx) = (images.len(), self.ctx);
        let Some(x) = self.generators.get(depth) else { return Ok(true) };
        let conjugate = |y: &Perm, s: &Perm| self.target.conj(y, s);
        let orders = |x: &Perm, y: &Perm| -> [Factored; 2] { [x.then(y).order(), x.then(&conjugate(x, y)).order()] };
        let wanted: Vec<_> = self.generators[..depth].iter().map(|earlier| orders(earlier, x)).collect();
        let mut seen = FxHashSet::default();
        for &y in self.options[depth] {
            ctx.checkpoint()?;
            if seen.contains(y) || images.iter().zip(&wanted).any(|(earlier, wanted)| orders(earlier, y) != *wanted) {
                continue;
            }
            ctx.count("nodes", 1);
            ctx.depth(depth + 1);
            ctx.step()?;
            let orbit = Orbit::new([y.clone()], centraliser.generators(), conjugate, ctx)?;
            images.push(y.clone());
            if self.embeds(images)? && self.extend(images, &centraliser.stabiliser_in(&orbit, conjugate, ctx)?)? {
                return Ok(true);
            }
            images.pop();
            seen.extend(orbit.points().cloned());
        }
        Ok(false)
    }

    /// The map is a homomorphism just when its graph is no larger than its source.
    fn embeds(&self, images: &[Perm]) -> Run<bool> {
        let order = self.spans[images.len() - 1].order();
        if self.target.subgroup(images.to_vec(), self.ctx)?.order() != order {
            return Ok(false);
        }
        let pair = |(x, y): (&Perm, &Perm)| {
            let shifted = y.images().iter().map(|&point| point + x.degree() as u32);
            Perm::from_images(x.images().iter().copied().chain(shifted).collect()).expect("the points are disjoint")
        };
        Ok(PermGroup::new(0, self.generators.iter().zip(images).map(pair).collect(), self.ctx)?.order() == order)
    }
}
