//! Short names: `C12`, `S_4`, `D₈`, `Z/6Z`, `SL2(3)`, `3^(1+2)+`.

use num_bigint::BigUint;

use super::Scope;
use super::value::Value;
use crate::format::cursor::{Cursor, is_name_part};
use crate::format::error::Parsed;
use crate::format::limits;
use crate::group::construct::linear::Classical;
use crate::group::construct::permutation;
use crate::group::construct::solvable::{self, Halved};

const FAMILIES: [&str; 18] =
    ["C", "Z", "ℤ", "S", "Sym", "A", "Alt", "D", "Dih", "Q", "Dic", "SD", "QD", "V", "K", "M", "He", "U"];

/// A family and its number. The name may run straight on into a product, as in `C2xC2`.
pub(super) fn split_name<'a>(cursor: &mut Cursor<'a>) -> Option<(&'a str, BigUint)> {
    let family = cursor.take_while(char::is_alphabetic);
    let is_integers = matches!(family, "Z" | "ℤ");
    if !FAMILIES.contains(&family) && Classical::kind(family).is_none()
        || cursor.adjacent().starts_with(char::is_whitespace)
    {
        return None;
    }
    let is_quotient = is_integers && cursor.eat("/");
    cursor.eat("_");
    // Z(n) is an element of a field, and other calls with a number are left to the constructors.
    let close = [("{", "}"), ("(", ")")].into_iter().find(|&(open, _)| {
        (open == "{" || matches!(family, "C" | "S" | "A" | "D" | "Q" | "U" | "Dic")) && cursor.eat(open)
    });
    let plain =
        |digit: char| if digit.is_ascii() { digit } else { char::from(b'0' + (digit as u32 - '₀' as u32) as u8) };
    let digits: String =
        cursor.take_while(|c| c.is_ascii_digit() || ('₀'..='₉').contains(&c)).chars().map(plain).collect();
    let is_closed = close.is_none_or(|(_, close)| cursor.eat(close));
    if is_quotient {
        cursor.eat_any(&["Z", "ℤ"]);
    }
    let next = cursor.adjacent();
    let ends = !next.starts_with(is_name_part) || next.starts_with(['x', 'X']) || next.starts_with("wr");
    (is_closed && ends && digits.len() < 5_000).then(|| digits.parse().ok()).flatten().map(|number| (family, number))
}

impl Scope<'_> {
    pub(super) fn short_name(&mut self, cursor: &mut Cursor) -> Parsed<Option<Value>> {
        let Some((family, number)) = split_name(cursor) else { return Ok(None) };
        let (ctx, value) = (self.ctx(), Value::Integer(number.clone().into()));
        let group = match family {
            "C" | "Z" | "ℤ" => return Ok(Some(Value::Cyclic(number))),
            "S" | "Sym" | "A" | "Alt" => {
                let degree = value.at_most("the degree", limits::DEGREE)?;
                return Ok(Some(Value::Symmetric { degree, is_alternating: family.starts_with('A') }));
            }
            "D" | "Dih" => {
                self.session.note(format!("D{number} was read as in GAP: the dihedral group of order {number}."));
                solvable::halved(Halved::Dihedral, &number, ctx)
            }
            "Dic" => {
                self.session.note(format!("Dic{number} was read as the dicyclic group of order {}.", &number * 4u8));
                solvable::halved(Halved::Dicyclic, &(number * 4u8), ctx)
            }
            "Q" => solvable::halved(Halved::Dicyclic, &number, ctx),
            "SD" | "QD" => solvable::halved(Halved::Semidihedral, &number, ctx),
            "V" | "K" if number == 4u8.into() => solvable::elementary_abelian(&number, ctx),
            "M" => permutation::mathieu(value.unsigned()?, ctx),
            "He" => solvable::extraspecial(value.unsigned()?, 1, true, ctx),
            "U" if !cursor.sees("(") => solvable::units(value.unsigned()?, ctx),
            _ if Classical::kind(family).is_some() && cursor.eat("(") => {
                let arguments = [vec![value], self.items(cursor, ")")?].concat();
                return self.call(family, &arguments, false).map(Some);
            }
            _ => return Ok(None),
        };
        Ok(Some(Value::Group(group?)))
    }

    /// `2^(1+4)+` or `3^{1+2}_-`.
    pub(super) fn extraspecial_symbol(&self, cursor: &mut Cursor) -> Parsed<Option<Value>> {
        let Some((p, rank, is_plus)) = split_extraspecial(cursor) else { return Ok(None) };
        solvable::extraspecial(p, if rank % 2 == 0 { rank / 2 } else { 0 }, is_plus, self.ctx())
            .map(|group| Some(Value::Group(group)))
            .map_err(Into::into)
    }
}

/// Moves the cursor only if it finds the whole symbol.
pub(super) fn split_extraspecial(cursor: &mut Cursor) -> Option<(u64, u64, bool)> {
    let mut ahead = *cursor;
    let p = ahead.take_while(|c| c.is_ascii_digit()).parse().ok()?;
    ahead.eat_any(&["^(1+", "^{1+"]).then_some(())?;
    let rank = ahead.number().ok()? as u64;
    ahead.eat_any(&[")", "}"]).then_some(())?;
    ahead.eat("_");
    let sign = ["+", "-", "₊", "₋"].iter().position(|sign| ahead.eat(sign)).filter(|_| !ahead.sees_digit())?;
    *cursor = ahead;
    Some((p, rank, sign % 2 == 0))
}
