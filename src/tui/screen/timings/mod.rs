//! The timings screen: races on the marked pair, and scaling plots over a family.

mod bars;
#[cfg(test)]
mod fixed;
mod heat;
mod plot;
mod sweep;

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Rect;
use serde_json::{Value, json};

use super::{Screen, UNMARKED};
use crate::format::races;
use crate::group::construct::families::Family;
use crate::iso::algorithms;
use crate::iso::race::{Race, Rules};
use crate::tui::action::Action;
use crate::tui::app::App;
use crate::tui::keys::Scope;
use crate::tui::overlay::{self, Setting, Topic};
use crate::tui::paint::figures::round_duration;
use crate::tui::paint::{Canvas, Cursor, Cut, Motion};
use heat::Heat;
use sweep::Sweep;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Chart {
    Races,
    Scaling,
}

pub(in crate::tui) struct Timings {
    chart: Chart,
    /// For each chart: a plot makes many more runs than a race, so it is less patient.
    rules: [Rules; 2],
    heats: Vec<Heat>,
    heat: Cursor,
    lane: Cursor,
    family: usize,
    sweeps: [Option<Sweep>; Family::ALL.len()],
}

impl Default for Timings {
    fn default() -> Self {
        let rules =
            |repeats, milliseconds| Rules { repeats, timeout: Duration::from_millis(milliseconds), ..Rules::default() };
        let (heats, heat, lane, sweeps) = Default::default();
        Self { chart: Chart::Races, rules: [rules(7, 2000), rules(3, 300)], heats, heat, lane, family: 0, sweeps }
    }
}

impl Timings {
    pub fn scopes(&self) -> Vec<Scope> {
        vec![if self.chart == Chart::Races { Scope::Races } else { Scope::Scaling }, Scope::Timings]
    }

    pub fn rules(&mut self) -> &mut Rules {
        &mut self.rules[self.chart as usize]
    }

    pub fn is_measuring(&self) -> bool {
        self.heats.iter().any(Heat::is_running) || self.sweeps.iter().flatten().any(Sweep::is_running)
    }

    /// Says whether there was anything to stop. What has been measured is kept.
    pub fn stop(&self) -> bool {
        let was_measuring = self.is_measuring();
        self.heats.iter().for_each(Heat::stop);
        self.sweeps.iter().flatten().for_each(Sweep::stop);
        was_measuring
    }

    /// What the present chart holds, as races between named groups.
    fn results(&self) -> Vec<([String; 2], Race)> {
        match self.chart {
            Chart::Races => self.heats.iter().map(|heat| (heat.titles.clone(), heat.race())).collect(),
            Chart::Scaling => self.sweeps.iter().flatten().flat_map(Sweep::results).collect(),
        }
    }
}

/// Clears the machine for a measurement, and gives its rules. The seed and the search are the compare screen's.
fn prepare(app: &mut App, chart: Chart) -> Rules {
    app.timings.stop();
    app.compare.give_way();
    (app.screen, app.timings.chart) = (Screen::Timings, chart);
    Rules { seed: app.compare.picker.seed, search: app.compare.picker.search, ..app.timings.rules().clone() }
}

pub(in crate::tui) fn race(app: &mut App) {
    let Some(pair) = app.library.pair() else { return app.complain(UNMARKED) };
    let rules = prepare(app, Chart::Races);
    app.timings.heat.index = app.timings.heats.len();
    app.timings.heats.push(Heat::start(&app.jobs, pair, rules));
}

