//! Getting at the elements of a group.

use rand::RngExt;

use super::{Element, build};
use crate::group::{self, Group, GroupOps, Listing, Perm, Refusal, Representation, refuse};
use crate::run::{Context, Run};

impl Group {
    /// The generators that the group was given; for a table, a small generating set.
    pub fn gens(&self) -> Vec<Element> {
        self.all_typed(self.generators())
    }

    /// The identity.
    pub fn one(&self) -> Element {
        self.typed(self.identity())
    }

    /// The element that the group's file would write like this. Costs one test of membership.
    ///
    /// # Errors
    /// Says why the text is not an element of the group.
    pub fn element(&self, text: &str) -> Result<Element, Refusal> {
        Ok(self.typed(self.parse_element(text)?))
    }

    /// The product of some of [`Self::gens`], each by its number from 0 and with an exponent.
    ///
    /// # Errors
    /// If there is no such generator.
    pub fn word(&self, syllables: &[(usize, i64)]) -> Result<Element, Refusal> {
        syllables.iter().try_fold(self.one(), |product, &(number, exponent)| match self.generators().get(number) {
            Some(generator) => product.try_mul(&self.typed(generator.clone()).pow(exponent)),
            None => refuse!("there is no generator {number}: the group has {}", self.generators().len()),
        })
    }

    /// The element of a permutation group with these images, as [`crate::permutation_group`] takes them. Costs one sift
    /// through the stabiliser chain.
    ///
    /// # Errors
    /// If it is not a member.
    pub fn permutation(&self, images: &[u32]) -> Result<Element, Refusal> {
        let (Representation::Permutation(group), true) = (self.representation(), self.is_of_permutations()) else {
            refuse!("the group is not given by permutations");
        };
        let padded = build::permutation(images)?.padded(group.degree());
        let (own, beyond) = padded.images().split_at(group.degree());
        let fixes_the_rest = beyond.iter().copied().eq(own.len() as u32..padded.degree() as u32);
        self.member(Perm::from_images(own.to_vec()).filter(|_| fixes_the_rest), "permutation")
    }

    /// The element of a matrix group with these rows, as [`crate::matrix_group`] takes them. Costs one product with
    /// each vector that the group permutes.
    ///
    /// # Errors
    /// If it is not a member.
    pub fn matrix(&self, rows: &[impl AsRef<[i64]>]) -> Result<Element, Refusal> {
        let Some(action) = self.spelling().matrices() else { refuse!("the group is not given by matrices") };
        let matrix = build::matrix(&action.ring, rows)?;
        self.member((matrix.len() == action.dimension).then(|| action.permutation(&matrix)).flatten(), "matrix")
    }

    /// The element of a table that has this row, counted from 0.
    ///
    /// # Errors
    /// If there is no such row.
    pub fn row(&self, row: usize) -> Result<Element, Refusal> {
        let Some(rows) = self.spelling().file_order() else { refuse!("the group is not given by a table") };
        let Some(&index) = rows.get(row) else { refuse!("there is no row {row}: the table has {}", rows.len()) };
        Ok(self.typed(group::Element::Index(index)))
    }

    /// Whether [`Self::adopt`] would take the element.
    pub fn contains(&self, x: &Element) -> bool {
        self.value_of(x).is_ok()
    }

    /// The same permutation or matrix, as an element of this group. Other kinds of element belong to their own group
    /// alone, and move along homomorphisms. Costs one test of membership, unless the element is this group's already.
    ///
    /// # Errors
    /// If it is not a member.
    pub fn adopt(&self, x: &Element) -> Result<Element, Refusal> {
        if self.is_same(&x.group) {
            return Ok(x.clone());
        }
        // By their labels, since two files may count their points differently.
        if self.is_of_permutations() && x.group.is_of_permutations() {
            return self.element(&x.group.spell(&x.value));
        }
        let ring = |group: &Group| group.spelling().matrices().map(|it| (it.ring.characteristic(), it.ring.degree()));
        match x.as_matrix() {
            Some(rows) if ring(self) == ring(&x.group) => self.matrix(&rows),
            _ => refuse!("{x} is an element of another group"),
        }
    }

    /// Independent, uniformly distributed elements without end. They depend on the context's seed alone. Each costs at
    /// most O(log |G|) products.
    pub fn random_elements(&self, ctx: &Context) -> impl Iterator<Item = Element> + use<> {
        let (group, mut rng) = (self.clone(), ctx.rng(0));
        std::iter::repeat_with(move || {
            group.typed(match group.representation() {
                Representation::Table(table) => group::Element::Index(rng.random_range(table.elements())),
                Representation::Permutation(permutations) => {
                    group::Element::Perm(permutations.random_element(&mut rng))
                }
                Representation::Polycyclic(pc) => {
                    group::Element::Exponents(pc.relative_orders().iter().map(|&p| rng.random_range(0..p)).collect())
                }
            })
        })
    }

    /// Every element, the identity first. Costs O(|G|) time and memory before the first.
    ///
    /// # Errors
    /// [`crate::Stop::TooLarge`] past 2²² elements, or as the context demands.
    pub fn elements(&self, ctx: &Context) -> Run<impl ExactSizeIterator<Item = Element> + use<>> {
        let listing = Listing::new(self, ctx)?;
        Ok(listing.listed().elements().map(move |index| listing.source().typed(listing.element(index))))
    }

    pub(super) fn typed(&self, value: group::Element) -> Element {
        Element { group: self.clone(), value }
    }

    pub(super) fn all_typed(&self, values: &[group::Element]) -> Vec<Element> {
        values.iter().map(|value| self.typed(value.clone())).collect()
    }

    pub(super) fn value_of(&self, x: &Element) -> Result<group::Element, Refusal> {
        Ok(self.adopt(x)?.value)
    }

    pub(super) fn values_of(&self, elements: &[Element]) -> Result<Vec<group::Element>, Refusal> {
        elements.iter().map(|x| self.value_of(x)).collect()
    }

    /// A matrix group is held as permutations too, but those are not the user's.
    pub(super) fn is_of_permutations(&self) -> bool {
        matches!(self.representation(), Representation::Permutation(_)) && self.spelling().is_cycles()
    }

    fn member(&self, candidate: Option<Perm>, kind: &str) -> Result<Element, Refusal> {
        match candidate.map(group::Element::Perm).filter(|x| self.representation().contains(x)) {
            Some(value) => Ok(self.typed(value)),
            None => refuse!("the {kind} is not in the group"),
        }
    }
}
