//! The elements of groups: generators by number, and values as members.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::matrices::{self, Matrices};
use super::scope::{Scope, unread};
use super::value::{Abstract, Family, Held, Home, Value};
use super::written::Written;
use crate::format::error::{Fault, Parsed, refuse};
use crate::format::syntax::dialect::System;
use crate::group::construct::linear::Space;
use crate::group::{Element, Group, GroupOps, Perm, Representation, Word};
use crate::math::Ring;

impl Scope<'_> {
    /// The generators that were given for `group`, as the system numbers them; `None` if that is not known. GAP keeps
    /// them as they are. The others drop repeats and the identity, and Sage sorts permutations.
    pub(super) fn as_numbered(
        &self,
        group: &Group,
        mut given: Vec<Value>,
        are_permutations: bool,
    ) -> Option<Vec<Value>> {
        let elements = group.generators();
        let is_plain = || {
            elements.iter().collect::<FxHashSet<_>>().len() == elements.len()
                && !elements.iter().any(|x| group.is_identity(x))
        };
        match self.system() {
            _ if self.is_order_in_doubt => return None,
            System::Typed | System::Gap => {}
            System::Mixed => return None,
            _ if !is_plain() => return None,
            System::Sage if are_permutations => {
                let mut pairs: Vec<(&Element, Value)> = elements.iter().zip(given).collect();
                pairs.sort_by_key(|&(element, _)| element.perm());
                given = pairs.into_iter().map(|(_, value)| value).collect();
            }
            _ => {}
        }
        Some(given)
    }

    /// All the generators of a group, as a list if the system's are known.
    pub(super) fn generators(&mut self, group: &Value) -> Parsed<Value> {
        let generators = match group {
            Value::Presented(presented) => (0..presented.letters.len())
                .map(|letter| Value::Word(Rc::clone(presented), Word::letter(letter)))
                .collect(),
            _ => {
                let held = self.held(group)?;
                let Some(generators) = &held.generators else { return Ok(Value::Generators(held)) };
                generators.clone()
            }
        };
        self.counted(if self.system() == System::Sage { Value::Tuple(generators) } else { Value::List(generators) })
    }

    /// Counted from 0.
    pub(super) fn generator(&mut self, owner: &Value, number: usize) -> Parsed<Value> {
        let missing = || Fault::new("there is no generator with this number");
        if let Some(generator) = self.ring_generator(owner) {
            return (number == 0).then_some(generator).ok_or_else(missing);
        }
        if let Value::Presented(presented) = owner {
            let letter = (number < presented.letters.len()).then(|| Word::letter(number));
            return letter.map(|letter| Value::Word(Rc::clone(presented), letter)).ok_or_else(missing);
        }
        match &self.held(owner)?.generators {
            Some(generators) => self.counted(generators.get(number).ok_or_else(missing)?.clone()),
            None => Err(unread("a generator by its number, in a group whose generators the system chooses,")),
        }
    }

    /// As the system counts.
    pub(super) fn numbered_generator(&mut self, owner: &Value, number: i64) -> Parsed<Value> {
        if owner.integer().is_ok() {
            refuse!("an extension N.Q is not settled by its factors; give generators or a presentation");
        }
        let first = i64::from(!self.system().is_python());
        self.generator(owner, usize::try_from(number - first).unwrap_or(usize::MAX))
    }

    pub(super) fn identity(&mut self, group: &Value) -> Parsed<Value> {
        match (group, group.family()) {
            (Value::Presented(presented) | Value::Word(presented, _), _) => {
                Ok(Value::Word(Rc::clone(presented), Word::default()))
            }
            (Value::Permutation(_), _) | (_, Some(Family::Symmetric { .. })) => {
                Ok(Value::Permutation(Written::identity()))
            }
            (_, Some(Family::Classical(classical))) if classical.space == Space::Vectors => self.matrix_over(
                &Value::Ring(classical.ring.clone()),
                Some(classical.dimension),
                &Value::Integer(1.into()),
            ),
            _ => {
                let held = self.held(group)?;
                value_of(&held, &held.group.identity())
            }
        }
    }

    /// Magma's `parent ! value` and Sage's `parent(value)`.
    pub(super) fn coerce(&mut self, parent: &Value, value: Value) -> Parsed<Value> {
        let is_one = value.integer().is_ok_and(|n| *n == 1.into());
        match (parent, parent.family()) {
            (Value::Ring(Ring::Integers) | Value::Numbers(_), _) if value.list_depth() < 2 => Ok(value),
            (Value::Ring(Ring::Integers) | Value::Numbers(_), _) => Ok(Value::Matrix(value.list()?.to_vec())),
            (Value::Ring(ring), _) => {
                let value = if value.list_depth() == 2 { Value::Matrix(value.list()?.to_vec()) } else { value };
                let one = Value::Scalar(ring.clone(), ring.integer(1));
                self.as_in(System::Gap, |scope| scope.multiply(value, &one))
            }
            (Value::Space(ring, dimension), _) => self.matrix_over(ring, Some(*dimension), &value),
            (_, Some(Family::Classical(classical))) if classical.space == Space::Vectors => {
                self.matrix_over(&Value::Ring(classical.ring.clone()), Some(classical.dimension), &value)
            }
            _ if is_one && parent.is_group() => self.identity(parent),
            (_, Some(Family::Symmetric { .. })) => self.permutation(&value).map(Value::Permutation),
            (Value::Presented(group), _) => match &value {
                // Sage and Magma number the letters from 1, with a minus sign for an inverse.
                Value::List(numbers) | Value::Tuple(numbers) => {
                    let syllable = |number: &Value| match number.signed()? {
                        n if (1..=group.letters.len() as i64).contains(&n.abs()) => {
                            Ok((n.unsigned_abs() as usize - 1, n.signum()))
                        }
                        _ => Err(Fault::new("there is no generator with this number")),
                    };
                    Ok(Value::Word(Rc::clone(group), numbers.iter().map(syllable).collect::<Parsed<_>>()?))
                }
                _ => Ok(Value::Word(Rc::clone(group), super::words::word_in(group, &value)?.clone())),
            },
            _ if parent.is_group() => {
                let held = self.held(parent)?;
                match &held.home {
                    Home::Matrices(action) => {
                        self.matrix_over(&Value::Ring(action.ring.clone()), Some(action.dimension), &value)
                    }
                    Home::ExactMatrices(action) => {
                        self.matrix_over(&Value::Numbers(None), Some(action.dimension()), &value)
                    }
                    _ if held.degree.is_some() && !matches!(value, Value::Element(..)) => {
                        self.permutation(&value).map(Value::Permutation)
                    }
                    _ => self.member(&held, &value).map(|_| value),
                }
            }
            _ => Err(parent.is_not("a ring or a group to take an element of")),
        }
    }

    /// `value` as an element of the group; `None` if it is not in it.
    pub(super) fn try_member(&mut self, held: &Held, value: &Value) -> Parsed<Option<Element>> {
        let representation = held.group.representation();
        let element = match (&held.home, representation) {
            (Home::Points { first }, Representation::Permutation(group)) => {
                self.permutation(value)?.to_perm(*first, group.degree()).map(Element::Perm)
            }
            (Home::Within(whole), _) => held.group.parse_element(&whole.group.spell(&element_in(whole, value)?)).ok(),
            (home, _) => self.matrix_as_permutation(home, value)?.map(Element::Perm),
        };
        Ok(element.filter(|element| representation.contains(element)))
    }

    pub(super) fn member(&mut self, held: &Held, value: &Value) -> Parsed<Element> {
        self.try_member(held, value)?.ok_or_else(|| Fault::new("an element here is not in the group"))
    }

    pub(super) fn matrix_as_permutation(&mut self, home: &Home, value: &Value) -> Parsed<Option<Perm>> {
        let (ring, dimension) = match home {
            Home::Matrices(action) => (&action.ring, action.dimension),
            Home::ExactMatrices(action) => (&Ring::Integers, action.dimension()),
            _ => return Ok(None),
        };
        Ok(match (home, self.matrices(std::slice::from_ref(value), ring, Some(dimension))?) {
            (Home::Matrices(action), Matrices::Plain(own, one)) if own.size() == ring.size() => {
                action.permutation(&one[0])
            }
            (Home::ExactMatrices(action), Matrices::Plain(Ring::Integers, one)) => {
                action.permutation(&matrices::exactly(&one[0]))
            }
            (Home::ExactMatrices(action), Matrices::Exact(one)) => action.permutation(&one[0]),
            _ => None,
        })
    }

    /// Elements of which one at least is abstract, in that one's group.
    pub(super) fn in_one_group(&self, values: [&Value; 2]) -> Parsed<(Rc<Abstract>, [Element; 2])> {
        let whole =
            values.iter().find_map(|value| if let Value::Element(whole, _) = value { Some(whole) } else { None });
        let whole = whole.ok_or_else(|| values[0].is_not("an element of a group"))?;
        Ok((Rc::clone(whole), [element_in(whole, values[0])?, element_in(whole, values[1])?]))
    }
}

