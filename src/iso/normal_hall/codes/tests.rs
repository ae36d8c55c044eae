//! The paper's route against the quick search, against brute force, and against its bound.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::cells::{Cells, Graph};
use super::graphs::GraphTester;
use super::*;
use crate::group::PermGroup;
use crate::math::Field;
use crate::run::Random;

fn shuffle(length: usize, rng: &mut Random) -> Vec<u32> {
    let mut order: Vec<u32> = (0..length as u32).collect();
    order.shuffle(rng);
    order
}

fn random_code(q: u64, dimension: usize, length: usize, colours: u32, rng: &mut Random) -> Code {
    let rows = (0..dimension).map(|_| (0..length).map(|_| rng.random_range(0..q)).collect::<Vec<_>>());
    let generator = Matrix::from_rows(Field::new(q), length, rows);
    Code { generator, colours: (0..length).map(|_| rng.random_range(0..colours)).collect() }
}

fn shuffled(code: &Code, rng: &mut Random) -> Code {
    let order = shuffle(code.colours.len(), rng);
    let colours = order.iter().map(|&column| code.colours[column as usize]).collect();
    Code { generator: with_columns(&code.generator, &order), colours }
}

/// Binary, with one colour.
fn from_supports(length: usize, supports: impl IntoIterator<Item = Vec<usize>>) -> Code {
    let row = |support: Vec<usize>| (0..length).map(|at| u64::from(support.contains(&at))).collect::<Vec<_>>();
    Code {
        generator: Matrix::from_rows(Field::new(2), length, supports.into_iter().map(row)),
        colours: vec![0; length],
    }
}

/// The doubly even code d_n⁺, placed at `start`.
fn d_plus(n: usize, start: usize) -> Vec<Vec<usize>> {
    let glue = (start..start + n).step_by(2).collect();
    (0..n / 2 - 1).map(|i| (start + 2 * i..start + 2 * i + 4).collect()).chain([glue]).collect()
}

/// The route that decided, if the codes are equivalent. The matrix is checked.
fn decide(a: &Code, b: &Code, quick_nodes: Option<u64>, ctx: &Context) -> Option<Route> {
    let (change, route) = equivalence(a, b, quick_nodes, ctx).unwrap().ok()?;
    let columns = |matrix: &Matrix, colours: &[u32]| {
        let mut columns: Vec<_> = matrix.transpose().rows().zip(colours.to_vec()).collect();
        columns.sort();
        columns
    };
    assert!(change.inverse().is_some());
    assert_eq!(columns(&a.generator, &a.colours), columns(&(&change * &b.generator), &b.colours));
    Some(route)
}

#[test]
fn the_two_routes_agree() {
    let (ctx, mut outcomes) = (Context::new(), [0; 2]);
    let mut rng = ctx.rng(0);
    for (q, dimension, length) in
        [(2, 2, 6), (2, 3, 7), (2, 4, 9), (2, 5, 5), (3, 2, 5), (3, 4, 8), (5, 1, 4)].repeat(12)
    {
        let colours = rng.random_range(1..4);
        let a = random_code(q, dimension, length, colours, &mut rng);
        // In the same code with its colours moved, only the coset intersection can find a difference.
        let recoloured = Code { generator: a.generator.clone(), colours: shuffled(&a, &mut rng).colours };
        let other = Code { colours: a.colours.clone(), ..random_code(q, dimension, length, 1, &mut rng) };
        for b in [&a, &recoloured, &other].map(|b| shuffled(b, &mut rng)) {
            let (quick, paper) = (decide(&a, &b, Some(u64::MAX), &ctx), decide(&a, &b, Some(0), &ctx));
            assert_eq!(quick.map(|route| (route, paper)), paper.map(|_| (Route::QuickSearch, Some(Route::Paper))));
            outcomes[usize::from(quick.is_some())] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 60), "{outcomes:?}");
}

#[test]
fn the_coset_holds_every_equivalence() {
    let ctx = Context::new();
    let hamming = from_supports(7, (0..4).map(|i| vec![i, i + 1, i + 3]));
    let pairs = from_supports(10, (0..5).map(|i| vec![2 * i, 2 * i + 1]));
    let ternary_golay = (0..6).map(|i| [vec![0; i], vec![2, 0, 1, 2, 1, 1], vec![0; 5 - i]].concat());
    let ternary_golay = Code { generator: Matrix::from_rows(Field::new(3), 11, ternary_golay), colours: vec![0; 11] };
    for (code, count) in [(hamming, 168), (from_supports(8, d_plus(8, 0)), 1344), (pairs, 3840), (ternary_golay, 660)] {
        let other = shuffled(&code, &mut ctx.rng(1));
        let coset = information_sets::equivalences([&code.generator, &other.generator], &ctx).unwrap().unwrap();
        assert_eq!(coset.group.order().to_u64(), Some(count));
    }
}

