//! A subgroup inside its parent, and as a group of its own.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigUint;

use super::Element;
use crate::group::checked::Homomorphism;
use crate::group::span::{AnySpan, FiniteGroup, Span};
use crate::group::{self, Group, GroupOps, Refusal};
use crate::run::{Context, Run};
use crate::structure::subgroup_as_group;

/// A subgroup, whose elements are its parent's. [`Self::embedding`] makes it a [`Group`] of its own.
///
/// Clones are cheap.
#[derive(Clone)]
pub struct Subgroup {
    parent: Group,
    span: Arc<AnySpan>,
}

impl Group {
    /// The subgroup that some elements generate. Costs a stabiliser chain for permutations and matrices, O(l²)
    /// collections for l polycyclic generators, and a product for each element and generator otherwise.
    ///
    /// # Errors
    /// If one of them is not in the group.
    pub fn sub(&self, generators: &[Element], ctx: &Context) -> Result<Subgroup, Refusal> {
        Ok(Subgroup::generated(self, &self.values_of(generators)?, ctx)?)
    }
}

impl Subgroup {
    pub(super) fn generated(parent: &Group, generators: &[group::Element], ctx: &Context) -> Run<Self> {
        Ok(Self::spanned(parent, parent.span(generators, ctx)?))
    }

    pub(super) fn spanned(parent: &Group, span: AnySpan) -> Self {
        Self { parent: parent.clone(), span: Arc::new(span) }
    }

    /// The group that it lies in.
    pub fn parent(&self) -> &Group {
        &self.parent
    }

    /// The number of elements.
    pub fn order(&self) -> BigUint {
        self.span.size().value()
    }

    /// Generators, as elements of the parent.
    pub fn gens(&self) -> Vec<Element> {
        self.parent.all_typed(&self.span.spanning_set())
    }

    /// Whether an element of the parent lies in it. Costs O(log |G|) products at most.
    pub fn contains(&self, x: &Element) -> bool {
        self.parent.value_of(x).is_ok_and(|x| self.span.has(&x))
    }

    /// Whether it is normal in the parent. Costs one [`Self::contains`] for each pair of their generators.
    pub fn is_normal(&self) -> bool {
        let stays =
            |x: &group::Element| self.parent.generators().iter().all(|y| self.span.has(&self.parent.conj(x, y)));
        self.span.spanning_set().iter().all(stays)
    }

    /// The inclusion into the parent. Its [`Homomorphism::domain`] is the subgroup as a [`Group`], whose elements print as
    /// the parent's do. Costs about as much as building that group, and each call builds a new one.
    ///
    /// # Errors
    /// As the context demands.
    pub fn embedding(&self, ctx: &Context) -> Run<Homomorphism> {
        let own = subgroup_as_group(&self.parent, &self.span.spanning_set(), ctx)?;
        let in_parent = |x: &group::Element| match x {
            group::Element::Perm(_) => x.clone(),
            _ => self.parent.parse_element(&own.spell(x)).expect("a subgroup keeps the names of its elements"),
        };
        let images = own.generators().iter().map(in_parent).collect();
        Ok(Homomorphism(group::Homomorphism::new(&own, &self.parent, images, ctx)?))
    }
}

/// Two subgroups are equal if they have the same parent and the same elements.
impl PartialEq for Subgroup {
    fn eq(&self, other: &Self) -> bool {
        self.parent.is_same(&other.parent)
            && self.span.size() == other.span.size()
            && self.span.spanning_set().iter().all(|x| other.span.has(x))
    }
}

impl Eq for Subgroup {}

impl fmt::Debug for Subgroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Subgroup").field("order", &self.order()).field("gens", &self.gens()).finish()
    }
}
