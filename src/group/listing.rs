//! The listed form of any group that is small enough, with maps both ways.

use std::sync::Arc;

use super::{Element, Group, ListedGroup, Representation};
use crate::run::{Context, Run};

#[derive(Clone, Debug)]
pub(crate) struct Listing {
    source: Group,
    listed: Arc<ListedGroup>,
}

impl Listing {
    /// Fails at once with `Stop::TooLarge` past [`super::MAX_LISTED`].
    pub(crate) fn new(source: &Group, ctx: &Context) -> Run<Self> {
        ListedGroup::check_order(source.factored_order())?;
        let listed = match source.representation() {
            Representation::Table(table) => Arc::clone(table),
            Representation::Permutation(group) => Arc::new(group.list(ctx)?),
            Representation::Polycyclic(group) => Arc::new(group.list(ctx)?),
        };
        Ok(Self { source: source.clone(), listed })
    }

    pub(crate) fn source(&self) -> &Group {
        &self.source
    }

    pub(crate) fn listed(&self) -> &ListedGroup {
        &self.listed
    }

    pub(crate) fn element(&self, index: u32) -> Element {
        match self.source.representation() {
            Representation::Table(_) => Element::Index(index),
            Representation::Permutation(group) => Element::Perm(group.element_at(index)),
            Representation::Polycyclic(group) => Element::Exponents(group.element_at(index)),
        }
    }

    /// The number of a member of the source group.
    pub(crate) fn index_of(&self, element: &Element) -> u32 {
        match self.source.representation() {
            Representation::Table(_) => element.index(),
            Representation::Permutation(group) => group.index_of(element.perm()),
            Representation::Polycyclic(group) => group.index_of(element.exponents()),
        }
    }

    pub(crate) fn spell(&self, index: u32) -> String {
        self.source.spell(&self.element(index))
    }

    /// Where the source's generators go under a map between numbers into `target`.
    pub(crate) fn generator_images(&self, target: &Self, map: impl Fn(u32) -> u32) -> Vec<Element> {
        self.source.generators().iter().map(|generator| target.element(map(self.index_of(generator)))).collect()
    }
}
