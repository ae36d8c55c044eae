//! The automorphisms that are still in the running, modulo those with no shadow, and their stabilisers.
//!
//! Schreier generators are chosen by their shadows alone. Only the few that are kept are ever worked out as maps.

use std::hash::Hash;

use num_bigint::BigUint;
use rand::RngExt;

use super::deferred::{Deferred, Recipes};
use super::shadow::{Shadow, ShadowChain, Shadows};
use crate::group::{GroupOps, Orbit};
use crate::math::Matrix;
use crate::run::{Context, Random, Run, Stop};

/// The memory for one orbit.
const ORBIT_BYTES: usize = 1 << 29;
/// So few Schreier generators are all kept, with no chain to choose among them.
const FEW_GENERATORS: usize = 3;

/// A point that can say how much memory its like takes.
pub(super) trait Point: Eq + Hash {
    fn bytes(&self) -> usize;
}

impl Point for Matrix {
    fn bytes(&self) -> usize {
        self.memory()
    }
}

impl Point for (Matrix, u64) {
    fn bytes(&self) -> usize {
        self.0.memory()
    }
}

pub(super) fn bounded_orbit<P: Point, E>(
    seed: P,
    generators: &[E],
    act: impl Fn(&P, &E) -> P,
    ctx: &Context,
) -> Run<Orbit<P>> {
    let mut steps = 0usize;
    let act = |point: &P, generator: &E| {
        steps += 1;
        if steps.is_multiple_of(1 << 12) {
            ctx.progress((steps / generators.len()) as u64, None);
        }
        Some(act(point, generator))
    };
    let limit = ORBIT_BYTES / seed.bytes();
    let orbit = Orbit::within(limit, [seed], generators, act, ctx)?;
    orbit.ok_or_else(|| Stop::TooLarge(format!("an orbit has more than {limit} points, which fill half a gigabyte")))
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Member<A> {
    pub shadow: Shadow,
    /// How it acts on whatever is being stabilised.
    pub action: A,
    pub map: Deferred,
}

/// The group of members whose actions lie in `G`.
pub(super) struct Members<G>(Shadows, G);

impl<G: GroupOps> GroupOps for Members<G> {
    type Element = Member<G::Element>;

    fn identity(&self) -> Self::Element {
        Member { shadow: self.0.identity(), action: self.1.identity(), map: Recipes.identity() }
    }

    fn mul(&self, x: &Self::Element, y: &Self::Element) -> Self::Element {
        Member {
            shadow: self.0.mul(&x.shadow, &y.shadow),
            action: self.1.mul(&x.action, &y.action),
            map: Recipes.mul(&x.map, &y.map),
        }
    }

    fn inv(&self, x: &Self::Element) -> Self::Element {
        Member { shadow: self.0.inv(&x.shadow), action: self.1.inv(&x.action), map: Recipes.inv(&x.map) }
    }
}

pub(super) struct Acting {
    pub generators: Vec<(Shadow, Deferred)>,
    /// The shadows of conjugation by the group's generators. Those fix everything, and are not among `generators`.
    pub inner: Vec<Shadow>,
    pub blank: Shadow,
    /// The number of shadows.
    pub order: BigUint,
}

/// An orbit, kept so that B's point can be looked up in it.
pub(super) struct Stage<A, P> {
    orbit: Orbit<P>,
    generators: Vec<Member<A>>,
}

impl<A, P: Eq + Hash> Stage<A, P> {
    pub(super) fn orbit(&self) -> &Orbit<P> {
        &self.orbit
    }

    /// What takes `point` to A's, if anything does.
    pub(super) fn way_back<G: GroupOps<Element = A>>(&self, group: &Members<G>, point: &P) -> Option<Member<A>> {
        Some(group.inv(&self.orbit.transversal(group, &self.generators, self.orbit.place(point)?)))
    }
}

impl Acting {
    pub(super) fn members_of<G>(&self, actions: G) -> Members<G> {
        Members(Shadows(self.blank.clone()), actions)
    }

    pub(super) fn members<A: Clone>(&self, actions: &[A]) -> Vec<Member<A>> {
        let member = |((shadow, map), action): (&(Shadow, Deferred), &A)| Member {
            shadow: shadow.clone(),
            action: action.clone(),
            map: map.clone(),
        };
        self.generators.iter().zip(actions).map(member).collect()
    }

    /// Passes to the stabiliser of the orbit's seed. `actions` go with the generators, and are replaced with them.
    pub(super) fn stabilise<G: GroupOps, P: Eq + Hash>(
        &mut self,
        all: &Members<G>,
        actions: &mut Vec<G::Element>,
        orbit: Orbit<P>,
        ctx: &Context,
    ) -> Run<Stage<G::Element, P>> {
        ctx.count("orbit_points", orbit.len() as u64);
        ctx.detail(|| format!("an orbit of {} points", orbit.len()));
        ctx.step()?;
        let (members, count) = (self.members(actions), actions.len());
        let edges = (0..orbit.len()).flat_map(|place| (0..count).map(move |number| (place, number)));
        let is_loop =
            |&(place, number): &(usize, usize)| orbit.parent(orbit.image(place, number)) != Some((place, number));
        let mut edges: Vec<(u32, u32)> =
            edges.filter(is_loop).map(|(place, number)| (place as u32, number as u32)).collect();
        let schreier = |(place, number): (u32, u32)| {
            let there = all.mul(&orbit.transversal(all, &members, place as usize), &members[number as usize]);
            all.mul(&there, &all.inv(&orbit.transversal(all, &members, orbit.image(place as usize, number as usize))))
        };
        let order = &self.order / orbit.len();
        if edges.len() <= FEW_GENERATORS {
            let kept = edges.into_iter().map(schreier).filter(|member| member.shadow != self.blank).collect();
            self.replace(kept, actions, order);
        } else {
            // The generators that fix the point cost nothing, so they go first.
            let (mut next, free) = (0, edges.partition_point(|&(place, _)| place == 0));
            let draw = |rng: &mut Random| {
                if (free..edges.len()).contains(&next) {
                    let other = rng.random_range(next..edges.len());
                    edges.swap(next, other);
                }
                next += 1;
                edges.get(next - 1).copied().map(schreier)
            };
            self.regenerate(draw, actions, order, ctx)?;
        }
        Ok(Stage { orbit, generators: members })
    }

    /// Passes to the subgroup of this order that the members from `draw` generate.
    pub(super) fn regenerate<A>(
        &mut self,
        mut draw: impl FnMut(&mut Random) -> Option<Member<A>>,
        actions: &mut Vec<A>,
        order: BigUint,
        ctx: &Context,
    ) -> Run<()> {
        let parent: Vec<Shadow> =
            self.generators.iter().map(|(shadow, _)| shadow).chain(&self.inner).cloned().collect();
        let (mut chain, mut kept, mut rng) = (ShadowChain::new(&parent, order.clone(), ctx)?, Vec::new(), ctx.rng(5));
        for shadow in &self.inner {
            chain.offer(shadow, ctx)?;
        }
        while !chain.is_complete() {
            ctx.checkpoint()?;
            match draw(&mut rng) {
                Some(member) if chain.offer(&member.shadow, ctx)? => kept.push(member),
                Some(_) => {}
                // Every Schreier generator is kept, or follows from those that are.
                None => break,
            }
        }
        self.replace(kept, actions, order);
        Ok(())
    }

    fn replace<A>(&mut self, members: Vec<Member<A>>, actions: &mut Vec<A>, order: BigUint) {
        (self.generators, *actions) =
            members.into_iter().map(|Member { shadow, action, map }| ((shadow, map), action)).unzip();
        self.order = order;
    }
}
