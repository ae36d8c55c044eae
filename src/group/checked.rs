//! The homomorphism that users of the library hold. Its methods are in `api`.

use super::Group;

/// A homomorphism from one [`Group`] to another. [`crate::hom`] makes one, and a [`crate::Mapping`] is one.
///
/// Clones are cheap.
#[derive(Clone)]
pub struct Homomorphism(pub(crate) super::Homomorphism<Group>);
