//! Where each pane of the structure screen goes.

use ratatui::layout::Rect;

use super::{Inspector, blocks, header, list};
use crate::tui::action::Action;
use crate::tui::library::{Item, Library};
use crate::tui::paint::{Canvas, Cut, line, muted, plain};
use crate::tui::place::{Pane, View};
use crate::tui::screen::{UNMARKED, contrast, lattice, ready};
use crate::tui::theme::Role;

const VIEWS: [(&str, Action); 5] = [
    ("Panels", Action::View(View::Panels)),
    ("Properties", Action::View(View::Properties)),
    ("Lattice", Action::View(View::Lattice)),
    ("Table", Action::View(View::Table)),
    ("A vs B", Action::View(View::Versus)),
];

/// From this height up, the properties are shown under the four panels.
const TALL: u16 = 30;

impl Inspector {
    pub fn draw(&self, canvas: &mut Canvas, body: Rect, library: &Library, is_reading: bool) {
        let selected = library.selected();
        if self.zoomed && self.focus == Pane::List {
            return list::draw(canvas, body, library, true);
        }
        if let Some(item) = selected.filter(|_| self.zoomed) {
            return self.draw_pane(canvas, library, body, self.focus, item);
        }
        let (left, main) = body.cut_left((body.width * 3 / 10).min(34));
        list::draw(canvas, left, library, self.focus == Pane::List);
        let Some(item) = selected else {
            let advice =
                line(Role::Key, "o").plain(" opens a file, and ").and(Role::Key, "n").plain(" lets you type a group.");
            return canvas.notice(main, &[if is_reading { muted("Reading…") } else { advice }]);
        };
        let (tabs, area) = header::draw(canvas, main, item).cut_top(1);
        canvas.tabs(tabs.cut_left(1).1, &VIEWS, self.view as usize);
        self.is_tall.set(area.height >= TALL);
        if let Some(Err(fault)) = item.group.result() {
            return draw_fault(canvas, area, fault);
        }
        for (pane, area) in self.arrange(canvas, area, item) {
            self.draw_pane(canvas, library, area, pane, item);
        }
    }

    fn arrange(&self, canvas: &Canvas, area: Rect, item: &Item) -> Vec<(Pane, Rect)> {
        let stack = |column, upper, lower| self.stack(canvas, column, item, [upper, lower]);
        let beside = |area: Rect| [Pane::Properties, Pane::Orders].into_iter().zip(area.halves());
        match self.view {
            View::Panels => {
                let (panels, below) = area.cut_bottom(if area.height >= TALL { (area.height - 19).min(14) } else { 0 });
                let [left, right] = panels.halves();
                let four = [stack(left, Pane::Socle, Pane::Frattini), stack(right, Pane::Sylow, Pane::Hall)];
                four.into_iter().flatten().chain(beside(below)).filter(|(_, area)| !area.is_empty()).collect()
            }
            View::Properties => stack(area, Pane::Properties, Pane::Orders).into(),
            View::Lattice => vec![(Pane::Lattice, area)],
            View::Table => vec![(Pane::Table, area)],
            View::Versus => vec![(Pane::Versus, area)],
        }
    }

    /// Splits a column at a steady place, which gives way only where one panel needs room that the other can spare.
    fn stack(&self, canvas: &Canvas, column: Rect, item: &Item, panes: [Pane; 2]) -> [(Pane, Rect); 2] {
        let width = column.width.saturating_sub(4);
        let need = |pane: Pane| blocks::height(canvas, &pane.blocks(item, self.room(width)), width).saturating_add(2);
        let [upper, lower] = panes.map(need);
        let usual = column.height * 5 / 8;
        let spared = column.height.saturating_sub(lower);
        let (top, bottom) =
            column.cut_top(if upper > usual { upper.min(spared).max(usual) } else { spared.clamp(upper, usual) });
        [(panes[0], top), (panes[1], bottom)]
    }

    fn draw_lattice(&self, canvas: &mut Canvas, frame: Rect, inside: Rect, item: &Item) {
        let Some(diagram) = ready(canvas, inside, item.diagram.result()) else { return };
        let chosen = (self.focus == Pane::Lattice).then(|| self.walk.node(diagram));
        let (area, below) = inside.cut_bottom(if chosen.is_some() { 2 } else { 0 });
        lattice::draw(canvas, area, diagram, chosen, Action::Choose);
        for (row, text) in chosen.into_iter().flat_map(|node| lattice::describe(diagram, node, below.width)).enumerate()
        {
            canvas.line(below.row(row), &text);
        }
        canvas.footnote(frame, muted(diagram.caption()));
    }

    fn draw_pane(&self, canvas: &mut Canvas, library: &Library, area: Rect, pane: Pane, item: &Item) {
        let focused = self.focus == pane;
        canvas.on_click(area, Action::Focus(pane));
        let title = line(Role::Title, pane.title());
        let whose = if self.zoomed && pane != Pane::Versus { format!(" · {}", item.title) } else { String::new() };
        let inside = canvas.frame(area, title.muted(whose), focused);
        match (pane, library.pair()) {
            (Pane::Lattice, _) => self.draw_lattice(canvas, area, inside, item),
            (Pane::Table, _) => self.table.draw(canvas, inside, item, focused),
            (Pane::Versus, Some(pair)) => contrast::draw(canvas, inside, &pair, &self.versus),
            (Pane::Versus, None) => canvas.notice(inside, &[muted(UNMARKED)]),
            _ if item.structure_so_far().is_some() || ready(canvas, inside, item.structure.result()).is_some() => {
                let blocks = pane.blocks(item, self.room(inside.width));
                blocks::draw(canvas, inside, &blocks, focused.then_some(&self.cursor));
            }
            _ => {}
        }
    }
}

fn draw_fault(canvas: &mut Canvas, area: Rect, fault: &str) {
    let inside = canvas.frame(area, line(Role::Bad, "✗ This could not be read as a group"), false);
    let advice =
        line(Role::Key, "e").muted(" opens it in the editor, and ").and(Role::Key, "R").muted(" reads it again.");
    canvas.paragraph(inside, &[plain(""), plain(fault), plain(""), advice]);
}
