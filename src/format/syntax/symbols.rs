//! Short names: `C12`, `S_4`, `D₈`, `Z/6Z`, `SL2(3)`, `O8+(2)`, `3^(1+2)+`, `8T5`.

use num_bigint::BigUint;

use crate::format::cursor::{Cursor, is_name_part};
use crate::group::construct::linear::Classical;

const FAMILIES: [&str; 27] = [
    "C", "Z", "ℤ", "S", "Sym", "A", "Alt", "D", "Dih", "Q", "Dic", "SD", "QD", "V", "K", "M", "He", "U", "F", "𝔽",
    "OD", "O", "Ω", "J", "Co", "Fi", "Fr",
];

/// Longer numbers than this are past every limit, and slow to convert.
const LONGEST_NUMBER: usize = 5_000;

/// A family and its number.
#[derive(Clone, Debug)]
pub(in crate::format) struct Symbol<'a> {
    pub family: &'a str,
    pub number: BigUint,
    /// Of an orthogonal group: 1, −1, or 0 if there is none.
    pub sign: i64,
}

/// The name may run straight on into a product, as in `C2xC2`.
pub(in crate::format) fn split<'a>(cursor: &mut Cursor<'a>) -> Option<Symbol<'a>> {
    let family = cursor.take_while(char::is_alphabetic);
    let is_classical = Classical::kind(family).is_some() || matches!(family, "O" | "Ω");
    if !FAMILIES.contains(&family) && !is_classical || cursor.adjacent().starts_with(char::is_whitespace) {
        return None;
    }
    let mut sign = if is_classical { take_sign(cursor) } else { 0 };
    let is_quotient = matches!(family, "Z" | "ℤ") && cursor.eat("/");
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
    if is_classical && sign == 0 {
        sign = take_sign(cursor);
    }
    let next = cursor.adjacent();
    let ends = !next.starts_with(is_name_part) || next.starts_with(['x', 'X']) || next.starts_with("wr");
    let number = (is_closed && ends && digits.len() < LONGEST_NUMBER).then(|| digits.parse().ok())??;
    Some(Symbol { family, number, sign })
}

fn take_sign(cursor: &mut Cursor) -> i64 {
    let signs = [("+", 1), ("-", -1), ("⁺", 1), ("⁻", -1), ("^+", 1), ("^-", -1), ("^{+}", 1), ("^{-}", -1)];
    let found = signs.into_iter().find(|(sign, _)| cursor.adjacent().starts_with(sign));
    found.map_or(0, |(sign, value)| if cursor.eat(sign) { value } else { 0 })
}

/// The prime, the rank and whether the type is plus, from `2^(1+4)+`, `3^{1+2}_-` or GroupNames' `2+^(1+4)`.
/// Moves the cursor only if it finds the whole symbol.
pub(in crate::format) fn split_extraspecial(cursor: &mut Cursor) -> Option<(u64, u64, bool)> {
    let mut ahead = *cursor;
    let p = ahead.take_while(|c| c.is_ascii_digit()).parse().ok()?;
    let sign = |ahead: &mut Cursor| {
        ahead.eat("_");
        ["+", "-", "₊", "₋", "{+}", "{-}"].iter().position(|sign| ahead.eat(sign)).filter(|_| !ahead.sees_digit())
    };
    let early = if ahead.sees("^") { None } else { Some(sign(&mut ahead)?) };
    ahead.eat_any(&["^(1+", "^{1+"]).then_some(())?;
    let rank = ahead.number().ok()? as u64;
    ahead.eat_any(&[")", "}"]).then_some(())?;
    let sign = early.or_else(|| sign(&mut ahead))?;
    *cursor = ahead;
    Some((p, rank, sign % 2 == 0))
}

/// The degree and the number from `8T5`. Moves the cursor only if it finds both.
pub(in crate::format) fn split_transitive(cursor: &mut Cursor) -> Option<(u64, u64)> {
    let mut ahead = *cursor;
    let degree = ahead.take_while(|c| c.is_ascii_digit()).parse().ok()?;
    ahead.adjacent().strip_prefix('T').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))?;
    ahead.take(1);
    let number = ahead.take_while(|c| c.is_ascii_digit()).parse().ok()?;
    *cursor = ahead;
    Some((degree, number))
}
