//! The structure of listed groups, against brute force and known values.

use rand::RngExt;
use rustc_hash::FxHashSet;

use super::*;
use crate::group::solvable::tests::permutation_group;
use crate::group::{Group, GroupOps, Listing, Perm, PermGroup};
use crate::iso::invariants::first_difference;
use crate::run::Random;
use crate::structure::{Structure, SylowTower, analyse, quotient_as_group, subgroup_as_group};

/// The permutations of (Z/m)^k that the matrices give, and one translation if the group is to be `affine`.
pub(crate) fn linear_group<const K: usize>(m: u32, matrices: &[[[u32; K]; K]], affine: bool) -> Group {
    let permutation = |matrix: &[[u32; K]; K], shift: u32| {
        let digit = |point: u32, i: usize| point / m.pow(i as u32) % m;
        let coordinate =
            |point, j: usize| (0..K).map(|i| digit(point, i) * matrix[i][j]).sum::<u32>() + digit(shift, j);
        let image = |point| (0..K).map(|j| coordinate(point, j) % m * m.pow(j as u32)).sum();
        Perm::from_images((0..m.pow(K as u32)).map(image).collect()).unwrap()
    };
    let identity = std::array::from_fn(|i| std::array::from_fn(|j| u32::from(i == j)));
    let generators =
        matrices.iter().map(|matrix| permutation(matrix, 0)).chain(affine.then(|| permutation(&identity, 1)));
    Group::from_permutations(PermGroup::new(0, generators.collect(), &Context::new()).unwrap())
}

fn permutations(group: &Group) -> PermGroup {
    PermGroup::new(0, group.generators().iter().map(|x| x.perm().clone()).collect(), &Context::new()).unwrap()
}

fn side_by_side(x: &Perm, y: &Perm) -> Perm {
    let shifted = y.images().iter().map(|point| point + x.degree() as u32);
    Perm::from_images(x.images().iter().copied().chain(shifted).collect()).unwrap()
}

pub(crate) fn direct_product(a: &Group, b: &Group) -> Group {
    let (a, b) = (permutations(a), permutations(b));
    let left = a.generators().iter().map(|x| side_by_side(x, &b.identity()));
    let generators = left.chain(b.generators().iter().map(|y| side_by_side(&a.identity(), y))).collect();
    Group::from_permutations(PermGroup::new(0, generators, &Context::new()).unwrap())
}

/// The same permutation group on random generators, which renumbers its listing.
pub(crate) fn regenerated(group: &Group, rng: &mut Random) -> Group {
    let (source, ctx) = (permutations(group), Context::new());
    let mut copy = PermGroup::new(source.degree(), Vec::new(), &ctx).unwrap();
    while copy.order() != source.order() {
        copy.add(&source.random_element(rng), &ctx).unwrap();
    }
    Group::from_permutations(copy)
}

/// Random subgroups of products of two affine or symmetric groups.
pub(crate) fn random_groups(count: usize, most: u32, rng: &mut Random) -> Vec<Group> {
    let plane = |m, unit| linear_group(m, &[[[1, 1], [0, 1]], [[0, 1], [1, 0]], [[unit, 0], [0, 1]]], true);
    let line = |m, unit| linear_group(m, &[[[unit]]], true);
    let ambients = [
        plane(2, 1),
        plane(3, 2),
        plane(4, 3),
        plane(5, 2),
        line(7, 3),
        line(9, 2),
        line(13, 2),
        line(25, 2),
        symmetric(5),
    ];
    let ambients = ambients.each_ref().map(permutations);
    let mut group = || {
        let [a, b] = [(); 2].map(|()| &ambients[rng.random_range(0..ambients.len())]);
        let count = rng.random_range(1..=3);
        let mut element =
            |group: &PermGroup| group.pow(&group.random_element(rng), [1, 1, 2, 3, 4, 6, 12][rng.random_range(0..7)]);
        let generators = (0..count).map(|_| side_by_side(&element(a), &element(b))).collect();
        Group::from_permutations(PermGroup::new(0, generators, &Context::new()).unwrap())
    };
    std::iter::repeat_with(&mut group).filter(|group| group.order() <= most.into()).take(count).collect()
}

