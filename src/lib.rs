//! Finite-group isomorphism: the engine behind the `groupiso` workbench and command line.

// Much of the engine's reporting is read only by the command line and the workbench.
#![cfg_attr(not(feature = "terminal"), allow(dead_code, unused_imports))]

#[cfg(feature = "terminal")]
#[doc(hidden)]
pub mod cli;
mod format;
mod group;
mod iso;
mod math;
mod run;
mod search;
mod structure;
#[cfg(feature = "terminal")]
mod tui;

pub use format::{
    Document, Entry, InputFormat, OutputFormat, ReadError, ReadOptions, Reading, WriteError, disguise, parse_group,
    read_bytes, read_path, read_text, stream_entries, write,
};
pub use group::Group;
pub use iso::refine::{Fingerprint, automorphism_count, fingerprint};
pub use iso::{Algorithm, Mapping, Options, Outcome, Reason, Search, Verdict, algorithms, compare};
pub use num_bigint::BigUint;
pub use run::{Context, Run, Stop};
pub use structure::{Structure, analyse};
