//! The definitions that an assignment or a change in place leaves behind.

use super::kinds::{self, Kind};
use super::names::{Definition, Names};
use super::sharing::{Cell, Origin};
use super::statement::Source;
use crate::format::syntax::dialect::System;
use crate::format::syntax::tree::{Assignment, Effect, Expr, Node, Operator};
use crate::format::syntax::vocabulary::{self, Gives};

impl Names {
    /// Gives the statement's names their new definitions.
    pub(super) fn bind(
        &mut self,
        source: &Source,
        assignment: &Assignment,
        mut definition: Definition,
        reads: &[Definition],
    ) {
        let Assignment { targets, letters, value, effect } = assignment;
        let like = |kind: Kind, definition: &Definition| Definition { kind, ..definition.clone() };
        let lenders: Vec<Cell> = reads.iter().filter_map(|read| read.cell).collect();
        // A function may be handed on under another name.
        definition.effects = value.name().and_then(|name| self.get(name)?.effects.clone());
        match (effect, definition.kind.letters()) {
            (Effect::BindsLetters, Some(own)) => {
                own.iter().for_each(|name| self.define(name, like(Kind::Element, &definition)))
            }
            (Effect::BindsLetters, None) if definition.kind.is_group() => {
                self.numbered = Some(like(Kind::Element, &definition))
            }
            (Effect::BindsLetters, None) => self.spoil_all(source),
            (Effect::Changes | Effect::ChangesWithin, _) => {
                return self.change(source, assignment, definition, &lenders);
            }
            (Effect::Binds, Some(own)) if matches!(definition.kind, Kind::Free(_)) && letters.is_empty() => {
                for name in own.iter() {
                    if self.get(name).is_none_or(|old| old.is_letter) {
                        self.define(name, Definition { is_letter: true, ..like(Kind::Element, &definition) });
                    }
                }
            }
            (Effect::Binds, _) => {}
        }
        let own_letters = letters.iter().map(|name| name.to_string()).collect();
        let is_ring = definition.kind == Kind::Plain;
        letters
            .iter()
            .for_each(|name| self.define(name, like(if is_ring { Kind::Plain } else { Kind::Element }, &definition)));
        if let (Kind::Free(_), false) = (&definition.kind, letters.is_empty()) {
            definition.kind = Kind::Free(Some(own_letters));
        }
        let kinds: Vec<Kind> =
            (0..targets.len()).map(|place| self.kind_of_target(assignment, place, &definition.kind)).collect();
        let origin = if targets.len() > 1 { Origin::Borrowed } else { origin(value) };
        let mut lenders = lenders;
        for (name, kind) in targets.iter().zip(kinds) {
            let cell = kind.is_mutable().then(|| self.sharing.add(name, origin, &lenders));
            lenders.extend(cell);
            self.define(name, Definition { cell, ..like(kind, &definition) });
        }
    }

    fn kind_of_target(&self, assignment: &Assignment, place: usize, whole: &Kind) -> Kind {
        match (&assignment.value.node, whole) {
            _ if assignment.targets.len() == 1 => whole.clone(),
            (Node::List(items) | Node::Tuple(items), _) if items.len() == assignment.targets.len() => {
                kinds::kind(&items[place], &|name| self.kind(name))
            }
            (_, Kind::Group(_)) if place > 0 => Kind::Map,
            (_, Kind::Free(_)) if place > 0 => Kind::Element,
            (_, Kind::Group(_) | Kind::Free(_) | Kind::Plain) => whole.clone(),
            (Node::Call(call), Kind::List) if vocabulary::spelled_as_in_gap(call.name).starts_with("Gen") => {
                Kind::Element
            }
            _ => whole.item(),
        }
    }

    /// A change in place. It is worked out for the name that it is made through, and the names that share the list
    /// become unknown.
    fn change(&mut self, source: &Source, assignment: &Assignment, definition: Definition, lenders: &[Cell]) {
        let (name, is_within) = (assignment.targets[0], assignment.effect == Effect::ChangesWithin);
        let cell = self.get(name).and_then(|old| old.cell);
        self.spoil_sharers(name, is_within, source);
        self.define(name, Definition { cell, ..definition });
        let Some(cell) = cell else { return };
        let new = assignment.value.parts().get(1).copied().unwrap_or(&assignment.value);
        let mut own = Vec::new();
        new.variables(&mut own);
        let is_multiplied = matches!(&assignment.value.node, Node::Chain(_, rest) if rest[0].0 == Operator::Multiply);
        let is_tangled =
            is_within && self.sharing.origin(cell) != Origin::Tree && source.dialect.system != System::Magma;
        let others: Vec<Cell> = lenders.iter().copied().filter(|&lender| lender != cell).collect();
        self.sharing.borrow(
            cell,
            &others,
            if own.contains(&name) || is_multiplied { Origin::New } else { origin(new) },
        );
        if is_tangled {
            self.spoil(name, source, "may hold one list in several places, and this statement changes it");
        }
    }
}

fn origin(value: &Expr) -> Origin {
    let repeats = |part: &Expr| match &part.node {
        Node::Chain(_, rest) => {
            rest.iter().any(|(operator, _)| *operator == Operator::Multiply)
                && part.parts().iter().any(|operand| matches!(operand.node, Node::Number(_) | Node::Name(_)))
                && part.parts().iter().any(|operand| matches!(operand.node, Node::List(_) | Node::Numbers(_)))
        }
        node => matches!(node, Node::Each { .. }),
    };
    match &value.node {
        Node::Chain(inner, rest) if rest.is_empty() => origin(inner),
        Node::Name(_) | Node::Index(..) | Node::Field(..) | Node::Apply(..) => Origin::Borrowed,
        Node::Call(call) if vocabulary::gives(call.name) != Some(Gives::List) => Origin::Borrowed,
        _ if value.any(&repeats) => Origin::New,
        _ => Origin::Tree,
    }
}
