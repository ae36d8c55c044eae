//! Work that a user asked for and that changes the state when it is done: opening, saving, making and sorting groups.

use std::time::Duration;

use super::command::Effect;
use super::jobs::Task;
use super::paint::figures::grouped;
use super::paint::{Line, line};
use super::theme::Role;

/// Quicker errands go unannounced, which would only flicker.
const ANNOUNCED_AFTER: Duration = Duration::from_millis(100);

pub(super) struct Errand {
    pub label: &'static str,
    pub task: Task<Effect>,
}

impl Errand {
    pub fn progress(&self) -> Option<Line> {
        let progress = self.task.context().snapshot();
        let share = progress.total.map(|total| format!(" {} of {}", grouped(progress.done), grouped(total)));
        let text = format!("{}…{}", self.label, share.unwrap_or_default());
        (progress.elapsed >= ANNOUNCED_AFTER).then(|| line(Role::Accent, "• ").plain(text).muted("  (esc stops)"))
    }
}
