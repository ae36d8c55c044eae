//! What stands in angle brackets: presentations, and Magma's constructors.

use super::Scope;
use super::value::Value;
use crate::format::cursor::Cursor;
use crate::format::error::{Parsed, refuse};
use crate::format::presentation::{self, Alphabet, Relation};
use crate::format::text::excerpt;
use crate::format::{limits, pc};
use crate::group::Word;
use crate::group::construct::linear::{Classical, Family, Space};

impl Scope<'_> {
    /// Reads from after `name<` to the closing `>`.
    pub(super) fn angled(&mut self, name: &str, cursor: &mut Cursor) -> Parsed<Value> {
        let group = match name {
            "" if self.sees_generators(cursor) => {
                let generators = self.items(cursor, ">")?;
                self.generated(&generators)
            }
            "" | "Group" | "FPGroup" => {
                let (letters, relations) = self.presentation(cursor)?;
                presentation::read(&letters, &presentation::relators_of(&relations), self.session)
            }
            "PolycyclicGroup" => {
                let (letters, relations) = self.presentation(cursor)?;
                pc::magma::from_relations(&letters, &relations, self.ctx())
            }
            "quo" => return self.quotient(cursor),
            "PermutationGroup" | "MatrixGroup" | "sub" => {
                let parent = parent(name, &self.items(cursor, "|")?)?;
                let generators = self.items(cursor, ">")?;
                self.subgroup(&parent, &generators)
            }
            _ => refuse!("{} is not one of the constructors that are read", excerpt(&format!("{name}<…>"))),
        };
        group.map(Value::Group)
    }

    /// `<(1,2), (1,2,3)>`, or `<a, b>` where these have values.
    fn sees_generators(&self, cursor: &Cursor) -> bool {
        let mut ahead = *cursor;
        let names = ahead.names();
        let are_defined = !names.is_empty() && names.iter().all(|name| self.variables.contains_key(*name));
        cursor.sees("(") || cursor.sees("[") || are_defined && !ahead.sees("|")
    }

    fn presentation(&mut self, cursor: &mut Cursor) -> Parsed<(Vec<String>, Vec<Relation>)> {
        if ["pc group", "permutation group", "fp group", "matrix group", "group "].iter().any(|kind| cursor.sees(kind))
        {
            refuse!(
                "this is GAP's summary of a group, with no generators or relations; use Print or CodePcGroup there"
            );
        }
        let letters: Vec<String> = cursor.names().into_iter().map(String::from).collect();
        if !cursor.eat_any(&["|", ":", ";"]) {
            return Err(cursor.expected("`|` and the relations"));
        }
        let relations = Alphabet::new(&letters)?.relations(cursor)?;
        cursor.expect(">").map(|()| (letters, relations))
    }

    /// `quo<F | relations>`.
    fn quotient(&mut self, cursor: &mut Cursor) -> Parsed<Value> {
        let name = { *cursor }.name().unwrap_or_default();
        let free = self.expression(cursor)?;
        let Value::Free(letters) = &free else { return Err(free.is_not("a free group")) };
        cursor.expect("|")?;
        let mut ahead = *cursor;
        if let Some(list @ Value::List(_)) = ahead.name().and_then(|name| self.variables.get(name)).cloned() {
            *cursor = ahead;
            cursor.expect(">")?;
            return self.divide(free, &list);
        }
        let mut alphabet = Alphabet::new(letters)?;
        for letter in 0..letters.len() {
            [name, "$"]
                .iter()
                .for_each(|parent| alphabet.add(&format!("{parent}.{}", letter + 1), Word::letter(letter)));
        }
        for (name, value) in &self.variables {
            if let Value::Word(own, word) = value
                && own == letters
            {
                alphabet.add(name, word.clone());
            }
        }
        let relators = presentation::relators_of(&alphabet.relations(cursor)?);
        cursor.expect(">")?;
        presentation::read(letters, &relators, self.session).map(Value::Group)
    }
}

/// The group that stands before the bar.
fn parent(name: &str, arguments: &[Value]) -> Parsed<Value> {
    Ok(match (name, arguments) {
        ("PermutationGroup", [degree]) => {
            Value::Symmetric { degree: degree.at_most("the degree", limits::DEGREE)?, is_alternating: false }
        }
        ("MatrixGroup", [dimension, Value::Ring(ring)]) => {
            let dimension = dimension.at_most("the dimension", limits::DIMENSION)?;
            Value::Classical(Classical {
                family: Family::General,
                space: Space::Vectors,
                dimension,
                ring: ring.clone(),
            })
        }
        ("MatrixGroup", [_, other]) => return Err(other.is_not("a ring such as GF(q)")),
        ("sub", [parent]) => parent.clone(),
        _ => refuse!("{name}<…> has the wrong arguments before its bar"),
    })
}
