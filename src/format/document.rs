//! A file as a list of entries, each of which is one group that has not been parsed yet.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use super::entry::{Body, Entry};
use super::error::{Fault, Parsed, ReadError, refuse};
use super::options::ReadOptions;
use super::reader::Reader;
use super::table::{delimited, xlsx};
use super::text::excerpt;
use super::{decode, detect, limits};
use crate::group::Group;
use crate::run::Context;

/// How much of a file is read before deciding what to do with the rest.
pub(super) const HEAD_BYTES: u64 = 1 << 16;

/// The groups of one file, of which there is at least one.
#[derive(Clone, Debug)]
pub struct Document {
    entries: Vec<Entry>,
}

impl Document {
    /// In the order of the file.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// In the order of the file.
    pub fn into_entries(self) -> Vec<Entry> {
        self.entries
    }

    /// The entry of a file that should hold one group.
    ///
    /// # Errors
    /// If there are several. Where one of the first is a line that is no group, that is the error.
    pub fn single(&self, ctx: &Context) -> Result<&Entry, ReadError> {
        let [first, second, ..] = &self.entries[..] else { return Ok(&self.entries[0]) };
        first.load(ctx).and(second.load(ctx))?;
        let cause = format!("one group is wanted, but there are {} groups; the second starts here", self.entries.len());
        Err(Fault::new(cause).in_text(&second.file, "", second.line))
    }

    /// The entries of a file that should hold two groups.
    pub(crate) fn pair(&self, ctx: &Context) -> Result<[&Entry; 2], ReadError> {
        let (place, cause) = match &self.entries[..] {
            [first, second] => return Ok([first, second]),
            [only] => (only, "two groups are wanted, but there is only this one; name a second".into()),
            all => (&all[2], format!("two groups are wanted, but there are {}; the third starts here", all.len())),
        };
        self.entries.iter().take(3).try_for_each(|entry| entry.load(ctx).map(drop))?;
        Err(Fault::new(cause).in_text(&place.file, "", place.line))
    }
}

/// Reads one group from text in any format.
///
/// ```
/// let group = groupiso::parse_group("< a, b | a^4 = b^2 = 1, bab = a^-1 >")?;
/// assert_eq!(group.order(), 8u8.into());
/// # Ok::<(), groupiso::ReadError>(())
/// ```
///
/// # Errors
/// Says where the text is at fault and why.
pub fn parse_group(text: &str) -> Result<Group, ReadError> {
    let ctx = Context::new();
    read_text("expression", text, &ReadOptions::default())?.single(&ctx)?.load(&ctx)
}

/// Cuts a file into its groups, without building them, in time linear in its size.
///
/// # Errors
/// If the file cannot be read, is empty, is past the limit on size or is not text.
pub fn read_path(path: &Path, options: &ReadOptions) -> Result<Document, ReadError> {
    let name = path.display().to_string();
    from_bytes(&name, file_bytes(path).map_err(|fault| fault.in_file(&name))?, options)
}

/// As [`read_path`], for a file's contents.
///
/// # Errors
/// As [`read_path`].
pub fn read_bytes(name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Document, ReadError> {
    from_bytes(name, bytes.to_vec(), options)
}

/// As [`read_path`], for text that is already decoded.
///
/// # Errors
/// If the text holds no group.
pub fn read_text(name: &str, text: &str, options: &ReadOptions) -> Result<Document, ReadError> {
    let entries = detect::entries(name, decode::tidy(text.into()), options);
    entries.map(|entries| Document { entries }).map_err(|fault| fault.in_file(name))
}

pub(super) fn from_bytes(name: &str, bytes: Vec<u8>, options: &ReadOptions) -> Result<Document, ReadError> {
    let entries = if xlsx::is_zip(&bytes) {
        sheet_entries(name, &bytes, options)
    } else {
        decode::decode(bytes).and_then(|text| detect::entries(name, text, options))
    };
    entries.map(|entries| Document { entries }).map_err(|fault| fault.in_file(name))
}

fn sheet_entries(name: &str, bytes: &[u8], options: &ReadOptions) -> Parsed<Vec<Entry>> {
    let sheets = xlsx::sheets(bytes)?;
    if sheets.is_empty() {
        refuse!("the spreadsheet is empty");
    }
    // A sheet of notes beside a table is no group, and no fault.
    let (mut sheets, notes): (Vec<_>, Vec<_>) =
        sheets.into_iter().partition(|(_, text)| delimited::may_hold_table(text));
    let names: Vec<String> = notes.iter().map(|(sheet, _)| excerpt(sheet)).collect();
    let note: Option<Arc<str>> = (!sheets.is_empty() && !notes.is_empty())
        .then(|| format!("Sheets that hold no table were passed over: {}.", names.join(", ")).into());
    if sheets.is_empty() {
        sheets = notes;
    }
    let is_alone = sheets.len() == 1;
    let entry = |(sheet, text): (String, String)| Entry {
        file: if is_alone { name.into() } else { format!("{name}[{sheet}]").into() },
        options: *options,
        note: note.clone(),
        line: 1,
        title: (!is_alone).then(|| sheet.into()),
        body: Body::Part { range: 0..text.len(), text: Arc::new(text), reader: Reader::Delimited },
    };
    Ok(sheets.into_iter().map(entry).collect())
}

/// For a caller that streams the file itself. It refuses a folder, and a file past the limit on size.
pub(crate) fn open_path(path: &Path) -> Result<File, ReadError> {
    open(path).map(|(file, _)| file).map_err(|fault| fault.in_file(&path.display().to_string()))
}

/// The file, if it is not past the limit on size, and its size if that is known.
fn open(path: &Path) -> Parsed<(File, u64)> {
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    if metadata.is_dir() {
        refuse!("this is a folder, not a file");
    }
    limits::check("the size of the file in bytes", metadata.len(), limits::FILE_BYTES)?;
    Ok((file, metadata.len()))
}

pub(super) fn file_bytes(path: &Path) -> Parsed<Vec<u8>> {
    let (mut file, size) = open(path)?;
    let mut bytes = head(&mut file)?;
    bytes
        .try_reserve_exact((size as usize).saturating_sub(bytes.len()))
        .map_err(|_| Fault::new("the file does not fit in memory"))?;
    read_rest(file, bytes)
}

/// The first bytes, by which a binary file is refused without reading it all.
pub(super) fn head(reader: &mut impl Read) -> Parsed<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(HEAD_BYTES).read_to_end(&mut bytes)?;
    if bytes.len() as u64 == HEAD_BYTES && !xlsx::is_zip(&bytes) {
        decode::check_text(&bytes)?;
    }
    Ok(bytes)
}

pub(super) fn read_rest(reader: impl Read, mut bytes: Vec<u8>) -> Parsed<Vec<u8>> {
    reader.take(limits::FILE_BYTES).read_to_end(&mut bytes)?;
    limits::check("the size of the input in bytes", bytes.len() as u64, limits::FILE_BYTES).map(|()| bytes)
}
