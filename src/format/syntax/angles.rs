//! What stands in angle brackets: presentations, and Magma's constructors.

use super::parser::Parser;
use super::tree::{Expr, Node, Operator, Prefix};
use crate::format::error::{Parsed, refuse};
use crate::format::presentation::Alphabet;
use crate::format::text::excerpt;

impl<'a> Parser<'a, '_> {
    /// From after `name<` to the closing `>`.
    pub(super) fn angle(&mut self, name: &'a str) -> Parsed<Node<'a>> {
        let mut ahead = self.cursor;
        let letters = ahead.names();
        let are_values =
            !letters.is_empty() && letters.iter().all(|letter| self.is_variable(letter)) && !ahead.sees("|");
        match name {
            "" if self.cursor.sees("(") || self.cursor.sees("[") || are_values => {
                let (body, options) = self.arguments(">")?;
                Ok(Node::Angle { name, letters: Vec::new(), head: Vec::new(), body, options })
            }
            "" | "PolycyclicGroup" => self.typed_presentation(!name.is_empty()),
            "Group" | "FPGroup" => {
                // Magma's own syntax comes first, but people also put typed relations here.
                let (start, outer) = (self.cursor, self.bound.len());
                self.cursor = ahead;
                self.bound.extend(&letters);
                let body = self.cursor.expect("|").and_then(|()| self.arguments(">"));
                let is_typed = |part: &Expr| match &part.node {
                    Node::Name(name) => *name != "$" && !self.is_variable(name),
                    Node::Chain(_, rest) => rest.iter().any(|(operator, _)| *operator == Operator::Direct),
                    Node::Call(call) => !["Id", "Identity"].contains(&call.name),
                    Node::Prefix(Prefix::Minus, inner) => inner.name().is_some_and(|name| letters.contains(&name)),
                    node => matches!(node, Node::Symbol(..) | Node::Apply(..)),
                };
                let body = body.ok().filter(|(body, _)| !body.iter().any(|relation| relation.any(&is_typed)));
                self.bound.truncate(outer);
                match body {
                    Some((body, options)) => Ok(Node::Angle { name, letters, head: Vec::new(), body, options }),
                    None => {
                        self.cursor = start;
                        self.typed_presentation(false)
                    }
                }
            }
            "quo" => self.quotient(),
            "PermutationGroup" | "MatrixGroup" | "sub" | "ncl" => {
                let head = self.items("|")?;
                let (body, options) = self.arguments(">")?;
                Ok(Node::Angle { name, letters: Vec::new(), head, body, options })
            }
            _ => refuse!("{} is not one of the constructors that are read", excerpt(&format!("{name}<…>"))),
        }
    }

    fn quotient(&mut self) -> Parsed<Node<'a>> {
        let mut head = self.items("|")?;
        let start = self.cursor;
        let body = self.arguments(">");
        let mut variables = Vec::new();
        body.iter().flat_map(|(body, _)| body).for_each(|relation| relation.variables(&mut variables));
        let is_typed = body.is_err() || variables.iter().any(|name| *name != "$" && !self.is_variable(name));
        let is_plain = |relations: &&str| !relations.contains([':', '<', '!']);
        match start.rest().split_once('>').map(|(relations, _)| relations).filter(is_plain) {
            Some(relations) if is_typed && head.len() == 1 => {
                self.cursor = start;
                self.cursor.take(relations.len() + 1);
                Ok(Node::TypedQuotient(Box::new(head.remove(0)), start.narrowed(relations)))
            }
            _ => body.map(|(body, options)| Node::Angle { name: "quo", letters: Vec::new(), head, body, options }),
        }
    }

    fn typed_presentation(&mut self, is_polycyclic: bool) -> Parsed<Node<'a>> {
        let summaries = ["pc group", "permutation group", "fp group", "matrix group", "free group", "group "];
        if summaries.iter().any(|kind| self.cursor.sees(kind)) {
            refuse!(
                "this is GAP's summary of a group, with no generators or relations; use Print or CodePcGroup there"
            );
        }
        let letters: Vec<String> = self.cursor.names().into_iter().map(String::from).collect();
        if !self.cursor.eat_any(&["|", ":", ";"]) {
            return Err(self.cursor.expected("`|` and the relations"));
        }
        let relations = Alphabet::new(&letters)?.relations(&mut self.cursor)?;
        self.cursor.expect(">").map(|()| Node::Presentation { letters, relations, is_polycyclic })
    }
}
