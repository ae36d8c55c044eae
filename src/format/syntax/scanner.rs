//! Follows brackets, strings, comments and blocks such as `for … od` from line to line.

use super::dialect::System;
use super::words::string_length;
use crate::format::cursor::is_name_part;

/// Names that an angle bracket may follow after a space. After any other, a spaced `<` compares.
const ANGLE_WORDS: [&str; 7] = ["Group", "group", "sub", "quo", "ncl", "hom", "rec"];
const JULIA_BLOCKS: [&str; 9] = ["function", "for", "while", "if", "let", "begin", "do", "try", "struct"];

pub(in crate::format) struct Scanner {
    pub system: System,
    /// The open brackets.
    brackets: Vec<u8>,
    /// For each open block, how many brackets were open at its start.
    blocks: Vec<usize>,
    /// The last of `for`, `while`, `if` and `elif`, whose `do` or `then` has not come yet.
    awaiting: Option<Awaiting>,
    /// Whether the statement has had a block.
    pub has_block: bool,
    comment_end: Option<&'static str>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Awaiting {
    NewBlock,
    SameBlock,
}

/// What ends a piece of a line.
pub(in crate::format) enum End<'a> {
    Line,
    Semicolon,
    Comment(&'a str),
    /// A block comment, or part of one.
    Block,
    /// The start of a string in three quotes, which is passed over like a comment.
    LongString,
}

impl Scanner {
    pub(in crate::format) fn new(system: System) -> Self {
        Self { system, brackets: Vec::new(), blocks: Vec::new(), awaiting: None, has_block: false, comment_end: None }
    }

    pub(in crate::format) fn end_statement(&mut self) {
        *self = Self { comment_end: self.comment_end, ..Self::new(self.system) };
    }

    pub(in crate::format) fn is_in_brackets(&self) -> bool {
        !self.brackets.is_empty()
    }

    pub(in crate::format) fn is_in_angles(&self) -> bool {
        self.brackets.last() == Some(&b'<')
    }

    pub(in crate::format) fn is_in_block(&self) -> bool {
        !self.blocks.is_empty()
    }

    pub(in crate::format) fn is_in_comment(&self) -> bool {
        self.comment_end.is_some()
    }

