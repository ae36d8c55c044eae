//! The exhaustive search: images for one generator after another, each checked on the subgroup generated so far.

use super::tuples::Tuples;
use crate::group::Listing;
use crate::iso::Reason;
use crate::iso::choices::{Choices, Ending};
use crate::run::{Context, Run};

const UNMAPPED: u32 = u32::MAX;

pub(super) fn try_all_images(a: &Listing, generators: &[u32], tuples: &Tuples, ctx: &Context) -> Run<Ending> {
    let count = tuples.radices().count();
    ctx.phase("try every tuple of images in B")?;
    ctx.count(Tuples::COUNTER, 0);
    let mut map = PartialMap::new(a, generators, tuples);
    Ok(if map.complete(ctx)? {
        let reason = "the images of a generating tuple of A extend to an isomorphism";
        Ending::Found(map.images, reason.into())
    } else {
        Ending::Different(Reason::new(format!(
            "none of the {count} tuples in B with the orders of A's generators extends to an isomorphism"
        )))
    })
}

/// An embedding in B of the subgroup that the first few generators generate.
struct PartialMap<'a> {
    a: &'a Listing,
    generators: &'a [u32],
    tuples: &'a Tuples<'a>,
    /// The images of the first few generators.
    chosen: Vec<u32>,
    domain: Vec<u32>,
    images: Vec<u32>,
    is_image: Vec<bool>,
    /// Whole tuples ruled out so far.
    ruled_out: f64,
}

impl<'a> PartialMap<'a> {
    fn new(a: &'a Listing, generators: &'a [u32], tuples: &'a Tuples<'a>) -> Self {
        let order = a.listed().order();
        let (mut images, mut is_image) = (vec![UNMAPPED; order], vec![false; order]);
        (images[0], is_image[0]) = (0, true);
        Self { a, generators, tuples, chosen: Vec::new(), domain: vec![0], images, is_image, ruled_out: 0.0 }
    }

    /// Extends the map to all of A, or leaves it as it was.
    fn complete(&mut self, ctx: &Context) -> Run<bool> {
        let Some((&pool, later)) = self.tuples.pools[self.chosen.len()..].split_first() else { return Ok(true) };
        let completions: f64 = later.iter().map(|pool| pool.len() as f64).product();
        let size = self.domain.len();
        for &image in pool {
            if self.is_image[image as usize] {
                self.ruled_out += completions;
                continue;
            }
            self.chosen.push(image);
            self.report(ctx)?;
            if !self.extend(ctx)? {
                self.ruled_out += completions;
            } else if self.complete(ctx)? {
                return Ok(true);
            }
            self.chosen.pop();
            for x in self.domain.drain(size..) {
                self.is_image[std::mem::replace(&mut self.images[x as usize], UNMAPPED) as usize] = false;
            }
        }
        Ok(false)
    }

    /// Closes the domain under the newest generator, and says whether the map is still an embedding.
    fn extend(&mut self, ctx: &Context) -> Run<bool> {
        let (a, b) = (self.a.listed(), self.tuples.listing.listed());
        let (old_size, newest) = (self.domain.len(), self.chosen.len() - 1);
        // The new elements come first, since a wrong image shows only there.
        let (mut next_old, mut next_new) = (0, old_size);
        while next_old < old_size || next_new < self.domain.len() {
            let (next, first) = if next_new < self.domain.len() { (&mut next_new, 0) } else { (&mut next_old, newest) };
            let x = self.domain[*next];
            *next += 1;
            ctx.tick(*next)?;
            for (&generator, &image) in self.generators[first..].iter().zip(&self.chosen[first..]) {
                let (from, to) = (a.mul(x, generator), b.mul(self.images[x as usize], image));
                if self.images[from as usize] == UNMAPPED && !self.is_image[to as usize] {
                    (self.images[from as usize], self.is_image[to as usize]) = (to, true);
                    self.domain.push(from);
                } else if self.images[from as usize] != to {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn report(&self, ctx: &Context) -> Run<()> {
        ctx.count(Tuples::COUNTER, 1);
        ctx.depth(self.chosen.len());
        ctx.progress(self.ruled_out as u64, Some(self.tuples.radices().approximate()));
        ctx.detail(|| {
            let pair = |(&from, &to)| format!("{} ↦ {}", self.a.spell(from), self.tuples.listing.spell(to));
            self.generators.iter().zip(&self.chosen).map(pair).collect::<Vec<_>>().join(", ")
        });
        ctx.step()
    }
}
