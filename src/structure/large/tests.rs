//! The generated route against the listed one, and on groups that only it can reach.

use rand::seq::SliceRandom;

use super::*;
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
        (structure.abelian, structure.nilpotent, matches!(structure.sylow_tower, Ok(SylowTower::Exists(_)))),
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
    let listed = crate::structure::listed::analyse(&Listing::new(group, &ctx).unwrap(), &ctx).unwrap();
    let generated = analyse(group, &ctx).unwrap();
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
fn a_large_symmetric_group_gets_what_is_known() {
    let group = permutation_group(&[&[&(1..=20).collect::<Vec<_>>()], &[&[1, 2]]]);
    let structure = crate::structure::analyse(&group, &Context::new()).unwrap();
    assert_eq!(structure.derived_series.iter().map(|term| &term.name[..]).collect::<Vec<_>>(), ["S20", "A20"]);
    assert!(structure.sylow_subgroups.unwrap_err().contains("solvable radical"));
}

#[test]
fn sections_keep_their_element_names() {
    let ctx = Context::new();
    let wreath = permutation_group(&[
        &[&[1, 2, 3]],
        &[&[1, 4, 7, 10, 13], &[2, 5, 8, 11, 14], &[3, 6, 9, 12, 15]],
        &[&[1, 4], &[2, 5], &[3, 6]],
    ]);
    let affine = large_primes();
    let last: Vec<Element> = affine.generators()[3..].to_vec();
    let sections = [
        (quotient_as_group(&wreath, &wreath.generators()[..1], &ctx), "120"),
        (quotient_as_group(&wreath, &wreath.generators()[..2], &ctx), "2"),
        (quotient_as_group(&affine, &last, &ctx), "2275274"),
        (subgroup_as_group(&affine, &last[2..], &ctx), "22697"),
    ];
    for (section, order) in sections {
        let section = section.unwrap();
        assert_eq!(section.order().to_string(), order);
        assert!(section.generators().iter().all(|x| section.parse_element(&section.spell(x)).as_ref() == Ok(x)));
    }
}
