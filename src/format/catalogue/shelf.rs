//! The groups of one order, as `packed.bin` holds them.
//!
//! Integers are little-endian. The file starts with four bytes for each order from 0 to 2,001: where its shelf starts,
//! and so where the one before it ends. A shelf that is not empty holds, in this sequence:
//!
//! | what | bytes |
//! |---|---|
//! | the number of groups, and of shapes | 4 and 2 |
//! | for each [`Shape`]: its length, its primes, its width, and the bits of the places that vary | 1, 2 each, 1, as needed |
//! | for each group, its tag: the first bits of its fingerprint | 3 |
//! | for each group, its shape | 2 |
//! | for each group, its presentation | its shape's width |

use std::sync::OnceLock;

use super::shape::{Shape, places};
use super::{LARGEST_ORDER, written};
use crate::group::{Group, PcGroup};
use crate::iso::refine::Fingerprint;
use crate::run::{Context, Run};

static PACKED: &[u8] = include_bytes!("packed.bin");

/// Enough that few groups share a tag: about 200 of the 56,092 of order 256.
pub(super) const TAG_BYTES: usize = 3;

pub(super) fn tag(fingerprint: Fingerprint) -> u32 {
    fingerprint.leading_bits(8 * TAG_BYTES as u32) as u32
}

pub(super) struct Shelf {
    order: u64,
    shapes: Vec<Shape>,
    /// For each group, its shape and its presentation.
    groups: Vec<(usize, &'static [u8])>,
    tags: &'static [u8],
    /// Each tag with its group's number, sorted.
    by_tag: OnceLock<Vec<(u32, u32)>>,
}

impl Shelf {
    /// Unpacked on first use.
    pub(super) fn of(order: u64) -> Option<&'static Self> {
        const ORDERS: usize = LARGEST_ORDER as usize + 1;
        static SHELVES: [OnceLock<Option<Box<Shelf>>>; ORDERS] = [const { OnceLock::new() }; ORDERS];
        SHELVES.get(usize::try_from(order).ok()?)?.get_or_init(|| Self::unpack(PACKED, order).map(Box::new)).as_deref()
    }

    pub(super) fn unpack(file: &'static [u8], order: u64) -> Option<Self> {
        let mut bounds = Bytes(file.get(4 * order as usize..)?);
        let mut bytes = Bytes(file.get(bounds.number(4)..bounds.number(4)).filter(|shelf| !shelf.is_empty())?);
        let (count, shapes) = (bytes.number(4), bytes.number(2));
        let shapes: Vec<Shape> = (0..shapes).map(|_| bytes.shape()).collect();
        let tags = bytes.take(count * TAG_BYTES);
        let shape_of = bytes.take(count * 2).chunks(2).map(little_endian);
        let groups = shape_of.map(|shape| (shape, bytes.take(shapes[shape].width))).collect();
        Some(Self { order, shapes, groups, tags, by_tag: OnceLock::new() })
    }

    pub(super) fn order(&self) -> u64 {
        self.order
    }

    pub(super) fn count(&self) -> u64 {
        self.groups.len() as u64
    }

    /// For a number from 1 to [`Self::count`].
    pub(super) fn group(&self, number: u64, ctx: &Context) -> Run<Group> {
        let (shape, packed) = self.groups[number as usize - 1];
        let shape = &self.shapes[shape];
        if shape.is_written_out() {
            return written::group(self.order, number, ctx);
        }
        let group = PcGroup::new(shape.primes.clone(), &shape.relations(packed), ctx)?;
        Ok(Group::from_polycyclic(group.expect("each presentation was checked when it was packed")))
    }

    /// The numbers of the groups whose fingerprints start as this one does.
    pub(super) fn candidates(&self, fingerprint: Fingerprint) -> impl Iterator<Item = u64> {
        let by_tag = self.by_tag.get_or_init(|| {
            let mut all: Vec<_> = self.tags.chunks(TAG_BYTES).map(|tag| little_endian(tag) as u32).zip(1..).collect();
            all.sort_unstable();
            all
        });
        let wanted = tag(fingerprint);
        let from_first = &by_tag[by_tag.partition_point(|&(tag, _)| tag < wanted)..];
        from_first.iter().take_while(move |&&(tag, _)| tag == wanted).map(|&(_, number)| number.into())
    }
}

struct Bytes(&'static [u8]);

impl Bytes {
    fn take(&mut self, count: usize) -> &'static [u8] {
        self.0.split_off(..count).expect("the packed file is whole")
    }

    fn number(&mut self, width: usize) -> usize {
        little_endian(self.take(width))
    }

    fn shape(&mut self) -> Shape {
        let length = self.number(1);
        let primes = (0..length).map(|_| self.number(2) as u64).collect();
        let width = self.number(1);
        Shape { primes, width, varies: self.take(places(length).count().div_ceil(8)).to_vec() }
    }
}

fn little_endian(bytes: &[u8]) -> usize {
    bytes.iter().rev().fold(0, |number, &byte| number << 8 | usize::from(byte))
}
