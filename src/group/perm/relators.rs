//! The few words that decide whether one level of a chain is complete, after Sims's Verify routine (Seress,
//! *Permutation Group Algorithms*, section 8.2).
//!
//! Let H be the group of the lower levels, and α the base point. Choose a root γ in each orbit of H, with a word u that
//! takes α there, and give the point γ^h the coset H·u·h. H is the whole stabiliser when the generators permute these
//! cosets as they permute the points:
//!
//! 1. H does, if u·k·u⁻¹ lies in H for generators k of the stabiliser K of γ in H.
//! 2. Then z = u⁻¹ does, if it does at one point of each orbit of K. A few such z are transitive together with H.
//! 3. Each letter of the level lies in the coset of its image of α.
//!
//! The argument holds in any group where the words lie in H, so they also give a presentation. Their number follows
//! the rank of the action, where that of the Schreier generators follows its degree.

use std::ops::ControlFlow;

use rand::SeedableRng;

use super::chain::{OUTSIDE, inverse_of};
use super::points::Partition;
use super::schreier_sims::Builder;
use super::{Letter, Perm, StabiliserChain};
use crate::math::Factored;
use crate::run::{Context, Random, Run};

/// What a word's membership of H is needed for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Need {
    /// Other words rest on it.
    Exact,
    /// It is enough that it acts as a member does on a set of points that H keeps.
    OnWitnesses,
}

/// Ends a search for words with the one that a visitor kept, or with a stop.
macro_rules! offer {
    ($visit:expr, $word:expr, $need:expr) => {
        if let ControlFlow::Break(kept) = $visit($word, $need)? {
            return Ok(Some(kept));
        }
    };
}

/// The orbits of H on a level's orbit, with shortest words from their roots.
struct Forest<'a> {
    chain: &'a StabiliserChain,
    depth: usize,
    /// Each with its root first. The base point's comes first.
    orbits: Vec<Vec<u32>>,
    /// For each place in the level's orbit, the letter that leads towards its root.
    back: Vec<Option<Letter>>,
}

impl<'a> Forest<'a> {
    /// The error is a word that takes the base point out of the orbit.
    fn new(chain: &'a StabiliserChain, depth: usize, ctx: &Context) -> Run<Result<Self, Vec<Letter>>> {
        let level = &chain.levels[depth];
        let labels: Vec<Letter> = chain.levels[depth + 1..].iter().flat_map(|level| &level.labels).copied().collect();
        let (mut orbits, mut back) = (Vec::new(), vec![None; level.orbit.len()]);
        let mut reached = vec![false; level.orbit.len()];
        // The stabiliser of the next base point is at hand, so it is a root.
        let next_base = chain.base().nth(depth + 1).filter(|&point| level.holds(point));
        for root in [level.orbit[0]].into_iter().chain(next_base).chain(level.orbit.iter().copied()) {
            if std::mem::replace(&mut reached[level.position[root as usize] as usize], true) {
                continue;
            }
            let (mut orbit, mut next) = (vec![root], 0);
            while let Some(&point) = orbit.get(next) {
                ctx.tick(next)?;
                for &label in &labels {
                    let image = chain.permutation(label).image(point);
                    let place = level.position[image as usize];
                    if place == OUTSIDE {
                        return Ok(Err([chain.transversal_word(depth, point), vec![label]].concat()));
                    }
                    if !std::mem::replace(&mut reached[place as usize], true) {
                        back[place as usize] = Some(label.inverse());
                        orbit.push(image);
                    }
                }
                next += 1;
            }
            orbits.push(orbit);
        }
        Ok(Ok(Self { chain, depth, orbits, back }))
    }

    fn place(&self, point: u32) -> u32 {
        self.chain.levels[self.depth].position[point as usize]
    }

    /// A word in H that takes the point to its root, and that root.
    fn to_root(&self, mut point: u32) -> (Vec<Letter>, u32) {
        let mut word = Vec::new();
        while let Some(letter) = self.back[self.place(point) as usize] {
            point = self.chain.permutation(letter).image(point);
            word.push(letter);
        }
        (word, point)
    }

    /// A member of the point's coset.
    fn coset(&self, point: u32) -> Vec<Letter> {
        let (word, root) = self.to_root(point);
        [self.chain.transversal_word(self.depth, root), inverse_of(&word)].concat()
    }

    /// Joins each place with that of its image.
    fn join_by(&self, x: &Perm, classes: &mut Partition) {
        for (place, &point) in (0..).zip(&self.chain.levels[self.depth].orbit) {
            classes.join(place, self.place(x.image(point)));
        }
    }

    /// Generators of the stabiliser in H of an orbit's root, as few as a known order finds.
    fn stabiliser(&self, orbit: &[u32], lower_order: &Factored, ctx: &Context) -> Run<Vec<Vec<Letter>>> {
        let (chain, depth, root) = (self.chain, self.depth, orbit[0]);
        let order = lower_order.over(&Factored::of(orbit.len() as u64));
        if order.is_one() {
            return Ok(Vec::new());
        }
        if orbit.len() == 1 || chain.base().nth(depth + 1) == Some(root) {
            let first = depth + if orbit.len() == 1 { 1 } else { 2 };
            return Ok(chain.generators_below(first).into_iter().map(|letter| vec![letter]).collect());
        }
        let identity = Perm::identity(chain.letters[0].degree());
        let mut builder = Builder::new(identity.degree()).bounded_by(&order);
        builder.known_base = Some(chain.base().skip(depth + 1).collect());
        let (mut words, mut rng) = (Vec::new(), Random::seed_from_u64(root.into()));
        while !builder.is_at_bound() {
            ctx.checkpoint()?;
            let mut word = chain.random_word(depth + 1, &mut rng);
            let mut image = [root];
            chain.apply(&word, &mut image);
            word.extend(self.to_root(image[0]).0);
            if builder.add(&chain.times_word(identity.clone(), &word), ctx)? {
                words.push(word);
            }
        }
        Ok(words)
    }
}

