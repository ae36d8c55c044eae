//! A multiplication table as a picture: labelled cells that scroll, or an overview in half blocks.

use std::cell::Cell;

use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier, Style};

use super::abridged;
use crate::drawing::ArrangedTable;
use crate::drawing::table::{Picture, whole_blocks};
use crate::tui::action::Action;
use crate::tui::paint::{Canvas, Cursor, Cut, Line, plain};
use crate::tui::place::Motion;
use crate::tui::theme::Role;

/// Stand for the colours where there are none.
const SYMBOLS: &[u8] = b".#o/=x:@-%+s*v~&abcdefghijkmnpqrtuwyzABCDEFGHJKLMNPQRSTUVWXYZ";

/// x, y and xy, spelled out.
pub(super) struct Product([String; 3]);

impl Product {
    pub fn at(table: &ArrangedTable, row: usize, column: usize) -> Self {
        Self([row, column, table.product(row, column)].map(|place| abridged(table.spell(place))))
    }

    pub fn line(&self) -> Line {
        let [x, y, xy] = &self.0;
        plain(x).muted(" · ").plain(y).muted(" = ").and(Role::Accent, xy)
    }
}

fn colour(picture: Picture, canvas: &Canvas, place: usize) -> Color {
    canvas.theme().colour(place / picture.block, picture.rows.order() / picture.block)
}

/// The chosen cell, and how the table is shown.
#[derive(Default)]
pub(super) struct Grid {
    row: Cursor,
    column: Cursor,
    /// Set once the user has chosen; until then, cells are labelled if they all fit.
    chosen_overview: Option<bool>,
    drawn_overview: Cell<bool>,
    /// Elements to a character, down and across, when last drawn.
    stride: Cell<(usize, usize)>,
}

impl Grid {
    pub fn cell(&self) -> (usize, usize) {
        (self.row.index, self.column.index)
    }

    pub fn update(&mut self, action: Action, order: usize) {
        let (down, across) = self.stride.get();
        match action {
            Action::Move(Motion::Up) => self.row.index = self.row.index.saturating_sub(down),
            Action::Move(Motion::Down) => self.row.index += down,
            Action::Move(Motion::Left) => self.column.index = self.column.index.saturating_sub(across),
            Action::Move(Motion::Right) => self.column.index += across,
            Action::Move(motion @ (Motion::First | Motion::Last)) => {
                self.row.shift(motion, order);
                self.column.shift(motion, order);
            }
            Action::Move(motion) => self.row.shift(motion, order),
            Action::Cell(row, column) => (self.row.index, self.column.index) = (row, column),
            Action::Accept => self.chosen_overview = Some(!self.drawn_overview.get()),
            _ => {}
        }
        self.row.index = self.row.index.min(order - 1);
        self.column.index = self.column.index.min(order - 1);
    }

    /// Pictures that are drawn side by side, in equal areas, share a cell size.
    pub fn draw(&self, canvas: &mut Canvas, pictures: &[(Rect, Picture)], focused: bool) {
        let width = pictures.iter().map(|(_, picture)| picture.key.label_width() + 1).max().unwrap_or(1);
        let overflows = |(area, picture): &(Rect, Picture)| {
            let lines = picture.rows.order() + 1;
            lines * width > area.width.into() || lines > area.height.into()
        };
        self.drawn_overview.set(self.chosen_overview.unwrap_or_else(|| pictures.iter().any(overflows)));
        for &(area, picture) in pictures.iter().filter(|(area, _)| !area.is_empty()) {
            if self.drawn_overview.get() {
                self.draw_overview(canvas, area, picture, focused);
            } else {
                self.draw_cells(canvas, area, picture, width, focused);
            }
        }
    }

