//! Keeping users' text as text: on a terminal, in a spreadsheet and in a message.

use std::borrow::Cow;

/// `text` with its control codes and direction overrides spelled out, so that a terminal only prints it.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_harmful) {
        return text.into();
    }
    text.chars().map(|c| if is_harmful(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}

/// JSON with the same value, in which the control codes that JSON allows raw are escaped too.
pub(crate) fn printable_json(json: String) -> String {
    let is_raw = |c: char| c > '~' && is_harmful(c);
    if !json.contains(is_raw) {
        return json;
    }
    json.chars().map(|c| if is_raw(c) { format!("\\u{:04x}", u32::from(c)) } else { c.to_string() }).collect()
}

fn is_harmful(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` behind an apostrophe if a spreadsheet would run it. The table reader takes the apostrophe off again.
pub(crate) fn csv_safe(text: &str) -> Cow<'_, str> {
    let is_negative_integer = text.strip_prefix('-').is_some_and(is_digits);
    if needs_guard(text) && !is_negative_integer { format!("'{text}").into() } else { text.into() }
}

pub(super) fn without_csv_guard(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(text)
}

fn needs_guard(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r'])
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The start of `text` in quotes, short enough for a message.
pub(super) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 32;
    let line = text.lines().next().unwrap_or_default();
    match line.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("`{}…`", &line[..end]),
        None => format!("`{line}`"),
    }
}

/// The text from its first line that is neither blank nor a comment.
pub(super) fn content(text: &str) -> &str {
    let mut rest = text.trim_start();
    while rest.starts_with(['#', '%']) || rest.starts_with("//") || rest.starts_with("```") {
        rest = rest.split_once('\n').map_or(&rest[rest.len()..], |(_, next)| next).trim_start();
    }
    rest
}

/// Where `part`, a slice of `whole`, starts in it.
pub(super) fn offset_in(whole: &str, part: &str) -> usize {
    // An empty part may be a constant from elsewhere.
    part.as_ptr().addr().saturating_sub(whole.as_ptr().addr()).min(whole.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_codes_are_spelled_out() {
        assert_eq!(printable("a\x1b[2J\u{9b}\u{202e}\n²"), "a\\u{1b}[2J\\u{9b}\\u{202e}\\n²");
    }

    #[test]
    fn formulas_are_guarded_and_read_back() {
        assert_eq!(csv_safe("=1+1"), "'=1+1");
        assert_eq!(csv_safe("-1"), "-1");
        for label in ["=1+1", "-i", "-1", "'-1", "''@x", "'a", "a'"] {
            assert_eq!(without_csv_guard(&csv_safe(label)), label);
        }
    }
}
