//! Taking over the terminal, and giving it back on every way out.

use std::io::{self, Stdout, stdout};
use std::sync::atomic::{AtomicBool, Ordering};
use std::{panic, thread};

use crossterm::event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture};
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode};
use crossterm::{cursor, execute};
use ratatui::backend::CrosstermBackend;
use ratatui::buffer::Buffer;

/// Standard output is line-buffered in small pieces; a frame should leave in one write.
const FRAME_BUFFER_BYTES: usize = 1 << 18;

static TAKEN: AtomicBool = AtomicBool::new(false);

/// The terminal in raw mode on its alternate screen, until this is dropped.
pub(super) struct Terminal(ratatui::Terminal<CrosstermBackend<io::BufWriter<Stdout>>>);

impl Terminal {
    pub fn take() -> io::Result<Self> {
        restore_on_panic();
        let backend = CrosstermBackend::new(io::BufWriter::with_capacity(FRAME_BUFFER_BYTES, stdout()));
        let terminal = Self(ratatui::Terminal::new(backend)?);
        enter()?;
        Ok(terminal)
    }

    /// Sends the cells that differ from the last frame.
    pub fn draw(&mut self, paint: impl FnOnce(&mut Buffer)) -> io::Result<()> {
        self.0.draw(|frame| paint(frame.buffer_mut())).map(drop)
    }

    /// Takes the terminal again after another program has used it.
    pub fn retake(&mut self) -> io::Result<()> {
        leave();
        enter()?;
        self.clear()
    }

    /// Makes the next frame a whole one.
    pub fn clear(&mut self) -> io::Result<()> {
        self.0.clear()
    }

    /// Stops the process as Ctrl-Z would in a shell, and returns when it is continued.
    pub fn suspend(&mut self) -> io::Result<()> {
        leave();
        #[cfg(unix)]
        signal_hook::low_level::raise(signal_hook::consts::SIGTSTP)?;
        self.retake()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        leave();
    }
}

fn enter() -> io::Result<()> {
    enable_raw_mode()?;
    TAKEN.store(true, Ordering::SeqCst);
    execute!(stdout(), EnterAlternateScreen, EnableMouseCapture, cursor::Hide)?;
    // Old Windows consoles refuse this; pasted text then arrives as keys.
    let _ = execute!(stdout(), EnableBracketedPaste);
    Ok(())
}

/// Each step is tried whatever became of the others: the terminal may already be gone.
fn leave() {
    if TAKEN.swap(false, Ordering::SeqCst) {
        let _ = execute!(stdout(), DisableBracketedPaste);
        let _ = execute!(stdout(), DisableMouseCapture, LeaveAlternateScreen, cursor::Show);
        let _ = disable_raw_mode();
    }
}

/// A panic on the drawing thread is printed on the restored screen. A worker's becomes its job's error instead.
fn restore_on_panic() {
    let drawing_thread = thread::current().id();
    let print = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if thread::current().id() == drawing_thread {
            leave();
        }
        if !TAKEN.load(Ordering::SeqCst) {
            print(info);
        }
    }));
}

#[cfg(all(test, unix))]
mod tests {
    use std::env;
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    /// Runs itself again on a pseudo-terminal, and panics there.
    #[test]
    fn a_panic_is_printed_on_the_restored_screen() {
        const INSIDE: &str = "GROUPISO_TEST_ON_A_TERMINAL";
        if env::var_os(INSIDE).is_some() {
            // Forgotten, so that only the panic hook can restore the terminal.
            std::mem::forget(super::Terminal::take().unwrap());
            panic!("on purpose");
        }
        let mut command = CommandBuilder::new(env::current_exe().unwrap());
        command.args(["--nocapture", "a_panic_is_printed_on_the_restored_screen"]);
        command.env(INSIDE, "1");
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut child = pty.slave.spawn_command(command).unwrap();
        drop(pty.slave);
        let mut output = Vec::new();
        let _ = pty.master.try_clone_reader().unwrap().read_to_end(&mut output);
        child.wait().unwrap();

        let mut emulator = vt100::Parser::new(500, 200, 0);
        emulator.process(&output);
        assert!(String::from_utf8_lossy(&output).contains("\x1b[?1049h"));
        assert!(!emulator.screen().alternate_screen() && emulator.screen().contents().contains("on purpose"));
        assert!(format!("{:?}", pty.master.get_termios().unwrap().local_flags).contains("ICANON"));
    }
}
