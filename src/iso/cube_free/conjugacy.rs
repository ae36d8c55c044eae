//! Conjugacy of two solvable cube-free subgroups of a product of groups GL₁(p) and GL₂(p) (Theorem 5.3).
//!
//! By Lemma 5.2 such a group is T ⋉ O, with T of order at most 4 and O abelian of odd order. Once the images of T's
//! generators are chosen, each factor allows at most two conjugators, up to the centraliser: O lies in a torus, and
//! only its two eigenvalues can be exchanged. Each choice puts linear conditions on the map that O undergoes, and
//! [`exchanges`] finds choices that agree.

use super::characters::{Conditions, OddPart};
use super::{Matched, exchanges};
use crate::group::solvable::Solvable;
use crate::group::{Exponents, GroupOps};
use crate::iso::Reason;
use crate::math::{Matrix, Module};
use crate::run::{Context, Run};

/// A group with its action on each factor, which is faithful on their sum.
pub(super) struct LinearGroup<'a> {
    pub group: &'a Solvable,
    pub modules: Vec<Module>,
}

impl LinearGroup<'_> {
    pub(super) fn matrix(&self, factor: usize, x: &[u64]) -> Matrix {
        let module = &self.modules[factor];
        let identity = Matrix::identity(module.field(), module.dimension());
        let powers = module.actions().iter().zip(x).filter(|(_, e)| **e != 0);
        powers.fold(identity, |product, (action, &e)| &product * &action.pow(e))
    }

    /// The matrix of a generator of O that is not scalar on this factor, if there is one.
    fn torus_generator(&self, factor: usize) -> Option<&Matrix> {
        let actions = self.modules[factor].actions().iter().zip(self.group.relative_orders());
        actions.filter(|(_, prime)| **prime != 2).map(|(action, _)| action).find(|action| !action.is_scalar())
    }
}

/// A conjugating element α, and the isomorphism that it induces.
pub(super) struct Conjugation {
    /// One for each factor.
    pub matrices: Vec<Matrix>,
    /// Of the generators.
    pub images: Vec<Exponents>,
}

/// A conjugator on one factor.
struct Candidate {
    matrix: Matrix,
    conditions: Conditions,
}

pub(super) fn find(a: &LinearGroup, b: &LinearGroup, ctx: &Context) -> Matched<Conjugation> {
    let (odd_a, odd_b) = (OddPart::new(a.group), OddPart::new(b.group));
    let on_sylow = two_group_isomorphisms(a.group, b.group);
    if on_sylow.is_empty() || !odd_a.is_isomorphic(&odd_b) {
        return Ok(Err(Reason::new("the socle complements have different Sylow subgroups")));
    }
    ctx.set_counter("candidates", 0);
    let (mut unmatched, mut last_prime) = (vec![true; a.modules.len()], None);
    for (done, images) in (0..).zip(&on_sylow) {
        ctx.progress(done, Some(on_sylow.len() as f64));
        let mut factors = Vec::new();
        for (factor, module) in a.modules.iter().enumerate() {
            ctx.detail(|| format!("GL{}({})", module.dimension(), module.field().prime()));
            let mut candidates = Vec::new();
            for matrix in conjugators(a, b, factor, images, ctx)? {
                ctx.count("candidates", 1);
                ctx.step()?;
                let conditions = odd_a.conditions(&odd_b, [a, b], factor, &matrix, ctx)?;
                candidates.extend(conditions.map(|conditions| Candidate { matrix, conditions }));
            }
            unmatched[factor] &= candidates.is_empty();
            factors.push(candidates);
        }
        if factors.iter().any(Vec::is_empty) {
            continue;
        }
        let conditions: Vec<Vec<&Conditions>> =
            factors.iter().map(|candidates| candidates.iter().map(|one| &one.conditions).collect()).collect();
        match exchanges::solve(&conditions, &odd_a.primes(), ctx)? {
            Ok(choices) => {
                let chosen = factors.iter().zip(choices).map(|(candidates, choice)| &candidates[choice]);
                let (matrices, conditions): (_, Vec<_>) =
                    chosen.map(|one| (one.matrix.clone(), &one.conditions)).unzip();
                let mut all = odd_a.images(&odd_b, &conditions);
                all.extend(a.group.sylow(2).depths().zip(images.iter().cloned()));
                all.sort();
                return Ok(Ok(Conjugation { matrices, images: all.into_iter().map(|(_, image)| image).collect() }));
            }
            Err(prime) => last_prime = last_prime.max(Some(prime)),
        }
    }
    Ok(Err(Reason::new(match (unmatched.iter().position(|&unmatched| unmatched), last_prime) {
        (Some(factor), _) => format!(
            "the socle complements act differently on the Sylow {}-subgroup of the socle",
            a.modules[factor].field().prime()
        ),
        (None, Some(prime)) => format!(
            "the socle complements are not conjugate: no matching of their characters holds at once for all their \
             primes up to {prime}"
        ),
        (None, None) => "the socle complements are not conjugate: no map of their Sylow 2-subgroups suits every \
                         factor of the socle"
            .into(),
    })))
}

