//! The numbering of the series against Algorithm 1, run as the paper prints it.

use std::collections::BTreeSet;

use super::socle::Tower;
use crate::format::parse_group;
use crate::group::{ListedGroup, Listing, Subgroup};
use crate::iso::choices::Radices;
use crate::run::Context;

/// The elements of each term, from the first above 1.
type Terms = Vec<Vec<usize>>;

fn members(subgroup: &Subgroup) -> Vec<usize> {
    subgroup.members().ones().collect()
}

/// The minimal subgroups of `top` above `floor` that `conjugators` normalise.
fn minimal_above(group: &ListedGroup, floor: &Subgroup, top: &Subgroup, conjugators: &[u32]) -> Vec<Subgroup> {
    let (ctx, mut closures) = (Context::new(), Vec::<Subgroup>::new());
    for &x in top.elements().iter().filter(|&&x| !floor.contains(x)) {
        let mut closure = floor.clone();
        closure.add(group, x, &ctx).unwrap();
        closure.close_under(group, conjugators, &ctx).unwrap();
        if !closures.iter().any(|known| known.is_within(&closure)) {
            closures.retain(|known| !closure.is_within(known));
            closures.push(closure);
        }
    }
    closures
}

/// Every way to go on from `term`, where `simple` is the set T of the current layer.
fn algorithm_1(group: &ListedGroup, term: &Subgroup, simple: &[Subgroup]) -> BTreeSet<Terms> {
    let ctx = Context::new();
    if term.order() == group.order() {
        return BTreeSet::from([Vec::new()]);
    }
    if simple.iter().all(|factor| factor.is_within(term)) {
        let minimal = minimal_above(group, term, &Subgroup::whole(group, &ctx).unwrap(), group.generators());
        let simple: Vec<_> = minimal.iter().flat_map(|n| minimal_above(group, term, n, n.generators())).collect();
        return algorithm_1(group, term, &simple);
    }
    let (mut all, mut seen) = (BTreeSet::new(), BTreeSet::new());
    for factor in simple.iter().filter(|factor| !factor.is_within(term)) {
        let mut next = term.clone();
        next.extend(group, factor.generators().iter().copied(), &ctx).unwrap();
        if seen.insert(members(&next)) {
            all.extend(algorithm_1(group, &next, simple).into_iter().map(|rest| [vec![members(&next)], rest].concat()));
        }
    }
    all
}

#[test]
fn the_numbered_series_are_those_of_algorithm_1_each_once() {
    // Two copies of a plane over F₂ under S3: only 9 of the 15 lines lie in a minimal normal subgroup.
    let two_planes = "Group((1,2)(3,4),(5,6)(7,8),(1,2,3)(5,6,7),(1,2)(5,6))";
    let swapped_factors = "Group((1,2,3,4,5),(1,2,3),(1,6)(2,7)(3,8)(4,9)(5,10))";
    let cases = [
        ("S4", 3),
        ("C30", 6),
        ("C6 x C6", 3 * 4 * 6),
        ("A4 x C2", 9),
        ("S3 x S3", 2 * 3),
        ("A5 x C2^2", 9),
        ("SL(2,5)", 1),
        (swapped_factors, 2),
        (two_planes, 162),
    ];
    let ctx = Context::new();
    for (name, count) in cases {
        let listing = Listing::new(&parse_group(name).unwrap(), &ctx).unwrap();
        let group = listing.listed();
        let tower = Tower::new(group, Subgroup::whole(group, &ctx).unwrap(), &ctx).unwrap();
        let radices: Radices = tower.radices().into_iter().collect();
        let terms = |index| -> Terms {
            let mut term = Subgroup::trivial(group);
            let grow = |step: &super::tree::Step| {
                let order = term.order() * step.transversal.len();
                term.extend(group, step.generators.iter().copied(), &ctx).unwrap();
                assert_eq!(term.order(), order);
                members(&term)
            };
            tower.choose(group, &mut radices.digits(index), &ctx).unwrap().iter().map(grow).collect()
        };
        let expected = algorithm_1(group, &Subgroup::trivial(group), &[]);
        assert_eq!((radices.reachable(), expected.len() as u64), (count, count), "{name}");
        assert!((0..count).map(terms).collect::<BTreeSet<_>>() == expected, "{name}");
    }
}
