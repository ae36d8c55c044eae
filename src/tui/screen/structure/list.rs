//! The list of groups, and what can be done to the selected one.

use ratatui::layout::Rect;

use crate::tui::action::Action;
use crate::tui::command::{Command, Effect};
use crate::tui::library::{self, Draft, Library};
use crate::tui::paint::figures::{compact, grouped};
use crate::tui::paint::{Canvas, Cut, Line, line, muted, plain};
use crate::tui::place::{Pane, Side};
use crate::tui::theme::Role;

pub(super) fn update(library: &mut Library, action: Action) -> Option<Command> {
    match action {
        Action::Move(motion) => library.shift(motion),
        Action::Choose(index) => library.cursor.index = index,
        Action::Search => library.start_filter(),
        Action::Back => library.clear_filter(),
        Action::New => return Some(Command::Edit(Draft::default())),
        Action::Classify if library.is_classified() => library.forget_classes(),
        Action::Classify => {
            let rows = library.all().clone();
            let sort = move |ctx: &_| Ok(Effect::Classified(library::classify(&rows, ctx)?.into()));
            return Some(Command::errand("Sorting into classes", sort));
        }
        Action::Mark(side) => library.mark(side, library.selected()?.clone()),
        Action::Remove => library.remove(&library.selected()?.clone()),
        _ => return work_on_selected(library, action),
    }
    None
}

fn work_on_selected(library: &Library, action: Action) -> Option<Command> {
    let item = library.selected()?.clone();
    Some(match action {
        Action::Edit => Command::errand("Reading", move |ctx| Ok(Effect::Edit(library::draft(&item, ctx)?))),
        Action::Reload => match item.file() {
            Some(file) => Command::Open(vec![file.to_path_buf()]),
            None => Command::Complain(format!("{} did not come from a file.", item.title)),
        },
        Action::Disguise => {
            let seed = library.all().len() as u64;
            Command::errand("Disguising", move |ctx| {
                Ok(Effect::Disguised { copy: library::disguise(&item, seed, ctx)?, original: item })
            })
        }
        _ => return None,
    })
}

pub(super) fn draw(canvas: &mut Canvas, area: Rect, library: &Library, focused: bool) {
    canvas.on_click(area, Action::Focus(Pane::List));
    let title = if library.is_classified() { "Groups by class" } else { Pane::List.title() };
    let mut inside = canvas.panel(area, title, focused);
    if library.is_filtering() {
        library.query.draw(canvas, inside, &line(Role::Key, "/"), "name, or =order");
        inside = inside.cut_top(1).1;
    } else if !library.query.text().is_empty() {
        canvas.line(inside, &line(Role::Key, "/").plain(library.query.text()));
        inside = inside.cut_top(1).1;
    }
    let count = library.shown().len();
    if count == 0 {
        return canvas.notice(inside, &[muted(if library.all().is_empty() { "Empty" } else { "No match" })]);
    }
    canvas.list(inside, &library.cursor, count, focused, |index| row(library, index, inside.width.into()));
    canvas.footnote(area, muted(format!("{}/{}", grouped(library.cursor.index + 1), grouped(count))));
}

fn row(library: &Library, index: usize, width: usize) -> Line {
    let item = &library.shown()[index].item;
    let marks = Side::BOTH.into_iter().filter(|&side| library.marked(side) == Some(item));
    let letters =
        marks.fold((plain(""), 0), |(letters, count), side| (letters.and(side.role(), side.letter()), count + 1));
    let mut start = letters.0.plain(" ".repeat(2 - letters.1));
    let (role, order) = match item.order.result() {
        None => (Role::Muted, String::new()),
        Some(Ok(order)) => (Role::Muted, compact(order, 6)),
        Some(Err(_)) => (Role::Bad, "✗".to_owned()),
    };
    let mut room = width.saturating_sub(3 + order.chars().count());
    if library.is_classified() {
        start = start.and(Role::Accent, class_bracket(library, index));
        room = room.saturating_sub(2);
    }
    start.column(Role::Text, tail(&item.title, room), room).plain(" ").and(role, order)
}

/// Joins the rows of one isomorphism class.
fn class_bracket(library: &Library, index: usize) -> &'static str {
    let class = |index: usize| library.shown().get(index).and_then(|row| row.class);
    match (class(index), class(index.wrapping_sub(1)) == class(index), class(index + 1) == class(index)) {
        (None, ..) => "? ",
        (_, false, false) => "· ",
        (_, false, true) => "┌ ",
        (_, true, true) => "│ ",
        (_, true, false) => "└ ",
    }
}

/// In a title such as `groups.g:1017` the line number matters most, so the file's name is what gets cut.
fn tail(title: &str, room: usize) -> String {
    match title.rsplit_once(':') {
        Some((file, number)) if title.chars().count() > room && number.len() + 2 < room => {
            format!("{}…:{number}", file.chars().take(room - number.len() - 2).collect::<String>())
        }
        _ => title.to_owned(),
    }
}
