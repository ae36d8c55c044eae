//! Makes a line plain: no prompt, no comment, and ASCII for the signs that typesetting replaces.

use std::borrow::Cow;

const PROMPTS: [&str; 7] = ["gap>", "brk>", "sage:", "....:", ">>>", "... ", "> "];

const TYPESET: [(&str, &str); 21] = [
    ("\\left\\langle", "<"),
    ("\\right\\rangle", ">"),
    ("\\langle", "<"),
    ("\\rangle", ">"),
    ("\\mid", "|"),
    ("\\cdot", "*"),
    ("\\times", "×"),
    ("\\rtimes", "⋊"),
    ("\\oplus", "⊕"),
    ("\\wr", "≀"),
    ("\\mathbb{Z}", "Z"),
    ("\\quad", " "),
    ("\\,", " "),
    ("\\;", " "),
    ("\\!", " "),
    ("\\ ", " "),
    ("\\(", " "),
    ("\\)", " "),
    ("$.", "\0."),
    ("$", " "),
    ("\0", "$"),
];

/// The length of the prompt that `line` starts with.
pub(super) fn prompt(line: &str) -> Option<usize> {
    let rest = line.trim_start();
    let known = PROMPTS
        .iter()
        .find(|prompt| rest.starts_with(*prompt) || rest == prompt.trim_end())
        .map(|prompt| prompt.trim_end().len());
    let numbered = || {
        let after =
            rest.strip_prefix("In")?.trim_start().strip_prefix('[')?.trim_start_matches(|c: char| c.is_ascii_digit());
        Some(rest.len() - after.strip_prefix("]:")?.trim_start_matches('=').len())
    };
    known.or_else(numbered).map(|length| line.len() - rest.len() + length)
}

pub(in crate::format) fn plain_signs(line: &str) -> Cow<'_, str> {
    let mut line = Cow::from(line);
    if line.bytes().any(|byte| byte == b'\\' || byte == b'$') {
        line = TYPESET.iter().fold(line.into_owned(), |line, (typeset, plain)| line.replace(typeset, plain)).into();
    }
    let plain = |c| match c {
        '⟨' | '\u{2329}' | '\u{3008}' | '‹' => '<',
        '⟩' | '\u{232a}' | '\u{3009}' | '›' => '>',
        '∣' | '│' => '|',
        '−' | '–' | '‑' => '-',
        '·' | '⋅' | '∗' | '∘' => '*',
        '“' | '”' => '"',
        '‘' | '’' => '\'',
        '（' | '）' | '，' => char::from_u32(u32::from(c) - 0xfee0).unwrap_or(c),
        _ => c,
    };
    if line.is_ascii() { line } else { line.chars().map(plain).collect() }
}

/// Follows brackets and block comments from line to line.
#[derive(Default)]
pub(super) struct Scanner {
    pub depth: usize,
    /// How many of the open brackets are angle brackets.
    pub angles: usize,
    comment_end: Option<&'static str>,
}

/// What ends a piece of a line.
pub(super) enum End<'a> {
    Line,
    Semicolon,
    Comment(&'a str),
    /// A block comment, or part of one.
    Block,
}

impl Scanner {
    pub(super) fn close_brackets(&mut self) {
        (self.depth, self.angles) = (0, 0);
    }

    /// The code that `text` starts with, what ends it, and the text after that.
    pub(super) fn piece<'a>(&mut self, text: &'a str) -> (&'a str, End<'a>, &'a str) {
        if let Some(close) = self.comment_end {
            let after = text.split_once(close).map(|(_, after)| after);
            self.comment_end = self.comment_end.filter(|_| after.is_none());
            return ("", End::Block, after.unwrap_or_default());
        }
        let (bytes, mut quote) = (text.as_bytes(), None);
        let code_end = std::cell::LazyCell::new(|| text.trim_end_matches([';', ' ', '\t']).len());
        for (at, &byte) in bytes.iter().enumerate() {
            match (byte, bytes.get(at + 1)) {
                _ if quote.is_some() => quote = quote.filter(|&quote| quote != byte),
                (b'"' | b'\'', _) => quote = Some(byte),
                // In Magma, `n := #G` counts.
                (b'#', _) if text[..at].trim_end().ends_with('=') && !text[at..].starts_with("# ") => {}
                (b'#', _) | (b'/', Some(b'/')) => {
                    return (&text[..at], End::Comment(text[at..].trim_start_matches(['#', '/'])), "");
                }
                (b'/' | b'(', Some(b'*')) => {
                    self.comment_end = Some(if byte == b'/' { "*/" } else { "*)" });
                    return (&text[..at], End::Block, &text[at + 2..]);
                }
                (b';', _) if self.depth == 0 || at >= *code_end => {
                    return (&text[..at], End::Semicolon, &text[at + 1..]);
                }
                (b'(' | b'[' | b'{' | b'<', _) => {
                    (self.depth, self.angles) = (self.depth + 1, self.angles + usize::from(byte == b'<'))
                }
                (b')' | b']' | b'}' | b'>', _) => {
                    (self.depth, self.angles) =
                        (self.depth.saturating_sub(1), self.angles.saturating_sub((byte == b'>').into()));
                }
                _ => {}
            }
        }
        (text, End::Line, "")
    }
}

/// Takes out GAP's backslash continuations. Each line end moves to after the token it split, so that lines keep their
/// numbers.
pub(in crate::format) fn joined(text: String) -> String {
    if !text.contains("\\\n") {
        return text;
    }
    let (mut joined, mut owed) = (String::with_capacity(text.len()), 0);
    for piece in text.split("\\\n") {
        let (token, rest) = piece.split_at(piece.find([',', ']', ';', '\n']).map_or(piece.len(), |at| at + 1));
        joined += token;
        if token.ends_with([',', ']', ';', '\n']) {
            joined.extend(std::iter::repeat_n('\n', std::mem::take(&mut owed)));
        }
        joined += rest;
        owed += 1;
    }
    joined
}
