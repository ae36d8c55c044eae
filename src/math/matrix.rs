//! Matrices over a prime field. Vectors are rows, and matrices act on them from the right.
//!
//! Entries are packed. A matrix of one row serves as a packed vector.

use std::fmt;
use std::ops::{Add, Mul, Range, Sub};

use num_bigint::BigUint;
use rand::RngExt;
use smallvec::SmallVec;

use super::packed::Packing;
use super::{Field, Subspace, power};

/// Matrices of up to this many bytes need no allocation.
const INLINE: usize = 64;

#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Matrix {
    field: Field,
    height: usize,
    width: usize,
    stride: usize,
    bytes: SmallVec<[u8; INLINE]>,
}

impl Matrix {
    pub(crate) fn zero(field: Field, height: usize, width: usize) -> Self {
        let stride = Packing::of(field).stride(width);
        Self { field, height, width, stride, bytes: zeros(height * stride) }
    }

    pub(crate) fn scalar(field: Field, size: usize, value: u64) -> Self {
        let mut matrix = Self::zero(field, size, size);
        (0..size).for_each(|i| matrix.set(i, i, value));
        matrix
    }

    pub(crate) fn identity(field: Field, size: usize) -> Self {
        Self::scalar(field, size, 1)
    }

    /// Entries must be below the prime.
    pub(crate) fn from_rows(field: Field, width: usize, rows: impl IntoIterator<Item = impl AsRef<[u64]>>) -> Self {
        let mut matrix = Self::zero(field, 0, width);
        rows.into_iter().for_each(|row| matrix.push_row(row.as_ref()));
        matrix
    }

    pub(crate) fn from_fn(
        field: Field,
        height: usize,
        width: usize,
        mut entry: impl FnMut(usize, usize) -> u64,
    ) -> Self {
        let mut matrix = Self::zero(field, height, width);
        for i in 0..height {
            let (packing, row) = (matrix.packing(), matrix.packed_mut(i));
            (0..width).for_each(|j| packing.set(row, j, entry(i, j)));
        }
        matrix
    }

    /// A matrix of one row.
    pub(crate) fn vector(field: Field, entries: &[u64]) -> Self {
        Self::from_fn(field, 1, entries.len(), |_, j| entries[j])
    }

    pub(crate) fn random(field: Field, height: usize, width: usize, rng: &mut impl RngExt) -> Self {
        Self::from_fn(field, height, width, |_, _| field.random(rng))
    }

