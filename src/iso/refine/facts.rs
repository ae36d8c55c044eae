//! What every colouring of one group starts from.

use crate::group::{Classes, Conjugations, Cosets, ListedGroup, Powers, Subgroup};
use crate::run::{Context, Run};

pub(super) struct Facts<'a> {
    pub group: &'a ListedGroup,
    pub conjugations: Conjugations,
    pub classes: Classes,
    pub orders: Vec<u32>,
    /// x^p for every x, for each prime p at which that is not always the identity.
    pub power_maps: Vec<(u64, Vec<u32>)>,
    pub centre: Subgroup,
    /// Commutators depend on these cosets alone.
    pub central_cosets: Cosets,
    pub derived: Subgroup,
}

impl<'a> Facts<'a> {
    pub(super) fn new(group: &'a ListedGroup, ctx: &Context) -> Run<Self> {
        let primes: Vec<u64> = group.factored_order().primes().collect();
        let conjugations = Conjugations::new(group, ctx)?;
        let (classes, Powers { orders, maps }) = Classes::with_powers(group, &conjugations, &primes, ctx)?;
        let power_maps = primes.into_iter().zip(maps).filter(|(_, map)| map.iter().any(|&power| power != 0)).collect();
        let central = classes.representatives.iter().zip(&classes.sizes).filter(|(_, size)| **size == 1);
        let centre = Subgroup::generated(group, central.map(|(&x, _)| x), ctx)?;
        let central_cosets = centre.cosets(group, ctx)?;
        let derived = Subgroup::commutator(group, group.generators(), group.generators(), ctx)?;
        Ok(Self { group, conjugations, classes, orders, power_maps, centre, central_cosets, derived })
    }
}
