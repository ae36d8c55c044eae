//! Why a group was not built.

use crate::run::Stop;

pub(crate) type Built<T> = Result<T, Refusal>;

/// Why a group, an element or a map was not made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// The arguments are not what the call needs, and the text says why.
    #[error("{0}")]
    Invalid(String),
    /// The arguments may be sound, but the work was stopped.
    #[error(transparent)]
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
