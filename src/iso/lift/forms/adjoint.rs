//! Isometries between two tuples of forms, made linear (Ivanyos and Qiao, *Algorithms based on *-algebras, and their
//! applications to isomorphism of polynomials with one secret, group isomorphism, and polynomial identity testing*).
//!
//! An isometry P has P·B·Pᵀ = A for each pair of forms. With Q = P⁻¹ that reads P·B = A·Qᵀ, which is linear in the two.
//! The solutions for B = A are the adjoint algebra, in which (P, Q) ↦ (Q, P) is an involution.

use std::sync::OnceLock;

use super::binary::BinaryIsometries;
use super::classical::AdjointAlgebra;
use super::{Forms, Symmetries};
use crate::math::{Matrix, PartialMaps, Solver};
use crate::run::{Context, Run};

/// A map from the space of A to that of B, and one back.
#[derive(Clone, Debug)]
pub(super) struct Pair {
    pub forward: Matrix,
    pub back: Matrix,
}

/// What is known of A's own isometries. Their structure is worked out when it is first needed.
pub(super) struct Isometries {
    algebra: Vec<Pair>,
    odd: OnceLock<AdjointAlgebra>,
    binary: OnceLock<BinaryIsometries>,
}

impl Isometries {
    pub(super) fn new(forms: &Forms, ctx: &Context) -> Run<Self> {
        Ok(Self { algebra: solutions(forms, forms, ctx)?, odd: OnceLock::new(), binary: OnceLock::new() })
    }

    /// A map that carries each basis form of `a` to that of `b`, up to one scalar for them all.
    pub(super) fn transporter(&self, a: &Forms, b: &Forms, ctx: &Context) -> Run<Option<Matrix>> {
        if a.marks.iter().zip(&b.marks).any(|(a, b)| a.transpose().row_space() != b.transpose().row_space()) {
            return Ok(None);
        }
        let pairs = solutions(a, b, ctx)?;
        if pairs.len() != self.algebra.len() {
            return Ok(None);
        }
        let Some(invertible) = super::odd::invertible_pair(&pairs, ctx)? else { return Ok(None) };
        if a.field.prime() == 2 {
            self.binary(a, ctx)?.transporter(a, b, pairs, ctx)
        } else {
            self.odd(ctx)?.similarity(&invertible, ctx)
        }
    }

    /// The maps that keep every form up to one scalar.
    pub(super) fn group(&self, forms: &Forms, must_prove: bool, ctx: &Context) -> Run<Symmetries> {
        if forms.field.prime() == 2 {
            self.binary(forms, ctx)?.group(forms, ctx)
        } else {
            self.odd(ctx)?.group(must_prove, ctx)
        }
    }

    fn odd(&self, ctx: &Context) -> Run<&AdjointAlgebra> {
        crate::run::cached(&self.odd, || AdjointAlgebra::new(&self.algebra, ctx))
    }

    fn binary(&self, forms: &Forms, ctx: &Context) -> Run<&BinaryIsometries> {
        crate::run::cached(&self.binary, || BinaryIsometries::new(forms, &self.algebra, ctx))
    }
}

impl Pair {
    pub(super) fn combination(pairs: &[Self], coefficients: &[u64]) -> Self {
        let mut sum = Self { forward: pairs[0].forward.scaled(0), back: pairs[0].back.scaled(0) };
        pairs.iter().zip(coefficients).for_each(|(pair, &scalar)| sum.add_multiple(scalar, pair));
        sum
    }

    pub(super) fn add_multiple(&mut self, scalar: u64, other: &Self) {
        self.forward.add_multiple(scalar, &other.forward);
        self.back.add_multiple(scalar, &other.back);
    }

    pub(super) fn adjoint(&self) -> Self {
        Self { forward: self.back.clone(), back: self.forward.clone() }
    }
}

