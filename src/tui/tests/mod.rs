//! The whole workbench without a terminal: keys go in, and frames come out.

mod behaviour;
mod imports;
mod random;
mod screens;

use std::path::PathBuf;
use std::sync::mpsc::channel;
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode, KeyEvent};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use tempfile::TempDir;

use super::app::App;
use super::jobs::Jobs;
use super::keys;
use super::paint::{ColourDepth, Look};
use super::theme::Themes;

struct Bench {
    app: App,
    folder: TempDir,
    size: (u16, u16),
}

impl Bench {
    /// Opens these files, written to a fresh folder, or else the samples.
    fn new(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let paths: Vec<PathBuf> = files.iter().map(|(name, _)| folder.path().join(name)).collect();
        paths.iter().zip(files).for_each(|(path, (_, text))| std::fs::write(path, text).unwrap());
        let look = Look { themes: Themes::built_in(), depth: ColourDepth::True, ascii: false };
        let app = App::new(look, Jobs::new(channel().0), Default::default(), folder.path().to_owned(), paths);
        let mut bench = Self { app, folder, size: (80, 24) };
        bench.settle();
        bench
    }

    fn frame(&mut self) -> Buffer {
        let mut buffer = Buffer::empty(Rect::new(0, 0, self.size.0, self.size.1));
        self.app.draw(&mut buffer);
        buffer
    }

    fn screen(&mut self) -> String {
        let frame = self.frame();
        let row = |cells: &[ratatui::buffer::Cell]| cells.iter().map(|cell| cell.symbol()).collect::<String>();
        frame.content.chunks(self.size.0.into()).map(|cells| row(cells).trim_end().to_owned() + "\n").collect()
    }

    fn refresh_until(&mut self, mut done: impl FnMut(&mut Self) -> bool) -> &mut Self {
        let start = Instant::now();
        self.app.refresh();
        while !done(self) {
            assert!(start.elapsed() < Duration::from_secs(120), "still waiting on\n{}", self.screen());
            std::thread::sleep(Duration::from_millis(1));
            self.app.refresh();
        }
        self
    }

    /// Waits until no worker is left and none is wanted.
    fn settle(&mut self) -> &mut Self {
        self.refresh_until(|bench| {
            bench.app.jobs.is_idle() && {
                let started = bench.app.jobs.started();
                bench.app.refresh();
                bench.app.jobs.started() == started
            }
        });
        self.frame();
        self
    }

    /// Presses keys by their names in the key table, with spaces between them.
    fn press(&mut self, names: &str) -> &mut Self {
        for name in names.split_whitespace() {
            self.app.handle(Event::Key(keys::named(name)));
            self.settle();
        }
        self
    }

    fn write(&mut self, text: &str) -> &mut Self {
        text.chars().for_each(|symbol| self.app.handle(Event::Key(KeyEvent::from(KeyCode::Char(symbol)))));
        self.settle()
    }

    fn select(&mut self, title: &str) -> &mut Self {
        self.app.library.cursor.index =
            self.app.library.shown().iter().position(|row| row.item.title == title).unwrap();
        self.settle()
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(screen.contains(text), "no {text:?} on\n{screen}");
        self
    }
}
