//! The file browser: a path being typed, over the folder it leads to.

use std::path::{MAIN_SEPARATOR, PathBuf, is_separator};

use super::Fate;
use crate::format::files::{self, Child, Kind};
use crate::tui::action::Action;
use crate::tui::app::App;
use crate::tui::field::Field;
use crate::tui::jobs::Task;
use crate::tui::paint::{Canvas, Cursor, Cut, Line, line, muted, plain};
use crate::tui::theme::Role;

pub(in crate::tui) struct Browser {
    path: Field,
    folder: PathBuf,
    children: Task<Vec<Child>>,
    cursor: Cursor,
    /// Tab or Enter, if it was pressed before the folder had been read.
    deferred: Option<Action>,
}

impl Browser {
    pub fn new(app: &App) -> Self {
        let folder = files::resolve(&app.folder, "");
        let children = list(app, folder.clone());
        Self { path: Field::default(), children, folder, cursor: Cursor::default(), deferred: None }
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

    fn follow_path(&mut self, app: &App) {
        let folder = files::resolve(&app.folder, self.typed().0);
        if folder != self.folder {
            self.children = list(app, folder.clone());
            self.folder = folder;
        }
        self.cursor = Cursor::default();
    }

    fn complete_to(&mut self, app: &App, name: &str) {
        self.path = Field::new(&format!("{}{name}", self.typed().0));
        self.follow_path(app);
    }

    /// Completes as far as all matches agree, and if that adds nothing, to the chosen one.
    fn complete(&mut self, app: &App) {
        let matches = self.matches();
        let Some(chosen) = matches.get(self.cursor.index).map(|child| spelled(child)) else { return };
        let agreed = |length: &usize| matches.iter().all(|child| child.name.starts_with(&chosen[..*length]));
        let common = chosen.char_indices().map(|(index, _)| index).take_while(agreed).last().unwrap_or(0);
        let length = if matches.len() > 1 && common > self.typed().1.len() { common } else { chosen.len() };
        self.complete_to(app, &chosen[..length]);
    }

    fn accept(&mut self, app: &mut App) -> Fate {
        match self.matches().get(self.cursor.index).map(|&child| child.clone()) {
            Some(child) if child.kind == Kind::Folder => {
                self.complete_to(app, &spelled(&child));
                return Fate::Stay;
            }
            Some(child) => app.open(vec![child.path]),
            None if self.typed().1.is_empty() => return Fate::Stay,
            None => app.open(vec![files::resolve(&app.folder, self.path.text())]),
        }
        Fate::Close
    }

    pub fn paste(&mut self, app: &App, text: &str) {
        // Terminals quote the path of a file that is dropped on them.
        self.path.paste(text.trim().trim_matches(['\'', '"']));
        self.follow_path(app);
    }

    pub fn update(&mut self, app: &mut App, action: Action) -> Fate {
        self.deferred = None;
        match action {
            Action::Back => return Fate::Close,
            Action::Accept | Action::Next if self.children.is_running() => self.deferred = Some(action),
            Action::Accept => return self.accept(app),
            Action::Choose(index) if index == self.cursor.index => return self.accept(app),
            Action::Choose(index) => self.cursor.index = index,
            Action::OpenFolder => {
                app.open(vec![self.folder.clone()]);
                return Fate::Close;
            }
            Action::Next => self.complete(app),
            Action::Move(motion) => self.cursor.shift(motion, self.matches().len()),
            Action::Type(key) if self.path.press(key) => self.follow_path(app),
            _ => {}
        }
        Fate::Stay
    }

    pub fn refresh(&mut self, app: &mut App) -> Fate {
        self.deferred.map_or(Fate::Stay, |action| self.update(app, action))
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

fn list(app: &App, folder: PathBuf) -> Task<Vec<Child>> {
    app.jobs.start(move |ctx| {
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
