//! The linear equations that tails must satisfy. Each comes from two ways to collect one element.

use super::weighted::Weighted;
use crate::group::pc::Collector;
use crate::group::{Exponents, GroupOps, Presentation, Word};
use crate::math::{Field, Matrix, Subspace};
use crate::run::{Context, Run};

pub(super) struct Equations<'a> {
    cover: &'a Weighted,
    collector: Collector,
    /// The generators from this one on are the tails.
    known: usize,
    /// The weight of the tails.
    class: u32,
    /// Its columns are the tails from last to first.
    span: Subspace,
    ctx: &'a Context,
}

impl<'a> Equations<'a> {
    pub(super) fn new(cover: &'a Weighted, known: usize, ctx: &'a Context) -> Run<Self> {
        let span = Subspace::zero(Field::new(cover.prime), cover.len() - known);
        let class = cover.weights.last().copied().unwrap_or(1);
        Ok(Self { cover, collector: cover.collector(ctx)?, known, class, span, ctx })
    }

    pub(super) fn into_span(self) -> Subspace {
        self.span
    }

    /// Makes the presentation consistent. The weights leave few words to try (Vaughan-Lee, "An aspect of the nilpotent
    /// quotient algorithm").
    pub(super) fn associate(&mut self) -> Run<()> {
        let (cover, class, almost) = (self.cover, self.class, self.cover.prime - 1);
        let beside = |taken: u32| cover.up_to(class.saturating_sub(taken));
        for i in (0..self.known).rev() {
            self.ctx.progress((self.known - i) as u64, Some(self.known as f64));
            let weight = cover.weights[i];
            if 2 * weight < class {
                self.overlap([(i, 1), (i, almost), (i, 1)])?;
            }
            for j in (i + 1..beside(weight + 1)).rev() {
                self.overlap([(j, 1), (i, 1), (i, almost)])?;
                if weight == 1 {
                    self.overlap([(j, almost), (j, 1), (i, 1)])?;
                    for k in j + 1..beside(1 + cover.weights[j]) {
                        self.overlap([(k, 1), (j, 1), (i, 1)])?;
                    }
                }
            }
        }
        Ok(())
    }

    pub(super) fn satisfy(&mut self, presentation: &Presentation) -> Run<()> {
        let mut letters = self.cover.images();
        for line in presentation.program.lines() {
            letters.push(self.value(line, &letters)?);
        }
        for relator in &presentation.relators {
            let value = self.value(relator, &letters)?;
            self.equate(&value, &self.collector.identity());
        }
        Ok(())
    }

    /// Imposes x^`exponent` = 1. That power is a polynomial in the exponents of x whose weighted degree is at most the
    /// class, so the collected words of no more weight stand for all (Higman's lemma), and may start with exponent 1.
    pub(super) fn have_exponent(&mut self, exponent: u64) -> Run<()> {
        let prime = self.cover.prime;
        let steps =
            (1..).take_while(|&step| prime.checked_pow(step).is_some_and(|q| exponent.is_multiple_of(q))).count();
        let steps = steps as u32;
        // Each p-th power adds one to the weight.
        for first in (0..self.cover.up_to(self.class.saturating_sub(steps))).rev() {
            let room = self.class - self.cover.weights[first];
            self.power_words(&mut self.collector.generator(first), first + 1, room, prime.pow(steps))?;
        }
        Ok(())
    }

    /// Tries `word`, and each way to continue it from generator `from` on with at most `room` more weight.
    fn power_words(&mut self, word: &mut Exponents, from: usize, room: u32, exponent: u64) -> Run<()> {
        self.ctx.checkpoint()?;
        if self.span.is_everything() {
            return Ok(());
        }
        self.equate(&self.collector.pow(word, exponent), &self.collector.identity());
        for next in from..self.cover.up_to(room) {
            let weight = self.cover.weights[next];
            for count in (1..=room / weight).take_while(|&count| u64::from(count) < self.cover.prime) {
                word[next] = count.into();
                self.power_words(word, next + 1, room - count * weight, exponent)?;
            }
            word[next] = 0;
        }
        Ok(())
    }

    /// A relator may have millions of syllables, so it must be possible to stop within one.
    fn value(&self, word: &Word, letters: &[Exponents]) -> Run<Exponents> {
        let mut product = self.collector.identity();
        for &(letter, exponent) in word.syllables() {
            self.ctx.checkpoint()?;
            let base = if exponent < 0 { &self.collector.inv(&letters[letter]) } else { &letters[letter] };
            self.collector.mul_power(&mut product, base, exponent.unsigned_abs());
        }
        Ok(product)
    }

    /// (xy)z = x(yz), for three powers of generators.
    fn overlap(&mut self, syllables: [(usize, u64); 3]) -> Run<()> {
        self.ctx.checkpoint()?;
        let group = &self.collector;
        let [x, y, z] = syllables.map(|(generator, exponent)| {
            let mut power = group.identity();
            power[generator] = exponent;
            power
        });
        let (left, right) = (group.mul(&group.mul(&x, &y), &z), group.mul(&x, &group.mul(&y, &z)));
        self.equate(&left, &right);
        Ok(())
    }

    fn equate(&mut self, x: &[u64], y: &[u64]) {
        assert_eq!(x[..self.known], y[..self.known], "the quotient so far satisfies every equation");
        if x != y {
            let field = Field::new(self.cover.prime);
            let mut row = Matrix::zero(field, 1, x.len() - self.known);
            for tail in (self.known..x.len()).filter(|&tail| x[tail] != y[tail]) {
                row.set(0, x.len() - 1 - tail, field.sub(x[tail], y[tail]));
            }
            self.span.insert_rows(&row);
        }
    }
}
