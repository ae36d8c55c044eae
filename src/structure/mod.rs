//! Socle tower, Sylow tower and basis, Frattini quotient, Hall decomposition, series and names.

mod report;

pub use report::Structure;
pub(crate) use report::*;
