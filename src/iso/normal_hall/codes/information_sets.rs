//! Babai's algorithm: the coset of all the permutations that carry one code to another (Theorem 8).
//!
//! Bring the first code to the form [I | X]. An equivalence takes those pivot columns to an information set of the
//! second, on which that has the form [I | Y]. It then only permutes the rows and the columns of X to give Y, so it is an
//! isomorphism of two bipartite graphs whose edges are coloured by the entries. There are at most 2^length information
//! sets, and a pair of graphs takes 2^o(length) steps.

use super::cells::{Cells, Graph};
use super::coset::Coset;
use super::graphs::GraphTester;
use super::pivoted;
use crate::group::PermGroup;
use crate::math::Matrix;
use crate::run::{Context, Run};

/// A basis that is the identity matrix on the columns `pivots`, as far as there are any.
struct StandardForm {
    matrix: Matrix,
    pivots: Vec<usize>,
}

/// `None` if there are none. The two bases have one shape.
pub(super) fn equivalences([a, b]: [&Matrix; 2], ctx: &Context) -> Run<Option<Coset>> {
    let (length, dimension, space) = (a.width(), a.height(), a.row_space());
    let model = StandardForm { matrix: space.matrix().clone(), pivots: space.pivots().to_vec() };
    let (graph, weights, tester) = (model.graph(), model.weights(), GraphTester::for_size(length, ctx));
    let cells = Cells::refined(&graph, model.sides(), ctx)?;

    let subsets = (0..dimension).map(|i| (length - i) as f64 / (i + 1) as f64).product();
    let (mut found, mut tried) = (None::<Coset>, 0);
    StandardForm { matrix: b.clone(), pivots: Vec::new() }.complete(ctx, &mut |form| {
        tried += 1;
        ctx.count("information_sets", 1);
        ctx.progress(tried, Some(subsets));
        ctx.step()?;
        if form.weights() != weights {
            return Ok(());
        }
        let other = form.graph();
        let Some(map) = tester.isomorphism(&cells, &Cells::refined(&other, form.sides(), ctx)?)? else { return Ok(()) };
        match &mut found {
            Some(coset) => coset.include(&map, ctx)?,
            None => {
                let group = PermGroup::new(length, tester.automorphisms(&cells)?, ctx)?;
                found = Some(Coset { group, representative: map });
            }
        }
        Ok(())
    })?;
    Ok(found)
}

impl StandardForm {
    /// Visits each information set that goes on from these pivots with later columns.
    fn complete(&self, ctx: &Context, visit: &mut impl FnMut(&Self) -> Run<()>) -> Run<()> {
        let missing = self.matrix.height() - self.pivots.len();
        if missing == 0 {
            return visit(self);
        }
        for column in self.pivots.last().map_or(0, |last| last + 1)..=self.matrix.width() - missing {
            ctx.checkpoint()?;
            if let Some(matrix) = pivoted(&self.matrix, self.pivots.len(), column) {
                Self { matrix, pivots: [&self.pivots[..], &[column]].concat() }.complete(ctx, visit)?;
            }
        }
        Ok(())
    }

    /// The numbers of non-zero entries in the rows, which rule out most graphs before they are built.
    fn weights(&self) -> Vec<usize> {
        let mut weights: Vec<usize> = self.matrix.rows().map(|row| row.iter().filter(|&&x| x != 0).count()).collect();
        weights.sort_unstable();
        weights
    }

    /// Its vertices are the columns, where a pivot stands for its row.
    fn graph(&self) -> Graph {
        let mut graph = Graph::uniform(self.matrix.width());
        for (&pivot, row) in self.pivots.iter().zip(self.matrix.rows()) {
            (0..).zip(row).for_each(|(column, entry)| graph.set_colour(pivot as u32, column, entry));
        }
        graph
    }

    fn sides(&self) -> Vec<Vec<u32>> {
        let (rows, columns) = (0..self.matrix.width() as u32).partition(|&at| self.pivots.contains(&(at as usize)));
        vec![rows, columns]
    }
}
