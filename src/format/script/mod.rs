//! The expressions that GAP, Magma, Sage, SymPy and Mathematica write groups in, and names such as `C2^3 x D8`.
//!
//! One grammar covers them all. It knows a fixed set of constructors, and has no loops, functions or effects.

mod angle;
mod calls;
mod expression;
mod generators;
mod names;
mod operators;
pub(super) mod shape;
mod value;

use rustc_hash::FxHashMap;

use super::cursor::Cursor;
use super::error::{Parsed, refuse};
use super::table::nested;
use super::{InputFormat, Session, limits};
use crate::group::Group;
use crate::group::Word;
use crate::group::construct::{permutation, solvable};
use crate::group::matrix::Matrix;
use crate::math::Ring;
use crate::run::Context;
use value::{Letters, Value};

/// The names that earlier statements have defined.
pub(super) struct Scope<'a> {
    session: &'a Session<'a>,
    variables: FxHashMap<String, Value>,
    /// The letters of the latest free group, which need no assignment.
    letters: Option<Letters>,
    /// The latest name given to a field's generator.
    root_name: Option<String>,
    fields: FxHashMap<u64, Ring>,
    weight: usize,
    /// Inside `PermutationGroup(…)`, SymPy's `(12)` is a fixed point and not the textbook's (1 2).
    takes_compact_cycles: bool,
}

impl<'a> Scope<'a> {
    pub(super) fn new(session: &'a Session<'a>) -> Self {
        let (variables, fields) = Default::default();
        Self { session, variables, letters: None, root_name: None, fields, weight: 0, takes_compact_cycles: true }
    }

    /// Takes in an assignment that a group depends on.
    pub(super) fn define(&mut self, statement: &str) -> Parsed<()> {
        self.statement(statement).map(drop)
    }

    /// The group that a statement stands for.
    pub(super) fn read(&mut self, statement: &str) -> Parsed<Group> {
        let (_, cursor) = shape::target(statement);
        if let Some(start) = nested::list_start(cursor.rest()).filter(|_| !shape::holds_ring_elements(cursor.rest())) {
            return nested::read(statement, cursor.offset() + start, self.session);
        }
        match self.statement(statement)? {
            Value::List(items) if items.iter().any(Value::is_group) => {
                refuse!("this is a list of groups; write one group a line")
            }
            value @ (Value::List(_) | Value::Permutation(_)) => self.generated(&[value]),
            value => self.group(&value),
        }
    }

    /// The group that a list of permutations generates, however each is written.
    pub(super) fn read_permutations(&mut self, list: &str) -> Parsed<Group> {
        match self.statement(list)? {
            Value::List(generators) if !matches!(generators.first(), Some(Value::Integer(_))) => {
                self.permutation_group(&generators)
            }
            generator => self.permutation_group(&[generator]),
        }
    }

    fn statement(&mut self, statement: &str) -> Parsed<Value> {
        let (target, mut cursor) = shape::target(statement);
        let mut values = vec![self.expression(&mut cursor)?];
        while cursor.eat(",") && !cursor.rest().is_empty() {
            values.push(self.expression(&mut cursor)?);
        }
        // A sentence may end here.
        cursor.eat(".");
        cursor.expect_end()?;
        let value = if values.len() == 1 { values.remove(0) } else { Value::List(values) };
        self.assign(&target, value)
    }

    fn assign(&mut self, target: &shape::Target, mut value: Value) -> Parsed<Value> {
        let mut letters = &target.letters[..];
        match (&target.names[..], &value) {
            ([_, rest @ ..], Value::Free(_)) if letters.is_empty() => letters = rest,
            ([_, _, ..], _) => {
                self.variables
                    .extend(target.names.iter().map(|name| name.to_string()).zip(value.list()?.iter().cloned()));
                return Ok(value);
            }
            _ => {}
        }
        match (&mut value, letters) {
            (Value::Free(own), _) => {
                if !letters.is_empty() {
                    *own = letters.iter().map(|letter| letter.to_string()).collect();
                }
                self.letters = Some(own.clone());
            }
            (Value::Ring(ring), [name]) => {
                self.variables
                    .extend(ring.primitive_root().map(|root| (name.to_string(), Value::Scalar(ring.clone(), root))));
                self.root_name = Some(name.to_string());
            }
            _ => {}
        }
        if let Some(name) = target.names.first() {
            self.variables.insert(name.to_string(), value.clone());
        }
        Ok(value)
    }

    fn look_up(&mut self, name: &str) -> Parsed<Option<Value>> {
        let letter = || {
            let letters = self.letters.clone()?;
            let letter = letters.iter().position(|letter| letter == name)?;
            Some(Value::Word(letters, Word::letter(letter)))
        };
        self.variables.get(name).cloned().or_else(letter).map(|value| self.counted(value)).transpose()
    }

    /// Bounds the memory and time that a short text can ask for.
    fn counted(&mut self, value: Value) -> Parsed<Value> {
        self.ctx().checkpoint()?;
        // Definitions can nest lists more deeply than any one statement does.
        limits::check("the depth of nesting", value.nesting(), limits::NESTING)?;
        self.weight += value.weight();
        if self.weight > limits::VALUE_WEIGHT {
            refuse!("the expression is past the limit of {} MB of values", limits::VALUE_WEIGHT >> 18);
        }
        Ok(value)
    }

    fn ctx(&self) -> &'a Context {
        self.session.ctx
    }

    /// Whether `DihedralGroup(n)` has order 2n, as it has everywhere but in GAP.
    fn names_by_degree(&self) -> bool {
        matches!(self.session.format, InputFormat::Magma | InputFormat::Sage)
    }

    fn field(&mut self, size: u64) -> Parsed<Ring> {
        let field = self.fields.get(&size).cloned().map_or_else(|| Ring::field(size), Ok)?;
        Ok(self.fields.entry(size).or_insert(field).clone())
    }

    fn group(&self, value: &Value) -> Parsed<Group> {
        match value {
            Value::Group(group) => Ok(group.clone()),
            Value::Cyclic(order) => Ok(solvable::abelian(std::slice::from_ref(order), self.ctx())?),
            Value::Symmetric { degree, is_alternating } => {
                Ok(permutation::symmetric(&(0..*degree as u32).collect::<Vec<_>>(), *is_alternating, self.ctx())?)
            }
            Value::Classical(classical) => super::matrix::classical(classical, self.ctx()),
            Value::Free(letters) => super::presentation::read(letters, &[], self.session),
            Value::Ring(Ring::Integers) => refuse!("the group is infinite: it is the integers"),
            _ => Err(value.is_not("a group")),
        }
    }
}

/// One matrix over `ring`, whose generator may be called `root`.
pub(super) fn read_matrix(text: &str, ring: &Ring, dimension: usize, root: Option<&str>) -> Parsed<Matrix> {
    let ctx = Context::new();
    let session = Session::new(InputFormat::Auto, &ctx);
    let mut scope = Scope::new(&session);
    scope
        .variables
        .extend(root.zip(ring.primitive_root()).map(|(name, root)| (name.into(), Value::Scalar(ring.clone(), root))));
    if matches!(ring, Ring::Field(_)) {
        scope.fields.insert(ring.size(), ring.clone());
    }
    let mut cursor = Cursor::new(text);
    let value = scope.expression(&mut cursor)?;
    cursor.expect_end()?;
    let (found, mut matrices) = scope.matrices(&[value], ring.clone(), Some(dimension))?;
    if found.size() != ring.size() {
        refuse!("the entries are not in the group's ring");
    }
    Ok(matrices.remove(0))
}
