//! Statements that the parser understands: what they read, what they might disturb, and whether they give a group.

use std::sync::Arc;

use super::answers::Expected;
use super::effects::{self, Effects};
use super::flow::Flow;
use super::kinds::{self, Kind};
use super::names::Definition;
use super::roles;
use super::statement::{Form, Source, Statement};
use crate::format::error::line_of;
use crate::format::syntax::dialect::System;
use crate::format::syntax::tree::{Assignment, Effect, Expr, Node, Operator, Prefix};
use crate::format::syntax::vocabulary::{self, Gives};

impl Flow {
    pub(super) fn understood(&mut self, source: &Source, assignment: &Assignment) -> Option<Expected> {
        let Assignment { targets, value, effect, .. } = assignment;
        let sign = &source.text[..value.span.start];
        let is_defined = |name: &&str| self.names.get(name).is_some();
        let compares = self.has_colon_equals
            && sign.trim_end().ends_with('=')
            && !sign.contains(":=")
            && targets.iter().all(is_defined);
        let mut variables = Vec::new();
        value.variables(&mut variables);
        let reads = self.names.read(&variables);
        let mut kind = kinds::kind(value, &|name| self.names.kind(name));
        // Whatever takes a group's name is likely the group that is meant.
        if kind == Kind::Unknown
            && matches!(targets[..], [name] if self.names.kind(name).is_some_and(|old| old.is_group()))
        {
            kind = Kind::Group(None);
        }
        let has_unknown_call =
            value.any(&|part| matches!(&part.node, Node::Call(call) if vocabulary::gives(call.name).is_none()));
        let is_unread = |part: &Expr| matches!(&part.node, Node::Call(call) if matches!(vocabulary::gives(call.name), Some(Gives::Answer | Gives::Groups | Gives::Item)));
        let is_readable = !has_unknown_call
            && !value.any(&is_unread)
            && reads.iter().all(|read| read.is_readable && read.effects.is_none())
            && variables.iter().all(|name| self.names.get(name).is_some() || name.len() > 3);
        let items = self.listed_groups(source, value);
        if has_unknown_call || !reads.is_empty() {
            self.names.suffer(&effects_of(value, &variables, source.dialect.system), source);
        }
        let is_returned = source.text.starts_with("return");
        if compares {
            return None;
        }
        if targets.is_empty()
            && *effect == Effect::Binds
            && !roles::gives_group(value, &kind, is_returned, self.setting(!reads.is_empty()))
        {
            self.asked(source, value, &kind, is_returned);
            return None;
        }
        let mut statement = self.names.statement(
            source.clone(),
            Form::Code,
            reads.iter().map(|read| Arc::clone(&read.statement)).collect(),
        );
        let letters =
            if *effect == Effect::BindsLetters || matches!(kind, Kind::Free(_)) { kind.letters() } else { None };
        statement.names = targets.iter().chain(&assignment.letters).map(|name| name.to_string()).collect();
        statement.names.extend(
            letters.iter().flat_map(|letters| letters.iter().cloned()).filter(|_| *effect == Effect::BindsLetters),
        );
        statement.passes_on = !matches!(kind, Kind::Plain | Kind::Answer);
        statement.items = items;
        let statement = Arc::new(statement);
        // The group that an unknown function is given may be the file's own, and is kept unless its name is taken.
        let is_lost_list = kind == Kind::Groups
            && statement.items.is_empty()
            && !reads.iter().any(|read| read.kind.holds_groups())
            && *effect == Effect::Binds;
        let is_entry = *effect != Effect::BindsLetters && (targets.is_empty() || kind.is_group() || is_lost_list);
        for read in &reads {
            let is_replaced = targets
                .first()
                .and_then(|name| self.names.get(name))
                .is_some_and(|old| Arc::ptr_eq(&old.statement, &read.statement));
            if is_replaced && (is_entry || !self.has_groups)
                || !self.has_groups && matches!(kind, Kind::Element | Kind::List)
            {
                read.statement.set_used();
            }
        }
        if is_entry && !has_unknown_call {
            statement.use_parts();
        }
        self.names.bind(
            source,
            assignment,
            Definition { is_readable, ..Definition::new(&statement, kind.clone()) },
            &reads,
        );
        self.last = Some(Arc::clone(&statement));
        let is_section =
            matches!(&value.node, Node::Call(call) if vocabulary::gives(call.name) == Some(Gives::Section));
        if !is_entry {
            self.keep_part(statement, kind);
            return None;
        }
        if let (Some(name), Some(whole)) = (
            targets.first(),
            kinds::subject(value).filter(|whole| is_section && !reads.is_empty() && *whole != targets[..].concat()),
        ) {
            statement
                .later()
                .notes
                .push(format!("`{name}` was read, and not `{whole}`, which only serves to find it."));
        }
        let is_shown = targets.is_empty() && value.name().is_some();
        self.add(statement, targets.first().copied());
        let name = targets.first().copied().or(value.name().filter(|_| is_shown));
        (is_section || !is_readable).then(|| Expected::Group(name.map(String::from)))
    }

