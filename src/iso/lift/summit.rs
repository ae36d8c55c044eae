//! The top G/R as the layers below need it: a few generators in G, words in them, and relators.

use std::ops::ControlFlow;
use std::sync::OnceLock;

use super::top::{self, TopAutomorphisms};
use crate::group::perm::{Letter, RadicalQuotient};
use crate::group::{GroupOps, Perm, PermGroup};
use crate::run::{Context, Run, cached};

pub(super) struct Summit {
    pub quotient: RadicalQuotient,
    /// In G.
    pub generators: Vec<Perm>,
    /// G/R on the images of `generators`. Words are in the letters of its chain.
    pub presented: PermGroup,
    /// The value of each letter in G.
    pub letters: Vec<Perm>,
    relators: OnceLock<Vec<Vec<Letter>>>,
    automorphisms: OnceLock<TopAutomorphisms>,
}

impl Summit {
    /// `None` if the group is solvable.
    pub(super) fn new(group: &PermGroup, ctx: &Context) -> Run<Option<Self>> {
        let quotient = RadicalQuotient::new(group, ctx)?;
        if quotient.top().is_trivial() {
            return Ok(None);
        }
        // Where there is no radical, nothing is gained by fewer generators.
        let (presented, generators) = if quotient.radical.is_trivial() || group.generators().len() <= 2 {
            (quotient.top().clone(), group.generators().to_vec())
        } else {
            let presented = quotient.top().with_few_generators(ctx)?;
            let generators =
                presented.generators().iter().map(|x| quotient.map.preimage(x, ctx)).collect::<Run<_>>()?;
            (presented, generators)
        };
        let letters = presented.chain().letter_values(group, &generators, ctx)?;
        Ok(Some(Self {
            quotient,
            generators,
            presented,
            letters,
            relators: OnceLock::new(),
            automorphisms: OnceLock::new(),
        }))
    }

    /// The value of each letter where the generators have these values. It is too brief to need cancelling.
    pub(super) fn letter_values<G: GroupOps>(&self, group: &G, generators: &[G::Element]) -> Vec<G::Element> {
        self.presented.chain().letter_values(group, generators, &Context::new()).expect("nothing stops a new context")
    }

    /// A word for the image in G/R of a member of G.
    pub(super) fn word_of(&self, x: &Perm) -> Vec<Letter> {
        self.presented.chain().word_of(&self.quotient.map.apply(x))
    }

    pub(super) fn relators(&self, ctx: &Context) -> Run<&[Vec<Letter>]> {
        let find = || {
            let (chain, mut relators) = (self.presented.chain(), Vec::new());
            let keep = |word: &[Letter]| {
                relators.push(word.to_vec());
                ControlFlow::<()>::Continue(())
            };
            chain.visit_relators(usize::from(u16::MAX), keep, ctx)?;
            Ok(relators)
        };
        cached(&self.relators, find).map(Vec::as_slice)
    }

    pub(super) fn automorphisms(&self, ctx: &Context) -> Run<&TopAutomorphisms> {
        cached(&self.automorphisms, || top::automorphisms(&self.quotient, ctx))
    }

    /// Members of G above the images of the generators under conjugation by a member of Aut(G/R).
    pub(super) fn conjugates(&self, by: &Perm, ctx: &Context) -> Run<Vec<Perm>> {
        let embedding = &self.automorphisms(ctx)?.embedding;
        let conjugate = |x: &Perm| {
            let image = embedding.preimage(&embedding.apply(x).conjugated_by(by), ctx)?;
            self.quotient.map.preimage(&image, ctx)
        };
        self.presented.generators().iter().map(conjugate).collect()
    }
}
