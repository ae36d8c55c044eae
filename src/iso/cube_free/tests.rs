//! `cube-free` against `refine` on random groups, and against construction where the primes are large.

use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::group::solvable::tests::{affine, diagonal, disguised, form, permutation_group};
use crate::group::{Group, GroupOps, Listing, Perm, PermGroup};
use crate::iso::{Algorithm, Options, Verdict, compare};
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
