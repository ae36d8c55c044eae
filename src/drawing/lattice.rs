//! The lattice of normal subgroups as a Hasse diagram.

use super::elide;
use super::numbers::counted;
use super::placement::Placement;
use super::scene::{Drawing, Ink, Label, Stroke, name, remark, widest, words};
use super::tower::order;
use crate::group::Group;
use crate::run::{Context, Run};
use crate::structure::Structure;
use crate::structure::lattice::{Lattice, Node};

const RISE: f64 = 92.0;
const LINE: f64 = 16.0;
const PADDING: f64 = 7.0;
const GAP: f64 = 16.0;
/// The names on one level share about this many characters.
const CHARACTERS_ACROSS: usize = 120;

/// A lattice, and a place for each node.
pub(crate) struct Diagram {
    pub lattice: Lattice,
    pub placement: Placement,
}

impl Diagram {
    pub(crate) fn new(group: &Group, structure: &Structure, ctx: &Context) -> Run<Self> {
        let lattice = Lattice::new(group, structure, ctx)?;
        Ok(Self { placement: Placement::new(&lattice), lattice })
    }

    /// What the diagram holds.
    pub(crate) fn caption(&self) -> String {
        match (self.lattice.nodes.len(), self.lattice.is_complete) {
            (1, _) => "its one subgroup".into(),
            (2, true) => "both normal subgroups".into(),
            (count, true) => format!("all {count} normal subgroups"),
            (count, false) => counted(count, "known characteristic subgroup"),
        }
    }

    fn labels(&self, node: usize) -> Vec<Label> {
        let (Placement { rows, level, .. }, node_at) = (&self.placement, &self.lattice.nodes[node]);
        let room = (CHARACTERS_ACROSS / rows[level[node]].len()).clamp(16, 48);
        let marks = Some(symbols(node_at)).filter(|marks| !marks.is_empty());
        let lines = [name(elide(&node_at.part.name, room)), remark(format!("order {}", order(&node_at.part.order)))];
        lines.into_iter().chain(marks.map(|marks| words(marks).small().ink(Ink::ACCENT))).collect()
    }

    /// Draws from `left`, and returns the width.
    fn draw(&self, drawing: &mut Drawing, left: f64, chosen: Option<usize>) -> f64 {
        let Placement { level, across, rows, edges } = &self.placement;
        let labels: Vec<Vec<Label>> = (0..self.lattice.nodes.len()).map(|node| self.labels(node)).collect();
        let half_width = |spot: usize| labels.get(spot).map_or(0.0, |lines| widest(lines.clone()) / 2.0 + PADDING);
        let half_height = |spot: usize| (labels.get(spot).map_or(3, Vec::len) as f64 * LINE + PADDING) / 2.0;
        let needed = |row: &Vec<usize>| {
            row.len() as f64 * (2.0 * row.iter().map(|&spot| half_width(spot)).fold(0.0, f64::max) + GAP)
        };
        let width = rows.iter().map(needed).fold(0.0, f64::max);
        let centre = |spot: usize| (left + across[spot] * width, -(level[spot] as f64) * RISE);
        for edge in edges {
            let ends = edge
                .iter()
                .flat_map(|&spot| [1.0, -1.0].map(|side| (centre(spot).0, centre(spot).1 + side * half_height(spot))));
            drawing.line(ends.skip(1).take(2 * edge.len() - 2).collect::<Vec<_>>(), Ink::MUTED, Stroke::Thin);
        }
        for (node, lines) in labels.iter().enumerate() {
            let ((x, y), across, down) = (centre(node), half_width(node), half_height(node));
            let ink = match self.lattice.nodes[node].marks.is_empty() {
                _ if chosen == Some(node) => Ink::BAD,
                true => Ink::MUTED,
                false => Ink::ACCENT,
            };
            drawing.frame([(x - across, y - down), (x + across, y + down)], ink);
            for (row, label) in (0..).zip(lines) {
                drawing.text((x, y - down + PADDING / 2.0 + (f64::from(row) + 0.5) * LINE), label.clone());
            }
        }
        width
    }
}

/// A node's marks, as in `Z Φ G′`.
pub(crate) fn symbols(node: &Node) -> String {
    node.marks.iter().map(|mark| mark.symbol()).collect::<Vec<_>>().join(" ")
}

/// Diagrams side by side, each with the name of its group and perhaps a node that stands out.
pub(crate) fn lattices(sides: &[(&str, &Diagram, Option<usize>)]) -> Drawing {
    let (mut drawing, mut left) = (Drawing::default(), 0.0);
    for &(title, diagram, chosen) in sides {
        let heading = words(if sides.len() > 1 { title } else { "" });
        let margin = if sides.len() > 1 { heading.width() / 4.0 + GAP } else { 0.0 };
        let width = diagram.draw(&mut drawing, left + margin, chosen);
        drawing.text((left + margin + width / 2.0, RISE / 2.0), heading);
        left += width + 2.0 * margin;
    }
    let [(from, _), (to, bottom)] = drawing.bounds();
    let key = ["Z centre, Φ Frattini, F Fitting, G′ derived series,", "Soc socle tower, Hall normal Hall subgroup"];
    for (row, text) in (0..).zip(key) {
        drawing.text(((from + to) / 2.0, bottom + (f64::from(row) + 0.5) * LINE), remark(text));
    }
    match sides {
        [(title, diagram, _)] => drawing.titled(format!("{title}: {}", diagram.caption())),
        _ => drawing.titled(format!("A and B: {}", sides[0].1.caption())),
    }
}
