//! Orders that a file states beside its group. One that disagrees shows that something was cut off or misread.

use num_bigint::BigUint;

use super::cursor::Cursor;
use super::error::{Parsed, refuse};
use super::limits;
use super::text::is_digits;
use crate::group::Group;

/// No group that is read has a prime to a higher power than this.
const LARGEST_EXPONENT: i64 = 1 << 14;

pub(super) fn check_order(group: &Group, order: &BigUint) -> Parsed<()> {
    if group.order() != *order {
        refuse!("the group as written has order {}, but the file states {order}", group.order());
    }
    Ok(())
}

pub(super) fn whole_number(text: &str) -> Option<BigUint> {
    (is_digits(text) && text.len() <= limits::INTEGER_DIGITS).then(|| text.parse().ok())?
}

/// `24`, `2^3 * 3`, or the first of the two in `24 = 2^3 * 3`, and what follows it.
pub(super) fn leading_order(text: &str) -> Option<(BigUint, &str)> {
    let (mut cursor, mut order) = (Cursor::new(text), BigUint::from(1u8));
    loop {
        let base = whole_number(cursor.take_while(|c| c.is_ascii_digit()))?;
        let exponent = if cursor.eat("^") { cursor.number().ok().filter(|&e| e <= LARGEST_EXPONENT)? } else { 1 };
        (order.bits() + base.bits() * exponent as u64 <= 4 * limits::INTEGER_DIGITS as u64).then_some(())?;
        order *= base.pow(exponent as u32);
        if !cursor.eat("*") {
            return Some((order, cursor.rest()));
        }
    }
}

/// From a title or a note that says no more than `Order = 8`, `|G| = 8` or `A group of order 8`.
pub(super) fn in_title(line: &str) -> Option<BigUint> {
    let line = line.trim_start_matches(['#', '%', '/', '"', ' ', '\t']);
    let line: String = line.chars().take(limits::INTEGER_DIGITS).flat_map(char::to_lowercase).collect();
    let mut cursor = Cursor::new(&line);
    for word in ["a", "the", "cayley", "multiplication", "table", "of", "for", "a", "the", "group", "of"] {
        cursor.eat_word(word);
    }
    (cursor.eat_word("order") || cursor.eat("|g|")).then_some(())?;
    cursor.eat_any(&["=", ":", ",", ";"]);
    let (order, rest) = leading_order(cursor.rest())?;
    let rest = rest.trim_start_matches([',', ';', '.', '"', ' ', '\t']);
    (rest.is_empty() || rest.starts_with(['=', ':'])).then_some(order)
}
