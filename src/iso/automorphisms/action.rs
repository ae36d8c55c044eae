//! Aut(G) as a permutation group, on a few short orbits of elements of G or of cosets in it.

use rustc_hash::FxHashSet;

use super::{Automorphisms, cosets};
use crate::group::perm::side_by_side;
use crate::group::{Element, Group, GroupOps, Orbit, Perm, PermGroup, ProductReplacement, Representation, limits};
use crate::iso::Mapping;
use crate::math::factorise;
use crate::run::{Context, Run, Stop};

/// Random elements whose powers are tried. Those of small order tend to have the shortest orbits.
const SAMPLES: usize = 24;
/// Orbits are tried up to this length first, and then up to four times as long.
const FIRST_LIMIT: usize = 16;

impl Automorphisms {
    /// Aut(G) as permutations, and generators of Inn(G) in it.
    pub(crate) fn as_group(&self, ctx: &Context) -> Run<(Group, Vec<Element>)> {
        let (group, inner) = match &self.permutations {
            Some(known) => known.clone(),
            None => {
                let group = self.faithful_action(ctx)?;
                let inner = group.generators()[self.generators.len() - self.inner_generators..].to_vec();
                (group, inner)
            }
        };
        Ok((Group::from_permutations(group), inner.into_iter().map(Element::Perm).collect()))
    }

    fn faithful_action(&self, ctx: &Context) -> Run<PermGroup> {
        let Some(group) = self.generators.first().map(Mapping::source) else { return Ok(PermGroup::trivial(1)) };
        ctx.phase("find short orbits")?;
        let order = factorise(self.order.clone(), ctx)?
            .ok_or_else(|| Stop::TooLarge("the order of Aut could not be factored".into()))?;
        let (mut candidates, mut points) = (candidates(group, ctx)?, point_of_each_orbit(group));
        let (mut action, mut limit) = (PermGroup::trivial(0), FIRST_LIMIT);
        let with_orbit = |action: PermGroup, orbit: &[Perm]| {
            let generators = side_by_side(self.generators.len(), [action.generators(), orbit]);
            let larger = PermGroup::with_order_at_most(1, generators, &order, ctx)?;
            Ok(if larger.order() == action.order() { action } else { larger })
        };
        while action.order() != order {
            if candidates.is_empty() || limit > 4 * limits::DEGREE {
                return Err(Stop::TooLarge(format!(
                    "no faithful action of Aut on at most {} points was found",
                    limits::DEGREE
                )));
            }
            let (room, mut too_long) = (limit.min(limits::DEGREE.saturating_sub(action.degree())), Vec::new());
            while let Some(x) = candidates.pop().filter(|_| action.order() != order) {
                ctx.progress(action.degree() as u64, None);
                let mut reached = FxHashSet::default();
                let apply =
                    |x: &Element, map: &Mapping| Some(map.apply(x)).inspect(|image| _ = reached.insert(image.clone()));
                let orbit = Orbit::within(room, [x.clone()], &self.generators, apply, ctx)?;
                candidates.retain(|other| !reached.contains(other));
                let Some(orbit) = orbit else {
                    too_long.push(x);
                    continue;
                };
                action = with_orbit(action, &orbit.permutations())?;
            }
            for point in std::mem::take(&mut points) {
                if action.order() == order {
                    break;
                }
                let room = limit.min(limits::DEGREE.saturating_sub(action.degree()).isqrt());
                let Some(mut orbits) = cosets::actions(group, point, &self.generators, room, ctx)? else {
                    points.push(point);
                    continue;
                };
                orbits.sort_by_key(|orbit| orbit[0].degree());
                for orbit in orbits {
                    action = if action.order() == order { action } else { with_orbit(action, &orbit)? };
                }
            }
            (candidates, limit) = (too_long, 4 * limit);
        }
        Ok(action)
    }
}

/// None unless the group is one of permutations.
fn point_of_each_orbit(group: &Group) -> Vec<u32> {
    let Representation::Permutation(group) = group.representation() else { return Vec::new() };
    group.orbits().iter().filter(|orbit| orbit.len() > 1).map(|orbit| orbit[0]).collect()
}

/// The generators, which together have a faithful action, and the powers of prime-power order of random elements.
fn candidates(group: &Group, ctx: &Context) -> Run<Vec<Element>> {
    let (mut random, mut rng) = (ProductReplacement::new(group, group.generators()), ctx.rng(0));
    let (mut all, order) = (group.generators().to_vec(), group.factored_order());
    for _ in 0..SAMPLES {
        let x = random.next(group, &mut rng);
        for prime in order.primes() {
            ctx.checkpoint()?;
            let part = group.pow_big(&x, &order.part(|other| other != prime).value());
            all.extend(
                std::iter::successors(Some(part), |x| Some(group.pow(x, prime))).take_while(|x| !group.is_identity(x)),
            );
        }
    }
    Ok(all)
}
