//! Subspaces of F_p^n in reduced echelon form. They also serve as systems of linear equations, each of which is
//! eliminated as it comes in.

use super::{Field, Matrix};

/// The form is canonical: equal subspaces compare equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Subspace {
    /// Ascending.
    pivots: Vec<usize>,
    basis: Matrix,
}

impl Subspace {
    pub(crate) fn zero(field: Field, width: usize) -> Self {
        Self { pivots: Vec::new(), basis: Matrix::zero(field, 0, width) }
    }

    pub(crate) fn everything(field: Field, width: usize) -> Self {
        Self { pivots: (0..width).collect(), basis: Matrix::identity(field, width) }
    }

    pub(crate) fn spanned_by(field: Field, width: usize, vectors: impl IntoIterator<Item = impl AsRef<[u64]>>) -> Self {
        let mut span = Self::zero(field, width);
        for vector in vectors {
            span.insert(vector.as_ref());
        }
        span
    }

    pub(crate) fn dimension(&self) -> usize {
        self.pivots.len()
    }

    pub(crate) fn is_everything(&self) -> bool {
        self.dimension() == self.basis.width()
    }

    /// The basis, unpacked.
    pub(crate) fn basis(&self) -> Vec<Vec<u64>> {
        self.basis.rows().collect()
    }

    /// The basis.
    pub(crate) fn matrix(&self) -> &Matrix {
        &self.basis
    }

    pub(crate) fn into_matrix(self) -> Matrix {
        self.basis
    }

    pub(crate) fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The positions without a pivot, whose unit vectors span a complement.
    pub(crate) fn free_positions(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.basis.width()).filter(|position| self.pivots.binary_search(position).is_err())
    }

    /// The canonical vector of the coset of `vector`.
    pub(crate) fn reduce(&self, vector: &[u64]) -> Vec<u64> {
        self.reduce_rows(&Matrix::vector(self.basis.field(), vector)).row(0)
    }

    pub(crate) fn reduce_rows(&self, rows: &Matrix) -> Matrix {
        let mut rest = rows.clone();
        (0..rows.height()).for_each(|i| self.reduce_packed(rest.packed_mut(i)));
        rest
    }

    /// The cosets of `rows`, written on the free positions.
    pub(crate) fn project(&self, rows: &Matrix) -> Matrix {
        self.reduce_rows(rows).select_columns(&self.free_positions().collect::<Vec<_>>())
    }

    pub(crate) fn contains_rows(&self, rows: &Matrix) -> bool {
        self.reduce_rows(rows).is_zero()
    }

    /// Adds a vector, and says whether the space grew.
    pub(crate) fn insert(&mut self, vector: &[u64]) -> bool {
        self.insert_rows(&Matrix::vector(self.basis.field(), vector))
    }

    /// Adds the rows, and says whether the space grew.
    pub(crate) fn insert_rows(&mut self, rows: &Matrix) -> bool {
        let (field, packing, before) = (rows.field(), rows.packing(), self.dimension());
        let mut rows = rows.clone();
        for i in 0..rows.height() {
            if self.is_everything() {
                break;
            }
            let rest = rows.packed_mut(i);
            self.reduce_packed(rest);
            let Some(pivot) = packing.leading(rest) else { continue };
            packing.scale(rest, field.inv(packing.get(rest, pivot)));
            let (at, from) = (self.pivots.partition_point(|&known| known < pivot), packing.chunk_start(pivot));
            for k in 0..at {
                let row = self.basis.packed_mut(k);
                let scalar = field.neg(packing.get(row, pivot));
                packing.add_multiple(&mut row[from..], scalar, &rest[from..]);
            }
            self.pivots.insert(at, pivot);
            self.basis.insert_packed(at, rest);
        }
        self.dimension() > before
    }

    pub(crate) fn sum(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.insert_rows(&other.basis);
        sum
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        (other.reduce_rows(&self.basis).kernel().matrix() * &self.basis).row_space()
    }

    /// The image under a linear map.
    pub(crate) fn image(&self, map: &Matrix) -> Self {
        (&self.basis * map).row_space()
    }

    /// The vectors whose dot product with every member is zero: the solutions of the homogeneous equations.
    pub(crate) fn annihilator(&self) -> Self {
        let (field, width) = (self.basis.field(), self.basis.width());
        let mut solutions = Matrix::zero(field, width - self.dimension(), width);
        for (i, free) in self.free_positions().enumerate() {
            solutions.set(i, free, 1);
            for (k, &pivot) in self.pivots.iter().enumerate() {
                solutions.set(i, pivot, field.neg(self.basis.get(k, free)));
            }
        }
        solutions.row_space()
    }

    /// Reads each member as an equation, with its right-hand side last, and finds one solution.
    pub(crate) fn solution(&self) -> Option<Vec<u64>> {
        let unknowns = self.basis.width() - 1;
        let mut solution = vec![0; unknowns];
        for (k, &pivot) in self.pivots.iter().enumerate() {
            *solution.get_mut(pivot)? = self.basis.get(k, unknowns);
        }
        Some(solution)
    }

    fn reduce_packed(&self, row: &mut [u8]) {
        let (field, packing) = (self.basis.field(), self.basis.packing());
        for (k, &pivot) in self.pivots.iter().enumerate() {
            let scalar = packing.get(row, pivot);
            if scalar != 0 {
                let from = packing.chunk_start(pivot);
                packing.add_multiple(&mut row[from..], field.neg(scalar), &self.basis.packed(k)[from..]);
            }
        }
    }
}
