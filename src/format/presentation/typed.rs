//! Words and relations as people type them: `b^-1 a b = a^5`, `bab⁻¹`, `bab-1`, `(a*b)^7`, `[a,b]`, `(a,b)`, `b^a`.

use super::bounds::{bounded, power};
use crate::format::cursor::Cursor;
use crate::format::error::{Fault, Parsed, refuse};
use crate::format::limits;
use crate::format::text::excerpt;
use crate::group::Word;

const IDENTITIES: [&str; 7] = ["1", "e", "ε", "id", "Id", "I", "E"];

/// Words that are all equal. One alone equals the identity.
pub(in crate::format) struct Relation {
    pub sides: Vec<Word>,
    pub offset: usize,
}

impl Relation {
    pub(in crate::format) fn relators(&self) -> Vec<Word> {
        let shortest = self.sides.iter().min_by_key(|side| side.syllables().len()).filter(|_| self.sides.len() > 1);
        let inverse = shortest.map(Word::inverse).unwrap_or_default();
        self.sides.iter().map(|side| side.clone().times(&inverse)).collect()
    }
}

pub(in crate::format) fn relators_of(relations: &[Relation]) -> Vec<Word> {
    relations.iter().flat_map(Relation::relators).collect()
}

/// The names that words are spelled in, longest first.
#[derive(Debug)]
pub(in crate::format) struct Alphabet(Vec<(String, Word)>);

impl Alphabet {
    pub(in crate::format) fn new(letters: &[String]) -> Parsed<Self> {
        limits::check("the number of generators", letters.len(), limits::LETTERS)?;
        let mut alphabet = Self(Vec::new());
        for (letter, name) in letters.iter().enumerate() {
            if name.is_empty() || letters[..letter].contains(name) {
                refuse!("the generator name {} is empty or appears twice", excerpt(name));
            }
            alphabet.add(name, Word::letter(letter));
        }
        Ok(alphabet)
    }

    /// Lets `name` stand for `word`, whatever it stood for before.
    pub(in crate::format) fn add(&mut self, name: &str, word: Word) {
        let at = self.0.partition_point(|(other, _)| other.len() > name.len());
        self.0.insert(at, (name.into(), word));
    }

    pub(in crate::format) fn whole_word(&self, text: &str) -> Parsed<Word> {
        let mut cursor = Cursor::new(text);
        let word = self.word(&mut cursor)?;
        cursor.expect_end().map(|()| word)
    }

    /// Relations up to a closing `>` or the end of the text.
    pub(in crate::format) fn relations(&self, cursor: &mut Cursor) -> Parsed<Vec<Relation>> {
        let (mut relations, mut length) = (Vec::new(), 0);
        while !cursor.sees(">") && !cursor.rest().is_empty() {
            let mut relation = Relation { sides: Vec::new(), offset: cursor.offset() };
            while relation.sides.is_empty() || cursor.eat("=") {
                let side = self.word(cursor)?;
                length += side.syllables().len();
                limits::check("the length of the relations", length, limits::WORD_LENGTH)?;
                relation.sides.push(side);
            }
            relations.push(relation);
            if !cursor.eat_any(&[",", ";"]) {
                break;
            }
        }
        Ok(relations)
    }

    pub(in crate::format) fn word(&self, cursor: &mut Cursor) -> Parsed<Word> {
        cursor.enter()?;
        let mut word = self.factor(cursor)?;
        loop {
            let start = cursor.offset();
            let factor = if cursor.eat("*") {
                self.factor(cursor)?
            } else if cursor.eat("/") {
                self.factor(cursor)?.inverse()
            } else if !cursor.rest().starts_with(|c: char| c.is_alphabetic() || "([{\\_".contains(c)) {
                cursor.leave();
                return Ok(word);
            } else if cursor.breaks_line() {
                return Err(
                    cursor.fault("this line may be a new relation or more of the last; end that with `,` or `*`")
                );
            } else {
                self.factor(cursor)?
            };
            word = bounded(word.times(&factor)).map_err(|fault| fault.at(start))?;
        }
    }

