//! An elementary abelian normal series, built from the bottom up by Sims's method.
//!
//! Take an element of prime order modulo the part N built so far. If its conjugates commute modulo N, they are the
//! next layer. If two do not, their commutator lies deeper in the derived series, and goes first.

use super::chain::{Chain, ElementOf};
use crate::group::GroupOps;
use crate::math::Factored;
use crate::run::{Context, Run};

pub(crate) struct SeriesBuilder<C: Chain> {
    pub(super) chain: C,
    /// The chain's links with their primes, from the bottom up.
    pub(super) links: Vec<(ElementOf<C>, u64)>,
    /// The number of links at the top of each layer.
    pub(super) layer_ends: Vec<usize>,
    normalisers: Vec<ElementOf<C>>,
    longest_derived_series: u32,
}

impl<C: Chain> SeriesBuilder<C> {
    /// Every term of the series will be normal in the group that `normalisers` generate, whose order divides `order`.
    pub(crate) fn new(chain: C, normalisers: &[ElementOf<C>], order: &Factored) -> Self {
        // Glasby, "The composition and derived lengths of a soluble group": derived length < 3 log₂(length) + 9.
        let length: u32 = order.factors().iter().map(|&(_, e)| e).sum();
        let longest_derived_series = length.min(3 * (length + 1).ilog2() + 12);
        let normalisers = normalisers.to_vec();
        Self { chain, links: Vec::new(), layer_ends: Vec::new(), normalisers, longest_derived_series }
    }

    /// Adds the normal closure of `x`, unless that is not solvable. Then it may still add some solvable part of it.
    pub(crate) fn add(&mut self, x: &ElementOf<C>, ctx: &Context) -> Run<bool> {
        self.add_at(x, 0, ctx)
    }

    fn add_at(&mut self, x: &ElementOf<C>, depth: u32, ctx: &Context) -> Run<bool> {
        if self.contains(x) {
            return Ok(true);
        }
        if depth > self.longest_derived_series {
            return Ok(false);
        }
        let (mut power, mut powers) = (x.clone(), Vec::new());
        for prime in self.chain.order_primes(x) {
            let next = self.chain.group().pow(&power, prime);
            powers.push((std::mem::replace(&mut power, next), prime));
        }
        for (y, prime) in powers.iter().rev() {
            while let Some(commutator) = self.try_layer(y, *prime, ctx)? {
                if !self.add_at(&commutator, depth + 1, ctx)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Adds the conjugates of `x` as one layer, or gives a commutator that is in the way.
    fn try_layer(&mut self, x: &ElementOf<C>, prime: u64, ctx: &Context) -> Run<Option<ElementOf<C>>> {
        let start = self.links.len();
        let (mut conjugates, mut pending) = (Vec::new(), vec![x.clone()]);
        while let Some(y) = pending.pop() {
            ctx.checkpoint()?;
            if self.contains(&y) {
                continue;
            }
            let is_below = |z: &ElementOf<C>| self.chain.factor(z).is_some_and(|word| word.iter().all(|s| s.0 < start));
            if let Some(obstacle) = conjugates.iter().map(|z| self.chain.group().comm(&y, z)).find(|z| !is_below(z)) {
                self.links.drain(start..).for_each(|_| self.chain.pop());
                return Ok(Some(obstacle));
            }
            self.links.push((self.chain.push(&y, prime), prime));
            pending.extend(self.normalisers.iter().map(|g| self.chain.group().conj(&y, g)).filter(|z| *z != y));
            conjugates.push(y);
        }
        self.layer_ends.extend((self.links.len() > start).then_some(self.links.len()));
        Ok(None)
    }

    fn contains(&self, x: &ElementOf<C>) -> bool {
        self.chain.factor(x).is_some()
    }
}
