//! Groups with names of their own. Each test here holds for the named group and for no other.

use super::Name;
use crate::group::{ListedGroup, Subgroup};
use crate::math::{Factored, simple_groups_of_order};
use crate::run::{Context, Run};
use crate::structure::listed::{Profile, minimal_normal_subgroups};

/// The name of a non-abelian group, if it has one.
pub(super) fn recognise(profile: &Profile, derived: &Subgroup, ctx: &Context) -> Run<Option<Name>> {
    let (group, n) = (profile.group, profile.group.order());
    let counts = profile.order_counts(group.elements());
    let has_order = |order: usize| counts.contains_key(&(order as u32));
    let involutions = counts.get(&2).copied().unwrap_or(0);
    let centre = profile.sized_classes().filter(|&(_, size)| size == 1).count();
    let word = match (n, centre, n / derived.order()) {
        (6, ..) => Some("S3".into()),
        (12, 1, _) => Some("A4".into()),
        (24, 1, _) => Some("S4".into()),
        (24, _, 3) => Some("SL(2,3)".into()),
        (48, 2, 2) if involutions == 13 => Some("GL(2,3)".into()),
        _ if n % 2 == 0 && has_order(n / 2) && involutions == (n / 2) | 1 => Some(format!("D{n}")),
        _ if n.is_power_of_two() && involutions == 1 => Some(format!("Q{n}")),
        _ if n.is_power_of_two() && has_order(n / 2) && involutions == n / 4 + 1 => Some(format!("SD{n}")),
        (_, 1, 1) => name_if_simple(group, ctx)?,
        (_, 1, 2) if is_simple_order(n / 2) => {
            name_if_simple(&derived.as_group(group, ctx)?, ctx)?.and_then(|socle| extended_by_two(&socle, has_order))
        }
        (_, 2, 1) if involutions == 1 && is_simple_order(n / 2) => {
            let top = Subgroup::centre(group, ctx)?.quotient(group, ctx)?;
            name_if_simple(&top.group, ctx)?.and_then(|top| double_cover(&top))
        }
        _ => None,
    };
    Ok(word.map(Name::word))
}

/// The name of a group known to be non-abelian and simple.
pub(super) fn simple(profile: &Profile) -> Name {
    // A8 and PSL(3,4) are the only two of one order that can be listed.
    let by_elements = || Name::word(if profile.orders.contains(&15) { "A8" } else { "PSL(3,4)" });
    Name::simple(&profile.group.factored_order()).unwrap_or_else(by_elements)
}

fn is_simple_order(order: usize) -> bool {
    !simple_groups_of_order(&Factored::of(order as u64)).is_empty()
}

fn name_if_simple(group: &ListedGroup, ctx: &Context) -> Run<Option<String>> {
    if !is_simple_order(group.order()) {
        return Ok(None);
    }
    let profile = Profile::new(group, ctx)?;
    let is_simple =
        minimal_normal_subgroups(&profile, |_| true, ctx)?.iter().all(|normal| normal.order == group.order());
    Ok(is_simple.then(|| simple(&profile).to_string()))
}

/// An almost simple group in which `socle` has index 2.
fn extended_by_two(socle: &str, has_order: impl Fn(usize) -> bool) -> Option<String> {
    match (socle, field_size(socle)) {
        ("A6", _) => Some(
            if has_order(6) {
                "S6"
            } else if has_order(10) {
                "PGL(2,9)"
            } else {
                "M10"
            }
            .into(),
        ),
        (_, Some(q)) => (q % 2 == 1 && has_order(q + 1) && has_order(q - 1)).then(|| format!("PGL(2,{q})")),
        _ => socle.strip_prefix('A').map(|degree| format!("S{degree}")),
    }
}

/// A perfect group with a centre of order 2 and quotient `top`.
fn double_cover(top: &str) -> Option<String> {
    let q = match top {
        "A5" => 5,
        "A6" => 9,
        _ => field_size(top)?,
    };
    Some(format!("SL(2,{q})"))
}

/// The q of PSL(2,q).
fn field_size(simple: &str) -> Option<usize> {
    simple.strip_prefix("PSL(2,")?.strip_suffix(')')?.parse().ok()
}
