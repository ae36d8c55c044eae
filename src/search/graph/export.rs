//! Graphs as text for other programs.

use std::io::{self, Write};

use super::Graph;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum GraphFormat {
    /// With vertices counted from 1 and an `n` line for each colour other than 0, as bliss has it.
    Dimacs,
    /// For Graphviz, with the same numbers.
    Dot,
}

/// Fills for the first colours; the rest share the last.
const FILLS: [&str; 7] = ["white", "gold", "lightblue", "lightpink", "palegreen", "lightgrey", "orange"];

impl Graph {
    /// `comments` are single lines. `label` names a vertex in a drawing, and must give no control codes.
    pub(crate) fn write(
        &self,
        format: GraphFormat,
        comments: &[String],
        label: impl Fn(u32) -> String,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let coloured = self.vertices().zip(self.colours.iter().copied());
        match format {
            GraphFormat::Dimacs => {
                comments.iter().try_for_each(|comment| writeln!(out, "c {comment}"))?;
                writeln!(out, "p edge {} {}", self.vertex_count(), self.edge_count())?;
                for (vertex, colour) in coloured.filter(|&(_, colour)| colour > 0) {
                    writeln!(out, "n {} {colour}", vertex + 1)?;
                }
                self.edges().try_for_each(|[x, y]| writeln!(out, "e {} {}", x + 1, y + 1))
            }
            GraphFormat::Dot => {
                comments.iter().try_for_each(|comment| writeln!(out, "// {comment}"))?;
                writeln!(out, "graph X {{\n  node [style=filled];")?;
                for (vertex, colour) in coloured {
                    let text = label(vertex).replace('\\', "\\\\").replace('"', "\\\"");
                    let fill = FILLS[(colour as usize).min(FILLS.len() - 1)];
                    writeln!(out, "  {} [label=\"{text}\", class=\"colour{colour}\", fillcolor={fill}];", vertex + 1)?;
                }
                self.edges().try_for_each(|[x, y]| writeln!(out, "  {} -- {};", x + 1, y + 1))?;
                writeln!(out, "}}")
            }
        }
    }
}
