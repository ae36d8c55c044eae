//! Tables: of multiplication, and of invariants.

use unicode_width::UnicodeWidthStr;

use super::scene::{Drawing, Ink, Stroke, remark, widest, words};
use super::{ArrangedTable, elide};
use crate::structure::Contrast;

/// Longer names than this give way to numbers.
const LONGEST_LABEL: usize = 3;
const MOST_NAMED: usize = 999;
/// A larger table is drawn as colours alone.
const MOST_LABELLED: usize = 32;
/// A larger one still is sampled.
const MOST_PIXELS: usize = 128;
const CELL: f64 = 28.0;
const PICTURE_SIDE: f64 = 512.0;

/// A table with a label for each place.
pub(crate) struct Labelled {
    pub table: ArrangedTable,
    /// The elements' own names, if all are short.
    names: Option<Vec<String>>,
}

impl Labelled {
    pub(crate) fn new(table: ArrangedTable) -> Self {
        let name = |place| Some(table.spell(place)).filter(|name| name.width() <= LONGEST_LABEL);
        let names = if table.order() <= MOST_NAMED { (0..table.order()).map(name).collect() } else { None };
        Self { table, names }
    }

    pub(crate) fn label(&self, place: usize) -> String {
        self.names.as_ref().map_or_else(|| (place + 1).to_string(), |names| names[place].clone())
    }

    pub(crate) fn label_width(&self) -> usize {
        let longest = self.names.iter().flatten().map(|name| name.width()).max();
        longest.unwrap_or_else(|| self.table.order().to_string().len()).max(1)
    }
}

/// What to draw. Rows and columns run through `rows`; each entry is then labelled and coloured by its place in `key`.
#[derive(Clone, Copy)]
pub(crate) struct Picture<'a> {
    pub rows: &'a ArrangedTable,
    pub key: &'a Labelled,
    /// This many consecutive places share a colour.
    pub block: usize,
}

impl Picture<'_> {
    pub(crate) fn heading(&self, row: usize) -> usize {
        self.key.table.place_of(self.rows.element_at(row))
    }

    pub(crate) fn entry(&self, row: usize, column: usize) -> usize {
        self.key.table.product(self.heading(row), self.heading(column))
    }

    /// Draws from `left`, and returns the length of a side.
    fn draw(&self, drawing: &mut Drawing, left: f64) -> f64 {
        let order = self.rows.order();
        let pixels = if order <= MOST_PIXELS { order } else { whole_blocks(MOST_PIXELS, order / self.block) };
        let cell = if order <= MOST_LABELLED { CELL } else { (PICTURE_SIDE / pixels as f64).round() };
        let corner = |column: usize, row: usize| (left + column as f64 * cell, row as f64 * cell);
        for row in 0..pixels {
            let colour = |column| self.entry(row * order / pixels, column * order / pixels) / self.block;
            let (colours, mut column): (Vec<usize>, _) = ((0..pixels).map(colour).collect(), 0);
            for run in colours.chunk_by(usize::eq) {
                drawing.fill(
                    [corner(column, row), corner(column + run.len(), row + 1)],
                    Ink::wash(run[0], order / self.block),
                );
                column += run.len();
            }
        }
        for row in (0..order).filter(|_| order <= MOST_LABELLED) {
            let middle = |index: usize| (index as f64 + 0.5) * cell;
            let heading = remark(self.key.label(self.heading(row)));
            drawing.text((left - cell / 2.0, middle(row)), heading.clone());
            drawing.text((left + middle(row), -cell / 2.0), heading);
            for column in 0..order {
                drawing
                    .text((left + middle(column), middle(row)), words(self.key.label(self.entry(row, column))).small());
            }
        }
        pixels as f64 * cell
    }
}

/// The most pixels, up to `room`, that give every block the same number.
pub(crate) fn whole_blocks(room: usize, blocks: usize) -> usize {
    if blocks <= room { room / blocks * blocks } else { room }
}

/// Multiplication tables side by side, each over its caption.
pub(crate) fn tables(title: &str, pictures: &[(String, Picture)]) -> Drawing {
    let (mut drawing, mut left) = (Drawing::default(), 0.0);
    for (caption, picture) in pictures {
        let side = picture.draw(&mut drawing, left);
        let caption = remark(caption.clone() + if picture.rows.order() > MOST_PIXELS { ", sampled" } else { "" });
        let middle = left + side / 2.0;
        left += side.max(caption.width()) + 2.0 * CELL;
        drawing.text((middle, side + CELL * 0.7), caption);
    }
    drawing.titled(title)
}

/// The invariants of two groups, with those that differ marked.
pub(crate) fn invariants(sides: [&str; 2], rows: &[Contrast]) -> Drawing {
    const ROW: f64 = 22.0;
    const LONGEST: usize = 48;
    let value =
        |row: &Contrast, side: usize| words(elide(row.values[side].as_deref().unwrap_or("not computed"), LONGEST));
    let second = widest(rows.iter().map(|row| value(row, 0)).chain([words(sides[0])])) + 2.0 * ROW;
    let right = second + widest(rows.iter().map(|row| value(row, 1)).chain([words(sides[1])]));
    let left = -widest(rows.iter().map(|row| words(&row.property)));
    let mut drawing = Drawing::default();
    drawing.line([(left, ROW / 2.0), (right, ROW / 2.0)], Ink::MUTED, Stroke::Thin);
    for (side, x) in [ROW, second].into_iter().enumerate() {
        drawing.text((x, -2.0), words(sides[side]).ink(Ink::ACCENT).start());
    }
    for (place, row) in (1..).zip(rows) {
        let (y, ink) = (f64::from(place) * ROW + 4.0, if row.differs() { Ink::BAD } else { Ink::TEXT });
        drawing.text((0.0, y), words(&row.property).ink(ink).end());
        drawing.text((left - ROW / 2.0, y), words(if row.differs() { "✗" } else { "" }).ink(ink));
        for (side, x) in [ROW, second].into_iter().enumerate() {
            drawing.text((x, y), value(row, side).ink(ink).start());
        }
    }
    drawing.titled("Invariants side by side")
}