    /// The rows of all the `parts`, in order.
    pub(crate) fn stacked<'a>(field: Field, width: usize, parts: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut matrix = Self::zero(field, 0, width);
        parts.into_iter().for_each(|part| matrix.append(part));
        matrix
    }

    /// Σ cₖ·`terms[k]`, for at least one term.
    pub(crate) fn combination(terms: &[Self], coefficients: &[u64]) -> Self {
        let mut sum = Self::zero(terms[0].field, terms[0].height, terms[0].width);
        terms.iter().zip(coefficients).for_each(|(term, &scalar)| sum.add_multiple(scalar, term));
        sum
    }

    /// The square `blocks` along the diagonal.
    pub(crate) fn block_diagonal(blocks: &[&Self]) -> Self {
        let size = blocks.iter().map(|block| block.height).sum();
        let (mut matrix, mut at) = (Self::zero(blocks[0].field, size, size), 0);
        for block in blocks {
            matrix.set_block(at, at, block);
            at += block.height;
        }
        matrix
    }

    pub(crate) fn push_row(&mut self, row: &[u64]) {
        assert_eq!(row.len(), self.width);
        self.bytes.resize(self.bytes.len() + self.stride, 0);
        self.height += 1;
        self.set_row(self.height - 1, row);
    }

    /// Adds the rows of `other` at the end.
    pub(crate) fn append(&mut self, other: &Self) {
        assert_eq!(other.width, self.width);
        self.bytes.extend_from_slice(&other.bytes);
        self.height += other.height;
    }

    pub(crate) fn field(&self) -> Field {
        self.field
    }

    pub(crate) fn height(&self) -> usize {
        self.height
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    /// The bytes that it takes.
    pub(crate) fn memory(&self) -> usize {
        size_of::<Self>() + if self.bytes.len() > INLINE { self.bytes.len() } else { 0 }
    }

    #[inline]
    pub(crate) fn get(&self, row: usize, column: usize) -> u64 {
        self.packing().get(self.packed(row), column)
    }

    #[inline]
    pub(crate) fn set(&mut self, row: usize, column: usize, value: u64) {
        self.packing().set(self.packed_mut(row), column, value);
    }

    /// A row, unpacked.
    pub(crate) fn row(&self, row: usize) -> Vec<u64> {
        let (packing, row) = (self.packing(), self.packed(row));
        (0..self.width).map(|column| packing.get(row, column)).collect()
    }

    pub(crate) fn set_row(&mut self, row: usize, entries: &[u64]) {
        let (packing, row) = (self.packing(), self.packed_mut(row));
        entries.iter().enumerate().for_each(|(column, &entry)| packing.set(row, column, entry));
    }

    pub(crate) fn rows(&self) -> impl DoubleEndedIterator<Item = Vec<u64>> + ExactSizeIterator + Clone + '_ {
        (0..self.height).map(|i| self.row(i))
    }

    /// The matrix of these rows.
    pub(crate) fn select_rows(&self, rows: impl IntoIterator<Item = usize>) -> Self {
        let mut matrix = Self::zero(self.field, 0, self.width);
        rows.into_iter().for_each(|row| matrix.insert_packed(matrix.height, self.packed(row)));
        matrix
    }

    pub(crate) fn select_columns(&self, columns: &[usize]) -> Self {
        Self::from_fn(self.field, self.height, columns.len(), |i, j| self.get(i, columns[j]))
    }

    pub(crate) fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        let mut block = Self::zero(self.field, rows.len(), columns.len());
        for (i, row) in rows.enumerate() {
            self.packing().copy(block.packed_mut(i), 0, self.packed(row), columns.start, columns.len());
        }
        block
    }

    /// Overwrites the block whose first entry is at (`top`, `left`).
    pub(crate) fn set_block(&mut self, top: usize, left: usize, block: &Self) {
        for i in 0..block.height {
            block.packing().copy(self.packed_mut(top + i), left, block.packed(i), 0, block.width);
        }
    }

    /// The columns of this matrix, and then those of `right`.
    pub(crate) fn beside(&self, right: &Self) -> Self {
        let mut joined = Self::zero(self.field, self.height, self.width + right.width);
        (0..self.height).for_each(|i| joined.packed_mut(i)[..self.stride].copy_from_slice(self.packed(i)));
        joined.set_block(0, self.width, right);
        joined
    }

    /// The same entries, row after row, in rows of another width.
    pub(crate) fn reshaped(&self, height: usize, width: usize) -> Self {
        assert_eq!(height * width, self.height * self.width);
        let (mut reshaped, mut done) = (Self::zero(self.field, height, width), 0);
        while done < height * width {
            let (to, from) = (done % width, done % self.width);
            let run = (width - to).min(self.width - from);
            self.packing().copy(reshaped.packed_mut(done / width), to, self.packed(done / self.width), from, run);
            done += run;
        }
        reshaped
    }

    /// All the entries as one row.
    pub(crate) fn flattened(&self) -> Self {
        self.reshaped(1, self.height * self.width)
    }

    /// The first column in which this row is not zero.
    pub(crate) fn leading(&self, row: usize) -> Option<usize> {
        self.packing().leading(self.packed(row))
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.packing().leading(&self.bytes).is_none()
    }

    pub(crate) fn is_scalar(&self) -> bool {
        self.height == 0 || *self == Self::scalar(self.field, self.height, self.get(0, 0))
    }

    pub(crate) fn is_identity(&self) -> bool {
        self.height == 0 || self.get(0, 0) == 1 && self.is_scalar()
    }

    /// `vector · self`.
    pub(crate) fn apply(&self, vector: &[u64]) -> Vec<u64> {
        (&Self::vector(self.field, vector) * self).row(0)
    }

    /// `self += scalar · other`.
    pub(crate) fn add_multiple(&mut self, scalar: u64, other: &Self) {
        self.packing().add_multiple(&mut self.bytes, scalar, &other.bytes);
    }

    /// Adds `scalar` times a row of `other` to a row of this matrix.
    #[inline]
    pub(crate) fn add_row(&mut self, row: usize, scalar: u64, other: &Self, source: usize) {
        self.packing().add_multiple(self.packed_mut(row), scalar, other.packed(source));
    }

    pub(crate) fn scaled(&self, scalar: u64) -> Self {
        let mut multiple = self.clone();
        self.packing().scale(&mut multiple.bytes, scalar);
        multiple
    }

    pub(crate) fn pow(&self, exponent: u64) -> Self {
        power(Self::identity(self.field, self.width), self, exponent, |a, b| a * b)
    }

    pub(crate) fn transpose(&self) -> Self {
        Self::from_fn(self.field, self.width, self.height, |i, j| self.get(j, i))
    }

    pub(crate) fn row_space(&self) -> Subspace {
        let mut span = Subspace::zero(self.field, self.width);
        span.insert_rows(self);
        span
    }

    #[inline]
    pub(super) fn packing(&self) -> Packing {
        Packing::of(self.field)
    }

    #[inline]
    pub(super) fn packed(&self, row: usize) -> &[u8] {
        // SmallVec's own indexing is not inlined.
        &self.bytes.as_slice()[row * self.stride..][..self.stride]
    }

    #[inline]
    pub(super) fn packed_mut(&mut self, row: usize) -> &mut [u8] {
        &mut self.bytes.as_mut_slice()[row * self.stride..][..self.stride]
    }

    /// All the rows, and the bytes in one.
    #[inline]
    pub(super) fn storage_mut(&mut self) -> (&mut [u8], usize) {
        (&mut self.bytes, self.stride)
    }

    pub(super) fn insert_packed(&mut self, at: usize, row: &[u8]) {
        self.bytes.insert_from_slice(at * self.stride, row);
        self.height += 1;
    }
}

