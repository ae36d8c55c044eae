//! Numbers as people read them, and bars.

pub(in crate::tui) use crate::drawing::numbers::{compact, counted, duration, grouped, round_duration};

/// A bar of `share` of `width` cells, to the nearest eighth of a cell. Only zero gives no bar.
pub(in crate::tui) fn bar(share: f64, width: usize) -> String {
    let eighths = (share.clamp(0.0, 1.0) * width as f64 * 8.0).ceil() as usize;
    format!("{}{}", "█".repeat(eighths / 8), ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8])
}

/// A column for each value, as rows of text from the top.
pub(in crate::tui) fn sparkline(values: &[f64], height: usize) -> Vec<String> {
    const EIGHTHS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
    let highest = values.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let eighths = |value: &f64| 1 + (value / highest * (8.0 * height as f64 - 2.0)).round() as usize;
    let row =
        |level: usize| values.iter().map(|value| EIGHTHS[eighths(value).saturating_sub(8 * level).min(8)]).collect();
    (0..height).rev().map(row).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sparklines_are_scaled_to_their_highest_value() {
        assert_eq!(sparkline(&[0.0, 5.0, 10.0], 1), ["▁▄▇"]);
        assert_eq!(sparkline(&[0.0, 5.0, 10.0], 2), ["  ▇", "▁██"]);
    }
}
