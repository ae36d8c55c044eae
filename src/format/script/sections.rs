//! Subgroups that are found in a group, and quotients.
//!
//! A Sylow subgroup is known only up to conjugacy. That settles its type and all that is found inside it, but not how
//! it lies beside other subgroups, so whatever depends on that is refused.

use std::rc::Rc;

use super::elements::some_generators;
use super::scope::{Scope, unread};
use super::subgroups::depends_on_choice;
use super::value::{Held, Home, Value, spread};
use crate::format::error::{Parsed, refuse};
use crate::format::syntax::dialect::System;
use crate::group::{Element, GroupOps};
use crate::structure::{self, Wanted};

impl Scope<'_> {
    /// The subgroup that some of the parent's own elements generate.
    fn found_in(&self, parent: &Held, elements: &[Element]) -> Parsed<Held> {
        let group = structure::subgroup_as_group(&parent.group, elements, self.ctx())?;
        Ok(Held { group, generators: None, ..parent.clone() })
    }

    /// Elements, and generators of subgroups, as members of `parent`. The flag says that they are known only up to
    /// conjugacy in it.
    fn members(&mut self, parent: &Rc<Held>, values: &[Value]) -> Parsed<(Vec<Element>, bool)> {
        let (mut elements, mut is_chosen) = (Vec::new(), false);
        for value in values {
            let (own, choice) = match value {
                Value::Generators(held) => (some_generators(held)?, held.chosen_in.clone()),
                _ if value.is_group() => {
                    self.held(value).and_then(|held| Ok((some_generators(&held)?, held.chosen_in.clone())))?
                }
                _ => (vec![value.clone()], None),
            };
            match (&choice, &parent.chosen_in) {
                (None, None) => {}
                (Some(own), Some(parents)) if Rc::ptr_eq(own, parents) => {}
                (Some(within), None) if values.len() == 1 && within.group.is(&parent.group) => is_chosen = true,
                _ => return Err(depends_on_choice()),
            }
            for value in &own {
                elements.push(self.member(parent, value)?);
            }
        }
        Ok((elements, is_chosen))
    }

    /// By a normal subgroup, or by the normal closure of a list of elements.
    pub(super) fn quotient(&mut self, parent: &Value, by: &Value) -> Parsed<Value> {
        let is_cycle = matches!(by, Value::Tuple(_)) && by.list_depth() == 1 && by.points().is_ok();
        let items = if by.is_group() || is_cycle { std::slice::from_ref(by) } else { by.list()? };
        if let Value::Presented(group) = parent
            && !items.iter().any(|item| item.is_group() || matches!(item, Value::Element(..)))
        {
            if matches!(by, Value::Tuple(_)) && !self.system().is_python_or_julia() {
                return Err(by.is_not("relators in square brackets"));
            }
            return self.with_relations(group, items);
        }
        let held = self.held(parent)?;
        let (elements, _) = self.members(&held, items)?;
        let group = structure::quotient_as_group(&held.group, &elements, self.ctx())?;
        if by.is_group() && group.order() * self.group(by)?.order() != held.group.order() {
            refuse!("the subgroup is not normal, so there is no quotient");
        }
        Ok(Held::apart(group).into())
    }

    pub(super) fn normal_closure(&mut self, parent: &Value, of: &[Value]) -> Parsed<Value> {
        let parent = self.held(parent)?;
        let (elements, _) = self.members(&parent, spread(of))?;
        let closure = structure::subgroup(&parent.group, Wanted::NormalClosure(&elements), self.ctx())?;
        self.found_in(&parent, &closure).map(Value::from)
    }

    pub(super) fn conjugate_group(&mut self, group: &Value, by: &Value) -> Parsed<Value> {
        let held = self.held(group)?;
        if held.chosen_in.is_some() || !by.is_element() && by.list_depth() != 2 {
            return Err(unread("this power of a group"));
        }
        let mut generators = held.generators.clone().map_or_else(|| some_generators(&held), Ok)?;
        generators = generators.iter().map(|generator| self.raise(generator, by)).collect::<Parsed<_>>()?;
        Ok(Held { generators: None, degree: None, ..self.generated(&[Value::List(generators)])? }.into())
    }

    /// The functions that find one group in another; `None` for any other call.
    pub(super) fn section_call(&mut self, name: &str, arguments: &[Value]) -> Parsed<Option<Value>> {
        let [group, rest @ ..] = arguments else { return Ok(None) };
        if !group.is_group() {
            return self.map_call(name, arguments);
        }
        let value = match (name, rest) {
            ("Subgroup" | "SubgroupNC", [Value::List(generators) | Value::Tuple(generators)]) => {
                self.subgroup(group, generators)?.into()
            }
            ("Subgroup" | "SubgroupNC" | "Sub", _) => self.subgroup(group, rest)?.into(),
            ("FpGroup", [by]) if matches!(group, Value::Presented(_)) => return self.quotient(group, by).map(Some),
            ("Quotient" | "Quo" | "FactorGroup" | "FactorGroupFpGroupByRels", [by]) => self.quotient(group, by)?,
            ("NormalClosure", [_]) => self.normal_closure(group, rest)?,
            ("ClosureGroup", [_]) => {
                let held = self.held(group)?;
                let dimension = some_generators(&held)?.first().and_then(Value::items).map(<[Value]>::len);
                let (generators, _) = self.laid_out(arguments, dimension)?;
                Held { generators: None, ..self.generated(&[Value::List(generators)])? }.into()
            }
            ("CommutatorFactorGroup", []) => {
                let derived = self.part("DerivedSubgroup", group, &[])?.expect("the derived subgroup is read");
                self.quotient(group, &derived)?
            }
            _ => match self.part(name, group, rest)? {
                Some(part) => part,
                None => return self.map_call(name, arguments),
            },
        };
        Ok(Some(self.with_maps(value, &[System::Oscar])))
    }

    fn part(&mut self, name: &str, group: &Value, rest: &[Value]) -> Parsed<Option<Value>> {
        let mut chosen_in = None;
        let (held, others);
        let wanted = match (name, rest) {
            ("Centre" | "Center", []) => Wanted::Centre,
            ("DerivedSubgroup" | "DerivedGroup" | "CommutatorSubgroup" | "Commutator", []) => Wanted::Derived,
            ("CommutatorSubgroup", [same]) if same.is(group) => Wanted::Derived,
            ("FrattiniSubgroup", []) => Wanted::Frattini,
            ("FittingSubgroup", []) => Wanted::Fitting,
            ("Socle", []) => Wanted::Socle,
            ("SylowSubgroup" | "Sylow", [prime]) if crate::math::is_prime(prime.unsigned()?) => {
                chosen_in = Some(Rc::new((*self.held(group)?).clone()));
                Wanted::Sylow(prime.unsigned()?)
            }
            ("Stabilizer" | "Stabiliser", [point @ Value::Integer(_)]) => {
                held = self.held(group)?;
                let (Home::Points { first }, None) = (&held.home, &held.chosen_in) else {
                    return Err(unread("a stabiliser, in a group whose points the system chooses,"));
                };
                let point = point.unsigned()?.min(u32::MAX.into()) as u32;
                Wanted::Stabiliser(point.checked_sub(*first).unwrap_or(u32::MAX))
            }
            ("Centralizer" | "Centraliser" | "Normalizer" | "Normaliser", [other]) => {
                let is_list = other.items().is_some() && other.list_depth() != 2 && self.permutation(other).is_err();
                if is_list || name.starts_with('N') && !other.is_group() {
                    return Ok(None);
                }
                held = self.held(group)?;
                let is_chosen;
                (others, is_chosen) = self.members(&held, rest)?;
                chosen_in = if is_chosen { self.held(other)?.chosen_in.clone() } else { None };
                if name.starts_with('N') { Wanted::Normaliser(&others) } else { Wanted::Centraliser(&others) }
            }
            _ => return Ok(None),
        };
        let is_sylow = matches!(wanted, Wanted::Sylow(_));
        let parent = self.held(group)?;
        let generators = structure::subgroup(&parent.group, wanted, self.ctx())?;
        let mut part = self.found_in(&parent, &generators)?;
        // A normal Sylow subgroup is the only one.
        let is_inside = |x: &Element| part.group.parse_element(&parent.group.spell(x)).is_ok();
        let is_normal =
            || generators.iter().all(|x| parent.group.generators().iter().all(|y| is_inside(&parent.group.conj(x, y))));
        if chosen_in.is_some() && !(is_sylow && is_normal()) {
            part.chosen_in = chosen_in;
        }
        Ok(Some(part.into()))
    }
}
