//! Coset enumeration over the trivial subgroup.
//!
//! This is the strategy of Haselgrove, Leech and Trotter with lookahead: every relator is traced from every coset,
//! new cosets filling any gap. When the table is full, a pass that defines nothing collects the coincidences that are
//! already implied, and the table grows only if that frees too little.

use fixedbitset::FixedBitSet;

use super::Relator;
use crate::group::limits;
use crate::run::{Context, Run};

const UNDEFINED: u32 = u32::MAX;

/// A relator that repeats its root this often is traced once for each cycle, and not once for each coset.
const LONG_POWER: usize = 8;

pub(super) fn coset_limit(letters: usize) -> usize {
    limits::COSETS.min(limits::COSET_ENTRIES / (2 * letters).max(1))
}

/// The right regular action of each letter, with the identity as 0; `None` if it needs more than `limit` cosets.
pub(super) fn enumerate(
    letters: usize,
    relators: &[Relator],
    limit: usize,
    ctx: &Context,
) -> Run<Option<Vec<Vec<u32>>>> {
    let mut table = Table::new(2 * letters, relators, limit.min(1 << 12), ctx);
    let mut coset = 0;
    while coset < table.len() {
        if table.complete(coset as u32)? {
            coset += 1;
            continue;
        }
        table.look_ahead(coset)?;
        coset = table.compact(coset)?;
        ctx.set_counter("cosets", table.len() as u64);
        if table.capacity == limit && table.len() > limit - limit / 16 - 1 {
            return Ok(None);
        }
        if table.len() > table.capacity / 2 {
            table.capacity = limit.min(table.capacity * 4);
        }
    }
    table.compact(0)?;
    let column = |letter: usize| table.entries.iter().skip(2 * letter).step_by(table.width).copied().collect();
    Ok(Some((0..letters).map(column).collect()))
}

struct Table<'a> {
    /// Column 2i is letter i and column 2i + 1 its inverse.
    width: usize,
    entries: Vec<u32>,
    /// Each coset, or an earlier one that it was found to equal.
    merged_into: Vec<u32>,
    capacity: usize,
    relators: &'a [Relator],
    /// Each relator's letters in full.
    spelled: Vec<Vec<u16>>,
    /// For each long power, the cosets that it is known to close at.
    closed: Vec<FixedBitSet>,
    /// Steps since the context was last asked whether to stop.
    work: usize,
    ctx: &'a Context,
}

impl<'a> Table<'a> {
    fn new(width: usize, relators: &'a [Relator], capacity: usize, ctx: &'a Context) -> Self {
        let spelled = relators.iter().map(|relator| relator.root.repeat(relator.power)).collect();
        let closed = vec![FixedBitSet::new(); relators.len()];
        Self {
            width,
            entries: vec![UNDEFINED; width],
            merged_into: vec![0],
            capacity,
            relators,
            spelled,
            closed,
            work: 0,
            ctx,
        }
    }

    fn len(&self) -> usize {
        self.merged_into.len()
    }

    fn is_alive(&self, coset: u32) -> bool {
        self.merged_into[coset as usize] == coset
    }

    fn get(&self, coset: u32, column: u16) -> u32 {
        self.entries[coset as usize * self.width + usize::from(column)]
    }

    fn set(&mut self, coset: u32, column: u16, image: u32) {
        self.entries[coset as usize * self.width + usize::from(column)] = image;
    }

    fn link(&mut self, coset: u32, column: u16, image: u32) {
        self.set(coset, column, image);
        self.set(image, column ^ 1, coset);
    }

    fn spend(&mut self, work: usize) -> Run<()> {
        self.work += work;
        if self.work > 1 << 14 {
            self.work = 0;
            self.ctx.checkpoint()?;
        }
        Ok(())
    }

    /// False if the table is full.
    fn define(&mut self, coset: u32, column: u16) -> bool {
        let new = self.len();
        if new < self.capacity {
            self.merged_into.push(new as u32);
            self.entries.resize((new + 1) * self.width, UNDEFINED);
            self.link(coset, column, new as u32);
        }
        new < self.capacity
    }

    /// Closes every relator at `coset` and fills its row. False if the table filled up first.
    fn complete(&mut self, coset: u32) -> Run<bool> {
        for relator in 0..self.relators.len() {
            if self.is_alive(coset) && !self.trace(coset, relator, true)? {
                return Ok(false);
            }
        }
        let mut columns = 0..self.width as u16;
        Ok(!self.is_alive(coset)
            || columns.all(|column| self.get(coset, column) != UNDEFINED || self.define(coset, column)))
    }

