//! The series in words: the names of its rungs, and why a pair is not isomorphic.

use super::layered::{Layer, Layered};
use super::rung::Obstacle;
use crate::iso::Reason;
use crate::iso::invariants::only_one_is;
use crate::math::{Factored, superscript};
use crate::run::{RungReport, RungState};

/// The top, if either group has one, and then the layers.
pub(super) fn rungs(a: &Layered, b: &Layered) -> Vec<RungReport> {
    let has_top = a.top.is_some() || b.top.is_some();
    let names = |group: &Layered| {
        has_top.then(|| top_name(group)).into_iter().chain(group.layers.iter().map(Layer::name)).collect::<Vec<_>>()
    };
    let (a, b) = (names(a), names(b));
    let rung =
        |at: usize| RungReport { names: [&a, &b].map(|names| names.get(at).cloned()), state: RungState::Waiting };
    (0..a.len().max(b.len())).map(rung).collect()
}

/// Numbers that isomorphic groups share.
pub(super) fn shape(group: &Layered) -> impl std::hash::Hash + use<> {
    (socle_name(group), group.layers.iter().map(layer_shape).collect::<Vec<_>>())
}

/// The first rung at which the series differ, and the most readable way in which they do.
pub(super) fn different_shapes(a: &Layered, b: &Layered) -> Option<(usize, Reason)> {
    let differs = |what: &str, fact: &dyn Fn(&Layered) -> String| {
        (fact(a) != fact(b)).then(|| Reason::differs(what, fact(a), fact(b)))
    };
    if a.top.is_some() != b.top.is_some() {
        return Some((0, only_one_is("solvable", a.top.is_none())));
    }
    let radical = |group: &Layered| order_of(group.layers.iter()).to_string();
    let on_top = differs("socle modulo the solvable radical", &socle_name)
        .or_else(|| differs("order of the solvable radical", &radical));
    if let Some(reason) = on_top {
        return Some((0, reason));
    }
    let at = a.layers.iter().zip(&b.layers).position(|(a, b)| layer_shape(a) != layer_shape(b))?;
    let of = if a.top.is_some() { " of the solvable radical" } else { "" };
    let nilpotent = |group: &Layered| {
        let factors = group.layers.chunk_by(|x, y| x.weight.factor == y.weight.factor);
        listed(factors.map(|layers| order_of(layers.iter()).to_string()))
    };
    let weight = a.layers[at].weight;
    let ranks = |group: &Layered| {
        let sylow: Vec<&Layer> = group
            .layers
            .iter()
            .filter(|layer| (layer.weight.factor, layer.weight.prime) == (weight.factor, weight.prime))
            .collect();
        listed(
            sylow
                .chunk_by(|x, y| x.weight == y.weight)
                .map(|layers| layers.iter().map(|layer| layer.range.len()).sum::<usize>().to_string()),
        )
    };
    let is_nilpotent = a.layers.iter().all(|layer| layer.weight.factor == 0);
    let place = if is_nilpotent { of.into() } else { format!(" of Fitting factor {}{of}", weight.factor + 1) };
    let reason = differs(&format!("list of orders of the factors of the Fitting series{of}"), &nilpotent)
        .or_else(|| {
            differs(&format!("list of ranks in the lower exponent-{} central series{place}", weight.prime), &ranks)
        })
        .or_else(|| {
            differs("list of layers that commutators, powers and submodules single out", &|group| {
                listed(group.layers.iter().map(Layer::name))
            })
        })
        .unwrap_or_else(|| {
            Reason::new(format!("commutators and p-th powers single out different subspaces of {}", layer_name(a, at)))
        });
    Some((usize::from(a.top.is_some()) + at, reason))
}

pub(super) fn explain(obstacle: Obstacle, group: &Layered, depth: usize) -> Reason {
    let layer = layer_name(group, depth);
    match obstacle {
        Obstacle::Module([a, b]) if a != b => {
            let [a, b] = [a, b].map(|dimensions| listed(dimensions.iter().map(usize::to_string)));
            Reason::differs(format!("list of dimensions of the irreducible modules in {layer}"), a, b)
        }
        Obstacle::Module(_) => Reason::new(format!(
            "{layer} is a different module in A and in B, under every map that the layers above allow"
        )),
        Obstacle::SplitsOnlyIn { a } => {
            let (yes, no, in_a, in_b) = if a { ("A", "B", "yes", "no") } else { ("B", "A", "no", "yes") };
            Reason::differs(format!("{layer} splits"), in_a, in_b)
                .worded(format!("modulo the layers below it, {layer} has a complement in {yes} and none in {no}"))
        }
        Obstacle::Class => {
            Reason::new(format!("no map lifts through {layer}: the extensions have different cohomology classes"))
        }
        Obstacle::Forms(reason) if depth == 0 && group.top.is_none() => reason,
        Obstacle::Forms(reason) => {
            let text = format!("on {layer}, {reason}");
            reason.worded(text)
        }
    }
}

fn layer_shape(layer: &Layer) -> impl PartialEq + std::hash::Hash + use<> {
    (layer.weight, layer.range.len(), layer.forms.is_some())
}

fn layer_name(group: &Layered, depth: usize) -> String {
    format!("layer {} of {} (order {})", depth + 1, group.layers.len(), group.layers[depth].name())
}

/// As in `A5⁵ × M11`.
fn socle_name(group: &Layered) -> String {
    let Some(top) = &group.top else { return "1".into() };
    let power = |same: &[crate::group::perm::SimpleFactor]| {
        format!("{}{}", same[0].kind.name, if same.len() > 1 { superscript(same.len() as u64) } else { String::new() })
    };
    top.quotient.factors.chunk_by(|a, b| a.kind.name == b.kind.name).map(power).collect::<Vec<_>>().join(" × ")
}

/// The socle, and its index.
fn top_name(group: &Layered) -> String {
    let (socle, Some(top)) = (socle_name(group), &group.top) else { return "1".into() };
    match top.quotient.factors.iter().fold(top.presented.order(), |rest, factor| rest.over(&factor.group.order())) {
        index if index.is_one() => socle,
        index if socle.contains('×') => format!("({socle}).[{index}]"),
        index => format!("{socle}.[{index}]"),
    }
}

fn order_of<'a>(layers: impl Iterator<Item = &'a Layer>) -> Factored {
    Factored::from_primes(layers.flat_map(|layer| layer.range.clone().map(|_| layer.weight.prime)))
}

fn listed(items: impl Iterator<Item = String>) -> String {
    Some(items.collect::<Vec<_>>().join(", ")).filter(|text| !text.is_empty()).unwrap_or_else(|| "empty".into())
}