    /// A statement that only asks, or returns a group that has a name.
    fn asked(&mut self, source: &Source, value: &Expr, kind: &Kind, is_returned: bool) {
        let Some((name, definition)) = kinds::subject(value).and_then(|name| Some((name, self.names.get(name)?)))
        else {
            return;
        };
        if !kind.is_group() || !definition.kind.is_group() {
            return;
        }
        if is_returned {
            self.found.retain(|found| Arc::ptr_eq(&found.statement, &definition.statement));
            if self.found.is_empty() || definition.statement.is_used() {
                let reads = vec![Arc::clone(&definition.statement)];
                let statement = self.names.statement(source.clone(), Form::Code, reads);
                self.found.clear();
                self.add(Arc::new(statement), Some(name));
            }
        } else if matches!(&value.node, Node::Call(call) if vocabulary::gives(call.name) == Some(Gives::Section)) {
            let note = format!(
                "Line {} only asks about `{name}`; assign its result to a name to read that group.",
                source.line
            );
            let notes = &mut definition.statement.later().notes;
            notes.extend(notes.is_empty().then_some(note));
        }
    }

    /// Each group that is written out in a list or a record is an entry of its own.
    fn listed_groups(&mut self, source: &Source, value: &Expr) -> Vec<Arc<Statement>> {
        let (mut pending, mut items) = (vec![(None, value)], Vec::new());
        let (mut line, mut indent, mut counted) = (source.line, source.indent, 0);
        while let Some((title, expr)) = pending.pop() {
            match &expr.node {
                Node::List(parts) | Node::Braces(parts) | Node::Tuple(parts) => {
                    pending.extend(parts.iter().rev().map(|part| (None, part)))
                }
                Node::Record(fields) => pending.extend(fields.iter().rev().map(|(name, part)| (Some(*name), part))),
                Node::Changed { new, .. } => pending.push((None, new)),
                Node::Chain(first, rest)
                    if rest.iter().all(|(operator, _)| matches!(operator, Operator::Add | Operator::Concatenate))
                        && !rest.is_empty() =>
                {
                    pending.extend(rest.iter().rev().map(|(_, part)| part).chain([&**first]).map(|part| (None, part)));
                }
                _ if std::ptr::eq(expr, value) || !kinds::kind(expr, &|name| self.names.kind(name)).is_group() => {}
                // A question among a record's answers.
                _ if kinds::subject(expr).is_some_and(|name| self.names.get(name).is_some()) => {}
                _ => {
                    let passed = &source.text[counted..expr.span.start];
                    line += line_of(passed, passed.len());
                    indent = passed
                        .rsplit_once('\n')
                        .map_or(indent + passed.chars().count(), |(_, last)| last.chars().count());
                    counted = expr.span.start;
                    let mut variables = Vec::new();
                    expr.variables(&mut variables);
                    let reads = self.names.read(&variables).into_iter().map(|read| read.statement).collect();
                    let own =
                        Source { text: source.text[expr.span.clone()].into(), line, indent, dialect: source.dialect };
                    let statement = Arc::new(self.names.statement(own, Form::Code, reads));
                    statement.use_parts();
                    items.push(Arc::clone(&statement));
                    self.add(statement, title);
                }
            }
        }
        items
    }
}

/// What the calls in an expression may do besides giving a value.
fn effects_of(value: &Expr, variables: &[&str], system: System) -> Effects {
    let mut effects = Effects::reading(variables);
    let mut pending = vec![value];
    while let Some(expr) = pending.pop() {
        match &expr.node {
            // Magma's names are only for printing.
            Node::Call(call) if call.name == "AssignNames" => continue,
            Node::Call(call) => {
                effects.is_boundless |= vocabulary::is_boundless(call.name) && !call.is_method && call.system.is_none();
                effects.changes_lists |= vocabulary::gives(call.name).is_none();
                let is_deleted = call.name == "Unbind" || call.is_method && effects::is_mutator(call.name);
                effects.assigned.extend(call.arguments.first().filter(|_| is_deleted).and_then(root).map(String::from));
            }
            Node::Apply(function, _) => {
                effects.calls.extend(function.name().filter(|name| vocabulary::gives(name).is_none()).map(String::from))
            }
            Node::Prefix(Prefix::Inverse, inner) if !system.is_python() => {
                effects.assigned.extend(root(inner).map(String::from))
            }
            _ => {}
        }
        pending.extend(expr.parts());
    }
    effects
}

/// The variable that `list[1].field` is part of.
fn root<'a>(expr: &Expr<'a>) -> Option<&'a str> {
    if let Node::Index(owner, _) | Node::Field(owner, _) = &expr.node { root(owner) } else { expr.name() }
}
