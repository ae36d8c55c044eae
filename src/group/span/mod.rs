//! Subgroups that can write their members as words in their own generators, which is what a homomorphism needs.

mod polycyclic;

use std::fmt::Debug;

use rand::RngExt;

use super::perm::evaluate_word;
use super::{Element, Group, GroupOps, ListedGroup, Orbit, Perm, PermGroup, Representation};
use crate::math::Factored;
use crate::run::{Context, Random, Run};
use polycyclic::PcSpan;

/// The subgroup that a list of generators spans. Each member is a short word in some letters, and each letter is made
/// from the generators.
pub(crate) trait Span: Debug {
    type Member;

    fn size(&self) -> Factored;
    fn spanning_set(&self) -> Vec<Self::Member>;

    /// Whether an element of the whole group is a member.
    fn has(&self, x: &Self::Member) -> bool;

    /// Uniformly distributed.
    fn random_member(&self, rng: &mut Random) -> Self::Member;

    /// The value of each letter in another group, given those of the generators.
    fn letter_values<G: GroupOps>(&self, other: &G, generators: &[G::Element], ctx: &Context) -> Run<Vec<G::Element>>;

    /// The value of a member in another group, from [`Self::letter_values`].
    fn value<G: GroupOps>(&self, x: &Self::Member, other: &G, letters: &[G::Element]) -> G::Element;
}

/// A group that can be the source or the target of a [`super::Homomorphism`].
pub(crate) trait FiniteGroup: GroupOps + Clone + Debug {
    type Span: Span<Member = Self::Element>;

    fn generators(&self) -> &[Self::Element];
    fn size(&self) -> Factored;

    /// The span of [`Self::generators`].
    fn whole(&self, ctx: &Context) -> Run<Self::Span>;
    fn span(&self, generators: &[Self::Element], ctx: &Context) -> Run<Self::Span>;

    /// The subgroup of this order from which `draw` takes random members.
    fn span_of_order(
        &self,
        order: &Factored,
        mut draw: impl FnMut(&mut Random) -> Run<Self::Element>,
        ctx: &Context,
    ) -> Run<Self::Span> {
        let (mut span, mut rng) = (self.span(&[], ctx)?, ctx.rng(0));
        while span.size() != *order {
            let larger = self.span(&[span.spanning_set(), vec![draw(&mut rng)?]].concat(), ctx)?;
            if larger.size() != span.size() {
                span = larger;
            }
        }
        Ok(span)
    }
}

impl Span for PermGroup {
    type Member = Perm;

    fn size(&self) -> Factored {
        self.order()
    }

    fn spanning_set(&self) -> Vec<Perm> {
        self.generators().to_vec()
    }

    fn has(&self, x: &Perm) -> bool {
        self.contains(x)
    }

    fn random_member(&self, rng: &mut Random) -> Perm {
        self.random_element(rng)
    }

    fn letter_values<G: GroupOps>(&self, other: &G, generators: &[G::Element], ctx: &Context) -> Run<Vec<G::Element>> {
        self.chain().letter_values(other, generators, ctx)
    }

    fn value<G: GroupOps>(&self, x: &Perm, other: &G, letters: &[G::Element]) -> G::Element {
        evaluate_word(other, letters, &self.chain().word_of(x))
    }
}

impl FiniteGroup for PermGroup {
    type Span = Self;

    fn generators(&self) -> &[Perm] {
        self.generators()
    }

    fn size(&self) -> Factored {
        self.order()
    }

    fn whole(&self, _: &Context) -> Run<Self> {
        Ok(self.clone())
    }

    fn span(&self, generators: &[Perm], ctx: &Context) -> Run<Self> {
        self.subgroup(generators.to_vec(), ctx)
    }

    fn span_of_order(&self, order: &Factored, draw: impl FnMut(&mut Random) -> Run<Perm>, ctx: &Context) -> Run<Self> {
        self.subgroup_of_order(order, draw, ctx)
    }
}

/// A subgroup of a listed group, as a spanning tree of its Cayley graph. Its letters are its generators.
#[derive(Debug)]
pub(crate) struct TableSpan {
    generators: Vec<u32>,
    pub tree: Orbit<u32>,
}

impl TableSpan {
    fn new(group: &ListedGroup, generators: Vec<u32>, ctx: &Context) -> Run<Self> {
        Ok(Self { tree: Orbit::new([0], &generators, |&x, &s| group.mul(x, s), ctx)?, generators })
    }
}

