//! Pictures to take away: towers, lattices, ladders, tables and charts, as SVG or TikZ.
//!
//! Each kind of picture lays out a [`Drawing`] of lines, boxes and labels, which the two writers then spell. What a
//! picture shares with its twin on the terminal, such as the place of each node of a lattice, is here too.

mod arranged;
pub(crate) mod chart;
mod elide;
pub(crate) mod ladder;
pub(crate) mod lattice;
pub(crate) mod numbers;
mod placement;
mod scene;
mod subject;
mod svg;
pub(crate) mod table;
#[cfg(test)]
mod tests;
mod tex;
mod tikz;
pub(crate) mod tower;

use std::path::Path;

pub(crate) use arranged::ArrangedTable;
pub(crate) use elide::elide;
pub(crate) use scene::Drawing;
pub(crate) use subject::Subject;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Language {
    Svg,
    Tikz,
}

impl Language {
    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "svg" => Some(Self::Svg),
            "tex" | "tikz" => Some(Self::Tikz),
            _ => None,
        }
    }

    pub(crate) fn write(self, drawing: &Drawing) -> String {
        match self {
            Self::Svg => svg::write(drawing),
            Self::Tikz => tikz::write(drawing),
        }
    }
}
