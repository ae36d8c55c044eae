//! What is on every frame: the bar of screens above, and the message and hints below.

use ratatui::layout::{Margin, Rect};

use super::App;
use crate::tui::action::Action;
use crate::tui::keys::{self, Hint, Scope};
use crate::tui::paint::{Canvas, Cut, Line, line, plain};
use crate::tui::place::Screen;
use crate::tui::theme::Role;

impl App {
    pub(super) fn draw_frame(&self, canvas: &mut Canvas) {
        let (top, rest) = canvas.area().cut_top(1);
        let (body, bottom) = rest.cut_bottom(1);
        let scopes = self.scopes();
        draw_top_bar(self.screen, canvas, top, &scopes);
        match self.screen {
            Screen::Structure => self.inspector.draw(canvas, body, &self.library, !self.errands.is_empty()),
            Screen::Compare => self.compare.draw(canvas, body, &self.settings),
            Screen::Timings => self.timings.draw(canvas, body, self.library.pair(), &self.settings),
        }
        self.overlays.draw(canvas);
        if let Some(message) = self.message.clone().or_else(|| self.errands.last()?.progress()) {
            draw_message(canvas, body, message);
        }
        draw_hints(canvas, bottom.inner(Margin::new(1, 0)), &scopes);
    }
}

fn draw_top_bar(screen: Screen, canvas: &mut Canvas, bar: Rect, scopes: &[Scope]) {
    let (name, rest) = bar.cut_left(11);
    canvas.line(name, &line(Role::Key, " groupiso"));
    let tabs = Screen::ALL.map(|(name, screen)| (name, Action::Show(screen)));
    let rest = canvas.tabs(rest, &tabs, screen as usize);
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
