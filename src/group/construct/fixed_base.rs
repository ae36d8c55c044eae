//! The base on which a permutation group becomes a factor of a polycyclic product, such as `(S4 wr C2) x C10007`.
//!
//! The product's generators follow from that base, and saved mappings name them. So this is a Schreier–Sims of its own,
//! whose every choice is fixed for good, while [`PermGroup`] is free to build its chains any way it likes.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::group::{Perm, PermGroup};
use crate::run::{Context, Random, Run};

/// No saved mapping names a group with a longer base, so past it any base will do.
const LONGEST_BASE: usize = 128;
const OUTSIDE: u32 = u32::MAX;

/// The number of a stored permutation. Each is followed by its inverse.
type Letter = usize;

struct Level {
    generators: Vec<Letter>,
    /// The generators, shortcuts that keep the tree shallow, and their inverses.
    labels: Vec<Letter>,
    orbit: Vec<u32>,
    /// For each point of the orbit but the first, the letter that moves it towards the first. Others have `OUTSIDE`.
    back: Vec<u32>,
}

#[derive(Default)]
struct Chain {
    letters: Vec<Perm>,
    levels: Vec<Level>,
}

pub(super) fn on_fixed_base(group: &PermGroup, ctx: &Context) -> Run<PermGroup> {
    let mut chain = Chain::default();
    for (number, generator) in (0..).zip(group.generators()) {
        let mut images: Vec<u32> = chain.base(0).map(|point| generator.image(point)).collect();
        let mut word = Vec::new();
        if chain.sift(0, &mut images, &mut word) == chain.levels.len()
            && chain.times(generator.clone(), &word).is_identity()
        {
            continue;
        }
        let (mut rng, letter, mut depth) = (Random::seed_from_u64(number), chain.store(generator.clone()), 0);
        chain.adjoin(0, letter);
        loop {
            match chain.missing_element(depth, &mut rng, ctx)? {
                Some((_, LONGEST_BASE..)) => return Ok(group.clone()),
                Some((word, dropped_at)) => {
                    let letter = chain.store_word(&word);
                    (depth + 1..=dropped_at).for_each(|deeper| chain.adjoin(deeper, letter));
                    depth = dropped_at;
                }
                None if depth == 0 => break,
                None => depth -= 1,
            }
        }
    }
    group.with_base(&chain.base(0).collect::<Vec<_>>(), ctx)
}

impl Chain {
    fn base(&self, first: usize) -> impl Iterator<Item = u32> + '_ {
        self.levels[first..].iter().map(|level| level.orbit[0])
    }

    /// A word for a member of this level's point stabiliser that the levels below lack, and where its sifting ended.
    fn missing_element(&self, depth: usize, rng: &mut Random, ctx: &Context) -> Run<Option<(Vec<Letter>, usize)>> {
        let level = &self.levels[depth];
        let points: Vec<u32> = self.base(depth).chain(0..level.back.len() as u32).collect();
        let residue = |mut word: Vec<Letter>| {
            let mut images = points.clone();
            word.iter().for_each(|&letter| self.letters[letter].apply_to(&mut images));
            let dropped_at = self.sift(depth, &mut images, &mut word);
            (dropped_at < self.levels.len() || images != points).then_some((word, dropped_at))
        };
        for _ in 0..2 {
            let length = level.orbit.len().min(48) + rng.random_range(2..6);
            if let Some(found) = residue((0..length).filter_map(|_| level.labels.choose(rng).copied()).collect()) {
                return Ok(Some(found));
            }
        }
        for (&point, &generator) in
            level.orbit.iter().flat_map(|point| level.generators.iter().map(move |s| (point, s)))
        {
            ctx.checkpoint()?;
            if let Some(found) = residue([self.word_to(depth, point), vec![generator]].concat()) {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn adjoin(&mut self, depth: usize, letter: Letter) {
        if depth == self.levels.len() {
            let orbit = Vec::from_iter(self.letters[letter].first_moved());
            let back = vec![OUTSIDE; self.letters[letter].degree()];
            self.levels.push(Level { generators: Vec::new(), labels: Vec::new(), orbit, back });
        }
        self.levels[depth].generators.push(letter);
        let mut label = letter;
        loop {
            self.levels[depth].labels.extend([label, label ^ 1]);
            self.grow_tree(depth);
            let Level { orbit, labels, generators, .. } = &self.levels[depth];
            let (bits, mut deepest) = (orbit.len().ilog2() as usize, self.word_to(depth, orbit[orbit.len() - 1]));
            if deepest.len() <= bits + 2 || labels.len() / 2 > generators.len() + 2 * bits {
                return;
            }
            deepest.truncate(2 * bits + 4);
            label = self.store_word(&deepest);
        }
    }

    fn grow_tree(&mut self, depth: usize) {
        let Level { labels, orbit, back, .. } = &mut self.levels[depth];
        back.fill(OUTSIDE);
        orbit.truncate(1);
        back[orbit[0] as usize] = 0;
        let mut next = 0;
        while let Some(&point) = orbit.get(next) {
            for &label in labels.iter() {
                let image = self.letters[label].image(point);
                if back[image as usize] == OUTSIDE {
                    back[image as usize] = label as u32 ^ 1;
                    orbit.push(image);
                }
            }
            next += 1;
        }
    }

    /// Takes `images`, which start with those of the base from level `first` on, back to the base, and appends the
    /// letters used. Gives the level at which an image left its orbit, or the number of levels.
    fn sift(&self, first: usize, images: &mut [u32], word: &mut Vec<Letter>) -> usize {
        for (offset, level) in self.levels[first..].iter().enumerate() {
            if level.back[images[offset] as usize] == OUTSIDE {
                return first + offset;
            }
            self.strip(level, &mut images[offset..], word);
        }
        self.levels.len()
    }

    fn strip(&self, level: &Level, images: &mut [u32], word: &mut Vec<Letter>) {
        while images[0] != level.orbit[0] {
            let letter = level.back[images[0] as usize] as usize;
            self.letters[letter].apply_to(images);
            word.push(letter);
        }
    }

    /// A word that takes a level's base point to `point`.
    fn word_to(&self, depth: usize, point: u32) -> Vec<Letter> {
        let mut word = Vec::new();
        self.strip(&self.levels[depth], &mut [point], &mut word);
        word.into_iter().rev().map(|letter| letter ^ 1).collect()
    }

    fn times(&self, x: Perm, word: &[Letter]) -> Perm {
        word.iter().fold(x, |product, &letter| product.then(&self.letters[letter]))
    }

    fn store_word(&mut self, word: &[Letter]) -> Letter {
        self.store(self.times(Perm::identity(self.letters[0].degree()), word))
    }

    fn store(&mut self, permutation: Perm) -> Letter {
        let inverse = permutation.inverse();
        self.letters.extend([permutation, inverse]);
        self.letters.len() - 2
    }
}

#[cfg(test)]
mod tests {
    use crate::format::{OutputFormat, parse_group, write};
    use crate::run::Context;

    #[test]
    fn polycyclic_products_keep_the_generators_that_saved_mappings_name() {
        for (name, leading_digits) in [
            ("(S4 wr C2) x C10007", "35290740016610321424"),
            ("(D8 wr C3) x C10007", "15270412724216740192"),
            ("(S3 wr S4) x C3^9", "40501995479255149913"),
        ] {
            let text = write(&parse_group(name).unwrap(), OutputFormat::PcGroupCode, &Context::new()).unwrap();
            assert_eq!(&text[12..32], leading_digits, "{name}");
        }
    }
}
