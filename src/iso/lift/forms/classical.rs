//! The adjoint algebra modulo its radical, for odd p. Each simple part gives the isometries one classical group
//! (Brooksbank and Wilson, *Computing isometry groups of Hermitian maps*).

use std::ops::Range;

use num_bigint::BigUint;

use super::adjoint::Pair;
use crate::math::{Field, Matrix, Module, Subspace};
use crate::run::{Context, Random, Run};

pub(super) struct AdjointAlgebra {
    pub field: Field,
    pub size: usize,
    basis: Vec<Pair>,
    /// To a basis that runs through a composition series, and back.
    change: (Matrix, Matrix),
    /// One composition factor for each simple part that the involution keeps.
    self_dual: Vec<Range<usize>>,
    /// The number of a with a·a* = 1.
    pub isometries: BigUint,
    /// A bound on how many generators they need.
    pub rank_bound: usize,
}

impl AdjointAlgebra {
    pub(super) fn new(basis: &[Pair], ctx: &Context) -> Run<Self> {
        let (field, size, mut rng) = (basis[0].forward.field(), basis[0].forward.height(), ctx.rng(1));
        let few = generators(basis, &mut rng, ctx)?;
        let (change, sizes) =
            Module::new(field, size, few.iter().map(|pair| pair.forward.clone()).collect()).composition_basis(ctx)?;
        let back = change.inverse().expect("a basis");
        let in_series = |map: &Matrix| ctx.checkpoint().map(|()| &(&change * map) * &back);
        let forwards = few.iter().map(|pair| in_series(&pair.forward)).collect::<Run<Vec<_>>>()?;
        let backs = few.iter().map(|pair| in_series(&pair.back)).collect::<Run<Vec<_>>>()?;
        let skew = basis.iter().map(|pair| in_series(&(&pair.forward - &pair.back))).collect::<Run<Vec<_>>>()?;
        // What the simple parts leave of the skew elements lies in the radical, and counts a power of p.
        let mut unipotent = span_dimension(field, size * size, skew.iter().map(Matrix::flattened), ctx)?;

        let (mut seen, mut self_dual, mut isometries) = (Vec::<Module>::new(), Vec::new(), BigUint::from(1u8));
        let mut start = 0;
        'factors: for dimension in sizes {
            let range = start..start + dimension;
            start = range.end;
            let blocks =
                |maps: &[Matrix]| maps.iter().map(|map| map.block(range.clone(), range.clone())).collect::<Vec<_>>();
            let factor = Module::new(field, dimension, blocks(&forwards));
            for known in seen.iter().filter(|known| known.dimension() == dimension) {
                if !known.homomorphisms(&factor, ctx)?.is_empty() {
                    continue 'factors;
                }
            }
            let dual = Module::new(field, dimension, blocks(&backs)).transposed();
            let degree = factor.homomorphisms(&factor, ctx)?.len();
            let (part, skew) = (SimplePart { field, degree, rank: dimension / degree }, blocks(&skew));
            if factor.homomorphisms(&dual, ctx)?.is_empty() {
                unipotent -= dimension * part.rank;
                isometries *= crate::math::general_linear_order(&part.field_size(1), part.rank);
            } else {
                let skew_dimension =
                    span_dimension(field, dimension * dimension, skew.iter().map(Matrix::flattened), ctx)?;
                unipotent -= skew_dimension;
                isometries *= part.isometries(skew_dimension, &skew, &mut rng);
                self_dual.push(range);
            }
            seen.extend([factor, dual]);
        }
        isometries *= BigUint::from(field.prime()).pow(unipotent as u32);
        let rank_bound = unipotent + seen.len();
        Ok(Self { field, size, basis: basis.to_vec(), change: (change, back), self_dual, isometries, rank_bound })
    }

    pub(super) fn random(&self, rng: &mut Random) -> Pair {
        random_pair(&self.basis, rng)
    }

    /// Whether a symmetric unit is a·a* for some a. Only the discriminants of the orthogonal parts can prevent that.
    pub(super) fn is_norm(&self, symmetric: &Matrix) -> bool {
        let in_series = &(&self.change.0 * symmetric) * &self.change.1;
        self.self_dual
            .iter()
            .all(|range| self.field.is_square(in_series.block(range.clone(), range.clone()).determinant()))
    }
}

