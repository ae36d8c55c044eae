//! Generalised code equivalence (Problem 3): G·C·P = D, for an invertible G and a permutation P that keeps colours.
//!
//! The paper calls on Babai's algorithm, which tries every information set and matches the other columns. Here the
//! information set is chosen one column at a time. A choice is dropped as soon as the columns modulo those chosen, the
//! supports of the lightest words or the projection onto the code tell the codes apart, and choices that an
//! automorphism joins are tried once.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::light_words::{LightWords, with_columns};
use crate::iso::Reason;
use crate::iso::coprime::{hash, matching_labels};
use crate::math::{Matrix, Subspace};
use crate::run::{Context, Run};
use crate::search::tree::{Leaf, Tree};

/// A generating matrix, whose rows may be dependent, with a colour for each column.
pub(super) struct Code {
    pub generator: Matrix,
    pub colours: Vec<u32>,
}

/// An invertible G for which `a` is G·`b` with its columns permuted within their colours, or why there is none.
pub(super) fn equivalence(a: &Code, b: &Code, ctx: &Context) -> Run<Result<Matrix, Reason>> {
    let (length, q) = (a.colours.len(), a.generator.field().prime());
    let (space_a, space_b) = (a.generator.row_space(), b.generator.row_space());
    ctx.set_counter("code_length", length as u64);
    ctx.set_counter("code_dimension", space_a.dimension() as u64);
    if length != b.colours.len() {
        return Ok(Err(Reason::differs(
            "number of distinct non-trivial characters of the complement",
            length,
            b.colours.len(),
        )));
    }
    if space_a.dimension() != space_b.dimension() {
        return Ok(Err(Reason::differs(
            "rank of the group that the complement induces",
            space_a.dimension(),
            space_b.dimension(),
        )));
    }
    let bases = [&space_a, &space_b].map(|code| smaller_of_code_and_dual(code, length));
    let [supports_a, supports_b] = LightWords::of_both(bases.each_ref(), ctx)?;
    let mut tree_a = Columns::new(&bases[0], &a.colours, supports_a, ctx)?;
    let mut tree_b = Columns::new(&bases[1], &b.colours, supports_b, ctx)?;
    let Some(map) = matching_labels(&mut tree_a, &mut tree_b, ctx)? else {
        let codes = format!("[{length}, {}] codes over F{q}", space_a.dimension());
        return Ok(Err(Reason::new(format!(
            "the actions of the complements give {codes} that an exhaustive search shows to be inequivalent"
        ))));
    };
    let undo = reducer(&a.generator).inverse().expect("row operations can be undone");
    Ok(Ok(&undo * &reducer(&with_columns(&b.generator, &map))))
}

/// The invertible matrix that brings `matrix` to its reduced echelon form.
fn reducer(matrix: &Matrix) -> Matrix {
    let (field, width, height) = (matrix.field(), matrix.width(), matrix.height());
    let identity = Matrix::identity(field, height);
    let joined = matrix.rows().zip(identity.rows()).map(|(left, right)| [left, right].concat());
    let reduced = Subspace::spanned_by(field, width + height, joined);
    Matrix::from_rows(field, height, reduced.basis().iter().map(|row| &row[width..]))
}

/// The tree of choices of columns.
struct Columns<'a> {
    given_colours: &'a [u32],
    supports: Vec<Vec<u32>>,
    projection: Option<Matrix>,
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
    fn new(basis: &Matrix, given_colours: &'a [u32], supports: Vec<Vec<u32>>, ctx: &Context) -> Run<Self> {
        let projection = projection(basis);
        let colour = |(column, given)| hash((given, projection.as_ref().map(|matrix| matrix.get(column, column))));
        let colours = given_colours.iter().enumerate().map(colour).collect();
        let mut tree = Self { given_colours, supports, projection, nodes: Vec::new() };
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

    fn pivot_on(&mut self, column: usize) {
        let (field, top) = (self.matrix.field(), self.pivots);
        let Some(source) = (top..self.matrix.height()).find(|&row| self.matrix.get(row, column) != 0) else { return };
        let pivot = self.matrix.select_rows([source]).scaled(field.inv(self.matrix.get(source, column)));
        self.matrix.set_row(source, &self.matrix.row(top));
        for row in 0..self.matrix.height() {
            let multiple = field.neg(self.matrix.get(row, column));
            self.matrix.add_row(row, multiple, &pivot, 0);
        }
        self.matrix.set_row(top, &pivot.row(0));
        self.pivots += 1;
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
        let mut node = self.node().clone();
        node.colours[column as usize] = hash((node.colours[column as usize], self.nodes.len()));
        if let Some(projection) = &self.projection {
            node.colours
                .iter_mut()
                .zip(&projection.row(column as usize))
                .for_each(|(own, entry)| *own = hash((*own, entry)));
        }
        node.pivot_on(column as usize);
        self.push_refined(node, ctx)
    }

    fn ascend(&mut self) {
        self.nodes.pop();
    }

    fn leaf(&mut self, _: &Context) -> Run<Leaf> {
        let labelling: Vec<u32> = self.node().cells().into_values().flatten().collect();
        let reduced = with_columns(&self.node().matrix, &labelling).row_space();
        let entries = reduced.matrix().rows().flatten().flat_map(|entry| [entry as u32, (entry >> 32) as u32]);
        let certificate = labelling.iter().map(|&column| self.given_colours[column as usize]).chain(entries).collect();
        Ok(Leaf { labelling, certificate })
    }
}

/// The same permutations match two codes and their duals, and the smaller one is quicker to search.
fn smaller_of_code_and_dual(code: &Subspace, length: usize) -> Matrix {
    if 2 * code.dimension() > length { code.annihilator().matrix().clone() } else { code.matrix().clone() }
}

/// The orthogonal projection onto a code that meets its dual in zero. It does not depend on the basis.
fn projection(basis: &Matrix) -> Option<Matrix> {
    let transposed = basis.transpose();
    Some(&(&transposed * &(basis * &transposed).inverse()?) * basis)
}
