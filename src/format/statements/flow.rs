//! Follows a file's names from statement to statement, and picks out the statements that give its groups.

use std::collections::VecDeque;
use std::sync::Arc;

use num_bigint::BigUint;

use super::answers::{self, Expected};
use super::kinds::Kind;
use super::names::{Definition, Names};
use super::roles::Setting;
use super::statement::{Form, Source, Statement};
use crate::format::syntax::parser::Parser;
use crate::format::syntax::shape;

/// A named group is only a building block if one of this many groups after it uses it.
const HELD_BACK: usize = 256;
/// A table this long is not parsed as an expression.
pub(super) const LONG_TABLE: usize = 1 << 20;

/// A statement that gives one of the file's groups.
pub(in crate::format) struct Found {
    pub statement: Arc<Statement>,
    pub title: Option<Arc<str>>,
}

#[derive(Default)]
pub(super) struct Flow {
    pub names: Names,
    pub found: VecDeque<Found>,
    /// The first of the comment lines just above.
    pub comment: Option<Arc<str>>,
    pub is_session: bool,
    pub has_groups: bool,
    /// Where `:=` assigns, `=` compares.
    pub has_colon_equals: bool,
    /// Definitions that are not groups, kept for as long as the file has no group.
    pub parts: Vec<(Arc<Statement>, Kind)>,
    /// The last statement that was taken in, if it defined names.
    pub last: Option<Arc<Statement>>,
    pub is_finished: bool,
}

impl Flow {
    /// Takes in a statement, and says what a session's answer to it would be good for.
    pub(super) fn follow(&mut self, source: Source, has_block: bool) -> Expected {
        self.last = None;
        if let Some((name, order)) = answers::stated_order(&source.text) {
            self.state_order(&name, order, source.line);
        }
        let is_long_table = source.text.len() > LONG_TABLE && shape::table_start(&source.text).is_some();
        let is_variable = |name: &str| self.names.get(name).is_some();
        let is_parsed = !is_long_table && (!has_block || source.text.contains("GroupByRws"));
        let parsed = is_parsed.then(|| Parser::new(&source.text, source.dialect.system, &is_variable).statement().ok());
        let expected = match parsed.flatten() {
            Some(assignment) => self.understood(&source, &assignment),
            None => self.opaque(&source, has_block),
        };
        for statement in std::mem::take(&mut self.names.changed_groups) {
            self.add(statement, None);
        }
        self.has_colon_equals |= !has_block && source.text[..shape::target(&source.text).1.position()].ends_with(":=");
        expected.or_else(|| answers::expected(&source.text).filter(|_| self.is_session)).unwrap_or_default()
    }

    /// What Magma or Sage prints for a group.
    pub(super) fn follow_printed(&mut self, source: Source, name: Option<String>) {
        let mut statement = self.names.statement(source, Form::Printed, Vec::new());
        statement.names.extend(name.clone());
        let statement = Arc::new(statement);
        if let Some(name) = &name {
            self.names.define(name, Definition::new(&statement, Kind::Group(None)));
        }
        self.add(statement, name.as_deref());
    }

    pub(super) fn state_order(&mut self, name: &str, order: BigUint, line: usize) {
        if let Some(definition) = self.names.read(&[name]).pop().filter(|definition| definition.kind.is_group()) {
            definition.statement.later().orders.push((order, line));
        }
    }

    /// What came before a session's first prompt was the system's banner, unless it was a group.
    pub(super) fn drop_banner(&mut self) {
        self.found.retain(|found| {
            shape::starts_statement(&found.statement.source.text) || matches!(found.statement.form, Form::Printed)
        });
        self.has_groups = !self.found.is_empty();
    }

    pub(super) fn drop_last_group(&mut self) {
        if let Some(last) = self.found.pop_back() {
            self.comment = last.title;
        }
    }

    pub(super) fn add(&mut self, statement: Arc<Statement>, name: Option<&str>) {
        let title = self.comment.take().or_else(|| name.filter(|name| name.len() > 1).map(Arc::from));
        self.found.push_back(Found { statement, title });
        self.has_groups = true;
        self.parts = Vec::new();
    }

    pub(super) fn setting(&self, reads_variables: bool) -> Setting {
        Setting {
            reads_variables,
            has_names: !self.names.is_empty(),
            has_groups: self.has_groups,
            is_session: self.is_session,
        }
    }

    pub(super) fn keep_part(&mut self, statement: Arc<Statement>, kind: Kind) {
        if !self.has_groups {
            self.parts.push((statement, kind));
        }
    }
}

impl Iterator for Flow {
    type Item = Found;

    fn next(&mut self) -> Option<Found> {
        loop {
            let is_settled = self.is_finished || self.found.len() > HELD_BACK;
            let found = is_settled.then(|| self.found.pop_front())??;
            if !found.statement.is_used() {
                return Some(found);
            }
        }
    }
}
