//! Groups that have names. Solvable families are built as polycyclic groups, so that their orders may be huge.

pub(super) mod linear;
pub(super) mod permutation;
pub(super) mod products;
pub(super) mod solvable;