pub(in crate::tui) fn update(app: &mut App, action: Action) {
    let timings = &mut app.timings;
    let last_heat = timings.heats.len().saturating_sub(1);
    match (action, timings.chart) {
        (Action::Chart(chart), _) => timings.chart = chart,
        (Action::Next, Chart::Races) => timings.chart = Chart::Scaling,
        (Action::Next, Chart::Scaling) => timings.chart = Chart::Races,
        (Action::Move(Motion::Left), Chart::Races) => timings.heat.index = timings.heat.index.saturating_sub(1),
        (Action::Move(Motion::Right), Chart::Races) => timings.heat.index = (timings.heat.index + 1).min(last_heat),
        (Action::Nth(index), Chart::Races) => timings.heat.index = index.min(last_heat),
        (Action::Move(Motion::Left), _) => {
            timings.family = (timings.family + Family::ALL.len() - 1) % Family::ALL.len()
        }
        (Action::Move(Motion::Right), _) => timings.family = (timings.family + 1) % Family::ALL.len(),
        (Action::Nth(index), _) => timings.family = index % Family::ALL.len(),
        (Action::Move(motion), _) => timings.lane.shift(motion, algorithms().len()),
        (Action::Choose(index), _) => timings.lane.index = index.min(algorithms().len() - 1),
        (Action::Scale, _) => {
            let (family, rules) = (timings.family, prepare(app, Chart::Scaling));
            app.timings.sweeps[family] = Some(Sweep::start(&app.jobs, Family::ALL[family], rules));
        }
        (Action::Back, _) if !timings.stop() => app.screen = Screen::Structure,
        (Action::CycleSearch, _) => app.compare.picker.cycle_search(),
        (Action::SetRepeats, _) => overlay::ask_setting(app, Setting::Repeats),
        (Action::SetTimeout, _) => overlay::ask_setting(app, Setting::RaceTimeout),
        (Action::Explain, Chart::Races) => overlay::explain(app, Topic::Races),
        (Action::Explain, Chart::Scaling) => overlay::explain(app, Topic::Scaling),
        (Action::Save, _) => export(app),
        _ => {}
    }
}

fn export(app: &mut App) {
    let results = app.timings.results();
    if results.is_empty() {
        return app.complain("Nothing has been measured yet.");
    }
    let contents = Arc::new(move |path: &Path, _: &_| {
        if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json")) {
            return Ok(races::to_csv(results.iter().map(|([a, b], race)| (a.as_str(), b.as_str(), race))));
        }
        let races = results.iter().map(|([a, b], race)| json!({"a": a, "b": b, "lanes": race.to_json()}));
        Ok(format!("{:#}\n", json!({"version": 1, "races": races.collect::<Vec<Value>>()})))
    });
    overlay::ask_path(app, "Export as .csv or .json", "timings.csv", contents);
}

pub(in crate::tui) fn draw(app: &App, canvas: &mut Canvas, body: Rect) {
    let timings = &app.timings;
    let (top, area) = body.cut_top(1);
    let tabs = [("Races", Action::Chart(Chart::Races)), ("Scaling", Action::Chart(Chart::Scaling))];
    let rest = canvas.tabs(top.cut_left(1).1, &tabs, timings.chart as usize);
    let rules = &timings.rules[timings.chart as usize];
    let settings = [
        ("repeats", rules.repeats.to_string(), Action::SetRepeats),
        ("timeout", round_duration(rules.timeout), Action::SetTimeout),
        ("search", app.compare.picker.search.to_string(), Action::CycleSearch),
    ];
    canvas.settings(rest.cut_right(56).1, &settings);
    match timings.chart {
        Chart::Races => bars::draw(canvas, area, timings, app.library.pair()),
        Chart::Scaling => plot::draw(canvas, area, timings),
    }
}

/// A logarithmic axis of time, between whole powers of ten.
#[derive(Clone, Copy)]
struct TimeAxis {
    lowest: i32,
    highest: i32,
}

impl TimeAxis {
    fn spanning(times: impl Iterator<Item = Duration>) -> Self {
        let (least, most) =
            times.map(decades).fold((-4.5f64, -3.0f64), |(least, most), time| (least.min(time), most.max(time)));
        Self { lowest: (least - 0.1).floor() as i32, highest: most.ceil() as i32 }
    }

    /// How far along the axis a time lies, from 0 to 1.
    fn share(self, time: Duration) -> f64 {
        ((decades(time) - f64::from(self.lowest)) / f64::from(self.highest - self.lowest)).clamp(0.0, 1.0)
    }

    fn ticks(self) -> impl Iterator<Item = (f64, String)> {
        let times = (self.lowest..=self.highest).map(|power| Duration::from_secs_f64(10f64.powi(power)));
        times.map(move |time| (self.share(time), round_duration(time)))
    }
}

fn decades(time: Duration) -> f64 {
    time.as_secs_f64().max(1e-8).log10()
}

const ALARM: &str = " !! THE VERDICTS DISAGREE. One of them is wrong: please report this pair. !! ";
