//! Choosing an algorithm and its settings.

use std::time::Duration;

use ratatui::layout::Rect;

use crate::iso::{Algorithm, Applicability, Options, Search, algorithms};
use crate::tui::action::Action;
use crate::tui::command::Command;
use crate::tui::jobs::{Derived, Jobs};
use crate::tui::library::Pair;
use crate::tui::paint::figures::round_duration;
use crate::tui::paint::{Canvas, Cursor, Cut, Line, line, muted, plain};
use crate::tui::settings::{Setting, Settings};
use crate::tui::theme::Role;

const NAME_WIDTH: usize = 13;
const LABEL_WIDTH: usize = 15;

/// The rows that the list leaves for the settings and for both bounds of the chosen algorithm.
const ROWS_BELOW_LIST: u16 = 10;

#[derive(Default)]
pub(super) struct Picker {
    cursor: Cursor,
    /// For each algorithm, whether it applies, if that could be told.
    scopes: Derived<Pair, Vec<Option<Applicability>>>,
}

impl Picker {
    fn algorithm(&self) -> &'static Algorithm {
        algorithms()[self.cursor.index]
    }

    pub(super) fn update(&mut self, action: Action, settings: &mut Settings) -> Option<Command> {
        match action {
            Action::Move(motion) => self.cursor.shift(motion, algorithms().len()),
            Action::Choose(index) => self.cursor.index = index.min(algorithms().len() - 1),
            Action::CycleSearch => settings.cycle_search(),
            Action::SetSeed => return Some(Command::AskSetting(Setting::Seed)),
            Action::SetAlpha => return Some(Command::AskSetting(Setting::Alpha)),
            Action::SetTimeout => return Some(Command::AskSetting(Setting::CompareTimeout)),
            _ => {}
        }
        None
    }

    pub(super) fn is_at(&self, index: usize) -> bool {
        self.cursor.index == index
    }

    pub(super) fn options(&self, settings: &Settings) -> Options {
        let search = if self.algorithm().takes_search { settings.search } else { Search::Exhaustive };
        Options { search, alpha: settings.alpha, ..Options::new(self.algorithm()) }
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

    pub(super) fn draw(&self, canvas: &mut Canvas, area: Rect, settings: &Settings) {
        let count = algorithms().len() as u16;
        let is_tall = area.height >= 2 * count + 2 + ROWS_BELOW_LIST;
        let height = if is_tall { 2 * count } else { count } + 2;
        let (list, rest) = area.cut_top(height.min(area.height.saturating_sub(ROWS_BELOW_LIST)).max(3));
        let (about, below) = rest.cut_bottom(3);
        let inside = canvas.panel(list, "Algorithm", true);
        if is_tall {
            self.draw_with_bounds(canvas, inside);
        } else {
            canvas.list(inside, &self.cursor, algorithms().len(), true, |index| self.row(index));
        }
        let inside = canvas.panel(about, self.algorithm().name, false);
        canvas.paragraph(inside, &self.about());
        let inside = canvas.panel(below, "Settings", false);
        self.draw_settings(canvas, inside, settings);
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
            fact("Proved bound", Role::Accent, algorithm.proved),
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

    fn draw_settings(&self, canvas: &mut Canvas, row: Rect, settings: &Settings) {
        let unused =
            if self.algorithm().takes_search || settings.search == Search::Exhaustive { "" } else { " (unused)" };
        let mut shown = vec![
            ("search", format!("{}{unused}", settings.search), Action::CycleSearch),
            ("seed", settings.seed.to_string(), Action::SetSeed),
            ("timeout", round_duration(settings.timeout), Action::SetTimeout),
        ];
        if self.algorithm().takes_alpha() {
            let alpha = settings.alpha.map_or_else(|| "the paper's".into(), |alpha| alpha.to_string());
            shown.push(("α", alpha, Action::SetAlpha));
        }
        canvas.settings(row, &shown);
    }
}
