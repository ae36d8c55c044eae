//! A stabiliser chain with shallow Schreier trees, whose letters know how they are made from the generators.

use rand::RngExt;

use super::Perm;
use crate::group::GroupOps;
use crate::group::trace::{Line, Trace};
use crate::math::Factored;
use crate::run::{Context, Random, Run};

/// One of the chain's stored permutations. They come in pairs, each followed by its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Letter(pub(super) u32);

impl Letter {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn inverse(self) -> Self {
        Self(self.0 ^ 1)
    }
}

pub(super) const OUTSIDE: u32 = u32::MAX;

#[derive(Clone, Debug, Default)]
pub(super) struct Level {
    /// With the group of the next level, these generate this level's.
    pub generators: Vec<Letter>,
    /// Further letters of the tree, which turned out to lie in that group.
    pub spares: Vec<Letter>,
    /// The generators, the spares, the shortcuts that keep the tree shallow, and their inverses.
    pub labels: Vec<Letter>,
    /// The base point first.
    pub orbit: Vec<u32>,
    /// Each point's place in `orbit`, or `OUTSIDE`. Empty while the orbit is one point.
    pub position: Vec<u32>,
    /// For each place but the first, the letter that moves its point towards the base point.
    pub back: Vec<Letter>,
}

impl Level {
    pub(super) fn at(point: u32) -> Self {
        Self { orbit: vec![point], ..Self::default() }
    }

    pub(super) fn holds(&self, point: u32) -> bool {
        point == self.orbit[0] || self.position.get(point as usize).is_some_and(|&place| place != OUTSIDE)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct StabiliserChain {
    pub(super) letters: Vec<Perm>,
    pub(super) trace: Trace,
    /// The line of the trace that makes each letter.
    pub(super) lines: Vec<Line>,
    pub(super) levels: Vec<Level>,
    /// Whether the group is known as the symmetric or alternating group on the points that it moves.
    pub(super) is_giant: bool,
}

impl StabiliserChain {
    pub(crate) fn base(&self) -> impl ExactSizeIterator<Item = u32> + '_ {
        self.levels.iter().map(|level| level.orbit[0])
    }

    pub(crate) fn orbit_lengths(&self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator + '_ {
        self.levels.iter().map(|level| level.orbit.len())
    }

    /// The order of the stabiliser of the first `first` base points.
    pub(super) fn order_below(&self, first: usize) -> Factored {
        let lengths = self.orbit_lengths().skip(first);
        lengths.fold(Factored::one(), |order, length| order.times(&Factored::of(length as u64)))
    }

    /// They generate the stabiliser of the first `first` base points.
    pub(super) fn generators_below(&self, first: usize) -> Vec<Letter> {
        let mut seen = vec![false; self.letters.len()];
        let all = self.levels.iter().skip(first).flat_map(|level| &level.generators).copied();
        all.filter(|letter| !std::mem::replace(&mut seen[letter.index()], true)).collect()
    }

    /// The orbits of the stabiliser of the first `first` base points.
    pub(crate) fn orbits_below(&self, first: usize, degree: usize) -> Vec<Vec<u32>> {
        let generators: Vec<Perm> =
            self.generators_below(first).into_iter().map(|letter| self.permutation(letter).clone()).collect();
        super::orbits(degree, &generators)
    }

    /// The orbit of a level's base point, which comes first.
    pub(crate) fn orbit(&self, level: usize) -> &[u32] {
        &self.levels[level].orbit
    }

    /// Moves `images` by a member of the level's group that takes `images[0]` to the base point.
    pub(crate) fn return_to_base(&self, level: usize, images: &mut [u32]) {
        self.strip(level, images, |_| {});
    }

    pub(super) fn permutation(&self, letter: Letter) -> &Perm {
        &self.letters[letter.index()]
    }

    /// The value of every letter in another group, given those of the generators.
    pub(crate) fn letter_values<G: GroupOps>(
        &self,
        target: &G,
        generator_values: &[G::Element],
        ctx: &Context,
    ) -> Run<Vec<G::Element>> {
        self.trace.evaluate(&self.lines, target, generator_values, ctx)
    }

    /// A word in the letters for a member of the group.
    pub(crate) fn word_of(&self, x: &Perm) -> Vec<Letter> {
        let mut word = Vec::new();
        self.sift(0, &mut self.base().map(|point| x.image(point)).collect::<Vec<_>>(), &mut word);
        invert(&mut word);
        word
    }

    pub(super) fn contains(&self, x: &Perm) -> bool {
        let mut images: Vec<u32> = self.base().map(|point| x.image(point)).collect();
        let mut word = Vec::new();
        self.sift(0, &mut images, &mut word) == self.levels.len() && self.times_word(x.clone(), &word).is_identity()
    }

    /// A uniformly random member of the stabiliser of the first `first` base points.
    pub(super) fn random_word(&self, first: usize, rng: &mut Random) -> Vec<Letter> {
        let mut word = Vec::new();
        for (depth, level) in self.levels.iter().enumerate().skip(first) {
            let point = level.orbit[rng.random_range(0..level.orbit.len())];
            self.strip(depth, &mut [point], |letter| word.push(letter));
        }
        word
    }

    /// A word that takes the level's base point to `point`.
    pub(super) fn transversal_word(&self, level: usize, point: u32) -> Vec<Letter> {
        let mut word = Vec::new();
        self.strip(level, &mut [point], |letter| word.push(letter));
        invert(&mut word);
        word
    }

    pub(super) fn times_word(&self, mut x: Perm, word: &[Letter]) -> Perm {
        word.iter().for_each(|&letter| x.follow_with(self.permutation(letter)));
        x
    }

    pub(super) fn apply(&self, word: &[Letter], points: &mut [u32]) {
        word.iter().for_each(|&letter| self.permutation(letter).apply_to(points));
    }

    /// Strips `images`, which start with those of the base from level `first` on, and appends the letters used.
    /// Gives the level at which an image left the orbit, or the number of levels.
    pub(super) fn sift(&self, first: usize, images: &mut [u32], word: &mut Vec<Letter>) -> usize {
        for (offset, level) in self.levels[first..].iter().enumerate() {
            if !level.holds(images[offset]) {
                return first + offset;
            }
            self.strip(first + offset, &mut images[offset..], |letter| word.push(letter));
        }
        self.levels.len()
    }

    /// Walks `images[0]` back to the level's base point, and takes the other images along.
    pub(super) fn strip(&self, level: usize, images: &mut [u32], mut record: impl FnMut(Letter)) {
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
    let mut product = target.identity();
    word.iter().for_each(|letter| target.mul_assign(&mut product, &letter_values[letter.index()]));
    product
}

pub(super) fn invert(word: &mut [Letter]) {
    word.reverse();
    word.iter_mut().for_each(|letter| *letter = letter.inverse());
}

pub(super) fn inverse_of(word: &[Letter]) -> Vec<Letter> {
    word.iter().rev().map(|letter| letter.inverse()).collect()
}
