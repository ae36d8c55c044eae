//! Why two groups with trivial radical differ, from the plainest reason to the deepest.

use super::conjugacy::Frame;
use crate::group::perm::{RadicalQuotient, SimpleFactor};
use crate::group::{Orbit, PermGroup};
use crate::iso::Reason;
use crate::math::superscript;
use crate::run::{Context, Run};

/// What the factors and their permutations show.
pub(super) fn socles_differ(a: &RadicalQuotient, b: &RadicalQuotient) -> Option<Reason> {
    let differs = |property: &str, describe: fn(&RadicalQuotient) -> String| {
        let (in_a, in_b) = (describe(a), describe(b));
        (in_a != in_b).then(|| Reason::differs(format!("{property}{}", modulo_radical(a, b)), in_a, in_b))
    };
    differs("socle", socle)
        .or_else(|| differs("order", |top| top.top().order().value().to_string()))
        .or_else(|| differs("list of minimal normal subgroups", |top| listed(top.minimal_normal().map(product))))
        .or_else(|| {
            let property = "number of ways in which the factors of the socle are permuted";
            differs(property, |top| top.on_factors.target().order().value().to_string())
        })
}

/// For groups whose quotients by the socle, `outer`, are known not to be conjugate.
pub(super) fn not_conjugate(
    tops: [&RadicalQuotient; 2],
    outer: [&PermGroup; 2],
    frame: &Frame,
    ctx: &Context,
) -> Run<Reason> {
    let (socle, modulo) = (socle(tops[0]), modulo_radical(tops[0], tops[1]));
    let [in_a, in_b] = [0, 1].map(|side| induced(tops[side], outer[side], frame, ctx));
    let (in_a, in_b) = (in_a?, in_b?);
    if in_a != in_b {
        return Ok(Reason::differs(format!("group induced on each simple factor of the socle{modulo}"), in_a, in_b));
    }
    let index = outer[0].order().value();
    Ok(Reason::new(match tops[0].factors.len() {
        1 => format!(
            "both are {socle}.{index}{modulo}, but the outer automorphisms that they induce on {socle} are not \
             conjugate in Out({socle})"
        ),
        _ => format!(
            "both have the socle {socle}{modulo}, with index {index}, but their actions on it are not conjugate: \
             a complete search of its outer automorphisms found none that carries one to the other"
        ),
    }))
}

fn modulo_radical(a: &RadicalQuotient, b: &RadicalQuotient) -> &'static str {
    if a.radical.is_trivial() && b.radical.is_trivial() { "" } else { " modulo the solvable radical" }
}

/// As in `A5²`, for factors of one kind.
fn product(alike: &[SimpleFactor]) -> String {
    let exponent = if alike.len() == 1 { String::new() } else { superscript(alike.len() as u64) };
    format!("{}{exponent}", alike[0].kind.name)
}

fn listed(names: impl IntoIterator<Item = String>) -> String {
    let mut names = Vec::from_iter(names);
    names.sort();
    names.join(", ")
}

/// As in `A5² × M11`.
fn socle(top: &RadicalQuotient) -> String {
    let powers: Vec<String> = top.factors.chunk_by(|a, b| a.kind == b.kind).map(product).collect();
    if powers.is_empty() { "trivial".into() } else { powers.join(" × ") }
}

/// As in `A5.2 in A5³, A6`: what the normaliser of a factor does to it, for each minimal normal subgroup.
fn induced(top: &RadicalQuotient, outer: &PermGroup, frame: &Frame, ctx: &Context) -> Run<String> {
    let (mut first, mut parts) = (0, Vec::new());
    for normal in top.minimal_normal() {
        let (slot, name) = (frame.slot(first), &normal[0].kind.name);
        let orbit = Orbit::new([slot.start], outer.generators(), |&point, x| x.image(point), ctx)?;
        let index = orbit.len() / normal.len();
        let extended = if index == 1 { name.clone() } else { format!("{name}.{index}") };
        parts.push(if normal.len() == 1 { extended } else { format!("{extended} in {}", product(normal)) });
        first += normal.len();
    }
    Ok(listed(parts))
}
