//! Cutting rectangles. Every cut saturates, so a layout holds at any size.

use ratatui::layout::Rect;

/// Each method returns the two pieces in reading order.
pub(in crate::tui) trait Cut: Sized {
    fn cut_top(self, rows: u16) -> (Self, Self);
    fn cut_bottom(self, rows: u16) -> (Self, Self);
    fn cut_left(self, columns: u16) -> (Self, Self);
    fn cut_right(self, columns: u16) -> (Self, Self);
    fn halves(self) -> [Self; 2];
    /// Row `index`, which is empty if it lies outside.
    fn row(self, index: usize) -> Self;
    fn centred(self, width: u16, height: u16) -> Self;
}

impl Cut for Rect {
    fn cut_top(self, rows: u16) -> (Self, Self) {
        let rows = rows.min(self.height);
        (Rect { height: rows, ..self }, Rect { y: self.y + rows, height: self.height - rows, ..self })
    }

    fn cut_bottom(self, rows: u16) -> (Self, Self) {
        self.cut_top(self.height.saturating_sub(rows))
    }

    fn cut_left(self, columns: u16) -> (Self, Self) {
        let columns = columns.min(self.width);
        (Rect { width: columns, ..self }, Rect { x: self.x + columns, width: self.width - columns, ..self })
    }

    fn cut_right(self, columns: u16) -> (Self, Self) {
        self.cut_left(self.width.saturating_sub(columns))
    }

    fn halves(self) -> [Self; 2] {
        self.cut_left(self.width / 2).into()
    }

    fn row(self, index: usize) -> Self {
        self.cut_top(u16::try_from(index).unwrap_or(u16::MAX)).1.cut_top(1).0
    }

    fn centred(self, width: u16, height: u16) -> Self {
        let (width, height) = (width.min(self.width), height.min(self.height));
        Rect { x: self.x + (self.width - width) / 2, y: self.y + (self.height - height) / 2, width, height }
    }
}
