use std::collections::{BTreeSet, HashSet};
use std::io::Write;
use std::process::{Command, Stdio};

use num_bigint::BigUint;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::*;
use crate::run::{Random, Stop};

fn graph(colours: Vec<u32>, edges: impl IntoIterator<Item = [u32; 2]>) -> Graph {
    let edges: BTreeSet<_> = edges.into_iter().filter(|[x, y]| x != y).map(|[x, y]| [x.min(y), x.max(y)]).collect();
    Graph::new(colours, &Vec::from_iter(edges), &Context::new()).unwrap()
}

fn pairs(n: u32) -> impl Iterator<Item = [u32; 2]> {
    (0..n).flat_map(|x| (0..x).map(move |y| [y, x]))
}

fn by_rule(n: u32, mut adjacent: impl FnMut(u32, u32) -> bool) -> Graph {
    graph(vec![0; n as usize], pairs(n).filter(|&[x, y]| adjacent(x, y)))
}

fn relabelled(original: &Graph, images: &[u32]) -> Graph {
    let mut colours = original.colours.clone();
    images.iter().zip(&original.colours).for_each(|(&image, &colour)| colours[image as usize] = colour);
    graph(colours, original.edges().map(|edge| edge.map(|x| images[x as usize])))
}

fn shuffled(original: &Graph, rng: &mut Random) -> Graph {
    let mut images: Vec<u32> = original.vertices().collect();
    images.shuffle(rng);
    relabelled(original, &images)
}

fn certificate(graph: &Graph) -> Vec<u32> {
    graph.canonical(&Context::new()).unwrap().branch.leaf.certificate
}

fn automorphisms(graph: &Graph) -> BigUint {
    graph.canonical(&Context::new()).unwrap().automorphism_count
}

fn random_coloured(rng: &mut Random) -> Graph {
    let (n, colours, density) = (rng.random_range(1..24), rng.random_range(1..4), rng.random::<f64>().powi(2));
    graph((0..n).map(|_| rng.random_range(0..colours)).collect(), pairs(n).filter(|_| rng.random_bool(density)))
}

/// Pairs off the ends of the edges at random, until that gives a simple graph.
fn random_regular(rng: &mut Random) -> Graph {
    let (n, degree) = (2 * rng.random_range(3..10), rng.random_range(2..5));
    let mut ends: Vec<u32> = (0..n * degree).map(|end| end % n).collect();
    loop {
        ends.shuffle(rng);
        let candidate = graph(vec![0; n as usize], ends.chunks(2).map(|pair| [pair[0], pair[1]]));
        if 2 * candidate.edge_count() == ends.len() {
            return candidate;
        }
    }
}

fn random_circulant(rng: &mut Random) -> Graph {
    let n = rng.random_range(4..28);
    let steps: Vec<u32> = (0..rng.random_range(1..5)).map(|_| rng.random_range(1..n)).collect();
    by_rule(n, |x, y| steps.contains(&(y - x)) || steps.contains(&(n + x - y)))
}

fn random_graphs(each: usize) -> Vec<Graph> {
    let mut rng = Context::new().rng(1);
    let kinds = [random_coloured, random_regular, random_circulant];
    kinds.iter().cycle().take(3 * each).map(|kind| kind(&mut rng)).collect()
}

/// The 4×4 rook's graph and the Shrikhande graph: strongly regular, with the same parameters.
fn look_alikes() -> [Graph; 2] {
    let step = |x: u32, y: u32| ((4 + x / 4 - y / 4) % 4, (4 + x % 4 - y % 4) % 4);
    let rook = by_rule(16, |x, y| matches!(step(x, y), (0, _) | (_, 0)));
    [rook, by_rule(16, |x, y| matches!(step(x, y), (0, 1 | 3) | (1 | 3, 0) | (1, 1) | (3, 3)))]
}

#[test]
fn there_are_34_graphs_on_five_vertices() {
    let all = (0..1 << 10).map(|bits| by_rule(5, |x, y| bits >> (y * (y - 1) / 2 + x) & 1 == 1));
    let (mut forms, mut automorphisms_in_all) = (HashSet::new(), BigUint::ZERO);
    for graph in all {
        forms.insert(certificate(&graph));
        automorphisms_in_all += automorphisms(&graph);
    }
    assert_eq!(forms.len(), 34);
    // Each type has 5!/|Aut| labellings.
    assert_eq!(automorphisms_in_all, BigUint::from(34 * 120_u32));
}

#[test]
fn known_graphs_have_their_automorphism_groups() {
    let [rook, shrikhande] = look_alikes();
    let cube = by_rule(32, |x, y| (x ^ y).is_power_of_two());
    let paley = by_rule(29, |x, y| (1..29).any(|root| root * root % 29 == y - x));
    let cases = [(rook, 1152_u32), (shrikhande, 192), (cube, 3840), (paley, 406), (by_rule(9, |_, _| false), 362_880)];
    for (graph, count) in cases {
        assert_eq!(automorphisms(&graph), count.into());
    }
    assert_eq!(automorphisms(&graph(Vec::new(), [])), 1_u32.into());
}

