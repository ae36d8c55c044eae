//! Cuts a script, a pasted session or a file of one group a line into the statements that give groups.
//!
//! Every statement is accounted for. It is understood; or it provably changes nothing; or it makes unknown every name
//! that it might change. A group that depends on an unknown name is refused, and the others are still read.
//!
//! `splitter` finds where statements end, `flow` follows the names through them, and a [`Statement`] carries what it
//! depends on, so that it can be loaded alone and on any thread.

mod answers;
mod binding;
mod effects;
mod flow;
mod kinds;
mod names;
mod opaque;
mod parts;
pub(super) mod printed;
mod roles;
mod sharing;
mod splitter;
mod statement;
mod understood;

pub(super) use flow::Found;
pub(super) use splitter::{Splitter, runs_on};
pub(super) use statement::Statement;
