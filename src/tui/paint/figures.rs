//! Numbers as people read them, and bars.

use std::time::Duration;

/// Three significant figures in the largest unit that fits.
pub(in crate::tui) fn duration(time: Duration) -> String {
    let seconds = time.as_secs_f64();
    let (value, unit) = match seconds {
        ..999.5e-9 => return format!("{} ns", time.as_nanos()),
        ..999.5e-6 => (seconds * 1e6, "µs"),
        ..999.5e-3 => (seconds * 1e3, "ms"),
        _ => (seconds, "s"),
    };
    let decimals = usize::from(value < 99.95) + usize::from(value < 9.995);
    format!("{value:.decimals$} {unit}")
}

/// A round duration such as a timeout or an axis label: `10 ms`, not `10.0 ms`.
pub(in crate::tui) fn round_duration(time: Duration) -> String {
    duration(time).replace(".00 ", " ").replace(".0 ", " ")
}

/// Digits in threes, for numbers of five digits or more.
pub(in crate::tui) fn grouped(number: impl ToString) -> String {
    let digits = number.to_string();
    if digits.len() <= 4 {
        return digits;
    }
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// The number in full if it has at most `width` digits, otherwise as `2.4e21`.
pub(in crate::tui) fn compact(number: impl ToString, width: usize) -> String {
    let digits = number.to_string();
    match digits.get(..5).and_then(|head| head.parse::<f64>().ok()) {
        Some(head) if digits.len() > width => {
            let tenths = (head / 1e3).round();
            let carried = usize::from(tenths >= 100.0);
            format!("{:.1}e{}", tenths / [10.0, 100.0][carried], digits.len() - 1 + carried)
        }
        _ => digits,
    }
}

/// `1 class`, `5 classes`.
pub(in crate::tui) fn counted(number: impl ToString, noun: &str) -> String {
    let number = grouped(number);
    let ending = match (number.as_str(), noun.ends_with('s')) {
        ("1", _) => "",
        (_, true) => "es",
        (_, false) => "s",
    };
    format!("{number} {noun}{ending}")
}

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
    fn durations_round_into_the_next_unit() {
        let shown = [12, 51_230, 999_700, 9_996_000, 75_000_000_000].map(|nanos| duration(Duration::from_nanos(nanos)));
        assert_eq!(shown, ["12 ns", "51.2 µs", "1.00 ms", "10.0 ms", "75.0 s"]);
    }

    #[test]
    fn sparklines_are_scaled_to_their_highest_value() {
        assert_eq!(sparkline(&[0.0, 5.0, 10.0], 1), ["▁▄▇"]);
        assert_eq!(sparkline(&[0.0, 5.0, 10.0], 2), ["  ▇", "▁██"]);
    }

    #[test]
    fn large_numbers_are_grouped_or_shortened() {
        assert_eq!([4096, 1234567].map(grouped), ["4096", "1,234,567"]);
        assert_eq!([999_999, 2_455_229, 9_990_000].map(|n| compact(n, 6)), ["999999", "2.5e6", "1.0e7"]);
    }
}
