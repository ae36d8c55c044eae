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
    cursor.take_while(|c| c != ';');
    [";", "end"].into_iter().try_for_each(|token| cursor.expect(token))?;
    super::lettered(&names, orders, &relations, ctx)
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
    cursor.take_while(|c| c != ';');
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
