//! Permutation groups.

mod chain;
mod normal;
mod permutation;
mod schreier_sims;

use rand::RngExt;

pub(crate) use chain::{Letter, StabiliserChain, evaluate_word};
pub(crate) use permutation::Perm;

use super::{GroupOps, ListedGroup};
use crate::math::Factored;
use crate::run::{Context, Random, Run};

/// The group that some permutations of 0..degree generate, with a proven stabiliser chain.
#[derive(Clone, Debug)]
pub(crate) struct PermGroup {
    degree: usize,
    generators: Vec<Perm>,
    chain: StabiliserChain,
}

impl PermGroup {
    /// Generators of a smaller degree fix the other points.
    pub(crate) fn new(degree: usize, generators: Vec<Perm>, ctx: &Context) -> Run<Self> {
        let degree = generators.iter().map(Perm::degree).fold(degree, usize::max);
        let mut group = Self { degree, generators: Vec::new(), chain: StabiliserChain::default() };
        for generator in generators {
            group.push(generator.padded(degree), ctx)?;
        }
        Ok(group)
    }

    /// Adds a generator unless it is a member already, and says whether the group grew.
    pub(crate) fn add(&mut self, generator: &Perm, ctx: &Context) -> Run<bool> {
        let is_new = !self.contains(generator);
        if is_new {
            self.push(generator.clone(), ctx)?;
        }
        Ok(is_new)
    }

    fn push(&mut self, generator: Perm, ctx: &Context) -> Run<()> {
        self.chain.add_generator(self.generators.len(), &generator, ctx)?;
        self.generators.push(generator);
        Ok(())
    }

    pub(crate) fn degree(&self) -> usize {
        self.degree
    }

    pub(crate) fn generators(&self) -> &[Perm] {
        &self.generators
    }

    pub(crate) fn chain(&self) -> &StabiliserChain {
        &self.chain
    }

    pub(crate) fn order(&self) -> Factored {
        self.chain.orbit_lengths().fold(Factored::one(), |order, length| order.times(&Factored::of(length as u64)))
    }

    pub(crate) fn contains(&self, x: &Perm) -> bool {
        x.degree() == self.degree && self.chain.contains(x)
    }

    /// Uniformly distributed.
    pub(crate) fn random_element(&self, rng: &mut Random) -> Perm {
        let positions: Vec<usize> = self.chain.orbit_lengths().map(|length| rng.random_range(0..length)).collect();
        self.chain.element(self.degree, &positions)
    }

    /// The element's number in [`Self::list`]: its orbit positions in mixed radix, the first most significant.
    pub(super) fn index_of(&self, x: &Perm) -> u32 {
        self.chain.index_below(0, self.chain.base().map(|point| x.image(point)).collect())
    }

    pub(super) fn element_at(&self, index: u32) -> Perm {
        let mut rest = index as usize;
        let digit = |length: usize| {
            let position = rest % length;
            rest /= length;
            position
        };
        let mut positions: Vec<usize> = self.chain.orbit_lengths().rev().map(digit).collect();
        positions.reverse();
        self.chain.element(self.degree, &positions)
    }

    /// Lists each stabiliser from the next, since h·u·s = (h·σ)·u′ for a Schreier generator σ.
    pub(super) fn list(&self, ctx: &Context) -> Run<ListedGroup> {
        let mut stabiliser = ListedGroup::trivial();
        for (level, length) in self.chain.orbit_lengths().enumerate().rev() {
            let size = stabiliser.order();
            let mut columns = Vec::new();
            for &letter in self.chain.level_generators(level) {
                let mut column = Vec::with_capacity(size * length);
                for position in 0..length {
                    let (target, schreier) = self.chain.coset_product(level, position, letter);
                    column.extend(stabiliser.elements());
                    let block = &mut column[position * size..];
                    stabiliser.mul_all_checked(block, schreier, ctx)?;
                    block.iter_mut().for_each(|x| *x += (target * size) as u32);
                }
                columns.push(column);
            }
            stabiliser = ListedGroup::from_cayley(size * length, &columns, ctx)?;
        }
        Ok(stabiliser)
    }
}

impl GroupOps for PermGroup {
    type Element = Perm;

    fn identity(&self) -> Perm {
        Perm::identity(self.degree)
    }

    fn mul(&self, x: &Perm, y: &Perm) -> Perm {
        x.then(y)
    }

    fn inv(&self, x: &Perm) -> Perm {
        x.inverse()
    }

    fn is_identity(&self, x: &Perm) -> bool {
        x.is_identity()
    }
}