/// A basis of the pairs with P·B = A·Qᵀ that keep the flags and the actions. For odd p the spaces gain a last dimension, whose pairing
/// with V is the power map.
fn solutions(a: &Forms, b: &Forms, ctx: &Context) -> Run<Vec<Pair>> {
    let (field, mut pairs) = (a.field, solve_grams(a, b, ctx)?);
    let is_odd = field.prime() != 2;
    if is_odd {
        let widen = |map: &Matrix, corner: u64| Matrix::block_diagonal(&[map, &Matrix::scalar(field, 1, corner)]);
        let zero = Matrix::zero(field, a.dimension, a.dimension);
        pairs =
            pairs.iter().map(|pair| Pair { forward: widen(&pair.forward, 0), back: widen(&pair.back, 0) }).collect();
        let corner = Pair { forward: widen(&zero, 1), back: widen(&zero, 0) };
        pairs.extend([corner.adjoint(), corner]);
    }
    let powers = |forms: &Forms| Matrix::from_fn(field, a.dimension, a.count(), |i, k| forms.powers[k].get(i, 0));
    let (powers_a, powers_b) = (powers(a), powers(b));
    let has_powers = is_odd && !(powers_a.is_zero() && powers_b.is_zero());
    if pairs.is_empty() || a.flags.is_empty() && a.actions.is_empty() && !has_powers {
        return Ok(pairs);
    }
    let faults =
        |map: &Matrix, other: &Matrix, (from, from_powers): (&Forms, &Matrix), (to, to_powers): (&Forms, &Matrix)| {
            let map = map.block(0..a.dimension, 0..a.dimension);
            let mut faults: Vec<Matrix> =
                from.flags.iter().zip(&to.flags).map(|(from, to)| to.project(&(from.matrix() * &map))).collect();
            faults.extend(from.actions.iter().zip(&to.actions).map(|(from, to)| &(from * &map) - &(&map * to)));
            if has_powers {
                let corner = other.get(a.dimension, a.dimension);
                faults.push(from.domain.matrix() * &(&(&map * to_powers) - &from_powers.scaled(corner)));
            }
            faults.iter().flat_map(|fault| fault.flattened().row(0)).collect::<Vec<u64>>()
        };
    let row = |pair: &Pair| {
        ctx.checkpoint()?;
        let (here, there) = ((a, &powers_a), (b, &powers_b));
        Ok([faults(&pair.forward, &pair.back, here, there), faults(&pair.back, &pair.forward, there, here)].concat())
    };
    let rows = pairs.iter().map(row).collect::<Run<Vec<_>>>()?;
    let kept = Matrix::from_rows(field, rows[0].len(), &rows).kernel();
    kept.matrix().rows().map(|row| ctx.checkpoint().map(|()| Pair::combination(&pairs, &row))).collect()
}

/// Spins P on V and Qᵀ on its dual. A form of high rank leads back from the dual, so few vectors may go anywhere.
fn solve_grams(a: &Forms, b: &Forms, ctx: &Context) -> Run<Vec<Pair>> {
    /// Random combinations to try for that form.
    const TRIES: usize = 4;
    const VECTORS: usize = 0;
    const FUNCTIONS: usize = 1;
    let (field, size, mut rng) = (a.field, a.dimension, ctx.rng(0));
    let combinations = Matrix::random(field, TRIES, a.count(), &mut rng);
    let best =
        combinations.rows().max_by_key(|row| Matrix::combination(&a.grams, row).rank()).expect("there are tries");
    let [pivot_a, pivot_b] = [a, b].map(|forms| Solver::new(&Matrix::combination(&forms.grams, &best)));
    if pivot_a.kernel().height() != pivot_b.kernel().height() {
        return Ok(Vec::new());
    }
    let (mut maps, anywhere) = (PartialMaps::new(field, &[(size, size); 2]), Matrix::identity(field, size));
    let back_in_b = pivot_b.divide(&anywhere).1;
    let (mut vectors, mut functions, mut radical) = (0, 0, 0..pivot_a.kernel().height());
    // The known functions outside the image of the form, with their remainders.
    let (mut outside, mut remainders) = (Matrix::zero(field, 0, size), Matrix::zero(field, 0, size));
    loop {
        ctx.checkpoint()?;
        if vectors < maps.known_count(VECTORS) {
            for (here, there) in a.grams.iter().zip(&b.grams) {
                ctx.checkpoint()?;
                let (vector, images) = maps.known(VECTORS, vectors);
                maps.require(FUNCTIONS, vector * here, images * there);
            }
            vectors += 1;
        } else if functions < maps.known_count(FUNCTIONS) && vectors < size {
            let function = maps.known(FUNCTIONS, functions).0.clone();
            let remainder = pivot_a.remainder(&function);
            functions += 1;
            let Some(used) = Solver::new(&remainders).solve(&remainder) else {
                outside.append(&function);
                remainders.append(&remainder);
                continue;
            };
            let function = &function - &(&used * &outside);
            let images = &maps.images(FUNCTIONS, &function) * &back_in_b;
            maps.seed(VECTORS, pivot_a.divide(&function).1, Some(images), pivot_b.kernel());
        } else if let Some(row) = radical.next() {
            maps.seed(VECTORS, pivot_a.kernel().select_rows([row]), None, pivot_b.kernel());
        } else if let Some((space, seed)) =
            [VECTORS, FUNCTIONS].into_iter().find_map(|space| Some((space, maps.unknown_vector(space)?)))
        {
            maps.seed(space, seed, None, &anywhere);
        } else {
            let pair = |(forward, dual): (Matrix, Matrix)| Pair { forward, back: dual.transpose() };
            return Ok(maps
                .matrices(VECTORS, ctx)?
                .into_iter()
                .zip(maps.matrices(FUNCTIONS, ctx)?)
                .map(pair)
                .collect());
        }
    }
}
