//! A report that is being filled in, and is shown to a watcher after each step.

use super::names::Name;
use super::{Known, Structure};
use crate::math::{Factored, SimpleGroup};

/// The reason given for a fact whose turn has not come. Until its own has, the derived series is empty.
pub(crate) const PENDING: &str = "it is being worked out";

/// Is shown the report each time that it has grown.
pub(crate) type Watcher<'a> = &'a mut dyn FnMut(&Structure);

/// The strongest of these that is true of a group.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Abelian,
    Nilpotent,
    Solvable,
    NotSolvable,
}

pub(super) struct Draft<'a> {
    pub structure: Structure,
    watcher: Watcher<'a>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(name: &Name, order: Factored, kind: Kind, watcher: Watcher<'a>) -> Self {
        let structure = Structure {
            name: name.to_string(),
            abelian: kind == Kind::Abelian,
            nilpotent: kind <= Kind::Nilpotent,
            solvable: kind <= Kind::Solvable,
            composition_factors: if kind <= Kind::Solvable { Ok(composition_factors(&order, &[])) } else { pending() },
            order,
            centre: pending(),
            fitting: pending(),
            frattini: pending(),
            derived_series: Vec::new(),
            socle_tower: pending(),
            sylow_subgroups: pending(),
            sylow_tower: pending(),
            hall_decompositions: pending(),
            classes: pending(),
            element_orders: pending(),
        };
        watcher(&structure);
        Self { structure, watcher }
    }

    pub(super) fn fill(&mut self, add: impl FnOnce(&mut Structure)) {
        add(&mut self.structure);
        (self.watcher)(&self.structure);
    }
}

fn pending<T>() -> Known<T> {
    Err(PENDING.into())
}

/// The non-abelian factors, with their orders, leave the cyclic ones to be read from the order.
pub(super) fn composition_factors(order: &Factored, simple: &[(SimpleGroup, Factored)]) -> Vec<(String, usize)> {
    let rest = simple.iter().fold(order.clone(), |rest, (_, order)| rest.over(order));
    let cyclic = rest.factors().iter().map(|&(prime, count)| (format!("C{prime}"), count as usize));
    gathered(simple.iter().map(|(kind, _)| (kind.name.clone(), 1)).chain(cyclic))
}

/// Each name once: the non-abelian groups, and then the cyclic ones by order.
pub(super) fn gathered(factors: impl IntoIterator<Item = (String, usize)>) -> Vec<(String, usize)> {
    let mut factors: Vec<(String, usize)> = factors.into_iter().collect();
    factors.sort_by_cached_key(|(name, _)| {
        (name.strip_prefix('C').and_then(|p| p.parse::<u64>().ok()), name.len(), name.clone())
    });
    factors.chunk_by(|a, b| a.0 == b.0).map(|same| (same[0].0.clone(), same.iter().map(|pair| pair.1).sum())).collect()
}
