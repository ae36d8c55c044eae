//! The odd part O of a socle complement, which is abelian, and maps between two such parts as linear equations.
//!
//! On a torus of GL₂(p), the maps m ↦ det m and m ↦ m²/det m have cyclic images, and together they tell apart the
//! elements of odd order. Their logarithms turn "x and its image act alike" into equations modulo each prime r of |O|.

use super::conjugacy::LinearGroup;
use crate::group::solvable::Solvable;
use crate::group::{Exponents, GroupOps};
use crate::math::{Factored, Field, Matrix, Multiplication, Subspace};
use crate::run::{Context, Run};

/// A Sylow subgroup of O.
struct Sylow {
    field: Field,
    /// Where its one or two generators stand among those of the complement.
    depths: Vec<usize>,
    /// Those generators; but x and x^r for a cyclic group of order r².
    basis: Vec<Exponents>,
    is_elementary: bool,
}

pub(super) struct OddPart<'a> {
    group: &'a Solvable,
    sylows: Vec<Sylow>,
}

/// Solvable equations, modulo one prime, on the exponents that an image has on the target's basis.
#[derive(Clone)]
pub(super) struct Equations {
    unknowns: usize,
    /// Each row holds the coefficients, and then one right-hand side for each generator of the source.
    rows: Subspace,
}

/// Equations for each prime of O.
pub(super) type Conditions = Vec<Equations>;

impl Equations {
    fn none(sylow: &Sylow) -> Self {
        Self { unknowns: sylow.basis.len(), rows: Subspace::zero(sylow.field, 2 * sylow.basis.len()) }
    }

    pub(super) fn rank(&self) -> usize {
        self.rows.dimension()
    }

    /// `None` if the two contradict each other.
    pub(super) fn joined(&self, other: &Self) -> Option<Self> {
        self.with(&other.rows.basis())
    }

    /// Whether `other` fixes something that these leave open.
    pub(super) fn gains_from(&self, other: &Self) -> bool {
        other.rows.basis().iter().any(|row| self.rows.reduce(row)[..self.unknowns].iter().any(|&entry| entry != 0))
    }

    fn with(&self, rows: &[Vec<u64>]) -> Option<Self> {
        let mut joined = self.clone();
        rows.iter().for_each(|row| _ = joined.rows.insert(row));
        joined.rows.pivots().last().is_none_or(|&pivot| pivot < self.unknowns).then_some(joined)
    }
}

impl<'a> OddPart<'a> {
    pub(super) fn new(group: &'a Solvable) -> Self {
        let sylow = |prime: u64| {
            let subgroup = group.sylow(prime);
            let mut basis = subgroup.generators();
            let power = group.pow(&basis[0], prime);
            let is_elementary = group.is_identity(&power);
            if !is_elementary {
                basis[1] = power;
            }
            Sylow { field: Field::new(prime), depths: subgroup.depths().collect(), basis, is_elementary }
        };
        Self { group, sylows: group.order().primes().filter(|&prime| prime != 2).map(sylow).collect() }
    }

    /// For a group of the same order.
    pub(super) fn is_isomorphic(&self, other: &Self) -> bool {
        self.sylows.iter().zip(&other.sylows).all(|(x, y)| x.is_elementary == y.is_elementary)
    }

    pub(super) fn primes(&self) -> Vec<u64> {
        self.sylows.iter().map(|sylow| sylow.field.prime()).collect()
    }

    /// What it takes for each generator's image to act on one factor as its conjugate by `conjugator` does.
    /// `None` if no element of the target acts like that.
    pub(super) fn conditions(
        &self,
        target: &Self,
        [a, b]: [&LinearGroup; 2],
        factor: usize,
        conjugator: &Matrix,
        ctx: &Context,
    ) -> Run<Option<Conditions>> {
        let inverse = conjugator.inverse().expect("an isomorphism is invertible");
        let mut conditions = Vec::new();
        for (from, to) in self.sylows.iter().zip(&target.sylows) {
            let mut equations = Equations::none(to);
            let wanted =
                from.depths.iter().map(|&depth| &(&inverse * &a.modules[factor].actions()[depth]) * conjugator);
            let matrices: Vec<Matrix> = to.basis.iter().map(|x| b.matrix(factor, x)).chain(wanted).collect();
            for character in [determinant, eigenvalue_ratio] {
                let values: Vec<Matrix> = matrices.iter().map(character).collect();
                let more = to.equations(&values, ctx)?.and_then(|rows| equations.with(&rows));
                let Some(more) = more else { return Ok(None) };
                equations = more;
            }
            conditions.push(equations);
        }
        Ok(Some(conditions))
    }

    /// Each generator's position and image, given conditions for every factor that hold together. A faithful action
    /// leaves one solution.
    pub(super) fn images(&self, target: &Self, chosen: &[&Conditions]) -> Vec<(usize, Exponents)> {
        let mut images = Vec::new();
        for (at, (from, to)) in self.sylows.iter().zip(&target.sylows).enumerate() {
            let all = chosen.iter().try_fold(Equations::none(to), |all, conditions| all.joined(&conditions[at]));
            let all = all.expect("the choices that suit a prime are a coset, and these lie in it");
            for (column, &depth) in (all.unknowns..).zip(&from.depths) {
                let exponents: Vec<u64> = all.rows.basis().iter().map(|row| row[column]).collect();
                images.push((depth, target.group.evaluate(&to.basis, &exponents)));
            }
        }
        images
    }
}

impl Sylow {
    /// Takes a character's values on the basis, followed by those that the images must have.
    fn equations(&self, values: &[Matrix], ctx: &Context) -> Run<Option<Vec<Vec<u64>>>> {
        let prime = self.field.prime();
        let Some(base) = values[..self.basis.len()].iter().find(|value| !value.is_identity()) else {
            return Ok(values.iter().all(Matrix::is_identity).then(Vec::new));
        };
        let group = Multiplication { one: base.pow(0), mul: |x: &Matrix, y: &Matrix| x * y };
        let digits = if base.pow(prime).is_identity() { 1 } else { 2 };
        let order = Factored::from_primes(std::iter::repeat_n(prime, digits));
        let mut logarithms = Vec::new();
        for value in values {
            let Some(logarithm) = group.logarithm(base, &order, value, ctx)? else { return Ok(None) };
            logarithms.push(logarithm);
        }
        // Where the values have order r², the basis is x and x^r, so each digit in base r gives one exponent.
        let digit = |unit: u64| logarithms.iter().map(|logarithm| logarithm / unit % prime).collect();
        Ok(Some([1, prime].into_iter().take(digits).map(digit).collect()))
    }
}

fn determinant(m: &Matrix) -> Matrix {
    let field = m.field();
    let value = if m.width() == 1 {
        m.get(0, 0)
    } else {
        field.sub(field.mul(m.get(0, 0), m.get(1, 1)), field.mul(m.get(0, 1), m.get(1, 0)))
    };
    Matrix::scalar(field, 1, value)
}

/// m²/det m, whose eigenvalues are the two ratios of those of m.
fn eigenvalue_ratio(m: &Matrix) -> Matrix {
    m.pow(m.width() as u64).scaled(m.field().inv(determinant(m).get(0, 0)))
}
