//! The images of the generators, which determine the mapping.

use anyhow::Result;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use crate::iso::Mapping;
use crate::run::Context;
use crate::tui::paint::{Canvas, Line, Scroll, line, muted, plain};
use crate::tui::screen::{abridged, ready};
use crate::tui::theme::Role;

pub(super) fn spell(mapping: &Mapping, ctx: &Context) -> Result<Vec<[String; 2]>> {
    let (a, b) = (mapping.source(), mapping.target());
    let pairs = a.generators().iter().zip(mapping.images());
    pairs.map(|(x, image)| Ok(ctx.checkpoint().map(|()| [a.spell(x), b.spell(image)].map(abridged))?)).collect()
}

pub(super) fn draw(
    canvas: &mut Canvas,
    inside: Rect,
    pairs: Option<&Result<Vec<[String; 2]>, String>>,
    scroll: &Scroll,
) {
    let Some(pairs) = ready(canvas, inside, pairs) else { return };
    canvas.scrolled(inside, &lines(pairs, inside.width), scroll);
}

pub(super) fn lines(pairs: &[[String; 2]], width: u16) -> Vec<Line> {
    let heading = if pairs.is_empty() {
        "The trivial group needs none."
    } else {
        "φ is fixed by where it sends A's generators."
    };
    [muted(heading)].into_iter().chain(arrows(pairs, width)).collect()
}

/// Numbered rows `g1  x ↦ image`, each on two lines if the first halves are long.
pub(super) fn arrows(pairs: &[[String; 2]], width: u16) -> Vec<Line> {
    let longest = pairs.iter().map(|[x, _]| x.width()).max().unwrap_or(0);
    let row = |(index, [x, image]): (usize, &[String; 2])| {
        let number = plain("").column(Role::Muted, format!("g{}", index + 1), 5);
        if longest <= usize::from(width) / 2 {
            vec![number.column(Role::A, x, longest).muted("  ↦  ").hang().and(Role::B, image)]
        } else {
            vec![number.hang().and(Role::A, x), muted("  ↦  ").hang().then(line(Role::B, image))]
        }
    };
    pairs.iter().enumerate().flat_map(row).collect()
}
