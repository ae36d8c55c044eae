//! Rings, fields and their elements.

use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::scope::{Scope, unread};
use super::value::Value;
use crate::format::error::{Fault, Parsed, refuse};
use crate::format::limits;
use crate::format::syntax::dialect::System;
use crate::math::{Cyclotomic, Ring};

impl Scope<'_> {
    /// An operation on two numbers, in the smallest ring that holds both.
    pub(super) fn combine(
        &mut self,
        left: &Value,
        right: &Value,
        finite: fn(&Ring, i64, i64) -> Option<i64>,
        exact: fn(&Cyclotomic, &Cyclotomic) -> Result<Cyclotomic, String>,
    ) -> Parsed<Value> {
        let ring = self.common_ring([left, right])?;
        if ring.characteristic() == 0 {
            return Ok(exact(&left.exact()?, &right.exact()?)?.into());
        }
        let result = finite(&ring, entry(&ring, left)?, entry(&ring, right)?).expect("finite rings do not overflow");
        Ok(Value::Scalar(ring, result))
    }

    /// The smallest finite ring that holds all of `entries`; the integers if none is in one.
    pub(super) fn common_ring<'v>(&mut self, entries: impl IntoIterator<Item = &'v Value>) -> Parsed<Ring> {
        let mut ring = Ring::Integers;
        for entry in entries {
            if let Value::Scalar(own, _) = entry {
                ring = self.join(&ring, own)?;
            }
        }
        Ok(ring)
    }

    pub(super) fn join(&mut self, ring: &Ring, other: &Ring) -> Parsed<Ring> {
        Ok(ring.join(other, |size| self.field(size).map_err(|fault| fault.cause))?)
    }

    /// `F.1`. A prime field's generator is 1, in Magma as in Sage.
    pub(super) fn ring_generator(&self, ring: &Value) -> Option<Value> {
        match ring {
            Value::Ring(Ring::Integers) | Value::Numbers(None) => Some(Value::Integer(1.into())),
            Value::Ring(ring) => Some(Value::Scalar(
                ring.clone(),
                if ring.degree() > 1 { ring.characteristic() } else { ring.integer(1) },
            )),
            Value::Numbers(Some(generator)) => Some((**generator).clone().into()),
            _ => None,
        }
    }

    /// The functions on rings and numbers; `None` for any other call.
    pub(super) fn ring_call(&mut self, name: &str, arguments: &[Value]) -> Parsed<Option<Value>> {
        let root = |field: Ring| field.primitive_root().map(|root| Value::Scalar(field, root));
        let numbers = |generator| Some(Value::Numbers(Some(Rc::new(generator))));
        Ok(match (name, arguments) {
            ("GF" | "FiniteField" | "GaloisField" | "Z", [size, rest @ ..]) => {
                let size = match (size, rest) {
                    (Value::Tuple(pair), [] | [Value::Text(_)]) if pair.len() == 2 => self.raise(&pair[0], &pair[1])?,
                    (_, [] | [Value::Text(_)]) => size.clone(),
                    (_, [degree] | [degree, Value::Text(_)]) => self.raise(size, degree)?,
                    _ => return Ok(None),
                };
                let field = self.field(size.unsigned()?)?;
                if name == "Z" { root(field) } else { Some(Value::Ring(field)) }
            }
            ("PrimitiveElement" | "PrimitiveRoot" | "MultiplicativeGenerator", [Value::Ring(ring)]) => {
                root(ring.clone())
            }
            ("MatrixSpace" | "MatrixAlgebra", [ring @ (Value::Ring(_) | Value::Numbers(_)), ..]) => {
                Some(Value::Space(Rc::new(ring.clone()), size_of_space(arguments)?))
            }
            ("Integers" | "IntegerRing", []) => Some(Value::Ring(Ring::Integers)),
            ("Rationals" | "RationalField" | "UniversalCyclotomicField", []) => Some(Value::Numbers(None)),
            ("Integers" | "IntegerRing" | "IntegerModRing" | "ResidueClassRing" | "Zmod" | "ZmodnZ", [modulus]) => {
                Some(Value::Ring(Ring::residues(modulus.unsigned()?)?))
            }
            ("ZmodnZObj", [x, modulus]) => {
                Some(self.coerce(&Value::Ring(Ring::residues(modulus.unsigned()?)?), x.clone())?)
            }
            ("ZmodpZObj", [x, p]) => {
                let field = Value::Ring(self.field(p.unsigned()?)?);
                Some(self.coerce(&field, x.clone())?)
            }
            ("One" | "Zero", [Value::Ring(ring) | Value::Scalar(ring, _)]) => {
                Some(self.coerce(&Value::Ring(ring.clone()), Value::Integer(u8::from(name == "One").into()))?)
            }
            ("CyclotomicField" | "CF", [n] | [n, Value::Text(_)]) => numbers(Cyclotomic::root_of_unity(n.unsigned()?)?),
            ("QuadraticField", [n] | [n, Value::Text(_)]) => {
                // Magma takes the square factors out first.
                let has_square =
                    crate::math::Factored::of(n.signed()?.unsigned_abs().max(1)).factors().iter().any(|f| f.1 > 1);
                if has_square {
                    return Err(unread("a quadratic field of a number with a square factor"));
                }
                numbers(n.exact()?.square_root()?)
            }
            ("E" | "RootOfUnity", [n] | [n, Value::Numbers(_)]) => {
                Some(Cyclotomic::root_of_unity(n.unsigned()?)?.into())
            }
            ("Sqrt", [_]) if self.system() == System::Magma => {
                refuse!("Magma may take either square root; name one with `K<s> := QuadraticField(n)`")
            }
            ("Sqrt" | "ER", [n]) => Some(n.exact()?.square_root()?.into()),
            ("EI", [n]) => Some(Cyclotomic::integer(-n.integer()?.clone()).square_root()?.into()),
            ("EB", [n]) if n.unsigned()? % 2 == 1 => {
                let signed = if n.unsigned()? % 4 == 1 { n.integer()?.clone() } else { -n.integer()?.clone() };
                let sum = Cyclotomic::integer(signed).square_root()?.plus(&Cyclotomic::integer((-1).into()))?;
                Some(sum.times(&Cyclotomic::fraction(1.into(), 2.into()))?.into())
            }
            ("Rational", [x, y]) => Some(self.divide(x.clone(), y)?),
            ("Integer", [n @ Value::Integer(_)]) => Some(n.clone()),
            ("Factorial", [n]) => {
                Some(Value::Integer((1..=n.at_most("a factorial", 10_000)?).map(BigInt::from).product()))
            }
            _ => None,
        })
    }
}

fn size_of_space(arguments: &[Value]) -> Parsed<usize> {
    match arguments {
        [_, size] => size.at_most("the dimension", limits::DIMENSION),
        [_, rows, columns] if rows.integer()? == columns.integer()? => rows.at_most("the dimension", limits::DIMENSION),
        _ => refuse!("the matrices of a group are square"),
    }
}

/// `value` as an element of a ring that holds it.
pub(super) fn entry(ring: &Ring, value: &Value) -> Parsed<i64> {
    let modulus = BigInt::from(ring.characteristic());
    let residue = |n: &BigInt| n.mod_floor(&modulus).to_i64().unwrap_or(0);
    match value {
        Value::Scalar(own, x) => Ok(ring.embed(own, *x)),
        _ if ring.characteristic() == 0 => value.signed(),
        Value::Number(number) => {
            let inside =
                number.to_fraction().and_then(|(above, below)| ring.mul(residue(above), ring.pow(residue(below), -1)?));
            inside.ok_or_else(|| Fault::new(format!("{number} is not a number modulo {modulus}")))
        }
        _ => value.integer().map(residue),
    }
}
