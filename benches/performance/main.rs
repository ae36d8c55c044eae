//! Whole-process timings of the `groupiso` binary on cases that this benchmark builds, raced against GAP.
//!
//! `GAP=/path/to/gap cargo bench --bench performance [-- SECTION…]`

mod automorphisms;
mod cases;
mod catalogue;
mod gap;
mod process;
mod scaling;
mod structure;

use std::fmt::Write;
use std::time::Duration;

use groupiso::{BigUint, Context, OutputFormat, parse_group, write};

use cases::Pair;
use process::Scratch;

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let sections = [
        ("pairs", pairs as fn(&Scratch)),
        ("scaling", scaling::scaling),
        ("census", census),
        ("reading", reading),
        ("structure", structure::structure),
        ("automorphisms", automorphisms::automorphisms),
        ("catalogue", catalogue::catalogue),
    ];
    let scratch = Scratch::new();
    for (_, section) in sections.iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|word| word == name))
    {
        section(&scratch);
        println!();
    }
}

fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1e3
}

/// In full up to a billion, and else as in `2.4·10^21`.
fn magnitude(order: &BigUint) -> String {
    let digits = order.to_string();
    if digits.len() < 10 { digits } else { format!("{}.{}·10^{}", &digits[..1], &digits[1..2], digits.len() - 1) }
}

fn pairs(scratch: &Scratch) {
    let gap = gap::Gap::from_environment();
    println!("| pair | order | isomorphic | groupiso, ms | GAP, ms | GAP's best route |\n|---|--:|---|--:|--:|---|");
    let mut logarithms = Vec::new();
    for pair in cases::pairs() {
        let Pair { name, order, texts, isomorphic } = &pair;
        let files = [scratch.file("a.g", &texts[0]), scratch.file("b.g", &texts[1])];
        let ours = milliseconds(scratch.median(&["iso", &files[0], &files[1]], i32::from(!isomorphic)));
        let best = gap.as_ref().map(|gap| gap.best_route(&pair));
        logarithms.extend(best.map(|best| (milliseconds(best.map_or(gap::CAP, |(time, _)| time)) / ours).ln()));
        let theirs = match best {
            Some(Some((time, route))) => format!("{:.1} | {route}", milliseconds(time)),
            Some(None) => format!("> {:.0} | none", milliseconds(gap::CAP)),
            None => "not run | set GAP".into(),
        };
        let order = magnitude(order);
        println!("| {name} | {order} | {} | {ours:.1} | {theirs} |", if *isomorphic { "yes" } else { "no" });
    }
    if !logarithms.is_empty() {
        let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
        println!("\nGeometric mean of GAP's time over ours, with its failures counted at the cap: {mean:.0}");
    }
}

fn census(scratch: &Scratch) {
    println!("| random groups of class 2 | groups | seconds | ms a group | peak MB |\n|---|--:|--:|--:|--:|");
    for (p, generators, central, count) in [(2, 5, 3, 20_000), (2, 5, 4, 10_000), (2, 6, 3, 10_000), (3, 4, 3, 2_000)] {
        let mut text = String::new();
        for seed in 0..count {
            let _ = writeln!(text, "{}", cases::as_gap(&cases::class_two(p, generators, central, seed)));
        }
        let run = scratch.measure(&["classify", &scratch.file("census.g", &text)], 0);
        let (seconds, each) = (run.time.as_secs_f64(), milliseconds(run.time) / count as f64);
        let order = p.pow((generators + central) as u32);
        println!(
            "| order {order}, {generators} generators | {count} | {seconds:.2} | {each:.2} | {} |",
            run.megabytes()
        );
    }
}

fn reading(scratch: &Scratch) {
    println!("| input | MB | ms to read and check | peak MB |\n|---|--:|--:|--:|");
    let as_text = |name: &str, format| write(&parse_group(name).unwrap(), format, &Context::new()).unwrap();
    let table = |order: usize| {
        let product = |x: usize, y: usize| (if y.is_multiple_of(2) { x + y } else { order + y - x }) % order;
        let row = |x| (0..order).map(|y| product(x, y).to_string()).collect::<Vec<_>>().join(" ") + "\n";
        (0..order).map(row).collect::<String>()
    };
    let cycle =
        |degree: usize| format!("({})", (1..=degree).map(|point| point.to_string()).collect::<Vec<_>>().join(","));
    let inputs: [(&str, &dyn Fn() -> String); 7] = [
        ("table of order 1,296", &|| table(1296)),
        ("table of order 4,096", &|| table(4096)),
        ("table of order 10,000", &|| table(10_000)),
        ("labelled CSV of order 640", &|| as_text("D640", OutputFormat::Csv)),
        ("labelled CSV of order 2,024", &|| as_text("D2024", OutputFormat::Csv)),
        ("a cycle of degree 10,000", &|| cycle(10_000)),
        ("a cycle of degree 100,000", &|| cycle(100_000)),
    ];
    for (name, text) in inputs {
        let text = text();
        // Against the trivial group, so that nothing but reading is timed.
        let run = scratch.measure(&["iso", &scratch.file("input.txt", &text), "C1"], 1);
        println!("| {name} | {:.1} | {:.0} | {} |", text.len() as f64 / 1e6, milliseconds(run.time), run.megabytes());
    }
}
