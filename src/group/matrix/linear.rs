//! Matrices over a finite field as a group, and the little linear algebra that finding short orbits takes.

use super::{Matrix, apply, identity};
use crate::group::GroupOps;
use crate::group::perm::Partition;
use crate::math::Ring;

/// GL(dimension, field).
#[derive(Clone, Debug)]
pub(super) struct Linear {
    pub field: Ring,
    pub dimension: usize,
}

/// Rows in echelon form. Each is followed by its coefficients in the independent rows that were given.
struct Echelon<'a> {
    space: &'a Linear,
    /// Each with the place of its leading 1.
    rows: Vec<(usize, Vec<i64>)>,
    /// The product of the leading entries before they were scaled.
    scale: i64,
}

impl<'a> Echelon<'a> {
    fn new(space: &'a Linear) -> Self {
        Self { space, rows: Vec::new(), scale: 1 }
    }

    /// Keeps an independent vector. For any other, gives its negated coefficients in those that were kept.
    fn insert(&mut self, vector: &[i64]) -> Option<Vec<i64>> {
        let (space, size) = (self.space, self.space.dimension);
        let mut row = [vector, &vec![0; size]].concat();
        for (pivot, known) in &self.rows {
            let factor = space.times(row[*pivot], space.field.integer(-1));
            if factor != 0 {
                row.iter_mut().zip(known).for_each(|(x, &y)| *x = space.plus(*x, space.times(factor, y)));
            }
        }
        let Some(pivot) = row[..size].iter().position(|&x| x != 0) else { return Some(row.split_off(size)) };
        row[size + self.rows.len()] = 1;
        self.scale = space.times(self.scale, space.normalise(&mut row));
        self.rows.push((pivot, row));
        None
    }
}

impl Linear {
    pub(super) fn times(&self, x: i64, y: i64) -> i64 {
        self.field.mul(x, y).expect("a field does not overflow")
    }

    fn plus(&self, x: i64, y: i64) -> i64 {
        self.field.add(x, y).expect("a field does not overflow")
    }

    pub(super) fn power(&self, x: i64, exponent: i64) -> i64 {
        self.field.pow(x, exponent).expect("only units are inverted")
    }

    pub(super) fn image(&self, vector: &[i64], matrix: &Matrix) -> Vec<i64> {
        apply(&self.field, vector, matrix).expect("a field does not overflow")
    }

    /// Divides a vector other than 0 by its leading entry, and gives that.
    pub(super) fn normalise(&self, vector: &mut [i64]) -> i64 {
        let leading = *vector.iter().find(|&&x| x != 0).expect("the vector is not 0");
        if leading != 1 {
            let inverse = self.power(leading, -1);
            vector.iter_mut().for_each(|x| *x = self.times(*x, inverse));
        }
        leading
    }

    pub(super) fn determinant(&self, matrix: &Matrix) -> i64 {
        let mut echelon = Echelon::new(self);
        if matrix.iter().any(|row| echelon.insert(row).is_some()) {
            return 0;
        }
        let pivots: Vec<usize> = echelon.rows.iter().map(|row| row.0).collect();
        let swaps: usize = (0..pivots.len()).map(|i| pivots[..i].iter().filter(|&&p| p > pivots[i]).count()).sum();
        self.times(echelon.scale, self.field.integer(if swaps.is_multiple_of(2) { 1 } else { -1 }))
    }

    /// A vector that the matrix multiplies by `value`, with the dimension of the space of those.
    pub(super) fn eigenvector(&self, matrix: &Matrix, value: i64) -> Option<(usize, Vec<i64>)> {
        let (mut echelon, mut kept, mut found) = (Echelon::new(self), Vec::new(), None);
        for (number, row) in matrix.iter().enumerate() {
            let mut row = row.clone();
            row[number] = self.plus(row[number], self.times(value, self.field.integer(-1)));
            let Some(coefficients) = echelon.insert(&row) else {
                kept.push(number);
                continue;
            };
            let mut vector = vec![0; self.dimension];
            vector[number] = 1;
            kept.iter().zip(coefficients).for_each(|(&place, coefficient)| vector[place] = coefficient);
            found.get_or_insert(vector);
        }
        found.map(|vector| (self.dimension - kept.len(), vector))
    }

    /// The places of some of the lines, such that a matrix which keeps those keeps them all: a basis of their span,
    /// and enough others to tie together the basis vectors that must be multiplied by one scalar.
    pub(super) fn frame<'a>(&self, lines: impl Iterator<Item = &'a [i64]>) -> Vec<u32> {
        let (mut echelon, mut tied, mut frame) = (Echelon::new(self), Partition::new(self.dimension), Vec::new());
        for (place, line) in (0..).zip(lines) {
            let is_needed = echelon.insert(line).is_none_or(|coefficients| {
                let support: Vec<u32> = (0..).zip(coefficients).filter(|pair| pair.1 != 0).map(|pair| pair.0).collect();
                support.iter().filter(|&&other| tied.join(support[0], other)).count() > 0
            });
            frame.extend(is_needed.then_some(place));
            if tied.count() == 1 {
                break;
            }
        }
        frame
    }
}

impl GroupOps for Linear {
    type Element = Matrix;

    fn identity(&self) -> Matrix {
        identity(&self.field, self.dimension)
    }

    fn mul(&self, x: &Matrix, y: &Matrix) -> Matrix {
        x.iter().map(|row| self.image(row, y)).collect()
    }

    fn inv(&self, x: &Matrix) -> Matrix {
        let mut echelon = Echelon::new(self);
        x.iter().for_each(|row| _ = echelon.insert(row));
        let negated = |unit: &Vec<i64>| unit.iter().map(|&x| self.times(x, self.field.integer(-1))).collect::<Vec<_>>();
        self.identity().iter().map(|unit| echelon.insert(&negated(unit)).expect("the matrix is invertible")).collect()
    }
}
