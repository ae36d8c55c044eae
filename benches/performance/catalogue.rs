//! Look-ups in a catalogue as long as the list of the groups of order 512.

use std::fmt::Write;

use groupiso::{Context, fingerprint, parse_group};
use rand::{RngExt, SeedableRng};

use crate::milliseconds;
use crate::process::Scratch;

const ENTRIES: usize = 10_494_213;

pub fn catalogue(scratch: &Scratch) {
    let (mut rng, mut text) = (rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(0), String::new());
    for class in 1..ENTRIES {
        let _ = writeln!(text, "v1:{:032x}\t{class}\tall.g:{class}", rng.random::<u128>());
    }
    let wanted = fingerprint(&parse_group("D512").unwrap(), &Context::new()).unwrap();
    let _ = writeln!(text, "{wanted}\t{ENTRIES}\tall.g:{ENTRIES}");
    let words = ["info", "D512", "--catalogue", &scratch.file("all.tsv", &text)];
    println!("| `info D512` | ms |\n|---|--:|");
    println!("| alone | {:.0} |", milliseconds(scratch.median(&words[..2], 0)));
    println!("| with the catalogue, which is indexed first | {:.0} |", milliseconds(scratch.measure(&words, 0).time));
    println!("| with the catalogue, from then on | {:.0} |", milliseconds(scratch.median(&words, 0)));
}
