//! A one-line text field.

use std::ops::Range;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::Rect;
use tui_textarea::{CursorMove, TextArea};

use super::paint::{Canvas, Cut, Line, muted, plain};

#[derive(Default)]
pub(super) struct Field(Box<TextArea<'static>>);

impl Field {
    pub fn new(text: &str) -> Self {
        let mut area = TextArea::new(vec![text.to_owned()]);
        area.move_cursor(CursorMove::End);
        Self(Box::new(area))
    }

    pub fn text(&self) -> &str {
        &self.0.lines()[0]
    }

    /// Says whether the text changed.
    pub fn press(&mut self, key: KeyEvent) -> bool {
        let control = key.modifiers == KeyModifiers::CONTROL;
        match key.code {
            KeyCode::Enter | KeyCode::Tab => false,
            KeyCode::Char('m') if control => false,
            KeyCode::Char('u') if control => self.0.delete_line_by_head(),
            _ => self.0.input(key),
        }
    }

    pub fn paste(&mut self, text: &str) {
        self.0.insert_str(text.trim().replace(char::is_control, " "));
    }

    /// Draws the field after its label, scrolled so that the cursor shows.
    pub fn draw(&self, canvas: &mut Canvas, row: Rect, label: &Line, placeholder: &str) {
        let covered = canvas.line(row, label);
        let row = row.row(0).cut_left(covered.width).1;
        let cursor = self.0.cursor().1;
        let start = first_shown(canvas, self.text(), cursor, row.width);
        let shown = excerpt(self.text(), start..start + usize::from(row.width));
        canvas.line(row, &if self.text().is_empty() { muted(placeholder) } else { shown });
        canvas.caret(cells(canvas, row, self.text(), start, cursor..cursor + 1));
    }
}

/// Some characters of a line of text.
pub(super) fn excerpt(text: &str, range: Range<usize>) -> Line {
    plain(text.chars().skip(range.start).take(range.len()).collect::<String>().replace('\t', " "))
}

/// The first character to show so that the one at `cursor` falls within `width`.
pub(super) fn first_shown(canvas: &Canvas, text: &str, cursor: usize, width: u16) -> usize {
    let fits = |&start: &usize| canvas.width(&excerpt(text, start..cursor)) + 1 < width;
    (cursor.saturating_sub(width.into())..cursor).find(fits).unwrap_or(cursor)
}

/// Where some characters stand in a row that shows `text` from `start`. The end of the line takes one cell.
pub(super) fn cells(canvas: &Canvas, row: Rect, text: &str, start: usize, range: Range<usize>) -> Rect {
    let width = |end: usize| canvas.width(&excerpt(text, start..end.min(start + usize::from(row.width))));
    let (before, through) = (width(range.start), width(range.end));
    row.cut_left(before).1.cut_left((through - before).max(u16::from(range.end > start))).0
}