pub(crate) fn symmetric(n: u32) -> Group {
    permutation_group(&[&[&(1..=n).collect::<Vec<_>>()], &[&[1, 2]]])
}

pub(crate) fn special_linear(p: u32) -> Group {
    linear_group(p, &[[[1, 1], [0, 1]], [[1, 0], [1, 1]]], false)
}

fn structure_of(group: &Group) -> Structure {
    analyse(group, &Context::new()).unwrap()
}

fn all_subgroups(group: &ListedGroup) -> Vec<Subgroup> {
    let (mut all, mut seen, mut next) = (vec![Subgroup::trivial(group)], FxHashSet::default(), 0);
    while let Some(subgroup) = all.get(next).cloned() {
        for &x in &subgroup.cosets(group, &Context::new()).unwrap().representatives[1..] {
            let mut larger = subgroup.clone();
            larger.add(group, x, &Context::new()).unwrap();
            all.extend(seen.insert(larger.members().clone()).then_some(larger));
        }
        next += 1;
    }
    all
}

#[test]
fn facts_agree_with_the_subgroup_lattice() {
    let ctx = Context::new();
    for source in random_groups(80, 150, &mut ctx.rng(1)).into_iter().chain([special_linear(5), symmetric(5)]) {
        let (structure, listing) = (structure_of(&source), Listing::new(&source, &ctx).unwrap());
        let (group, name) = (listing.listed(), &structure.name);
        let all = all_subgroups(group);
        let proper = || all.iter().filter(|h| h.order() < group.order());
        let maximal: Vec<_> = proper().filter(|h| !proper().any(|k| k != *h && h.is_within(k))).collect();
        let frattini = group.elements().filter(|&x| maximal.iter().all(|h| h.contains(x))).count();
        assert_eq!(structure.frattini.unwrap().subgroup.order.value(), frattini.into(), "{name}");

        let normal: Vec<_> = all[1..].iter().filter(|h| h.is_normalised_by(group, group.generators())).collect();
        let minimal = normal.iter().filter(|h| !normal.iter().any(|k| k != *h && k.is_within(h))).count();
        if let Some(socle) = structure.socle_tower.unwrap().first() {
            assert_eq!(socle.minimal_normal_count, Ok(minimal.into()), "{name}");
        }
        let is_hall = |m: usize| m < group.order() && num_integer::gcd(m, group.order() / m) == 1;
        assert_eq!(structure.hall_decompositions.unwrap().len(), normal.iter().filter(|h| is_hall(h.order())).count());
        for sylow in structure.sylow_subgroups.unwrap() {
            let count = all.iter().filter(|h| sylow.subgroup.order.value() == h.order().into()).count();
            assert_eq!(sylow.conjugates, Ok(count.into()), "{name}");
        }
    }
}

#[test]
fn complements_and_sylow_bases_are_what_they_claim() {
    let ctx = Context::new();
    let simple_normal_part = direct_product(&symmetric(5), &linear_group(7, &[[[1]]], true));
    for source in random_groups(120, 3000, &mut ctx.rng(2)).into_iter().chain([simple_normal_part]) {
        let structure = structure_of(&source);
        let generated = |elements: &[_]| source.representation().generated_order(elements, &ctx).unwrap();
        for decomposition in structure.hall_decompositions.unwrap() {
            let complement = decomposition.complement.unwrap();
            assert_eq!(generated(&complement.generators), structure.order.over(&decomposition.normal.order));
        }
        let sylows = structure.sylow_subgroups.unwrap();
        for (i, p) in sylows.iter().enumerate().filter(|_| structure.solvable) {
            for q in &sylows[..i] {
                let both = [&p.subgroup.generators[..], &q.subgroup.generators].concat();
                assert_eq!(generated(&both), structure.order.part(|prime| prime == p.prime || prime == q.prime));
            }
        }
    }
}

