//! From the linear solutions to an isometry, for p = 2, where the squares are quadratic forms.
//!
//! The image v of one basis vector e is chosen at a time. That asks e·P = v and v·Q = e, which is linear again, so few
//! choices are left for the next vector. A choice must keep the squares, and leave as much freedom as A's own does.

use std::sync::OnceLock;

use num_bigint::BigUint;
use rand::RngExt;
use rustc_hash::FxHashSet;

use super::adjoint::Pair;
use super::{Form, Forms, Symmetries};
use crate::group::Orbit;
use crate::math::{Matrix, Module, Section, Solver, Subspace};
use crate::run::{Context, Run, Stop, cached};

/// Dead ends for each basis vector, after which a search is better off knowing A's own isometries.
const DEAD_ENDS_PER_VECTOR: usize = 200;
/// The images of one vector are counted in 64 bits.
const MOST_CHOICE_BITS: usize = 62;

pub(super) struct BinaryIsometries {
    /// It runs through a composition series of the adjoint algebra, and through the domain of the squares.
    basis: Matrix,
    /// A's own solutions that fix the vectors before each one, and then all.
    own: Vec<Solutions>,
    group: OnceLock<(Vec<Matrix>, Vec<usize>)>,
}

/// An affine space of pairs.
#[derive(Clone)]
struct Solutions {
    origin: Pair,
    directions: Vec<Pair>,
}

impl BinaryIsometries {
    pub(super) fn new(forms: &Forms, algebra: &[Pair], ctx: &Context) -> Run<Self> {
        let (field, size) = (forms.field, forms.dimension);
        let module = Module::new(field, size, algebra.iter().map(|pair| pair.forward.clone()).collect());
        let mut basis = Matrix::zero(field, 0, size);
        for (upper, lower) in
            [(&forms.domain, &Subspace::zero(field, size)), (&Subspace::everything(field, size), &forms.domain)]
        {
            let section = Section::new(upper, lower);
            basis.append(&(&section.module(&module).composition_basis(ctx)?.0 * section.basis()));
        }
        let mut own = vec![Solutions::spanned_by(algebra.to_vec())];
        for level in 0..size {
            ctx.checkpoint()?;
            let vector = basis.select_rows([level]);
            own.push(own[level].sending(&vector, &vector).expect("the identity is a solution"));
        }
        Ok(Self { basis, own, group: OnceLock::new() })
    }

    pub(super) fn transporter(&self, a: &Forms, b: &Forms, pairs: Vec<Pair>, ctx: &Context) -> Run<Option<Matrix>> {
        let (start, mut search) = (Solutions::spanned_by(pairs), Search::new(self, a, b, ctx));
        search.dead_ends = self.group.get().map_or(DEAD_ENDS_PER_VECTOR * a.dimension, |_| usize::MAX);
        let found = search.extend(0, &start)?;
        if found.is_some() || search.dead_ends > 0 {
            return Ok(found);
        }
        self.group(a, ctx)?;
        Search::new(self, a, b, ctx).extend(0, &start)
    }

    pub(super) fn group(&self, forms: &Forms, ctx: &Context) -> Run<Symmetries> {
        let (generators, orbits) = cached(&self.group, || self.find_group(forms, ctx))?;
        Ok(Symmetries {
            generators: generators.clone(),
            order: orbits.iter().map(|&length| BigUint::from(length)).product(),
        })
    }

    /// From the last basis vector up, each of its possible images is either in the orbit so far or is tried.
    fn find_group(&self, forms: &Forms, ctx: &Context) -> Run<(Vec<Matrix>, Vec<usize>)> {
        let (mut search, mut generators) = (Search::new(self, forms, forms, ctx), Vec::new());
        let mut orbits = vec![1; forms.dimension];
        let orbit_of = |vector: &Matrix, generators: &[Matrix]| {
            crate::iso::lift::acting::bounded_orbit(vector.clone(), generators, |vector, map| vector * map, ctx)
        };
        for (level, solutions) in self.own[..forms.dimension].iter().enumerate().rev() {
            let vector = self.basis.select_rows([level]);
            let (mut orbit, mut failed): (Orbit<Matrix>, _) = (orbit_of(&vector, &generators)?, FxHashSet::default());
            for image in solutions.images(&vector, ctx)? {
                ctx.checkpoint()?;
                if orbit.place(&image).is_some() || failed.contains(&image) || !search.keeps_squares(level, &image) {
                    continue;
                }
                match search.choose(level, solutions, &image)? {
                    Some(map) => {
                        generators.push(map);
                        orbit = orbit_of(&vector, &generators)?;
                    }
                    None => failed.extend(orbit_of(&image, &generators)?.points().cloned()),
                }
            }
            orbits[level] = orbit.len();
        }
        Ok((generators, orbits))
    }
}

