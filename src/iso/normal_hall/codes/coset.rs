//! Cosets of permutation groups, and their intersections with the stabilisers of coloured sets.

use std::collections::BTreeSet;

use crate::group::{Orbit, Perm, PermGroup};
use crate::run::{Context, Run, Stop};

/// The tuples in all the sets of an orbit. That is about 1 GiB, and enough for every code of length up to 24.
const MOST_ENTRIES: usize = 1 << 26;

/// The permutations "a member of `group`, then `representative`".
pub(super) struct Coset {
    pub group: PermGroup,
    pub representative: Perm,
}

/// A tuple of points with a colour.
type Coloured<const N: usize> = ([u32; N], u64);

impl Coset {
    /// Grows the coset to the least one that holds `x` too.
    pub(super) fn include(&mut self, x: &Perm, ctx: &Context) -> Run<()> {
        self.group.add(&x.then(&self.representative.inverse()), ctx).map(drop)
    }

    /// The intersection with the permutations that carry each colour of `from` to the same colour of `to`, which are a
    /// coset of a product of symmetric groups. That is the only kind that Algorithm 3 meets. A colour is a subset, so
    /// its orbit has at most 2^degree members.
    pub(super) fn keeping_colours(mut self, [from, to]: [&[u32]; 2], ctx: &Context) -> Run<Option<Self>> {
        for colour in from.iter().collect::<BTreeSet<_>>() {
            let points = |colours: &[u32]| -> Vec<Coloured<1>> {
                (0..).zip(colours).filter(|(_, own)| *own == colour).map(|(point, _)| ([point], 0)).collect()
            };
            let Some(smaller) = self.carrying(&points(from), &points(to), ctx)? else { return Ok(None) };
            self = smaller;
        }
        Ok(Some(self))
    }

    /// The members that carry one set of coloured tuples to another.
    pub(super) fn carrying<const N: usize>(
        self,
        from: &[Coloured<N>],
        to: &[Coloured<N>],
        ctx: &Context,
    ) -> Run<Option<Self>> {
        let start = moved(from, &Perm::identity(self.representative.degree()));
        let goal = moved(to, &self.representative.inverse());
        let act = |set: &Vec<Coloured<N>>, x: &Perm| moved(set, x);
        let (limit, generators) = (MOST_ENTRIES / from.len().max(1), self.group.generators());
        let orbit = Orbit::within(limit, [start], generators, |set, x| Some(act(set, x)), ctx)?;
        let too_long = || Stop::TooLarge(format!("a coset intersection needs an orbit of over {limit} sets"));
        let orbit = orbit.ok_or_else(too_long)?;
        ctx.count("coset_points", orbit.len() as u64);
        let Some(place) = orbit.place(&goal) else { return Ok(None) };
        let representative = orbit.transversal(&self.group, generators, place).then(&self.representative);
        Ok(Some(Self { group: self.group.stabiliser_in(&orbit, act, ctx)?, representative }))
    }
}

fn moved<const N: usize>(set: &[Coloured<N>], by: &Perm) -> Vec<Coloured<N>> {
    let mut image: Vec<_> = set.iter().map(|&(points, colour)| (points.map(|x| by.image(x)), colour)).collect();
    image.sort_unstable();
    image
}
