//! The constructors that are read.

use num_bigint::BigUint;

use super::Scope;
use super::value::{Value, Written, spread};
use crate::format::error::{Fault, Parsed, refuse};
use crate::format::presentation::{self, Alphabet};
use crate::format::table::nested;
use crate::format::{InputFormat, catalogue, cursor::Cursor, limits, pc};
use crate::group::Group;
use crate::group::Word;
use crate::group::construct::linear::Classical;
use crate::group::construct::solvable::{self, Halved};
use crate::group::construct::{permutation, products};
use crate::group::convert;
use crate::math::Ring;

/// Constructors whose result is a group, besides the classical groups.
pub(super) const GROUPS: [&str; 33] = [
    "AbelianGroup",
    "Alt",
    "AlternatingGroup",
    "CyclicGroup",
    "CyclicPermutationGroup",
    "DiCyclicGroup",
    "DicyclicGroup",
    "DihedralGroup",
    "DirectProduct",
    "ElementaryAbelianGroup",
    "ExtraSpecialGroup",
    "ExtraspecialGroup",
    "FpGroup",
    "Group",
    "GroupByGenerators",
    "GroupByMultiplicationTable",
    "GroupWithGenerators",
    "KleinFourGroup",
    "MathieuGroup",
    "MatrixGroup",
    "PCGroup",
    "PcGroupCode",
    "PermutationGroup",
    "QuaternionGroup",
    "SemidihedralGroup",
    "SmallGroup",
    "Subgroup",
    "Sym",
    "SymmetricGroup",
    "TrivialGroup",
    "WreathProduct",
    "direct_product_permgroups",
    "DirectSum",
];

/// Functions that give the parts a group is written with.
pub(super) const VALUES: [&str; 31] = [
    "MatrixSpace",
    "Comm",
    "Cycles",
    "FiniteField",
    "FreeGroup",
    "GF",
    "GaloisField",
    "GeneratorsOfGroup",
    "Id",
    "Identity",
    "IntegerModRing",
    "IntegerRing",
    "Integers",
    "Inverse",
    "Matrix",
    "One",
    "ParseRelators",
    "PermList",
    "Permutation",
    "PrimitiveElement",
    "PrimitiveRoot",
    "Rationals",
    "ResidueClassRing",
    "Z",
    "Zero",
    "Zmod",
    "ZmodnZ",
    "ZmodnZObj",
    "ZmodpZObj",
    "free_group",
    "matrix",
];

