//! Generalised code equivalence (Problem 3): G·C·P = D, for an invertible G and a permutation P that keeps colours.
//!
//! The paper's route (Corollary 2) finds the coset of all equivalences by Babai's algorithm, and intersects it with the
//! group that keeps the colours. That takes (2 + o(1))^length steps, and seldom far fewer. So a search that is usually
//! quick goes first, with a budget of 2^length, which leaves the bound as it is.

mod cells;
mod columns;
mod coset;
mod graphs;
mod information_sets;
mod light_words;
#[cfg(test)]
mod tests;

use crate::iso::Reason;
use crate::math::{Matrix, Subspace};
use crate::run::{Context, Run};

/// A generating matrix, whose rows may be dependent, with a colour for each column.
pub(super) struct Code {
    pub generator: Matrix,
    pub colours: Vec<u32>,
}

/// What decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Route {
    QuickSearch,
    Paper,
}

impl Route {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::QuickSearch => "the quick search",
            Self::Paper => "Babai's algorithm with coset intersection",
        }
    }
}

/// An invertible G for which `a` is G·`b` with its columns permuted within their colours, or why there is none.
/// `quick_nodes` replaces the budget of the quick search.
pub(super) fn equivalence(
    a: &Code,
    b: &Code,
    quick_nodes: Option<u64>,
    ctx: &Context,
) -> Run<Result<(Matrix, Route), Reason>> {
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
    let (bases, colours) = (bases.each_ref(), [&a.colours[..], &b.colours[..]]);
    let budget = quick_nodes.unwrap_or_else(|| 2u64.saturating_pow(length as u32));
    let (map, route) = match columns::search(bases, colours, budget, ctx)? {
        Some(map) => (map, Route::QuickSearch),
        None => (by_the_paper(bases, colours, ctx)?, Route::Paper),
    };
    let Some(map) = map else {
        let codes = format!("[{length}, {}] codes over F{q}", space_a.dimension());
        return Ok(Err(Reason::new(format!(
            "the actions of the complements give {codes} that are inequivalent, by {}",
            route.name()
        ))));
    };
    let undo = reducer(&a.generator).inverse().expect("row operations can be undone");
    Ok(Ok((&undo * &reducer(&with_columns(&b.generator, &map)), route)))
}

/// Corollary 2: the column of the second code for each column of the first.
fn by_the_paper(bases: [&Matrix; 2], colours: [&[u32]; 2], ctx: &Context) -> Run<Option<Vec<u32>>> {
    ctx.phase("try every information set (Babai, Theorem 8)")?;
    let Some(equivalences) = information_sets::equivalences(bases, ctx)? else { return Ok(None) };

    ctx.phase("intersect with the permutations that keep colours (Corollary 2)")?;
    Ok(equivalences.keeping_colours(colours, ctx)?.map(|coset| coset.representative.images().to_vec()))
}

/// The invertible matrix that brings `matrix` to its reduced echelon form.
fn reducer(matrix: &Matrix) -> Matrix {
    let (field, width, height) = (matrix.field(), matrix.width(), matrix.height());
    let identity = Matrix::identity(field, height);
    let joined = matrix.rows().zip(identity.rows()).map(|(left, right)| [left, right].concat());
    let reduced = Subspace::spanned_by(field, width + height, joined);
    Matrix::from_rows(field, height, reduced.basis().iter().map(|row| &row[width..]))
}

/// The same permutations match two codes and their duals, and the smaller one is quicker to search.
fn smaller_of_code_and_dual(code: &Subspace, length: usize) -> Matrix {
    if 2 * code.dimension() > length { code.annihilator().matrix().clone() } else { code.matrix().clone() }
}

fn with_columns(matrix: &Matrix, columns: &[u32]) -> Matrix {
    Matrix::from_fn(matrix.field(), matrix.height(), columns.len(), |i, j| matrix.get(i, columns[j] as usize))
}

/// Makes `column` the unit vector of row `top`, and keeps the earlier pivots. `None` if it lies in their span.
fn pivoted(matrix: &Matrix, top: usize, column: usize) -> Option<Matrix> {
    let field = matrix.field();
    let source = (top..matrix.height()).find(|&row| matrix.get(row, column) != 0)?;
    let pivot = matrix.select_rows([source]).scaled(field.inv(matrix.get(source, column)));
    let mut result = matrix.clone();
    result.set_row(source, &matrix.row(top));
    for row in 0..matrix.height() {
        result.add_row(row, field.neg(result.get(row, column)), &pivot, 0);
    }
    result.set_row(top, &pivot.row(0));
    Some(result)
}
