//! The series that Algorithm 1 can choose in an abelian component of a socle, numbered.
//!
//! Each term is the one before times a line that lies in a minimal normal subgroup. Where every line does, as in a
//! p-group, each turn has a fixed number of options. Otherwise that number depends on the earlier choices, and the series
//! through each subspace are counted beforehand.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::tree::Step;
use crate::group::{ListedGroup, Subgroup};
use crate::run::{Context, Run, Stop};

pub(super) struct Flags {
    prime: u32,
    dimension: u32,
    start: Term,
    /// Unless every line is an option: how many ways lead from each term to the top.
    completions: Option<FxHashMap<FixedBitSet, u32>>,
}

/// K and T of Algorithm 1.
#[derive(Clone)]
struct Term {
    subgroup: Subgroup,
    /// One generator for each term that may come next.
    options: Vec<u32>,
}

impl Flags {
    /// `floor` is the product of the layers below, and `lines` has a generator for each simple subgroup.
    pub(super) fn new(
        group: &ListedGroup,
        floor: Subgroup,
        prime: u32,
        dimension: u32,
        lines: Vec<u32>,
        ctx: &Context,
    ) -> Run<Self> {
        let mut flags = Self { prime, dimension, start: Term { subgroup: floor, options: lines }, completions: None };
        if flags.start.options.len() < flags.lines_in(dimension) as usize {
            let mut completions = FxHashMap::default();
            flags.count(group, &flags.start, &mut completions, ctx)?;
            flags.completions = Some(completions);
        }
        Ok(flags)
    }

    pub(super) fn length(&self) -> usize {
        self.dimension as usize
    }

    pub(super) fn radices(&self) -> Vec<u32> {
        match &self.completions {
            Some(completions) => vec![completions[self.start.subgroup.members()]],
            None => (1..=self.dimension).rev().map(|left| self.lines_in(left)).collect(),
        }
    }

    pub(super) fn choose(
        &self,
        group: &ListedGroup,
        digits: &mut impl Iterator<Item = usize>,
        ctx: &Context,
    ) -> Run<Vec<Step>> {
        let mut digit = || digits.next().expect("there is a digit for each radix");
        let mut counted = self.completions.as_ref().map(|completions| (completions, digit()));
        let (mut term, mut steps) = (self.start.clone(), Vec::new());
        while !term.options.is_empty() {
            let mut at = 0;
            if let Some((completions, number)) = &mut counted {
                while let Some(rest) =
                    number.checked_sub(completions[term.times(group, term.options[at], ctx)?.members()] as usize)
                {
                    (*number, at) = (rest, at + 1);
                }
            } else {
                at = digit();
            }
            let line = term.options[at];
            steps.push(Step::cyclic(group, line, self.prime));
            term = self.keep_options(group, term.times(group, line, ctx)?, &term.options);
        }
        Ok(steps)
    }

    fn lines_in(&self, dimension: u32) -> u32 {
        (self.prime.pow(dimension) - 1) / (self.prime - 1)
    }

    /// Lines 18 to 24: drops the options that add nothing to `subgroup`, or the same as an earlier one.
    fn keep_options(&self, group: &ListedGroup, subgroup: Subgroup, options: &[u32]) -> Term {
        let mut covered = subgroup.members().clone();
        let is_new = |&option: &u32| {
            let is_new = !covered.contains(option as usize);
            if is_new {
                let step = Step::cyclic(group, option, self.prime);
                covered.extend(step.outside(group, subgroup.elements()).map(|x| x as usize));
            }
            is_new
        };
        Term { options: options.iter().copied().filter(is_new).collect(), subgroup }
    }

    fn count(
        &self,
        group: &ListedGroup,
        term: &Term,
        completions: &mut FxHashMap<FixedBitSet, u32>,
        ctx: &Context,
    ) -> Run<u32> {
        let mut total = u32::from(term.options.is_empty());
        for &line in &term.options {
            ctx.checkpoint()?;
            let next = term.times(group, line, ctx)?;
            let more = match completions.get(next.members()) {
                Some(&known) => known,
                None => self.count(group, &self.keep_options(group, next, &term.options), completions, ctx)?,
            };
            let too_many = || Stop::TooLarge("one component of a socle has over 2³² series".into());
            total = total.checked_add(more).ok_or_else(too_many)?;
        }
        completions.insert(term.subgroup.members().clone(), total);
        Ok(total)
    }
}

impl Term {
    fn times(&self, group: &ListedGroup, line: u32, ctx: &Context) -> Run<Subgroup> {
        let mut product = self.subgroup.clone();
        product.add(group, line, ctx)?;
        Ok(product)
    }
}
