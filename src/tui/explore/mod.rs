//! Looking into groups and mappings, for the screens that let a person do so.

mod elements;
mod mapping;
mod others;

pub(super) use elements::{evaluate_word, first_elements, scattered_element};
pub(super) use mapping::{ElementMap, JoinedLevel, Square, join_lattices, join_towers};
pub(super) use others::another;