impl Span for TableSpan {
    type Member = u32;

    fn size(&self) -> Factored {
        Factored::of(self.tree.len() as u64)
    }

    fn spanning_set(&self) -> Vec<u32> {
        self.generators.clone()
    }

    fn has(&self, x: &u32) -> bool {
        self.tree.place(x).is_some()
    }

    fn random_member(&self, rng: &mut Random) -> u32 {
        *self.tree.point(rng.random_range(0..self.tree.len()))
    }

    fn letter_values<G: GroupOps>(&self, _: &G, generators: &[G::Element], _: &Context) -> Run<Vec<G::Element>> {
        Ok(generators.to_vec())
    }

    fn value<G: GroupOps>(&self, x: &u32, other: &G, letters: &[G::Element]) -> G::Element {
        self.tree.transversal(other, letters, self.tree.place(x).expect("the element is a member"))
    }
}

/// A subgroup of a [`Group`] of the same kind.
#[derive(Debug)]
pub(crate) enum AnySpan {
    Table(TableSpan),
    Permutation(PermGroup),
    Polycyclic(PcSpan),
}

impl Span for AnySpan {
    type Member = Element;

    fn size(&self) -> Factored {
        match self {
            Self::Table(span) => span.size(),
            Self::Permutation(span) => span.order(),
            Self::Polycyclic(span) => span.size(),
        }
    }

    fn spanning_set(&self) -> Vec<Element> {
        match self {
            Self::Table(span) => span.spanning_set().into_iter().map(Element::Index).collect(),
            Self::Permutation(span) => span.spanning_set().into_iter().map(Element::Perm).collect(),
            Self::Polycyclic(span) => span.spanning_set().into_iter().map(Element::Exponents).collect(),
        }
    }

    fn has(&self, x: &Element) -> bool {
        match self {
            Self::Table(span) => span.has(&x.index()),
            Self::Permutation(span) => span.has(x.perm()),
            Self::Polycyclic(span) => span.has(x.exponents()),
        }
    }

    fn random_member(&self, rng: &mut Random) -> Element {
        match self {
            Self::Table(span) => Element::Index(span.random_member(rng)),
            Self::Permutation(span) => Element::Perm(span.random_member(rng)),
            Self::Polycyclic(span) => Element::Exponents(span.random_member(rng)),
        }
    }

    fn letter_values<G: GroupOps>(&self, other: &G, generators: &[G::Element], ctx: &Context) -> Run<Vec<G::Element>> {
        match self {
            Self::Table(span) => span.letter_values(other, generators, ctx),
            Self::Permutation(span) => span.letter_values(other, generators, ctx),
            Self::Polycyclic(span) => span.letter_values(other, generators, ctx),
        }
    }

    fn value<G: GroupOps>(&self, x: &Element, other: &G, letters: &[G::Element]) -> G::Element {
        match self {
            Self::Table(span) => span.value(&x.index(), other, letters),
            Self::Permutation(span) => span.value(x.perm(), other, letters),
            Self::Polycyclic(span) => span.value(x.exponents(), other, letters),
        }
    }
}

impl FiniteGroup for Group {
    type Span = AnySpan;

    fn generators(&self) -> &[Element] {
        self.generators()
    }

    fn size(&self) -> Factored {
        self.factored_order().clone()
    }

    fn whole(&self, ctx: &Context) -> Run<AnySpan> {
        match self.representation() {
            Representation::Table(_) => self.span(self.generators(), ctx),
            Representation::Permutation(group) => Ok(AnySpan::Permutation(group.clone())),
            Representation::Polycyclic(group) => Ok(AnySpan::Polycyclic(PcSpan::whole(group))),
        }
    }

    fn span(&self, generators: &[Element], ctx: &Context) -> Run<AnySpan> {
        let each = generators.iter();
        Ok(match self.representation() {
            Representation::Table(group) => {
                AnySpan::Table(TableSpan::new(group, each.map(Element::index).collect(), ctx)?)
            }
            Representation::Permutation(group) => {
                AnySpan::Permutation(group.subgroup(each.map(|x| x.perm().clone()).collect(), ctx)?)
            }
            Representation::Polycyclic(group) => {
                AnySpan::Polycyclic(PcSpan::new(group, each.map(|x| x.exponents().clone()).collect(), ctx)?)
            }
        })
    }
}