impl StabiliserChain {
    /// Offers each word that must lie in the group of the lower levels, which are complete, until `visit` keeps one.
    /// It is expected to follow `width` points through each; the more it does, the more work goes into fewer words.
    pub(super) fn visit_conditions<T>(
        &self,
        depth: usize,
        width: usize,
        mut visit: impl FnMut(Vec<Letter>, Need) -> Run<ControlFlow<T>>,
        ctx: &Context,
    ) -> Run<Option<T>> {
        let level = &self.levels[depth];
        let forest = match Forest::new(self, depth, ctx)? {
            Ok(forest) => forest,
            Err(escape) => return Ok(visit(escape, Need::Exact)?.break_value()),
        };
        let (lower, lower_order) = (self.generators_below(depth + 1), self.order_below(depth + 1));
        let identity = Perm::identity(level.position.len());
        let mut reached = Partition::new(level.orbit.len());
        for orbit in &forest.orbits {
            orbit.iter().for_each(|&point| _ = reached.join(forest.place(orbit[0]), forest.place(point)));
        }
        let stabiliser_cost = (2 * (self.levels.len() - depth) + 16) * identity.degree();
        // The short orbits have the large stabilisers, which leave few points to try.
        let mut orbits: Vec<&Vec<u32>> = forest.orbits[1..].iter().collect();
        orbits.sort_by_key(|orbit| orbit.len());
        for orbit in orbits {
            let there = self.transversal_word(depth, orbit[0]);
            let back = inverse_of(&there);
            let is_needed = reached.root(forest.place(orbit[0])) != reached.root(0);
            let is_regular = lower_order.to_u64() == Some(orbit.len() as u64);
            if !is_needed && !is_regular && orbit.len() * lower.len() * width <= stabiliser_cost {
                for (&point, &letter) in orbit.iter().flat_map(|point| lower.iter().map(move |h| (point, h))) {
                    let image = self.permutation(letter).image(point);
                    if forest.back[forest.place(image) as usize] != Some(letter.inverse()) {
                        let word = [forest.coset(point), vec![letter], inverse_of(&forest.coset(image))].concat();
                        offer!(visit, word, Need::OnWitnesses);
                    }
                }
                continue;
            }
            let stabiliser = forest.stabiliser(orbit, &lower_order, ctx)?;
            for word in &stabiliser {
                let need = if is_needed { Need::Exact } else { Need::OnWitnesses };
                offer!(visit, [&there[..], word, &back].concat(), need);
            }
            if is_needed {
                let z = self.times_word(identity.clone(), &back);
                forest.join_by(&z, &mut reached);
                let mut classes = Partition::new(level.orbit.len());
                for word in &stabiliser {
                    ctx.checkpoint()?;
                    forest.join_by(&self.times_word(identity.clone(), word), &mut classes);
                }
                for (_, &point) in (0..).zip(&level.orbit).filter(|&(place, _)| classes.root(place) == place) {
                    let word = [&forest.coset(point)[..], &back, &inverse_of(&forest.coset(z.image(point)))].concat();
                    offer!(visit, word, Need::OnWitnesses);
                }
            }
        }
        for &letter in level.generators.iter().chain(&level.spares) {
            let coset = forest.coset(self.permutation(letter).image(level.orbit[0]));
            offer!(visit, [vec![letter], inverse_of(&coset)].concat(), Need::Exact);
        }
        Ok(None)
    }

    /// Offers words that, with the letters' own definitions, present the group, until `visit` keeps one.
    /// It is expected to take as long over a letter as `width` look-ups do.
    pub(crate) fn visit_relators<T>(
        &self,
        width: usize,
        mut visit: impl FnMut(&[Letter]) -> ControlFlow<T>,
        ctx: &Context,
    ) -> Run<Option<T>> {
        for depth in (0..self.levels.len()).rev() {
            let base: Vec<u32> = self.base().skip(depth).collect();
            let complete = |mut word: Vec<Letter>, _| {
                ctx.checkpoint()?;
                let mut images = base.clone();
                self.apply(&word, &mut images);
                self.sift(depth, &mut images, &mut word);
                let word = freely_reduced(word);
                Ok(if word.is_empty() { ControlFlow::Continue(()) } else { visit(&word) })
            };
            if let Some(kept) = self.visit_conditions(depth, width + base.len(), complete, ctx)? {
                return Ok(Some(kept));
            }
        }
        Ok(None)
    }
}

fn freely_reduced(word: Vec<Letter>) -> Vec<Letter> {
    let mut reduced: Vec<Letter> = Vec::with_capacity(word.len());
    for letter in word {
        if reduced.pop_if(|last| *last == letter.inverse()).is_none() {
            reduced.push(letter);
        }
    }
    reduced
}
