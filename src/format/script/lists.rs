//! Lists: their items, ranges and comprehensions, and changes to them.

use num_bigint::BigInt;

use super::scope::{Scope, unread};
use super::value::Value;
use crate::format::error::{Fault, Parsed, refuse};
use crate::format::limits;
use crate::format::syntax::dialect::System;
use crate::format::syntax::tree::{Change, Expr, Node, Span};

impl Scope<'_> {
    /// The values of `items`, with each range and each spread list laid out.
    pub(super) fn evaluate_all(&mut self, items: &[Expr]) -> Parsed<Vec<Value>> {
        let mut values = Vec::with_capacity(items.len());
        for item in items {
            match &item.node {
                Node::Range(span) => values.extend(self.span(span).map_err(|fault| fault.at(item.span.start))?),
                Node::Spread(list) => match self.evaluate(list)? {
                    generators @ Value::Generators(_) if items.len() == 1 => values.push(generators),
                    list => values.extend_from_slice(list.list().map_err(|fault| fault.at(item.span.start))?),
                },
                _ => values.push(self.evaluate(item)?),
            }
        }
        Ok(values)
    }

    /// A range among indices would take a slice.
    pub(super) fn evaluate_indices(&mut self, indices: &[Expr]) -> Parsed<Vec<Value>> {
        if indices.is_empty() || indices.iter().any(|index| matches!(index.node, Node::Range(_) | Node::Spread(_))) {
            return Err(unread("a slice of a list"));
        }
        self.evaluate_all(indices)
    }

    fn span(&mut self, span: &Span) -> Parsed<Vec<Value>> {
        let mut number = |expr: &Expr| self.number_or_value(expr)?.signed().map(i128::from);
        let (first, last) = (number(&span.first)?, number(&span.last)?);
        match (&span.before, &span.step) {
            (Some(before), _) => {
                let before = number(before)?;
                if self.system() == System::Magma {
                    refuse!("Magma writes a step as [first..last by step]");
                }
                self.range(before, last, first - before)
            }
            (None, Some(step)) => {
                let step = number(step)?;
                self.range(first, last, step)
            }
            (None, None) => self.range(first, last, 1),
        }
    }

    /// With both ends.
    pub(super) fn range(&mut self, first: i128, last: i128, step: i128) -> Parsed<Vec<Value>> {
        if step == 0 {
            refuse!("the step of a range is 0");
        }
        let length = (num_integer::Integer::div_floor(&(last - first), &step) + 1).max(0);
        limits::check("the length of a range", length, limits::DEGREE as i128 + 1)?;
        self.spend(length as usize * size_of::<Value>() / 4)?;
        Ok((0..length).map(|place| Value::Integer((first + place * step).into())).collect())
    }

    pub(super) fn braces(&mut self, items: &[Expr]) -> Parsed<Value> {
        let values = self.evaluate_all(items)?;
        self.is_order_in_doubt = true;
        let mut numbers: Vec<&BigInt> = values.iter().filter_map(|value| value.integer().ok()).collect();
        numbers.sort();
        // Mathematica's files end in .m too, so repeats are refused and not dropped.
        if self.system().is_python() && numbers.windows(2).any(|pair| pair[0] == pair[1]) {
            refuse!("a set holds each number once; write a list in square brackets");
        }
        Ok(Value::List(values))
    }

    pub(super) fn each(&mut self, variable: &str, body: &Expr, source: &Expr) -> Parsed<Value> {
        let source = self.evaluate(source)?;
        let item = |item: &Value| {
            let value = self.with_bound(vec![(variable, item.clone())], |scope| scope.evaluate(body))?;
            self.spend(value.weight()).map(|()| value)
        };
        source.list()?.iter().map(item).collect::<Parsed<_>>().map(Value::List)
    }

    /// The place, from 0, that the system's `index` has in a list of `length` items. It may be past the end.
    pub(super) fn place(&self, index: &Value, length: usize) -> Parsed<usize> {
        self.needs_one_system("the number of a list's first item")?;
        let index = index.signed()?;
        let place = match self.system().is_python() {
            true if index < 0 => index + length as i64,
            true => index,
            false => index - 1,
        };
        usize::try_from(place).map_err(|_| no_such_item())
    }

    pub(super) fn item(&mut self, list: &Value, index: &Value) -> Parsed<Value> {
        match (list, index) {
            (Value::Record(fields), Value::Text(key)) => {
                fields.iter().rfind(|(own, _)| own == key).map(|(_, value)| value.clone()).ok_or_else(no_such_item)
            }
            (Value::Results(first), _) if self.place(index, usize::MAX >> 2)? == 0 => Ok((**first).clone()),
            (Value::Results(_), _) => Err(unread("the map that comes with the group")),
            _ if list.is_group() && matches!(self.system(), System::Oscar | System::SymPy) => {
                self.numbered_generator(list, index.signed()?)
            }
            _ => {
                let items = list.list()?;
                items.get(self.place(index, items.len())?).cloned().ok_or_else(no_such_item)
            }
        }
    }

    pub(super) fn changed(&mut self, old: &Expr, change: &Change, new: &Expr) -> Parsed<Value> {
        let (mut value, new) = (self.evaluate(old)?, self.evaluate(new)?);
        match (change, &mut value) {
            (Change::Push, Value::List(items)) => items.push(new),
            (Change::Extend, Value::List(items)) => items.extend_from_slice(new.list()?),
            (Change::Field(name), Value::Record(fields)) => fields.push((name.to_string(), new)),
            (Change::Item(indices), _) => {
                let indices = self.evaluate_indices(indices)?;
                self.set(&mut value, &indices, new)?;
            }
            _ => return Err(value.is_not("a list or a record")),
        }
        Ok(value)
    }

    fn set(&mut self, list: &mut Value, indices: &[Value], new: Value) -> Parsed<()> {
        let is_list = matches!(list, Value::List(_));
        match (list, indices) {
            (slot, []) => *slot = new,
            (Value::Record(fields), [Value::Text(key)]) => fields.push((key.clone(), new)),
            // An entry of a matrix stays in its ring.
            (Value::Matrix(rows), [_, _]) => {
                let ring = self.common_ring(rows.iter().filter_map(Value::items).flatten())?;
                let new = self.coerce(&Value::Ring(ring), new)?;
                let mut plain = Value::List(std::mem::take(rows));
                self.set(&mut plain, indices, new)?;
                *rows = plain.list()?.to_vec();
            }
            (Value::List(items) | Value::Matrix(items), [index, inner @ ..]) if is_list || self.system().is_gap() => {
                let place = self.place(index, items.len())?;
                if place == items.len() && inner.is_empty() && !self.system().is_python_or_julia() {
                    items.push(new);
                } else {
                    self.set(items.get_mut(place).ok_or_else(no_such_item)?, inner, new)?;
                }
            }
            (other, _) => return Err(other.is_not("a list")),
        }
        Ok(())
    }

    /// The functions on lists; `None` for any other call.
    pub(super) fn list_call(&mut self, name: &str, arguments: &[Value]) -> Parsed<Option<Value>> {
        let number = |value: &Value| value.signed().map(i128::from);
        Ok(Some(match (name, arguments) {
            ("List" | "Tuple" | "Explode" | "ShallowCopy" | "Copy" | "Array", [same @ Value::Generators(_)]) => {
                same.clone()
            }
            ("ShallowCopy" | "Copy", [list]) if list.items().is_some() => list.clone(),
            ("List" | "Explode" | "Array", [list]) => Value::List(list.list()?.to_vec()),
            ("Tuple", [list]) => Value::Tuple(list.list()?.to_vec()),
            ("Reversed", [list]) => Value::List(list.list()?.iter().rev().cloned().collect()),
            ("Concatenation", _) => {
                let lists: Parsed<Vec<_>> = super::value::spread(arguments).iter().map(Value::list).collect();
                Value::List(lists?.concat())
            }
            ("Len" | "Length" | "Size" | "Order" | "Cardinality", [value]) => {
                if name == "Order" && !value.is_group() {
                    return Ok(None);
                }
                if name == "Len" && value.is_group() {
                    return Err(value.is_not("a list"));
                }
                self.size(value)?
            }
            ("Range", [Value::Integer(_), ..]) if self.system().is_python() => Value::List(match arguments {
                [end] => self.range(0, number(end)? - 1, 1)?,
                [first, end] => self.range(number(first)?, number(end)? - 1, 1)?,
                [first, end, step] => {
                    self.range(number(first)?, number(end)? - number(step)?.signum(), number(step)?)?
                }
                _ => return Ok(None),
            }),
            _ => return Ok(None),
        }))
    }

    pub(super) fn size(&mut self, value: &Value) -> Parsed<Value> {
        Ok(Value::Integer(match value {
            // A set that was written with repeats has fewer items than its list.
            Value::List(items) | Value::Tuple(items) if !self.is_order_in_doubt => items.len().into(),
            Value::Ring(ring) if ring.size() > 0 => ring.size().into(),
            Value::Results(_) => return Err(value.is_not("one group")),
            _ => self.group(value)?.order().into(),
        }))
    }
}

fn no_such_item() -> Fault {
    Fault::new("the list has no such item")
}
