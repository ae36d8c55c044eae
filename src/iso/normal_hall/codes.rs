//! Generalised code equivalence (Problem 3): G·C·P = D, for an invertible G and a permutation P that keeps colours.
//!
//! The paper calls on Babai's algorithm, which tries every information set and matches the other columns. Here the
//! information set is chosen one column at a time. A choice is dropped as soon as the columns modulo those chosen, or
//! the supports of the lightest words, tell the codes apart, and choices that an automorphism joins are tried once.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::iso::Reason;
use crate::iso::split::{hash, matching_labels};
use crate::math::{Matrix, Subspace};
use crate::run::{Context, Run};
use crate::search::tree::{Leaf, Tree};

/// Codes with more words than this, up to scalars, are refined by their columns alone.
const MOST_WORDS_LISTED: u64 = 1 << 20;

/// How many light words are worth their cost at every node.
const MOST_WORDS_KEPT: usize = 4096;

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
    let (mut tree_a, mut tree_b) = (Columns::new(&space_a, &a.colours, ctx)?, Columns::new(&space_b, &b.colours, ctx)?);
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

fn with_columns(matrix: &Matrix, columns: &[u32]) -> Matrix {
    let row = |row: &[u64]| columns.iter().map(|&column| row[column as usize]).collect::<Vec<_>>();
    Matrix::from_rows(matrix.field(), columns.len(), matrix.rows().map(row))
}

/// The tree of choices of columns.
struct Columns<'a> {
    given_colours: &'a [u32],
    supports: Vec<Vec<u32>>,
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
    fn new(code: &Subspace, given_colours: &'a [u32], ctx: &Context) -> Run<Self> {
        // The same permutations match two codes and their duals.
        let matrix =
            if 2 * code.dimension() > given_colours.len() { code.annihilator().to_matrix() } else { code.to_matrix() };
        let mut tree = Self { given_colours, supports: light_supports(&matrix, ctx)?, nodes: Vec::new() };
        tree.push_refined(Node { matrix, pivots: 0, colours: given_colours.iter().map(hash).collect() }, ctx)?;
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
        let Some(source) = (top..self.matrix.height()).find(|&row| self.matrix[row][column] != 0) else { return };
        let (mut pivot, displaced) = (self.matrix[source].to_vec(), self.matrix[top].to_vec());
        field.scale(&mut pivot, field.inv(self.matrix[source][column]));
        self.matrix[source].copy_from_slice(&displaced);
        for row in 0..self.matrix.height() {
            let multiple = field.neg(self.matrix[row][column]);
            field.add_multiple(&mut self.matrix[row], multiple, &pivot);
        }
        self.matrix[top].copy_from_slice(&pivot);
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
        node.pivot_on(column as usize);
        self.push_refined(node, ctx)
    }

    fn ascend(&mut self) {
        self.nodes.pop();
    }

    fn leaf(&mut self, _: &Context) -> Run<Leaf> {
        let labelling: Vec<u32> = self.node().cells().into_values().flatten().collect();
        let reduced = with_columns(&self.node().matrix, &labelling).row_space();
        let entries = reduced.basis().iter().flatten().flat_map(|&entry| [entry as u32, (entry >> 32) as u32]);
        let certificate = labelling.iter().map(|&column| self.given_colours[column as usize]).chain(entries).collect();
        Ok(Leaf { labelling, certificate })
    }
}

/// The supports of all the words up to some weight, which depends on the weight distribution alone.
fn light_supports(basis: &Matrix, ctx: &Context) -> Run<Vec<Vec<u32>>> {
    let (field, q, dimension) = (basis.field(), basis.field().prime(), basis.height());
    if q.checked_pow(dimension as u32).is_none_or(|words| words / (q - 1) > MOST_WORDS_LISTED) {
        return Ok(Vec::new());
    }
    let (mut by_weight, mut kept, mut too_heavy) = (BTreeMap::<usize, Vec<Vec<u32>>>::new(), 0, usize::MAX);
    for leading in 0..dimension {
        // A Gray code: each word is the last one plus a single row.
        let mut word = basis[leading].to_vec();
        for step in 0..q.pow(leading as u32) {
            ctx.tick(step as usize)?;
            if let Some(row) = (0..leading).find(|&row| step % q.pow(row as u32 + 1) != 0) {
                word.iter_mut().zip(&basis[row]).for_each(|(entry, &more)| *entry = field.add(*entry, more));
            }
            let weight = word.iter().filter(|&&entry| entry != 0).count();
            if weight < too_heavy {
                by_weight
                    .entry(weight)
                    .or_default()
                    .push((0..).zip(&word).filter(|(_, e)| **e != 0).map(|(i, _)| i).collect());
                kept += 1;
            }
            if let Some((heaviest, words)) = (kept > MOST_WORDS_KEPT).then(|| by_weight.pop_last()).flatten() {
                (kept, too_heavy) = (kept - words.len(), heaviest);
            }
        }
    }
    let mut supports = Vec::new();
    for words in by_weight.into_values() {
        if supports.len() < 4 * basis.width() {
            supports.extend(words);
        }
    }
    Ok(supports)
}
