//! Tables, permutation groups and polycyclic groups; subgroups and quotients.

pub(crate) mod checked;
mod classes;
pub(crate) mod construct;
pub(crate) mod convert;
mod homomorphism;
pub(crate) mod limits;
mod listed;
mod listing;
pub(crate) mod matrix;
mod ops;
pub(crate) mod orbit;
pub(crate) mod p_quotient;
pub(crate) mod pc;
pub(crate) mod perm;
pub(crate) mod presentation;
mod random;
mod refusal;
mod representation;
pub(crate) mod solvable;
pub(crate) mod span;
pub(crate) mod spelling;
mod subgroup;
pub(crate) mod table;
#[cfg(test)]
mod tests;
mod trace;
mod word;

use std::sync::Arc;

use num_bigint::BigUint;

pub(crate) use classes::{Classes, Conjugations, Powers};
pub(crate) use homomorphism::Homomorphism;
pub(crate) use listed::{ListedGroup, MAX_LISTED};
pub(crate) use listing::Listing;
pub(crate) use ops::GroupOps;
pub(crate) use orbit::Orbit;
pub(crate) use pc::{Exponents, PcGroup};
pub(crate) use perm::{Perm, PermGroup};
pub(crate) use presentation::Presentation;
pub(crate) use random::ProductReplacement;
pub use refusal::Refusal;
pub(crate) use refusal::{Built, refuse};
pub(crate) use representation::{Element, Representation};
pub(crate) use spelling::Spelling;
pub(crate) use subgroup::{Cosets, Subgroup};
pub(crate) use word::{Program, Word};

use crate::math::Factored;

/// A finite group as it was read, with its file's names for the elements.
///
/// Clones are cheap. A group caches no structure, so every computation on it starts cold.
#[derive(Clone, Debug)]
pub struct Group(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    representation: Representation,
    spelling: Arc<dyn Spelling>,
    generators: Vec<Element>,
    order: Factored,
}

impl Group {
    pub(crate) fn new(representation: Representation, spelling: Arc<dyn Spelling>) -> Self {
        let (generators, order) = (representation.generators(), representation.order());
        Self(Arc::new(Parts { representation, spelling, generators, order }))
    }

    /// From a table that passed [`table::validate`], with its labels in file order.
    pub(crate) fn from_table(table: table::ValidTable, labels: Vec<String>) -> Self {
        let spelling = spelling::Labels::new(labels, table.identity);
        Self::new(Representation::Table(Arc::new(table.group)), Arc::new(spelling))
    }

    /// With elements labelled from 1.
    pub(crate) fn from_listed(group: ListedGroup) -> Self {
        let labels = (1..=group.order()).map(|label| label.to_string()).collect();
        Self::from_table(table::ValidTable { group, identity: 0 }, labels)
    }

    /// With points counted from 1.
    pub(crate) fn from_permutations(group: PermGroup) -> Self {
        Self::new(Representation::Permutation(group), Arc::new(spelling::Cycles { first_point: 1 }))
    }

    /// With generators f1, f2 and so on.
    pub(crate) fn from_polycyclic(group: PcGroup) -> Self {
        let spelling = spelling::CollectedWords::numbered(group.length());
        Self::new(Representation::Polycyclic(group), Arc::new(spelling))
    }

    /// Whether one is a clone of the other.
    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// The number of elements.
    pub fn order(&self) -> BigUint {
        self.0.order.value()
    }

