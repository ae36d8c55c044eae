//! One layer M under the quotient Q above it: its class in H²(Q, M), and the linear equations that lift a map.
//!
//! M is a sum of irreducible modules, and M₀ is the sum of one of each kind. Up to the automorphisms of M, the class is
//! the subspace of H²(Q, M₀) that its images under all the maps M → M₀ form.

use std::ops::Range;
use std::sync::OnceLock;

use num_bigint::BigUint;

use super::deferred::Twisted;
use super::map::{Map, Matrices, Quotient};
use super::modules::twisted;
use super::relators::Relators;
use crate::group::{Exponents, GroupOps};
use crate::math::{Field, Matrix, Module, Solver, Subspace, factorise, general_linear_order};
use crate::run::{Context, Run, Stop, cached};

pub(super) struct Extension {
    pub quotient: Quotient,
    pub relators: Relators,
    /// M, for the generating actors.
    pub module: Module,
    /// M₀, for every actor and for the top's letters.
    basic: (Module, OnceLock<Vec<Matrix>>),
    kinds: Vec<Kind>,
    coboundaries: Solver,
    /// A basis over F_p of the maps M → M₀, for the kinds that can have cohomology.
    homomorphisms: Vec<Matrix>,
    /// The image of A's class under each of those.
    pub own_rows: Matrix,
}

/// The copies in M of one irreducible module.
struct Kind {
    /// Its coordinates in M₀.
    range: Range<usize>,
    /// A basis of its field of endomorphisms, as matrices on M₀. The first is its identity.
    endomorphisms: Vec<Matrix>,
    /// The class has independent parts in the first `bound` copies, and is zero in the others.
    copies: Vec<Summand>,
    bound: usize,
    /// A normal subgroup of coprime order that acts leaves no cohomology.
    has_cohomology: bool,
}

struct Summand {
    /// M → M₀.
    project: Matrix,
    /// M₀ → M.
    embed: Matrix,
}

impl Extension {
    /// `fitting` generates what centralises every layer of Q.
    pub(super) fn new(quotient: &Quotient, fitting: &[Exponents], ctx: &Context) -> Run<Self> {
        let (layer, module) = (&quotient.group.layers[quotient.depth], quotient.group.generated_module(quotient.depth));
        let (field, size, socle) = (module.field(), module.dimension(), module.socle(ctx)?);
        let embeddings = Matrix::stacked(field, size, socle.iter().flat_map(|component| &component.copies));
        let coordinates = embeddings.inverse().expect("a layer is completely reducible");
        let width: usize = socle.iter().map(|component| component.irreducible.dimension()).sum();
        let on_layer =
            |x| Matrices { field, size }.evaluate(&layer.module.actions()[quotient.group.top_generators().len()..], x);
        let fitting: Vec<Matrix> = fitting.iter().filter(|_| !layer.is_central()).map(|x| on_layer(x)).collect();

        let (mut kinds, mut start, mut column) = (Vec::new(), 0, 0);
        for component in &socle {
            let dimension = component.irreducible.dimension();
            let into = Matrix::from_fn(field, dimension, width, |i, j| u64::from(start + i == j));
            let summand = |copy: &Matrix| {
                column += dimension;
                Summand {
                    project: &coordinates.block(0..size, column - dimension..column) * &into,
                    embed: &into.transpose() * copy,
                }
            };
            let mut endomorphisms = component.irreducible.homomorphisms(&component.irreducible, ctx)?;
            endomorphisms.insert(0, Matrix::identity(field, dimension));
            let mut span = Subspace::zero(field, dimension);
            endomorphisms.retain(|map| span.insert_rows(&map.select_rows([0])));
            kinds.push(Kind {
                range: start..start + dimension,
                endomorphisms: endomorphisms.iter().map(|map| &(&into.transpose() * map) * &into).collect(),
                copies: component.copies.iter().map(summand).collect(),
                bound: 0,
                has_cohomology: fitting.iter().all(|action| &component.copies[0] * action == component.copies[0]),
            });
            start += dimension;
        }
        let Summand { project, embed } = copy_of_basic(&kinds, 0);
        let basic = Module::new(
            field,
            width,
            layer.module.actions().iter().map(|action| &(&embed * action) * &project).collect(),
        );
        let relators = Relators::new(quotient, ctx)?;
        let coboundaries = Solver::cancellable(&relators.coboundaries(&basic, ctx)?, ctx)?;
        let (quotient, basic, own_rows) = (quotient.clone(), (basic, OnceLock::new()), Matrix::zero(field, 0, 0));
        let mut extension =
            Self { quotient, relators, module, basic, kinds, coboundaries, homomorphisms: Vec::new(), own_rows };
        extension.separate_split_copies();
        Ok(extension)
    }

