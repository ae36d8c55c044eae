//! Whether two transitive actions are the same on renumbered points.

use rustc_hash::FxHashMap;

use crate::group::{Perm, PermGroup};

/// The source's generators on renumbered points, if they then lie in the target.
pub(super) fn renumbered(source: &PermGroup, renumbering: &Perm, target: &PermGroup) -> Option<Vec<Perm>> {
    source.generators().iter().map(|x| Some(x.conjugated_by(renumbering)).filter(|x| target.contains(x))).collect()
}

/// A permutation that conjugates each of `from` to its partner in `to`. Both generate transitive groups, so the image
/// of one point settles all. That point is one whose cycle lengths few others share.
pub(super) fn renumbering(from: &[Perm], to: &[Perm]) -> Option<Perm> {
    const UNSET: u32 = u32::MAX;
    let degree = Some(from[0].degree()).filter(|&degree| degree == to[0].degree())?;
    let (own, other) = (colours(from), colours(to));
    let mut counts: FxHashMap<u64, usize> = FxHashMap::default();
    other.iter().for_each(|&colour| *counts.entry(colour).or_default() += 1);
    let root = (0..degree).min_by_key(|&point| counts.get(&own[point]))?;

    let (mut images, mut reached) = (vec![UNSET; degree], Vec::new());
    'start: for start in (0..degree).filter(|&start| other[start] == own[root]) {
        reached.drain(..).for_each(|point: usize| images[point] = UNSET);
        reached.push(root);
        images[root] = start as u32;
        for next in 0..degree {
            let point = reached[next];
            for (x, y) in from.iter().zip(to) {
                let (there, wanted) = (x.images()[point] as usize, y.image(images[point]));
                if images[there] == UNSET && own[there] == other[wanted as usize] {
                    images[there] = wanted;
                    reached.push(there);
                } else if images[there] != wanted {
                    continue 'start;
                }
            }
        }
        return Perm::from_images(images);
    }
    None
}

/// For each point, a hash of the lengths of its cycles under the generators and their running products.
fn colours(generators: &[Perm]) -> Vec<u64> {
    let degree = generators[0].degree();
    let (mut colours, mut product) = (vec![0u64; degree], Perm::identity(degree));
    for generator in generators {
        product.follow_with(generator);
        for x in [generator, &product] {
            colours.iter_mut().for_each(|colour| *colour = colour.wrapping_mul(2 * degree as u64 + 1));
            for cycle in x.cycles() {
                cycle.iter().for_each(|&point| colours[point as usize] ^= cycle.len() as u64);
            }
        }
    }
    colours
}
