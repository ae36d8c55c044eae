//! Groups given by a consistent polycyclic presentation on a composition series, which need not be normal.

mod bilinear;
mod change;
mod characteristic;
mod collector;
mod induced;
mod list;
mod rebased;

use std::sync::Arc;

pub(crate) use change::SequenceChange;
pub(crate) use characteristic::{Weight, characteristic_series, few_generators};
pub(crate) use collector::{Collector, SparseExponents, depth_of, sparse};
pub(crate) use induced::Induced;
pub(crate) use rebased::{Rebased, prime_part};

use super::GroupOps;
use super::word::Syllable;
use crate::math::Factored;
use crate::run::{Context, Run};

/// The collected word f1^e1 ⋯ fl^el, with each exponent below its relative order.
pub(crate) type Exponents = Vec<u64>;

/// Pairs of a generator's number, from 0, and any exponent.
pub(crate) type PcWord = Vec<Syllable>;

/// A relation between generators i < j. Its word may only use generators after i.
#[derive(Clone, Debug)]
pub(crate) enum PcRelation {
    /// f_i raised to its relative order.
    Power { i: usize, word: PcWord },
    /// f_i⁻¹ f_j f_i.
    Conjugate { j: usize, i: usize, word: PcWord },
    /// f_j⁻¹ f_i⁻¹ f_j f_i.
    Commutator { j: usize, i: usize, word: PcWord },
}

#[derive(Clone, Debug)]
pub(crate) struct PcGroup {
    powers: Vec<PcWord>,
    /// `conjugates[i][j]` is f_j conjugated by f_i, for j > i; `None` where no relation was given.
    conjugates: Vec<Vec<Option<PcWord>>>,
    rebased: Rebased,
}

impl PcGroup {
    /// Omitted powers are trivial and omitted pairs commute. The inner error says why this is no consistent
    /// presentation, calling the generators f1, f2 and so on.
    pub(crate) fn new(relative_orders: Vec<u64>, relations: &[PcRelation], ctx: &Context) -> Run<Result<Self, String>> {
        let length = relative_orders.len();
        if let Some(order) = relative_orders.iter().find(|&&p| !crate::math::is_prime(p)) {
            return Ok(Err(format!("the relative order {order} is not a prime")));
        }
        let mut by_level = vec![Vec::new(); length];
        for relation in relations {
            let (i, j, word) = match relation {
                PcRelation::Power { i, word } => (*i, None, word),
                PcRelation::Conjugate { j, i, word } | PcRelation::Commutator { j, i, word } => (*i, Some(*j), word),
            };
            if i >= length || !word.iter().map(|&(g, _)| g).chain(j).all(|g| i < g && g < length) {
                return Ok(Err(format!("a relation for f{} must use later generators only", i + 1)));
            }
            by_level[i].push(relation);
        }
        let (powers, conjugates) = (vec![Vec::new(); length], vec![vec![None; length]; length]);
        let mut group = Self { powers, conjugates, rebased: Rebased::new(relative_orders) };
        for (level, relations) in by_level.iter().enumerate().rev() {
            relations.iter().for_each(|relation| group.impose(relation));
            let conjugate = |j: usize| {
                ctx.checkpoint()?;
                Ok(group.collect_inward(group.conjugate_word(j, level).map_or(&[(j, 1)], |word| word)))
            };
            let conjugates = (level + 1..length).map(conjugate).collect::<Run<_>>()?;
            if !group.rebased.extend(level, &group.collect_inward(&group.powers[level]), conjugates, ctx)? {
                return Ok(Err(format!("the polycyclic presentation is not consistent at f{}", level + 1)));
            }
        }
        Ok(Ok(group))
    }

    /// The group that a consistent collector multiplies in, on the same generators.
    pub(crate) fn from_collector(collector: Arc<Collector>) -> Self {
        let length = collector.len();
        let signed =
            |word: &SparseExponents| -> PcWord { word.iter().flat_map(|&(i, e)| signed_syllables(i, e)).collect() };
        let conjugates = |i| (0..length).map(|j| collector.moved_by(j, i).map(signed)).collect();
        Self {
            powers: (0..length).map(|i| signed(&sparse(&collector.power_relation(i)))).collect(),
            conjugates: (0..length).map(conjugates).collect(),
            rebased: Rebased::unchanged(collector),
        }
    }

    /// The number of generators.
    pub(crate) fn length(&self) -> usize {
        self.powers.len()
    }

    pub(crate) fn relative_orders(&self) -> &[u64] {
        self.rebased.given_orders()
    }

    pub(crate) fn order(&self) -> Factored {
        Factored::from_primes(self.relative_orders().iter().copied())
    }

    pub(crate) fn generator(&self, i: usize) -> Exponents {
        self.rebased.collector().generator(i)
    }

    /// f_i raised to its relative order.
    pub(crate) fn power(&self, i: usize) -> Exponents {
        self.collect(&self.powers[i])
    }

    /// f_j conjugated by f_i, for i < j.
    pub(crate) fn conjugate(&self, j: usize, i: usize) -> Exponents {
        self.conjugate_word(j, i).map_or_else(|| self.generator(j), |word| self.collect(word))
    }