    /// The code that `text` starts with, what ends it, and the text after that.
    pub(in crate::format) fn piece<'a>(&mut self, text: &'a str) -> (&'a str, End<'a>, &'a str) {
        if let Some(close) = self.comment_end {
            let after = text.split_once(close).map(|(_, after)| after);
            self.comment_end = self.comment_end.filter(|_| after.is_none());
            return ("", End::Block, after.unwrap_or_default());
        }
        let code_end = std::cell::LazyCell::new(|| text.trim_end_matches([';', ' ', '\t']).len());
        let mut at = 0;
        while let Some(&byte) = text.as_bytes().get(at) {
            if byte.is_ascii_digit() || matches!(byte, b',' | b' ') || !byte.is_ascii() {
                at += 1;
                continue;
            }
            let (before, rest) = text.split_at(at);
            if let Some((open, close)) = self.block_comment(before, rest) {
                self.comment_end = Some(close);
                let end = if open == close { End::LongString } else { End::Block };
                return (before, end, &rest[open.len()..]);
            }
            if self.starts_comment(before, rest) {
                return (before, End::Comment(rest.trim_start_matches(['#', '/'])), "");
            }
            if byte == b';' && !self.is_in_block() && (!self.is_in_brackets() || self.ends_anyway(at >= *code_end)) {
                return (before, End::Semicolon, &rest[1..]);
            }
            at += self.step(before, rest);
        }
        (text, End::Line, "")
    }

    /// A semicolon that ends its line ends the statement, whatever is open. In Julia it may part a matrix's rows.
    fn ends_anyway(&self, is_last: bool) -> bool {
        is_last && self.system != System::Oscar
    }

    fn block_comment(&self, before: &str, rest: &str) -> Option<(&'static str, &'static str)> {
        let marks = [("/*", "*/"), ("(*", "*)"), ("\"\"\"", "\"\"\""), ("'''", "'''"), ("#=", "=#")];
        marks.into_iter().find(|&(open, _)| {
            rest.starts_with(open)
                && match open {
                    // Python spreads a list with `f(*list)`.
                    "(*" => !self.system.is_python() && !before.ends_with(is_name_part),
                    "#=" => self.system == System::Oscar,
                    "'''" => !self.is_in_angles(),
                    _ => true,
                }
        })
    }

    fn starts_comment(&self, before: &str, rest: &str) -> bool {
        match rest.strip_prefix('#') {
            None => rest.starts_with("//") && !self.system.is_python_or_julia(),
            // In Magma, `#G` counts.
            Some(after) => {
                let (before, name_end) = (before.trim_end(), after.trim_start_matches(is_name_part));
                let is_operand = after.starts_with(|c| is_name_part(c) || c == '(' || c == '[');
                let counts = match self.system {
                    System::Magma if before.is_empty() || before.ends_with(';') => name_end.starts_with(';'),
                    System::Magma if before.ends_with(',') => name_end.starts_with([';', ',', ')', ']']),
                    System::Magma => {
                        !before.ends_with([')', ']', '>']) && !before.ends_with(|c: char| c.is_ascii_digit())
                    }
                    _ => before.ends_with(":="),
                };
                !(is_operand && counts)
            }
        }
    }

    /// Takes in the token that `rest` starts with, and returns its length.
    fn step(&mut self, before: &str, rest: &str) -> usize {
        match rest.as_bytes()[0] {
            b'\'' if self.brackets.first() == Some(&b'<') || self.is_in_angles() => {}
            b'"' | b'\'' => return string_length(before, rest).unwrap_or(1),
            open @ (b'(' | b'[' | b'{') => self.brackets.push(open),
            b'<' if opens_angle(before, rest) => self.brackets.push(b'<'),
            b'>' if self.is_in_angles() && !before.ends_with('-') => _ = self.brackets.pop(),
            // An angle bracket that is still open was a comparison.
            b')' | b']' | b'}' => while self.brackets.pop() == Some(b'<') {},
            byte if byte.is_ascii_alphabetic() || byte == b'_' => {
                let length = rest.find(|c| !is_name_part(c)).unwrap_or(rest.len());
                if !self.system.is_python() && !before.ends_with(|c| c == '.' || is_name_part(c)) {
                    self.keyword(before.trim_end(), &rest[..length], rest[length..].trim_start());
                }
                return length;
            }
            _ => {}
        }
        1
    }

    fn keyword(&mut self, before: &str, word: &str, after: &str) {
        // Magma closes a block with `end for`.
        if before.strip_suffix("end").is_some_and(|stem| !stem.ends_with(is_name_part)) && self.system != System::Oscar
        {
            return;
        }
        let level = self.blocks.last().copied().unwrap_or(0);
        let is_known = matches!(self.system, System::Gap | System::Magma);
        let opens = match word {
            _ if self.system == System::Oscar => JULIA_BLOCKS.contains(&word) && self.brackets.len() <= level,
            "function" | "procedure" => after.trim_start_matches(is_name_part).trim_start().starts_with('('),
            "for" | "while" | "if" | "elif" => {
                self.awaiting = Some(if word == "elif" { Awaiting::SameBlock } else { Awaiting::NewBlock });
                false
            }
            "do" | "then" => {
                self.brackets.truncate(level);
                self.awaiting.take().map_or(is_known, |awaited| awaited == Awaiting::NewBlock)
            }
            "repeat" => is_known,
            "try" | "case" => self.system == System::Magma && !after.starts_with('<'),
            _ => false,
        };
        let is_index = self.system == System::Oscar && self.brackets.len() > level && self.brackets.contains(&b'[');
        if opens {
            self.blocks.push(self.brackets.len());
            self.has_block = true;
        } else if matches!(word, "end" | "od" | "fi" | "until") && !is_index && self.blocks.pop().is_some() {
            self.brackets.truncate(level);
        }
    }
}

fn opens_angle(before: &str, rest: &str) -> bool {
    let stem = before.trim_end();
    if rest.starts_with("<=") || rest.starts_with("<>") && !stem.is_empty() {
        false
    } else if stem.ends_with(is_name_part) {
        let names_letters = stem.len() == before.len() && rest[1..].trim_start().starts_with(char::is_alphabetic);
        names_letters || ANGLE_WORDS.iter().any(|word| stem.ends_with(word)) || stem.ends_with(" x")
    } else {
        !stem.ends_with([')', ']'])
    }
}
