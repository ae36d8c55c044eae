//! Finite presentations: checking that elements satisfy one, and finding its group by coset enumeration.

mod cosets;
mod infinite;

use super::{Built, GroupOps, ListedGroup, Program, Word, limits, refuse};
use crate::run::{Context, Run};

/// Cosets for a first try: most presentations need no more, and a finite group has no proof of infinity to wait for.
const FEW_COSETS: usize = 1 << 12;

/// Generators and relators. The relators are words in the program's letters, which start with the generators.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Presentation {
    pub program: Program,
    pub relators: Vec<Word>,
}

impl Presentation {
    /// The value of each relator, which is the identity where `generators` satisfy it.
    pub(crate) fn defects<G: GroupOps>(
        &self,
        group: &G,
        generators: &[G::Element],
        ctx: &Context,
    ) -> Run<Vec<G::Element>> {
        let letters = self.program.evaluate(group, generators, ctx)?;
        self.relators.iter().map(|relator| ctx.checkpoint().map(|()| relator.evaluate(group, &letters))).collect()
    }

    /// With relators in the generators alone.
    pub(crate) fn new(generators: usize, relators: Vec<Word>) -> Self {
        Self { program: Program::new(generators), relators }
    }

    pub(crate) fn generators(&self) -> usize {
        self.program.generators()
    }

    /// The group, with one generator for each of the presentation's. It is called infinite only with a proof.
    pub(crate) fn enumerate(&self, ctx: &Context) -> Built<ListedGroup> {
        let letters = self.generators();
        limits::check("the number of generators", letters, limits::LETTERS)?;
        let Some(words) = self.program.expand(&self.relators, limits::WORD_LENGTH) else {
            refuse!("the length of the relators is past the limit of {}", limits::WORD_LENGTH);
        };
        limits::check("the length of the relators", words.iter().map(Word::length).sum(), limits::WORD_LENGTH as u128)?;
        let mut relators: Vec<Relator> = words.iter().filter_map(Relator::new).collect();
        relators.sort_by(|a, b| (a.root.len() * a.power, a).cmp(&(b.root.len() * b.power, b)));
        relators.dedup();
        let limit = cosets::coset_limit(letters);
        let mut columns = cosets::enumerate(letters, &relators, FEW_COSETS, ctx)?;
        if columns.is_none() {
            if let Some(proof) = infinite::proof(letters, &relators, ctx)? {
                refuse!("the group is infinite: {proof}");
            }
            columns = cosets::enumerate(letters, &relators, limit, ctx)?;
        }
        let Some(columns) = columns else {
            refuse!("coset enumeration reached its limit of {limit} cosets, so the order of the group is not known");
        };
        Ok(ListedGroup::from_cayley(columns.first().map_or(1, Vec::len), &columns, ctx)?)
    }
}

/// A cyclically reduced relator as a power of its shortest root. Column 2i is letter i, and 2i + 1 its inverse.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Relator {
    root: Vec<u16>,
    power: usize,
}

impl Relator {
    fn new(word: &Word) -> Option<Self> {
        let columns = |&(letter, exponent): &(usize, i64)| {
            std::iter::repeat_n(2 * letter as u16 + u16::from(exponent < 0), exponent.unsigned_abs() as usize)
        };
        let spelled: Vec<u16> = word.syllables().iter().flat_map(columns).collect();
        let mut reduced = &spelled[..];
        while let [first, middle @ .., last] = reduced
            && first ^ 1 == *last
        {
            reduced = middle;
        }
        let length = reduced.len();
        let period = (1..=length)
            .find(|&period| length.is_multiple_of(period) && reduced[period..] == reduced[..length - period])?;
        Some(Self { root: reduced[..period].to_vec(), power: length / period })
    }
}
