use num_bigint::BigUint;

use super::*;
use crate::group::perm::tests::{named, random_generators};
use crate::group::{Element, Group, GroupOps};
use crate::iso::refine::{automorphism_count, fingerprint};
use crate::iso::verify::verify;

fn top_of(group: &PermGroup) -> RadicalQuotient {
    RadicalQuotient::new(group, &Context::new()).unwrap()
}

pub(super) fn assert_isomorphism(a: &RadicalQuotient, b: &RadicalQuotient, images: &[Perm]) {
    let [a, b] = [a, b].map(|top| Group::from_permutations(top.top().clone()));
    verify(&a, &b, images.iter().cloned().map(Element::Perm).collect(), &Context::new()).unwrap().unwrap();
}

/// The reason for a "no". A "yes" is verified.
fn compare(a: &PermGroup, b: &PermGroup) -> Result<(), String> {
    let (a, b) = (top_of(a), top_of(b));
    let map = isomorphism(&a, &b, &Context::new()).unwrap().map_err(|reason| reason.to_string())?;
    assert_isomorphism(&a, &b, map.images());
    Ok(())
}

/// Also checks the promises of [`TopAutomorphisms`].
pub(super) fn checked_order(top: &RadicalQuotient, found: &TopAutomorphisms) -> BigUint {
    let (TopAutomorphisms { group, embedding, outer }, ctx) = (found, Context::new());
    for automorphism in outer {
        let conjugates = embedding.images().iter().map(|x| group.conj(x, automorphism));
        let images: Vec<Perm> = conjugates.map(|x| embedding.preimage(&x, &ctx).unwrap()).collect();
        assert_isomorphism(top, top, &images);
    }
    assert_isomorphism_onto(top, embedding);
    group.order().value()
}

fn assert_isomorphism_onto(top: &RadicalQuotient, embedding: &Homomorphism<PermGroup>) {
    let [a, b] = [top.top(), embedding.target()].map(|group| Group::from_permutations(group.clone()));
    verify(&a, &b, b.generators().to_vec(), &Context::new()).unwrap().unwrap();
}

fn aut(group: &PermGroup) -> TopAutomorphisms {
    let top = top_of(group);
    let found = automorphisms(&top, &Context::new()).unwrap();
    checked_order(&top, &found);
    found
}

#[test]
fn outer_automorphism_groups_have_their_known_orders() {
    let cases = [
        ("A5", 2u32),
        ("A6", 4),
        ("A40", 2),
        ("S40", 1),
        ("M11", 1),
        ("M12", 2),
        ("PSL(2,64)", 6),
        ("PSL(3,4)", 12),
        ("PSL(7,2)", 2),
        ("PSp(4,4)", 4),
        ("A6 wr S3", 4),
        ("S5 wr S5", 1),
        ("M11 wr C11", 10),
        ("A5 x A5 x A5 x S5 x S5 x PSL(2,8)", 48 * 2 * 3),
    ];
    for (name, outer) in cases {
        let group = named(name);
        assert_eq!(aut(&group).group.order().value(), group.order().value() * outer, "{name}");
    }
}

#[test]
fn different_actions_of_one_group_are_matched() {
    for (a, b) in [("A6", "PSL(2,9)"), ("A8", "PSL(4,2)"), ("PSL(2,7) wr C3", "PSL(3,2) wr C3")] {
        assert_eq!(compare(&named(a), &named(b)), Ok(()));
    }
}

#[test]
fn a_no_gives_the_plainest_reason() {
    let cases = [
        ("A8", "PSL(3,4)", "the socle is A8 in A and PSL(3,4) in B"),
        ("SL(2,5)", "S5", "the order modulo the solvable radical is 60 in A and 120 in B"),
        ("A5 wr C2", "S5 x A5", "minimal normal subgroups is A5² in A and A5, A5 in B"),
        ("S5 x A6", "A5 x S6", "is A5.2, A6 in A and A5, A6.2 in B"),
        ("S6", "PGL(2,9)", "not conjugate in Out(A6)"),
        ("A5 wr C4", "A5 wr Group((1,2)(3,4),(1,3)(2,4))", "a complete search"),
    ];
    for (a, b, wanted) in cases {
        let reason = compare(&named(a), &named(b)).unwrap_err();
        assert!(reason.contains(wanted), "{reason}");
    }
}

#[test]
fn groups_above_a_socle_agree_with_refine() {
    let ctx = Context::new();
    let mut rng = ctx.rng(0);
    for socle in ["A6", "A5 x A5", "PSL(2,16)"] {
        let TopAutomorphisms { group: whole, embedding, .. } = aut(&named(socle));
        let mut earlier = Vec::new();
        for _ in 0..8 {
            let group = whole.closure(embedding.target(), random_generators(&whole, &mut rng).pop(), &ctx).unwrap();
            let listed = Group::from_permutations(group.clone());
            assert_eq!(aut(&group).group.order().value(), automorphism_count(&listed, &ctx).unwrap());
            let print = fingerprint(&listed, &ctx).unwrap();
            for (other, other_print) in &earlier {
                assert_eq!(compare(&group, other).is_ok(), print == *other_print);
            }
            earlier.push((group, print));
        }
    }
}
