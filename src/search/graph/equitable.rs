//! Refinement to the coarsest equitable partition, in O(m log n) by Hopcroft's rule of skipping the largest part.
//!
//! Every decision depends on cell positions and neighbour counts only, so the trace is invariant under relabelling.

use super::Graph;
use crate::run::{Context, Run};
use crate::search::partition::{Cell, Partition};

#[derive(Clone, Copy, Default)]
struct CellState {
    /// How many of its vertices have a weight; they are gathered at its end.
    weighted: u32,
    queued: bool,
}

pub(super) struct Refiner {
    /// Cells whose neighbours have yet to be counted. Taking the newest first does the least work.
    splitters: Vec<Cell>,
    states: Vec<CellState>,
    /// What the vertices are being told apart by; zero between rounds.
    weights: Vec<u32>,
    weighted_vertices: Vec<u32>,
    weighted_cells: Vec<Cell>,
    trace: u64,
}

impl Refiner {
    pub(super) fn new(vertices: usize) -> Self {
        Self {
            splitters: Vec::new(),
            states: vec![CellState::default(); vertices],
            weights: vec![0; vertices],
            weighted_vertices: Vec::new(),
            weighted_cells: Vec::new(),
            trace: 0,
        }
    }

    #[inline]
    pub(super) fn enqueue(&mut self, cell: Cell) {
        if !std::mem::replace(&mut self.states[cell as usize].queued, true) {
            self.splitters.push(cell);
        }
    }

    /// Adds to what the next [`Self::split_by_weight`] tells `vertex` apart by.
    #[inline]
    pub(super) fn weigh(&mut self, vertex: u32) {
        let weight = &mut self.weights[vertex as usize];
        if *weight == 0 {
            self.weighted_vertices.push(vertex);
        }
        *weight = weight.saturating_add(1);
    }

    /// Empties the queue, and returns a hash of all that was seen since the last call.
    pub(super) fn refine(&mut self, graph: &Graph, partition: &mut Partition, ctx: &Context) -> Run<u64> {
        let mut work = 0;
        while let Some(splitter) = self.splitters.pop() {
            self.states[splitter as usize].queued = false;
            for &vertex in partition.members(splitter) {
                graph.neighbours(vertex).iter().for_each(|&neighbour| self.weigh(neighbour));
                work += 1;
                ctx.tick(work)?;
            }
            self.record(splitter, self.weighted_vertices.len() as u32);
            self.split_by_weight(partition, ctx)?;
        }
        Ok(std::mem::take(&mut self.trace))
    }

    pub(super) fn split_by_weight(&mut self, partition: &mut Partition, ctx: &Context) -> Run<()> {
        for (turn, &vertex) in (1..).zip(&self.weighted_vertices) {
            ctx.tick(turn)?;
            let cell = partition.cell_of(vertex);
            let size = partition.size(cell);
            if size == 1 {
                continue;
            }
            let state = &mut self.states[cell as usize];
            if state.weighted == 0 {
                self.weighted_cells.push(cell);
            }
            state.weighted += 1;
            partition.place(vertex, cell + size - state.weighted);
        }
        self.weighted_cells.sort_unstable();
        while let Some(cell) = self.weighted_cells.pop() {
            ctx.tick(self.weighted_cells.len() + 1)?;
            self.split_cell(cell, partition);
        }
        for vertex in self.weighted_vertices.drain(..) {
            self.weights[vertex as usize] = 0;
        }
        Ok(())
    }

    fn split_cell(&mut self, cell: Cell, partition: &mut Partition) {
        let end = cell + partition.size(cell);
        let tail = end - std::mem::take(&mut self.states[cell as usize].weighted);
        let weight_of = |vertex: &u32| self.weights[*vertex as usize];
        let weighted = &partition.points()[tail as usize..end as usize];
        let first = weight_of(&weighted[0]);
        if weighted.iter().any(|vertex| weight_of(vertex) != first) {
            partition.sort_tail(cell, tail, |vertex| weight_of(&vertex));
            for at in (tail + 1..end).rev() {
                let [before, weight] = [at - 1, at].map(|at| self.weights[partition.points()[at as usize] as usize]);
                if before != weight {
                    partition.split(cell, at);
                    self.record(at, weight);
                }
            }
        }
        self.record(tail, self.weights[partition.points()[tail as usize] as usize]);
        if tail > cell {
            partition.split(cell, tail);
        }
        self.enqueue_parts(cell, end, partition);
    }

    /// Counts against one part follow from those against the old cell and the other parts, so the largest is left
    /// out, unless the old cell was itself still waiting.
    fn enqueue_parts(&mut self, cell: Cell, end: u32, partition: &Partition) {
        let parts = std::iter::successors(Some(cell), |&part| Some(part + partition.size(part)).filter(|&at| at < end));
        let skipped = if self.states[cell as usize].queued {
            None
        } else {
            parts.clone().max_by_key(|&part| partition.size(part))
        };
        parts.filter(|&part| Some(part) != skipped).for_each(|part| self.enqueue(part));
    }

    #[inline]
    pub(super) fn record(&mut self, position: u32, value: u32) {
        let word = u64::from(position) << 32 | u64::from(value);
        self.trace = (self.trace.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }
}
