//! Groups from their names, and from other groups. Solvable families are polycyclic, so that their orders may be huge.

pub(crate) mod affine;
pub(crate) mod coxeter;
pub(crate) mod exact_matrices;
pub(crate) mod families;
mod fixed_base;
mod forms;
pub(crate) mod linear;
pub(crate) mod permutation;
pub(crate) mod polycyclic;
pub(crate) mod products;
pub(crate) mod semilinear;
pub(crate) mod solvable;
pub(crate) mod sporadic;
