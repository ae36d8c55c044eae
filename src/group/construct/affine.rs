//! Groups of affine maps of space, modulo the translations by whole numbers.

use num_integer::Integer;

use crate::group::orbit::Orbit;
use crate::group::{Built, ListedGroup, matrix, refuse};
use crate::math::Ring;
use crate::run::Context;

/// A crystal's cell has at most 192 operations. This leaves room for large supercells.
const LARGEST_ORDER: usize = 1 << 18;
/// Translations are multiples of 1/PARTS, which covers every denominator to 16.
pub(crate) const PARTS: i64 = 720_720;

/// x ↦ Rx + t, as the rows of R, each followed by its part of t in units of 1/[`PARTS`], from 0 and below 1.
pub(crate) type Affine = [[i64; 4]; 3];

const IDENTITY: Affine = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]];

/// The group with one generator for each of `maps`, and its elements by number.
pub(crate) fn group(maps: &[Affine], ctx: &Context) -> Built<(ListedGroup, Vec<Affine>)> {
    let mut linear: Vec<matrix::Matrix> =
        maps.iter().map(|map| map.iter().map(|row| row[..3].to_vec()).collect()).collect();
    let mut seen = rustc_hash::FxHashSet::default();
    linear.retain(|matrix| seen.insert(matrix.clone()));
    // This proves the linear parts finite, so that products do not grow.
    matrix::group(&Ring::Integers, &linear, ctx)?;
    let then = |first: &Affine, second: &Affine| {
        let entry =
            |row: &[i64; 4], j: usize| (0..3).map(|k| i128::from(row[k]) * i128::from(first[k][j])).sum::<i128>();
        let shift = |row: &[i64; 4]| (entry(row, 3) + i128::from(row[3])).mod_floor(&PARTS.into());
        Some(second.map(|row| [entry(&row, 0), entry(&row, 1), entry(&row, 2), shift(&row)].map(|x| x as i64)))
    };
    let limit = LARGEST_ORDER.min((LARGEST_ORDER << 6) / maps.len());
    let Some(elements) = Orbit::within(limit, [IDENTITY], maps, then, ctx)? else {
        refuse!("the operations generate more than the limit of {limit} elements");
    };
    let columns: Vec<Vec<u32>> = elements.permutations().iter().map(|column| column.images().to_vec()).collect();
    Ok((ListedGroup::from_cayley(elements.len(), &columns, ctx)?, elements.points().copied().collect()))
}
