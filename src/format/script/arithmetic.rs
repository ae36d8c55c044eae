//! Sums, products and powers of numbers, elements and lists.

use std::rc::Rc;

use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::scope::{Scope, unread};
use super::value::Value;
use crate::format::error::{Fault, Parsed, refuse};
use crate::format::syntax::dialect::{DihedralNames, System};
use crate::format::syntax::tree::Operator;
use crate::format::{limits, pc, presentation};
use crate::group::GroupOps;
use crate::math::Ring;

const INTEGER_BITS: u64 = limits::INTEGER_DIGITS as u64 * 10 / 3;

impl Scope<'_> {
    pub(super) fn operate(&mut self, operator: Operator, left: Value, right: Value) -> Parsed<Value> {
        match (operator, &left, &right) {
            (Operator::Concatenate, Value::List(first), Value::List(second)) => {
                self.counted(Value::List([&first[..], second].concat()))
            }
            (Operator::Concatenate, ..) => Err(unread("`cat` of anything but sequences")),
            (Operator::Add, ..) => self.add(&left, &right),
            (Operator::Subtract, Value::List(_) | Value::Tuple(_), _) if self.system().is_python() => {
                Err(left.is_not("a number or a matrix"))
            }
            (Operator::Subtract, ..) => {
                let negative = self.multiply(Value::Integer((-1).into()), &right)?;
                self.add(&left, &negative)
            }
            (Operator::Multiply, ..) => self.multiply(left, &right),
            (Operator::Divide, ..) => self.divide(left, &right),
            (Operator::Coerce, ..) => self.coerce(&left, right),
            (Operator::Conjugate, _, Value::Integer(_)) => refuse!("in Python a power is written `**`, and not `^`"),
            (Operator::Conjugate, Value::Permutation(_), _) => self.raise(&left, &right),
            (Operator::Conjugate, ..) => Err(left.is_not("a permutation before SymPy's `^`")),
            (Operator::Modulo, Value::Ring(Ring::Integers), _) => Ok(Value::Ring(Ring::residues(right.unsigned()?)?)),
            (Operator::Modulo | Operator::Quotient, ..) => {
                let (x, y) = (left.integer()?, right.integer()?);
                if !y.is_positive() {
                    refuse!("the systems disagree on remainders, unless the divisor is positive");
                }
                Ok(Value::Integer(if operator == Operator::Modulo { x.mod_floor(y) } else { x.div_floor(y) }))
            }
            _ => Err(left.is_not("a group")),
        }
    }

    pub(super) fn add(&mut self, left: &Value, right: &Value) -> Parsed<Value> {
        let sum = match (left, right) {
            (Value::Integer(x), Value::Integer(y)) => Value::Integer(x + y),
            (Value::List(x), Value::List(y)) if self.system().is_python() => Value::List([&x[..], y].concat()),
            (Value::Tuple(x), Value::Tuple(y)) if self.system().is_python() => Value::Tuple([&x[..], y].concat()),
            _ if left.items().is_some() || right.items().is_some() => {
                let (x, y) = (left.list()?, right.list()?);
                let are_matrices = matches!((left, right), (Value::Matrix(_), Value::Matrix(_)));
                if x.len() != y.len() || self.system().is_python() && !are_matrices {
                    refuse!("only matrices or vectors of one size are added");
                }
                let sums = |scope: &mut Self| x.iter().zip(y).map(|(x, y)| scope.add(x, y)).collect::<Parsed<_>>();
                same_kind(left, self.as_in(System::Gap, sums)?)
            }
            _ => self.combine(left, right, Ring::add, |x, y| x.plus(y))?,
        };
        self.counted(sum)
    }

    pub(super) fn multiply(&mut self, left: Value, right: &Value) -> Parsed<Value> {
        let product = match (left, right) {
            (Value::Integer(x), Value::Integer(y)) => {
                limits::check("the number of bits", x.bits() + y.bits(), INTEGER_BITS)?;
                Value::Integer(x * y)
            }
            (Value::Permutation(x), Value::Permutation(y)) => Value::Permutation(x.then(y)),
            // A word grows in place, and its parts have been counted.
            (Value::Word(group, x), Value::Word(other, _)) => {
                let word = presentation::bounded(x.times(super::words::word_in(&group, right)?))?;
                let later = if other.relators.len() > group.relators.len() { Rc::clone(other) } else { group };
                return Ok(Value::Word(later, word));
            }
            (left, _) if matches!(left, Value::Element(..)) || matches!(right, Value::Element(..)) => {
                let (whole, [x, y]) = self.in_one_group([&left, right])?;
                Value::Element(Rc::clone(&whole), whole.group.mul(&x, &y))
            }
            (left, _) if left.is_group() => return self.group_times(left, right),
            (Value::List(items), Value::Integer(_)) if self.system().is_python() => self.repeated(&items, right)?,
            (count @ Value::Integer(_), Value::List(items)) if self.system().is_python() => {
                self.repeated(items, &count)?
            }
            (left, _) if left.items().is_some() && right.items().is_some() => self.matrix_product(&left, right)?,
            (left, _) if left.items().is_some() => {
                self.scaled(&left, |scope, item| scope.multiply(item.clone(), right))?
            }
            (left, _) if right.items().is_some() => {
                self.scaled(right, |scope, item| scope.multiply(left.clone(), item))?
            }
            (Value::Permutation(_), _) => return Err(right.is_not("a permutation")),
            (Value::Word(..), _) => return Err(right.is_not("a word")),
            (left, _) => self.combine(&left, right, Ring::mul, |x, y| x.times(y))?,
        };
        self.counted(product)
    }

    fn group_times(&mut self, left: Value, right: &Value) -> Parsed<Value> {
        if self.system() != System::SymPy && self.dialect.names != DihedralNames::Degree {
            refuse!("`*` between groups may be a free product; write `x` for a direct product");
        }
        self.direct_product(&[left, right.clone()], System::Typed)
    }

    fn repeated(&mut self, items: &[Value], count: &Value) -> Parsed<Value> {
        let count = count.at_most("the number of copies", limits::DEGREE)?;
        self.spend(count.saturating_mul(items.iter().map(Value::weight).sum()))?;
        Ok(Value::List(std::iter::repeat_n(items, count).flatten().cloned().collect()))
    }

    /// Does `operation` to each item, which is how a matrix is multiplied by a number.
    fn scaled(&mut self, list: &Value, operation: impl Fn(&mut Self, &Value) -> Parsed<Value>) -> Parsed<Value> {
        let items = list.list()?;
        let each = |scope: &mut Self| items.iter().map(|item| operation(scope, item)).collect::<Parsed<_>>();
        self.as_in(System::Gap, each).map(|items| same_kind(list, items))
    }

    pub(super) fn divide(&mut self, left: Value, right: &Value) -> Parsed<Value> {
        match (&left, right) {
            _ if left.is_group() => self.quotient(&left, right),
            (Value::Integer(x), Value::Integer(y)) if !y.is_zero() && x.is_multiple_of(y) => Ok(Value::Integer(x / y)),
            _ => {
                let inverse = self.raise(right, &Value::Integer((-1).into()))?;
                self.multiply(left, &inverse)
            }
        }
    }

    pub(super) fn raise(&mut self, base: &Value, exponent: &Value) -> Parsed<Value> {
        let power = match (base, exponent) {
            (Value::Integer(point), Value::Permutation(perm)) if !point.is_negative() => {
                let point = base.unsigned()?;
                Value::Integer(perm.perm.images().get(point as usize).map_or(point, |&image| image.into()).into())
            }
            (Value::Integer(_) | Value::Number(_) | Value::Scalar(..), _) => self.number_power(base, exponent)?,
            (_, Value::Integer(_)) if base.is_group() => {
                let copies = exponent.unsigned()?.min(1 << 20) as usize;
                pc::check_length(copies)?;
                self.direct_product(&vec![base.clone(); copies], System::Typed)?
            }
            _ if base.is_group() => self.conjugate_group(base, exponent)?,
            (Value::Permutation(x), Value::Integer(_)) => Value::Permutation(x.power(exponent.signed()?)),
            (Value::Word(group, x), Value::Integer(_)) => {
                Value::Word(Rc::clone(group), presentation::power(x, exponent.signed()?)?)
            }
            (Value::Element(whole, x), Value::Integer(n)) => {
                let x = if n.is_negative() { whole.group.inv(x) } else { x.clone() };
                Value::Element(Rc::clone(whole), whole.group.pow(&x, exponent.signed()?.unsigned_abs()))
            }
            (_, Value::Integer(_)) if base.items().is_some() => self.matrix_power(base, exponent.signed()?)?,
            _ if base.is_element() && exponent.is_element() || base.list_depth() == 2 && exponent.list_depth() == 2 => {
                let inverse = self.raise(exponent, &Value::Integer((-1).into()))?;
                let left = self.multiply(inverse, base)?;
                self.multiply(left, exponent)?
            }
            _ if base.is_element() => return Err(exponent.is_not("a whole number, or an element to conjugate by")),
            _ => return Err(base.is_not("something that has powers")),
        };
        self.counted(power)
    }

    fn number_power(&mut self, base: &Value, exponent: &Value) -> Parsed<Value> {
        let missing = || Fault::new("this power does not exist in the ring");
        let exponent = exponent.signed()?;
        if let Value::Scalar(ring, x) = base
            && ring.characteristic() > 0
        {
            return Ok(Value::Scalar(ring.clone(), ring.pow(*x, exponent).ok_or_else(missing)?));
        }
        let base = base.exact()?;
        let mut square = if exponent < 0 { base.inverse(self.ctx())?.ok_or_else(missing)? } else { base };
        if let Some(whole) = square.to_integer() {
            limits::check(
                "the number of bits",
                whole.bits().max(1).saturating_mul(exponent.unsigned_abs()),
                INTEGER_BITS,
            )?;
            return Ok(Value::Integer(whole.pow(exponent.unsigned_abs() as u32)));
        }
        let (mut power, mut rest) = (crate::math::Cyclotomic::integer(1.into()), exponent.unsigned_abs());
        while rest > 0 {
            self.ctx().checkpoint()?;
            power = if rest & 1 == 1 { power.times(&square)? } else { power };
            rest >>= 1;
            square = if rest > 0 { square.times(&square)? } else { square };
        }
        Ok(power.into())
    }

    /// x⁻¹y⁻¹xy, and [[x, y], z] for more.
    pub(super) fn commutator(&mut self, elements: &[Value]) -> Parsed<Value> {
        let [first, rest @ ..] = elements else { refuse!("a commutator needs two elements") };
        rest.iter().try_fold(first.clone(), |x, y| {
            if !y.is_element() && y.list_depth() != 2 || !x.is_element() && x.list_depth() != 2 {
                return Err(if x.is_element() { y } else { &x }.is_not("an element of a group"));
            }
            let (inverse, conjugate) = (self.raise(&x, &Value::Integer((-1).into()))?, self.raise(&x, y)?);
            self.multiply(inverse, &conjugate)
        })
    }
}

fn same_kind(model: &Value, items: Vec<Value>) -> Value {
    if let Value::Matrix(_) = model { Value::Matrix(items) } else { Value::List(items) }
}
