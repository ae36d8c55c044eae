//! Isomorphism of graphs with coloured edges in 2^O(n / log n) steps, which is what the o(1) of Theorem 8 needs.
//!
//! With δ of the order of log³ n, an equitable partition is divided in the first of three ways that applies.
//!
//! 1. The graph falls into components, which are matched in pairs.
//! 2. Individualising some vertex splits δ vertices off the largest piece of a cell, and the search branches on its
//!    image. A vertex is split off at most log n times, as its cell halves, so there are n^(n log n / δ) leaves at most.
//! 3. Otherwise every cell has O(δ³) vertices: `docs/algorithms/normal-hall.md` has the proof. The permutations of the
//!    cells are cut down to those that respect one pair of cells after another, by orbits of quasi-polynomial length.

use super::cells::{Cells, have_one_shape};
use super::coset::Coset;
use crate::group::{Perm, PermGroup};
use crate::run::{Context, Run};
use crate::search::Orbits;

/// Divides log³ n in δ. The bound holds for any constant, and this one keeps δ at 2 up to 150 vertices, where cells of
/// two vertices are all that reach the third way.
const THRESHOLD_DIVISOR: f64 = 128.0;

/// Vertices with their images.
type Pairs = Vec<(u32, u32)>;

enum Division<'a> {
    Discrete,
    Components(Vec<Vec<Vec<u32>>>),
    Branch { cell: usize, vertex: u32, child: Cells<'a> },
    SmallCells,
}

pub(super) struct GraphTester<'a> {
    /// δ.
    pub threshold: usize,
    pub ctx: &'a Context,
}

impl<'a> GraphTester<'a> {
    pub(super) fn for_size(size: usize, ctx: &'a Context) -> Self {
        Self { threshold: (((size as f64).log2().powi(3) / THRESHOLD_DIVISOR) as usize).max(2), ctx }
    }

    /// For partitions of all the vertices, which were refined from partitions of one shape.
    pub(super) fn isomorphism(&self, a: &Cells, b: &Cells) -> Run<Option<Perm>> {
        Ok(self.pairs(a, b)?.map(|pairs| permutation(a, pairs)))
    }

    /// Generators of the group that keeps each cell, and fixes the vertices outside them.
    pub(super) fn automorphisms(&self, a: &Cells) -> Run<Vec<Perm>> {
        let mut generators = Vec::new();
        match self.divide(a)? {
            Division::Discrete => {}
            Division::Components(parts) => {
                let mut kinds: Vec<Vec<Vec<u32>>> = Vec::new();
                for part in parts {
                    if let Some((_, pairs)) = self.first_match(a, &part, a, &kinds)? {
                        generators.push(permutation(a, pairs.into_iter().flat_map(|(x, y)| [(x, y), (y, x)])));
                    } else {
                        generators.extend(self.automorphisms(&Cells::refined(a.graph, part.clone(), self.ctx)?)?);
                        kinds.push(part);
                    }
                }
            }
            Division::Branch { cell, vertex, child } => {
                generators = self.automorphisms(&child)?;
                let (mut orbits, mut used) = (Orbits::new(a.graph.size()), 0);
                for &image in &a.cells[cell] {
                    for generator in &generators[std::mem::replace(&mut used, generators.len())..] {
                        a.cells[cell].iter().for_each(|&x| _ = orbits.join(x, generator.image(x)));
                    }
                    if orbits.root(image) != orbits.root(vertex) {
                        let pairs = self.pairs(&child, &a.individualised(cell, image, self.ctx)?)?;
                        generators.extend(pairs.map(|pairs| permutation(a, pairs)));
                    }
                }
            }
            Division::SmallCells => {
                let coset = self.tower(a, |x, y| a.graph.colour(x, y))?;
                generators.extend(coset.iter().flat_map(|coset| coset.group.generators()).cloned());
            }
        }
        Ok(generators)
    }

