//! The timings screen: races on the marked pair, and scaling plots over a family.

mod axis;
mod bars;
#[cfg(test)]
mod fixed;
mod heat;
mod plot;
mod sweep;

use std::path::Path;
use std::sync::Arc;

use ratatui::layout::Rect;
use serde_json::{Value, json};

use crate::format::races;
use crate::group::construct::families::Family;
use crate::iso::algorithms;
use crate::iso::race::Race;
use crate::tui::action::Action;
use crate::tui::command::Command;
use crate::tui::jobs::Jobs;
use crate::tui::keys::Scope;
use crate::tui::library::Pair;
use crate::tui::paint::figures::round_duration;
use crate::tui::paint::{Canvas, Cursor, Cut};
use crate::tui::place::{Chart, Motion, Screen};
use crate::tui::settings::{Setting, Settings};
use crate::tui::topic::Topic;
use heat::Heat;
use sweep::Sweep;

const UNMEASURED: &str = "Nothing has been measured yet.";

#[derive(Default)]
pub(in crate::tui) struct Timings {
    chart: Chart,
    heats: Vec<Heat>,
    heat: Cursor,
    lane: Cursor,
    family: usize,
    sweeps: [Option<Sweep>; Family::ALL.len()],
}

impl Timings {
    pub fn scopes(&self) -> Vec<Scope> {
        vec![if self.chart == Chart::Races { Scope::Races } else { Scope::Scaling }, Scope::Timings]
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

    pub fn race(&mut self, pair: Pair, jobs: &Jobs, settings: &Settings) -> Command {
        self.stop();
        (self.chart, self.heat.index) = (Chart::Races, self.heats.len());
        self.heats.push(Heat::start(jobs, pair, settings.rules(Chart::Races)));
        Command::Measuring(Screen::Timings)
    }

    pub fn update(&mut self, action: Action, jobs: &Jobs, settings: &mut Settings) -> Option<Command> {
        let (last_heat, families) = (self.heats.len().saturating_sub(1), Family::ALL.len());
        match (action, self.chart) {
            (Action::Chart(chart), _) => self.chart = chart,
            (Action::Next, Chart::Races) => self.chart = Chart::Scaling,
            (Action::Next, Chart::Scaling) => self.chart = Chart::Races,
            (Action::Move(Motion::Left), Chart::Races) => self.heat.index = self.heat.index.saturating_sub(1),
            (Action::Move(Motion::Right), Chart::Races) => self.heat.index = (self.heat.index + 1).min(last_heat),
            (Action::Nth(index), Chart::Races) => self.heat.index = index.min(last_heat),
            (Action::Move(Motion::Left), _) => self.family = (self.family + families - 1) % families,
            (Action::Move(Motion::Right), _) => self.family = (self.family + 1) % families,
            (Action::Nth(index), _) => self.family = index % families,
            (Action::Move(motion), _) => self.lane.shift(motion, algorithms().len()),
            (Action::Choose(index), _) => self.lane.index = index.min(algorithms().len() - 1),
            (Action::Scale, chart) => {
                self.stop();
                self.sweeps[self.family] = Some(Sweep::start(jobs, Family::ALL[self.family], settings.rules(chart)));
                return Some(Command::Measuring(Screen::Timings));
            }
            (Action::Back, _) if !self.stop() => return Some(Command::Show(Screen::Structure)),
            (Action::CycleSearch, _) => settings.cycle_search(),
            (Action::SetRepeats, chart) => return Some(Command::AskSetting(Setting::Repeats(chart))),
            (Action::SetTimeout, chart) => return Some(Command::AskSetting(Setting::RaceTimeout(chart))),
            (Action::Explain, Chart::Races) => return Some(Command::Explain(Topic::Races)),
            (Action::Explain, Chart::Scaling) => return Some(Command::Explain(Topic::Scaling)),
            (Action::Picture, _) => return Some(self.picture().unwrap_or_else(|| Command::complain(UNMEASURED))),
            (Action::Save, _) => return Some(self.export()),
            _ => {}
        }
        None
    }

    fn picture(&self) -> Option<Command> {
        Some(match self.chart {
            Chart::Races => Command::drawn("race", bars::picture(self.heats.get(self.heat.index)?)),
            Chart::Scaling => Command::drawn(
                "scaling",
                plot::picture(Family::ALL[self.family], &self.sweeps[self.family].as_ref()?.points()),
            ),
        })
    }

    fn export(&self) -> Command {
        let results = self.results();
        if results.is_empty() {
            return Command::complain(UNMEASURED);
        }
        let contents = Arc::new(move |path: &Path, _: &_| {
            if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json")) {
                return Ok(races::to_csv(results.iter().map(|([a, b], race)| (a.as_str(), b.as_str(), race))));
            }
            let races = results.iter().map(|([a, b], race)| json!({"a": a, "b": b, "lanes": race.to_json()}));
            Ok(format!("{:#}\n", json!({"version": 1, "races": races.collect::<Vec<Value>>()})))
        });
        Command::AskPath { title: "Export as .csv or .json", suggestion: "timings.csv".into(), contents }
    }

    pub fn draw(&self, canvas: &mut Canvas, body: Rect, pair: Option<Pair>, settings: &Settings) {
        let (top, area) = body.cut_top(1);
        let tabs = [("Races", Action::Chart(Chart::Races)), ("Scaling", Action::Chart(Chart::Scaling))];
        let rest = canvas.tabs(top.cut_left(1).1, &tabs, self.chart as usize);
        let rules = settings.rules(self.chart);
        let shown = [
            ("repeats", rules.repeats.to_string(), Action::SetRepeats),
            ("timeout", round_duration(rules.timeout), Action::SetTimeout),
            ("search", rules.search.to_string(), Action::CycleSearch),
        ];
        canvas.settings(rest.cut_right(56).1, &shown);
        match self.chart {
            Chart::Races => bars::draw(canvas, area, &self.heats, &self.heat, &self.lane, pair),
            Chart::Scaling => plot::draw(canvas, area, self.family, self.sweeps[self.family].as_ref(), &self.lane),
        }
    }
}