    /// The word that was given for [`Self::power`].
    pub(crate) fn power_word(&self, i: usize) -> &PcWord {
        &self.powers[i]
    }

    /// The word that was given for [`Self::conjugate`]; `None` where the two commute for lack of a relation.
    pub(crate) fn conjugate_word(&self, j: usize, i: usize) -> Option<&PcWord> {
        self.conjugates[i][j].as_ref()
    }

    pub(crate) fn collect(&self, word: &[(usize, i64)]) -> Exponents {
        self.as_collected(word).unwrap_or_else(|| self.rebased.outward(self.collect_inward(word)))
    }

    fn is_collected(&self, word: &[(usize, i64)]) -> bool {
        let in_range = |&(i, e): &(usize, i64)| u64::try_from(e).is_ok_and(|e| e < self.relative_orders()[i]);
        word.is_sorted_by(|x, y| x.0 < y.0) && word.iter().all(in_range)
    }

    /// The exponents of a word that needs no collection.
    fn as_collected(&self, word: &[(usize, i64)]) -> Option<Exponents> {
        self.is_collected(word).then(|| {
            let mut product = self.identity();
            word.iter().for_each(|&(i, e)| product[i] = e.unsigned_abs());
            product
        })
    }

    fn collect_inward(&self, word: &[(usize, i64)]) -> Exponents {
        if let Some(exponents) = self.as_collected(word) {
            return if self.rebased.is_changed() { self.rebased.inward(&exponents) } else { exponents };
        }
        let (collector, mut product) = (self.rebased.collector(), self.identity());
        for &(i, exponent) in word {
            let generator = self.rebased.inward(&self.generator(i));
            let base = if exponent < 0 { collector.inv(&generator) } else { generator };
            collector.mul_power(&mut product, &base, exponent.unsigned_abs());
        }
        product
    }

    /// The order of the subgroup that `elements` generate.
    pub(crate) fn generated_order(&self, elements: &[Exponents], ctx: &Context) -> Run<Factored> {
        let mut subgroup = Induced::trivial(self.rebased.collector());
        subgroup.extend(elements.iter().map(|x| self.rebased.inward(x)), ctx)?;
        Ok(subgroup.order())
    }

    /// The presentation that products are collected in.
    pub(crate) fn rebased(&self) -> &Rebased {
        &self.rebased
    }

    fn impose(&mut self, relation: &PcRelation) {
        match relation {
            PcRelation::Power { i, word } => self.powers[*i] = word.clone(),
            PcRelation::Conjugate { j, i, word } => self.conjugates[*i][*j] = Some(word.clone()),
            PcRelation::Commutator { j, i, word } => self.conjugates[*i][*j] = Some([&[(*j, 1)], &word[..]].concat()),
        }
    }

    fn binary(
        &self,
        x: &Exponents,
        y: &Exponents,
        op: fn(&Collector, &Exponents, &Exponents) -> Exponents,
    ) -> Exponents {
        self.rebased.outward(op(self.rebased.collector(), &self.rebased.inward(x), &self.rebased.inward(y)))
    }
}

/// An exponent past 63 bits takes more than one syllable.
pub(crate) fn signed_syllables(generator: usize, exponent: u64) -> impl Iterator<Item = (usize, i64)> {
    let parts = i64::try_from(exponent).map_or([exponent / 2, exponent / 2, exponent % 2], |_| [exponent, 0, 0]);
    parts.into_iter().filter(|&part| part != 0).map(move |part| (generator, part as i64))
}

impl GroupOps for PcGroup {
    type Element = Exponents;

    fn identity(&self) -> Exponents {
        vec![0; self.length()]
    }

    fn mul(&self, x: &Exponents, y: &Exponents) -> Exponents {
        self.binary(x, y, Collector::mul)
    }

    fn mul_assign(&self, x: &mut Exponents, y: &Exponents) {
        if self.rebased.is_changed() { *x = self.mul(x, y) } else { self.rebased.collector().mul_power(x, y, 1) }
    }

    fn inv(&self, x: &Exponents) -> Exponents {
        self.rebased.outward(self.rebased.collector().inv(&self.rebased.inward(x)))
    }

    fn pow(&self, x: &Exponents, exponent: u64) -> Exponents {
        self.rebased.outward(self.rebased.collector().pow(&self.rebased.inward(x), exponent))
    }

    fn conj(&self, x: &Exponents, y: &Exponents) -> Exponents {
        self.binary(x, y, Collector::conj)
    }

    fn comm(&self, x: &Exponents, y: &Exponents) -> Exponents {
        self.binary(x, y, Collector::comm)
    }

    fn evaluate(&self, elements: &[Exponents], exponents: &[u64]) -> Exponents {
        let mut product = self.identity();
        for (x, &e) in elements.iter().zip(exponents).filter(|(_, e)| **e != 0) {
            self.rebased.collector().mul_power(&mut product, &self.rebased.inward(x), e);
        }
        self.rebased.outward(product)
    }
}
