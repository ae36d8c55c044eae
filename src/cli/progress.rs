//! A status line on standard error, for work that outlasts a glance.

use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::format::printable;
use crate::run::{Context, Pace, Snapshot};

/// Runs `work`, and shows what it reports to `ctx` if somebody is looking.
pub(super) fn watched<T>(ctx: &Context, work: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work();
    }
    ctx.set_pace(Pace::Full);
    let (running, ended) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let line = ProgressBar::new_spinner().with_style(style("{spinner} {elapsed} {wide_msg}"));
            while ended.recv_timeout(Duration::from_millis(200)) == Err(RecvTimeoutError::Timeout) {
                line.set_message(describe(&ctx.snapshot()));
                line.tick();
            }
            line.finish_and_clear();
        });
        let _running = running;
        work()
    })
}

/// Makes room for a result while the status line may be showing. It comes back below.
pub(super) fn clear_line() {
    if std::io::stderr().is_terminal() && std::io::stdout().is_terminal() {
        let clear = crossterm::terminal::Clear(crossterm::terminal::ClearType::CurrentLine);
        let _ = crossterm::execute!(std::io::stderr(), crossterm::cursor::MoveToColumn(0), clear);
    }
}

pub(super) fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner())
}

fn describe(progress: &Snapshot) -> String {
    let phase = progress.phases.last().map_or("reading", |phase| &phase.name);
    let count = match progress.total {
        Some(total) if total < 1e15 => format!(": {} of {total:.0}", progress.done),
        Some(total) => format!(": {} of {total:.2e}", progress.done),
        None if progress.done > 0 => format!(": {}", progress.done),
        None => String::new(),
    };
    printable(&format!("{phase}{count}  {}", progress.detail)).into_owned()
}
