//! Matrix groups. One is held as the permutations of the orbits of the standard basis, which act faithfully.
//! Matrices act on rows from the right.

mod integral;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Built, Group, Perm, PermGroup, Refusal, limits, refuse};
use crate::math::Ring;
use crate::run::{Context, Run};

/// Entries of all the vectors that a group acts on.
const STORED_ENTRIES: usize = 1 << 25;

/// Square, by rows.
pub(crate) type Matrix = Vec<Vec<i64>>;

/// Takes the elements of a matrix group to their permutations, and back.
#[derive(Debug)]
pub(crate) struct MatrixAction {
    pub ring: Ring,
    pub dimension: usize,
    orbits: Orbits,
}

impl MatrixAction {
    /// The rows of an element's matrix are its images of the first points.
    pub(crate) fn matrix(&self, element: &Perm) -> Matrix {
        let rows = element.images().iter().take(self.dimension);
        rows.map(|&point| self.orbits.vectors[point as usize].to_vec()).collect()
    }

    /// `None` if the matrix does not permute the points. The caller checks that the result is a member.
    pub(crate) fn permutation(&self, matrix: &Matrix) -> Option<Perm> {
        let image = |vector: &Arc<[i64]>| self.orbits.numbers.get(&apply(&self.ring, vector, matrix)?[..]).copied();
        Perm::from_images(self.orbits.vectors.iter().map(image).collect::<Option<_>>()?)
    }
}

/// The group that `matrices` generate, with one permutation for each of them.
pub(crate) fn group(ring: &Ring, matrices: &[Matrix], ctx: &Context) -> Built<(PermGroup, MatrixAction)> {
    let dimension = matrices.first().map_or(1, Vec::len);
    limits::check("the dimension", dimension, limits::DIMENSION)?;
    if matrices.iter().any(|matrix| matrix.len() != dimension || matrix.iter().any(|row| row.len() != dimension)) {
        refuse!("the matrices are not all square and of one size");
    }
    integral::check_invertible(ring, matrices, ctx)?;
    let limit = limits::DEGREE.min(STORED_ENTRIES / dimension.max(matrices.len()).max(1));
    let seeds = || identity(ring, dimension);
    let orbits = |limit| Orbits::new(seeds(), matrices, limit, |vector, matrix| apply(ring, vector, matrix), ctx);
    let mut action = orbits(limit.min(1 << 12))?;
    if action.is_none() {
        if matches!(ring, Ring::Integers)
            && let Some(proof) = integral::infinite_order(matrices, ctx)?
        {
            refuse!("the group is infinite: {proof}");
        }
        action = orbits(limit)?;
    }
    let Some((orbits, images)) = action else {
        refuse!("the matrices move the basis through more than the limit of {limit} vectors, or entries pass 63 bits");
    };
    let group = PermGroup::new(orbits.vectors.len(), permutations(images)?, ctx)?;
    Ok((group, MatrixAction { ring: ring.clone(), dimension, orbits }))
}

/// The action of invertible matrices over a field on the lines through the origin.
pub(crate) fn projective_group(field: &Ring, matrices: &[Matrix], ctx: &Context) -> Built<Group> {
    let line = |vector: &[i64], matrix: &Matrix| {
        let image = apply(field, vector, matrix)?;
        let scale = field.pow(*image.iter().find(|&&entry| entry != 0)?, -1)?;
        image.into_iter().map(|entry| field.mul(entry, scale)).collect()
    };
    let seeds = identity(field, matrices.first().map_or(1, Vec::len));
    let Some((orbits, images)) = Orbits::new(seeds, matrices, limits::DEGREE, line, ctx)? else {
        refuse!("the projective space has more than the limit of {} points", limits::DEGREE);
    };
    Ok(Group::from_permutations(PermGroup::new(orbits.vectors.len(), permutations(images)?, ctx)?))
}

/// A matrix that permutes a spanning set is invertible, and an invertible one permutes any set that it keeps.
fn permutations(images: Vec<Vec<u32>>) -> Built<Vec<Perm>> {
    (1..).zip(images).map(|(number, images)| Perm::from_images(images).ok_or_else(|| singular(number))).collect()
}

fn singular(number: usize) -> Refusal {
    Refusal::Invalid(format!("matrix {number} is singular: it is not invertible over its ring"))
}

pub(crate) fn identity(ring: &Ring, dimension: usize) -> Matrix {
    (0..dimension).map(|row| (0..dimension).map(|column| ring.integer((row == column).into())).collect()).collect()
}

/// `None` on overflow.
pub(crate) fn apply(ring: &Ring, vector: &[i64], matrix: &Matrix) -> Option<Vec<i64>> {
    let mut image = vec![0; vector.len()];
    for (&factor, row) in vector.iter().zip(matrix).filter(|(factor, _)| **factor != 0) {
        for (sum, &entry) in image.iter_mut().zip(row).filter(|(_, entry)| **entry != 0) {
            *sum = ring.add(*sum, ring.mul(factor, entry)?)?;
        }
    }
    Some(image)
}

#[derive(Debug, Default)]
struct Orbits {
    vectors: Vec<Arc<[i64]>>,
    numbers: FxHashMap<Arc<[i64]>, u32>,
}

impl Orbits {
    /// The orbits, with the seeds first, and each matrix's images; `None` past `limit` vectors or if `act` fails.
    fn new(
        seeds: Matrix,
        matrices: &[Matrix],
        limit: usize,
        act: impl Fn(&[i64], &Matrix) -> Option<Vec<i64>>,
        ctx: &Context,
    ) -> Run<Option<(Self, Vec<Vec<u32>>)>> {
        let mut orbits = Self::default();
        seeds.into_iter().for_each(|seed| _ = orbits.number(seed));
        let mut images = vec![Vec::new(); matrices.len()];
        let mut next = 0;
        while let Some(vector) = orbits.vectors.get(next).cloned() {
            for (matrix, images) in matrices.iter().zip(&mut images) {
                ctx.checkpoint()?;
                let Some(image) = act(&vector, matrix).filter(|_| orbits.vectors.len() <= limit) else {
                    return Ok(None);
                };
                images.push(orbits.number(image));
            }
            next += 1;
        }
        Ok(Some((orbits, images)))
    }

    fn number(&mut self, vector: Vec<i64>) -> u32 {
        self.numbers.get(&vector[..]).copied().unwrap_or_else(|| {
            let (vector, number) = (Arc::<[i64]>::from(vector), self.vectors.len() as u32);
            self.vectors.push(Arc::clone(&vector));
            self.numbers.insert(vector, number);
            number
        })
    }
}
