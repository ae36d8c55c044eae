//! A complement H to the normal part, and its listed form.

use super::{NormalPart, Split, schreier};
use crate::group::solvable::Solvable;
use crate::group::{Element, GroupOps, ListedGroup, Listing, Orbit, Word};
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
    /// A spanning tree of the Cayley graph on those.
    pub(super) tree: Orbit<u32>,
}

impl ListedComplement {
    pub(super) fn new(group: ListedGroup, generators: Vec<u32>, ctx: &Context) -> Run<Self> {
        Ok(Self { tree: Orbit::new([0], &generators, |&x, &s| group.mul(x, s), ctx)?, group, generators })
    }

    /// The element of the whole group with this number.
    pub(super) fn element(&self, split: &Split, number: u32) -> Element {
        self.word(number).evaluate(split.group(), &split.complement.generators)
    }

    pub(super) fn word(&self, number: u32) -> Word {
        let place = self.tree.place(&number).expect("the generators reach every element");
        self.tree.path(place).into_iter().map(|letter| (letter, 1)).collect()
    }
}

impl<'a> NormalPart<'a> {
    /// In a solvable group, the polycyclic generators of the other primes generate a complement.
    pub(in crate::iso) fn split_by_sylow_basis(self) -> Split<'a> {
        let (form, solvable) = (&self.form, self.form.group());
        let generators = self.outer_depths().map(|depth| form.element(&solvable.generator(depth))).collect();
        // An exponent may pass 63 bits, and its halves do not.
        let halves = |(letter, e): (usize, u64)| [e / 2, e / 2, e % 2].map(|part| (letter, part as i64));
        let word = |x| self.outer_exponents(x).into_iter().enumerate().flat_map(halves).collect();
        let projections = self.group.generators().iter().map(word).collect();
        Split { normal: self, complement: Complement { generators, projections } }
    }

    /// Splits the group and lists the complement. The polycyclic route is the faster one, but needs a solvable group.
    pub(in crate::iso) fn split_and_list(self, polycyclic: bool, ctx: &Context) -> Run<(Split<'a>, ListedComplement)> {
        ListedGroup::check_order(&self.index())?;
        if !(polycyclic && self.is_in_solvable_group()) {
            let (complement, listed) = schreier::complement(&self, ctx)?;
            return Ok((Split { normal: self, complement }, listed));
        }
        let quotient = self.solvable_quotient(ctx)?.to_group();
        let listing = Listing::new(&quotient, ctx)?;
        let generators = quotient.generators().iter().map(|x| listing.index_of(x)).collect();
        Ok((self.split_by_sylow_basis(), ListedComplement::new(listing.listed().clone(), generators, ctx)?))
    }

    /// G/N for a solvable group. Its generators answer to those of [`Self::split_by_sylow_basis`].
    pub(in crate::iso) fn solvable_quotient(&self, ctx: &Context) -> Run<Solvable> {
        let solvable = self.form.group();
        Ok(solvable.quotient(&solvable.hall(|p| self.has_prime(p)), ctx)?.group().clone())
    }

    /// Splits any group over a cyclic N, with no presentation of G/N.
    ///
    /// A Sylow subgroup ⟨c⟩ of N is a direct factor of its centraliser. If that is not the whole group, some g moves c,
    /// and a complement holds just the h for which [g, h] has no part in ⟨c⟩. That is one linear equation for each h.
    pub(in crate::iso) fn split_over_cyclic(self, ctx: &Context) -> Run<Split<'a>> {
        let (group, mut generators) = (self.group, self.group.generators().to_vec());
        for sylow in &self.sylows {
            let (c, modulus) = (self.form.element(&sylow.elements[0]), sylow.modulus());
            let rest = group.factored_order().part(|prime| prime != sylow.prime).value();
            let projector = &rest * rest.modinv(&modulus).expect("the subgroup is a Sylow subgroup");
            let logarithm = |x: &Element| sylow.coordinates(&self.form.exponents(x)).swap_remove(0);
            let mover = generators.iter().find(|g| !group.commute(g, &c)).cloned();
            for h in &mut generators {
                ctx.checkpoint()?;
                let correction = match &mover {
                    None => group.inv(&group.pow_big(h, &projector)),
                    Some(g) => {
                        let slope = logarithm(&group.comm(&c, g)).modinv(&modulus).expect("g fixes no power of c");
                        group.pow_big(&group.comm(g, h), &(&projector * slope))
                    }
                };
                *h = group.mul(h, &correction);
            }
        }
        let projections = (0..generators.len()).map(Word::letter).collect();
        Ok(Split { normal: self, complement: Complement { generators, projections } })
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
