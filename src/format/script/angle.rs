//! Magma's constructors in angle brackets, and `<generators>`.

use std::rc::Rc;

use super::scope::{Scope, unread};
use super::value::{Family, Value};
use crate::format::error::{Parsed, refuse};
use crate::format::limits;
use crate::format::options::InputFormat;
use crate::format::presentation::Alphabet;
use crate::format::syntax::dialect::System;
use crate::format::syntax::tree::{Expr, Node, Options};
use crate::group::construct::linear::Classical;
use crate::math::Ring;

impl Scope<'_> {
    pub(super) fn angle(
        &mut self,
        name: &str,
        letters: &[&str],
        head: &[Expr],
        body: &[Expr],
        options: &Options,
    ) -> Parsed<Value> {
        let value = match name {
            "" => {
                let generators = self.evaluate_all(body)?;
                self.generated(&generators)?.into()
            }
            _ => self.as_in(System::Magma, |scope| scope.constructed(name, letters, head, body))?,
        };
        for (option, order) in options {
            match *option {
                "Order" => {
                    let order = self.evaluate(order)?.natural()?;
                    self.check_order(&value, &order)?;
                }
                "Check" => {}
                _ => return Err(unread(&format!("the option `{option}`"))),
            }
        }
        Ok(value)
    }

    fn constructed(&mut self, name: &str, letters: &[&str], head: &[Expr], body: &[Expr]) -> Parsed<Value> {
        let head = self.evaluate_all(head)?;
        let parent = match (name, &head[..]) {
            ("Group" | "FPGroup", []) => {
                let letters: Rc<[String]> = letters.iter().map(|letter| letter.to_string()).collect();
                Alphabet::new(&letters)?;
                Value::presented(letters, Vec::new())
            }
            ("PermutationGroup", [degree]) => {
                let degree = degree.at_most("the degree", limits::DEGREE)?;
                Value::named(Family::Symmetric { degree, is_alternating: false }, System::Magma, true)
            }
            ("MatrixGroup", [dimension, ring]) => {
                let ring = match ring {
                    Value::Ring(ring) => ring.clone(),
                    Value::Numbers(_) => Ring::Integers,
                    other => return Err(other.is_not("a ring such as GF(q)")),
                };
                let general = Classical::general(dimension.at_most("the dimension", limits::DIMENSION)?, ring);
                Value::named(Family::Classical(general), System::Magma, false)
            }
            ("sub" | "quo" | "ncl", [parent]) => parent.clone(),
            _ => refuse!("{name}<…> has the wrong arguments before its bar"),
        };
        let mut bound = vec![("$", parent.clone())];
        for (number, letter) in letters.iter().enumerate() {
            bound.push((letter, self.generator(&parent, number)?));
        }
        let is_quotient = matches!(name, "Group" | "FPGroup" | "quo");
        let items =
            self.with_bound(bound, |scope| if is_quotient { scope.relations(body) } else { scope.evaluate_all(body) })?;
        match name {
            _ if is_quotient => self.quotient(&parent, &Value::List(items)),
            "ncl" => self.normal_closure(&parent, &items),
            _ => self.subgroup(&parent, &items).map(Value::from),
        }
    }

    /// Magma takes the items of a sequence as relators. People also write `[a,b]` for a commutator, even here.
    fn relations(&mut self, body: &[Expr]) -> Parsed<Vec<Value>> {
        let mut relations = Vec::new();
        for term in body {
            let value = self.evaluate(term)?;
            let may_be_commutator = matches!(&term.node, Node::List(items) if items.len() > 1
                && (body.len() > 1 || items.iter().all(|item| item.name().is_some())));
            match (value, self.session.options.format) {
                (Value::List(items), InputFormat::Gap) if may_be_commutator => relations.push(self.commutator(&items)?),
                (_, format) if may_be_commutator && format != InputFormat::Magma => {
                    let cause = "this may be a sequence of relators (`--format magma`) or a commutator (`--format gap`), \
                                 which Magma writes in round brackets";
                    return Err(crate::format::error::Fault::new(cause).at(term.span.start));
                }
                (Value::List(items), _) if items.iter().all(|item| item.integer().is_err()) => relations.extend(items),
                (value, _) => relations.push(value),
            }
        }
        Ok(relations)
    }
}
