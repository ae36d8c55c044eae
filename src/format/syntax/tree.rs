//! What the parser makes of a statement.

use std::ops::Range;

use super::dialect::System;
use super::symbols::Symbol;
use crate::format::cursor::Cursor;
use crate::format::presentation::Relation;

/// A statement. An expression by itself has no targets, and a change in place is an assignment of the changed value.
pub(in crate::format) struct Assignment<'a> {
    pub targets: Vec<&'a str>,
    /// The names given to the value's generators, as in `F<a,b> :=`.
    pub letters: Vec<&'a str>,
    pub value: Expr<'a>,
    pub effect: Effect,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::format) enum Effect {
    Binds,
    /// The list itself changes, and so for every name that shares it.
    Changes,
    /// A list inside the list changes.
    ChangesWithin,
    /// `AssignGeneratorVariables`.
    BindsLetters,
}

pub(in crate::format) struct Expr<'a> {
    /// In the statement's text.
    pub span: Range<usize>,
    pub node: Node<'a>,
}

pub(in crate::format) enum Node<'a> {
    /// Digits, perhaps with a decimal point.
    Number(&'a str),
    /// A list of nothing but whole numbers, which may be long.
    Numbers(Vec<u32>),
    Superscript(i64),
    Text(&'a str),
    Name(&'a str),
    /// Brackets that hold nothing but points, and their text.
    Cycles(Vec<Vec<u32>>, &'a str),
    Tuple(Vec<Expr<'a>>),
    List(Vec<Expr<'a>>),
    /// A list in Mathematica, and a set elsewhere.
    Braces(Vec<Expr<'a>>),
    Record(Vec<(&'a str, Expr<'a>)>),
    /// An item of a list that stands for many.
    Range(Box<Span<'a>>),
    Spread(Box<Expr<'a>>),
    /// `body` for each value of `variable` in `source`.
    Each {
        variable: &'a str,
        body: Box<Expr<'a>>,
        source: Box<Expr<'a>>,
    },
    Call(Call<'a>),
    /// A value with arguments after it, as in Sage's `S([(1,2)])`.
    Apply(Box<Expr<'a>>, Vec<Expr<'a>>),
    Field(Box<Expr<'a>>, &'a str),
    /// `G.1`.
    Generator(Box<Expr<'a>>, i64),
    Index(Box<Expr<'a>>, Vec<Expr<'a>>),
    Prefix(Prefix, Box<Expr<'a>>),
    /// Operators of one precedence, from left to right.
    Chain(Box<Expr<'a>>, Vec<(Operator, Expr<'a>)>),
    /// `is_stacked` if the exponent is a power itself, with no brackets to say so.
    Power {
        base: Box<Expr<'a>>,
        exponent: Box<Expr<'a>>,
        is_stacked: bool,
    },
    /// Words that are all equal.
    Equation(Vec<Expr<'a>>),
    /// A short name, with any arguments after it.
    Symbol(Symbol<'a>, Vec<Expr<'a>>),
    Extraspecial {
        prime: u64,
        rank: u64,
        is_plus: bool,
    },
    Transitive {
        degree: u64,
        number: u64,
    },
    /// Relations as people type them.
    Presentation {
        letters: Vec<String>,
        relations: Vec<Relation>,
        is_polycyclic: bool,
    },
    /// Magma's `name< head | body >`; without a name, `< body >`.
    Angle {
        name: &'a str,
        letters: Vec<&'a str>,
        head: Vec<Expr<'a>>,
        body: Vec<Expr<'a>>,
        options: Options<'a>,
    },
    /// `quo<F | …>` with relations as people type them, which are parsed once the letters of F are known.
    TypedQuotient(Box<Expr<'a>>, Cursor<'a>),
    /// The function that `GapInputPcGroup` prints.
    Collector(Cursor<'a>),
    /// The value of a list or a record after a change.
    Changed {
        old: Box<Expr<'a>>,
        change: Change<'a>,
        new: Box<Expr<'a>>,
    },
}

pub(in crate::format) type Options<'a> = Vec<(&'a str, Expr<'a>)>;

/// `first .. last`.
pub(in crate::format) struct Span<'a> {
    pub first: Expr<'a>,
    /// GAP's and Sage's `[before, first .. last]`, where the two give the step.
    pub before: Option<Expr<'a>>,
    pub last: Expr<'a>,
    /// Magma's `by`.
    pub step: Option<Expr<'a>>,
}

pub(in crate::format) struct Call<'a> {
    pub name: &'a str,
    /// A method's first argument is its object.
    pub arguments: Vec<Expr<'a>>,
    pub options: Options<'a>,
    pub is_method: bool,
    /// In square brackets.
    pub is_mathematica: bool,
    /// Set by a prefix such as `libgap.`.
    pub system: Option<System>,
}

pub(in crate::format) enum Change<'a> {
    Item(Vec<Expr<'a>>),
    Field(&'a str),
    Push,
    Extend,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::format) enum Prefix {
    Minus,
    Inverse,
    /// Magma's `#`.
    Count,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::format) enum Operator {
    Direct,
    Wreath,
    Semidirect,
    /// A central product, or composition.
    Circle,
    /// SymPy's `^`, which binds less tightly than a product.
    Conjugate,
    Add,
    Subtract,
    Concatenate,
    Multiply,
    Divide,
    Quotient,
    Modulo,
    /// Magma's `parent ! value`.
    Coerce,
}

impl<'a> Expr<'a> {
    /// The expressions directly inside this one.
    pub(in crate::format) fn parts(&self) -> Vec<&Self> {
        fn values<'e, 'a>(options: &'e Options<'a>) -> impl Iterator<Item = &'e Expr<'a>> {
            options.iter().map(|(_, value)| value)
        }
        match &self.node {
            Node::Tuple(items)
            | Node::List(items)
            | Node::Braces(items)
            | Node::Equation(items)
            | Node::Symbol(_, items) => items.iter().collect(),
            Node::Record(fields) => values(fields).collect(),
            Node::Range(range) => {
                [&range.first, &range.last].into_iter().chain(&range.before).chain(&range.step).collect()
            }
            Node::TypedQuotient(inner, _)
            | Node::Spread(inner)
            | Node::Field(inner, _)
            | Node::Generator(inner, _)
            | Node::Prefix(_, inner) => {
                vec![inner]
            }
            Node::Each { body, source, .. } => vec![source, body],
            Node::Call(call) => call.arguments.iter().chain(values(&call.options)).collect(),
            Node::Apply(first, rest) | Node::Index(first, rest) => std::iter::once(&**first).chain(rest).collect(),
            Node::Chain(first, rest) => std::iter::once(&**first).chain(rest.iter().map(|(_, next)| next)).collect(),
            Node::Power { base, exponent, .. } => vec![base, exponent],
            Node::Angle { head, body, options, .. } => head.iter().chain(body).chain(values(options)).collect(),
            Node::Changed { old, change: Change::Item(indices), new } => {
                [&**old, new].into_iter().chain(indices).collect()
            }
            Node::Changed { old, new, .. } => vec![old, new],
            _ => Vec::new(),
        }
    }

    /// Whether this expression or any inside it passes `test`.
    pub(in crate::format) fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().into_iter().any(|part| part.any(test))
    }

    /// Adds the variables that the expression reads, and leaves out those that it binds itself.
    pub(in crate::format) fn variables(&self, found: &mut Vec<&'a str>) {
        let (outer, bound): (usize, &[&str]) = match &self.node {
            Node::Name(name) => return found.push(name),
            Node::Each { variable, .. } => (1, std::slice::from_ref(variable)),
            Node::Angle { letters, .. } => (0, letters),
            _ => (usize::MAX, &[]),
        };
        for (number, part) in self.parts().into_iter().enumerate() {
            let start = found.len();
            part.variables(found);
            if number >= outer {
                let inner = found.split_off(start);
                found.extend(inner.into_iter().filter(|name| !bound.contains(name)));
            }
        }
    }

    pub(in crate::format) fn name(&self) -> Option<&'a str> {
        if let Node::Name(name) = self.node { Some(name) } else { None }
    }
}
