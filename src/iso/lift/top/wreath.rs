//! W = Aut(socle) = ∏ Aut(T) ≀ S_k, and a group with that socle as a subgroup of it.
//!
//! W has one *slot* for each simple factor, in their order, which is by kind. It acts on the points of Aut(T) in each
//! slot, and its quotient by the socle acts on a copy of Out(T) in each slot.

use super::conjugacy::Frame;
use super::simple::SimpleAutomorphisms;
use crate::group::perm::{RadicalQuotient, SimpleFactor};
use crate::group::{Homomorphism, Orbit, Perm, PermGroup};
use crate::math::Factored;
use crate::run::{Context, Run};

pub(super) struct Wreath {
    kinds: Vec<SimpleAutomorphisms>,
    slots: Vec<Slot>,
    pub degree: usize,
    pub frame: Frame,
}

struct Slot {
    kind: usize,
    first_point: u32,
}

/// A group between the socle and W, on the generators of the group that it is a copy of.
pub(super) struct Embedded {
    pub generators: Vec<Perm>,
    /// Its quotient by the socle.
    pub outer: PermGroup,
}

pub(super) fn socle_order(top: &RadicalQuotient) -> Factored {
    top.factors.iter().fold(Factored::one(), |order, factor| order.times(&factor.group.order()))
}

impl Wreath {
    /// For groups with the socle of the first. Each simple group is taken in the smallest action that they offer.
    pub(super) fn new(tops: &[&RadicalQuotient], ctx: &Context) -> Run<Self> {
        let mut wreath = Self { kinds: Vec::new(), slots: Vec::new(), degree: 0, frame: Frame::default() };
        for alike in tops[0].factors.chunk_by(|a, b| a.kind == b.kind) {
            let kind = &alike[0].kind;
            let offered = tops.iter().flat_map(|top| &top.factors).filter(|factor| factor.kind == *kind);
            let primitive = offered.map(|factor| factor.action.target()).min_by_key(|group| group.degree());
            let automorphisms = SimpleAutomorphisms::new(primitive.expect("it is a factor"), kind.outer as usize, ctx)?;
            let products = automorphisms.products();
            for _ in alike {
                wreath.slots.push(Slot { kind: wreath.kinds.len(), first_point: wreath.degree as u32 });
                wreath.degree += automorphisms.degree();
                wreath.frame.add_slot(wreath.kinds.len(), &products);
            }
            wreath.kinds.push(automorphisms);
        }
        Ok(wreath)
    }

    /// The first factor of each orbit is matched with T, and a transversal carries that to the others.
    pub(super) fn embed(&self, top: &RadicalQuotient, ctx: &Context) -> Run<Embedded> {
        let (group, moves) = (top.top(), top.on_factors.images());
        let mut on_points = vec![vec![0; self.degree]; moves.len()];
        let mut on_classes = vec![vec![0; self.frame.degree()]; moves.len()];
        let mut is_done = vec![false; self.slots.len()];
        for (first, slot) in self.slots.iter().enumerate() {
            if is_done[first] {
                continue;
            }
            let kind = &self.kinds[slot.kind];
            let matched = Matched::new(&top.factors[first], kind, ctx)?;
            let orbit = Orbit::new([first as u32], moves, |&factor, x| x.image(factor), ctx)?;
            let carriers: Vec<Perm> =
                (0..orbit.len()).map(|place| orbit.transversal(group, group.generators(), place)).collect();
            for (place, &factor) in orbit.points().enumerate() {
                is_done[factor as usize] = true;
                for (number, generator) in group.generators().iter().enumerate() {
                    ctx.checkpoint()?;
                    let there = orbit.image(place, number);
                    let round_trip = carriers[place].then(generator).then(&carriers[there].inverse());
                    let (automorphism, class) = kind.locate(&matched.conjugated_by(&round_trip));
                    let (from, to) = (factor as usize, *orbit.point(there) as usize);
                    self.send(&mut on_points[number], from, to, &automorphism);
                    self.frame.send(&mut on_classes[number], from, to, class);
                }
            }
        }
        let permutations = |all: Vec<Vec<u32>>| all.into_iter().map(from_slots).collect();
        let order = group.order().over(&socle_order(top));
        let outer = PermGroup::with_order(self.frame.degree(), permutations(on_classes), &order, ctx)?;
        Ok(Embedded { generators: permutations(on_points), outer })
    }

    /// A member of W with this image modulo the socle.
    pub(super) fn lift(&self, outer: &Perm) -> Perm {
        let mut images = vec![0; self.degree];
        for (from, slot) in self.slots.iter().enumerate() {
            let (to, class) = self.frame.locate(outer.image(self.frame.slot(from).start));
            self.send(&mut images, from, to, self.kinds[slot.kind].classes.point(class));
        }
        from_slots(images)
    }

    fn send(&self, images: &mut [u32], from: usize, to: usize, automorphism: &Perm) {
        let places = images[self.slots[from].first_point as usize..].iter_mut().zip(automorphism.images());
        places.for_each(|(place, &image)| *place = self.slots[to].first_point + image);
    }
}

fn from_slots(images: Vec<u32>) -> Perm {
    Perm::from_images(images).expect("the slots are permuted")
}

/// An isomorphism between a factor and the chosen copy of T.
struct Matched<'a> {
    factor: &'a SimpleFactor,
    /// The members of the factor that go to T's generators.
    generators: Vec<Perm>,
    /// From the factor's primitive action, unless that is T itself.
    onto_simple: Option<Homomorphism<PermGroup>>,
}

impl<'a> Matched<'a> {
    fn new(factor: &'a SimpleFactor, kind: &SimpleAutomorphisms, ctx: &Context) -> Run<Self> {
        let (primitive, simple) = (factor.action.target(), &kind.simple);
        let images = kind.isomorphism_onto(primitive, ctx)?;
        let generators = images.iter().map(|x| factor.action.preimage(x, ctx)).collect::<Run<_>>()?;
        let mut onto_simple = None;
        if images != simple.generators() {
            let source = primitive.subgroup_with_order(images, &simple.order(), ctx)?;
            onto_simple = Some(Homomorphism::onto(&source, simple, ctx)?);
        }
        Ok(Self { factor, generators, onto_simple })
    }

    /// The automorphism of T by which an element that normalises the factor acts.
    fn conjugated_by(&self, element: &Perm) -> Vec<Perm> {
        let image = |x: &Perm| {
            let image = self.factor.action.apply(&x.conjugated_by(element));
            self.onto_simple.as_ref().map(|map| map.apply(&image)).unwrap_or(image)
        };
        self.generators.iter().map(image).collect()
    }
}
