//! Elementary abelian sections as vector spaces.

use std::sync::Arc;

use super::{Induced, Solvable};
use crate::group::pc::depth_of;
use crate::group::{Exponents, GroupOps};
use crate::math::{Field, Matrix, Module};
use crate::run::{Context, Run};

/// An elementary abelian section U/V.
#[derive(Clone, Debug)]
pub(crate) struct Layer {
    field: Field,
    basis: Vec<Exponents>,
    depths: Vec<usize>,
    /// Holds the members of V and the basis.
    sequence: Arc<Induced>,
}

impl Layer {
    /// `upper`/`lower`, which must be elementary abelian for this prime.
    pub(crate) fn new(prime: u64, upper: &Induced, lower: &Induced) -> Self {
        let depths = upper.depths().filter(|&depth| lower.member_at(depth).is_none()).collect();
        Self::at_depths(prime, depths, &merged(upper, lower))
    }

    fn at_depths(prime: u64, depths: Vec<usize>, sequence: &Arc<Induced>) -> Self {
        let basis = depths.iter().filter_map(|&depth| sequence.member_at(depth).cloned()).collect();
        Self { field: Field::new(prime), basis, depths, sequence: Arc::clone(sequence) }
    }

    pub(crate) fn field(&self) -> Field {
        self.field
    }

    pub(crate) fn dimension(&self) -> usize {
        self.basis.len()
    }

    pub(crate) fn basis(&self) -> &[Exponents] {
        &self.basis
    }

    /// The vector of a member of U.
    pub(crate) fn coordinates(&self, x: &Exponents) -> Vec<u64> {
        let (mut rest, mut vector) = (x.clone(), vec![0; self.dimension()]);
        for depth in depth_of(x).unwrap_or(x.len())..self.depths.last().map_or(0, |last| last + 1) {
            if let Ok(position) = self.depths.binary_search(&depth) {
                vector[position] = rest[depth];
            }
            self.sequence.clear(&mut rest, depth);
        }
        vector
    }

    /// A member of U with this vector.
    pub(crate) fn element(&self, vector: &[u64]) -> Exponents {
        self.sequence.group().evaluate(&self.basis, vector)
    }

    /// The matrix of an automorphism that preserves U and V.
    pub(crate) fn matrix(&self, map: impl Fn(&Exponents) -> Exponents) -> Matrix {
        Matrix::from_rows(self.field, self.dimension(), self.basis.iter().map(|x| self.coordinates(&map(x))))
    }

    /// The matrix of conjugation by `y`.
    pub(crate) fn action(&self, y: &Exponents) -> Matrix {
        self.matrix(|x| self.sequence.group().conj(x, y))
    }

    /// The layer as a module for `actors`, which act by conjugation.
    pub(crate) fn module<'a>(&self, actors: impl IntoIterator<Item = &'a Exponents>, ctx: &Context) -> Run<Module> {
        let actions = actors.into_iter().map(|y| ctx.checkpoint().map(|()| self.action(y)));
        Ok(Module::new(self.field, self.dimension(), actions.collect::<Run<_>>()?))
    }
}

/// An induced sequence of `upper` that holds the members of `lower`.
fn merged(upper: &Induced, lower: &Induced) -> Arc<Induced> {
    Arc::new(Induced::from_sequence(upper.group(), upper.members().chain(lower.members()).cloned()))
}

impl Solvable {
    /// The factors of the group's normal series, from the top down.
    pub(crate) fn layers(&self) -> Vec<Layer> {
        self.layers_between(&self.whole(), &self.trivial())
    }

    /// The factors, from the top down, that the group's series cuts from `upper`/`lower`.
    /// Whatever normalises both subgroups acts on each.
    pub(crate) fn layers_between(&self, upper: &Induced, lower: &Induced) -> Vec<Layer> {
        let sequence = merged(upper, lower);
        let is_between = |&depth: &usize| upper.member_at(depth).is_some() && lower.member_at(depth).is_none();
        let cut = |layer: &std::ops::Range<usize>| {
            Layer::at_depths(self.relative_orders()[layer.start], layer.clone().filter(is_between).collect(), &sequence)
        };
        self.layers.iter().map(cut).filter(|layer| layer.dimension() > 0).collect()
    }
}
