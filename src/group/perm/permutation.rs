//! One permutation.

use std::fmt::Write;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use crate::math::Factored;

/// A permutation of 0..degree.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Perm(Box<[u32]>);

impl Perm {
    pub(crate) fn identity(degree: usize) -> Self {
        Self((0..degree as u32).collect())
    }

    /// `None` unless `images` holds each of 0..len once.
    pub(crate) fn from_images(images: Vec<u32>) -> Option<Self> {
        let mut seen = vec![false; images.len()];
        let is_new = |&image: &u32| seen.get_mut(image as usize).is_some_and(|seen| !std::mem::replace(seen, true));
        images.iter().all(is_new).then(|| Self(images.into()))
    }

    /// The product of `cycles`, from left to right, on at least `degree` points.
    /// The error is a point that one cycle holds twice.
    pub(crate) fn from_cycles(degree: usize, cycles: &[Vec<u32>]) -> Result<Self, u32> {
        let degree = cycles.iter().flatten().map(|&point| point as usize + 1).fold(degree, usize::max);
        let mut images = Self::identity(degree).0;
        let mut last_cycle = vec![usize::MAX; degree];
        for (number, cycle) in cycles.iter().enumerate().rev() {
            let is_repeat = |&&point: &&u32| std::mem::replace(&mut last_cycle[point as usize], number) == number;
            if let Some(&repeat) = cycle.iter().find(is_repeat) {
                return Err(repeat);
            }
            cycle.windows(2).for_each(|pair| images.swap(pair[0] as usize, pair[1] as usize));
        }
        Ok(Self(images))
    }

    pub(super) fn from_valid_images(images: Vec<u32>) -> Self {
        Self(images.into())
    }

    pub(crate) fn degree(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn images(&self) -> &[u32] {
        &self.0
    }

    #[inline]
    pub(crate) fn image(&self, point: u32) -> u32 {
        self.0[point as usize]
    }

    #[inline]
    pub(crate) fn apply_to(&self, points: &mut [u32]) {
        points.iter_mut().for_each(|point| *point = self.0[*point as usize]);
    }

    /// The image of a set of points, ascending.
    pub(crate) fn set_image(&self, set: &[u32]) -> Vec<u32> {
        let mut image = set.to_vec();
        self.apply_to(&mut image);
        image.sort_unstable();
        image
    }

    /// The same permutation of the points from `offset` on.
    pub(crate) fn shifted(&self, offset: usize) -> Self {
        Self((0..offset as u32).chain(self.0.iter().map(|&image| image + offset as u32)).collect())
    }

    /// The permutation of 0..`degree` that moves `points` as this one moves their places.
    pub(crate) fn on_points(&self, points: &[u32], degree: usize) -> Self {
        let mut images = Self::identity(degree).0;
        points.iter().zip(&self.0).for_each(|(&point, &place)| images[point as usize] = points[place as usize]);
        Self(images)
    }

    /// This permutation first, then `next`.
    pub(crate) fn then(&self, next: &Self) -> Self {
        Self(self.0.iter().map(|&point| next.image(point)).collect())
    }

    /// [`Self::then`] in place.
    pub(crate) fn follow_with(&mut self, next: &Self) {
        next.apply_to(&mut self.0);
    }

    /// y⁻¹·self·y.
    pub(crate) fn conjugated_by(&self, y: &Self) -> Self {
        let mut images = vec![0; self.degree()];
        y.0.iter().zip(&self.0).for_each(|(&point, &image)| images[point as usize] = y.image(image));
        Self(images.into())
    }

    /// In one pass, however large the exponent.
    pub(crate) fn power(&self, exponent: &BigUint) -> Self {
        let (mut images, mut shifts) = (Self::identity(self.degree()).0, FxHashMap::default());
        self.for_each_cycle(|cycle| {
            let remainder = || (exponent % cycle.len()).to_usize().expect("it is below a length");
            let shift = *shifts.entry(cycle.len()).or_insert_with(remainder);
            let shifted = cycle[shift..].iter().chain(cycle);
            cycle.iter().zip(shifted).for_each(|(&point, &image)| images[point as usize] = image);
        });
        Self(images)
    }

    pub(crate) fn is_odd(&self) -> bool {
        let mut is_odd = false;
        self.for_each_cycle(|cycle| is_odd ^= cycle.len() % 2 == 0);
        is_odd
    }

    pub(crate) fn inverse(&self) -> Self {
        let mut images = vec![0; self.degree()];
        (0..).zip(&self.0).for_each(|(point, &image)| images[image as usize] = point);
        Self(images.into())
    }

    pub(crate) fn first_moved(&self) -> Option<u32> {
        (0..).zip(&self.0).find(|(point, image)| point != *image).map(|(point, _)| point)
    }

    pub(crate) fn is_identity(&self) -> bool {
        self.first_moved().is_none()
    }

    /// The same permutation on at least `degree` points.
    pub(crate) fn padded(self, degree: usize) -> Self {
        let mut images = self.0.into_vec();
        images.extend(images.len() as u32..degree as u32);
        Self(images.into())
    }

    /// The cycles longer than one, each from its least point.
    pub(crate) fn cycles(&self) -> Vec<Vec<u32>> {
        let mut cycles = Vec::new();
        self.for_each_cycle(|cycle| cycles.push(cycle.to_vec()));
        cycles
    }

    fn for_each_cycle(&self, mut visit: impl FnMut(&[u32])) {
        let (mut seen, mut cycle) = (vec![false; self.degree()], Vec::new());
        for start in (0..self.degree() as u32).filter(|&point| self.image(point) != point) {
            let unseen = |&point: &u32| !std::mem::replace(&mut seen[point as usize], true);
            cycle.clear();
            cycle.extend(std::iter::successors(Some(start), |&x| Some(self.image(x))).take_while(unseen));
            if !cycle.is_empty() {
                visit(&cycle);
            }
        }
    }

    pub(crate) fn order(&self) -> Factored {
        let mut lengths = Vec::new();
        self.for_each_cycle(|cycle| lengths.push(cycle.len() as u64));
        lengths.sort_unstable();
        lengths.dedup();
        lengths.into_iter().fold(Factored::one(), |order, length| order.times(&Factored::of(length).over(&order)))
    }

    /// As in `(1,2,3)(4,5)`, with point 0 written as `first_point`; `()` for the identity.
    pub(crate) fn spell(&self, first_point: u32) -> String {
        let mut text = String::new();
        for cycle in self.cycles() {
            for (at, point) in cycle.iter().enumerate() {
                let _ = write!(text, "{}{}", if at == 0 { '(' } else { ',' }, point + first_point);
            }
            text.push(')');
        }
        if text.is_empty() { "()".into() } else { text }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cycles_multiply_from_the_left() {
        let product = Perm::from_cycles(0, &[vec![0, 1, 2], vec![1, 3]]).unwrap();
        assert_eq!(product.spell(1), "(1,4,2,3)");
        assert_eq!(Perm::from_cycles(0, &[vec![0, 1, 2, 1]]), Err(1));
        assert_eq!(
            Perm::from_cycles(0, &[vec![0, 1, 2, 3], vec![4, 5, 6, 7, 8, 9]]).unwrap().order(),
            Factored::of(12)
        );
    }
}
