//! Rows of cells, with each distinct label stored once.

use rustc_hash::FxHashMap;

use crate::format::error::{Fault, Parsed, refuse};
use crate::format::limits;
use crate::format::text::is_digits;

/// The number of a label.
pub(super) type Cell = u16;

pub(super) const BLANK: Cell = 0;

/// Room for headings, titles and notes around the largest table.
const MARGIN: usize = 1024;

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub cells: &'a [Cell],
    /// From 0.
    pub line: usize,
}

pub(super) struct Grid {
    cells: Vec<Cell>,
    /// Where each row ends in `cells`, and its line.
    rows: Vec<(usize, usize)>,
    labels: Vec<String>,
    /// Makes a label of a cell's raw text. It runs once for each distinct text.
    clean: fn(&str) -> String,
    by_label: FxHashMap<String, Cell>,
    by_short_text: FxHashMap<u64, Cell>,
    by_long_text: FxHashMap<Box<[u8]>, Cell>,
}

impl Grid {
    pub(super) fn new(clean: fn(&str) -> String) -> Self {
        Self {
            cells: Vec::new(),
            rows: Vec::new(),
            labels: vec![String::new()],
            clean,
            by_label: FxHashMap::from_iter([(String::new(), BLANK)]),
            by_short_text: FxHashMap::default(),
            by_long_text: FxHashMap::default(),
        }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, text: &[u8]) -> Parsed<()> {
        let known = match packed(text) {
            Some(key) => self.by_short_text.get(&key),
            None => self.by_long_text.get(text),
        };
        let cell = match known {
            Some(&cell) => cell,
            None => self.learn(text)?,
        };
        self.cells.push(cell);
        Ok(())
    }

    #[cold]
    fn learn(&mut self, text: &[u8]) -> Parsed<Cell> {
        let label = (self.clean)(&String::from_utf8_lossy(text));
        let cell = match self.by_label.get(&label) {
            Some(&cell) => cell,
            None if self.labels.len() > limits::TABLE_ORDER + MARGIN => {
                refuse!("there are more different entries than the limit on a table's order, {}", limits::TABLE_ORDER)
            }
            None => {
                self.by_label.insert(label.clone(), self.labels.len() as Cell);
                self.labels.push(label);
                (self.labels.len() - 1) as Cell
            }
        };
        match packed(text) {
            Some(key) => self.by_short_text.insert(key, cell),
            None => self.by_long_text.insert(text.into(), cell),
        };
        Ok(cell)
    }

    /// Blank cells at the end of the row are dropped, and so is a blank row.
    pub(super) fn end_row(&mut self, line: usize) -> Parsed<()> {
        let start = self.rows.last().map_or(0, |&(end, _)| end);
        let length = self.cells[start..].iter().rposition(|&cell| cell != BLANK).map_or(0, |last| last + 1);
        self.cells.truncate(start + length);
        if length > 0 {
            self.rows.push((self.cells.len(), line));
        }
        if length.max(self.rows.len()) > limits::TABLE_ORDER + MARGIN {
            let cause = format!("the table is past the limit on its order, {}", limits::TABLE_ORDER);
            return Err(Fault::new(cause).on_line(line));
        }
        Ok(())
    }

    pub(super) fn push_row<T: AsRef<[u8]>>(&mut self, cells: impl IntoIterator<Item = T>, line: usize) -> Parsed<()> {
        cells.into_iter().try_for_each(|cell| self.push(cell.as_ref())).map_err(|fault| fault.on_line(line))?;
        self.end_row(line)
    }

    pub(super) fn rows(&self) -> Vec<Row<'_>> {
        let starts = std::iter::once(0).chain(self.rows.iter().map(|&(end, _)| end));
        starts.zip(&self.rows).map(|(start, &(end, line))| Row { cells: &self.cells[start..end], line }).collect()
    }

    pub(super) fn labels(&self) -> &[String] {
        &self.labels
    }

    pub(super) fn label(&self, cell: Cell) -> &str {
        &self.labels[usize::from(cell)]
    }

    pub(super) fn number(&self, cell: Cell) -> Option<i64> {
        self.label(cell).parse().ok()
    }
}

#[inline]
fn packed(text: &[u8]) -> Option<u64> {
    (text.len() < 8).then(|| text.iter().fold(1, |key, &byte| key << 8 | u64::from(byte)))
}

/// A label without its padding. Whole numbers that a program saved as `2.0` or `2.000e+00` become integers again.
pub(in crate::format) fn plain_label(text: &str) -> String {
    let text = text.trim();
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, ""));
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let is_scientific = exponent.strip_prefix(['+', '-']).is_some_and(|digits| digits.len() > 1);
    let has_zero_fraction = mantissa == text && text.contains('.') && fraction.bytes().all(|digit| digit == b'0');
    let is_float = is_digits(whole.trim_start_matches('-')) && (is_scientific || has_zero_fraction);
    match is_float.then(|| text.replace(',', ".").parse::<f64>()) {
        Some(Ok(value)) if value.fract() == 0.0 && value.abs() < 1e15 => (value as i64).to_string(),
        _ => text.to_string(),
    }
}

/// The most frequent of `lengths`, and the greatest of those.
pub(super) fn usual(lengths: impl IntoIterator<Item = usize>) -> usize {
    let mut counts = FxHashMap::default();
    lengths.into_iter().for_each(|length| *counts.entry(length).or_insert(0usize) += 1);
    counts.into_iter().map(|(length, count)| (count, length)).max().map_or(0, |(_, length)| length)
}
