//! The chart of element orders.

use super::blocks::{Block, Room};
use crate::structure::Structure;
use crate::tui::paint::figures::bar;
use crate::tui::paint::muted;
use crate::tui::theme::Role;

pub(super) fn blocks(structure: &Structure, room: Room) -> Vec<Block<'_>> {
    let counts = match &structure.element_orders {
        Ok(counts) => counts,
        Err(why) => return Block::unknown(why),
    };
    let most = counts.iter().map(|&(_, count)| count).max().unwrap_or(1);
    let order_width = counts.last().map_or(1, |(order, _)| order.to_string().len());
    let bar_width = room.width.saturating_sub("order ".len() + order_width + most.to_string().len() + 2);
    let row = |&(order, count): &(u64, u64)| {
        let start = muted("order ").figure(Role::Text, order, order_width).plain(" ");
        Block::text([start.and(Role::Accent, bar(count as f64 / most as f64, bar_width)).plain(format!(" {count}"))])
    };
    counts.iter().map(row).collect()
}
