//! The pieces that screens share: frames, paragraphs, lists and tabs.

use std::ops::Range;

use ratatui::layout::{Margin, Rect};
use ratatui::style::Modifier;
use ratatui::widgets::{Block, BorderType};

use super::line::SetLine;
use super::{Canvas, Cursor, Cut, Line, Scroll, line, plain};
use crate::tui::action::Action;
use crate::tui::keys::key_for;
use crate::tui::theme::Role;

impl Canvas<'_> {
    /// Draws a titled box, heavier when it has the focus, and returns the space inside.
    pub fn frame(&mut self, area: Rect, title: Line, focused: bool) -> Rect {
        let (kind, role) = if focused { (BorderType::Thick, Role::Focus) } else { (BorderType::Rounded, Role::Border) };
        self.widget(area, Block::bordered().border_type(kind).border_style(self.style(role)));
        self.on_border(area.row(0), title, false);
        area.inner(Margin::new(2, 1))
    }

    pub fn panel(&mut self, area: Rect, title: &str, focused: bool) -> Rect {
        self.frame(area, line(Role::Title, title), focused)
    }

    /// Writes at the right of a frame's bottom edge.
    pub fn footnote(&mut self, frame: Rect, note: Line) {
        self.on_border(frame.cut_bottom(1).1, note, true);
    }

    fn on_border(&mut self, edge: Rect, text: Line, at_right: bool) {
        let width = self.width(&text);
        if width > 0 {
            let edge = edge.inner(Margin::new(1, 0));
            let padded = width.saturating_add(2);
            let place = if at_right { edge.cut_right(padded).1 } else { edge.cut_left(padded).0 };
            self.clear(place);
            self.line(place.inner(Margin::new(1, 0)), &text);
        }
    }

    /// Opens a box in front of everything else. A click outside closes it.
    pub fn popup(&mut self, title: &str, width: u16, inner_height: usize) -> Rect {
        self.recede();
        let height = u16::try_from(inner_height + 2).unwrap_or(u16::MAX);
        let area = self.area().cut_top(1).1.cut_bottom(1).0.centred(width, height);
        self.clear(Rect { x: area.x.saturating_sub(2), width: area.width + 4, ..area });
        self.on_click(self.area(), Action::Back);
        self.on_click(area, Action::Nothing);
        self.panel(area, title, true)
    }

    /// Opens a box that is as tall as its text, and scrolls if that is too tall.
    pub fn text_popup(&mut self, title: &str, width: u16, lines: &[Line], scroll: &Scroll) {
        let height = self.wrap(lines, width.min(self.area().width).saturating_sub(4)).len();
        let inside = self.popup(title, width, height);
        self.scrolled(inside, lines, scroll);
    }

    /// Draws wrapped text, and returns the space left under it.
    pub fn paragraph(&mut self, area: Rect, lines: &[Line]) -> Rect {
        let rows = self.wrap(lines, area.width);
        self.rows(area, &rows);
        area.cut_top(self.height(lines, area.width)).1
    }

    pub fn height(&self, lines: &[Line], width: u16) -> u16 {
        u16::try_from(self.wrap(lines, width).len()).unwrap_or(u16::MAX)
    }

    /// Draws a few words in the middle of an otherwise empty area.
    pub fn notice(&mut self, area: Rect, lines: &[Line]) {
        let rows = self.wrap(lines, area.width.min(64));
        let block = area.centred(area.width, u16::try_from(rows.len()).unwrap_or(u16::MAX));
        for (index, row) in rows.iter().enumerate() {
            self.put(block.row(index).centred(row.width() as u16, 1), row);
        }
    }

    /// Fills a row with a warning that cannot be missed, with or without colour.
    pub fn alarm(&mut self, row: Rect, text: &str) {
        self.clear(row);
        self.line(row.centred(text.len() as u16, 1), &plain(text));
        self.alarm_at(row);
    }

    pub fn alarm_at(&mut self, area: Rect) {
        self.tint(area, self.style(Role::Bad).add_modifier(Modifier::REVERSED | Modifier::BOLD));
    }

    pub fn scrolled(&mut self, inside: Rect, lines: &[Line], scroll: &Scroll) {
        let rows = self.wrap(lines, inside.width);
        let window = scroll.window(rows.len(), inside.height.into());
        self.rows(inside, &rows[window.clone()]);
        self.scrollbar(inside, window, rows.len());
    }

    fn rows(&mut self, area: Rect, rows: &[SetLine]) {
        for (index, row) in rows.iter().take(area.height.into()).enumerate() {
            self.put(area.row(index), row);
        }
    }

    /// Marks the visible share of `length` rows on the right edge of the frame round `inside`.
    pub fn scrollbar(&mut self, inside: Rect, window: Range<usize>, length: usize) {
        let height = usize::from(inside.height);
        if window.len() >= length || inside.is_empty() {
            return;
        }
        let size = (height * window.len() / length).max(1);
        let start = ((height - size) * window.start).div_ceil(length - window.len());
        let edge = Rect { x: inside.right() + 1, width: 1, ..inside };
        for y in start..start + size {
            self.clear(edge.row(y));
            self.cell(edge, 0, y, '║', self.style(Role::Muted));
        }
    }

    /// Draws the visible rows of a list of any length. A click on a row is [`Action::Choose`].
    pub fn list(&mut self, inside: Rect, cursor: &Cursor, length: usize, focused: bool, row: impl Fn(usize) -> Line) {
        let window = cursor.window(length, inside.height.into());
        for (offset, index) in window.clone().enumerate() {
            self.line(inside.row(offset), &row(index));
            self.on_click(inside.row(offset), Action::Choose(index));
            if index == cursor.index {
                self.point_at(inside.row(offset), focused);
            }
        }
        self.scrollbar(inside, window, length);
    }

    /// Marks a row inside a frame as the chosen one, using the frame's padding.
    pub fn point_at(&mut self, row: Rect, focused: bool) {
        if !row.is_empty() {
            let padded = Rect { x: row.x.saturating_sub(1), width: row.width + 2, ..row };
            self.cell(padded, 0, 0, '›', self.style(Role::Focus));
            if focused {
                self.highlight(padded);
            }
        }
    }

    /// Draws settings as (name, value, the action that changes it), each after its key.
    pub fn settings(&mut self, mut row: Rect, settings: &[(&str, String, Action)]) {
        for (name, value, action) in settings {
            let label = line(Role::Key, key_for(*action)).muted(format!(" {name} ")).and(Role::Accent, value);
            let covered = self.line(row, &label);
            self.on_click(covered, *action);
            row = row.cut_left(covered.width + 3).1;
        }
    }

    /// Draws clickable tabs with their keys, and returns the space left beside them.
    pub fn tabs(&mut self, mut area: Rect, tabs: &[(&str, Action)], current: usize) -> Rect {
        let label = |(index, &(name, action)): (usize, &(&str, Action))| {
            let key = key_for(action);
            let role = if index == current { Role::Title } else { Role::Muted };
            plain(" ").and(Role::Key, key).plain(if key.is_empty() { "" } else { " " }).and(role, name).plain(" ")
        };
        let labels: Vec<Line> = tabs.iter().enumerate().map(label).collect();
        let width = |labels: &[Line]| labels.iter().map(|label| self.width(label)).sum::<u16>();
        // Tabs that do not fit close up, and then scroll so that the current one and the next show.
        let gap = u16::from(width(&labels) + tabs.len() as u16 <= area.width);
        let last = (current + 1).min(tabs.len() - 1);
        let first = (0..current).find(|&first| width(&labels[first..=last]) <= area.width).unwrap_or(current);
        for (index, (label, &(_, action))) in labels.iter().zip(tabs).enumerate().skip(first) {
            let covered = self.line(area, label);
            self.on_click(covered, action);
            if index == current {
                self.highlight(covered);
            }
            area = area.cut_left(covered.width + gap).1;
        }
        area
    }
}
