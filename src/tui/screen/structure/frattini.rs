//! The Frattini subgroup, with its quotient above it.

use super::blocks::{Block, Room, Subject};
use crate::structure::Structure;
use crate::tui::paint::figures::compact;
use crate::tui::paint::{line, plain};
use crate::tui::theme::Role;

pub(super) fn blocks(structure: &Structure, room: Room) -> Vec<Block<'_>> {
    let frattini = match &structure.frattini {
        Ok(frattini) => frattini,
        Err(why) => return Block::unknown(why),
    };
    let subgroup = &frattini.subgroup;
    let subject = Subject::new("Frattini subgroup Φ", subgroup);
    if subgroup.order.is_one() {
        let why = plain("Φ = 1, so G/Φ = G");
        return vec![Block::of(subject, [why, line(Role::Accent, &frattini.quotient_name)])];
    }
    let [whole, part] = [&structure.order, &subgroup.order].map(|order| compact(order, (room.width / 4).max(6)));
    let level = |order: &str, mark| plain("").figure(Role::Text, order, whole.len().max(part.len())).muted(mark);
    let quotient = level("", " │ ").plain("G/Φ = ").hang().and(Role::Accent, &frattini.quotient_name);
    let lines = [
        level(&whole, " ● ").plain("G"),
        quotient,
        level(&part, " ● ").plain("Φ = ").hang().and(Role::Title, &subgroup.name),
    ];
    vec![Block::of(subject, lines)]
}
