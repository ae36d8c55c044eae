//! Series of subgroups as towers: each subgroup is a floor, with its factor in the storey below it.

use super::elide;
use super::numbers::{compact, grouped};
use super::scene::{Drawing, Ink, Stroke, name, remark, widest, words};
use crate::math::Factored;
use crate::structure::Part;

const STOREY: f64 = 52.0;
const GAP: f64 = 12.0;
pub(super) const LONGEST_NAME: usize = 56;
const MOST_DIGITS: usize = 12;

/// From the top: each subgroup, and its quotient by the next.
pub(super) type Floors<'a> = Vec<(&'a Part, String)>;

pub(super) fn order(order: &Factored) -> String {
    if order.to_string().len() <= MOST_DIGITS { grouped(order) } else { compact(order, MOST_DIGITS) }
}

/// Towers side by side, on one ground.
pub(super) fn towers(title: &str, towers: &[Floors]) -> Drawing {
    let (mut drawing, mut left) = (Drawing::default(), 0.0);
    for floors in towers {
        let factor = |text: &str| name(elide(text, LONGEST_NAME)).ink(Ink::ACCENT);
        left += widest(floors.iter().map(|floor| remark(order(&floor.0.order)))) + GAP;
        let right = left + widest(floors.iter().map(|floor| factor(&floor.1))).max(STOREY) + 2.0 * GAP;
        for (height, (part, quotient)) in (1..).zip(floors.iter().rev()) {
            let y = -f64::from(height) * STOREY;
            drawing.frame([(left, y), (right, y + STOREY)], Ink::ACCENT);
            drawing.text(((left + right) / 2.0, y + STOREY / 2.0), factor(quotient));
            drawing.text((left - GAP, y), remark(order(&part.order)).end());
            drawing.text((right + GAP, y), name(elide(&part.name, LONGEST_NAME)).start());
        }
        drawing.text((left - GAP, 0.0), remark(1).end());
        drawing.text((right + GAP, 0.0), name(1).start());
        left = drawing.bounds()[1].0 + GAP;
    }
    drawing.titled(title)
}

/// The same series of A and of B, from the top, with an arrow at each level.
pub(crate) fn joined(title: &str, sides: [&str; 2], levels: &[[&Part; 2]]) -> Drawing {
    const HALF: f64 = 80.0;
    let mut drawing = Drawing::default();
    let rows = levels.iter().map(|[a, b]| (a.name.as_str(), b.name.as_str(), order(&a.order)));
    let bottom = levels.len() as f64 * STOREY;
    drawing.text((-HALF - GAP, -STOREY * 0.7), words(sides[0]).ink(Ink::ACCENT).end());
    drawing.text((HALF + GAP, -STOREY * 0.7), words(sides[1]).ink(Ink::BAD).start());
    drawing.line([(-HALF, 0.0), (-HALF, bottom)], Ink::ACCENT, Stroke::Thick);
    drawing.line([(HALF, 0.0), (HALF, bottom)], Ink::BAD, Stroke::Thick);
    for (level, (a, b, order)) in (0..).zip(rows.chain([("1", "1", "1".into())])) {
        let (y, tip) = (f64::from(level) * STOREY, HALF - 4.0);
        drawing.line([(-HALF, y), (tip, y)], Ink::MUTED, Stroke::Thin);
        drawing.line([(tip - 7.0, y - 4.0), (tip, y), (tip - 7.0, y + 4.0)], Ink::MUTED, Stroke::Thin);
        drawing.text((0.0, y - GAP), remark(format!("order {order}")));
        drawing.text((-HALF - GAP, y), name(elide(a, LONGEST_NAME)).end());
        drawing.text((HALF + GAP, y), name(elide(b, LONGEST_NAME)).start());
    }
    drawing.titled(title)
}
