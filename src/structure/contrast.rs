//! Two structures, invariant by invariant. Names are left out: isomorphic groups may be described differently.

use std::collections::BTreeSet;

use super::{Known, Part, Structure, SylowTower};

/// One invariant of two groups. A value that was not computed is `None`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Contrast {
    pub property: String,
    pub values: [Option<String>; 2],
}

impl Contrast {
    pub(crate) fn differs(&self) -> bool {
        matches!(&self.values, [Some(a), Some(b)] if a != b)
    }
}

/// The invariants that are easiest to check by hand come first.
pub(crate) fn contrast(a: &Structure, b: &Structure) -> Vec<Contrast> {
    let mut rows = Vec::new();
    let mut add = |property: &str, value: &dyn Fn(&Structure) -> Option<String>| {
        rows.push(Contrast { property: property.to_owned(), values: [value(a), value(b)] });
    };
    add("order", &|s| Some(s.order.to_string()));
    add("abelian", &|s| answer(s.abelian));
    add("nilpotent", &|s| answer(s.nilpotent));
    add("solvable", &|s| answer(s.solvable));
    add("order of the centre", &|s| known(&s.centre, |centre| centre.order.to_string()));
    add("derived series", &|s| Some(orders(&s.derived_series)));
    add("conjugacy classes", &|s| known(&s.classes, u64::to_string));
    let element_orders = [a, b].into_iter().flat_map(|s| s.element_orders.iter().flatten());
    for order in element_orders.map(|&(order, _)| order).filter(|&order| order > 1).collect::<BTreeSet<_>>() {
        let count = |counts: &Vec<(u64, u64)>| counts.iter().find(|pair| pair.0 == order).map_or(0, |pair| pair.1);
        add(&format!("elements of order {order}"), &|s| known(&s.element_orders, |all| count(all).to_string()));
    }
    add("order of Φ", &|s| known(&s.frattini, |frattini| frattini.subgroup.order.to_string()));
    add("order of Fitting", &|s| known(&s.fitting, |fitting| fitting.order.to_string()));
    add("socle tower", &|s| known(&s.socle_tower, |tower| orders(tower.iter().map(|layer| &layer.subgroup))));
    add("has a Sylow tower", &|s| answer(matches!(s.sylow_tower.as_ref().ok()?, SylowTower::Exists(_))));
    for prime in a.order.times(&b.order).primes() {
        add(&format!("Sylow {prime}-subgroups"), &|s| {
            let sylow = s.sylow_subgroups.as_ref().ok()?.iter().find(|sylow| sylow.prime == prime);
            sylow.map_or(Some("none".into()), |sylow| known(&sylow.conjugates, ToString::to_string))
        });
    }
    add("normal Hall orders", &|s| known(&s.hall_decompositions, |all| orders(all.iter().map(|hall| &hall.normal))));
    rows
}

fn answer(holds: bool) -> Option<String> {
    Some(if holds { "yes" } else { "no" }.into())
}

fn known<T>(fact: &Known<T>, show: impl Fn(&T) -> String) -> Option<String> {
    fact.as_ref().ok().map(show)
}

fn orders<'a>(parts: impl IntoIterator<Item = &'a Part>) -> String {
    let orders: Vec<String> = parts.into_iter().map(|part| part.order.to_string()).collect();
    if orders.is_empty() { "none".into() } else { orders.join(", ") }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn first_difference(a: &str, b: &str) -> Option<String> {
        let analyse = |text| super::super::analyse(&crate::format::parse_group(text).unwrap(), &Default::default());
        contrast(&analyse(a).unwrap(), &analyse(b).unwrap()).into_iter().find(Contrast::differs).map(|row| row.property)
    }

    #[test]
    fn only_invariants_can_differ() {
        let (d8, q8) = ("Group((1,2,3,4),(2,4))", "Group((1,2,3,4)(5,6,7,8),(1,5,3,7)(2,8,4,6))");
        assert_eq!(first_difference(d8, q8).unwrap(), "elements of order 2");
        assert_eq!(first_difference("Group((1,2,3,4,5,6),(2,6)(3,5))", "Group((1,2,3),(1,2),(4,5))"), None);
    }
}
