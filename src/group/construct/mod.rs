//! Groups from their names, and from other groups. Solvable families are polycyclic, so that their orders may be huge.

pub(crate) mod families;
pub(crate) mod linear;
pub(crate) mod permutation;
pub(crate) mod polycyclic;
pub(crate) mod products;
pub(crate) mod solvable;
