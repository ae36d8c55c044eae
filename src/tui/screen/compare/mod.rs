//! The compare screen: choose an algorithm, watch it work, and explore its answer.

mod answer;
mod elements;
mod generators;
mod ladder;
mod lattices;
mod mappings;
mod picker;
mod probe;
mod progress;
mod running;
mod tables;
mod towers;
mod views;
mod word;

use ratatui::layout::Rect;

use super::{UNMARKED, draw_pair};
use crate::run::Pace;
use crate::tui::action::Action;
use crate::tui::command::Command;
use crate::tui::jobs::Jobs;
use crate::tui::keys::Scope;
use crate::tui::library::{Library, Pair};
use crate::tui::paint::{Canvas, Cut, muted};
use crate::tui::place::Screen;
use crate::tui::settings::Settings;
use crate::tui::topic::Topic;
use answer::Answer;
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
    picker: Picker,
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

    /// Whether a paused run is waiting for its next step, or has ended.
    #[cfg(test)]
    pub fn is_at_rest(&mut self) -> bool {
        let Stage::Running(running) = &mut self.stage else { return true };
        !running.is_moving() && running.poll().is_none() && !running.is_moving()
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

    /// Goes to the choice of algorithm, unless one is running.
    pub fn choose_again(&mut self) {
        if matches!(self.stage, Stage::Answered(_)) {
            self.stage = Stage::Picking;
        }
    }

    pub fn update(&mut self, action: Action, jobs: &Jobs, settings: &mut Settings) -> Option<Command> {
        let pace = match (&self.stage, action) {
            (Stage::Running(_), _) => None,
            (Stage::Picking, Action::Accept) => Some(Pace::Full),
            (Stage::Picking, Action::Choose(index)) if self.picker.is_at(index) => Some(Pace::Full),
            (_, Action::StartSlowly) => Some(SLOW_MOTION),
            (_, Action::StartPaused) => Some(Pace::Paused),
            _ => None,
        };
        if let Some(pace) = pace {
            return self.start(pace, jobs, settings);
        }
        match (&mut self.stage, action) {
            (Stage::Answered(answer), Action::Back) if !answer.is_busy() => self.stage = Stage::Picking,
            (Stage::Answered(answer), _) => return answer.update(action, jobs),
            (Stage::Running(running), Action::Picture) => {
                return Some(ladder::picture(self.pair.as_ref()?, &running.progress));
            }
            (Stage::Running(running), Action::Explain) if !running.progress.rungs.is_empty() => {
                return Some(Command::Explain(Topic::Ladder));
            }
            (Stage::Picking, Action::Picture) => {
                return Some(Command::complain("There is nothing to draw until an algorithm has run."));
            }
            (_, Action::Explain) => return Some(Command::Explain(Topic::Comparing)),
            (Stage::Running(running), _) => running.update(action),
            (Stage::Picking, Action::Back) => return Some(Command::Show(Screen::Structure)),
            (Stage::Picking, _) => return self.picker.update(action, settings),
        }
        None
    }

    fn start(&mut self, pace: Pace, jobs: &Jobs, settings: &Settings) -> Option<Command> {
        let pair = self.pair.clone()?;
        if let Some(why) = self.picker.refusal() {
            return Some(Command::Complain(why));
        }
        self.stage =
            Stage::Running(Box::new(Running::start(jobs, pair, self.picker.options(settings), settings, pace)));
        Some(Command::Measuring(Screen::Compare))
    }

    /// Takes up the marked pair, and forgets all that was about another.
    pub fn follow_marks(&mut self, library: &Library) {
        let pair = library.pair();
        if pair != self.pair {
            (self.pair, self.stage) = (pair, Stage::Picking);
        }
    }

    pub fn refresh(&mut self, jobs: &Jobs, on_show: bool) -> Option<Command> {
        let Self { pair: Some(pair), picker, stage } = self else { return None };
        if let Stage::Running(running) = stage {
            match running.poll()? {
                Ok(outcome) => *stage = Stage::Answered(Box::new(Answer::new(outcome, pair.clone()))),
                Err(fault) => {
                    *stage = Stage::Picking;
                    return Some(Command::Complain(fault));
                }
            }
        }
        match stage {
            Stage::Picking if on_show => picker.refresh(jobs, pair),
            Stage::Answered(answer) => return answer.refresh(jobs, on_show),
            _ => {}
        }
        None
    }

    pub fn draw(&self, canvas: &mut Canvas, body: Rect, settings: &Settings) {
        let Some(pair) = &self.pair else { return canvas.notice(body, &[muted(UNMARKED)]) };
        let (top, area) = body.cut_top(if body.height >= 30 { 3 } else { 1 });
        draw_pair(canvas, top.centred(top.width, 1), pair);
        match &self.stage {
            Stage::Picking => self.picker.draw(canvas, area, settings),
            Stage::Running(running) => running.draw(canvas, area),
            Stage::Answered(answer) => answer.draw(canvas, area),
        }
    }
}
