//! The rings that matrix entries come from: the integers, Z/n and finite fields.

use std::sync::Arc;

use super::Factored;
use super::conway;

/// The largest modulus or prime field, so that a product of two elements fits 63 bits.
const MODULUS: u64 = (1 << 31) - 1;
/// The largest field with a table of logarithms, which every field that is not a prime field needs.
const FIELD_SIZE: u64 = 1 << 16;

fn check(what: &str, size: u64, limit: u64) -> Result<(), String> {
    if size > limit { Err(format!("{what} is {size}, past the limit of {limit}")) } else { Ok(()) }
}

/// Elements are `i64`: an integer, a least residue, or a polynomial in the Conway root read in base p.
#[derive(Clone, Debug)]
pub(crate) enum Ring {
    Integers,
    Residues(i64),
    Field(Arc<Field>),
}

#[derive(Debug)]
pub(crate) struct Field {
    prime: i64,
    degree: u32,
    root: i64,
    /// Empty for a prime field past the limit on tables.
    powers: Vec<u32>,
    logs: Vec<u32>,
}

impl Ring {
    pub(crate) fn residues(modulus: u64) -> Result<Self, String> {
        check("the modulus", modulus, MODULUS)?;
        Ok(if modulus == 0 { Self::Integers } else { Self::Residues(modulus as i64) })
    }

    pub(crate) fn field(size: u64) -> Result<Self, String> {
        check("the size of the field", size, MODULUS)?;
        let &[(p, degree)] = Factored::of(size).factors() else {
            return Err(format!("there is no field with {size} elements"));
        };
        if degree > 1 {
            check("the size of the field", size, FIELD_SIZE)?;
        }
        let powers = if size <= FIELD_SIZE { conway::powers(p, degree) } else { Vec::new() };
        let mut logs = vec![0; powers.len() + 1];
        (0..).zip(&powers).for_each(|(log, &power)| logs[power as usize] = log);
        let root = if degree == 1 { p - conway::polynomial(p, 1)[0] } else { p };
        Ok(Self::Field(Arc::new(Field { prime: p as i64, degree, root: root as i64, powers, logs })))
    }

    /// 0 for the integers.
    pub(crate) fn characteristic(&self) -> i64 {
        match self {
            Self::Integers => 0,
            Self::Residues(modulus) => *modulus,
            Self::Field(field) => field.prime,
        }
    }

    pub(crate) fn degree(&self) -> u32 {
        self.extension().map_or(1, |field| field.degree)
    }

    /// 0 for the integers.
    pub(crate) fn size(&self) -> u64 {
        self.characteristic().pow(self.degree()) as u64
    }

    fn extension(&self) -> Option<&Field> {
        if let Self::Field(field) = self { Some(&**field).filter(|field| field.degree > 1) } else { None }
    }

    /// GAP's `Z(q)`.
    pub(crate) fn primitive_root(&self) -> Option<i64> {
        if let Self::Field(field) = self { Some(field.root) } else { None }
    }

    /// The exponent of a field's nonzero element, if the field is small enough to have a table.
    pub(crate) fn log(&self, x: i64) -> Option<u32> {
        if let Self::Field(field) = self { field.logs.get(x as usize).copied().filter(|_| x != 0) } else { None }
    }

    pub(crate) fn integer(&self, n: i64) -> i64 {
        n.checked_rem_euclid(self.characteristic()).unwrap_or(n)
    }

    /// Only the integers can overflow.
    pub(crate) fn add(&self, x: i64, y: i64) -> Option<i64> {
        let Some(&Field { prime, degree, .. }) = self.extension() else {
            return x.checked_add(y).map(|sum| self.integer(sum));
        };
        let digit = |place: i64| (x / place + y / place) % prime * place;
        Some(if prime == 2 { x ^ y } else { (0..degree).map(|i| digit(prime.pow(i))).sum() })
    }

    pub(crate) fn mul(&self, x: i64, y: i64) -> Option<i64> {
        match self.extension() {
            None => x.checked_mul(y).map(|product| self.integer(product)),
            Some(_) if x == 0 || y == 0 => Some(0),
            Some(Field { powers, logs, .. }) => {
                Some(powers[(logs[x as usize] + logs[y as usize]) as usize % powers.len()].into())
            }
        }
    }

    /// `None` for a negative power of an element with no inverse, or on overflow.
    pub(crate) fn pow(&self, x: i64, exponent: i64) -> Option<i64> {
        let base = if exponent < 0 { self.inverse(x)? } else { x };
        let exponent = exponent.unsigned_abs();
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(self.integer(1), |power, bit| {
            let square = self.mul(power, power)?;
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { Some(square) }
        })
    }

    fn inverse(&self, x: i64) -> Option<i64> {
        match self {
            Self::Integers => (x == 1 || x == -1).then_some(x),
            Self::Field(_) => self.pow(x, self.size() as i64 - 2).filter(|_| x != 0),
            Self::Residues(modulus) => {
                let bezout = num_integer::Integer::extended_gcd(&x, modulus);
                (bezout.gcd == 1).then(|| self.integer(bezout.x))
            }
        }
    }

    /// The smallest ring that holds the elements of both. `field` makes a field of a given size.
    pub(crate) fn join(&self, other: &Self, field: impl FnOnce(u64) -> Result<Self, String>) -> Result<Self, String> {
        match (self, other) {
            (Self::Integers, ring) | (ring, Self::Integers) => Ok(ring.clone()),
            _ if self.characteristic() != other.characteristic() => {
                Err(format!("numbers modulo {} and modulo {} are mixed", self.characteristic(), other.characteristic()))
            }
            _ if self.degree().is_multiple_of(other.degree()) => Ok(self.clone()),
            _ => {
                let size = (self.characteristic() as u64).checked_pow(num_integer::lcm(self.degree(), other.degree()));
                field(size.ok_or("the field is past the limit on its size")?)
            }
        }
    }

    /// The element `x` of `subring`, as an element of this ring.
    pub(crate) fn embed(&self, subring: &Self, x: i64) -> i64 {
        match (self.extension(), subring.extension()) {
            (Some(field), Some(subfield)) if x != 0 => {
                field.powers[subfield.logs[x as usize] as usize * (field.powers.len() / subfield.powers.len())].into()
            }
            _ => self.integer(x),
        }
    }
}
