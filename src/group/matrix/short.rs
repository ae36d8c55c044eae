//! A faithful action of small degree for a matrix group over a finite field.
//!
//! The candidates are the orbits of lines and of hyperplanes through basis vectors and through eigenvectors of random
//! elements (Murray and O'Brien, "Selecting base points for the Schreier–Sims algorithm for matrix groups"). For the
//! scalars that fix all those, there are vectors up to a group of scalars, and powers of the determinant. The action so
//! far is faithful when the matrices satisfy its presentation. Each relator that fails adds the shortest orbit that
//! it moves.

use std::ops::ControlFlow;

use rand::SeedableRng;

use super::Matrix;
use super::linear::Linear;
use crate::group::perm::{Letter, evaluate_word, side_by_side};
use crate::group::{GroupOps, Orbit, Perm, PermGroup, ProductReplacement};
use crate::math::Factored;
use crate::run::{Context, Random, Run};

/// Random elements whose eigenvectors are tried, beside the generators.
const SAMPLES: usize = 8;
/// Seeds of each sort on each side. A seed in a long orbit costs as much as the limit allows.
const SEEDS: usize = 6;
/// The most powers of the field's generator that are tried as eigenvalues.
const EIGENVALUES: u64 = 16;
/// Relators are evaluated on matrices, so it pays to have few.
const WIDTH: usize = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Side {
    Rows,
    /// By the inverse transpose.
    Columns,
    Determinant,
}

/// A vector up to the scalars λ with λ^exponent = 1: its line, and that power of its leading entry.
type Point = (Vec<i64>, i64);

#[derive(Clone, Debug)]
struct Piece {
    side: Side,
    exponent: i64,
    orbit: Orbit<Point>,
    /// Only what fixes the whole orbit fixes these places.
    frame: Vec<u32>,
}

impl Linear {
    fn on_side(&self, side: Side, matrix: &Matrix) -> Matrix {
        match side {
            Side::Rows => matrix.clone(),
            Side::Columns => {
                let inverse = self.inv(matrix);
                (0..self.dimension).map(|column| inverse.iter().map(|row| row[column]).collect()).collect()
            }
            Side::Determinant => vec![vec![self.determinant(matrix)]],
        }
    }

    fn moved(&self, (line, scalar): &Point, exponent: i64, matrix: &Matrix) -> Point {
        let mut image = self.image(line, matrix);
        let leading = self.normalise(&mut image);
        let is_line = exponent as u64 == self.field.size() - 1;
        (image, if is_line { 1 } else { self.times(*scalar, self.power(leading, exponent)) })
    }
}

/// The permutations of some orbits, and the matrix of each letter of their group.
#[derive(Debug)]
pub(super) struct ShortAction {
    space: Linear,
    pieces: Vec<Piece>,
    pub group: PermGroup,
    letters: Vec<Matrix>,
}

impl ShortAction {
    /// From invertible matrices; `None` if that takes an orbit of more than `limit` points.
    pub(super) fn new(space: &Linear, matrices: &[Matrix], limit: usize, ctx: &Context) -> Run<Option<Self>> {
        let mut search = Search { space, matrices, limit, candidates: Vec::new(), ctx };
        [Side::Rows, Side::Columns].into_iter().try_for_each(|side| search.add_lines(side))?;
        let mut chosen: Vec<Piece> = Vec::new();
        loop {
            let action = Self::on(space, chosen.clone(), matrices, ctx)?;
            let kernel = action.failed_relators(matrices, ctx)?;
            if kernel.is_empty() {
                return Ok(Some(action));
            }
            for matrix in &kernel {
                ctx.checkpoint()?;
                if !chosen.iter().any(|piece| piece.is_moved_by(space, matrix)) {
                    let Some(piece) = search.shortest_moved_by(matrix)? else { return Ok(None) };
                    // Vectors show all that their lines do.
                    let is_below = |old: &Piece| old.side == piece.side && old.orbit.point(0) == piece.orbit.point(0);
                    chosen.retain(|old| old.exponent as u64 != space.field.size() - 1 || !is_below(old));
                    chosen.push(piece);
                }
            }
        }
    }

    fn on(space: &Linear, pieces: Vec<Piece>, matrices: &[Matrix], ctx: &Context) -> Run<Self> {
        let (mut base, mut degree) = (Vec::new(), 0);
        for piece in &pieces {
            base.extend(piece.frame.iter().map(|place| place + degree as u32));
            degree += piece.orbit.len();
        }
        let actions: Vec<Vec<Perm>> = pieces.iter().map(|piece| piece.orbit.permutations()).collect();
        let generators = side_by_side(matrices.len(), actions.iter().map(Vec::as_slice));
        let group = PermGroup::with_known_base(degree, generators, base, ctx)?;
        Ok(Self { letters: group.chain().letter_values(space, matrices, ctx)?, space: space.clone(), pieces, group })
    }

