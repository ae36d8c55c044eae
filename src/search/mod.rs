//! Individualisation and refinement, with automorphism pruning.

mod orbits;
pub(crate) mod tree;

pub(crate) use orbits::Orbits;
