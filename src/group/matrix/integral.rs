//! What can be settled about matrices before their orbits are listed.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};
use rand::{RngExt, SeedableRng};

use super::{Matrix, Ring, apply, identity, singular};
use crate::group::{Built, refuse};
use crate::math::{Eliminated, eliminate};
use crate::run::{Context, Random, Run};

/// Multiplications of entries to spend on looking for an element of infinite order.
const SEARCH_STEPS: usize = 1 << 26;

/// By determinants, over the integers and their residues. Other matrices are found out by their orbits.
pub(super) fn check_invertible(ring: &Ring, matrices: &[Matrix], ctx: &Context) -> Built<()> {
    let is_worthwhile = |matrix: &&Matrix| matches!(ring, Ring::Integers) || ring.degree() == 1 && matrix.len() <= 16;
    for (number, matrix) in (1..).zip(matrices.iter().take_while(is_worthwhile)) {
        let rows = matrix.iter().map(|row| row.iter().copied().map(BigInt::from).collect()).collect();
        let Eliminated { rank, last_pivot } = eliminate(rows, ctx)?;
        let is_unit = rank == matrix.len() && last_pivot.gcd(&ring.characteristic().into()).is_one();
        if rank == matrix.len() && !is_unit && matches!(ring, Ring::Integers) {
            refuse!(
                "the group is infinite: matrix {number} has determinant ±{}, and no inverse over the integers",
                last_pivot.abs()
            );
        } else if !is_unit {
            return Err(singular(number));
        }
    }
    Ok(())
}

/// Looks among the generators and their products for an element of infinite order.
///
/// A matrix of finite order is diagonalisable with roots of unity as eigenvalues. So its trace is at most the
/// dimension in size, and only the identity's equals the dimension.
pub(super) fn infinite_order(matrices: &[Matrix], ctx: &Context) -> Run<Option<String>> {
    let dimension = matrices[0].len();
    let one = identity(&Ring::Integers, dimension);
    let times = |a: &Matrix, b: &Matrix| a.iter().map(|row| apply(&Ring::Integers, row, b)).collect::<Option<Matrix>>();
    let mut budget = (SEARCH_STEPS / dimension.pow(3)).clamp(64, 1 << 16);
    // What is refused must not depend on the user's seed.
    let mut rng = Random::seed_from_u64(0);
    for trial in 0.. {
        let length = 2 + trial % 7;
        let word = if trial < matrices.len() {
            vec![trial]
        } else {
            (0..length).map(|_| rng.random_range(0..matrices.len())).collect()
        };
        let element = word.iter().try_fold(one.clone(), |product, &letter| times(&product, &matrices[letter]));
        let powers = std::iter::successors(element.clone(), |power| times(power, element.as_ref()?));
        for (exponent, power) in (1..=2520).zip(powers.take_while(|power| *power != one)) {
            ctx.checkpoint()?;
            budget = budget.saturating_sub(1);
            let trace: i128 = (0..dimension).map(|i| i128::from(power[i][i])).sum();
            if trace >= dimension as i128 || trace < -(dimension as i128) {
                let word: Vec<String> = word.iter().map(|letter| format!("M{}", letter + 1)).collect();
                let word = word.join("·");
                return Ok(Some(format!(
                    "{word} has infinite order, since its power {exponent} is not the identity and has trace {trace}"
                )));
            }
        }
        budget = budget.saturating_sub(length);
        if budget == 0 {
            break;
        }
    }
    Ok(None)
}
