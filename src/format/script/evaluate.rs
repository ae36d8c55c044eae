//! From a tree to its value.

use std::rc::Rc;

use num_bigint::BigInt;

use super::scope::{Scope, unread};
use super::value::{Held, Value};
use super::written::{Written, may_be_images};
use crate::format::catalogue;
use crate::format::error::{Parsed, refuse};
use crate::format::options::InputFormat;
use crate::format::pc;
use crate::format::syntax::dialect::System;
use crate::format::syntax::tree::{Expr, Node, Operator, Prefix};
use crate::group::construct::solvable;
use crate::math::{Cyclotomic, Ring};

impl Scope<'_> {
    pub(super) fn evaluate(&mut self, expr: &Expr) -> Parsed<Value> {
        self.value_of(expr).map_err(|fault| fault.at(expr.span.start))
    }

    fn value_of(&mut self, expr: &Expr) -> Parsed<Value> {
        match &expr.node {
            Node::Number(digits) => self.counted(number(digits)?),
            Node::Numbers(numbers) => {
                self.spend(numbers.len() * size_of::<Value>() / 4)?;
                Ok(Value::List(numbers.iter().map(|&n| Value::Integer(n.into())).collect()))
            }
            Node::Superscript(exponent) => Ok(Value::Integer((*exponent).into())),
            Node::Text(text) => self.counted(Value::Text(text.to_string())),
            Node::Name(name) => self.name(name, expr.span.start),
            Node::Cycles(cycles, text) => self.cycles(cycles, text),
            Node::Tuple(items) => self.tuple(items),
            Node::List(items) => self.list_of(items),
            Node::Braces(items) => self.braces(items),
            Node::Record(fields) => {
                let fields = fields.iter().map(|(name, value)| Ok((name.to_string(), self.evaluate(value)?)));
                fields.collect::<Parsed<_>>().map(Value::Record)
            }
            Node::Range(_) | Node::Spread(_) => self.evaluate_all(std::slice::from_ref(expr)).map(Value::List),
            Node::Each { variable, body, source } => self.each(variable, body, source),
            Node::Call(call) => self.call(call),
            Node::Apply(function, arguments) => self.apply(function, arguments),
            Node::Field(owner, name) => self.evaluate(owner).and_then(|owner| self.field_of(&owner, name)),
            Node::Generator(owner, number) => {
                let owner = self.evaluate(owner)?;
                self.numbered_generator(&owner, *number)
            }
            Node::Index(list, indices) => {
                let (list, indices) = (self.evaluate(list)?, self.evaluate_indices(indices)?);
                indices.iter().try_fold(list, |list, index| self.item(&list, index))
            }
            Node::Prefix(prefix, inner) => self.prefixed(*prefix, inner),
            Node::Chain(first, rest) => self.chain(first, rest),
            Node::Power { base, exponent, is_stacked } => {
                if *is_stacked && matches!(self.system(), System::Typed | System::Gap | System::Mixed) {
                    refuse!("a power of a power needs brackets");
                }
                let (base, exponent) = (self.operand(base)?, self.exponent(exponent)?);
                self.raise(&base, &exponent)
            }
            Node::Equation(sides) => self.evaluate_all(sides).map(Value::Equation),
            Node::Symbol(symbol, arguments) => {
                let arguments = match &arguments[..] {
                    // Here `F5` is a field.
                    [Expr { node: Node::Symbol(field, _), .. }] if field.family == "F" => {
                        vec![Value::Ring(self.field(Value::Integer(field.number.clone().into()).unsigned()?)?)]
                    }
                    _ => self.evaluate_all(arguments)?,
                };
                self.symbol(symbol, &arguments)
            }
            &Node::Extraspecial { prime, rank, is_plus } => {
                let pairs = if rank % 2 == 0 { rank / 2 } else { 0 };
                Ok(Held::apart(solvable::extraspecial(prime, pairs, is_plus, self.ctx())?).into())
            }
            &Node::Transitive { degree, number } => {
                Ok(Held::acting(catalogue::transitive_group(degree, number, self.ctx())?).into())
            }
            Node::Presentation { letters, relations, is_polycyclic } => {
                self.typed_presentation(letters, relations, *is_polycyclic)
            }
            Node::Angle { name, letters, head, body, options } => self.angle(name, letters, head, body, options),
            Node::TypedQuotient(parent, relations) => self.typed_quotient(parent, *relations),
            Node::Collector(cursor) => {
                let group = pc::collector::read(&mut { *cursor }, self.ctx())?;
                Ok(Held::generated_by(group.clone(), group.generators(), None).into())
            }
            Node::Changed { old, change, new } => self.changed(old, change, new),
        }
    }

    fn name(&mut self, name: &str, offset: usize) -> Parsed<Value> {
        if let Some(value) = self.look_up(name)? {
            return Ok(value);
        }
        Ok(match name {
            "Integers" | "ZZ" | "Z" | "ℤ" => Value::Ring(Ring::Integers),
            "Rationals" | "QQ" | "Cyclotomics" | "UCF" => Value::Numbers(None),
            "I" if self.system().is_python() => Cyclotomic::root_of_unity(4)?.into(),
            _ => match self.group_without_number(name)? {
                Some(value) => value,
                None => Value::Unknown(name.into(), offset),
            },
        })
    }

    fn list_of(&mut self, items: &[Expr]) -> Parsed<Value> {
        let cycle = |item: &Expr| match &item.node {
            Node::Cycles(cycles, text) if cycles.len() == 1 && text.contains(',') => cycles.first().cloned(),
            _ => None,
        };
        if self.system() == System::Typed
            && self.session.options.format == InputFormat::Auto
            && items.iter().map(cycle).collect::<Option<Vec<_>>>().is_some_and(|rows| may_be_images(&rows, false))
        {
            refuse!(
                "these may be cycles (`--format gap`), or rows of images; with square brackets, rows are a table, or \
                 permutations under `--format cycles`"
            );
        }
        self.evaluate_all(items).map(Value::List)
    }

    /// Here `(2)` is a number and not a cycle.
    pub(super) fn number_or_value(&mut self, expr: &Expr) -> Parsed<Value> {
        match &expr.node {
            Node::Cycles(cycles, text) if cycles.len() == 1 && cycles[0].len() == 1 && !text.contains(',') => {
                Ok(Value::Integer(cycles[0][0].into()))
            }
            _ => self.evaluate(expr),
        }
    }

    /// As [`Self::evaluate`], but a tuple of points is a cycle, since tuples have no powers or products.
    fn operand(&mut self, expr: &Expr) -> Parsed<Value> {
        match self.evaluate(expr)? {
            Value::Results(first) => Ok((*first).clone()),
            tuple @ Value::Tuple(_) if tuple.list_depth() == 1 && self.system() != System::SymPy => {
                self.permutation(&tuple).map(Value::Permutation)
            }
            value => Ok(value),
        }
    }

    /// LaTeX puts an exponent in braces.
    fn exponent(&mut self, expr: &Expr) -> Parsed<Value> {
        match &expr.node {
            Node::Braces(inside) if inside.len() == 1 => self.evaluate(&inside[0]),
            Node::Cycles(cycles, _) if cycles.len() == 1 && cycles[0].len() == 1 => self.number_or_value(expr),
            _ => self.operand(expr),
        }
    }

    fn prefixed(&mut self, prefix: Prefix, inner: &Expr) -> Parsed<Value> {
        let (value, minus_one) = (self.operand(inner)?, Value::Integer((-1).into()));
        match prefix {
            Prefix::Minus if value.is_element() || value.is_group() => Err(value.is_not("a number or a matrix")),
            Prefix::Minus if self.system().is_python() && matches!(value, Value::List(_)) => {
                Err(value.is_not("a number or a matrix"))
            }
            Prefix::Minus => self.multiply(minus_one, &value),
            Prefix::Inverse if self.system().is_python() && !matches!(value, Value::Integer(_)) => {
                self.raise(&value, &minus_one)
            }
            Prefix::Inverse => Err(unread("`~` in this place")),
            Prefix::Count => self.size(&value),
        }
    }

    fn chain(&mut self, first: &Expr, rest: &[(Operator, Expr)]) -> Parsed<Value> {
        let Some((operator, _)) = rest.first() else { return self.evaluate(first) };
        match operator {
            Operator::Direct => {
                pc::check_length(rest.len())?;
                let factors = std::iter::once(first).chain(rest.iter().map(|(_, factor)| factor));
                let factors: Vec<Value> = factors.map(|factor| self.factor(factor)).collect::<Parsed<_>>()?;
                return self.direct_product(&factors, System::Typed);
            }
            Operator::Wreath | Operator::Semidirect | Operator::Circle => return self.extensions(first, rest),
            _ => {}
        }
        let is_on_lists = matches!(operator, Operator::Add | Operator::Concatenate | Operator::Coerce);
        let mut value = if is_on_lists { self.evaluate(first)? } else { self.operand(first)? };
        for (operator, next) in rest {
            let right = match value {
                Value::Integer(_) | Value::Number(_) | Value::Scalar(..) | Value::Ring(_) => {
                    self.number_or_value(next)?
                }
                _ if is_on_lists || value.is_group() => self.evaluate(next)?,
                _ => self.operand(next)?,
            };
            value = self.operate(*operator, value, right)?;
        }
        Ok(value)
    }

    fn apply(&mut self, function: &Expr, arguments: &[Expr]) -> Parsed<Value> {
        let function = match (&function.node, arguments) {
            // `List(list, PermList)`.
            (Node::Name(name), _) if !self.is_variable(name) => Value::Unknown(name.to_string(), function.span.start),
            _ => self.evaluate(function)?,
        };
        let outer = std::mem::replace(&mut self.takes_compact_cycles, false);
        let arguments = self.evaluate_all(arguments);
        self.takes_compact_cycles = outer;
        match (&function, arguments?) {
            (Value::Unknown(name, _), arguments) => self.call_by_name(name, &arguments),
            // `G := G()`, after the function that GapInputPcGroup prints.
            (Value::Held(_), arguments) if arguments.is_empty() && self.system().is_gap() => Ok(function),
            // A cycle that holds a variable, beside another.
            (Value::Permutation(first), arguments) if arguments.len() > 1 => {
                let next = Written::from_cycles(&[Value::List(arguments).points()?])?;
                self.counted(Value::Permutation(first.then(&next)))
            }
            (_, mut arguments) if arguments.len() == 1 => self.coerce(&function, arguments.remove(0)),
            _ => Err(function.is_not("a function that is read")),
        }
    }

    fn field_of(&mut self, owner: &Value, name: &str) -> Parsed<Value> {
        match (owner, name) {
            (Value::Record(fields), _) => match fields.iter().rfind(|(own, _)| own == name) {
                Some((_, value)) => Ok(value.clone()),
                None => refuse!("the record has no field `{name}`"),
            },
            (Value::Presented(presented), _) if presented.letters.iter().any(|letter| letter == name) => {
                let number = presented.letters.iter().position(|letter| letter == name).unwrap_or_default();
                self.generator(owner, number)
            }
            (_, "generators" | "identity") if owner.is_group() => self.call_by_name(name, std::slice::from_ref(owner)),
            _ if name.starts_with(char::is_uppercase) && (owner.is_group() || owner.integer().is_ok()) => {
                refuse!("an extension N.Q is not settled by its factors; give generators or a presentation")
            }
            (Value::Unknown(..), _) => Err(owner.is_not("a record")),
            _ => Err(unread(&format!("`.{name}`"))),
        }
    }

    /// A group and the maps that come with it, in the systems that give both.
    pub(super) fn with_maps(&self, group: Value, systems: &[System]) -> Value {
        if systems.contains(&self.system()) { Value::Results(Rc::new(group)) } else { group }
    }
}

/// A decimal is read only if it is surely exact: 0.5 is, and 0.866 is not.
fn number(text: &str) -> Parsed<Value> {
    let digits = |text: &str| BigInt::parse_bytes(text.as_bytes(), 10).unwrap_or_default();
    let Some((whole, fraction)) = text.split_once('.') else { return Ok(Value::Integer(digits(text))) };
    let quarters = ["", "25", "5", "75"].iter().position(|exact| *exact == fraction.trim_end_matches('0'));
    let Some(quarters) = quarters else {
        refuse!("{text} is a rounded number; write it exactly, with fractions, Sqrt(n) or E(n)");
    };
    Ok(Cyclotomic::fraction(digits(whole) * 4 + quarters, 4.into()).into())
}
