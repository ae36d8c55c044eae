//! Free groups, words and relators.

use std::rc::Rc;

use super::scope::Scope;
use super::value::{Held, Presented, Value, spread};
use crate::format::cursor::Cursor;
use crate::format::error::{Fault, Parsed, refuse};
use crate::format::presentation::{self, Alphabet, Relation};
use crate::format::syntax::dialect::System;
use crate::format::syntax::tree::Expr;
use crate::format::{limits, pc};
use crate::group::{Representation, Word};

impl Scope<'_> {
    pub(super) fn typed_presentation(
        &mut self,
        letters: &[String],
        relations: &[Relation],
        is_polycyclic: bool,
    ) -> Parsed<Value> {
        if !is_polycyclic {
            return Ok(Value::presented(letters.into(), presentation::relators_of(relations)));
        }
        let group = pc::magma::from_relations(letters, relations, self.ctx())?;
        // Magma refines relative orders that are not primes, and so has more generators.
        Ok(match group.representation() {
            Representation::Polycyclic(_) => Held::generated_by(group.clone(), group.generators(), None),
            _ => Held::apart(group),
        }
        .into())
    }

    pub(super) fn typed_quotient(&mut self, parent: &Expr, mut relations: Cursor) -> Parsed<Value> {
        let Value::Presented(group) = self.evaluate(parent)? else {
            return Err(relations.expected("elements of the group"));
        };
        let mut alphabet = Alphabet::new(&group.letters)?;
        for (letter, owner) in (0..group.letters.len())
            .flat_map(|letter| parent.name().into_iter().chain(["$"]).map(move |owner| (letter, owner)))
        {
            alphabet.add(&format!("{owner}.{}", letter + 1), Word::letter(letter));
        }
        let more = presentation::relators_of(&alphabet.relations(&mut relations)?);
        relations.expect_end()?;
        Ok(Value::presented(Rc::clone(&group.letters), [group.relators.clone(), more].concat()))
    }

    /// A free group that is being assigned, under the names given to its letters. Those can be used from now on.
    pub(super) fn named_free_group(&mut self, free: &Rc<Presented>, names: &[&str]) -> Parsed<Value> {
        let value = match names.len() {
            0 => Value::Presented(Rc::clone(free)),
            // Sage's `F.<a,b> = FreeGroup()` takes the rank from the names.
            count if count == free.letters.len() || free.letters.is_empty() => {
                Value::presented(names.iter().map(|name| name.to_string()).collect(), Vec::new())
            }
            count => refuse!("the free group has {} generators, but {count} names are given", free.letters.len()),
        };
        for (number, letter) in self.own_letters(&value)?.iter().enumerate() {
            let generator = self.generator(&value, number)?;
            self.letters.insert(letter.clone(), generator);
        }
        Ok(value)
    }

    /// The names that a group gives its own generators.
    pub(super) fn own_letters(&mut self, group: &Value) -> Parsed<Rc<[String]>> {
        if let Value::Presented(presented) = group {
            return Ok(Rc::clone(&presented.letters));
        }
        let held = self.held(group)?;
        match (held.group.representation(), &held.generators) {
            (Representation::Polycyclic(pc), Some(generators))
                if generators.len() == pc.length() && self.system().is_gap() =>
            {
                Ok(pc::numbered_names("f", pc.length()).into())
            }
            _ => Err(Value::Generators(held).is_not("generators with names")),
        }
    }

    /// The group with more relations: words, equations, lists of those, or GAP's pairs of words that are equal.
    pub(super) fn with_relations(&mut self, group: &Rc<Presented>, relations: &[Value]) -> Parsed<Value> {
        let mut relators = group.relators.clone();
        for relation in relations {
            let sides = match relation {
                Value::Equation(sides) => &sides[..],
                Value::List(pair) if pair.len() == 2 && self.system().is_gap() => pair,
                _ => std::slice::from_ref(relation),
            };
            let side = |side: &Value| match side {
                Value::Integer(one) if *one == 1.into() => Ok(Word::default()),
                _ => word_in(group, side).cloned(),
            };
            let relation = Relation { sides: sides.iter().map(side).collect::<Parsed<_>>()?, offset: 0 };
            relators.extend(relation.relators());
        }
        self.spend(relators.iter().map(|relator| 4 * relator.syllables().len() + 6).sum())?;
        Ok(Value::presented(Rc::clone(&group.letters), relators))
    }

    /// The functions on free groups and presentations; `None` for any other call.
    pub(super) fn word_call(&mut self, name: &str, arguments: &[Value]) -> Parsed<Option<Value>> {
        let words = |group: &Rc<Presented>, words: &[Word]| {
            Value::List(words.iter().map(|word| Value::Word(Rc::clone(group), word.clone())).collect())
        };
        Ok(Some(match (name, arguments) {
            ("FreeGroup", _) => Value::presented(self.free_letters(spread(arguments))?.into(), Vec::new()),
            ("ParseRelators", [letters, Value::Text(text)]) => {
                let (group, names) = named_letters(letters)?;
                if text.split("^-").skip(1).any(|exponent| !exponent.starts_with(|c: char| c.is_ascii_digit())) {
                    refuse!("ParseRelators has no meaning for `^-` before a letter");
                }
                let mut cursor = Cursor::new(text);
                let mut alphabet = Alphabet::new(&[])?;
                names.into_iter().for_each(|letter| alphabet.add(&group.letters[letter], Word::letter(letter)));
                let relations = alphabet.relations(&mut cursor).and_then(|all| cursor.expect_end().map(|()| all));
                words(&group, &presentation::relators_of(&relations.map_err(Fault::unplaced)?))
            }
            _ => return Ok(None),
        }))
    }

    /// From a rank with or without a prefix, or from the names.
    fn free_letters(&self, arguments: &[Value]) -> Parsed<Vec<String>> {
        let numbered = |prefix: &str, rank: &Value| {
            let (rank, first) = (
                rank.at_most("the number of generators", limits::LETTERS)?,
                usize::from(self.system() != System::Sage),
            );
            Ok((first..first + rank).map(|number| format!("{prefix}{number}")).collect())
        };
        let names = |argument: &Value| match argument {
            Value::Text(names) if names.contains(':') => refuse!("a range of names is not read; write each name"),
            Value::Text(names) => {
                Ok(names.split([',', ' ']).filter(|name| !name.is_empty()).map(String::from).collect())
            }
            _ => Err(argument.is_not("the name of a generator")),
        };
        let all_names =
            |arguments: &[Value]| Ok(arguments.iter().map(names).collect::<Parsed<Vec<Vec<String>>>>()?.concat());
        match arguments {
            [rank @ Value::Integer(_)] => {
                Ok(pc::numbered_names("f", rank.at_most("the number of generators", limits::LETTERS)?))
            }
            [rank @ Value::Integer(_), rest @ ..] => match (all_names(spread(rest)), rank.unsigned()?) {
                (Ok::<Vec<String>, Fault>(names), count)
                    if names.len() as u64 == count && (count > 1 || self.system() == System::Sage) =>
                {
                    Ok(names)
                }
                (Ok(names), _) if names.len() == 1 => numbered(&names[0], rank),
                (names, count) => {
                    refuse!("the free group has {count} generators, but {} names are given", names?.len())
                }
            },
            _ => all_names(arguments),
        }
    }
}

/// The group and the letters that `ParseRelators` may use.
fn named_letters(letters: &Value) -> Parsed<(Rc<Presented>, Vec<usize>)> {
    match (letters, letters.items().and_then(<[Value]>::first)) {
        (Value::Presented(group), _) => Ok((Rc::clone(group), (0..group.letters.len()).collect())),
        (_, Some(Value::Word(group, _))) => {
            let letter = |item: &Value| match word_in(group, item)?.syllables() {
                &[(letter, 1)] => Ok(letter),
                _ => Err(item.is_not("a generator")),
            };
            Ok((Rc::clone(group), letters.list()?.iter().map(letter).collect::<Parsed<_>>()?))
        }
        (_, first) => Err(first.unwrap_or(letters).is_not("a free group or its generators")),
    }
}

pub(super) fn word_in<'v>(group: &Presented, value: &'v Value) -> Parsed<&'v Word> {
    match value {
        Value::Word(own, word) if own.letters == group.letters => Ok(word),
        Value::Word(..) => refuse!("words of different free groups are mixed"),
        _ => Err(value.is_not("a word in the free group's generators")),
    }
}