pub(super) fn element_in(whole: &Rc<Abstract>, value: &Value) -> Parsed<Element> {
    match value {
        Value::Element(own, element) if Rc::ptr_eq(own, whole) => Ok(element.clone()),
        Value::Word(group, word) if whole.letters.as_ref() == Some(&group.letters) => {
            Ok(word.evaluate(&whole.group, whole.group.generators()))
        }
        Value::Permutation(_) | Value::List(_) | Value::Tuple(_) | Value::Matrix(_) => {
            Err(unread("an element that is written out, in a group whose points or basis the system chooses,"))
        }
        _ => Err(value.is_not("an element of the same group")),
    }
}

/// An element of the group as a value. A subgroup spells its elements as the whole group does.
pub(super) fn value_of(held: &Held, element: &Element) -> Parsed<Value> {
    Ok(match &held.home {
        Home::Points { first } => Value::Permutation(Written::from_perm(element.perm(), *first)),
        Home::Matrices(action) => matrices::plain_value(&action.ring, &action.matrix(element.perm())),
        Home::ExactMatrices(action) => matrices::exact_value(&action.matrix(element.perm())),
        Home::Within(whole) => Value::Element(Rc::clone(whole), whole.group.parse_element(&held.group.spell(element))?),
    })
}

/// Some generators of the group, which need not be the system's.
pub(super) fn some_generators(held: &Held) -> Parsed<Vec<Value>> {
    held.group.generators().iter().map(|generator| value_of(held, generator)).collect()
}
