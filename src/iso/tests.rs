//! The verifier, `auto` and races, which every algorithm passes through.

use std::time::Duration;

use super::race::{Race, Rules};
use super::*;
use crate::format::{OutputFormat, disguise, parse_group, write};
use crate::group::{GroupOps, Listing};

fn group(text: &str) -> Group {
    parse_group(text).unwrap()
}

fn in_every_kind(name: &str) -> [Group; 3] {
    let formats = [OutputFormat::Table, OutputFormat::Cycles, OutputFormat::PcGroupCode];
    formats.map(|format| group(&write(&group(name), format, &Context::new()).unwrap()))
}

#[test]
fn comparisons_that_share_a_context_count_their_own_work() {
    let (a, b, options) = (group("S4"), group("PGL(2,3)"), Options::new(Algorithm::named("gen-enum").unwrap()));
    let report = |ctx: &Context| {
        let outcome = compare(&a, &b, &options, ctx);
        (outcome.counters().to_vec(), outcome.progress.phases.len())
    };
    let (alone, shared) = (report(&Context::new()), Context::new());
    assert!(!alone.0.is_empty());
    assert_eq!([report(&shared), report(&shared)], [alone.clone(), alone.clone()]);
    std::thread::scope(|scope| (0..4).for_each(|_| drop(scope.spawn(|| assert_eq!(report(&shared), alone)))));
}

/// Tries every list of images, so a verifier that is too lax or too strict gets the count wrong.
fn accepted_maps(a: &Group, b: &Group) -> usize {
    let ctx = Context::new();
    let listing = Listing::new(b, &ctx).unwrap();
    let (n, length) = (listing.listed().order() as u32, a.generators().len() as u32);
    let images = |code: u32| (0..length).map(|place| listing.element(code / n.pow(place) % n)).collect();
    (0..n.pow(length)).filter(|&code| verify(a, b, images(code), &ctx).unwrap().is_ok()).count()
}

#[test]
fn the_verifier_accepts_exactly_the_isomorphisms() {
    for (left, right, count) in [("D8", "D8", 8), ("Q8", "Q8", 24), ("D8", "Q8", 0), ("A4", "A4", 24), ("C6", "S3", 0)]
    {
        for a in in_every_kind(left) {
            for b in in_every_kind(right) {
                assert_eq!(accepted_maps(&a, &b), count, "{left} to {right}");
            }
        }
    }
    let redundant = group("Group((1,2,3),(),(1,2),(1,3))");
    assert_eq!(accepted_maps(&redundant, &redundant), 6);
}

#[test]
fn mappings_multiply_on_all_elements() {
    let ctx = Context::new();
    for (a, b) in in_every_kind("S4").iter().zip(in_every_kind("S4").iter().rev()) {
        let Verdict::Isomorphic(mapping, _) = compare(a, b, &Options::default(), &ctx).verdict else {
            panic!("no mapping")
        };
        let listing = Listing::new(a, &ctx).unwrap();
        for (x, y) in (0..24 * 24).map(|at| (listing.element(at / 24), listing.element(at % 24))) {
            assert_eq!(mapping.apply(&a.mul(&x, &y)), b.mul(&mapping.apply(&x), &mapping.apply(&y)));
        }
    }
}

#[test]
fn auto_chooses_by_the_groups() {
    let cases = [
        ("C1000003 x C4^8", "abelian"),
        ("S4", "refine"),
        ("D2000006 x C9", "cube-free"),
        ("M24", "lift"),
        ("C2 wr C16", "p-lift"),
    ];
    for (name, chosen) in cases {
        let (a, ctx) = (group(name), Context::new());
        let outcome = compare(&a, &disguise(&a, 1, &ctx).unwrap(), &Options::default(), &ctx);
        assert_eq!((outcome.verdict.decided(), outcome.algorithm.name), (Some(true), chosen), "{name}");
    }
    // Which rival wins these depends on the machine.
    for name in ["C1000003 x S4", "C3^14 x Q8", "A30", "S4 x S4 x S4 x S4 x S4"] {
        let (a, ctx) = (group(name), Context::new());
        assert_eq!(
            compare(&a, &disguise(&a, 1, &ctx).unwrap(), &Options::default(), &ctx).verdict.decided(),
            Some(true)
        );
    }
}

#[test]
fn a_stopped_run_is_undecided_for_every_algorithm() {
    let (a, b) = (group("C4^2"), group("C2 x C8"));
    let cancelled = Context::new();
    cancelled.cancel();
    for ctx in [cancelled, Context::new().with_timeout(Duration::ZERO)] {
        for algorithm in algorithms() {
            assert_eq!(compare(&a, &b, &Options::new(algorithm), &ctx).verdict.name(), "undecided");
        }
    }
}

#[test]
fn a_race_runs_what_applies_and_notices_a_disagreement() {
    let rules = Rules { repeats: 3, timeout: Duration::from_secs(600), ..Rules::default() };
    let mut race = Race::run(&group("S3"), &group("D6"), &rules, &Context::new(), |_| {}).unwrap();
    let runs = |name| race.lanes.iter().find(|lane| lane.algorithm.name == name).unwrap().times.len();
    assert_eq!((runs("abelian"), runs("refine"), race.disagrees()), (0, 3, false));
    race.lanes[0].verdict = Verdict::NotIsomorphic(Reason::new("wrong"));
    assert!(race.disagrees());
}
