//! A polycyclic presentation as a few bytes, given what it shares with the other groups of its shape.

use num_bigint::BigUint;

use crate::group::construct::polycyclic::take_digit;
use crate::group::pc::PcRelation;

/// The relative orders of some presentations, and which exponents of their relations are ever other than zero.
#[derive(Clone, Debug, Default)]
pub(super) struct Shape {
    /// Empty for the groups whose presentations are written out as text.
    pub primes: Vec<u64>,
    /// A bit for each of [`places`].
    pub varies: Vec<u8>,
    /// The bytes that each presentation takes.
    pub width: usize,
}

/// The exponent of f_k in the power of f_i if j = i, and otherwise in the commutator [f_j, f_i].
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub i: usize,
    pub j: usize,
    pub k: usize,
}

/// Every exponent of a presentation on `length` generators, one relation after another.
pub(super) fn places(length: usize) -> impl Iterator<Item = Place> {
    (0..length).flat_map(move |i| (i..length).flat_map(move |j| (i + 1..length).map(move |k| Place { i, j, k })))
}

impl Shape {
    pub(super) fn is_written_out(&self) -> bool {
        self.primes.is_empty()
    }

    /// The places that vary, each with its position among all places.
    pub(super) fn varying(&self) -> impl Iterator<Item = (usize, Place)> {
        places(self.primes.len()).enumerate().filter(|(at, _)| self.varies[at / 8] >> (at % 8) & 1 == 1)
    }

    /// `packed` is a little-endian integer whose digits, least significant first, are the exponents that vary.
    pub(super) fn relations(&self, packed: &[u8]) -> Vec<PcRelation> {
        let mut rest = BigUint::from_bytes_le(packed);
        let digits = self.varying().map(|(_, place)| (place, take_digit(&mut rest, self.primes[place.k])));
        let syllables: Vec<(Place, u64)> = digits.filter(|&(_, exponent)| exponent != 0).collect();
        let relation = |syllables: &[(Place, u64)]| {
            let Place { i, j, .. } = syllables[0].0;
            let word = syllables.iter().map(|&(place, exponent)| (place.k, exponent as i64)).collect();
            if i == j { PcRelation::Power { i, word } } else { PcRelation::Commutator { j, i, word } }
        };
        syllables.chunk_by(|(x, _), (y, _)| (x.i, x.j) == (y.i, y.j)).map(relation).collect()
    }
}
