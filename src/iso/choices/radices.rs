//! Numbering of all the ways to make a sequence of choices.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// How many options each of a sequence of choices has.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Radices(Vec<u32>);

impl FromIterator<u32> for Radices {
    fn from_iter<I: IntoIterator<Item = u32>>(radices: I) -> Self {
        Self(radices.into_iter().collect())
    }
}

impl Radices {
    pub(crate) fn count(&self) -> BigUint {
        self.0.iter().product()
    }

    pub(crate) fn approximate(&self) -> f64 {
        self.0.iter().map(|&radix| f64::from(radix)).product()
    }

    /// The count, or `u64::MAX` for more than any run can get through.
    pub(crate) fn reachable(&self) -> u64 {
        self.count().to_u64().unwrap_or(u64::MAX)
    }

    /// The options that make up choice number `index`.
    ///
    /// Each digit is turned by a hash of the earlier ones. That is still a bijection, and neighbouring numbers differ
    /// throughout, so a search in order does not dwell under one bad early option.
    pub(crate) fn digits(&self, mut index: u64) -> impl Iterator<Item = usize> {
        let mut hash = 0_u64;
        self.0.iter().map(move |&radix| {
            let radix = u64::from(radix);
            let digit = (index % radix + (hash >> 32)) % radix;
            index /= radix;
            hash = (hash.rotate_left(17) ^ (digit + 1)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            digit as usize
        })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn every_choice_has_one_number() {
        let options = [7, 1, 3, 12, 2];
        let radices: Radices = options.into_iter().collect();
        let all: HashSet<Vec<_>> = (0..radices.reachable()).map(|index| radices.digits(index).collect()).collect();
        assert_eq!(all.len(), 504);
        assert!(all.iter().all(|digits| digits.iter().zip(options).all(|(&digit, radix)| digit < radix as usize)));
    }
}
