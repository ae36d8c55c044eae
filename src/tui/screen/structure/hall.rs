//! Each way to split the group over a normal Hall subgroup, and a Sylow basis.

use super::blocks::{Block, Subject};
use crate::structure::{HallDecomposition, Part, Structure};
use crate::tui::overlay::Topic;
use crate::tui::paint::figures::grouped;
use crate::tui::paint::{Line, line, muted};
use crate::tui::screen::not_computed;
use crate::tui::theme::Role;

pub(super) fn blocks(structure: &Structure) -> Vec<Block<'_>> {
    let mut blocks = match &structure.hall_decompositions {
        Ok(all) if all.is_empty() => vec![Block::text([muted("No proper normal Hall subgroup.")])],
        Ok(all) => all.iter().flat_map(decomposition).collect(),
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
fn decomposition(hall: &HallDecomposition) -> [Block<'_>; 2] {
    let factor = |start: &str, part: &Part| -> Line {
        muted(start).hang().and(Role::Title, &part.name).muted(format!("  order {}", grouped(&part.order)))
    };
    let subject = |role, part| Subject { hall: Some(hall), ..Subject::new(role, part) };
    let action = muted("└ ").hang().then(line(Role::Accent, &hall.action));
    let complement = match &hall.complement {
        Ok(part) => Block::of(subject("Complement H", part), [factor("⋊ H  ", part), action]),
        Err(why) => Block::text([muted("⋊ H  ").hang().then(not_computed(why))]),
    };
    [Block::of(subject("Normal Hall subgroup N", &hall.normal), [factor("┌ N  ", &hall.normal)]), complement]
}
