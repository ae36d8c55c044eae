//! `cube-free` against `refine` on random groups, and against construction where the primes are large.

use std::collections::BTreeSet;

use crate::math::is_prime;
use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::group::solvable::tests::{affine, diagonal, disguised, form, permutation_group};
use crate::group::{Group, GroupOps, Listing, Perm, PermGroup};
use crate::iso::{Algorithm, Options, Verdict, compare};
use crate::math::{Field, Subspace};
use crate::run::{Context, Random};

fn verdict(name: &str, a: &Group, b: &Group) -> Verdict {
    compare(a, b, &Options::new(Algorithm::named(name).unwrap()), &Context::new()).verdict
}

fn decide(a: &Group, b: &Group) -> bool {
    let verdict = verdict("cube-free", a, b);
    verdict.decided().unwrap_or_else(|| panic!("{}", verdict.reason()))
}

fn hidden(group: &Group, rng: &mut Random) -> Group {
    disguised(form(group).group(), rng)
}

/// A random affine map of the plane over F_p, or of Z/p² where `cyclic`.
fn affine_map(p: u32, cyclic: bool, rng: &mut Random) -> Vec<u32> {
    loop {
        let [a, b, c, d, x, y] = [(); 6].map(|()| rng.random_range(0..p));
        let on_plane = |v: u32| (v / p * a + v % p * c + x) % p * p + (v / p * b + v % p * d + y) % p;
        let images: Vec<u32> =
            (0..p * p).map(|v| if cyclic { (v * (a + b * p) + x) % (p * p) } else { on_plane(v) }).collect();
        if Perm::from_images(images.clone()).is_some() {
            return images;
        }
    }
}

/// A cube-free subgroup of a product of two affine groups.
fn random_group(rng: &mut Random) -> Group {
    loop {
        let spaces = [(); 2].map(|()| (*[2, 3, 5, 7].choose(rng).unwrap(), rng.random_bool(0.3)));
        let generator = |_| {
            let [first, second] = spaces.map(|(p, cyclic)| affine_map(p, cyclic, rng));
            let images: Vec<u32> = first.iter().copied().chain(second.iter().map(|v| v + first.len() as u32)).collect();
            PermGroup::trivial(images.len())
                .pow(&Perm::from_images(images).unwrap(), *[2, 3, 4, 8, 12, 24].choose(rng).unwrap())
        };
        let group =
            Group::from_permutations(PermGroup::new(0, (0..2).map(generator).collect(), &Context::new()).unwrap());
        if group.factored_order().is_cube_free()
            && group.listed_order().is_some_and(|order| (12..2000).contains(&order))
        {
            return group;
        }
    }
}

#[test]
fn agrees_with_refine_on_random_groups() {
    let mut rng = Context::new().rng(0);
    let mut groups: Vec<Group> = (0..80).map(|_| random_group(&mut rng)).collect();
    groups.sort_by_key(Group::order);
    let mut different = 0;
    for pair in groups.windows(2).filter(|pair| pair[0].order() == pair[1].order()) {
        let expected = verdict("refine", &pair[0], &pair[1]).decided();
        assert_eq!(Some(decide(&pair[0], &pair[1])), expected);
        different += usize::from(expected == Some(false));
    }
    assert!(different >= 5, "only {different} pairs differ");
    for group in &groups {
        if crate::group::solvable::SolvableForm::new(group, &Context::new()).unwrap().is_some() {
            assert!(decide(group, &hidden(group, &mut rng)));
        }
    }
}

#[test]
fn characters_must_match_at_every_prime_at_once() {
    let mut rng = Context::new().rng(1);
    // C401 acts on two planes. Only one power can be applied to all four eigenvalues.
    let mut group = |first: [u64; 2], second: [u64; 2]| {
        let spaces = [vec![diagonal(12_198_421, 401, &first)], vec![diagonal(3209, 401, &second)]];
        hidden(&affine(&[401], &spaces), &mut rng)
    };
    let model = group([1, 7], [2, 3]);
    assert!(decide(&model, &group([35, 5], [10, 15])));
    assert!(!decide(&model, &group([35, 5], [2, 3])));
    assert!(!decide(&model, &group([1, 8], [2, 3])));
}

/// The eigenvalues of some generators of the complement on one plane, as exponents. The others act trivially.
type Plane = Vec<(usize, [u64; 2])>;

/// An abelian group with generators of the prime orders `top`, acting diagonally on planes over distinct fields.
fn on_planes(top: &[u64], planes: &[Plane]) -> Group {
    let (mut taken, mut spaces) = (top.to_vec(), Vec::new());
    for plane in planes {
        let step: u64 = 2 * plane.iter().map(|&(at, _)| top[at]).collect::<BTreeSet<_>>().iter().product::<u64>();
        let prime = (1..).map(|k| k * step + 1).find(|p| is_prime(*p) && !taken.contains(p)).unwrap();
        taken.push(prime);
        let mut matrices = vec![diagonal(prime, 1, &[0, 0]); top.len()];
        plane.iter().for_each(|(at, exponents)| matrices[*at] = diagonal(prime, top[*at], exponents));
        spaces.push(matrices);
    }
    affine(top, &spaces)
}

fn odd_primes(count: usize) -> Vec<u64> {
    (3..).filter(|&p| is_prime(p)).take(count).collect()
}

fn candidates(a: &Group, b: &Group, expected: bool) -> u64 {
    let outcome = compare(a, b, &Options::new(Algorithm::named("cube-free").unwrap()), &Context::new());
    assert_eq!(outcome.verdict.decided(), Some(expected), "{}", outcome.verdict.reason());
    outcome.counters().iter().find(|(name, _)| *name == "candidates").unwrap().1
}

