//! What the readers of one entry share.

use std::cell::RefCell;

use super::options::ReadOptions;
use crate::run::Context;

pub(super) struct Session<'a> {
    pub options: ReadOptions,
    pub ctx: &'a Context,
    notes: RefCell<Vec<String>>,
}

impl<'a> Session<'a> {
    pub(super) fn new(options: ReadOptions, ctx: &'a Context) -> Self {
        Self { options, ctx, notes: RefCell::default() }
    }

    /// Tells the user of a choice that the reader made.
    pub(super) fn note(&self, note: String) {
        let mut notes = self.notes.borrow_mut();
        if !notes.contains(&note) {
            notes.push(note);
        }
    }

    pub(super) fn into_notes(self) -> Vec<String> {
        self.notes.into_inner()
    }
}
