//! Spreadsheets. Each sheet with anything on it becomes a tab-separated text, so that rows keep their numbers.

use std::io::{Cursor, Read};

use calamine::{Data, Reader, Xlsx};

use crate::format::error::{Fault, Parsed};
use crate::format::limits;
use crate::format::text::csv_safe;

pub(in crate::format) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The name and the text of each sheet. Formulas are not run: a cell is the value that was saved with it.
pub(in crate::format) fn sheets(bytes: &[u8]) -> Parsed<Vec<(String, String)>> {
    check_unpacked_size(bytes)?;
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

/// By the sizes that the archive states, and then by unpacking, since those may be false.
fn check_unpacked_size(bytes: &[u8]) -> Parsed<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut total = 0u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let stated = part.size();
        total = total.saturating_add(stated);
        limits::check("the unpacked size in bytes", total, limits::UNPACKED_BYTES)?;
        if std::io::copy(&mut part.take(stated + 1), &mut std::io::sink()).map_err(damaged)? > stated {
            return Err(damaged("a part is longer than it says"));
        }
    }
    Ok(())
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
        limits::check("the unpacked size in bytes", text.len() as u64, limits::UNPACKED_BYTES)?;
    }
    Ok(text)
}

fn damaged(error: impl std::fmt::Display) -> Fault {
    Fault::new(format!("this zip file is not a readable xlsx spreadsheet: {error}"))
}
