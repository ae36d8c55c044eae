//! Reading groups as people have them, and writing them as other systems want them.
//!
//! Bytes become text in `decode`. Then `detect` says what kind of text it is and cuts it into entries, one for each
//! group, which are only parsed when they are loaded.

mod automorphisms;
pub(crate) mod built;
pub(crate) mod catalogue;
mod cursor;
mod cycles;
mod decode;
mod detect;
mod disguise;
mod document;
mod entry;
mod error;
#[cfg(feature = "terminal")]
pub(crate) mod files;
mod json;
mod limits;
pub(crate) mod mapping;
mod meataxe;
mod options;
mod pc;
mod presentation;
pub(crate) mod races;
mod reader;
mod script;
mod session;
mod stated;
mod statements;
mod stream;
mod symmetry;
mod syntax;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod write;

pub use disguise::disguise;
pub(crate) use document::open_path;
pub use document::{Document, parse_group, read_bytes, read_path, read_text};
pub use entry::{Entry, Reading};
pub use error::ReadError;
pub(crate) use limits::FILE_BYTES as MAX_FILE_BYTES;
pub use options::{InputFormat, OutputFormat, ReadOptions};
pub use stream::stream_entries;
pub(crate) use text::{printable, printable_json};
pub use write::{WriteError, write};