#[inline]
fn zeros(count: usize) -> SmallVec<[u8; INLINE]> {
    if count <= INLINE { SmallVec::from_buf_and_len([0; INLINE], count) } else { SmallVec::from_vec(vec![0; count]) }
}

/// The order of GL(n, q).
pub(crate) fn general_linear_order(q: &BigUint, n: usize) -> BigUint {
    (0..n as u32).map(|i| q.pow(n as u32) - q.pow(i)).product()
}

/// The derived form would copy the bytes one at a time.
impl Clone for Matrix {
    fn clone(&self) -> Self {
        Self { bytes: SmallVec::from_slice(&self.bytes), ..*self }
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} modulo {}", self.rows().collect::<Vec<_>>(), self.field.prime())
    }
}

impl Mul for &Matrix {
    type Output = Matrix;

    fn mul(self, other: Self) -> Matrix {
        assert_eq!(self.width, other.height);
        let (packing, mut product) = (self.packing(), Matrix::zero(self.field, self.height, other.width));
        for i in 0..self.height {
            packing.add_combination(product.packed_mut(i), self.packed(i), &other.bytes, self.width);
        }
        product
    }
}

impl Add for &Matrix {
    type Output = Matrix;

    fn add(self, other: Self) -> Matrix {
        let mut sum = self.clone();
        sum.add_multiple(1, other);
        sum
    }
}

impl Sub for &Matrix {
    type Output = Matrix;

    fn sub(self, other: Self) -> Matrix {
        let mut difference = self.clone();
        difference.add_multiple(self.field.neg(1), other);
        difference
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::Context;

    #[test]
    fn blocks_and_other_shapes_keep_every_entry() {
        let mut rng = Context::new().rng(0);
        for field in [2, 5, 257].map(Field::new) {
            let whole = Matrix::random(field, 6, 200, &mut rng);
            for (left, width) in [(0, 200), (3, 0), (63, 2), (64, 64), (5, 130), (199, 1)] {
                let block = whole.block(1..4, left..left + width);
                assert_eq!(block, Matrix::from_fn(field, 3, width, |i, j| whole.get(1 + i, left + j)));
                let (mut changed, to) = (whole.clone(), 200 - width - left / 2);
                changed.set_block(2, to, &block);
                let is_inside = |i, j| (2..5).contains(&i) && (to..to + width).contains(&j);
                let entry = |i, j| if is_inside(i, j) { block.get(i - 2, j - to) } else { whole.get(i, j) };
                assert_eq!(changed, Matrix::from_fn(field, 6, 200, entry));
            }
            for width in [1, 75, 1200] {
                let entry = |i: usize, j: usize| whole.get((i * width + j) / 200, (i * width + j) % 200);
                assert_eq!(whole.reshaped(1200 / width, width), Matrix::from_fn(field, 1200 / width, width, entry));
            }
        }
    }

    #[test]
    fn packed_products_agree_with_the_definition() {
        let mut rng = Context::new().rng(0);
        for field in [2, 3, 31, 251, 257, u64::MAX - 58].map(Field::new) {
            for (height, inner, width) in [(1, 1, 1), (3, 0, 2), (2, 131, 17), (3, 16, 129)] {
                let a = Matrix::random(field, height, inner, &mut rng);
                let b = Matrix::random(field, inner, width, &mut rng);
                let entry = |i, j| (0..inner).fold(0, |sum, k| field.add(sum, field.mul(a.get(i, k), b.get(k, j))));
                assert_eq!(&a * &b, Matrix::from_fn(field, height, width, entry));
                assert!((&b.scaled(field.neg(1)) + &b).is_zero());
            }
        }
    }
}