    /// Whether one is a clone of the other.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub(crate) fn factored_order(&self) -> &Factored {
        &self.0.order
    }

    /// The order, if the group is small enough to list.
    pub(crate) fn listed_order(&self) -> Option<usize> {
        ListedGroup::check_order(&self.0.order).ok()
    }

    pub(crate) fn representation(&self) -> &Representation {
        &self.0.representation
    }

    pub(crate) fn spelling(&self) -> &Arc<dyn Spelling> {
        &self.0.spelling
    }

    /// Those that the file gave; for a table, a small generating set.
    pub(crate) fn generators(&self) -> &[Element] {
        &self.0.generators
    }

    /// For a polycyclic group whose products are collected on other generators: the copy on those, where products are
    /// far quicker, and `elements` there.
    pub(crate) fn collecting_copy(&self, elements: &[Element]) -> Option<(Self, Vec<Element>)> {
        let Representation::Polycyclic(group) = self.representation() else { return None };
        let rebased = Some(group.rebased()).filter(|rebased| rebased.is_changed())?;
        let elements = elements.iter().map(|x| Element::Exponents(rebased.inward(x.exponents()))).collect();
        Some((Self::from_polycyclic(PcGroup::from_collector(Arc::clone(rebased.collector()))), elements))
    }

    pub(crate) fn is_abelian(&self) -> bool {
        self.all_commute(self.generators().iter())
    }

    /// The element as the group's file would write it. This is the user's text: make it printable before showing it.
    pub(crate) fn spell(&self, element: &Element) -> String {
        self.0.spelling.spell(self.representation(), element)
    }

    /// The name that the file gave to one of [`Self::generators`].
    pub(crate) fn spell_generator(&self, number: usize) -> String {
        self.0.spelling.spell_generator(self.representation(), number, &self.generators()[number])
    }

    pub(crate) fn parse_element(&self, text: &str) -> Result<Element, String> {
        let element = self.0.spelling.parse(self.representation(), text)?;
        if self.representation().contains(&element) { Ok(element) } else { Err(format!("{text} is not in the group")) }
    }
}

impl GroupOps for Group {
    type Element = Element;

    fn identity(&self) -> Element {
        match self.representation() {
            Representation::Table(_) => Element::Index(0),
            Representation::Permutation(group) => Element::Perm(group.identity()),
            Representation::Polycyclic(group) => Element::Exponents(group.identity()),
        }
    }

    fn mul(&self, x: &Element, y: &Element) -> Element {
        match self.representation() {
            Representation::Table(group) => Element::Index(ListedGroup::mul(group, x.index(), y.index())),
            Representation::Permutation(_) => Element::Perm(x.perm().then(y.perm())),
            Representation::Polycyclic(group) => Element::Exponents(group.mul(x.exponents(), y.exponents())),
        }
    }

    fn mul_assign(&self, x: &mut Element, y: &Element) {
        match (x, self.representation()) {
            (Element::Perm(x), _) => x.follow_with(y.perm()),
            (Element::Exponents(x), Representation::Polycyclic(group)) => group.mul_assign(x, y.exponents()),
            (x, _) => *x = self.mul(x, y),
        }
    }

    fn inv(&self, x: &Element) -> Element {
        match self.representation() {
            Representation::Table(group) => Element::Index(ListedGroup::inv(group, x.index())),
            Representation::Permutation(_) => Element::Perm(x.perm().inverse()),
            Representation::Polycyclic(group) => Element::Exponents(group.inv(x.exponents())),
        }
    }

    fn pow(&self, x: &Element, exponent: u64) -> Element {
        match self.representation() {
            Representation::Table(group) => Element::Index(ListedGroup::pow(group, x.index(), exponent)),
            Representation::Permutation(group) => Element::Perm(group.pow(x.perm(), exponent)),
            Representation::Polycyclic(group) => Element::Exponents(group.pow(x.exponents(), exponent)),
        }
    }

    fn evaluate(&self, elements: &[Element], exponents: &[u64]) -> Element {
        let Representation::Polycyclic(group) = self.representation() else {
            let powers = elements.iter().zip(exponents).filter(|(_, e)| **e != 0).map(|(x, &e)| self.pow(x, e));
            return powers.fold(self.identity(), |product, power| self.mul(&product, &power));
        };
        // All at once, since each single product changes generators there and back.
        let elements: Vec<Exponents> = elements.iter().map(|x| x.exponents().clone()).collect();
        Element::Exponents(group.evaluate(&elements, exponents))
    }
}
