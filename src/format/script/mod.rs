//! What statements mean. Each construct means what it does in the file's own system, or is refused.
//!
//! There is a fixed set of functions, and no loops, definitions or effects. Most files here add methods to [`Scope`].

mod angle;
mod arithmetic;
mod calls;
mod elements;
mod evaluate;
mod families;
mod lists;
mod maps;
mod matrices;
mod names;
mod native;
mod permutations;
mod products;
mod rings;
mod scope;
mod sections;
pub(super) mod spelling;
mod statement;
mod subgroups;
mod value;
mod words;
mod written;

pub(super) use scope::Scope;
