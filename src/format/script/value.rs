//! What expressions stand for.

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::written::Written;
use crate::format::error::{Fault, Parsed};
use crate::format::limits;
use crate::format::syntax::dialect::System;
use crate::group::construct::exact_matrices::ExactAction;
use crate::group::construct::linear::Classical;
use crate::group::construct::solvable::Halved;
use crate::group::matrix::MatrixAction;
use crate::group::{Element, Group, Word};
use crate::math::{Cyclotomic, Ring};

#[derive(Clone)]
pub(super) enum Value {
    Integer(BigInt),
    /// A fraction or a sum of roots of unity, and never an integer.
    Number(Rc<Cyclotomic>),
    Text(String),
    List(Vec<Value>),
    /// Python's or Julia's, which is a cycle in some places and a list in others.
    Tuple(Vec<Value>),
    /// Rows that are known to be a matrix. In GAP, any list of rows is one.
    Matrix(Vec<Value>),
    Record(Vec<(String, Value)>),
    Equation(Vec<Value>),
    Permutation(Written),
    Ring(Ring),
    /// A field of characteristic 0, with its generator.
    Numbers(Option<Rc<Cyclotomic>>),
    /// All square matrices of one size over a ring.
    Space(Rc<Value>, usize),
    Scalar(Ring, i64),
    Word(Rc<Presented>, Word),
    /// An element of a group that is neither permutations nor matrices to its system.
    Element(Rc<Abstract>, Element),
    Held(Rc<Held>),
    Named(Rc<Named>),
    Presented(Rc<Presented>),
    /// A group with the maps that Sage or Oscar give beside it.
    Results(Rc<Value>),
    /// Generators that a system chose, which can only be used all together.
    Generators(Rc<Held>),
    Map(Rc<Map>),
    /// A name with no value. Only its use is an error, since it may be a filter or a function.
    Unknown(String, usize),
}

/// A group, and how much of it is known to be as the file's system would have it.
#[derive(Clone)]
pub(super) struct Held {
    pub group: Group,
    pub home: Home,
    /// Those that the system numbers `G.1`, `G.2` and so on, if they are known.
    pub generators: Option<Vec<Value>>,
    /// The degree, if `group` permutes points as the system's group does, though perhaps under other names.
    pub degree: Option<usize>,
    /// Set if the system may have picked any conjugate in this group, as it may for a Sylow subgroup.
    pub chosen_in: Option<Rc<Held>>,
}

/// What a group's elements are to its system.
#[derive(Clone)]
pub(super) enum Home {
    /// These very permutations, of points counted from `first`.
    Points {
        first: u32,
    },
    Matrices(Arc<MatrixAction>),
    ExactMatrices(Arc<ExactAction>),
    /// Something else, so they cannot be written out.
    Within(Rc<Abstract>),
}

/// A group that elements and subgroups belong to.
pub(super) struct Abstract {
    pub group: Group,
    /// If it came from a presentation.
    pub letters: Option<Rc<[String]>>,
}

/// A group that is built only when needed: it may only be the parent in `sub<…>`, or a factor of `⋊`.
pub(super) struct Named {
    pub family: Family,
    pub system: System,
    /// Whether permutations were asked for, as by `IsPermGroup`.
    pub is_on_points: bool,
    /// The group on our own generators, which saved mappings name.
    pub shown: OnceCell<Group>,
    pub native: OnceCell<Rc<Held>>,
}

pub(super) enum Family {
    Cyclic(BigUint),
    Abelian(Vec<BigUint>),
    /// With its order.
    Halved(Halved, BigUint),
    Symmetric {
        degree: usize,
        is_alternating: bool,
    },
    Classical(Classical),
    /// The factors, and how deeply products are nested in them.
    Product(Vec<Value>, usize),
}

/// Generators and relators. The group is not enumerated until it is needed: it may be infinite and have quotients.
pub(super) struct Presented {
    pub letters: Rc<[String]>,
    pub relators: Vec<Word>,
    pub held: OnceCell<Rc<Held>>,
}

