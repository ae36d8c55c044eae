//! The written form of GAP, Magma, Sage, SymPy, Oscar and Mathematica, and of names such as `C2^3 x D8`.
//!
//! One grammar covers them all. Nothing here builds a group: `script` gives the trees their meaning.

mod angles;
mod assignment;
mod atoms;
pub(super) mod dialect;
pub(super) mod lines;
mod operators;
pub(super) mod parser;
pub(super) mod scanner;
pub(super) mod shape;
pub(super) mod symbols;
pub(super) mod tree;
pub(super) mod vocabulary;
pub(super) mod words;
