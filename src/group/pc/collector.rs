//! Collection from the left, in which no loop runs over an exponent.
//!
//! Conjugation by g^e applies the stored conjugations by g, g², g⁴, … that the bits of e pick, and powers
//! are taken by squaring. A presentation is built from its last generator up: once the relations of the
//! generators after g are known, products of those generators can be collected.

use smallvec::{SmallVec, smallvec};

use super::Exponents;
use crate::group::GroupOps;

/// Exponents that stay on the stack.
type Scratch = SmallVec<[u64; 24]>;

/// A product of powers of generators.
pub(crate) type Word = SmallVec<[(usize, u64); 4]>;

pub(crate) fn word_of(x: &[u64]) -> Word {
    syllables(x, 0).collect()
}

/// The first generator that occurs in `x`.
pub(crate) fn depth_of(x: &[u64]) -> Option<usize> {
    x.iter().position(|&e| e != 0)
}

fn syllables(x: &[u64], from: usize) -> impl Iterator<Item = (usize, u64)> + '_ {
    x.iter().copied().enumerate().skip(from).filter(|&(_, e)| e != 0)
}

/// The images of the generators under one conjugation. A fixed generator has an empty word or none.
#[derive(Clone, Debug, Default)]
struct Conjugation(Vec<Word>);

impl Conjugation {
    #[inline]
    fn moved(&self, generator: usize) -> Option<&Word> {
        self.0.get(generator).filter(|image| !image.is_empty())
    }

    /// Takes generators in ascending order, and says whether the image differs from the identity.
    fn set(&mut self, generator: usize, image: &[u64]) -> bool {
        let image = word_of(image);
        let survives = !image.is_empty();
        if image[..] != [(generator, 1)] {
            self.0.resize(generator, Word::new());
            self.0.push(image);
        }
        survives
    }
}

#[derive(Clone, Debug, Default)]
struct Level {
    power: Word,
    /// By g, g², g⁴ and so on; none if g commutes with every later generator.
    conjugations: Vec<Conjugation>,
}

/// A polycyclic presentation with prime relative orders.
#[derive(Clone, Debug)]
pub(crate) struct Collector {
    orders: Vec<u64>,
    levels: Vec<Level>,
}

impl Collector {
    /// A presentation whose relations are all trivial until they are defined.
    pub(crate) fn new(orders: Vec<u64>) -> Self {
        Self { levels: vec![Level::default(); orders.len()], orders }
    }

    /// Sets the relations of generator `i`: its power, and its conjugates of the generators after it, in order.
    /// Fails if conjugation sends a generator to the identity.
    pub(crate) fn define(&mut self, i: usize, power: &[u64], conjugates: &[Exponents]) -> bool {
        let mut injective = true;
        let mut first = Conjugation::default();
        conjugates.iter().enumerate().for_each(|(k, image)| injective &= first.set(i + 1 + k, image));
        let mut conjugations = Vec::from_iter((!first.0.is_empty()).then_some(first));
        while let Some(last) =
            conjugations.last().filter(|_| conjugations.len() <= (self.orders[i] - 1).ilog2() as usize)
        {
            let mut square = Conjugation::default();
            for (j, image) in last.0.iter().enumerate().filter(|(_, image)| !image.is_empty()) {
                injective &= square.set(j, &self.image(last, image.iter().copied()));
            }
            conjugations.push(square);
        }
        self.levels[i] = Level { power: word_of(power), conjugations };
        injective
    }

    pub(crate) fn len(&self) -> usize {
        self.orders.len()
    }

    pub(crate) fn relative_orders(&self) -> &[u64] {
        &self.orders
    }

    pub(crate) fn generator(&self, i: usize) -> Exponents {
        let mut x = self.identity();
        x[i] = 1;
        x
    }

    /// g_i to the power of its relative order.
    pub(crate) fn power_relation(&self, i: usize) -> Exponents {
        self.collected(&self.levels[i].power)
    }

    /// g_i⁻¹ g_j g_i, for i < j.
    pub(crate) fn conjugate_relation(&self, j: usize, i: usize) -> Exponents {
        self.moved_by(j, i).map_or_else(|| self.generator(j), |image| self.collected(image))
    }

