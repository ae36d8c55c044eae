//! The classical groups, and their projective, affine and semilinear forms.

use super::forms::{self, Part};
use super::semilinear;
use super::solvable::{self, Halved};
use crate::group::matrix::{self, Matrix};
use crate::group::{Built, Group, limits, refuse};
use crate::math::Ring;
use crate::run::Context;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    General,
    Special,
    Symplectic,
    Unitary(Part),
    Orthogonal(Part),
}

/// What the matrices act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Space {
    Vectors,
    Projective,
    Affine,
}

/// What a name such as `PSU` or `OmegaMinus` says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Kind {
    pub family: Family,
    pub space: Space,
    /// Of an orthogonal group of even dimension: 1 or −1. Else 0.
    pub sign: i64,
    /// Whether the field's automorphisms are added.
    pub is_semilinear: bool,
}

/// Not built until it is needed, since Magma writes `sub<GL(n,q) | …>` for any n and q.
#[derive(Clone, Debug)]
pub(crate) struct Classical {
    pub family: Family,
    pub space: Space,
    sign: i64,
    is_semilinear: bool,
    pub dimension: usize,
    /// For a unitary group, the field of the entries.
    pub ring: Ring,
}

impl Classical {
    pub(crate) fn new(Kind { family, space, sign, is_semilinear }: Kind, dimension: usize, ring: Ring) -> Self {
        Self { family, space, sign, is_semilinear, dimension, ring }
    }

    pub(crate) fn general(dimension: usize, ring: Ring) -> Self {
        Self { family: Family::General, space: Space::Vectors, sign: 0, is_semilinear: false, dimension, ring }
    }

    pub(crate) fn kind(name: &str) -> Option<Kind> {
        let signed =
            [("Plus", 1), ("Minus", -1)].into_iter().find_map(|(end, sign)| Some((name.strip_suffix(end)?, sign)));
        let (name, sign) = signed.unwrap_or((name, 0));
        let prefixes = [("Projective", Space::Projective), ("P", Space::Projective), ("A", Space::Affine)];
        let (stem, space) = match name {
            "L" => ("SL", Space::Projective),
            _ => prefixes
                .into_iter()
                .find_map(|(start, space)| Some((name.strip_prefix(start)?, space)))
                .unwrap_or((name, Space::Vectors)),
        };
        let family = match stem {
            "GL" | "GeneralLinearGroup" | "GammaL" | "ΓL" => Family::General,
            "SL" | "SpecialLinearGroup" | "SigmaL" | "ΣL" => Family::Special,
            "Sp" | "SP" | "SymplecticGroup" => Family::Symplectic,
            "GU" | "GeneralUnitaryGroup" => Family::Unitary(Part::Whole),
            "SU" | "SpecialUnitaryGroup" => Family::Unitary(Part::Special),
            "GO" | "GeneralOrthogonalGroup" => Family::Orthogonal(Part::Whole),
            "SO" | "SpecialOrthogonalGroup" => Family::Orthogonal(Part::Special),
            "Omega" | "Ω" => Family::Orthogonal(Part::Omega),
            _ => return None,
        };
        let is_semilinear = ["GammaL", "ΓL", "SigmaL", "ΣL"].contains(&stem);
        let is_named = (sign == 0 || matches!(family, Family::Orthogonal(_)))
            && (space != Space::Affine || matches!(family, Family::General | Family::Special));
        is_named.then_some(Kind { family, space, sign, is_semilinear })
    }

    /// The groups that are not built from [`Self::generators`] alone: semilinear ones, and those of a line or a plane
    /// with a quadratic form, which are cyclic or dihedral.
    pub(crate) fn without_matrices(&self, ctx: &Context) -> Built<Option<Group>> {
        let (q, is_projective) = (self.ring.size(), self.space == Space::Projective);
        if self.is_semilinear {
            if self.dimension == 1 && (is_projective || self.family == Family::Special && self.space == Space::Vectors)
            {
                refuse!("this semilinear group is not read in dimension 1");
            }
            return semilinear::extended(&self.ring, &self.generators()?, is_projective, ctx).map(Some);
        }
        let (Family::Orthogonal(part), 1..=2) = (self.family, self.dimension) else { return Ok(None) };
        self.check()?;
        if is_projective {
            refuse!("a projective orthogonal group is read from dimension 3 on");
        }
        let (rotations, is_odd) = (q.saturating_add_signed(-self.sign), q % 2 == 1);
        let order = match (self.dimension, part) {
            (1, _) => 1 + u64::from(part == Part::Whole && is_odd),
            (_, Part::Omega) => rotations / (1 + u64::from(is_odd)),
            (_, Part::Special) if is_odd => rotations,
            _ => return solvable::halved(Halved::Dihedral, &(2 * rotations).into(), ctx).map(Some),
        };
        solvable::abelian(&[order.into()], ctx).map(Some)
    }

    fn check(&self) -> Built<()> {
        let Self { family, space, sign, dimension, ref ring, is_semilinear } = *self;
        let has_form = matches!(family, Family::Unitary(_) | Family::Orthogonal(_));
        if dimension == 0 || family == Family::Symplectic && dimension % 2 == 1 {
            refuse!("there is no such group in dimension {dimension}");
        }
        if matches!(family, Family::Orthogonal(_)) && sign.abs() != i64::from(dimension % 2 == 0) {
            refuse!(
                "an orthogonal group has a sign, + or −, just when its dimension is even, as in GO(1,4,3) or O8+(2)"
            );
        }
        match ring {
            Ring::Integers | Ring::Residues(_) if has_form || is_semilinear => {
                refuse!("this group needs a finite field")
            }
            Ring::Integers if dimension > 1 => {
                refuse!("the group is infinite: it holds a transvection over the integers")
            }
            Ring::Integers | Ring::Residues(_) if space == Space::Projective => {
                refuse!("a projective group needs a field")
            }
            _ if matches!(family, Family::Unitary(_)) && ring.degree() % 2 == 1 => {
                refuse!("the entries of a unitary group lie in a field of q² elements")
            }
            _ => {}
        }
        // The vectors of one length are a fraction of them all.
        let lengths = if matches!(family, Family::Unitary(_)) {
            ring.size().isqrt()
        } else if has_form {
            ring.size()
        } else {
            1
        };
        let free_places = dimension as u32 - u32::from(space == Space::Projective);
        if ring.size().checked_pow(free_places).is_none_or(|points| points / lengths > limits::DEGREE as u64) {
            refuse!("the group acts on more than the limit of {} points", limits::DEGREE);
        }
        Ok(())
    }

    /// Matrices, which for a projective group act on lines, and for an affine one are a dimension larger.
    pub(crate) fn generators(&self) -> Built<Vec<Matrix>> {
        self.check()?;
        let Self { family, space, dimension, ref ring, .. } = *self;
        let mut generators = match family {
            Family::Symplectic => self.symplectic(),
            Family::Unitary(part) => forms::unitary(ring, dimension, part),
            Family::Orthogonal(part) => forms::orthogonal(ring, dimension, self.sign, part),
            _ => self.special(),
        };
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
