//! A picture as lines, boxes and labels. Lengths are in pixels, and y grows downwards.

use unicode_width::UnicodeWidthStr;

use crate::format::printable;

pub(super) type Point = (f64, f64);

const MARGIN: f64 = 12.0;
const TEXT_SIZE: f64 = 15.0;
const SMALL_SIZE: f64 = 11.5;
/// No font is at hand to measure, so a character is taken to be this wide for its size, which few exceed.
const CHARACTER_WIDTH: f64 = 0.62;

/// As a share of the size of the text.
const BASELINE: f64 = 0.35;

/// Red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Ink(pub [u8; 3]);

/// The colours are Okabe and Ito's, which colour-blind readers can tell apart.
impl Ink {
    pub const TEXT: Self = Self([26, 26, 26]);
    pub const MUTED: Self = Self([110, 110, 110]);
    pub const FAINT: Self = Self([222, 222, 222]);
    pub const ACCENT: Self = Self([0, 114, 178]);
    pub const GOOD: Self = Self([0, 158, 115]);
    pub const BAD: Self = Self([213, 94, 0]);
    const OTHERS: [Self; 4] = [Self([204, 121, 167]), Self([230, 159, 0]), Self([86, 180, 233]), Self::MUTED];

    pub fn nth(index: usize) -> Self {
        let all = [[Self::ACCENT, Self::BAD, Self::GOOD, Self::TEXT], Self::OTHERS].concat();
        all[index % all.len()]
    }

    /// A pale colour for item `index` of `count`, on which text can be read.
    pub fn wash(index: usize, count: usize) -> Self {
        let turn = index as f64 / count.max(1) as f64;
        Self(
            [0.0, 1.0, 2.0]
                .map(|third: f64| (200.0 + 52.0 * ((turn - third / 3.0) * std::f64::consts::TAU).cos()) as u8),
        )
    }

    pub fn pale(self) -> Self {
        Self(self.0.map(|part| 255 - (255 - part) / 8))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stroke {
    Thin,
    Thick,
    Dashed,
}

/// Which part of a label stands at its point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Label {
    pub text: String,
    pub size: f64,
    pub ink: Ink,
    pub anchor: Anchor,
    /// The name of a group, which LaTeX sets as a formula.
    pub is_name: bool,
}

/// All text passes through here, so no control code reaches a file.
pub(super) fn words(text: impl ToString) -> Label {
    let text = printable(&text.to_string()).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    Label { text, size: TEXT_SIZE, ink: Ink::TEXT, anchor: Anchor::Middle, is_name: false }
}

pub(super) fn name(text: impl ToString) -> Label {
    Label { is_name: true, ..words(text) }
}

pub(super) fn remark(text: impl ToString) -> Label {
    words(text).small().ink(Ink::MUTED)
}

impl Label {
    pub fn ink(self, ink: Ink) -> Self {
        Self { ink, ..self }
    }

    pub fn small(self) -> Self {
        Self { size: SMALL_SIZE, ..self }
    }

    pub fn start(self) -> Self {
        Self { anchor: Anchor::Start, ..self }
    }

    pub fn end(self) -> Self {
        Self { anchor: Anchor::End, ..self }
    }

    /// From the middle of the text down to its baseline.
    pub fn descent(&self) -> f64 {
        self.size * BASELINE
    }

    pub fn width(&self) -> f64 {
        self.text.width() as f64 * self.size * CHARACTER_WIDTH
    }
}

pub(super) fn widest(labels: impl IntoIterator<Item = Label>) -> f64 {
    labels.into_iter().map(|label| label.width()).fold(0.0, f64::max)
}

#[derive(Clone, Debug)]
pub(super) enum Shape {
    Line(Vec<Point>, Ink, Stroke),
    /// Between two corners, with a fill and perhaps an edge.
    Box([Point; 2], Ink, Option<Ink>),
    Text(Point, Label),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Drawing {
    pub(super) title: String,
    /// From back to front.
    pub(super) shapes: Vec<Shape>,
}

impl Drawing {
    pub(super) fn line(&mut self, points: impl Into<Vec<Point>>, ink: Ink, stroke: Stroke) {
        self.shapes.push(Shape::Line(points.into(), ink, stroke));
    }

    pub(super) fn fill(&mut self, corners: [Point; 2], ink: Ink) {
        self.shapes.push(Shape::Box(corners, ink, None));
    }

    pub(super) fn frame(&mut self, corners: [Point; 2], ink: Ink) {
        self.shapes.push(Shape::Box(corners, ink.pale(), Some(ink)));
    }

    pub(super) fn text(&mut self, at: Point, label: Label) {
        if !label.text.is_empty() {
            self.shapes.push(Shape::Text(at, label));
        }
    }

    /// Writes a title over all that has been drawn.
    pub(super) fn titled(mut self, title: impl ToString) -> Self {
        let ([(left, top), (right, _)], label) = (self.bounds(), words(title));
        self.title.clone_from(&label.text);
        self.text(((left + right) / 2.0, top - MARGIN), label);
        self
    }

    /// The corners of all that has been drawn, with a margin.
    pub(super) fn bounds(&self) -> [Point; 2] {
        let corners = self.shapes.iter().flat_map(|shape| match shape {
            Shape::Line(points, ..) => points.clone(),
            Shape::Box(corners, ..) => corners.to_vec(),
            Shape::Text((x, y), label) => {
                let left = x - label.width() * f64::from(label.anchor as u8) / 2.0;
                vec![(left, y - label.size / 2.0), (left + label.width(), y + label.size / 2.0)]
            }
        });
        let around = |[low, high]: [Point; 2], [(x, y), _]: [Point; 2]| {
            [(low.0.min(x), low.1.min(y)), (high.0.max(x), high.1.max(y))]
        };
        let [low, high] = corners.map(|corner| [corner; 2]).reduce(around).unwrap_or_default();
        [(low.0 - MARGIN, low.1 - MARGIN), (high.0 + MARGIN, high.1 + MARGIN)]
    }
}
