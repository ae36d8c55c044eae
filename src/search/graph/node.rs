//! The current node of a graph's search tree.

use super::Graph;
use super::equitable::Refiner;
use crate::run::{Context, Run};
use crate::search::partition::{Mark, Partition};
use crate::search::tree::{Leaf, Tree};

pub(super) struct Node<'a> {
    graph: &'a Graph,
    partition: Partition,
    refiner: Refiner,
    ancestors: Vec<Mark>,
}

impl<'a> Node<'a> {
    /// The root and its trace.
    ///
    /// Counting neighbours cannot see cycles, so the vertices are also told apart by the triangles they lie in.
    pub(super) fn root(graph: &'a Graph, ctx: &Context) -> Run<(Self, u64)> {
        let (mut partition, mut refiner) = (Partition::by_colour(&graph.colours), Refiner::new(graph.vertex_count()));
        for cell in partition.cells() {
            refiner.record(cell, graph.colours[partition.members(cell)[0] as usize]);
            refiner.enqueue(cell);
        }
        let mut adjacent_to = vec![u32::MAX; graph.vertex_count()];
        for x in graph.vertices() {
            ctx.tick(x as usize)?;
            graph.neighbours(x).iter().for_each(|&y| adjacent_to[y as usize] = x);
            for &y in graph.neighbours(x).iter().filter(|&&y| x < y) {
                for &z in graph.neighbours(y).iter().filter(|&&z| adjacent_to[z as usize] == x) {
                    refiner.weigh(z);
                }
            }
        }
        refiner.split_by_weight(&mut partition, ctx)?;
        let trace = refiner.refine(graph, &mut partition, ctx)?;
        Ok((Self { graph, partition, refiner, ancestors: Vec::new() }, trace))
    }
}

impl Tree for Node<'_> {
    fn target_cell(&mut self) -> Vec<u32> {
        let partition = &self.partition;
        let smallest =
            partition.cells().filter(|&cell| partition.size(cell) > 1).min_by_key(|&cell| partition.size(cell));
        smallest.map_or_else(Vec::new, |cell| partition.members(cell).to_vec())
    }

    fn descend(&mut self, point: u32, ctx: &Context) -> Run<u64> {
        self.ancestors.push(self.partition.mark());
        self.refiner.enqueue(self.partition.individualise(point));
        self.refiner.refine(self.graph, &mut self.partition, ctx)
    }

    fn ascend(&mut self) {
        if let Some(mark) = self.ancestors.pop() {
            self.partition.undo_to(mark);
        }
    }

    /// The certificate gives each vertex's colour, its neighbours before it, and then its own position as a stop.
    fn leaf(&mut self, ctx: &Context) -> Run<Leaf> {
        let labelling = self.partition.points().to_vec();
        let mut certificate = Vec::with_capacity(2 * labelling.len() + self.graph.edge_count());
        for (position, &vertex) in (0..).zip(&labelling) {
            ctx.tick(position as usize)?;
            certificate.push(self.graph.colours[vertex as usize]);
            let start = certificate.len();
            let neighbours = self.graph.neighbours(vertex).iter().map(|&other| self.partition.cell_of(other));
            certificate.extend(neighbours.filter(|&other| other < position));
            certificate[start..].sort_unstable();
            certificate.push(position);
        }
        Ok(Leaf { labelling, certificate })
    }
}
