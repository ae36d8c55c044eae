//! Entries one at a time, so that a file of one group a line is never held whole.

use std::io::{BufRead, Cursor, Read};

use super::document::{self, HEAD_BYTES};
use super::entry::Entry;
use super::error::{Parsed, ReadError};
use super::options::ReadOptions;
use super::statements::Splitter;
use super::syntax::dialect::Evidence;
use super::table::xlsx;
use super::{decode, detect, limits};

/// An error is a fault of the whole input, and ends it. A bad line is an entry that fails to load.
type Entries<'a> = Box<dyn Iterator<Item = Result<Entry, ReadError>> + Send + 'a>;

/// The entries of `input`. Statements are cut as they arrive; any other format is read whole first.
///
/// An error is a fault of the whole input, and is the last item. A bad line is an entry that fails to load.
pub fn stream_entries<'a, R: BufRead + Send + 'a>(
    name: &str,
    input: R,
    options: &ReadOptions,
) -> impl Iterator<Item = Result<Entry, ReadError>> + Send + use<'a, R> {
    start(name, input, options).unwrap_or_else(|error| Box::new(std::iter::once(Err(error))))
}

fn start<'a>(name: &str, mut input: impl BufRead + Send + 'a, options: &ReadOptions) -> Result<Entries<'a>, ReadError> {
    let head = document::head(&mut input).map_err(|fault| fault.in_file(name))?;
    let is_long_text =
        head.len() as u64 == HEAD_BYTES && !xlsx::is_zip(&head) && decode::wide_encoding(&head).is_none();
    let text = decode::tidy(decode::mixed(&head));
    // The head of a large table may be too short to show that it is one.
    let has_many_lines = text.lines().nth(64).is_some() && !text.trim_start().starts_with(['[', '{']);
    if !is_long_text || !has_many_lines || detect::reader(&text, options.format).is_some() {
        let bytes = document::read_rest(input, head).map_err(|fault| fault.in_file(name))?;
        return Ok(Box::new(document::from_bytes(name, bytes, options)?.into_entries().into_iter().map(Ok)));
    }
    let splitter = Splitter::new(Evidence::new(name, &text, options.format));
    Ok(Box::new(Lines {
        name: name.into(),
        options: *options,
        input: Some(Cursor::new(head).chain(input)),
        splitter,
        is_empty: true,
    }))
}

struct Lines<R> {
    name: std::sync::Arc<str>,
    options: ReadOptions,
    /// `None` once it has ended.
    input: Option<R>,
    splitter: Splitter,
    is_empty: bool,
}

impl<R: BufRead> Lines<R> {
    fn next_entry(&mut self) -> Parsed<Option<Entry>> {
        let mut line = Vec::new();
        loop {
            if let Some(found) = self.splitter.next() {
                self.is_empty = false;
                return Ok(Some(Entry::of_statement(found, &self.name, &self.options)));
            }
            let Some(mut input) = self.input.take() else {
                return if std::mem::take(&mut self.is_empty) { Err(detect::no_group()) } else { Ok(None) };
            };
            line.clear();
            (&mut input).take(limits::FILE_BYTES + 1).read_until(b'\n', &mut line)?;
            limits::check("the length of a line in bytes", line.len() as u64, limits::FILE_BYTES)?;
            if line.is_empty() {
                self.splitter.finish();
            } else {
                decode::tidy(decode::mixed(&line)).lines().for_each(|line| self.splitter.feed(line));
                self.input = Some(input);
            }
        }
    }
}

impl<R: BufRead> Iterator for Lines<R> {
    type Item = Result<Entry, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.next_entry().map_err(|fault| fault.in_file(&self.name));
        self.is_empty &= next.is_ok();
        next.transpose()
    }
}
