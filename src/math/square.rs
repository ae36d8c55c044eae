//! Products and powers of square matrices over the rings that files use.

use super::{Cyclotomic, Ring};
use crate::run::{Context, Run, Stop};

/// By rows.
pub(crate) type Square<A> = Vec<Vec<<A as Arithmetic>::Number>>;

pub(crate) trait Arithmetic {
    type Number: Clone;

    fn number(&self, n: i64) -> Self::Number;
    fn is_zero(&self, x: &Self::Number) -> bool;
    /// sum + xy.
    fn add_product(&self, sum: &Self::Number, x: &Self::Number, y: &Self::Number) -> Run<Self::Number>;
    fn reciprocal(&self, x: &Self::Number, ctx: &Context) -> Run<Option<Self::Number>>;
}

impl Arithmetic for Ring {
    type Number = i64;

    fn number(&self, n: i64) -> i64 {
        self.integer(n)
    }

    fn is_zero(&self, x: &i64) -> bool {
        *x == 0
    }

    fn add_product(&self, sum: &i64, x: &i64, y: &i64) -> Run<i64> {
        let result = self.mul(*x, *y).and_then(|product| self.add(*sum, product));
        result.ok_or_else(|| Stop::TooLarge("an entry is past the limit of 63 bits".into()))
    }

    fn reciprocal(&self, x: &i64, _: &Context) -> Run<Option<i64>> {
        Ok(self.pow(*x, -1))
    }
}

/// In the cyclotomic numbers.
pub(crate) struct Exactly;

impl Arithmetic for Exactly {
    type Number = Cyclotomic;

    fn number(&self, n: i64) -> Cyclotomic {
        Cyclotomic::integer(n.into())
    }

    fn is_zero(&self, x: &Cyclotomic) -> bool {
        x.is_zero()
    }

    fn add_product(&self, sum: &Cyclotomic, x: &Cyclotomic, y: &Cyclotomic) -> Run<Cyclotomic> {
        x.times(y).and_then(|product| sum.plus(&product)).map_err(Stop::TooLarge)
    }

    fn reciprocal(&self, x: &Cyclotomic, ctx: &Context) -> Run<Option<Cyclotomic>> {
        x.inverse(ctx)
    }
}

fn identity<A: Arithmetic>(ring: &A, size: usize) -> Square<A> {
    (0..size).map(|i| (0..size).map(|j| ring.number((i == j).into())).collect()).collect()
}

fn add_multiple<A: Arithmetic>(
    ring: &A,
    row: &mut [A::Number],
    factor: &A::Number,
    other: &[A::Number],
    ctx: &Context,
) -> Run<()> {
    for (sum, entry) in row.iter_mut().zip(other).filter(|(_, entry)| !ring.is_zero(factor) && !ring.is_zero(entry)) {
        ctx.checkpoint()?;
        *sum = ring.add_product(sum, factor, entry)?;
    }
    Ok(())
}

pub(crate) fn product<A: Arithmetic>(ring: &A, left: &Square<A>, right: &Square<A>, ctx: &Context) -> Run<Square<A>> {
    let row = |factors: &Vec<A::Number>| {
        let mut row = vec![ring.number(0); factors.len()];
        factors
            .iter()
            .zip(right)
            .try_for_each(|(factor, other)| add_multiple(ring, &mut row, factor, other, ctx))
            .map(|()| row)
    };
    left.iter().map(row).collect()
}

/// `None` for a negative power of a matrix that has no inverse.
pub(crate) fn power<A: Arithmetic>(
    ring: &A,
    matrix: &Square<A>,
    exponent: i64,
    ctx: &Context,
) -> Run<Option<Square<A>>> {
    let Some(base) = (if exponent < 0 { inverse(ring, matrix, ctx)? } else { Some(matrix.clone()) }) else {
        return Ok(None);
    };
    let (mut power, exponent) = (identity(ring, matrix.len()), exponent.unsigned_abs());
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        power = product(ring, &power, &power, ctx)?;
        if exponent >> bit & 1 == 1 {
            power = product(ring, &power, &base, ctx)?;
        }
    }
    Ok(Some(power))
}

/// Gauss–Jordan elimination. Modulo a number with several primes, a column may hold no unit until rows are added.
pub(crate) fn inverse<A: Arithmetic>(ring: &A, matrix: &Square<A>, ctx: &Context) -> Run<Option<Square<A>>> {
    /// Each of at most nine primes rules out one multiple in a run of that many, so a good one comes early.
    const MULTIPLES: usize = 64;
    let size = matrix.len();
    let mut rows: Square<A> =
        matrix.iter().zip(identity(ring, size)).map(|(row, unit)| [row.clone(), unit].concat()).collect();
    for column in 0..size {
        let mut scale = ring.reciprocal(&rows[column][column], ctx)?;
        let others = (0..MULTIPLES * size).map(|turn| column + 1 + turn % (size - column).max(2).saturating_sub(1));
        for other in others.filter(|&other| other < size) {
            if scale.is_some() {
                break;
            }
            let other = rows[other].clone();
            if !ring.is_zero(&other[column]) {
                add_multiple(ring, &mut rows[column], &ring.number(1), &other, ctx)?;
                scale = ring.reciprocal(&rows[column][column], ctx)?;
            }
        }
        let Some(scale) = scale else { return Ok(None) };
        let mut pivot = vec![ring.number(0); 2 * size];
        add_multiple(ring, &mut pivot, &scale, &rows[column], ctx)?;
        for row in &mut rows {
            let factor = ring.add_product(&ring.number(0), &ring.number(-1), &row[column])?;
            add_multiple(ring, row, &factor, &pivot, ctx)?;
        }
        rows[column] = pivot;
    }
    Ok(Some(rows.into_iter().map(|mut row| row.split_off(size)).collect()))
}
