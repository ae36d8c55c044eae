//! Text to read and close: the help, and the answers to "what is this?".

use super::reply::Reply;
use crate::tui::action::Action;
use crate::tui::keys::{self, SECTIONS, Scope};
use crate::tui::paint::{Canvas, Line, Scroll, line, muted, plain};
use crate::tui::theme::Role;
use crate::tui::topic::Topic;

pub(in crate::tui) struct Note {
    title: &'static str,
    lines: Vec<Line>,
    scroll: Scroll,
}

impl Note {
    pub(super) fn about(topic: Topic) -> Self {
        let (title, text) = topic.text();
        let lines = text.split('\n').flat_map(|paragraph| [plain(""), plain(paragraph)]).chain([plain("")]).collect();
        Self { title, lines, scroll: Scroll::default() }
    }

    /// The key table, with the keys that apply just now first.
    pub(super) fn help(active: &[Scope]) -> Self {
        let others = SECTIONS.iter().filter(|section| !active.contains(&section.scope));
        let mut lines = vec![muted("Click on rows, tabs and hints; the wheel scrolls.")];
        for section in active.iter().map(|&scope| keys::section(scope)).chain(others) {
            lines.extend([Line::default(), line(Role::Title, section.title)]);
            for binding in section.bindings {
                lines.push(plain("  ").column(Role::Key, binding.keys, 20).hang().plain(binding.help));
            }
        }
        Self { title: "Keys", lines, scroll: Scroll::default() }
    }

    pub(super) fn update(&mut self, action: Action) -> Reply {
        match action {
            Action::Back => return Reply::Close,
            Action::Move(motion) => self.scroll.shift(motion),
            _ => {}
        }
        Reply::Stay
    }

    pub(super) fn draw(&self, canvas: &mut Canvas) {
        canvas.text_popup(self.title, 76, &self.lines, &self.scroll);
    }
}