    fn draw_cells(&self, canvas: &mut Canvas, area: Rect, picture: Picture, narrowest: usize, focused: bool) {
        self.stride.set((1, 1));
        let order = picture.rows.order();
        let width = narrowest + usize::from((order + 1) * (narrowest + 1) <= area.width.into());
        let rows = self.row.window(order, usize::from(area.height) - 1);
        let columns = self.column.window(order, (usize::from(area.width) / width).saturating_sub(1));
        let area = area.centred(((columns.len() + 1) * width) as u16, rows.len() as u16 + 1);
        let cell = |x: usize, y: usize| area.row(y).cut_left((x * width) as u16).1.cut_left(width as u16).0;
        let label =
            |role, place| plain("").figure(role, picture.key.label(place), narrowest - usize::from(width == narrowest));
        let heading =
            |index, chosen| label(if focused && chosen { Role::Key } else { Role::Muted }, picture.heading(index));
        for (x, column) in (1..).zip(columns.clone()) {
            canvas.line(cell(x, 0), &heading(column, column == self.column.index));
        }
        for (y, row) in (1..).zip(rows) {
            canvas.line(cell(0, y), &heading(row, row == self.row.index));
            for (x, column) in (1..).zip(columns.clone()) {
                let place = picture.entry(row, column);
                canvas.line(cell(x, y), &label(Role::Text, place));
                canvas.on_click(cell(x, y), Action::Cell(row, column));
                if canvas.has_colour() {
                    canvas.tint(cell(x, y), ink_on(colour(picture, canvas, place)));
                } else {
                    rule_cosets(canvas, cell(x, y), (row, column), picture.block);
                }
                if focused && (row, column) == self.cell() {
                    canvas.caret(cell(x, y));
                }
            }
        }
    }

    /// Each character is two pixels high. Small tables are enlarged, and large ones are sampled.
    fn draw_overview(&self, canvas: &mut Canvas, area: Rect, picture: Picture, focused: bool) {
        let order = picture.rows.order();
        let room = usize::from(area.width).min(2 * usize::from(area.height));
        let side = whole_blocks(room, order / picture.block);
        let area = area.centred(side as u16, side.div_ceil(2) as u16);
        self.stride.set((if side < order { (2 * order).div_ceil(side) } else { 1 }, order.div_ceil(side)));
        self.row.window(order, order.div_ceil(4));
        let index = |pixel: usize| pixel * order / side;
        let half_blocks = canvas.has_colour() && !canvas.is_ascii();
        for position in area.positions() {
            let (x, y) = (usize::from(position.x - area.x), usize::from(position.y - area.y));
            let entry = |pixel| picture.entry(index(pixel), index(x));
            let upper = colour(picture, canvas, entry(2 * y));
            if half_blocks {
                let lower = (2 * y + 1 < side).then(|| colour(picture, canvas, entry(2 * y + 1)));
                canvas.cell(area, x, y, '▀', Style { bg: lower, ..Style::new().fg(upper) });
            } else {
                let symbol = SYMBOLS[entry(2 * y) / picture.block % SYMBOLS.len()];
                canvas.cell(area, x, y, symbol.into(), ink_on(upper));
            }
            canvas.on_click(Rect::new(position.x, position.y, 1, 1), Action::Cell(index(2 * y), index(x)));
        }
        if focused {
            let middle = |index: usize| ((2 * index + 1) * side / (2 * order)).min(side - 1);
            let (x, y) = (middle(self.column.index), middle(self.row.index) / 2);
            canvas.cell(area, x, y, '+', Style::new());
            canvas.caret(area.row(y).cut_left(x as u16).1.cut_left(1).0);
        }
    }
}

fn ink_on(background: Color) -> Style {
    let ink = match background {
        Color::Rgb(red, green, _) if u16::from(red) + 2 * u16::from(green) < 280 => Color::Rgb(255, 255, 255),
        Color::Rgb(..) => Color::Rgb(16, 16, 16),
        Color::Blue | Color::Red | Color::Magenta | Color::Black | Color::DarkGray => Color::White,
        _ => Color::Black,
    };
    Style::new().fg(ink).bg(background)
}

/// Without colour, cosets are set apart by a chequerboard of reversed blocks.
fn rule_cosets(canvas: &mut Canvas, cell: Rect, (row, column): (usize, usize), block: usize) {
    if block > 1 && (row / block + column / block) % 2 == 1 {
        canvas.tint(cell, Style::new().add_modifier(Modifier::REVERSED));
    }
}
