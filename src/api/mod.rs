//! The library's typed face: thin wrappers that check their arguments and then call the engine.

mod automorphisms;
mod build;
mod element;
mod homomorphism;
mod isomorphism;
mod members;
mod subgroup;
#[cfg(test)]
mod tests;
mod towers;

pub use automorphisms::{AutomorphismGroup, automorphism_group};
pub use build::{
    Relation, Scalars, matrix_group, pc_group, permutation_group, small_group, table_group, transitive_group,
};
pub use element::Element;
pub use homomorphism::hom;
pub use isomorphism::{Classifier, canonical_form, library_number, small_group_count, verify};
pub use subgroup::Subgroup;
pub use towers::{HallDecomposition, Towers};