struct Search<'a> {
    of: &'a BinaryIsometries,
    /// Each basis form of B, with the squares that A's has on the basis of its domain.
    squares: Vec<(Form, Matrix)>,
    /// How many more may be met.
    dead_ends: usize,
    ctx: &'a Context,
}

impl<'a> Search<'a> {
    fn new(of: &'a BinaryIsometries, a: &Forms, b: &Forms, ctx: &'a Context) -> Self {
        let domain = of.basis.select_rows(0..a.domain.dimension());
        let squares = b.basis_forms().zip(a.basis_forms().map(|form| form.powers_of(&domain))).collect();
        Self { of, squares, dead_ends: usize::MAX, ctx }
    }

    fn extend(&mut self, level: usize, solutions: &Solutions) -> Run<Option<Matrix>> {
        if level == self.of.basis.height() {
            return Ok(Some(solutions.origin.forward.clone()));
        }
        let vector = self.of.basis.select_rows([level]);
        // If any image will do, a whole orbit will, so all but one of that many can be left out.
        let mut spare = usize::MAX;
        if let Some(&orbit) = self.of.group.get().map(|(_, orbits)| &orbits[level]).filter(|&&orbit| orbit > 1) {
            let mut count = 0usize;
            for image in solutions.images(&vector, self.ctx)? {
                self.ctx.checkpoint()?;
                count += usize::from(self.keeps_squares(level, &image));
            }
            spare = count.saturating_sub(orbit - 1);
        }
        for image in solutions.images(&vector, self.ctx)? {
            self.ctx.checkpoint()?;
            if spare == 0 || self.dead_ends == 0 {
                break;
            }
            if self.keeps_squares(level, &image) {
                spare -= 1;
                match self.choose(level, solutions, &image)? {
                    None => self.dead_ends = self.dead_ends.saturating_sub(1),
                    found => return Ok(found),
                }
            }
        }
        Ok(None)
    }

    fn choose(&mut self, level: usize, solutions: &Solutions, image: &Matrix) -> Run<Option<Matrix>> {
        match solutions.sending(&self.of.basis.select_rows([level]), image) {
            Some(next) if next.directions.len() == self.of.own[level + 1].directions.len() => {
                self.extend(level + 1, &next)
            }
            _ => Ok(None),
        }
    }

    fn keeps_squares(&self, level: usize, image: &Matrix) -> bool {
        self.squares
            .iter()
            .all(|(form, wanted)| level >= wanted.height() || form.powers_of(image).get(0, 0) == wanted.get(level, 0))
    }
}

impl Solutions {
    fn spanned_by(directions: Vec<Pair>) -> Self {
        Self { origin: Pair::combination(&directions, &[]), directions }
    }

    /// Every image that `vector` has, in a scrambled order.
    fn images(&self, vector: &Matrix, ctx: &Context) -> Run<impl Iterator<Item = Matrix> + use<>> {
        let moves: Vec<Matrix> = self.directions.iter().map(|pair| vector * &pair.forward).collect();
        let span = Matrix::stacked(vector.field(), vector.width(), &moves).row_space();
        let (origin, bits) = (vector * &self.origin.forward, span.dimension());
        if bits > MOST_CHOICE_BITS {
            return Err(Stop::TooLarge(format!("a generator has 2^{bits} images that commutators allow")));
        }
        let mut rng = ctx.rng(bits as u64);
        let (stride, start) = (rng.random::<u64>() | 1, rng.random::<u64>());
        Ok((0..1u64 << bits).map(move |count| {
            let (code, mut image) = (count.wrapping_mul(stride).wrapping_add(start), origin.clone());
            (0..bits).for_each(|bit| image.add_row(0, code >> bit & 1, span.matrix(), bit));
            image
        }))
    }

    /// Those that send `vector` to `image` and back.
    fn sending(&self, vector: &Matrix, image: &Matrix) -> Option<Self> {
        let values = |pair: &Pair| (vector * &pair.forward).beside(&(image * &pair.back));
        let rows: Vec<Matrix> = self.directions.iter().map(values).collect();
        let solver = Solver::new(&Matrix::stacked(vector.field(), 2 * vector.width(), &rows));
        let step = solver.solve(&(&image.beside(vector) - &values(&self.origin)))?;
        let mut origin = self.origin.clone();
        self.directions.iter().zip(step.row(0)).for_each(|(pair, scalar)| origin.add_multiple(scalar, pair));
        Some(Self {
            origin,
            directions: solver.kernel().rows().map(|row| Pair::combination(&self.directions, &row)).collect(),
        })
    }
}