impl Scope<'_> {
    pub(super) fn call(&mut self, name: &str, arguments: &[Value], is_mathematica: bool) -> Parsed<Value> {
        let (filter, arguments) = match arguments {
            [Value::Filter(filter), rest @ ..] => (filter.as_str(), rest),
            _ => ("", arguments),
        };
        if let Some(value) = self.value_call(name, arguments)? {
            return Ok(value);
        }
        let value = match (name, arguments) {
            ("CyclicGroup" | "CyclicPermutationGroup", [order]) => Value::Cyclic(order.natural()?),
            ("Sym" | "SymmetricGroup" | "Alt" | "AlternatingGroup", [degree @ Value::Integer(_)]) => Value::Symmetric {
                degree: degree.at_most("the degree", limits::DEGREE)?,
                is_alternating: name.starts_with('A'),
            },
            ("DirectProduct" | "DirectSum" | "direct_product_permgroups", _) => {
                self.direct_product(spread(arguments))?
            }
            ("FpGroup" | "quotient", [free @ Value::Free(_), relators]) => self.divide(free.clone(), relators)?,
            (_, [dimension, ring]) if Classical::kind(name).is_some() => {
                let (family, space) = Classical::kind(name).expect("the name is a classical group's");
                let ring = match ring {
                    Value::Ring(ring) => ring.clone(),
                    Value::Cyclic(modulus) => Ring::residues(Value::Integer(modulus.clone().into()).unsigned()?)?,
                    size => self.field(size.unsigned()?)?,
                };
                Value::Classical(Classical {
                    family,
                    space,
                    dimension: dimension.at_most("the dimension", limits::DIMENSION)?,
                    ring,
                })
            }
            _ => {
                Value::Group(match self.family_call(name, arguments, is_mathematica || filter.starts_with("Grp"))? {
                    Some(group) => group,
                    None => self.group_call(name, arguments)?,
                })
            }
        };
        if matches!(filter, "IsPermGroup" | "GrpPerm") || name == "CyclicPermutationGroup" {
            return self.on_points(&value).map(Value::Group);
        }
        Ok(value)
    }

    /// A cyclic group is one cycle, as it is in every system.
    fn on_points(&self, value: &Value) -> Parsed<Group> {
        let group = self.group(value)?;
        let permutations = match value {
            Value::Cyclic(_) => {
                let generator = convert::regular_generators(&group, self.ctx())?.into_iter().take(1).collect();
                crate::group::PermGroup::new(1, generator, self.ctx())?
            }
            _ => convert::permutations(&group, self.ctx())?,
        };
        Ok(Group::from_permutations(permutations))
    }

    /// Groups given by their generators, relations or products.
    fn group_call(&mut self, name: &str, arguments: &[Value]) -> Parsed<Group> {
        let ctx = self.ctx();
        match (name, arguments) {
            ("PcGroupCode", [code, order]) => {
                pc::code::decode(code.natural()?, &order.natural()?, ctx).map(Group::from_polycyclic)
            }
            ("Group" | "GroupByGenerators" | "GroupWithGenerators", [Value::Text(name)]) => {
                Scope::new(self.session).read(name).map_err(Fault::unplaced)
            }
            ("Group" | "GroupByGenerators" | "GroupWithGenerators", _) => self.generated(arguments),
            ("PermutationGroup", _) => self.permutation_group(spread(arguments)),
            ("MatrixGroup", _) => {
                let is_list = matches!(arguments, [list] if list.list_depth() > 2);
                let generators = if is_list { spread(arguments) } else { arguments };
                self.matrix_group(generators, Ring::Integers, None, self.plain_style(generators))
            }
            ("Subgroup" | "subgroup", [parent, generators]) => self.subgroup(parent, generators.list()?),
            ("PCGroup", [list]) => {
                let numbers: Parsed<Vec<_>> = list.list()?.iter().map(|number| number.integer().cloned()).collect();
                pc::magma::from_compact(&numbers?, ctx)
            }
            ("GroupByMultiplicationTable", [rows]) => {
                let rows: Vec<Vec<u32>> = rows.list()?.iter().map(Value::points).collect::<Parsed<_>>()?;
                nested::read(&format!("{rows:?}"), 0, self.session).map_err(Fault::unplaced)
            }
            ("WreathProduct", [base, top]) => Ok(products::wreath(&self.group(base)?, &self.group(top)?, ctx)?),
            ("SmallGroup", _) => {
                let [order, number] = spread(arguments) else { refuse!("SmallGroup takes an order and a number") };
                self.session.note("The group is the library's, but its generators differ from GAP's.".into());
                catalogue::small_group(order.unsigned()?, number.unsigned()?, ctx)
            }
            _ => refuse!("{name} is not read with these arguments; nothing in a file is ever run"),
        }
    }

    /// Groups given by the name of their family.
    fn family_call(&mut self, name: &str, arguments: &[Value], is_by_degree: bool) -> Parsed<Option<Group>> {
        let ctx = self.ctx();
        let is_by_degree = is_by_degree || self.names_by_degree() || name == "DiCyclicGroup";
        let group = match (name, arguments) {
            ("TrivialGroup", []) => solvable::abelian(&[], ctx),
            ("KleinFourGroup", []) => solvable::elementary_abelian(&4u8.into(), ctx),
            ("AbelianGroup", _) => {
                solvable::abelian(&spread(arguments).iter().map(Value::natural).collect::<Parsed<Vec<_>>>()?, ctx)
            }
            ("ElementaryAbelianGroup", [order]) => solvable::elementary_abelian(&order.natural()?, ctx),
            ("ElementaryAbelianGroup", [p, rank]) => {
                solvable::elementary_abelian(&self.raise(p, rank)?.natural()?, ctx)
            }
            ("DihedralGroup", [n]) => Ok(self.halved(name, Halved::Dihedral, n.natural()?, 2, is_by_degree)?),
            ("DicyclicGroup" | "DiCyclicGroup", [n]) => {
                Ok(self.halved(name, Halved::Dicyclic, n.natural()?, 4, is_by_degree)?)
            }
            ("QuaternionGroup", []) => solvable::halved(Halved::Dicyclic, &8u8.into(), ctx),
            ("QuaternionGroup", [order]) => solvable::halved(Halved::Dicyclic, &order.natural()?, ctx),
            ("SemidihedralGroup", [n]) if self.session.format == InputFormat::Sage => {
                solvable::halved(Halved::Semidihedral, &self.raise(&Value::Integer(2.into()), n)?.natural()?, ctx)
            }
            ("SemidihedralGroup", [order]) => solvable::halved(Halved::Semidihedral, &order.natural()?, ctx),
            ("ExtraspecialGroup", [order, kind]) => Ok(self.extraspecial(&order.natural()?, kind)?),
            ("ExtraSpecialGroup", [p, pairs]) => solvable::extraspecial(p.unsigned()?, pairs.unsigned()?, true, ctx),
            ("MathieuGroup", [degree]) => permutation::mathieu(degree.unsigned()?, ctx),
            ("Sym" | "SymmetricGroup" | "Alt" | "AlternatingGroup", [points]) => {
                let points: Option<Vec<u32>> = points.points()?.into_iter().map(|point| point.checked_sub(1)).collect();
                permutation::symmetric(
                    &points.ok_or_else(|| Fault::new("points start at 1"))?,
                    name.starts_with('A'),
                    ctx,
                )
            }
            _ => return Ok(None),
        };
        Ok(Some(group?))
    }

    /// The systems disagree on what the number means, so the reading is always noted.
    fn halved(&self, name: &str, family: Halved, n: BigUint, factor: u8, is_by_degree: bool) -> Parsed<Group> {
        let larger = &n * factor;
        let other = format!("`--format magma` or `--format sage` gives order {larger}");
        self.session.note(match is_by_degree {
            true if !self.names_by_degree() => format!("{name}({n}) was read as having order {larger}."),
            true => {
                format!(
                    "{name}({n}) was read as in Magma and Sage, with order {larger}; `--format gap` gives order {n}."
                )
            }
            false => format!("{name}({n}) was read as in GAP, with order {n}; {other}."),
        });
        solvable::halved(family, if is_by_degree { &larger } else { &n }, self.ctx()).map_err(|refusal| {
            let mut fault = Fault::from(refusal);
            if !is_by_degree && !fault.is_stop() {
                fault.cause += &format!("; {other}");
            }
            fault
        })
    }

    /// GAP's, whose kind is an exponent or a sign.
    fn extraspecial(&self, order: &BigUint, kind: &Value) -> Parsed<Group> {
        let factors = crate::group::construct::polycyclic::factor(order, self.ctx())?;
        let &[(p, exponent)] = factors.factors() else { refuse!("an extraspecial group has prime power order") };
        let is_plus = match kind {
            Value::Text(sign) if sign == "+" || sign == "-" => sign == "+",
            Value::Integer(n) if p > 2 && (*n == p.into() || n / p == p.into() && n % p == 0.into()) => *n == p.into(),
            _ => refuse!(
                "the kind of an extraspecial group is \"+\" or \"-\", or for an odd prime p the exponent p or p²"
            ),
        };
        solvable::extraspecial(p, if exponent % 2 == 1 { (exponent / 2).into() } else { 0 }, is_plus, self.ctx())
            .map_err(Into::into)
    }

    fn value_call(&mut self, name: &str, arguments: &[Value]) -> Parsed<Option<Value>> {
        if let Some(value) = self.ring_call(name, arguments)? {
            return Ok(Some(value));
        }
        Ok(Some(match (name, arguments) {
            ("Permutation", [Value::Integer(_), ..] | []) => Value::Permutation(Written {
                has_zero: true,
                ..Written::from_cycles(&[Value::List(arguments.to_vec()).points()?])?
            }),
            ("Permutation" | "PermList" | "Cycles", [points]) => Value::Permutation(self.permutation(points)?),
            ("Matrix" | "matrix", _) => self.matrix_value(arguments)?,
            ("FreeGroup" | "free_group", _) => Value::Free(free_letters(spread(arguments))?.into()),
            ("GeneratorsOfGroup" | "gens" | "generators", [Value::Free(letters)]) => Value::List(
                (0..letters.len()).map(|letter| Value::Word(letters.clone(), Word::letter(letter))).collect(),
            ),
            ("One" | "Id" | "Identity", [Value::Free(letters)]) => Value::Word(letters.clone(), Word::default()),
            ("One" | "Id" | "Identity", [Value::Symmetric { .. }]) => Value::Permutation(Written::identity()),
            ("Comm", [x, y]) => self.commutator(x, y)?,
            ("Inverse" | "inverse", [x]) => self.raise(x, &Value::Integer((-1).into()))?,
            ("ParseRelators", [Value::Free(letters), Value::Text(text)]) => {
                let mut cursor = Cursor::new(text);
                let relations =
                    Alphabet::new(letters)?.relations(&mut cursor).and_then(|all| cursor.expect_end().map(|()| all));
                let relators = presentation::relators_of(&relations.map_err(Fault::unplaced)?);
                Value::List(relators.into_iter().map(|word| Value::Word(letters.clone(), word)).collect())
            }
            _ => return Ok(None),
        }))
    }

    fn ring_call(&mut self, name: &str, arguments: &[Value]) -> Parsed<Option<Value>> {
        let root = |field: Ring| field.primitive_root().map(|root| Value::Scalar(field, root));
        Ok(match (name, arguments) {
            ("GF" | "FiniteField" | "GaloisField" | "Z", [size, rest @ ..]) => {
                let size = match rest {
                    [] | [Value::Text(_)] => size.unsigned()?,
                    [degree] => self.raise(size, degree)?.unsigned()?,
                    _ => return Ok(None),
                };
                let field = self.field(size)?;
                if name == "Z" { root(field) } else { Some(Value::Ring(field)) }
            }
            ("PrimitiveElement" | "PrimitiveRoot" | "multiplicative_generator", [Value::Ring(ring)]) => {
                root(ring.clone())
            }
            ("gen", [Value::Ring(ring)]) if ring.degree() > 1 => root(ring.clone()),
            ("MatrixSpace", [ring @ Value::Ring(_), ..]) => Some(ring.clone()),
            ("Integers" | "IntegerRing" | "Rationals", []) => Some(Value::Ring(Ring::Integers)),
            ("Integers" | "IntegerRing" | "IntegerModRing" | "ResidueClassRing" | "Zmod" | "ZmodnZ", [modulus]) => {
                Some(Value::Ring(Ring::residues(modulus.unsigned()?)?))
            }
            ("ZmodnZObj", [x, modulus]) => {
                Some(self.coerce(&Value::Ring(Ring::residues(modulus.unsigned()?)?), x.clone())?)
            }
            ("ZmodpZObj", [x, p]) => {
                let field = Value::Ring(self.field(p.unsigned()?)?);
                Some(self.coerce(&field, x.clone())?)
            }
            ("One" | "Zero", [Value::Ring(ring) | Value::Scalar(ring, _)]) => {
                Some(Value::Scalar(ring.clone(), ring.integer((name == "One").into())))
            }
            _ => None,
        })
    }
}

/// From a rank with or without a prefix, or from the names.
fn free_letters(arguments: &[Value]) -> Parsed<Vec<String>> {
    match arguments {
        [rank @ Value::Integer(_)] => {
            Ok(pc::numbered_names("f", rank.at_most("the number of generators", limits::LETTERS)?))
        }
        [rank @ Value::Integer(_), Value::Text(prefix)] if !prefix.contains(',') => {
            Ok(pc::numbered_names(prefix, rank.at_most("the number of generators", limits::LETTERS)?))
        }
        _ => {
            let names = |argument: &Value| match argument {
                Value::Text(names) => {
                    Ok(names.split([',', ' ']).filter(|name| !name.is_empty()).map(String::from).collect())
                }
                Value::Integer(_) => Ok(Vec::new()),
                _ => Err(argument.is_not("the name of a generator")),
            };
            Ok(arguments.iter().map(names).collect::<Parsed<Vec<Vec<String>>>>()?.concat())
        }
    }
}
