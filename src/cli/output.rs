//! Results go to standard output, and everything else to standard error. No control code of the user's gets through.

use std::io::{ErrorKind, Write};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context as _, Result};
use unicode_width::UnicodeWidthStr;

use super::Status;
use crate::format::{printable, printable_json};

const SIGNATURE: &str = "groupiso: ";

/// Writes part of a result. It breaks once the reader has closed the pipe, which is no error.
pub(super) fn emit(text: &str) -> Result<ControlFlow<()>> {
    let mut stdout = std::io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(ControlFlow::Break(())),
        written => written.map(ControlFlow::Continue).context("cannot write the output"),
    }
}

/// Writes a whole result.
pub(super) fn finish(text: &str) -> Result<Status> {
    emit(text).map(|_| Status::Yes)
}

pub(super) fn json_line(value: &serde_json::Value) -> String {
    printable_json(format!("{value}\n"))
}

static NOTES_ARE_JSON: AtomicBool = AtomicBool::new(false);

/// From now on, what is meant for standard error goes to standard output as lines of JSON.
pub(super) fn send_notes_as_json() {
    NOTES_ARE_JSON.store(true, Ordering::Relaxed);
}

pub(super) fn note(line: &str) {
    if NOTES_ARE_JSON.load(Ordering::Relaxed) {
        let text = printable(line.strip_prefix(SIGNATURE).unwrap_or(line));
        let _ = emit(&json_line(&serde_json::json!({ "note": text })));
    } else {
        let _ = writeln!(std::io::stderr(), "{}", printable(line));
    }
}

pub(super) fn warn(message: &str) {
    note(&format!("{SIGNATURE}{message}"));
}

/// Rows in aligned columns. One very long cell does not push the others off the screen.
pub(super) fn columns(indent: &str, rows: &[Vec<String>]) -> String {
    const WIDEST: usize = 40;
    let cell = |row: &[String], column: usize| printable(&row[column]).into_owned();
    let width = |column: usize| {
        let padded = rows.iter().filter(|row| column + 1 < row.len());
        padded.map(|row| cell(row, column).width()).filter(|&width| width <= WIDEST).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
    let mut text = String::new();
    for row in rows {
        let padded = (0..row.len()).map(|column| {
            let cell = cell(row, column);
            format!("{cell}{}", " ".repeat(widths[column].saturating_sub(cell.width()) + 2))
        });
        text += &format!("{indent}{}\n", padded.collect::<String>().trim_end());
    }
    text
}

pub(super) fn duration(time: std::time::Duration) -> String {
    match time.as_secs_f64() {
        seconds if seconds < 1e-3 => format!("{:.0} µs", seconds * 1e6),
        seconds if seconds < 1.0 => format!("{:.1} ms", seconds * 1e3),
        seconds => format!("{seconds:.2} s"),
    }
}
