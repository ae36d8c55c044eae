//! One suite for every kind of group and for its listing.

use rand::RngExt;
use rand::seq::SliceRandom;
use rustc_hash::FxHashSet;

use super::pc::PcRelation;
use super::*;
use crate::run::{Context, Stop};

fn permutation_group(generators: Vec<Vec<u32>>) -> Result<PermGroup, Stop> {
    let generators = generators.into_iter().map(|images| Perm::from_images(images).unwrap()).collect();
    PermGroup::new(0, generators, &Context::new())
}

fn symmetric(n: u32) -> Result<PermGroup, Stop> {
    permutation_group(vec![(0..n).map(|x| (x + 1) % n).collect(), vec![1, 0]])
}

fn dihedral(n: u32) -> PermGroup {
    permutation_group(vec![(0..n).map(|x| (x + 1) % n).collect(), (0..n).map(|x| (n - x) % n).collect()]).unwrap()
}

/// C_p ⋊ C_q, where the generator of C_q raises to the given power.
fn metacyclic(q: u64, p: u64, power: i64) -> Result<PcGroup, String> {
    PcGroup::new(vec![q, p], &[PcRelation::Conjugate { j: 1, i: 0, word: vec![(1, power)] }], &Context::new()).unwrap()
}

fn quaternion() -> PcGroup {
    let power = |i| PcRelation::Power { i, word: vec![(2, 1)] };
    let relations = [power(0), power(1), PcRelation::Commutator { j: 1, i: 0, word: vec![(2, 1)] }];
    PcGroup::new(vec![2; 3], &relations, &Context::new()).unwrap().unwrap()
}

#[test]
fn listings_multiply_as_their_sources_do() {
    let ctx = Context::new();
    let permutations = [symmetric(2).unwrap(), symmetric(5).unwrap(), symmetric(7).unwrap(), dihedral(700)];
    let polycyclic = [quaternion(), metacyclic(3, 7, 2).unwrap(), metacyclic(2, 1009, -1).unwrap()];
    for group in permutations.map(Group::from_permutations).into_iter().chain(polycyclic.map(Group::from_polycyclic)) {
        let listing = Listing::new(&group, &ctx).unwrap();
        let listed = listing.listed();
        assert_eq!(BigUint::from(listed.order()), group.order());
        let mut rng = ctx.rng(1);
        for _ in 0..200 {
            let (i, j) = (rng.random_range(listed.elements()), rng.random_range(listed.elements()));
            let (x, y) = (listing.element(i), listing.element(j));
            assert_eq!(listing.index_of(&group.mul(&x, &y)), listed.mul(i, j));
            assert_eq!(listing.index_of(&group.comm(&x, &y)), listed.comm(i, j));
            assert_eq!(listing.element(listed.inv(i)), group.inv(&x));
            assert_eq!(group.parse_element(&group.spell(&x)), Ok(x));
        }
    }
}

#[test]
fn chains_find_the_order_that_brute_force_does() {
    let mut rng = Context::new().rng(2);
    for _ in 0..300 {
        // High powers of random permutations keep the groups small and varied.
        let whole = symmetric(9).unwrap();
        let mut generator = || {
            let mut images: Vec<u32> = (0..9).collect();
            images[..rng.random_range(4..=6)].shuffle(&mut rng);
            images[6..].shuffle(&mut rng);
            whole.pow(&Perm::from_images(images).unwrap(), rng.random_range(1..=6))
        };
        let group = PermGroup::new(9, vec![generator(), generator()], &Context::new()).unwrap();
        let (mut seen, mut stack) = (FxHashSet::from_iter([group.identity()]), vec![group.identity()]);
        while let Some(x) = stack.pop() {
            stack.extend(group.generators().iter().map(|s| x.then(s)).filter(|y| seen.insert(y.clone())));
        }
        assert_eq!(group.order(), Factored::of(seen.len() as u64));
    }
}

#[test]
fn large_degrees_and_long_bases_work() {
    assert_eq!(dihedral(30_000).order(), Factored::of(60_000));
    assert_eq!(symmetric(30).unwrap().order().value(), (1..=30u32).map(BigUint::from).product());
    assert_eq!(symmetric(300).unwrap().order().value(), (1..=300u32).map(BigUint::from).product());
}

#[test]
fn inconsistent_presentations_are_refused() {
    assert!(metacyclic(2, 5, 2).unwrap_err().contains("not consistent"));
}

#[test]
fn subgroups_classes_and_quotients_of_s4() {
    let ctx = Context::new();
    let listing = Listing::new(&Group::from_permutations(symmetric(4).unwrap()), &ctx).unwrap();
    let s4 = listing.listed();
    let a4 = Subgroup::commutator(s4, s4.generators(), s4.generators(), &ctx).unwrap();
    let v4 = Subgroup::commutator(s4, a4.generators(), a4.generators(), &ctx).unwrap();
    assert_eq!((a4.order(), v4.order(), Subgroup::centre(s4, &ctx).unwrap().order()), (12, 4, 1));
    assert_eq!(Classes::new(s4, &ctx).unwrap().len(), 5);
    assert_eq!(Classes::new(&a4.as_group(s4, &ctx).unwrap(), &ctx).unwrap().len(), 4);
    let mut orders = v4.quotient(s4, &ctx).unwrap().group.element_orders(&ctx).unwrap();
    orders.sort_unstable();
    assert_eq!(orders, [1, 2, 2, 2, 3, 3]);
}

#[test]
fn an_element_of_mixed_order_generates_all_its_powers() {
    let ctx = Context::new();
    let c6 = PcGroup::new(vec![3, 2], &[], &ctx).unwrap().unwrap();
    assert_eq!(c6.generated_order(&[c6.collect(&[(0, 2), (1, 1)])], &ctx), Ok(Factored::of(6)));
}
