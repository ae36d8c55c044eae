//! The characteristic series of A and B as the rails of a ladder, with a rung for each layer.

use super::numbers::{compact, counted};
use super::scene::{Drawing, Ink, Stroke, name, words};
use crate::run::{RungReport, RungState};

const HALF: f64 = 110.0;
const RISE: f64 = 44.0;
const GAP: f64 = 14.0;
const MOST_DIGITS: usize = 9;

/// What became of a rung, in a few words.
pub(crate) fn outcome(state: &RungState) -> String {
    match state {
        RungState::Waiting => String::new(),
        RungState::Climbing => "lifting".into(),
        RungState::Held(None) => "the map lifts".into(),
        RungState::Held(Some(maps)) if maps.to_string().len() <= MOST_DIGITS => counted(maps, "map"),
        RungState::Held(Some(maps)) => format!("{} maps", compact(maps, MOST_DIGITS)),
        RungState::Broken => "no map lifts".into(),
    }
}

pub(crate) fn ladder(sides: [&str; 2], rungs: &[RungReport]) -> Drawing {
    let mut drawing = Drawing::default();
    let (top, bottom) = (-RISE * 0.7, (rungs.len() as f64 - 0.5) * RISE);
    drawing.text((-HALF - GAP, top - GAP), words(sides[0]).ink(Ink::ACCENT).end());
    drawing.text((HALF + GAP, top - GAP), words(sides[1]).ink(Ink::ACCENT).start());
    for (place, rung) in (0..).zip(rungs) {
        let y = f64::from(place) * RISE;
        let (ink, stroke) = match rung.state {
            RungState::Waiting => (Ink::MUTED, Stroke::Dashed),
            RungState::Climbing => (Ink::ACCENT, Stroke::Dashed),
            RungState::Held(_) => (Ink::GOOD, Stroke::Thick),
            RungState::Broken => (Ink::BAD, Stroke::Thick),
        };
        if rung.state == RungState::Broken {
            [-HALF, HALF].into_iter().for_each(|x| drawing.line([(x, y), (x / 5.0, y + GAP)], ink, stroke));
        } else {
            drawing.line([(-HALF, y), (HALF, y)], ink, stroke);
        }
        drawing.text((0.0, y - GAP * 0.8), words(outcome(&rung.state)).small().ink(ink));
        let [a, b] = rung.names.each_ref().map(|layer| name(layer.as_deref().unwrap_or_default()));
        drawing.text((-HALF - GAP, y), a.end());
        drawing.text((HALF + GAP, y), b.start());
    }
    [-HALF, HALF].into_iter().for_each(|x| drawing.line([(x, top), (x, bottom)], Ink::TEXT, Stroke::Thick));
    drawing.titled("Lifting down a characteristic series")
}
