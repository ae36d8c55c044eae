//! The socle tower.

use super::blocks::{Block, Room};
use super::tower::{Floor, tower};
use crate::structure::{SocleLayer, Structure};
use crate::tui::paint::figures::counted;
use crate::tui::paint::{Line, line, muted, plain};
use crate::tui::subject::Subject;
use crate::tui::theme::Role;

pub(super) fn blocks(structure: &Structure, room: Room) -> Vec<Block<'_>> {
    let layers = match &structure.socle_tower {
        Ok(layers) if layers.is_empty() => return vec![Block::text([muted("The trivial group has no layers.")])],
        Ok(layers) => layers,
        Err(why) => return Block::unknown(why),
    };
    let mut blocks = tower(layers.iter().enumerate().rev().map(floor).collect(), room);
    if room.zoomed {
        let heading = line(Role::Title, "Each layer as a product of minimal normal subgroups");
        blocks.last_mut().into_iter().for_each(|ground| ground.lines.extend([Line::default(), heading.clone()]));
        blocks.extend(layers.iter().enumerate().rev().flat_map(minimal_normal));
    }
    blocks
}

fn floor((index, layer): (usize, &SocleLayer)) -> Floor<'_> {
    let role = if index == 0 { "Socle".to_owned() } else { format!("Layer {} of the socle tower", index + 1) };
    let count = layer.minimal_normal_count.as_ref();
    Floor {
        subject: Subject { layer: Some(layer), ..Subject::new(role, &layer.subgroup) },
        alias: None,
        tag: if index == 0 { "socle" } else { "" },
        factor: layer.factors_name(),
        remark: count.map(|count| counted(count, "minimal normal subgroup")).unwrap_or_default(),
    }
}

fn minimal_normal((index, layer): (usize, &SocleLayer)) -> impl Iterator<Item = Block<'_>> {
    layer.minimal_normal.iter().map(move |part| {
        let role = if index == 0 { "Minimal normal subgroup" } else { "Preimage of a minimal normal subgroup" };
        let row = plain("").column(Role::Muted, format!("layer {}", index + 1), 9).hang().plain(&part.name);
        Block::of(Subject { is_preimage: index > 0, ..Subject::new(role, part) }, [row])
    })
}
