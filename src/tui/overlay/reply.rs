//! What an overlay answers to an action.

use crate::tui::command::Command;

/// Whether it stays open, and what it asks for.
pub(super) enum Reply {
    Stay,
    StayAnd(Command),
    Close,
    CloseAnd(Command),
}
