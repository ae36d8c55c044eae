//! `lift` against `refine` and against known groups. Nothing verifies a "no", so these tests are its check.

use num_bigint::BigUint;
use rand::RngExt;

use super::{ALGORITHM, P_ALGORITHM};
use crate::format::{disguise, parse_group};
use crate::group::pc::PcRelation;
use crate::group::solvable::SolvableForm;
use crate::group::{Exponents, Group, GroupOps, PcGroup, PermGroup, Representation};
use crate::iso::classify::{Classifier, Key};
use crate::iso::{Options, Verdict, automorphism_count, automorphisms, compare, refine};
use crate::math::general_linear_order;
use crate::run::{Context, RungState};

fn group(text: &str) -> Group {
    parse_group(text).unwrap()
}

fn verdict(a: &Group, b: &Group) -> Verdict {
    compare(a, b, &Options::new(&ALGORITHM), &Context::new()).verdict
}

fn lifted_count(group: &Group) -> BigUint {
    automorphisms(group, &Context::new()).unwrap().order
}

fn assert_agrees_with_refine(group: &Group, name: &str) {
    let ctx = Context::new();
    assert_eq!(lifted_count(group), refine::automorphism_count(group, &ctx).unwrap(), "{name}");
    assert_eq!(verdict(group, &disguise(group, 1, &ctx).unwrap()).decided(), Some(true), "{name}");
}

#[test]
fn whole_orders_agree_with_the_library_and_with_refine() {
    for (order, count) in [(1, 1), (32, 51), (48, 52), (72, 50), (81, 15), (100, 16), (120, 47)] {
        let groups: Vec<Group> = (1..=count).map(|number| group(&format!("SmallGroup({order},{number})"))).collect();
        for (at, a) in groups.iter().enumerate() {
            assert_agrees_with_refine(a, &format!("{order}, {}", at + 1));
            for b in groups.iter().skip(at + 1).take(3) {
                assert_eq!(verdict(a, b).decided(), Some(false), "{order}, {}", at + 1);
            }
        }
    }
}

#[test]
fn random_subgroups_of_wreath_products_agree_with_refine() {
    let (ctx, mut compared) = (Context::new(), 0);
    let mut rng = ctx.rng(0);
    for parent in
        ["C2 wr S5", "S3 wr S3", "C3 wr S4", "C4 wr D8", "A5 x (S4 wr C2)", "SL(2,5) x SL(2,3) x C4", "C5 wr S3"]
    {
        let parent = crate::group::convert::permutations(&group(parent), &ctx).unwrap();
        let mut seen: Vec<Group> = Vec::new();
        for _ in 0..14 {
            let generators = (0..rng.random_range(2..4))
                .map(|_| parent.pow(&parent.random_element(&mut rng), rng.random_range(1..4)));
            let subgroup = Group::from_permutations(PermGroup::new(1, generators.collect(), &ctx).unwrap());
            if subgroup.listed_order().is_none_or(|order| order > 8000) {
                continue;
            }
            assert_agrees_with_refine(&subgroup, &format!("{subgroup:?}"));
            for other in seen.iter().filter(|other| other.order() == subgroup.order()) {
                let by_refine = compare(other, &subgroup, &Options::new(&refine::ALGORITHM), &ctx).verdict.decided();
                assert_eq!(verdict(other, &subgroup).decided(), by_refine);
                compared += 1;
            }
            seen.push(subgroup);
        }
    }
    assert!(compared > 20);
}

#[test]
fn large_groups_have_their_known_automorphisms() {
    let factorial = |n: u32| (1..=n).map(BigUint::from).product::<BigUint>();
    let cases = [
        ("S4 x S4 x S4 x S4 x S4", BigUint::from(24u8).pow(5) * factorial(5)),
        ("A5 x C3^12", 120u8 * general_linear_order(&3u8.into(), 12)),
        ("C2 wr S9", 2u8 * BigUint::from(2u8).pow(8) * factorial(9)),
        ("M24", 244_823_040u32.into()),
        ("Q8 x C101^3", 24u8 * general_linear_order(&101u8.into(), 3)),
    ];
    for (name, count) in cases {
        let group = group(name);
        assert_eq!(automorphism_count(&group, &Context::new()), Ok(count), "{name}");
        assert_eq!(verdict(&group, &disguise(&group, 2, &Context::new()).unwrap()).decided(), Some(true), "{name}");
    }
}

#[test]
fn the_generators_give_the_whole_automorphism_group_as_permutations() {
    let ctx = Context::new();
    for (name, outer) in
        [("C1", 1u32), ("C2", 1), ("Q8", 6), ("S6", 2), ("C3^3", 11_232), ("SL(2,5) x C4", 8), ("C3 wr C3", 12)]
    {
        let found = automorphisms(&group(name), &ctx).unwrap();
        let (all, inner) = found.as_group(&ctx).unwrap();
        assert_eq!((all.order(), &found.order / &found.inner), (found.order.clone(), outer.into()), "{name}");
        assert_eq!(all.representation().generated_order(&inner, &ctx).unwrap().value(), found.inner, "{name}");
    }
}

