//! From an invertible pair to an isometry, for odd p: solve a·s·a* = 1 in the adjoint algebra.
//!
//! Where the symmetric element s has a square root that is a polynomial in s, that root does it. Elsewhere s is moved
//! at random to b·s·b* and tried again. Whether there is a solution is known beforehand, so chance only costs time.

use super::Symmetries;
use super::adjoint::Pair;
use super::classical::AdjointAlgebra;
use crate::iso::lift::shadow::{Shadow, ShadowChain};
use crate::math::{Matrix, Polynomial, invertible_combination};
use crate::run::{Context, Random, Run};

/// Random members beyond a bound on the rank generate a group, except with a probability of about 2 to minus this.
const SPARE_GENERATORS: usize = 40;
/// Orbits up to this length make it cheap to prove that some members generate.
const CHEAP_ORBIT: f64 = 20_000.0;

/// A combination of `pairs` in which both maps are invertible. `None` proves that there is none.
pub(super) fn invertible_pair(pairs: &[Pair], ctx: &Context) -> Run<Option<Pair>> {
    let joined =
        |pair: &Pair| ctx.checkpoint().map(|()| Matrix::block_diagonal(&[&pair.forward, &pair.back.transpose()]));
    let forward = pairs.iter().map(joined).collect::<Run<Vec<_>>>()?;
    let found = invertible_combination(&forward, || pairs.iter().map(|pair| joined(&pair.adjoint())).collect(), ctx)?;
    Ok(found.map(|both| {
        let size = both.height() / 2;
        Pair { forward: both.block(0..size, 0..size), back: both.block(size..2 * size, size..2 * size).transpose() }
    }))
}

impl AdjointAlgebra {
    /// A map of V that carries the forms of A to a multiple of those of B, from an invertible pair between them.
    pub(super) fn similarity(&self, pair: &Pair, ctx: &Context) -> Run<Option<Matrix>> {
        let (symmetric, mut rng) = (&pair.forward * &pair.back, ctx.rng(2));
        let multiples = [1, self.non_square()].map(|scalar| symmetric.scaled(scalar));
        let Some(solvable) = multiples.into_iter().find(|multiple| self.is_norm(multiple)) else { return Ok(None) };
        Ok(Some(self.on_vectors(&(&self.normalise(solvable, &mut rng, ctx)? * &pair.forward))))
    }

    pub(super) fn group(&self, must_prove: bool, ctx: &Context) -> Run<Symmetries> {
        /// A first few members show how the group splits the space.
        const SCOUTS: usize = 4;
        let (scalar, mut rng) = (Matrix::scalar(self.field, self.size, self.non_square()), ctx.rng(3));
        // The scalars of the larger space act trivially, and they account for the multipliers that are squares.
        let has_non_square = self.is_norm(&scalar);
        let order = if has_non_square { self.isometries.clone() } else { &self.isometries / 2u8 };
        let mut count = 0;
        let mut draw = || {
            count += 1;
            let start = self.random_unit(&Matrix::identity(self.field, self.size), &mut rng);
            let mut symmetric = &start.forward * &start.back;
            if has_non_square && count % 2 == 1 {
                symmetric = &symmetric * &scalar;
            }
            Ok(self.on_vectors(&(&self.normalise(symmetric, &mut rng, ctx)? * &start.forward)))
        };
        let mut members = (0..SCOUTS).map(|_| draw()).collect::<Run<Vec<Matrix>>>()?;
        loop {
            let shadows: Vec<Shadow> = members.iter().map(Shadow::of_matrix).collect();
            let mut chain = ShadowChain::new(&shadows, order.clone(), ctx)?;
            if !must_prove && chain.longest_orbit() > CHEAP_ORBIT {
                for _ in 0..self.rank_bound + SPARE_GENERATORS {
                    members.push(draw()?);
                }
                return Ok(Symmetries { generators: members, order });
            }
            let mut generators = Vec::new();
            for (member, shadow) in members.iter().zip(&shadows) {
                if chain.offer(shadow, ctx)? {
                    generators.push(member.clone());
                }
            }
            if chain.is_complete() {
                return Ok(Symmetries { generators, order });
            }
            for _ in 0..members.len() {
                members.push(draw()?);
            }
        }
    }

    /// Some a with a·s·a* = 1, for a symmetric unit s that passes [`Self::is_norm`].
    fn normalise(&self, mut symmetric: Matrix, rng: &mut Random, ctx: &Context) -> Run<Matrix> {
        let identity = Matrix::identity(self.field, self.size);
        let mut total = identity.clone();
        loop {
            let (even, odd) = Polynomial::characteristic(&symmetric).square_root_of_variable(ctx)?;
            let (even, odd) = (even.at(&symmetric), odd.at(&symmetric));
            ctx.checkpoint()?;
            let open = (&(&even * &even) - &(&(&odd * &odd) * &symmetric)).fitting_projection();
            let settled = &identity - &open;
            let inverse = (&(&even * &settled) + &open).inverse().expect("it is invertible where there is a root");
            let step = &(&(&odd * &inverse) * &settled) + &open;
            total = &step * &total;
            if open.is_zero() {
                return Ok(total);
            }
            let mixer = self.random_unit(&open, rng);
            symmetric = &(&mixer.forward * &(&(&symmetric * &open) + &settled)) * &mixer.back;
            total = &mixer.forward * &total;
        }
    }

    /// A unit that is random on the image of a symmetric idempotent, and the identity on its kernel.
    fn random_unit(&self, idempotent: &Matrix, rng: &mut Random) -> Pair {
        let (random, identity) = (self.random(rng), Matrix::identity(self.field, self.size));
        let unit = |map: &Matrix| {
            let inside = &(idempotent * map) * idempotent;
            let invertible = inside.fitting_projection();
            &(&inside * &invertible) + &(&identity - &invertible)
        };
        Pair { forward: unit(&random.forward), back: unit(&random.back) }
    }

    /// Scales a map until it fixes the last dimension, and drops that.
    fn on_vectors(&self, map: &Matrix) -> Matrix {
        let last = self.size - 1;
        map.block(0..last, 0..last).scaled(self.field.inv(map.get(last, last)))
    }

    fn non_square(&self) -> u64 {
        (2..self.field.prime()).find(|&a| !self.field.is_square(a)).expect("the prime is odd")
    }
}
