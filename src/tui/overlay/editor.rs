//! The editor, which reads the text as it is typed and points at the first fault.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use crossterm::event::KeyCode;
use ratatui::layout::Rect;
use tui_textarea::{CursorMove, TextArea};

use super::reply::Reply;
use super::templates::TEMPLATES;
use crate::format::{self, Entry, ReadError, ReadOptions};
use crate::run::Context;
use crate::tui::action::Action;
use crate::tui::command::{Command, Effect, Question};
use crate::tui::field::{cells, excerpt, first_shown};
use crate::tui::jobs::{Derived, Jobs};
use crate::tui::library::{Content, Draft, Item};
use crate::tui::paint::figures::{counted, grouped};
use crate::tui::paint::{Canvas, Cursor, Cut, Line, line, muted, plain};
use crate::tui::place::Motion;
use crate::tui::theme::Role;

/// What typed text is called in messages and titles.
const NAME: &str = "typed";
const PATIENCE: Duration = Duration::from_secs(10);
const UNDO_STEPS: usize = 2000;

pub(in crate::tui) struct Editor {
    area: TextArea<'static>,
    path: Option<PathBuf>,
    /// The text that may be dropped without asking.
    kept: Vec<String>,
    being_saved: Option<Vec<String>>,
    next_template: usize,
    rows: Cursor,
    /// Counts the changes to the text.
    revision: u64,
    reading: Derived<u64, Result<Line, ReadError>>,
    /// Whether the text is to be added to the list as soon as it has been read.
    wanted: bool,
}

impl Editor {
    pub fn new(draft: Draft) -> Self {
        let mut area = TextArea::from(draft.text.lines());
        area.set_max_histories(UNDO_STEPS);
        area.set_hard_tab_indent(true);
        (0..draft.line).for_each(|_| area.move_cursor(CursorMove::Down));
        let (being_saved, next_template, rows, revision, reading, wanted) = Default::default();
        Self {
            kept: area.lines().to_vec(),
            area,
            path: draft.path,
            being_saved,
            next_template,
            rows,
            revision,
            reading,
            wanted,
        }
    }

    pub fn is_unsaved(&self) -> bool {
        self.area.lines() != self.kept && !self.area.is_empty()
    }

    fn text(&self) -> String {
        self.area.lines().join("\n") + "\n"
    }

    /// The line and column of the fault, from 0.
    fn fault_place(&self) -> Option<(usize, Option<usize>)> {
        let fault = self.reading.value()?.as_ref().err().filter(|_| !self.area.is_empty())?;
        let row = fault.line?.clamp(1, self.area.lines().len()) - 1;
        Some((row, fault.column.map(|column| column.saturating_sub(1).min(self.area.lines()[row].chars().count()))))
    }

    pub fn paste(&mut self, text: &str) -> Option<Command> {
        if text.len() > Draft::MAX_BYTES {
            return Some(Command::complain(
                "That is over 4 MiB, too much to edit here. Save it as a file and open that.",
            ));
        }
        self.revision += u64::from(self.area.insert_str(text.replace("\r\n", "\n").replace('\r', "\n")));
        None
    }

    fn jump(&mut self, row: usize, column: usize) {
        self.area.cancel_selection();
        let clamped = |place| u16::try_from(place).unwrap_or(u16::MAX);
        self.area.move_cursor(CursorMove::Jump(clamped(row), clamped(column)));
    }

    fn shift(&mut self, motion: Motion) {
        self.rows.shift(motion, self.area.lines().len());
        self.jump(self.rows.index, self.area.cursor().1);
    }

