//! What is on every frame: the bar of screens above, and the message and hints below.

use ratatui::layout::{Margin, Rect};

use super::action::Action;
use super::app::App;
use super::keys::{self, Hint, Scope};
use super::paint::{Canvas, Cut, Line, line, plain};
use super::screen::{Screen, compare, structure, timings};
use super::theme::Role;

pub(super) fn draw(app: &App, canvas: &mut Canvas) {
    let (top, rest) = canvas.area().cut_top(1);
    let (body, bottom) = rest.cut_bottom(1);
    let scopes = app.scopes();
    draw_top_bar(app, canvas, top, &scopes);
    match app.screen {
        Screen::Structure => structure::draw(app, canvas, body),
        Screen::Compare => compare::draw(app, canvas, body),
        Screen::Timings => timings::draw(app, canvas, body),
    }
    for overlay in &app.overlays {
        overlay.draw(canvas);
    }
    if let Some(message) = app.message.clone().or_else(|| app.errands.last()?.progress()) {
        draw_message(canvas, body, message);
    }
    draw_hints(canvas, bottom.inner(Margin::new(1, 0)), &scopes);
}

fn draw_top_bar(app: &App, canvas: &mut Canvas, bar: Rect, scopes: &[Scope]) {
    let (name, rest) = bar.cut_left(11);
    canvas.line(name, &line(Role::Key, " groupiso"));
    let tabs = Screen::ALL.map(|(name, screen)| (name, Action::Show(screen)));
    let rest = canvas.tabs(rest, &tabs, app.screen as usize);
    let key = if scopes.contains(&Scope::Screens) { "?" } else { "F1" };
    let covered = canvas.line_right(rest, &line(Role::Key, key).muted(" help "));
    canvas.on_click(covered, Action::Help);
}

fn draw_message(canvas: &mut Canvas, body: Rect, message: Line) {
    let lines = [message];
    let height = canvas.height(&lines, body.width.saturating_sub(4)).min(6);
    let area = body.cut_bottom(height).1.inner(Margin::new(1, 0));
    let area = area.cut_left(canvas.width(&lines[0]).saturating_add(2)).0;
    canvas.clear(area);
    canvas.paragraph(area.inner(Margin::new(1, 0)), &lines);
}

/// As many hints as fit, and always the way out.
fn draw_hints(canvas: &mut Canvas, mut row: Rect, scopes: &[Scope]) {
    const GAP: u16 = 2;
    let label = |hint: &Hint| plain("").and(Role::Key, &hint.keys).muted(format!(" {}", hint.label));
    let (quit, others): (Vec<Hint>, _) = keys::hints(scopes).into_iter().partition(|hint| hint.action == Action::Quit);
    if let Some(hint) = quit.first() {
        let covered = canvas.line_right(row, &label(hint));
        canvas.on_click(covered, hint.action);
        row = row.cut_right(covered.width + GAP).0;
    }
    for hint in others {
        if canvas.width(&label(&hint)) > row.width {
            break;
        }
        let covered = canvas.line(row, &label(&hint));
        canvas.on_click(covered, hint.action);
        row = row.cut_left(covered.width + GAP).1;
    }
}
