//! The names in a piece of code, found without parsing it.

use crate::format::cursor::is_name_part;

/// A name outside any string.
#[derive(Clone, Copy)]
pub(in crate::format) struct Mention<'a> {
    pub name: &'a str,
    /// The code before it, without the white space between.
    pub before: &'a str,
    /// The code after it, without the white space between.
    pub after: &'a str,
}

impl Mention<'_> {
    pub(in crate::format) fn is_called(&self) -> bool {
        self.after.starts_with('(') || self.after.starts_with("!(")
    }

    /// Whether it is a method or a field, and so no variable.
    pub(in crate::format) fn is_member(&self) -> bool {
        self.before.ends_with(['.', '`']) && !self.before.ends_with("..")
    }
}

pub(in crate::format) fn mentions(code: &str) -> impl Iterator<Item = Mention<'_>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            at += code[at..].find(|c: char| c.is_alphabetic() || matches!(c, '_' | '"' | '\''))?;
            let rest = &code[at..];
            if rest.starts_with(['"', '\'']) {
                at += string_length(&code[..at], rest).unwrap_or(1);
                continue;
            }
            let first = rest.chars().next().map_or(0, char::len_utf8);
            let length = rest[first..].find(|c| !is_name_part(c)).map_or(rest.len(), |end| first + end);
            let before = code[..at].trim_end();
            at += length;
            return Some(Mention { name: &rest[..length], before, after: code[at..].trim_start() });
        }
    })
}

/// The length of the string that opens `rest`. An apostrophe after a name is an inverse, unless the name is a prefix
/// such as Python's `f`. A string that does not close ends with its line.
pub(in crate::format) fn string_length(before: &str, rest: &str) -> Option<usize> {
    let quote = *rest.as_bytes().first().filter(|byte| matches!(byte, b'"' | b'\''))?;
    let is_prefix = |stem: &str| stem.ends_with(['(', ' ', '=', ',']) || stem.is_empty();
    let follows_value = before.ends_with(|c| is_name_part(c) || matches!(c, ')' | ']' | '\''))
        && !before.strip_suffix(['f', 'r']).is_some_and(is_prefix);
    if quote == b'\'' && follows_value {
        return None;
    }
    let mut is_escaped = false;
    let closes = |&byte: &u8| {
        !std::mem::replace(&mut is_escaped, false) && {
            is_escaped = byte == b'\\';
            byte == quote || byte == b'\n'
        }
    };
    Some(rest.as_bytes()[1..].iter().position(closes).map_or(rest.len(), |end| end + 2))
}