    fn pairs(&self, a: &Cells, b: &Cells) -> Run<Option<Pairs>> {
        self.ctx.count("graph_nodes", 1);
        if !a.looks_like(b) {
            return Ok(None);
        }
        let in_order = || a.cells.iter().flatten().copied().zip(b.cells.iter().flatten().copied());
        Ok(match self.divide(a)? {
            Division::Discrete => Some(in_order().collect()),
            Division::Components(parts) => {
                let (mut others, mut all) = (b.components(), Pairs::new());
                for part in &parts {
                    let Some((at, pairs)) = self.first_match(a, part, b, &others)? else { return Ok(None) };
                    others.swap_remove(at);
                    all.extend(pairs);
                }
                Some(all)
            }
            Division::Branch { cell, child, .. } => {
                let follow = |&image: &u32| self.pairs(&child, &b.individualised(cell, image, self.ctx)?);
                b.cells[cell].iter().find_map(|image| follow(image).transpose()).transpose()?
            }
            Division::SmallCells => {
                let mut partner = vec![0; a.graph.size()];
                in_order().for_each(|(x, y)| partner[x as usize] = y);
                let coset = self.tower(a, |x, y| b.graph.colour(partner[x as usize], partner[y as usize]))?;
                let image = |coset: &Coset, x: u32| partner[coset.representative.image(x) as usize];
                coset.map(|coset| in_order().map(|(x, _)| (x, image(&coset, x))).collect())
            }
        })
    }

    fn divide<'g>(&self, a: &Cells<'g>) -> Run<Division<'g>> {
        if a.cells.iter().all(|cell| cell.len() == 1) {
            return Ok(Division::Discrete);
        }
        let parts = a.components();
        if parts.len() > 1 {
            return Ok(Division::Components(parts));
        }
        for (cell, members) in a.cells.iter().enumerate().filter(|(_, members)| members.len() > 1) {
            for &vertex in members {
                let child = a.individualised(cell, vertex, self.ctx)?;
                if a.most_split_off(&child) >= self.threshold {
                    return Ok(Division::Branch { cell, vertex, child });
                }
            }
        }
        Ok(Division::SmallCells)
    }

    /// The first of `others`, which are components of `b`, that is isomorphic to this component of `a`.
    fn first_match(
        &self,
        a: &Cells,
        part: &[Vec<u32>],
        b: &Cells,
        others: &[Vec<Vec<u32>>],
    ) -> Run<Option<(usize, Pairs)>> {
        let own = Cells::refined(a.graph, part.to_vec(), self.ctx)?;
        for (at, other) in others.iter().enumerate().filter(|(_, other)| have_one_shape(part, other)) {
            if let Some(pairs) = self.pairs(&own, &Cells::refined(b.graph, other.clone(), self.ctx)?)? {
                return Ok(Some((at, pairs)));
            }
        }
        Ok(None)
    }

    /// The permutations of the cells that give the edges the colours `wanted`.
    fn tower(&self, a: &Cells, wanted: impl Fn(u32, u32) -> u64) -> Run<Option<Coset>> {
        let swaps = a.cells.iter().flat_map(|cell| cell.windows(2));
        let swaps = swaps.map(|pair| permutation(a, [(pair[0], pair[1]), (pair[1], pair[0])])).collect();
        let size = a.graph.size();
        let mut coset = Coset { group: PermGroup::new(size, swaps, self.ctx)?, representative: Perm::identity(size) };
        for (at, near) in a.cells.iter().enumerate() {
            for far in &a.cells[at..] {
                let ends = || near.iter().flat_map(|&x| far.iter().filter(move |&&y| x != y).map(move |&y| (x, y)));
                let from: Vec<_> = ends().map(|(x, y)| ([x, y], a.graph.colour(x, y))).collect();
                let to: Vec<_> = ends().map(|(x, y)| ([x, y], wanted(x, y))).collect();
                let Some(smaller) = coset.carrying(&from, &to, self.ctx)? else { return Ok(None) };
                coset = smaller;
            }
        }
        Ok(Some(coset))
    }
}

/// It fixes the vertices that are not mentioned.
fn permutation(cells: &Cells, pairs: impl IntoIterator<Item = (u32, u32)>) -> Perm {
    let mut images: Vec<u32> = (0..cells.graph.size() as u32).collect();
    pairs.into_iter().for_each(|(x, y)| images[x as usize] = y);
    Perm::from_images(images).expect("the pairs permute the vertices that they mention")
}
