//! Solvable groups of any size, where everything is linear algebra on the layers of a normal series.
//!
//! [`SolvableForm`] turns a [`super::Group`] into a [`Solvable`], with maps both ways. Subgroups are [`Induced`]
//! sequences, and a homomorphism is the list of the generators' images, applied with [`GroupOps::evaluate`].

mod chain;
mod embedding;
mod form;
mod layer;
mod perm_chain;
mod quotient;
mod radical;
mod relations;
mod series;
#[cfg(test)]
pub(crate) mod tests;

use std::ops::Range;
use std::sync::Arc;

pub(crate) use chain::InducedChain;
pub(crate) use embedding::Embedding;
pub(crate) use form::SolvableForm;
pub(crate) use layer::Layer;
pub(crate) use perm_chain::PermChain;
pub(crate) use quotient::SolvableQuotient;
pub(crate) use relations::{cocycle_equations, lift_relations};
pub(crate) use series::SeriesBuilder;

use super::pc::Collector;
pub(crate) use super::pc::Induced;
use super::{Exponents, Group, GroupOps, PcGroup};
use crate::math::Factored;
use crate::run::{Context, Run};

/// A solvable group on a polycyclic sequence with two properties.
///
/// - It runs through a normal series whose factors, the layers, are elementary abelian.
/// - The generators of each prime generate a Sylow subgroup, and these are a Sylow basis. So the generators of any set
///   of primes generate a Hall subgroup.
///
/// Clones are cheap.
#[derive(Clone, Debug)]
pub(crate) struct Solvable {
    collector: Arc<Collector>,
    /// The generators of each layer, from the top down.
    layers: Arc<[Range<usize>]>,
}

impl Solvable {
    /// The number of generators.
    pub(crate) fn len(&self) -> usize {
        self.collector.len()
    }

    pub(crate) fn relative_orders(&self) -> &[u64] {
        self.collector.relative_orders()
    }

    pub(crate) fn order(&self) -> Factored {
        Factored::from_primes(self.relative_orders().iter().copied())
    }

    pub(crate) fn generator(&self, i: usize) -> Exponents {
        self.collector.generator(i)
    }

    pub(crate) fn generators(&self) -> Vec<Exponents> {
        (0..self.len()).map(|i| self.generator(i)).collect()
    }

    /// The pairs i < j of generators that do not commute. Conjugation by i keeps j in its Sylow subgroup.
    pub(crate) fn non_commuting_generators(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        let pairs = (0..self.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
        pairs.filter(|&(i, j)| self.collector.moved_by(j, i).is_some())
    }

    pub(crate) fn is_nilpotent(&self) -> bool {
        self.non_commuting_generators().all(|(i, j)| self.relative_orders()[i] == self.relative_orders()[j])
    }

    pub(crate) fn collector(&self) -> &Arc<Collector> {
        &self.collector
    }

    pub(crate) fn element_order(&self, x: &Exponents) -> Factored {
        Factored::from_primes(self.collector.order_primes(x))
    }

    /// The same group, in which `Element::Exponents(x)` is the element x of this one.
    pub(crate) fn to_group(&self) -> Group {
        Group::from_polycyclic(PcGroup::from_collector(Arc::clone(&self.collector)))
    }

    pub(crate) fn trivial(&self) -> Induced {
        Induced::trivial(&self.collector)
    }

    pub(crate) fn whole(&self) -> Induced {
        self.hall(|_| true)
    }

    /// The Hall subgroup of the Sylow basis for the primes that satisfy `keep`. Its members are generators.
    pub(crate) fn hall(&self, keep: impl Fn(u64) -> bool) -> Induced {
        let kept = (0..self.len()).filter(|&i| keep(self.relative_orders()[i]));
        Induced::from_sequence(&self.collector, kept.map(|i| self.generator(i)))
    }

    pub(crate) fn sylow(&self, prime: u64) -> Induced {
        self.hall(|p| p == prime)
    }

    pub(crate) fn subgroup(&self, elements: impl IntoIterator<Item = Exponents>, ctx: &Context) -> Run<Induced> {
        let mut subgroup = self.trivial();
        subgroup.extend(elements, ctx)?;
        Ok(subgroup)
    }

    pub(crate) fn normal_closure(&self, elements: impl IntoIterator<Item = Exponents>, ctx: &Context) -> Run<Induced> {
        let mut subgroup = self.trivial();
        subgroup.extend_normally(elements, &self.generators(), ctx)?;
        Ok(subgroup)
    }

    /// The commutators of a polycyclic sequence need no normal closure.
    pub(crate) fn derived_subgroup(&self, subgroup: &Induced, ctx: &Context) -> Run<Induced> {
        let pairs = subgroup.members().enumerate().flat_map(|(i, x)| subgroup.members().take(i).map(move |y| (x, y)));
        self.subgroup(pairs.map(|(x, y)| self.comm(x, y)), ctx)
    }

    pub(crate) fn is_normal(&self, subgroup: &Induced, ctx: &Context) -> Run<bool> {
        for y in self.generators() {
            ctx.checkpoint()?;
            if !subgroup.members().all(|x| subgroup.contains(&self.conj(x, &y))) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A subgroup as a group of its own, with maps both ways.
    pub(crate) fn embed(&self, subgroup: &Induced, ctx: &Context) -> Run<Embedding<InducedChain>> {
        let chain = InducedChain::new(&self.collector);
        let embedding = Embedding::generated(chain, &subgroup.generators(), &subgroup.order(), ctx)?;
        Ok(embedding.expect("subgroups of solvable groups are solvable"))
    }
}

impl GroupOps for Solvable {
    type Element = Exponents;

    fn identity(&self) -> Exponents {
        self.collector.identity()
    }

    fn is_identity(&self, x: &Exponents) -> bool {
        self.collector.is_identity(x)
    }

    fn mul(&self, x: &Exponents, y: &Exponents) -> Exponents {
        self.collector.mul(x, y)
    }

    fn inv(&self, x: &Exponents) -> Exponents {
        self.collector.inv(x)
    }

    fn pow(&self, x: &Exponents, exponent: u64) -> Exponents {
        self.collector.pow(x, exponent)
    }

    fn conj(&self, x: &Exponents, y: &Exponents) -> Exponents {
        self.collector.conj(x, y)
    }

    fn comm(&self, x: &Exponents, y: &Exponents) -> Exponents {
        self.collector.comm(x, y)
    }

    fn evaluate(&self, elements: &[Exponents], exponents: &[u64]) -> Exponents {
        self.collector.evaluate(elements, exponents)
    }
}
