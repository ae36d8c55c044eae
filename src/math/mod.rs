//! Number theory and linear algebra.

mod factored;

pub(crate) use factored::{Factored, superscript};
