//! The three kinds of group, and their elements.

use std::sync::Arc;

use super::{Exponents, ListedGroup, PcGroup, Perm, PermGroup, Subgroup};
use crate::math::Factored;
use crate::run::{Context, Run};

#[derive(Clone, Debug)]
pub(crate) enum Representation {
    /// A multiplication table, or the coset table of a presentation.
    Table(Arc<ListedGroup>),
    Permutation(PermGroup),
    Polycyclic(PcGroup),
}

/// An element of a [`Representation`] of the same kind. The accessors are for callers that know the kind.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Element {
    Index(u32),
    Perm(Perm),
    Exponents(Exponents),
}

impl Element {
    pub(crate) fn index(&self) -> u32 {
        let Self::Index(index) = self else { unreachable!("an element of a table is an index") };
        *index
    }

    pub(crate) fn perm(&self) -> &Perm {
        let Self::Perm(perm) = self else { unreachable!("an element of a permutation group is a permutation") };
        perm
    }

    pub(crate) fn exponents(&self) -> &Exponents {
        let Self::Exponents(exponents) = self else { unreachable!("a polycyclic element is its exponents") };
        exponents
    }
}

impl Representation {
    pub(super) fn generators(&self) -> Vec<Element> {
        match self {
            Self::Table(group) => group.generators().iter().copied().map(Element::Index).collect(),
            Self::Permutation(group) => group.generators().iter().cloned().map(Element::Perm).collect(),
            Self::Polycyclic(group) => (0..group.length()).map(|i| Element::Exponents(group.generator(i))).collect(),
        }
    }

    pub(super) fn order(&self) -> Factored {
        match self {
            Self::Table(group) => group.factored_order(),
            Self::Permutation(group) => group.order(),
            Self::Polycyclic(group) => group.order(),
        }
    }

    pub(crate) fn contains(&self, element: &Element) -> bool {
        match (self, element) {
            (Self::Table(group), Element::Index(index)) => (*index as usize) < group.order(),
            (Self::Permutation(group), Element::Perm(perm)) => group.contains(perm),
            (Self::Polycyclic(group), Element::Exponents(exponents)) => {
                exponents.len() == group.length() && exponents.iter().zip(group.relative_orders()).all(|(e, p)| e < p)
            }
            _ => false,
        }
    }

    /// The order of the subgroup that some members generate.
    pub(crate) fn generated_order(&self, elements: &[Element], ctx: &Context) -> Run<Factored> {
        let each = elements.iter();
        Ok(match self {
            Self::Table(group) => {
                Factored::of(Subgroup::generated(group, each.map(Element::index), ctx)?.order() as u64)
            }
            Self::Permutation(group) => group.subgroup(each.map(|x| x.perm().clone()).collect(), ctx)?.order(),
            Self::Polycyclic(group) => {
                group.generated_order(&each.map(|x| x.exponents().clone()).collect::<Vec<_>>(), ctx)?
            }
        })
    }
}
