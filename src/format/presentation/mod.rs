//! Finite presentations: how they are written, and the groups that they are read as.

mod bounds;
mod enumerated;
mod quotient;
mod typed;

pub(super) use bounds::{bounded, power};
pub(super) use enumerated::group;
pub(super) use quotient::{p_quotient, read};
pub(super) use typed::{Alphabet, Relation, relators_of};
