//! The radical and the socle above it, against listed groups and known structures.

use super::*;
use crate::group::perm::tests::{named, random_generators};
use crate::group::solvable::SolvableForm;
use crate::group::{Classes, Element, Group, Listing};

fn summary(group: &PermGroup, seed: u64) -> (String, String) {
    let ctx = Context::new().with_seed(seed);
    let quotient = RadicalQuotient::new(group, &ctx).unwrap();
    let (top, mut rng) = (quotient.top(), ctx.rng(1));
    assert_eq!(top.order().times(&quotient.radical.order()), group.order());
    let (x, y) = (group.random_element(&mut rng), group.random_element(&mut rng));
    let image = quotient.map.apply(&x);
    assert_eq!(quotient.map.apply(&x.then(&y)), image.then(&quotient.map.apply(&y)));
    for (number, factor) in (0..).zip(&quotient.factors) {
        let moved = &quotient.factors[quotient.on_factors.apply(&image).image(number) as usize];
        assert!(factor.group.generators().iter().all(|t| moved.group.contains(&t.conjugated_by(&image))));
        assert_eq!(factor.group.order().value(), factor.kind.order);
    }
    let describe = |same: &[SimpleFactor]| format!("{}^{}", same[0].kind.name, same.len());
    (quotient.radical.order().to_string(), quotient.minimal_normal().map(describe).collect::<Vec<_>>().join(" "))
}

/// The action on the cosets of a random subgroup, beside the given action unless it is faithful.
pub(crate) fn on_cosets(group: &PermGroup, generators: Vec<Perm>) -> PermGroup {
    let ctx = Context::new();
    let images = group.cosets(&group.subgroup(generators, &ctx).unwrap(), &ctx).unwrap().permutations();
    PermGroup::new(0, images, &ctx).unwrap()
}

#[test]
fn known_groups_have_their_radicals_and_factors_whatever_the_seed() {
    for (text, radical, factors) in [
        ("S4 wr S3", "82944", ""),
        ("S5 wr S5", "1", "A5^5"),
        ("C2 wr M11", "2048", "M11^1"),
        ("AGL(4,3)", "162", "PSL(4,3)^1"),
        ("ASL(2,8)", "64", "PSL(2,8)^1"),
        ("AGL(3,2) wr C2", "64", "PSL(2,7)^2"),
        ("A8 x PSL(3,4) x SL(2,5)", "2", "A5^1 A8^1 PSL(3,4)^1"),
        ("PSL(4,2)", "1", "A8^1"),
        ("Sp(6,3)", "2", "PSp(6,3)^1"),
        ("S30", "1", "A30^1"),
    ] {
        for seed in 0..2 {
            assert_eq!(summary(&named(text), seed), (radical.into(), factors.into()), "{text}");
        }
    }
}

#[test]
fn alternating_factors_come_with_their_natural_actions() {
    let ctx = Context::new();
    let a12 = named("A12");
    let pairs = Orbit::new([vec![0, 1]], a12.generators(), |set, x| x.set_image(set), &ctx).unwrap();
    let on_pairs = PermGroup::new(0, pairs.permutations(), &ctx).unwrap();
    let regular = on_cosets(&named("A5"), Vec::new());
    for (group, points) in
        [(on_pairs, 12), (regular, 5), (named("PSL(2,5)"), 5), (named("PGL(2,9)"), 6), (named("PSL(4,2)"), 8)]
    {
        assert_eq!(RadicalQuotient::new(&group, &ctx).unwrap().factors[0].action.target().degree(), points);
    }
}

#[test]
fn primitive_groups_of_diagonal_and_product_type_are_taken_apart() {
    let (ctx, a5) = (Context::new(), named("A5"));
    let both = named("A5 x A5");
    let diagonal = a5.generators().iter().map(|x| x.clone().padded(10).then(&x.shifted(5))).collect();
    assert_eq!(summary(&on_cosets(&both, diagonal), 0), ("1".into(), "A5^1 A5^1".into()));
    let wreath = named("A5 wr A5");
    let words = Orbit::new([vec![0, 5, 10, 15, 20]], wreath.generators(), |set, x| x.set_image(set), &ctx).unwrap();
    let product = PermGroup::with_order(0, words.permutations(), &wreath.order(), &ctx).unwrap();
    assert_eq!(summary(&product, 0), ("1".into(), "A5^5".into()));
}

#[test]
fn the_radical_holds_just_the_classes_with_solvable_closures() {
    let (ctx, mut rng) = (Context::new(), Context::new().rng(1));
    for text in ["S5 x S4", "C2 wr S5", "AGL(3,2)", "GL(2,5)", "ASL(2,4)", "A5 wr C2", "SL(2,7) x C3"] {
        let parent = named(text);
        for _ in 0..4 {
            let group = on_cosets(&parent, random_generators(&parent, &mut rng));
            let source = Group::from_permutations(group.clone());
            let listing = Listing::new(&source, &ctx).unwrap();
            let quotient = RadicalQuotient::new(&group, &ctx).unwrap();
            let classes = Classes::new(listing.listed(), &ctx).unwrap();
            for x in classes.representatives.iter().map(|&x| listing.element(x).perm().clone()) {
                let closure = group.normal_closure(&PermGroup::trivial(group.degree()), vec![x.clone()], &ctx).unwrap();
                let generators: Vec<Element> = closure.generators().iter().cloned().map(Element::Perm).collect();
                let is_solvable = SolvableForm::of_subgroup(&source, &generators, &ctx).unwrap().is_some();
                assert_eq!(quotient.radical.contains(&x), is_solvable, "{text}");
            }
        }
    }
}
