//! One statement, with the earlier ones that it reads.

use std::borrow::Cow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use super::printed;
use crate::format::error::{Fault, Parsed, ReadError};
use crate::format::options::InputFormat;
use crate::format::script::Scope;
use crate::format::session::Session;
use crate::format::syntax::dialect::{Dialect, Evidence};
use crate::format::{limits, stated};
use crate::group::Group;

/// A statement's text, and where it stands.
#[derive(Clone, Debug)]
pub(super) struct Source {
    pub text: String,
    pub line: usize,
    /// Characters before it on its first line.
    pub indent: usize,
    pub dialect: Dialect,
}

#[derive(Clone, Debug)]
pub(super) enum Form {
    Code,
    /// What Magma or Sage prints for a group.
    Printed,
    /// It may change its names in a way that is not read, and this says so.
    Unread(String),
}

#[derive(Debug)]
pub(in crate::format) struct Statement {
    pub(super) source: Source,
    pub(super) form: Form,
    /// Its place among the file's statements.
    pub(super) number: usize,
    /// The names that it defines.
    pub(super) names: Vec<String>,
    /// The definitions that it reads; `None` if they lie deeper than the limit.
    reads: Option<Vec<Arc<Statement>>>,
    depth: usize,
    /// The groups that it lists, which are entries of their own.
    pub(super) items: Vec<Arc<Statement>>,
    /// False for a number such as a group's order: what is built from that is not built from the group.
    pub(super) passes_on: bool,
    is_used: AtomicBool,
    later: Mutex<Later>,
}

/// What the lines after a statement say of it.
#[derive(Debug, Default)]
pub(super) struct Later {
    /// Each with its line.
    pub orders: Vec<(BigUint, usize)>,
    pub notes: Vec<String>,
}

impl Statement {
    pub(super) fn new(source: Source, form: Form, number: usize, reads: Vec<Arc<Self>>) -> Self {
        let depth = reads.iter().map(|read| read.depth + 1).max().unwrap_or(0);
        Self {
            source,
            form,
            number,
            names: Vec::new(),
            reads: (depth <= limits::DEFINITIONS).then_some(reads),
            depth,
            items: Vec::new(),
            passes_on: true,
            is_used: AtomicBool::new(false),
            later: Mutex::default(),
        }
    }

    pub(in crate::format) fn line(&self) -> usize {
        self.source.line
    }

    pub(super) fn direct_reads(&self) -> Vec<Arc<Self>> {
        self.reads.clone().unwrap_or_default()
    }

    pub(super) fn later(&self) -> MutexGuard<'_, Later> {
        self.later.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether it only serves to build something later.
    pub(super) fn is_used(&self) -> bool {
        self.is_used.load(Relaxed)
    }

    pub(super) fn set_used(&self) {
        self.is_used.store(true, Relaxed);
    }

    /// Marks all that this statement is built from.
    pub(super) fn use_parts(&self) {
        let mut pending: Vec<&Arc<Self>> = self.reads.iter().flatten().collect();
        while let Some(part) = pending.pop() {
            if !part.is_used.swap(true, Relaxed) && part.passes_on {
                pending.extend(part.reads.iter().flatten().chain(&part.items));
            }
        }
    }

    /// Every definition that it depends on, in the order of the file; `None` past the limit.
    fn needs(&self) -> Option<Vec<&Self>> {
        let (mut needs, mut seen, mut next) = (vec![self], FxHashSet::default(), 0);
        while let Some(&statement) = needs.get(next) {
            needs.extend(statement.reads.as_ref()?.iter().filter(|read| seen.insert(read.number)).map(|read| &**read));
            next += 1;
            (seen.len() <= limits::DEFINITIONS).then_some(())?;
        }
        needs.swap_remove(0);
        needs.sort_by_key(|need| need.number);
        Some(needs)
    }

    /// Text that reads as this group by itself.
    pub(in crate::format) fn program(&self) -> Cow<'_, str> {
        let mut statements = self.needs().unwrap_or_default();
        statements.push(self);
        statements.dedup_by_key(|statement| (statement.source.line, statement.source.indent));
        let text: Cow<str> = match statements[..] {
            [only] => only.source.text.as_str().into(),
            _ => statements.iter().flat_map(|statement| [&statement.source.text, ";\n"]).collect(),
        };
        let system = self.source.dialect.system;
        let shows_system =
            system.heading().is_empty() || Evidence::new("", &text, InputFormat::Auto).dialect().system == system;
        if shows_system || !matches!(self.form, Form::Code) {
            text
        } else {
            format!("{}{text}", system.heading()).into()
        }
    }

    pub(in crate::format) fn read(&self, file: &str, session: &Session) -> Result<Group, ReadError> {
        self.group(session).map_err(|fault| fault.in_text(file, "", self.source.line))
    }

    fn group(&self, session: &Session) -> Parsed<Group> {
        let too_many = || format!("the group depends on more than the limit of {} definitions", limits::DEFINITIONS);
        let mut scope = Scope::new(session, self.source.dialect);
        for need in self.needs().ok_or_else(too_many)? {
            scope.dialect = need.source.dialect;
            match need.define(&mut scope, session) {
                Err(fault) if fault.is_stop() => return Err(fault),
                Err(fault) => need.names.iter().for_each(|name| scope.spoil(name, fault.clone())),
                Ok(()) => {}
            }
        }
        scope.dialect = self.source.dialect;
        let group = match self.form {
            Form::Code => scope.read(&self.source.text).map_err(|fault| self.settled(fault))?,
            _ => self.other_form(session)?,
        };
        self.check_orders(&group)?;
        self.later().notes.iter().for_each(|note| session.note(note.clone()));
        Ok(group)
    }

    fn define(&self, scope: &mut Scope, session: &Session) -> Parsed<()> {
        let wants_group = !self.later().orders.is_empty();
        let group = match self.form {
            Form::Code => scope.define(&self.source.text, wants_group).map_err(|fault| self.settled(fault))?,
            _ => {
                let group = self.other_form(session)?;
                self.names.iter().for_each(|name| scope.define_group(name, group.clone()));
                Some(group)
            }
        };
        group.map_or(Ok(()), |group| self.check_orders(&group))
    }

    fn other_form(&self, session: &Session) -> Parsed<Group> {
        match &self.form {
            Form::Unread(cause) => Err(Fault::new(cause)),
            _ => printed::read(&self.source.text, session),
        }
        .map_err(|fault| self.settled(fault))
    }

    fn check_orders(&self, group: &Group) -> Parsed<()> {
        let check = |(order, line): &(BigUint, usize)| {
            stated::check_order(group, order).map_err(|fault| fault.settled("", *line, 0))
        };
        self.later().orders.iter().try_for_each(check)
    }

    fn settled(&self, fault: Fault) -> Fault {
        fault.settled(&self.source.text, self.source.line, self.source.indent)
    }
}
