//! Words in a group's generators, and straight-line programs for those that are too long to write out.

use super::GroupOps;
use crate::run::{Context, Run};

/// A letter's number, from 0, and its exponent.
pub(crate) type Syllable = (usize, i64);

/// A freely reduced word. Neighbouring syllables have one letter only where their sum would pass 63 bits.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Word(Vec<Syllable>);

impl Word {
    pub(crate) fn letter(letter: usize) -> Self {
        Self(vec![(letter, 1)])
    }

    pub(crate) fn syllables(&self) -> &[Syllable] {
        &self.0
    }

    /// The number of letters, when each power is written out.
    pub(crate) fn length(&self) -> u128 {
        self.0.iter().map(|(_, exponent)| u128::from(exponent.unsigned_abs())).sum()
    }

    /// Multiplies on the right.
    pub(crate) fn push(&mut self, (letter, exponent): Syllable) {
        let before = self.0.pop_if(|last| last.0 == letter).map_or(0, |(_, before)| before);
        let sum = i128::from(before) + i128::from(exponent);
        // Every exponent that is kept has a negative.
        let most = sum.clamp((-i64::MAX).into(), i64::MAX.into());
        for part in [most, sum - most].into_iter().filter(|&part| part != 0) {
            match i64::try_from(part).ok().filter(|&part| part != i64::MIN) {
                Some(part) => self.0.push((letter, part)),
                None => self.0.extend([(letter, -i64::MAX), (letter, -1)]),
            }
        }
    }

    pub(crate) fn times(mut self, other: &Self) -> Self {
        other.0.iter().for_each(|&syllable| self.push(syllable));
        self
    }

    pub(crate) fn inverse(&self) -> Self {
        Self(self.0.iter().rev().map(|&(letter, exponent)| (letter, -exponent)).collect())
    }

    /// `None` if it needs more than `limit` syllables, or an exponent past 63 bits. A [`Program`] has no such limit.
    pub(crate) fn power(&self, exponent: i64, limit: usize) -> Option<Self> {
        match self.0[..] {
            [] => Some(Self::default()),
            [(letter, own)] => Some([(letter, own.checked_mul(exponent)?)].into_iter().collect()),
            _ if u128::from(exponent.unsigned_abs()) * self.0.len() as u128 > limit as u128 => None,
            _ => {
                let base = if exponent < 0 { self.inverse() } else { self.clone() };
                Some((0..exponent.unsigned_abs()).fold(Self::default(), |power, _| power.times(&base)))
            }
        }
    }

    /// y⁻¹xy.
    pub(crate) fn conjugate(&self, by: &Self) -> Self {
        by.inverse().times(self).times(by)
    }

    /// x⁻¹y⁻¹xy.
    pub(crate) fn commutator(&self, other: &Self) -> Self {
        self.inverse().times(&self.conjugate(other))
    }

    /// The word's value where each letter stands for its element of `letters`.
    pub(crate) fn evaluate<G: GroupOps + ?Sized>(&self, group: &G, letters: &[G::Element]) -> G::Element {
        let power = |&(letter, exponent): &Syllable| match exponent {
            1 => letters[letter].clone(),
            2.. => group.pow(&letters[letter], exponent.unsigned_abs()),
            _ => group.pow(&group.inv(&letters[letter]), exponent.unsigned_abs()),
        };
        let mut product = self.0.first().map_or_else(|| group.identity(), power);
        for syllable in self.0.iter().skip(1) {
            match *syllable {
                (letter, 1) => group.mul_assign(&mut product, &letters[letter]),
                _ => group.mul_assign(&mut product, &power(syllable)),
            }
        }
        product
    }

    /// As in `a^2*b^-1`.
    pub(crate) fn spell(&self, names: &[String]) -> String {
        let syllable = |&(letter, exponent): &Syllable| match exponent {
            1 => names[letter].clone(),
            _ => format!("{}^{exponent}", names[letter]),
        };
        if self.0.is_empty() { "1".into() } else { self.0.iter().map(syllable).collect::<Vec<_>>().join("*") }
    }
}

