//! Groups and subgroups from their generators.

use std::rc::Rc;

use super::elements::{element_in, some_generators};
use super::scope::{Scope, unread};
use super::spelling::Style;
use super::value::{Family, Held, Home, Value};
use crate::format::error::{Fault, Parsed, refuse};
use crate::format::syntax::dialect::System;
use crate::group::Element;
use crate::group::construct::linear::Space;
use crate::math::Ring;
use crate::structure;

impl Scope<'_> {
    /// GAP's `Group(…)`: generators one by one or in a list, which the identity may follow.
    pub(super) fn generated(&mut self, arguments: &[Value]) -> Parsed<Held> {
        let is_cycle = |value: &Value| matches!(value, Value::Tuple(_)) && value.list_depth() == 1;
        let is_list = |list: &Value| match list {
            Value::List(items) | Value::Tuple(items) => {
                !is_cycle(list) && (list.list_depth() != 2 || items.iter().all(is_cycle))
            }
            _ => false,
        };
        let generators = match arguments {
            [Value::Generators(held)] => return Ok(Held { generators: None, ..(**held).clone() }),
            [list] if is_list(list) => list.list()?,
            [list @ Value::List(items), one] if items.is_empty() || list.list_depth() == one.list_depth() + 1 => items,
            _ => arguments,
        };
        match generators.first() {
            Some(Value::List(_) | Value::Matrix(_)) => {
                self.matrix_group(generators, &Ring::Integers, None, Style::default())
            }
            Some(Value::Element(whole, _)) => {
                let parent = Held { home: Home::Within(Rc::clone(whole)), ..Held::apart(whole.group.clone()) };
                self.subgroup(&parent.into(), generators)
            }
            Some(Value::Word(group, _)) if !group.relators.is_empty() => {
                self.subgroup(&Value::Presented(Rc::clone(group)), generators)
            }
            Some(Value::Unknown(..) | Value::Word(..)) => refuse!(
                "these generators are only names, with no relations; in GAP, print a polycyclic group with \
                 CodePcGroup or GapInputPcGroup, and a presented one with RelatorsOfFpGroup"
            ),
            _ => match generators
                .iter()
                .find(|generator| !matches!(generator, Value::Permutation(_)) && !is_cycle(generator))
            {
                Some(other) => Err(other.is_not("a permutation or a matrix")),
                None => self.permutation_group(generators),
            },
        }
    }

    /// `Subgroup(parent, generators)` or `sub<parent | generators>`, where a subgroup stands for its generators.
    pub(super) fn subgroup(&mut self, parent: &Value, given: &[Value]) -> Parsed<Held> {
        let dimension = match (parent.family(), parent) {
            (Some(Family::Classical(classical)), _) if classical.space == Space::Vectors => Some(classical.dimension),
            (_, Value::Held(held)) => match &held.home {
                Home::Matrices(action) => Some(action.dimension),
                Home::ExactMatrices(action) => Some(action.dimension()),
                _ => None,
            },
            _ => None,
        };
        let (generators, are_numbered) = self.laid_out(given, dimension)?;
        let mut held = match (parent.family(), dimension) {
            (Some(Family::Classical(classical)), Some(_)) => {
                self.matrix_group(&generators, &classical.ring, dimension, self.plain_style(&generators))?
            }
            (Some(&Family::Symmetric { degree, .. }), _) => {
                let last = degree.saturating_sub(usize::from(self.system() == System::SymPy));
                for (number, generator) in (1..).zip(&generators) {
                    if self.permutation(generator)?.largest_moved() > last {
                        refuse!(
                            "generator {number} is not in the parent group, or moves a point past the stated degree"
                        );
                    }
                }
                Held { degree: Some(degree), ..self.permutation_group(&generators)? }
            }
            _ => {
                let parent = self.held(parent)?;
                self.subgroup_of_held(&parent, &generators, dimension)?
            }
        };
        held.generators = held.generators.filter(|_| are_numbered);
        Ok(held)
    }

    /// The elements among `given`, and whether each was written by itself.
    pub(super) fn laid_out(&mut self, given: &[Value], dimension: Option<usize>) -> Parsed<(Vec<Value>, bool)> {
        let (mut elements, mut are_numbered) = (Vec::new(), true);
        for value in given {
            let is_one_element = |items: &[Value]| match dimension {
                Some(dimension) => super::matrices::rows(value, Some(dimension)).is_ok() && value.list_depth() < 3,
                None => matches!(items.first(), Some(Value::Integer(_))) || self.system().is_python(),
            };
            match value {
                Value::List(items) if !is_one_element(items) => elements.extend_from_slice(items),
                Value::Generators(_) | Value::Held(_) | Value::Named(_) | Value::Presented(_) => {
                    let held = if let Value::Generators(held) = value { Rc::clone(held) } else { self.held(value)? };
                    if held.chosen_in.is_some() {
                        return Err(depends_on_choice());
                    }
                    elements.extend(some_generators(&held)?);
                    are_numbered = false;
                }
                _ => elements.push(value.clone()),
            }
        }
        Ok((elements, are_numbered))
    }

    fn subgroup_of_held(&mut self, parent: &Held, generators: &[Value], dimension: Option<usize>) -> Parsed<Held> {
        let is_abstract = |value: &Value| matches!(value, Value::Element(..) | Value::Word(..));
        if let Home::Within(whole) = &parent.home {
            if !generators.is_empty() && !generators.iter().any(is_abstract) {
                // The parent is only known up to isomorphism, but the generators settle their own group.
                return if parent.degree.is_some() {
                    self.permutation_group(generators)
                } else {
                    self.generated(&[Value::List(generators.to_vec())])
                };
            }
            let elements: Vec<Element> =
                generators.iter().map(|value| element_in(whole, value)).collect::<Parsed<_>>()?;
            let group = structure::subgroup_as_group(&whole.group, &elements, self.ctx())?;
            let generators = self.system().is_gap().then(|| generators.to_vec());
            return Ok(Held { group, generators, chosen_in: None, ..parent.clone() });
        }
        for (number, generator) in (1..).zip(generators).filter(|_| parent.chosen_in.is_none()) {
            if self.try_member(parent, generator)?.is_none() {
                refuse!("generator {number} is not in the parent group");
            }
        }
        match &parent.home {
            Home::Matrices(action) => {
                self.matrix_group(generators, &action.ring, dimension, self.plain_style(generators))
            }
            Home::ExactMatrices(_) => self.matrix_group(generators, &Ring::Integers, dimension, Style::default()),
            _ => Ok(Held { degree: parent.degree, ..self.permutation_group(generators)? }),
        }
    }
}

pub(super) fn depends_on_choice() -> Fault {
    unread("a group that depends on which Sylow subgroup the system picks")
}
