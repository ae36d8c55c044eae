//! A quotient of one subspace by another, with coordinates.

use super::{Matrix, Module, Subspace};

#[derive(Clone, Debug)]
pub(crate) struct Section {
    upper: Subspace,
    lower: Subspace,
    /// The members of `upper` that are reduced modulo `lower`.
    complement: Subspace,
}

impl Section {
    pub(crate) fn new(upper: &Subspace, lower: &Subspace) -> Self {
        Self { upper: upper.clone(), lower: lower.clone(), complement: lower.reduce_rows(upper.matrix()).row_space() }
    }

    /// Vectors whose cosets are the section's basis.
    pub(crate) fn basis(&self) -> &Matrix {
        self.complement.matrix()
    }

    /// The part of `space` that lies in the section, in its coordinates.
    pub(crate) fn part_of(&self, space: &Subspace) -> Subspace {
        self.coordinates(space.intersection(&self.upper).matrix()).row_space()
    }

    /// The subspace between the two that a subspace of the section stands for.
    pub(crate) fn preimage(&self, space: &Subspace) -> Subspace {
        self.lower.sum(&space.image(self.complement.matrix()))
    }

    /// The section modulo one of its subspaces.
    pub(crate) fn modulo(&self, space: &Subspace) -> Self {
        Self::new(&self.upper, &self.preimage(space))
    }

    /// The action on the section, for a module in which both subspaces are invariant.
    pub(crate) fn module(&self, whole: &Module) -> Module {
        let actions = whole.actions().iter().map(|action| self.action(action));
        Module::new(whole.field(), self.complement.dimension(), actions.collect())
    }

    /// The matrix on the section of a map that keeps both subspaces.
    pub(crate) fn action(&self, whole: &Matrix) -> Matrix {
        self.coordinates(&(self.complement.matrix() * whole))
    }

    fn coordinates(&self, rows: &Matrix) -> Matrix {
        self.lower.reduce_rows(rows).select_columns(self.complement.pivots())
    }
}
