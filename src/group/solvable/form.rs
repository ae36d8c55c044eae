//! The [`Solvable`] of a group as it was read, or of a subgroup of it.

use std::sync::Arc;

use super::chain::{InducedChain, TableChain};
use super::{Embedding, PermChain, Solvable};
use crate::group::pc::Rebased;
use crate::group::{Element, Exponents, Group, PermGroup, Representation};
use crate::run::{Context, Run};

/// A solvable subgroup of a [`Group`] as a [`Solvable`], with maps both ways.
#[derive(Debug)]
pub(crate) struct SolvableForm(Source);

#[derive(Debug)]
enum Source {
    Table(Embedding<TableChain>),
    Permutation(Embedding<PermChain>),
    Polycyclic(Embedding<InducedChain>, Rebased),
}

impl SolvableForm {
    /// `None` if the group is not solvable.
    pub(crate) fn new(group: &Group, ctx: &Context) -> Run<Option<Self>> {
        let Representation::Polycyclic(pc) = group.representation() else {
            return Self::of_subgroup(group, group.generators(), ctx);
        };
        let collector = pc.rebased().collector();
        let generators: Vec<_> = (0..collector.len()).map(|i| collector.generator(i)).collect();
        let embedding = Embedding::generated(InducedChain::new(collector), &generators, group.factored_order(), ctx)?;
        Ok(embedding.map(|embedding| Self(Source::Polycyclic(embedding, pc.rebased().clone()))))
    }

    /// The subgroup that `generators` generate; `None` if it is not solvable.
    pub(crate) fn of_subgroup(group: &Group, generators: &[Element], ctx: &Context) -> Run<Option<Self>> {
        let (order, each) = (group.factored_order(), generators.iter());
        let source = match group.representation() {
            Representation::Table(table) => {
                let generators: Vec<_> = each.map(Element::index).collect();
                Embedding::generated(TableChain::new(table), &generators, order, ctx)?.map(Source::Table)
            }
            Representation::Permutation(ambient) => {
                let chain = PermChain::new(ambient, Arc::new(PermGroup::trivial(ambient.degree())));
                let generators: Vec<_> = each.map(|x| x.perm().clone()).collect();
                Embedding::generated(chain, &generators, order, ctx)?.map(Source::Permutation)
            }
            Representation::Polycyclic(pc) => {
                let generators: Vec<_> = each.map(|x| pc.rebased().inward(x.exponents())).collect();
                let embedding =
                    Embedding::generated(InducedChain::new(pc.rebased().collector()), &generators, order, ctx)?;
                embedding.map(|embedding| Source::Polycyclic(embedding, pc.rebased().clone()))
            }
        };
        Ok(source.map(Self))
    }

    pub(crate) fn group(&self) -> &Solvable {
        match &self.0 {
            Source::Table(embedding) => embedding.group(),
            Source::Permutation(embedding) => embedding.group(),
            Source::Polycyclic(embedding, _) => embedding.group(),
        }
    }

    /// `None` if `x` is outside the subgroup.
    pub(crate) fn try_exponents(&self, x: &Element) -> Option<Exponents> {
        match &self.0 {
            Source::Table(embedding) => embedding.try_exponents(&x.index()),
            Source::Permutation(embedding) => embedding.try_exponents(x.perm()),
            Source::Polycyclic(embedding, rebased) => embedding.try_exponents(&rebased.inward(x.exponents())),
        }
    }

    /// The exponents of a member of the subgroup.
    pub(crate) fn exponents(&self, x: &Element) -> Exponents {
        self.try_exponents(x).expect("the element lies in the subgroup")
    }

    pub(crate) fn element(&self, exponents: &[u64]) -> Element {
        match &self.0 {
            Source::Table(embedding) => Element::Index(embedding.element(exponents)),
            Source::Permutation(embedding) => Element::Perm(embedding.element(exponents)),
            Source::Polycyclic(embedding, rebased) => Element::Exponents(rebased.outward(embedding.element(exponents))),
        }
    }
}

impl From<Embedding<PermChain>> for SolvableForm {
    fn from(embedding: Embedding<PermChain>) -> Self {
        Self(Source::Permutation(embedding))
    }
}
