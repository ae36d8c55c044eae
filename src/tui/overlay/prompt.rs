//! A question that takes one line: a setting, or where to save.

use std::path::Path;

use super::reply::Reply;
use crate::format::files::{self, Existing};
use crate::tui::action::Action;
use crate::tui::command::{Command, Contents};
use crate::tui::field::Field;
use crate::tui::paint::{Canvas, Cut, line, muted};
use crate::tui::settings::{Setting, Settings};
use crate::tui::theme::Role;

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
    pub fn for_setting(settings: &Settings, setting: Setting) -> Self {
        let (title, rule, suggestion) = settings.describe(setting);
        Self { title, rule, suggestion, field: Field::default(), purpose: Purpose::Set(setting), refused: false }
    }

    pub fn for_path(title: &'static str, suggestion: String, contents: Contents) -> Self {
        let (rule, purpose) = ("Type a file's name, or press enter to take this one.", Purpose::Save(contents));
        Self { title, rule, suggestion, field: Field::default(), purpose, refused: false }
    }

    pub(super) fn update(&mut self, action: Action, settings: &mut Settings, folder: &Path) -> Reply {
        let answer = Some(self.field.text().trim()).filter(|text| !text.is_empty()).unwrap_or(&self.suggestion);
        match (action, &self.purpose) {
            (Action::Back, _) => return Reply::Close,
            (Action::Accept, Purpose::Save(contents)) => {
                return Reply::CloseAnd(Command::Save(
                    files::resolve(folder, answer),
                    contents.clone(),
                    Existing::Keep,
                ));
            }
            (Action::Accept, Purpose::Set(setting)) if settings.set(*setting, answer) => return Reply::Close,
            (Action::Accept, _) => self.refused = true,
            (Action::Type(key), _) if self.field.press(key) => self.refused = false,
            _ => {}
        }
        Reply::Stay
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let inside = canvas.popup(self.title, 60, 3);
        self.field.draw(canvas, inside, &line(Role::Accent, "› "), &self.suggestion);
        let rule = if self.refused { line(Role::Bad, "✗ ").plain(self.rule) } else { muted(self.rule) };
        canvas.line(inside.row(2), &rule);
    }
}
