//! Quotients of a permutation group as groups of their own.

use super::blocks::BlockSystem;
use super::points::side_by_side;
use super::{Perm, PermGroup, RadicalQuotient};
use crate::group::{Element, Group, GroupOps, ListedGroup, Orbit};
use crate::run::{Context, Run};

/// The longest action on cosets that is worth having before the quotient is listed instead.
const MOST_COSETS: u64 = 20_000;

impl PermGroup {
    /// G/N with the images of the generators of G: a faithful action if a short one is found, or else its listing.
    ///
    /// The actions tried are those on the orbits of N, on the factors of the socle over the radical, and on the cosets
    /// of N times a stabiliser of points.
    pub(crate) fn quotient(&self, normal: &Self, ctx: &Context) -> Run<(Group, Vec<Element>)> {
        let (index, blocks) = (self.order().over(&normal.order()), BlockSystem::new(normal.orbits()));
        let mut actions: Vec<Vec<Perm>> = vec![self.generators().iter().map(|x| blocks.induced(x)).collect()];
        actions.push(RadicalQuotient::new(self, ctx)?.modulo(normal, ctx)?.map.images().to_vec());
        let mut stabilisers = (1..=self.chain().base().len()).map(|depth| self.chain_stabiliser(depth, ctx));
        loop {
            let images = side_by_side(self.generators().len(), actions.iter().map(Vec::as_slice));
            let image = Self::with_order_at_most(1, images, &index, ctx)?;
            if image.order() == index {
                let image = Group::from_permutations(image);
                return Ok((image.clone(), image.generators().to_vec()));
            }
            let Some(stabiliser) = stabilisers.next().transpose()? else { break };
            let subgroup = self.closure(normal, stabiliser.generators().iter().cloned(), ctx)?;
            if self.order().over(&subgroup.order()).to_u64().is_none_or(|cosets| cosets > MOST_COSETS) {
                break;
            }
            actions.truncate(2);
            actions.push(self.cosets(&subgroup, ctx)?.permutations());
        }
        let size = ListedGroup::check_order(&index)?;
        let columns = self.short_cosets(normal, ctx)?.permutations();
        let listed =
            ListedGroup::from_cayley(size, &columns.iter().map(|x| x.images().to_vec()).collect::<Vec<_>>(), ctx)?;
        Ok((Group::from_listed(listed), columns.iter().map(|x| Element::Index(x.image(0))).collect()))
    }

    /// [`Self::cosets`] where there are millions, each kept as its least member's images of the base.
    fn short_cosets(&self, subgroup: &Self, ctx: &Context) -> Run<Orbit<Vec<u32>>> {
        let chain = self.chain();
        let key = |x: Perm| {
            let least = subgroup.least_in_coset(x);
            chain.base().map(|point| least.image(point)).collect::<Vec<u32>>()
        };
        let act = |images: &Vec<u32>, x: &Perm| {
            let mut word = Vec::new();
            chain.sift(0, &mut images.clone(), &mut word);
            key(chain.times_word(x.inverse(), &word).inverse())
        };
        Orbit::new([key(self.identity())], self.generators(), act, ctx)
    }
}