#[test]
fn a_search_that_passes_its_budget_gives_way() {
    let ctx = Context::new();
    let a = from_supports(12, d_plus(12, 0));
    let b = shuffled(&a, &mut ctx.rng(2));
    assert_eq!(decide(&a, &b, None, &ctx), Some(Route::QuickSearch));
    assert_eq!(decide(&a, &b, Some(3), &ctx), Some(Route::Paper));
}

#[test]
fn the_papers_route_takes_at_most_2_to_the_length_steps() {
    let steps = |a: &Code, b: &Code, expected: bool| {
        let ctx = Context::new();
        assert_eq!(decide(a, b, Some(0), &ctx).is_some(), expected);
        let is_step = |name: &str| ["information_sets", "graph_nodes", "coset_points"].contains(&name);
        ctx.snapshot().counters.iter().filter(|(name, _)| is_step(name)).map(|(_, count)| count).sum::<u64>()
    };
    let mut rng = Context::new().rng(3);
    for length in [8, 10, 12, 14, 16] {
        // Over a large field nearly every half of the columns is an information set.
        let generic = random_code(101, length / 2, length, 2, &mut rng);
        let count = steps(&generic, &shuffled(&generic, &mut rng), true);
        assert!(((1 << length) / length as u64..=1 << length).contains(&count), "{count} at length {length}");

        // Here every permutation is an equivalence, so the orbit of a colour is as long as it can be.
        let mut symmetric = from_supports(length, [(0..length).collect()]);
        symmetric.colours[..length / 2].fill(1);
        let count = steps(&symmetric, &shuffled(&symmetric, &mut rng), true);
        assert!(((1 << length) / length as u64..=1 << length).contains(&count), "{count} at length {length}");
    }
    let (d16, e8e8) = (from_supports(16, d_plus(16, 0)), from_supports(16, [d_plus(8, 0), d_plus(8, 8)].concat()));
    assert!(steps(&d16, &e8e8, false) <= 1 << 16);
}

fn graph(size: usize, edges: &[(u32, u32, u64)], names: &[u32]) -> Graph {
    let mut graph = Graph::uniform(size);
    edges.iter().for_each(|&(x, y, colour)| graph.set_colour(names[x as usize], names[y as usize], colour));
    graph
}

/// By trying every way to extend `images`.
fn count_isomorphisms(a: &Graph, b: &Graph, images: &mut Vec<u32>) -> u64 {
    let (x, mut count) = (images.len() as u32, u64::from(images.len() == a.size()));
    for y in 0..b.size() as u32 {
        if !images.contains(&y) && (0..).zip(&*images).all(|(u, &v)| a.colour(u, x) == b.colour(v, y)) {
            images.push(y);
            count += count_isomorphisms(a, b, images);
            images.pop();
        }
    }
    count
}

#[test]
fn graphs_agree_with_brute_force_at_every_threshold() {
    let (ctx, mut outcomes) = (Context::new(), [0; 2]);
    let mut rng = ctx.rng(4);
    for (points, sheets, threshold) in [(5, 2, 2), (4, 3, 2), (3, 3, 3), (3, 4, 4), (2, 4, 9), (1, 6, 9)].repeat(15) {
        // Two random covers of one graph, which refinement alone cannot tell apart.
        let size = points * sheets;
        let ends = (0..points).flat_map(|x| (x..points).map(move |y| (x, y)));
        let base: Vec<_> = ends.map(|(x, y)| (x, y, rng.random_range(0..3))).collect();
        let [a, b] = [(); 2].map(|()| {
            let mut edges = Vec::new();
            for &(x, y, colour) in &base {
                let lifts = (0..).zip(shuffle(sheets, &mut rng));
                edges.extend(lifts.map(|(i, j)| ((x * sheets) as u32 + i, (y * sheets) as u32 + j, colour)));
            }
            graph(size, &edges, &shuffle(size, &mut rng))
        });
        let tester = GraphTester { threshold, ctx: &ctx };
        let [cells_a, cells_b] = [&a, &b].map(|x| Cells::refined(x, vec![(0..size as u32).collect()], &ctx).unwrap());
        let group = PermGroup::new(size, tester.automorphisms(&cells_a).unwrap(), &ctx).unwrap();
        assert_eq!(group.order().to_u64(), Some(count_isomorphisms(&a, &a, &mut Vec::new())));
        let found = tester.isomorphism(&cells_a, &cells_b).unwrap();
        assert_eq!(found.is_some(), count_isomorphisms(&a, &b, &mut Vec::new()) > 0);
        for (map, x, y) in
            found.iter().flat_map(|map| (0..size as u32).flat_map(move |x| (0..x).map(move |y| (map, x, y))))
        {
            assert_eq!(a.colour(x, y), b.colour(map.image(x), map.image(y)));
        }
        outcomes[usize::from(found.is_some())] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 10), "{outcomes:?}");
    assert!(ctx.snapshot().counters.iter().any(|&(name, count)| name == "coset_points" && count > 100));
}
