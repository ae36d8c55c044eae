//! Complements by linear equations: Proposition 4.3 of Dietrich and Wilson, "Isomorphism testing of groups of
//! cube-free order".
//!
//! Elements that satisfy the relations of G/M modulo an elementary abelian M miss each by some vector. Multiplying them
//! by unknown members of M changes those vectors linearly, so one linear system says whether M has a complement.

use super::{Induced, Layer, Solvable};
use crate::group::pc::{Word, word_of};
use crate::group::{Exponents, GroupOps};
use crate::math::{Field, Matrix, Module, Subspace, power};
use crate::run::{Context, Run};

/// Two words in the generators that are equal.
#[derive(Clone, Debug)]
pub(crate) struct Relation {
    pub left: Word,
    pub right: Word,
}

impl Relation {
    /// right⁻¹ · left, which is the identity where the relation holds.
    pub(crate) fn defect<G: GroupOps>(&self, group: &G, generators: &[G::Element]) -> G::Element {
        let value = |word: &Word| {
            word.iter().fold(group.identity(), |product, &(i, e)| group.mul(&product, &group.pow(&generators[i], e)))
        };
        let (left, right) = (value(&self.left), value(&self.right));
        if left == right { group.identity() } else { group.mul(&group.inv(&right), &left) }
    }

    /// One block of rows for each generator: how the defect changes when that generator is multiplied by a vector.
    fn derivative(&self, module: &Module) -> Matrix {
        let (field, size) = (module.field(), module.dimension());
        let (identity, zero) = (Matrix::identity(field, size), Matrix::zero(field, size, size));
        let mut derivative = Matrix::zero(field, module.actions().len() * size, size);
        for (word, sign) in [(&self.left, 1), (&self.right, field.neg(1))] {
            let mut suffix = identity.clone();
            for &(i, e) in word.iter().rev() {
                // A^e, and 1 + A + … + A^(e−1).
                let (one, base) = ((identity.clone(), zero.clone()), (module.actions()[i].clone(), identity.clone()));
                let (action, sum) = power(one, &base, e, |x, y| (&x.0 * &y.0, &(&x.1 * &y.0) + &y.1));
                for (row, change) in (&sum * &suffix).rows().enumerate() {
                    field.add_multiple(&mut derivative[i * size + row], sign, change);
                }
                suffix = &action * &suffix;
            }
        }
        derivative
    }
}

/// Equations in a vector m_i for each generator, and then in scalars c_k. They say that multiplying the generators by
/// the m_i subtracts Σ c_k·`changes[r][k]` from the defect of each relation r.
pub(crate) fn cocycle_equations(
    module: &Module,
    relations: &[Relation],
    changes: &[Matrix],
    ctx: &Context,
) -> Run<Subspace> {
    let scalars = changes.first().map_or(0, Matrix::height);
    let mut equations = Subspace::zero(module.field(), module.actions().len() * module.dimension() + scalars);
    for (relation, change) in relations.iter().zip(changes) {
        let mut system = relation.derivative(module);
        change.rows().for_each(|row| system.push_row(row));
        for equation in system.transpose().rows() {
            ctx.checkpoint()?;
            equations.insert(equation);
        }
    }
    Ok(equations)
}

/// Multiplies `generators` by members of a layer so that `relations`, which hold modulo its top, hold modulo its
/// bottom. Says whether that can be done.
pub(crate) fn lift_relations<G: GroupOps>(
    group: &G,
    generators: &mut [G::Element],
    relations: &[Relation],
    (field, basis): (Field, &[G::Element]),
    coordinates: impl Fn(&G::Element) -> Vec<u64>,
    ctx: &Context,
) -> Run<bool> {
    let size = basis.len();
    let mut wanted = Vec::with_capacity(relations.len());
    for relation in relations {
        ctx.checkpoint()?;
        let defect = Matrix::from_rows(field, size, [coordinates(&relation.defect(group, generators))]);
        wanted.push(defect.scaled(field.neg(1)));
    }
    if wanted.iter().all(Matrix::is_zero) {
        return Ok(true);
    }
    let action = |y| Matrix::from_rows(field, size, basis.iter().map(|x| coordinates(&group.conj(x, y))));
    let module = Module::new(field, size, generators.iter().map(action).collect());
    let Some(solution) = cocycle_equations(&module, relations, &wanted, ctx)?.solution() else { return Ok(false) };
    for (generator, vector) in generators.iter_mut().zip(solution.chunks(size)) {
        *generator = group.mul(generator, &group.evaluate(basis, vector));
    }
    Ok(true)
}

impl Solvable {
    /// Generators of U·N modulo the normal subgroup N, with their polycyclic relations. U is the Hall subgroup for the
    /// primes that satisfy `keep`.
    pub(crate) fn presentation(&self, keep: impl Fn(u64) -> bool, normal: &Induced) -> (Vec<Exponents>, Vec<Relation>) {
        let is_kept = |&depth: &usize| keep(self.relative_orders()[depth]) && normal.member_at(depth).is_none();
        let depths: Vec<usize> = (0..self.len()).filter(is_kept).collect();
        let word = |x: Exponents| {
            let reduced = normal.reduce(x);
            word_of(&depths.iter().map(|&depth| reduced[depth]).collect::<Vec<_>>())
        };
        let mut relations = Vec::new();
        for (i, &depth) in depths.iter().enumerate().rev() {
            let left = Word::from_slice(&[(i, self.relative_orders()[depth])]);
            relations.push(Relation { left, right: word(self.collector.power_relation(depth)) });
            for (j, &later) in depths.iter().enumerate().skip(i + 1) {
                let right = [(i, 1)].into_iter().chain(word(self.collector.conjugate_relation(later, depth))).collect();
                relations.push(Relation { left: Word::from_slice(&[(j, 1), (i, 1)]), right });
            }
        }
        (depths.iter().map(|&depth| self.generator(depth)).collect(), relations)
    }

    /// Moves `generators` by members of `layers`, from the top down, until `relations` hold.
    ///
    /// Failure proves that this cannot be done if the layers have coprime order to the group that the relations
    /// present, or if they are direct factors.
    pub(crate) fn lift_through(
        &self,
        layers: &[Layer],
        generators: &mut [Exponents],
        relations: &[Relation],
        ctx: &Context,
    ) -> Run<bool> {
        for layer in layers {
            if !lift_relations(
                self,
                generators,
                relations,
                (layer.field(), layer.basis()),
                |x| layer.coordinates(x),
                ctx,
            )? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A complement to an abelian normal subgroup of square-free exponent, if it has one.
    pub(crate) fn complement(&self, normal: &Induced, ctx: &Context) -> Run<Option<Induced>> {
        let (mut generators, relations) = self.presentation(|_| true, normal);
        let (mut upper, mut layers) = (normal.clone(), Vec::new());
        for prime in normal.order().primes() {
            let lower = self.subgroup(upper.members().map(|x| self.pow(x, prime)), ctx)?;
            layers.push(Layer::new(prime, &upper, &lower));
            upper = lower;
        }
        if !self.lift_through(&layers, &mut generators, &relations, ctx)? {
            return Ok(None);
        }
        self.subgroup(generators, ctx).map(Some)
    }
}
