//! Pictures of groups.

mod arranged;

pub(crate) use arranged::ArrangedTable;
