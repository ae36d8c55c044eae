//! The subgroups in a structure report.

use super::Subgroup;
use crate::group::Group;
use crate::run::{Context, Run, Stop};
use crate::structure::{self, Known, Part, Structure, SylowTower, analyse};

/// The towers, series and decompositions of a group, as [`Subgroup`]s.
///
/// [`Self::of`] finds them all. Each other method costs one [`Group::sub`] for each subgroup that it gives, and fails
/// with [`Stop::TooLarge`] and the reason if the group is too large for that part, or as the context demands.
///
/// ```
/// use groupiso::{Context, Towers, analyse, parse_group};
///
/// let ctx = Context::new();
/// let frattini = Towers::of(&parse_group("SL(2,3)")?, &ctx)?.frattini(&ctx)?;
/// assert_eq!(analyse(frattini.embedding(&ctx)?.domain(), &ctx)?.name(), "C2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Towers {
    group: Group,
    structure: Structure,
}

/// G = N ⋊ H, where the orders of N and H are coprime.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HallDecomposition {
    /// N, a normal Hall subgroup other than 1 and G.
    pub normal: Subgroup,
    /// H, one of its complements.
    pub complement: Subgroup,
}

impl Towers {
    /// Costs one [`analyse`].
    ///
    /// # Errors
    /// As [`analyse`].
    pub fn of(group: &Group, ctx: &Context) -> Run<Self> {
        Ok(Self { group: group.clone(), structure: analyse(group, ctx)? })
    }

    /// The report that the subgroups come from.
    pub fn structure(&self) -> &Structure {
        &self.structure
    }

    /// The centre.
    pub fn centre(&self, ctx: &Context) -> Run<Subgroup> {
        self.subgroup(known(&self.structure.centre)?, ctx)
    }

    /// The largest nilpotent normal subgroup.
    pub fn fitting(&self, ctx: &Context) -> Run<Subgroup> {
        self.subgroup(known(&self.structure.fitting)?, ctx)
    }

    /// The intersection of the maximal subgroups.
    pub fn frattini(&self, ctx: &Context) -> Run<Subgroup> {
        self.subgroup(&known(&self.structure.frattini)?.subgroup, ctx)
    }

    /// From G down, until the series stops.
    pub fn derived_series(&self, ctx: &Context) -> Run<Vec<Subgroup>> {
        self.structure.derived_series.iter().map(|part| self.subgroup(part, ctx)).collect()
    }

    /// From the socle up to G. Each is the preimage of the socle of the quotient by the one before.
    pub fn socle_tower(&self, ctx: &Context) -> Run<Vec<Subgroup>> {
        known(&self.structure.socle_tower)?.iter().map(|layer| self.subgroup(&layer.subgroup, ctx)).collect()
    }

    /// Each prime of the order, ascending, with a Sylow subgroup. In a solvable group these are a Sylow basis.
    pub fn sylow_subgroups(&self, ctx: &Context) -> Run<Vec<(u64, Subgroup)>> {
        let all = known(&self.structure.sylow_subgroups)?;
        all.iter().map(|sylow| Ok((sylow.prime, self.subgroup(&sylow.subgroup, ctx)?))).collect()
    }

    /// Up to G: each prime, with the normal Hall subgroup that it completes. `None` if no ordering of the primes has one.
    pub fn sylow_tower(&self, ctx: &Context) -> Run<Option<Vec<(u64, Subgroup)>>> {
        let SylowTower::Exists(steps) = known(&self.structure.sylow_tower)? else { return Ok(None) };
        steps.iter().map(|(prime, part)| Ok((*prime, self.subgroup(part, ctx)?))).collect::<Run<_>>().map(Some)
    }

    /// One for each normal Hall subgroup other than 1 and G, by ascending order.
    pub fn hall_decompositions(&self, ctx: &Context) -> Run<Vec<HallDecomposition>> {
        let typed = |hall: &structure::HallDecomposition| {
            let complement = self.subgroup(known(&hall.complement)?, ctx)?;
            Ok(HallDecomposition { normal: self.subgroup(&hall.normal, ctx)?, complement })
        };
        known(&self.structure.hall_decompositions)?.iter().map(typed).collect()
    }

    fn subgroup(&self, part: &Part, ctx: &Context) -> Run<Subgroup> {
        Subgroup::generated(&self.group, &part.generators, ctx)
    }
}

fn known<T>(fact: &Known<T>) -> Run<&T> {
    fact.as_ref().map_err(|why| Stop::TooLarge(why.clone()))
}
