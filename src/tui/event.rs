//! What wakes the workbench: the terminal, signals and workers, on one channel.

use std::sync::mpsc::Sender;
use std::{io, thread};

use crossterm::event::Event as Input;
use crossterm::event::MouseEventKind::{Drag, Moved, Up};

pub(super) enum Event {
    Input(Input),
    /// A worker has finished something.
    Worked,
    /// The process was stopped and has been continued.
    #[cfg(unix)]
    Continued,
    /// A signal asked the process to end, or the terminal has gone.
    Terminate,
}

pub(super) fn forward_input(events: Sender<Event>) {
    thread::spawn(move || {
        while let Ok(input) = crossterm::event::read() {
            // The pointer's every move is reported, and none deserves a frame.
            let is_idle = matches!(&input, Input::Mouse(mouse) if matches!(mouse.kind, Moved | Drag(_) | Up(_)));
            if !is_idle && events.send(Event::Input(input)).is_err() {
                return;
            }
        }
        let _ = events.send(Event::Terminate);
    });
}

#[cfg(unix)]
pub(super) fn forward_signals(events: Sender<Event>) -> io::Result<()> {
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    let mut signals = signal_hook::iterator::Signals::new([SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    thread::spawn(move || {
        let as_event = |signal| if signal == SIGCONT { Event::Continued } else { Event::Terminate };
        signals.forever().try_for_each(|signal| events.send(as_event(signal)))
    });
    Ok(())
}

#[cfg(not(unix))]
pub(super) fn forward_signals(_: Sender<Event>) -> io::Result<()> {
    Ok(())
}
