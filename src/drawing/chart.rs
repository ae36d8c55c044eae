//! Bars and curves. A place on an axis is given as a share of its length, so the caller chooses the scale.

use super::scene::{Drawing, Ink, Stroke, remark, words};

const WIDTH: f64 = 520.0;
const HEIGHT: f64 = 340.0;
const ROW: f64 = 26.0;
const GAP: f64 = 8.0;

/// Places on an axis, with their labels.
pub(crate) type Ticks = Vec<(f64, String)>;

pub(crate) struct Bar {
    pub label: String,
    pub share: f64,
    pub value: String,
}

pub(crate) struct Curve {
    pub name: String,
    /// Stands at each point, so that colour is not the only clue.
    pub letter: char,
    /// Across and up.
    pub points: Vec<(f64, f64)>,
    pub ends_in_timeout: bool,
}

pub(crate) fn bars(title: &str, bars: &[Bar], ticks: &Ticks) -> Drawing {
    let (mut drawing, bottom) = (Drawing::default(), bars.len() as f64 * ROW);
    for (share, label) in ticks {
        drawing.line([(share * WIDTH, 0.0), (share * WIDTH, bottom)], Ink::FAINT, Stroke::Thin);
        drawing.text((share * WIDTH, bottom + GAP * 1.5), remark(label));
    }
    for (place, bar) in (0..).zip(bars) {
        let (y, end) = ((f64::from(place) + 0.5) * ROW, (bar.share * WIDTH).max(1.0));
        drawing.text((-GAP, y), words(&bar.label).end());
        drawing.fill([(0.0, y - GAP), (end, y + GAP)], Ink::ACCENT);
        drawing.text((end + GAP, y), words(&bar.value).small().start());
    }
    drawing.titled(title)
}

/// Time against order.
pub(crate) fn plot(title: &str, curves: &[Curve], orders: &Ticks, times: &Ticks) -> Drawing {
    let (mut drawing, mut free) = (Drawing::default(), f64::MIN);
    let place = |&(across, up): &(f64, f64)| (across * WIDTH, -up * HEIGHT);
    for (share, label) in times {
        drawing.line([(0.0, *share), (1.0, *share)].each_ref().map(place), Ink::FAINT, Stroke::Thin);
        drawing.text((-GAP * 1.5, -share * HEIGHT), remark(label).end());
    }
    for (share, label) in orders {
        let (x, label) = (share * WIDTH, remark(label));
        if x - label.width() / 2.0 >= free {
            free = x + label.width() / 2.0 + GAP;
            drawing.line([(x, 0.0), (x, GAP / 2.0)], Ink::MUTED, Stroke::Thin);
            drawing.text((x, GAP * 2.0), label);
        }
    }
    drawing.line([(0.0, -HEIGHT), (0.0, 0.0), (WIDTH, 0.0)], Ink::MUTED, Stroke::Thin);
    drawing.text((WIDTH / 2.0, GAP * 4.5), remark("order of the group; ▲ is a timeout"));
    for (index, curve) in curves.iter().enumerate() {
        drawing.line(curve.points.iter().map(place).collect::<Vec<_>>(), Ink::nth(index), Stroke::Thin);
    }
    for (index, curve) in curves.iter().enumerate() {
        let (ink, key) = (Ink::nth(index), (WIDTH + ROW, (index as f64 + 0.5) * ROW - HEIGHT));
        for (number, (x, y)) in (1..).zip(curve.points.iter().map(place).chain([key])) {
            let symbol = if curve.ends_in_timeout && number == curve.points.len() { '▲' } else { curve.letter };
            drawing.frame([(x - 6.5, y - 6.5), (x + 6.5, y + 6.5)], ink);
            drawing.text((x, y), words(symbol).small().ink(ink));
        }
        drawing.text((key.0 + GAP * 2.0, key.1), words(&curve.name).start());
    }
    drawing.titled(title)
}
