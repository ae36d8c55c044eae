//! The three screens, and the pieces that more than one of them uses.

pub(super) mod compare;
mod contrast;
mod lattice;
mod picture;
pub(super) mod structure;
pub(super) mod timings;

use ratatui::layout::Rect;

use super::jobs::Memo;
use super::library::{Item, Pair};
use super::paint::figures::grouped;
use super::paint::{Canvas, Cut, Line, line, muted, plain};
use super::place::Side;
use super::theme::Role;

/// As in `A  S4`.
fn label(side: Side, item: &Item) -> Line {
    line(side.role(), side.letter()).plain("  ").and(Role::Title, &item.title)
}

pub(super) const UNMARKED: &str = "Mark two groups first: in the list, a marks A and b marks B.";

/// Names the pair on one row.
fn draw_pair(canvas: &mut Canvas, row: Rect, pair: &Pair) {
    for ((side, item), half) in Side::BOTH.into_iter().zip(pair).zip(row.halves()) {
        let order = item.order.value().map(|order| format!(" · order {}", grouped(order)));
        canvas.line(half, &plain("  ").then(label(side, item)).muted(order.unwrap_or_default()));
    }
}

/// The value if it is ready. Otherwise draws that it is on its way, or why it failed.
fn ready<'a, T>(canvas: &mut Canvas, area: Rect, result: Option<&'a Result<T, String>>) -> Option<&'a T> {
    match result {
        None => canvas.notice(area, &[muted("Computing…")]),
        Some(Err(fault)) => canvas.notice(area, &[not_computed(fault)]),
        Some(Ok(value)) => return Some(value),
    }
    None
}

pub(super) fn not_computed(why: &str) -> Line {
    if why == crate::structure::PENDING {
        muted("Working…")
    } else {
        line(Role::Warning, "Not computed: ").plain(why)
    }
}

/// A value in a few characters: itself, or a sign that it is awaited or out of reach.
fn awaited<T>(memo: &Memo<T>, show: impl Fn(&T) -> String) -> String {
    match memo.result() {
        None => "…".into(),
        Some(Ok(value)) => show(value),
        Some(Err(_)) => "not computed".into(),
    }
}

/// Keeps an element of a group on very many points from flooding the screen.
pub(super) fn abridged(mut element: String) -> String {
    const LONGEST: usize = 600;
    if let Some((end, _)) = element.char_indices().nth(LONGEST) {
        element.replace_range(end.., "…");
    }
    element
}