    pub(super) fn update(&mut self, action: Action) -> Reply {
        self.wanted = action == Action::Use;
        let mut changed = false;
        match action {
            Action::Back if self.is_unsaved() => return Reply::StayAnd(Command::Ask(Question::DropText)),
            Action::Back => return Reply::Close,
            Action::Type(key) if key.code == KeyCode::PageUp => self.shift(Motion::PageUp),
            Action::Type(key) if key.code == KeyCode::PageDown => self.shift(Motion::PageDown),
            Action::Type(key) => changed = self.area.input(key),
            Action::Undo => changed = self.area.undo(),
            Action::Redo => changed = self.area.redo(),
            Action::Template => return self.insert_template(),
            Action::Move(motion) => self.shift(motion),
            Action::Cell(row, column) => self.jump(row, column),
            Action::Next => {
                self.fault_place().into_iter().for_each(|(row, column)| self.jump(row, column.unwrap_or(0)))
            }
            Action::Save => {
                let (text, path) = (self.text(), self.path.clone().unwrap_or_else(|| "group.txt".into()));
                self.being_saved = Some(self.area.lines().to_vec());
                return Reply::StayAnd(Command::AskPath {
                    title: "Save the text",
                    suggestion: path.to_string_lossy().into(),
                    contents: Arc::new(move |_, _| Ok(text.clone())),
                });
            }
            _ => {}
        }
        self.revision += u64::from(changed);
        self.rows.index = self.area.cursor().0;
        Reply::Stay
    }

    /// A template replaces an empty text or an untouched template, and is otherwise put in at the cursor.
    fn insert_template(&mut self) -> Reply {
        let (name, template) = TEMPLATES[self.next_template];
        self.next_template = (self.next_template + 1) % TEMPLATES.len();
        let untouched = self.area.is_empty() || TEMPLATES.iter().any(|(_, known)| known.lines().eq(self.area.lines()));
        if untouched {
            self.area.select_all();
        }
        self.area.insert_str(template);
        if untouched && self.path.is_none() {
            self.kept = self.area.lines().to_vec();
        }
        self.revision += 1;
        Reply::StayAnd(Command::Say(format!("Template: {name}. ctrl-t gives the next.")))
    }

    /// Sound text is opened from its new file. Faulty text stays here to be mended.
    pub(super) fn saved(&mut self, path: PathBuf) -> Reply {
        let Some(saved) = self.being_saved.take() else { return Reply::Stay };
        (self.kept, self.path) = (saved, Some(path.clone()));
        if self.is_unsaved() || matches!(self.reading.fresh(), Some(Ok(Err(_)))) {
            return Reply::Stay;
        }
        Reply::CloseAnd(Command::Open(vec![path]))
    }

    pub(super) fn refresh(&mut self, jobs: &Jobs, options: ReadOptions) -> Reply {
        self.rows.index = self.area.cursor().0;
        self.reading.poll();
        if !self.reading.is_for(&self.revision) {
            let text = self.text();
            self.reading.follow(jobs, self.revision, move |_, ctx| Ok(check(&text, &options, &ctx.within(PATIENCE))));
        }
        match self.reading.fresh().filter(|_| self.wanted) {
            None => Reply::Stay,
            Some(Ok(Ok(_))) => Reply::CloseAnd(add(self.text(), options)),
            Some(_) => {
                self.wanted = false;
                Reply::StayAnd(Command::complain("This is not a group yet."))
            }
        }
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        canvas.recede();
        let area = canvas.area().cut_top(1).1.cut_bottom(1).0;
        canvas.clear(area);
        let (frame, below) = area.cut_bottom(5);
        let name = self.path.as_ref().map_or("new group".into(), |path| path.to_string_lossy());
        let title = line(Role::Title, "Editor").plain(format!(" · {name}"));
        let inside =
            canvas.frame(frame, title.and(Role::Warning, if self.is_unsaved() { " · unsaved" } else { "" }), true);
        self.draw_text(canvas, inside);
        let (row, column) = self.area.cursor();
        canvas.footnote(frame, muted(format!("line {}, column {}", row + 1, column + 1)));
        let inside = canvas.panel(below, "Read as", false);
        canvas.paragraph(inside, &[self.verdict()]);
    }

