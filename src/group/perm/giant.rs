//! Chains for the symmetric and alternating groups, which need no proof and only one sparse letter a level.
//!
//! Past degree 24 no other group is 4-transitive, and the first four levels of a chain show that property. With a and
//! b as the last two points, the level of the point k has the 3-cycle (k, a, b).

use num_bigint::BigUint;
use num_integer::Integer;

use super::chain::{Level, OUTSIDE, inverse_of};
use super::schreier_sims::{Builder, Traced};
use super::{Letter, Perm, PermGroup, moved_points};
use crate::math::Factored;
use crate::run::{Context, Run};

/// One more than the degree of M24.
const LEAST_DEGREE: usize = 25;

impl PermGroup {
    /// For the symmetric or alternating group on the five or more points that it moves: those points, and whether it is
    /// alternating.
    pub(crate) fn natural(&self) -> Option<(Vec<u32>, bool)> {
        let count = self.chain().orbit_lengths().next().filter(|&count| count >= 5)?;
        let levels = self.chain().base().len();
        let is_full =
            levels + 2 >= count && self.chain().orbit_lengths().enumerate().all(|(i, length)| length + i == count);
        let points = is_full.then(|| moved_points(self.degree(), self.generators()))?;
        (points.len() == count).then_some((points, levels + 2 == count))
    }

    /// The alternating group inside a giant.
    pub(super) fn even_half(&self, ctx: &Context) -> Run<Self> {
        let (points, is_alternating) = self.natural().expect("the group is a giant");
        if is_alternating {
            return Ok(self.clone());
        }
        let cycles = [&points[1 - points.len() % 2..], &points[..3]];
        let generators =
            cycles.map(|cycle| Perm::from_cycles(self.degree(), &[cycle.to_vec()]).expect("the points differ"));
        self.subgroup_with_order(generators.into(), &self.order().over(&Factored::of(2)), ctx)
    }
}

impl Builder {
    /// Completes the chain if its first levels show a giant.
    pub(super) fn recognise_giant(&mut self, ctx: &Context) -> Run<()> {
        let levels = &self.chain.levels;
        let depths: Vec<usize> = (0..levels.len()).filter(|&depth| levels[depth].orbit.len() > 1).take(4).collect();
        let &[first, second, third, _] = &depths[..] else { return Ok(()) };
        let count = levels[first].orbit.len();
        if count < LEAST_DEGREE || (0..4).any(|i| levels[depths[i]].orbit.len() != count - i) {
            return Ok(());
        }
        let mut points = moved_points(self.degree, &self.generators);
        if points.len() != count {
            return Ok(());
        }
        let mut rank = vec![usize::MAX; self.degree];
        self.prescribed.iter().enumerate().for_each(|(place, &point)| rank[point as usize] = place);
        points.sort_by_key(|&point| rank[point as usize]);
        let [a, b] = [points[count - 2], points[count - 1]];

        // A word that takes three points to the first three base points.
        let to_base = |builder: &Self, mut triple: [u32; 3]| {
            let mut word = Vec::new();
            for (i, depth) in [first, second, third].into_iter().enumerate() {
                builder.chain.strip(depth, &mut triple[i..], |letter| word.push(letter));
            }
            word
        };
        let found = self.three_cycle(ctx)?;
        let support = found.0.cycles().remove(0);
        let standard = self.conjugate(found, &to_base(self, [support[0], support[1], support[2]]));
        let mut cycles = Vec::new();
        for &point in &points[..count - 2] {
            ctx.checkpoint()?;
            cycles.push(self.conjugate(standard.clone(), &inverse_of(&to_base(self, [a, b, point]))));
        }
        self.install(&points, cycles, ctx)
    }

    /// A power of a random element that has one cycle of length 3, and no other whose length 3 divides.
    fn three_cycle(&mut self, ctx: &Context) -> Run<Traced> {
        loop {
            ctx.checkpoint()?;
            let (x, line) = self.random_element();
            let (thirds, others): (Vec<usize>, Vec<usize>) =
                x.cycles().iter().map(Vec::len).partition(|length| length % 3 == 0);
            if thirds == [3] {
                let exponent = others.iter().fold(BigUint::from(1u8), |lcm, &length| lcm.lcm(&length.into()));
                return Ok((x.power(&exponent), self.chain.trace.power(line, exponent)));
            }
        }
    }

    fn conjugate(&mut self, (x, line): Traced, word: &[Letter]) -> Traced {
        if word.is_empty() {
            return (x, line);
        }
        let (y, by) = self.value(word);
        (x.conjugated_by(&y), self.chain.trace.product([by.inverse(), line, by]))
    }

    fn install(&mut self, points: &[u32], cycles: Vec<Traced>, ctx: &Context) -> Run<()> {
        self.clear();
        self.chain.levels.clear();
        let letters: Vec<Letter> = cycles.into_iter().map(|cycle| self.store(cycle)).collect::<Run<_>>()?;
        for (depth, &letter) in letters.iter().enumerate() {
            let (orbit, mut position) = (points[depth..].to_vec(), vec![OUTSIDE; self.degree]);
            (0..).zip(&orbit).for_each(|(place, &point)| position[point as usize] = place);
            // Each later point goes to a by its own letter, and a and b go to the base point by the base point's.
            let back = letters[depth + 1..].iter().copied().chain([letter.inverse(), letter]).collect();
            self.order *= orbit.len();
            let (generators, labels) = (vec![letter], vec![letter, letter.inverse()]);
            self.chain.levels.push(Level { generators, spares: Vec::new(), labels, orbit, position, back });
        }
        if let Some(number) = self.generators.iter().position(Perm::is_odd) {
            let odd = (self.generators[number].clone(), self.chain.trace.generator(number));
            self.absorb(&odd, ctx)?;
        }
        (self.chain.is_giant, self.unproven) = (true, 0);
        Ok(())
    }
}
