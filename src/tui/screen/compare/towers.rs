//! The towers of A and B, joined level by level.

use anyhow::Result;
use ratatui::layout::Rect;

use crate::drawing::{elide, tower};
use crate::iso::Mapping;
use crate::run::Context;
use crate::tui::command::Command;
use crate::tui::explore::{JoinedLevel, join_towers};
use crate::tui::library::Pair;
use crate::tui::paint::figures::compact;
use crate::tui::paint::{Canvas, Line, Scroll, muted, plain};
use crate::tui::screen::{abridged, ready};
use crate::tui::theme::Role;

/// Generators shown under each level.
const EXAMPLES: usize = 2;

pub(super) struct Towers {
    series: &'static str,
    levels: Vec<(JoinedLevel, Vec<[String; 2]>)>,
}

pub(super) fn join(mapping: &Mapping, pair: &Pair, ctx: &Context) -> Result<Towers> {
    let (series, levels) = join_towers(mapping, [pair[0].analyse(ctx)?, pair[1].analyse(ctx)?], ctx)?;
    let with_examples = |(index, level): (usize, &JoinedLevel)| {
        let is_below = |x| levels.get(index + 1).is_some_and(|below| below.in_a.generators.contains(x));
        let pairs = level.in_a.generators.iter().zip(&level.images).filter(|(x, _)| !is_below(x)).take(EXAMPLES);
        let examples = pairs.map(|(x, image)| [mapping.source().spell(x), mapping.target().spell(image)].map(abridged));
        (level.clone(), examples.collect())
    };
    Ok(Towers { series, levels: levels.iter().enumerate().map(with_examples).collect() })
}

pub(super) fn picture(towers: Option<&Towers>, [a, b]: &Pair) -> Command {
    let Some(Towers { series, levels }) = towers else { return Command::complain("The towers are not ready.") };
    let levels: Vec<_> = levels.iter().map(|(level, _)| [&level.in_a, &level.in_b]).collect();
    Command::drawn(
        "towers",
        tower::joined(&format!("φ carries one {series} onto the other"), [&a.title, &b.title], &levels),
    )
}

pub(super) fn draw(canvas: &mut Canvas, inside: Rect, towers: Option<&Result<Towers, String>>, scroll: &Scroll) {
    let Some(Towers { series, levels }) = ready(canvas, inside, towers) else { return };
    const BRIDGE: usize = 19;
    let side = usize::from(inside.width).saturating_sub(BRIDGE + 6) / 2;
    let across = |left: (Role, &str), post: &str, middle: Line, right: (Role, &str)| {
        let start = plain("").figure(left.0, left.1, side).and(Role::A, format!(" {post} "));
        start.then(middle).and(Role::B, format!(" {post} ")).column(right.0, right.1, side)
    };
    let bridge = |order: String, matches: bool| {
        let (role, mark) = if matches { (Role::Good, "✓") } else { (Role::Bad, "✗") };
        let rule = BRIDGE - order.len() - 5;
        let start = muted("─".repeat(rule / 2)).plain(format!(" {order} ")).and(role, mark);
        start.muted(format!(" {}▸", "─".repeat(rule - rule / 2)))
    };
    let mut lines = vec![muted(format!("φ carries A's {series} onto B's, level by level."))];
    // Where the levels only fit without their examples, those give way.
    let room = usize::from(inside.height).saturating_sub(levels.len() + 2) / levels.len().max(1);
    for (level, examples) in levels {
        let middle = bridge(compact(&level.in_a.order, 9), level.matches);
        let [a, b] = [&level.in_a, &level.in_b].map(|part| elide(&part.name, side));
        lines.push(across((Role::Title, &a), "●", middle, (Role::Title, &b)));
        for [x, image] in examples.iter().take(room) {
            let arrow = plain(" ".repeat(BRIDGE / 2)).column(Role::Muted, "↦", BRIDGE - BRIDGE / 2);
            lines.push(across((Role::Muted, x), "│", arrow, (Role::Muted, image)));
        }
    }
    lines.push(across((Role::Title, "1"), "●", bridge("1".into(), true), (Role::Title, "1")));
    canvas.scrolled(inside, &lines, scroll);
}
