//! A weighted power-commutator presentation, in which each generator is defined by one relation.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::group::Exponents;
use crate::group::pc::Collector;
use crate::math::{Field, Subspace};
use crate::run::{Context, Run};

/// The left side of a relation. Where it defines a generator, that generator is all of the right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Definition {
    /// The image of this generator of the finite presentation.
    Letter(usize),
    /// The p-th power of a generator.
    Power(usize),
    /// [f_j, f_i] for j > i.
    Commutator(usize, usize),
}

/// Ascending generators with their exponents.
type Collected = Vec<(usize, u64)>;

#[derive(Clone, Debug)]
pub(super) struct Weighted {
    pub prime: u64,
    /// Ascending.
    pub weights: Vec<u32>,
    definitions: Vec<Definition>,
    /// The right sides. Those that are missing are trivial.
    relations: FxHashMap<Definition, Collected>,
    letters: usize,
}

impl Weighted {
    pub(super) fn trivial(prime: u64, letters: usize) -> Self {
        Self { prime, weights: Vec::new(), definitions: Vec::new(), relations: FxHashMap::default(), letters }
    }

    pub(super) fn len(&self) -> usize {
        self.weights.len()
    }

    /// The number of generators that are no heavier than this.
    pub(super) fn up_to(&self, weight: u32) -> usize {
        self.weights.partition_point(|&own| own <= weight)
    }

    pub(super) fn into_definitions(self) -> Vec<Definition> {
        self.definitions
    }

    /// With a new generator of this weight for each relation that can reach it; `None` past `limit` of them.
    /// The first tails are those that are fit to be definitions, and they span the new layer.
    pub(super) fn with_tails(&self, weight: u32, limit: usize) -> Option<Self> {
        let defining: FxHashSet<Definition> = self.definitions.iter().copied().collect();
        let (top, last) = (self.up_to(1), self.up_to(weight.saturating_sub(2))..self.len());
        let commutators = |j: usize, below: usize| (0..j.min(below)).map(move |i| Definition::Commutator(j, i));
        let fit = last.clone().flat_map(|j| commutators(j, top)).chain(last.clone().map(Definition::Power));
        let others = (0..last.start)
            .flat_map(|j| commutators(j, self.up_to(weight - self.weights[j])).chain([Definition::Power(j)]));
        let all = fit.chain(others).chain((0..self.letters).map(Definition::Letter));
        let tails: Vec<Definition> = all.filter(|left| !defining.contains(left)).take(limit + 1).collect();
        if tails.len() > limit {
            return None;
        }
        let mut cover = self.clone();
        for left in tails {
            cover.relations.entry(left).or_default().push((cover.weights.len(), 1));
            cover.weights.push(weight);
            cover.definitions.push(left);
        }
        Some(cover)
    }

    /// Makes the members of `span` trivial. Its columns are the last generators from last to first, so that those
    /// which remain are the earliest that can.
    pub(super) fn factor_out(&self, span: &Subspace) -> Self {
        let (field, width) = (Field::new(self.prime), span.matrix().width());
        let known = self.len() - width;
        let mut free: Vec<usize> = span.free_positions().collect();
        free.reverse();
        let mut values = vec![Collected::new(); width];
        free.iter().enumerate().for_each(|(place, &column)| values[column].push((place, 1)));
        for (row, &pivot) in span.pivots().iter().enumerate() {
            let entries = free.iter().map(|&column| field.neg(span.matrix().get(row, column)));
            values[pivot] = entries.enumerate().filter(|&(_, entry)| entry != 0).collect();
        }
        let rewrite = |word: &Collected| -> Collected {
            let (head, tails) = word.split_at(word.partition_point(|&(generator, _)| generator < known));
            let mut sum = vec![0; free.len()];
            for &(tail, exponent) in tails {
                for &(place, entry) in &values[self.len() - 1 - tail] {
                    sum[place] = field.add(sum[place], field.mul(exponent, entry));
                }
            }
            head.iter().copied().chain((known..).zip(sum).filter(|&(_, exponent)| exponent != 0)).collect()
        };
        let kept = || (0..known).chain(free.iter().map(|column| self.len() - 1 - column));
        Self {
            weights: kept().map(|generator| self.weights[generator]).collect(),
            definitions: kept().map(|generator| self.definitions[generator]).collect(),
            relations: self.relations.iter().map(|(&left, right)| (left, rewrite(right))).collect(),
            ..*self
        }
    }

    pub(super) fn images(&self) -> Vec<Exponents> {
        (0..self.letters).map(|letter| self.right_side(Definition::Letter(letter))).collect()
    }

    pub(super) fn collector(&self, ctx: &Context) -> Run<Collector> {
        let mut collector = Collector::new(vec![self.prime; self.len()]);
        let class = self.weights.last().copied().unwrap_or(1);
        for i in (0..self.up_to(class - 1)).rev() {
            ctx.checkpoint()?;
            let conjugate = |j: usize| {
                let mut image = self.right_side(Definition::Commutator(j, i));
                image[j] = 1;
                image
            };
            // Heavier generators commute with this one.
            let conjugates: Vec<Exponents> = (i + 1..self.up_to(class - self.weights[i])).map(conjugate).collect();
            collector.define(i, &self.right_side(Definition::Power(i)), &conjugates);
        }
        Ok(collector)
    }

    fn right_side(&self, left: Definition) -> Exponents {
        let mut x = vec![0; self.len()];
        self.relations.get(&left).into_iter().flatten().for_each(|&(generator, exponent)| x[generator] = exponent);
        x
    }
}
