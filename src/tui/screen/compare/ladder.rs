//! The characteristic series of A and B as the rails of a ladder, which fills in as a map is lifted down it.

use ratatui::layout::Rect;

use crate::drawing::ladder::{ladder, outcome};
use crate::run::{RungReport, RungState, Snapshot};
use crate::tui::command::Command;
use crate::tui::library::Pair;
use crate::tui::paint::figures::grouped;
use crate::tui::paint::{Canvas, Line, Scroll, line, plain};
use crate::tui::theme::Role;

const WIDEST_RUNG: usize = 44;
const NARROWEST_RUNG: usize = 24;

pub(super) fn picture([a, b]: &Pair, progress: &Snapshot) -> Command {
    match progress.rungs.as_slice() {
        [] => Command::complain("There is no ladder to draw: lift and p-lift make one."),
        rungs => Command::drawn("ladder", ladder([&a.title, &b.title], rungs)),
    }
}

/// Until the user scrolls, the last rung that was reached stays in view.
pub(super) fn draw(canvas: &mut Canvas, inside: Rect, progress: &Snapshot, is_live: bool, scroll: &Scroll) {
    let (rungs, width) = (&progress.rungs, usize::from(inside.width));
    let longest =
        rungs.iter().flat_map(|rung| rung.names.iter().flatten()).map(|name| canvas.width(&plain(name))).max();
    let span = width.saturating_sub(2 * usize::from(longest.unwrap_or(0)) + 4).clamp(NARROWEST_RUNG, WIDEST_RUNG);
    let side = width.saturating_sub(span + 4) / 2;
    let across = |[a, b]: [&str; 2], rails: [&str; 2], middle: Line| {
        let start = plain("").figure(Role::Title, a, side).and(Role::A, rails[0]);
        start.then(middle).and(Role::B, rails[1]).column(Role::Title, b, side)
    };
    let rails = || across(["", ""], [" ┃", "┃ "], plain(" ".repeat(span)));
    let is_spaced = 2 * rungs.len() + 2 <= inside.height.into();
    let mut lines = vec![across(["", ""], [" A", "B "], plain(" ".repeat(span)))];
    for rung in rungs {
        lines.extend(is_spaced.then(rails));
        let names = rung.names.each_ref().map(|name| name.as_deref().unwrap_or("none"));
        lines.push(across(names, [" ┣", "┫ "], middle(canvas, rung, progress, is_live, span)));
    }
    lines.extend(is_spaced.then(rails));
    let reached = rungs.iter().rposition(|rung| rung.state != RungState::Waiting);
    scroll.start_showing(reached.map_or(0, |rung| rung + 1), inside.height.into());
    canvas.scrolled(inside, &lines, scroll);
}

/// Exactly `span` cells: the rung, with what became of it in the middle.
fn middle(canvas: &Canvas, rung: &RungReport, progress: &Snapshot, is_live: bool, span: usize) -> Line {
    let said = outcome(&rung.state);
    let (role, [left, right], text) = match rung.state {
        RungState::Waiting => return line(Role::Border, "╌".repeat(span)),
        RungState::Climbing if !is_live => (Role::Warning, ["━", "╌"], " ? stopped here ".into()),
        RungState::Climbing if progress.done > 0 => {
            (Role::Accent, ["━", "╌"], format!(" ▸ orbit of {} ", grouped(progress.done)))
        }
        RungState::Climbing => (Role::Accent, ["━", "╌"], format!(" ▸ {said} ")),
        RungState::Held(_) => (Role::Good, ["━", "━"], format!(" ✓ {said} ")),
        RungState::Broken => (Role::Bad, ["━", "━"], format!("    ✗ {said}    ")),
    };
    let length = usize::from(canvas.width(&plain(&text))).min(span);
    let rest = span - length;
    line(role, left.repeat(rest / 2)).column(role, text, length).and(role, right.repeat(rest - rest / 2))
}
