//! Each way to split the group over a normal Hall subgroup, and a Sylow basis.

use super::blocks::{Block, Room, by_primes};
use crate::math::Factored;
use crate::structure::{HallDecomposition, Part, Structure};
use crate::tui::paint::figures::{compact, grouped};
use crate::tui::paint::{Line, line, muted};
use crate::tui::screen::not_computed;
use crate::tui::subject::Subject;
use crate::tui::theme::Role;
use crate::tui::topic::Topic;

pub(super) fn blocks(structure: &Structure, room: Room) -> Vec<Block<'_>> {
    let mut blocks = match &structure.hall_decompositions {
        Ok(all) if all.is_empty() => vec![Block::text([muted("No proper normal Hall subgroup.")])],
        Ok(all) => all.iter().flat_map(|hall| decomposition(hall, &structure.order, room)).collect(),
        Err(why) => Block::unknown(why),
    };
    if let Ok(sylows) = &structure.sylow_subgroups
        && structure.solvable
        && sylows.len() > 1
    {
        let names: Vec<&str> = sylows.iter().map(|sylow| sylow.subgroup.name.as_str()).collect();
        let basis = muted("Sylow basis: ").plain(names.join(" · "));
        blocks.push(Block { topic: Some(Topic::SylowBasis), ..Block::text([basis]) });
    }
    blocks
}

/// G = N ⋊ H, as a bracket that joins the two factors and ends in the action.
fn decomposition<'a>(hall: &'a HallDecomposition, whole: &Factored, room: Room) -> [Block<'a>; 2] {
    let factor = |start: &str, part: &Part| -> Line {
        let name = if room.holds(&part.name, 5) { part.name.clone() } else { by_primes(&part.order, whole) };
        let order = format!("  order {}", if room.zoomed { grouped(&part.order) } else { compact(&part.order, 7) });
        let fits = room.holds(&name, 5 + order.len());
        muted(start).hang().then(room.name(Role::Title, &name, 5)).muted(if fits { &order } else { "" })
    };
    let subject = |role, part| Subject { hall: Some(hall), ..Subject::new(role, part) };
    // The complement has just been named, so here it is H.
    let verb = hall.complement.as_ref().ok().and_then(|part| hall.action.strip_prefix(&part.name));
    let action = match verb.map(|verb| (verb, verb.strip_prefix(" acts as "))) {
        Some((_, Some(image))) => line(Role::Accent, "H acts as ").then(room.name(Role::Accent, image, 12)),
        Some((verb, None)) => line(Role::Accent, format!("H{verb}")),
        None => line(Role::Accent, &hall.action),
    };
    let action = muted("└ ").hang().then(action);
    let complement = match &hall.complement {
        Ok(part) => Block::of(subject("Complement H", part), [factor("⋊ H  ", part), action]),
        Err(why) => Block::text([muted("⋊ H  ").hang().then(not_computed(why))]),
    };
    [Block::of(subject("Normal Hall subgroup N", &hall.normal), [factor("┌ N  ", &hall.normal)]), complement]
}
