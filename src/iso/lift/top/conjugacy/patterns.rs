//! Families of directed graphs that a group determines, so that a conjugating element carries one group's to the other's.

use std::collections::BTreeMap;

use super::Frame;
use super::node::mix;
use crate::group::perm::moved_points;
use crate::group::{GroupOps, Orbit, Perm, PermGroup};
use crate::math::{Field, Subspace};
use crate::run::{Context, Run};

/// The most point images in a list of all the elements: 32 MB.
const MAX_LISTED: u64 = 1 << 23;
/// The most words of a code that are run through.
const MAX_WORDS: u64 = 1 << 24;
/// The most elements or words that are kept. More of them tell little more, and each node pays for them.
const MAX_KEPT: usize = 1000;

type Arcs = Vec<(u32, u32)>;

/// The arcs of each graph. The graphs are in no order that means anything.
pub(super) type Patterns = Vec<Arcs>;

/// The orbits on pairs of moved points. One that has more than half of the pairs from two orbits is left out, since the
/// others imply it.
pub(super) fn orbitals(group: &PermGroup, ctx: &Context) -> Run<Patterns> {
    let (degree, points) = (group.degree(), moved_points(group.degree(), group.generators()));
    let mut orbit_length = vec![0; degree];
    for orbit in group.orbits() {
        orbit.iter().for_each(|&point| orbit_length[point as usize] = orbit.len());
    }
    let (mut seen, mut orbitals) = (vec![false; degree * degree], Patterns::new());
    let mut is_new = |&(x, y): &(u32, u32)| !std::mem::replace(&mut seen[x as usize * degree + y as usize], true);
    for start in points.iter().flat_map(|&x| points.iter().map(move |&y| (x, y))) {
        if !is_new(&start) {
            continue;
        }
        ctx.checkpoint()?;
        let (mut arcs, mut next) = (vec![start], 0);
        let pairs = orbit_length[start.0 as usize] * orbit_length[start.1 as usize];
        while let Some(&(x, y)) = arcs.get(next) {
            let images = group.generators().iter().map(|s| (s.image(x), s.image(y)));
            arcs.extend(images.filter(&mut is_new).take(pairs - arcs.len()));
            next += 1;
        }
        if 2 * arcs.len() <= pairs {
            orbitals.push(arcs);
        }
    }
    Ok(orbitals)
}

/// Patterns that cost more, for groups whose orbits on pairs show little. Groups of one order get equally many families.
pub(super) fn costly(frame: &Frame, group: &PermGroup, ctx: &Context) -> Run<Vec<Patterns>> {
    let mut families = vec![rare_elements(group, ctx)?];
    let on_slots = |x: &Perm| frame.slots().iter().map(|slot| frame.locate(x.image(slot.start)).0 as u32).collect();
    let moves: Vec<Perm> = group.generators().iter().map(on_slots).filter_map(Perm::from_images).collect();
    let permuted = PermGroup::new(frame.slots().len(), moves, ctx)?;
    let kernel = group.kernel_onto(&permuted, ctx)?;
    // Where |Out T| is a prime, the members that keep every slot are a linear code, with one place for each slot.
    for slots in frame.slots().chunk_by(|a, b| frame.kinds[a.start as usize] == frame.kinds[b.start as usize]) {
        let prime = slots[0].len() as u64;
        if !crate::math::is_prime(prime) {
            continue;
        }
        let turned = |point: u32, times: u64| (0..times).fold(point, |point, _| frame.multiples[point as usize][1]);
        let entry = |x: &Perm, point: u32| (0..prime).find(|&times| turned(point, times) == x.image(point));
        let word = |x: &Perm| slots.iter().filter_map(|slot| entry(x, slot.start)).collect::<Vec<u64>>();
        let code = Subspace::spanned_by(Field::new(prime), slots.len(), kernel.generators().iter().map(word));
        let arcs = |word: Vec<u64>| {
            let places = slots.iter().zip(word).filter(|&(_, entry)| entry != 0);
            places.flat_map(|(slot, entry)| slot.clone().map(move |point| (point, turned(point, entry)))).collect()
        };
        for code in [code.annihilator(), code] {
            families.push(rare_words(&code, ctx)?.into_iter().map(arcs).collect());
        }
    }
    Ok(families)
}

/// The elements of the rarest cycle types, if the group is small enough to list.
fn rare_elements(group: &PermGroup, ctx: &Context) -> Run<Patterns> {
    if group.order().to_u64().is_none_or(|order| order > MAX_LISTED / group.degree() as u64) {
        return Ok(Patterns::new());
    }
    let (elements, mut rare) = (Orbit::new([group.identity()], group.generators(), Perm::then, ctx)?, Rare::default());
    for x in elements.points() {
        ctx.checkpoint()?;
        let cycle_type = x.cycles().iter().fold(0, |sum: u64, cycle| sum.wrapping_add(mix(cycle.len() as u64, 0)));
        rare.offer(cycle_type, || (0..).zip(x.images().iter().copied()).filter(|(from, to)| from != to).collect());
    }
    Ok(rare.kept())
}

/// The words of the rarest weights, if there are few enough to run through. A Gray code makes each one addition.
fn rare_words(code: &Subspace, ctx: &Context) -> Run<Vec<Vec<u64>>> {
    let (basis, mut rare) = (code.matrix(), Rare::default());
    let prime = basis.field().prime();
    let count = prime.checked_pow(code.dimension() as u32).filter(|&count| count <= MAX_WORDS).unwrap_or(0);
    let rows: Vec<Vec<u8>> = basis.rows().map(|row| row.into_iter().map(|entry| entry as u8).collect()).collect();
    let mut word = vec![0u8; basis.width()];
    for number in 1..count {
        ctx.tick(number as usize)?;
        let digit =
            std::iter::successors(Some(number), |rest| rest.is_multiple_of(prime).then(|| rest / prime)).count();
        for (entry, added) in word.iter_mut().zip(&rows[digit - 1]) {
            // A prime that is |Out T| is at most the logarithm of the degree, so the sum has room.
            *entry = (*entry + added).min((*entry + added).wrapping_sub(prime as u8));
        }
        let weight = word.iter().filter(|&&entry| entry != 0).count();
        rare.offer(weight as u64, || word.iter().copied().map(u64::from).collect());
    }
    Ok(rare.kept())
}

/// Things by kind. A kind that turns out to be common is forgotten.
#[derive(Default)]
struct Rare<T>(BTreeMap<u64, Option<Vec<T>>>);

impl<T> Rare<T> {
    fn offer(&mut self, kind: u64, thing: impl FnOnce() -> T) {
        let things = self.0.entry(kind).or_insert(Some(Vec::new()));
        things.take_if(|things| things.len() == MAX_KEPT);
        if let Some(things) = things {
            things.push(thing());
        }
    }

    /// Whole kinds only, so that the order of the offers does not matter.
    fn kept(self) -> Vec<T> {
        let mut kinds: Vec<Vec<T>> = self.0.into_values().flatten().collect();
        kinds.sort_by_key(Vec::len);
        let mut kept = Vec::new();
        for things in kinds {
            if kept.len() + things.len() <= MAX_KEPT {
                kept.extend(things);
            }
        }
        kept
    }
}
