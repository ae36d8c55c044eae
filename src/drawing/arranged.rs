//! A multiplication table with its rows and columns in a chosen order.

use crate::group::{Element, Listing, Subgroup};
use crate::run::{Context, Run};

/// Rows, columns and entries are all places in the arrangement. No table is stored.
#[derive(Clone, Debug)]
pub(crate) struct ArrangedTable {
    listing: Listing,
    element_at: Vec<u32>,
    place_of: Vec<u32>,
    block: usize,
}

impl ArrangedTable {
    /// Coset by coset of the subgroup that `generators` generate. If it is normal, the blocks are the quotient's table.
    pub(crate) fn by_cosets(listing: Listing, generators: &[Element], ctx: &Context) -> Run<Self> {
        let group = listing.listed();
        let subgroup = Subgroup::generated(group, generators.iter().map(|x| listing.index_of(x)), ctx)?;
        let mut element_at = Vec::with_capacity(group.order());
        for (turn, &representative) in subgroup.cosets(group, ctx)?.representatives.iter().enumerate() {
            ctx.tick(turn)?;
            element_at.extend(subgroup.elements().iter().map(|&h| group.mul(h, representative)));
        }
        Ok(Self::new(listing, element_at, subgroup.order()))
    }

    /// `element_at` must hold each element once.
    pub(crate) fn new(listing: Listing, element_at: Vec<u32>, block: usize) -> Self {
        let mut place_of = vec![0; element_at.len()];
        for (place, &x) in (0..).zip(&element_at) {
            place_of[x as usize] = place;
        }
        Self { listing, element_at, place_of, block }
    }

    pub(crate) fn order(&self) -> usize {
        self.element_at.len()
    }

    /// The size of a coset.
    pub(crate) fn block(&self) -> usize {
        self.block
    }

    pub(crate) fn element_at(&self, place: usize) -> u32 {
        self.element_at[place]
    }

    pub(crate) fn place_of(&self, element: u32) -> usize {
        self.place_of[element as usize] as usize
    }

    pub(crate) fn product(&self, row: usize, column: usize) -> usize {
        self.place_of(self.listing.listed().mul(self.element_at[row], self.element_at[column]))
    }

    pub(crate) fn spell(&self, place: usize) -> String {
        self.listing.spell(self.element_at[place])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_multiply_as_a_quotient_only_for_a_normal_subgroup() {
        let ctx = Context::new();
        let s4 = crate::format::parse_group("Group((1,2,3,4),(1,2))").unwrap();
        let has_even_blocks = |generators: [&str; 2]| {
            let generators = generators.map(|x| s4.parse_element(x).unwrap());
            let table = ArrangedTable::by_cosets(Listing::new(&s4, &ctx).unwrap(), &generators, &ctx).unwrap();
            assert_eq!(table.block(), 4);
            (0..24).all(|x| (0..24).all(|y| table.product(x, y) / 4 == table.product(x / 4 * 4, y / 4 * 4) / 4))
        };
        assert!(has_even_blocks(["(1,2)(3,4)", "(1,3)(2,4)"]));
        assert!(!has_even_blocks(["(1,2)", "(3,4)"]));
    }
}
