//! Permutations as a file writes them.

use crate::format::error::{Fault, Parsed, refuse};
use crate::group::Perm;

/// A permutation of the points as they were written, so that there is a place for a point 0.
#[derive(Clone)]
pub(super) struct Written {
    pub perm: Perm,
    pub has_zero: bool,
}

impl Written {
    pub(super) fn identity() -> Self {
        Self { perm: Perm::identity(1), has_zero: false }
    }

    /// From cycles with no point in common.
    pub(super) fn from_cycles(cycles: &[Vec<u32>]) -> Parsed<Self> {
        let mut points = rustc_hash::FxHashMap::default();
        for (number, cycle) in cycles.iter().enumerate().filter(|(_, cycle)| cycle.len() > 1) {
            match cycle.iter().find_map(|&point| Some((point, points.insert(point, number)?))) {
                Some((point, earlier)) if earlier == number => refuse!("the point {point} appears twice in one cycle"),
                Some((point, _)) => refuse!(
                    "the point {point} appears twice in one permutation; put `,` between generators, \
                     or `*` between cycles to multiply them from left to right"
                ),
                None => {}
            }
        }
        let perm = Perm::from_cycles(1, cycles).expect("no point is repeated");
        Ok(Self { perm, has_zero: cycles.iter().flatten().any(|&point| point == 0) })
    }

    /// From the images of 0, 1, … if 0 is among them, and else of 1, 2, ….
    pub(super) fn from_images(images: Vec<u32>) -> Parsed<Self> {
        let (has_zero, length) = (images.contains(&0), images.len());
        let perm = Perm::from_images((!has_zero).then_some(0).into_iter().chain(images).collect());
        let repeat = || Fault::new(format!("this list of {length} images repeats a point or has one out of range"));
        Ok(Self { perm: perm.ok_or_else(repeat)?, has_zero })
    }

    /// From a group's permutation, whose points the file counts from `first`.
    pub(super) fn from_perm(perm: &Perm, first: u32) -> Self {
        let images = (0..first).chain(perm.images().iter().map(|image| image + first)).collect();
        Self { perm: Perm::from_images(images).expect("a shifted permutation is one").padded(1), has_zero: first == 0 }
    }

    /// On `degree` points that the file counts from `first`; `None` if it moves any other.
    pub(super) fn to_perm(&self, first: u32, degree: usize) -> Option<Perm> {
        let images = self.perm.images();
        let mut outside = (0..first as usize).chain(first as usize + degree..images.len());
        outside.all(|point| images[point] as usize == point).then_some(())?;
        let inside = images.iter().skip(first as usize).take(degree).map(|image| image - first);
        Perm::from_images(inside.collect()).map(|perm| perm.padded(degree))
    }

    pub(super) fn largest_moved(&self) -> usize {
        self.perm.images().iter().enumerate().rposition(|(point, &image)| point != image as usize).unwrap_or(0)
    }

    pub(super) fn then(&self, next: &Self) -> Self {
        let degree = self.perm.degree().max(next.perm.degree());
        let perm = self.perm.clone().padded(degree).then(&next.perm.clone().padded(degree));
        Self { perm, has_zero: self.has_zero || next.has_zero }
    }

    pub(super) fn power(&self, exponent: i64) -> Self {
        let mut images = self.perm.images().to_vec();
        for cycle in self.perm.cycles() {
            let step = exponent.rem_euclid(cycle.len() as i64) as usize;
            cycle.iter().enumerate().for_each(|(at, &point)| images[point as usize] = cycle[(at + step) % cycle.len()]);
        }
        Self { perm: Perm::from_images(images).expect("a power is a permutation"), has_zero: self.has_zero }
    }
}

/// Whether brackets of points may be rows of images and not cycles: each holds all the points. A system that prints
/// cycles starts each at its least point, so unless they `are_tuples`, one must start elsewhere.
pub(in crate::format) fn may_be_images(rows: &[Vec<u32>], are_tuples: bool) -> bool {
    let [first, _, ..] = rows else { return false };
    let least = first.iter().copied().min().filter(|&least| least <= 1 && first.len() > 2);
    let is_whole = |row: &Vec<u32>| {
        row.len() == first.len() && row.iter().copied().min() == least && Written::from_images(row.clone()).is_ok()
    };
    least.is_some_and(|least| rows.iter().all(is_whole) && (are_tuples || rows.iter().any(|row| row[0] != least)))
}