impl FromIterator<Syllable> for Word {
    fn from_iter<I: IntoIterator<Item = Syllable>>(syllables: I) -> Self {
        let mut word = Self::default();
        syllables.into_iter().for_each(|syllable| word.push(syllable));
        word
    }
}

/// A straight-line program. The first letters are the generators, and each line gives the next letter to a word in
/// the letters before it. So n lines can stand for words of length 2ⁿ, and a part that words share is worked out once.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Program {
    generators: usize,
    lines: Vec<Word>,
}

impl Program {
    pub(crate) fn new(generators: usize) -> Self {
        Self { generators, lines: Vec::new() }
    }

    pub(crate) fn generators(&self) -> usize {
        self.generators
    }

    /// The generators and the lines together.
    pub(crate) fn letters(&self) -> usize {
        self.generators + self.lines.len()
    }

    pub(crate) fn lines(&self) -> &[Word] {
        &self.lines
    }

    /// Adds a line, and returns the letter that stands for it.
    pub(crate) fn define(&mut self, word: Word) -> usize {
        assert!(word.syllables().iter().all(|&(letter, _)| letter < self.letters()));
        self.lines.push(word);
        self.letters() - 1
    }

    /// The value of every letter, for [`Word::evaluate`], where the generators have the values `images`.
    pub(crate) fn evaluate<G: GroupOps + ?Sized>(
        &self,
        group: &G,
        images: &[G::Element],
        ctx: &Context,
    ) -> Run<Vec<G::Element>> {
        let mut values = images[..self.generators].to_vec();
        for line in &self.lines {
            ctx.checkpoint()?;
            values.push(line.evaluate(group, &values));
        }
        Ok(values)
    }

    /// `words` in the generators alone; `None` if they and the lines need more than `limit` syllables in all.
    pub(crate) fn expand(&self, words: &[Word], limit: usize) -> Option<Vec<Word>> {
        let mut expanded: Vec<Word> = (0..self.generators).map(Word::letter).collect();
        let mut room = limit;
        for word in self.lines.iter().chain(words) {
            let mut product = Word::default();
            for &(letter, exponent) in word.syllables() {
                let power = expanded[letter].power(exponent, room)?;
                room = room.checked_sub(power.syllables().len())?;
                product = product.times(&power);
            }
            expanded.push(product);
        }
        Some(expanded.split_off(self.letters()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::{Perm, PermGroup};

    #[test]
    fn words_cancel_and_never_overflow() {
        let (a, b) = (Word::letter(0), Word::letter(1));
        assert_eq!(a.commutator(&b).times(&b.commutator(&a)), Word::default());
        let long: Word = [(0, i64::MAX), (0, i64::MAX), (1, i64::MIN)].into_iter().collect();
        assert_eq!(long.length(), 3 * (1 << 63) - 2);
        assert_eq!(long.clone().times(&long.inverse()), Word::default());
    }

    #[test]
    fn a_program_has_the_value_of_its_expansion_and_goes_far_beyond_it() {
        let ctx = Context::new();
        let images = [vec![0, 1, 2, 3, 4], vec![0, 1]].map(|cycle| Perm::from_cycles(5, &[cycle]).unwrap());
        let group = PermGroup::new(5, images.to_vec(), &ctx).unwrap();
        let mut program = Program::new(2);
        for line in 0..200 {
            let last = Word::letter(program.define([(line, 1), (line + 1, -1)].into_iter().collect()));
            let value = last.evaluate(&group, &program.evaluate(&group, &images, &ctx).unwrap());
            match program.expand(&[last], 10_000) {
                Some(words) => assert_eq!(words[0].evaluate(&group, &images), value),
                None => assert!(line > 12),
            }
        }
    }
}
