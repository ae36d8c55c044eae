//! Individualisation and refinement, with automorphism pruning.

pub(crate) mod graph;
mod orbits;
mod partition;
pub(crate) mod tree;

pub(crate) use orbits::Orbits;
