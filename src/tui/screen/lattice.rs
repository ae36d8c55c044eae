//! A lattice of normal subgroups as a diagram that can be walked.

use std::collections::HashMap;
use std::sync::Arc;

use ratatui::layout::Rect;

use crate::drawing::elide;
use crate::drawing::lattice::{Diagram, symbols};
use crate::tui::action::Action;
use crate::tui::command::Command;
use crate::tui::library::Item;
use crate::tui::paint::figures::compact;
use crate::tui::paint::{Canvas, Cut, Line, line, muted, plain};
use crate::tui::place::Motion;
use crate::tui::subject::Subject;
use crate::tui::theme::Role;

/// Wider columns only make the edges flatter.
const WIDEST_COLUMN: usize = 22;
const MOST_ROWS_BETWEEN: usize = 3;
/// The dots of a Braille character, by column and row.
const DOTS: [[u8; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];
const UPRIGHT: u8 = 0x47;

/// The chosen node: G until the user moves.
#[derive(Clone, Copy, Default)]
pub(super) struct Walk(Option<usize>);

impl Walk {
    pub fn node(self, diagram: &Diagram) -> usize {
        self.0.unwrap_or(usize::MAX).min(diagram.lattice.nodes.len() - 1)
    }

    pub fn update(&mut self, action: Action, item: &Arc<Item>) -> Option<Command> {
        let diagram = item.diagram.value()?;
        let here = self.node(diagram);
        match action {
            Action::Move(motion) => self.0 = Some(step(diagram, here, motion).unwrap_or(here)),
            Action::Choose(node) if node != here => self.0 = Some(node),
            Action::Accept | Action::Choose(_) => {
                let kind = if diagram.lattice.is_complete { "Normal subgroup" } else { "Characteristic subgroup" };
                let subject = Subject::new(kind, &diagram.lattice.nodes[here].part);
                return Some(Command::Details(Arc::clone(item), subject.choose().into()));
            }
            _ => {}
        }
        None
    }
}

/// Up and down follow the most upright edge. Left and right stay on the level.
fn step(Diagram { lattice, placement }: &Diagram, here: usize, motion: Motion) -> Option<usize> {
    let nodes = 0..lattice.nodes.len();
    let offset = |node: usize| placement.across[node] - placement.across[here];
    let is_beside = |node: usize| placement.level[node] == placement.level[here];
    let is_reached = |&node: &usize| match motion {
        Motion::Up => lattice.nodes[node].covers.contains(&here),
        Motion::Down => lattice.nodes[here].covers.contains(&node),
        Motion::Left => is_beside(node) && offset(node) < 0.0,
        Motion::Right => is_beside(node) && offset(node) > 0.0,
        Motion::First | Motion::PageUp => node + 1 == lattice.nodes.len(),
        Motion::Last | Motion::PageDown => node == 0,
    };
    nodes.filter(is_reached).min_by(|&x, &y| offset(x).abs().total_cmp(&offset(y).abs()))
}

/// A node in two lines: its name and order, and the parts that it plays.
pub(super) fn describe(diagram: &Diagram, node: usize, width: u16) -> [Line; 2] {
    let nodes = &diagram.lattice.nodes;
    let (part, whole) = (&nodes[node].part, &nodes[nodes.len() - 1].part);
    let sizes = format!("  order {}, index {}", compact(&part.order, 9), compact(whole.order.over(&part.order), 9));
    let parts: Vec<String> = nodes[node].marks.iter().map(|mark| mark.words()).collect();
    let name = elide(&part.name, usize::from(width).saturating_sub(sizes.len()));
    [line(Role::Title, name).muted(sizes), line(Role::Accent, parts.join(" · "))]
}

/// Scrolls so that `chosen` shows. A click on a node is the action that `on_click` makes of it.
pub(super) fn draw(
    canvas: &mut Canvas,
    area: Rect,
    diagram: &Diagram,
    chosen: Option<usize>,
    on_click: impl Fn(usize) -> Action,
) {
    let Diagram { lattice, placement } = diagram;
    let (levels, height) = (placement.rows.len(), usize::from(area.height));
    let width = usize::from(area.width).min((placement.breadth() * WIDEST_COLUMN).max(2 * WIDEST_COLUMN));
    let rise = (height.saturating_sub(1) / (levels - 1).max(1)).clamp(2, MOST_ROWS_BETWEEN + 1);
    let length = (levels - 1) * rise + 1;
    let depth = |spot: usize| (levels - 1 - placement.level[spot]) * rise;
    let first = chosen.map_or(0, depth).saturating_sub(height / 2).min(length.saturating_sub(height));
    let page = area.centred(width as u16, length.min(height) as u16);
    let column = |spot: usize| (placement.across[spot] * width as f64) as usize;

    // The chosen node's edges are drawn last, and take their cells whole.
    for role in [Role::Muted, Role::Focus] {
        let is_chosen = |edge: &[usize]| chosen.is_some_and(|node| edge[0] == node || edge[edge.len() - 1] == node);
        let mut cells = HashMap::new();
        for edge in placement.edges.iter().filter(|edge| is_chosen(edge) == (role == Role::Focus)) {
            for step in
                edge.windows(2).filter(|step| (first.saturating_sub(rise)..first + height).contains(&depth(step[1])))
            {
                trace(&mut cells, [column(step[1]), column(step[0])], depth(step[1]) + 1, rise - 1);
            }
            cells.extend(edge[1..edge.len() - 1].iter().map(|&spot| ((column(spot), depth(spot)), UPRIGHT)));
        }
        for ((x, y), dots) in cells {
            let symbol = if dots == UPRIGHT { '│' } else { char::from_u32(0x2800 + u32::from(dots)).unwrap_or('·') };
            canvas.cell(page, x, y.wrapping_sub(first), symbol, canvas.style(role));
        }
    }
    for node in (0..lattice.nodes.len()).filter(|&node| (first..first + height).contains(&depth(node))) {
        let room = (width / placement.rows[placement.level[node]].len()).saturating_sub(1).max(1);
        let (label, before) = label(canvas, diagram, node, room);
        let start = column(node).saturating_sub(before);
        let covered = canvas.line(page.row(depth(node) - first).cut_left(start as u16).1, &label);
        canvas.on_click(covered, on_click(node));
        if chosen == Some(node) {
            canvas.highlight(covered);
        }
    }
    for (is_cut, sign, row) in [(first > 0, "↑ more", 0), (first + height < length, "↓ more", height.saturating_sub(1))]
    {
        let corner = area.row(row).cut_right(if area.width - page.width >= 12 { 6 } else { 1 }).1;
        if is_cut {
            canvas.line(corner, &muted(sign.chars().take(corner.width.into()).collect::<String>()));
        }
    }
}

/// Adds the dots of a line from one column to another, down `rows` rows from `top`.
fn trace(cells: &mut HashMap<(usize, usize), u8>, [from, to]: [usize; 2], top: usize, rows: usize) {
    let (across, down) = (2.0 * (to as f64 - from as f64), (4 * rows - 1) as f64);
    let steps = across.abs().max(down);
    for share in (0..=steps as usize).map(|step| step as f64 / steps) {
        let (x, y) = ((2.0 * from as f64 + share * across).round() as usize, (share * down).round() as usize);
        *cells.entry((x / 2, top + y / 4)).or_default() |= DOTS[x % 2][y % 4];
    }
}

/// The fullest label that fits, and how many of its cells stand before the node's column. Marks outlast the name,
/// which the lines under the diagram give.
fn label(canvas: &Canvas, diagram: &Diagram, node: usize, room: usize) -> (Line, usize) {
    let node = &diagram.lattice.nodes[node];
    let (marks, order) = (symbols(node), format!("[{}]", compact(&node.part.order, 6)));
    let marked = |name: &str| {
        let gap = if name.is_empty() || marks.is_empty() { "" } else { " " };
        line(Role::Title, name).plain(gap).and(Role::Accent, &marks)
    };
    let width = |label: &Line| usize::from(canvas.width(label));
    for name in [&node.part.name, &order, ""] {
        let (label, half) = (marked(name), width(&plain(name)) / 2);
        if (1..=room).contains(&width(&label)) {
            // The name stands over the edges, unless that would push the marks out of the room.
            let before = if name.is_empty() {
                width(&label) / 2
            } else {
                half.max(width(&label).saturating_sub(room.div_ceil(2)))
            };
            return (label, before);
        }
    }
    (line(if marks.is_empty() { Role::Text } else { Role::Accent }, if marks.is_empty() { "○" } else { "●" }), 0)
}
