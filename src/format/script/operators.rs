//! Arithmetic on values.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::Scope;
use super::value::{Letters, Value};
use crate::format::error::{Fault, Parsed, refuse};
use crate::format::presentation::{self};
use crate::format::{limits, pc};
use crate::group::Word;
use crate::group::matrix;
use crate::math::Ring;

const INTEGER_BITS: u64 = limits::INTEGER_DIGITS as u64 * 10 / 3;

impl Scope<'_> {
    pub(super) fn add(&mut self, left: &Value, right: &Value) -> Parsed<Value> {
        match (left, right) {
            (Value::Integer(x), Value::Integer(y)) => self.counted(Value::Integer(x + y)),
            _ => self.in_ring(left, right, Ring::add),
        }
    }

    pub(super) fn multiply(&mut self, left: Value, right: &Value) -> Parsed<Value> {
        let product = match (left, right) {
            (Value::Integer(x), Value::Integer(y)) => {
                limits::check("the number of bits", x.bits() + y.bits(), INTEGER_BITS)?;
                Value::Integer(x * y)
            }
            (Value::Permutation(x), Value::Permutation(y)) => Value::Permutation(x.then(y)),
            // A word grows in place, and its parts have been counted.
            (Value::Word(letters, x), Value::Word(..)) => {
                return Ok(Value::Word(letters.clone(), presentation::bounded(x.times(word_in(&letters, right)?))?));
            }
            (left @ Value::List(_), Value::List(_)) => self.matrix_product(left, right)?,
            (Value::List(items), scalar) => self.scaled(&items, scalar)?,
            (scalar, Value::List(items)) => self.scaled(items, &scalar)?,
            (left, _) if left.is_group() => {
                refuse!("`*` between groups may be a free product; write `x` for a direct product")
            }
            (Value::Permutation(_), _) => return Err(right.is_not("a permutation")),
            (Value::Word(..), _) => return Err(right.is_not("a word")),
            (left, _) => self.in_ring(&left, right, Ring::mul)?,
        };
        self.counted(product)
    }

    fn scaled(&mut self, items: &[Value], scalar: &Value) -> Parsed<Value> {
        items.iter().map(|item| self.multiply(item.clone(), scalar)).collect::<Parsed<_>>().map(Value::List)
    }

    fn matrix_product(&mut self, left: Value, right: &Value) -> Parsed<Value> {
        let dimension = left.list()?.len();
        let (ring, matrices) = self.matrices(&[left, right.clone()], Ring::Integers, Some(dimension))?;
        let row = |row: &Vec<i64>| {
            let entries = matrix::apply(&ring, row, &matrices[1]).ok_or_else(overflow)?;
            Ok(Value::List(entries.into_iter().map(|x| Value::Scalar(ring.clone(), x)).collect()))
        };
        matrices[0].iter().map(row).collect::<Parsed<_>>().map(Value::List)
    }

    pub(super) fn divide(&mut self, left: Value, right: &Value) -> Parsed<Value> {
        match (&left, right) {
            (Value::Free(letters), _) => {
                let relators = right.list()?.iter().map(|item| relator(letters, item)).collect::<Parsed<Vec<_>>>()?;
                presentation::read(letters, &relators, self.session).map(Value::Group)
            }
            (Value::Integer(x), Value::Integer(y)) if !y.is_zero() && x.is_multiple_of(y) => Ok(Value::Integer(x / y)),
            (Value::Integer(_), Value::Integer(_)) => {
                refuse!("fractions are not read; write the matrices over the integers")
            }
            _ if left.is_group() => refuse!("only a free group can be divided by relators"),
            _ => {
                let inverse = self.raise(right, &Value::Integer((-1).into()))?;
                self.multiply(left, &inverse)
            }
        }
    }

    /// GAP's `Integers mod n`.
    pub(super) fn modulo(&self, left: &Value, right: &Value) -> Parsed<Value> {
        match left {
            Value::Ring(Ring::Integers) => Ok(Value::Ring(Ring::residues(right.unsigned()?)?)),
            _ => Err(left.is_not("`Integers` before `mod`")),
        }
    }

    /// Magma's `parent ! value`.
    pub(super) fn coerce(&mut self, parent: &Value, value: Value) -> Parsed<Value> {
        match parent {
            Value::Ring(ring) => self.multiply(value, &Value::Scalar(ring.clone(), ring.integer(1))),
            Value::Symmetric { .. } => self.permutation(&value).map(Value::Permutation),
            Value::Classical(classical) => {
                let rows = super::generators::rows(&value, Some(classical.dimension))?;
                let rows = Value::List(rows.into_iter().map(|row| Value::List(row.to_vec())).collect());
                self.coerce(&Value::Ring(classical.ring.clone()), rows)
            }
            _ => Err(parent.is_not("a ring, Sym(n) or GL(n,q) before `!`")),
        }
    }

    pub(super) fn raise(&mut self, base: &Value, exponent: &Value) -> Parsed<Value> {
        let power = match (base, exponent) {
            (Value::Permutation(x), Value::Permutation(y)) => Value::Permutation(y.power(-1).then(x).then(y)),
            (Value::Permutation(x), _) => Value::Permutation(x.power(exponent.signed()?)),
            (Value::Word(letters, x), Value::Word(..)) => {
                Value::Word(letters.clone(), presentation::bounded(x.conjugate(word_in(letters, exponent)?))?)
            }
            (Value::Word(letters, x), _) => Value::Word(letters.clone(), presentation::power(x, exponent.signed()?)?),
            (Value::Scalar(ring, x), _) => {
                let power = ring
                    .pow(*x, exponent.signed()?)
                    .ok_or_else(|| Fault::new("this power does not exist in the ring"))?;
                Value::Scalar(ring.clone(), power)
            }
            (Value::Integer(x), _) => {
                limits::check(
                    "the number of bits",
                    x.bits().max(1).saturating_mul(exponent.unsigned()?),
                    INTEGER_BITS,
                )?;
                Value::Integer(x.pow(exponent.unsigned()? as u32))
            }
            _ if base.is_group() => {
                let copies = exponent.unsigned()?.min(1 << 20) as usize;
                pc::check_length(copies)?;
                self.direct_product(&vec![Value::Group(self.group(base)?); copies])?
            }
            _ => return Err(base.is_not("something that has powers")),
        };
        self.counted(power)
    }

    pub(super) fn commutator(&mut self, x: &Value, y: &Value) -> Parsed<Value> {
        let (inverse, conjugate) = (self.raise(x, &Value::Integer((-1).into()))?, self.raise(x, y)?);
        self.multiply(inverse, &conjugate)
    }

    fn in_ring(&mut self, left: &Value, right: &Value, operation: fn(&Ring, i64, i64) -> Option<i64>) -> Parsed<Value> {
        let ring = self.common_ring([left, right], Ring::Integers)?;
        let result = operation(&ring, entry(&ring, left)?, entry(&ring, right)?).ok_or_else(overflow)?;
        Ok(Value::Scalar(ring, result))
    }

    /// The smallest ring that holds `ring` and all of `entries`.
    pub(super) fn common_ring<'v>(
        &mut self,
        entries: impl IntoIterator<Item = &'v Value>,
        mut ring: Ring,
    ) -> Parsed<Ring> {
        for entry in entries {
            if let Value::Scalar(own, _) = entry {
                ring = ring.join(own, |size| self.field(size).map_err(|fault| fault.cause))?;
            }
        }
        Ok(ring)
    }
}

/// `value` as an element of a ring that holds it.
pub(super) fn entry(ring: &Ring, value: &Value) -> Parsed<i64> {
    match value {
        Value::Scalar(own, x) => Ok(ring.embed(own, *x)),
        _ if ring.characteristic() == 0 => value.signed(),
        _ => Ok(value.integer()?.mod_floor(&BigInt::from(ring.characteristic())).to_i64().unwrap_or(0)),
    }
}

fn overflow() -> Fault {
    Fault::new("an entry is past the limit of 63 bits")
}

fn word_in<'v>(letters: &Letters, value: &'v Value) -> Parsed<&'v Word> {
    match value {
        Value::Word(own, word) if own == letters => Ok(word),
        Value::Word(..) => refuse!("words of different free groups are mixed"),
        _ => Err(value.is_not("a word in the free group's generators")),
    }
}

/// A word, or GAP's pair of words that are equal.
fn relator(letters: &Letters, value: &Value) -> Parsed<Word> {
    match value {
        Value::List(sides) if sides.len() == 2 => {
            Ok(word_in(letters, &sides[0])?.clone().times(&word_in(letters, &sides[1])?.inverse()))
        }
        _ => word_in(letters, value).cloned(),
    }
}
