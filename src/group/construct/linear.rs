//! The linear and symplectic groups, and their projective and affine forms.

use crate::group::matrix::{self, Matrix};
use crate::group::{Built, limits, refuse};
use crate::math::Ring;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    General,
    Special,
    Symplectic,
}

/// What the matrices act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Space {
    Vectors,
    Projective,
    Affine,
}

/// Not built until it is needed, since Magma writes `sub<GL(n,q) | …>` for any n and q.
#[derive(Clone, Debug)]
pub(crate) struct Classical {
    pub family: Family,
    pub space: Space,
    pub dimension: usize,
    pub ring: Ring,
}

impl Classical {
    pub(crate) fn kind(name: &str) -> Option<(Family, Space)> {
        Some(match name {
            "GL" | "GeneralLinearGroup" => (Family::General, Space::Vectors),
            "SL" | "SpecialLinearGroup" => (Family::Special, Space::Vectors),
            "Sp" | "SP" | "SymplecticGroup" => (Family::Symplectic, Space::Vectors),
            "PGL" | "ProjectiveGeneralLinearGroup" => (Family::General, Space::Projective),
            "PSL" | "L" | "ProjectiveSpecialLinearGroup" => (Family::Special, Space::Projective),
            "PSp" | "PSP" | "ProjectiveSymplecticGroup" => (Family::Symplectic, Space::Projective),
            "AGL" => (Family::General, Space::Affine),
            "ASL" => (Family::Special, Space::Affine),
            _ => return None,
        })
    }

    /// Matrices, which for a projective group act on lines, and for an affine one are a dimension larger.
    pub(crate) fn generators(&self) -> Built<Vec<Matrix>> {
        let Self { family, space, dimension, ref ring } = *self;
        if dimension == 0 || family == Family::Symplectic && dimension % 2 == 1 {
            refuse!("there is no such group in dimension {dimension}");
        }
        match ring {
            Ring::Integers if dimension > 1 => {
                refuse!("the group is infinite: it holds a transvection over the integers")
            }
            Ring::Integers | Ring::Residues(_) if space == Space::Projective => {
                refuse!("a projective group needs a field")
            }
            _ => {}
        }
        let free_places = dimension as u32 - u32::from(space == Space::Projective);
        if ring.size().checked_pow(free_places).is_none_or(|points| points > limits::DEGREE as u64) {
            refuse!("the group acts on more than the limit of {} points", limits::DEGREE);
        }
        let mut generators = if family == Family::Symplectic { self.symplectic() } else { self.special() };
        if family == Family::General {
            generators.splice(0..0, self.units().into_iter().map(|unit| self.identity_with(0, 0, unit)));
        }
        if generators.is_empty() {
            generators.push(matrix::identity(ring, dimension));
        }
        Ok(if space == Space::Affine { self.with_translations(generators) } else { generators })
    }

    fn identity_with(&self, row: usize, column: usize, entry: i64) -> Matrix {
        let mut matrix = matrix::identity(&self.ring, self.dimension);
        matrix[row][column] = entry;
        matrix
    }

    /// Generators of the ring's additive group.
    fn basis(&self) -> impl Iterator<Item = i64> {
        (0..self.ring.degree()).map(|i| self.ring.characteristic().pow(i))
    }

    /// Generators of the ring's group of units.
    fn units(&self) -> Vec<i64> {
        let Ring::Residues(n) = self.ring else { return vec![self.ring.primitive_root().unwrap_or(-1)] };
        let (mut units, mut reached) = (Vec::new(), rustc_hash::FxHashSet::from_iter([1]));
        for unit in (2..n).filter(|&x| num_integer::gcd(x, n) == 1) {
            let powers = std::iter::successors(Some(unit), |power| Some(power * unit % n));
            let powers: Vec<i64> = powers.take_while(|power| !reached.contains(power)).collect();
            if !powers.is_empty() {
                let products: Vec<i64> =
                    powers.iter().flat_map(|power| reached.iter().map(move |x| x * power % n)).collect();
                reached.extend(products);
                units.push(unit);
            }
        }
        units
    }

    /// Transvections in one place, and a signed cycle of the basis that moves them to every other.
    fn special(&self) -> Vec<Matrix> {
        if self.dimension == 1 {
            return Vec::new();
        }
        let mut cycle = matrix::identity(&self.ring, self.dimension);
        cycle[0][0] = self.ring.integer(if self.dimension.is_multiple_of(2) { -1 } else { 1 });
        cycle.rotate_left(1);
        self.basis().map(|entry| self.identity_with(0, 1, entry)).chain([cycle]).collect()
    }

    /// The transvections x ↦ x + c·⟨x,v⟩·v, for v a basis vector or the sum of two that are next to each other.
    /// The form pairs place 2k with place 2k + 1.
    fn symplectic(&self) -> Vec<Matrix> {
        let transvection = |(support, c): (Vec<usize>, i64)| {
            let mut matrix = matrix::identity(&self.ring, self.dimension);
            for (&place, &column) in support.iter().flat_map(|place| support.iter().map(move |column| (place, column)))
            {
                let term = self.ring.mul(c, self.ring.integer(if place % 2 == 1 { 1 } else { -1 }));
                let entry = &mut matrix[place ^ 1][column];
                *entry = term.and_then(|term| self.ring.add(*entry, term)).expect("finite rings do not overflow");
            }
            matrix
        };
        let supports =
            (0..self.dimension).map(|i| vec![i]).chain((2..self.dimension).step_by(2).map(|i| vec![i - 1, i]));
        supports.flat_map(|support| self.basis().map(move |c| (support.clone(), c))).map(transvection).collect()
    }

    /// One dimension up, with the translation in the last row.
    fn with_translations(&self, linear: Vec<Matrix>) -> Vec<Matrix> {
        let larger = Self { dimension: self.dimension + 1, ..self.clone() };
        let extend = |matrix: Matrix| {
            let mut extended = matrix::identity(&self.ring, larger.dimension);
            extended.iter_mut().zip(matrix).for_each(|(row, short)| row[..self.dimension].copy_from_slice(&short));
            extended
        };
        linear.into_iter().map(extend).chain(self.basis().map(|c| larger.identity_with(self.dimension, 0, c))).collect()
    }
}
