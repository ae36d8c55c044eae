//! Chains, their proofs and their presentations, against brute force.

use std::ops::ControlFlow;

use rand::RngExt;
use rand::seq::SliceRandom;

use super::*;
use crate::format::parse_group;
use crate::group::span::Span;
use crate::group::{Group, Homomorphism, Listing, Orbit, Representation};

pub(crate) fn named(text: &str) -> PermGroup {
    let group = parse_group(text).unwrap();
    let Representation::Permutation(group) = group.representation() else { panic!("{text} has no permutations") };
    group.clone()
}

/// A subgroup that powers of a few random elements generate, which keeps it small and varied.
pub(crate) fn random_generators(parent: &PermGroup, rng: &mut Random) -> Vec<Perm> {
    let count = rng.random_range(1..=3);
    (0..count).map(|_| parent.pow(&parent.random_element(rng), [1, 2, 3, 4, 6][rng.random_range(0..5)])).collect()
}

fn parents() -> Vec<PermGroup> {
    ["S7", "S4 wr C2", "C2 wr S5", "AGL(3,2)", "S3 wr S3", "M11", "S4 x S5", "GL(2,5)", "PGL(2,13)"].map(named).into()
}

fn elements(parent: &PermGroup, generators: &[Perm]) -> Orbit<Perm> {
    Orbit::new([parent.identity()], generators, |x, s| x.then(s), &Context::new()).unwrap()
}

#[test]
fn the_proof_completes_a_chain_that_random_elements_never_touched() {
    let (ctx, mut rng) = (Context::new(), Context::new().rng(1));
    for parent in parents() {
        for _ in 0..40 {
            let generators = random_generators(&parent, &mut rng);
            let mut builder = Builder::new(parent.degree()).generated_by(generators.clone(), &ctx).unwrap();
            while builder.unproven > 0 {
                builder.prove_or_grow(&ctx).unwrap();
            }
            assert_eq!(builder.order, elements(&parent, &generators).len().into());
        }
    }
}

#[test]
fn relators_accept_exactly_the_homomorphisms() {
    let (ctx, mut rng) = (Context::new(), Context::new().rng(2));
    let (mut accepted, mut refused) = (0, 0);
    for parent in parents() {
        for turn in 0..60 {
            let group = parent.subgroup(random_generators(&parent, &mut rng), &ctx).unwrap();
            let mut images = group.generators().to_vec();
            images[0] = parent.pow(&images[0], rng.random_range(0..6));
            let beside = |(x, y): (&Perm, &Perm)| {
                let shifted = y.images().iter().map(|&point| point + x.degree() as u32);
                Perm::from_images(x.images().iter().copied().chain(shifted).collect()).unwrap()
            };
            let graph = PermGroup::new(0, group.generators().iter().zip(&images).map(beside).collect(), &ctx).unwrap();
            let map = Homomorphism::new(&group, &parent, images.clone(), &ctx).unwrap();
            let test = |word: &[Letter]| match evaluate_word(&parent, map.letter_images(), word).is_identity() {
                true => ControlFlow::Continue(()),
                false => ControlFlow::Break(()),
            };
            let holds = group.chain().visit_relators([1, 1000][turn % 2], test, &ctx).unwrap().is_none()
                && group.generators().iter().zip(&images).all(|(x, image)| map.apply(x) == *image);
            assert_eq!(holds, graph.order() == group.order());
            *(if holds { &mut accepted } else { &mut refused }) += 1;
        }
    }
    assert!(accepted > 100 && refused > 100, "{accepted} and {refused}");
}

#[test]
fn stabilisers_hold_exactly_what_fixes_the_points() {
    let (ctx, mut rng) = (Context::new(), Context::new().rng(3));
    for parent in parents() {
        let all = elements(&parent, parent.generators());
        let mut points: Vec<u32> = (0..parent.degree() as u32).collect();
        for count in 0..4 {
            points.shuffle(&mut rng);
            let points = &points[..count];
            let fixing: Vec<&Perm> = all.points().filter(|x| points.iter().all(|&p| x.image(p) == p)).collect();
            let moved = |tuple: &Vec<u32>, x: &Perm| tuple.iter().map(|&point| x.image(point)).collect();
            let orbit = Orbit::new([points.to_vec()], parent.generators(), moved, &ctx).unwrap();
            let by_orbit = parent.stabiliser_in(&orbit, moved, &ctx).unwrap();
            for stabiliser in [parent.pointwise_stabiliser(points, &ctx).unwrap(), by_orbit] {
                assert_eq!(stabiliser.order(), Factored::of(fixing.len() as u64));
                assert!(fixing.iter().all(|x| stabiliser.contains(x)));
            }
        }
    }
}

