//! The random Schreier–Sims algorithm (Seress, *Permutation Group Algorithms*, section 4.3).
//!
//! Random elements are sifted, and what is left of each becomes a letter of the level where it stopped. The chain
//! only ever holds members, so its order is a lower bound. It is complete once that meets a proven upper bound, or
//! once [`super::proof`] says so.

use num_bigint::BigUint;
use num_traits::One;
use rand::SeedableRng;

use super::chain::{Level, OUTSIDE};
use super::{Letter, Perm, PermGroup, StabiliserChain};
use crate::group::ProductReplacement;
use crate::group::trace::Line;
use crate::math::Factored;
use crate::run::{Context, Random, Run, Stop};

/// The most point images that a chain may store: 1 GB.
const MAX_STORED: usize = 1 << 28;
/// Random elements in a row that must add nothing before another generator is worth trying.
pub(super) const BRIEF: usize = 4;
/// The same before a proof is worth starting. A proof that fails only costs time.
pub(super) const THOROUGH: usize = 10;
/// The same where the order is expected to meet the bound, which spares the proof.
const EXPECTANT: usize = 48;

/// A permutation, with the line of the chain's trace that makes it.
pub(super) type Traced = (Perm, Line);

/// A group whose chain may not be complete yet.
#[derive(Clone)]
pub(super) struct Builder {
    pub degree: usize,
    pub generators: Vec<Perm>,
    pub chain: StabiliserChain,
    /// The product of the chain's orbit lengths.
    pub order: BigUint,
    /// The group is proven to have at most this order.
    pub bound: Option<BigUint>,
    /// Only the identity of the group is known to fix all of these points.
    pub known_base: Option<Vec<u32>>,
    /// The levels from this one on are proven.
    pub unproven: usize,
    /// The points that the base must start with.
    pub prescribed: Vec<u32>,
    pub rng: Random,
    mixer: Option<ProductReplacement<Traced>>,
}

impl Builder {
    /// The trivial group.
    pub(super) fn new(degree: usize) -> Self {
        Self {
            degree,
            generators: Vec::new(),
            chain: StabiliserChain::default(),
            order: BigUint::one(),
            bound: None,
            known_base: None,
            unproven: 0,
            prescribed: Vec::new(),
            // The chain is part of the group as it was read, so the user's seed has no say in it.
            rng: Random::seed_from_u64(0),
            mixer: None,
        }
    }

    pub(super) fn resume(group: &PermGroup) -> Self {
        let (generators, chain) = (group.generators().to_vec(), group.chain().clone());
        Self { generators, chain, order: group.order().value(), ..Self::new(group.degree()) }
    }

    /// For a subgroup of `parent`, whose base and order spare most of the work.
    pub(super) fn inside(self, parent: &PermGroup) -> Self {
        Self { known_base: Some(parent.chain().base().collect()), ..self.bounded_by(&parent.order()) }
    }

    pub(super) fn bounded_by(self, order: &Factored) -> Self {
        Self { bound: Some(order.value()), ..self }
    }

    /// Before any generator is added.
    pub(super) fn starting_with(mut self, points: &[u32]) -> Self {
        let mut seen = vec![false; self.degree];
        self.prescribed = points.iter().copied().filter(|&x| !std::mem::replace(&mut seen[x as usize], true)).collect();
        self.clear();
        self
    }

    pub(super) fn is_at_bound(&self) -> bool {
        self.bound.as_ref().is_some_and(|bound| self.order >= *bound)
    }

    /// Whether `x` sifts through the chain, which proves that it is a member.
    pub(super) fn holds(&self, x: &Perm) -> bool {
        self.is_at_bound() || self.residue(x).is_none()
    }

    /// Keeps every generator, needed or not.
    pub(super) fn generated_by(mut self, generators: Vec<Perm>, ctx: &Context) -> Run<Self> {
        for generator in generators {
            self.push(generator, ctx)?;
        }
        Ok(self)
    }

    /// Adds a generator unless the chain holds it, and says whether it did.
    pub(super) fn add(&mut self, generator: &Perm, ctx: &Context) -> Run<bool> {
        let is_new = !self.holds(generator);
        if is_new {
            self.push(generator.clone(), ctx)?;
            self.saturate(BRIEF, ctx)?;
        }
        Ok(is_new)
    }

