//! Direct, wreath, semidirect and central products.

use super::scope::{Scope, unread};
use super::value::{Family, Held, Value};
use crate::format::error::{Parsed, refuse};
use crate::format::syntax::dialect::{DihedralNames, System};
use crate::format::syntax::tree::{Expr, Node, Operator};
use crate::format::{limits, pc};
use crate::group::construct::{products, solvable};
use crate::group::{Element, Group, GroupOps, Perm, PermGroup, Representation, perm};
use crate::structure::{self, Wanted};

impl Scope<'_> {
    pub(super) fn direct_product(&mut self, factors: &[Value], system: System) -> Parsed<Value> {
        if let Some(other) = factors.iter().find(|factor| !factor.is_group()) {
            return Err(self.held(other).err().unwrap_or_else(|| other.is_not("a group")));
        }
        let first =
            |factor: &Value| if let Value::Results(first) = factor { (**first).clone() } else { factor.clone() };
        let factors: Vec<Value> = factors.iter().map(first).collect();
        let depth = 1 + factors.iter().map(Value::nesting).max().unwrap_or(0);
        limits::check("the depth of nesting", depth, limits::NESTING)?;
        Ok(Value::named(Family::Product(factors, depth), system, false))
    }

    /// A factor of a product. The ATLAS writes a cyclic group as its order, and an elementary abelian one as a power.
    pub(super) fn factor(&mut self, expr: &Expr) -> Parsed<Value> {
        let cyclic = |order: Value| Ok(Value::named(Family::Cyclic(order.natural()?), System::Typed, false));
        match &expr.node {
            Node::Number(_) => cyclic(self.evaluate(expr)?),
            Node::Power { base, exponent, is_stacked: false } if matches!(base.node, Node::Number(_)) => {
                let (base, copies) = (cyclic(self.evaluate(base)?)?, self.number_or_value(exponent)?);
                pc::check_length(copies.at_most("the number of factors", 1 << 20)?)?;
                self.raise(&base, &copies)
            }
            _ => self.evaluate(expr),
        }
    }

    /// `wr`, `:` and `∘`.
    pub(super) fn extensions(&mut self, first: &Expr, rest: &[(Operator, Expr)]) -> Parsed<Value> {
        let mut value = self.factor(first)?;
        if rest.len() > 1 && value.is_group() && rest.iter().any(|(operator, _)| *operator != Operator::Wreath) {
            refuse!("several products in a row need brackets, unless all are direct or all are wreath products");
        }
        for (operator, next) in rest {
            let right = self.factor(next)?;
            value = match (operator, value.family(), right.family()) {
                (Operator::Wreath, ..) => self.typed_wreath(&value, &right)?,
                (Operator::Circle, ..) if value.is_group() => self.central_product(&value, &right, [first, next])?,
                (Operator::Circle, ..) => self.composed(value, &right)?,
                (_, Some(Family::Cyclic(n)), Some(Family::Cyclic(m))) => {
                    Held::apart(solvable::cyclic_extension(n, m, self.ctx())?).into()
                }
                _ => refuse!("a semidirect product is not settled by its factors; give generators or a presentation"),
            };
        }
        Ok(value)
    }

    /// Functions are composed from the right, and permutations here are multiplied from the left.
    fn composed(&mut self, left: Value, right: &Value) -> Parsed<Value> {
        if let (Value::Permutation(x), Value::Permutation(y)) = (&left, right)
            && x.then(y).perm != y.then(x).perm
        {
            refuse!("`∘` may apply either permutation first; write `*`, which applies the left one first");
        }
        self.multiply(left, right)
    }

    fn typed_wreath(&mut self, base: &Value, top: &Value) -> Parsed<Value> {
        let (base, top) = (self.group(base)?, self.group(top)?);
        if !matches!(top.representation(), Representation::Permutation(_)) && !top.is_abelian() {
            self.session.note(format!(
                "The top of the wreath product is not given by permutations, so it acts on its own {} elements.",
                top.order()
            ));
        }
        Ok(Held::apart(products::wreath(&base, &top, self.ctx())?).into())
    }

    /// `WreathProduct(base, top)`. GAP takes one copy of the base for each point that the top moves, and Magma one for
    /// each point of its degree.
    pub(super) fn wreath_product(&mut self, base: &Value, top: &Value) -> Parsed<Value> {
        let (native, shown) = (self.held(top)?, self.group(top)?);
        let Some(degree) = native.degree else {
            // No system has a meaning for this, so it is taken as typed, where the action is the only natural one.
            return match top.family() {
                Some(Family::Cyclic(_)) => self.typed_wreath(base, top),
                _ => Err(unread("a wreath product whose top is not a permutation group with a known action")),
            };
        };
        let own = |group: &Group| group.generators().iter().map(|x| x.perm().clone()).collect::<Vec<Perm>>();
        let is_as_shown = matches!(top.family(), Some(Family::Symmetric { .. } | Family::Cyclic(_)));
        let generators = match shown.representation() {
            Representation::Permutation(_) if is_as_shown => own(&shown),
            _ if is_as_shown => crate::group::convert::regular_generators(&shown, self.ctx())?,
            _ => own(&native.group),
        };
        let points = perm::moved_points(generators.first().map_or(0, Perm::degree), &generators);
        let copies = match self.system() {
            System::Magma => degree,
            system if system.is_gap() || points.len() == degree => points.len(),
            _ => refuse!("the top of the wreath product fixes points, which GAP leaves out and Magma does not"),
        };
        let mut generators = perm::restricted(&generators, &points);
        generators.extend((generators.is_empty() && copies > 1).then(|| Perm::identity(1)));
        let top = Group::from_permutations(PermGroup::new(copies.max(1), generators, self.ctx())?);
        let (base_shown, base_native) = (self.group(base)?, self.held(base)?);
        let product = products::wreath(&base_shown, &top, self.ctx())?;
        let is_same_action = base_native.degree.is_some_and(|degree| {
            matches!(base_shown.representation(), Representation::Permutation(group)
                if group.degree() == degree && perm::moved_points(degree, group.generators()).len() == degree)
                && (base_native.group.is(&base_shown) || matches!(base.family(), Some(Family::Cyclic(_))))
        });
        Ok(if is_same_action { Held::acting(product) } else { Held::apart(product) }.into())
    }

    /// Read where the centres share one subgroup, of prime order, and it does not matter how its copies are matched.
    fn central_product(&mut self, left: &Value, right: &Value, written: [&Expr; 2]) -> Parsed<Value> {
        let is_dihedral_name = |part: &Expr| matches!(&part.node, Node::Symbol(symbol, _) if symbol.family == "D");
        if self.dialect.names == DihedralNames::Assumed && written.iter().any(|factor| factor.any(&is_dihedral_name)) {
            refuse!(
                "this central product has two readings, since Dn has order n in GAP (`--format gap`) and 2n in \
                 GroupNames (`--format groupnames`)"
            );
        }
        let (ctx, factors) = (self.ctx(), [self.group(left)?, self.group(right)?]);
        let centres = [
            structure::subgroup(&factors[0], Wanted::Centre, ctx)?,
            structure::subgroup(&factors[1], Wanted::Centre, ctx)?,
        ];
        let orders =
            [0, 1].map(|i| factors[i].representation().generated_order(&centres[i], ctx).map(|order| order.value()));
        let [first_order, second_order] = orders;
        let orders = [first_order?, second_order?];
        let prime =
            u64::try_from(num_integer::Integer::gcd(&orders[0], &orders[1])).ok().filter(|&p| crate::math::is_prime(p));
        // Powers permute the generators of a cyclic factor's subgroup, so there the matching is immaterial.
        let is_settled = |&p: &u64| p == 2 || factors.iter().any(Group::is_abelian);
        let shared = prime.filter(is_settled).map(|p| [0, 1].map(|i| only_subgroup(&factors[i], &centres[i], p)));
        let Some([Some(x), Some(y)]) = shared else {
            refuse!("this central product is not settled by its factors; give generators or a presentation");
        };
        let (product, [x, y]) = products::direct_with(&factors, [x, y], ctx)?;
        Ok(Held::apart(structure::quotient_as_group(&product, &[product.mul(&x, &product.inv(&y))], ctx)?).into())
    }
}

/// A generator of the subgroup of order `prime` in an abelian group, if there is just one.
fn only_subgroup(group: &Group, generators: &[Element], prime: u64) -> Option<Element> {
    let cofactor = group.factored_order().part(|p| p != prime).value();
    let powers = |x: Element| {
        std::iter::successors(Some(x), |x| Some(group.pow(x, prime))).take_while(|x| !group.is_identity(x))
    };
    let parts: Vec<Element> = generators.iter().map(|x| group.pow_big(x, &cofactor)).collect();
    let longest = parts.iter().max_by_key(|x| powers((*x).clone()).count())?;
    // The Sylow subgroup is cyclic just when its longest generator gives the rest.
    let context = crate::run::Context::new();
    let order = |elements: &[Element]| group.representation().generated_order(elements, &context).ok();
    (order(std::slice::from_ref(longest)) == order(&parts)).then(|| powers(longest.clone()).last())?
}
