//! Whole statements: assignments, changes in place, and expressions by themselves.

use super::dialect::System;
use super::parser::Parser;
use super::shape;
use super::tree::{Assignment, Call, Change, Effect, Expr, Node, Operator, Prefix};
use crate::format::error::Parsed;

const UPDATES: [(&str, Operator); 7] = [
    ("cat:=", Operator::Concatenate),
    ("*:=", Operator::Multiply),
    ("+:=", Operator::Add),
    ("-:=", Operator::Subtract),
    ("*=", Operator::Multiply),
    ("+=", Operator::Add),
    ("-=", Operator::Subtract),
];

impl<'a> Parser<'a, '_> {
    pub(in crate::format) fn statement(mut self) -> Parsed<Assignment<'a>> {
        let assignment = match self.update()? {
            Some(update) => update,
            None => {
                let target = shape::take_target(&mut self.cursor);
                self.cursor.eat_word("return");
                let value = self.values()?;
                if target.names.is_empty() {
                    self.command(value)?
                } else {
                    Assignment { targets: target.names, letters: target.letters, value, effect: Effect::Binds }
                }
            }
        };
        // A sentence may end here.
        self.cursor.eat(".");
        self.cursor.expect_end().map(|()| assignment)
    }

    /// One expression, or several with commas between them.
    fn values(&mut self) -> Parsed<Expr<'a>> {
        let start = self.cursor.offset();
        let mut values = vec![self.expression()?];
        while self.cursor.eat(",") && !self.cursor.rest().is_empty() {
            values.push(self.expression()?);
        }
        if values.len() == 1 { Ok(values.remove(0)) } else { self.node(start, Node::List(values)) }
    }

    /// `list[i] := x`, `record.key := x` and `list cat:= x`.
    fn update(&mut self) -> Parsed<Option<Assignment<'a>>> {
        let start = self.cursor;
        let Some(name) = self.cursor.name().filter(|name| self.is_variable(name)) else {
            self.cursor = start;
            return Ok(None);
        };
        let old = Box::new(self.node(start.offset(), Node::Name(name))?);
        let (node, effect) = if let Some(&(_, operator)) = UPDATES.iter().find(|(sign, _)| self.cursor.eat(sign)) {
            (Node::Chain(old, vec![(operator, self.expression()?)]), Effect::Changes)
        } else if let Some(change) = self.changed_part() {
            let is_within = matches!(&change, Change::Item(indices) if indices.len() > 1);
            let effect = if is_within { Effect::ChangesWithin } else { Effect::Changes };
            (Node::Changed { old, change, new: Box::new(self.expression()?) }, effect)
        } else {
            self.cursor = start;
            return Ok(None);
        };
        Ok(Some(Assignment {
            targets: vec![name],
            letters: Vec::new(),
            value: self.node(start.offset(), node)?,
            effect,
        }))
    }

    /// The indices or the field on the left of an assignment, and its sign.
    fn changed_part(&mut self) -> Option<Change<'a>> {
        let mut indices = Vec::new();
        while self.cursor.eat("[") {
            indices.extend(self.items("]").ok()?);
        }
        let change = match indices.is_empty() {
            true => Change::Field(self.cursor.eat_any(&[".", "`"]).then(|| self.cursor.name())??),
            false => Change::Item(indices),
        };
        let takes_equals = !matches!(self.system, System::Gap | System::Magma) && !self.cursor.sees("==");
        (self.cursor.eat(":=") || takes_equals && self.cursor.eat("=")).then_some(change)
    }

    /// Turns the commands that are understood into assignments.
    fn command(&mut self, value: Expr<'a>) -> Parsed<Assignment<'a>> {
        let plain = |value, effect| Assignment { targets: Vec::new(), letters: Vec::new(), value, effect };
        let Node::Call(call) = &value.node else { return Ok(plain(value, Effect::Binds)) };
        let change = list_change(call);
        let is_binder =
            matches!(call.name, "AssignGeneratorVariables" | "inject_variables") && call.arguments.len() == 1;
        if change.is_none() && !is_binder {
            return Ok(plain(value, Effect::Binds));
        }
        let Node::Call(mut call) = value.node else { unreachable!("the command is a call") };
        let last = call.arguments.pop().expect("the command has an argument");
        let Some((name, change)) = change else { return Ok(plain(last, Effect::BindsLetters)) };
        let old = Box::new(self.node(value.span.start, Node::Name(name))?);
        let value = self.node(value.span.start, Node::Changed { old, change, new: Box::new(last) })?;
        Ok(Assignment { targets: vec![name], letters: Vec::new(), value, effect: Effect::Changes })
    }
}

fn list_change<'a>(call: &Call<'a>) -> Option<(&'a str, Change<'a>)> {
    let ([list, _], []) = (&call.arguments[..], &call.options[..]) else { return None };
    match (call.name, &list.node) {
        // Magma's `Append` adds one item, and GAP's a list of them.
        ("Append", Node::Prefix(Prefix::Inverse, list)) => Some((list.name()?, Change::Push)),
        ("Add" | "append" | "push!", _) => Some((list.name()?, Change::Push)),
        ("Append" | "extend" | "append!", _) => Some((list.name()?, Change::Extend)),
        _ => None,
    }
}
