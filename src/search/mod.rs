//! Individualisation and refinement, with automorphism pruning.

pub(crate) mod graph;

mod partition;
pub(crate) mod tree;

/// The positions in a cell, joined where they are known to be equivalent.
pub(crate) type Orbits = crate::group::perm::Partition;
