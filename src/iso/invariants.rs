//! Tells two groups apart by their structure, without a search.

use std::collections::BTreeMap;
use std::fmt::Display;

use super::Reason;
use crate::structure::{Known, Part, SocleLayer, Structure, Sylow};

/// The most readable fact that is known of both groups and differs. Names are never compared, since one group may
/// have several.
pub(crate) fn first_difference(a: &Structure, b: &Structure) -> Option<Reason> {
    let pair = Pair(a, b);
    let order = |part: &Known<Part>| Some(part.as_ref().ok()?.order.clone());
    pair.value("order", |s| Some(s.order.clone()))
        .or_else(|| pair.property("abelian", |s| s.abelian))
        .or_else(|| pair.property("solvable", |s| s.solvable))
        .or_else(|| pair.property("nilpotent", |s| s.nilpotent))
        .or_else(|| pair.element_orders())
        .or_else(|| pair.value("order of the centre", |s| order(&s.centre)))
        .or_else(|| pair.value("derived series", |s| Some(orders(&s.derived_series))))
        .or_else(|| pair.count("conjugacy classes", |s| s.class_count()))
        .or_else(|| pair.sylow_numbers())
        .or_else(|| pair.value("order of the Fitting subgroup", |s| order(&s.fitting)))
        .or_else(|| {
            pair.value("order of the Frattini subgroup", |s| Some(s.frattini.as_ref().ok()?.subgroup.order.clone()))
        })
        .or_else(|| pair.value("list of orders of proper normal Hall subgroups", normal_hall_orders))
        .or_else(|| {
            pair.value("socle tower", |s| {
                Some(orders(s.socle_tower.as_ref().ok()?.iter().map(|layer| &layer.subgroup)))
            })
        })
        .or_else(|| pair.socle_layers())
}

/// Reads "A is abelian and B is not", or the other way round.
pub(super) fn only_one_is(adjective: &str, in_a: bool) -> Reason {
    let (yes, no, a, b) = if in_a { ("A", "B", "yes", "no") } else { ("B", "A", "no", "yes") };
    Reason::differs(adjective, a, b).worded(format!("{yes} is {adjective} and {no} is not"))
}

struct Pair<'a>(&'a Structure, &'a Structure);

impl Pair<'_> {
    fn differing<T: PartialEq>(&self, fact: impl Fn(&Structure) -> Option<T>) -> Option<(T, T)> {
        fact(self.0).zip(fact(self.1)).filter(|(a, b)| a != b)
    }

    fn value<T: PartialEq + Display>(&self, what: &str, fact: impl Fn(&Structure) -> Option<T>) -> Option<Reason> {
        self.differing(fact).map(|(a, b)| Reason::differs(what, a, b))
    }

    fn count<T: PartialEq + Display>(&self, things: &str, fact: impl Fn(&Structure) -> Option<T>) -> Option<Reason> {
        self.differing(fact).map(|(a, b)| Reason::counts(things, a, b))
    }

    fn property(&self, adjective: &str, holds: impl Fn(&Structure) -> bool) -> Option<Reason> {
        self.differing(|s| Some(holds(s))).map(|(in_a, _)| only_one_is(adjective, in_a))
    }

    fn element_orders(&self) -> Option<Reason> {
        let table = |s: &Structure| Some(s.element_orders.as_ref().ok()?.iter().copied().collect::<BTreeMap<_, _>>());
        let (a, b) = self.differing(table)?;
        let order = a.keys().chain(b.keys()).filter(|order| a.get(order) != b.get(order)).min()?;
        let count = |table: &BTreeMap<u64, u64>| table.get(order).copied().unwrap_or(0);
        let noun = if count(&a) == 1 { "element" } else { "elements" };
        let text = format!("A has {} {noun} of order {order}, B has {}", count(&a), count(&b));
        Some(Reason::counts(format!("elements of order {order}"), count(&a), count(&b)).worded(text))
    }

    fn sylow_numbers(&self) -> Option<Reason> {
        self.0.order.primes().find_map(|prime| {
            let number = |sylow: &Sylow| sylow.conjugates.clone().ok().filter(|_| sylow.prime == prime);
            let what = format!("number of Sylow {prime}-subgroups");
            self.value(&what, |s| s.sylow_subgroups.as_ref().ok()?.iter().find_map(number))
        })
    }

    fn socle_layers(&self) -> Option<Reason> {
        (0..self.0.socle_tower.as_ref().ok()?.len()).find_map(|level| {
            let place = if level == 0 { String::new() } else { format!(" modulo step {level} of the socle tower") };
            let layer = |s: &Structure| -> Option<SocleLayer> { s.socle_tower.as_ref().ok()?.get(level).cloned() };
            let factors = |s: &Structure| Some(layer(s)?.minimal_normal.len());
            let count = |s: &Structure| layer(s)?.minimal_normal_count.ok();
            self.value(&format!("number of minimal normal subgroups{place}"), count)
                .or_else(|| self.value(&format!("number of minimal normal factors of the socle{place}"), factors))
        })
    }
}

fn orders<'a>(parts: impl IntoIterator<Item = &'a Part>) -> String {
    let orders: Vec<String> = parts.into_iter().map(|part| part.order.to_string()).collect();
    if orders.is_empty() { "empty".into() } else { orders.join(", ") }
}

fn normal_hall_orders(structure: &Structure) -> Option<String> {
    Some(orders(structure.hall_decompositions.as_ref().ok()?.iter().map(|decomposition| &decomposition.normal)))
}
