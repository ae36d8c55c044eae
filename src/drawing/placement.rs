//! Where the nodes of a lattice go: on levels, ordered so that few edges cross.
//!
//! After Sugiyama, Tagawa and Toda. An edge that passes a level has a spot of its own there, so that it runs through no
//! label, and each spot moves to the mean of its neighbours.

use crate::structure::lattice::Lattice;

const SWEEPS: usize = 8;

pub(crate) struct Placement {
    /// For each spot, from 0 for the trivial subgroup. The first spots are the nodes.
    pub level: Vec<usize>,
    /// For each spot, from 0 at the left to 1 at the right.
    pub across: Vec<f64>,
    /// The spots of each level, from the left.
    pub rows: Vec<Vec<usize>>,
    /// Each edge as its spots, from the lower node to the upper.
    pub edges: Vec<Vec<usize>>,
}

impl Placement {
    pub(super) fn new(lattice: &Lattice) -> Self {
        let mut level: Vec<usize> = Vec::new();
        for node in &lattice.nodes {
            level.push(node.covers.iter().map(|&lower| level[lower] + 1).max().unwrap_or(0));
        }
        let mut edges = Vec::new();
        for (upper, node) in lattice.nodes.iter().enumerate() {
            for &lower in &node.covers {
                let first = level.len();
                level.extend(level[lower] + 1..level[upper]);
                edges.push([lower].into_iter().chain(first..level.len()).chain([upper]).collect());
            }
        }
        let mut rows = vec![Vec::new(); level[lattice.nodes.len() - 1] + 1];
        level.iter().enumerate().for_each(|(spot, &level)| rows[level].push(spot));
        let mut placement = Self { across: vec![0.5; level.len()], level, rows, edges };
        placement.untangle();
        placement
    }

    fn untangle(&mut self) {
        // For each spot, those below it and those above it.
        let mut neighbours = vec![[Vec::new(), Vec::new()]; self.level.len()];
        for step in self.edges.iter().flat_map(|edge| edge.windows(2)) {
            neighbours[step[1]][0].push(step[0]);
            neighbours[step[0]][1].push(step[1]);
        }
        for sweep in 0..=SWEEPS {
            let (side, levels) = (sweep % 2, self.rows.len());
            for level in (0..levels).map(|level| if side == 0 { level } else { levels - 1 - level }) {
                let mean = |spot: usize| {
                    let others: &Vec<usize> = &neighbours[spot][side];
                    others.iter().map(|&other| self.across[other]).sum::<f64>() / others.len().max(1) as f64
                };
                let row = &mut self.rows[level];
                row.sort_by(|&x, &y| mean(x).total_cmp(&mean(y)));
                for (place, &spot) in row.iter().enumerate() {
                    self.across[spot] = (place as f64 + 0.5) / row.len() as f64;
                }
            }
        }
    }

    /// The most spots on one level.
    pub(crate) fn breadth(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(1)
    }
}
