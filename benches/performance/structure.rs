//! `info` on large groups, and the time that it takes only to read them.

use crate::milliseconds;
use crate::process::Scratch;

pub fn structure(scratch: &Scratch) {
    println!("| group | ms to read | ms for `info` |\n|---|--:|--:|");
    let named = ["M24", "S5 wr S5", "AGL(6,2)", "SL(3,7)", "PSp(4,4)", "GL(3,31)", "C2^200", "S1000", "C2 wr S100"];
    let built = [
        ("the group of Rubik's cube", cube()),
        ("A30 on pairs", alternating_on_pairs(30)),
        ("a Sylow 2-subgroup of S64, times C3", sylow_times_three(64)),
        ("a Sylow 2-subgroup of S260, times C3", sylow_times_three(260)),
    ];
    for (name, text) in named.map(|name| (name, name.to_owned())).into_iter().chain(built) {
        let file = scratch.file("group.g", &text);
        // Against the trivial group, so that nothing but reading is timed.
        let reading = scratch.median(&["iso", &file, "C1"], 1);
        let report = scratch.measure(&["info", &file], 0).time;
        println!("| {name} | {:.0} | {:.0} |", milliseconds(reading), milliseconds(report));
    }
}

/// From each generator's images of the points, which are counted from 0.
fn group(generators: impl IntoIterator<Item = Vec<usize>>) -> String {
    let list = |images: Vec<usize>| format!("PermList({:?})", images.iter().map(|image| image + 1).collect::<Vec<_>>());
    format!("Group({})", generators.into_iter().map(list).collect::<Vec<_>>().join(", "))
}

/// A sticker is the place of its small cube and the direction that it faces. Each face has a quarter turn.
fn cube() -> String {
    let places = (0..27).map(|n| [n % 3 - 1, n / 3 % 3 - 1, n / 9 - 1]);
    let faces = |place: [i32; 3]| {
        let outward = move |axis: usize| (place, std::array::from_fn(|i| if i == axis { place[i] } else { 0 }));
        (0..3).filter(move |&axis| place[axis] != 0).map(outward)
    };
    let stickers: Vec<([i32; 3], [i32; 3])> = places.flat_map(faces).collect();
    let turn = |(axis, side): (usize, i32)| {
        let turned = |mut v: [i32; 3]| {
            (v[(axis + 1) % 3], v[(axis + 2) % 3]) = (-v[(axis + 2) % 3], v[(axis + 1) % 3]);
            v
        };
        let image = |&(place, face): &([i32; 3], [i32; 3])| {
            let moved = if place[axis] == side { (turned(place), turned(face)) } else { (place, face) };
            stickers.iter().position(|&sticker| sticker == moved).unwrap()
        };
        stickers.iter().map(image).collect()
    };
    group((0..3).flat_map(|axis| [(axis, -1), (axis, 1)]).map(turn))
}

/// For an even number of points.
fn alternating_on_pairs(points: usize) -> String {
    let pairs: Vec<(usize, usize)> = (0..points).flat_map(|j| (0..j).map(move |i| (i, j))).collect();
    let induced = |cycle: std::ops::Range<usize>| {
        let moved = |x: usize| if cycle.contains(&x) { cycle.start + (x + 1 - cycle.start) % cycle.len() } else { x };
        let image = |&(i, j): &(usize, usize)| (moved(i).min(moved(j)), moved(i).max(moved(j)));
        pairs.iter().map(|pair| pairs.iter().position(|other| *other == image(pair)).unwrap()).collect()
    };
    group([0..3, 1..points].map(induced))
}

/// Each binary digit of the degree gives an iterated wreath product.
fn sylow_times_three(points: usize) -> String {
    let mut generators = vec![(0..points).chain([points + 1, points + 2, points]).collect()];
    for height in (0..=points.ilog2()).filter(|height| points >> height & 1 == 1) {
        let start = points >> (height + 1) << (height + 1);
        let swap = |half: usize| {
            (0..points + 3).map(|x| if (start..start + 2 * half).contains(&x) { x ^ half } else { x }).collect()
        };
        generators.extend((0..height).map(|level| swap(1 << level)));
    }
    group(generators)
}
