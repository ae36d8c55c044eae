//! Nearly uniform random elements of any group, from its generators alone.
//!
//! Product replacement (Celler, Leedham-Green, Murray, Niemeyer and O'Brien, "Generating random elements of a finite
//! group") with an accumulator. An element costs two products.

use rand::RngExt;

use super::GroupOps;
use crate::run::Random;

/// Fewer slots than this mix badly.
const LEAST_SLOTS: usize = 8;
/// Steps for each slot before the first element is given out.
const WARM_UP: usize = 4;

#[derive(Clone, Debug)]
pub(crate) struct ProductReplacement<E> {
    /// They always generate the group.
    slots: Vec<E>,
    accumulator: E,
    /// Steps still to be taken before the next element.
    owed: usize,
}

impl<E: Clone> ProductReplacement<E> {
    pub(crate) fn new<G: GroupOps<Element = E>>(group: &G, generators: &[E]) -> Self {
        Self::starting_at(group.identity(), generators)
    }

    /// `start` is any element of the group.
    pub(crate) fn starting_at(start: E, generators: &[E]) -> Self {
        let count = LEAST_SLOTS.max(generators.len() + 1);
        let mut slots: Vec<E> = generators.iter().cycle().take(count).cloned().collect();
        slots.resize(count, start.clone());
        Self { slots, accumulator: start, owed: WARM_UP * count }
    }

    pub(crate) fn next<G: GroupOps<Element = E>>(&mut self, group: &G, rng: &mut Random) -> E {
        self.next_by(|x, y| group.mul(x, y), rng)
    }

    /// Makes the group larger. The generator is spread over the slots at once, so that no long warm-up is needed.
    pub(crate) fn add_by(&mut self, generator: E, mut mul: impl FnMut(&E, &E) -> E, rng: &mut Random) {
        for _ in 0..LEAST_SLOTS / 2 {
            let slot = rng.random_range(0..self.slots.len());
            self.slots[slot] = mul(&self.slots[slot], &generator);
        }
        self.accumulator = mul(&self.accumulator, &generator);
        self.slots.push(generator);
        self.owed += WARM_UP;
    }

    /// For elements that carry more than their value, such as a line of a trace.
    pub(crate) fn next_by(&mut self, mut mul: impl FnMut(&E, &E) -> E, rng: &mut Random) -> E {
        for _ in 0..=std::mem::take(&mut self.owed) {
            let i = rng.random_range(0..self.slots.len());
            let j = (i + rng.random_range(1..self.slots.len())) % self.slots.len();
            let (left, right) = if rng.random() { (i, j) } else { (j, i) };
            self.slots[i] = mul(&self.slots[left], &self.slots[right]);
            self.accumulator = mul(&self.accumulator, &self.slots[i]);
        }
        self.accumulator.clone()
    }
}