/// The names and values of a call's options.
pub(super) type Options<'a> = [(&'a str, Value)];

/// A map onto a group.
pub(super) struct Map {
    pub source: Value,
    pub image: Value,
    pub is_isomorphism: bool,
}

impl Held {
    /// A group whose elements and generators the system has in its own way.
    pub(super) fn apart(group: Group) -> Self {
        let home = Home::Within(Rc::new(Abstract { group: group.clone(), letters: None }));
        Self { group, home, generators: None, degree: None, chosen_in: None }
    }

    /// As [`Self::apart`], where `generators` are the system's.
    pub(super) fn generated_by(group: Group, generators: &[Element], letters: Option<Rc<[String]>>) -> Self {
        let whole = Rc::new(Abstract { group: group.clone(), letters });
        let generators = generators.iter().map(|x| Value::Element(Rc::clone(&whole), x.clone())).collect();
        Self { group, home: Home::Within(whole), generators: Some(generators), degree: None, chosen_in: None }
    }

    /// A permutation group that acts as the system's does, on points that may have other names there.
    pub(super) fn acting(group: Group) -> Self {
        let degree = group.generators().first().map_or(1, |generator| generator.perm().degree());
        Self { degree: Some(degree), ..Self::apart(group) }
    }
}

impl From<Held> for Value {
    fn from(held: Held) -> Self {
        Self::Held(Rc::new(held))
    }
}

impl From<Cyclotomic> for Value {
    fn from(number: Cyclotomic) -> Self {
        number.to_integer().map_or_else(|| Self::Number(Rc::new(number)), Self::Integer)
    }
}

impl Value {
    pub(super) fn named(family: Family, system: System, is_on_points: bool) -> Self {
        Self::Named(Rc::new(Named { family, system, is_on_points, shown: OnceCell::new(), native: OnceCell::new() }))
    }

    pub(super) fn presented(letters: Rc<[String]>, relators: Vec<Word>) -> Self {
        Self::Presented(Rc::new(Presented { letters, relators, held: OnceCell::new() }))
    }

    /// The fault of finding this value where `wanted` should be.
    pub(super) fn is_not(&self, wanted: &str) -> Fault {
        let found = match self {
            Self::Unknown(name, offset) => {
                return Fault::new(format!("`{name}` is not a known group or a defined name")).at(*offset);
            }
            Self::Generators(_) => "generators that the system chooses, and that are not known here",
            Self::Integer(_) => "a number",
            Self::Number(_) => "a number that is not whole",
            Self::Text(_) => "a string",
            Self::List(_) | Self::Tuple(_) => "a list",
            Self::Matrix(_) => "a matrix",
            Self::Record(_) => "a record",
            Self::Equation(_) => "an equation",
            Self::Permutation(_) => "a permutation",
            Self::Ring(_) | Self::Numbers(_) | Self::Space(..) => "a ring",
            Self::Scalar(..) => "an element of a ring",
            Self::Word(..) => "a word",
            Self::Element(..) => "an element of another group",
            Self::Map(_) => "a map",
            Self::Held(_) | Self::Named(_) | Self::Presented(_) | Self::Results(_) => "a group",
        };
        Fault::new(format!("expected {wanted}, found {found}"))
    }

    pub(super) fn is_group(&self) -> bool {
        matches!(self, Self::Held(_) | Self::Named(_) | Self::Presented(_) | Self::Results(_))
    }

    /// Whether it is an element that is certainly not a number or a matrix.
    pub(super) fn is_element(&self) -> bool {
        matches!(self, Self::Permutation(_) | Self::Word(..) | Self::Element(..))
    }

    pub(super) fn family(&self) -> Option<&Family> {
        if let Self::Named(named) = self { Some(&named.family) } else { None }
    }

