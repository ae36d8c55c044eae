//! Differences that a person can check, the most readable first.

use std::collections::BTreeMap;

use super::facts::Facts;
use crate::iso::Reason;
use crate::iso::invariants::only_one_is;

pub(super) fn first_difference(a: &Facts, b: &Facts) -> Option<Reason> {
    let order_of = |property: &str, order: fn(&Facts) -> usize| {
        (order(a) != order(b)).then(|| Reason::differs(property, order(a), order(b)))
    };
    let elements = |key: &dyn Fn(&Facts, u32) -> Option<u32>, describe: &dyn Fn(u32) -> String| {
        let ((order, value), in_a, in_b) = first_unequal(histogram(a, key), histogram(b, key))?;
        Some(Reason::counts(format!("elements of order {order}{}", describe(value)), in_a, in_b))
    };
    if a.derived.is_trivial() != b.derived.is_trivial() {
        return Some(only_one_is("abelian", a.derived.is_trivial()));
    }
    elements(&|_, _| Some(0), &|_| String::new())
        .or_else(|| order_of("order of the centre", |facts| facts.centre.order()))
        .or_else(|| order_of("order of the derived subgroup", |facts| facts.derived.order()))
        .or_else(|| order_of("number of conjugacy classes", |facts| facts.classes.len()))
        .or_else(|| elements(&|facts, x| facts.centre.contains(x).then_some(0), &|_| " in the centre".into()))
        .or_else(|| {
            elements(&|facts, x| facts.derived.contains(x).then_some(0), &|_| " in the derived subgroup".into())
        })
        .or_else(|| elements(&|facts, x| Some(facts.classes.size_of(x)), &|size| format!(" with {size} conjugates")))
        .or_else(|| {
            a.power_maps
                .iter()
                .zip(&b.power_maps)
                .find_map(|((p, map_a), (_, map_b))| roots(*p, [(a, map_a), (b, map_b)]))
        })
}

fn roots(p: u64, sides: [(&Facts, &Vec<u32>); 2]) -> Option<Reason> {
    let [in_a, in_b] = sides.map(|(facts, powers)| {
        let mut roots = vec![0; powers.len()];
        powers.iter().for_each(|&power| roots[power as usize] += 1);
        histogram(facts, &|_, x| Some(roots[x as usize]))
    });
    let ((order, roots), in_a, in_b) = first_unequal(in_a, in_b)?;
    let kind = match p {
        2 => "square roots".into(),
        3 => "cube roots".into(),
        _ => format!("roots of degree {p}"),
    };
    let roots = if roots == 0 { "no".into() } else { format!("exactly {roots}") };
    Some(Reason::counts(format!("elements of order {order} with {roots} {kind}"), in_a, in_b))
}

/// The number of elements by order and by the value of a class function.
type Histogram = BTreeMap<(u32, u32), u32>;

fn histogram(facts: &Facts, key: &dyn Fn(&Facts, u32) -> Option<u32>) -> Histogram {
    let mut counts = Histogram::new();
    for (&x, &size) in facts.classes.representatives.iter().zip(&facts.classes.sizes) {
        if let Some(value) = key(facts, x) {
            *counts.entry((facts.orders[x as usize], value)).or_default() += size;
        }
    }
    counts
}

fn first_unequal(a: Histogram, b: Histogram) -> Option<((u32, u32), u32, u32)> {
    let count = |histogram: &Histogram, key| histogram.get(key).copied().unwrap_or(0);
    let key = a.keys().chain(b.keys()).filter(|key| count(&a, key) != count(&b, key)).min()?;
    Some((*key, count(&a, key), count(&b, key)))
}
