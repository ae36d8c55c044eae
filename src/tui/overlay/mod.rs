//! Boxes in front of a screen. The frontmost takes all input.

mod browser;
mod details;
mod editor;
mod help;
mod prompt;
mod templates;
mod topics;

use std::path::PathBuf;
use std::sync::Arc;

use super::action::Action;
use super::app::{App, Request};
use super::errand::Contents;
use super::keys::Scope;
use super::library::Item;
use super::paint::{Canvas, Line, Scroll, plain};
use super::screen::structure::Subject;
use crate::format::files::Existing;
use browser::Browser;
use details::Details;
pub(super) use editor::Draft;
use editor::Editor;
use prompt::Prompt;
pub(super) use prompt::Setting;
#[cfg(test)]
pub(super) use templates::TEMPLATES;
pub(super) use topics::Topic;

pub(super) enum Overlay {
    Note(Note),
    Details(Box<Details>),
    Browser(Browser),
    Editor(Box<Editor>),
    Prompt(Prompt),
    Question(Question),
}

/// What becomes of an overlay after an action.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    Stay,
    Close,
}

/// Text to read and close.
pub(super) struct Note {
    title: &'static str,
    lines: Vec<Line>,
    scroll: Scroll,
}

impl Note {
    fn new(title: &'static str, lines: Vec<Line>) -> Self {
        Self { title, lines, scroll: Scroll::default() }
    }

    fn update(&mut self, action: Action) -> Fate {
        match action {
            Action::Back => return Fate::Close,
            Action::Move(motion) => self.scroll.shift(motion),
            _ => {}
        }
        Fate::Stay
    }
}

/// Asked before anything is lost.
pub(super) enum Question {
    Overwrite(PathBuf, Contents),
    DropText,
    QuitAndDropText,
}

impl Question {
    fn text(&self) -> String {
        match self {
            Self::Overwrite(path, _) => format!("{} exists. Overwrite it?", path.display()),
            Self::DropText => "The text is not saved. Drop it?".into(),
            Self::QuitAndDropText => "What you typed is not saved. Quit all the same?".into(),
        }
    }

    fn update(&self, app: &mut App, action: Action) -> Fate {
        match (action, self) {
            (Action::Accept, Self::Overwrite(path, contents)) => {
                app.save(path.clone(), Arc::clone(contents), Existing::Replace);
            }
            (Action::Accept, Self::DropText) => _ = app.overlays.pop(),
            (Action::Accept, Self::QuitAndDropText) => app.request = Some(Request::Quit),
            (Action::Back, _) => {}
            _ => return Fate::Stay,
        }
        Fate::Close
    }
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

    pub fn draw(&self, canvas: &mut Canvas) {
        match self {
            Self::Note(note) => canvas.text_popup(note.title, 76, &note.lines, &note.scroll),
            Self::Details(details) => details.draw(canvas),
            Self::Browser(browser) => browser.draw(canvas),
            Self::Editor(editor) => editor.draw(canvas),
            Self::Prompt(prompt) => prompt.draw(canvas),
            Self::Question(question) => {
                let lines = [plain(""), plain(question.text()).muted("  y/n"), plain("")];
                canvas.text_popup("Are you sure?", 60, &lines, &Scroll::default());
            }
        }
    }
}

/// Lends the frontmost overlay together with the rest of the state. What it opens goes in front of it.
fn with_front(app: &mut App, act: impl FnOnce(&mut Overlay, &mut App) -> Fate) {
    let Some(mut overlay) = app.overlays.pop() else { return };
    let place = app.overlays.len();
    if act(&mut overlay, app) == Fate::Stay {
        app.overlays.insert(place, overlay);
    }
}

pub(super) fn update(app: &mut App, action: Action) {
    with_front(app, |overlay, app| match overlay {
        Overlay::Note(note) => note.update(action),
        Overlay::Details(details) => details.update(app, action),
        Overlay::Browser(browser) => browser.update(app, action),
        Overlay::Editor(editor) => editor.update(app, action),
        Overlay::Prompt(prompt) => prompt.update(app, action),
        Overlay::Question(question) => question.update(app, action),
    });
}

pub(super) fn paste(app: &mut App, text: &str) {
    with_front(app, |overlay, app| {
        match overlay {
            Overlay::Browser(browser) => browser.paste(app, text),
            Overlay::Editor(editor) => editor.paste(app, text),
            Overlay::Prompt(prompt) => prompt.field.paste(text),
            _ => {}
        }
        Fate::Stay
    });
}

pub(super) fn refresh(app: &mut App) {
    with_front(app, |overlay, app| match overlay {
        Overlay::Editor(editor) => editor.refresh(app),
        Overlay::Browser(browser) => browser.refresh(app),
        _ => Fate::Stay,
    });
}

/// Quits, but asks once if text would be lost: that in the editor, or a typed group in the list.
pub(super) fn quit(app: &mut App) {
    let unsaved = app.overlays.iter().any(|overlay| matches!(overlay, Overlay::Editor(editor) if editor.is_unsaved()))
        || app.library.all().iter().any(|row| row.item.is_typed());
    if unsaved && !matches!(app.overlays.last(), Some(Overlay::Question(Question::QuitAndDropText))) {
        app.overlays.push(Overlay::Question(Question::QuitAndDropText));
    } else {
        app.request = Some(Request::Quit);
    }
}

pub(super) fn show_help(app: &mut App) {
    if !matches!(app.overlays.last(), Some(Overlay::Note(_))) {
        app.overlays.push(Overlay::Note(help::help(&app.scopes())));
    } else {
        app.overlays.pop();
    }
}

pub(super) fn explain(app: &mut App, topic: Topic) {
    app.overlays.push(Overlay::Note(topic.note()));
}

pub(super) fn show_details(app: &mut App, item: &Arc<Item>, subject: &Subject) {
    app.overlays.push(Overlay::Details(Box::new(Details::new(&app.jobs, item, subject))));
}

pub(super) fn browse(app: &mut App) {
    app.overlays.push(Overlay::Browser(Browser::new(app)));
}

pub(super) fn edit(app: &mut App, draft: Draft) {
    app.overlays.push(Overlay::Editor(Box::new(Editor::new(draft))));
}

/// Text that is pasted outside any field is taken for a new group.
pub(super) fn edit_pasted(app: &mut App, text: &str) {
    edit(app, Draft::default());
    paste(app, text);
}

pub(super) fn ask_setting(app: &mut App, setting: Setting) {
    let prompt = Prompt::for_setting(app, setting);
    app.overlays.push(Overlay::Prompt(prompt));
}

pub(super) fn ask_path(app: &mut App, title: &'static str, suggestion: &str, contents: Contents) {
    app.overlays.push(Overlay::Prompt(Prompt::for_path(title, suggestion, contents)));
}

/// If it was the editor's text that was saved, the file is opened.
pub(super) fn saved(app: &mut App, path: PathBuf) {
    with_front(app, |overlay, app| match overlay {
        Overlay::Editor(editor) => editor.saved(app, path),
        _ => Fate::Stay,
    });
}
