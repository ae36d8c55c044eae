//! A short presentation of a permutation group on its own generators.

use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use super::{Letter, Perm, PermGroup};
use crate::group::{Presentation, Word};
use crate::run::{Context, Run};

/// Relators are evaluated on matrices and whole permutations, so it pays to have few.
const WIDTH: usize = 1 << 16;

impl PermGroup {
    /// A presentation of the quotient by the normal closure of `killed`. The relators are those of
    /// [`super::relators`], a few for each orbit of each stabiliser, and the chain's letters are lines of its program.
    pub(crate) fn presentation_modulo(
        &self,
        killed: impl IntoIterator<Item = Perm>,
        ctx: &Context,
    ) -> Run<Presentation> {
        let chain = self.chain();
        let (program, letters) = chain.trace.program(self.generators().len(), &chain.lines);
        let spelled = |word: &[Letter]| -> Word { word.iter().map(|letter| (letters[letter.index()], 1)).collect() };
        let (mut relators, mut seen) = (Vec::new(), FxHashSet::default());
        let keep = |word: &[Letter]| {
            relators.extend(seen.insert(word.to_vec()).then(|| spelled(word)));
            ControlFlow::<()>::Continue(())
        };
        chain.visit_relators(WIDTH, keep, ctx)?;
        // The letters are made from the generators, which must in turn be words in them.
        for (number, x) in self.generators().iter().enumerate() {
            relators.push(Word::letter(number).times(&spelled(&chain.word_of(&x.inverse()))));
        }
        relators.extend(killed.into_iter().map(|x| spelled(&chain.word_of(&x))));
        Ok(Presentation { program, relators })
    }
}
