//! The file browser: a path being typed, over the folder it leads to.

use std::path::{MAIN_SEPARATOR, Path, PathBuf, is_separator};

use super::reply::Reply;
use crate::format::files::{self, Child, Kind};
use crate::tui::action::Action;
use crate::tui::command::Command;
use crate::tui::field::Field;
use crate::tui::jobs::{Jobs, Task};
use crate::tui::paint::{Canvas, Cursor, Cut, Line, line, muted, plain};
use crate::tui::theme::Role;

pub(in crate::tui) struct Browser {
    /// What the path is relative to.
    base: PathBuf,
    path: Field,
    folder: PathBuf,
    children: Task<Vec<Child>>,
    cursor: Cursor,
    /// Tab or Enter, if it was pressed before the folder had been read.
    deferred: Option<Action>,
}

impl Browser {
    pub fn new(jobs: &Jobs, base: &Path) -> Self {
        let folder = files::resolve(base, "");
        let children = list(jobs, folder.clone());
        Self {
            base: base.to_owned(),
            path: Field::default(),
            children,
            folder,
            cursor: Cursor::default(),
            deferred: None,
        }
    }

    /// What has been typed, as the folder part and the start of a name.
    fn typed(&self) -> (&str, &str) {
        let text = self.path.text();
        text.split_at(text.rfind(is_separator).map_or(0, |index| index + 1))
    }

    fn matches(&self) -> Vec<&Child> {
        let start = self.typed().1;
        let wanted = |child: &&Child| {
            let shown = !child.name.starts_with('.') || !start.is_empty() || child.name == "..";
            shown && child.name.get(..start.len()).is_some_and(|head| head.eq_ignore_ascii_case(start))
        };
        let mut matches: Vec<&Child> = self.children.value().into_iter().flatten().filter(wanted).collect();
        matches.sort_by_key(|child| child.name != start);
        matches
    }

    fn follow_path(&mut self, jobs: &Jobs) {
        let folder = files::resolve(&self.base, self.typed().0);
        if folder != self.folder {
            self.children = list(jobs, folder.clone());
            self.folder = folder;
        }
        self.cursor = Cursor::default();
    }

    fn complete_to(&mut self, jobs: &Jobs, name: &str) {
        self.path = Field::new(&format!("{}{name}", self.typed().0));
        self.follow_path(jobs);
    }

    /// Completes as far as all matches agree, and if that adds nothing, to the chosen one.
    fn complete(&mut self, jobs: &Jobs) {
        let matches = self.matches();
        let Some(chosen) = matches.get(self.cursor.index).map(|child| spelled(child)) else { return };
        let agreed = |length: &usize| matches.iter().all(|child| child.name.starts_with(&chosen[..*length]));
        let common = chosen.char_indices().map(|(index, _)| index).take_while(agreed).last().unwrap_or(0);
        let length = if matches.len() > 1 && common > self.typed().1.len() { common } else { chosen.len() };
        self.complete_to(jobs, &chosen[..length]);
    }

    fn accept(&mut self, jobs: &Jobs) -> Reply {
        match self.matches().get(self.cursor.index).map(|&child| child.clone()) {
            Some(child) if child.kind == Kind::Folder => {
                self.complete_to(jobs, &spelled(&child));
                Reply::Stay
            }
            Some(child) => open(child.path),
            None if self.typed().1.is_empty() => Reply::Stay,
            None => open(files::resolve(&self.base, self.path.text())),
        }
    }

    pub fn paste(&mut self, text: &str, jobs: &Jobs) {
        // Terminals quote the path of a file that is dropped on them.
        self.path.paste(text.trim().trim_matches(['\'', '"']));
        self.follow_path(jobs);
    }

    pub(super) fn update(&mut self, action: Action, jobs: &Jobs) -> Reply {
        self.deferred = None;
        match action {
            Action::Back => return Reply::Close,
            Action::Accept | Action::Next if self.children.is_running() => self.deferred = Some(action),
            Action::Accept => return self.accept(jobs),
            Action::Choose(index) if index == self.cursor.index => return self.accept(jobs),
            Action::Choose(index) => self.cursor.index = index,
            Action::OpenFolder => return open(self.folder.clone()),
            Action::Next => self.complete(jobs),
            Action::Move(motion) => self.cursor.shift(motion, self.matches().len()),
            Action::Type(key) if self.path.press(key) => self.follow_path(jobs),
            _ => {}
        }
        Reply::Stay
    }

    pub(super) fn refresh(&mut self, jobs: &Jobs) -> Reply {
        self.deferred.map_or(Reply::Stay, |action| self.update(action, jobs))
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let inside = canvas.popup("Open", 76, 20);
        let (top, body) = inside.cut_top(2);
        self.path.draw(canvas, top, &line(Role::Accent, "Path "), "type a name or a path, or choose below");
        let matches = self.matches();
        match self.children.result() {
            None => canvas.notice(body, &[muted("Reading the folder…")]),
            Some(Err(fault)) => canvas.notice(body, &[line(Role::Bad, fault)]),
            Some(Ok(_)) if matches.is_empty() => canvas.notice(body, &[muted("Nothing here has such a name.")]),
            Some(Ok(_)) => canvas.list(body, &self.cursor, matches.len(), true, |i| row(matches[i], body.width.into())),
        }
    }
}

fn open(path: PathBuf) -> Reply {
    Reply::CloseAnd(Command::Open(vec![path]))
}

fn list(jobs: &Jobs, folder: PathBuf) -> Task<Vec<Child>> {
    jobs.start(move |ctx| {
        let mut children = files::children(&folder, ctx)?;
        children.push(Child { name: "..".into(), path: folder.join(".."), kind: Kind::Folder });
        Ok(children)
    })
}

fn spelled(child: &Child) -> String {
    if child.kind == Kind::Folder { format!("{}{MAIN_SEPARATOR}", child.name) } else { child.name.clone() }
}

fn row(child: &Child, width: usize) -> Line {
    let Kind::File { bytes } = child.kind else { return line(Role::Accent, spelled(child)) };
    let size = match bytes {
        ..1_000 => format!("{bytes} B "),
        1_000..1_000_000 => format!("{} kB", bytes / 1_000),
        _ => format!("{} MB", bytes / 1_000_000),
    };
    plain("").column(Role::Text, &child.name, width.saturating_sub(9)).figure(Role::Muted, size, 9)
}
