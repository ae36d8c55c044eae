//! Exact numbers in cyclotomic fields: fractions, roots of unity, and so the square roots of fractions too.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::Factored;
use crate::run::{Context, Run};

/// The largest degree of a field over the rationals. A product costs its square.
const DEGREE: u64 = 256;
/// Bits in all the coefficients of one number, so that no single product takes long.
const BITS: u64 = 1 << 17;

/// A polynomial in ζ = e^(2πi/n) of degree below φ(n), over a common denominator in lowest terms. A rational number
/// always has n = 1; others may have a larger n than they need.
#[derive(Clone, Debug)]
pub(crate) struct Cyclotomic {
    conductor: u64,
    numerators: Vec<BigInt>,
    denominator: BigInt,
}

/// The n-th cyclotomic polynomial, from the constant term up: the product of (xᵈ − 1)^μ(n/d).
pub(crate) fn cyclotomic_polynomial(n: u64) -> Result<Vec<i64>, String> {
    let primes: Vec<u64> = if n <= DEGREE * DEGREE { Factored::of(n).primes().collect() } else { Vec::new() };
    let degree = primes.iter().fold(n, |degree, p| degree / p * (p - 1));
    if degree > DEGREE {
        return Err(format!("the field of the roots of unity of order {n} is past the limit of degree {DEGREE}"));
    }
    // As power series, with 1 − xᵈ, which has the same product for n > 1.
    let mut series = vec![0; degree as usize + 1];
    series[0] = 1;
    for subset in 0u32..1 << primes.len() {
        let d = (0..).zip(&primes).filter(|(bit, _)| subset >> bit & 1 == 1).fold(n, |d, (_, p)| d / p) as usize;
        if subset.count_ones() % 2 == 0 {
            (d..series.len()).rev().for_each(|i| series[i] -= series[i - d]);
        } else {
            (d..series.len()).for_each(|i| series[i] += series[i - d]);
        }
    }
    Ok(if n == 1 { vec![-1, 1] } else { series })
}

impl Cyclotomic {
    pub(crate) fn integer(n: BigInt) -> Self {
        Self { conductor: 1, numerators: vec![n], denominator: BigInt::one() }
    }

    /// The denominator is not 0.
    pub(crate) fn fraction(numerator: BigInt, denominator: BigInt) -> Self {
        Self { conductor: 1, numerators: vec![numerator], denominator }.in_lowest_terms()
    }

    /// GAP's `E(n)`.
    pub(crate) fn root_of_unity(n: u64) -> Result<Self, String> {
        if n == 0 {
            return Err("there is no root of unity of order 0".into());
        }
        Self::from_powers(n, vec![BigInt::zero(), BigInt::one()], BigInt::one())
    }

    /// From the coefficients of any powers of ζ.
    pub(crate) fn from_powers(
        conductor: u64,
        mut numerators: Vec<BigInt>,
        denominator: BigInt,
    ) -> Result<Self, String> {
        let modulus = cyclotomic_polynomial(conductor)?;
        let degree = modulus.len() - 1;
        while numerators.len() > degree {
            let top = numerators.pop().expect("there is a top term");
            let start = numerators.len() - degree;
            if !top.is_zero() {
                numerators[start..]
                    .iter_mut()
                    .zip(&modulus)
                    .filter(|(_, c)| **c != 0)
                    .for_each(|(x, &c)| *x -= &top * c);
            }
        }
        numerators.resize(degree, BigInt::zero());
        let number = Self { conductor, numerators, denominator };
        if number.bits() > BITS {
            return Err(format!("a number is past the limit of {BITS} bits"));
        }
        Ok(number.in_lowest_terms())
    }

    fn in_lowest_terms(mut self) -> Self {
        if self.numerators[1..].iter().all(Zero::is_zero) {
            self.conductor = 1;
            self.numerators.truncate(1);
        }
        if !self.denominator.is_one() {
            let common = self.numerators.iter().fold(self.denominator.clone(), |common, x| common.gcd(x))
                * self.denominator.signum();
            self.numerators.iter_mut().chain([&mut self.denominator]).for_each(|x| *x /= &common);
        }
        self
    }