    fn verdict(&self) -> Line {
        match self.reading.latest().map(|latest| latest.1) {
            _ if self.area.is_empty() => {
                muted("Type or paste permutations, a table, a presentation, matrices or a name. ")
                    .and(Role::Key, "ctrl-t")
                    .muted(" goes through an example of each.")
            }
            None => muted("Reading…"),
            Some(Ok(Ok(summary))) => summary.clone(),
            Some(Ok(Err(fault))) => {
                let place = [("line", fault.line), ("column", fault.column)];
                let place: Vec<String> =
                    place.iter().filter_map(|(what, number)| Some(format!("{what} {}", (*number)?))).collect();
                let colon = if place.is_empty() { "" } else { ": " };
                line(Role::Bad, "✗ ").hang().and(Role::Bad, place.join(", ")).plain(colon).plain(&fault.cause)
            }
            Some(Err(fault)) => line(Role::Bad, "✗ ").hang().plain(fault),
        }
    }

    /// Drawn here and not by the text area, so that control codes are spelled out and the fault can be marked.
    fn draw_text(&self, canvas: &mut Canvas, inside: Rect) {
        let (lines, (cursor_row, cursor_column)) = (self.area.lines(), self.area.cursor());
        let digits = lines.len().to_string().len();
        let (gutter, page) = inside.cut_left(digits as u16 + 3);
        let start = first_shown(canvas, &lines[cursor_row], cursor_column, page.width);
        let window = self.rows.window(lines.len(), inside.height.into());
        for (offset, index) in window.clone().enumerate() {
            let (row, text) = (page.row(offset), &lines[index]);
            let fault = self.fault_place().filter(|place| place.0 == index);
            let number = plain("").figure(Role::Muted, index + 1, digits);
            canvas.line(gutter.row(offset), &if fault.is_some() { number.and(Role::Bad, " ✗") } else { number });
            canvas.line(row, &excerpt(text, start..start + usize::from(row.width) + 1));
            for (x, cell) in row.columns().enumerate() {
                canvas.on_click(cell, Action::Cell(index, start + x));
            }
            if let Some((from, to)) = self.area.selection_range().filter(|(from, to)| (from.0..=to.0).contains(&index))
            {
                let columns = if from.0 == index { from.1 } else { 0 }..if to.0 == index { to.1 } else { text.len() };
                canvas.highlight(cells(canvas, row, text, start, columns));
            }
            if let Some((_, Some(column))) = fault {
                canvas.alarm_at(cells(canvas, row, text, start, column..column + 1));
            }
            if index == cursor_row {
                canvas.caret(cells(canvas, row, text, start, cursor_column..cursor_column + 1));
            }
        }
        canvas.scrollbar(inside, window, lines.len());
    }
}

/// What the text holds, or its first fault. Running out of time is no fault of the text.
fn check(text: &str, options: &ReadOptions, ctx: &Context) -> Result<Line, ReadError> {
    match summarise(text, options, ctx) {
        Ok(summary) => Ok(line(Role::Good, "✓ ").hang().plain(summary)),
        Err(fault) if fault.stop.is_some() => Ok(line(Role::Warning, "? ").plain("This takes too long to check here.")),
        Err(fault) => Err(fault),
    }
}

fn summarise(text: &str, options: &ReadOptions, ctx: &Context) -> Result<String, ReadError> {
    let document = format::read_text(NAME, text, options)?;
    if let [entry] = document.entries() {
        let reading = entry.read(ctx)?;
        return Ok(format!("a group of order {}. {}", grouped(reading.group.order()), reading.notes.join(" ")));
    }
    let order = |entry: &Entry| entry.load(ctx).map(|group| grouped(group.order()));
    let orders: Vec<String> = document.entries().iter().map(order).collect::<Result<_, _>>()?;
    Ok(format!("{}, of orders {}", counted(orders.len(), "group"), orders[..orders.len().min(100)].join(", ")))
}

fn add(text: String, options: ReadOptions) -> Command {
    Command::errand("Reading", move |_| {
        let item = |entry: Entry| {
            let text = entry.text();
            let title: String = entry.title().or(text.lines().next()).unwrap_or(NAME).chars().take(40).collect();
            Item::new(title, "Typed here, and not saved.", Content::Entry(entry, None))
        };
        Ok(Effect::Added(format::read_text(NAME, &text, &options)?.into_entries().into_iter().map(item).collect()))
    })
}
