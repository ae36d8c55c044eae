//! Collection from the left, in which no loop runs over an exponent.
//!
//! Conjugation by g^e applies the stored conjugations by g, g², g⁴, … that the bits of e pick, and powers
//! are taken by squaring. A presentation is built from its last generator up: once the relations of the
//! generators after g are known, products of those generators can be collected.

use smallvec::{SmallVec, smallvec};

use super::Exponents;
use super::bilinear::Bilinear;
use crate::group::GroupOps;
use crate::math::power;
use crate::run::{Context, Run};

/// Exponents that stay on the stack.
type Scratch = SmallVec<[u64; 32]>;

/// Below this, a sum of products of three exponents fits 64 bits.
const SMALL_PRIME: u64 = 1 << 16;

/// The exponents that are not zero, each after its generator's number. Unlike a word's, they may need all 64 bits.
pub(crate) type SparseExponents = SmallVec<[(usize, u64); 4]>;

pub(crate) fn sparse(x: &[u64]) -> SparseExponents {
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
struct Conjugation(Vec<SparseExponents>);

impl Conjugation {
    #[inline]
    fn moved(&self, generator: usize) -> Option<&SparseExponents> {
        self.0.get(generator).filter(|image| !image.is_empty())
    }

    /// Takes generators in ascending order, and says whether the image differs from the identity.
    fn set(&mut self, generator: usize, image: &[u64]) -> bool {
        let image = sparse(image);
        let survives = !image.is_empty();
        if image[..] != [(generator, 1)] {
            self.0.resize(generator, SparseExponents::new());
            self.0.push(image);
        }
        survives
    }
}

#[derive(Clone, Debug, Default)]
struct Level {
    power: SparseExponents,
    /// By g, g², g⁴ and so on; none if g commutes with every later generator.
    conjugations: Vec<Conjugation>,
    /// The generators from this one on are central in the subgroup that starts at g.
    central_from: usize,
    /// Whether no conjugate by g starts before the generator that it comes from.
    is_triangular: bool,
    /// If every commutator with g lies in a central elementary abelian tail of the subgroup, where that starts.
    commutators_from: Option<usize>,
}

/// A polycyclic presentation with prime relative orders.
#[derive(Clone, Debug)]
pub(crate) struct Collector {
    orders: Vec<u64>,
    levels: Vec<Level>,
    /// A quicker way to multiply, for some whole presentations.
    bilinear: Option<Box<Bilinear>>,
}

impl Collector {
    /// A presentation whose relations are all trivial until they are defined.
    pub(crate) fn new(orders: Vec<u64>) -> Self {
        Self { levels: vec![Level::default(); orders.len()], orders, bilinear: None }
    }

    /// Sets the relations of generator `i`: its power, and its conjugates of the generators after it, in order.
    /// Fails if conjugation sends a generator to the identity.
    pub(crate) fn define(&mut self, i: usize, power: &[u64], conjugates: &[Exponents]) -> bool {
        self.bilinear = None;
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
        self.set_level(i, sparse(power), conjugations);
        injective
    }

    /// The quotient by the generators from `length` on, which must generate a normal subgroup.
    pub(crate) fn truncated(&self, length: usize) -> Self {
        let cut =
            |word: &SparseExponents| word.iter().copied().take_while(|&(j, _)| j < length).collect::<SparseExponents>();
        let cut_map = |map: &Conjugation| {
            let image = |(j, word)| Some(cut(word)).filter(|word| word[..] != [(j, 1)]).unwrap_or_default();
            let mut images: Vec<SparseExponents> = map.0.iter().take(length).enumerate().map(image).collect();
            while images.pop_if(|image| image.is_empty()).is_some() {}
            Conjugation(images)
        };
        let mut quotient = Self::new(self.orders[..length].to_vec());
        for (i, level) in self.levels[..length].iter().enumerate().rev() {
            let mut conjugations: Vec<Conjugation> = level.conjugations.iter().map(cut_map).collect();
            if conjugations.first().is_some_and(|map| map.0.is_empty()) {
                conjugations.clear();
            }
            quotient.set_level(i, cut(&level.power), conjugations);
        }
        quotient
    }

    fn set_level(&mut self, i: usize, power: SparseExponents, conjugations: Vec<Conjugation>) {
        let moved = conjugations.first().map_or(&[][..], |map| &map.0);
        let central_from = self.levels.get(i + 1).map_or(0, |next| next.central_from).max(moved.len());
        let is_triangular = moved.iter().enumerate().all(|(j, image)| image.first().is_none_or(|&(k, _)| k >= j));
        let commutators = || moved.iter().enumerate().filter(|(_, image)| !image.is_empty());
        let start = commutators()
            .map(|(j, image)| if image[0] == (j, 1) { image.get(1).map_or(0, |next| next.0) } else { 0 })
            .min();
        let is_plain = |k: usize| self.levels[k].power.is_empty() && self.orders[k] < SMALL_PRIME;
        let commutators_from = start.filter(|&start| {
            start >= central_from
                && (start..self.len()).all(is_plain)
                && (i..start).all(|j| self.orders[j] < SMALL_PRIME)
        });
        self.levels[i] = Level { power, conjugations, central_from, is_triangular, commutators_from };
        if i == 0 {
            self.bilinear = Bilinear::of(self).map(Box::new);
        }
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

    pub(super) fn has_power(&self, i: usize) -> bool {
        !self.levels[i].power.is_empty()
    }

    /// g_i⁻¹ g_j g_i, for i < j.
    pub(crate) fn conjugate_relation(&self, j: usize, i: usize) -> Exponents {
        self.moved_by(j, i).map_or_else(|| self.generator(j), |image| self.collected(image))
    }

    /// Whether conjugation by generator `i` keeps every later term of the series.
    pub(super) fn is_triangular(&self, i: usize) -> bool {
        self.levels[i].is_triangular
    }

    /// Whether the series refines a normal one with elementary abelian factors. Collection is slow otherwise.
    pub(super) fn is_layered(&self) -> bool {
        self.normal_cuts().windows(2).all(|cut| {
            let is_below = |word: &[(usize, u64)]| word.iter().all(|&(k, _)| k >= cut[1]);
            let commutes = |j, i| self.moved_by(j, i).is_none_or(|image| image[0] == (j, 1) && is_below(&image[1..]));
            (cut[0]..cut[1]).all(|j| {
                self.orders[j] == self.orders[cut[0]]
                    && is_below(&self.levels[j].power)
                    && (cut[0]..j).all(|i| commutes(j, i))
            })
        })
    }

    /// Where each term of the series starts that is normal; then the length.
    pub(super) fn normal_cuts(&self) -> Vec<usize> {
        let lowest = |j: usize| (0..j).filter_map(|i| self.moved_by(j, i)).map(|image| image[0].0).fold(j, usize::min);
        let (mut cuts, mut reach) = (vec![self.len()], self.len());
        for j in (0..self.len()).rev() {
            reach = reach.min(lowest(j));
            cuts.extend((reach == j).then_some(j));
        }
        cuts.reverse();
        cuts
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
        if let Some(bilinear) = self.bilinear_for(&x) {
            return bilinear.left_quotient(&mut x, y);
        }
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
            1 if depth_of(x).is_none() => x.copy_from_slice(y),
            1 => match self.bilinear_for(y).filter(|bilinear| bilinear.pays_for(x)) {
                Some(bilinear) => bilinear.mul(x, y),
                None => syllables(y, 0).for_each(|(j, e)| self.mul_generator(x, j, e)),
            },
            _ if self.bilinear_for(y).is_some() => {
                self.mul_power(x, &power(self.identity(), &y.to_vec(), exponent, |a, b| self.mul(a, b)), 1);
            }
            _ => self.mul_word_power(x, &sparse(y), exponent),
        }
    }

    #[inline]
    fn bilinear_for(&self, x: &[u64]) -> Option<&Bilinear> {
        self.bilinear.as_deref().filter(|bilinear| bilinear.pays_for(x))
    }

    /// Hölder's conditions for generator `i` to extend the group of the later ones, which must be consistent.
    pub(crate) fn extends_consistently(&self, i: usize, ctx: &Context) -> Run<bool> {
        let Level { power, conjugations, .. } = &self.levels[i];
        match conjugations.first() {
            Some(conjugation) if !self.is_endomorphism(i + 1, conjugation, ctx)? => return Ok(false),
            None if power.is_empty() => return Ok(true),
            _ => {}
        }
        // Conjugation by g must fix w = g^p, and conjugating p times must be conjugation by w.
        let image = |word: &SparseExponents| self.image(&Conjugation::default(), word.iter().copied());
        let fixes_power = conjugations.first().is_none_or(|map| self.image(map, power.iter().copied()) == image(power));
        let commute = |j: usize, k: usize| self.moved_by(j.max(k), j.min(k)).is_none();
        for j in i + 1..self.len() {
            ctx.checkpoint()?;
            if commute(j, i) && power.iter().all(|&(k, _)| commute(j, k)) {
                continue;
            }
            let stepwise: SparseExponents = smallvec![(j, 1), (i, self.orders[i] - 1), (i, 1)];
            if image(&stepwise) != image(&[(j, 1)].into_iter().chain(power.iter().copied()).collect()) {
                return Ok(false);
            }
        }
        Ok(fixes_power)
    }

    fn is_endomorphism(&self, first: usize, map: &Conjugation, ctx: &Context) -> Run<bool> {
        let is_fixed = |word: &[(usize, u64)]| word.iter().all(|&(j, _)| map.moved(j).is_none());
        // Central factors in the images of two generators cancel from the relation between them.
        let central = self.levels[first].central_from;
        let is_nearly_fixed = |j: usize| {
            map.moved(j).is_none_or(|image| image[0] == (j, 1) && image.get(1).is_none_or(|next| next.0 >= central))
        };
        for j in first..self.len() {
            let power = &self.levels[j].power;
            if !(is_fixed(&[(j, 1)]) && is_fixed(power))
                && self.image(map, [(j, self.orders[j] - 1), (j, 1)]) != self.image(map, power.iter().copied())
            {
                return Ok(false);
            }
            for k in j + 1..self.len() {
                ctx.checkpoint()?;
                let unmoved = [(k, 1)];
                let conjugate = self.moved_by(k, j).map_or(&unmoved[..], |image| image);
                let (left, right) = ([(k, 1), (j, 1)], [(j, 1)].into_iter().chain(conjugate.iter().copied()));
                let is_plain = is_fixed(&left) && is_fixed(conjugate)
                    || is_nearly_fixed(j) && is_nearly_fixed(k) && conjugate[0] == (k, 1) && is_fixed(&conjugate[1..]);
                if !is_plain && self.image(map, left) != self.image(map, right) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// g_i⁻¹ g_j g_i, unless that is g_j.
    pub(crate) fn moved_by(&self, j: usize, i: usize) -> Option<&SparseExponents> {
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
    fn mul_image(&self, x: &mut [u64], image: Option<&SparseExponents>, j: usize, e: u64) {
        match image {
            Some(word) => self.mul_word_power(x, word, e),
            None => self.mul_generator(x, j, e),
        }
    }

    /// `x ← x · g_i^e`, for e above zero and below the relative order.
    #[inline]
    pub(super) fn mul_generator(&self, x: &mut [u64], i: usize, e: u64) {
        let level = &self.levels[i];
        let room = self.orders[i] - e;
        let wraps = x[i] >= room;
        x[i] = if wraps { x[i] - room } else { x[i] + e };
        if wraps && !level.power.is_empty() {
            self.pass_tail(x, i, e, i + 1, &level.power);
        } else if let Some(map) = level.conjugations.first()
            && let Some(from) = (i + 1..map.0.len()).find(|&j| x[j] != 0 && !map.0[j].is_empty())
        {
            match level.commutators_from {
                Some(start) => self.add_commutators(x, &map.0, e, from, start),
                None => self.pass_tail(x, i, e, from, &[]),
            }
        }
    }

    /// Conjugates the part of `x` from position `from` on by a power, where the commutators only add to those from `start` on.
    fn add_commutators(&self, x: &mut [u64], images: &[SparseExponents], e: u64, from: usize, start: usize) {
        let (upper, central) = x.split_at_mut(start);
        for (&exponent, image) in upper[from..].iter().zip(&images[from..]) {
            for &(k, c) in image.iter().skip(1) {
                central[k - start] += exponent * e * c;
            }
        }
        for (sum, &order) in central.iter_mut().zip(&self.orders[start..]).filter(|(sum, order)| **sum >= **order) {
            *sum = if order == 2 { *sum & 1 } else { *sum % order };
        }
    }

    /// Replaces the part of `x` from position `from` on by `carry` times its conjugate by g_i^e.
    fn pass_tail(&self, x: &mut [u64], i: usize, mut e: u64, from: usize, carry: &[(usize, u64)]) {
        let level = &self.levels[i];
        let first = level.conjugations.first().map_or(&[][..], |map| &map.0);
        // A generator that g_i fixes, and that commutes with all that is multiplied in, stays where it is.
        let central = self.levels[if level.is_triangular { from } else { i + 1 }].central_from.max(from);
        let mut tail: SmallVec<[(usize, u64); 32]> = SmallVec::new();
        for j in from..central.max(first.len()) {
            if x[j] != 0 && (j < central || !first[j].is_empty()) {
                tail.push((j, std::mem::take(&mut x[j])));
            }
        }
        carry.iter().for_each(|&(j, e)| self.mul_generator(x, j, e));
        while !e.is_power_of_two() && !first.is_empty() && !tail.is_empty() {
            let image = self.image(&level.conjugations[e.trailing_zeros() as usize], tail.drain(..));
            tail.extend(syllables(&image, i + 1));
            e &= e - 1;
        }
        let map = level.conjugations.get(e.trailing_zeros() as usize);
        tail.iter().for_each(|&(j, e)| self.mul_image(x, map.and_then(|map| map.moved(j)), j, e));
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
            let mut power: Scratch = smallvec![0; self.len()];
            word.iter().for_each(|&(j, e)| power[j] = e);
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
            let Level { power, conjugations, .. } = &self.levels[i];
            let commutes = |map: &Conjugation| word[at + 1..].iter().all(|&(j, _)| map.moved(j).is_none());
            power.len() <= 1 && conjugations.first().is_none_or(commutes)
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
