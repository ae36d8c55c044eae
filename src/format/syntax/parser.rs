//! The parser's state, and lists of expressions.

use super::dialect::System;
use super::tree::{Expr, Node, Options, Span};
use crate::format::cursor::Cursor;
use crate::format::error::Parsed;
use crate::format::limits;

pub(in crate::format) struct Parser<'a, 'd> {
    pub(super) cursor: Cursor<'a>,
    pub(super) system: System,
    /// A variable hides a function or a short name that is spelled the same.
    is_variable: &'d dyn Fn(&str) -> bool,
    /// The variables of the comprehensions and presentations that are open.
    pub(super) bound: Vec<&'a str>,
    nodes: usize,
}

impl<'a, 'd> Parser<'a, 'd> {
    pub(in crate::format) fn new(text: &'a str, system: System, is_variable: &'d dyn Fn(&str) -> bool) -> Self {
        Self { cursor: Cursor::new(text), system, is_variable, bound: Vec::new(), nodes: 0 }
    }

    pub(super) fn is_variable(&self, name: &str) -> bool {
        self.bound.contains(&name) || (self.is_variable)(name)
    }

    /// The expression that runs from `start` to here.
    pub(super) fn node(&mut self, start: usize, node: Node<'a>) -> Parsed<Expr<'a>> {
        self.nodes += 1;
        limits::check("the number of terms in a statement", self.nodes, limits::TERMS)?;
        Ok(Expr { span: start..self.cursor.position().max(start), node })
    }

    /// Expressions with commas between them, up to and including `close`.
    pub(super) fn items(&mut self, close: &str) -> Parsed<Vec<Expr<'a>>> {
        let start = self.cursor;
        match self.arguments(close)? {
            (items, options) if options.is_empty() => Ok(items),
            _ => Err(start.fault("an option is not read here")),
        }
    }

    /// As [`Self::items`], with Python's `key=value` and GAP's and Magma's `: Key := value` set apart.
    pub(super) fn arguments(&mut self, close: &str) -> Parsed<(Vec<Expr<'a>>, Options<'a>)> {
        let (mut items, mut options) = (Vec::new(), Vec::new());
        while !self.cursor.eat(close) {
            match self.option_name(close) {
                Some(name) => options.push((name, self.expression()?)),
                None => {
                    let item = self.item(close, &mut items)?;
                    items.push(item);
                }
            }
            let starts_options = close != "]" && close != "}" && self.cursor.eat_any(&[":", ";"]);
            if !starts_options && !self.cursor.eat(",") && !self.cursor.sees(close) {
                return Err(self.cursor.expected(&format!("`,` or `{close}`")));
            }
            if starts_options && { self.cursor }.name().is_none() {
                return Err(self.cursor.expected("the name of an option"));
            }
            if starts_options && self.sees_option(close).is_none() {
                return Err(self.cursor.expected("an option with its value"));
            }
        }
        Ok((items, options))
    }

    fn sees_option(&self, close: &str) -> Option<(&'a str, Cursor<'a>)> {
        let mut ahead = self.cursor;
        let name = ahead.name()?;
        let is_keyword = close == ")" && self.system != System::Magma && !ahead.sees("==") && ahead.sees("=");
        (ahead.eat(":=") || is_keyword && ahead.eat("=")).then_some((name, ahead))
    }

    fn option_name(&mut self, close: &str) -> Option<&'a str> {
        let name;
        (name, self.cursor) = self.sees_option(close)?;
        Some(name)
    }

    /// An expression, an equation, a range or a comprehension. A range takes the item before it out of `earlier`.
    fn item(&mut self, close: &str, earlier: &mut Vec<Expr<'a>>) -> Parsed<Expr<'a>> {
        let start = self.cursor.offset();
        if self.cursor.eat("*") {
            let inner = self.expression()?;
            return self.node(start, Node::Spread(Box::new(inner)));
        }
        let first = self.expression()?;
        let node = if self.cursor.eat("...") {
            Node::Spread(Box::new(first))
        } else if self.cursor.eat("..") {
            let last = self.expression()?;
            let step = self.cursor.eat_word("by").then(|| self.expression()).transpose()?;
            let before = earlier.pop();
            if !earlier.is_empty() || before.is_some() && step.is_some() || !self.cursor.sees(close) {
                return Err(self.cursor.fault("a range is read only as a whole list, as in [1,3..9]"));
            }
            Node::Range(Box::new(Span { first, before, last, step }))
        } else if self.cursor.sees("=") && !self.cursor.sees("==") {
            let mut sides = vec![first];
            while self.cursor.eat("=") {
                sides.push(self.expression()?);
            }
            Node::Equation(sides)
        } else if earlier.is_empty()
            && (self.cursor.eat_word("for") || close != ")" && close != ">" && self.cursor.eat(":"))
        {
            let each = self.comprehension(first)?;
            if !self.cursor.sees(close) {
                return Err(self.cursor.expected(&format!("`{close}`, since conditions are not read")));
            }
            let each = self.node(start, each)?;
            // In round brackets it is one argument.
            return if close == ")" { Ok(each) } else { self.node(start, Node::Spread(Box::new(each))) };
        } else {
            return Ok(first);
        };
        self.node(start, node)
    }

    /// From after `for` or `:`.
    fn comprehension(&mut self, body: Expr<'a>) -> Parsed<Node<'a>> {
        let variable = self.cursor.name().ok_or_else(|| self.cursor.expected("a variable"))?;
        if body.any(&|part| matches!(&part.node, Node::Symbol(..)) && self.cursor.slice(&part.span) == variable) {
            return Err(self.cursor.fault(format!("`{variable}` is also the name of a group")));
        }
        if !self.cursor.eat_word("in") {
            return Err(self.cursor.expected("`in`"));
        }
        Ok(Node::Each { variable, body: Box::new(body), source: Box::new(self.expression()?) })
    }
}
