//! The workbench. Events become actions, actions update the state, and the state is drawn.
//!
//! Imports run one way. A screen or an overlay is lent the state that it needs, and returns a [`command::Command`] for
//! whatever lies beyond it. Only [`app`] knows them all.
//!
//! Mathematics and file access run on workers (see [`jobs`]); the loop sleeps unless a run has progress to show.

mod action;
mod app;
mod command;
mod errand;
mod event;
mod explore;
mod field;
mod jobs;
mod keys;
mod library;
mod overlay;
mod paint;
mod place;
mod samples;
mod screen;
mod settings;
mod subject;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod topic;

use std::io::{IsTerminal, stdin, stdout};
use std::path::{MAIN_SEPARATOR, PathBuf};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use anyhow::{Context as _, Result, ensure};

use crate::format::ReadOptions;
use app::{App, Request};
use event::Event;
use jobs::Jobs;
use paint::{ColourDepth, Look};
use terminal::Terminal;
use theme::Themes;

/// The time between frames while progress is on show.
const TICK: Duration = Duration::from_millis(50);

/// How the workbench is to start.
pub(crate) struct Launch {
    /// Files and folders to open. With none, the samples are shown.
    pub paths: Vec<PathBuf>,
    /// A theme's name, or its file.
    pub theme: Option<String>,
    pub ascii: bool,
    pub read: ReadOptions,
}

pub(crate) fn run(launch: Launch) -> Result<()> {
    for path in &launch.paths {
        std::fs::metadata(path).with_context(|| format!("{} is not a subcommand, file or folder", path.display()))?;
    }
    let mut themes = Themes::built_in();
    let mut theme_faults = theme::user_folder().map(|folder| themes.add_folder(&folder)).unwrap_or_default();
    if let Some(name) = &launch.theme {
        let own_fault = |fault: &anyhow::Error| fault.to_string().ends_with(&format!("{MAIN_SEPARATOR}{name}.toml"));
        if let Some(index) = theme_faults.iter().position(own_fault) {
            return Err(theme_faults.swap_remove(index));
        }
        themes.choose(name)?;
    }
    ensure!(
        stdin().is_terminal() && stdout().is_terminal(),
        "the workbench needs a terminal; in a script use a subcommand such as `groupiso iso A B` or `groupiso info A` \
         (`groupiso --help` lists them)"
    );
    // The canvas has already applied NO_COLOR.
    crossterm::style::force_color_output(true);
    let look = Look { themes, depth: ColourDepth::detect(launch.theme.is_some()), ascii: launch.ascii };

    let (sender, events) = channel();
    let mut app = App::new(look, Jobs::new(sender.clone()), launch.read, PathBuf::new(), launch.paths);
    if let Some(fault) = theme_faults.first() {
        app.complain(format!("{fault:#}"));
    }
    event::forward_signals(sender.clone())?;
    let mut terminal = Terminal::take()?;
    event::forward_input(sender);
    serve(&mut app, &mut terminal, &events)
}

fn serve(app: &mut App, terminal: &mut Terminal, events: &Receiver<Event>) -> Result<()> {
    loop {
        app.refresh();
        terminal.draw(|buffer| app.draw(buffer))?;
        let first = if app.is_animated() { events.recv_timeout(TICK).ok() } else { Some(events.recv()?) };
        // Whatever has piled up is handled before the next frame.
        for event in first.into_iter().chain(events.try_iter()) {
            match event {
                // Two resizes that cancel out have still cut the screen's contents.
                Event::Input(crossterm::event::Event::Resize(..)) => terminal.clear()?,
                Event::Input(input) => app.handle(input),
                Event::Worked => {}
                #[cfg(unix)]
                Event::Continued => terminal.retake()?,
                Event::Terminate => return Ok(()),
            }
            match app.request.take() {
                Some(Request::Quit) => return Ok(()),
                Some(Request::Suspend) => terminal.suspend()?,
                None => {}
            }
        }
    }
}
