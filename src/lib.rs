//! Finite-group isomorphism: the engine behind the `groupiso` workbench and command line.
//!
//! Read groups with [`parse_group`] or [`read_path`], and [`compare`] them. A mapping has always passed the verifier,
//! and is spelled as the groups were.
//!
//! ```
//! use groupiso::{Context, Options, Verdict, compare, parse_group};
//!
//! let a = parse_group("< r, s | r^3 = s^2 = 1, srs = r^-1 >")?;
//! let b = parse_group("Group((1,2,3),(1,2))")?;
//! match compare(&a, &b, &Options::default(), &Context::new()).verdict {
//!     Verdict::Isomorphic(mapping, _) => assert_eq!(mapping.pairs()[0].0, "r"),
//!     other => panic!("{}", other.reason()),
//! }
//! # Ok::<(), groupiso::ReadError>(())
//! ```
//!
//! A named algorithm runs itself or says that it does not apply. The [`Context`] sets the seed and the timeout, and
//! lets another thread cancel.
//!
//! ```
//! use std::time::Duration;
//!
//! use groupiso::{Algorithm, Context, Options, compare, parse_group};
//!
//! let options = Options::new(Algorithm::named("refine").unwrap());
//! let context = Context::new().with_timeout(Duration::from_secs(60));
//! let outcome = compare(&parse_group("D8")?, &parse_group("Q8")?, &options, &context);
//! assert_eq!(outcome.verdict.decided(), Some(false));
//! assert_eq!(outcome.verdict.reason(), "A has 5 elements of order 2, B has 1");
//! # Ok::<(), groupiso::ReadError>(())
//! ```
//!
//! To sort many groups, take the [`fingerprint`] of each.
//!
//! ```
//! use groupiso::{Context, analyse, automorphism_count, fingerprint, parse_group};
//!
//! let (a5, psl, context) = (parse_group("A5")?, parse_group("PSL(2,5)")?, Context::new());
//! assert_eq!(fingerprint(&a5, &context)?, fingerprint(&psl, &context)?);
//! assert_eq!(automorphism_count(&a5, &context)?, 120u8.into());
//! assert_eq!(analyse(&psl, &context)?.name(), "A5");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Groups are also built from data, by [`permutation_group`], [`table_group`], [`matrix_group`] and [`pc_group`]. They
//! have typed [`Element`]s, [`Subgroup`]s and [`Homomorphism`]s, and a [`Mapping`] is a homomorphism. `docs/library.md`
//! is a one-page guide.
//!
//! The default feature, `terminal`, builds the binary. A library user can turn it off.

#![warn(missing_docs)]
// Much of the engine's reporting is read only by the command line and the workbench.
#![cfg_attr(not(feature = "terminal"), allow(dead_code, unused_imports))]

mod api;
#[cfg(feature = "terminal")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "terminal")]
mod drawing;
mod format;
mod group;
mod iso;
mod math;
mod run;
mod search;
mod structure;
#[cfg(feature = "terminal")]
mod tui;

pub use api::{
    AutomorphismGroup, Classifier, Element, HallDecomposition, Relation, Scalars, Subgroup, Towers, automorphism_group,
    canonical_form, hom, library_number, matrix_group, pc_group, permutation_group, small_group, small_group_count,
    table_group, transitive_group, verify,
};
pub use format::catalogue::LibraryNumber;
pub use format::{
    Document, Entry, InputFormat, OutputFormat, ReadError, ReadOptions, Reading, WriteError, disguise, parse_group,
    read_bytes, read_path, read_text, stream_entries, write,
};
pub use group::checked::Homomorphism;
pub use group::p_quotient::PQuotientOptions;
pub use group::{Group, Refusal};
pub use iso::refine::{Fingerprint, fingerprint};
pub use iso::{Algorithm, Mapping, Options, Outcome, Reason, Search, Verdict, algorithms, automorphism_count, compare};
pub use num_bigint::BigUint;
pub use run::{Context, Run, Stop};
pub use structure::{Structure, analyse};

/// Runs the guide's examples as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Guide;
