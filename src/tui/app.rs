//! The whole state, and the routing of input to the part that has the focus.

use std::path::PathBuf;

use crossterm::event::{Event, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Position;

use super::action::Action;
use super::chrome;
use super::errand::Errand;
use super::jobs::Jobs;
use super::keys::{self, Scope};
use super::library::Library;
use super::overlay::{self, Overlay};
use super::paint::{Canvas, Line, Look, Motion, Targets, line};
use super::screen::Screen;
use super::screen::compare::{self, Compare};
use super::screen::structure::{self, Inspector};
use super::screen::timings::{self, Timings};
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
    pub screen: Screen,
    pub inspector: Inspector,
    pub compare: Compare,
    pub timings: Timings,
    /// From back to front.
    pub overlays: Vec<Overlay>,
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
            screen: Screen::Structure,
            inspector: Inspector::default(),
            compare: Compare::default(),
            timings: Timings::default(),
            overlays: Vec::new(),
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
        let mut scopes = match (self.overlays.last(), self.screen) {
            (Some(overlay), _) => overlay.scopes(),
            (None, Screen::Structure) => structure::scopes(self),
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
            _ if !self.overlays.is_empty() => overlay::paste(self, text),
            Screen::Structure if self.library.is_filtering() => self.library.paste(text),
            Screen::Compare if self.scopes().contains(&Scope::Field) => self.compare.paste(text),
            _ => overlay::edit_pasted(self, text),
        }
    }

    pub fn update(&mut self, action: Action) {
        self.dispatch(action);
        compare::follow_marks(self);
    }

    fn dispatch(&mut self, action: Action) {
        match action {
            Action::Quit | Action::Interrupt => overlay::quit(self),
            Action::Suspend => {
                // Time spent suspended must not count as work.
                self.timings.stop();
                self.compare.pause();
                self.request = Some(Request::Suspend);
            }
            Action::Help => overlay::show_help(self),
            Action::Nothing => {}
            _ if !self.overlays.is_empty() => overlay::update(self, action),
            Action::Back if !self.scopes().contains(&Scope::Field) && self.stop_errands() => {}
            Action::NextTheme => {
                self.look.themes.advance();
                self.say(format!("Theme: {}", self.look.themes.current().name));
            }
            Action::Show(screen) => self.screen = screen,
            Action::Open => overlay::browse(self),
            Action::Compare => compare::enter(self),
            Action::Race => timings::race(self),
            _ => match self.screen {
                Screen::Structure => structure::update(self, action),
                Screen::Compare => compare::update(self, action),
                Screen::Timings => timings::update(self, action),
            },
        }
    }

    /// Takes in what workers have finished, and starts whatever the screen now needs.
    pub fn refresh(&mut self) {
        self.finish_errands();
        compare::follow_marks(self);
        overlay::refresh(self);
        structure::refresh(self);
        compare::refresh(self);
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
        chrome::draw(self, &mut canvas);
        self.targets = canvas.finish();
    }
}