#[test]
fn relabelling_changes_no_answer() {
    let (ctx, mut rng) = (Context::new(), Context::new().rng(2));
    for graph in random_graphs(60) {
        let other = shuffled(&graph, &mut rng);
        assert_eq!(certificate(&graph), certificate(&other));
        assert_eq!(automorphisms(&graph), automorphisms(&other));
        for nodes in [0, MATCH_NODES] {
            let images = Pattern::new(&graph, &ctx).unwrap().isomorphism_within(&other, nodes, &ctx).unwrap().unwrap();
            let image = relabelled(&graph, &images);
            assert!(image.colours == other.colours && image.edges().eq(other.edges()));
        }
    }
}

#[test]
fn look_alikes_and_recolourings_are_told_apart() {
    let ctx = Context::new();
    let recoloured = [1, 2].map(|colour| graph(vec![0, colour], [[0, 1]]));
    for [first, second] in [look_alikes(), recoloured] {
        assert_ne!(certificate(&first), certificate(&second));
        for nodes in [0, MATCH_NODES] {
            assert_eq!(Pattern::new(&first, &ctx).unwrap().isomorphism_within(&second, nodes, &ctx), Ok(None));
        }
    }
}

#[test]
fn cancelling_one_job_leaves_another_running() {
    let ([graph, _], cancelled) = (look_alikes(), Context::new());
    cancelled.cancel();
    assert!(matches!(graph.canonical(&cancelled), Err(Stop::Cancelled)));
    assert_eq!(automorphisms(&graph), 1152_u32.into());
}

#[test]
fn exports_list_colours_and_edges() {
    let text = |format| {
        let mut out = Vec::new();
        let path = graph(vec![0, 2, 0], [[0, 1], [1, 2]]);
        path.write(format, &["a path".into()], |vertex| format!("\"{vertex}\\"), &mut out).unwrap();
        String::from_utf8(out).unwrap()
    };
    assert_eq!(text(GraphFormat::Dimacs), "c a path\np edge 3 2\nn 2 2\ne 1 2\ne 2 3\n");
    let dot = text(GraphFormat::Dot);
    assert!(dot.contains(r#"2 [label="\"1\\", class="colour2""#) && dot.ends_with("1 -- 2;\n  2 -- 3;\n}\n"), "{dot}");
}

/// nauty's order of the automorphism group, and its hash of the canonical form.
fn ask_nauty(graph: &Graph) -> (f64, String) {
    let list = |vertices: Vec<u32>| vertices.iter().map(u32::to_string).collect::<Vec<_>>().join(" ");
    let rows: Vec<String> = graph.vertices().map(|x| list(graph.neighbours(x).to_vec())).collect();
    let cell = |colour| list(graph.vertices().filter(|&x| graph.colours[x as usize] == colour).collect());
    let cells: Vec<String> = BTreeSet::from_iter(&graph.colours).into_iter().map(|&colour| cell(colour)).collect();
    let script = format!("n={} g {}. f=[{}] -a -m c x z q\n", graph.vertex_count(), rows.join(";"), cells.join("|"));
    let mut nauty = Command::new("dreadnaut").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    nauty.stdin.take().unwrap().write_all(script.as_bytes()).unwrap();
    let output = String::from_utf8(nauty.wait_with_output().unwrap().stdout).unwrap();
    let order = output.split_once("grpsize=").unwrap().1.split_once(';').unwrap().0;
    (order.parse().unwrap(), output.lines().last().unwrap().to_owned())
}

#[test]
#[ignore = "needs nauty's dreadnaut"]
fn nauty_finds_the_same_groups_and_the_same_classes() {
    let (mut ours, mut theirs, mut both) = (HashSet::new(), HashSet::new(), HashSet::new());
    let graphs = random_graphs(1000);
    for graph in &graphs {
        let (order, hash) = ask_nauty(graph);
        let our_order: f64 = automorphisms(graph).to_string().parse().unwrap();
        assert!((our_order / order - 1.0).abs() < 1e-9, "{our_order} against {order} for {graph:?}");
        // nauty's hash leaves out the colours.
        let mut colours = graph.colours.clone();
        colours.sort_unstable();
        ours.insert(certificate(graph));
        theirs.insert((hash.clone(), colours.clone()));
        both.insert((certificate(graph), hash, colours));
    }
    println!("{} graphs in {} classes", graphs.len(), ours.len());
    assert!(ours.len() == both.len() && theirs.len() == both.len() && both.len() < graphs.len());
}
