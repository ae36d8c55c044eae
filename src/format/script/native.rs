//! Groups that are built when they are needed.
//!
//! A named group has two forms. The one that is shown has our own generators, which never change, since saved mappings
//! name them. Its native form has the points and generators that the file's system gives it, for `G.1`, subgroups and
//! wreath products to use.

use std::rc::Rc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::elements::some_generators;
use super::scope::Scope;
use super::spelling::{self, Style};
use super::value::{Family, Held, Home, Named, Presented, Value};
use super::written::Written;
use crate::format::error::{Parsed, refuse};
use crate::format::syntax::dialect::System;
use crate::format::{limits, presentation};
use crate::group::construct::linear::{self, Classical, Space};
use crate::group::construct::solvable::{self, Halved};
use crate::group::construct::{permutation, polycyclic, products};
use crate::group::{Group, GroupOps, Perm, PermGroup, convert, matrix, perm};
use crate::math::Ring;

/// A permutation as its cycles.
type Cycles = Vec<Vec<u32>>;

impl Scope<'_> {
    /// The group as it is shown.
    pub(super) fn group(&mut self, value: &Value) -> Parsed<Group> {
        match value {
            Value::Named(named) => {
                let group = named.shown.get().cloned().map_or_else(|| self.shown(named), Ok)?;
                Ok(named.shown.get_or_init(|| group).clone())
            }
            Value::Results(first) => self.group(first),
            _ => Ok(self.held(value)?.group.clone()),
        }
    }

    /// The group as its system has it, as far as that is known.
    pub(super) fn held(&mut self, value: &Value) -> Parsed<Rc<Held>> {
        let (cell, held) = match value {
            Value::Held(held) => return Ok(Rc::clone(held)),
            Value::Results(first) => return self.held(first),
            Value::Named(named) if named.native.get().is_none() => (&named.native, self.native(named, value)?),
            Value::Presented(group) if group.held.get().is_none() => (&group.held, self.enumerated(group)?),
            Value::Named(named) => return Ok(Rc::clone(named.native.get().expect("it was built"))),
            Value::Presented(group) => return Ok(Rc::clone(group.held.get().expect("it was enumerated"))),
            Value::Ring(Ring::Integers) => refuse!("the group is infinite: it is the integers"),
            _ => return Err(value.is_not("a group")),
        };
        Ok(Rc::clone(cell.get_or_init(|| Rc::new(held))))
    }

    fn enumerated(&self, presented: &Presented) -> Parsed<Held> {
        let group = presentation::read(&presented.letters, &presented.relators, self.session)?;
        if self.session.options.p_quotient.is_some() {
            return Ok(Held::apart(group));
        }
        Ok(Held::generated_by(group.clone(), group.generators(), Some(Rc::clone(&presented.letters))))
    }

    fn shown(&mut self, named: &Named) -> Parsed<Group> {
        let ctx = self.ctx();
        let group = match &named.family {
            Family::Cyclic(order) => solvable::abelian(std::slice::from_ref(order), ctx)?,
            Family::Abelian(orders) => solvable::abelian(orders, ctx)?,
            Family::Halved(family, order) => solvable::halved(*family, order, ctx)?,
            &Family::Symmetric { degree, is_alternating } => {
                permutation::symmetric(&(0..degree as u32).collect::<Vec<_>>(), is_alternating, ctx)?
            }
            Family::Classical(classical) => self.classical(classical)?.group,
            Family::Product(factors, _) => {
                let factors: Parsed<Vec<Group>> = factors.iter().map(|factor| self.group(factor)).collect();
                products::direct(&factors?, ctx)?
            }
        };
        Ok(Group::from_permutations(match named.family {
            _ if !named.is_on_points => return Ok(group),
            Family::Cyclic(_) => {
                PermGroup::new(1, convert::regular_generators(&group, ctx)?.into_iter().take(1).collect(), ctx)?
            }
            _ => convert::permutations(&group, ctx)?,
        }))
    }

    fn classical(&self, classical: &Classical) -> Parsed<Held> {
        let (ctx, ring) = (self.ctx(), &classical.ring);
        if let Some(group) = classical.without_matrices(ctx)? {
            return Ok(Held::apart(group));
        }
        let generators = classical.generators()?;
        let is_linear = matches!(classical.family, linear::Family::General | linear::Family::Special);
        if classical.space == Space::Projective {
            let group = matrix::projective_group(ring, &generators, ctx)?;
            return Ok(if is_linear { Held::acting(group) } else { Held::apart(group) });
        }
        let (group, action) = spelling::matrix_group(ring, &generators, Style::default(), ctx)?;
        // Each system has its own form for the other families to keep.
        let is_whole = is_linear && classical.space == Space::Vectors;
        Ok(if is_whole { Held { home: Home::Matrices(action), ..Held::apart(group) } } else { Held::apart(group) })
    }

    fn native(&mut self, named: &Named, value: &Value) -> Parsed<Held> {
        if let Some((cycles, degree, are_numbered)) = native_cycles(named)? {
            let first = u32::from(named.system != System::SymPy);
            let shifted = |cycles: &Cycles| {
                let written = Written::from_cycles(cycles)?;
                Ok(Value::Permutation(Written::from_perm(&written.perm.padded(degree), first)))
            };
            let generators: Vec<Value> = cycles.iter().map(shifted).collect::<Parsed<_>>()?;
            let held = match named.family {
                // Its chain is known, and need not be found again.
                Family::Symmetric { .. } if first == 1 => {
                    Held { home: Home::Points { first }, ..Held::apart(self.group(value)?) }
                }
                _ => self.permutation_group(&generators)?,
            };
            return Ok(Held { generators: are_numbered.then_some(generators), degree: Some(degree), ..held });
        }
        if let Family::Product(factors, _) = &named.family
            && let Some(product) = self.native_product(factors, named.system)?
        {
            return Ok(product);
        }
        if let (Family::Classical(classical), false) = (&named.family, named.is_on_points) {
            return self.classical(classical);
        }
        let group = self.group(value)?;
        let generators = match &named.family {
            _ if named.is_on_points => return Ok(Held::apart(group)),
            Family::Cyclic(order) | Family::Halved(Halved::Dihedral | Halved::Dicyclic, order)
                if named.system.is_gap() && *order > 4u8.into()
                    || matches!(named.family, Family::Cyclic(_)) && named.system.is_gap() && order.bits() > 1 =>
            {
                group.generators().to_vec()
            }
            Family::Abelian(orders)
                if named.system.is_gap()
                    || named.system == System::Sage && orders.iter().all(|order| order.bits() > 1) =>
            {
                let (mut firsts, mut next) = (Vec::new(), 0);
                for order in orders {
                    let length = polycyclic::factor(order, self.ctx())?.repeated_primes().len();
                    firsts.push(if length == 0 { group.identity() } else { group.generators()[next].clone() });
                    next += length;
                }
                if next == 0 {
                    return Ok(Held::apart(group));
                }
                firsts
            }
            _ => return Ok(Held::apart(group)),
        };
        Ok(Held::generated_by(group, &generators, None))
    }

    /// Permutation groups side by side. GAP keeps the points that each factor moves, and Magma all of its points.
    fn native_product(&mut self, factors: &[Value], system: System) -> Parsed<Option<Held>> {
        let factors: Vec<Rc<Held>> = factors.iter().map(|factor| self.held(factor)).collect::<Parsed<_>>()?;
        let is_on_points =
            |factor: &Rc<Held>| matches!(factor.home, Home::Points { first: 1 }) && factor.chosen_in.is_none();
        if !matches!(system, System::Gap | System::Magma) || !factors.iter().all(is_on_points) {
            return Ok(None);
        }
        let (mut generators, mut degree) = (Vec::new(), 0);
        for factor in &factors {
            let own = factor.generators.clone().map_or_else(|| some_generators(factor), Ok)?;
            let own: Vec<Perm> = own.iter().map(|value| Ok(self.permutation(value)?.perm)).collect::<Parsed<_>>()?;
            let width = own.iter().map(Perm::degree).chain(factor.degree.map(|degree| degree + 1)).max().unwrap_or(1);
            let own: Vec<Perm> = own.into_iter().map(|perm| perm.padded(width)).collect();
            let points: Vec<u32> = match (system, factor.degree) {
                (System::Magma, Some(degree)) => (1..=degree as u32).collect(),
                (System::Magma, None) => return Ok(None),
                _ => perm::moved_points(width, &own),
            };
            limits::check("the degree of the product", degree + points.len(), limits::DEGREE)?;
            for generator in perm::restricted(&own, &points) {
                let moved = generator.shifted(degree);
                generators.push(self.counted(Value::Permutation(Written::from_perm(&moved, 1)))?);
            }
            degree += points.len();
        }
        let held = self.as_in(system, |scope| scope.permutation_group(&generators))?;
        let are_numbered = system == System::Gap
            && factors.iter().all(|factor| factor.generators.is_some() && factor.group.order().bits() > 1);
        Ok(Some(Held { generators: held.generators.clone().filter(|_| are_numbered), degree: Some(degree), ..held }))
    }
}

