//! The papers' values, and the three algorithms that take a search against whole orders of small groups.

use std::collections::{HashMap, HashSet};
use std::time::Duration;

use num_bigint::BigUint;

use super::*;
use crate::format::{disguise, parse_group};
use crate::group::{Group, Listing};
use crate::iso::{Algorithm, Options, Outcome, Verdict, compare, refine};

/// Every group of each order, as GAP's `CodePcGroup` gives them.
const ORDER_8: (u32, &[u64]) = (8, &[323, 33, 36, 2343, 0]);
const ORDER_12: (u32, &[u64]) = (12, &[3913, 266, 7012, 321, 1]);
const ORDER_16: (u32, &[u64]) =
    (16, &[149511, 9219, 16905, 279051, 9221, 140301, 2245212, 35922525, 574759519, 513, 520, 139787, 8716, 0]);
const ORDER_18: (u32, &[u64]) = (18, &[106355, 275, 323, 5475, 3]);
const ORDER_27: (u32, &[u64]) = (27, &[963, 33, 36, 901, 0]);
const ORDER_30: (u32, &[u64]) = (30, &[2573, 6663, 195335, 7]);

const S4: &str = "Group((1,2,3,4),(1,2))";
const A5: &str = "Group((1,2,3,4,5),(1,2,3))";
const C60: &str = "Group((1,2,3,4)(5,6,7)(8,9,10,11,12))";

/// All primes fixed, the odd ones, those from 5 up, and none.
const ALPHAS: [u64; 4] = [2, 3, 5, 100];

fn group(text: &str) -> Group {
    parse_group(text).unwrap()
}

fn coded(code: u64, order: u32) -> Group {
    group(&format!("PcGroupCode({code},{order})"))
}

fn all_of((order, codes): (u32, &[u64])) -> Vec<Group> {
    codes.iter().map(|&code| coded(code, order)).collect()
}

fn listed(group: &Group) -> Listing {
    Listing::new(group, &Context::new()).unwrap()
}

fn disguised(group: &Group, seed: u64) -> Group {
    disguise(group, seed, &Context::new()).unwrap()
}

fn options(algorithm: &str, search: Search, alpha: Option<u64>) -> Options {
    Options { search, alpha, ..Options::new(Algorithm::named(algorithm).unwrap()) }
}

fn exhaustive(algorithm: &str, a: &Group, b: &Group) -> Outcome {
    compare(a, b, &options(algorithm, Search::Exhaustive, None), &Context::new())
}

fn counter(outcome: &Outcome, name: &str) -> u64 {
    outcome.counters().iter().find(|(known, _)| *known == name).unwrap().1
}

fn cone_of(set: &SeriesSet, index: u64) -> cone::Cone {
    let ctx = Context::new();
    set.cone(&set.series(index, &ctx).unwrap(), &ctx).unwrap()
}

#[test]
fn elementary_abelian_groups_have_the_papers_values() {
    let ctx = Context::new();
    for (order, choices, vertices, edges, automorphisms) in
        [(8, 21, 319, 446, 8_u32), (16, 315, 1279, 1790, 64), (32, 9765, 5119, 7166, 1024)]
    {
        let listing = listed(&coded(0, order));
        let set = comp::composition_series(&listing, &ctx).unwrap();
        let graph = cone_of(&set, choices / 2).graph;
        assert_eq!(set.radices().reachable(), choices);
        assert_eq!((graph.vertex_count(), graph.edge_count(), graph.max_degree()), (vertices, edges, 4));
        assert_eq!(graph.canonical(&ctx).unwrap().automorphism_count, automorphisms.into());
    }
}

#[test]
fn each_choice_is_another_series() {
    let ctx = Context::new();
    let listing = listed(&coded(0, 16));
    let set = comp::composition_series(&listing, &ctx).unwrap();
    let terms = |index| {
        let cone = cone_of(&set, index);
        let leaves: Vec<u32> = (0..31).filter_map(|vertex| cone.element_at(vertex)).collect();
        [2, 4, 8].map(|order| leaves[..order].iter().map(|x| 1_u16 << x).sum::<u16>())
    };
    assert_eq!((0..315).map(terms).collect::<HashSet<_>>().len(), 315);
}

