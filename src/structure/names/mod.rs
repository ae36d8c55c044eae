//! Readable names. A name is a true description of a group; two groups may share one.

mod families;
mod listed;
mod normal;
mod splitting;

use std::fmt;

use num_bigint::BigUint;

pub(crate) use listed::{name_group, name_quotient, name_subgroup};

use crate::math::{Factored, simple_groups_of_order, superscript};

/// A direct product of an abelian group and of other factors. The default is the trivial group.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Name {
    /// The orders of the cyclic factors, as prime and exponent, in descending order.
    cyclic: Vec<(u64, u32)>,
    /// Sorted, so that the same factors always read the same.
    others: Vec<Factor>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Factor {
    /// Whether the text needs brackets inside a longer name.
    compound: bool,
    text: String,
    is_wreath: bool,
}

impl Name {
    /// The product of cyclic groups of orders p^e.
    pub(crate) fn abelian(prime_powers: impl IntoIterator<Item = (u64, u32)>) -> Self {
        Self::default()
            .times(Self { cyclic: prime_powers.into_iter().filter(|&(_, e)| e > 0).collect(), others: Vec::new() })
    }

    /// A name that is one word, such as `SL(2,3)`.
    pub(crate) fn word(text: impl Into<String>) -> Self {
        Self::factor(text.into(), false)
    }

    /// The non-abelian simple group of this order; `None` if there is none or there are two.
    pub(crate) fn simple(order: &Factored) -> Option<Self> {
        <[_; 1]>::try_from(simple_groups_of_order(order)).ok().map(|[group]| Self::word(group.name))
    }

    /// The direct product.
    pub(crate) fn times(mut self, other: Self) -> Self {
        self.cyclic.extend(other.cyclic);
        self.cyclic.sort_unstable_by(|a, b| b.cmp(a));
        self.others.extend(other.others);
        self.others.sort_unstable();
        self
    }

    /// `N ⋊ H`, a split extension.
    pub(crate) fn semidirect(normal: &Self, complement: &Self) -> Self {
        Self::joined(normal, '⋊', complement)
    }

    /// `N . Q`, an extension that is not known to split.
    pub(crate) fn extension(normal: &Self, quotient: &Self) -> Self {
        Self::joined(normal, '.', quotient)
    }

    /// `A ≀ B`. The product is associative, so one inside another needs no brackets.
    pub(crate) fn wreath(inner: &Self, outer: &Self) -> Self {
        let side = |name: &Self| match &name.others[..] {
            [only] if name.cyclic.is_empty() && only.is_wreath => only.text.clone(),
            _ => name.bracketed(),
        };
        if *inner == Self::default() {
            return outer.clone();
        }
        let text = format!("{} ≀ {}", side(inner), side(outer));
        Self { cyclic: Vec::new(), others: vec![Factor { compound: true, text, is_wreath: true }] }
    }

    /// `A . B . C`, the factors of a normal series from the bottom up.
    pub(crate) fn series(factors: &[Self]) -> Self {
        let factors: Vec<&Self> = factors.iter().filter(|factor| **factor != Self::default()).collect();
        match factors[..] {
            [] => Self::default(),
            [only] => only.clone(),
            _ => Self::factor(factors.iter().map(|factor| factor.bracketed()).collect::<Vec<_>>().join(" . "), true),
        }
    }

    /// `2⁶ : GL(6,2)`, a vector space under a linear group.
    pub(crate) fn affine(space: &str, linear: &str) -> Self {
        Self::factor(format!("{space} : {linear}"), true)
    }

    /// `½(A)`, the even permutations in A.
    pub(crate) fn even_half(whole: &Self) -> Self {
        Self::word(format!("½({whole})"))
    }

    fn joined(normal: &Self, sign: char, top: &Self) -> Self {
        if *normal == Self::default() || *top == Self::default() {
            return normal.clone().times(top.clone());
        }
        Self::factor(format!("{} {sign} {}", normal.bracketed(), top.bracketed()), true)
    }

    fn factor(text: String, compound: bool) -> Self {
        Self { cyclic: Vec::new(), others: vec![Factor { compound, text, is_wreath: false }] }
    }

    /// The text, in brackets unless it is one word or a power of one.
    fn bracketed(&self) -> String {
        let is_compound = self.terms().len() > 1 || matches!(&self.others[..], [only] if only.compound);
        if is_compound { format!("({self})") } else { self.to_string() }
    }

    /// The direct factors, with equal ones gathered into powers.
    fn terms(&self) -> Vec<String> {
        let mut invariants: Vec<BigUint> = Vec::new();
        for same_prime in self.cyclic.chunk_by(|a, b| a.0 == b.0) {
            invariants.resize(invariants.len().max(same_prime.len()), 1u32.into());
            invariants.iter_mut().zip(same_prime).for_each(|(order, &(p, e))| *order *= BigUint::from(p).pow(e));
        }
        let is_alone = invariants.is_empty() && self.others.len() == 1;
        let other = |f: &Factor| if f.compound && !is_alone { format!("({})", f.text) } else { f.text.clone() };
        let words: Vec<String> =
            invariants.iter().map(|n| format!("C{n}")).chain(self.others.iter().map(other)).collect();
        let power = |same: &[String]| match same.len() {
            1 => same[0].clone(),
            count => format!("{}{}", same[0], superscript(count as u64)),
        };
        words.chunk_by(|a, b| a == b).map(power).collect()
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms = self.terms();
        f.pad(&if terms.is_empty() { "1".into() } else { terms.join(" × ") })
    }
}
