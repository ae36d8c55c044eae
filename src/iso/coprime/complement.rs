//! A complement H to the normal part, and its listed form.

use super::words::{Word, WordTree, evaluate};
use super::{NormalPart, Split, schreier};
use crate::group::pc::word_of;
use crate::group::{Element, Group, GroupOps, ListedGroup, Listing};
use crate::run::{Context, Run};

pub(in crate::iso) struct Complement {
    pub generators: Vec<Element>,
    /// Each of the group's own generators modulo N, as a word in `generators`.
    pub(super) projections: Vec<Word>,
}

/// H with its elements numbered.
pub(in crate::iso) struct ListedComplement {
    pub group: ListedGroup,
    /// The number of each of the complement's generators.
    pub generators: Vec<u32>,
    pub(super) words: WordTree,
}

impl ListedComplement {
    pub(super) fn new(group: ListedGroup, generators: Vec<u32>, ctx: &Context) -> Run<Self> {
        Ok(Self { words: WordTree::new(&group, &generators, ctx)?, group, generators })
    }

    /// The element of the whole group with this number.
    pub(super) fn element(&self, split: &Split, number: u32) -> Element {
        evaluate(split.group(), &split.complement.generators, &self.words.word(number))
    }
}

impl<'a> NormalPart<'a> {
    /// In a solvable group, the polycyclic generators of the other primes generate a complement.
    pub(in crate::iso) fn split_by_sylow_basis(self) -> Split<'a> {
        let (form, solvable) = (&self.form, self.form.group());
        let generators = self.outer_depths().map(|depth| form.element(&solvable.generator(depth))).collect();
        let projections = self.group.generators().iter().map(|x| word_of(&self.outer_exponents(x))).collect();
        Split { normal: self, complement: Complement { generators, projections } }
    }

    /// Splits the group and lists the complement. The polycyclic route is the faster one, but needs a solvable group.
    pub(in crate::iso) fn split_and_list(self, polycyclic: bool, ctx: &Context) -> Run<(Split<'a>, ListedComplement)> {
        ListedGroup::check_order(&self.index())?;
        if !(polycyclic && self.is_in_solvable_group()) {
            let (complement, listed) = schreier::complement(&self, ctx)?;
            return Ok((Split { normal: self, complement }, listed));
        }
        let solvable = self.form.group();
        let quotient: Group = solvable.quotient(&solvable.hall(|p| self.has_prime(p)), ctx)?.group().to_group();
        let listing = Listing::new(&quotient, ctx)?;
        let generators = quotient.generators().iter().map(|x| listing.index_of(x)).collect();
        Ok((self.split_by_sylow_basis(), ListedComplement::new(listing.listed().clone(), generators, ctx)?))
    }

    /// The prime q if G/N is an elementary abelian q-group other than 1.
    pub(in crate::iso) fn elementary_abelian_quotient(&self) -> Option<u64> {
        let &[(prime, _)] = self.index().factors() else { return None };
        let solvable = self.form.group();
        let sylow = solvable.sylow(prime);
        let has_prime_exponent = || sylow.members().all(|x| solvable.is_identity(&solvable.pow(x, prime)));
        (sylow.is_abelian() && has_prime_exponent()).then_some(prime)
    }

    /// The exponents of `x` that name its coset of N, in a solvable group.
    pub(super) fn outer_exponents(&self, x: &Element) -> Vec<u64> {
        let exponents = self.form.exponents(x);
        self.outer_depths().map(|depth| exponents[depth]).collect()
    }

    fn outer_depths(&self) -> impl Iterator<Item = usize> {
        let orders = self.form.group().relative_orders();
        (0..orders.len()).filter(|&depth| !self.has_prime(orders[depth]))
    }
}
