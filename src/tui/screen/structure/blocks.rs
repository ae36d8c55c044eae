//! A panel is a column of blocks, each of a few lines and perhaps standing for a subgroup.

use ratatui::layout::Rect;

use crate::drawing::elide;
use crate::math::Factored;
use crate::tui::action::Action;
use crate::tui::paint::{Canvas, Cursor, Cut, Line, line};
use crate::tui::screen::not_computed;
use crate::tui::subject::Subject;
use crate::tui::theme::Role;
use crate::tui::topic::Topic;

/// The space a panel has.
#[derive(Clone, Copy)]
pub(super) struct Room {
    pub width: usize,
    pub zoomed: bool,
}

impl Room {
    /// Whether a name that follows `indent` cells can be given whole. In a zoomed panel it may wrap.
    pub fn holds(self, name: &str, indent: usize) -> bool {
        self.zoomed || indent + name.chars().count() <= self.width
    }

    /// A name that follows `indent` cells, elided to one row unless the panel is zoomed.
    pub fn name(self, role: Role, name: &str, indent: usize) -> Line {
        line(
            role,
            if self.holds(name, indent) { name.to_owned() } else { elide(name, self.width.saturating_sub(indent)) },
        )
    }
}

/// A Hall subgroup by its primes, as in `{2,3}`, or by those that it lacks, as in `{5}′`.
pub(super) fn by_primes(hall: &Factored, whole: &Factored) -> String {
    let set = |order: &Factored| order.primes().map(|prime| prime.to_string()).collect::<Vec<_>>().join(",");
    let (own, others) = (set(hall), set(&whole.over(hall)));
    if own.len() <= others.len() { format!("Hall {{{own}}}") } else { format!("Hall {{{others}}}′") }
}

pub(super) struct Block<'a> {
    pub lines: Vec<Line>,
    pub subject: Option<Subject<'a>>,
    /// What "what is this?" explains, if not the panel.
    pub topic: Option<Topic>,
}

impl<'a> Block<'a> {
    pub fn text(lines: impl Into<Vec<Line>>) -> Self {
        Self { lines: lines.into(), subject: None, topic: None }
    }

    pub fn of(subject: Subject<'a>, lines: impl Into<Vec<Line>>) -> Self {
        Self { subject: Some(subject), ..Self::text(lines) }
    }

    pub fn unknown(why: &str) -> Vec<Self> {
        vec![Self::text([not_computed(why)])]
    }
}

pub(super) fn height(canvas: &Canvas, blocks: &[Block], width: u16) -> u16 {
    blocks.iter().take(64).map(|block| canvas.height(&block.lines, width)).fold(0, u16::saturating_add)
}

/// With a cursor, scrolls so that its block shows whole if it can.
pub(super) fn draw(canvas: &mut Canvas, inside: Rect, blocks: &[Block], cursor: Option<&Cursor>) {
    let chosen = cursor.map(|cursor| cursor.index.min(blocks.len().saturating_sub(1)));
    let height = |block: &Block| usize::from(canvas.height(&block.lines, inside.width));
    let mut used = 0;
    let fits = |block: &&Block| {
        used += height(block);
        used <= inside.height.into()
    };
    let ending_at_cursor = blocks.iter().take(chosen.unwrap_or(0) + 1).rev().take_while(fits).count().max(1);
    let first = cursor.map_or(0, |cursor| cursor.window(blocks.len() + ending_at_cursor, ending_at_cursor).start);

    let (mut rest, mut whole) = (inside, first);
    for (index, block) in blocks.iter().enumerate().skip(first) {
        if rest.is_empty() {
            break;
        }
        let area = rest;
        whole += usize::from(canvas.height(&block.lines, inside.width) <= area.height);
        rest = canvas.paragraph(area, &block.lines);
        canvas.on_click(area.cut_top(area.height - rest.height).0, Action::Choose(index));
        if chosen == Some(index) {
            canvas.point_at(area.row(0), true);
        }
    }
    canvas.scrollbar(inside, first..whole, blocks.len());
}
