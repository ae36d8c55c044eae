//! The Schreier–Sims algorithm. Random words speed it up, but every Schreier generator is checked.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::chain::{Level, OUTSIDE, Origin};
use super::{Letter, Perm, StabiliserChain};
use crate::run::{Context, Random, Run, Stop};

/// The longest base, which admits the symmetric group on 129 points.
const MAX_BASE: usize = 128;
/// The most point images that a chain may store: 1 GB.
const MAX_STORED: usize = 1 << 28;

impl StabiliserChain {
    /// Extends the chain by the group's generator number `number`.
    pub(super) fn add_generator(&mut self, number: usize, generator: &Perm, ctx: &Context) -> Run<()> {
        ctx.checkpoint()?;
        if self.contains(generator) {
            return Ok(());
        }
        // The chain is part of the group as it was read, so the user's seed has no say in it.
        let mut rng = Random::seed_from_u64(number as u64);
        let letter = self.store(generator.clone(), Origin::Generator(number))?;
        self.adjoin(0, letter, ctx)?;
        let mut level = 0;
        loop {
            match self.missing_element(level, &mut rng, ctx)? {
                Some((word, dropped_at)) => {
                    let letter = self.store_word(word)?;
                    (level + 1..=dropped_at).try_for_each(|deeper| self.adjoin(deeper, letter, ctx))?;
                    level = dropped_at;
                }
                None if level == 0 => return Ok(()),
                None => level -= 1,
            }
        }
    }

    /// A word for an element of this level's point stabiliser that the complete levels below do not hold, and the
    /// level at which its sifting ended.
    fn missing_element(&self, depth: usize, rng: &mut Random, ctx: &Context) -> Run<Option<(Vec<Letter>, usize)>> {
        let level = &self.levels[depth];
        let witnesses = self.witness_points(depth);
        let settled = self.levels.len() - depth;
        let residue = |mut word: Vec<Letter>| {
            let mut images = witnesses.clone();
            self.apply(&word, &mut images);
            let dropped_at = self.sift(depth, &mut images, &mut word);
            (dropped_at < self.levels.len() || images[settled..] != witnesses[settled..]).then_some((word, dropped_at))
        };
        // A random element tends to generate much more than a Schreier generator, which keeps the levels small.
        for _ in 0..2 {
            ctx.checkpoint()?;
            let length = level.orbit.len().min(48) + rng.random_range(2..6);
            let word = (0..length).filter_map(|_| level.labels.choose(rng).copied()).collect();
            if let Some(found) = residue(word) {
                return Ok(Some(found));
            }
        }
        for position in 0..level.orbit.len() {
            let transversal = self.transversal_word(depth, position);
            for &generator in &level.generators {
                ctx.checkpoint()?;
                if let Some(found) = residue([&transversal[..], &[generator]].concat()) {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }

    /// The rest of the base B, followed by enough points to stand for all: the images of B under the level's
    /// generators and a point of each orbit, closed under the next level. If the Schreier generators act on these as
    /// the next level does, the stabiliser of B is normal and fixes a point of each orbit, so it is trivial.
    /// This makes regular and dihedral groups of large degree nearly linear.
    fn witness_points(&self, depth: usize) -> Vec<u32> {
        let generators = &self.levels[depth].generators;
        let degree = self.levels[depth].position.len();
        let base: Vec<u32> = self.base().skip(depth).collect();
        let images = |point: u32| generators.iter().map(move |&s| self.permutation(s).image(point));
        let mut seeds: Vec<u32> = base.iter().flat_map(|&point| images(point)).collect();
        let mut reached = vec![false; degree];
        for point in (0..degree as u32).filter(|&point| images(point).any(|image| image != point)) {
            if !reached[point as usize] {
                seeds.push(point);
                self.close(generators, [point], &mut reached);
            }
        }
        let below = self.levels.get(depth + 1).map_or(&[][..], |level| &level.generators);
        self.close(below, base.into_iter().chain(seeds), &mut vec![false; degree])
    }

    /// The unreached points among `seeds`, in order, and then the rest of their orbits.
    fn close(&self, generators: &[Letter], seeds: impl IntoIterator<Item = u32>, reached: &mut [bool]) -> Vec<u32> {
        let mut is_new = |point: &u32| !std::mem::replace(&mut reached[*point as usize], true);
        let mut points: Vec<u32> = seeds.into_iter().filter(&mut is_new).collect();
        let mut next = 0;
        while let Some(&point) = points.get(next) {
            points.extend(generators.iter().map(|&s| self.permutation(s).image(point)).filter(&mut is_new));
            next += 1;
        }
        points
    }

    fn adjoin(&mut self, depth: usize, letter: Letter, ctx: &Context) -> Run<()> {
        if depth == self.levels.len() {
            if depth == MAX_BASE {
                return Err(Stop::TooLarge(format!("the group needs a base of more than {MAX_BASE} points")));
            }
            let permutation = self.permutation(letter);
            let orbit = vec![permutation.first_moved().expect("only non-members are adjoined")];
            let position = vec![OUTSIDE; permutation.degree()];
            self.levels.push(Level { generators: Vec::new(), labels: Vec::new(), orbit, position, back: Vec::new() });
        }
        self.levels[depth].generators.push(letter);
        let mut label = letter;
        loop {
            ctx.checkpoint()?;
            self.levels[depth].labels.extend([label, label.inverse()]);
            self.grow_tree(depth);
            let Level { orbit, labels, generators, .. } = &self.levels[depth];
            let bits = orbit.len().ilog2() as usize;
            let mut deepest = self.transversal_word(depth, orbit.len() - 1);
            if deepest.len() <= bits + 2 || labels.len() / 2 > generators.len() + 2 * bits {
                return Ok(());
            }
            // Multiplying out all of a long cycle's path would be quadratic. Its start shortens the tree as surely.
            deepest.truncate(2 * bits + 4);
            label = self.store_word(deepest)?;
        }
    }

    fn grow_tree(&mut self, depth: usize) {
        let Level { labels, orbit, position, back, .. } = &mut self.levels[depth];
        orbit.iter().for_each(|&point| position[point as usize] = OUTSIDE);
        orbit.truncate(1);
        back.clear();
        position[orbit[0] as usize] = 0;
        let mut next = 0;
        while let Some(&point) = orbit.get(next) {
            for &label in labels.iter() {
                let image = self.letters[label.index()].image(point);
                if position[image as usize] == OUTSIDE {
                    position[image as usize] = orbit.len() as u32;
                    orbit.push(image);
                    back.push(label.inverse());
                }
            }
            next += 1;
        }
    }

    fn store_word(&mut self, word: Vec<Letter>) -> Run<Letter> {
        let permutation = self.times_word(Perm::identity(self.letters[0].degree()), &word);
        self.store(permutation, Origin::Word(word))
    }

    fn store(&mut self, permutation: Perm, origin: Origin) -> Run<Letter> {
        if self.letters.len() * permutation.degree() > MAX_STORED {
            return Err(Stop::TooLarge("the group's stabiliser chain needs more than 1 GB".into()));
        }
        let inverse = permutation.inverse();
        self.letters.extend([permutation, inverse]);
        self.origins.push(origin);
        Ok(Letter(self.letters.len() as u32 - 2))
    }
}
