//! Groups of matrices whose entries are fractions and roots of unity.
//!
//! The orbits of the standard basis are listed exactly. If they close, that proves the group finite, and it acts on
//! them faithfully. A vector over the field of degree φ is φ times as many integers, over one denominator.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};
use rand::{RngExt, SeedableRng};

use crate::group::orbit::Orbit;
use crate::group::{Built, Perm, PermGroup, limits, refuse};
use crate::math::square::{self, Exactly};
use crate::math::{Cyclotomic, cyclotomic_polynomial};
use crate::run::{Context, Random};

/// The dimension times the field's degree. Each generator is held as a square of integers of this size.
const WIDTH: usize = 1024;
/// Integers in all the vectors that a group acts on.
const STORED_ENTRIES: usize = 1 << 25;
/// Orbits longer than this are worth a search for an element of infinite order.
const FEW_VECTORS: usize = 1 << 10;
/// Multiplications of integers to spend on that search.
const SEARCH_STEPS: usize = 1 << 26;
/// An element's powers are looked at this far, to reach one whose eigenvalues are all 1.
const HIGHEST_POWER: usize = 120;

pub(crate) type ExactMatrix = Vec<Vec<Cyclotomic>>;

/// Numerators, and last their positive denominator, in lowest terms.
type Vector = Arc<[i64]>;

/// A matrix as it acts on the numerators of a vector.
struct Scaled {
    rows: Vec<Vec<i64>>,
    denominator: i64,
}

/// Vectors of one dimension over one field.
#[derive(Debug)]
struct Space {
    dimension: usize,
    conductor: u64,
    degree: usize,
}

/// Takes the elements of the group to their permutations, and back.
#[derive(Debug)]
pub(crate) struct ExactAction {
    space: Space,
    vectors: Orbit<Vector>,
}

/// The group that `matrices` generate, with one permutation for each of them.
pub(crate) fn group(matrices: &[ExactMatrix], ctx: &Context) -> Built<(PermGroup, ExactAction)> {
    let mut conductor = 1;
    for entry in matrices.iter().flatten().flatten() {
        conductor = entry.conductor().lcm(&conductor);
        cyclotomic_polynomial(conductor)?;
    }
    let (dimension, degree) = (matrices[0].len(), cyclotomic_polynomial(conductor)?.len() - 1);
    limits::check("the dimension times the degree of the field", dimension * degree, WIDTH)?;
    limits::check(
        "the number of entries of the generators",
        matrices.len() * (dimension * degree).pow(2),
        STORED_ENTRIES,
    )?;
    let space = Space { dimension, conductor, degree };
    let mut generators = Vec::new();
    for (number, matrix) in (1..).zip(matrices) {
        if square::inverse(&Exactly, matrix, ctx)?.is_none() {
            refuse!("matrix {number} is singular: it is not invertible over its ring");
        }
        generators.push(space.scaled(matrix).ok_or("an entry is past the limit of 63 bits".to_string())?);
    }
    let limit = limits::DEGREE.min(STORED_ENTRIES / (dimension * degree).max(matrices.len()));
    let orbits = |limit| Orbit::within(limit, space.basis(), &generators, |vector, matrix| matrix.apply(vector), ctx);
    let mut vectors = orbits(FEW_VECTORS.min(limit))?;
    if vectors.is_none() {
        if let Some(proof) = space.infinite_order(&generators, ctx)? {
            refuse!("the group is infinite: {proof}");
        }
        vectors = orbits(limit)?;
    }
    let Some(vectors) = vectors else {
        refuse!("the matrices move the basis through more than the limit of {limit} vectors, or entries pass 63 bits");
    };
    Ok((PermGroup::new(vectors.len(), vectors.permutations(), ctx)?, ExactAction { space, vectors }))
}

impl ExactAction {
    pub(crate) fn dimension(&self) -> usize {
        self.space.dimension
    }

    /// The rows of an element's matrix are its images of the first points.
    pub(crate) fn matrix(&self, element: &Perm) -> ExactMatrix {
        let row = |&point: &u32| {
            (0..self.dimension()).map(|j| self.space.entry(self.vectors.point(point as usize), j)).collect()
        };
        element.images().iter().take(self.dimension()).map(row).collect()
    }

    /// `None` if the matrix does not permute the points. The caller checks that the result is a member.
    pub(crate) fn permutation(&self, matrix: &ExactMatrix) -> Option<Perm> {
        let matrix = self.space.scaled(matrix)?;
        let image = |vector: &Vector| self.vectors.place(&matrix.apply(vector)?).map(|place| place as u32);
        Perm::from_images(self.vectors.points().map(image).collect::<Option<_>>()?)
    }
}