    /// Adds members drawn at random until the order meets the bound, which must be the order of their group.
    pub(super) fn fill(mut self, mut draw: impl FnMut(&mut Random) -> Run<Perm>, ctx: &Context) -> Run<PermGroup> {
        while !self.is_at_bound() {
            ctx.checkpoint()?;
            let x = draw(&mut self.rng)?;
            self.add(&x, ctx)?;
        }
        Ok(self.into_group())
    }

    /// For a bound that is thought to be the order. If it is not, the proof finds the true one.
    pub(super) fn finish_at_bound(mut self, ctx: &Context) -> Run<PermGroup> {
        self.saturate(EXPECTANT + 2 * self.generators.len(), ctx)?;
        self.finish(ctx)
    }

    pub(super) fn finish(mut self, ctx: &Context) -> Run<PermGroup> {
        if let [only] = &self.generators[..] {
            self.bound = Some(only.order().value());
        }
        self.saturate(THOROUGH, ctx)?;
        self.prove(ctx)?;
        Ok(self.into_group())
    }

    pub(super) fn push(&mut self, generator: Perm, ctx: &Context) -> Run<()> {
        ctx.checkpoint()?;
        if self.chain.is_giant && !self.holds(&generator) {
            // A giant's trees lean on lower levels, and cannot grow.
            let generators = std::mem::take(&mut self.generators);
            self.clear();
            generators.into_iter().try_for_each(|x| self.push(x, ctx))?;
        }
        let traced = (generator.clone(), self.chain.trace.generator(self.generators.len()));
        self.generators.push(generator);
        if !self.is_at_bound() && self.absorb(&traced, ctx)? {
            let trace = &mut self.chain.trace;
            if let Some(mixer) = &mut self.mixer {
                mixer.add_by(traced, |x, y| (x.0.then(&y.0), trace.product([x.1, y.1])), &mut self.rng);
            }
        }
        Ok(())
    }

    /// Sifts random elements until `patience` in a row add nothing.
    pub(super) fn saturate(&mut self, patience: usize, ctx: &Context) -> Run<()> {
        let mut quiet = 0;
        while quiet < patience && self.unproven > 0 && !self.is_at_bound() {
            let x = self.random_element();
            quiet = if self.absorb(&x, ctx)? { 0 } else { quiet + 1 };
            if quiet == 0 {
                self.recognise_giant(ctx)?;
            }
        }
        Ok(())
    }

    pub(super) fn random_element(&mut self) -> Traced {
        let trace = &mut self.chain.trace;
        let mixer = self.mixer.get_or_insert_with(|| {
            let traced: Vec<Traced> =
                self.generators.iter().enumerate().map(|(i, x)| (x.clone(), trace.generator(i))).collect();
            ProductReplacement::starting_at(traced[0].clone(), &traced)
        });
        mixer.next_by(|x, y| (x.0.then(&y.0), trace.product([x.1, y.1])), &mut self.rng)
    }

    /// Makes the chain hold a member of the group, and says whether it had to grow.
    pub(super) fn absorb(&mut self, (x, line): &Traced, ctx: &Context) -> Run<bool> {
        ctx.checkpoint()?;
        let Some((word, depth)) = self.residue(x) else { return Ok(false) };
        let residue = self.times_word((x.clone(), *line), &word);
        self.adjoin(depth, residue, ctx)?;
        Ok(true)
    }

    /// Unless `x` sifts to the identity: the letters that it was multiplied by, and the level where it stopped.
    fn residue(&self, x: &Perm) -> Option<(Vec<Letter>, usize)> {
        let (chain, mut word) = (&self.chain, Vec::new());
        let depth = chain.sift(0, &mut chain.base().map(|point| x.image(point)).collect::<Vec<_>>(), &mut word);
        let is_identity = || match &self.known_base {
            Some(base) => {
                let mut images: Vec<u32> = base.iter().map(|&point| x.image(point)).collect();
                chain.apply(&word, &mut images);
                images == *base
            }
            None => chain.times_word(x.clone(), &word).is_identity(),
        };
        (depth < chain.levels.len() || !is_identity()).then_some((word, depth))
    }

    pub(super) fn times_word(&mut self, (x, line): Traced, word: &[Letter]) -> Traced {
        let StabiliserChain { trace, lines, .. } = &mut self.chain;
        let line = trace.product([line].into_iter().chain(word.iter().map(|letter| lines[letter.index()])));
        (self.chain.times_word(x, word), line)
    }

    /// The value of a word that is not empty.
    pub(super) fn value(&mut self, word: &[Letter]) -> Traced {
        self.times_word((self.chain.permutation(word[0]).clone(), self.chain.lines[word[0].index()]), &word[1..])
    }

