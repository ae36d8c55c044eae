//! Literals, names, calls and what stands in brackets.

use super::dialect::System;
use super::parser::Parser;
use super::symbols;
use super::tree::{Call, Expr, Node};
use super::words::string_length;
use crate::format::cursor::{Cursor, is_name_part};
use crate::format::error::Parsed;
use crate::format::limits;

/// Prefixes that only say where a function lives, and the system that gives it its meaning if that is another.
const MODULES: [(&str, Option<System>); 12] = [
    ("libgap.", Some(System::Gap)),
    ("gap.", Some(System::Gap)),
    ("GAP.Globals.", Some(System::Gap)),
    ("GAP.", Some(System::Gap)),
    ("sympy.combinatorics.named_groups.", None),
    ("sympy.combinatorics.", None),
    ("sympy.", None),
    ("sage.all.", None),
    ("groups.permutation.", None),
    ("groups.matrix.", None),
    ("Oscar.", None),
    ("np.", None),
];

/// The largest number that may be a cycle of one-digit points with no commas.
const COMPACT_CYCLE: i64 = 999_999_999;

impl<'a> Parser<'a, '_> {
    pub(super) fn atom(&mut self) -> Parsed<Expr<'a>> {
        let start = self.cursor.offset();
        let node = if self.cursor.sees_digit() {
            self.numeral()?
        } else if self.cursor.sees_cycle() {
            self.cycles()?
        } else if self.cursor.eat("(") {
            let mut items = self.items(")")?;
            let has_comma = self.cursor.slice(&(start..self.cursor.position() - 1)).trim_end().ends_with(',');
            // Brackets around a power are kept, so that it is not taken for a stacked one.
            if items.len() == 1 && !has_comma {
                Node::Chain(Box::new(items.remove(0)), Vec::new())
            } else {
                Node::Tuple(items)
            }
        } else if self.cursor.eat_any(&["[", "\\["]) {
            match self.julia_matrix()? {
                Some(rows) => rows,
                None => match self.numbers() {
                    Some(numbers) => Node::Numbers(numbers),
                    None => Node::List(self.magma_universe().and_then(|()| self.items("]"))?),
                },
            }
        } else if self.cursor.eat("{") {
            self.braces()?
        } else if let Some(length) = string_length("", self.cursor.rest()) {
            let string = self.cursor.take(length);
            let inside = string[1..].strip_suffix(&string[..1]);
            Node::Text(inside.ok_or_else(|| self.cursor.expected(&format!("`{}`", &string[..1])))?)
        } else if self.cursor.eat("<") {
            self.angle("")?
        } else if self.system == System::Oscar && self.cursor.eat(":") {
            Node::Text(self.cursor.name().ok_or_else(|| self.cursor.expected("a name"))?)
        } else {
            self.named()?
        };
        self.node(start, node)
    }

    fn numeral(&mut self) -> Parsed<Node<'a>> {
        if let Some((prime, rank, is_plus)) = symbols::split_extraspecial(&mut self.cursor) {
            return Ok(Node::Extraspecial { prime, rank, is_plus });
        }
        if let Some((degree, number)) = symbols::split_transitive(&mut self.cursor) {
            return Ok(Node::Transitive { degree, number });
        }
        let digits = |text: &str| text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len());
        let rest = self.cursor.rest();
        let whole = digits(rest);
        let fraction = rest[whole..].strip_prefix('.').map_or(0, digits);
        limits::check("the number of digits", whole + fraction, limits::INTEGER_DIGITS)?;
        Ok(Node::Number(self.cursor.take(whole + fraction + usize::from(fraction > 0))))
    }

    /// Cycles side by side, with commas or spaces between their points.
    fn cycles(&mut self) -> Parsed<Node<'a>> {
        let (start, mut cycles) = (self.cursor.offset(), Vec::new());
        while self.cursor.sees_cycle() {
            self.cursor.take(1);
            let mut cycle = Vec::new();
            while !self.cursor.eat(")") {
                let (place, point) = (self.cursor.offset(), self.cursor.number()?);
                let most =
                    if cycle.is_empty() && self.cursor.sees(")") { COMPACT_CYCLE } else { limits::DEGREE as i64 };
                limits::check("a point", point, most).map_err(|fault| fault.at(place))?;
                cycle.push(point as u32);
                self.cursor.eat(",");
            }
            cycles.push(cycle);
        }
        Ok(Node::Cycles(cycles, self.cursor.slice(&(start..self.cursor.position()))))
    }

    /// The rest of a list that holds nothing but small numbers.
    fn numbers(&mut self) -> Option<Vec<u32>> {
        let rest = self.cursor.rest();
        let end = rest
            .find(|c: char| !c.is_ascii_digit() && c != ',' && !c.is_whitespace())
            .filter(|&end| rest[end..].starts_with(']'))?;
        let numbers = rest[..end].split(',').map(|number| number.trim().parse().ok()).collect::<Option<_>>()?;
        self.cursor.take(end + 1);
        Some(numbers)
    }

    /// Refuses `[ G | … ]`, whose items would have to be coerced.
    fn magma_universe(&self) -> Parsed<()> {
        let mut ahead = self.cursor;
        if ahead.name().is_some() && ahead.sees("|") {
            return Err(self.cursor.fault("a sequence with its universe is not read; write each item with `!`"));
        }
        Ok(())
    }

    /// A set, one of Mathematica's lists, or a dictionary with strings for keys.
    fn braces(&mut self) -> Parsed<Node<'a>> {
        let key = |cursor: &Cursor<'a>| {
            let mut ahead = *cursor;
            let quoted = ahead.take(string_length("", ahead.rest())?);
            Some((quoted.get(1..quoted.len() - 1)?, ahead)).filter(|(_, ahead)| ahead.sees(":"))
        };
        if key(&self.cursor).is_none() {
            return self.items("}").map(Node::Braces);
        }
        let mut fields = Vec::new();
        while let Some((name, after)) = key(&self.cursor) {
            self.cursor = after;
            self.cursor.expect(":")?;
            fields.push((name, self.expression()?));
            self.cursor.eat(",");
        }
        self.cursor.expect("}").map(|()| Node::Record(fields))
    }

    /// Julia's `[1 1; 0 1]`, from after its bracket.
    pub(super) fn julia_matrix(&mut self) -> Parsed<Option<Node<'a>>> {
        let (start, rest) = (self.cursor.offset(), self.cursor.rest());
        let inside =
            rest.find([']', '[', ',']).filter(|&end| self.system == System::Oscar && rest[end..].starts_with(']'));
        let Some(inside) = inside.map(|end| &rest[..end]).filter(|inside| inside.trim_end().contains([';', '\n']))
        else {
            return Ok(None);
        };
        let (outer, mut rows) = (self.cursor, Vec::new());
        for row in inside.split([';', '\n']).filter(|row| !row.trim().is_empty()) {
            let mut entries = Vec::new();
            for entry in row.split_whitespace() {
                self.cursor = outer.narrowed(entry);
                entries.push(self.expression()?);
                self.cursor.expect_end()?;
            }
            rows.push(self.node(start, Node::List(entries))?);
        }
        self.cursor = outer;
        self.cursor.take(inside.len() + 1);
        Ok(Some(Node::List(rows)))
    }

    fn named(&mut self) -> Parsed<Node<'a>> {
        let is_macro = self.cursor.eat("@");
        let is_free = |module: &str| module.split('.').next().is_some_and(|first| !self.is_variable(first));
        let module = MODULES.iter().find(|(module, _)| self.cursor.sees(module) && is_free(module));
        let system = module.and_then(|&(module, system)| self.cursor.eat(module).then_some(system)?);
        let start = self.cursor;
        let name = if self.cursor.eat("$") { Some("$") } else { self.cursor.name() };
        let mut name = name.ok_or_else(|| start.expected("a group or a value"))?;
        if module.is_none() && !is_macro && self.is_variable(name) {
            return Ok(Node::Name(name));
        }
        if name == "function" {
            return self.collector();
        }
        let mut ahead = start;
        if let Some(symbol) = symbols::split(&mut ahead) {
            self.cursor = ahead;
            let arguments = if self.cursor.eat("(") { self.items(")")? } else { Vec::new() };
            return Ok(Node::Symbol(symbol, arguments));
        }
        if self.cursor.adjacent().starts_with("!(") && self.system == System::Oscar {
            self.cursor.take(1);
            name = self.cursor.slice(&(start.offset()..self.cursor.position()));
        }
        if self.cursor.eat("<") {
            return self.angle(name);
        }
        let is_mathematica = self.cursor.sees("[") && !self.system.is_python_or_julia();
        let (arguments, options) = if is_macro && name == "perm" {
            (vec![self.expression()?], Vec::new())
        } else if let Some(kind) = self.coxeter_type().filter(|_| matches!(name, "W" | "CoxeterGroup" | "WeylGroup")) {
            let start = self.cursor.offset();
            self.cursor.take(kind.len() + 2);
            (vec![self.node(start, Node::Text(kind))?], Vec::new())
        } else if name == "List" && self.cursor.eat("(") {
            return self.mapped_list();
        } else if self.cursor.eat("(") || is_mathematica && self.cursor.eat("[") {
            self.arguments(if is_mathematica { "]" } else { ")" })?
        } else {
            return Ok(Node::Name(name));
        };
        if matches!(name, "rec" | "dict") && arguments.is_empty() {
            return Ok(Node::Record(options));
        }
        let system = if matches!(name, "gap" | "libgap") { Some(System::Gap) } else { system };
        Ok(Node::Call(Call { name, arguments, options, is_method: false, is_mathematica, system }))
    }

    /// The `D4` of `W(D4)`, which is not a dihedral group there.
    fn coxeter_type(&self) -> Option<&'a str> {
        let inside = self.cursor.rest().strip_prefix('(')?;
        let end = inside.find(|c| !is_name_part(c))?;
        let end = if inside.starts_with("I2(") { inside.find(')')? + 1 } else { end };
        Some(&inside[..end]).filter(|kind| {
            kind.starts_with(char::is_uppercase) && inside[end..].starts_with(')') && !self.is_variable(kind)
        })
    }

    /// GAP's `List(source)`, `List(source, x -> body)` and `List(source, Function)`.
    fn mapped_list(&mut self) -> Parsed<Node<'a>> {
        const ITEM: &str = " ";
        let source = Box::new(self.expression()?);
        let start = self.cursor.offset();
        let name = self.cursor.eat(",").then(|| self.cursor.name().ok_or_else(|| self.cursor.expected("a function")));
        let (variable, body) = match name.transpose()? {
            None => (ITEM, self.node(start, Node::Name(ITEM))?),
            Some(variable) if self.cursor.eat("->") => {
                self.bound.push(variable);
                let body = self.expression()?;
                self.bound.pop();
                (variable, body)
            }
            Some(function) => {
                let (function, item) = (self.node(start, Node::Name(function))?, self.node(start, Node::Name(ITEM))?);
                (ITEM, self.node(start, Node::Apply(Box::new(function), vec![item]))?)
            }
        };
        self.cursor.expect(")").map(|()| Node::Each { variable, body: Box::new(body), source })
    }

    fn collector(&mut self) -> Parsed<Node<'a>> {
        let start = self.cursor;
        self.cursor.take(start.rest().len());
        Ok(Node::Collector(start))
    }
}
