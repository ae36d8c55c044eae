//! Work that a user asked for and that changes the state when it is done: opening, saving, making and sorting groups.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context as _, Result};

use super::app::App;
use super::jobs::Task;
use super::library::{self, Item, Opened, Row};
use super::overlay::{self, Draft, Overlay, Question};
use super::paint::figures::{counted, grouped};
use super::paint::{Line, line};
use super::screen::{Screen, Side};
use super::theme::Role;
use crate::format::files::{self, Existing};
use crate::run::Context;

/// Quicker errands go unannounced, which would only flicker.
const ANNOUNCED_AFTER: Duration = Duration::from_millis(100);

pub(super) struct Errand {
    label: String,
    task: Task<Effect>,
}

#[derive(Clone)]
pub(super) enum Effect {
    Opened(Arc<Opened>),
    Added(Vec<Arc<Item>>),
    Disguised { original: Arc<Item>, copy: Arc<Item> },
    Classified(Arc<Vec<Row>>),
    Edit(Draft),
    Saved(PathBuf),
    WouldOverwrite(PathBuf, Contents),
}

/// Makes the text of a file, which may depend on the file's name.
pub(super) type Contents = Arc<dyn Fn(&Path, &Context) -> Result<String> + Send + Sync>;

impl Errand {
    pub fn progress(&self) -> Option<Line> {
        let progress = self.task.context().snapshot();
        let share = progress.total.map(|total| format!(" {} of {}", grouped(progress.done), grouped(total)));
        let text = format!("{}…{}", self.label, share.unwrap_or_default());
        (progress.elapsed >= ANNOUNCED_AFTER).then(|| line(Role::Accent, "• ").plain(text).muted("  (esc stops)"))
    }
}

impl App {
    pub fn run_errand(&mut self, label: impl ToString, work: impl FnOnce(&Context) -> Result<Effect> + Send + 'static) {
        self.errands.push(Errand { label: label.to_string(), task: self.jobs.start(work) });
    }

    /// Says whether there was anything to stop.
    pub fn stop_errands(&mut self) -> bool {
        let stopped = self.errands.drain(..).count() > 0;
        if stopped {
            self.say("Stopped.");
        }
        stopped
    }

    pub fn open(&mut self, paths: Vec<PathBuf>) {
        let options = self.read;
        self.run_errand("Reading", move |ctx| Ok(Effect::Opened(Arc::new(library::read(&paths, &options, ctx)?))));
    }

    pub fn save(&mut self, path: PathBuf, contents: Contents, existing: Existing) {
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

    pub fn finish_errands(&mut self) {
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
            Effect::Edit(draft) => overlay::edit(self, draft),
            Effect::Saved(path) => {
                self.say(format!("Saved {}", path.display()));
                overlay::saved(self, path);
            }
            Effect::WouldOverwrite(path, contents) => {
                self.overlays.push(Overlay::Question(Question::Overwrite(path, contents)));
            }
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
