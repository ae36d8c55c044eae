//! What every screen draws with: styled lines, a clipping canvas, viewports and glyphs.

mod ascii;
mod canvas;
mod colour;
mod cut;
pub mod figures;
mod line;
mod viewport;
mod widgets;

pub(super) use canvas::{Canvas, Look, Targets};
pub(super) use colour::ColourDepth;
pub(super) use cut::Cut;
pub(super) use line::{Line, line, muted, plain};
pub(super) use viewport::{Cursor, Scroll};
