//! The Sylow tower, or why there is none, and the Sylow subgroups.

use super::blocks::{Block, Room, by_primes};
use super::tower::{Floor, tower};
use crate::math::Factored;
use crate::structure::{Part, Structure, Sylow, SylowTower};
use crate::tui::paint::figures::{compact, grouped};
use crate::tui::paint::{Line, muted, plain};
use crate::tui::subject::Subject;
use crate::tui::theme::Role;

pub(super) fn blocks(structure: &Structure, room: Room) -> Vec<Block<'_>> {
    let sylows = structure.sylow_subgroups.as_deref().unwrap_or_default();
    let mut blocks = match &structure.sylow_tower {
        _ if structure.order.is_one() => return vec![Block::text([muted("The trivial group has no primes.")])],
        Ok(SylowTower::Exists(steps)) => {
            tower(steps.iter().rev().map(|step| floor(step, &structure.order, sylows)).collect(), room)
        }
        Ok(SylowTower::Missing(why)) => vec![Block::text([plain("None. ").muted(why)])],
        Err(why) => Block::unknown(why),
    };
    if room.zoomed {
        blocks.last_mut().into_iter().for_each(|last| last.lines.push(Line::default()));
    }
    let prime_width = sylows.last().map_or(0, |sylow| sylow.prime.to_string().len());
    let name_width = sylows.iter().map(|sylow| sylow.subgroup.name.chars().count()).max().unwrap_or(0);
    blocks.extend(sylows.iter().map(|sylow| subgroup(sylow, prime_width, name_width, room)));
    blocks
}

fn floor<'a>((prime, hall): &'a (u64, Part), whole: &Factored, sylows: &[Sylow]) -> Floor<'a> {
    let sylow = sylows.iter().find(|sylow| sylow.prime == *prime);
    Floor {
        subject: Subject::new("Floor of the Sylow tower", hall),
        alias: Some(by_primes(&hall.order, whole)),
        tag: "",
        factor: sylow.map_or_else(|| format!("{prime}-group"), |sylow| sylow.subgroup.name.clone()),
        remark: format!("p = {}", grouped(prime)),
    }
}

fn subgroup(sylow: &Sylow, prime_width: usize, name_width: usize, room: Room) -> Block<'_> {
    let count = match &sylow.conjugates {
        _ if sylow.subgroup.is_normal => "normal".to_owned(),
        Ok(count) if room.width < 30 => format!("{} conj.", compact(count, 4)),
        Ok(count) => format!("{} conjugates", compact(count, room.width / 4)),
        Err(_) => "not normal".to_owned(),
    };
    let name = &sylow.subgroup.name;
    let indent = prime_width + 4;
    let padding = " ".repeat(name_width.min(room.width / 4).saturating_sub(name.chars().count()) + 2);
    let row =
        muted("p=").column(Role::Muted, sylow.prime, prime_width + 2).hang().then(room.name(Role::Title, name, indent));
    let lines = match room.holds(name, indent + padding.len() + count.len()) {
        true => vec![row.muted(padding + &count)],
        false => vec![row, muted(" ".repeat(indent) + &count)],
    };
    Block::of(Subject::new(format!("Sylow {}-subgroup", sylow.prime), &sylow.subgroup), lines)
}
