//! The function that GAP's `GapInputPcGroup` prints. It is matched against its known shape, and never run.

use crate::format::cursor::Cursor;
use crate::format::error::{Parsed, refuse};
use crate::format::presentation::Alphabet;
use crate::group::Group;
use crate::group::pc::PcRelation;
use crate::run::Context;

/// Reads from `function` to `end`.
pub(in crate::format) fn read(cursor: &mut Cursor, ctx: &Context) -> Parsed<Group> {
    let Some(start) = cursor.rest().find("Collector(") else {
        refuse!("functions are never run; only the one that GapInputPcGroup prints is read");
    };
    check_prelude(&cursor.rest()[..start]).map_err(|fault| fault.at(cursor.offset()))?;
    cursor.take(start + "Collector(".len());
    cursor.name();
    [",", "["].into_iter().try_for_each(|token| cursor.expect(token))?;
    let mut orders = Vec::new();
    while !cursor.eat("]") {
        orders.push(cursor.number()? as u64);
        cursor.eat(",");
    }
    [")", ";"].into_iter().try_for_each(|token| cursor.expect(token))?;
    let names = super::numbered_names("g", orders.len());
    let alphabet = Alphabet::new(&names)?;
    let mut relations = Vec::new();
    while cursor.eat("r:=") || cursor.eat("r :=") {
        read_block(cursor, &alphabet, orders.len(), &mut relations)?;
    }
    cursor.expect("return GroupByRws")?;
    cursor.eat("NC");
    expect_code(cursor, "(rws);end")?;
    cursor.expect_end()?;
    super::lettered(&names, orders, &relations, ctx)
}

fn expect_code(cursor: &mut Cursor, code: &str) -> Parsed<()> {
    code.split_inclusive(|_| true).try_for_each(|token| cursor.expect(token))
}

/// What comes before the collector only makes a free group, and calls its generators g1, g2 and so on.
fn check_prelude(code: &str) -> Parsed<()> {
    let code: String = code.split_whitespace().collect();
    let is_letter = |statement: &str| {
        let numbers = statement.strip_prefix('g').and_then(|rest| rest.strip_suffix(']')?.split_once(":=g["));
        numbers.is_some_and(|(name, place)| name == place)
    };
    let starts = ["()local", "f:=FreeGroup(", "g:=GeneratorsOfGroup(f)", "rws:=Single", "rws:=Combinatorial"];
    if !code.split(';').all(|statement| is_letter(statement) || starts.iter().any(|start| statement.starts_with(start)))
    {
        refuse!("functions are never run; only the one that GapInputPcGroup prints is read");
    }
    Ok(())
}

/// A list of relations, and the loop that says of which kind they are.
fn read_block(cursor: &mut Cursor, alphabet: &Alphabet, length: usize, relations: &mut Vec<PcRelation>) -> Parsed<()> {
    let mut items = Vec::new();
    cursor.expect("[")?;
    while cursor.eat("[") {
        let (start, mut places) = (*cursor, Vec::new());
        while cursor.sees_digit() {
            let place = (cursor.number()? as usize).checked_sub(1).filter(|&place| place < length);
            places.push(place.ok_or_else(|| start.fault("there is no generator with this number"))?);
            cursor.expect(",")?;
        }
        items.push((start, places, alphabet.word(cursor)?.syllables().to_vec()));
        cursor.expect("]")?;
        cursor.eat(",");
    }
    ["]", ";", "for", "x", "in", "r", "do"].into_iter().try_for_each(|token| cursor.expect(token))?;
    let setter = cursor.name().unwrap_or_default();
    expect_code(cursor, if setter == "SetPower" { "(rws,x[1],x[2])" } else { "(rws,x[1],x[2],x[3])" })?;
    [";", "od", ";"].into_iter().try_for_each(|token| cursor.expect(token))?;
    for (start, places, word) in items {
        relations.push(match (setter, &places[..]) {
            ("SetPower", &[i]) => PcRelation::Power { i, word },
            ("SetCommutator", &[j, i]) if i < j => PcRelation::Commutator { j, i, word },
            ("SetConjugate", &[j, i]) if i < j => PcRelation::Conjugate { j, i, word },
            _ => return Err(start.fault(format!("this is not a relation that {setter} takes"))),
        });
    }
    Ok(())
}