    pub(super) fn field(&self) -> Field {
        self.module.field()
    }

    /// The dimension of M₀.
    pub(super) fn width(&self) -> usize {
        self.basic.0.dimension()
    }

    /// Whether M₀ has no endomorphisms but the scalars.
    pub(super) fn is_absolutely_simple(&self) -> bool {
        matches!(&self.kinds[..], [kind] if kind.endomorphisms.len() == 1)
    }

    /// Each kind of irreducible module, for every actor, and how often it occurs.
    pub(super) fn constituents(&self) -> Vec<(Module, usize)> {
        let constituent = |kind: &Kind| {
            let actions =
                self.basic.0.actions().iter().map(|action| action.block(kind.range.clone(), kind.range.clone()));
            (Module::new(self.field(), kind.range.len(), actions.collect()), kind.copies.len())
        };
        self.kinds.iter().map(constituent).collect()
    }

    /// For an automorphism that keeps the module, a twist that acts on every copy of M₀ in the same way. Then products
    /// of twists act linearly on H²(Q, M₀).
    pub(super) fn uniform_twist(&self, map: &Map, ctx: &Context) -> Run<Matrix> {
        let (basic, letters) = &self.basic;
        let generating = self.quotient.generating();
        let pulled = twisted(&self.quotient, basic, letters, map, generating.iter().copied());
        let on_basic = pulled.isomorphism(&basic.restricted(generating), ctx)?.expect("the map keeps the module");
        let mut twist = Matrix::zero(self.field(), self.module.dimension(), self.module.dimension());
        for round in 0..self.kinds.iter().map(|kind| kind.copies.len()).max().unwrap_or(0) {
            let Summand { project, embed } = copy_of_basic(&self.kinds, round);
            twist.add_multiple(1, &(&(&project * &on_basic) * &embed));
        }
        Ok(twist)
    }

    /// The class that a map pulls back, as [`Self::own_rows`] has A's.
    pub(super) fn rows(&self, x: &Twisted, ctx: &Context) -> Run<Matrix> {
        Ok(self.rows_of(&self.tails(x, ctx)?, self.homomorphisms.iter()))
    }

    /// The image of each of [`Self::own_rows`] under an automorphism with a uniform twist. They span what
    /// [`Self::rows`] do, but a twist need not commute with the endomorphisms of M₀, so here it comes after them.
    pub(super) fn moved_rows(&self, x: &Twisted, ctx: &Context) -> Run<Matrix> {
        let Some(twist) = &x.twist else { return self.rows(x, ctx) };
        let Summand { project, embed } = copy_of_basic(&self.kinds, 0);
        let on_basic = &(&embed * twist) * &project;
        let maps: Vec<Matrix> = self.homomorphisms.iter().map(|map| map * &on_basic).collect();
        Ok(self.rows_of(cached(&x.tails, || self.relators.tails(&x.map, ctx))?, maps.iter()))
    }

    /// The map at the next depth, with its matrix on M. `None` if the class is not A's up to an automorphism of M.
    pub(super) fn lift(&self, x: &Twisted, ctx: &Context) -> Run<Option<(Map, Matrix)>> {
        let tails = self.tails(x, ctx)?;
        let Some(unit) = self.unit_towards_own(&self.rows_of(&tails, self.homomorphisms.iter())) else {
            return Ok(None);
        };
        let back = x.twist.as_ref().map_or_else(|| unit.clone(), |twist| twist * &unit);
        let on_layer = back.inverse().expect("it is a product of isomorphisms");
        Ok(self
            .corrections(&(&tails * &unit))
            .map(|corrections| (x.map.extended(&(&corrections * &on_layer), &on_layer), on_layer)))
    }