    /// The primes of the order of `x`, with repeats.
    pub(crate) fn order_primes(&self, x: &Exponents) -> Vec<u64> {
        let (mut x, mut primes) = (x.clone(), Vec::new());
        while let Some(depth) = depth_of(&x) {
            primes.push(self.orders[depth]);
            x = self.pow(&x, self.orders[depth]);
        }
        primes
    }

    /// x⁻¹y.
    pub(crate) fn left_quotient(&self, mut x: Exponents, y: &[u64]) -> Exponents {
        let mut quotient = self.identity();
        for (i, &order) in self.orders.iter().enumerate() {
            if x[i] != y[i] {
                quotient[i] = if y[i] > x[i] { y[i] - x[i] } else { order - x[i] + y[i] };
                self.mul_generator(&mut x, i, quotient[i]);
            }
        }
        quotient
    }

    /// `x ← x · y^exponent`.
    pub(crate) fn mul_power(&self, x: &mut [u64], y: &[u64], exponent: u64) {
        match exponent {
            0 => {}
            1 => syllables(y, 0).for_each(|(j, e)| self.mul_generator(x, j, e)),
            _ => self.mul_word_power(x, &word_of(y), exponent),
        }
    }

    /// Hölder's conditions for generator `i` to extend the group of the later ones, which must be consistent.
    pub(crate) fn extends_consistently(&self, i: usize) -> bool {
        let Level { power, conjugations } = &self.levels[i];
        match conjugations.first() {
            Some(conjugation) if !self.is_endomorphism(i + 1, conjugation) => return false,
            None if power.is_empty() => return true,
            _ => {}
        }
        // Conjugation by g must fix w = g^p, and conjugating p times must be conjugation by w.
        let image = |word: &Word| self.image(&Conjugation::default(), word.iter().copied());
        let fixes_power = conjugations.first().is_none_or(|map| self.image(map, power.iter().copied()) == image(power));
        fixes_power
            && (i + 1..self.len()).all(|j| {
                let stepwise: Word = smallvec![(j, 1), (i, self.orders[i] - 1), (i, 1)];
                image(&stepwise) == image(&[(j, 1)].into_iter().chain(power.iter().copied()).collect())
            })
    }

    fn is_endomorphism(&self, first: usize, map: &Conjugation) -> bool {
        let is_fixed = |word: &[(usize, u64)]| word.iter().all(|&(j, _)| map.moved(j).is_none());
        for j in first..self.len() {
            let power = &self.levels[j].power;
            if !(is_fixed(&[(j, 1)]) && is_fixed(power))
                && self.image(map, [(j, self.orders[j] - 1), (j, 1)]) != self.image(map, power.iter().copied())
            {
                return false;
            }
            for k in j + 1..self.len() {
                let unmoved = [(k, 1)];
                let conjugate = self.moved_by(k, j).map_or(&unmoved[..], |image| image);
                let (left, right) = ([(k, 1), (j, 1)], [(j, 1)].into_iter().chain(conjugate.iter().copied()));
                if !(is_fixed(&left) && is_fixed(conjugate)) && self.image(map, left) != self.image(map, right) {
                    return false;
                }
            }
        }
        true
    }

    /// g_i⁻¹ g_j g_i, unless that is g_j.
    pub(in crate::group) fn moved_by(&self, j: usize, i: usize) -> Option<&Word> {
        self.levels[i].conjugations.first()?.moved(j)
    }

    fn collected(&self, word: &[(usize, u64)]) -> Exponents {
        let mut x = self.identity();
        word.iter().for_each(|&(j, e)| x[j] = e);
        x
    }

    fn image(&self, map: &Conjugation, word: impl IntoIterator<Item = (usize, u64)>) -> Scratch {
        let mut image: Scratch = smallvec![0; self.len()];
        word.into_iter().for_each(|(j, e)| self.mul_image(&mut image, map.moved(j), j, e));
        image
    }

    #[inline]
    fn mul_image(&self, x: &mut [u64], image: Option<&Word>, j: usize, e: u64) {
        match image {
            Some(word) => self.mul_word_power(x, word, e),
            None => self.mul_generator(x, j, e),
        }
    }