#[test]
fn degrees_are_low_and_sizes_are_as_estimated() {
    let ctx = Context::new();
    for (order, degree) in [(1, 3), (27, 4), (25, 6), (49, 8)] {
        let listing = listed(&coded(0, order));
        let graph = cone_of(&comp::composition_series(&listing, &ctx).unwrap(), 0).graph;
        assert_eq!(graph.max_degree(), degree);
        assert_eq!(graph.vertex_count() as u64, Scheme::Composition.graph_vertices(listing.source().factored_order()));
    }
    let listing = listed(&group("Group((1,2,3,4,5,6,7),(2,4,3,7,5,6))"));
    for (alpha, degree) in [(2, 4), (3, 4), (7, 4), (8, 8)] {
        let scheme = Scheme::Hall { alpha };
        let graph = cone_of(&hall::hall_series(&listing, scheme, &ctx).unwrap().unwrap(), 1).graph;
        assert_eq!(graph.max_degree(), degree);
        assert_eq!(graph.vertex_count() as u64, scheme.graph_vertices(listing.source().factored_order()));
    }
}

/// If |Aut X(S)| = |Aut S| and forms are canonical, each class of series is an orbit with that stabiliser.
fn assert_orbits_fill(set: &SeriesSet, acting: &BigUint) {
    let ctx = Context::new();
    let mut classes: HashMap<_, Vec<u64>> = HashMap::new();
    for index in 0..set.radices().reachable() {
        classes.entry(set.canonise(index, &ctx).unwrap().unwrap().digest).or_default().push(index);
    }
    for class in classes.values() {
        assert_eq!(&(cone_of(set, class[0]).graph.canonical(&ctx).unwrap().automorphism_count * class.len()), acting);
    }
}

#[test]
fn graphs_have_just_the_automorphisms_of_their_series() {
    let ctx = Context::new();
    let whole_orders = [ORDER_12, ORDER_16, ORDER_18, ORDER_27, ORDER_30].into_iter().flat_map(all_of);
    for group in whole_orders.chain([S4, A5, "SL(2,5)"].map(group)) {
        let count = refine::automorphism_count(&group, &ctx).unwrap();
        assert_orbits_fill(&comp::composition_series(&listed(&group), &ctx).unwrap(), &count);
    }
    // Aut G is transitive on the Sylow bases, of which S4 has 12, A4 has 4, C3² ⋊ C2 has 9 and D30 has 15.
    let cases =
        [(group(S4), 24 / 12_u32), (coded(7012, 12), 24 / 4), (coded(5475, 18), 432 / 9), (coded(195335, 30), 8)];
    for ((group, count), alpha) in cases.iter().flat_map(|case| ALPHAS.map(|alpha| (case, alpha))) {
        let listing = listed(group);
        let set = hall::hall_series(&listing, Scheme::Hall { alpha }, &ctx).unwrap().unwrap();
        assert_orbits_fill(&set, &BigUint::from(*count));
    }
}

/// Each group against a disguise of each. A random search may leave two different groups undecided.
fn assert_sorts(groups: &[Group], options: &Options) {
    let disguises: Vec<Group> = (0..).zip(groups).map(|(seed, group)| disguised(group, seed)).collect();
    for (i, a) in groups.iter().enumerate() {
        for (j, b) in disguises.iter().enumerate() {
            let verdict = compare(a, b, options, &Context::new().with_seed(j as u64)).verdict;
            let missed = i != j && options.search != Search::Exhaustive && verdict.reason().contains("probability");
            assert!(verdict.decided() == Some(i == j) || missed, "{i} and {j} under {options:?}: {verdict:?}");
        }
    }
}

#[test]
fn gen_enum_sorts_whole_orders() {
    for search in Search::ALL {
        for groups in [ORDER_8, ORDER_12, ORDER_16, ORDER_18].map(all_of) {
            assert_sorts(&groups, &options("gen-enum", search, None));
        }
        assert_sorts(&[group(A5), group(C60)], &options("gen-enum", search, None));
        assert_sorts(&[coded(0, 1)], &options("gen-enum", search, None));
    }
}

#[test]
fn comp_series_sorts_whole_orders() {
    for search in Search::ALL {
        for groups in [(1, &[0][..]), ORDER_8, ORDER_12, ORDER_16, ORDER_18, ORDER_27, ORDER_30].map(all_of) {
            assert_sorts(&groups, &options("comp-series", search, None));
        }
        assert_sorts(&[group(A5), group(C60)], &options("comp-series", search, None));
    }
}

#[test]
fn hall_series_sorts_whole_orders_at_every_alpha() {
    for (search, alpha) in Search::ALL.into_iter().flat_map(|search| ALPHAS.map(|alpha| (search, alpha))) {
        for groups in [(1, &[0][..]), ORDER_12, ORDER_18, ORDER_30].map(all_of) {
            assert_sorts(&groups, &options("hall-series", search, Some(alpha)));
        }
    }
}

