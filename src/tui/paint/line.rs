//! A line of text in several roles, and its wrapping.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::ascii;
use crate::format::printable;
use crate::tui::theme::Role;

#[derive(Clone, Copy, Debug)]
enum Fit {
    Free,
    Left(usize),
    Right(usize),
}

#[derive(Clone, Debug)]
struct Span {
    role: Role,
    text: String,
    fit: Fit,
}

#[derive(Clone, Debug, Default)]
pub(in crate::tui) struct Line {
    spans: Vec<Span>,
    /// When the line wraps, later rows start under this span.
    hang_at: usize,
}

pub(in crate::tui) fn line(role: Role, text: impl ToString) -> Line {
    Line::default().and(role, text)
}

pub(in crate::tui) fn plain(text: impl ToString) -> Line {
    line(Role::Text, text)
}

pub(in crate::tui) fn muted(text: impl ToString) -> Line {
    line(Role::Muted, text)
}

impl Line {
    fn push(mut self, role: Role, text: impl ToString, fit: Fit) -> Self {
        self.spans.push(Span { role, text: text.to_string(), fit });
        self
    }

    pub fn and(self, role: Role, text: impl ToString) -> Self {
        self.push(role, text, Fit::Free)
    }

    pub fn plain(self, text: impl ToString) -> Self {
        self.and(Role::Text, text)
    }

    pub fn muted(self, text: impl ToString) -> Self {
        self.and(Role::Muted, text)
    }

    /// Adds a column of exactly `width` cells, filled from the left.
    pub fn column(self, role: Role, text: impl ToString, width: usize) -> Self {
        self.push(role, text, Fit::Left(width))
    }

    /// Adds a column of exactly `width` cells, filled from the right.
    pub fn figure(self, role: Role, text: impl ToString, width: usize) -> Self {
        self.push(role, text, Fit::Right(width))
    }

    /// Wrapped rows will start under whatever is added next.
    pub fn hang(mut self) -> Self {
        self.hang_at = self.spans.len();
        self
    }

    pub fn then(mut self, rest: Line) -> Self {
        if rest.hang_at > 0 {
            self.hang_at = self.spans.len() + rest.hang_at;
        }
        self.spans.extend(rest.spans);
        self
    }

    /// The characters that will reach the terminal. All text passes through here, so no control code does.
    pub(super) fn set(&self, ascii: bool) -> SetLine {
        let mut set = SetLine::default();
        for (index, span) in self.spans.iter().enumerate() {
            if index == self.hang_at {
                set.indent = set.width();
            }
            let harmless = printable(&span.text);
            let text = if ascii { ascii::respell(&harmless) } else { harmless.to_string() };
            let padded = match span.fit {
                Fit::Free => text,
                Fit::Left(width) | Fit::Right(width) if text.width() > width => shorten(&text, width),
                Fit::Left(width) => format!("{text}{}", " ".repeat(width - text.width())),
                Fit::Right(width) => format!("{}{text}", " ".repeat(width - text.width())),
            };
            set.symbols.extend(padded.chars().map(|symbol| (symbol, span.role)));
        }
        set
    }
}

fn cells(symbol: char) -> usize {
    symbol.width().unwrap_or(0)
}

/// Exactly `width` cells, the last of them an ellipsis.
fn shorten(text: &str, width: usize) -> String {
    let mut used = 0;
    let fits = |&symbol: &char| {
        used += cells(symbol);
        used < width
    };
    let kept: String = text.chars().take_while(fits).collect();
    let rest = width.saturating_sub(kept.width());
    format!("{kept}{}", "…".repeat(rest))
}

/// A line that is ready to be put on the screen.
#[derive(Clone, Debug, Default)]
pub(in crate::tui) struct SetLine {
    pub(super) symbols: Vec<(char, Role)>,
    indent: usize,
}

impl SetLine {
    pub fn width(&self) -> usize {
        self.symbols.iter().map(|&(symbol, _)| cells(symbol)).sum()
    }

    /// Breaks at spaces, or inside a word that has a whole row to itself.
    pub(super) fn wrap(self, width: usize) -> Vec<SetLine> {
        let indent = if self.indent * 3 <= width * 2 { self.indent } else { 0 };
        let mut rows = Vec::new();
        let mut rest = &self.symbols[..];
        loop {
            let margin = if rows.is_empty() { 0 } else { indent };
            let mut used = margin;
            let overflow = rest.iter().position(|&(symbol, _)| {
                used += cells(symbol);
                used > width
            });
            let end = overflow.map_or(rest.len(), |overflow| {
                let space = rest[..=overflow].iter().rposition(|&(symbol, _)| symbol == ' ');
                space.filter(|&space| margin + space > indent).unwrap_or(overflow.max(1))
            });
            let symbols = std::iter::repeat_n((' ', Role::Text), margin).chain(rest[..end].iter().copied()).collect();
            rows.push(SetLine { symbols, indent: 0 });
            let spaces = rest[end..].iter().take_while(|&&(symbol, _)| symbol == ' ').count();
            rest = &rest[end + spaces..];
            if rest.is_empty() {
                return rows;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rows(line: Line, width: usize) -> Vec<String> {
        line.set(false).wrap(width).iter().map(|row| row.symbols.iter().map(|pair| pair.0).collect()).collect()
    }

    #[test]
    fn wrapping_hangs_and_breaks_long_words() {
        assert_eq!(rows(plain("2 ").hang().plain("one two threefourfive"), 9), ["2 one two", "  threefo", "  urfive"]);
    }

    #[test]
    fn columns_are_exact_with_wide_characters() {
        assert_eq!(rows(plain("").column(Role::Text, "群群群", 4).figure(Role::Text, 7, 3), 20), ["群……  7"]);
    }

    #[test]
    fn control_codes_are_never_set() {
        assert!(plain("a\x1b[2J\u{9b}\n").set(false).symbols.iter().all(|(symbol, _)| !symbol.is_control()));
    }
}
