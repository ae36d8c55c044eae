//! Where in a catalogue each fingerprint first stands.
//!
//! An index is a sorted list of slots. A slot is eight big-endian bytes: the first 24 bits of a fingerprint, and then the
//! offset of its line. A saved index starts with [`VERSION`], the catalogue's [`stamp`] and the number of slots.

use std::fs::{self, File, Metadata};
use std::io::{self, BufRead, Cursor, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::{Seekable, next_line, row};
use crate::format::error::{Parsed, refuse};
use crate::format::limits;
use crate::iso::refine::Fingerprint;
use crate::run::Context;

const VERSION: &[u8] = b"groupiso catalogue index 1\n";
const SLOT_BYTES: u64 = 8;
/// Enough for a terabyte, and the other 24 bits leave about one line to read among ten million.
const OFFSET_BITS: u32 = 40;

type Stamp = [u8; 32];

pub(super) struct Index {
    bytes: Box<dyn Seekable>,
    start: u64,
    slots: u64,
}

impl Index {
    pub(super) fn in_memory(slots: Vec<u8>) -> Self {
        Self { slots: slots.len() as u64 / SLOT_BYTES, start: 0, bytes: Box::new(Cursor::new(slots)) }
    }

    /// `None` unless it is whole, and was made from the catalogue as that is now.
    pub(super) fn saved(place: &Path, stamp: &Stamp) -> Option<Self> {
        let mut file = File::open(place).ok()?;
        let mut found = header(stamp, 0);
        file.read_exact(&mut found).ok()?;
        let (start, length) = (found.len() as u64, file.metadata().ok()?.len());
        let slots = length.checked_sub(start)? / SLOT_BYTES;
        (found == header(stamp, slots)).then(|| Self { bytes: Box::new(file), start, slots })
    }

    /// Of the lines whose fingerprints start as this one does.
    pub(super) fn offsets(&mut self, fingerprint: Fingerprint) -> io::Result<Vec<u64>> {
        let least = slot(fingerprint, 0);
        let (mut low, mut high) = (0, self.slots);
        while low < high {
            let middle = low.midpoint(high);
            if self.slot_at(middle)? < least { low = middle + 1 } else { high = middle }
        }
        let mut offsets = Vec::new();
        for at in low..self.slots {
            match self.slot_at(at)? ^ least {
                offset if offset >> OFFSET_BITS == 0 => offsets.push(offset),
                _ => break,
            }
        }
        Ok(offsets)
    }

    fn slot_at(&mut self, at: u64) -> io::Result<u64> {
        let mut bytes = [0; SLOT_BYTES as usize];
        self.bytes.seek(SeekFrom::Start(self.start + at * SLOT_BYTES))?;
        self.bytes.read_exact(&mut bytes)?;
        Ok(u64::from_be_bytes(bytes))
    }
}

fn slot(fingerprint: Fingerprint, offset: u64) -> u64 {
    fingerprint.leading_bits(u64::BITS - OFFSET_BITS) << OFFSET_BITS | offset
}

fn header(stamp: &Stamp, slots: u64) -> Vec<u8> {
    [VERSION, stamp, &slots.to_be_bytes()].concat()
}

/// Reads and checks every line.
pub(super) fn slots(rows: &mut (impl BufRead + Seek), ctx: &Context) -> Parsed<Vec<u8>> {
    const LINES_PER_REPORT: usize = 1 << 14;
    ctx.phase("index the catalogue")?;
    let length = rows.seek(SeekFrom::End(0))?;
    limits::check("the size of the catalogue in bytes", length, 1 << OFFSET_BITS)?;
    rows.rewind()?;
    // Sorting one bucket at a time keeps the work cancellable.
    let mut buckets: Vec<Vec<(Fingerprint, u64)>> = vec![Vec::new(); 256];
    let (mut line, mut offset) = (Vec::new(), 0);
    for number in 0.. {
        if !next_line(rows, &mut line).map_err(|fault| fault.on_line(number))? {
            break;
        }
        let row = row::parse(&line).map_err(|fault| fault.on_line(number))?;
        if let Some(fingerprint) = row.and_then(|row| row.fingerprint) {
            buckets[fingerprint.leading_bits(8) as usize].push((fingerprint, offset));
        }
        offset += line.len() as u64;
        if number % LINES_PER_REPORT == 0 {
            ctx.checkpoint()?;
            ctx.progress(offset, Some(length as f64));
        }
    }
    let mut slots = Vec::new();
    for mut bucket in buckets {
        ctx.checkpoint()?;
        bucket.sort_unstable();
        bucket.dedup_by_key(|(fingerprint, _)| *fingerprint);
        slots.extend(bucket.into_iter().flat_map(|(fingerprint, offset)| slot(fingerprint, offset).to_be_bytes()));
    }
    if slots.is_empty() {
        refuse!("the catalogue holds no fingerprints");
    }
    Ok(slots)
}

/// Changes whenever the catalogue does. `head` is its first bytes.
pub(super) fn stamp(metadata: &Metadata, head: &[u8]) -> Stamp {
    let mut facts = format!("{} {:?}", metadata.len(), metadata.modified().ok());
    #[cfg(unix)]
    {
        // A copy can keep the time of the last write, but not these.
        use std::os::unix::fs::MetadataExt;
        facts += &format!(" {} {} {}", metadata.ino(), metadata.ctime(), metadata.ctime_nsec());
    }
    blake3::Hasher::new().update(facts.as_bytes()).update(head).finalize().into()
}

/// One place for each path, so that a catalogue that is rewritten leaves no old index behind.
pub(super) fn place(catalogue: &Path, cache: Option<&Path>) -> io::Result<PathBuf> {
    let cache = cache.ok_or_else(|| io::Error::other("there is no home folder, and XDG_CACHE_HOME is not set"))?;
    let hash = blake3::hash(fs::canonicalize(catalogue)?.as_os_str().as_encoded_bytes());
    Ok(cache.join(format!("{}.index", &hash.to_hex()[..32])))
}

pub(super) fn save(place: &Path, stamp: &Stamp, slots: &[u8]) -> io::Result<()> {
    let folder = place.parent().unwrap_or(place);
    fs::create_dir_all(folder)?;
    let mut draft = tempfile::NamedTempFile::new_in(folder)?;
    draft.write_all(&header(stamp, slots.len() as u64 / SLOT_BYTES))?;
    draft.write_all(slots)?;
    draft.as_file().sync_all()?;
    draft.persist(place)?;
    Ok(())
}
