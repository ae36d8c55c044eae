//! Why a group was not built.

use crate::run::Stop;

pub(crate) type Built<T> = Result<T, Refusal>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    /// What was asked for is no finite group, and the text says why.
    Invalid(String),
    Stopped(Stop),
}

impl From<String> for Refusal {
    fn from(cause: String) -> Self {
        Self::Invalid(cause)
    }
}

impl From<Stop> for Refusal {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

/// Returns any error that can be made from a formatted cause.
macro_rules! refuse {
    ($($cause:tt)*) => { return Err(format!($($cause)*).into()) };
}
pub(crate) use refuse;
