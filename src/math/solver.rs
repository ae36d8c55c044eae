//! Gaussian elimination on a whole matrix: rank, determinant, kernel, inverse and linear systems.

use super::{Matrix, Subspace};
use crate::run::{Context, Run};

/// The rows of a matrix A in echelon form, with the way there, to solve `x · A = b` for many b.
#[derive(Clone, Debug)]
pub(crate) struct Solver {
    /// In the order found. Each row is zero at the pivots of those before it.
    pivots: Vec<usize>,
    echelon: Matrix,
    /// `echelon = origins · A`.
    origins: Matrix,
    /// A basis of the x with `x · A = 0`.
    kernel: Matrix,
}

impl Solver {
    pub(crate) fn new(matrix: &Matrix) -> Self {
        let mut solver = Self::empty(matrix);
        (0..matrix.height()).for_each(|row| solver.take_in(matrix, row));
        solver
    }

    /// For a large matrix.
    pub(crate) fn cancellable(matrix: &Matrix, ctx: &Context) -> Run<Self> {
        let mut solver = Self::empty(matrix);
        (0..matrix.height()).try_for_each(|row| ctx.checkpoint().map(|()| solver.take_in(matrix, row)))?;
        Ok(solver)
    }

    fn empty(matrix: &Matrix) -> Self {
        let [echelon, origins] = [matrix.width(), matrix.height()].map(|width| Matrix::zero(matrix.field(), 0, width));
        Self { pivots: Vec::new(), echelon, kernel: origins.clone(), origins }
    }

    fn take_in(&mut self, matrix: &Matrix, row: usize) {
        let (field, (rest, used)) = (matrix.field(), self.divide(&matrix.select_rows([row])));
        let mut origin = used.scaled(field.neg(1));
        origin.set(0, row, 1);
        let Some(pivot) = rest.leading(0) else { return self.kernel.append(&origin) };
        let inverse = field.inv(rest.get(0, pivot));
        self.pivots.push(pivot);
        self.echelon.append(&rest.scaled(inverse));
        self.origins.append(&origin.scaled(inverse));
    }

    /// The remainder R and quotient X with `rows = X · A + R`. R is linear in `rows`, and zero at the leading
    /// position of every vector in the row space of A.
    pub(crate) fn divide(&self, rows: &Matrix) -> (Matrix, Matrix) {
        let mut quotient = Matrix::zero(rows.field(), rows.height(), self.origins.width());
        let rest = self.reduce(rows, |i, scalar, k| quotient.add_row(i, scalar, &self.origins, k));
        (rest, quotient)
    }

    /// The first half of [`Self::divide`].
    pub(crate) fn remainder(&self, rows: &Matrix) -> Matrix {
        self.reduce(rows, |_, _, _| {})
    }

    /// Some X with `X · A = images`.
    pub(crate) fn solve(&self, images: &Matrix) -> Option<Matrix> {
        let (rest, quotient) = self.divide(images);
        rest.is_zero().then_some(quotient)
    }

    /// A basis of the x with `x · A = 0`.
    pub(crate) fn kernel(&self) -> &Matrix {
        &self.kernel
    }

    fn reduce(&self, rows: &Matrix, mut record: impl FnMut(usize, u64, usize)) -> Matrix {
        let (field, packing, mut rest) = (rows.field(), rows.packing(), rows.clone());
        for i in 0..rows.height() {
            let row = rest.packed_mut(i);
            for (k, &pivot) in self.pivots.iter().enumerate() {
                let scalar = packing.get(row, pivot);
                if scalar != 0 {
                    let from = packing.chunk_start(pivot);
                    packing.add_multiple(&mut row[from..], field.neg(scalar), &self.echelon.packed(k)[from..]);
                    record(i, scalar, k);
                }
            }
        }
        rest
    }
}

impl Matrix {
    pub(crate) fn rank(&self) -> usize {
        let mut rank = 0;
        self.clone().eliminate(|_, _| rank += 1);
        rank
    }

    pub(crate) fn is_invertible(&self) -> bool {
        self.height() == self.width() && self.rank() == self.width()
    }

    pub(crate) fn determinant(&self) -> u64 {
        let (field, mut product, mut pivots) = (self.field(), 1, Vec::new());
        self.clone().eliminate(|pivot, value| {
            let is_odd = pivots.iter().filter(|&&earlier| earlier > pivot).count() % 2 == 1;
            product = field.mul(product, if is_odd { field.neg(value) } else { value });
            pivots.push(pivot);
        });
        if pivots.len() == self.height() { product } else { 0 }
    }

    /// The vectors v with `v · self = 0`.
    pub(crate) fn kernel(&self) -> Subspace {
        Solver::new(self).kernel.row_space()
    }

    /// Some v with `v · self = image`.
    pub(crate) fn solve(&self, image: &[u64]) -> Option<Vec<u64>> {
        Some(Solver::new(self).solve(&Self::vector(self.field(), image))?.row(0))
    }

    pub(crate) fn inverse(&self) -> Option<Self> {
        let is_square = self.height() == self.width();
        is_square.then(|| Solver::new(self).solve(&Self::identity(self.field(), self.width())))?
    }

    /// Clears the column below each row's leading entry, and reports that entry's column and value.
    fn eliminate(&mut self, mut report: impl FnMut(usize, u64)) {
        let (field, packing) = (self.field(), self.packing());
        let (mut rest, stride) = self.storage_mut();
        while !rest.is_empty() {
            let (row, below) = rest.split_at_mut(stride);
            if let Some(pivot) = packing.leading(row) {
                let value = packing.get(row, pivot);
                report(pivot, value);
                packing.scale(row, field.neg(field.inv(value)));
                for other in below.chunks_exact_mut(stride) {
                    packing.add_multiple(other, packing.get(other, pivot), row);
                }
            }
            rest = below;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::Field;

    #[test]
    fn inverse_kernel_and_solutions_agree() {
        let mut rng = Context::new().rng(0);
        for field in [2, 3, 4_294_967_311].map(Field::new) {
            for size in (0..6).cycle().take(60) {
                let [matrix, other] = [(); 2].map(|()| Matrix::random(field, size, size, &mut rng));
                let kernel = matrix.kernel();
                assert_eq!(kernel.dimension() + matrix.row_space().dimension(), size);
                assert_eq!(kernel.dimension() + matrix.rank(), size);
                assert!((kernel.matrix() * &matrix).is_zero());
                assert_eq!(
                    matrix.inverse().is_some_and(|inverse| (&inverse * &matrix).is_identity()),
                    kernel.dimension() == 0
                );
                assert_eq!((&matrix * &other).determinant(), field.mul(matrix.determinant(), other.determinant()));
                let target = Matrix::random(field, 1, size, &mut rng).row(0);
                let reached = matrix.solve(&target).map(|solution| matrix.apply(&solution));
                assert_eq!(reached, (!matrix.row_space().insert(&target)).then_some(target));
            }
        }
        assert_eq!(Matrix::from_rows(Field::new(7), 2, [[0, 2], [3, 1]]).determinant(), 1);
    }
}
