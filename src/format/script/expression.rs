//! The grammar. Each expression is worked out as it is parsed.

use num_bigint::BigInt;

use super::Scope;
use super::value::{Value, Written};
use crate::format::cursor::{Cursor, is_name_part};
use crate::format::error::{Parsed, refuse};
use crate::format::text::excerpt;
use crate::format::{limits, pc};
use crate::group::Word;
use crate::group::construct::{products, solvable};
use crate::math::Ring;

impl Scope<'_> {
    /// Direct products bind least tightly.
    pub(super) fn expression(&mut self, cursor: &mut Cursor) -> Parsed<Value> {
        cursor.enter()?;
        let start = cursor.offset();
        let mut factors = vec![self.extension(cursor).map_err(|fault| fault.at(start))?];
        while factors[0].is_group() && cursor.eat_any(&["x", "×", "⊕", "X"]) {
            pc::check_length(factors.len())?;
            factors.push(self.extension(cursor).map_err(|fault| fault.at(start))?);
        }
        cursor.leave();
        if factors.len() == 1 {
            Ok(factors.remove(0))
        } else {
            self.direct_product(&factors).map_err(|fault| fault.at(start))
        }
    }

    pub(super) fn direct_product(&self, factors: &[Value]) -> Parsed<Value> {
        let factors: Parsed<Vec<_>> = factors.iter().map(|factor| self.group(factor)).collect();
        Ok(Value::Group(products::direct(&factors?, self.ctx())?))
    }

    fn extension(&mut self, cursor: &mut Cursor) -> Parsed<Value> {
        let mut value = self.sum(cursor)?;
        while value.is_group() {
            value = Value::Group(if cursor.eat_any(&["wr", "≀"]) {
                let top = self.sum(cursor)?;
                products::wreath(&self.group(&value)?, &self.group(&top)?, self.ctx())?
            } else if cursor.eat_any(&["⋊", ":"]) {
                let (Value::Cyclic(n), Value::Cyclic(m)) = (&value, &self.sum(cursor)?) else {
                    refuse!("a semidirect product is not settled by its factors; give generators or a presentation");
                };
                solvable::cyclic_extension(n, m, self.ctx())?
            } else {
                break;
            });
        }
        Ok(value)
    }

    fn sum(&mut self, cursor: &mut Cursor) -> Parsed<Value> {
        let mut value = self.product(cursor)?;
        // A minus sign is left for the next term to take.
        while cursor.eat("+") || cursor.sees("-") {
            let term = self.product(cursor)?;
            value = self.add(&value, &term)?;
        }
        Ok(value)
    }

    fn product(&mut self, cursor: &mut Cursor) -> Parsed<Value> {
        let mut value = self.power(cursor)?;
        while let Some(operator) = ["*", "/", "!", "mod "].into_iter().find(|operator| cursor.eat(operator)) {
            let right = self.power(cursor)?;
            value = match operator {
                "*" => self.multiply(value, &right),
                "/" => self.divide(value, &right),
                "!" => self.coerce(&value, right),
                _ => self.modulo(&value, &right),
            }?;
        }
        Ok(value)
    }

    fn power(&mut self, cursor: &mut Cursor) -> Parsed<Value> {
        let is_negated = cursor.eat("-");
        let mut value = self.postfixed(cursor)?;
        loop {
            let exponent = if let Some(exponent) = cursor.superscript()? {
                Value::Integer(exponent.into())
            } else if cursor.eat_any(&["^", "**"]) {
                self.exponent(cursor)?
            } else {
                break;
            };
            if matches!(exponent, Value::Integer(_))
                && cursor.sees("^")
                && !matches!(value, Value::Word(..) | Value::Permutation(_))
            {
                return Err(cursor.fault("a power of a power needs brackets"));
            }
            value = self.raise(&value, &exponent)?;
        }
        if is_negated { self.multiply(Value::Integer((-1).into()), &value) } else { Ok(value) }
    }

    /// Here `(2)` is a number and not a cycle, and `{2}` is LaTeX's.
    fn exponent(&mut self, cursor: &mut Cursor) -> Parsed<Value> {
        for (open, close) in [("(", ")"), ("{", "}")] {
            let mut ahead = *cursor;
            if ahead.eat(open)
                && let Ok(exponent) = ahead.signed_number()
                && ahead.eat(close)
            {
                *cursor = ahead;
                return Ok(Value::Integer(exponent.into()));
            }
        }
        if cursor.eat("-") {
            Ok(Value::Integer(-self.postfixed(cursor)?.integer()?.clone()))
        } else {
            self.postfixed(cursor)
        }
    }

    /// `F.1`, `F.gens()` and `list[2]`.
    fn postfixed(&mut self, cursor: &mut Cursor) -> Parsed<Value> {
        let start = cursor.offset();
        let mut value = self.atom(cursor).map_err(|fault| fault.at(start))?;
        loop {
            let next = cursor.adjacent();
            if next.strip_prefix('.').is_some_and(|rest| rest.starts_with(is_name_part)) {
                cursor.take(1);
                value = self.member(value, cursor)?;
            } else if let (Value::List(items), true) = (&value, next.starts_with('[')) {
                cursor.take(1);
                let index = (cursor.number()? as usize).checked_sub(self.first_index());
                value = index
                    .and_then(|index| items.get(index).cloned())
                    .ok_or_else(|| cursor.fault("the list has no such item"))?;
                cursor.expect("]")?;
            } else {
                return Ok(value);
            }
        }
    }

    fn first_index(&self) -> usize {
        usize::from(self.session.format != crate::format::InputFormat::Sage)
    }

    fn member(&mut self, value: Value, cursor: &mut Cursor) -> Parsed<Value> {
        if let Some(method) = cursor.name() {
            cursor.expect("(")?;
            let arguments = [vec![value], self.items(cursor, ")")?].concat();
            return self.call(method, &arguments, false);
        }
        match (&value, (cursor.number()? as usize).checked_sub(self.first_index())) {
            (Value::Free(letters), Some(letter)) if letter < letters.len() => {
                Ok(Value::Word(letters.clone(), Word::letter(letter)))
            }
            (Value::Ring(ring), Some(0)) => {
                Ok(Value::Scalar(ring.clone(), if ring.degree() > 1 { ring.characteristic() } else { 1 }))
            }
            (Value::Free(_), _) => refuse!("the free group has no generator with this number"),
            _ => Err(value.is_not("a free group before the dot")),
        }
    }

    fn atom(&mut self, cursor: &mut Cursor) -> Parsed<Value> {
        if let Some(group) = self.extraspecial_symbol(cursor)? {
            Ok(group)
        } else if cursor.sees_digit() {
            let digits = cursor.take_while(|c| c.is_ascii_digit());
            limits::check("the number of digits", digits.len(), limits::INTEGER_DIGITS)?;
            Ok(Value::Integer(BigInt::parse_bytes(digits.as_bytes(), 10).unwrap_or_default()))
        } else if sees_cycle(cursor) {
            self.cycles(cursor)
        } else if cursor.eat("(") {
            let mut items = self.items(cursor, ")")?;
            Ok(if items.len() == 1 { items.remove(0) } else { Value::List(items) })
        } else if cursor.eat_any(&["[", "\\["]) {
            self.items(cursor, "]").map(Value::List)
        } else if cursor.eat("{") {
            self.items(cursor, "}").map(Value::List)
        } else if let Some(quote) = ['"', '\''].into_iter().find(|quote| cursor.rest().starts_with(*quote)) {
            cursor.take(1);
            let text = cursor.take_while(|c| c != quote);
            cursor.expect(&quote.to_string()).map(|()| Value::Text(text.into()))
        } else if cursor.eat("<") {
            self.angled("", cursor)
        } else {
            self.named(cursor)
        }
    }

    /// Expressions with commas between them, up to and including `close`. Keyword arguments are passed over.
    pub(super) fn items(&mut self, cursor: &mut Cursor, close: &str) -> Parsed<Vec<Value>> {
        let mut items = Vec::new();
        while !cursor.eat(close) {
            let mut ahead = *cursor;
            let keyword = ahead.name().filter(|_| close == ")" && ahead.eat("="));
            if let Some(keyword) = keyword {
                *cursor = ahead;
                if !["gens", "size", "name", "names", "canonicalize", "check", "domain"].contains(&keyword) {
                    refuse!("the option `{keyword}` is not known");
                }
            }
            let item = self.expression(cursor)?;
            if cursor.eat("..") {
                let last = self.expression(cursor)?.at_most("the end of a range", limits::DEGREE)?;
                let range = (item.unsigned()?..=last as u64).map(|n| Value::Integer(n.into())).collect();
                items.extend_from_slice(self.counted(Value::List(range))?.list()?);
            } else if keyword.is_none_or(|keyword| keyword == "gens") {
                items.push(if matches!(item, Value::Integer(_)) { self.counted(item)? } else { item });
            }
            // Magma's parameters, as in `: Order := 24`, are only hints.
            if close == ">" && cursor.eat(":") {
                cursor.take_while(|c| c != '>');
            }
            if !cursor.eat(",") && !cursor.sees(close) {
                return Err(cursor.expected(&format!("`,` or `{close}`")));
            }
        }
        Ok(items)
    }

    /// One permutation: cycles side by side, with commas or spaces between their points.
    pub(super) fn cycles(&mut self, cursor: &mut Cursor) -> Parsed<Value> {
        let mut cycles: Vec<Vec<u32>> = Vec::new();
        let start = *cursor;
        while sees_cycle(cursor) {
            cursor.take(1);
            let mut cycle = Vec::new();
            while !cursor.eat(")") {
                let point = cursor.number()?;
                if point > limits::DEGREE as i64 && !(cycle.is_empty() && cursor.sees(")") && point < 1_000_000_000) {
                    limits::check("a point", point, limits::DEGREE as i64)?;
                }
                cycle.push(point as u32);
                cursor.eat(",");
            }
            cycles.push(cycle);
        }
        let digits = |cycle: &Vec<u32>| {
            cycle.iter().flat_map(|point| point.to_string().into_bytes()).map(|digit| u32::from(digit - b'0')).collect()
        };
        if self.takes_compact_cycles && cycles.iter().all(|cycle| cycle.len() == 1) {
            if cycles.iter().any(|cycle| cycle[0] > 9 && cycle[0].to_string().contains('0'))
                || start.sees("(0") && !start.sees("(0)")
            {
                refuse!("put commas or spaces between the points of {}", excerpt(start.rest()));
            }
            cycles = cycles.iter().map(digits).collect();
        }
        limits::check("a point", cycles.iter().flatten().max().map_or(0, |&point| point as usize), limits::DEGREE)?;
        self.counted(Value::Permutation(Written::from_cycles(&cycles)?))
    }

    fn named(&mut self, cursor: &mut Cursor) -> Parsed<Value> {
        let start = *cursor;
        let name = cursor.name().ok_or_else(|| start.expected("a group or a value"))?;
        if let Some(value) = self.look_up(name)? {
            return match value {
                Value::Ring(_) if cursor.adjacent().starts_with('(') => self.applied_ring(&value, cursor),
                _ => Ok(value),
            };
        }
        if name == "function" {
            return pc::collector::read(cursor, self.ctx()).map(Value::Group);
        }
        let mut ahead = start;
        if let Some(group) = self.short_name(&mut ahead)? {
            *cursor = ahead;
            return Ok(group);
        }
        if cursor.eat("<") {
            self.angled(name, cursor)
        } else if let Some((open, close)) = [("(", ")"), ("[", "]")].into_iter().find(|(open, _)| cursor.eat(open)) {
            self.applied(name, cursor, open == "[", close)
        } else if name.starts_with("Is") || name.starts_with("Grp") {
            Ok(Value::Filter(name.into()))
        } else if ["Integers", "ZZ", "Rationals", "QQ", "Z", "ℤ"].contains(&name) {
            Ok(Value::Ring(Ring::Integers))
        } else {
            Ok(Value::Unknown(name.into(), start.offset()))
        }
    }

    fn applied(&mut self, name: &str, cursor: &mut Cursor, is_mathematica: bool, close: &str) -> Parsed<Value> {
        if !super::shape::is_function(name) {
            refuse!("{} is not one of the constructors that are read; nothing in a file is ever run", excerpt(name));
        }
        let outer = self.takes_compact_cycles;
        self.takes_compact_cycles &= !name.starts_with("Permutation");
        let arguments = self.items(cursor, close)?;
        let mut value = self.call(name, &arguments, is_mathematica)?;
        // SymPy writes more cycles after the first, as in Permutation(0, 1)(2, 3).
        if let Value::Permutation(first) = &value
            && sees_cycle(cursor)
            && let Value::Permutation(rest) = self.cycles(cursor)?
        {
            value = Value::Permutation(first.then(&rest));
        }
        self.takes_compact_cycles = outer;
        self.counted(value)
    }

    /// Sage's `F(2)`.
    fn applied_ring(&mut self, ring: &Value, cursor: &mut Cursor) -> Parsed<Value> {
        cursor.expect("(")?;
        let value = self.expression(cursor)?;
        cursor.expect(")")?;
        self.coerce(ring, value)
    }
}

/// Whether a bracket follows that holds nothing but points.
pub(super) fn sees_cycle(cursor: &Cursor) -> bool {
    let inside = cursor.rest().strip_prefix('(');
    inside.is_some_and(|inside| {
        inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',' || c.is_whitespace()).starts_with(')')
    })
}
