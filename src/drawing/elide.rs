//! Shortening the name of a group, so that what is left is still true of it.

use unicode_width::UnicodeWidthStr;

/// At most `width` cells. Whole direct factors go first, and then what stands in brackets, innermost first.
pub(crate) fn elide(name: &str, width: usize) -> String {
    if name.width() <= width {
        return name.to_owned();
    }
    let factors = depths(name).filter(|&(at, _, depth)| depth == 0 && name[at..].starts_with(" × "));
    let tails: Vec<String> = factors.map(|(at, ..)| format!("…{}", &name[at..])).collect();
    let shortest = tails.last().map_or(name, String::as_str);
    let deepest = depths(shortest).map(|(.., depth)| depth).max().unwrap_or(0);
    let hollowed = (0..deepest).rev().map(|depth| hollow(shortest, depth));
    let fitting = tails.iter().cloned().chain(hollowed).find(|text| text.width() <= width);
    fitting.unwrap_or_else(|| both_ends(name, width))
}

/// Each character with its place, and the number of brackets around it.
fn depths(name: &str) -> impl Iterator<Item = (usize, char, usize)> {
    name.char_indices().scan(0usize, |depth, (at, symbol)| {
        *depth = depth.saturating_sub(usize::from(symbol == ')'));
        let here = *depth;
        *depth += usize::from(symbol == '(');
        Some((at, symbol, here))
    })
}

fn hollow(name: &str, deepest: usize) -> String {
    let mut kept = String::new();
    for (_, symbol, depth) in depths(name) {
        if depth <= deepest {
            kept.push(symbol);
        } else if kept.ends_with('(') {
            kept.push('…');
        }
    }
    kept
}

/// The end is kept too, so that a long number does not read as a shorter one.
fn both_ends(name: &str, width: usize) -> String {
    let symbols: Vec<char> = name.chars().collect();
    let cut = |kept: usize| -> String {
        symbols[..kept - kept / 2].iter().chain(&['…']).chain(&symbols[symbols.len() - kept / 2..]).collect()
    };
    (0..width.min(symbols.len())).rev().map(cut).find(|text| text.width() <= width).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn factors_go_first_and_then_brackets() {
        let name = "C320533 × (C23 ⋊ C11) × (C29² ⋊ (C9 ⋊ C4))";
        let expected =
            ["… × (C23 ⋊ C11) × (C29² ⋊ (C9 ⋊ C4))", "… × (C29² ⋊ (C9 ⋊ C4))", "… × (C29² ⋊ (…))", "… × (…)"];
        assert_eq!([40, 30, 20, 8].map(|width| elide(name, width)), expected);
        assert_eq!(elide("C2693556193259", 8), "C269…259");
        for text in [name, "群群群群", ")) × ((", ""] {
            assert!((0..50).all(|width| elide(text, width).width() <= width));
        }
    }
}
