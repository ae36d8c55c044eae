//! The generated route against the listed one, and on groups that only it can reach.

use rand::seq::SliceRandom;

use super::*;
use crate::group::perm::tests::{named, random_generators};
use crate::group::solvable::tests::{disguised, form, large_primes, permutation_group};
use crate::group::{Element, GroupOps, Perm, PermGroup};
use crate::run::Random;
use crate::structure::{Part, SylowTower};

/// Everything in the report that does not depend on choices.
fn facts(structure: &Structure) -> String {
    let order = |part: &Part| part.order.to_string();
    let layers = structure.socle_tower.as_ref().unwrap().iter().map(|layer| {
        let mut factors = layer.simple_factors.clone();
        factors.sort();
        (order(&layer.subgroup), factors, layer.minimal_normal_count.clone())
    });
    let sylows = structure.sylow_subgroups.as_ref().unwrap().iter();
    let halls = structure.hall_decompositions.as_ref().unwrap().iter();
    format!(
        "{:?} {:?} {:?} {:?} {:?} {:?}",
        (
            &structure.composition_factors,
            structure.abelian,
            structure.nilpotent,
            matches!(structure.sylow_tower, Ok(SylowTower::Exists(_)))
        ),
        [&structure.centre, &structure.fitting, &structure.frattini.clone().map(|f| f.subgroup)]
            .map(|p| p.as_ref().map(order)),
        structure.derived_series.iter().map(order).collect::<Vec<_>>(),
        layers.collect::<Vec<_>>(),
        sylows.map(|sylow| (order(&sylow.subgroup), sylow.subgroup.is_normal, &sylow.conjugates)).collect::<Vec<_>>(),
        halls
            .map(|hall| (order(&hall.normal), hall.action.rsplit(' ').next() == Some("trivially")))
            .collect::<Vec<_>>(),
    )
}

fn assert_routes_agree(group: &Group) {
    let ctx = Context::new();
    let listed =
        crate::structure::listed::analyse(&Listing::new(group, &ctx).unwrap(), None, &mut |_| {}, &ctx).unwrap();
    let generated = analyse(group, None, &mut |_| {}, &ctx).unwrap();
    let spelled: Vec<_> = group.generators().iter().map(|x| group.spell(x)).collect();
    assert_eq!(facts(&generated), facts(&listed), "{spelled:?}");
    let halls =
        generated.hall_decompositions.iter().flatten().flat_map(|hall| hall.complement.iter().chain([&hall.normal]));
    let socles =
        generated.socle_tower.iter().flatten().flat_map(|layer| layer.minimal_normal.iter().chain([&layer.subgroup]));
    let sylows = generated.sylow_subgroups.iter().flatten().map(|sylow| &sylow.subgroup);
    for part in halls.chain(socles).chain(sylows).chain(&generated.centre) {
        assert_eq!(group.representation().generated_order(&part.generators, &ctx).unwrap(), part.order, "{spelled:?}");
    }
    for hall in generated.hall_decompositions.iter().flatten() {
        assert_eq!(hall.normal.order.times(&hall.complement.as_ref().unwrap().order), generated.order);
    }
}

/// A subgroup of the wreath product of S_size by S_blocks, times S_rest.
fn random_subgroup(size: u32, blocks: u32, rest: u32, rng: &mut Random) -> Group {
    let mut shuffled = |first: u32, length: u32| {
        let mut points: Vec<u32> = (first..first + length).collect();
        points.shuffle(rng);
        points
    };
    let generator = |power: u64| {
        let mut images: Vec<u32> = shuffled(0, blocks).iter().flat_map(|block| shuffled(block * size, size)).collect();
        images.extend(shuffled(size * blocks, rest));
        PermGroup::trivial(images.len()).pow(&Perm::from_images(images).unwrap(), power)
    };
    Group::from_permutations(PermGroup::new(0, [1, 2].map(generator).into(), &Context::new()).unwrap())
}

