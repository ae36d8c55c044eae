//! Complements by linear equations: Proposition 4.3 of Dietrich and Wilson, "Isomorphism testing of groups of
//! cube-free order".
//!
//! Elements that satisfy the relations of G/M modulo an elementary abelian M miss each by some vector. Multiplying them
//! by unknown members of M changes those vectors linearly, so one linear system says whether M has a complement.

use std::collections::BTreeMap;

use super::{Induced, Layer, Solvable};
use crate::group::pc::{Word, word_of};
use crate::group::{Exponents, GroupOps};
use crate::math::{Field, Matrix, Module, Subspace};
use crate::run::{Context, Run};

/// Relations that can be evaluated in any group.
pub(crate) trait Presentation {
    /// One element for each relation, which is the identity where `generators` satisfy it.
    fn defects<G: GroupOps>(&self, group: &G, generators: &[G::Element], ctx: &Context) -> Run<Vec<G::Element>>;
}

/// Two words in the generators that are equal.
#[derive(Clone, Debug)]
pub(crate) struct Relation {
    pub left: Word,
    pub right: Word,
}

impl<T: AsRef<[Relation]>> Presentation for T {
    fn defects<G: GroupOps>(&self, group: &G, generators: &[G::Element], ctx: &Context) -> Run<Vec<G::Element>> {
        let value = |word: &Word| {
            let powers = word.iter().map(|&(i, e)| group.pow(&generators[i], e));
            powers.reduce(|product, power| group.mul(&product, &power)).unwrap_or_else(|| group.identity())
        };
        let defect = |Relation { left, right }: &Relation| {
            ctx.checkpoint()?;
            let (left, right) = (value(left), value(right));
            Ok(if left == right { group.identity() } else { group.mul(&group.inv(&right), &left) })
        };
        self.as_ref().iter().map(defect).collect()
    }
}

impl Presentation for crate::group::Presentation {
    fn defects<G: GroupOps>(&self, group: &G, generators: &[G::Element], ctx: &Context) -> Run<Vec<G::Element>> {
        let letters = self.program.evaluate(group, generators, ctx)?;
        self.relators.iter().map(|relator| ctx.checkpoint().map(|()| relator.evaluate(group, &letters))).collect()
    }
}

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
    presentation: &impl Presentation,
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
    presentation: &impl Presentation,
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
    pub(crate) fn presentation(&self, keep: impl Fn(u64) -> bool, normal: &Induced) -> (Vec<Exponents>, Vec<Relation>) {
        let is_kept = |&depth: &usize| keep(self.relative_orders()[depth]) && normal.member_at(depth).is_none();
        let depths: Vec<usize> = (0..self.len()).filter(is_kept).collect();
        let word = |x: Exponents| {
            let reduced = normal.reduce(x);
            word_of(&depths.iter().map(|&depth| reduced[depth]).collect::<Vec<_>>())
        };
        let mut relations = Vec::new();
        for (i, &depth) in depths.iter().enumerate().rev() {
            let power = Word::from_slice(&[(i, self.relative_orders()[depth])]);
            relations.push(Relation { left: power, right: word(self.collector.power_relation(depth)) });
            for (j, &later) in depths.iter().enumerate().skip(i + 1) {
                let right = [(i, 1)].into_iter().chain(word(self.collector.conjugate_relation(later, depth))).collect();
                relations.push(Relation { left: Word::from_slice(&[(j, 1), (i, 1)]), right });
            }
        }
        (depths.iter().map(|&depth| self.generator(depth)).collect(), relations)
    }

    /// [`lift_relations`] for a layer of this group.
    pub(crate) fn lift_through(
        &self,
        layer: &Layer,
        generators: &mut [Exponents],
        relations: &impl Presentation,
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
