//! The Frattini subgroup, with its quotient above it.

use super::blocks::{Block, Room};
use crate::drawing::elide;
use crate::structure::Structure;
use crate::tui::paint::figures::compact;
use crate::tui::paint::plain;
use crate::tui::subject::Subject;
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
        return vec![Block::of(subject, [why, room.name(Role::Accent, &frattini.quotient_name, 0)])];
    }
    let [whole, part] = [&structure.order, &subgroup.order].map(|order| compact(order, (room.width / 4).max(6)));
    let width = whole.len().max(part.len());
    let level = |order: &str, mark| plain("").figure(Role::Text, order, width).muted(mark);
    // A name that is elided to nothing but brackets gives way to the order.
    let says_something =
        elide(&frattini.quotient_name, room.width.saturating_sub(width + 9)).contains(char::is_alphanumeric);
    let by_order = format!("[{}]", compact(structure.order.over(&subgroup.order), 6));
    let name = if room.zoomed || says_something { &frattini.quotient_name } else { &by_order };
    let quotient = level("", " │ ").plain("G/Φ = ").hang().then(room.name(Role::Accent, name, width + 9));
    let lines = [
        level(&whole, " ● ").plain("G"),
        quotient,
        level(&part, " ● ").plain("Φ = ").hang().then(room.name(Role::Title, &subgroup.name, width + 7)),
    ];
    vec![Block::of(subject, lines)]
}
