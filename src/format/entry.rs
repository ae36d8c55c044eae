//! One group of a file, before it is parsed.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::error::ReadError;
use super::options::ReadOptions;
use super::reader::Reader;
use super::session::Session;
use super::statements::{Found, Statement};
use super::text::printable;
use crate::group::Group;
use crate::run::Context;

/// One group of a file. Clones are cheap.
#[derive(Clone, Debug)]
pub struct Entry {
    pub(super) file: Arc<str>,
    pub(super) options: ReadOptions,
    pub(super) line: usize,
    pub(super) title: Option<Arc<str>>,
    /// What was passed over beside it.
    pub(super) note: Option<Arc<str>>,
    pub(super) body: Body,
}

#[derive(Clone, Debug)]
pub(super) enum Body {
    Part { text: Arc<String>, range: Range<usize>, reader: Reader },
    Statement(Arc<Statement>),
}

/// A group, and the choices that were made in reading it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The group.
    pub group: Group,
    /// Sentences to show the user, such as which order `DihedralGroup(8)` was given. They are safe to print.
    pub notes: Vec<String>,
}

impl Entry {
    pub(super) fn of_statement(found: Found, file: &Arc<str>, options: &ReadOptions) -> Self {
        let Found { statement, title } = found;
        let (file, line) = (Arc::clone(file), statement.line());
        Self { file, options: *options, line, title, note: None, body: Body::Statement(statement) }
    }

    /// `file:line`. This is the user's text: make it printable before showing it.
    pub fn source(&self) -> String {
        format!("{}:{}", self.file, self.line)
    }

    /// A leading comment, the variable that the group is assigned to, or the name that its file gives it.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// Text that reads as this group by itself, with any definitions that it needs.
    pub fn text(&self) -> Cow<'_, str> {
        match &self.body {
            Body::Part { text, range, .. } => text[range.clone()].into(),
            Body::Statement(statement) => statement.program(),
        }
    }

    /// Parses and checks the group. That costs as [`crate::table_group`], [`crate::permutation_group`],
    /// [`crate::matrix_group`] or [`crate::pc_group`] does, or a coset enumeration for a presentation.
    ///
    /// # Errors
    /// Says where the text is at fault and why, or that `ctx` stopped the reading.
    pub fn load(&self, ctx: &Context) -> Result<Group, ReadError> {
        self.read(ctx).map(|reading| reading.group)
    }

    /// As [`Self::load`], with the reader's notes.
    ///
    /// # Errors
    /// As [`Self::load`].
    pub fn read(&self, ctx: &Context) -> Result<Reading, ReadError> {
        let session = Session::new(self.options, ctx);
        self.note.iter().for_each(|note| session.note(note.to_string()));
        let group = match &self.body {
            Body::Part { text, range, reader } => {
                let text = &text[range.clone()];
                reader.read(text, &session).map_err(|fault| fault.in_text(&self.file, text, self.line))?
            }
            Body::Statement(statement) => statement.read(&self.file, &session)?,
        };
        Ok(Reading { group, notes: session.into_notes().iter().map(|note| printable(note).into()).collect() })
    }
}
