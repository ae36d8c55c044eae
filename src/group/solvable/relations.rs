//! Complements by linear equations: Proposition 4.3 of Dietrich and Wilson, "Isomorphism testing of groups of
//! cube-free order".
//!
//! Elements that satisfy the relations of G/M modulo an elementary abelian M miss each by some vector. Multiplying them
//! by unknown members of M changes those vectors linearly, so one linear system says whether M has a complement.

use std::collections::BTreeMap;

use super::{Induced, Layer, Solvable};
use crate::group::pc::signed_syllables;
use crate::group::{Exponents, GroupOps, Presentation, Word};
use crate::math::{Field, Matrix, Module, Subspace};
use crate::run::{Context, Run};

/// The group of products g·m, where m is a linear function of one unknown vector for each generator.
struct Perturbations<'a>(&'a Module);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Perturbed {
    /// How g acts.
    action: Matrix,
    /// The coefficient in m of each unknown that occurs.
    terms: BTreeMap<usize, Matrix>,
}

impl GroupOps for Perturbations<'_> {
    type Element = Perturbed;

    fn identity(&self) -> Perturbed {
        Perturbed { action: Matrix::identity(self.0.field(), self.0.dimension()), terms: BTreeMap::new() }
    }

    fn mul(&self, x: &Perturbed, y: &Perturbed) -> Perturbed {
        let mut terms = y.terms.clone();
        for (&unknown, coefficient) in &x.terms {
            let moved = coefficient * &y.action;
            terms.entry(unknown).and_modify(|sum| sum.add_multiple(1, &moved)).or_insert(moved);
        }
        Perturbed { action: &x.action * &y.action, terms }
    }

    fn inv(&self, x: &Perturbed) -> Perturbed {
        let action = x.action.inverse().expect("group elements act invertibly");
        let negated = action.scaled(self.0.field().neg(1));
        Perturbed { action, terms: x.terms.iter().map(|(&unknown, c)| (unknown, c * &negated)).collect() }
    }
}

/// Equations in a vector m_i for each generator, and then in scalars c_k. They say that multiplying the generators by
/// the m_i subtracts Σ c_k·`changes[r][k]` from the defect of each relation r.
pub(crate) fn cocycle_equations(
    module: &Module,
    presentation: &Presentation,
    changes: &[Matrix],
    ctx: &Context,
) -> Run<Subspace> {
    let (group, size) = (Perturbations(module), module.dimension());
    let perturbed = |(i, action): (usize, &Matrix)| Perturbed {
        action: action.clone(),
        terms: BTreeMap::from([(i, Matrix::identity(module.field(), size))]),
    };
    let generators: Vec<_> = module.actions().iter().enumerate().map(perturbed).collect();
    let unknowns = generators.len() * size;
    let mut equations = Subspace::zero(module.field(), unknowns + changes.first().map_or(0, Matrix::height));
    for (defect, change) in presentation.defects(&group, &generators, ctx)?.iter().zip(changes) {
        for column in 0..size {
            ctx.checkpoint()?;
            let mut equation = vec![0; unknowns];
            for (i, coefficient) in &defect.terms {
                equation[i * size..].iter_mut().zip(coefficient.rows()).for_each(|(entry, row)| *entry = row[column]);
            }
            equation.extend(change.rows().map(|row| row[column]));
            equations.insert(&equation);
        }
    }
    Ok(equations)
}

/// Multiplies `generators` by members of a layer so that relations which hold modulo its top hold modulo its bottom.
/// Says whether that can be done.
pub(crate) fn lift_relations<G: GroupOps>(
    group: &G,
    generators: &mut [G::Element],
    presentation: &Presentation,
    (field, basis): (Field, &[G::Element]),
    coordinates: impl Fn(&G::Element) -> Vec<u64>,
    ctx: &Context,
) -> Run<bool> {
    let size = basis.len();
    let mut wanted = Vec::new();
    for defect in presentation.defects(group, generators, ctx)? {
        ctx.checkpoint()?;
        wanted.push(Matrix::from_rows(field, size, [coordinates(&defect)]).scaled(field.neg(1)));
    }
    if wanted.iter().all(Matrix::is_zero) {
        return Ok(true);
    }
    let action = |y| Matrix::from_rows(field, size, basis.iter().map(|x| coordinates(&group.conj(x, y))));
    let module = Module::new(field, size, generators.iter().map(action).collect());
    let Some(solution) = cocycle_equations(&module, presentation, &wanted, ctx)?.solution() else { return Ok(false) };
    for (generator, vector) in generators.iter_mut().zip(solution.chunks(size)) {
        *generator = group.mul(generator, &group.evaluate(basis, vector));
    }
    Ok(true)
}

impl Solvable {
    /// Generators of U·N modulo the normal subgroup N, with their polycyclic relations. U is the Hall subgroup for the
    /// primes that satisfy `keep`.
    pub(crate) fn presentation(&self, keep: impl Fn(u64) -> bool, normal: &Induced) -> (Vec<Exponents>, Presentation) {
        let is_kept = |&depth: &usize| keep(self.relative_orders()[depth]) && normal.member_at(depth).is_none();
        let depths: Vec<usize> = (0..self.len()).filter(is_kept).collect();
        let word = |x: Exponents| -> Word {
            let reduced = normal.reduce(x);
            depths.iter().enumerate().flat_map(|(i, &depth)| signed_syllables(i, reduced[depth])).collect()
        };
        let mut relators = Vec::new();
        for (i, &depth) in depths.iter().enumerate().rev() {
            let power: Word = signed_syllables(i, self.relative_orders()[depth]).collect();
            relators.push(word(self.collector.power_relation(depth)).inverse().times(&power));
            for (j, &later) in depths.iter().enumerate().skip(i + 1) {
                let conjugate = Word::letter(j).conjugate(&Word::letter(i));
                relators.push(word(self.collector.conjugate_relation(later, depth)).inverse().times(&conjugate));
            }
        }
        (depths.iter().map(|&depth| self.generator(depth)).collect(), Presentation::new(depths.len(), relators))
    }

    /// [`lift_relations`] for a layer of this group.
    pub(crate) fn lift_through(
        &self,
        layer: &Layer,
        generators: &mut [Exponents],
        relations: &Presentation,
        ctx: &Context,
    ) -> Run<bool> {
        lift_relations(self, generators, relations, (layer.field(), layer.basis()), |x| layer.coordinates(x), ctx)
    }

    /// A complement to an abelian normal subgroup of square-free exponent, if it has one, as the images of the
    /// generators of the quotient.
    pub(crate) fn complement(&self, normal: &Induced, ctx: &Context) -> Run<Option<Vec<Exponents>>> {
        let (mut generators, relations) = self.presentation(|_| true, normal);
        let mut upper = normal.clone();
        // The Sylow subgroups are direct factors, so no choice for one can spoil the next.
        for prime in normal.order().primes() {
            let lower = self.subgroup(upper.members().map(|x| self.pow(x, prime)), ctx)?;
            if !self.lift_through(&Layer::new(prime, &upper, &lower), &mut generators, &relations, ctx)? {
                return Ok(None);
            }
            upper = lower;
        }
        Ok(Some(generators))
    }
}
