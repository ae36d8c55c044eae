//! The quick search for an equivalence of codes, which chooses an information set one column at a time.
//!
//! A choice is dropped as soon as the columns modulo those chosen, the supports of the lightest words or the projection
//! onto the code tell the codes apart, and choices that an automorphism joins are tried once.

use std::cell::Cell;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::light_words::LightWords;
use super::{pivoted, with_columns};
use crate::iso::coprime::{hash, matching_labels};
use crate::math::Matrix;
use crate::run::{Context, Run, Stop};
use crate::search::tree::{Leaf, Tree};

/// The column of the second code for each column of the first, if they are equivalent. The outer `None` says that the
/// search needs more than `nodes`.
pub(super) fn search(
    bases: [&Matrix; 2],
    colours: [&[u32]; 2],
    nodes: u64,
    ctx: &Context,
) -> Run<Option<Option<Vec<u32>>>> {
    if nodes == 0 {
        return Ok(None);
    }
    let budget = Budget { left: Cell::new(Some(nodes)), leaves: Cell::new(0) };
    let [supports_a, supports_b] = LightWords::of_both(bases, ctx)?;
    let mut tree_a = Columns::new(bases[0], colours[0], supports_a, &budget, ctx)?;
    let mut tree_b = Columns::new(bases[1], colours[1], supports_b, &budget, ctx)?;
    match matching_labels(&mut tree_a, &mut tree_b, ctx) {
        Err(_) if budget.left.get().is_none() => Ok(None),
        found => found.map(Some),
    }
}

/// What both trees may spend, in units of work that are polynomial in the length.
struct Budget {
    /// `None` once it has run out.
    left: Cell<Option<u64>>,
    leaves: Cell<u64>,
}

impl Budget {
    /// Each leaf may give an automorphism that every later node looks at, so nodes grow dearer.
    fn pay_for_node(&self, length: usize) -> Run<()> {
        let price = 1 + self.leaves.get() / (length * length) as u64;
        self.left.set(self.left.get().and_then(|left| left.checked_sub(price)));
        self.left.get().map(drop).ok_or_else(|| Stop::TooLarge("the quick search passed its budget".into()))
    }
}

/// The tree of choices of columns.
struct Columns<'a> {
    given_colours: &'a [u32],
    supports: Vec<Vec<u32>>,
    projection: Option<Matrix>,
    budget: &'a Budget,
    nodes: Vec<Node>,
}

#[derive(Clone)]
struct Node {
    /// The first `pivots` rows hold coordinates on the chosen columns, and the others the columns modulo those.
    matrix: Matrix,
    pivots: usize,
    colours: Vec<u64>,
}

impl<'a> Columns<'a> {
    fn new(
        basis: &Matrix,
        given_colours: &'a [u32],
        supports: Vec<Vec<u32>>,
        budget: &'a Budget,
        ctx: &Context,
    ) -> Run<Self> {
        let projection = projection(basis);
        let colour = |(column, given)| hash((given, projection.as_ref().map(|matrix| matrix.get(column, column))));
        let colours = given_colours.iter().enumerate().map(colour).collect();
        let mut tree = Self { given_colours, supports, projection, budget, nodes: Vec::new() };
        tree.push_refined(Node { matrix: basis.clone(), pivots: 0, colours }, ctx)?;
        Ok(tree)
    }

    fn node(&self) -> &Node {
        &self.nodes[self.nodes.len() - 1]
    }

    fn push_refined(&mut self, mut node: Node, ctx: &Context) -> Run<u64> {
        let parallel = node.colour_by_span();
        let mut cells = 0;
        loop {
            ctx.checkpoint()?;
            let mut heard = vec![0u64; node.colours.len()];
            for (kind, sets) in [&parallel, &self.supports].into_iter().enumerate() {
                for set in sets {
                    let own = hash((kind, total(set.iter().map(|&column| node.colours[column as usize]))));
                    set.iter().for_each(|&column| heard[column as usize] = heard[column as usize].wrapping_add(own));
                }
            }
            node.colours.iter_mut().zip(heard).for_each(|(colour, heard)| *colour = hash((*colour, heard)));
            let distinct = node.cells().len();
            if std::mem::replace(&mut cells, distinct) >= distinct {
                break;
            }
        }
        let trace = total(node.colours.iter().copied());
        self.nodes.push(node);
        Ok(trace)
    }
}

fn total(colours: impl Iterator<Item = u64>) -> u64 {
    colours.fold(0, u64::wrapping_add)
}

impl Node {
    fn cells(&self) -> BTreeMap<u64, Vec<u32>> {
        let mut cells: BTreeMap<u64, Vec<u32>> = BTreeMap::new();
        (0..).zip(&self.colours).for_each(|(column, &colour)| cells.entry(colour).or_default().push(column));
        cells
    }

    /// Colours the columns in the span of those chosen by their coordinates. Returns the others, in classes that are
    /// parallel modulo that span.
    fn colour_by_span(&mut self) -> Vec<Vec<u32>> {
        let field = self.matrix.field();
        let mut classes: FxHashMap<Vec<u64>, Vec<u32>> = FxHashMap::default();
        for (column, entries) in self.matrix.transpose().rows().enumerate() {
            let mut residue = entries[self.pivots..].to_vec();
            match residue.iter().find(|&&entry| entry != 0) {
                None => self.colours[column] = hash((self.colours[column], &entries[..self.pivots])),
                Some(&leading) => {
                    field.scale(&mut residue, field.inv(leading));
                    classes.entry(residue).or_default().push(column as u32);
                }
            }
        }
        classes.into_values().collect()
    }
}

impl Tree for Columns<'_> {
    fn target_cell(&mut self) -> Vec<u32> {
        self.node().cells().into_values().filter(|cell| cell.len() > 1).min_by_key(Vec::len).unwrap_or_default()
    }

    fn descend(&mut self, column: u32, ctx: &Context) -> Run<u64> {
        self.budget.pay_for_node(self.given_colours.len())?;
        let mut node = self.node().clone();
        node.colours[column as usize] = hash((node.colours[column as usize], self.nodes.len()));
        if let Some(projection) = &self.projection {
            node.colours
                .iter_mut()
                .zip(&projection.row(column as usize))
                .for_each(|(own, entry)| *own = hash((*own, entry)));
        }
        if let Some(matrix) = pivoted(&node.matrix, node.pivots, column as usize) {
            (node.matrix, node.pivots) = (matrix, node.pivots + 1);
        }
        self.push_refined(node, ctx)
    }

    fn ascend(&mut self) {
        self.nodes.pop();
    }

    fn leaf(&mut self, _: &Context) -> Run<Leaf> {
        self.budget.leaves.set(self.budget.leaves.get() + 1);
        let labelling: Vec<u32> = self.node().cells().into_values().flatten().collect();
        let reduced = with_columns(&self.node().matrix, &labelling).row_space();
        let entries = reduced.matrix().rows().flatten().flat_map(|entry| [entry as u32, (entry >> 32) as u32]);
        let certificate = labelling.iter().map(|&column| self.given_colours[column as usize]).chain(entries).collect();
        Ok(Leaf { labelling, certificate })
    }
}

/// The orthogonal projection onto a code that meets its dual in zero. It does not depend on the basis.
fn projection(basis: &Matrix) -> Option<Matrix> {
    let transposed = basis.transpose();
    Some(&(&transposed * &(basis * &transposed).inverse()?) * basis)
}
