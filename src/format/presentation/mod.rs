//! Finite presentations. A group is read by coset enumeration, and its elements are spelled in the user's letters.

mod cosets;
mod infinite;
mod typed;
mod word;

use std::sync::Arc;

pub(super) use typed::{Alphabet, Relation};
pub(super) use word::Word;

use super::error::{Parsed, refuse};
use super::limits;
use crate::group::{Element, Group, ListedGroup, Representation, Spelling};
use crate::run::{Context, Run};

/// A cyclically reduced relator as a power of its shortest root. Column 2i is letter i, and 2i + 1 its inverse.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Relator {
    root: Vec<u16>,
    power: usize,
}

pub(super) fn relators_of(relations: &[Relation]) -> Parsed<Vec<Word>> {
    Ok(relations.iter().map(Relation::relators).collect::<Parsed<Vec<_>>>()?.concat())
}

pub(super) fn group(letters: &[String], relators: &[Word], ctx: &Context) -> Parsed<Group> {
    let alphabet = Alphabet::new(letters)?;
    let length =
        relators.iter().flat_map(Word::syllables).map(|(_, exponent)| u128::from(exponent.unsigned_abs())).sum();
    limits::check("the length of the relators", length, limits::WORD_LENGTH as u128)?;
    let mut relators: Vec<Relator> = relators.iter().filter_map(Relator::new).collect();
    relators.sort_by(|a, b| (a.root.len() * a.power, a).cmp(&(b.root.len() * b.power, b)));
    relators.dedup();
    // A small table first: most presentations need no more, and a finite group has no proof to wait for.
    let limit = cosets::coset_limit(letters.len());
    let mut columns = cosets::enumerate(letters.len(), &relators, 1 << 12, ctx)?;
    if columns.is_none() {
        if let Some(proof) = infinite::proof(letters.len(), &relators, ctx)? {
            refuse!("the group is infinite: {proof}");
        }
        columns = cosets::enumerate(letters.len(), &relators, limit, ctx)?;
    }
    let Some(columns) = columns else {
        refuse!("coset enumeration reached its limit of {limit} cosets, so the order of the group is not known");
    };
    let group = ListedGroup::from_cayley(columns.first().map_or(1, Vec::len), &columns, ctx)?;
    let spelling = ShortestWords::new(letters.to_vec(), alphabet, &group, ctx)?;
    Ok(Group::new(Representation::Table(Arc::new(group)), Arc::new(spelling)))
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
        Word::from_syllables(syllables).expect("a shortest word is shorter than the order").spell(&self.letters)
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
