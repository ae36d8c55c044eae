//! Runs through the isomorphisms between two listed groups, for one that keeps a mark on every element.
//!
//! An isomorphism is fixed by the images of a generating tuple. A partial tuple is dropped once the subgroup that it
//! generates, with its marks, differs from the other side's.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::group::{Powers, Subgroup};
use crate::run::{Context, Run};
use crate::search::tree::{self, Leaf, Match, Tree};
use crate::structure::listed::Profile;

/// Past this many nodes it pays to learn automorphisms, so that equivalent choices are tried once.
const DIRECT_NODES: u64 = 400;

/// The image of each point under an isomorphism between the structures behind two trees, if there is one.
pub(in crate::iso) fn matching_labels<T: Tree>(a: &mut T, b: &mut T, ctx: &Context) -> Run<Option<Vec<u32>>> {
    let target = tree::first_branch(a, ctx)?;
    Ok(match tree::find_match(b, &target, DIRECT_NODES, ctx)? {
        Match::Found(leaf) => Some(target.leaf.map_to(&leaf)),
        Match::Absent => None,
        Match::OutOfNodes => {
            let (a, b) = (tree::canonical(a, ctx)?.branch.leaf, tree::canonical(b, ctx)?.branch.leaf);
            (a.certificate == b.certificate).then(|| a.map_to(&b))
        }
    })
}

/// A collision only weakens the pruning: leaves are compared exactly.
#[inline]
pub(in crate::iso) fn hash(value: impl Hash) -> u64 {
    let x = FxBuildHasher.hash_one(value);
    (x ^ x >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9).rotate_left(31)
}

/// The tree of generating tuples of a group with marked elements.
pub(in crate::iso) struct Marked<'a> {
    profile: &'a Profile<'a>,
    marks: &'a [u32],
    /// Generators come from each of these in turn, for as long as it has any to add.
    stages: Vec<&'a Subgroup>,
    power_maps: Vec<Vec<u32>>,
    /// For each length of the tuple: what it generates, and a colour for every element.
    nodes: Vec<(Subgroup, Vec<u64>)>,
}

impl<'a> Marked<'a> {
    pub(in crate::iso) fn new(
        profile: &'a Profile<'a>,
        marks: &'a [u32],
        stages: Vec<&'a Subgroup>,
        ctx: &Context,
    ) -> Run<Self> {
        let group = profile.group;
        let power_maps =
            Powers::of(group, group.elements(), &group.factored_order().primes().collect::<Vec<_>>(), ctx)?.maps;
        let derived = Subgroup::commutator(group, group.generators(), group.generators(), ctx)?;
        let colour =
            |x: u32| hash((marks[x as usize], profile.order_of(x), profile.classes.size_of(x), derived.contains(x)));
        let mut tree = Self { profile, marks, stages, power_maps, nodes: Vec::new() };
        let colours = tree.spread(group.elements().map(colour).collect(), &[], ctx)?;
        tree.nodes.push((Subgroup::trivial(group), colours));
        Ok(tree)
    }

    /// Passes colours both ways along the power maps and along `maps`.
    fn spread(&self, mut colours: Vec<u64>, maps: &[Vec<u32>], ctx: &Context) -> Run<Vec<u64>> {
        for map in [maps, &self.power_maps, maps, &self.power_maps].into_iter().flatten() {
            ctx.checkpoint()?;
            let mut next: Vec<u64> =
                colours.iter().zip(map).map(|(own, &y)| hash((own, colours[y as usize]))).collect();
            colours.iter().zip(map).for_each(|(&own, &y)| next[y as usize] = next[y as usize].wrapping_add(own));
            colours = next;
        }
        Ok(colours)
    }

    fn node(&self) -> &(Subgroup, Vec<u64>) {
        &self.nodes[self.nodes.len() - 1]
    }
}

impl Tree for Marked<'_> {
    fn target_cell(&mut self) -> Vec<u32> {
        let (subgroup, colours) = self.node();
        let stage = self.stages.iter().find(|stage| !stage.is_within(subgroup));
        let is_open = |&x: &u32| !subgroup.contains(x) && stage.is_none_or(|stage| stage.contains(x));
        let open = || self.profile.group.elements().filter(is_open);
        let mut sizes: FxHashMap<u64, u32> = FxHashMap::default();
        open().for_each(|x| *sizes.entry(colours[x as usize]).or_default() += 1);
        let smallest = sizes.into_iter().min_by_key(|&(colour, size)| (size, colour)).map(|(colour, _)| colour);
        open().filter(|&x| Some(colours[x as usize]) == smallest).collect()
    }

    fn descend(&mut self, g: u32, ctx: &Context) -> Run<u64> {
        let group = self.profile.group;
        let (mut subgroup, mut colours) = self.node().clone();
        subgroup.add(group, g, ctx)?;
        (0u32..)
            .zip(subgroup.elements())
            .for_each(|(label, &x)| colours[x as usize] = hash((colours[x as usize], label)));
        let mut commutators = group.conjugation(g);
        for (x, conjugate) in (0..).zip(&mut commutators) {
            ctx.tick(x as usize)?;
            *conjugate = group.mul(group.inv(x), *conjugate);
        }
        let colours = self.spread(colours, &[group.column(g), commutators], ctx)?;
        let trace = colours.iter().fold(0, |sum: u64, &colour| sum.wrapping_add(hash(colour)));
        self.nodes.push((subgroup, colours));
        Ok(trace)
    }

    fn ascend(&mut self) {
        self.nodes.pop();
    }

    fn leaf(&mut self, ctx: &Context) -> Run<Leaf> {
        let whole = &self.node().0;
        let mut labels = vec![0; whole.order()];
        (0..).zip(whole.elements()).for_each(|(label, &x)| labels[x as usize] = label);
        let mut certificate: Vec<u32> = whole.elements().iter().map(|&x| self.marks[x as usize]).collect();
        for &s in whole.generators() {
            ctx.checkpoint()?;
            let column = self.profile.group.column(s);
            certificate.extend(whole.elements().iter().map(|&x| labels[column[x as usize] as usize]));
        }
        Ok(Leaf { labelling: whole.elements().to_vec(), certificate })
    }
}
