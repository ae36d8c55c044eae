//! The whole state, and the routing of input to the part that has the focus.

mod chrome;
mod commands;

use std::path::PathBuf;

use crossterm::event::{Event, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Position;

use super::action::Action;
use super::command::{Command, Question};
use super::errand::Errand;
use super::jobs::Jobs;
use super::keys::{self, Scope};
use super::library::{Draft, Library};
use super::overlay::Overlays;
use super::paint::{Canvas, Line, Look, Targets, line};
use super::place::{Motion, Screen};
use super::screen::UNMARKED;
use super::screen::compare::Compare;
use super::screen::structure::Inspector;
use super::screen::timings::Timings;
use super::settings::Settings;
use super::theme::Role;
use crate::format::ReadOptions;

/// What only the event loop can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Request {
    Quit,
    Suspend,
}

pub(super) struct App {
    pub look: Look,
    pub jobs: Jobs,
    pub read: ReadOptions,
    /// What typed paths are relative to.
    pub folder: PathBuf,
    pub library: Library,
    pub settings: Settings,
    pub screen: Screen,
    pub inspector: Inspector,
    pub compare: Compare,
    pub timings: Timings,
    pub overlays: Overlays,
    pub errands: Vec<Errand>,
    /// Shown until the next key.
    pub message: Option<Line>,
    pub request: Option<Request>,
    targets: Targets,
}

impl App {
    pub fn new(look: Look, jobs: Jobs, read: ReadOptions, folder: PathBuf, paths: Vec<PathBuf>) -> Self {
        let mut app = Self {
            look,
            jobs,
            read,
            folder,
            library: if paths.is_empty() { Library::of_samples() } else { Library::default() },
            settings: Settings::default(),
            screen: Screen::Structure,
            inspector: Inspector::default(),
            compare: Compare::default(),
            timings: Timings::default(),
            overlays: Overlays::default(),
            errands: Vec::new(),
            message: None,
            request: None,
            targets: Targets::default(),
        };
        if !paths.is_empty() {
            app.open(paths);
        }
        app
    }

    pub fn say(&mut self, text: impl ToString) {
        self.message = Some(line(Role::Accent, "• ").hang().plain(text));
    }

    pub fn complain(&mut self, text: impl ToString) {
        self.message = Some(line(Role::Bad, "✗ ").hang().plain(text));
    }

    pub fn scopes(&self) -> Vec<Scope> {
        let mut scopes = match (self.overlays.front(), self.screen) {
            (Some(overlay), _) => overlay.scopes(),
            (None, Screen::Structure) => self.inspector.scopes(&self.library),
            (None, Screen::Compare) => self.compare.scopes(),
            (None, Screen::Timings) => self.timings.scopes(),
        };
        if self.overlays.is_empty() && !scopes.contains(&Scope::Field) {
            scopes.extend([Scope::Moving, Scope::Screens]);
        }
        scopes.push(Scope::Always);
        scopes
    }

    pub fn handle(&mut self, input: Event) {
        match input {
            // Windows also reports each release.
            Event::Key(key) if key.kind != KeyEventKind::Release => {
                self.message = None;
                if let Some(action) = keys::action_for(&self.scopes(), key) {
                    self.update(action);
                }
            }
            Event::Mouse(mouse) => self.point(mouse),
            Event::Paste(text) => self.paste(&text),
            _ => {}
        }
    }

    fn point(&mut self, mouse: MouseEvent) {
        let under: Vec<Action> = self.targets.at(Position::new(mouse.column, mouse.row)).collect();
        let focus = under.iter().copied().find(|action| matches!(action, Action::Focus(_)));
        let action = match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => under.first().copied(),
            MouseEventKind::ScrollUp => Some(Action::Move(Motion::Up)),
            MouseEventKind::ScrollDown => Some(Action::Move(Motion::Down)),
            _ => return,
        };
        self.message = None;
        focus.into_iter().chain(action).for_each(|action| self.update(action));
    }

    fn paste(&mut self, text: &str) {
        match self.screen {
            Screen::Structure if self.overlays.is_empty() && self.library.is_filtering() => self.library.paste(text),
            Screen::Compare if self.overlays.is_empty() && self.scopes().contains(&Scope::Field) => {
                self.compare.paste(text)
            }
            _ => {
                // Text that is pasted outside any field is taken for a new group.
                if self.overlays.is_empty() {
                    self.overlays.edit(Draft::default());
                }
                let command = self.overlays.paste(text, &self.jobs);
                self.obey(command);
            }
        }
    }

    pub fn update(&mut self, action: Action) {
        let command = self.dispatch(action);
        self.obey(command);
        self.compare.follow_marks(&self.library);
    }

    fn dispatch(&mut self, action: Action) -> Option<Command> {
        match action {
            Action::Quit | Action::Interrupt => return Some(self.quit()),
            Action::Suspend => {
                // Time spent suspended must not count as work.
                self.timings.stop();
                self.compare.pause();
                self.request = Some(Request::Suspend);
            }
            Action::Help => self.overlays.toggle_help(&self.scopes()),
            Action::Nothing => {}
            _ if !self.overlays.is_empty() => {
                return self.overlays.update(action, &self.jobs, &mut self.settings, &self.folder);
            }
            Action::Back if !self.scopes().contains(&Scope::Field) && self.stop_errands() => {}
            Action::NextTheme => {
                self.look.themes.advance();
                self.say(format!("Theme: {}", self.look.themes.current().name));
            }
            Action::Show(screen) => self.screen = screen,
            Action::Open => self.overlays.browse(&self.jobs, &self.folder),
            Action::Compare | Action::Race if self.library.pair().is_none() => self.complain(UNMARKED),
            Action::Compare => {
                self.compare.choose_again();
                self.screen = Screen::Compare;
            }
            Action::Race => return Some(self.timings.race(self.library.pair()?, &self.jobs, &self.settings)),
            _ => {
                return match self.screen {
                    Screen::Structure => self.inspector.update(action, &mut self.library),
                    Screen::Compare => self.compare.update(action, &self.jobs, &mut self.settings),
                    Screen::Timings => self.timings.update(action, &self.jobs, &mut self.settings),
                };
            }
        }
        None
    }

    /// Asks once if text would be lost: that in the editor, or a typed group in the list.
    fn quit(&self) -> Command {
        let unsaved = self.overlays.has_unsaved_text() || self.library.all().iter().any(|row| row.item.is_typed());
        if unsaved && !self.overlays.is_asking_to_quit() {
            Command::Ask(Question::QuitAndDropText)
        } else {
            Command::Quit
        }
    }

    /// Takes in what workers have finished, and starts whatever the screen now needs.
    pub fn refresh(&mut self) {
        self.finish_errands();
        self.compare.follow_marks(&self.library);
        let command = self.overlays.refresh(&self.jobs, self.read);
        self.obey(command);
        self.library.refresh(&self.jobs, self.screen == Screen::Structure);
        self.inspector.refresh(&self.jobs, &self.library, self.screen == Screen::Structure);
        let command = self.compare.refresh(&self.jobs, self.screen == Screen::Compare);
        self.obey(command);
    }

    /// Whether the screen changes by itself just now.
    pub fn is_animated(&self) -> bool {
        !self.errands.is_empty()
            || match self.screen {
                Screen::Structure => false,
                Screen::Compare => self.compare.is_animated(),
                Screen::Timings => self.timings.is_measuring(),
            }
    }

    pub fn draw(&mut self, buffer: &mut Buffer) {
        let mut canvas = Canvas::new(buffer, &self.look);
        self.draw_frame(&mut canvas);
        self.targets = canvas.finish();
    }
}
