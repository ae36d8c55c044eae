//! The surface that screens draw on. It clips everything, and records what a click at each place means.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Modifier, Style};
use ratatui::widgets::Widget;

use super::line::SetLine;
use super::{ColourDepth, Cut, Line, ascii};
use crate::tui::action::Action;
use crate::tui::theme::{Role, Theme, Themes};

/// How things appear: the theme, and what the terminal can show.
pub(in crate::tui) struct Look {
    pub themes: Themes,
    pub depth: ColourDepth,
    pub ascii: bool,
}

/// The clickable places of a frame, from back to front.
#[derive(Default)]
pub(in crate::tui) struct Targets(Vec<(Rect, Action)>);

impl Targets {
    /// The actions under the pointer, frontmost first.
    pub fn at(&self, position: Position) -> impl Iterator<Item = Action> {
        self.0.iter().rev().filter(move |(area, _)| area.contains(position)).map(|&(_, action)| action)
    }
}

pub(in crate::tui) struct Canvas<'a> {
    buffer: &'a mut Buffer,
    look: &'a Look,
    targets: Targets,
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer, look: &'a Look) -> Self {
        let mut canvas = Self { buffer, look, targets: Targets::default() };
        canvas.clear(canvas.area());
        canvas
    }

    /// Fits the frame to the terminal's colours and characters.
    pub fn finish(self) -> Targets {
        for cell in &mut self.buffer.content {
            cell.fg = self.look.depth.fit(cell.fg);
            cell.bg = self.look.depth.fit(cell.bg);
            if self.look.ascii && !cell.symbol().is_ascii() {
                cell.set_char(cell.symbol().chars().next().map_or(' ', ascii::glyph));
            }
        }
        self.targets
    }

    pub fn area(&self) -> Rect {
        self.buffer.area
    }

    pub fn theme(&self) -> &'a Theme {
        self.look.themes.current()
    }

    pub fn has_colour(&self) -> bool {
        self.look.depth != ColourDepth::None
    }

    pub fn is_ascii(&self) -> bool {
        self.look.ascii
    }

    pub fn style(&self, role: Role) -> Style {
        match role {
            Role::Selection if !self.has_colour() => Style::new().add_modifier(Modifier::REVERSED),
            _ => self.theme().style(role),
        }
    }

    pub fn on_click(&mut self, area: Rect, action: Action) {
        self.targets.0.push((area, action));
    }

    /// Makes all that is drawn so far a backdrop, which takes no clicks.
    pub fn recede(&mut self) {
        self.targets.0.clear();
        let style = self.style(Role::Border).remove_modifier(Modifier::BOLD | Modifier::REVERSED);
        let background = self.style(Role::Text).bg.unwrap_or(Color::Reset);
        let behind_hints = self.area().cut_bottom(1).0;
        self.buffer.set_style(behind_hints, Style::new().fg(Color::Reset).bg(background).patch(style));
    }

    pub fn clear(&mut self, area: Rect) {
        let style = self.style(Role::Text);
        for position in area.positions() {
            if let Some(cell) = self.buffer.cell_mut(position) {
                cell.reset();
                cell.set_style(style);
            }
        }
    }

    /// Shows `area` as selected, in one even colour.
    pub fn highlight(&mut self, area: Rect) {
        let even = Style::new().fg(self.style(Role::Text).fg.unwrap_or(Color::Reset)).remove_modifier(Modifier::DIM);
        self.buffer.set_style(area, even.patch(self.style(Role::Selection)));
    }

    pub fn caret(&mut self, cell: Rect) {
        let plain = Style::new().fg(Color::Reset).bg(Color::Reset).remove_modifier(Modifier::DIM);
        self.tint(cell, plain.patch(self.style(Role::Text)).add_modifier(Modifier::REVERSED | Modifier::BOLD));
    }

    pub fn tint(&mut self, area: Rect, style: Style) {
        self.buffer.set_style(area, style);
    }

    /// Sets one cell, given relative to `area`, if it lies inside.
    pub fn cell(&mut self, area: Rect, x: usize, y: usize, symbol: char, style: Style) {
        if x < area.width.into()
            && y < area.height.into()
            && let Some(cell) = self.buffer.cell_mut((area.x + x as u16, area.y + y as u16))
        {
            cell.set_char(symbol).set_style(style);
        }
    }

    pub fn widget(&mut self, area: Rect, widget: impl Widget) {
        let area = area.intersection(self.area());
        if !area.is_empty() {
            widget.render(area, self.buffer);
        }
    }

    pub fn width(&self, line: &Line) -> u16 {
        u16::try_from(line.set(self.look.ascii).width()).unwrap_or(u16::MAX)
    }

    pub fn wrap(&self, lines: &[Line], width: u16) -> Vec<SetLine> {
        lines.iter().flat_map(|line| line.set(self.look.ascii).wrap(width.into())).collect()
    }

    /// Draws on the first row of `area`, ending in an ellipsis if need be, and returns the cells it covered.
    pub fn line(&mut self, area: Rect, line: &Line) -> Rect {
        self.put(area, &line.set(self.look.ascii))
    }

    pub fn line_right(&mut self, area: Rect, line: &Line) -> Rect {
        self.line(area.cut_right(self.width(line)).1, line)
    }

    pub fn put(&mut self, area: Rect, line: &SetLine) -> Rect {
        let area = area.row(0);
        if area.is_empty() {
            return area;
        }
        let mut x = area.x;
        for run in line.symbols.chunk_by(|left, right| left.1 == right.1) {
            let text: String = run.iter().map(|&(symbol, _)| symbol).collect();
            x = self.buffer.set_stringn(x, area.y, text, (area.right() - x).into(), self.style(run[0].1)).0;
        }
        if line.width() > area.width.into() {
            self.cell(area, usize::from(area.width) - 1, 0, '…', Style::new());
        }
        area.cut_left(x - area.x).0
    }
}
