//! Number theory and linear algebra.

mod factored;
mod simple_groups;
pub(crate) mod upsilon;

pub(crate) use factored::{Factored, superscript};
pub(crate) use simple_groups::{simple_groups_dividing, simple_groups_of_order};
