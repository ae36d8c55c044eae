//! The automorphisms that are still in the running, modulo those with no shadow, and their stabilisers.
//!
//! Schreier generators are chosen by their shadows alone. Only the few that are kept are ever worked out as maps.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use rand::RngExt;

use super::map::{Map, Quotient};
use super::shadow::{Shadow, ShadowChain, Shadows};
use super::sift::Both;
use crate::group::{GroupOps, Orbit};
use crate::math::Matrix;
use crate::run::{Context, Random, Run, Stop, cached};

/// Longer orbits would pass a gigabyte.
const LONGEST_ORBIT: usize = 1 << 22;
/// So few Schreier generators are all kept, with no chain to choose among them.
const FEW_GENERATORS: usize = 3;

pub(super) fn bounded_orbit<P: Eq + Hash, E>(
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
    let orbit = Orbit::within(LONGEST_ORBIT, [seed], generators, act, ctx)?;
    orbit.ok_or_else(|| Stop::TooLarge(format!("an orbit has more than {LONGEST_ORBIT} points")))
}

/// A map of the quotients. Where the next layer's module is matched, `twist` takes it, pulled back, to A's.
#[derive(Clone, Debug)]
pub(super) struct Twisted {
    pub map: Map,
    /// `None` for the identity.
    pub twist: Option<Matrix>,
    pub tails: Arc<OnceLock<Matrix>>,
}

impl Twisted {
    pub(super) fn plain(map: Map) -> Self {
        Self { map, twist: None, tails: Arc::default() }
    }
}

impl PartialEq for Twisted {
    fn eq(&self, other: &Self) -> bool {
        self.map == other.map
    }
}

impl Eq for Twisted {}

impl Hash for Twisted {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.map.hash(state);
    }
}

pub(super) struct Twists<'a>(pub &'a Quotient);

impl GroupOps for Twists<'_> {
    type Element = Twisted;

    fn identity(&self) -> Twisted {
        Twisted::plain(self.0.identity())
    }

    fn mul(&self, x: &Twisted, y: &Twisted) -> Twisted {
        let twist = match (&x.twist, &y.twist) {
            (Some(x), Some(y)) => Some(x * y),
            (x, y) => x.as_ref().or(y.as_ref()).cloned(),
        };
        Twisted { twist, ..Twisted::plain(self.0.mul(&x.map, &y.map)) }
    }

    fn inv(&self, x: &Twisted) -> Twisted {
        Twisted { twist: x.twist.as_ref().and_then(Matrix::inverse), ..Twisted::plain(self.0.inv(&x.map)) }
    }
}

/// An automorphism that is multiplied out when it is first asked for.
#[derive(Clone, Default)]
pub(super) struct Deferred(Arc<(Recipe, OnceLock<Twisted>)>);

#[derive(Default)]
enum Recipe {
    #[default]
    Identity,
    Known,
    Product(Deferred, Deferred),
    Inverse(Deferred),
}

impl Deferred {
    pub(super) fn known(value: Twisted) -> Self {
        Self(Arc::new((Recipe::Known, value.into())))
    }

    pub(super) fn is_identity(&self) -> bool {
        matches!(self.0.0, Recipe::Identity)
    }

    pub(super) fn value(&self, quotient: &Quotient, ctx: &Context) -> Run<&Twisted> {
        cached(&self.0.1, || {
            ctx.checkpoint()?;
            Ok(match &self.0.0 {
                Recipe::Identity | Recipe::Known => Twists(quotient).identity(),
                Recipe::Product(x, y) => Twists(quotient).mul(x.value(quotient, ctx)?, y.value(quotient, ctx)?),
                Recipe::Inverse(x) => Twists(quotient).inv(x.value(quotient, ctx)?),
            })
        })
    }
}

impl PartialEq for Deferred {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Deferred {}

impl Hash for Deferred {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).hash(state);
    }
}

impl fmt::Debug for Deferred {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.1.fmt(f)
    }
}

pub(super) struct Recipes;

impl GroupOps for Recipes {
    type Element = Deferred;

    fn identity(&self) -> Deferred {
        Deferred::default()
    }

    fn mul(&self, x: &Deferred, y: &Deferred) -> Deferred {
        match (x.is_identity(), y.is_identity()) {
            (true, _) => y.clone(),
            (_, true) => x.clone(),
            _ => Deferred(Arc::new((Recipe::Product(x.clone(), y.clone()), OnceLock::new()))),
        }
    }

    fn inv(&self, x: &Deferred) -> Deferred {
        if x.is_identity() { x.clone() } else { Deferred(Arc::new((Recipe::Inverse(x.clone()), OnceLock::new()))) }
    }
}

/// A generator: its shadow, then how it acts just now, then the automorphism.
pub(super) type Member<A> = (Shadow, (A, Deferred));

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
    generators: Vec<(A, Deferred)>,
}

impl<A: Clone + fmt::Debug + Eq + Hash, P: Eq + Hash> Stage<A, P> {
    /// What takes `point` to A's, if anything does.
    pub(super) fn way_back<G: GroupOps<Element = A>>(&self, group: &G, point: &P) -> Option<(A, Deferred)> {
        let group = Both(group, &Recipes);
        Some(group.inv(&self.orbit.transversal(&group, &self.generators, self.orbit.place(point)?)))
    }
}

impl Acting {
    pub(super) fn members<A: Clone>(&self, actions: &[A]) -> Vec<Member<A>> {
        let member =
            |((shadow, map), action): (&(Shadow, Deferred), &A)| (shadow.clone(), (action.clone(), map.clone()));
        self.generators.iter().zip(actions).map(member).collect()
    }

    /// Passes to the stabiliser of the orbit's seed. `actions` go with the generators, and are replaced with them.
    pub(super) fn stabilise<G: GroupOps, P: Eq + Hash>(
        &mut self,
        group: &G,
        actions: &mut Vec<G::Element>,
        orbit: Orbit<P>,
        ctx: &Context,
    ) -> Run<Stage<G::Element, P>> {
        ctx.count("orbit_points", orbit.len() as u64);
        ctx.detail(|| format!("an orbit of {} points", orbit.len()));
        ctx.step()?;
        let (members, shadows, others) = (self.members(actions), Shadows(self.blank.clone()), Both(group, &Recipes));
        let (all, count) = (Both(&shadows, &others), members.len());
        let edges = (0..orbit.len()).flat_map(|place| (0..count).map(move |number| (place, number)));
        let is_loop =
            |&(place, number): &(usize, usize)| orbit.parent(orbit.image(place, number)) != Some((place, number));
        let mut edges: Vec<(u32, u32)> =
            edges.filter(is_loop).map(|(place, number)| (place as u32, number as u32)).collect();
        let schreier = |(place, number): (u32, u32)| {
            let there = all.mul(&orbit.transversal(&all, &members, place as usize), &members[number as usize]);
            all.mul(&there, &all.inv(&orbit.transversal(&all, &members, orbit.image(place as usize, number as usize))))
        };
        let order = &self.order / orbit.len();
        if edges.len() <= FEW_GENERATORS {
            let kept = edges.into_iter().map(schreier).filter(|(shadow, _)| *shadow != self.blank).collect();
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
        Ok(Stage { orbit, generators: members.into_iter().map(|(_, rest)| rest).collect() })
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
                Some(member) if chain.offer(&member.0, ctx)? => kept.push(member),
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
            members.into_iter().map(|(shadow, (action, map))| ((shadow, map), action)).unzip();
        self.order = order;
    }
}