/// The images of the generators of a's Sylow 2-subgroup, under each isomorphism to b's.
fn two_group_isomorphisms(a: &Solvable, b: &Solvable) -> Vec<Vec<Exponents>> {
    let is_cyclic = |group: &Solvable| group.sylow(2).members().any(|x| !group.is_identity(&group.pow(x, 2)));
    let generators = b.sylow(2).generators();
    let [x, y] = &generators[..] else { return vec![generators] };
    let product = b.mul(x, y);
    let pairs = match (is_cyclic(a), is_cyclic(b)) {
        (true, true) => vec![[x, y], [&product, y]],
        (false, false) => vec![[x, y], [y, x], [x, &product], [&product, x], [y, &product], [&product, y]],
        _ => Vec::new(),
    };
    pairs.into_iter().map(|pair| pair.map(Clone::clone).into()).collect()
}

/// The matrices, up to the centraliser, that conjugate T's generators to `images` and the torus of O to its partner.
fn conjugators(
    a: &LinearGroup,
    b: &LinearGroup,
    factor: usize,
    images: &[Exponents],
    ctx: &Context,
) -> Run<Vec<Matrix>> {
    let mut from: Vec<Matrix> = a.group.sylow(2).members().map(|x| a.matrix(factor, x)).collect();
    let to: Vec<Matrix> = images.iter().map(|x| b.matrix(factor, x)).collect();
    let targets = match (a.torus_generator(factor), b.torus_generator(factor)) {
        (None, None) => vec![to],
        (Some(x), Some(torus)) => {
            from.push(x.clone());
            conjugates_in_torus(x, torus).into_iter().map(|y| [&to[..], &[y]].concat()).collect()
        }
        _ => Vec::new(),
    };
    let module = |actions| Module::new(a.modules[factor].field(), a.modules[factor].dimension(), actions);
    let source = module(from);
    targets.into_iter().filter_map(|actions| source.isomorphism(&module(actions), ctx).transpose()).collect()
}

/// The polynomials in `torus` that are conjugate to `x`. Both are 2 × 2, semisimple and not scalar.
fn conjugates_in_torus(x: &Matrix, torus: &Matrix) -> Vec<Matrix> {
    let field = x.field();
    if field.prime() == 2 {
        return vec![torus.clone(), torus * torus];
    }
    // A matrix is half its trace plus a traceless part, whose square is a scalar.
    let scalar_part =
        |m: &Matrix| Matrix::scalar(field, 2, field.mul(field.add(m.get(0, 0), m.get(1, 1)), field.inv(2)));
    let [own, other] = [x, torus].map(|m| m - &scalar_part(m));
    let ratio = field.mul((&own * &own).get(0, 0), field.inv((&other * &other).get(0, 0)));
    let roots = field.sqrt(ratio).into_iter().flat_map(|root| [root, field.neg(root)]);
    roots.map(|root| &scalar_part(x) + &other.scaled(root)).collect()
}
