//! The second condition for a map to lift through a layer: pulled back, the extension must have the same class.
//!
//! The class is a subspace, whose echelon form is compared with A's block by block. The automorphisms with no shadow act
//! on each block by translations, so they are sifted. The others act on what is left of the block as matrices, which a
//! few products reveal, and there they are cut down by orbits.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use super::acting::Acting;
use super::deferred::{Deferred, Twisted, Twists};
use super::extension::Extension;
use super::sift::{Defect, Sifter};
use super::subspaces::SubspaceStabiliser;
use crate::group::GroupOps;
use crate::math::{Factored, Matrix, Solver, Subspace};
use crate::run::{Context, Run};

/// The columns of one block of relators, in the rows that start in that block or in an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Level {
    columns: usize,
    rows: Reverse<usize>,
}

impl Level {
    /// There the rows themselves are the point. Elsewhere their difference from A's is.
    fn is_diagonal(self) -> bool {
        self.columns == self.rows.0
    }
}

pub(super) struct ClassStabiliser {
    own: Class,
    sifter: Sifter<Level, Twisted>,
    /// For each level that some shadow moves: the span of the orbit, and the stabiliser in its coordinates.
    stages: BTreeMap<Level, (Subspace, SubspaceStabiliser)>,
}

impl ClassStabiliser {
    /// Cuts down `acting`, whose generators must have uniform twists, and `kernel`, the automorphisms with no shadow.
    /// Also gives the factor by which the kernel shrinks.
    pub(super) fn new(
        extension: &Extension,
        acting: &mut Acting,
        kernel: &mut Vec<Twisted>,
        ctx: &Context,
    ) -> Run<(Self, Factored)> {
        let (own, group, mut sifter) = (Class::new(extension), Twists(&extension.quotient), Sifter::new());
        let defect = |x: &Twisted| Ok(own.defect(&extension.rows(x, ctx)?.row_space()));
        *kernel = sifter.add_all(&group, kernel.drain(..), defect)?.0;
        let mut stages = BTreeMap::new();
        loop {
            let (mut generators, mut levels) = (Vec::new(), Vec::new());
            for (_, deferred) in &mut acting.generators {
                let (reduced, defect) =
                    sifter.reduce(&group, deferred.value(&extension.quotient, ctx)?.clone(), defect)?;
                *deferred = Deferred::known(reduced.clone());
                generators.push(reduced);
                levels.extend(defect.map(|(level, _)| level));
            }
            let Some(level) = levels.into_iter().min() else { break };
            assert!(stages.keys().all(|done| *done < level), "a stabiliser leaves earlier levels alone");
            let tracked = Solver::new(&extension.own_rows)
                .solve(&own.space.matrix().select_rows(own.rows(&own.space, level)))
                .expect("the rows span it");
            let view = |x: &Twisted| {
                Ok(match level.is_diagonal() {
                    true => (&tracked * &extension.moved_rows(x, ctx)?)
                        .block(0..tracked.height(), own.columns(level.columns)),
                    false => {
                        homogeneous(&sifter.remainder(&level, own.entries(&extension.rows(x, ctx)?.row_space(), level)))
                    }
                })
            };
            let (span, start, mut actions) = linearise(&group, &generators, view)?;
            let may_split = !level.is_diagonal() || extension.is_absolutely_simple();
            stages.insert(level, (span, SubspaceStabiliser::new(acting, &mut actions, start, may_split, ctx)?));
        }
        let index = sifter.index();
        Ok((Self { own, sifter, stages }, index))
    }

    /// Follows a map by automorphisms of A until it pulls back A's class, if any will do that.
    pub(super) fn adjust(&self, extension: &Extension, mut x: Twisted, ctx: &Context) -> Run<Option<Twisted>> {
        let group = Twists(&extension.quotient);
        loop {
            let (reduced, defect) =
                self.sifter.reduce(&group, x, |x| Ok(self.own.defect(&extension.rows(x, ctx)?.row_space())))?;
            let Some((level, entries)) = defect else { return Ok(Some(reduced)) };
            let point = if level.is_diagonal() { entries } else { homogeneous(&entries) };
            let Some((span, stabiliser)) = self.stages.get(&level).filter(|(span, _)| span.contains_rows(&point))
            else {
                return Ok(None);
            };
            let Some(back) = stabiliser.way_back(point.select_columns(span.pivots()).row_space(), ctx)? else {
                return Ok(None);
            };
            x = group.mul(&reduced, back.map.value(&extension.quotient, ctx)?);
        }
    }
}

