//! Sparse coloured graphs: canonical labelling, automorphisms and isomorphism.
//!
//! The graph is a [`tree::Tree`] whose nodes are equitable partitions of its vertices. Each job has its own context,
//! and nothing is shared between jobs.

mod equitable;
mod export;
mod node;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

pub(crate) use export::GraphFormat;
use node::Node;

use super::tree::{self, Branch, Canonical, Match};
use crate::run::{Context, Run};

/// The peak memory of a canonical labelling at average degree 3, the graph and a few dozen automorphisms included.
pub(crate) const BYTES_PER_VERTEX: f64 = 256.0;
/// The look-ups that it takes, at the least.
pub(crate) const STEPS_PER_VERTEX: f64 = 32.0;

/// A search for a matching leaf learns no automorphisms, so after this many nodes it gives way to canonical labelling.
const MATCH_NODES: u64 = 256;

/// A simple undirected graph on `0..n`, with a colour for each vertex. Colours are small numbers.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    colours: Vec<u32>,
    /// Vertex v's neighbours are at `starts[v]..starts[v + 1]`.
    starts: Vec<u32>,
    neighbours: Vec<u32>,
}

impl Graph {
    /// `edges` names each edge once, and has no loops.
    pub(crate) fn new(colours: Vec<u32>, edges: &[[u32; 2]], ctx: &Context) -> Run<Self> {
        let mut starts = vec![0; colours.len() + 1];
        for (turn, edge) in edges.iter().enumerate() {
            ctx.tick(turn)?;
            edge.iter().for_each(|&end| starts[end as usize] += 1);
        }
        for vertex in 1..starts.len() {
            starts[vertex] += starts[vertex - 1];
        }
        let mut neighbours = vec![0; 2 * edges.len()];
        for (turn, &[x, y]) in edges.iter().enumerate() {
            ctx.tick(turn)?;
            for (from, to) in [(x, y), (y, x)] {
                starts[from as usize] -= 1;
                neighbours[starts[from as usize] as usize] = to;
            }
        }
        Ok(Self { colours, starts, neighbours })
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.colours.len()
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.neighbours.len() / 2
    }

    pub(crate) fn max_degree(&self) -> usize {
        self.vertices().map(|vertex| self.neighbours(vertex).len()).max().unwrap_or(0)
    }

    fn vertices(&self) -> std::ops::Range<u32> {
        0..self.colours.len() as u32
    }

    #[inline]
    fn neighbours(&self, vertex: u32) -> &[u32] {
        &self.neighbours[self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize]
    }

    fn edges(&self) -> impl Iterator<Item = [u32; 2]> {
        self.vertices().flat_map(|x| self.neighbours(x).iter().filter(move |&&y| x < y).map(move |&y| [x, y]))
    }

    /// The canonical labelling, whose certificate is the relabelled graph, and the automorphism group.
    pub(crate) fn canonical(&self, ctx: &Context) -> Run<Canonical> {
        tree::canonical(&mut Node::root(self, ctx)?.0, ctx)
    }
}

/// A graph made ready to be compared with many others, from any number of threads.
pub(crate) struct Pattern<'a> {
    graph: &'a Graph,
    root_trace: u64,
    first: Branch,
    canonical: OnceLock<Run<Branch>>,
}

impl<'a> Pattern<'a> {
    pub(crate) fn new(graph: &'a Graph, ctx: &Context) -> Run<Self> {
        let (mut root, root_trace) = Node::root(graph, ctx)?;
        Ok(Self { graph, root_trace, first: tree::first_branch(&mut root, ctx)?, canonical: OnceLock::new() })
    }

    /// The image in `other` of each vertex, if the graphs are isomorphic.
    pub(crate) fn isomorphism_to(&self, other: &Graph, ctx: &Context) -> Run<Option<Vec<u32>>> {
        self.isomorphism_within(other, MATCH_NODES, ctx)
    }

    fn isomorphism_within(&self, other: &Graph, nodes: u64, ctx: &Context) -> Run<Option<Vec<u32>>> {
        let (mut root, root_trace) = Node::root(other, ctx)?;
        if root_trace != self.root_trace {
            return Ok(None);
        }
        Ok(match tree::find_match(&mut root, &self.first, nodes, ctx)? {
            Match::Found(leaf) => Some(self.first.leaf.map_to(&leaf)),
            Match::Absent => None,
            Match::OutOfNodes => {
                let theirs = tree::canonical(&mut root, ctx)?.branch.leaf;
                let ours = self.canonical.get_or_init(|| Ok(self.graph.canonical(ctx)?.branch));
                let ours = &ours.as_ref().map_err(Clone::clone)?.leaf;
                (ours.certificate == theirs.certificate).then(|| ours.map_to(&theirs))
            }
        })
    }
}
