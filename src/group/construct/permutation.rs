//! Symmetric, alternating and Mathieu groups.

use crate::group::{Built, Group, Perm, PermGroup, limits, refuse};
use crate::run::Context;

/// The most points of a symmetric group, whose chain grows with their square: here to 60 MB.
const SYMMETRIC_DEGREE: usize = 2048;

/// Generators of the point stabilisers in M12 and M24, by degree. Saved mappings name them, so they stay as they are.
#[rustfmt::skip]
const STABILISERS: [(u64, &[&[u32]]); 6] = [
    (9, &[
        &[0, 8, 4, 2, 5, 3, 1, 6, 7],
        &[8, 3, 4, 5, 7, 1, 0, 2, 6],
        &[0, 4, 6, 1, 7, 8, 5, 3, 2],
    ]),
    (10, &[
        &[3, 1, 0, 5, 4, 2, 9, 8, 6, 7],
        &[5, 6, 4, 7, 1, 8, 0, 3, 9, 2],
    ]),
    (11, &[
        &[7, 8, 6, 3, 4, 0, 1, 9, 2, 5, 10],
        &[9, 5, 1, 0, 3, 2, 4, 10, 6, 8, 7],
    ]),
    (21, &[
        &[20, 4, 2, 3, 19, 13, 5, 12, 17, 15, 8, 0, 18, 6, 14, 16, 9, 10, 7, 1, 11],
        &[18, 8, 16, 0, 15, 6, 9, 11, 5, 2, 17, 20, 7, 10, 4, 13, 1, 19, 12, 14, 3],
        &[5, 18, 3, 12, 17, 0, 1, 8, 9, 16, 14, 2, 11, 15, 13, 10, 7, 4, 20, 19, 6],
    ]),
    (22, &[
        &[19, 18, 6, 3, 14, 13, 5, 12, 8, 11, 1, 4, 0, 21, 20, 10, 15, 7, 16, 17, 9, 2],
        &[1, 16, 6, 13, 17, 21, 5, 8, 20, 11, 15, 10, 4, 3, 12, 0, 19, 18, 7, 9, 14, 2],
        &[6, 10, 12, 20, 1, 13, 18, 0, 8, 19, 21, 16, 11, 2, 5, 3, 14, 9, 17, 7, 4, 15],
    ]),
    (23, &[
        &[17, 14, 6, 7, 16, 8, 12, 15, 5, 0, 10, 11, 22, 4, 1, 19, 21, 18, 9, 3, 20, 13, 2],
        &[7, 1, 19, 6, 12, 2, 20, 17, 16, 14, 10, 11, 13, 4, 21, 15, 18, 0, 8, 5, 3, 9, 22],
        &[4, 22, 12, 15, 14, 16, 8, 10, 19, 2, 3, 1, 18, 13, 6, 11, 21, 5, 7, 20, 17, 0, 9],
    ]),
];

/// On the given points, which are distinct and counted from 0.
pub(crate) fn symmetric(points: &[u32], is_alternating: bool, ctx: &Context) -> Built<Group> {
    limits::check("the degree of a symmetric or alternating group", points.len(), SYMMETRIC_DEGREE)?;
    let short = 2 + usize::from(is_alternating);
    let long =
        if is_alternating && points.len().is_multiple_of(2) { points.get(1..).unwrap_or_default() } else { points };
    let mut cycles: Vec<&[u32]> = points.get(..short).map(|short| vec![long, short]).unwrap_or_default();
    cycles.dedup();
    let generators: Result<Vec<Perm>, u32> =
        cycles.into_iter().map(|cycle| Perm::from_cycles(0, &[cycle.to_vec()])).collect();
    let Ok(generators) = generators else { refuse!("a point appears twice") };
    Ok(Group::from_permutations(PermGroup::new(1, generators, ctx)?))
}

/// M24 and M12 from their actions on the projective lines over GF(23) and GF(11); the others are point stabilisers.
pub(crate) fn mathieu(degree: u64, ctx: &Context) -> Built<Group> {
    if let Some((_, generators)) = STABILISERS.iter().find(|(known, _)| *known == degree) {
        let generators = generators.iter().map(|images| Perm::from_images(images.to_vec()).expect("a permutation"));
        return Ok(Group::from_permutations(PermGroup::new(0, generators.collect(), ctx)?));
    }
    let p: u32 = match degree {
        12 => 11,
        24 => 23,
        _ => refuse!("the Mathieu groups have degrees 9 to 12 and 21 to 24"),
    };
    let power = |x: u32, exponent: u32| (0..exponent).fold(1, |power, _| power * x % p);
    let on_line = |map: &dyn Fn(u32) -> u32, infinity: u32| {
        Perm::from_images((0..p).map(map).chain([infinity]).collect()).expect("the maps permute the line")
    };
    // Conway's δ, which takes PSL(2,p) to the Mathieu group: x³/9 on squares and 9x³ elsewhere; for 11, 4x² − 3x⁷.
    let delta = |x: u32| match p {
        11 => (4 * power(x, 2) + 8 * power(x, 7)) % p,
        _ if power(x, (p - 1) / 2) == 1 => power(x, 3) * power(9, p - 2) % p,
        _ => power(x, 3) * 9 % p,
    };
    let negated_inverse = |x: u32| if x == 0 { p } else { p - power(x, p - 2) };
    let generators = vec![on_line(&|x| (x + 1) % p, p), on_line(&negated_inverse, 0), on_line(&delta, p)];
    Ok(Group::from_permutations(PermGroup::new(0, generators, ctx)?))
}