/// C3^length under the sign changes that are the rows of a binary code.
fn code_group(rows: &[u32], length: usize) -> Group {
    let inverted =
        |i: usize| (0..length).filter(move |bit| rows[i] >> bit & 1 == 1).map(move |bit| (i, rows.len() + bit));
    let relations: Vec<_> =
        (0..rows.len()).flat_map(inverted).map(|(i, j)| PcRelation::Conjugate { j, i, word: vec![(j, 2)] }).collect();
    let orders = [vec![2; rows.len()], vec![3; length]].concat();
    Group::from_polycyclic(PcGroup::new(orders, &relations, &Context::new()).unwrap().unwrap())
}

#[test]
fn codes_with_long_orbits_are_told_apart_by_backtracking() {
    let hamming = [0x0f, 0x33, 0x55, 0xff];
    let two_hamming = code_group(&[hamming, hamming.map(|row| row << 8)].concat(), 16);
    let d16 = code_group(&[0xf, 0x3c, 0xf0, 0x3c0, 0xf00, 0x3c00, 0xf000, 0x5555], 16);
    assert_eq!(verdict(&two_hamming, &d16).decided(), Some(false));
    assert_eq!(verdict(&d16, &disguise(&d16, 1, &Context::new()).unwrap()).decided(), Some(true));
    assert_eq!(lifted_count(&two_hamming), BigUint::from(6u8).pow(16) * (2 * 1344 * 1344u32));
}

#[test]
fn a_presentation_on_any_composition_series_is_the_same_group() {
    for (seed, name) in (0..).zip(["(C2 wr C2) wr (C2 wr C2)", "S4 wr C3", "C3 wr C9"]) {
        let (original, ctx) = (group(name), Context::new());
        let copy =
            disguise(&SolvableForm::new(&original, &ctx).unwrap().unwrap().group().to_group(), seed, &ctx).unwrap();
        assert_eq!(verdict(&original, &copy).decided(), Some(true), "{name}");
        assert_eq!(lifted_count(&original), lifted_count(&copy), "{name}");
        let Representation::Polycyclic(pc) = copy.representation() else { unreachable!() };
        let x: Exponents = pc.relative_orders().iter().map(|&p| ctx.rng(p).random_range(0..p).max(1)).collect();
        assert_eq!(pc.rebased().outward(pc.rebased().inward(&x)), x);
    }
}

#[test]
fn a_no_says_what_differs_and_marks_its_rung() {
    let cases = [
        ("S12", "A12 x C2", "solvable radical", 0),
        ("SL(2,5)", "A5 x C2", "has a complement in B and none in A", 1),
        ("C4 x C4", "C2 x C8", "ranks in the lower exponent-2 central series is 2, 2 in A and 2, 1, 1 in B", 0),
        ("SmallGroup(147,4)", "SmallGroup(147,5)", "is a different module", 1),
    ];
    for (a, b, words, rung) in cases {
        let outcome = compare(&group(a), &group(b), &Options::new(&ALGORITHM), &Context::new());
        assert!(outcome.verdict.reason().contains(words), "{}", outcome.verdict.reason());
        assert_eq!(outcome.progress.rungs.iter().position(|rung| rung.state == RungState::Broken), Some(rung), "{a}");
    }
}

#[test]
fn p_lift_takes_nilpotent_groups_only() {
    let name =
        |a: &str, b: &str| compare(&group(a), &group(b), &Options::new(&P_ALGORITHM), &Context::new()).verdict.name();
    assert_eq!(name("S3", "S3"), "not-applicable");
    assert_eq!(name("Q8 x C3", "SL(2,3)"), "not-isomorphic");
    assert_eq!(name("Q8 x C3", "C3 x D8"), "not-isomorphic");
    assert_eq!(name("Q8 x C15", "C5 x C3 x Q8"), "isomorphic");
}

#[test]
fn classes_without_fingerprints_are_those_with_them() {
    let ctx = Context::new();
    let originals = (1..=15).map(|number| group(&format!("SmallGroup(81,{number}) x C5 x C7")));
    let groups: Vec<Group> = originals.flat_map(|group| [disguise(&group, 3, &ctx).unwrap(), group]).collect();
    let keys: Vec<Key> = groups.iter().map(|group| Key::quickest(group, &ctx).unwrap()).collect();
    assert!(keys.iter().all(|key| key.fingerprint().is_none()));
    let mut classifier = Classifier::default();
    let classes =
        keys.chunks(7).flat_map(|batch| classifier.classes_of(&batch.iter().collect::<Vec<_>>(), Context::new));
    assert!(classes.map(|class| class.unwrap().unwrap()).eq((2..32).map(|at| at / 2)));
}
