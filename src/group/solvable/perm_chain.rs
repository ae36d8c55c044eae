//! A chain in a permutation group, modulo a normal subgroup called the floor.
//!
//! A link of prime order modulo H multiplies one basic orbit of H by that prime and leaves the others alone (Sims,
//! "Computing the order of a solvable permutation group"). Sifting reads base images only.

use std::sync::Arc;

use super::chain::Chain;
use crate::group::pc::SparseExponents;
use crate::group::{Perm, PermGroup};

/// How a point came into a basic orbit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Entry {
    Outside,
    Floor,
    /// As the image of an older point under this power of this link.
    Link(u32, u32),
}

#[derive(Clone, Debug)]
struct Level {
    /// The base point first.
    orbit: Vec<u32>,
    entries: Vec<Entry>,
}

/// A link, stored by cycles so that any power of it moves a point in one step.
#[derive(Clone, Debug)]
struct Link {
    level: usize,
    prime: usize,
    cycles: Vec<Vec<u32>>,
    /// Each moved point's cycle, and its place there.
    places: Vec<Option<(u32, u32)>>,
}

impl Link {
    fn new(permutation: &Perm, level: usize, prime: usize) -> Self {
        let (cycles, mut places) = (permutation.cycles(), vec![None; permutation.degree()]);
        for (number, cycle) in (0..).zip(&cycles) {
            (0..).zip(cycle).for_each(|(place, &point)| places[point as usize] = Some((number, place)));
        }
        Self { level, prime, cycles, places }
    }

    fn shift(&self, point: u32, steps: i64) -> u32 {
        self.places[point as usize].map_or(point, |(cycle, place)| {
            let cycle = &self.cycles[cycle as usize];
            cycle[(i64::from(place) + steps).rem_euclid(cycle.len() as i64) as usize]
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct PermChain {
    floor: Arc<PermGroup>,
    levels: Vec<Level>,
    links: Vec<Link>,
}

impl PermChain {
    /// The chain that holds only `floor`. Every element that it is asked about must lie in `ambient`.
    pub(crate) fn new(ambient: &PermGroup, floor: Arc<PermGroup>) -> Self {
        let chain = floor.chain();
        let mut orbits: Vec<Vec<u32>> = (0..chain.base().count()).map(|level| chain.orbit(level).to_vec()).collect();
        orbits
            .extend(ambient.chain().base().filter(|point| chain.base().all(|b| b != *point)).map(|point| vec![point]));
        let level = |orbit: Vec<u32>| {
            let mut entries = vec![Entry::Outside; ambient.degree()];
            orbit.iter().for_each(|&point| entries[point as usize] = Entry::Floor);
            Level { orbit, entries }
        };
        Self { levels: orbits.into_iter().map(level).collect(), floor, links: Vec::new() }
    }

    fn base_images(&self, x: &Perm) -> Vec<u32> {
        self.levels.iter().map(|level| x.image(level.orbit[0])).collect()
    }

    /// Strips `points`, which start with the base images. Gives the level at which one left its orbit.
    fn sift(&self, points: &mut [u32], word: &mut SparseExponents) -> Option<usize> {
        (0..self.levels.len()).find(|&level| !self.strip(level, &mut points[level..], word))
    }

    /// Walks `points[0]` back to the level's base point, if it is in the orbit, and takes the other points along.
    fn strip(&self, level: usize, points: &mut [u32], word: &mut SparseExponents) -> bool {
        let Level { orbit, entries } = &self.levels[level];
        while points[0] != orbit[0] {
            match entries[points[0] as usize] {
                Entry::Outside => return false,
                Entry::Floor => self.floor.chain().return_to_base(level, points),
                Entry::Link(number, exponent) => {
                    let link = &self.links[number as usize];
                    points.iter_mut().for_each(|point| *point = link.shift(*point, -i64::from(exponent)));
                    word.push((number as usize, exponent.into()));
                }
            }
        }
        true
    }
}

impl Chain for PermChain {
    type Group = PermGroup;

    fn group(&self) -> &PermGroup {
        &self.floor
    }

    fn factor(&self, x: &Perm) -> Option<SparseExponents> {
        let mut word = SparseExponents::new();
        let escaped = self.sift(&mut self.base_images(x), &mut word);
        word.reverse();
        escaped.is_none().then_some(word)
    }

    fn push(&mut self, x: &Perm, prime: u64) -> Perm {
        let mut points = [&self.base_images(x), x.images()].concat();
        let level = self.sift(&mut points, &mut SparseExponents::new()).expect("only non-members are pushed");
        let residue = Perm::from_images(points.split_off(self.levels.len())).expect("a product of permutations");
        let Level { orbit, entries } = &mut self.levels[level];
        let size = orbit.len();
        for place in size..size * prime as usize {
            let point = residue.image(orbit[place - size]);
            entries[point as usize] = Entry::Link(self.links.len() as u32, (place / size) as u32);
            orbit.push(point);
        }
        self.links.push(Link::new(&residue, level, prime as usize));
        residue
    }

    fn pop(&mut self) {
        let Some(link) = self.links.pop() else { return };
        let Level { orbit, entries } = &mut self.levels[link.level];
        orbit.drain(orbit.len() / link.prime..).for_each(|point| entries[point as usize] = Entry::Outside);
    }

    fn order_primes(&self, x: &Perm) -> Vec<u64> {
        x.order().repeated_primes()
    }
}
