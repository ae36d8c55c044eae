//! Why input was refused, and where.

use std::fmt;

use super::text::printable;
use crate::group::Refusal;
use crate::run::Stop;

/// Why input was refused. Its text is safe to print.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadError {
    /// The file's name, or what stands for it.
    pub file: String,
    /// Counted from 1.
    pub line: Option<usize>,
    /// In characters, counted from 1.
    pub column: Option<usize>,
    /// What is wrong.
    pub cause: String,
    /// Set if the input may be sound, but reading was cancelled or ran out of time.
    pub stop: Option<Stop>,
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        [self.line, self.column].iter().flatten().try_for_each(|number| write!(f, ":{number}"))?;
        write!(f, ": {}", self.cause)
    }
}

impl std::error::Error for ReadError {}

pub(super) type Parsed<T> = Result<T, Fault>;

#[derive(Clone, Copy, Debug)]
enum Place {
    /// Bytes into the text being read.
    Offset(usize),
    /// Lines into the text being read, from 0.
    Line(usize),
    /// The line and the column in the file, from 1.
    InFile(usize, Option<usize>),
}

/// A reader's refusal, before it is tied to a file.
#[derive(Clone, Debug)]
pub(super) struct Fault {
    pub cause: String,
    place: Option<Place>,
    stop: Option<Stop>,
}

impl Fault {
    pub(super) fn new(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), place: None, stop: None }
    }

    /// Places the fault, unless it already has a more exact place.
    pub(super) fn at(self, offset: usize) -> Self {
        Self { place: self.place.or(Some(Place::Offset(offset))), ..self }
    }

    pub(super) fn on_line(self, line: usize) -> Self {
        Self { place: self.place.or(Some(Place::Line(line))), ..self }
    }

    /// Drops a place that belongs to some other text than the one being read.
    pub(super) fn unplaced(self) -> Self {
        Self { place: self.place.filter(|place| matches!(place, Place::InFile(..))), ..self }
    }

    pub(super) fn is_stop(&self) -> bool {
        self.stop.is_some()
    }

    pub(super) fn into_refusal(self) -> Refusal {
        self.stop.map_or(Refusal::Invalid(self.cause), Refusal::Stopped)
    }

    pub(super) fn in_file(self, file: &str) -> ReadError {
        let (file, cause) = (printable(file).into(), printable(&self.cause).into());
        ReadError { file, line: None, column: None, cause, stop: self.stop }
    }

    /// For a fault that is placed by its line, if at all.
    pub(super) fn in_lines_of(self, file: &str) -> ReadError {
        let line = if let Some(Place::Line(line)) = self.place { Some(line + 1) } else { None };
        ReadError { line, ..self.in_file(file) }
    }

    /// Ties the fault to its place in the file, given the text that it is in: that starts on `first_line`, after
    /// `indent` characters.
    pub(super) fn settled(self, text: &str, first_line: usize, indent: usize) -> Self {
        let place = match self.place {
            None => Place::InFile(first_line, None),
            Some(Place::Line(line)) => Place::InFile(first_line + line, None),
            Some(Place::Offset(offset)) => {
                let before = text.get(..offset).unwrap_or(text);
                let column =
                    before.rsplit_once('\n').map_or(indent + before.chars().count(), |(_, last)| last.chars().count());
                Place::InFile(first_line + line_of(before, offset), Some(column + 1))
            }
            Some(settled) => settled,
        };
        Self { place: Some(place), ..self }
    }

    /// For a fault in `text`, which starts on `first_line` of `file`.
    pub(super) fn in_text(self, file: &str, text: &str, first_line: usize) -> ReadError {
        let fault = self.settled(text, first_line, 0);
        let Some(Place::InFile(line, column)) = fault.place else { unreachable!("the fault was settled") };
        ReadError { line: Some(line), column, ..fault.in_file(file) }
    }
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Self {
        let interrupted = !matches!(stop, Stop::TooLarge(_));
        Self { cause: stop.to_string(), place: None, stop: interrupted.then_some(stop) }
    }
}

impl From<Refusal> for Fault {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Invalid(cause) => Self::new(cause),
            Refusal::Stopped(stop) => stop.into(),
        }
    }
}

impl From<String> for Fault {
    fn from(cause: String) -> Self {
        Self::new(cause)
    }
}

impl From<std::io::Error> for Fault {
    fn from(error: std::io::Error) -> Self {
        Self::new(error.to_string())
    }
}

/// The line, from 0, that holds `offset`.
pub(super) fn line_of(text: &str, offset: usize) -> usize {
    text.as_bytes()[..offset.min(text.len())].iter().filter(|&&byte| byte == b'\n').count()
}

/// Returns a [`Fault`] with a formatted cause.
macro_rules! refuse {
    ($($cause:tt)*) => { return Err($crate::format::error::Fault::new(format!($($cause)*))) };
}
pub(super) use refuse;
