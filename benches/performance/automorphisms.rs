//! `aut`, with its generators verified, and `classify` on groups that are too large to list.

use groupiso::{Context, disguise, parse_group};

use crate::process::Scratch;
use crate::{cases, magnitude, milliseconds};

pub fn automorphisms(scratch: &Scratch) {
    let ctx = Context::new();
    println!("| group | order | `aut`, ms |\n|---|--:|--:|");
    for name in cases::WITH_AUTOMORPHISMS {
        let group = disguise(&parse_group(name).unwrap(), 1, &ctx).unwrap();
        let time = scratch.median(&["aut", &scratch.file("a.g", &cases::as_gap(&group))], 0);
        println!("| {name} | {} | {:.1} |", magnitude(&group.order()), milliseconds(time));
    }

    println!("\n| random groups of class 2, each twice | groups | seconds | peak MB |\n|---|--:|--:|--:|");
    for (p, generators, central, count) in [(13, 4, 2, 500), (2, 12, 12, 50), (3, 10, 6, 100)] {
        let twice = |seed: u64| {
            let group = cases::class_two(p, generators, central, seed);
            format!("{}\n{}\n", cases::as_gap(&disguise(&group, seed, &ctx).unwrap()), cases::as_gap(&group))
        };
        let file = scratch.file("census.g", &(0..count).map(twice).collect::<String>());
        let run = scratch.measure(&["classify", "--no-fingerprints", &file], 0);
        println!(
            "| order {p}^({generators}+{central}) | {} | {:.2} | {} |",
            2 * count,
            run.time.as_secs_f64(),
            run.megabytes()
        );
    }
}
