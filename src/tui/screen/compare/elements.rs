//! The mapping on every element, searchable.

use std::ops::Range;
use std::sync::Arc;

use anyhow::Result;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use crate::run::Context;
use crate::tui::action::Action;
use crate::tui::explore::ElementMap;
use crate::tui::field::Field;
use crate::tui::jobs::{Derived, Jobs};
use crate::tui::paint::figures::{counted, grouped};
use crate::tui::paint::{Canvas, Cursor, Cut, line, muted, plain};
use crate::tui::screen::{abridged, ready};
use crate::tui::theme::Role;

/// Rows are spelled this many at a time, with as many again on each side.
const PAGE: usize = 128;

#[derive(Default)]
pub(super) struct Elements {
    pub query: Field,
    pub typing: bool,
    cursor: Cursor,
    matches: Derived<String, Arc<Vec<u32>>>,
    rows: Derived<(String, Range<usize>), Vec<[String; 2]>>,
}

impl Elements {
    fn count(&self) -> usize {
        self.matches.value().map_or(0, |matches| matches.len())
    }

    pub fn update(&mut self, action: Action) {
        match action {
            Action::Search => self.typing = true,
            Action::Accept => self.typing = false,
            Action::Back => (self.query, self.typing) = Default::default(),
            Action::Type(key) if self.query.press(key) => self.cursor.index = 0,
            Action::Move(motion) => self.cursor.shift(motion, self.count()),
            Action::Choose(index) => self.cursor.index = index,
            _ => {}
        }
    }

    pub fn forget_mapping(&mut self) {
        (self.matches, self.rows) = Default::default();
    }

    pub fn refresh(&mut self, jobs: &Jobs, map: &Arc<ElementMap>) {
        let (searched, spelled) = (Arc::clone(map), Arc::clone(map));
        self.matches.follow(jobs, self.query.text().to_owned(), move |query, ctx| search(&searched, &query, ctx));
        let Some((query, Ok(matches))) = self.matches.latest() else { return };
        self.cursor.index = self.cursor.index.min(matches.len().saturating_sub(1));
        let page = self.cursor.index / PAGE * PAGE;
        let range = page.saturating_sub(PAGE)..(page + 2 * PAGE).min(matches.len());
        let matches = Arc::clone(matches);
        self.rows.follow(jobs, (query.clone(), range), move |(_, range), ctx| {
            matches[range].iter().map(|&x| Ok(ctx.checkpoint().map(|()| spell(&spelled, x).map(abridged))?)).collect()
        });
    }

    pub fn draw(&self, canvas: &mut Canvas, inside: Rect) {
        let (top, body) = inside.cut_top(1);
        let count = match self.matches.fresh() {
            Some(_) => counted(self.count(), "element"),
            None => "searching…".to_owned(),
        };
        let covered = canvas.line_right(top, &muted(count));
        let top = top.cut_right(covered.width + 1).0;
        match (self.typing, self.query.text()) {
            (true, _) => self.query.draw(canvas, top, &line(Role::Key, "/"), "part of an element of A or of B"),
            (false, "") => _ = canvas.line(top, &muted("Each element x of A, and its image φ(x) in B.")),
            (false, query) => _ = canvas.line(top, &line(Role::Key, "/").plain(query)),
        }
        let Some(rows) = ready(canvas, body, self.rows.latest().map(|latest| latest.1)) else { return };
        let first = self.rows.latest().map_or(0, |((_, range), _)| range.start);
        let width = rows.iter().map(|[x, _]| x.width()).max().unwrap_or(0).min(usize::from(body.width) / 2);
        let number_width = grouped(self.count()).len();
        canvas.list(body, &self.cursor, self.count(), !self.typing, |index| {
            let number = plain("").figure(Role::Muted, grouped(index + 1), number_width).plain("  ");
            match rows.get(index.wrapping_sub(first)) {
                Some([x, image]) => number.column(Role::A, x, width).muted("  ↦  ").and(Role::B, image),
                None => number.muted("…"),
            }
        });
    }
}

fn spell(map: &ElementMap, x: u32) -> [String; 2] {
    [map.a.spell(x), map.b.spell(map.image(x))]
}

/// The elements whose spelling, or whose image's, holds `query`. Exact matches come first.
fn search(map: &ElementMap, query: &str, ctx: &Context) -> Result<Arc<Vec<u32>>> {
    let listed = map.a.source().spelling().file_order().map(<[u32]>::to_vec);
    let all = listed.unwrap_or_else(|| (0..map.order() as u32).collect());
    if query.is_empty() {
        return Ok(Arc::new(all));
    }
    let (mut exact, mut partial) = (Vec::new(), Vec::new());
    for x in all {
        ctx.checkpoint()?;
        let names = spell(map, x);
        if names.iter().any(|name| name == query) {
            exact.push(x);
        } else if names.iter().any(|name| name.contains(query)) {
            partial.push(x);
        }
    }
    Ok(Arc::new([exact, partial].concat()))
}