    fn look_ahead(&mut self, first: usize) -> Run<()> {
        for coset in first as u32..self.len() as u32 {
            for relator in 0..self.relators.len() {
                if self.is_alive(coset) {
                    self.trace(coset, relator, false)?;
                }
            }
        }
        Ok(())
    }

    /// Traces a relator from both ends until they meet, and says whether they did.
    fn trace(&mut self, coset: u32, relator: usize, may_define: bool) -> Run<bool> {
        if self.closed[relator].contains(coset as usize) {
            return Ok(true);
        }
        let length = self.spelled[relator].len();
        let (mut front, mut back, mut left, mut right) = (coset, coset, 0, length);
        let met = loop {
            let word = &self.spelled[relator];
            while left < right && self.get(front, word[left]) != UNDEFINED {
                (front, left) = (self.get(front, word[left]), left + 1);
            }
            while left < right && self.get(back, word[right - 1] ^ 1) != UNDEFINED {
                (back, right) = (self.get(back, word[right - 1] ^ 1), right - 1);
            }
            match right - left {
                0 => break self.merge(front, back).map(|()| true)?,
                1 => self.link(front, word[left], back),
                _ if may_define && self.define(front, self.spelled[relator][left]) => {}
                _ => break false,
            }
        };
        self.spend(1 + left + length - right)?;
        // A lookahead may skip a path that stays open too, since `compact` then forgets every mark.
        if self.relators[relator].power >= LONG_POWER && (met || !may_define) {
            self.mark_cycle(coset, relator);
        }
        Ok(met)
    }

    fn mark_cycle(&mut self, coset: u32, relator: usize) {
        let (Relator { root, power }, length) = (&self.relators[relator], self.len());
        self.closed[relator].grow(length.next_power_of_two());
        let mut at = Some(self.representative(coset));
        for _ in 0..*power {
            let Some(coset) = at else { return };
            self.closed[relator].insert(coset as usize);
            at =
                root.iter().try_fold(coset, |at, &column| Some(self.get(at, column)).filter(|&next| next != UNDEFINED));
        }
    }

    fn representative(&mut self, mut coset: u32) -> u32 {
        while !self.is_alive(coset) {
            let grandparent = self.merged_into[self.merged_into[coset as usize] as usize];
            self.merged_into[coset as usize] = grandparent;
            coset = grandparent;
        }
        coset
    }

    fn unite(&mut self, a: u32, b: u32, dead: &mut Vec<u32>) {
        let (a, b) = (self.representative(a), self.representative(b));
        if a != b {
            self.merged_into[a.max(b) as usize] = a.min(b);
            dead.push(a.max(b));
        }
    }

    /// Records that two cosets are equal, with all that follows from it.
    fn merge(&mut self, a: u32, b: u32) -> Run<()> {
        let (mut dead, mut next) = (Vec::new(), 0);
        self.unite(a, b, &mut dead);
        while let Some(&coset) = dead.get(next) {
            next += 1;
            self.spend(self.width)?;
            for column in 0..self.width as u16 {
                let image = self.get(coset, column);
                if image == UNDEFINED {
                    continue;
                }
                self.set(image, column ^ 1, UNDEFINED);
                let (from, to) = (self.representative(coset), self.representative(image));
                match (self.get(from, column), self.get(to, column ^ 1)) {
                    (UNDEFINED, UNDEFINED) => self.link(from, column, to),
                    (UNDEFINED, source) => self.unite(from, source, &mut dead),
                    (target, _) => self.unite(to, target, &mut dead),
                }
            }
        }
        Ok(())
    }

    /// Renumbers the living cosets, and returns how many of them come before `coset`.
    fn compact(&mut self, coset: usize) -> Run<usize> {
        let living: Vec<u32> = (0..self.len() as u32).filter(|&coset| self.is_alive(coset)).collect();
        let mut number = vec![UNDEFINED; self.len()];
        (0..).zip(&living).for_each(|(new, &old)| number[old as usize] = new);
        for (new, &old) in (0..).zip(&living) {
            self.spend(self.width)?;
            for column in 0..self.width as u16 {
                self.set(new, column, number.get(self.get(old, column) as usize).copied().unwrap_or(UNDEFINED));
            }
        }
        self.entries.truncate(living.len() * self.width);
        self.merged_into = (0..living.len() as u32).collect();
        self.closed.iter_mut().for_each(FixedBitSet::clear);
        Ok(living.partition_point(|&old| (old as usize) < coset))
    }
}