    pub(crate) fn conductor(&self) -> u64 {
        self.conductor
    }

    pub(crate) fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    pub(crate) fn bits(&self) -> u64 {
        self.numerators.iter().chain([&self.denominator]).map(|x| x.bits() + 64).sum()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.conductor == 1 && self.numerators[0].is_zero()
    }

    pub(crate) fn to_fraction(&self) -> Option<(&BigInt, &BigInt)> {
        (self.conductor == 1).then(|| (&self.numerators[0], &self.denominator))
    }

    pub(crate) fn to_integer(&self) -> Option<BigInt> {
        self.to_fraction().filter(|(_, below)| below.is_one()).map(|(above, _)| above.clone())
    }

    /// The numerators with ζ replaced by the `step`-th power of a root of unity of order `conductor`.
    fn substituted(&self, conductor: u64, step: u64) -> Vec<BigInt> {
        let mut powers = vec![BigInt::zero(); conductor.min(self.numerators.len() as u64 * step) as usize];
        (0..).zip(&self.numerators).for_each(|(i, x)| powers[(i * step % conductor) as usize] += x);
        powers
    }

    /// The numerators on the first φ(n) powers of a root of unity of order n, a multiple of the conductor.
    pub(crate) fn numerators_in(&self, n: u64) -> Result<Vec<BigInt>, String> {
        let mut numerators = Self::from_powers(n, self.substituted(n, n / self.conductor), BigInt::one())?.numerators;
        numerators.resize(cyclotomic_polynomial(n)?.len() - 1, BigInt::zero());
        Ok(numerators)
    }

    pub(crate) fn plus(&self, other: &Self) -> Result<Self, String> {
        let n = self.conductor.lcm(&other.conductor);
        cyclotomic_polynomial(n)?;
        let (x, y) = (self.numerators_in(n)?, other.numerators_in(n)?);
        let sum = x.iter().zip(&y).map(|(x, y)| x * &other.denominator + y * &self.denominator).collect();
        Self::from_powers(n, sum, &self.denominator * &other.denominator)
    }

    pub(crate) fn times(&self, other: &Self) -> Result<Self, String> {
        let n = self.conductor.lcm(&other.conductor);
        cyclotomic_polynomial(n)?;
        let (x, y) = (self.numerators_in(n)?, other.numerators_in(n)?);
        let mut product = vec![BigInt::zero(); 2 * x.len()];
        for (i, x) in x.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
            product[i..].iter_mut().zip(&y).filter(|(_, y)| !y.is_zero()).for_each(|(sum, y)| *sum += x * y);
        }
        Self::from_powers(n, product, &self.denominator * &other.denominator)
    }

    /// Under ζ ↦ ζᵏ, for k prime to the conductor.
    fn conjugate(&self, k: u64) -> Result<Self, String> {
        Self::from_powers(self.conductor, self.substituted(self.conductor, k), self.denominator.clone())
    }

    /// The other conjugates, over the product of them all, which is rational. `None` for 0.
    pub(crate) fn inverse(&self, ctx: &Context) -> Run<Option<Self>> {
        let too_large = crate::run::Stop::TooLarge;
        let (mut others, mut seen) = (Self::integer(BigInt::one()), vec![self.numerators.clone()]);
        let mut norm = self.clone();
        // The complex conjugate comes first, and is enough for a root of unity.
        for k in (2..self.conductor).rev().filter(|k| k.gcd(&self.conductor) == 1) {
            ctx.checkpoint()?;
            let conjugate = self.conjugate(k).map_err(too_large)?;
            if norm.conductor > 1 && !seen.contains(&conjugate.numerators) {
                (others, norm) =
                    (others.times(&conjugate).map_err(too_large)?, norm.times(&conjugate).map_err(too_large)?);
                seen.push(conjugate.numerators);
            }
        }
        let Some((above, below)) = norm.to_fraction().filter(|_| !self.is_zero()) else { return Ok(None) };
        others.times(&Self::fraction(below.clone(), above.clone())).map(Some).map_err(too_large)
    }

    /// The mean, over the conjugates, of the square of the absolute value.
    pub(crate) fn mean_square(&self) -> Result<Self, String> {
        let square = self.times(&self.conjugate(self.conductor.max(2) - 1)?)?;
        let units: Vec<u64> = (1..=square.conductor).filter(|k| k.gcd(&square.conductor) == 1).collect();
        let sum = units.iter().try_fold(Self::integer(BigInt::zero()), |sum, &k| sum.plus(&square.conjugate(k)?))?;
        sum.times(&Self::fraction(BigInt::one(), units.len().into()))
    }

    /// Of a rational number: the positive root, or i times it. By Gauss, Σ ζ^(k²) is √p or i√p for ζ of odd prime order p.
    pub(crate) fn square_root(&self) -> Result<Self, String> {
        let product = self.to_fraction().and_then(|(above, below)| (above * below).to_i64());
        let product = product.ok_or("a square root is read only of a fraction, of at most 63 bits")?;
        if product == 0 {
            return Ok(self.clone());
        }
        let mut root = Self::fraction(BigInt::one(), self.denominator.clone());
        let mut quarter_turns = u64::from(product < 0);
        for &(p, exponent) in Factored::of(product.unsigned_abs()).factors() {
            root = root.times(&Self::integer(p.pow(exponent / 2).into()))?;
            if exponent % 2 == 1 {
                let n = if p == 2 { 8 } else { p };
                cyclotomic_polynomial(n)?;
                let mut sum = vec![BigInt::zero(); n as usize];
                if p == 2 {
                    (sum[1], sum[7]) = (BigInt::one(), BigInt::one());
                } else {
                    (0..p).for_each(|k| sum[(k * k % p) as usize] += 1);
                }
                root = root.times(&Self::from_powers(n, sum, BigInt::one())?)?;
                quarter_turns += if p % 4 == 3 { 3 } else { 0 };
            }
        }
        let mut turn = vec![BigInt::zero(); 4];
        turn[quarter_turns as usize % 4] = BigInt::one();
        root.times(&Self::from_powers(4, turn, BigInt::one())?)
    }
}