#[test]
fn the_routes_agree_on_random_permutation_groups() {
    let mut rng = Context::new().rng(0);
    let shapes = [(2, 4, 3), (4, 2, 3), (3, 3, 2), (2, 5, 0), (2, 2, 5), (3, 2, 4), (5, 1, 4)];
    for (size, blocks, rest) in shapes.into_iter().cycle().take(42) {
        let group = random_subgroup(size, blocks, rest, &mut rng);
        if group.listed_order().is_some_and(|order| order <= 4000) {
            assert_routes_agree(&group);
        }
    }
}

#[test]
fn the_routes_agree_where_the_radical_does_not_split_off() {
    let linear = |p: u32, [a, b, c, d]: [u32; 4], shift: u32| {
        let image = |v: u32| (v / p * a + v % p * c + shift) % p * p + (v / p * b + v % p * d) % p;
        Perm::from_images((0..p * p).map(image).collect()).unwrap()
    };
    let sl_2_5 = vec![linear(5, [1, 1, 0, 1], 0), linear(5, [0, 1, 4, 0], 0)];
    // 11² ⋊ SL(2,5), a Frobenius group whose complement is not solvable.
    let frobenius = vec![linear(11, [0, 1, 10, 0], 0), linear(11, [2, 1, 8, 10], 3)];
    for generators in [sl_2_5, frobenius] {
        assert_routes_agree(&Group::from_permutations(PermGroup::new(0, generators, &Context::new()).unwrap()));
    }
}

#[test]
fn large_primes_need_no_loop() {
    let ctx = Context::new();
    let group = disguised(form(&large_primes()).group(), &mut ctx.rng(0));
    let structure = crate::structure::analyse(&group, &ctx).unwrap();
    assert_eq!(structure.fitting.unwrap().order.expanded(), "22697·12198421²");
    assert_eq!(structure.sylow_subgroups.unwrap()[2].conjugates, Ok(22_697u32.into()));
}

#[test]
fn the_routes_agree_on_groups_that_are_not_solvable() {
    let (ctx, mut rng) = (Context::new(), Context::new().rng(1));
    let parents = [
        "S7",
        "M11",
        "A5 wr C2",
        "C2 wr S5",
        "AGL(3,2)",
        "GL(2,5)",
        "ASL(2,4)",
        "PGL(2,13)",
        "PSL(3,3)",
        "PSL(2,8) x C5",
        "SL(2,7) x S3",
        "S5 x A5",
        "PSL(2,16)",
        "PGL(2,9)",
        "A5 x (C7 : C3)",
    ];
    for parent in parents.map(named) {
        assert_routes_agree(&Group::from_permutations(parent.clone()));
        // On cosets, which are seldom the points that anyone would choose.
        let subgroup = parent.subgroup(random_generators(&parent, &mut rng), &ctx).unwrap();
        let cosets = parent.cosets(&subgroup, &ctx).unwrap();
        if (2..500).contains(&cosets.len()) {
            assert_routes_agree(&Group::from_permutations(PermGroup::new(0, cosets.permutations(), &ctx).unwrap()));
        }
    }
}

#[test]
fn nilpotent_permutation_groups_agree_with_their_polycyclic_forms() {
    let (ctx, mut rng) = (Context::new(), Context::new().rng(2));
    for parent in ["(C2 wr C2) wr (C2 wr C2)", "(C3 wr C3) wr C3", "(C4 wr C4) x (C5 wr C5)", "(C9 wr C3) x (Q8 wr C2)"]
        .map(named)
    {
        for _ in 0..6 {
            let subgroup = parent.subgroup(random_generators(&parent, &mut rng), &ctx).unwrap();
            let group = Group::from_permutations(subgroup.clone());
            let sylows = perm_nilpotent::sylow_subgroups(&subgroup, &ctx).unwrap().unwrap();
            let found = perm_nilpotent::analyse(&group, &sylows, &mut |_| {}, &ctx).unwrap().structure;
            assert_eq!(facts(&found), facts(&analyse(&group, None, &mut |_| {}, &ctx).unwrap()));
        }
    }
    assert!(
        ["S4", "A5", "C3 wr C2"]
            .iter()
            .all(|text| perm_nilpotent::sylow_subgroups(&named(text), &ctx).unwrap().is_none())
    );
}