/// The system's generators on points from 0, its degree, and whether it numbers the generators in this order; `None`
/// unless it is known to make the group of these permutations.
fn native_cycles(named: &Named) -> Parsed<Option<(Vec<Cycles>, usize, bool)>> {
    let system = named.system;
    let is_on_points = named.is_on_points || matches!(system, System::Magma | System::Sage | System::SymPy);
    let size =
        |n: &BigUint| limits::check("the degree", n, &limits::DEGREE.into()).map(|()| n.to_u32().unwrap_or_default());
    let cycle = |points: std::ops::Range<u32>| vec![points.collect()];
    let swaps = |first: u32, last: u32| (0..(last + 1 - first) / 2).map(|i| vec![first + i, last - i]).collect();
    Ok(Some(match &named.family {
        &Family::Symmetric { degree, is_alternating } => {
            let n = degree as u32;
            let generators = match (is_alternating, n) {
                (false, 0..2) | (true, 0..3) => Vec::new(),
                (false, 2) | (true, 3) => vec![cycle(0..n)],
                (false, _) => vec![cycle(0..n), cycle(0..2)],
                (true, _) if system == System::SymPy => vec![cycle(0..3), cycle((n + 1) % 2..n)],
                (true, _) => vec![cycle(0..n - (n + 1) % 2), cycle(n - 3..n)],
            };
            let are_numbered =
                system.is_gap() || n > 2 && (system == System::SymPy || !is_alternating && system != System::Mixed);
            (generators, degree, are_numbered)
        }
        _ if !is_on_points || system == System::Mixed || system == System::Oscar => return Ok(None),
        Family::Cyclic(order) if order.bits() > 1 && order.bits() < 20 => {
            (vec![cycle(0..size(order)?)], size(order)? as usize, true)
        }
        Family::Halved(Halved::Dihedral, order) if order.bits() < 20 && *order > 4u8.into() => {
            let n = size(&(order / 2u8))?;
            (vec![cycle(0..n), swaps(u32::from(system.is_gap()), n - 1)], n as usize, true)
        }
        Family::Abelian(orders) if named.is_on_points && system.is_gap() || system == System::SymPy => {
            let mut end = 0;
            if orders.iter().any(|order| order.bits() < 2) {
                return Ok(None);
            }
            size(&orders.iter().sum())?;
            let next = |order| {
                let start = end;
                end += size(order)?;
                Ok(cycle(start..end))
            };
            let generators = orders.iter().map(next).collect::<Parsed<_>>()?;
            (generators, end as usize, true)
        }
        _ => return Ok(None),
    }))
}
