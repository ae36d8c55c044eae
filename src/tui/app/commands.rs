//! Carrying out what screens and overlays ask for, and what errands leave to be done.

use std::io::ErrorKind;
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context as _, Result};

use super::{App, Request};
use crate::format::files::{self, Existing};
use crate::run::Context;
use crate::tui::command::{Command, Contents, Effect, Question};
use crate::tui::errand::Errand;
use crate::tui::library::{self, Opened};
use crate::tui::paint::figures::counted;
use crate::tui::place::{Screen, Side};

impl App {
    pub(super) fn obey(&mut self, command: Option<Command>) {
        let Some(command) = command else { return };
        match command {
            Command::Say(text) => self.say(text),
            Command::Complain(text) => self.complain(text),
            Command::Show(screen) => self.screen = screen,
            Command::Explain(topic) => self.overlays.explain(topic),
            Command::Details(item, chosen) => self.overlays.show_details(&self.jobs, item, *chosen),
            Command::ShowCosets(item, role, part) => {
                self.library.select(&item);
                self.inspector.show_cosets(&item, &role, &part);
                self.screen = Screen::Structure;
            }
            Command::Edit(draft) => self.overlays.edit(draft),
            Command::Open(paths) => self.open(paths),
            Command::Errand(label, work) => self.run_errand(label, work),
            Command::AskSetting(setting) => self.overlays.ask_setting(&self.settings, setting),
            Command::AskPath { title, suggestion, contents } => self.overlays.ask_path(title, suggestion, contents),
            Command::Save(path, contents, existing) => self.save(path, contents, existing),
            Command::Ask(question) => self.overlays.ask(question),
            Command::CloseEditor => self.overlays.close(),
            Command::Measuring(Screen::Compare) => {
                if self.timings.stop() {
                    self.say("Measuring was stopped, since two runs at once would slow each other.");
                }
            }
            Command::Measuring(screen) => {
                self.compare.give_way();
                self.screen = screen;
            }
            Command::Quit => self.request = Some(Request::Quit),
        }
    }

    fn run_errand(&mut self, label: &'static str, work: impl FnOnce(&Context) -> Result<Effect> + Send + 'static) {
        self.errands.push(Errand { label, task: self.jobs.start(work) });
    }

    /// Says whether there was anything to stop.
    pub(super) fn stop_errands(&mut self) -> bool {
        let stopped = self.errands.drain(..).count() > 0;
        if stopped {
            self.say("Stopped.");
        }
        stopped
    }

    pub(super) fn open(&mut self, paths: Vec<PathBuf>) {
        let options = self.read;
        self.run_errand("Reading", move |ctx| Ok(Effect::Opened(Arc::new(library::read(&paths, &options, ctx)?))));
    }

    fn save(&mut self, path: PathBuf, contents: Contents, existing: Existing) {
        self.run_errand("Saving", move |ctx| {
            let text = contents(&path, ctx)?;
            ctx.checkpoint()?;
            match files::save(&path, &text, existing) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => Ok(Effect::WouldOverwrite(path, contents)),
                Err(error) => Err(error).with_context(|| format!("{} was not saved", path.display())),
                Ok(()) => Ok(Effect::Saved(path)),
            }
        });
    }

    pub(super) fn finish_errands(&mut self) {
        let finished: Vec<Errand> = self.errands.extract_if(.., |errand| !errand.task.is_running()).collect();
        for result in finished.iter().filter_map(|errand| errand.task.result()) {
            match result {
                Ok(effect) => self.apply(effect.clone()),
                Err(fault) => self.complain(fault),
            }
        }
    }

    fn apply(&mut self, effect: Effect) {
        match effect {
            Effect::Opened(opened) => self.take_in(&opened),
            Effect::Added(items) => {
                self.library.add(items);
                self.show_list();
            }
            Effect::Disguised { original, copy } => {
                self.say(format!("A is {} and B is its disguised copy: c compares them.", original.title));
                self.library.add(vec![Arc::clone(&copy)]);
                self.library.mark(Side::A, original);
                self.library.mark(Side::B, copy);
            }
            Effect::Classified(rows) => {
                let classes = rows.iter().filter_map(|row| row.class).max().unwrap_or(0);
                let unsorted = rows.iter().filter(|row| row.class.is_none()).count();
                let rest = if unsorted == 0 { String::new() } else { format!("; {unsorted} could not be placed") };
                self.say(format!(
                    "{} in {}{rest}.",
                    counted(rows.len(), "group"),
                    counted(classes, "isomorphism class")
                ));
                self.library.sort_into(&rows);
            }
            Effect::Edit(draft) => self.overlays.edit(draft),
            Effect::Saved(path) => {
                self.say(format!("Saved {}", path.display()));
                let command = self.overlays.saved(path);
                self.obey(command);
            }
            Effect::WouldOverwrite(path, contents) => self.overlays.ask(Question::Overwrite(path, contents)),
        }
    }

    fn take_in(&mut self, opened: &Opened) {
        if !opened.items.is_empty() {
            self.library.replace_files(&opened.items);
            self.show_list();
        }
        match opened.faults.as_slice() {
            [] if opened.items.is_empty() => self.complain("There are no groups there."),
            [] if self.message.is_none() => self.say(format!("Read {}.", counted(opened.items.len(), "group"))),
            [] => {}
            [fault] => self.complain(fault),
            [fault, more @ ..] => self.complain(format!("{fault} (and {} unread)", counted(more.len(), "more file"))),
        }
    }

    fn show_list(&mut self) {
        self.screen = Screen::Structure;
        self.inspector.return_to_list();
    }
}
