//! Finite presentations. A group is read by coset enumeration, and its elements are spelled in the user's letters.

mod quotient;
mod typed;

use std::sync::Arc;

pub(super) use quotient::{p_quotient, read};
pub(super) use typed::{Alphabet, Relation};

use super::error::{Fault, Parsed};
use super::limits;
use crate::group::{Element, Group, ListedGroup, Presentation, Representation, Spelling, Word};
use crate::run::{Context, Run};

pub(super) fn relators_of(relations: &[Relation]) -> Vec<Word> {
    relations.iter().flat_map(Relation::relators).collect()
}

pub(super) fn group(letters: &[String], relators: &[Word], ctx: &Context) -> Parsed<Group> {
    let alphabet = Alphabet::new(letters)?;
    let group = Presentation::new(letters.len(), relators.to_vec()).enumerate(ctx)?;
    let spelling = ShortestWords::new(letters.to_vec(), alphabet, &group, ctx)?;
    Ok(Group::new(Representation::Table(Arc::new(group)), Arc::new(spelling)))
}

/// Refuses a word that is past the limit on length.
pub(super) fn bounded(word: Word) -> Parsed<Word> {
    limits::check("the length of a word", word.syllables().len(), limits::WORD_LENGTH).map(|()| word)
}

pub(super) fn power(word: &Word, exponent: i64) -> Parsed<Word> {
    word.power(exponent, limits::WORD_LENGTH).ok_or_else(|| {
        Fault::new(format!("this power is past the limit of {} letters, or of 63 bits", limits::WORD_LENGTH))
    })
}

/// Each element as a shortest word in the letters, without inverses.
#[derive(Debug)]
struct ShortestWords {
    letters: Vec<String>,
    alphabet: Alphabet,
    /// For each element, the one before it and the letter between them.
    tree: Vec<(u32, u16)>,
}

impl ShortestWords {
    fn new(letters: Vec<String>, alphabet: Alphabet, group: &ListedGroup, ctx: &Context) -> Run<Self> {
        let mut tree = vec![(u32::MAX, 0); group.order()];
        let mut queue = vec![0];
        for next in 0..group.order() {
            ctx.tick(next)?;
            for (letter, &generator) in (0..).zip(group.generators()) {
                let product = group.mul(queue[next], generator);
                if product != 0 && tree[product as usize].0 == u32::MAX {
                    tree[product as usize] = (queue[next], letter);
                    queue.push(product);
                }
            }
        }
        Ok(Self { letters, alphabet, tree })
    }
}

impl Spelling for ShortestWords {
    fn spell(&self, _: &Representation, element: &Element) -> String {
        let path = std::iter::successors(Some(element.index()), |&x| (x != 0).then(|| self.tree[x as usize].0));
        let letters: Vec<u16> = path.take_while(|&x| x != 0).map(|x| self.tree[x as usize].1).collect();
        let syllables = letters.chunk_by(u16::eq).rev().map(|run| (usize::from(run[0]), run.len() as i64));
        syllables.collect::<Word>().spell(&self.letters)
    }

    fn spell_generator(&self, _: &Representation, number: usize, _: &Element) -> String {
        self.letters[number].clone()
    }

    fn parse(&self, group: &Representation, text: &str) -> Result<Element, String> {
        let Representation::Table(group) = group else { return Err("the group has no presentation".into()) };
        let word = self.alphabet.whole_word(text).map_err(|fault| fault.cause)?;
        Ok(Element::Index(word.evaluate(&**group, group.generators())))
    }
}