fn random_pair(basis: &[Pair], rng: &mut Random) -> Pair {
    Pair::combination(basis, &Matrix::random(basis[0].forward.field(), 1, basis.len(), rng).row(0))
}

/// Few members that generate the algebra. A member is known by what it does to a few random vectors, so no two matrices
/// are multiplied to prove it.
fn generators(basis: &[Pair], rng: &mut Random, ctx: &Context) -> Run<Vec<Pair>> {
    let (field, size) = (basis[0].forward.field(), basis[0].forward.height());
    let images =
        |probes: &Matrix, pair: &Pair| (probes * &pair.forward).beside(&(&pair.back * &probes.transpose()).transpose());
    let mut probes = Matrix::random(field, 2, size, rng);
    while span_dimension(
        field,
        2 * size * probes.height(),
        basis.iter().map(|pair| images(&probes, pair).flattened()),
        ctx,
    )? < basis.len()
    {
        probes.append(&Matrix::random(field, probes.height(), size, rng));
    }
    let (mut chosen, mut actions) = (Vec::new(), Vec::new());
    let mut reached = vec![probes.beside(&probes)];
    let mut span = reached[0].flattened().row_space();
    // How many of the actions each vector in `reached` has had.
    let mut done = vec![0];
    while chosen.is_empty() || span.dimension() < basis.len() {
        let pair = random_pair(basis, rng);
        actions.push(Matrix::block_diagonal(&[&pair.forward, &pair.back.transpose()]));
        chosen.push(pair);
        let mut next = 0;
        while next < reached.len() && span.dimension() < basis.len() {
            for action in &actions[std::mem::replace(&mut done[next], actions.len())..] {
                ctx.checkpoint()?;
                let image = &reached[next] * action;
                if span.insert_rows(&image.flattened()) {
                    reached.push(image);
                    done.push(0);
                }
            }
            next += 1;
        }
    }
    Ok(chosen)
}

fn span_dimension(field: Field, width: usize, rows: impl Iterator<Item = Matrix>, ctx: &Context) -> Run<usize> {
    let mut span = Subspace::zero(field, width);
    for row in rows {
        ctx.checkpoint()?;
        span.insert_rows(&row);
    }
    Ok(span.dimension())
}

/// The matrices of size `rank` over the field of this degree.
struct SimplePart {
    field: Field,
    degree: usize,
    rank: usize,
}

impl SimplePart {
    /// The size of the subfield of this index.
    fn field_size(&self, index: usize) -> BigUint {
        BigUint::from(self.field.prime()).pow((self.degree / index) as u32)
    }

    /// The dimension of the skew elements tells the unitary, symplectic and orthogonal involutions apart.
    fn isometries(&self, skew_dimension: usize, skew: &[Matrix], rng: &mut Random) -> BigUint {
        let (n, q) = (self.rank as u32, self.field_size(1));
        let even_powers = |count: u32| (1..=count).map(|i| q.pow(2 * i) - 1u8).product::<BigUint>();
        match (2 * skew_dimension).cmp(&(self.degree * self.rank * self.rank)) {
            std::cmp::Ordering::Equal => {
                let q = self.field_size(2);
                let factor = |i: u32| if i % 2 == 1 { q.pow(i) + 1u8 } else { q.pow(i) - 1u8 };
                q.pow(n * (n - 1) / 2) * (1..=n).map(factor).product::<BigUint>()
            }
            std::cmp::Ordering::Greater => q.pow(n * n / 4) * even_powers(n / 2),
            std::cmp::Ordering::Less if n % 2 == 1 => 2u8 * q.pow((n / 2).pow(2)) * even_powers(n / 2),
            std::cmp::Ordering::Less => {
                // An invertible skew element has the form's discriminant as its determinant, up to squares.
                let (field, half) = (self.field, n / 2);
                let random =
                    || Matrix::combination(skew, &Matrix::random(field, 1, skew.len(), rng).row(0)).determinant();
                let determinant = std::iter::repeat_with(random).find(|&value| value != 0).expect("the rank is even");
                let is_plus = field.is_square(if self.degree * self.rank % 4 == 2 {
                    field.neg(determinant)
                } else {
                    determinant
                });
                let twist = if is_plus { q.pow(half) - 1u8 } else { q.pow(half) + 1u8 };
                2u8 * q.pow(half * (half - 1)) * twist * even_powers(half - 1)
            }
        }
    }
}
