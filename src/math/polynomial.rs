//! Polynomials over a prime field, and their irreducible factors by Cantor and Zassenhaus's method.

use super::{Field, Matrix, power};
use crate::run::{Context, Run};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial {
    field: Field,
    /// Constant term first, with no zero at the end.
    coefficients: Vec<u64>,
}

impl Polynomial {
    /// Takes the constant term first.
    pub(crate) fn new(field: Field, mut coefficients: Vec<u64>) -> Self {
        while coefficients.pop_if(|last| *last == 0).is_some() {}
        Self { field, coefficients }
    }

    /// The monic polynomial f of least degree with `vector · f(matrix) = 0`.
    pub(crate) fn annihilating(vector: &[u64], matrix: &Matrix) -> Self {
        let field = matrix.field();
        let mut iterates = Matrix::zero(field, 0, vector.len());
        let mut span = iterates.row_space();
        let mut next = vector.to_vec();
        while span.insert(&next) {
            iterates.push_row(&next);
            next = matrix.apply(&next);
        }
        let lower = iterates.solve(&next).expect("the last iterate depends on the others");
        Self::new(field, lower.into_iter().map(|c| field.neg(c)).chain([1]).collect())
    }

    /// det(t − `matrix`), as the product over a chain of cyclic quotients.
    pub(crate) fn characteristic(matrix: &Matrix) -> Self {
        let (field, size) = (matrix.field(), matrix.width());
        let (mut product, mut pivots, mut echelon) =
            (Self::new(field, vec![1]), Vec::new(), Matrix::zero(field, 0, size));
        while let Some(free) = (0..size).find(|position| !pivots.contains(position)) {
            // Each row from `first` on is the seed times its row of `polynomials`, modulo the earlier rows.
            let (first, mut polynomials) = (pivots.len(), Matrix::zero(field, 0, size + 1));
            let mut vector = Matrix::from_fn(field, 1, size, |_, j| u64::from(j == free));
            let mut polynomial = Matrix::from_fn(field, 1, size + 1, |_, j| u64::from(j == 0));
            while let Some(pivot) = vector.leading(0) {
                let inverse = field.inv(vector.get(0, pivot));
                pivots.push(pivot);
                echelon.append(&vector.scaled(inverse));
                polynomials.append(&polynomial.scaled(inverse));
                vector = &vector * matrix;
                polynomial =
                    Matrix::from_fn(field, 1, size + 1, |_, j| if j == 0 { 0 } else { polynomial.get(0, j - 1) });
                for (k, &pivot) in pivots.iter().enumerate() {
                    let scalar = field.neg(vector.get(0, pivot));
                    vector.add_row(0, scalar, &echelon, k);
                    if k >= first {
                        polynomial.add_row(0, scalar, &polynomials, k - first);
                    }
                }
            }
            product = product.times(&Self::new(field, polynomial.row(0)));
        }
        product
    }

    /// Constant term first.
    pub(crate) fn coefficients(&self) -> &[u64] {
        &self.coefficients
    }

    /// Zero for the zero polynomial too.
    pub(crate) fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub(crate) fn at(&self, matrix: &Matrix) -> Matrix {
        let scalar = |c| Matrix::scalar(self.field, matrix.width(), c);
        self.coefficients.iter().rev().fold(scalar(0), |value, &c| &(&value * matrix) + &scalar(c))
    }

    /// The distinct monic irreducible factors of a non-zero polynomial, by ascending degree.
    pub(crate) fn irreducible_factors(&self, ctx: &Context) -> Run<Vec<Self>> {
        let x = Self::new(self.field, vec![0, 1]);
        let (mut rest, mut frobenius, mut factors) = (self.monic(), x.clone(), Vec::new());
        let mut degree = 1;
        while 2 * degree <= rest.degree() {
            ctx.checkpoint()?;
            frobenius = frobenius.pow_mod(self.field.prime(), &rest);
            let mut common = rest.gcd(&frobenius.minus(&x));
            factors.extend(common.split_equal_degree(degree, ctx)?);
            while common.degree() > 0 {
                rest = rest.div_rem(&common).0;
                common = rest.gcd(&common);
            }
            degree += 1;
        }
        factors.extend((rest.degree() > 0).then_some(rest));
        Ok(factors)
    }

