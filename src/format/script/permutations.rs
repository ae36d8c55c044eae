//! Permutations, and the groups that they generate.

use std::sync::Arc;

use super::scope::Scope;
use super::value::{Held, Home, Value, spread};
use super::written::Written;
use crate::format::error::{Fault, Parsed, refuse};
use crate::format::limits;
use crate::format::syntax::dialect::System;
use crate::format::syntax::shape::starts_cycle;
use crate::format::syntax::tree::Expr;
use crate::format::text::excerpt;
use crate::group::spelling::Cycles;
use crate::group::{Group, PermGroup, Representation};

impl Scope<'_> {
    /// Brackets of points, and their text.
    pub(super) fn cycles(&mut self, cycles: &[Vec<u32>], text: &str) -> Parsed<Value> {
        let numbers = |points: &[u32]| points.iter().map(|&point| Value::Integer(point.into())).collect();
        match cycles {
            [points] if self.system().is_python_or_julia() && (text.contains(',') || points.is_empty()) => {
                return self.counted(Value::Tuple(numbers(points)));
            }
            _ => {}
        }
        let digits = |cycle: &Vec<u32>| {
            cycle.iter().flat_map(|point| point.to_string().into_bytes()).map(|digit| u32::from(digit - b'0')).collect()
        };
        let mut cycles = std::borrow::Cow::from(cycles);
        if self.takes_compact_cycles && !self.system().is_python() && cycles.iter().all(|cycle| cycle.len() == 1) {
            if cycles.iter().any(|cycle| cycle[0] > 9 && cycle[0].to_string().contains('0'))
                || text.match_indices("(0").any(|(at, _)| !text[at..].starts_with("(0)"))
            {
                refuse!("put commas or spaces between the points of {}", excerpt(text));
            }
            cycles = cycles.iter().map(digits).collect();
        }
        limits::check("a point", cycles.iter().flatten().max().map_or(0, |&point| point as usize), limits::DEGREE)?;
        self.counted(Value::Permutation(Written::from_cycles(&cycles)?))
    }

    /// Round brackets with commas: a tuple in Python and Julia, and elsewhere a cycle or Magma's commutator.
    pub(super) fn tuple(&mut self, items: &[Expr]) -> Parsed<Value> {
        let items = self.evaluate_all(items)?;
        match items.first() {
            _ if self.system().is_python_or_julia() => Ok(Value::Tuple(items)),
            Some(Value::Integer(_)) => {
                let cycle = Written::from_cycles(&[Value::List(items).points()?])?;
                self.counted(Value::Permutation(cycle))
            }
            Some(Value::Word(..)) if self.system() != System::Typed => self.commutator(&items),
            _ if self.system() == System::Magma => self.commutator(&items),
            _ => self.needs_one_system("`(x, y)`").map(|()| Value::Tuple(items)),
        }
    }

    /// Cycles, a string of cycles, a list of cycles, or a list of images.
    pub(super) fn permutation(&mut self, value: &Value) -> Parsed<Written> {
        let written = match value {
            Value::Permutation(written) => return Ok(written.clone()),
            Value::Text(text) if starts_cycle(text) && !text.contains(char::is_alphabetic) => {
                match self.as_in(System::Gap, |scope| scope.run(text)).map_err(Fault::unplaced)? {
                    Value::Permutation(written) => return Ok(written),
                    _ => refuse!("{} is not one permutation", excerpt(text)),
                }
            }
            Value::Tuple(_) if value.list_depth() == 1 && self.system() != System::SymPy => {
                Written::from_cycles(&[value.points()?])?
            }
            Value::List(items) | Value::Tuple(items) if matches!(items.first(), Some(Value::Integer(_))) => {
                Written::from_images(value.points()?)?
            }
            Value::List(items) | Value::Tuple(items) => {
                let cycles = |item: &Value| match item {
                    Value::Permutation(written) => Ok(written.perm.cycles()),
                    _ => Ok(vec![item.points()?]),
                };
                Written::from_cycles(&items.iter().map(cycles).collect::<Parsed<Vec<_>>>()?.concat())?
            }
            _ => return Err(value.is_not("a permutation")),
        };
        self.spend(written.perm.degree()).map(|()| written)
    }

    pub(super) fn permutation_group(&mut self, generators: &[Value]) -> Parsed<Held> {
        let written: Vec<Written> =
            generators.iter().map(|generator| self.permutation(generator)).collect::<Parsed<_>>()?;
        let first = u32::from(!written.iter().any(|written| written.has_zero));
        let degree = written.iter().map(|written| written.perm.degree()).max().unwrap_or(1) - first as usize;
        limits::check("the number of generators times the degree", degree * written.len(), limits::VALUE_WEIGHT)?;
        let perm =
            |written: &Written| written.to_perm(first, degree).expect("the point 0 is fixed where it is dropped");
        let group = PermGroup::new(1, written.iter().map(perm).collect(), self.ctx())?;
        let degree = Some(group.degree());
        let group = Group::new(Representation::Permutation(group), Arc::new(Cycles { first_point: first }));
        let generators = self.as_numbered(&group, written.into_iter().map(Value::Permutation).collect(), true);
        Ok(Held { group, home: Home::Points { first }, generators, degree, chosen_in: None })
    }

    /// The functions that make one permutation; `None` for any other call.
    pub(super) fn permutation_call(&mut self, name: &str, arguments: &[Value]) -> Parsed<Option<Value>> {
        let cycle = |points: &Value| Written::from_cycles(&[points.points()?]);
        let arguments = match arguments {
            [parent, rest @ ..] if parent.is_group() && matches!(name, "Cperm" | "Perm") => rest,
            _ => arguments,
        };
        let written = match (name, arguments) {
            ("Permutation" | "Cycle", [Value::Integer(_), ..] | []) => {
                Written { has_zero: true, ..cycle(&Value::List(arguments.to_vec()))? }
            }
            ("Permutation" | "PermutationGroupElement" | "PermList" | "Cycles" | "Perm", [points]) => {
                self.permutation(points)?
            }
            ("CycleFromList", [points]) => cycle(points)?,
            ("Cperm", _) => {
                let cycles = if arguments.first().is_some_and(|first| first.list_depth() == 2) {
                    spread(arguments)
                } else {
                    arguments
                };
                let mut product = Written::identity();
                for points in cycles {
                    product = product.then(&cycle(points)?);
                    self.spend(product.perm.degree())?;
                }
                product
            }
            _ => return Ok(None),
        };
        Ok(Some(Value::Permutation(written)))
    }
}