/// Each prime has a plane of its own that may be flipped, and the last has two planes that no map suits.
fn independent_planes(k: usize, last: u64) -> Group {
    let mut top = odd_primes(k + 1);
    top.reverse();
    let own = |at: usize| vec![(at, [1, top[at] - 1])];
    let planes: Vec<Plane> = (0..=k).map(own).chain([vec![(0, [last, top[0] - last])]]).collect();
    on_planes(&top, &planes)
}

/// Planes in a ring, where each prime acts on two neighbours and ties their flips together. Flipping any one plane
/// mends a twist, and moves it to the next prime: only the parity of the twists is an invariant.
fn ring_of_planes(k: usize, twisted: &[usize]) -> Group {
    let top = odd_primes(k);
    let plane = |at: usize| {
        let (next, mut own) = ((at + 1) % k, [1, top[at] - 1]);
        own.rotate_left(usize::from(twisted.contains(&at)));
        vec![(at, own), (next, [1, top[next] - 1])]
    };
    on_planes(&top, &(0..k).map(plane).collect::<Vec<_>>())
}

#[test]
fn candidates_grow_linearly_with_the_number_of_planes() {
    let counts = [4, 8, 16, 32].map(|k| {
        let ring = ring_of_planes(k, &[]);
        [
            candidates(&independent_planes(k, 1), &independent_planes(k, 2), false),
            candidates(&ring, &ring_of_planes(k, &[k / 2]), false),
            candidates(&ring, &ring_of_planes(k, &[0, k / 2]), true),
        ]
    });
    for pair in counts.windows(2) {
        assert!(
            pair[0].iter().zip(pair[1]).all(|(&before, after)| before < after && after <= 2 * before),
            "{counts:?}"
        );
    }
}

#[test]
fn linked_planes_agree_with_trying_every_flip() {
    // Two primes have rank 2, where a condition can involve three planes and no two of them.
    const TOP: [u64; 5] = [3, 3, 5, 5, 7];
    const PLANES: usize = 6;
    let (mut rng, mut outcomes) = (Context::new().rng(2), [0; 2]);
    let span = |planes: &[Plane], prime: u64| {
        let row = |at: usize| planes.iter().flat_map(|plane| plane[at].1).collect::<Vec<_>>();
        let rows = (0..TOP.len()).filter(|&at| TOP[at] == prime).map(row);
        Subspace::spanned_by(Field::new(prime), 2 * PLANES, rows)
    };
    while outcomes.iter().any(|&count| count < 25) {
        let mut plane = || -> Plane {
            let (is_special, is_silent) = (rng.random_bool(0.8), TOP.map(|_| rng.random_bool(0.4)));
            let mut exponents = |at: usize| {
                let [x, y] = [(); 2].map(|()| if is_silent[at] { 0 } else { rng.random_range(0..TOP[at]) });
                [x, if is_special { (TOP[at] - x) % TOP[at] } else { y }]
            };
            (0..TOP.len()).map(|at| (at, exponents(at))).collect()
        };
        let a: Vec<Plane> = (0..PLANES).map(|_| plane()).collect();
        if [3, 5, 7].map(|prime| span(&a, prime).dimension()) != [2, 2, 1] {
            continue;
        }
        // Flipping a plane for every prime keeps the group. Flipping it for one prime may not.
        let mut b = a.clone();
        let (twisted, prime) = (rng.random_range(0..PLANES), *TOP.choose(&mut rng).unwrap());
        b[twisted].iter_mut().filter(|(at, _)| TOP[*at] == prime).for_each(|(_, pair)| pair.reverse());
        let flipped = |planes: &[Plane], flips: usize| {
            let mut planes = planes.to_vec();
            let chosen = planes.iter_mut().enumerate().filter(|(at, _)| flips >> at & 1 == 1);
            chosen.flat_map(|(_, plane)| plane).for_each(|(_, pair)| pair.reverse());
            planes
        };
        let b = flipped(&b, rng.random_range(0..1 << PLANES));
        let suits = |flips| [3, 5, 7].iter().all(|&prime| span(&flipped(&a, flips), prime) == span(&b, prime));
        let expected = (0..1 << PLANES).any(suits);
        assert_eq!(decide(&on_planes(&TOP, &a), &hidden(&on_planes(&TOP, &b), &mut rng)), expected, "{a:?} {b:?}");
        outcomes[usize::from(expected)] += 1;
    }
}

#[test]
fn the_simple_factor_is_mapped_in_any_representation() {
    let ctx = Context::new();
    let a5_c3 = permutation_group(&[&[&[1, 2, 3, 4, 5], &[6, 7, 8]], &[&[1, 2, 3]]]);
    let psl_c3 = permutation_group(&[&[&[1, 2, 3, 4, 5]], &[&[1, 6], &[2, 5], &[7, 8, 9]]]);
    let table = Group::from_listed(Listing::new(&psl_c3, &ctx).unwrap().listed().clone());
    assert!(decide(&a5_c3, &psl_c3) && decide(&table, &a5_c3) && decide(&a5_c3, &table));
    let solvable = permutation_group(&[&[&[1, 2, 3, 4, 5], &[6, 7, 8, 9]], &[&[10, 11, 12]], &[&[13, 14, 15]]]);
    assert!(verdict("cube-free", &a5_c3, &solvable).reason().contains("PSL(2,5) in A and absent in B"));
}

#[test]
fn declines_other_orders() {
    let c8 = permutation_group(&[&[&[1, 2, 3, 4, 5, 6, 7, 8]]]);
    assert!(matches!(verdict("cube-free", &c8, &c8), Verdict::NotApplicable(_)));
}