    /// Polynomials g and h for which (g/h)² = t at each root of this one that is a square in its own field, and
    /// g² − t·h² is not zero at any other root. Both are invertible at the first kind. The prime must be odd.
    pub(crate) fn square_root_of_variable(&self, ctx: &Context) -> Run<(Self, Self)> {
        let field = self.field;
        // Such a factor f has f(y²) = ±r(y)·r(−y), and r(y) = g(y²) + y·h(y²) vanishes at y = −g/h.
        let mut product = Self::new(field, vec![1]);
        for factor in self.irreducible_factors(ctx)? {
            let constant = factor.coefficients[0];
            if constant == 0 || !field.is_square(if factor.degree() % 2 == 1 { field.neg(constant) } else { constant })
            {
                continue;
            }
            let of_square = Self::new(field, factor.coefficients.iter().flat_map(|&c| [c, 0]).collect());
            let half = of_square.split_equal_degree(factor.degree(), ctx)?.swap_remove(0);
            let mut rest = self.div_rem(&factor);
            while rest.1.coefficients.is_empty() {
                (product, rest) = (product.times(&half), rest.0.div_rem(&factor));
            }
        }
        let part =
            |first: usize| Self::new(field, product.coefficients.iter().copied().skip(first).step_by(2).collect());
        Ok((part(0), part(1)))
    }

    /// Factors a product of distinct irreducibles that all have this degree.
    fn split_equal_degree(&self, degree: usize, ctx: &Context) -> Run<Vec<Self>> {
        let (field, mut rng) = (self.field, ctx.rng(degree as u64));
        let (mut pending, mut factors) = (vec![self.clone()], Vec::new());
        while let Some(product) = pending.pop() {
            ctx.checkpoint()?;
            if product.degree() <= degree {
                factors.extend((product.degree() > 0).then_some(product));
                continue;
            }
            // The trace of a random element is a random scalar modulo each factor; those where it is a square split off.
            let random = Self::new(field, (0..product.degree()).map(|_| field.random(&mut rng)).collect());
            let trace =
                (1..degree).fold(random.clone(), |sum, _| sum.pow_mod(field.prime(), &product).plus(1, &random));
            let part = product.gcd(&trace.pow_mod(field.prime() / 2, &product).minus(&Self::new(field, vec![1])));
            pending.extend([product.div_rem(&part).0, part]);
        }
        Ok(factors)
    }

    /// `self + scalar · other`.
    fn plus(&self, scalar: u64, other: &Self) -> Self {
        let mut sum = self.coefficients.clone();
        sum.resize(sum.len().max(other.coefficients.len()), 0);
        self.field.add_multiple(&mut sum, scalar, &other.coefficients);
        Self::new(self.field, sum)
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(self.field.neg(1), other)
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = vec![0; self.coefficients.len() + other.coefficients.len()];
        for (shift, &c) in self.coefficients.iter().enumerate() {
            self.field.add_multiple(&mut product[shift..], c, &other.coefficients);
        }
        Self::new(self.field, product)
    }

    fn monic(&self) -> Self {
        let mut monic = self.clone();
        if let Some(&leading) = self.coefficients.last() {
            self.field.scale(&mut monic.coefficients, self.field.inv(leading));
        }
        monic
    }

    /// Quotient and remainder by a monic polynomial.
    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let mut rest = self.coefficients.clone();
        let mut quotient = vec![0; rest.len().saturating_sub(divisor.degree())];
        for (shift, digit) in quotient.iter_mut().enumerate().rev() {
            *digit = rest[shift + divisor.degree()];
            self.field.add_multiple(&mut rest[shift..], self.field.neg(*digit), &divisor.coefficients);
        }
        (Self::new(self.field, quotient), Self::new(self.field, rest))
    }

    fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.monic(), other.monic());
        while !b.coefficients.is_empty() {
            let rest = a.div_rem(&b).1.monic();
            (a, b) = (b, rest);
        }
        a
    }

    fn pow_mod(&self, exponent: u64, modulus: &Self) -> Self {
        power(Self::new(self.field, vec![1]), self, exponent, |a, b| a.times(b).div_rem(modulus).1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn factor_degrees(prime: u64, n: usize) -> Vec<usize> {
        let mut coefficients = vec![0; n + 1];
        (coefficients[0], coefficients[n]) = (prime - 1, 1);
        let factors = Polynomial::new(Field::new(prime), coefficients).irreducible_factors(&Context::new()).unwrap();
        factors.iter().map(Polynomial::degree).collect()
    }

    #[test]
    fn roots_of_unity_split_as_cyclotomic_cosets_do() {
        assert_eq!(factor_degrees(2, 15), [1, 2, 4, 4, 4]);
        assert_eq!(factor_degrees(2, 28), [1, 3, 3]);
        assert_eq!(factor_degrees(3, 8), [1, 1, 2, 2, 2]);
        assert_eq!(factor_degrees(12_198_421, 8), [1, 1, 1, 1, 2, 2]);
    }
}
