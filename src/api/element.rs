//! An element that knows its group.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Mul;

use num_bigint::BigUint;

use crate::format::printable;
use crate::group::{self, Group, GroupOps, Refusal, Representation};

/// An element of a [`Group`]. It prints as the group's file would write it.
///
/// Products act from left to right, as in GAP. One costs O(1) in a table, O(degree) for permutations and matrices, and
/// one collection in a polycyclic group. Equal elements have the same group: [`Group::adopt`] moves one to another.
///
/// ```
/// let s4 = groupiso::parse_group("Group((1,2,3,4),(1,2))")?;
/// let (x, y) = (s4.element("(1,2,3)")?, s4.element("(3,4)")?);
/// assert_eq!((&x * &y).to_string(), "(1,2,4,3)");
/// assert_eq!((&x * &y).order(), 4u8.into());
/// assert_eq!(x.pow(-1), x.inv());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Element {
    pub(super) group: Group,
    pub(super) value: group::Element,
}

impl Element {
    /// The group that it belongs to.
    pub fn group(&self) -> &Group {
        &self.group
    }

    /// Whether it is the identity.
    pub fn is_one(&self) -> bool {
        self.group.is_identity(&self.value)
    }

    /// The inverse. Costs about one product.
    #[must_use]
    pub fn inv(&self) -> Self {
        self.group.typed(self.group.inv(&self.value))
    }

    /// A power, in O(log |exponent|) products.
    #[must_use]
    pub fn pow(&self, exponent: i64) -> Self {
        let power = self.group.typed(self.group.pow(&self.value, exponent.unsigned_abs()));
        if exponent < 0 { power.inv() } else { power }
    }

    /// The product, as `*` gives it. It lies in this element's group if that can [`Group::adopt`] the other element, and
    /// otherwise in the other's.
    ///
    /// # Errors
    /// If neither group holds both elements.
    pub fn try_mul(&self, other: &Self) -> Result<Self, Refusal> {
        let within = |group: &Group| Ok(group.typed(group.mul(&group.value_of(self)?, &group.value_of(other)?)));
        within(&self.group).or_else(|_: Refusal| within(&other.group))
    }

    /// by⁻¹ · self · by.
    ///
    /// # Errors
    /// As [`Self::try_mul`].
    pub fn conj(&self, by: &Self) -> Result<Self, Refusal> {
        by.inv().try_mul(&self.try_mul(by)?)
    }

    /// self⁻¹ · other⁻¹ · self · other.
    ///
    /// # Errors
    /// As [`Self::try_mul`].
    pub fn comm(&self, other: &Self) -> Result<Self, Refusal> {
        self.inv().try_mul(&self.conj(other)?)
    }

    /// The least positive power that is the identity. Costs O(log |G|) products for each prime of |G|, and about one
    /// product for a permutation or a matrix.
    pub fn order(&self) -> BigUint {
        if let group::Element::Perm(perm) = &self.value {
            return perm.order().value();
        }
        let (group, size, mut order) = (&self.group, self.group.factored_order(), BigUint::from(1u8));
        for prime in size.primes() {
            let mut part = group.pow_big(&self.value, &size.part(|p| p != prime).value());
            while !group.is_identity(&part) {
                (part, order) = (group.pow(&part, prime), order * prime);
            }
        }
        order
    }

    /// In a permutation group, the images of the points, all counted from 0.
    pub fn as_permutation(&self) -> Option<&[u32]> {
        self.group.is_of_permutations().then(|| self.value.perm().images())
    }

    /// In a matrix group, its rows, with entries as [`crate::Scalars`] describes them.
    pub fn as_matrix(&self) -> Option<Vec<Vec<i64>>> {
        Some(self.group.spelling().matrices()?.matrix(self.value.perm()))
    }

    /// In a polycyclic group with prime relative orders, the exponent of each generator in its collected word.
    pub fn as_exponents(&self) -> Option<&[u64]> {
        matches!(self.group.representation(), Representation::Polycyclic(_)).then(|| &self.value.exponents()[..])
    }

    /// In a table, its row, counted from 0. Costs O(n).
    pub fn as_row(&self) -> Option<usize> {
        self.group.spelling().file_order()?.iter().position(|&x| x == self.value.index())
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        self.group.is_same(&other.group) && self.value == other.value
    }
}

impl Eq for Element {}

impl Hash for Element {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&printable(&self.group.spell(&self.value)))
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

macro_rules! products {
    ($($left:ty, $right:ty;)*) => {$(
        impl Mul<$right> for $left {
            type Output = Element;

            /// # Panics
            /// Where [`Element::try_mul`] gives an error.
            #[track_caller]
            fn mul(self, other: $right) -> Element {
                self.try_mul(&other).expect("a product needs two elements of one group")
            }
        }
    )*};
}

products! { Element, Element; Element, &Element; &Element, Element; &Element, &Element; }
