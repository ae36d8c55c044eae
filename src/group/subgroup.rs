//! Subgroups, quotients and closures in a listed group.

use fixedbitset::FixedBitSet;

use super::ListedGroup;
use crate::run::{Context, Run};

/// Room for this many elements is taken at once, since growing to it would cost more than the products.
const RESERVED: usize = 256;

/// A subgroup of a [`ListedGroup`] group, which the caller keeps beside it.
#[derive(Clone, Debug)]
pub(crate) struct Subgroup {
    members: FixedBitSet,
    elements: Vec<u32>,
    generators: Vec<u32>,
}

impl PartialEq for Subgroup {
    fn eq(&self, other: &Self) -> bool {
        self.members == other.members
    }
}

impl Eq for Subgroup {}

impl Subgroup {
    pub(crate) fn trivial(group: &ListedGroup) -> Self {
        let mut members = FixedBitSet::with_capacity(group.order());
        members.insert(0);
        Self { members, elements: vec![0], generators: Vec::new() }
    }

    pub(crate) fn whole(group: &ListedGroup, ctx: &Context) -> Run<Self> {
        Self::generated(group, group.generators().iter().copied(), ctx)
    }

    /// The subgroup that `elements` generate. Those that add nothing cost one look-up and are not kept.
    pub(crate) fn generated(group: &ListedGroup, elements: impl IntoIterator<Item = u32>, ctx: &Context) -> Run<Self> {
        let mut subgroup = Self::trivial(group);
        subgroup.extend(group, elements, ctx)?;
        Ok(subgroup)
    }

    pub(crate) fn extend(
        &mut self,
        group: &ListedGroup,
        elements: impl IntoIterator<Item = u32>,
        ctx: &Context,
    ) -> Run<()> {
        for (turn, x) in (1..).zip(elements) {
            ctx.tick(turn)?;
            self.add(group, x, ctx)?;
        }
        Ok(())
    }

    /// Adds a generator, one coset at a time (Dimino), and says whether the subgroup grew.
    pub(crate) fn add(&mut self, group: &ListedGroup, generator: u32, ctx: &Context) -> Run<bool> {
        if self.contains(generator) {
            return Ok(false);
        }
        self.generators.push(generator);
        let (size, mut coset) = (self.order(), 0);
        self.elements.reserve(group.order().min(RESERVED).saturating_sub(size));
        while coset < self.elements.len() {
            for &s in &self.generators {
                if !self.members.contains(group.mul(self.elements[coset], s) as usize) {
                    let start = self.elements.len();
                    self.elements.extend_from_within(coset..coset + size);
                    group.mul_all_checked(&mut self.elements[start..], s, ctx)?;
                    self.elements[start..].iter().for_each(|&x| self.members.insert(x as usize));
                }
            }
            coset += size;
        }
        Ok(true)
    }

    /// Becomes a copy of `other`, in the memory that it has.
    pub(crate) fn copy_from(&mut self, other: &Self) {
        self.members.clone_from(&other.members);
        self.elements.clone_from(&other.elements);
        self.generators.clone_from(&other.generators);
    }

    /// Grows the subgroup until each of `conjugators` normalises it.
    pub(crate) fn close_under(&mut self, group: &ListedGroup, conjugators: &[u32], ctx: &Context) -> Run<()> {
        let mut next = 0;
        while let Some(&x) = self.generators.get(next) {
            self.extend(group, conjugators.iter().map(|&y| group.conj(x, y)), ctx)?;
            next += 1;
        }
        Ok(())
    }

    /// The smallest normal subgroup of the whole group that holds `elements`.
    pub(crate) fn normal_closure(
        group: &ListedGroup,
        elements: impl IntoIterator<Item = u32>,
        ctx: &Context,
    ) -> Run<Self> {
        let mut closure = Self::generated(group, elements, ctx)?;
        closure.close_under(group, group.generators(), ctx)?;
        Ok(closure)
    }

    /// [X, Y], for the subgroups that `left` and `right` generate.
    pub(crate) fn commutator(group: &ListedGroup, left: &[u32], right: &[u32], ctx: &Context) -> Run<Self> {
        let commutators = left.iter().flat_map(|&x| right.iter().map(move |&y| group.comm(x, y)));
        let mut closure = Self::generated(group, commutators, ctx)?;
        closure.close_under(group, &[left, right].concat(), ctx)?;
        Ok(closure)
    }