    /// Matrices that act trivially, and whose normal closure is all that does.
    fn failed_relators(&self, matrices: &[Matrix], ctx: &Context) -> Run<Vec<Matrix>> {
        let space = &self.space;
        let undone = |(x, matrix): (&Perm, &Matrix)| space.mul(&self.matrix(&x.inverse()), matrix);
        let mut values: Vec<Matrix> = self.group.generators().iter().zip(matrices).map(undone).collect();
        let keep = |word: &[Letter]| {
            values.extend(Some(evaluate_word(space, &self.letters, word)).filter(|value| !space.is_identity(value)));
            if values.len() < matrices.len() + SAMPLES { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        self.group.chain().visit_relators(WIDTH, keep, ctx)?;
        values.retain(|value| !space.is_identity(value));
        Ok(values)
    }

    /// The matrix of a member.
    pub(super) fn matrix(&self, element: &Perm) -> Matrix {
        evaluate_word(&self.space, &self.letters, &self.group.chain().word_of(element))
    }

    /// `None` unless the matrix is a member.
    pub(super) fn permutation(&self, matrix: &Matrix) -> Option<Perm> {
        let (space, mut images) = (&self.space, Vec::new());
        if space.determinant(matrix) == 0 {
            return None;
        }
        for Piece { side, exponent, orbit, .. } in &self.pieces {
            let (matrix, offset) = (space.on_side(*side, matrix), images.len());
            for point in orbit.points() {
                images.push((offset + orbit.place(&space.moved(point, *exponent, &matrix))?) as u32);
            }
        }
        Perm::from_images(images).filter(|x| self.group.contains(x) && self.matrix(x) == *matrix)
    }
}

impl Piece {
    fn is_moved_by(&self, space: &Linear, matrix: &Matrix) -> bool {
        let matrix = space.on_side(self.side, matrix);
        let mut frame = self.frame.iter().map(|&place| self.orbit.point(place as usize));
        frame.any(|point| space.moved(point, self.exponent, &matrix) != *point)
    }
}

struct Search<'a> {
    space: &'a Linear,
    matrices: &'a [Matrix],
    limit: usize,
    /// Orbits of lines.
    candidates: Vec<Piece>,
    ctx: &'a Context,
}

impl Search<'_> {
    fn piece(&self, side: Side, seed: Vec<i64>, exponent: i64, limit: usize) -> Run<Option<Piece>> {
        let space = self.space;
        let matrices: Vec<Matrix> = self.matrices.iter().map(|matrix| space.on_side(side, matrix)).collect();
        let act = |point: &Point, matrix: &Matrix| Some(space.moved(point, exponent, matrix));
        let Some(orbit) = Orbit::within(limit, [(seed, 1)], &matrices, act, self.ctx)? else { return Ok(None) };
        let frame =
            if side == Side::Determinant { vec![0] } else { space.frame(orbit.points().map(|point| &point.0[..])) };
        Ok(Some(Piece { side, exponent, orbit, frame }))
    }

    fn add_lines(&mut self, side: Side) -> Run<()> {
        // The action is part of the group as it was read, so the user's seed has no say in it.
        let (space, mut rng) = (self.space, Random::seed_from_u64(0));
        let matrices: Vec<Matrix> = self.matrices.iter().map(|matrix| space.on_side(side, matrix)).collect();
        let (mut mixer, units) = (ProductReplacement::new(space, &matrices), space.field.size() - 1);
        let root = space.field.primitive_root().expect("it is a field");
        let (mut eigenvectors, mut values) = (Vec::new(), vec![space.field.integer(-1)]);
        values.extend((0..units.min(EIGENVALUES)).map(|k| space.power(root, k as i64)));
        for matrix in matrices.iter().take(SAMPLES).cloned().chain((0..SAMPLES).map(|_| mixer.next(space, &mut rng))) {
            self.ctx.checkpoint()?;
            eigenvectors.extend(values.iter().filter_map(|&value| space.eigenvector(&matrix, value)));
        }
        // A vector that is alone in its eigenspace is kept by all that commutes with the element.
        eigenvectors.sort_by_key(|(dimension, _)| *dimension);
        eigenvectors.dedup();
        let (mut failures, mut special) = (0, eigenvectors.into_iter().map(|(_, vector)| vector).take(4 * SEEDS));
        let mut seeds: Vec<Vec<i64>> = special.by_ref().take(SEEDS).collect();
        seeds.extend(space.identity().into_iter().chain(special));
        for mut seed in seeds {
            space.normalise(&mut seed);
            let point = (seed, 1);
            let is_known =
                self.candidates.iter().any(|piece| piece.side == side && piece.orbit.place(&point).is_some());
            if !is_known && failures < 2 * SEEDS {
                let piece = self.piece(side, point.0, units as i64, self.limit)?;
                failures += usize::from(piece.is_none());
                self.candidates.extend(piece);
            }
        }
        self.candidates.sort_by_key(|piece| piece.orbit.len());
        Ok(())
    }

    fn shortest_moved_by(&self, matrix: &Matrix) -> Run<Option<Piece>> {
        let (space, units) = (self.space, self.space.field.size() - 1);
        let mut best = self.candidates.iter().find(|piece| piece.is_moved_by(space, matrix)).cloned();
        let lines = self.candidates.iter().map(|piece| (piece.side, piece.orbit.point(0).0.clone(), Some(piece)));
        for (side, seed, lines) in [(Side::Determinant, vec![1], None)].into_iter().chain(lines) {
            for &(prime, power) in Factored::of(units).factors() {
                let exponent = (units / prime.pow(power)) as i64;
                let limit = best.as_ref().map_or(self.limit, |best| best.orbit.len() - 1);
                let is_promising = match lines {
                    Some(lines) => {
                        lines.orbit.len() < limit && Piece { exponent, ..lines.clone() }.is_moved_by(space, matrix)
                    }
                    None => space.power(space.determinant(matrix), exponent) != 1,
                };
                if is_promising {
                    best = self.piece(side, seed.clone(), exponent, limit)?.or(best);
                }
            }
        }
        Ok(best)
    }
}