    fn factor(&self, cursor: &mut Cursor) -> Parsed<Word> {
        let start = cursor.offset();
        let mut word = self.atom(cursor)?;
        // Mace4 and many people write an inverse so.
        while cursor.adjacent().starts_with(['\'', '′']) && cursor.eat_any(&["'", "′"]) {
            word = word.inverse();
        }
        let (mut is_power, mut is_conjugate) = (false, false);
        loop {
            let is_raised = cursor.eat_any(&["^", "**"]);
            let exponent = if is_raised { exponent(cursor)? } else { bare_exponent(cursor)? };
            // a^b^2 is (a^b)^2 to some, and a^(b^2) to Magma.
            if is_power && exponent.is_some() || is_conjugate && (is_raised || exponent.is_some()) {
                return Err(Fault::new("a power of a power needs brackets").at(start));
            }
            (is_power, is_conjugate) = (exponent.is_some(), exponent.is_none());
            word = match exponent {
                Some(exponent) => power(&word, exponent),
                None if !is_raised => return Ok(word),
                None if cursor.eat("-") => bounded(word.inverse().conjugate(&self.atom(cursor)?)),
                None => bounded(word.conjugate(&self.atom(cursor)?)),
            }
            .map_err(|fault| fault.at(start))?;
        }
    }

    fn atom(&self, cursor: &mut Cursor) -> Parsed<Word> {
        for (open, close) in [("(", ")"), ("[", "]"), ("{", "}")] {
            if cursor.eat(open) {
                let mut word = self.word(cursor)?;
                while cursor.eat(",") {
                    word = bounded(word.commutator(&self.word(cursor)?))?;
                }
                return cursor.expect(close).map(|()| word);
            }
        }
        let mut ahead = *cursor;
        let name = ahead.name();
        if matches!(name, Some("Id" | "Identity" | "One")) && ahead.eat("(") {
            ahead.take_while(|c| c != ')');
            *cursor = ahead;
            return cursor.expect(")").map(|()| Word::default());
        }
        self.letter(cursor)
    }

    fn letter(&self, cursor: &mut Cursor) -> Parsed<Word> {
        let start = *cursor;
        if let Some((name, word)) = self.0.iter().find(|(name, _)| cursor.sees(name)) {
            cursor.take(name.len());
            let is_digit = |c: char| c.is_ascii_digit();
            if name.ends_with(is_digit) && cursor.adjacent().starts_with(is_digit) {
                return Err(start.expected("a generator, with `^` before any exponent"));
            }
            return Ok(word.clone());
        }
        let mut ahead = *cursor;
        let token = if cursor.sees_digit() { Some(ahead.take_while(|c| c.is_ascii_digit())) } else { ahead.name() };
        // A capital is the inverse of its small letter, as in GAP's ParseRelators.
        let small = cursor.rest().chars().next().map(|c| c.to_ascii_lowercase().to_string());
        let inverted = self.0.iter().find(|(name, _)| Some(name) == small.as_ref());
        match (token.filter(|token| IDENTITIES.contains(token)), inverted) {
            (Some(token), Some(_)) => {
                Err(start.fault(format!("`{token}` may be the identity or an inverse; write `1` or `^-1`")))
            }
            (Some(_), None) => {
                *cursor = ahead;
                Ok(Word::default())
            }
            (None, Some((_, word))) => {
                cursor.take(1);
                Ok(word.inverse())
            }
            (None, None) => Err(start.expected("one of the generators")),
        }
    }
}

/// What follows `^`, if it is a number and not a word to conjugate by.
fn exponent(cursor: &mut Cursor) -> Parsed<Option<i64>> {
    let mut ahead = *cursor;
    let close = [("(", ")"), ("{", "}")].into_iter().find(|(open, _)| ahead.eat(open)).map(|(_, close)| close);
    let sign = if ahead.eat("-") { -1 } else { 1 };
    if !ahead.sees_digit() {
        return Ok(None);
    }
    let mut value = Some(ahead.number()?);
    if close.is_some() && ahead.eat("^") {
        let power = u32::try_from(ahead.number()?).ok();
        value = value.zip(power).and_then(|(base, power)| base.checked_pow(power));
    }
    value = value.map(|value| sign * value);
    if close.is_some() && (ahead.eat("+") || ahead.sees("-")) {
        value = value.zip(Some(ahead.signed_number()?)).and_then(|(value, more)| value.checked_add(more));
    }
    close.map_or(Ok(()), |close| ahead.expect(close))?;
    let value = value.ok_or_else(|| cursor.fault("this exponent is past the limit of 63 bits"))?;
    *cursor = ahead;
    Ok(Some(value))
}

/// A superscript, or one that copying has flattened, as in `a-1`.
fn bare_exponent(cursor: &mut Cursor) -> Parsed<Option<i64>> {
    let next = cursor.adjacent();
    if next.strip_prefix('-').unwrap_or(next).starts_with(|c: char| c.is_ascii_digit()) {
        return cursor.signed_number().map(Some);
    }
    cursor.superscript()
}
