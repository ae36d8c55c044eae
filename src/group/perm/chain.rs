//! A stabiliser chain with shallow Schreier trees, and the presentation that it gives.

use super::Perm;
use crate::group::GroupOps;
use crate::run::{Context, Run};

/// One of the chain's stored permutations. They come in pairs, each followed by its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Letter(pub(super) u32);

impl Letter {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn inverse(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// How a pair of letters came about.
#[derive(Clone, Debug)]
pub(super) enum Origin {
    Generator(usize),
    Word(Vec<Letter>),
}

pub(super) const OUTSIDE: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub(super) struct Level {
    pub generators: Vec<Letter>,
    /// The generators, the shortcuts that keep the tree shallow, and their inverses.
    pub labels: Vec<Letter>,
    /// The base point first.
    pub orbit: Vec<u32>,
    /// Each point's place in `orbit`, or `OUTSIDE`.
    pub position: Vec<u32>,
    /// For each place but the first, the letter that moves its point towards the base point.
    pub back: Vec<Letter>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct StabiliserChain {
    pub(super) letters: Vec<Perm>,
    pub(super) origins: Vec<Origin>,
    pub(super) levels: Vec<Level>,
}

impl StabiliserChain {
    pub(crate) fn base(&self) -> impl Iterator<Item = u32> + '_ {
        self.levels.iter().map(|level| level.orbit[0])
    }

    pub(crate) fn orbit_lengths(&self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator + '_ {
        self.levels.iter().map(|level| level.orbit.len())
    }

    /// They generate the stabiliser of the first `level` base points.
    pub(crate) fn level_generators(&self, level: usize) -> &[Letter] {
        &self.levels[level].generators
    }

    /// The orbit of a level's base point, which comes first.
    pub(crate) fn orbit(&self, level: usize) -> &[u32] {
        &self.levels[level].orbit
    }

    /// Moves `images` by a member of the level's group that takes `images[0]` to the base point.
    pub(crate) fn return_to_base(&self, level: usize, images: &mut [u32]) {
        self.strip(level, images, |_| {});
    }

    pub(crate) fn permutation(&self, letter: Letter) -> &Perm {
        &self.letters[letter.index()]
    }

    /// The value of every letter in another group, given those of the generators.
    pub(crate) fn letter_values<G: GroupOps>(
        &self,
        target: &G,
        generator_values: &[G::Element],
        ctx: &Context,
    ) -> Run<Vec<G::Element>> {
        let mut values: Vec<G::Element> = Vec::with_capacity(self.letters.len());
        for origin in &self.origins {
            ctx.checkpoint()?;
            let value = match origin {
                Origin::Generator(number) => generator_values[*number].clone(),
                Origin::Word(word) => evaluate_word(target, &values, word),
            };
            let inverse = target.inv(&value);
            values.extend([value, inverse]);
        }
        Ok(values)
    }

    /// A word in the letters for a member of the group.
    pub(crate) fn word_of(&self, x: &Perm) -> Vec<Letter> {
        let mut word = Vec::new();
        self.sift(0, &mut self.base().map(|point| x.image(point)).collect::<Vec<_>>(), &mut word);
        invert(&mut word);
        word
    }

    /// Words that, with the letters' own definitions, present the group: one for each Schreier generator.
    pub(crate) fn relators(&self) -> impl Iterator<Item = Vec<Letter>> + '_ {
        self.levels.iter().enumerate().flat_map(move |(depth, level)| {
            let pairs =
                (0..level.orbit.len()).flat_map(|position| level.generators.iter().map(move |&s| (position, s)));
            pairs.map(move |(position, generator)| {
                let mut word = self.transversal_word(depth, position);
                word.push(generator);
                self.sift(depth, &mut self.base_images(depth, &word), &mut word);
                word
            })
        })
    }

    pub(super) fn contains(&self, x: &Perm) -> bool {
        let mut images: Vec<u32> = self.base().map(|point| x.image(point)).collect();
        let mut word = Vec::new();
        self.sift(0, &mut images, &mut word) == self.levels.len() && self.times_word(x.clone(), &word).is_identity()
    }

    /// The product of one transversal element from each level, the deepest first.
    pub(super) fn element(&self, degree: usize, positions: &[usize]) -> Perm {
        let words = positions.iter().enumerate().rev().map(|(level, &position)| self.transversal_word(level, position));
        words.fold(Perm::identity(degree), |x, word| self.times_word(x, &word))
    }

    /// Writes u·s as σ·u′, and gives the position of u′ and the index of σ in the next stabiliser.
    pub(super) fn coset_product(&self, level: usize, position: usize, generator: Letter) -> (usize, u32) {
        let mut word = self.transversal_word(level, position);
        word.push(generator);
        let mut images = self.base_images(level, &word);
        let target = self.levels[level].position[images[0] as usize] as usize;
        self.strip(level, &mut images, |_| {});
        images.remove(0);
        (target, self.index_below(level + 1, images))
    }

    /// The mixed-radix index of the element of stabiliser `first` with these images of its base.
    pub(super) fn index_below(&self, first: usize, mut images: Vec<u32>) -> u32 {
        let mut index = 0;
        for (offset, level) in self.levels[first..].iter().enumerate() {
            index = index * level.orbit.len() as u32 + level.position[images[offset] as usize];
            self.strip(first + offset, &mut images[offset..], |_| {});
        }
        index
    }

    pub(super) fn transversal_word(&self, level: usize, position: usize) -> Vec<Letter> {
        let mut word = Vec::new();
        self.strip(level, &mut [self.levels[level].orbit[position]], |letter| word.push(letter));
        invert(&mut word);
        word
    }

    pub(super) fn times_word(&self, x: Perm, word: &[Letter]) -> Perm {
        let mut images = x.images().to_vec();
        self.apply(word, &mut images);
        Perm::from_valid_images(images)
    }

    pub(super) fn apply(&self, word: &[Letter], points: &mut [u32]) {
        word.iter().for_each(|&letter| self.permutation(letter).apply_to(points));
    }

    /// Strips `images`, which start with those of the base from level `first` on, and appends the letters used.
    /// Gives the level at which an image left the orbit, or the number of levels.
    pub(super) fn sift(&self, first: usize, images: &mut [u32], word: &mut Vec<Letter>) -> usize {
        for (offset, level) in self.levels[first..].iter().enumerate() {
            if level.position[images[offset] as usize] == OUTSIDE {
                return first + offset;
            }
            self.strip(first + offset, &mut images[offset..], |letter| word.push(letter));
        }
        self.levels.len()
    }

    fn base_images(&self, first: usize, word: &[Letter]) -> Vec<u32> {
        let mut images: Vec<u32> = self.base().skip(first).collect();
        self.apply(word, &mut images);
        images
    }

    /// Walks `images[0]` back to the level's base point, and takes the other images along.
    fn strip(&self, level: usize, images: &mut [u32], mut record: impl FnMut(Letter)) {
        let level = &self.levels[level];
        while images[0] != level.orbit[0] {
            let letter = level.back[level.position[images[0] as usize] as usize - 1];
            self.permutation(letter).apply_to(images);
            record(letter);
        }
    }
}

/// The value of `word` in another group, from [`StabiliserChain::letter_values`].
pub(crate) fn evaluate_word<G: GroupOps>(target: &G, letter_values: &[G::Element], word: &[Letter]) -> G::Element {
    word.iter().fold(target.identity(), |product, letter| target.mul(&product, &letter_values[letter.index()]))
}

fn invert(word: &mut [Letter]) {
    word.reverse();
    word.iter_mut().for_each(|letter| *letter = letter.inverse());
}
