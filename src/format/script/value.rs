//! What expressions stand for.

use std::rc::Rc;

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use crate::format::error::{Fault, Parsed, refuse};
use crate::format::limits;
use crate::group::Word;
use crate::group::construct::linear::Classical;
use crate::group::{Group, Perm};
use crate::math::Ring;

/// The generators' names in a free group.
pub(super) type Letters = Rc<[String]>;

#[derive(Clone)]
pub(super) enum Value {
    Integer(BigInt),
    Text(String),
    List(Vec<Value>),
    Permutation(Written),
    Ring(Ring),
    Scalar(Ring, i64),
    Free(Letters),
    Word(Letters, Word),
    /// GAP's `IsPermGroup` or Magma's `GrpPC`, which choose a representation.
    Filter(String),
    /// A name with no value. Only its use is an error, so that GAP's `Group([f1, f2])` can be told for what it is.
    Unknown(String, usize),
    Group(Group),
    /// Groups that are built only when needed: they also serve as the parent in `sub<…>` or as a factor of `⋊`.
    Cyclic(BigUint),
    Symmetric {
        degree: usize,
        is_alternating: bool,
    },
    Classical(Classical),
}

/// A permutation of the points as they were written, so that there is a place for a point 0.
#[derive(Clone)]
pub(super) struct Written {
    pub perm: Perm,
    pub has_zero: bool,
}

impl Written {
    pub(super) fn identity() -> Self {
        Self { perm: Perm::identity(1), has_zero: false }
    }

    /// From cycles with no point in common.
    pub(super) fn from_cycles(cycles: &[Vec<u32>]) -> Parsed<Self> {
        let mut points = rustc_hash::FxHashMap::default();
        for (number, cycle) in cycles.iter().enumerate().filter(|(_, cycle)| cycle.len() > 1) {
            match cycle.iter().find_map(|&point| Some((point, points.insert(point, number)?))) {
                Some((point, earlier)) if earlier == number => refuse!("the point {point} appears twice in one cycle"),
                Some((point, _)) => refuse!(
                    "the point {point} appears twice in one permutation; put `,` between generators, \
                     or `*` between cycles to multiply them from left to right"
                ),
                None => {}
            }
        }
        let perm = Perm::from_cycles(1, cycles).expect("no point is repeated");
        Ok(Self { perm, has_zero: cycles.iter().flatten().any(|&point| point == 0) })
    }

    /// From the images of 0, 1, … if 0 is among them, and else of 1, 2, ….
    pub(super) fn from_images(images: Vec<u32>) -> Parsed<Self> {
        let (has_zero, length) = (images.contains(&0), images.len());
        let perm = Perm::from_images((!has_zero).then_some(0).into_iter().chain(images).collect());
        let repeat = || Fault::new(format!("this list of {length} images repeats a point or has one out of range"));
        Ok(Self { perm: perm.ok_or_else(repeat)?, has_zero })
    }

    pub(super) fn then(&self, next: &Self) -> Self {
        let degree = self.perm.degree().max(next.perm.degree());
        let perm = self.perm.clone().padded(degree).then(&next.perm.clone().padded(degree));
        Self { perm, has_zero: self.has_zero || next.has_zero }
    }

    pub(super) fn power(&self, exponent: i64) -> Self {
        let mut images = self.perm.images().to_vec();
        for cycle in self.perm.cycles() {
            let step = exponent.rem_euclid(cycle.len() as i64) as usize;
            cycle.iter().enumerate().for_each(|(at, &point)| images[point as usize] = cycle[(at + step) % cycle.len()]);
        }
        Self { perm: Perm::from_images(images).expect("a power is a permutation"), has_zero: self.has_zero }
    }
}

impl Value {
    /// The fault of finding this value where `wanted` should be.
    pub(super) fn is_not(&self, wanted: &str) -> Fault {
        let found = match self {
            Self::Unknown(name, offset) => {
                return Fault::new(format!("`{name}` is not a known group or a defined name")).at(*offset);
            }
            Self::Integer(_) => "a number",
            Self::Text(_) => "a string",
            Self::List(_) => "a list",
            Self::Permutation(_) => "a permutation",
            Self::Ring(_) => "a ring",
            Self::Scalar(..) => "an element of a ring",
            Self::Free(_) => "a free group",
            Self::Word(..) => "a word",
            Self::Filter(_) => "a filter",
            Self::Group(_) | Self::Cyclic(_) | Self::Symmetric { .. } | Self::Classical(_) => "a group",
        };
        Fault::new(format!("expected {wanted}, found {found}"))
    }

    pub(super) fn is_group(&self) -> bool {
        matches!(self, Self::Group(_) | Self::Cyclic(_) | Self::Symmetric { .. } | Self::Classical(_))
    }

    pub(super) fn integer(&self) -> Parsed<&BigInt> {
        if let Self::Integer(n) = self { Ok(n) } else { Err(self.is_not("a number")) }
    }

    pub(super) fn natural(&self) -> Parsed<BigUint> {
        self.integer()?.to_biguint().ok_or_else(|| Fault::new("expected a number that is not negative"))
    }

    pub(super) fn signed(&self) -> Parsed<i64> {
        self.integer()?.to_i64().ok_or_else(|| Fault::new("a number here is past the limit of 63 bits"))
    }

    pub(super) fn unsigned(&self) -> Parsed<u64> {
        self.natural().and_then(|_| self.signed()).map(i64::unsigned_abs)
    }

    pub(super) fn at_most(&self, what: &str, limit: usize) -> Parsed<usize> {
        let n = self.unsigned()?;
        limits::check(what, n, limit as u64).map(|()| n as usize)
    }

    pub(super) fn list(&self) -> Parsed<&[Self]> {
        if let Self::List(items) = self { Ok(items) } else { Err(self.is_not("a list")) }
    }

    pub(super) fn points(&self) -> Parsed<Vec<u32>> {
        self.list()?.iter().map(|point| point.at_most("a point", limits::DEGREE).map(|point| point as u32)).collect()
    }

    /// How many lists open before the first thing that is not one.
    pub(super) fn list_depth(&self) -> usize {
        if let Self::List(items) = self { 1 + items.first().map_or(0, Self::list_depth) } else { 0 }
    }

    /// The deepest nesting of lists.
    pub(super) fn nesting(&self) -> usize {
        if let Self::List(items) = self { 1 + items.iter().map(Self::nesting).max().unwrap_or(0) } else { 0 }
    }

    /// Memory in units of four bytes.
    pub(super) fn weight(&self) -> usize {
        size_of::<Self>() / 4
            + match self {
                Self::Integer(n) => n.bits() as usize / 32,
                Self::Text(text) => text.len(),
                Self::List(items) => items.iter().map(Self::weight).sum(),
                Self::Permutation(written) => written.perm.degree(),
                Self::Word(_, word) => word.syllables().len() * 4,
                _ => 0,
            }
    }
}

/// The items of the only argument if that is a list, and else the arguments.
pub(super) fn spread(arguments: &[Value]) -> &[Value] {
    if let [Value::List(items)] = arguments { items } else { arguments }
}
