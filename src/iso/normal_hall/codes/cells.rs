//! Complete graphs with coloured edges, and equitable partitions of some of their vertices.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::run::{Context, Run};
use crate::search::Orbits;

pub(super) struct Graph {
    size: usize,
    colours: Vec<u64>,
}

impl Graph {
    pub(super) fn uniform(size: usize) -> Self {
        Self { size, colours: vec![0; size * size] }
    }

    pub(super) fn size(&self) -> usize {
        self.size
    }

    pub(super) fn colour(&self, x: u32, y: u32) -> u64 {
        self.colours[x as usize * self.size + y as usize]
    }

    pub(super) fn set_colour(&mut self, x: u32, y: u32, colour: u64) {
        for (from, to) in [(x, y), (y, x)] {
            self.colours[from as usize * self.size + to as usize] = colour;
        }
    }

    /// The cell at the far end and the colour of each edge at `x`, sorted. No hash stands in for it, since the
    /// components are only right for a partition that is truly equitable.
    fn edges_at(&self, x: u32, cells: &[Vec<u32>]) -> Edges {
        let mut edges = Vec::with_capacity(self.size);
        for (at, cell) in cells.iter().enumerate() {
            let start = edges.len();
            edges.extend(cell.iter().filter(|&&y| y != x).map(|&y| (at, self.colour(x, y))));
            edges[start..].sort_unstable();
        }
        edges
    }
}

type Edges = Vec<(usize, u64)>;

/// Cells whose members have alike edges to every cell. Their order does not depend on the names of the vertices.
pub(super) struct Cells<'a> {
    pub graph: &'a Graph,
    pub cells: Vec<Vec<u32>>,
    /// Those of any member of each cell.
    edges: Vec<Edges>,
}

impl<'a> Cells<'a> {
    /// Splits each cell in its place, and drops the empty ones.
    pub(super) fn refined(graph: &'a Graph, mut cells: Vec<Vec<u32>>, ctx: &Context) -> Run<Self> {
        cells.retain(|cell| !cell.is_empty());
        loop {
            let (mut edges, mut finer) = (Vec::new(), Vec::new());
            for cell in &cells {
                ctx.checkpoint()?;
                let mut pieces: BTreeMap<Edges, Vec<u32>> = BTreeMap::new();
                cell.iter().for_each(|&x| pieces.entry(graph.edges_at(x, &cells)).or_default().push(x));
                for (own, piece) in pieces {
                    edges.push(own);
                    finer.push(piece);
                }
            }
            if finer.len() == cells.len() {
                return Ok(Self { graph, cells, edges });
            }
            cells = finer;
        }
    }

    /// Whether nothing but the names of the vertices tells the two apart, short of a search.
    pub(super) fn looks_like(&self, other: &Cells) -> bool {
        have_one_shape(&self.cells, &other.cells) && self.edges == other.edges
    }

    pub(super) fn individualised(&self, cell: usize, vertex: u32, ctx: &Context) -> Run<Self> {
        let mut cells = self.cells.clone();
        cells[cell].retain(|&x| x != vertex);
        cells.insert(cell, vec![vertex]);
        Self::refined(self.graph, cells, ctx)
    }

    /// The most vertices that `finer` splits off the largest piece of any one cell.
    pub(super) fn most_split_off(&self, finer: &Self) -> usize {
        let split_off = |cell: &Vec<u32>| {
            let pieces = finer.cells.iter().filter(|piece| cell.contains(&piece[0]));
            cell.len() - pieces.map(Vec::len).max().unwrap_or(0)
        };
        self.cells.iter().map(split_off).max().unwrap_or(0)
    }

    /// The connected components, once the commonest colour between each two cells counts as no edge. Each is given by
    /// its part of every cell.
    pub(super) fn components(&self) -> Vec<Vec<Vec<u32>>> {
        let mut joined = Orbits::new(self.graph.size);
        for (cell, edges) in self.cells.iter().zip(&self.edges) {
            for to_one_cell in edges.chunk_by(|x, y| x.0 == y.0) {
                let runs = to_one_cell.chunk_by(|x, y| x == y);
                let Some(&[(far, commonest), ..]) = runs.min_by_key(|run| Reverse(run.len())) else { continue };
                for &x in cell {
                    for &y in self.cells[far].iter().filter(|&&y| self.graph.colour(x, y) != commonest) {
                        joined.join(x, y);
                    }
                }
            }
        }
        let mut components: BTreeMap<u32, Vec<Vec<u32>>> = BTreeMap::new();
        for (at, cell) in self.cells.iter().enumerate() {
            for &x in cell {
                components.entry(joined.root(x)).or_insert_with(|| vec![Vec::new(); self.cells.len()])[at].push(x);
            }
        }
        components.into_values().collect()
    }
}

pub(super) fn have_one_shape(a: &[Vec<u32>], b: &[Vec<u32>]) -> bool {
    a.iter().map(Vec::len).eq(b.iter().map(Vec::len))
}
