//! The compare screen: choose an algorithm, watch it work, and explore its answer.

mod answer;
mod elements;
mod generators;
mod picker;
mod probe;
mod progress;
mod running;
mod tables;
mod towers;
mod word;

use ratatui::layout::Rect;

use super::{Screen, UNMARKED, draw_pair};
use crate::run::Pace;
use crate::tui::action::Action;
use crate::tui::app::App;
use crate::tui::keys::Scope;
use crate::tui::library::Pair;
use crate::tui::overlay::{self, Topic};
use crate::tui::paint::{Canvas, Cut, muted};
use answer::Answer;
pub(in crate::tui) use answer::Tab;
use picker::Picker;
use running::{Running, SLOW_MOTION};

#[derive(Default)]
enum Stage {
    #[default]
    Picking,
    Running(Box<Running>),
    Answered(Box<Answer>),
}

#[derive(Default)]
pub(in crate::tui) struct Compare {
    /// The pair that the stage is about.
    pair: Option<Pair>,
    pub picker: Picker,
    stage: Stage,
}

impl Compare {
    pub fn scopes(&self) -> Vec<Scope> {
        match &self.stage {
            _ if self.pair.is_none() => Vec::new(),
            Stage::Picking => vec![Scope::Picker],
            Stage::Running(_) => vec![Scope::Running],
            Stage::Answered(answer) => answer.scopes(),
        }
    }

    pub fn is_animated(&self) -> bool {
        matches!(&self.stage, Stage::Running(running) if running.is_moving())
    }

    pub fn paste(&mut self, text: &str) {
        if let Stage::Answered(answer) = &mut self.stage {
            answer.paste(text);
        }
    }

    /// Replaces measured times by made-up ones, so that a snapshot is the same every time.
    #[cfg(test)]
    pub fn fix_times(&mut self) {
        let time = std::time::Duration::from_micros(20);
        let progress = match &mut self.stage {
            Stage::Picking => return,
            Stage::Running(running) => &mut running.progress,
            Stage::Answered(answer) => {
                answer.outcome.elapsed = time;
                &mut answer.outcome.progress
            }
        };
        progress.elapsed = time;
        progress.phases.iter_mut().for_each(|phase| phase.duration = time);
    }

    pub fn pause(&mut self) {
        if let Stage::Running(running) = &mut self.stage {
            running.pause();
        }
    }

    /// Ends a run that would take the machine from a race.
    pub fn give_way(&mut self) {
        if matches!(self.stage, Stage::Running(_)) {
            self.stage = Stage::Picking;
        }
    }
}

/// Goes to the choice of algorithm, unless one is running.
pub(in crate::tui) fn enter(app: &mut App) {
    if app.library.pair().is_none() {
        return app.complain(UNMARKED);
    }
    app.screen = Screen::Compare;
    if matches!(app.compare.stage, Stage::Answered(_)) {
        app.compare.stage = Stage::Picking;
    }
}

pub(in crate::tui) fn update(app: &mut App, action: Action) {
    match (&mut app.compare.stage, action) {
        (Stage::Answered(answer), Action::Explain) => {
            let topic = answer.topic();
            overlay::explain(app, topic);
        }
        (_, Action::Explain) => overlay::explain(app, Topic::Comparing),
        (Stage::Running(running), _) => running.update(action),
        (Stage::Picking, Action::Accept) => start(app, Pace::Full),
        (Stage::Picking, Action::Choose(index)) if app.compare.picker.is_at(index) => start(app, Pace::Full),
        (_, Action::StartSlowly) => start(app, SLOW_MOTION),
        (_, Action::StartPaused) => start(app, Pace::Paused),
        (Stage::Picking, Action::Back) => app.screen = Screen::Structure,
        (Stage::Picking, _) => picker::update(app, action),
        (Stage::Answered(answer), Action::Save) => match answer.saved_form() {
            Some(contents) => {
                overlay::ask_path(app, "Save as .json, for GAP as .g, or for Magma as .m", "mapping.json", contents)
            }
            None => app.complain("There is no mapping to save."),
        },
        (Stage::Answered(answer), Action::Back) if !answer.is_typing() => app.compare.stage = Stage::Picking,
        (Stage::Answered(answer), _) => answer.update(action),
    }
}

fn start(app: &mut App, pace: Pace) {
    let Some(pair) = app.compare.pair.clone() else { return };
    if let Some(why) = app.compare.picker.refusal() {
        return app.complain(why);
    }
    if app.timings.stop() {
        app.say("Measuring was stopped, since two runs at once would slow each other.");
    }
    app.compare.stage = Stage::Running(Box::new(Running::start(&app.jobs, pair, &app.compare.picker, pace)));
}

/// Takes up the marked pair, and forgets all that was about another.
pub(in crate::tui) fn follow_marks(app: &mut App) {
    let pair = app.library.pair();
    if pair != app.compare.pair {
        (app.compare.pair, app.compare.stage) = (pair, Stage::Picking);
    }
}

pub(in crate::tui) fn refresh(app: &mut App) {
    let Compare { pair: Some(pair), picker, stage } = &mut app.compare else { return };
    if let Stage::Running(running) = stage {
        match running.poll() {
            None => {}
            Some(Ok(outcome)) => *stage = Stage::Answered(Box::new(Answer::new(outcome, pair.clone()))),
            Some(Err(fault)) => {
                *stage = Stage::Picking;
                return app.complain(fault);
            }
        }
    }
    match stage {
        Stage::Picking if app.screen == Screen::Compare => picker.refresh(&app.jobs, pair),
        Stage::Answered(answer) => answer.refresh(&app.jobs),
        _ => {}
    }
}

pub(in crate::tui) fn draw(app: &App, canvas: &mut Canvas, body: Rect) {
    let Some(pair) = &app.compare.pair else { return canvas.notice(body, &[muted(UNMARKED)]) };
    let (top, area) = body.cut_top(if body.height >= 30 { 3 } else { 1 });
    draw_pair(canvas, top.centred(top.width, 1), pair);
    match &app.compare.stage {
        Stage::Picking => app.compare.picker.draw(canvas, area),
        Stage::Running(running) => running.draw(canvas, area),
        Stage::Answered(answer) => answer.draw(canvas, area),
    }
}
