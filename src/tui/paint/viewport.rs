//! Positions in content that is larger than its window.
//!
//! Only drawing knows how large the window is, so it leaves that here for the next motion to use.

use std::cell::Cell;
use std::ops::Range;

use crate::tui::place::Motion;

/// A chosen row of a list, which is kept in view.
#[derive(Clone, Debug, Default)]
pub(in crate::tui) struct Cursor {
    pub index: usize,
    top: Cell<usize>,
    page: Cell<usize>,
}

impl Cursor {
    pub fn shift(&mut self, motion: Motion, length: usize) {
        self.index = motion.apply(self.index, length.saturating_sub(1), self.page.get());
    }

    /// The rows to draw in a window of `height`, scrolled as little as possible.
    pub fn window(&self, length: usize, height: usize) -> Range<usize> {
        let top = self.top.get().max((self.index + 1).saturating_sub(height)).min(self.index);
        self.top.set(top.min(length.saturating_sub(height)));
        self.page.set(height);
        self.visible(length)
    }

    /// The rows that were last drawn.
    pub fn visible(&self, length: usize) -> Range<usize> {
        self.top.get().min(length)..(self.top.get() + self.page.get()).min(length)
    }
}

/// The first visible row of a text.
#[derive(Clone, Debug, Default)]
pub(in crate::tui) struct Scroll {
    /// Set once the user has scrolled.
    top: Option<usize>,
    initial_top: Cell<usize>,
    last_top: Cell<usize>,
    page: Cell<usize>,
}

impl Scroll {
    pub fn shift(&mut self, motion: Motion) {
        self.top = Some(motion.apply(self.top(), self.last_top.get(), self.page.get()));
    }

    fn top(&self) -> usize {
        self.top.unwrap_or(self.initial_top.get()).min(self.last_top.get())
    }

    /// Until the user scrolls, keeps `row` and the next in a window of `height`.
    pub fn start_showing(&self, row: usize, height: usize) {
        self.initial_top.set((row + 2).saturating_sub(height).min(row));
    }

    pub fn window(&self, length: usize, height: usize) -> Range<usize> {
        self.last_top.set(length.saturating_sub(height));
        self.page.set(height);
        self.top()..(self.top() + height).min(length)
    }
}
