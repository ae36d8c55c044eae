//! Reading groups as people have them, and writing them as other systems want them.
//!
//! Bytes become text in `decode`. Then `detect` says what kind of text it is and cuts it into entries, one for each
//! group, which are only parsed when they are loaded.

pub(crate) mod built;
pub(crate) mod catalogue;
mod cursor;
mod cycles;
mod decode;
mod detect;
mod disguise;
mod document;
mod error;
#[cfg(feature = "terminal")]
pub(crate) mod files;
mod json;
mod limits;
pub(crate) mod mapping;
mod matrix;
mod meataxe;
mod options;
mod pc;
mod presentation;
pub(crate) mod races;
mod script;
mod statements;
mod stream;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod write;

use std::cell::RefCell;

pub use disguise::disguise;
pub(crate) use document::open_path;
pub use document::{Document, Entry, Reading, parse_group, read_bytes, read_path, read_text};
pub use error::ReadError;
pub(crate) use limits::FILE_BYTES as MAX_FILE_BYTES;
pub use options::{InputFormat, OutputFormat, ReadOptions};
pub use stream::stream_entries;
pub(crate) use text::{csv_safe, printable, printable_json};
pub use write::{WriteError, write};

use crate::group::p_quotient::PQuotientOptions;
use crate::run::Context;

/// What the readers of one entry share.
struct Session<'a> {
    format: InputFormat,
    p_quotient: Option<PQuotientOptions>,
    ctx: &'a Context,
    notes: RefCell<Vec<String>>,
}

impl<'a> Session<'a> {
    fn new(format: InputFormat, ctx: &'a Context) -> Self {
        Self { format, p_quotient: None, ctx, notes: RefCell::default() }
    }

    /// Tells the user of a choice that the reader made.
    fn note(&self, note: String) {
        let mut notes = self.notes.borrow_mut();
        if !notes.contains(&note) {
            notes.push(note);
        }
    }
}
