//! Exact elimination over the integers, for ranks and determinants.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::run::{Context, Run};

pub(crate) struct Eliminated {
    pub rank: usize,
    /// For a square matrix of full rank, its determinant up to sign.
    pub last_pivot: BigInt,
}

/// Bareiss's elimination, in which every division is exact.
pub(crate) fn eliminate(mut rows: Vec<Vec<BigInt>>, ctx: &Context) -> Run<Eliminated> {
    let mut done = Eliminated { rank: 0, last_pivot: BigInt::one() };
    for column in 0..rows.first().map_or(0, Vec::len) {
        let Some(at) = rows.iter().position(|row| !row[column].is_zero()) else { continue };
        let pivot = rows.swap_remove(at);
        for row in &mut rows {
            ctx.checkpoint()?;
            let factor = row[column].clone();
            for (entry, above) in row.iter_mut().zip(&pivot).skip(column) {
                *entry = (&*entry * &pivot[column] - &factor * above) / &done.last_pivot;
            }
        }
        done = Eliminated { rank: done.rank + 1, last_pivot: pivot[column].clone() };
    }
    Ok(done)
}
