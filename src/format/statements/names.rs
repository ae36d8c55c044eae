//! What each name stands for at this point of a file, and how names become unknown.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::effects::Effects;
use super::kinds::Kind;
use super::sharing::{Cell, Sharing};
use super::statement::{Form, Source, Statement};
use crate::format::limits;
use crate::format::syntax::dialect::System;
use crate::format::text::is_digits;

#[derive(Clone)]
pub(super) struct Definition {
    pub statement: Arc<Statement>,
    pub kind: Kind,
    pub cell: Option<Cell>,
    /// What a call may do, if the value is a function or holds one.
    pub effects: Option<Arc<Effects>>,
    /// A free group's letter that was never assigned.
    pub is_letter: bool,
    /// False if it is known already that it cannot be read.
    pub is_readable: bool,
}

impl Definition {
    pub(super) fn new(statement: &Arc<Statement>, kind: Kind) -> Self {
        Self { statement: Arc::clone(statement), kind, cell: None, effects: None, is_letter: false, is_readable: true }
    }
}

#[derive(Default)]
pub(super) struct Names {
    definitions: FxHashMap<String, Definition>,
    /// The last `AssignGeneratorVariables` of a group whose generators may be f1, f2 and so on.
    pub numbered: Option<Definition>,
    /// The last statement that may have changed any name, and its number.
    boundless: Option<(Source, usize)>,
    pub sharing: Sharing,
    statements: usize,
    /// Statements that may have changed a group. Each is an entry, which fails when it is loaded.
    pub changed_groups: Vec<Arc<Statement>>,
}

impl Names {
    pub(super) fn is_empty(&self) -> bool {
        self.definitions.is_empty()
    }

    pub(super) fn statement(&mut self, source: Source, form: Form, reads: Vec<Arc<Statement>>) -> Statement {
        self.statements += 1;
        Statement::new(source, form, self.statements, reads)
    }

    pub(super) fn get(&self, name: &str) -> Option<&Definition> {
        let own = self.definitions.get(name);
        let is_later = |numbered: &&Definition| own.is_none_or(|own| own.statement.number < numbered.statement.number);
        self.numbered.as_ref().filter(|_| name.strip_prefix('f').is_some_and(is_digits)).filter(is_later).or(own)
    }

    pub(super) fn kind(&self, name: &str) -> Option<Kind> {
        self.get(name).map(|definition| definition.kind.clone())
    }

    pub(super) fn define(&mut self, name: &str, definition: Definition) {
        self.definitions.insert(name.into(), definition);
    }

    /// The definitions of those of `variables` that have one, each once.
    pub(super) fn read(&mut self, variables: &[&str]) -> Vec<Definition> {
        let mut seen = FxHashSet::default();
        let mut definitions = Vec::new();
        for &name in variables.iter().filter(|&&name| seen.insert(name)) {
            let number = self.get(name).map(|definition| definition.statement.number);
            if let Some((source, _)) = self.boundless.clone().filter(|&(_, last)| number.is_some_and(|own| own <= last))
            {
                self.forget(name, &source, "may be changed by this statement, which is not run");
            }
            definitions.extend(self.get(name).cloned());
        }
        definitions
    }

    /// From here on, any use of `name` is refused. `how` ends the sentence that says why.
    fn forget(&mut self, name: &str, by: &Source, how: &str) -> Arc<Statement> {
        let earlier = self.get(name).cloned();
        let reads = earlier.iter().map(|definition| Arc::clone(&definition.statement)).collect();
        // A long statement may spoil many names, and is only kept to be shown.
        let text = by.text.chars().take(limits::QUOTED_STATEMENT).collect();
        let source = Source { text, line: by.line, indent: by.indent, dialect: by.dialect };
        let mut statement = self.statement(source, Form::Unread(format!("`{name}` {how}")), reads);
        statement.names.push(name.into());
        let statement = Arc::new(statement);
        let earlier = earlier.unwrap_or_else(|| Definition::new(&statement, Kind::Unknown));
        self.define(
            name,
            Definition { statement: Arc::clone(&statement), is_letter: false, is_readable: false, ..earlier },
        );
        statement
    }

    /// As [`Self::forget`]. If the name was a group's, the group that it had is no longer the file's.
    pub(super) fn spoil(&mut self, name: &str, by: &Source, how: &str) {
        let was_group = self.get(name).is_some_and(|definition| definition.kind.is_group());
        let statement = self.forget(name, by, how);
        if was_group {
            statement.use_parts();
            self.changed_groups.push(statement);
        }
    }

    /// For a name whose assignment the system itself refused.
    pub(super) fn undo(&mut self, name: &str, error: &Source) {
        self.forget(name, error, "was to be set by a command that ended in this error");
    }

    pub(super) fn spoil_all(&mut self, by: &Source) {
        self.statements += 1;
        let text = by.text.chars().take(limits::QUOTED_STATEMENT).collect();
        self.boundless =
            Some((Source { text, line: by.line, indent: by.indent, dialect: by.dialect }, self.statements));
    }

    /// Makes unknown the other names that a change to the list `name` may show in. Magma never shares a list.
    pub(super) fn spoil_sharers(&mut self, name: &str, is_within: bool, by: &Source) {
        let Some(cell) = self.get(name).and_then(|definition| definition.cell) else { return };
        let Some(affected) = self.sharing.affected(cell, is_within) else { return self.spoil_all(by) };
        for (cell, other) in affected.into_iter().filter(|_| by.dialect.system != System::Magma) {
            if self.get(&other).is_some_and(|definition| definition.cell == Some(cell)) {
                self.spoil(&other, by, &format!("may share a list with `{name}`, which this statement changes"));
            }
        }
    }

    /// Takes in all that code with these `effects` might do, and the functions that it might call.
    pub(super) fn suffer(&mut self, effects: &Effects, by: &Source) {
        let (mut functions, mut seen) = (Vec::<Arc<Effects>>::new(), FxHashSet::default());
        let mut next = 0;
        let mut mentioned = effects.mentioned.clone();
        while let Some(name) = mentioned.get(next).cloned() {
            next += 1;
            if let Some(function) =
                self.get(&name).and_then(|definition| definition.effects.clone()).filter(|_| seen.insert(name))
            {
                mentioned.extend_from_slice(&function.mentioned);
                functions.push(function);
            }
            if mentioned.len() > effects.mentioned.len() + 4 * limits::DEFINITIONS {
                self.spoil_all(by);
                break;
            }
        }
        let all = || std::iter::once(effects).chain(functions.iter().map(|function| &**function));
        if all().any(|effects| effects.is_boundless) {
            self.spoil_all(by);
        }
        let is_harmless =
            |call: &String| self.get(call).is_some_and(|own| own.effects.is_some() || !own.kind.is_mutable());
        let changes_lists = all().any(|effects| effects.changes_lists || !effects.calls.iter().all(is_harmless));
        if changes_lists && by.dialect.system != System::Magma {
            mentioned.sort_unstable();
            mentioned.dedup();
            for name in &mentioned {
                if self.get(name).is_some_and(|definition| definition.kind.is_mutable()) {
                    self.spoil_sharers(name, true, by);
                    self.spoil(name, by, "may be changed in place by this statement, which is not run");
                }
            }
        }
        for name in all().flat_map(|effects| &effects.assigned) {
            self.spoil(name, by, "may be given a value by this statement, which is not run");
        }
    }
}
