//! Spreadsheets. Each sheet with anything on it becomes a tab-separated text, so that rows keep their numbers.

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};

use crate::format::error::{Fault, Parsed};
use crate::format::limits;
use crate::format::text::csv_safe;

pub(in crate::format) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The name and the text of each sheet. Formulas are not run: a cell is the value that was saved with it.
pub(in crate::format) fn sheets(bytes: &[u8]) -> Parsed<Vec<(String, String)>> {
    let archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    limits::check("the unpacked size in bytes", archive.decompressed_size().unwrap_or(0), limits::UNPACKED_BYTES)?;
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = Vec::new();
    for name in book.sheet_names() {
        let text = sheet_text(&mut book, &name)?;
        if !text.is_empty() {
            sheets.push((name, text));
        }
    }
    Ok(sheets)
}

/// Goes cell by cell, since one stray cell far away would make the sheet's whole range too large to hold.
fn sheet_text(book: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> Parsed<String> {
    const LAST_CELL: (u32, u32) = (1 << 20, 1 << 14);
    let mut cells = match book.worksheet_cells_reader(name) {
        Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(String::new()),
        cells => cells.map_err(damaged)?,
    };
    let (mut text, mut at) = (String::new(), (0, 0));
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let (row, column) = cell.get_position();
        let value = Data::from(cell.get_value().clone()).to_string().replace(['\n', '\r', '\t'], " ");
        if value.is_empty() {
            continue;
        }
        if (row, column) < at || row > LAST_CELL.0 || column > LAST_CELL.1 {
            return Err(damaged("its cells are out of order"));
        }
        text.extend((at.0..row).map(|_| '\n'));
        text.extend((if row > at.0 { 0 } else { at.1 }..column).map(|_| '\t'));
        let value = csv_safe(&value);
        if value.chars().all(char::is_alphanumeric) {
            text += &value;
        } else {
            text.extend(["\"", &value.replace('"', "\"\""), "\""]);
        }
        at = (row, column);
        limits::check("the unpacked size in bytes", text.len() as u128, limits::UNPACKED_BYTES)?;
    }
    Ok(text)
}

fn damaged(error: impl std::fmt::Display) -> Fault {
    Fault::new(format!("this zip file is not a readable xlsx spreadsheet: {error}"))
}
