//! Statements: what they define, and the group that one stands for.

use std::rc::Rc;

use num_bigint::BigUint;

use super::scope::Scope;
use super::value::Value;
use crate::format::error::{Fault, Parsed, refuse};
use crate::format::syntax::dialect::{Dialect, System};
use crate::format::syntax::parser::Parser;
use crate::format::syntax::shape;
use crate::format::syntax::tree::{Assignment, Effect};
use crate::format::table::nested;
use crate::group::Group;

/// Strings of code may hold strings of code, but hardly ever do.
const DEEPEST_QUOTATION: usize = 3;

impl Scope<'_> {
    /// Takes in a statement that a group depends on. Its own group is built only if that is wanted.
    pub(in crate::format) fn define(&mut self, statement: &str, wants_group: bool) -> Parsed<Option<Group>> {
        let value = self.run(statement)?;
        wants_group.then(|| self.group(&value)).transpose()
    }

    /// The group that a statement stands for. Permutations or matrices stand for the group that they generate.
    pub(in crate::format) fn read(&mut self, statement: &str) -> Parsed<Group> {
        if let Some(start) = shape::table_start(statement) {
            return nested::read(statement, start, self.session);
        }
        let value = match self.run(statement)? {
            Value::List(items) if items.iter().any(Value::is_group) => {
                refuse!("a list of groups is read only where it is written out, item by item")
            }
            Value::List(items) | Value::Tuple(items) if self.are_rows_or_cycles(&items) => {
                refuse!(
                    "these may be cycles (`--format cycles`), or rows of images; with square brackets, rows are a table, \
                     or permutations under `--format cycles`"
                )
            }
            value @ (Value::List(_) | Value::Tuple(_) | Value::Matrix(_) | Value::Permutation(_)) => {
                self.generated(&[value])?.into()
            }
            value => value,
        };
        self.group(&value)
    }

    /// The group that a list of permutations generates, however each is written.
    pub(in crate::format) fn read_permutations(&mut self, list: &str) -> Parsed<Group> {
        let held = match self.run(list)? {
            Value::List(generators) if !matches!(generators.first(), Some(Value::Integer(_))) => {
                self.permutation_group(&generators)
            }
            generator => self.permutation_group(&[generator]),
        };
        held.map(|held| held.group)
    }

    /// Gives `name` to a group that was read in another way.
    pub(in crate::format) fn define_group(&mut self, name: &str, group: Group) {
        self.bind(name, super::value::Held::apart(group).into());
    }

    /// Python prints a permutation's images, or a table's row, as a tuple.
    fn are_rows_or_cycles(&self, items: &[Value]) -> bool {
        let rows: Option<Vec<Vec<u32>>> =
            items.iter().map(|item| matches!(item, Value::Tuple(_)).then(|| item.points().ok())?).collect();
        rows.is_some_and(|rows| super::written::may_be_images(&rows, true))
    }

    pub(super) fn check_order(&mut self, value: &Value, order: &BigUint) -> Parsed<()> {
        crate::format::stated::check_order(&self.group(value)?, order)
    }

    /// A string that is a statement of another system's, as in `libgap.eval("…")`.
    pub(super) fn quoted(&mut self, text: &str, dialect: Dialect) -> Parsed<Value> {
        if self.quotations == DEEPEST_QUOTATION {
            refuse!("strings of code are nested past the limit of {DEEPEST_QUOTATION}");
        }
        self.spend(text.len() << 8)?;
        let mut inner = Scope::new(self.session, dialect);
        inner.quotations = self.quotations + 1;
        let value = inner.run(text.replace("\\\"", "\"").trim_end_matches([';', ' '])).map_err(Fault::unplaced)?;
        if let Value::Unknown(..) = value { Err(value.is_not("a group").unplaced()) } else { self.counted(value) }
    }

    pub(super) fn run(&mut self, statement: &str) -> Parsed<Value> {
        let assignment = Parser::new(statement, self.system(), &|name| self.is_variable(name)).statement()?;
        let value = self.evaluate(&assignment.value)?;
        self.assign(&assignment, value)
    }

    fn assign(&mut self, assignment: &Assignment, mut value: Value) -> Parsed<Value> {
        let Assignment { targets, letters, .. } = assignment;
        if assignment.effect == Effect::BindsLetters {
            let letters = self.own_letters(&value)?;
            self.bind_generators(&value, &letters.iter().map(String::as_str).collect::<Vec<_>>())?;
            return Ok(value);
        }
        let (mut letters, mut further) = (&letters[..], targets.get(1..).unwrap_or_default());
        let gives_generators = match &value {
            Value::Presented(presented) => presented.relators.is_empty(),
            value => matches!(value, Value::Ring(_) | Value::Numbers(_)),
        };
        if gives_generators && letters.is_empty() && self.system() != System::Magma {
            letters = std::mem::take(&mut further);
        } else if let (Some(items), false) = (value.items(), further.is_empty()) {
            if items.len() < targets.len() || items.len() > targets.len() && self.system().is_python() {
                refuse!("{} names are given to {} values", targets.len(), items.len());
            }
            targets.iter().zip(items).for_each(|(name, item)| self.bind(name, item.clone()));
            return Ok(value);
        } else if let (Value::Results(first), false) = (&value, further.is_empty()) {
            value = (**first).clone();
        } else if !further.is_empty() && !value.is_group() {
            return Err(value.is_not("a list"));
        }
        for name in further {
            self.spoil(name, super::scope::unread(&format!("the map `{name}`")));
        }
        if let Value::Presented(free) = &value
            && free.relators.is_empty()
            && !targets.is_empty()
        {
            value = self.named_free_group(&Rc::clone(free), letters)?;
        }
        self.bind_generators(&value, letters)?;
        if let Some(name) = targets.first() {
            self.bind(name, value.clone());
        }
        Ok(value)
    }

    fn bind_generators(&mut self, value: &Value, names: &[&str]) -> Parsed<()> {
        if let (Value::Ring(_), [name]) = (value, names) {
            self.root_name = Some(name.to_string());
        }
        for (number, name) in names.iter().enumerate() {
            match self.generator(value, number) {
                Ok(generator) => self.bind(name, generator),
                Err(fault) if fault.is_stop() => return Err(fault),
                Err(fault) => self.spoil(name, fault.unplaced()),
            }
        }
        Ok(())
    }
}
