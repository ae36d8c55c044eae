//! Numbers as people read them.

use std::time::Duration;

/// Three significant figures in the largest unit that fits.
pub(crate) fn duration(time: Duration) -> String {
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
pub(crate) fn round_duration(time: Duration) -> String {
    duration(time).replace(".00 ", " ").replace(".0 ", " ")
}

/// Digits in threes, for numbers of five digits or more.
pub(crate) fn grouped(number: impl ToString) -> String {
    let digits = number.to_string();
    if digits.len() <= 4 {
        return digits;
    }
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// The number in full if it has at most `width` digits, otherwise as `2.4e21`.
pub(crate) fn compact(number: impl ToString, width: usize) -> String {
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
pub(crate) fn counted(number: impl ToString, noun: &str) -> String {
    let number = grouped(number);
    let ending = match (number.as_str(), noun.ends_with('s')) {
        ("1", _) => "",
        (_, true) => "es",
        (_, false) => "s",
    };
    format!("{number} {noun}{ending}")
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
    fn large_numbers_are_grouped_or_shortened() {
        assert_eq!([4096, 1234567].map(grouped), ["4096", "1,234,567"]);
        assert_eq!([999_999, 2_455_229, 9_990_000].map(|n| compact(n, 6)), ["999999", "2.5e6", "1.0e7"]);
    }
}