    /// The elements of the whole group that commute with each of `elements`.
    pub(crate) fn centraliser(group: &ListedGroup, elements: &[u32], ctx: &Context) -> Run<Self> {
        let mut fixed: Vec<u32> = group.elements().collect();
        for &y in elements {
            ctx.checkpoint()?;
            fixed.retain(|&x| group.conj(x, y) == x);
        }
        Self::generated(group, fixed, ctx)
    }

    pub(crate) fn centre(group: &ListedGroup, ctx: &Context) -> Run<Self> {
        Self::centraliser(group, group.generators(), ctx)
    }

    pub(crate) fn order(&self) -> usize {
        self.elements.len()
    }

    pub(crate) fn is_trivial(&self) -> bool {
        self.elements.len() == 1
    }

    #[inline]
    pub(crate) fn contains(&self, x: u32) -> bool {
        self.members.contains(x as usize)
    }

    /// The identity first, in an order that the generators alone decide.
    pub(crate) fn elements(&self) -> &[u32] {
        &self.elements
    }

    /// None lies in the subgroup that those before it generate.
    pub(crate) fn generators(&self) -> &[u32] {
        &self.generators
    }

    /// A key for hashing and ordering subgroups.
    pub(crate) fn members(&self) -> &FixedBitSet {
        &self.members
    }

    pub(crate) fn is_within(&self, other: &Self) -> bool {
        self.generators.iter().all(|&x| other.contains(x))
    }

    pub(crate) fn is_normalised_by(&self, group: &ListedGroup, conjugators: &[u32]) -> bool {
        self.generators.iter().all(|&x| conjugators.iter().all(|&y| self.contains(group.conj(x, y))))
    }

    /// The subgroup as a group of its own, whose element i is `self.elements()[i]`.
    pub(crate) fn as_group(&self, group: &ListedGroup, ctx: &Context) -> Run<ListedGroup> {
        let mut position = vec![0; group.order()];
        (0..).zip(&self.elements).for_each(|(i, &x)| position[x as usize] = i);
        induced(group, &self.elements, &self.generators, &position, ctx)
    }

    /// The right cosets Hx, numbered by their least elements.
    pub(crate) fn cosets(&self, group: &ListedGroup, ctx: &Context) -> Run<Cosets> {
        let mut of = vec![u32::MAX; group.order()];
        let mut representatives = Vec::with_capacity(group.order() / self.order());
        let mut coset = self.elements.clone();
        for x in group.elements() {
            if of[x as usize] == u32::MAX {
                coset.copy_from_slice(&self.elements);
                group.mul_all_checked(&mut coset, x, ctx)?;
                coset.iter().for_each(|&y| of[y as usize] = representatives.len() as u32);
                representatives.push(x);
            }
        }
        Ok(Cosets { of, representatives })
    }

    /// The quotient of the whole group by this subgroup, which must be normal.
    pub(crate) fn quotient(&self, group: &ListedGroup, ctx: &Context) -> Run<Quotient> {
        let cosets = self.cosets(group, ctx)?;
        let mut generators: Vec<u32> = Vec::new();
        for &s in group.generators().iter().filter(|&&s| !self.contains(s)) {
            if generators.iter().all(|&t| cosets.of[t as usize] != cosets.of[s as usize]) {
                generators.push(s);
            }
        }
        let quotient = induced(group, &cosets.representatives, &generators, &cosets.of, ctx)?;
        Ok(Quotient { group: quotient, cosets })
    }
}

/// The group on the positions of `elements`, where `number` takes each product back to a position.
fn induced(
    group: &ListedGroup,
    elements: &[u32],
    generators: &[u32],
    number: &[u32],
    ctx: &Context,
) -> Run<ListedGroup> {
    let column = |&s: &u32| {
        let mut column = elements.to_vec();
        group.mul_all_checked(&mut column, s, ctx)?;
        column.iter_mut().for_each(|x| *x = number[*x as usize]);
        Ok(column)
    };
    ListedGroup::from_cayley(elements.len(), &generators.iter().map(column).collect::<Run<Vec<_>>>()?, ctx)
}

#[derive(Clone, Debug)]
pub(crate) struct Cosets {
    /// The number of each element's coset. The subgroup itself is 0.
    pub of: Vec<u32>,
    pub representatives: Vec<u32>,
}

/// G/N, whose elements are the numbers of the cosets.
#[derive(Clone, Debug)]
pub(crate) struct Quotient {
    pub group: ListedGroup,
    pub cosets: Cosets,
}

impl Quotient {
    #[inline]
    pub(crate) fn image(&self, x: u32) -> u32 {
        self.cosets.of[x as usize]
    }

    #[inline]
    pub(crate) fn lift(&self, coset: u32) -> u32 {
        self.cosets.representatives[coset as usize]
    }
}