impl Space {
    fn entry(&self, vector: &[i64], column: usize) -> Cyclotomic {
        let numerators = vector[column * self.degree..][..self.degree].iter().map(|&x| x.into()).collect();
        Cyclotomic::from_powers(self.conductor, numerators, vector[vector.len() - 1].into())
            .expect("the field is within the limits")
    }

    fn basis(&self) -> Vec<Vector> {
        let width = self.dimension * self.degree;
        (0..self.dimension)
            .map(|i| (0..=width).map(|j| i64::from(j == i * self.degree || j == width)).collect())
            .collect()
    }

    /// Row iφ + k is ζᵏ times row i. `None` if an entry is outside the field, or past 63 bits.
    fn scaled(&self, matrix: &ExactMatrix) -> Option<Scaled> {
        let entries = || matrix.iter().flatten();
        entries().all(|entry| self.conductor.is_multiple_of(entry.conductor())).then_some(())?;
        let common = |common: BigInt, entry: &Cyclotomic| {
            Some(common.lcm(entry.denominator())).filter(|common| common.bits() < 64)
        };
        let denominator = entries().try_fold(BigInt::one(), common)?;
        let modulus = cyclotomic_polynomial(self.conductor).ok()?;
        let mut rows = Vec::new();
        for entries in matrix {
            let mut row = Vec::new();
            for entry in entries {
                for numerator in entry.numerators_in(self.conductor).ok()? {
                    row.push((numerator * (&denominator / entry.denominator())).to_i64()?);
                }
            }
            for _ in 0..self.degree {
                rows.push(row.clone());
                for block in row.chunks_mut(self.degree) {
                    block.rotate_right(1);
                    let top = std::mem::take(&mut block[0]);
                    for (x, c) in block.iter_mut().zip(&modulus) {
                        *x = x.checked_sub(top.checked_mul(*c)?)?;
                    }
                }
            }
        }
        Some(Scaled { rows, denominator: denominator.to_i64()? })
    }

    /// A matrix of finite order has roots of unity as eigenvalues. So its trace is an algebraic integer, no conjugate
    /// of it is larger than the dimension, and only the identity's equals the dimension.
    fn infinite_order(&self, generators: &[Scaled], ctx: &Context) -> Built<Option<String>> {
        let (one, dimension) = (self.basis(), BigInt::from(self.dimension));
        let cost = self.dimension * (self.dimension * self.degree).pow(2) + 64 * self.degree.pow(3);
        let mut budget = (SEARCH_STEPS / cost).clamp(256, 1 << 14);
        // What is refused must not depend on the user's seed.
        let mut rng = Random::seed_from_u64(0);
        for trial in 0.. {
            let mut word: Vec<usize> = (0..2 + trial % 7).map(|_| rng.random_range(0..generators.len())).collect();
            if trial < generators.len() {
                word = vec![trial];
            }
            let times =
                |row: &Vector| word.iter().try_fold(Arc::clone(row), |row, &letter| generators[letter].apply(&row));
            let powers = std::iter::successors(Some(one.clone()), |power| power.iter().map(times).collect());
            for (exponent, power) in (1..=HIGHEST_POWER).zip(powers.skip(1).take_while(|power| *power != one)) {
                ctx.checkpoint()?;
                budget = budget.saturating_sub(word.len());
                let zero = Cyclotomic::integer(0.into());
                let trace = power.iter().enumerate().try_fold(zero, |sum, (i, row)| sum.plus(&self.entry(row, i)))?;
                let excess = trace.mean_square()?.plus(&Cyclotomic::integer(-&dimension * &dimension))?;
                let is_large = excess.to_fraction().is_some_and(|(above, _)| above.is_positive());
                if is_large || !trace.denominator().is_one() || trace.to_integer().as_ref() == Some(&dimension) {
                    let word: Vec<String> = word.iter().map(|letter| format!("M{}", letter + 1)).collect();
                    let word = word.join("·");
                    return Ok(Some(format!(
                        "{word} has infinite order, since its power {exponent} is not the identity and has trace {trace}"
                    )));
                }
            }
            budget = budget.saturating_sub(word.len());
            if budget == 0 {
                break;
            }
        }
        Ok(None)
    }
}

impl Scaled {
    /// `None` on overflow.
    fn apply(&self, vector: &[i64]) -> Option<Vector> {
        let (numerators, denominator) = vector.split_at(self.rows.len());
        let mut image = vec![0i128; self.rows.len()];
        for (&factor, row) in numerators.iter().zip(&self.rows).filter(|(factor, _)| **factor != 0) {
            for (sum, &entry) in image.iter_mut().zip(row) {
                *sum = sum.checked_add(i128::from(factor) * i128::from(entry))?;
            }
        }
        image.push(i128::from(denominator[0]) * i128::from(self.denominator));
        let common = image.iter().rev().fold(0, |common: i128, x| if common == 1 { 1 } else { common.gcd(x) });
        image.iter().map(|x| i64::try_from(x / common).ok()).collect()
    }
}