    /// The automorphism at the next depth that is trivial on Q, for an automorphism of M that keeps the class.
    pub(super) fn lift_identity(&self, on_layer: &Matrix) -> Map {
        let tails = &self.relators.own * &on_layer.inverse().expect("an automorphism");
        self.quotient
            .identity()
            .extended(&(&self.corrections(&tails).expect("it keeps the class") * on_layer), on_layer)
    }

    /// A spanning set of the derivations Q → M, each with a row for each actor.
    pub(super) fn derivations(&self) -> impl Iterator<Item = Matrix> + '_ {
        let (kernel, actors) = (self.coboundaries.kernel(), self.basic.0.actions().len());
        (0..kernel.height()).flat_map(move |row| {
            let on_basic = kernel.select_rows([row]).reshaped(actors, self.width());
            self.kinds.iter().flat_map(|kind| &kind.copies).map(move |copy| &on_basic * &copy.embed)
        })
    }

    /// Generators of the automorphisms of M that keep the class, and their number.
    pub(super) fn centraliser(&self, ctx: &Context) -> Run<(Vec<Matrix>, BigUint)> {
        let identity = Matrix::identity(self.field(), self.module.dimension());
        let (mut generators, mut order) = (Vec::new(), BigUint::from(1u8));
        for kind in &self.kinds {
            let (bound, free) = kind.copies.split_at(kind.bound);
            let Some(first) = free.first() else { continue };
            let q = BigUint::from(self.field().prime()).pow(kind.endomorphisms.len() as u32);
            order *= general_linear_order(&q, free.len()) * q.pow((bound.len() * free.len()) as u32);
            let between = |from: &Summand, to: &Summand| &from.project * &to.embed;
            if q > BigUint::from(2u8) {
                let scaled = &(&first.project * &primitive_element(kind, &q, ctx)?) * &first.embed;
                generators.push(&(&identity - &between(first, first)) + &scaled);
            }
            if free.len() > 1 {
                let steps = free.iter().zip(free.iter().cycle().skip(1));
                generators.push(
                    steps.fold(identity.clone(), |cycle, (from, to)| {
                        &(&cycle - &between(from, from)) + &between(from, to)
                    }),
                );
            }
            generators.extend(free.get(1).into_iter().chain(bound).map(|to| &identity + &between(first, to)));
        }
        Ok((generators, order))
    }

    /// The tails of a map, twisted into M.
    fn tails(&self, x: &Twisted, ctx: &Context) -> Run<Matrix> {
        let tails = cached(&x.tails, || self.relators.tails(&x.map, ctx))?;
        Ok(x.twist.as_ref().map_or_else(|| tails.clone(), |twist| tails * twist))
    }

    fn cocycles<'a>(&self, tails: &Matrix, maps: impl Iterator<Item = &'a Matrix>) -> Matrix {
        let rows: Vec<Matrix> = maps.map(|map| (tails * map).flattened()).collect();
        Matrix::stacked(self.field(), tails.height() * self.width(), &rows)
    }

    fn rows_of<'a>(&self, tails: &Matrix, maps: impl Iterator<Item = &'a Matrix>) -> Matrix {
        self.coboundaries.remainder(&self.cocycles(tails, maps))
    }

    /// A vector for each actor that turns these tails into A's.
    fn corrections(&self, tails: &Matrix) -> Option<Matrix> {
        let (copies, actors) = (|| self.kinds.iter().flat_map(|kind| &kind.copies), self.basic.0.actions().len());
        let solved = self
            .coboundaries
            .solve(&self.cocycles(&(&self.relators.own - tails), copies().map(|copy| &copy.project)))?;
        let parts = copies()
            .enumerate()
            .map(|(row, copy)| &solved.select_rows([row]).reshaped(actors, self.width()) * &copy.embed);
        parts.reduce(|sum, part| &sum + &part)
    }

    /// Chooses the copies so that the class is independent in some and zero in the others.
    fn separate_split_copies(&mut self) {
        let mut kinds = std::mem::take(&mut self.kinds);
        for kind in kinds.iter_mut().filter(|kind| kind.has_cohomology) {
            let (mut bound, mut free) = (Vec::<Summand>::new(), Vec::new());
            let mut rows = self.rows_of(&self.relators.own, [].into_iter());
            for mut copy in std::mem::take(&mut kind.copies) {
                let own = self.rows_of(&self.relators.own, [&copy.project].into_iter());
                let Some(used) = Solver::new(&rows).solve(&own) else {
                    rows.append(&self.rows_of(&self.relators.own, kind.multiples(&copy).collect::<Vec<_>>().iter()));
                    bound.push(copy);
                    continue;
                };
                for (other, scalars) in bound.iter_mut().zip(used.row(0).chunks(kind.endomorphisms.len())) {
                    let scalar = Matrix::combination(&kind.endomorphisms, scalars);
                    copy.project = &copy.project - &(&other.project * &scalar);
                    other.embed = &other.embed + &(&scalar * &copy.embed);
                }
                free.push(copy);
            }
            kind.bound = bound.len();
            kind.copies = bound.into_iter().chain(free).collect();
            self.homomorphisms.extend(kind.copies.iter().flat_map(|copy| kind.multiples(copy)));
        }
        self.kinds = kinds;
        self.own_rows = self.rows_of(&self.relators.own, self.homomorphisms.iter());
    }

    /// An automorphism of M that takes the class with these rows to A's. It is the identity where that will do.
    fn unit_towards_own(&self, rows: &Matrix) -> Option<Matrix> {
        let (field, size) = (self.field(), self.module.dimension());
        if *rows == self.own_rows {
            return Some(Matrix::identity(field, size));
        }
        let (mut unit, mut start) = (Matrix::zero(field, size, size), 0);
        for kind in &self.kinds {
            let mut projections: Vec<Matrix> = kind.copies.iter().map(|copy| copy.project.clone()).collect();
            if kind.has_cohomology {
                let degree = kind.endomorphisms.len();
                let range = start..start + degree * kind.copies.len();
                let (solver, maps) =
                    (Solver::new(&rows.select_rows(range.clone())), &self.homomorphisms[range.clone()]);
                let bound = solver.solve(&self.own_rows.select_rows(range.clone().step_by(degree).take(kind.bound)))?;
                let mut reached = Subspace::zero(field, size);
                let all = bound.rows().chain(solver.kernel().rows()).map(|row| Matrix::combination(maps, &row));
                projections = all.filter(|map| reached.insert_rows(&map.transpose())).collect();
                start = range.end;
            }
            (projections.len() == kind.copies.len()).then_some(())?;
            projections
                .iter()
                .zip(&kind.copies)
                .for_each(|(project, copy)| unit.add_multiple(1, &(project * &copy.embed)));
        }
        Some(unit)
    }
}

