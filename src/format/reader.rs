//! The readers of text that is not a list of statements.

use super::error::Parsed;
use super::session::Session;
use super::syntax::shape;
use super::table::{delimited, explorer, mace4, markup, nested};
use super::text::{content, offset_in};
use super::{automorphisms, cycles, json, meataxe, symmetry};
use crate::group::Group;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reader {
    Delimited,
    List,
    Latex,
    Cycles,
    Json,
    GroupExplorer,
    Mace4,
    MeatAxe,
    Automorphisms,
    Symmetry,
}

impl Reader {
    pub(super) fn read(self, text: &str, session: &Session) -> Parsed<Group> {
        match self {
            Self::Delimited => delimited::read(text, session),
            Self::List => nested::read(text, list_start(text).unwrap_or(0), session),
            Self::Latex => markup::read_latex(text, session),
            Self::Cycles => cycles::read(text, session),
            Self::Json => json::read(text, session),
            Self::GroupExplorer => explorer::read(text, session),
            Self::Mace4 => mace4::read(text, session),
            Self::MeatAxe => meataxe::read(text, session),
            Self::Automorphisms => automorphisms::read(text, session),
            Self::Symmetry => symmetry::read(text, session),
        }
    }

    /// The text of each group.
    pub(super) fn parts(self, text: &str) -> Vec<&str> {
        match self {
            Self::Latex => markup::environments(text),
            Self::Json => json::objects(content(text)),
            Self::GroupExplorer => vec![content(text)],
            Self::Mace4 => mace4::models(text),
            Self::Automorphisms => automorphisms::runs(text),
            Self::Symmetry => symmetry::blocks(text),
            _ => vec![text],
        }
    }

    /// The name that a part gives its own group.
    pub(super) fn title(self, part: &str) -> Option<String> {
        match self {
            Self::Json => json::name(part),
            Self::GroupExplorer => explorer::name(part).map(String::from),
            _ => None,
        }
    }
}

/// Where the rows start, in a text that is one list of rows, perhaps assigned to a name.
pub(super) fn list_start(text: &str) -> Option<usize> {
    let rest = shape::target(content(text)).1.rest();
    Some(offset_in(text, rest) + nested::list_start(rest)?)
}
