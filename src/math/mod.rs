//! Number theory and linear algebra.

mod conway;
mod cyclotomic;
mod elimination;
mod factored;
mod factorise;
mod intertwiners;
mod logarithm;
mod matrix;
mod modular;
mod module;
mod packed;
mod polynomial;
mod primes;
mod ring;
mod section;
mod simple_groups;
mod solver;
pub(crate) mod square;
mod subspace;
pub(crate) mod upsilon;

pub(crate) use cyclotomic::{Cyclotomic, cyclotomic_polynomial};
pub(crate) use elimination::{Eliminated, eliminate};
pub(crate) use factored::{Factored, superscript};
pub(crate) use factorise::{Factorisation, factorise};
pub(crate) use intertwiners::{PartialMaps, invertible_combination};
pub(crate) use logarithm::Multiplication;
pub(crate) use matrix::{Matrix, general_linear_order};
#[cfg(test)]
pub(crate) use modular::mul_mod;
pub(crate) use modular::{Field, pow_mod, power};
pub(crate) use module::{Component, Module};
pub(crate) use polynomial::Polynomial;
pub(crate) use primes::is_prime;
pub(crate) use ring::Ring;
pub(crate) use section::Section;
pub(crate) use simple_groups::{SimpleFamily, SimpleGroup, simple_groups_of_order};
pub(crate) use solver::Solver;
pub(crate) use subspace::Subspace;
