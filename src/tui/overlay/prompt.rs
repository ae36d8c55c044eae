//! A question that takes one line: a setting, or where to save.

use std::time::Duration;

use super::Fate;
use crate::format::files::{self, Existing};
use crate::tui::action::Action;
use crate::tui::app::App;
use crate::tui::errand::Contents;
use crate::tui::field::Field;
use crate::tui::paint::{Canvas, Cut, line, muted};
use crate::tui::theme::Role;

const MOST_REPEATS: usize = 10_000;

/// The answer that gives α back to the paper's formula.
const PAPERS_ALPHA: &str = "paper";

#[derive(Clone, Copy)]
pub(in crate::tui) enum Setting {
    Seed,
    Alpha,
    CompareTimeout,
    RaceTimeout,
    Repeats,
}

impl Setting {
    /// Says whether `text` was a possible value.
    fn set(self, app: &mut App, text: &str) -> bool {
        let seconds =
            || text.parse().ok().filter(|seconds| (1e-6..=1e7).contains(seconds)).map(Duration::from_secs_f64);
        let repeats = || text.parse().ok().filter(|repeats| (1..=MOST_REPEATS).contains(repeats));
        match self {
            Self::Seed => text.parse().ok().map(|seed| app.compare.picker.seed = seed),
            Self::Alpha if text == PAPERS_ALPHA => {
                app.compare.picker.alpha = None;
                Some(())
            }
            Self::Alpha => {
                text.parse().ok().filter(|&alpha| alpha >= 2).map(|alpha| app.compare.picker.alpha = Some(alpha))
            }
            Self::CompareTimeout => seconds().map(|timeout| app.compare.picker.timeout = timeout),
            Self::RaceTimeout => seconds().map(|timeout| app.timings.rules().timeout = timeout),
            Self::Repeats => repeats().map(|repeats| app.timings.rules().repeats = repeats),
        }
        .is_some()
    }
}

enum Purpose {
    Set(Setting),
    Save(Contents),
}

pub(in crate::tui) struct Prompt {
    title: &'static str,
    /// What an answer must be.
    rule: &'static str,
    /// Stands in the empty field, and is the answer if nothing is typed.
    suggestion: String,
    pub field: Field,
    purpose: Purpose,
    refused: bool,
}

impl Prompt {
    pub fn for_setting(app: &mut App, setting: Setting) -> Self {
        const SECONDS: &str = "Seconds, such as 0.5 or 60.";
        let (title, rule, suggestion) = match setting {
            Setting::Seed => ("Seed", "A whole number, 0 or more.", app.compare.picker.seed.to_string()),
            Setting::Alpha => (
                "α: primes below it go into the graph",
                "A whole number, 2 or more; or the word paper.",
                app.compare.picker.alpha.map_or_else(|| PAPERS_ALPHA.into(), |alpha| alpha.to_string()),
            ),
            Setting::CompareTimeout => ("Timeout", SECONDS, app.compare.picker.timeout.as_secs_f64().to_string()),
            Setting::RaceTimeout => ("Timeout", SECONDS, app.timings.rules().timeout.as_secs_f64().to_string()),
            Setting::Repeats => ("Repeats", "From 1 to 10000.", app.timings.rules().repeats.to_string()),
        };
        Self { title, rule, suggestion, field: Field::default(), purpose: Purpose::Set(setting), refused: false }
    }

    pub fn for_path(title: &'static str, suggestion: &str, contents: Contents) -> Self {
        let (rule, purpose) = ("Type a file's name, or press enter to take this one.", Purpose::Save(contents));
        Self { title, rule, suggestion: suggestion.to_owned(), field: Field::default(), purpose, refused: false }
    }

    pub fn update(&mut self, app: &mut App, action: Action) -> Fate {
        let answer = Some(self.field.text().trim()).filter(|text| !text.is_empty()).unwrap_or(&self.suggestion);
        match (action, &self.purpose) {
            (Action::Back, _) => return Fate::Close,
            (Action::Accept, Purpose::Save(contents)) => {
                app.save(files::resolve(&app.folder, answer), contents.clone(), Existing::Keep);
                return Fate::Close;
            }
            (Action::Accept, Purpose::Set(setting)) if setting.set(app, answer) => return Fate::Close,
            (Action::Accept, _) => self.refused = true,
            (Action::Type(key), _) if self.field.press(key) => self.refused = false,
            _ => {}
        }
        Fate::Stay
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let inside = canvas.popup(self.title, 60, 3);
        self.field.draw(canvas, inside, &line(Role::Accent, "› "), &self.suggestion);
        let rule = if self.refused { line(Role::Bad, "✗ ").plain(self.rule) } else { muted(self.rule) };
        canvas.line(inside.row(2), &rule);
    }
}
