//! A subgroup that grows only by permitted elements, and can shrink back.

use fixedbitset::FixedBitSet;

use crate::group::{ListedGroup, Subgroup};
use crate::run::{Context, Run};

pub(crate) struct Growth<'a> {
    group: &'a ListedGroup,
    members: FixedBitSet,
    elements: Vec<u32>,
    generators: Vec<u32>,
    /// The order before each generator was added.
    orders: Vec<usize>,
    work: usize,
}

impl<'a> Growth<'a> {
    pub(crate) fn new(group: &'a ListedGroup) -> Self {
        let mut members = FixedBitSet::with_capacity(group.order());
        members.insert(0);
        Self { group, members, elements: vec![0], generators: Vec::new(), orders: Vec::new(), work: 0 }
    }

    pub(crate) fn order(&self) -> usize {
        self.elements.len()
    }

    /// Products computed so far, for searches that keep to a budget.
    pub(crate) fn work(&self) -> usize {
        self.work
    }

    /// Adds `generator` if every element that this brings is `permitted`; otherwise changes nothing.
    pub(crate) fn try_add(&mut self, generator: u32, permitted: impl Fn(u32) -> bool, ctx: &Context) -> Run<bool> {
        let size = self.order();
        self.generators.push(generator);
        self.orders.push(size);
        let mut coset = 0;
        while coset < self.order() {
            ctx.checkpoint()?;
            for at in 0..self.generators.len() {
                let s = self.generators[at];
                let leader = self.group.mul(self.elements[coset], s);
                self.work += 1;
                if self.members.contains(leader as usize) {
                    continue;
                }
                if !(permitted(leader) && self.push_coset(coset, size, s, &permitted)) {
                    self.undo();
                    return Ok(false);
                }
            }
            coset += size;
        }
        Ok(true)
    }

    /// Takes back the last generator.
    pub(crate) fn undo(&mut self) {
        self.generators.pop();
        let order = self.orders.pop().unwrap_or(1);
        self.elements.drain(order..).for_each(|x| self.members.remove(x as usize));
    }

    pub(crate) fn to_subgroup(&self, ctx: &Context) -> Run<Subgroup> {
        Subgroup::generated(self.group, self.generators.iter().copied(), ctx)
    }

    /// Adds each of `candidates` that can be added, until the order reaches `goal`.
    /// One pass is enough, since what a subgroup refuses a larger one refuses too.
    pub(crate) fn saturate(
        &mut self,
        candidates: impl IntoIterator<Item = u32>,
        goal: usize,
        permitted: impl Fn(u32) -> bool,
        ctx: &Context,
    ) -> Run<()> {
        let mut refused = FixedBitSet::with_capacity(self.group.order());
        let mut coset = Vec::new();
        for (turn, x) in candidates.into_iter().enumerate() {
            ctx.tick(turn)?;
            if self.order() == goal {
                break;
            }
            let is_new = !self.members.contains(x as usize) && !refused.contains(x as usize);
            if is_new && permitted(x) && !self.try_add(x, &permitted, ctx)? {
                coset.clone_from(&self.elements);
                self.group.mul_all(&mut coset, x);
                coset.iter().for_each(|&y| refused.insert(y as usize));
            }
        }
        Ok(())
    }

    fn push_coset(&mut self, from: usize, size: usize, factor: u32, permitted: impl Fn(u32) -> bool) -> bool {
        let start = self.order();
        self.work += size;
        self.elements.extend_from_within(from..from + size);
        self.group.mul_all(&mut self.elements[start..], factor);
        self.elements[start..].iter().for_each(|&x| self.members.insert(x as usize));
        self.elements[start..].iter().all(|&x| permitted(x))
    }
}
