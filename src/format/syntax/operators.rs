//! Operators, from the loosest to the tightest.

use super::dialect::System;
use super::parser::Parser;
use super::tree::{Call, Expr, Node, Operator, Prefix, Span};
use crate::format::cursor::is_name_part;
use crate::format::error::Parsed;

type Level<'a, 'd> = fn(&mut Parser<'a, 'd>) -> Parsed<Expr<'a>>;

impl<'a, 'd> Parser<'a, 'd> {
    pub(super) fn expression(&mut self) -> Parsed<Expr<'a>> {
        self.cursor.enter()?;
        let expression = self.chain(Self::extension, |parser, _| {
            parser.cursor.eat_any(&["x", "×", "⊕", "X"]).then_some(Operator::Direct)
        })?;
        self.cursor.leave();
        if self.system != System::Oscar || !self.cursor.eat(":") {
            return Ok(expression);
        }
        // Julia's `first:last`.
        let (start, last) = (expression.span.start, self.extension()?);
        let range =
            self.node(start, Node::Range(Box::new(Span { first: expression, before: None, last, step: None })))?;
        self.node(start, Node::List(vec![range]))
    }

    fn chain(
        &mut self,
        operand: Level<'a, 'd>,
        operator: fn(&mut Self, &Expr<'a>) -> Option<Operator>,
    ) -> Parsed<Expr<'a>> {
        let start = self.cursor.offset();
        let (first, mut rest) = (operand(self)?, Vec::new());
        while !self.cursor.sees_end_of_item()
            && let Some(operator) = operator(self, &first)
        {
            rest.push((operator, operand(self)?));
        }
        if rest.is_empty() { Ok(first) } else { self.node(start, Node::Chain(Box::new(first), rest)) }
    }

    fn extension(&mut self) -> Parsed<Expr<'a>> {
        self.chain(Self::conjugation, |parser, _| {
            let mut ahead = parser.cursor;
            let is_colon = parser.system != System::Oscar && ahead.eat(":") && !ahead.sees("=") && {
                // Options and comprehensions start with a colon too.
                ahead.name().is_none() || !ahead.sees(":=") && !ahead.eat_word("in")
            };
            if parser.cursor.eat_any(&["wr", "≀"]) {
                Some(Operator::Wreath)
            } else if parser.cursor.eat("⋊") || is_colon && parser.cursor.eat(":") {
                Some(Operator::Semidirect)
            } else {
                parser.cursor.eat_any(&["∘", "○", "◦"]).then_some(Operator::Circle)
            }
        })
    }

    fn conjugation(&mut self) -> Parsed<Expr<'a>> {
        self.chain(Self::sum, |parser, _| {
            (parser.system == System::SymPy && parser.cursor.eat("^")).then_some(Operator::Conjugate)
        })
    }

    fn sum(&mut self) -> Parsed<Expr<'a>> {
        self.chain(Self::product, |parser, _| match () {
            () if parser.cursor.eat("+") => Some(Operator::Add),
            () if !parser.cursor.sees("->") && parser.cursor.eat("-") => Some(Operator::Subtract),
            () => parser.cursor.eat_word("cat").then_some(Operator::Concatenate),
        })
    }

    fn product(&mut self) -> Parsed<Expr<'a>> {
        self.chain(Self::prefixed, |parser, _| match () {
            () if parser.cursor.eat("*") => Some(Operator::Multiply),
            () if parser.cursor.eat("//") => {
                Some(if parser.system == System::Oscar { Operator::Divide } else { Operator::Quotient })
            }
            () if parser.cursor.eat("/") => Some(Operator::Divide),
            () if parser.cursor.eat_word("div") => Some(Operator::Quotient),
            () => (parser.cursor.eat_word("mod") || parser.system.is_python() && parser.cursor.eat("%"))
                .then_some(Operator::Modulo),
        })
    }

    fn prefixed(&mut self) -> Parsed<Expr<'a>> {
        let start = self.cursor.offset();
        self.cursor.eat("+");
        let signs = [("-", Prefix::Minus), ("~", Prefix::Inverse), ("#", Prefix::Count)];
        let Some((_, prefix)) = signs.into_iter().find(|(sign, _)| self.cursor.eat(sign)) else { return self.power() };
        // Magma's `#` binds more tightly than a power.
        let inner = self.nested(if prefix == Prefix::Count { Self::coercion } else { Self::prefixed })?;
        self.node(start, Node::Prefix(prefix, Box::new(inner)))
    }

    fn nested(&mut self, level: Level<'a, 'd>) -> Parsed<Expr<'a>> {
        self.cursor.enter()?;
        let inner = level(self)?;
        self.cursor.leave();
        Ok(inner)
    }

    fn power(&mut self) -> Parsed<Expr<'a>> {
        let start = self.cursor.offset();
        let base = self.coercion()?;
        let exponent_start = self.cursor.offset();
        let (exponent, is_stacked) = if let Some(exponent) = self.cursor.superscript()? {
            (self.node(exponent_start, Node::Superscript(exponent))?, false)
        } else if self.cursor.eat("**") || self.system != System::SymPy && self.cursor.eat("^") {
            let exponent = self.nested(Self::prefixed)?;
            let unsigned = if let Node::Prefix(_, inner) = &exponent.node { inner } else { &exponent };
            let is_stacked = matches!(unsigned.node, Node::Power { .. });
            (exponent, is_stacked)
        } else {
            return Ok(base);
        };
        self.node(start, Node::Power { base: Box::new(base), exponent: Box::new(exponent), is_stacked })
    }

    fn coercion(&mut self) -> Parsed<Expr<'a>> {
        let start = self.cursor.offset();
        let parent = self.postfixed()?;
        if self.cursor.sees("!=") || !self.cursor.eat("!") {
            return Ok(parent);
        }
        let value = self.nested(if self.cursor.sees("-") { Self::prefixed } else { Self::coercion })?;
        self.node(start, Node::Chain(Box::new(parent), vec![(Operator::Coerce, value)]))
    }

    /// `F.1`, `F.gens()`, `list[2]` and `S((1,2))`.
    pub(super) fn postfixed(&mut self) -> Parsed<Expr<'a>> {
        let (start, outer) = (self.cursor.offset(), self.cursor);
        let mut value = self.atom()?;
        loop {
            let next = self.cursor.adjacent();
            let node = if next.strip_prefix(['.', '`']).is_some_and(|rest| rest.starts_with(is_name_part)) {
                self.cursor.take(1);
                self.member(value)?
            } else if next.starts_with('[') {
                self.cursor.take(1);
                match self.julia_matrix()? {
                    Some(rows) => Node::Apply(Box::new(value), vec![self.node(start, rows)?]),
                    None => Node::Index(Box::new(value), self.items("]")?),
                }
            } else if next.starts_with('(') {
                self.cursor.take(1);
                Node::Apply(Box::new(value), self.items(")")?)
            } else {
                self.cursor.return_to_depth_of(&outer);
                return Ok(value);
            };
            // Each makes the tree deeper, and SymPy writes one for every cycle, so those share a node.
            value = match node {
                Node::Apply(inner, points) if is_cycle(&points) && is_permutation_call(&inner) => {
                    let cycle = self.node(start, Node::List(points))?;
                    self.with_cycle(start, *inner, cycle)?
                }
                node => {
                    self.cursor.enter()?;
                    self.node(start, node)?
                }
            };
        }
    }

    /// `Permutation(0, 1)(2, 3)` is a product of cycles.
    fn with_cycle(&mut self, start: usize, first: Expr<'a>, points: Expr<'a>) -> Parsed<Expr<'a>> {
        let cycle = Call {
            name: "CycleFromList",
            arguments: vec![points],
            options: Vec::new(),
            is_method: false,
            is_mathematica: false,
            system: None,
        };
        let factor = (Operator::Multiply, self.node(start, Node::Call(cycle))?);
        match first.node {
            Node::Chain(head, mut rest) => {
                rest.push(factor);
                self.node(start, Node::Chain(head, rest))
            }
            _ => self.node(start, Node::Chain(Box::new(first), vec![factor])),
        }
    }

    fn member(&mut self, value: Expr<'a>) -> Parsed<Node<'a>> {
        let Some(name) = self.cursor.name() else { return Ok(Node::Generator(Box::new(value), self.cursor.number()?)) };
        if !self.cursor.adjacent().starts_with('(') {
            return Ok(Node::Field(Box::new(value), name));
        }
        self.cursor.take(1);
        let (mut arguments, options) = self.arguments(")")?;
        arguments.insert(0, value);
        // Only GAP's objects have methods with capitals.
        let system = name.starts_with(char::is_uppercase).then_some(System::Gap);
        Ok(Node::Call(Call { name, arguments, options, is_method: true, is_mathematica: false, system }))
    }
}

/// With one point, SymPy's call gives that point's image.
fn is_cycle(points: &[Expr]) -> bool {
    points.len() > 1
}

fn is_permutation_call(expression: &Expr) -> bool {
    match &expression.node {
        Node::Call(call) => matches!(call.name, "Permutation" | "Cycle"),
        Node::Chain(first, _) => is_permutation_call(first),
        _ => false,
    }
}
