//! What short names mean: those of textbooks, GroupNames, the LMFDB and the ATLAS.

use num_bigint::BigUint;

use super::scope::Scope;
use super::value::{Family, Held, Value};
use crate::format::error::{Fault, Parsed, refuse};
use crate::format::limits;
use crate::format::syntax::dialect::{DihedralNames, System};
use crate::format::syntax::symbols::Symbol;
use crate::group::construct::linear::Classical;
use crate::group::construct::solvable::{self, Halved};
use crate::group::construct::{permutation, sporadic};
use crate::math::Factored;

impl Scope<'_> {
    pub(super) fn symbol(&mut self, symbol: &Symbol, arguments: &[Value]) -> Parsed<Value> {
        let Symbol { family, number, .. } = symbol;
        let (ctx, value) = (self.ctx(), Value::Integer(number.clone().into()));
        let named = |family| Ok(Value::named(family, System::Typed, false));
        let group = match (*family, arguments) {
            ("C" | "Z" | "ℤ", []) => return named(Family::Cyclic(number.clone())),
            ("S" | "Sym" | "A" | "Alt", []) => {
                let degree = value.at_most("the degree", limits::DEGREE)?;
                return named(Family::Symmetric { degree, is_alternating: family.starts_with('A') });
            }
            ("D" | "Dih", []) => solvable::halved(Halved::Dihedral, &self.dihedral_order(number), ctx),
            ("Dic", []) => {
                self.session.note(format!("Dic{number} was read as the dicyclic group of order {}.", number * 4u8));
                solvable::halved(Halved::Dicyclic, &(number * 4u8), ctx)
            }
            ("Q", []) => solvable::halved(Halved::Dicyclic, number, ctx),
            ("SD" | "QD", []) => solvable::halved(Halved::Semidihedral, number, ctx),
            ("OD", []) => solvable::halved(Halved::Modular, number, ctx),
            ("M", [Value::Integer(two)]) if *two == 2.into() => {
                let order = self.raise(&arguments[0], &value)?.natural()?;
                solvable::halved(Halved::Modular, &order, ctx)
            }
            ("V" | "K", []) if *number == 4u8.into() => solvable::abelian(&[2u8.into(), 2u8.into()], ctx),
            ("M", []) => return Ok(Held::acting(permutation::mathieu(value.unsigned()?, ctx)?).into()),
            ("J" | "Co" | "Fi", []) => sporadic::group(&format!("{family}{number}"), ctx),
            ("He", []) => solvable::extraspecial(value.unsigned()?, 1, true, ctx),
            ("U", []) => solvable::units(value.unsigned()?, ctx),
            ("F" | "Fr", []) => return self.frobenius(value.unsigned()?),
            ("𝔽", []) => return self.field(value.unsigned()?).map(Value::Ring),
            (_, [field]) => return self.classical_symbol(symbol, field),
            _ => return Err(unknown(symbol)),
        };
        Ok(Held::apart(group?).into())
    }

    fn dihedral_order(&self, number: &BigUint) -> BigUint {
        let is_by_degree = self.dialect.names == DihedralNames::Degree || number.bit(0);
        let order = if is_by_degree { number * 2u8 } else { number.clone() };
        self.session.note(match is_by_degree {
            true => format!("D{number} was read as in GroupNames and the LMFDB: the dihedral group of order {order}."),
            false => format!(
                "D{number} was read as in GAP: the dihedral group of order {order}; `--format groupnames` gives order {}.",
                number * 2u8
            ),
        });
        order
    }

    /// `F5` is AGL(1,5). Where the number is no prime power it is the order, as in `F20` and `F21`.
    fn frobenius(&mut self, n: u64) -> Parsed<Value> {
        match *Factored::of(n.max(1)).factors() {
            _ if n < 5 => refuse!("F{n} may be a free group, a field or a Coxeter group; write AGL(1,{n}) or W(F4)"),
            [_] => {
                self.session.note(format!("F{n} was read as the Frobenius group AGL(1,{n})."));
                self.call_by_name("AGL", &[Value::Integer(1.into()), Value::Integer(n.into())])
            }
            [.., (p, 1)] if (p - 1).is_multiple_of(n / p) => {
                Ok(Held::apart(solvable::frobenius(p, n / p, self.ctx())?).into())
            }
            _ => refuse!(
                "F{n} names no Frobenius group: the number is neither a prime power nor pk with k dividing p − 1"
            ),
        }
    }

    /// `SL2(3)`, and the ATLAS's `L3(2)`, `U3(3)`, `S4(3)` and `O8+(2)`, which are the simple groups.
    fn classical_symbol(&mut self, symbol: &Symbol, field: &Value) -> Parsed<Value> {
        let name = match (symbol.family, field) {
            ("U", Value::Ring(_)) => "GU",
            ("O", Value::Ring(_)) => "GO",
            ("U", _) => "PSU",
            ("S", _) => "PSp",
            ("O", _) => "POmega",
            (family, _) => family,
        };
        let mut kind = Classical::kind(name).ok_or_else(|| unknown(symbol))?;
        if matches!(name, "PSU" | "POmega") && name != symbol.family {
            self.session.note(format!("{}{}(q) was read as in the ATLAS, as {name}.", symbol.family, symbol.number));
        }
        kind.sign += symbol.sign;
        let arguments = [Value::Integer(symbol.number.clone().into()), field.clone()];
        self.as_in(System::Typed, |scope| scope.classical_call(kind, &arguments, false))?.ok_or_else(|| unknown(symbol))
    }

    /// A sporadic group whose name has no number.
    pub(super) fn group_without_number(&self, name: &str) -> Parsed<Option<Value>> {
        if !sporadic::is_name(name) {
            return Ok(None);
        }
        Ok(Some(Held::apart(sporadic::group(name, self.ctx())?).into()))
    }
}

fn unknown(symbol: &Symbol) -> Fault {
    Fault::new(format!("`{}{}` is not a known group or a defined name", symbol.family, symbol.number))
}
