use std::collections::HashSet;

use num_bigint::BigUint;

use super::{ALGORITHM, automorphism_count, fingerprint};
use crate::format::{OutputFormat, disguise, parse_group, write};
use crate::group::Group;
use crate::iso::{Options, compare};
use crate::run::Context;

fn group(text: &str) -> Group {
    parse_group(text).unwrap()
}

fn library(order: u32, count: u32) -> Vec<Group> {
    (1..=count).map(|number| group(&format!("SmallGroup({order},{number})"))).collect()
}

#[test]
fn tables_permutations_and_presentations_get_one_fingerprint_whatever_the_seed() {
    for (seed, original) in (0..).zip([library(32, 51), library(48, 52), library(81, 15)].concat()) {
        let ctx = Context::new().with_seed(seed);
        let expected = fingerprint(&original, &Context::new()).unwrap();
        for format in [OutputFormat::Table, OutputFormat::Cycles, OutputFormat::PcGroupCode] {
            let copy = disguise(&group(&write(&original, format, &ctx).unwrap()), seed, &ctx).unwrap();
            assert_eq!(fingerprint(&copy, &ctx).unwrap(), expected, "group {seed} as {format}");
        }
    }
}

#[test]
fn the_groups_of_an_order_get_distinct_fingerprints() {
    for (order, count) in [(64, 267), (96, 231), (120, 47), (243, 67)] {
        let prints: HashSet<_> =
            library(order, count).iter().map(|g| fingerprint(g, &Context::new()).unwrap()).collect();
        assert_eq!(prints.len(), count as usize, "order {order}");
    }
}

/// If this fails, the scheme has changed and needs a new prefix.
#[test]
fn fingerprints_are_stable() {
    let names = ["C1", "Q8", "S4", "A6", "SL(2,5) x C2", "SmallGroup(128,576)", "SmallGroup(243,19)", "C3 wr C3 x D8"];
    let prints = names.map(|name| format!("{name} {}", fingerprint(&group(name), &Context::new()).unwrap()));
    insta::assert_snapshot!(prints.join("\n"));
}

#[test]
fn automorphisms_are_counted_exactly() {
    let known: [(&str, u64); 12] = [
        ("C1", 1),
        ("C1000", 400),
        ("Q8", 24),
        ("C2^6", 20_158_709_760),
        ("C4^3", 86_016),
        ("D1024", 131_072),
        ("S6", 1440),
        ("A5 x A5", 28_800),
        ("S3^3", 1296),
        ("PSL(3,4)", 241_920),
        ("ExtraspecialGroup(243,3)", 8_398_080),
        ("< a, b | a^169, b^13, b^-1 a b = a^14 >", 26_364),
    ];
    for (name, count) in known {
        assert_eq!(automorphism_count(&group(name), &Context::new()).unwrap(), BigUint::from(count), "{name}");
    }
}

#[test]
fn the_pairwise_test_agrees_with_the_library() {
    let (ctx, options) = (Context::new(), Options::new(&ALGORITHM));
    let groups = library(243, 67);
    for (i, a) in groups.iter().enumerate() {
        let copy = disguise(a, i as u64, &ctx).unwrap();
        for (j, b) in groups.iter().enumerate().skip(i).take(4) {
            assert_eq!(compare(b, &copy, &options, &ctx).verdict.decided(), Some(i == j), "{i} and {j}");
        }
    }
}

#[test]
fn a_no_gives_the_most_readable_reason() {
    let reason =
        |a, b| compare(&group(a), &group(b), &Options::new(&ALGORITHM), &Context::new()).verdict.reason().to_owned();
    assert_eq!(reason("D8", "Q8"), "A has 5 elements of order 2, B has 1");
    assert_eq!(reason("C4^2", "Q8 x C2"), "A is abelian and B is not");
    assert_eq!(reason("SmallGroup(16,4)", "Q8 x C2"), "A has 1 element of order 2 with no square roots, B has 2");
}

#[test]
fn canonical_copies_are_equal_and_isomorphic_to_the_group() {
    let (ctx, options) = (Context::new(), Options::default());
    for name in ["C1", "S4", "A5", "SmallGroup(64,100)"] {
        let canonical = |seed| {
            ALGORITHM.canon.unwrap()(&disguise(&group(name), seed, &ctx).unwrap(), &options, &ctx).unwrap().unwrap()
        };
        let [first, second] = [1, 2].map(|seed| write(&canonical(seed), OutputFormat::Csv, &ctx).unwrap());
        assert_eq!(first, second, "{name}");
        assert_eq!(compare(&group(&first), &group(name), &options, &ctx).verdict.decided(), Some(true));
    }
}
