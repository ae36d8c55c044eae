//! The help: the key table, with the keys that apply just now first.

use super::Note;
use crate::tui::keys::{self, SECTIONS, Scope};
use crate::tui::paint::{Line, line, muted, plain};
use crate::tui::theme::Role;

pub(in crate::tui) fn help(active: &[Scope]) -> Note {
    let others = SECTIONS.iter().filter(|section| !active.contains(&section.scope));
    let mut lines = vec![muted("Click on rows, tabs and hints; the wheel scrolls.")];
    for section in active.iter().map(|&scope| keys::section(scope)).chain(others) {
        lines.extend([Line::default(), line(Role::Title, section.title)]);
        for binding in section.bindings {
            lines.push(plain("  ").column(Role::Key, binding.keys, 20).hang().plain(binding.help));
        }
    }
    Note::new("Keys", lines)
}
