//! Families of groups of growing order, on which to watch how the algorithms scale.

use rand::RngExt;

use crate::group::pc::PcRelation;
use crate::group::{Group, PcGroup, Perm, PermGroup};
use crate::math::{Factored, pow_mod};
use crate::run::{Context, Run};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    ElementaryAbelian,
    Dihedral,
    Extraspecial,
    SquareFree,
    CubeFree,
    Wreath,
    ClassTwo,
}

type Presentation = (Vec<u64>, Vec<PcRelation>);

impl Family {
    pub(crate) const ALL: [Self; 7] = [
        Self::ElementaryAbelian,
        Self::Dihedral,
        Self::Extraspecial,
        Self::SquareFree,
        Self::CubeFree,
        Self::Wreath,
        Self::ClassTwo,
    ];

    pub(crate) fn name(self) -> &'static str {
        ["elementary abelian", "dihedral", "extraspecial", "square-free", "cube-free", "wreath", "class 2"]
            [self as usize]
    }

    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::ElementaryAbelian => "products of copies of C2",
            Self::Dihedral => "dihedral 2-groups",
            Self::Extraspecial => "central products of copies of D8",
            Self::SquareFree => "Cp ⋊ C(p-1), the maps x ↦ ax + b",
            Self::CubeFree => "Cp² ⋊ C(p-1), acting as diag(a, 1/a)",
            Self::Wreath => "S3 ≀ Sn, on 3n points",
            Self::ClassTwo => "3-groups with random commutators in C3³",
        }
    }

    /// What [`Self::member`] takes, by ascending order of the group.
    pub(crate) fn parameters(self) -> &'static [u64] {
        match self {
            Self::ElementaryAbelian => &[2, 3, 4, 5, 6, 8, 10, 12, 14, 16],
            Self::Dihedral => &[3, 4, 5, 6, 8, 10, 12, 14, 16],
            Self::Extraspecial => &[1, 2, 3, 4, 5, 6],
            Self::SquareFree => &[3, 7, 11, 23, 43, 103, 211, 463, 2311, 20_047],
            Self::CubeFree => &[3, 5, 7, 11, 19, 31, 61, 211, 1021],
            Self::Wreath => &[2, 3, 4, 5, 6, 8, 10, 13, 16, 20, 24],
            Self::ClassTwo => &[3, 4, 5, 6, 8, 10, 13, 16, 20, 25, 30],
        }
    }

    pub(crate) fn member(self, parameter: u64, ctx: &Context) -> Run<Group> {
        let (relative_orders, relations) = match self {
            Self::ElementaryAbelian => (vec![2; parameter as usize], Vec::new()),
            Self::Dihedral => dihedral(parameter as usize),
            Self::Extraspecial => extraspecial(parameter as usize),
            Self::SquareFree => diagonal(parameter, &[1]),
            Self::CubeFree => diagonal(parameter, &[1, parameter - 2]),
            Self::Wreath => return wreath(parameter as u32, ctx),
            Self::ClassTwo => class_two(parameter as usize),
        };
        let group = PcGroup::new(relative_orders, &relations, ctx)?;
        Ok(Group::from_polycyclic(group.expect("each family's presentation is consistent")))
    }
}

/// Makes these generators successive powers of the first.
fn cyclic(generators: std::ops::Range<usize>) -> impl Iterator<Item = PcRelation> {
    (generators.start..generators.end - 1).map(|i| PcRelation::Power { i, word: vec![(i + 1, 1)] })
}

fn dihedral(length: usize) -> Presentation {
    let inverted = (1..length).map(|j| PcRelation::Conjugate { j, i: 0, word: vec![(j, -1)] });
    (vec![2; length], cyclic(1..length).chain(inverted).collect())
}

fn extraspecial(pairs: usize) -> Presentation {
    let commutator = |pair| PcRelation::Commutator { j: 2 * pair + 1, i: 2 * pair, word: vec![(2 * pairs, 1)] };
    (vec![2; 2 * pairs + 1], (0..pairs).map(commutator).collect())
}

/// Each commutator of the generators is a random central element. The choice is the same every time.
fn class_two(generators: usize) -> Presentation {
    const PRIME: u64 = 3;
    const CENTRAL: usize = 3;
    let mut random = Context::new().rng(generators as u64);
    let commutator = |(j, i)| {
        let word = (generators..generators + CENTRAL).map(|k| (k, random.random_range(0..PRIME as i64))).collect();
        PcRelation::Commutator { j, i, word }
    };
    let pairs = (0..generators).flat_map(|j| (0..j).map(move |i| (j, i)));
    (vec![PRIME; generators + CENTRAL], pairs.map(commutator).collect())
}

/// S3 on the first three points, and the symmetric group on the blocks of three.
fn wreath(blocks: u32, ctx: &Context) -> Run<Group> {
    let degree = 3 * blocks;
    let rotation = |moved: u32, by: u32| {
        let images = (0..degree).map(|point| if point < moved { (point + by) % moved } else { point });
        Perm::from_images(images.collect()).expect("a rotation is a permutation")
    };
    let generators = vec![rotation(2, 1), rotation(3, 1), rotation(6, 3), rotation(degree, 3)];
    PermGroup::new(degree as usize, generators, ctx).map(Group::from_permutations)
}

/// The units modulo `prime`, of which a acts on the k-th copy of Cp as a to the power `weights[k]`.
fn diagonal(prime: u64, weights: &[u64]) -> Presentation {
    let units = Factored::of(prime - 1);
    let is_primitive = |&root: &u64| units.primes().all(|q| pow_mod(root, (prime - 1) / q, prime) != 1);
    let mut scalar = (2..prime).find(is_primitive).expect("an odd prime has a primitive root");
    let mut orders: Vec<u64> = units.factors().iter().flat_map(|&(q, times)| vec![q; times as usize]).collect();
    let mut relations: Vec<PcRelation> = cyclic(0..orders.len()).collect();
    for (i, &order) in orders.iter().enumerate() {
        for (j, &weight) in (orders.len()..).zip(weights) {
            relations.push(PcRelation::Conjugate { j, i, word: vec![(j, pow_mod(scalar, weight, prime) as i64)] });
        }
        scalar = pow_mod(scalar, order, prime);
    }
    orders.extend(weights.iter().map(|_| prime));
    (orders, relations)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn members_grow_and_are_what_their_family_says() {
        for family in Family::ALL {
            let member = |&parameter| family.member(parameter, &Context::new()).unwrap();
            let members: Vec<Group> = family.parameters().iter().map(member).collect();
            assert!(members.windows(2).all(|pair| pair[0].order() < pair[1].order()));
            for group in &members {
                let highest_power = group.factored_order().factors().iter().map(|factor| factor.1).max();
                assert_eq!(group.is_abelian(), family == Family::ElementaryAbelian);
                match family {
                    Family::SquareFree => assert_eq!(highest_power, Some(1)),
                    Family::CubeFree => assert_eq!(highest_power, Some(2)),
                    Family::Wreath => assert!(group.order() % 72u8 == 0u8.into()),
                    Family::ClassTwo => assert!(group.factored_order().primes().eq([3])),
                    _ => assert!(group.factored_order().primes().eq([2])),
                }
            }
        }
    }
}