    /// Whether both are one and the same group of the file.
    pub(super) fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Held(a), Self::Held(b)) => Rc::ptr_eq(a, b),
            (Self::Named(a), Self::Named(b)) => Rc::ptr_eq(a, b),
            (Self::Presented(a), Self::Presented(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }

    pub(super) fn integer(&self) -> Parsed<&BigInt> {
        if let Self::Integer(n) = self { Ok(n) } else { Err(self.is_not("a whole number")) }
    }

    pub(super) fn natural(&self) -> Parsed<BigUint> {
        self.integer()?.to_biguint().ok_or_else(|| Fault::new("expected a number that is not negative"))
    }

    pub(super) fn signed(&self) -> Parsed<i64> {
        let small = self.integer()?.to_i64().filter(|&n| n != i64::MIN);
        small.ok_or_else(|| Fault::new("a number here is past the limit of 63 bits"))
    }

    pub(super) fn unsigned(&self) -> Parsed<u64> {
        self.natural().and_then(|_| self.signed()).map(i64::unsigned_abs)
    }

    pub(super) fn at_most(&self, what: &str, limit: usize) -> Parsed<usize> {
        let n = self.unsigned()?;
        limits::check(what, n, limit as u64).map(|()| n as usize)
    }

    pub(super) fn exact(&self) -> Parsed<Cyclotomic> {
        match self {
            Self::Number(number) => Ok((**number).clone()),
            Self::Scalar(Ring::Integers, n) => Ok(Cyclotomic::integer((*n).into())),
            Self::Integer(n) => Ok(Cyclotomic::integer(n.clone())),
            _ => Err(self.is_not("a number")),
        }
    }

    pub(super) fn items(&self) -> Option<&[Self]> {
        if let Self::List(items) | Self::Tuple(items) | Self::Matrix(items) = self { Some(items) } else { None }
    }

    pub(super) fn list(&self) -> Parsed<&[Self]> {
        self.items().ok_or_else(|| self.is_not("a list"))
    }

    pub(super) fn points(&self) -> Parsed<Vec<u32>> {
        self.list()?.iter().map(|point| point.at_most("a point", limits::DEGREE).map(|point| point as u32)).collect()
    }

    /// How many lists open before the first thing that is not one.
    pub(super) fn list_depth(&self) -> usize {
        self.items().map_or(0, |items| 1 + items.first().map_or(0, Self::list_depth))
    }

    /// The deepest nesting of values in values.
    pub(super) fn nesting(&self) -> usize {
        let deepest = match self {
            Self::List(items) | Self::Tuple(items) | Self::Matrix(items) | Self::Equation(items) => {
                items.iter().map(Self::nesting).max()
            }
            Self::Record(fields) => fields.iter().map(|(_, value)| value.nesting()).max(),
            _ => return if let Some(Family::Product(_, depth)) = self.family() { *depth } else { 0 },
        };
        1 + deepest.unwrap_or(0)
    }

    /// Memory in units of four bytes.
    pub(super) fn weight(&self) -> usize {
        size_of::<Self>() / 4
            + match self {
                Self::Integer(n) => n.bits() as usize / 32,
                Self::Number(number) => number.bits() as usize / 32,
                Self::Text(text) => text.len(),
                Self::List(items) | Self::Tuple(items) | Self::Matrix(items) | Self::Equation(items) => {
                    items.iter().map(Self::weight).sum()
                }
                Self::Record(fields) => fields.iter().map(|(name, value)| name.len() + value.weight()).sum(),
                Self::Permutation(written) => written.perm.degree(),
                Self::Element(_, Element::Perm(perm)) => perm.degree(),
                Self::Element(_, Element::Exponents(exponents)) => 2 * exponents.len(),
                Self::Word(_, word) => word.syllables().len() * 4,
                _ => 0,
            }
    }
}

/// The items of the only argument if that is a list, and else the arguments.
pub(super) fn spread(arguments: &[Value]) -> &[Value] {
    if let [Value::List(items) | Value::Tuple(items)] = arguments { items } else { arguments }
}
