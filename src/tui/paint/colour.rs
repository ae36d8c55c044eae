//! Fitting a theme's colours to what the terminal can show.

use std::env;

use ratatui::style::Color;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum ColourDepth {
    None,
    Indexed,
    True,
}

impl ColourDepth {
    /// A theme asked for by name outranks `NO_COLOR`, as that convention has it.
    pub fn detect(theme_requested: bool) -> Self {
        let set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
        if set("NO_COLOR") && !theme_requested {
            Self::None
        } else if set("WT_SESSION") || env::var("COLORTERM").is_ok_and(|value| value == "truecolor" || value == "24bit")
        {
            Self::True
        } else {
            Self::Indexed
        }
    }

    pub(super) fn fit(self, colour: Color) -> Color {
        match (self, colour) {
            (Self::None, _) => Color::Reset,
            (Self::Indexed, Color::Rgb(red, green, blue)) => Color::Indexed(nearest_indexed([red, green, blue])),
            _ => colour,
        }
    }
}

/// The nearest of xterm's 6×6×6 colour cube and 24 greys.
fn nearest_indexed(rgb: [u8; 3]) -> u8 {
    const LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];
    let distance = |other: [u8; 3]| (0..3).map(|i| u32::from(rgb[i].abs_diff(other[i])).pow(2)).sum::<u32>();
    let cube = rgb.map(|part| (0..6).min_by_key(|&level| LEVELS[usize::from(level)].abs_diff(part)).unwrap_or(0u8));
    let grey = (0..24).min_by_key(|step| distance([8 + 10 * step; 3])).unwrap_or(0u8);
    if distance([8 + 10 * grey; 3]) < distance(cube.map(|level| LEVELS[usize::from(level)])) {
        232 + grey
    } else {
        16 + 36 * cube[0] + 6 * cube[1] + cube[2]
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn exact_colours_keep_their_index() {
        assert_eq!([[255, 0, 0], [95, 135, 175], [18, 18, 18]].map(super::nearest_indexed), [196, 67, 233]);
    }
}
