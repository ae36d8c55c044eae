//! The points that ∏ Out(T) ≀ S_k acts on: a copy of Out(T) for each simple factor.
//!
//! The group multiplies on the right. So it is just the permutations that keep the kind of each slot and commute with
//! the multiplications on the left.

use std::ops::Range;

use crate::group::Perm;

#[derive(Clone, Debug, Default)]
pub(crate) struct Frame {
    slots: Vec<Range<u32>>,
    /// For each point, its slot and the number of its kind of simple group.
    slot_of: Vec<usize>,
    pub(super) kinds: Vec<usize>,
    /// For each point, its products with each class on the left.
    pub(super) multiples: Vec<Vec<u32>>,
}

impl Frame {
    /// `products` is the multiplication table of Out(T), with the identity first.
    pub(crate) fn add_slot(&mut self, kind: usize, products: &[Vec<usize>]) {
        let start = self.degree() as u32;
        for class in 0..products.len() {
            self.slot_of.push(self.slots.len());
            self.kinds.push(kind);
            self.multiples.push(products.iter().map(|row| start + row[class] as u32).collect());
        }
        self.slots.push(start..self.degree() as u32);
    }

    pub(crate) fn degree(&self) -> usize {
        self.kinds.len()
    }

    pub(crate) fn slot(&self, number: usize) -> Range<u32> {
        self.slots[number].clone()
    }

    /// The slot and the class of a point.
    pub(crate) fn locate(&self, point: u32) -> (usize, usize) {
        let slot = self.slot_of[point as usize];
        (slot, (point - self.slots[slot].start) as usize)
    }

    /// Makes `images` take one slot to another, multiplying by a class on the right.
    pub(crate) fn send(&self, images: &mut [u32], from: usize, to: usize, class: usize) {
        let products = &self.multiples[self.slots[to].start as usize + class];
        images[self.slots[from].start as usize..][..products.len()].copy_from_slice(products);
    }

    pub(super) fn slots(&self) -> &[Range<u32>] {
        &self.slots
    }

    /// Whether `x` lies in the wreath product.
    pub(super) fn allows(&self, x: &Perm) -> bool {
        self.slots.iter().all(|slot| {
            let (point, image) = (slot.start as usize, x.image(slot.start) as usize);
            let carried = self.multiples[point].iter().map(|&multiple| x.image(multiple));
            self.kinds[point] == self.kinds[image] && carried.eq(self.multiples[image].iter().copied())
        })
    }
}
