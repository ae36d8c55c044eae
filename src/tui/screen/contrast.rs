//! The invariants of A and B side by side, with the first difference marked.

use ratatui::layout::Rect;

use super::ready;
use crate::drawing::table::invariants;
use crate::structure::{Contrast, contrast};
use crate::tui::command::Command;
use crate::tui::library::Pair;
use crate::tui::paint::{Canvas, Cut, Line, Scroll, line, muted, plain};
use crate::tui::place::Side;
use crate::tui::theme::Role;

const PROPERTY_WIDTH: usize = 23;

pub(super) fn picture([a, b]: Pair) -> Command {
    Command::picture("invariants", move |ctx| {
        Ok(invariants([&a.title, &b.title], &contrast(a.analyse(ctx)?, b.analyse(ctx)?)))
    })
}

pub(super) fn draw(canvas: &mut Canvas, inside: Rect, pair: &Pair, scroll: &Scroll) {
    let Some(a) = ready(canvas, inside, pair[0].structure.result()) else { return };
    let Some(b) = ready(canvas, inside, pair[1].structure.result()) else { return };
    let rows = contrast(a, b);
    let first = rows.iter().position(Contrast::differs);
    let width = (usize::from(inside.width).saturating_sub(PROPERTY_WIDTH + 2) / 2).min(44);
    let row = |mark: Line, role, property: &str, values: [(Role, &str); 2]| {
        let start = mark.column(role, property, PROPERTY_WIDTH);
        values.into_iter().fold(start, |row, (role, value)| row.column(role, value, width.saturating_sub(1)).plain(" "))
    };

    let summary = match first {
        Some(first) => line(Role::Bad, "First difference: ").plain(&rows[first].property),
        None => line(Role::Good, "No difference here. ").muted("These invariants cannot decide."),
    };
    let titles = Side::BOTH.map(|side| format!("{}  {}", side.letter(), pair[side as usize].title));
    let (top, body) = inside.cut_top(3);
    canvas.line(top, &summary);
    canvas.line(top.row(2), &row(plain("  "), Role::Text, "", [(Role::A, &titles[0]), (Role::B, &titles[1])]));

    let mut lines = vec![row(plain("  "), Role::Muted, "described as", [(Role::Text, &a.name), (Role::Text, &b.name)])];
    lines.extend(rows.iter().enumerate().map(|(index, contrast)| {
        let (mark, role) = match (Some(index) == first, contrast.differs()) {
            (true, _) => (line(Role::Bad, "▸ "), Role::Bad),
            (false, true) => (line(Role::Warning, "✗ "), Role::Warning),
            (false, false) => (muted("  "), Role::Text),
        };
        let values = contrast.values.each_ref().map(|value| match value {
            Some(value) => (role, value.as_str()),
            None => (Role::Muted, "not computed"),
        });
        row(mark, if role == Role::Text { Role::Muted } else { role }, &contrast.property, values)
    }));
    scroll.start_showing(first.map_or(0, |first| first + 1), body.height.into());
    canvas.scrolled(body, &lines, scroll);
}