    /// Gives a level, which may be a new last one, an element that makes its orbit longer.
    pub(super) fn adjoin(&mut self, depth: usize, element: Traced, ctx: &Context) -> Run<()> {
        if depth == self.chain.levels.len() {
            self.chain.levels.push(Level::at(element.0.first_moved().expect("only non-members are adjoined")));
        }
        let letter = self.store(element)?;
        self.unproven = self.unproven.max(depth + 1);
        self.extend_orbit(depth, letter, ctx)?;
        // Random elements seldom meet the last few points of an orbit, but the letters of lower levels lead to them.
        for upper in (0..=depth).rev() {
            let mut candidates = if upper == depth { self.chain.generators_below(depth + 1) } else { vec![letter] };
            while let Some(leaving) = candidates.iter().copied().find(|&s| self.leaves_orbit(upper, s)) {
                self.extend_orbit(upper, leaving, ctx)?;
                candidates = self.chain.generators_below(upper + 1);
            }
        }
        Ok(())
    }

    fn leaves_orbit(&self, depth: usize, letter: Letter) -> bool {
        let (level, x) = (&self.chain.levels[depth], self.chain.permutation(letter));
        level.orbit.iter().any(|&point| !level.holds(x.image(point)))
    }

    /// Makes a letter a generator of the level, and adds shortcuts until the tree is shallow.
    fn extend_orbit(&mut self, depth: usize, mut label: Letter, ctx: &Context) -> Run<()> {
        self.order /= self.chain.levels[depth].orbit.len();
        self.chain.levels[depth].generators.push(label);
        loop {
            ctx.checkpoint()?;
            self.chain.levels[depth].labels.extend([label, label.inverse()]);
            self.grow_tree(depth);
            let Level { orbit, labels, generators, spares, .. } = &self.chain.levels[depth];
            let bits = orbit.len().ilog2() as usize;
            let mut deepest = self.chain.transversal_word(depth, orbit[orbit.len() - 1]);
            if deepest.len() <= bits / 2 + 2 || labels.len() / 2 > generators.len() + spares.len() + 2 * bits {
                self.order *= orbit.len();
                return Ok(());
            }
            // Multiplying out all of a long cycle's path would be quadratic. Its start shortens the tree as surely.
            deepest.truncate(2 * bits + 4);
            let shortcut = self.value(&deepest);
            label = self.store(shortcut)?;
        }
    }

    fn grow_tree(&mut self, depth: usize) {
        let Level { labels, orbit, position, back, .. } = &mut self.chain.levels[depth];
        position.resize(self.degree, OUTSIDE);
        orbit.iter().for_each(|&point| position[point as usize] = OUTSIDE);
        orbit.truncate(1);
        back.clear();
        position[orbit[0] as usize] = 0;
        let mut next = 0;
        while let Some(&point) = orbit.get(next) {
            for &label in labels.iter() {
                let image = self.chain.letters[label.index()].image(point);
                if position[image as usize] == OUTSIDE {
                    position[image as usize] = orbit.len() as u32;
                    orbit.push(image);
                    back.push(label.inverse());
                }
            }
            next += 1;
        }
    }

    pub(super) fn store(&mut self, (permutation, line): Traced) -> Run<Letter> {
        // Each pair of letters may bring a level's table of positions with it.
        if self.chain.letters.len() * self.degree > MAX_STORED / 3 * 2 {
            return Err(Stop::TooLarge("the group's stabiliser chain needs more than 1 GB".into()));
        }
        let inverse = permutation.inverse();
        self.chain.letters.extend([permutation, inverse]);
        self.chain.lines.extend([line, line.inverse()]);
        Ok(Letter(self.chain.letters.len() as u32 - 2))
    }

    /// Forgets the chain, but not its trace.
    pub(super) fn clear(&mut self) {
        let levels = self.prescribed.iter().map(|&point| Level::at(point)).collect();
        self.chain = StabiliserChain { trace: std::mem::take(&mut self.chain.trace), levels, ..Default::default() };
        (self.order, self.unproven) = (BigUint::one(), 0);
    }

    fn into_group(mut self) -> PermGroup {
        assert!(self.bound.as_ref().is_none_or(|bound| self.order <= *bound), "the bound on the order is false");
        self.chain.levels.retain(|level| level.orbit.len() > 1);
        PermGroup::from_chain(self.degree, self.generators, self.chain)
    }
}
