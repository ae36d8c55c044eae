//! Boxes in front of a screen. The frontmost takes all input.

mod browser;
mod details;
mod editor;
mod note;
mod prompt;
mod question;
mod reply;
mod templates;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::action::Action;
use super::command::{Command, Contents, Question};
use super::jobs::Jobs;
use super::keys::Scope;
use super::library::{Draft, Item};
use super::paint::Canvas;
use super::settings::{Setting, Settings};
use super::subject::Chosen;
use super::topic::Topic;
use crate::format::ReadOptions;
use browser::Browser;
use details::Details;
use editor::Editor;
use note::Note;
use prompt::Prompt;
use reply::Reply;
#[cfg(test)]
pub(super) use templates::TEMPLATES;

pub(super) enum Overlay {
    Note(Note),
    Details(Box<Details>),
    Browser(Browser),
    Editor(Box<Editor>),
    Prompt(Prompt),
    Question(Question),
}

impl Overlay {
    pub fn scopes(&self) -> Vec<Scope> {
        match self {
            Self::Note(_) => vec![Scope::Reading, Scope::Moving],
            Self::Details(_) => vec![Scope::Details, Scope::Reading, Scope::Moving],
            Self::Browser(_) => vec![Scope::Browser],
            Self::Editor(_) => vec![Scope::Editor],
            Self::Prompt(_) => vec![Scope::Field],
            Self::Question(_) => vec![Scope::Question],
        }
    }
}

/// From back to front.
#[derive(Default)]
pub(super) struct Overlays(Vec<Overlay>);

impl Overlays {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn front(&self) -> Option<&Overlay> {
        self.0.last()
    }

    pub fn has_unsaved_text(&self) -> bool {
        self.0.iter().any(|overlay| matches!(overlay, Overlay::Editor(editor) if editor.is_unsaved()))
    }

    pub fn is_asking_to_quit(&self) -> bool {
        matches!(self.front(), Some(Overlay::Question(Question::QuitAndDropText)))
    }

    pub fn close(&mut self) {
        self.0.pop();
    }

    pub fn toggle_help(&mut self, scopes: &[Scope]) {
        match self.front() {
            Some(Overlay::Note(_)) => self.close(),
            _ => self.0.push(Overlay::Note(Note::help(scopes))),
        }
    }

    pub fn explain(&mut self, topic: Topic) {
        self.0.push(Overlay::Note(Note::about(topic)));
    }

    pub fn show_details(&mut self, jobs: &Jobs, item: Arc<Item>, chosen: Chosen) {
        self.0.push(Overlay::Details(Box::new(Details::new(jobs, item, chosen))));
    }

    pub fn browse(&mut self, jobs: &Jobs, folder: &Path) {
        self.0.push(Overlay::Browser(Browser::new(jobs, folder)));
    }

    pub fn edit(&mut self, draft: Draft) {
        self.0.push(Overlay::Editor(Box::new(Editor::new(draft))));
    }

    pub fn ask(&mut self, question: Question) {
        self.0.push(Overlay::Question(question));
    }

    pub fn ask_setting(&mut self, settings: &Settings, setting: Setting) {
        self.0.push(Overlay::Prompt(Prompt::for_setting(settings, setting)));
    }

    pub fn ask_path(&mut self, title: &'static str, suggestion: String, contents: Contents) {
        self.0.push(Overlay::Prompt(Prompt::for_path(title, suggestion, contents)));
    }

    fn with_front(&mut self, act: impl FnOnce(&mut Overlay) -> Reply) -> Option<Command> {
        let reply = act(self.0.last_mut()?);
        if matches!(reply, Reply::Close | Reply::CloseAnd(_)) {
            self.close();
        }
        match reply {
            Reply::StayAnd(command) | Reply::CloseAnd(command) => Some(command),
            Reply::Stay | Reply::Close => None,
        }
    }

    /// Typed paths are relative to `folder`.
    pub fn update(&mut self, action: Action, jobs: &Jobs, settings: &mut Settings, folder: &Path) -> Option<Command> {
        self.with_front(|overlay| match overlay {
            Overlay::Note(note) => note.update(action),
            Overlay::Details(details) => details.update(action),
            Overlay::Browser(browser) => browser.update(action, jobs),
            Overlay::Editor(editor) => editor.update(action),
            Overlay::Prompt(prompt) => prompt.update(action, settings, folder),
            Overlay::Question(question) => question::update(question, action),
        })
    }

    pub fn paste(&mut self, text: &str, jobs: &Jobs) -> Option<Command> {
        match self.0.last_mut()? {
            Overlay::Browser(browser) => browser.paste(text, jobs),
            Overlay::Editor(editor) => return editor.paste(text),
            Overlay::Prompt(prompt) => prompt.field.paste(text),
            _ => {}
        }
        None
    }

    pub fn refresh(&mut self, jobs: &Jobs, options: ReadOptions) -> Option<Command> {
        self.with_front(|overlay| match overlay {
            Overlay::Editor(editor) => editor.refresh(jobs, options),
            Overlay::Browser(browser) => browser.refresh(jobs),
            _ => Reply::Stay,
        })
    }

    /// If it was the editor's text that was saved, the file is opened.
    pub fn saved(&mut self, path: PathBuf) -> Option<Command> {
        self.with_front(|overlay| match overlay {
            Overlay::Editor(editor) => editor.saved(path),
            _ => Reply::Stay,
        })
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        for overlay in &self.0 {
            match overlay {
                Overlay::Note(note) => note.draw(canvas),
                Overlay::Details(details) => details.draw(canvas),
                Overlay::Browser(browser) => browser.draw(canvas),
                Overlay::Editor(editor) => editor.draw(canvas),
                Overlay::Prompt(prompt) => prompt.draw(canvas),
                Overlay::Question(question) => question::draw(question, canvas),
            }
        }
    }
}