#[test]
fn centralisers_and_conjugacy_agree_with_the_classes() {
    let (ctx, mut rng) = (Context::new(), Context::new().rng(6));
    for parent in parents() {
        for x in (0..4).flat_map(|_| random_generators(&parent, &mut rng)).filter(|x| !x.is_identity()) {
            let class = Orbit::new([x.clone()], parent.generators(), Perm::conjugated_by, &ctx).unwrap();
            let conjugacy = Conjugacy::new(&parent, &x, &ctx).unwrap();
            let centraliser = conjugacy.centraliser(&ctx).unwrap();
            assert_eq!(centraliser.order().times(&Factored::of(class.len() as u64)), parent.order());
            assert!(centraliser.generators().iter().all(|y| parent.commute(&x, y)));
            for y in (1..6).map(|exponent| parent.pow(class.point(class.len() - 1), exponent)) {
                assert_eq!(conjugacy.reaches(&y, &ctx).unwrap(), class.place(&y).is_some());
            }
        }
    }
}

#[test]
fn giants_write_their_elements_in_their_generators() {
    let (ctx, mut rng) = (Context::new(), Context::new().rng(4));
    for (text, index) in [("S40", 1), ("A41", 2)] {
        let giant = named(text).with_base(&[7, 3, 20], &ctx).unwrap();
        assert!(giant.chain().is_giant && giant.chain().base().take(3).eq([7, 3, 20]));
        assert_eq!(giant.order().value() * index as u32, (1..=giant.degree()).map(num_bigint::BigUint::from).product());
        let (x, y) = (giant.random_element(&mut rng), giant.random_element(&mut rng));
        let images = giant.generators().iter().map(|s| s.conjugated_by(&y)).collect();
        assert_eq!(Homomorphism::new(&giant, &giant, images, &ctx).unwrap().apply(&x), x.conjugated_by(&y));
    }
}

#[test]
fn an_order_that_is_only_a_bound_gives_the_true_one() {
    let m11 = named("M11");
    let group = PermGroup::with_order(11, m11.generators().to_vec(), &named("A11").order(), &Context::new()).unwrap();
    assert_eq!(group.order(), m11.order());
}

#[test]
fn homomorphisms_between_all_kinds_have_the_right_kernels_and_preimages() {
    let (ctx, mut rng) = (Context::new(), Context::new().rng(5));
    let kinds = |text: &str| {
        let listing = Listing::new(&Group::from_permutations(named(text)), &ctx).unwrap();
        let form = crate::group::solvable::SolvableForm::new(listing.source(), &ctx).unwrap().unwrap();
        let polycyclic = crate::format::disguise(&form.group().to_group(), 1, &ctx).unwrap();
        [listing.source().clone(), Group::from_listed(listing.listed().clone()), polycyclic]
    };
    for (a, b) in kinds("S4 x S3").iter().flat_map(|a| kinds("S4 x S3").map(|b| (a, b))) {
        let crate::Verdict::Isomorphic(mapping, _) = crate::compare(a, &b, &Default::default(), &ctx).verdict else {
            panic!("the groups are the same")
        };
        let map = Homomorphism::new(a, &b, mapping.images().to_vec(), &ctx).unwrap();
        let round_trip = map.then(&map.inverse(&ctx).unwrap().unwrap(), &ctx).unwrap();
        assert_eq!(round_trip.images(), a.generators());

        let regular = Listing::new(a, &ctx).unwrap();
        let seed = regular.element(rng.random_range(1..144));
        let class = Orbit::new([seed], a.generators(), |x, y| a.conj(x, y), &ctx).unwrap();
        let target = Group::from_permutations(PermGroup::new(0, class.permutations(), &ctx).unwrap());
        let action = Homomorphism::onto(a, &target, &ctx).unwrap();
        let kernel = action.kernel(&ctx).unwrap();
        let centralising = (0..144).filter(|&x| class.points().all(|y| a.commute(&regular.element(x), y))).count();
        assert_eq!(kernel.size(), Factored::of(centralising as u64));
        assert!(target.is_identity(&action.apply(&kernel.random_member(&mut rng))));
        let y = action.image(&ctx).unwrap().random_member(&mut rng);
        assert_eq!(action.apply(&action.preimage(&y, &ctx).unwrap()), y);
    }
}