/// Sifts automorphisms that keep the class by what they do to the layer. Gives those that can leave it alone, the
/// others, and the index of the first.
pub(super) fn sift_by_layer(
    extension: &Extension,
    sequence: Vec<Twisted>,
    ctx: &Context,
) -> Run<(Vec<Twisted>, Vec<Twisted>, Factored)> {
    let (own, mut sifter) = (Class::new(extension), Sifter::new());
    let defect = |x: &Twisted| {
        let difference = &extension.rows(x, ctx)? - &extension.own_rows;
        let block =
            (0..difference.height()).filter_map(|row| difference.leading(row)).min().map(|column| own.block_of(column));
        Ok(block.map(|block| (block, difference.block(0..difference.height(), own.columns(block)).flattened())))
    };
    let (kept, moving) = sifter.add_all(&Twists(&extension.quotient), sequence, defect)?;
    Ok((kept, moving, sifter.index()))
}

/// A's class, and the blocks of its columns.
struct Class {
    space: Subspace,
    block_ends: Vec<usize>,
}

impl Class {
    fn new(extension: &Extension) -> Self {
        let block_ends = extension.relators.block_ends.iter().map(|end| end * extension.width()).collect();
        Self { space: extension.own_rows.row_space(), block_ends }
    }

    fn block_of(&self, column: usize) -> usize {
        self.block_ends.partition_point(|&end| end <= column)
    }

    fn columns(&self, block: usize) -> Range<usize> {
        block.checked_sub(1).map_or(0, |before| self.block_ends[before])..self.block_ends[block]
    }

    fn rows(&self, space: &Subspace, level: Level) -> Range<usize> {
        let (columns, pivots) = (self.columns(level.rows.0), space.pivots());
        pivots.partition_point(|&pivot| pivot < columns.start)..pivots.partition_point(|&pivot| pivot < columns.end)
    }

    fn entries(&self, space: &Subspace, level: Level) -> Matrix {
        let part = |space: &Subspace| space.matrix().block(self.rows(space, level), self.columns(level.columns));
        if level.is_diagonal() { part(space) } else { (&part(space) - &part(&self.space)).flattened() }
    }

    /// The first level at which another class differs.
    fn defect(&self, other: &Subspace) -> Defect<Level> {
        let (own, theirs) = (self.space.pivots(), other.pivots());
        let shared = own.iter().zip(theirs).take_while(|(a, b)| a == b).count();
        let stray = own.get(shared).into_iter().chain(theirs.get(shared)).min().map(|&pivot| (pivot, pivot));
        let difference = &other.matrix().select_rows(0..shared) - &self.space.matrix().select_rows(0..shared);
        let places = (0..shared).filter_map(|row| Some((difference.leading(row)?, own[row]))).chain(stray);
        let level = places
            .map(|(column, pivot)| Level { columns: self.block_of(column), rows: Reverse(self.block_of(pivot)) })
            .min()?;
        Some((level, self.entries(other, level)))
    }
}

/// An affine point as a line.
fn homogeneous(vector: &Matrix) -> Matrix {
    Matrix::identity(vector.field(), 1).beside(vector)
}

/// The matrices by which `generators` act, where `view` gives the images of some fixed vectors under a linear action.
/// Also the span of all the images, and in its coordinates the span of those vectors.
fn linearise(
    group: &Twists,
    generators: &[Twisted],
    view: impl Fn(&Twisted) -> Run<Matrix>,
) -> Run<(Subspace, Subspace, Vec<Matrix>)> {
    let start = view(&group.identity())?;
    let empty = Matrix::zero(start.field(), 0, start.width());
    let (mut span, mut basis, mut images) = (start.row_space(), start.clone(), vec![empty; generators.len()]);
    // Each element that gave new vectors, with their rows. `None` is the identity.
    let mut pending = std::collections::VecDeque::from([(None, (0..start.height()).collect::<Vec<_>>())]);
    while let Some((x, rows)) = pending.pop_front() {
        for (generator, images) in generators.iter().zip(&mut images) {
            let product = x.as_ref().map_or_else(|| generator.clone(), |x| group.mul(x, generator));
            let seen = view(&product)?;
            images.append(&seen.select_rows(rows.iter().copied()));
            let new: Vec<usize> =
                rows.iter().copied().filter(|&row| span.insert_rows(&seen.select_rows([row]))).collect();
            basis.append(&seen.select_rows(new.iter().copied()));
            pending.extend((!new.is_empty()).then_some((Some(product), new)));
        }
    }
    let inverse = basis.select_columns(span.pivots()).inverse().expect("a basis of the span");
    let actions = images.iter().map(|images| &inverse * &images.select_columns(span.pivots())).collect();
    let start = start.select_columns(span.pivots()).row_space();
    Ok((span, start, actions))
}