#[test]
fn relabelling_changes_no_fact_and_no_small_name() {
    let mut rng = Context::new().rng(3);
    for group in random_groups(100, 200, &mut rng) {
        let (a, b) = (structure_of(&group), structure_of(&regenerated(&group, &mut rng)));
        assert_eq!(first_difference(&a, &b), None);
        assert_eq!(a.name, b.name);
    }
}

#[test]
fn familiar_groups_have_their_usual_names() {
    let line = |m, unit| linear_group(m, &[[[unit]]], true);
    let (c2, d8) = (line(2, 1), line(4, 3));
    let cases = [
        (line(7, 2), "C7 ⋊ C3"),
        (line(6, 5), "D12"),
        (line(8, 3), "SD16"),
        (direct_product(&line(12, 1), &direct_product(&c2, &c2)), "C12 × C2²"),
        (direct_product(&c2, &direct_product(&d8, &c2)), "C2² × D8"),
        (direct_product(&d8, &d8), "D8²"),
        (crate::parse_group("D8 x Q8 x D8 x Q8").unwrap(), "D8² × Q8²"),
        (direct_product(&symmetric(5), &line(5, 2)), "S5 × (C5 ⋊ C4)"),
        (linear_group(3, &[[[0, 1], [2, 0]], [[1, 1], [1, 2]]], true), "C3² ⋊ Q8"),
        (linear_group(3, &[[[1, 1], [0, 1]], [[0, 1], [1, 0]]], false), "GL(2,3)"),
        (special_linear(3), "SL(2,3)"),
        (special_linear(7), "SL(2,7)"),
        (permutation_group(&[&[&[1, 2, 3, 4, 5, 6, 7]], &[&[2, 3], &[4, 7]]]), "PSL(2,7)"),
        (permutation_group(&[&[&[1, 2, 3, 4, 5]], &[&[1, 2, 3]]]), "A5"),
        (symmetric(4), "S4"),
        (symmetric(6), "S6"),
    ];
    for (group, name) in cases {
        assert_eq!(structure_of(&group).name, name);
    }
}

#[test]
fn towers_exist_or_say_why_not() {
    let tower = |group: &Group| match structure_of(group).sylow_tower.unwrap() {
        SylowTower::Exists(steps) => steps.iter().map(|(_, part)| part.name.as_str()).collect::<Vec<_>>().join(", "),
        SylowTower::Missing(why) => why,
    };
    assert_eq!(tower(&special_linear(3)), "Q8, SL(2,3)");
    assert_eq!(tower(&symmetric(4)), "No Sylow subgroup is normal.");
    let product = direct_product(&symmetric(4), &linear_group(5, &[[[1]]], true));
    assert_eq!(tower(&product), "Modulo C5, no Sylow subgroup is normal.");
}

#[test]
fn sections_keep_their_element_names() {
    let (ctx, s4) = (Context::new(), symmetric(4));
    let series = structure_of(&s4).derived_series;
    let quotient = quotient_as_group(&s4, &series[2].generators, &ctx).unwrap();
    let rotation = quotient.parse_element("[(1,2,3)]").unwrap();
    assert_eq!(quotient.parse_element("[(1,3,4)]").as_ref(), Ok(&rotation));
    let subgroup = subgroup_as_group(&quotient, &[rotation], &ctx).unwrap();
    assert_eq!((structure_of(&quotient).name, structure_of(&subgroup).name), ("S3".into(), "C3".into()));
    assert!(subgroup.generators().iter().all(|x| subgroup.parse_element(&subgroup.spell(x)).as_ref() == Ok(x)));
    assert!(subgroup.parse_element("[(1,2)]").is_err());
}

#[test]
fn the_first_difference_is_the_most_readable() {
    let why = |a: &Group, b: &Group| first_difference(&structure_of(a), &structure_of(b)).unwrap().to_string();
    assert_eq!(why(&symmetric(4), &special_linear(3)), "A has 9 elements of order 2, B has 1");
    assert_eq!(why(&symmetric(3), &linear_group(6, &[[[1]]], true)), "B is abelian and A is not");
}
