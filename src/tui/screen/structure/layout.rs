//! Where each pane of the structure screen goes.

use ratatui::layout::Rect;

use super::{Pane, View, blocks, header, list};
use crate::tui::action::Action;
use crate::tui::app::App;
use crate::tui::library::Item;
use crate::tui::paint::{Canvas, Cut, line, muted, plain};
use crate::tui::screen::{UNMARKED, contrast, ready};
use crate::tui::theme::Role;

const VIEWS: [(&str, Action); 4] = [
    ("Panels", Action::View(View::Panels)),
    ("Properties", Action::View(View::Properties)),
    ("Table", Action::View(View::Table)),
    ("A vs B", Action::View(View::Versus)),
];

/// From this height up, the properties are shown under the four panels.
const TALL: u16 = 30;

pub(in crate::tui) fn draw(app: &App, canvas: &mut Canvas, body: Rect) {
    let inspector = &app.inspector;
    let selected = app.library.selected();
    if inspector.zoomed && inspector.focus == Pane::List {
        return list::draw(canvas, body, &app.library, true);
    }
    if let Some(item) = selected.filter(|_| inspector.zoomed) {
        return draw_pane(app, canvas, body, inspector.focus, item);
    }
    let (left, main) = body.cut_left((body.width * 3 / 10).min(34));
    list::draw(canvas, left, &app.library, inspector.focus == Pane::List);
    let Some(item) = selected else {
        let advice =
            line(Role::Key, "o").plain(" opens a file, and ").and(Role::Key, "n").plain(" lets you type a group.");
        return canvas.notice(main, &[if app.errands.is_empty() { advice } else { muted("Reading…") }]);
    };
    let (tabs, area) = header::draw(canvas, main, item).cut_top(1);
    canvas.tabs(tabs.cut_left(1).1, &VIEWS, inspector.view as usize);
    inspector.is_tall.set(area.height >= TALL);
    if let Some(Err(fault)) = item.group.result() {
        return draw_fault(canvas, area, fault);
    }
    for (pane, area) in arrange(app, canvas, area, item) {
        draw_pane(app, canvas, area, pane, item);
    }
}

fn draw_fault(canvas: &mut Canvas, area: Rect, fault: &str) {
    let inside = canvas.frame(area, line(Role::Bad, "✗ This could not be read as a group"), false);
    let advice =
        line(Role::Key, "e").muted(" opens it in the editor, and ").and(Role::Key, "R").muted(" reads it again.");
    canvas.paragraph(inside, &[plain(""), plain(fault), plain(""), advice]);
}

fn arrange(app: &App, canvas: &Canvas, area: Rect, item: &Item) -> Vec<(Pane, Rect)> {
    let stack = |column, upper, lower| stack(app, canvas, column, item, [upper, lower]);
    let beside = |area: Rect| [Pane::Properties, Pane::Orders].into_iter().zip(area.halves());
    match app.inspector.view {
        View::Panels => {
            let (panels, below) = area.cut_bottom(if area.height >= TALL { (area.height - 19).min(14) } else { 0 });
            let [left, right] = panels.halves();
            let four = [stack(left, Pane::Socle, Pane::Frattini), stack(right, Pane::Sylow, Pane::Hall)];
            four.into_iter().flatten().chain(beside(below)).filter(|(_, area)| !area.is_empty()).collect()
        }
        View::Properties => stack(area, Pane::Properties, Pane::Orders).into(),
        View::Table => vec![(Pane::Table, area)],
        View::Versus => vec![(Pane::Versus, area)],
    }
}

/// Splits a column at a steady place, which gives way only where one panel needs room that the other can spare.
fn stack(app: &App, canvas: &Canvas, column: Rect, item: &Item, panes: [Pane; 2]) -> [(Pane, Rect); 2] {
    let width = column.width.saturating_sub(4);
    let need =
        |pane: Pane| blocks::height(canvas, &pane.blocks(item, app.inspector.room(width)), width).saturating_add(2);
    let [upper, lower] = panes.map(need);
    let usual = column.height * 5 / 8;
    let spared = column.height.saturating_sub(lower);
    let (top, bottom) =
        column.cut_top(if upper > usual { upper.min(spared).max(usual) } else { spared.clamp(upper, usual) });
    [(panes[0], top), (panes[1], bottom)]
}

fn draw_pane(app: &App, canvas: &mut Canvas, area: Rect, pane: Pane, item: &Item) {
    let inspector = &app.inspector;
    let focused = inspector.focus == pane;
    canvas.on_click(area, Action::Focus(pane));
    let title = line(Role::Title, pane.title());
    let whose = if inspector.zoomed && pane != Pane::Versus { format!(" · {}", item.title) } else { String::new() };
    let inside = canvas.frame(area, title.muted(whose), focused);
    match (pane, app.library.pair()) {
        (Pane::Table, _) => inspector.table.draw(canvas, inside, item, focused),
        (Pane::Versus, Some(pair)) => contrast::draw(canvas, inside, &pair, &inspector.versus),
        (Pane::Versus, None) => canvas.notice(inside, &[muted(UNMARKED)]),
        _ if item.structure_so_far().is_some() || ready(canvas, inside, item.structure.result()).is_some() => {
            let blocks = pane.blocks(item, inspector.room(inside.width));
            blocks::draw(canvas, inside, &blocks, focused.then_some(&inspector.cursor));
        }
        _ => {}
    }
}
