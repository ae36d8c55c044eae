//! The group of a presentation, by coset enumeration, with its elements spelled in the user's letters.

use std::sync::Arc;

use super::typed::Alphabet;
use crate::format::error::Parsed;
use crate::group::{Element, Group, ListedGroup, Presentation, Representation, Spelling, Word};
use crate::run::{Context, Run};

pub(in crate::format) fn group(letters: &[String], relators: &[Word], ctx: &Context) -> Parsed<Group> {
    let alphabet = Alphabet::new(letters)?;
    let group = Presentation::new(letters.len(), relators.to_vec()).enumerate(ctx)?;
    let spelling = ShortestWords::new(letters.to_vec(), alphabet, &group, ctx)?;
    Ok(Group::new(Representation::Table(Arc::new(group)), Arc::new(spelling)))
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
