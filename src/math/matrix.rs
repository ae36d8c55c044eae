//! Matrices over a prime field. Vectors are rows, and matrices act on them from the right.

use std::ops::{Add, Index, IndexMut, Mul, Sub};

use super::{Field, Subspace, power};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Matrix {
    field: Field,
    height: usize,
    width: usize,
    entries: Vec<u64>,
}

impl Matrix {
    pub(crate) fn zero(field: Field, height: usize, width: usize) -> Self {
        Self { field, height, width, entries: vec![0; height * width] }
    }

    pub(crate) fn scalar(field: Field, size: usize, value: u64) -> Self {
        let mut matrix = Self::zero(field, size, size);
        (0..size).for_each(|i| matrix[i][i] = value);
        matrix
    }

    pub(crate) fn identity(field: Field, size: usize) -> Self {
        Self::scalar(field, size, 1)
    }

    /// Entries must be below the prime.
    pub(crate) fn from_rows(field: Field, width: usize, rows: impl IntoIterator<Item = impl AsRef<[u64]>>) -> Self {
        let mut matrix = Self::zero(field, 0, width);
        rows.into_iter().for_each(|row| matrix.push_row(row.as_ref()));
        matrix
    }

    pub(crate) fn push_row(&mut self, row: &[u64]) {
        debug_assert_eq!(row.len(), self.width);
        self.entries.extend_from_slice(row);
        self.height += 1;
    }

    pub(crate) fn field(&self) -> Field {
        self.field
    }

    pub(crate) fn height(&self) -> usize {
        self.height
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = &[u64]> {
        (0..self.height).map(|i| &self[i])
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.entries.iter().all(|&entry| entry == 0)
    }

    pub(crate) fn is_scalar(&self) -> bool {
        let expected = |i, j| if i == j { self.entries[0] } else { 0 };
        self.rows().enumerate().all(|(i, row)| row.iter().enumerate().all(|(j, &entry)| entry == expected(i, j)))
    }

    pub(crate) fn is_identity(&self) -> bool {
        self.is_scalar() && self.entries.first().is_none_or(|&entry| entry == 1)
    }

    /// `vector · self`.
    pub(crate) fn apply(&self, vector: &[u64]) -> Vec<u64> {
        let mut image = vec![0; self.width];
        vector.iter().zip(self.rows()).for_each(|(&scalar, row)| self.field.add_multiple(&mut image, scalar, row));
        image
    }

    /// `self += scalar · other`.
    pub(crate) fn add_multiple(&mut self, scalar: u64, other: &Self) {
        self.field.add_multiple(&mut self.entries, scalar, &other.entries);
    }

    pub(crate) fn scaled(&self, scalar: u64) -> Self {
        let mut multiple = self.clone();
        self.field.scale(&mut multiple.entries, scalar);
        multiple
    }

    pub(crate) fn pow(&self, exponent: u64) -> Self {
        power(Self::identity(self.field, self.width), self, exponent, |a, b| a * b)
    }

    pub(crate) fn transpose(&self) -> Self {
        let column = |j| self.rows().map(|row| row[j]).collect::<Vec<_>>();
        Self::from_rows(self.field, self.height, (0..self.width).map(column))
    }

    pub(crate) fn row_space(&self) -> Subspace {
        Subspace::spanned_by(self.field, self.width, self.rows())
    }

    /// The vectors v with `v · self = 0`.
    pub(crate) fn kernel(&self) -> Subspace {
        self.transpose().row_space().annihilator()
    }

    /// Some v with `v · self = image`.
    pub(crate) fn solve(&self, image: &[u64]) -> Option<Vec<u64>> {
        let mut augmented = self.clone();
        augmented.push_row(image);
        augmented.transpose().row_space().solution()
    }

    pub(crate) fn inverse(&self) -> Option<Self> {
        let size = self.width;
        let identity = Self::identity(self.field, size);
        let joined = self.rows().zip(identity.rows()).map(|(left, right)| [left, right].concat());
        let reduced = Subspace::spanned_by(self.field, 2 * size, joined);
        let invertible = self.height == size && reduced.pivots().iter().all(|&pivot| pivot < size);
        invertible.then(|| Self::from_rows(self.field, size, reduced.basis().iter().map(|row| &row[size..])))
    }
}

/// A row.
impl Index<usize> for Matrix {
    type Output = [u64];

    fn index(&self, row: usize) -> &[u64] {
        &self.entries[row * self.width..][..self.width]
    }
}

impl IndexMut<usize> for Matrix {
    fn index_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.entries[row * self.width..][..self.width]
    }
}

impl Mul for &Matrix {
    type Output = Matrix;

    fn mul(self, other: Self) -> Matrix {
        debug_assert_eq!(self.width, other.height);
        let mut product = Matrix::zero(self.field, self.height, other.width);
        for (i, row) in self.rows().enumerate() {
            for (&scalar, source) in row.iter().zip(other.rows()) {
                self.field.add_multiple(&mut product[i], scalar, source);
            }
        }
        product
    }
}

impl Add for &Matrix {
    type Output = Matrix;

    fn add(self, other: Self) -> Matrix {
        let mut sum = self.clone();
        sum.add_multiple(1, other);
        sum
    }
}

impl Sub for &Matrix {
    type Output = Matrix;

    fn sub(self, other: Self) -> Matrix {
        let mut difference = self.clone();
        difference.add_multiple(self.field.neg(1), other);
        difference
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::Context;

    #[test]
    fn inverse_kernel_and_solutions_agree() {
        let mut rng = Context::new().rng(0);
        for field in [2, 3, 4_294_967_311].map(Field::new) {
            for size in (0..6).cycle().take(60) {
                let mut vector = || (0..size).map(|_| field.random(&mut rng)).collect::<Vec<_>>();
                let matrix = Matrix::from_rows(field, size, (0..size).map(|_| vector()));
                let kernel = matrix.kernel();
                assert_eq!(kernel.dimension() + matrix.row_space().dimension(), size);
                assert!((&kernel.to_matrix() * &matrix).is_zero());
                assert_eq!(
                    matrix.inverse().is_some_and(|inverse| (&inverse * &matrix).is_identity()),
                    kernel.dimension() == 0
                );
                let target = vector();
                let reached = matrix.solve(&target).map(|solution| matrix.apply(&solution));
                assert_eq!(reached, (!matrix.row_space().insert(&target)).then_some(target));
            }
        }
    }
}
