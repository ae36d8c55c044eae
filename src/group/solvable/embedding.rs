//! From a normal series in any group to a [`Solvable`], with maps both ways.
//!
//! The generators are chosen from the bottom up. By the Frattini argument each link can be moved within its coset
//! until it normalises the Sylow basis of the generators below it, which takes one linear system for each layer. Its
//! prime part then extends that basis.

use std::ops::Range;
use std::sync::Arc;

use super::chain::{Chain, ElementOf};
use super::{SeriesBuilder, Solvable};
use crate::group::pc::{Collector, depth_of, prime_part};
use crate::group::{Exponents, GroupOps};
use crate::math::{Factored, Field, Matrix, Subspace};
use crate::run::{Context, Run};

/// A [`Solvable`] that stands for a subgroup of the chain's group.
#[derive(Clone, Debug)]
pub(crate) struct Embedding<C: Chain> {
    group: Solvable,
    chain: C,
    /// The element that each generator of `group` stands for.
    generators: Vec<ElementOf<C>>,
    /// Each link of the chain, in `group`.
    links: Vec<Exponents>,
}

impl<C: Chain> Embedding<C> {
    /// The group that `generators` generate, if it is solvable. Its order divides `order`.
    pub(crate) fn generated(
        chain: C,
        generators: &[ElementOf<C>],
        order: &Factored,
        ctx: &Context,
    ) -> Run<Option<Self>> {
        let mut series = SeriesBuilder::new(chain, generators, order);
        for x in generators.iter().rev() {
            if !series.add(x, ctx)? {
                return Ok(None);
            }
        }
        Self::new(series, ctx).map(Some)
    }

    pub(crate) fn new(series: SeriesBuilder<C>, ctx: &Context) -> Run<Self> {
        let SeriesBuilder { chain, links, layer_ends, .. } = series;
        let length = links.len();
        let ends: Vec<usize> = [0].into_iter().chain(layer_ends).rev().map(|end| length - end).collect();
        let layers = ends.windows(2).map(|pair| pair[0]..pair[1]).collect();
        let (generators, orders): (Vec<_>, _) = links.into_iter().rev().unzip();
        let group = Solvable { collector: Arc::new(Collector::new(orders)), layers };
        let mut embedding = Self { group, chain, generators, links: Vec::new() };
        (0..length).rev().try_for_each(|i| embedding.choose_generator(i, ctx))?;
        Ok(embedding)
    }

    pub(crate) fn group(&self) -> &Solvable {
        &self.group
    }

    /// `None` if `x` is outside the subgroup.
    pub(crate) fn try_exponents(&self, x: &ElementOf<C>) -> Option<Exponents> {
        let mut exponents = self.group.identity();
        for (link, e) in self.chain.factor(x)? {
            self.group.collector.mul_power(&mut exponents, &self.links[link], e);
        }
        Some(exponents)
    }

    /// The exponents of a member of the subgroup.
    pub(crate) fn exponents(&self, x: &ElementOf<C>) -> Exponents {
        self.try_exponents(x).expect("the element lies in the subgroup")
    }

    pub(crate) fn element(&self, exponents: &[u64]) -> ElementOf<C> {
        self.chain.group().evaluate(&self.generators, exponents)
    }

    /// The images of the generators from `first` on under conjugation by `y`, which normalises what they generate.
    pub(crate) fn conjugates(&self, first: usize, y: &ElementOf<C>, ctx: &Context) -> Run<Vec<Exponents>> {
        let conjugate = |j: usize| {
            ctx.checkpoint()?;
            let image = self.chain.group().conj(&self.generators[j], y);
            Ok(if image == self.generators[j] { self.group.generator(j) } else { self.exponents(&image) })
        };
        (first..self.group.len()).map(conjugate).collect()
    }

    /// Replaces link i by a generator, and records its relations.
    fn choose_generator(&mut self, i: usize, ctx: &Context) -> Run<()> {
        let (source, prime, link) = (self.chain.group(), self.group.relative_orders()[i], &self.generators[i]);
        let mut conjugates = self.conjugates(i + 1, link, ctx)?;
        let correction = normalise_sylow_basis(&self.group, i + 1, &mut conjugates, ctx)?;
        let normalising = source.mul(link, &self.element(&correction));
        let primes = self.group.collector.order_primes(&self.exponents(&source.pow(&normalising, prime)));
        let generator = prime_part(source, &normalising, prime, &primes);
        if generator != normalising {
            conjugates = self.conjugates(i + 1, &generator, ctx)?;
        }
        let power = self.exponents(&source.pow(&generator, prime));
        let mut word = self.exponents(&source.mul(&source.inv(&generator), link));
        word[i] = 1;
        Arc::make_mut(&mut self.group.collector).define(i, &power, &conjugates);
        self.generators[i] = generator;
        self.links.push(word);
        Ok(())
    }
}

/// `images` is an automorphism of the generators from `first` on. Follows it with the conjugation that makes it
/// preserve their Sylow basis, and gives the conjugating element.
fn normalise_sylow_basis(group: &Solvable, first: usize, images: &mut [Exponents], ctx: &Context) -> Run<Exponents> {
    let (orders, mut total) = (group.relative_orders(), group.identity());
    for layer in group.layers.iter().filter(|layer| layer.start > first) {
        let coprime = (first..layer.start).filter(|&j| orders[j] != orders[layer.start]);
        let coprime: Vec<&Exponents> = coprime.map(|j| &images[j - first]).collect();
        if coprime.iter().all(|image| depth_of(&image[layer.clone()]).is_none()) {
            continue;
        }
        let conjugator = conjugator_into_complement(group, layer, &coprime, ctx)?;
        for image in images.iter_mut() {
            ctx.checkpoint()?;
            *image = group.conj(image, &conjugator);
        }
        total = group.mul(&total, &conjugator);
    }
    Ok(total)
}

/// The m in `layer` that clears the elements' exponents t there: conjugation by m turns t into t + m − m·A.
fn conjugator_into_complement(
    group: &Solvable,
    layer: &Range<usize>,
    elements: &[&Exponents],
    ctx: &Context,
) -> Run<Exponents> {
    let field = Field::new(group.relative_orders()[layer.start]);
    let mut equations = Subspace::zero(field, layer.len() + 1);
    for x in elements {
        ctx.checkpoint()?;
        let rows = layer.clone().map(|j| group.conj(&group.generator(j), x)[layer.clone()].to_vec());
        let mut system = &Matrix::from_rows(field, layer.len(), rows) - &Matrix::identity(field, layer.len());
        system.push_row(&x[layer.clone()]);
        equations.insert_rows(&system.transpose());
    }
    let mut conjugator = group.identity();
    conjugator[layer.clone()].copy_from_slice(&equations.solution().expect("coprime complements are conjugate"));
    Ok(conjugator)
}
