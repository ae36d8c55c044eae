//! Subspaces of F_p^n in reduced echelon form, which also serve as systems of linear equations.

use super::{Field, Matrix};

/// The form is canonical: equal subspaces compare equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Subspace {
    field: Field,
    width: usize,
    /// Ascending.
    pivots: Vec<usize>,
    basis: Vec<Vec<u64>>,
}

impl Subspace {
    pub(crate) fn zero(field: Field, width: usize) -> Self {
        Self { field, width, pivots: Vec::new(), basis: Vec::new() }
    }

    pub(crate) fn spanned_by(field: Field, width: usize, vectors: impl IntoIterator<Item = impl AsRef<[u64]>>) -> Self {
        let mut span = Self::zero(field, width);
        for vector in vectors {
            span.insert(vector.as_ref());
        }
        span
    }

    pub(crate) fn dimension(&self) -> usize {
        self.basis.len()
    }

    pub(crate) fn is_everything(&self) -> bool {
        self.basis.len() == self.width
    }

    pub(crate) fn basis(&self) -> &[Vec<u64>] {
        &self.basis
    }

    pub(crate) fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The positions without a pivot, whose unit vectors span a complement.
    pub(crate) fn free_positions(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.width).filter(|position| self.pivots.binary_search(position).is_err())
    }

    pub(crate) fn to_matrix(&self) -> Matrix {
        Matrix::from_rows(self.field, self.width, &self.basis)
    }

    /// The canonical vector of the coset of `vector`.
    pub(crate) fn reduce(&self, vector: &[u64]) -> Vec<u64> {
        let mut rest = vector.to_vec();
        for (&pivot, row) in self.pivots.iter().zip(&self.basis) {
            let scalar = self.field.neg(rest[pivot]);
            self.field.add_multiple(&mut rest[pivot..], scalar, &row[pivot..]);
        }
        rest
    }

    /// The coefficients of a member on [`Self::basis`].
    pub(crate) fn coordinates(&self, member: &[u64]) -> Vec<u64> {
        self.pivots.iter().map(|&pivot| member[pivot]).collect()
    }

    /// Adds a vector, and says whether the space grew.
    pub(crate) fn insert(&mut self, vector: &[u64]) -> bool {
        let mut rest = self.reduce(vector);
        let Some(pivot) = rest.iter().position(|&entry| entry != 0) else { return false };
        let inverse = self.field.inv(rest[pivot]);
        self.field.scale(&mut rest[pivot..], inverse);
        for row in &mut self.basis {
            let scalar = self.field.neg(row[pivot]);
            self.field.add_multiple(&mut row[pivot..], scalar, &rest[pivot..]);
        }
        let at = self.pivots.partition_point(|&known| known < pivot);
        self.pivots.insert(at, pivot);
        self.basis.insert(at, rest);
        true
    }

    /// The vectors whose dot product with every member is zero: the solutions of the homogeneous equations.
    pub(crate) fn annihilator(&self) -> Self {
        let solution = |free: usize| {
            let mut vector = vec![0; self.width];
            vector[free] = 1;
            self.pivots.iter().zip(&self.basis).for_each(|(&pivot, row)| vector[pivot] = self.field.neg(row[free]));
            vector
        };
        Self::spanned_by(self.field, self.width, self.free_positions().map(solution))
    }

    /// Reads each member as an equation, with its right-hand side last, and finds one solution.
    pub(crate) fn solution(&self) -> Option<Vec<u64>> {
        let unknowns = self.width - 1;
        let mut solution = vec![0; unknowns];
        for (&pivot, row) in self.pivots.iter().zip(&self.basis) {
            *solution.get_mut(pivot)? = row[unknowns];
        }
        Some(solution)
    }
}
