//! Makes a line plain: no prompt, no comment, and ASCII for the signs that typesetting replaces.

use std::borrow::Cow;

const PROMPTS: [&str; 10] = ["gap>", "brk>", "magma>", "julia>", "sage:", "....:", "...:", ">>>", "... ", "> "];

const TYPESET: [(&str, &str); 25] = [
    ("\\circ", "∘"),
    ("\\mathbb{F}", "F"),
    ("\\SL", "SL"),
    ("\\GL", "GL"),
    ("\\PSL", "PSL"),
    ("\\PGL", "PGL"),
    ("\\Sp", "Sp"),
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
];

/// The length of the prompt that `line` starts with.
pub(in crate::format) fn prompt(line: &str) -> Option<usize> {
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
    // The space after a prompt is part of it: a number may go on from the line before.
    known
        .or_else(numbered)
        .map(|length| line.len() - rest.len() + length + usize::from(rest[length..].starts_with(' ')))
}

pub(in crate::format) fn plain_signs(line: &str) -> Cow<'_, str> {
    let mut line = Cow::from(line);
    // LaTeX's dollars stand at the ends of the line's mathematics. Magma's stand for a value.
    let is_typeset = |line: &str| line.trim_start().starts_with('$') && !line.contains("$.") || line.contains("$\\");
    if line.contains('$') && (is_typeset(&line) || line.trim_end_matches(['.', ' ']).ends_with('$')) {
        line = line.replace('$', " ").into();
    }
    if line.contains('\\') {
        line = TYPESET.iter().fold(line.into_owned(), |line, (typeset, plain)| line.replace(typeset, plain)).into();
    }
    let plain = |c| match c {
        '⟨' | '\u{2329}' | '\u{3008}' | '‹' => '<',
        '⟩' | '\u{232a}' | '\u{3009}' | '›' => '>',
        '\u{a0}' | '\u{2009}' | '\u{202f}' => ' ',
        '∣' | '│' => '|',
        '−' | '–' | '‑' => '-',
        '·' | '⋅' | '∗' => '*',
        '“' | '”' => '"',
        '‘' | '’' => '\'',
        '（' | '）' | '，' => char::from_u32(u32::from(c) - 0xfee0).unwrap_or(c),
        _ => c,
    };
    if line.is_ascii() { line } else { line.chars().map(plain).collect() }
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
