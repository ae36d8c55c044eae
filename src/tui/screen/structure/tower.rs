//! Drawing a series of subgroups as a tower: each subgroup is a floor, with its factor in the storey below it.

use unicode_width::UnicodeWidthStr;

use super::blocks::{Block, Room};
use crate::drawing::elide;
use crate::tui::paint::figures::compact;
use crate::tui::paint::{Line, line, plain};
use crate::tui::subject::Subject;
use crate::tui::theme::Role;

/// Roughly what a name needs beside the tower before it is worth drawing walls.
const NAME_ROOM: usize = 9;

pub(super) struct Floor<'a> {
    pub subject: Subject<'a>,
    /// Stands for a name that does not fit.
    pub alias: Option<String>,
    /// Said beside the subgroup's name.
    pub tag: &'static str,
    /// The quotient by the floor below.
    pub factor: String,
    /// Said beside the factor where there is room.
    pub remark: String,
}

/// `floors` run from the top. The trivial subgroup is drawn as the ground.
pub(super) fn tower(floors: Vec<Floor<'_>>, room: Room) -> Vec<Block<'_>> {
    let order = |floor: &Floor| compact(&floor.subject.part.order, (room.width / 4).max(6));
    let order_width = floors.iter().map(|floor| order(floor).len()).max().unwrap_or(1);
    let longest = floors.iter().map(|floor| spelled_width(&floor.factor)).max().unwrap_or(0);
    let storey = (longest + 2).max((room.width / 4).min(16));
    let walls = (order_width + storey + 4 + NAME_ROOM <= room.width).then_some(storey);
    let level = |order: &str, [left, right]: [char; 2]| {
        let start = plain("").figure(Role::Text, order, order_width);
        match walls {
            Some(storey) => start.muted(format!(" {left}{}{right} ", "─".repeat(storey))),
            None => start.muted(" ● "),
        }
    };

    let count = floors.len();
    let blocks = floors.into_iter().enumerate().map(|(index, mut floor)| {
        if index == 0 {
            floor.alias = Some("G".into());
        }
        let corners = if index == 0 { ['┌', '┐'] } else { ['├', '┤'] };
        let start = level(&order(&floor), corners);
        let beside = room.width.saturating_sub(order_width + walls.map_or(3, |storey| storey + 4));
        let mut lines = vec![name_line(start, &floor, beside, room.zoomed)];
        lines.push(storey_line(&floor, order_width, walls, beside));
        if index + 1 == count {
            lines.push(level("1", ['└', '┘']).plain("1"));
        }
        Block::of(floor.subject, lines)
    });
    blocks.collect()
}

/// Enough for the ASCII spelling too, in which a power gains a `^`.
fn spelled_width(factor: &str) -> usize {
    factor.width() + factor.split(' ').filter(|word| word.contains(|c: char| c.is_numeric() && !c.is_ascii())).count()
}

fn name_line(start: Line, floor: &Floor, room: usize, whole: bool) -> Line {
    let name = &floor.subject.part.name;
    if spelled_width(name) + floor.tag.len() + 2 <= room || whole {
        return start.hang().and(Role::Title, name).muted(format!("  {}", floor.tag));
    }
    let name = floor.alias.as_ref().filter(|_| name.width() > room).unwrap_or(name);
    start.column(Role::Title, elide(name, room), room)
}

fn storey_line(floor: &Floor, order_width: usize, walls: Option<usize>, room: usize) -> Line {
    let start = plain(" ".repeat(order_width)).muted(" │");
    let Some(storey) = walls else { return start.plain(" ").hang().and(Role::Accent, &floor.factor) };
    let margin = (storey - floor.factor.width()) / 2;
    let inside = line(Role::Text, " ".repeat(margin)).column(Role::Accent, &floor.factor, storey - margin);
    start.then(inside).muted("│ ").muted(if floor.remark.width() <= room { &floor.remark } else { "" })
}