impl Kind {
    /// The multiples of a projection by the field of endomorphisms. The first is the projection.
    fn multiples<'a>(&'a self, copy: &'a Summand) -> impl Iterator<Item = Matrix> + 'a {
        self.endomorphisms.iter().map(|scalar| &copy.project * scalar)
    }
}

/// The sum of this copy of each kind that has so many.
fn copy_of_basic(kinds: &[Kind], round: usize) -> Summand {
    let copies = || kinds.iter().filter_map(|kind| kind.copies.get(round));
    let sum = |part: fn(&Summand) -> &Matrix| {
        copies().fold(part(&kinds[0].copies[0]).scaled(0), |sum, copy| &sum + part(copy))
    };
    Summand { project: sum(|copy| &copy.project), embed: sum(|copy| &copy.embed) }
}

/// A generator of the multiplicative group of the field of endomorphisms, which has `q` elements.
fn primitive_element(kind: &Kind, q: &BigUint, ctx: &Context) -> Run<Matrix> {
    let (field, order, mut rng) = (kind.endomorphisms[0].field(), q - 1u8, ctx.rng(7));
    let factors =
        factorise(order.clone(), ctx)?.ok_or_else(|| Stop::TooLarge(format!("{order} could not be factored")))?;
    let matrices = Matrices { field, size: kind.range.len() };
    loop {
        ctx.checkpoint()?;
        let scalar = Matrix::combination(
            &kind.endomorphisms,
            &Matrix::random(field, 1, kind.endomorphisms.len(), &mut rng).row(0),
        );
        let block = scalar.block(kind.range.clone(), kind.range.clone());
        if !block.is_zero() && factors.primes().all(|prime| !matrices.pow_big(&block, &(&order / prime)).is_identity())
        {
            return Ok(scalar);
        }
    }
}
