//! The solvable radical of a quotient of a permutation group, as a [`super::Solvable`].

use std::sync::Arc;

use super::{Embedding, PermChain, SeriesBuilder};
use crate::group::perm::RadicalQuotient;
use crate::group::{Perm, PermGroup};
use crate::run::{Context, Run};

impl RadicalQuotient {
    /// The radical over `floor`, a normal subgroup of G inside it, on a series that is normal in G.
    pub(crate) fn solvable_radical(&self, floor: &PermGroup, ctx: &Context) -> Run<Embedding<PermChain>> {
        let group = self.map.source();
        let chain = PermChain::new(group, Arc::new(floor.clone()));
        let mut series = SeriesBuilder::new(chain, group.generators(), &self.radical.order());
        for x in self.radical.generators() {
            series.add(x, ctx)?;
        }
        Embedding::new(series, ctx)
    }
}

impl PermGroup {
    /// What some members generate over a subgroup `floor` that they normalise; `None` if that is not solvable.
    pub(crate) fn solvable_section(
        &self,
        generators: &[Perm],
        floor: &Self,
        ctx: &Context,
    ) -> Run<Option<Embedding<PermChain>>> {
        Embedding::generated(PermChain::new(self, Arc::new(floor.clone())), generators, &self.order(), ctx)
    }
}
