//! The names that earlier statements have defined, and what else a reading remembers.

use rustc_hash::FxHashMap;

use super::value::Value;
use crate::format::error::{Fault, Parsed, refuse};
use crate::format::limits;
use crate::format::session::Session;
use crate::format::syntax::dialect::{Dialect, System};
use crate::math::Ring;
use crate::run::Context;

/// What to say of anything that is not read.
const ADVICE: &str = "nothing in a file is ever run. From GAP, `groupiso bridge gap` hands over any group";

pub(in crate::format) struct Scope<'a> {
    pub(super) session: &'a Session<'a>,
    pub(in crate::format) dialect: Dialect,
    /// A name whose definition was refused keeps the reason, and only its use is an error.
    pub(super) variables: FxHashMap<String, Parsed<Value>>,
    /// The letters of free groups, which need no assignment.
    pub(super) letters: FxHashMap<String, Value>,
    /// The latest name given to a field's generator.
    pub(super) root_name: Option<String>,
    pub(super) fields: FxHashMap<u64, Ring>,
    weight: usize,
    /// Inside `PermutationGroup(…)`, SymPy's `(12)` is a fixed point and not the textbook's (1 2).
    pub(super) takes_compact_cycles: bool,
    /// After a set, or an option that sorts, generators may stand in another order than they were written in.
    pub(super) is_order_in_doubt: bool,
    /// Strings that are being read as code, one inside another.
    pub(super) quotations: usize,
}

impl<'a> Scope<'a> {
    pub(in crate::format) fn new(session: &'a Session<'a>, dialect: Dialect) -> Self {
        Self {
            session,
            dialect,
            variables: FxHashMap::default(),
            letters: FxHashMap::default(),
            root_name: None,
            fields: FxHashMap::default(),
            weight: 0,
            takes_compact_cycles: true,
            is_order_in_doubt: false,
            quotations: 0,
        }
    }

    /// Makes any use of `name` fail with `fault`.
    pub(in crate::format) fn spoil(&mut self, name: &str, fault: Fault) {
        self.variables.insert(name.into(), Err(fault));
    }

    pub(super) fn bind(&mut self, name: &str, value: Value) {
        self.variables.insert(name.into(), Ok(value));
    }

    pub(super) fn is_variable(&self, name: &str) -> bool {
        self.variables.contains_key(name) || self.letters.contains_key(name)
    }

    pub(super) fn look_up(&mut self, name: &str) -> Parsed<Option<Value>> {
        let value = self.variables.get(name).cloned().transpose()?.or_else(|| self.letters.get(name).cloned());
        value.map(|value| self.counted(value)).transpose()
    }

    /// Works something out with `names` bound for the while.
    pub(super) fn with_bound<T>(&mut self, names: Vec<(&str, Value)>, work: impl FnOnce(&mut Self) -> T) -> T {
        let hidden: Vec<_> =
            names.into_iter().map(|(name, value)| (name, self.variables.insert(name.into(), Ok(value)))).collect();
        let result = work(self);
        for (name, earlier) in hidden.into_iter().rev() {
            match earlier {
                Some(earlier) => self.variables.insert(name.into(), earlier),
                None => self.variables.remove(name),
            };
        }
        result
    }

    /// Works something out as `system` would.
    pub(super) fn as_in<T>(&mut self, system: System, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.dialect.system, system);
        let result = work(self);
        self.dialect.system = outer;
        result
    }

    /// Bounds the memory and time that a short text can ask for.
    pub(super) fn counted(&mut self, value: Value) -> Parsed<Value> {
        // Definitions can nest lists more deeply than any one statement does.
        limits::check("the depth of nesting", value.nesting(), limits::NESTING)?;
        self.spend(value.weight()).map(|()| value)
    }

    pub(super) fn spend(&mut self, weight: usize) -> Parsed<()> {
        self.ctx().checkpoint()?;
        self.weight = self.weight.saturating_add(weight);
        if self.weight > limits::VALUE_WEIGHT {
            refuse!("the expression is past the limit of {} MB of values", limits::VALUE_WEIGHT >> 18);
        }
        Ok(())
    }

    pub(super) fn ctx(&self) -> &'a Context {
        self.session.ctx
    }

    pub(super) fn system(&self) -> System {
        self.dialect.system
    }

    /// Refuses `what` in a file that mixes systems, since they disagree on it.
    pub(super) fn needs_one_system(&self, what: &str) -> Parsed<()> {
        if self.system() == System::Mixed {
            refuse!(
                "the systems disagree on {what}, and this file has the marks of several; say `--format gap`, \
                 `--format magma` or `--format sage`"
            );
        }
        Ok(())
    }

    pub(super) fn field(&mut self, size: u64) -> Parsed<Ring> {
        let field = self.fields.get(&size).cloned().map_or_else(|| Ring::field(size), Ok)?;
        Ok(self.fields.entry(size).or_insert(field).clone())
    }
}

/// The refusal of a construct by its name.
pub(super) fn unread(what: &str) -> Fault {
    Fault::new(format!("{what} is not read; {ADVICE}"))
}
