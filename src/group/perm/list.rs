//! Numbers for the elements of a permutation group that is small enough to list.

use super::{Perm, PermGroup, StabiliserChain};
use crate::group::{GroupOps, ListedGroup};
use crate::run::{Context, Run};

/// A listing costs time and memory for each generator, so more than this many are worth reducing.
const FEW_GENERATORS: usize = 4;

impl PermGroup {
    /// The element's number in [`Self::list`]: its orbit positions in mixed radix, the first most significant.
    pub(in crate::group) fn index_of(&self, x: &Perm) -> u32 {
        self.chain().index_below(0, self.chain().base().map(|point| x.image(point)).collect())
    }

    /// The product of one transversal element from each level, the deepest first.
    pub(in crate::group) fn element_at(&self, index: u32) -> Perm {
        let (chain, mut rest, mut x) = (self.chain(), index as usize, self.identity());
        for (depth, level) in chain.levels.iter().enumerate().rev() {
            x = chain.times_word(x, &chain.transversal_word(depth, level.orbit[rest % level.orbit.len()]));
            rest /= level.orbit.len();
        }
        x
    }

    /// Lists each stabiliser from the next, since h·u·s = (h·σ)·u′ for a Schreier generator σ.
    pub(in crate::group) fn list(&self, ctx: &Context) -> Run<ListedGroup> {
        let (chain, mut stabiliser) = (self.chain(), ListedGroup::trivial());
        for (depth, level) in chain.levels.iter().enumerate().rev() {
            let (size, length) = (stabiliser.order(), level.orbit.len());
            let mut columns = Vec::new();
            for generator in self.few_generators_below(depth, ctx)? {
                let mut column = Vec::with_capacity(size * length);
                for (position, &point) in level.orbit.iter().enumerate() {
                    let (target, schreier) = chain.coset_product(depth, point, &generator);
                    column.extend(stabiliser.elements());
                    let block = &mut column[position * size..];
                    stabiliser.mul_all_checked(block, schreier, ctx)?;
                    block.iter_mut().for_each(|x| *x += (target * size) as u32);
                }
                columns.push(column);
            }
            stabiliser = ListedGroup::from_cayley(size * length, &columns, ctx)?;
        }
        Ok(stabiliser)
    }

    fn few_generators_below(&self, depth: usize, ctx: &Context) -> Run<Vec<Perm>> {
        let chain = self.chain();
        let mut generators: Vec<Perm> = match depth {
            0 => self.generators().iter().filter(|x| !x.is_identity()).cloned().collect(),
            _ => chain.generators_below(depth).into_iter().map(|letter| chain.permutation(letter).clone()).collect(),
        };
        generators.dedup();
        if generators.len() <= FEW_GENERATORS {
            return Ok(generators);
        }
        let random = self.chain_stabiliser(depth, ctx)?;
        Ok(if random.generators().len() < generators.len() { random.generators().to_vec() } else { generators })
    }
}

impl StabiliserChain {
    /// Writes u·s as σ·u′, and gives the position of u′ and the index of σ in the next stabiliser.
    fn coset_product(&self, depth: usize, point: u32, generator: &Perm) -> (usize, u32) {
        let mut images: Vec<u32> = self.base().skip(depth).collect();
        self.apply(&self.transversal_word(depth, point), &mut images);
        generator.apply_to(&mut images);
        let target = self.levels[depth].position[images[0] as usize] as usize;
        self.return_to_base(depth, &mut images);
        images.remove(0);
        (target, self.index_below(depth + 1, images))
    }

    /// The mixed-radix index of the element of stabiliser `first` with these images of its base.
    fn index_below(&self, first: usize, mut images: Vec<u32>) -> u32 {
        let mut index = 0;
        for (offset, level) in self.levels[first..].iter().enumerate() {
            index = index * level.orbit.len() as u32 + level.position[images[offset] as usize];
            self.return_to_base(first + offset, &mut images[offset..]);
        }
        index
    }
}
