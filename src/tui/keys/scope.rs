//! The parts that the key table is made of.

use crate::tui::action::Action;

/// A situation in which some keys apply. Several hold at once, and the first to bind a key wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Scope {
    Groups,
    Structure,
    Panel,
    Table,
    Details,
    Picker,
    Running,
    Answer,
    Mapping,
    Elements,
    Lattices,
    Tables,
    Probe,
    Word,
    Timings,
    Races,
    Scaling,
    Browser,
    Editor,
    Question,
    /// A one-line text field.
    Field,
    Reading,
    Moving,
    Screens,
    Always,
}

impl Scope {
    /// Whether keys that are not bound are text.
    pub(super) fn takes_text(self) -> bool {
        matches!(self, Self::Field | Self::Browser | Self::Editor)
    }
}

pub(in crate::tui) struct Section {
    pub scope: Scope,
    pub title: &'static str,
    pub bindings: &'static [Binding],
}

pub(in crate::tui) struct Binding {
    /// Names of keys, with spaces between them. Hints show the first.
    pub keys: &'static str,
    pub action: Action,
    /// Empty if the key is only in the help. Neighbours with the same hint share it, as in `a/b mark`.
    pub(super) hint: &'static str,
    pub help: &'static str,
}
