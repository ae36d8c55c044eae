//! Groups given by a consistent polycyclic presentation on a composition series, which need not be normal.

mod enumerate;

use super::GroupOps;
use crate::math::Factored;
use crate::run::{Context, Run};

/// The collected word f1^e1 ⋯ fl^el, with each exponent below its relative order.
pub(crate) type Exponents = Vec<u64>;

/// Pairs of a generator's number, from 0, and any exponent.
pub(crate) type PcWord = Vec<(usize, i64)>;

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
    relative_orders: Vec<u64>,
    powers: Vec<Exponents>,
    /// `conjugates[i][j]` is f_j conjugated by f_i, for j > i; `None` where they commute.
    conjugates: Vec<Vec<Option<Exponents>>>,
}

impl PcGroup {
    /// Omitted powers are trivial and omitted pairs commute. The inner error says why this is no consistent
    /// presentation, calling the generators f1, f2 and so on.
    pub(crate) fn new(relative_orders: Vec<u64>, relations: &[PcRelation], ctx: &Context) -> Run<Result<Self, String>> {
        let length = relative_orders.len();
        if let Some(order) = relative_orders.iter().find(|&&p| !num_prime::nt_funcs::is_prime64(p)) {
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
        let (powers, conjugates) = (vec![vec![0; length]; length], vec![vec![None; length]; length]);
        let mut group = Self { relative_orders, powers, conjugates };
        for (level, relations) in by_level.iter().enumerate().rev() {
            relations.iter().for_each(|relation| group.impose(relation));
            if !group.extends_consistently(level, ctx)? {
                return Ok(Err(format!("the polycyclic presentation is not consistent at f{}", level + 1)));
            }
        }
        Ok(Ok(group))
    }

    /// The number of generators.
    pub(crate) fn length(&self) -> usize {
        self.relative_orders.len()
    }

    pub(crate) fn relative_orders(&self) -> &[u64] {
        &self.relative_orders
    }

    pub(crate) fn order(&self) -> Factored {
        Factored::from_primes(self.relative_orders.iter().copied())
    }

    pub(crate) fn generator(&self, i: usize) -> Exponents {
        (0..self.length()).map(|k| u64::from(k == i)).collect()
    }

    /// f_i raised to its relative order.
    pub(crate) fn power(&self, i: usize) -> &Exponents {
        &self.powers[i]
    }

    /// f_j conjugated by f_i, for i < j.
    pub(crate) fn conjugate(&self, j: usize, i: usize) -> Exponents {
        self.conjugates[i][j].clone().unwrap_or_else(|| self.generator(j))
    }

    pub(crate) fn collect(&self, word: &[(usize, i64)]) -> Exponents {
        word.iter().fold(self.identity(), |product, &(generator, exponent)| {
            let power = self.pow(&self.generator(generator), exponent.unsigned_abs());
            self.mul(&product, &if exponent < 0 { self.inv(&power) } else { power })
        })
    }

    /// The order of the subgroup that `elements` generate, by an induced sequence.
    pub(crate) fn generated_order(&self, elements: &[Exponents], ctx: &Context) -> Run<Factored> {
        let mut sequence: Vec<Option<Exponents>> = vec![None; self.length()];
        let mut pending = elements.to_vec();
        while sequence.iter().any(Option::is_none)
            && let Some(mut x) = pending.pop()
        {
            ctx.checkpoint()?;
            while let Some(depth) = x.iter().position(|&e| e != 0) {
                let p = self.relative_orders[depth];
                if let Some(leader) = &sequence[depth] {
                    x = self.mul(&self.pow(leader, p - x[depth]), &x);
                    continue;
                }
                let inverse = num_integer::Integer::extended_gcd(&i128::from(x[depth]), &i128::from(p)).x;
                let leader = self.pow(&x, inverse.rem_euclid(p.into()) as u64);
                pending.extend(sequence.iter().flatten().map(|y| self.comm(&leader, y)));
                pending.push(self.pow(&leader, p));
                sequence[depth] = Some(leader);
            }
        }
        Ok(Factored::from_primes(
            sequence.iter().zip(&self.relative_orders).filter_map(|(x, &p)| x.as_ref().map(|_| p)),
        ))
    }

    fn impose(&mut self, relation: &PcRelation) {
        let (j, i, conjugate) = match relation {
            PcRelation::Power { i, word } => return self.powers[*i] = self.collect(word),
            PcRelation::Conjugate { j, i, word } => (*j, *i, self.collect(word)),
            PcRelation::Commutator { j, i, word } => (*j, *i, self.mul(&self.generator(*j), &self.collect(word))),
        };
        self.conjugates[i][j] = Some(conjugate).filter(|conjugate| *conjugate != self.generator(j));
    }

    /// Hölder's conditions: f_i acts as an endomorphism that fixes w = f_i^p, and whose p-th power is conjugation by w.
    fn extends_consistently(&self, i: usize, ctx: &Context) -> Run<bool> {
        let images: Vec<Exponents> = (0..self.length()).map(|j| self.conjugate(j, i)).collect();
        let power = self.power(i);
        for j in i + 1..self.length() {
            ctx.checkpoint()?;
            let respects = |k: usize| {
                self.mul(&images[k], &images[j]) == self.mul(&images[j], &self.evaluate(&images, &self.conjugate(k, j)))
            };
            let generator = self.generator(j);
            if !(j + 1..self.length()).all(respects)
                || self.pow(&images[j], self.relative_orders[j]) != self.evaluate(&images, self.power(j))
                || self.conjugate_by_power(generator.clone(), i, self.relative_orders[i])
                    != self.conj(&generator, power)
            {
                return Ok(false);
            }
        }
        Ok(self.evaluate(&images, power) == *power)
    }

    /// Conjugates `x`, a word in the generators after i, by f_i^exponent.
    fn conjugate_by_power(&self, mut x: Exponents, i: usize, mut exponent: u64) -> Exponents {
        if x.iter().zip(&self.conjugates[i]).all(|(&e, conjugate)| e == 0 || conjugate.is_none()) {
            return x;
        }
        let mut images: Vec<Exponents> = (0..self.length()).map(|j| self.conjugate(j, i)).collect();
        loop {
            if exponent & 1 == 1 {
                x = self.evaluate(&images, &x);
            }
            exponent >>= 1;
            if exponent == 0 {
                return x;
            }
            images = images.iter().map(|image| self.evaluate(&images, image)).collect();
        }
    }

    /// Multiplies `x` by f_i^exponent, for an exponent below the relative order.
    fn append(&self, x: &mut Exponents, i: usize, exponent: u64) {
        let mut tail = self.identity();
        tail[i + 1..].swap_with_slice(&mut x[i + 1..]);
        tail = self.conjugate_by_power(tail, i, exponent);
        let room = self.relative_orders[i] - x[i];
        if exponent >= room {
            x[i] = exponent - room;
            tail = self.mul(self.power(i), &tail);
        } else {
            x[i] += exponent;
        }
        x[i + 1..].copy_from_slice(&tail[i + 1..]);
    }
}

impl GroupOps for PcGroup {
    type Element = Exponents;

    fn identity(&self) -> Exponents {
        vec![0; self.length()]
    }

    fn mul(&self, x: &Exponents, y: &Exponents) -> Exponents {
        let mut product = x.clone();
        y.iter().enumerate().filter(|(_, e)| **e != 0).for_each(|(i, &e)| self.append(&mut product, i, e));
        product
    }

    fn inv(&self, x: &Exponents) -> Exponents {
        let (mut rest, mut inverse) = (x.clone(), self.identity());
        for i in 0..self.length() {
            if rest[i] != 0 {
                inverse[i] = self.relative_orders[i] - rest[i];
                self.append(&mut rest, i, inverse[i]);
            }
        }
        inverse
    }
}
