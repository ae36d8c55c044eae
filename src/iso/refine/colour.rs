//! Colours are hashes. A collision only joins two cells, which costs time and never an answer.
//!
//! Fingerprints depend on every constant here.

pub(super) type Colour = u32;

#[inline]
pub(super) fn mix(x: Colour, y: Colour) -> Colour {
    let product = u128::from(u64::from(x) ^ 0x2d35_8dcc_aa6c_78a5) * u128::from(u64::from(y) ^ 0x8bb8_4b93_962e_acc9);
    (product >> 64) as u32 ^ (product >> 24) as u32
}

/// Adds to a multiset of colours.
#[inline]
pub(super) fn tally(multiset: &mut Colour, colour: Colour) {
    *multiset = multiset.wrapping_add(colour);
}

/// The multiset of all the colours.
pub(super) fn digest(colours: &[Colour]) -> u64 {
    colours.iter().fold(0, |sum, &colour| sum.wrapping_add(colour.into()))
}

/// Each point learns the colour of its image.
#[inline]
pub(super) fn pull(colours: &mut Vec<Colour>, map: &[u32], spare: &mut Vec<Colour>) {
    spare.clear();
    spare.extend(colours.iter().zip(map).map(|(&colour, &image)| mix(colour, colours[image as usize])));
    std::mem::swap(colours, spare);
}

/// Each point learns the colours of its image and of its preimages.
pub(super) fn pull_and_push(colours: &mut Vec<Colour>, map: &[u32], spare: &mut Vec<Colour>) {
    pull(colours, map, spare);
    for (&old, &image) in spare.iter().zip(map) {
        tally(&mut colours[image as usize], old);
    }
}

/// As [`pull_and_push`], for a map into another set.
pub(super) fn exchange(colours: &mut [Colour], map: &[u32], targets: &mut [Colour]) {
    colours.iter_mut().zip(map).for_each(|(own, &image)| *own = mix(*own, targets[image as usize]));
    colours.iter().zip(map).for_each(|(&own, &image)| tally(&mut targets[image as usize], own));
}

/// Counts colours without allocating.
#[derive(Default)]
pub(super) struct Census {
    /// Open addressing; a count of zero marks a free slot.
    slots: Vec<(Colour, u32)>,
    used: Vec<u32>,
}

impl Census {
    /// Forgets the last count, and counts at most `most` colours.
    pub(super) fn count(&mut self, most: usize, colours: impl Iterator<Item = Colour>) -> &Self {
        self.used.drain(..).for_each(|slot| self.slots[slot as usize].1 = 0);
        let mask = (2 * most).next_power_of_two() - 1;
        if self.slots.len() <= mask {
            self.slots.resize(mask + 1, (0, 0));
        }
        for colour in colours {
            let mut slot = colour as usize & mask;
            while self.slots[slot].0 != colour && self.slots[slot].1 != 0 {
                slot = (slot + 1) & mask;
            }
            if self.slots[slot].1 == 0 {
                self.used.push(slot as u32);
            }
            self.slots[slot] = (colour, self.slots[slot].1 + 1);
        }
        self
    }

    pub(super) fn distinct(&self) -> usize {
        self.used.len()
    }

    pub(super) fn smallest(&self) -> Option<(Colour, u32)> {
        self.cells().min_by_key(|&(colour, size)| (size, colour))
    }

    pub(super) fn largest(&self) -> Option<(Colour, u32)> {
        self.cells().max_by_key(|&(colour, size)| (size, colour))
    }

    /// Each colour with its count.
    pub(super) fn cells(&self) -> impl Iterator<Item = (Colour, u32)> + '_ {
        self.used.iter().map(|&slot| self.slots[slot as usize])
    }
}
