//! A file that `classify` wrote, as a catalogue in which to look fingerprints up.

mod index;
mod row;
#[cfg(test)]
mod tests;

use std::fmt;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek, SeekFrom};
use std::path::Path;

use crate::format::error::{Fault, Parsed, refuse};
use crate::format::{ReadError, decode, limits, printable};
use crate::iso::refine::Fingerprint;
use crate::run::Context;
use index::Index;

/// Up to this size, reading the whole file takes a few milliseconds, and no index is saved.
const READ_WHOLE_BYTES: u64 = 1 << 20;

/// What `classify` said of one group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CatalogueEntry {
    pub source: String,
    pub class: u64,
}

impl fmt::Display for CatalogueEntry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (class {})", printable(&self.source), self.class)
    }
}

/// A file on disk, or its bytes in memory.
trait Seekable: Read + Seek + Send {}
impl<T: Read + Seek + Send> Seekable for T {}

pub(crate) struct CatalogueFile {
    name: String,
    rows: BufReader<Box<dyn Seekable>>,
    index: Index,
    /// Why the index could not be saved, so that it will have to be made again.
    pub unsaved: Option<io::Error>,
}

impl CatalogueFile {
    /// A large file is read through once, and its index is kept in the folder `cache` for as long as the file is unchanged.
    pub(crate) fn open(path: &Path, cache: Option<&Path>, ctx: &Context) -> Result<Self, ReadError> {
        let name = path.display().to_string();
        Self::from_path(path, cache, ctx).map_err(|fault| fault.in_lines_of(&name))
    }

    fn from_path(path: &Path, cache: Option<&Path>, ctx: &Context) -> Parsed<Self> {
        let (name, file) = (path.display().to_string(), File::open(path)?);
        let metadata = file.metadata()?;
        if metadata.is_dir() {
            refuse!("this is a folder, not a file that classify wrote");
        }
        let mut head = Vec::new();
        (&file).take(READ_WHOLE_BYTES).read_to_end(&mut head)?;
        decode::check_text(&head)?;
        if !metadata.is_file() || metadata.len() <= READ_WHOLE_BYTES || decode::wide_encoding(&head).is_some() {
            (&file).take(limits::FILE_BYTES).read_to_end(&mut head)?;
            limits::check("the size in bytes of a piped or UTF-16 catalogue", head.len() as u64, limits::FILE_BYTES)?;
            let mut rows = BufReader::new(Box::new(Cursor::new(decode::decode(head)?)) as Box<dyn Seekable>);
            return Ok(Self { name, index: Index::in_memory(index::slots(&mut rows, ctx)?), rows, unsaved: None });
        }

        let mut rows = BufReader::new(Box::new(file) as Box<dyn Seekable>);
        let (place, stamp) = (index::place(path, cache), index::stamp(&metadata, &head));
        if let Some(index) = place.as_ref().ok().and_then(|place| Index::saved(place, &stamp)) {
            return Ok(Self { name, rows, index, unsaved: None });
        }
        let slots = index::slots(&mut rows, ctx)?;
        let unsaved = place.and_then(|place| index::save(&place, &stamp, &slots)).err();
        Ok(Self { name, rows, index: Index::in_memory(slots), unsaved })
    }

    /// The first entry with this fingerprint.
    pub(crate) fn find(&mut self, fingerprint: Fingerprint) -> Result<Option<CatalogueEntry>, ReadError> {
        self.look_up(fingerprint).map_err(|fault| fault.in_file(&self.name))
    }

    fn look_up(&mut self, fingerprint: Fingerprint) -> Parsed<Option<CatalogueEntry>> {
        let mut line = Vec::new();
        for offset in self.index.offsets(fingerprint)? {
            self.rows.seek(SeekFrom::Start(offset))?;
            next_line(&mut self.rows, &mut line)?;
            let changed = |_| Fault::new("the catalogue has changed while it was being read");
            if let Some(row) = row::parse(&line).map_err(changed)?.filter(|row| row.fingerprint == Some(fingerprint)) {
                return Ok(Some(CatalogueEntry { source: row.source.into_owned(), class: row.class }));
            }
        }
        Ok(None)
    }
}

/// Replaces `line` by the next one, and says whether there was one.
fn next_line(rows: &mut impl BufRead, line: &mut Vec<u8>) -> Parsed<bool> {
    /// A row holds a path or two, and little else.
    const LONGEST_ROW: u64 = 1 << 16;
    line.clear();
    if rows.take(LONGEST_ROW).read_until(b'\n', line)? as u64 == LONGEST_ROW {
        refuse!("the line is longer than any that classify writes");
    }
    Ok(!line.is_empty())
}
