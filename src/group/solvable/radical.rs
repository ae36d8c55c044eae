//! A permutation group as a solvable radical under a listed quotient.

use std::ops::ControlFlow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Embedding, Induced, ListedQuotient, PermChain, Presentation, SeriesBuilder};
use crate::group::perm::Letter;
use crate::group::{Classes, GroupOps, Perm, PermGroup};
use crate::math::Factored;
use crate::run::{Context, Run};

/// The random search ends after this many elements in a row add nothing.
const PATIENCE: usize = 24;

/// The largest solvable normal subgroup R of G, and G/R.
#[derive(Debug)]
pub(crate) struct Radical {
    /// Its series is normal in G.
    pub embedding: Embedding<PermChain>,
    pub top: ListedQuotient,
}

impl Radical {
    /// Fails with `Stop::TooLarge` if G/R is too large to list.
    pub(crate) fn new(group: &PermGroup, ctx: &Context) -> Run<Self> {
        Self::modulo(group, &PermGroup::trivial(group.degree()), ctx)
    }

    /// The same for G/`floor`, whose elements are given by representatives.
    ///
    /// Powers of random elements find the radical, and the classes of the quotient prove that none of it is missing.
    pub(crate) fn modulo(group: &PermGroup, floor: &PermGroup, ctx: &Context) -> Run<Self> {
        let chain = PermChain::new(group, Arc::new(floor.clone()));
        let (order, mut rng) = (group.order().over(&floor.order()), ctx.rng(0));
        let mut series = SeriesBuilder::new(chain, group.generators(), &order);
        let mut failures = 0;
        while failures < PATIENCE && series.order() != order {
            failures = if series.add_solvable_powers(&group.random_element(&mut rng), ctx)? { 0 } else { failures + 1 };
        }
        loop {
            let kernel: Vec<Perm> = series.links.iter().map(|(x, _)| x).chain(floor.generators()).cloned().collect();
            let found = series.order();
            let top = ListedQuotient::new(group, series.chain(), &kernel, &order.over(&found), ctx)?;
            let primes: Vec<u64> = top.group().factored_order().primes().collect();
            for x in Classes::new(top.group(), ctx)?.representatives {
                if primes.iter().any(|&p| top.group().pow(x, p) == 0) {
                    series.add(&top.lift(x), ctx)?;
                }
            }
            if series.order() == found {
                return Ok(Self { embedding: Embedding::new(series, ctx)?, top });
            }
        }
    }

    /// The radical of the quotient by `floor`, a normal subgroup of `group` that this radical covers.
    pub(crate) fn above(&self, group: &PermGroup, floor: &PermGroup, ctx: &Context) -> Run<Embedding<PermChain>> {
        let chain = PermChain::new(group, Arc::new(floor.clone()));
        let mut series = SeriesBuilder::new(chain, group.generators(), &self.embedding.group().order());
        for x in self.embedding.group().generators().iter().rev() {
            series.add(&self.embedding.element(x), ctx)?;
        }
        Embedding::new(series, ctx)
    }

    /// H ∩ R, for a subgroup H whose image in G/R has order `image`.
    pub(crate) fn intersection(&self, subgroup: &PermGroup, image: &Factored, ctx: &Context) -> Run<Induced> {
        let (order, radical) = (subgroup.order().over(image), self.embedding.group());
        let mut meet = if order == radical.order() { radical.whole() } else { radical.trivial() };
        let (mut seen, mut rng) = (FxHashMap::default(), ctx.rng(0));
        // Two random elements with one image differ by a random member of the intersection.
        while meet.order() != order {
            let x = subgroup.random_element(&mut rng);
            let y = seen.entry(self.top.image(&x)).or_insert_with(|| x.clone());
            meet.extend([self.embedding.exponents(&y.inverse().then(&x))], ctx)?;
        }
        Ok(meet)
    }
}

/// A presentation of G/N on the generators of G: the relators of its stabiliser chain, and words for those of N.
pub(crate) struct ChainPresentation<'a> {
    group: &'a PermGroup,
    normal: Vec<Perm>,
}

impl<'a> ChainPresentation<'a> {
    pub(crate) fn new(group: &'a PermGroup, normal: impl IntoIterator<Item = Perm>) -> Self {
        Self { group, normal: normal.into_iter().collect() }
    }
}

impl Presentation for ChainPresentation<'_> {
    fn defects<G: GroupOps>(&self, target: &G, generators: &[G::Element], ctx: &Context) -> Run<Vec<G::Element>> {
        let chain = self.group.chain();
        let letters = chain.letter_values(target, generators, ctx)?;
        let value = |start: G::Element, word: Vec<Letter>| {
            ctx.checkpoint()?;
            Ok(word.iter().fold(start, |product, letter| target.mul(&product, &letters[letter.index()])))
        };
        let mut relators = Vec::new();
        let keep = |word: &[Letter]| {
            relators.push(word.to_vec());
            ControlFlow::<()>::Continue(())
        };
        chain.visit_relators(self.group.degree(), keep, ctx)?;
        let relators = relators.into_iter().chain(self.normal.iter().map(|x| chain.word_of(x)));
        // The chain leaves out generators that the others give.
        let spare = self.group.generators().iter().zip(generators).map(|(x, y)| value(target.inv(y), chain.word_of(x)));
        relators.map(|word| value(target.identity(), word)).chain(spare).collect()
    }
}
