//! The constructors of named families. The systems disagree on what several of them mean.

use num_bigint::BigUint;

use super::scope::{Scope, unread};
use super::value::{Family, Held, Home, Options, Value, spread};
use crate::format::error::{Fault, Parsed, refuse};
use crate::format::limits;
use crate::format::syntax::dialect::System;
use crate::format::syntax::vocabulary::spelled_as_in_gap;
use crate::group::construct::linear::{self, Classical, Kind};
use crate::group::construct::solvable::{self, Halved};
use crate::group::construct::{coxeter, permutation, polycyclic, semilinear, sporadic};
use crate::group::{Group, convert};
use crate::math::Ring;

impl Scope<'_> {
    /// `None` for any other call.
    pub(super) fn family_call(
        &mut self,
        written: &str,
        filter: &str,
        arguments: &[Value],
        options: &Options,
        is_mathematica: bool,
    ) -> Parsed<Option<Value>> {
        let name = &*spelled_as_in_gap(written);
        let mut system = match self.system() {
            _ if filter.starts_with("Grp") => System::Magma,
            _ if filter.starts_with("Is") => System::Gap,
            _ if name != written => System::Oscar,
            _ if matches!(name, "CyclicPermutationGroup" | "DiCyclicGroup") => System::Sage,
            system => system,
        };
        let option = |key: &str| options.iter().find(|(own, _)| *own == key).map(|(_, value)| value);
        let family = match (name, arguments, options) {
            (_, _, [] | [("e", _)]) if Classical::kind(name).is_some() => {
                let kind = Classical::kind(name).expect("the name is a classical group's");
                let arguments: Vec<Value> = arguments.iter().chain(option("e")).cloned().collect();
                return self.classical_call(kind, &arguments, filter == "IsPermGroup");
            }
            ("ExtraSpecialGroup", [p, pairs], [] | [("Type", _)]) => {
                let is_plus = option("Type").map_or(Ok(true), is_plus_sign)?;
                return Ok(Some(
                    Held::apart(solvable::extraspecial(p.unsigned()?, pairs.unsigned()?, is_plus, self.ctx())?).into(),
                ));
            }
            (.., [_, ..]) => return Ok(None),
            ("CyclicGroup" | "Cyclic" | "CyclicPermutationGroup", [order], _) => Family::Cyclic(order.natural()?),
            (
                "Sym" | "Symmetric" | "SymmetricGroup" | "Alt" | "Alternating" | "AlternatingGroup",
                [degree @ Value::Integer(_)],
                _,
            ) => Family::Symmetric {
                degree: degree.at_most("the degree", limits::DEGREE)?,
                is_alternating: name.starts_with('A'),
            },
            ("AbelianGroup", ..) => Family::Abelian(self.abelian_invariants(arguments, system)?),
            ("ElementaryAbelianGroup", [order], _) => {
                Family::Abelian(solvable::elementary_invariants(&order.natural()?, self.ctx())?)
            }
            ("ElementaryAbelianGroup", [p, rank], _) => {
                Family::Abelian(solvable::elementary_invariants(&self.raise(p, rank)?.natural()?, self.ctx())?)
            }
            ("DihedralGroup" | "Dihedral", [n], _) => {
                self.halved(written, Halved::Dihedral, n.natural()?, system, is_mathematica)?
            }
            ("DicyclicGroup" | "DiCyclicGroup" | "DiCyclic", [n], _) => {
                self.halved(written, Halved::Dicyclic, n.natural()?, system, is_mathematica)?
            }
            ("QuaternionGroup" | "Quaternion", [], _) => Family::Halved(Halved::Dicyclic, 8u8.into()),
            ("QuaternionGroup", [order], _) => Family::Halved(Halved::Dicyclic, order.natural()?),
            ("SemidihedralGroup" | "Semidihedral", [n], _) => {
                self.needs_one_system("the order of SemidihedralGroup(n)")?;
                let order = if system == System::Sage { self.raise(&Value::Integer(2.into()), n)? } else { n.clone() };
                Family::Halved(Halved::Semidihedral, order.natural()?)
            }
            _ => return self.built_family(name, arguments, filter),
        };
        // Where another representation is asked for, nothing is known of the system's generators.
        let is_on_points = matches!(filter, "IsPermGroup" | "GrpPerm") || name == "CyclicPermutationGroup";
        if !is_on_points && !["", "IsPcGroup"].contains(&filter) || is_mathematica {
            system = System::Mixed;
        }
        Ok(Some(Value::named(family, system, is_on_points)))
    }

    fn built_family(&mut self, name: &str, arguments: &[Value], filter: &str) -> Parsed<Option<Value>> {
        let ctx = self.ctx();
        let held = match (name, arguments) {
            ("TrivialGroup", []) => Held::apart(solvable::abelian(&[], ctx)?),
            ("KleinFourGroup" | "KleinFour", []) => Held::apart(solvable::abelian(&[2u8.into(), 2u8.into()], ctx)?),
            ("ExtraspecialGroup", [order, kind]) => Held::apart(self.extraspecial(&order.natural()?, kind)?),
            ("MathieuGroup" | "Mathieu", [degree]) => Held::acting(permutation::mathieu(degree.unsigned()?, ctx)?),
            ("Sz" | "SuzukiGroup" | "Suz", [size]) => {
                let size = if let Value::Ring(field) = size { field.size() } else { size.unsigned()? };
                Held::apart(semilinear::suzuki(&self.field(size)?, ctx)?)
            }
            ("JankoGroup", [number]) => Held::apart(sporadic::group(&format!("J{}", number.unsigned()?), ctx)?),
            ("CoxeterGroup" | "WeylGroup" | "W", _) => match spread(arguments) {
                [Value::Text(name)] => Held::apart(coxeter::named(name, ctx)?),
                [Value::Text(family), rank] => Held::apart(coxeter::group(family, rank.unsigned()?, ctx)?),
                _ => return Ok(None),
            },
            ("Sym" | "SymmetricGroup" | "Alt" | "AlternatingGroup", [points]) if points.items().is_some() => {
                let points: Option<Vec<u32>> = points.points()?.into_iter().map(|point| point.checked_sub(1)).collect();
                let points = points.ok_or_else(|| Fault::new("points start at 1"))?;
                let group = permutation::symmetric(&points, name.starts_with('A'), ctx)?;
                // Magma renumbers the points.
                match self.system() {
                    System::Magma | System::Mixed => Held::apart(group),
                    _ => Held { home: Home::Points { first: 1 }, ..Held::acting(group) },
                }
            }
            _ => return Ok(None),
        };
        Ok(Some(
            match filter {
                "IsPermGroup" | "GrpPerm" if held.degree.is_none() => {
                    Held::apart(Group::from_permutations(convert::permutations(&held.group, ctx)?))
                }
                _ => held,
            }
            .into(),
        ))
    }

    /// `AbelianGroup(3)` is free of rank 3 in Sage, and cyclic in SymPy. Sage's `AbelianGroup(2, [3, 4])` has a rank too.
    fn abelian_invariants(&self, arguments: &[Value], system: System) -> Parsed<Vec<BigUint>> {
        let orders: &[Value] = match arguments {
            [rank @ Value::Integer(_)] if system == System::Sage && rank.unsigned()? > 0 => refuse!(
                "the group is infinite: in Sage, AbelianGroup(n) is free abelian of rank n; `--format sympy` reads it as cyclic"
            ),
            [Value::Integer(_)] if system == System::Sage => &[],
            [rank @ Value::Integer(_), Value::List(orders) | Value::Tuple(orders)] if system == System::Sage => {
                if rank.unsigned()? > orders.len() as u64 {
                    refuse!("the group is infinite: Sage takes the invariants that are missing as 0");
                }
                if rank.unsigned()? < orders.len() as u64 {
                    refuse!("there are more invariants than generators");
                }
                orders
            }
            [Value::Integer(_)] => self.needs_one_system("AbelianGroup(n)").map(|()| arguments)?,
            _ => spread(arguments),
        };
        orders.iter().map(Value::natural).collect()
    }

    /// The systems disagree on what the number means, so the reading is always noted.
    fn halved(&self, name: &str, family: Halved, n: BigUint, system: System, is_mathematica: bool) -> Parsed<Family> {
        if system == System::Mixed {
            self.needs_one_system(&format!("the order of {name}({n})"))?;
        }
        let factor = if family == Halved::Dihedral { 2u8 } else { 4 };
        let larger = &n * factor;
        let other = format!("`--format magma` or `--format sage` gives order {larger}");
        let is_by_degree = is_mathematica || matches!(system, System::Magma | System::Sage | System::SymPy);
        self.session.note(match system {
            _ if is_mathematica || system != self.system() && is_by_degree => {
                format!("{name}({n}) was read as having order {larger}.")
            }
            System::Oscar => format!("{name}({n}) was read as in Oscar, with order {n}."),
            _ if is_by_degree => {
                format!(
                    "{name}({n}) was read as in Magma and Sage, with order {larger}; `--format gap` gives order {n}."
                )
            }
            _ => format!("{name}({n}) was read as in GAP, with order {n}; {other}."),
        });
        if !is_by_degree && &n % factor != BigUint::ZERO {
            refuse!("there is no such group of order {n}, which is what {name}({n}) means in GAP; {other}");
        }
        Ok(Family::Halved(family, if is_by_degree { larger } else { n }))
    }

    /// GAP's, whose kind is an exponent or a sign.
    fn extraspecial(&self, order: &BigUint, kind: &Value) -> Parsed<Group> {
        let factors = polycyclic::factor(order, self.ctx())?;
        let &[(p, exponent)] = factors.factors() else { refuse!("an extraspecial group has prime power order") };
        let is_plus = match kind {
            Value::Integer(n) if p > 2 && (*n == p.into() || n / p == p.into() && n % p == 0.into()) => *n == p.into(),
            _ => is_plus_sign(kind)?,
        };
        Ok(solvable::extraspecial(p, if exponent % 2 == 1 { (exponent / 2).into() } else { 0 }, is_plus, self.ctx())?)
    }

    /// With a dimension and a field. An orthogonal group's sign comes first in GAP, and last in Sage.
    pub(super) fn classical_call(
        &mut self,
        mut kind: Kind,
        arguments: &[Value],
        is_on_points: bool,
    ) -> Parsed<Option<Value>> {
        let is_orthogonal = matches!(kind.family, linear::Family::Orthogonal(_));
        let (dimension, field) = match arguments {
            [dimension, field] => (dimension, field),
            [first, second, third] if is_orthogonal && kind.sign == 0 => {
                let is_last = first.signed()?.abs() > 1;
                kind.sign = if is_last { third } else { first }.signed()?;
                if is_last { (first, second) } else { (second, third) }
            }
            _ => return Ok(None),
        };
        let is_unitary = matches!(kind.family, linear::Family::Unitary(_));
        let ring = match (field, field.family()) {
            // Magma is given the field of the entries, and the others the field that conjugation fixes.
            (Value::Ring(ring), _) if is_unitary && self.system() == System::Magma => ring.clone(),
            (Value::Ring(ring @ Ring::Field(_)), _) if is_unitary => {
                self.needs_one_system("the field of a unitary group")?;
                self.field(ring.size().saturating_mul(ring.size()))?
            }
            (Value::Ring(ring), _) => ring.clone(),
            (Value::Numbers(_), _) if self.system() == System::Magma && dimension.unsigned()? > 1 => Ring::Integers,
            (Value::Numbers(_), _) => return Err(unread("a classical group over an infinite field")),
            (_, Some(Family::Cyclic(modulus))) => Ring::residues(Value::Integer(modulus.clone().into()).unsigned()?)?,
            (size, _) => self.field(size.unsigned()?.saturating_pow(1 + u32::from(is_unitary)))?,
        };
        let classical = Classical::new(kind, dimension.at_most("the dimension", limits::DIMENSION)?, ring);
        Ok(Some(Value::named(Family::Classical(classical), self.system(), is_on_points)))
    }
}

fn is_plus_sign(kind: &Value) -> Parsed<bool> {
    match kind {
        Value::Text(sign) if sign == "+" || sign == "-" => Ok(sign == "+"),
        _ => refuse!("the kind of an extraspecial group is \"+\" or \"-\", or for an odd prime p the exponent p or p²"),
    }
}
