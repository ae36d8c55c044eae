//! Orbits, transversals and stabilisers for any action.
//!
//! The points are anything that can be hashed, and the generators anything that acts on them from the right. An orbit
//! costs one action and one look-up for each point and generator (Holt, Eick and O'Brien, *Handbook of Computational
//! Group Theory*, section 4.1).

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{GroupOps, Perm};
use crate::run::{Context, Run};

/// The orbits of some seeds, with a spanning forest. A point's number is its place; the seeds come first.
#[derive(Clone, Debug)]
pub(crate) struct Orbit<P> {
    points: IndexSet<P, FxBuildHasher>,
    /// For each generator, the place of each point's image.
    images: Vec<Vec<u32>>,
    /// The place from which each point was reached and the generator that did it; `None` for a seed.
    parents: Vec<Option<(u32, u32)>>,
}

impl<P: Eq + Hash> Orbit<P> {
    pub(crate) fn new<E>(
        seeds: impl IntoIterator<Item = P>,
        generators: &[E],
        mut act: impl FnMut(&P, &E) -> P,
        ctx: &Context,
    ) -> Run<Self> {
        let orbit = Self::within(usize::MAX, seeds, generators, |point, generator| Some(act(point, generator)), ctx)?;
        Ok(orbit.expect("there is no limit"))
    }

    /// `None` past `limit` points, or if `act` gives up.
    pub(crate) fn within<E>(
        limit: usize,
        seeds: impl IntoIterator<Item = P>,
        generators: &[E],
        mut act: impl FnMut(&P, &E) -> Option<P>,
        ctx: &Context,
    ) -> Run<Option<Self>> {
        let points: IndexSet<P, FxBuildHasher> = seeds.into_iter().collect();
        let mut orbit = Self { parents: vec![None; points.len()], points, images: vec![Vec::new(); generators.len()] };
        let mut next = 0;
        while next < orbit.len() {
            for (number, generator) in generators.iter().enumerate() {
                ctx.checkpoint()?;
                let Some(image) = act(&orbit.points[next], generator) else { return Ok(None) };
                let (place, is_new) = orbit.points.insert_full(image);
                orbit.images[number].push(place as u32);
                orbit.parents.extend(is_new.then_some(Some((next as u32, number as u32))));
            }
            if orbit.len() > limit {
                return Ok(None);
            }
            next += 1;
        }
        Ok(Some(orbit))
    }

    pub(crate) fn len(&self) -> usize {
        self.points.len()
    }

    pub(crate) fn points(&self) -> impl ExactSizeIterator<Item = &P> {
        self.points.iter()
    }

    pub(crate) fn point(&self, place: usize) -> &P {
        &self.points[place]
    }

    pub(crate) fn place<Q: Hash + indexmap::Equivalent<P> + ?Sized>(&self, point: &Q) -> Option<usize> {
        self.points.get_index_of(point)
    }

    /// The place of the image of a point under a generator.
    pub(crate) fn image(&self, place: usize, generator: usize) -> usize {
        self.images[generator][place] as usize
    }

    /// The earlier place from which this one was reached, and by which generator; `None` for a seed.
    pub(crate) fn parent(&self, place: usize) -> Option<(usize, usize)> {
        self.parents[place].map(|(parent, generator)| (parent as usize, generator as usize))
    }

    /// The numbers of the generators along a shortest path from a seed to this place.
    pub(crate) fn path(&self, place: usize) -> Vec<usize> {
        let edges = std::iter::successors(self.parent(place), |&(parent, _)| self.parent(parent));
        let mut path: Vec<usize> = edges.map(|(_, generator)| generator).collect();
        path.reverse();
        path
    }

    /// An element that takes a seed to this place. `generators` may be the images of the orbit's own in any group.
    pub(crate) fn transversal<G: GroupOps>(&self, group: &G, generators: &[G::Element], place: usize) -> G::Element {
        let path = self.path(place);
        // The tree of a cyclic group is one long path, which powers make short.
        let powers = path.chunk_by(usize::eq).map(|run| group.pow(&generators[run[0]], run.len() as u64));
        powers.reduce(|product, power| group.mul(&product, &power)).unwrap_or_else(|| group.identity())
    }

    /// Generators of the stabiliser of a single seed, one for each edge outside the tree. They are made on demand.
    pub(crate) fn schreier_generators<'a, G: GroupOps>(
        &'a self,
        group: &'a G,
        generators: &'a [G::Element],
    ) -> impl Iterator<Item = G::Element> + 'a {
        let edges = (0..self.len()).flat_map(|place| (0..generators.len()).map(move |number| (place, number)));
        edges.filter(|&(place, number)| self.parent(self.image(place, number)) != Some((place, number))).map(
            |(place, number)| {
                let there = group.mul(&self.transversal(group, generators, place), &generators[number]);
                group.mul(&there, &group.inv(&self.transversal(group, generators, self.image(place, number))))
            },
        )
    }

    /// The places as a generator permutes them; `None` if its action is not one to one.
    pub(crate) fn permutation(&self, generator: usize) -> Option<Perm> {
        Perm::from_images(self.images[generator].clone())
    }

    /// The places as each generator of a group permutes them.
    pub(crate) fn permutations(&self) -> Vec<Perm> {
        (0..self.images.len()).map(|number| self.permutation(number).expect("a group acts by permutations")).collect()
    }
}
