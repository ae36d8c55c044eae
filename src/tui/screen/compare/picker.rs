//! Choosing an algorithm and its settings.

use std::time::Duration;

use ratatui::layout::Rect;

use crate::iso::{Algorithm, Applicability, Options, Search, algorithms};
use crate::tui::action::Action;
use crate::tui::app::App;
use crate::tui::jobs::{Derived, Jobs};
use crate::tui::library::Pair;
use crate::tui::overlay::{self, Setting};
use crate::tui::paint::figures::round_duration;
use crate::tui::paint::{Canvas, Cursor, Cut, Line, line, muted, plain};
use crate::tui::theme::Role;

const NAME_WIDTH: usize = 13;
const LABEL_WIDTH: usize = 15;

/// The rows that the list leaves for the settings and for both bounds of the chosen algorithm.
const ROWS_BELOW_LIST: u16 = 10;

pub(in crate::tui) struct Picker {
    cursor: Cursor,
    pub search: Search,
    pub seed: u64,
    pub timeout: Duration,
    /// For `hall-series`. `None` takes the paper's value.
    pub alpha: Option<u64>,
    /// For each algorithm, whether it applies, if that could be told.
    scopes: Derived<Pair, Vec<Option<Applicability>>>,
}

impl Default for Picker {
    fn default() -> Self {
        let (cursor, search, scopes) = Default::default();
        Self { cursor, search, seed: 0, timeout: Duration::from_secs(60), alpha: None, scopes }
    }
}

pub(super) fn update(app: &mut App, action: Action) {
    let picker = &mut app.compare.picker;
    match action {
        Action::Move(motion) => picker.cursor.shift(motion, algorithms().len()),
        Action::Choose(index) => picker.cursor.index = index.min(algorithms().len() - 1),
        Action::CycleSearch => picker.cycle_search(),
        Action::SetSeed => overlay::ask_setting(app, Setting::Seed),
        Action::SetAlpha => overlay::ask_setting(app, Setting::Alpha),
        Action::SetTimeout => overlay::ask_setting(app, Setting::CompareTimeout),
        _ => {}
    }
}

impl Picker {
    fn algorithm(&self) -> &'static Algorithm {
        algorithms()[self.cursor.index]
    }

    pub fn cycle_search(&mut self) {
        self.search = Search::ALL[(self.search as usize + 1) % Search::ALL.len()];
    }

    pub(super) fn is_at(&self, index: usize) -> bool {
        self.cursor.index == index
    }

    pub(super) fn options(&self) -> Options {
        let search = if self.algorithm().takes_search { self.search } else { Search::Exhaustive };
        Options { search, alpha: self.alpha, ..Options::new(self.algorithm()) }
    }

    fn applicability(&self, index: usize) -> Option<&Applicability> {
        self.scopes.fresh()?.as_ref().ok()?[index].as_ref()
    }

    /// Why the chosen algorithm cannot run, if that is known.
    pub(super) fn refusal(&self) -> Option<String> {
        let why = self.applicability(self.cursor.index)?.as_ref().err()?;
        Some(format!("{} does not apply: {why}", self.algorithm().name))
    }

    pub(super) fn refresh(&mut self, jobs: &Jobs, pair: &Pair) {
        const PATIENCE: Duration = Duration::from_secs(2);
        self.scopes.follow(jobs, pair.clone(), |[a, b], ctx| {
            let (a, b) = (a.load(ctx)?, b.load(ctx)?);
            let applies = |algorithm: &&Algorithm| ctx.attempt(PATIENCE, |ctx| algorithm.applies_to_pair(a, b, ctx));
            Ok(algorithms().iter().map(applies).collect::<Result<_, _>>()?)
        });
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let count = algorithms().len() as u16;
        let is_tall = area.height >= 2 * count + 11;
        let height = if is_tall { 2 * count } else { count } + 2;
        let (list, rest) = area.cut_top(height.min(area.height.saturating_sub(ROWS_BELOW_LIST)).max(3));
        let (about, settings) = rest.cut_bottom(3);
        let inside = canvas.panel(list, "Algorithm", true);
        if is_tall {
            self.draw_with_bounds(canvas, inside);
        } else {
            canvas.list(inside, &self.cursor, algorithms().len(), true, |index| self.row(index));
        }
        let inside = canvas.panel(about, self.algorithm().name, false);
        canvas.paragraph(inside, &self.about());
        let inside = canvas.panel(settings, "Settings", false);
        self.draw_settings(canvas, inside);
    }

    fn draw_with_bounds(&self, canvas: &mut Canvas, inside: Rect) {
        for (index, algorithm) in algorithms().iter().enumerate() {
            let rows = inside.cut_top(2 * index as u16).1.cut_top(2).0;
            let role = if matches!(self.applicability(index), Some(Err(_))) { Role::Muted } else { Role::Accent };
            canvas.line(rows, &self.row(index));
            let bound = plain(" ".repeat(NAME_WIDTH + 2)).muted("proved bound: ").and(role, algorithm.proved);
            canvas.line(rows.row(1), &bound);
            canvas.on_click(rows, Action::Choose(index));
        }
        canvas.point_at(inside.row(2 * self.cursor.index), true);
    }

    fn row(&self, index: usize) -> Line {
        let algorithm = algorithms()[index];
        let mark = match self.applicability(index) {
            Some(Err(why)) => return muted("✗ ").column(Role::Muted, algorithm.name, NAME_WIDTH).muted(why),
            Some(Ok(())) => line(Role::Good, "✓ "),
            None => plain("  "),
        };
        mark.column(Role::Title, algorithm.name, NAME_WIDTH).plain(algorithm.scope)
    }

    fn about(&self) -> Vec<Line> {
        let algorithm = self.algorithm();
        let fact = |label, role, text: &str| plain("").column(Role::Muted, label, LABEL_WIDTH).hang().and(role, text);
        let mut lines = vec![
            fact("Paper's bound", Role::Text, algorithm.bound),
            fact("Proved here", Role::Accent, algorithm.proved),
            fact("Source", Role::Text, algorithm.source),
            fact("Scope", Role::Text, algorithm.scope),
        ];
        match (self.scopes.fresh(), self.applicability(self.cursor.index)) {
            (Some(Err(fault)), _) => lines.insert(0, fact("This pair", Role::Bad, fault)),
            (_, Some(Err(why))) => lines.push(fact("This pair", Role::Warning, &format!("it does not apply: {why}"))),
            _ => {}
        }
        lines
    }

    fn draw_settings(&self, canvas: &mut Canvas, row: Rect) {
        let unused = if self.algorithm().takes_search || self.search == Search::Exhaustive { "" } else { " (unused)" };
        let mut settings = vec![
            ("search", format!("{}{unused}", self.search), Action::CycleSearch),
            ("seed", self.seed.to_string(), Action::SetSeed),
            ("timeout", round_duration(self.timeout), Action::SetTimeout),
        ];
        if self.algorithm().takes_alpha() {
            let alpha = self.alpha.map_or_else(|| "the paper's".into(), |alpha| alpha.to_string());
            settings.push(("α", alpha, Action::SetAlpha));
        }
        canvas.settings(row, &settings);
    }
}