    /// `x ← x · g_i^e`, for e above zero and below the relative order.
    #[inline]
    fn mul_generator(&self, x: &mut [u64], i: usize, e: u64) {
        let level = &self.levels[i];
        let room = self.orders[i] - e;
        let wraps = x[i] >= room;
        x[i] = if wraps { x[i] - room } else { x[i] + e };
        if wraps && !level.power.is_empty() {
            self.pass_tail(x, level, e, i + 1, &level.power);
        } else if let Some(map) = level.conjugations.first()
            && let Some(from) = (i + 1..map.0.len()).find(|&j| x[j] != 0 && !map.0[j].is_empty())
        {
            self.pass_tail(x, level, e, from, &[]);
        }
    }

    /// Replaces the part of `x` from position `from` on by `carry` times its conjugate by g^e.
    fn pass_tail(&self, x: &mut [u64], level: &Level, mut e: u64, mut from: usize, carry: &[(usize, u64)]) {
        let mut tail = Scratch::from_slice(x);
        x[from..].fill(0);
        carry.iter().for_each(|&(j, e)| x[j] = e);
        while !e.is_power_of_two() && !level.conjugations.is_empty() {
            tail = self.image(&level.conjugations[e.trailing_zeros() as usize], syllables(&tail, from));
            (e, from) = (e & (e - 1), 0);
        }
        let map = level.conjugations.get(e.trailing_zeros() as usize);
        syllables(&tail, from).for_each(|(j, e)| self.mul_image(x, map.and_then(|map| map.moved(j)), j, e));
    }

    /// `x ← x · word^exponent`, for a collected word.
    fn mul_word_power(&self, x: &mut [u64], word: &[(usize, u64)], exponent: u64) {
        if exponent <= 2 {
            for _ in 0..exponent {
                word.iter().for_each(|&(j, e)| self.mul_generator(x, j, e));
            }
        } else if self.powers_termwise(word) {
            for &(j, e) in word {
                let (carry, rest) = divide_product(e, exponent, self.orders[j]);
                if rest != 0 {
                    self.mul_generator(x, j, rest);
                }
                self.mul_word_power(x, &self.levels[j].power, carry);
            }
        } else {
            let mut power = self.collected(word);
            for bit in (0..exponent.ilog2()).rev() {
                let factor = Scratch::from_slice(&power);
                self.mul_power(&mut power, &factor, 1);
                self.mul_word_power(&mut power, word, exponent >> bit & 1);
            }
            self.mul_power(x, &power, 1);
        }
    }

    /// Whether the generators of `word` commute, and carries from them cannot branch.
    fn powers_termwise(&self, word: &[(usize, u64)]) -> bool {
        word.iter().enumerate().all(|(at, &(i, _))| {
            self.levels[i].power.len() <= 1 && word[at + 1..].iter().all(|&(j, _)| self.moved_by(j, i).is_none())
        })
    }
}

/// Quotient and remainder of a·b by `divisor`, which is above a.
fn divide_product(a: u64, b: u64, divisor: u64) -> (u64, u64) {
    if let Some(product) = a.checked_mul(b) {
        return (product / divisor, product % divisor);
    }
    let (product, divisor) = (u128::from(a) * u128::from(b), u128::from(divisor));
    ((product / divisor) as u64, (product % divisor) as u64)
}

impl GroupOps for Collector {
    type Element = Exponents;

    fn identity(&self) -> Exponents {
        vec![0; self.len()]
    }

    fn is_identity(&self, x: &Exponents) -> bool {
        depth_of(x).is_none()
    }

    fn mul(&self, x: &Exponents, y: &Exponents) -> Exponents {
        let mut product = x.clone();
        self.mul_power(&mut product, y, 1);
        product
    }

    fn inv(&self, x: &Exponents) -> Exponents {
        self.left_quotient(x.clone(), &self.identity())
    }

    fn pow(&self, x: &Exponents, exponent: u64) -> Exponents {
        let mut power = self.identity();
        self.mul_power(&mut power, x, exponent);
        power
    }

    fn conj(&self, x: &Exponents, y: &Exponents) -> Exponents {
        self.left_quotient(y.clone(), &self.mul(x, y))
    }

    fn comm(&self, x: &Exponents, y: &Exponents) -> Exponents {
        self.left_quotient(self.mul(y, x), &self.mul(x, y))
    }

    fn evaluate(&self, elements: &[Exponents], exponents: &[u64]) -> Exponents {
        let mut product = self.identity();
        elements.iter().zip(exponents).for_each(|(x, &e)| self.mul_power(&mut product, x, e));
        product
    }
}