/// As GAP reads it: `1/2-3*E(8)^3`.
impl fmt::Display for Cyclotomic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms = self.numerators.iter().enumerate().filter(|(_, x)| !x.is_zero() || self.is_zero());
        for (place, (power, numerator)) in terms.enumerate() {
            let size = Self::fraction(numerator.abs(), self.denominator.clone());
            f.write_str(if numerator.is_negative() {
                "-"
            } else if place > 0 {
                "+"
            } else {
                ""
            })?;
            let coefficient = match size.to_integer() {
                Some(whole) if whole.is_one() && power > 0 => String::new(),
                Some(whole) => whole.to_string(),
                None => format!("{}/{}", size.numerators[0], size.denominator),
            };
            let times = if coefficient.is_empty() { "" } else { "*" };
            match power {
                0 => f.write_str(&coefficient)?,
                1 => write!(f, "{coefficient}{times}E({})", self.conductor)?,
                _ => write!(f, "{coefficient}{times}E({})^{power}", self.conductor)?,
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn square_roots_square_and_have_gaps_signs() {
        let root = |n: i64| Cyclotomic::integer(n.into()).square_root().unwrap();
        for n in -30..=30 {
            assert_eq!(root(n).times(&root(n)).unwrap().to_integer(), Some(n.into()));
        }
        assert_eq!([2, -3, -1, 3].map(|n| root(n).to_string()), ["E(8)-E(8)^3", "1+2*E(3)", "E(4)", "2*E(12)-E(12)^3"]);
    }

    #[test]
    fn inverses_and_polynomials() {
        assert_eq!(cyclotomic_polynomial(12).unwrap(), [1, 0, -1, 0, 1]);
        assert_eq!(cyclotomic_polynomial(105).unwrap()[7], -2);
        for n in 1..40 {
            let x = Cyclotomic::root_of_unity(n).unwrap().plus(&Cyclotomic::fraction(3.into(), 2.into())).unwrap();
            let inverse = x.inverse(&Context::new()).unwrap().unwrap();
            assert_eq!(x.times(&inverse).unwrap().to_integer(), Some(1.into()));
        }
    }
}
