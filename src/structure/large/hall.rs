//! Which sets of primes have a normal Hall subgroup.

use std::collections::{BTreeMap, BTreeSet};

use crate::group::solvable::Solvable;
use crate::math::Factored;
use crate::run::{Context, Run};
use crate::structure::{HallDecomposition, Known, Part, SylowTower};

/// A cyclic group with k primes has 2^k.
const MOST_DECOMPOSITIONS: usize = 20_000;

pub(super) type Primes = BTreeSet<u64>;

/// For each prime, others that a normal Hall subgroup must have along with it.
#[derive(Clone, Debug)]
pub(super) struct Demands(pub BTreeMap<u64, Primes>);

impl Demands {
    /// A prime demands those whose generators its own generators move. This also holds within every Hall subgroup.
    pub(super) fn of(group: &Solvable) -> Self {
        let orders = group.relative_orders();
        let mut demands: BTreeMap<u64, Primes> = orders.iter().map(|&prime| (prime, Primes::new())).collect();
        for (i, j) in group.non_commuting_generators().filter(|&(i, j)| orders[i] != orders[j]) {
            demands.entry(orders[i]).or_default().insert(orders[j]);
        }
        Self(demands)
    }

    pub(super) fn primes(&self) -> Primes {
        self.0.keys().copied().collect()
    }

    /// Whether the Sylow subgroups of two different primes fail to commute.
    pub(super) fn interact(&self, p: u64, q: u64) -> bool {
        self.0[&p].contains(&q) || self.0[&q].contains(&p)
    }

    pub(super) fn is_normal(&self, primes: &Primes) -> bool {
        primes.iter().all(|prime| self.0[prime].is_subset(primes))
    }

    /// The primes of the smallest normal Hall subgroup with this prime, in the Hall subgroup for `within`.
    pub(super) fn closure(&self, prime: u64, within: &Primes) -> Primes {
        reachable(prime, within, |p, q| self.0[&p].contains(&q))
    }

    /// The primes of the smallest direct factor of coprime index with this prime.
    pub(super) fn component(&self, prime: u64, within: &Primes) -> Primes {
        reachable(prime, within, |p, q| self.interact(p, q))
    }

    /// The Sylow tower, and every decomposition by a normal Hall subgroup.
    pub(super) fn report(
        &self,
        whole: &Part,
        mut decompose: impl FnMut(&Primes) -> Run<HallDecomposition>,
        ctx: &Context,
    ) -> Run<(SylowTower, Known<Vec<HallDecomposition>>)> {
        let sets = self.normal_sets(ctx)?;
        let is_complete = sets.is_some();
        let mut sets = sets.unwrap_or_else(|| self.tower());
        sets.retain(|primes| !primes.is_empty() && primes.len() < self.0.len());
        sets.sort_by_cached_key(|primes| part(&whole.order, primes).value());
        let mut decompositions = Vec::new();
        for (done, primes) in (0..).zip(&sets) {
            ctx.checkpoint()?;
            ctx.progress(done, Some(sets.len() as f64));
            decompositions.push(decompose(primes)?);
        }
        let tower = SylowTower::among(whole, &decompositions);
        let too_many = || format!("there are more than {MOST_DECOMPOSITIONS} normal Hall subgroups");
        Ok((tower, is_complete.then_some(decompositions).ok_or_else(too_many)))
    }

    fn normal_sets(&self, ctx: &Context) -> Run<Option<Vec<Primes>>> {
        let (all, mut sets) = (self.primes(), BTreeSet::from([Primes::new()]));
        // Primes that demand themselves and all the same others have one closure.
        let mut seen = BTreeSet::new();
        let is_new = |prime: &&u64| !self.0[*prime].contains(*prime) || seen.insert(&self.0[*prime]);
        for closure in all.iter().filter(is_new).map(|&prime| self.closure(prime, &all)) {
            ctx.checkpoint()?;
            sets.extend(sets.iter().map(|set| set | &closure).collect::<Vec<_>>());
            if sets.len() > MOST_DECOMPOSITIONS {
                return Ok(None);
            }
        }
        Ok(Some(sets.into_iter().collect()))
    }

    /// Adds one prime at a time, the largest that keeps the subgroup normal, for as long as there is one.
    fn tower(&self) -> Vec<Primes> {
        let grow = |set: &Primes| {
            let candidates = self.0.keys().rev().filter(|prime| !set.contains(prime));
            candidates.map(|&prime| set | &Primes::from([prime])).find(|larger| self.is_normal(larger))
        };
        std::iter::successors(Some(Primes::new()), grow).collect()
    }
}

pub(super) fn part(order: &Factored, primes: &Primes) -> Factored {
    order.part(|prime| primes.contains(&prime))
}

fn reachable(start: u64, within: &Primes, leads_to: impl Fn(u64, u64) -> bool) -> Primes {
    let (mut reached, mut pending) = (Primes::from([start]), vec![start]);
    while let Some(p) = pending.pop() {
        pending.extend(within.iter().filter(|&&q| leads_to(p, q) && reached.insert(q)));
    }
    reached
}