#[test]
fn canonical_tables_depend_on_the_type_alone() {
    let ctx = Context::new();
    for (name, order) in [
        ("gen-enum", ORDER_12),
        ("gen-enum", ORDER_16),
        ("comp-series", ORDER_16),
        ("comp-series", ORDER_18),
        ("hall-series", ORDER_18),
    ] {
        let options = options(name, Search::Exhaustive, None);
        let table = |group: &Group| {
            let canonical = options.algorithm.canon.unwrap()(group, &options, &ctx).unwrap().unwrap();
            assert_eq!(exhaustive("gen-enum", group, &canonical).verdict.decided(), Some(true));
            let listing = listed(&canonical);
            listing.listed().elements().map(|y| listing.listed().column(y)).collect::<Vec<_>>()
        };
        for group in all_of(order) {
            assert_eq!(table(&group), table(&disguised(&group, 1)), "{name}");
        }
    }
}

#[test]
fn a_no_has_run_through_every_series() {
    // C4 × C4 and C4 ⋊ C4 have socle towers 1 < 4 < 16, with three choices in each layer.
    let outcome = exhaustive("comp-series", &coded(9219, 16), &coded(279051, 16));
    assert_eq!(outcome.verdict.decided(), Some(false));
    assert_eq!(["series_tried", "graph_vertices", "graph_edges"].map(|name| counter(&outcome, name)), [9, 1279, 1790]);
}

#[test]
fn a_no_says_what_decided() {
    let (a, b) = (group("SmallGroup(81,8)"), group("SmallGroup(81,9)"));
    let by_generators = exhaustive("hall-series", &a, &b);
    assert_eq!(counter(&by_generators, "graphs_compared"), 0);
    assert!(by_generators.verdict.reason().contains("generators multiply differently, so no graphs were compared"));
    let by_graphs = compare(&a, &b, &options("hall-series", Search::Exhaustive, Some(5)), &Context::new());
    assert_eq!(counter(&by_graphs, "graphs_compared"), counter(&by_graphs, "series_choices"));
    assert!(by_graphs.verdict.reason().contains("has a graph isomorphic"));
    let mixed = exhaustive("comp-series", &group("C3 x D8"), &group("C3 x Q8"));
    assert!(
        mixed.verdict.reason().ends_with("in 3 the factors have other orders, and in 3 the graph is not isomorphic")
    );
}

#[test]
fn large_primes_switch_to_generator_enumeration_and_say_so() {
    for (order, switches) in [(2, false), (3, false), (5, true), (25, false), (49, true), (1331, true)] {
        let outcome = exhaustive("comp-series", &coded(0, order), &coded(0, order));
        assert_eq!(outcome.verdict.decided(), Some(true));
        assert_eq!(outcome.verdict.reason().contains("Theorem 6.4"), switches);
        assert_eq!(outcome.progress.phases.iter().any(|phase| phase.name.contains("Theorem 6.4")), switches);
        assert_eq!(counter(&outcome, "graph_vertices") == 0, switches);
    }
}

#[test]
fn alpha_defaults_to_the_papers_value() {
    assert_eq!([1, 2, 4, 16, 17, 60, 1000].map(hall::papers_alpha), [2, 2, 2, 2, 3, 3, 4]);
}

#[test]
fn groups_out_of_scope_or_too_large_are_declined() {
    let declines = |algorithm, group: &Group, words| {
        let verdict = exhaustive(algorithm, group, group).verdict;
        assert!(matches!(&verdict, Verdict::NotApplicable(why) if why.contains(words)), "{verdict:?}");
    };
    declines("comp-series", &group("A7"), "GiB");
    declines("hall-series", &group(A5), "not solvable");
    declines("comp-series", &coded(0, 4096), "83886079 vertices, would take about 20.0 GiB");
    declines("hall-series", &coded(0, 4096), "GiB");
    declines("gen-enum", &coded(0, 1 << 23), "too large to list");
    let verdict = exhaustive("hall-series", &group(A5), &group(C60)).verdict;
    assert_eq!(verdict.reason(), "A is not solvable and B is solvable");
}

#[test]
fn a_timeout_is_undecided() {
    let ctx = Context::new().with_timeout(Duration::from_millis(30));
    let outcome = compare(&coded(0, 32), &coded(0, 32), &options("comp-series", Search::QuantumSim, None), &ctx);
    assert!(matches!(outcome.verdict, Verdict::Undecided(_)));
}