#[test]
fn facts_are_shown_as_they_are_found() {
    let (group, mut known) = (crate::format::parse_group("M12").unwrap(), Vec::new());
    let mut watch = |s: &Structure| known.push((s.centre.is_ok(), s.sylow_subgroups.is_ok()));
    crate::structure::analyse_watched(&group, &mut watch, &Context::new()).unwrap();
    known.dedup();
    assert_eq!(known, [(false, false), (true, false), (true, true)]);
}

fn structure_of(text: &str) -> Structure {
    crate::structure::analyse(&crate::format::parse_group(text).unwrap(), &Context::new()).unwrap()
}

#[test]
fn large_groups_have_the_names_that_people_use() {
    for (text, name) in [
        ("M24", "M24"),
        ("S5 wr S5", "S5 ≀ S5"),
        ("C2 wr S10", "C2 ≀ S10"),
        ("AGL(6,2)", "2⁶ : GL(6,2)"),
        ("S4 wr S4", "S4 ≀ S4"),
        ("M12 x S9 x C5", "C5 × M12 × S9"),
        ("SL(3,7)", "SL(3,7)"),
        ("GL(3,5)", "GL(3,5)"),
        ("PGL(3,7)", "PGL(3,7)"),
        ("Sp(6,3)", "Sp(6,3)"),
        ("S40", "S40"),
    ] {
        let group = crate::format::parse_group(text).unwrap();
        assert_eq!(crate::structure::name(&group, &Context::new()).unwrap(), name);
    }
}

#[test]
fn sylow_subgroups_of_large_groups_have_their_orders_and_numbers() {
    let counts = |text| {
        let (group, structure) = (crate::format::parse_group(text).unwrap(), structure_of(text));
        let count = |sylow: &crate::structure::Sylow| {
            let order = group.representation().generated_order(&sylow.subgroup.generators, &Context::new());
            assert_eq!(order.unwrap(), sylow.subgroup.order, "{text}");
            let count = sylow.conjugates.clone().unwrap();
            assert_eq!(&count % sylow.prime, 1u32.into(), "{text}");
            count.to_string()
        };
        structure.sylow_subgroups.unwrap().iter().map(count).collect::<Vec<_>>().join(" ")
    };
    // The normalisers have orders 1024, 216, 240, 126, 110 and 253.
    assert_eq!(counts("M24"), "239085 1133440 1020096 1943040 2225664 967680");
    for text in ["A27", "S5 wr S5", "A6 wr C3", "PSL(4,3)", "C3 wr A7"] {
        counts(text);
    }
}

#[test]
fn a_hall_complement_may_permute_simple_factors() {
    let structure = structure_of("A5 wr C7");
    let [hall] = &structure.hall_decompositions.unwrap()[..] else { panic!("only the base group is one") };
    assert_eq!((&hall.normal.name[..], &hall.action[..]), ("A5⁷", "C7 acts faithfully"));
    let factors = [("A5".into(), 7), ("C7".into(), 1)];
    assert_eq!(structure.composition_factors.unwrap(), factors);
}

#[test]
fn sections_keep_their_element_names() {
    let ctx = Context::new();
    let wreath = permutation_group(&[
        &[&[1, 2, 3]],
        &[&[1, 4, 7, 10, 13], &[2, 5, 8, 11, 14], &[3, 6, 9, 12, 15]],
        &[&[1, 4], &[2, 5], &[3, 6]],
    ]);
    let (affine, big) = (large_primes(), crate::format::parse_group("C2 wr M12").unwrap());
    let centre = structure_of("C2 wr M12").centre.unwrap().generators;
    let last: Vec<Element> = affine.generators()[3..].to_vec();
    let sections = [
        (quotient_as_group(&wreath, &wreath.generators()[..1], &ctx), "120"),
        (quotient_as_group(&wreath, &wreath.generators()[..2], &ctx), "2"),
        (quotient_as_group(&big, &centre, &ctx), "194641920"),
        (quotient_as_group(&affine, &last, &ctx), "2275274"),
        (subgroup_as_group(&affine, &last[2..], &ctx), "22697"),
    ];
    for (section, order) in sections {
        let section = section.unwrap();
        assert_eq!(section.order().to_string(), order);
        assert!(section.generators().iter().all(|x| section.parse_element(&section.spell(x)).as_ref() == Ok(x)));
    }
}
