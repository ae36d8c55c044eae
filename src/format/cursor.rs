//! A position in a text, with the small steps that every hand-typed notation needs.

use super::error::{Fault, Parsed};
use super::limits;
use super::text::{excerpt, offset_in};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The methods that look for something skip white space first, unless they say "adjacent".
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, at: 0, depth: 0 }
    }

    /// A cursor that reads `part`, a slice of the same text, and no further.
    pub(super) fn narrowed(&self, part: &'a str) -> Self {
        let at = offset_in(self.text, part);
        Self { text: &self.text[..at + part.len()], at, depth: self.depth }
    }

    /// The offset just after what was taken last.
    pub(super) fn position(&self) -> usize {
        self.at
    }

    pub(super) fn slice(&self, span: &std::ops::Range<usize>) -> &'a str {
        &self.text[span.clone()]
    }

    pub(super) fn adjacent(&self) -> &'a str {
        &self.text[self.at..]
    }

    #[inline]
    pub(super) fn rest(&self) -> &'a str {
        // Each operator is looked for in turn, and mostly there is no space to skip.
        let adjacent = self.adjacent();
        if adjacent.as_bytes().first().is_some_and(u8::is_ascii_graphic) { adjacent } else { adjacent.trim_start() }
    }

    /// The offset of the next thing that is not white space.
    pub(super) fn offset(&self) -> usize {
        self.text.len() - self.rest().len()
    }

    /// Moves past the first `length` bytes of [`Self::rest`].
    pub(super) fn take(&mut self, length: usize) -> &'a str {
        let start = self.offset();
        self.at = start + length;
        &self.text[start..self.at]
    }

    pub(super) fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        self.take(rest.find(|c| !keep(c)).unwrap_or(rest.len()))
    }

    #[inline]
    pub(super) fn sees(&self, token: &str) -> bool {
        starts_with(self.rest(), token)
    }

    #[inline]
    pub(super) fn eat(&mut self, token: &str) -> bool {
        self.sees(token) && !self.take(token.len()).is_empty()
    }

    /// Takes `word` unless it only starts a longer name.
    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        self.rest().strip_prefix(word).is_some_and(|after| !after.starts_with(is_name_part)) && self.eat(word)
    }

    pub(super) fn eat_any(&mut self, tokens: &[&str]) -> bool {
        let rest = self.rest();
        tokens.iter().any(|token| starts_with(rest, token) && self.eat(token))
    }

    pub(super) fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    pub(super) fn expect_end(&self) -> Parsed<()> {
        if self.rest().is_empty() { Ok(()) } else { Err(self.expected("the end of the expression")) }
    }

    pub(super) fn expected(&self, what: &str) -> Fault {
        match self.rest() {
            "" => Fault::new(format!("expected {what}, but the text ends")).at(self.at),
            rest => self.fault(format!("expected {what}, found {}", excerpt(rest))),
        }
    }

    pub(super) fn fault(&self, cause: impl Into<String>) -> Fault {
        Fault::new(cause).at(self.offset())
    }

    pub(super) fn breaks_line(&self) -> bool {
        self.text[self.at..self.offset()].contains('\n')
    }

    /// Goes one bracket deeper. Every recursive parser calls this, so that no input can exhaust the stack.
    pub(super) fn enter(&mut self) -> Parsed<()> {
        self.depth += 1;
        limits::check("the depth of nesting", self.depth, limits::NESTING).map_err(|fault| fault.at(self.offset()))
    }

    pub(super) fn leave(&mut self) {
        self.depth -= 1;
    }

    pub(super) fn return_to_depth_of(&mut self, earlier: &Self) {
        self.depth = earlier.depth;
    }

    /// Most operands are followed by no operator, and this spares looking for each.
    pub(super) fn sees_end_of_item(&self) -> bool {
        matches!(self.rest().as_bytes().first(), None | Some(b',' | b')' | b']'))
    }

    /// Whether a bracket follows that holds nothing but points.
    pub(super) fn sees_cycle(&self) -> bool {
        let is_inside = |c: char| c.is_ascii_digit() || c == ',' || c.is_whitespace();
        self.rest().strip_prefix('(').is_some_and(|inside| inside.trim_start_matches(is_inside).starts_with(')'))
    }

    /// A name such as `a`, `x_1`, `x_{12}` or `σ₂`.
    pub(super) fn name(&mut self) -> Option<&'a str> {
        let rest = self.rest();
        let sigil = usize::from(rest.starts_with('\\'));
        rest[sigil..].starts_with(|c: char| c.is_alphabetic() || c == '_').then_some(())?;
        let mut end = rest[sigil..].find(|c| !is_name_part(c)).map_or(rest.len(), |end| end + sigil);
        if rest[..end].ends_with('_') && rest[end..].starts_with('{') {
            let close = rest[end + 1..].find(|c| !is_name_part(c)).map(|at| end + 1 + at);
            end = close.filter(|&close| rest[close..].starts_with('}')).map_or(end, |close| close + 1);
        }
        Some(self.take(end))
    }

    /// Names with commas between them, perhaps none.
    pub(super) fn names(&mut self) -> Vec<&'a str> {
        let mut names = Vec::from_iter(self.name());
        loop {
            let mut ahead = *self;
            match ahead.eat(",").then(|| ahead.name()).flatten() {
                Some(name) if !names.is_empty() => names.push(name),
                _ => return names,
            }
            *self = ahead;
        }
    }

    pub(super) fn sees_digit(&self) -> bool {
        self.rest().starts_with(|c: char| c.is_ascii_digit())
    }

    pub(super) fn number(&mut self) -> Parsed<i64> {
        if !self.sees_digit() {
            return Err(self.expected("a number"));
        }
        let start = self.offset();
        let digits = self.take_while(|c| c.is_ascii_digit());
        digits.parse().map_err(|_| Fault::new(format!("{} is past the limit of 63 bits", excerpt(digits))).at(start))
    }

    pub(super) fn signed_number(&mut self) -> Parsed<i64> {
        let sign = if self.eat("-") { -1 } else { 1 };
        Ok(sign * self.number()?)
    }

    /// An exponent such as `⁻¹²`.
    pub(super) fn superscript(&mut self) -> Parsed<Option<i64>> {
        if !self.rest().starts_with(is_superscript) {
            return Ok(None);
        }
        let start = self.offset();
        let plain =
            |c| SUPERSCRIPTS.chars().position(|digit| digit == c).map_or('-', |digit| char::from(b'0' + digit as u8));
        let exponent: String = self.take_while(is_superscript).chars().map(plain).collect();
        exponent
            .parse()
            .map(Some)
            .map_err(|_| Fault::new("this superscript is not an exponent of at most 63 bits").at(start))
    }
}

/// Most tokens differ in their first byte, and that needs no call.
#[inline]
fn starts_with(text: &str, token: &str) -> bool {
    token.as_bytes().first().is_none_or(|first| text.as_bytes().first() == Some(first)) && text.starts_with(token)
}

fn is_superscript(c: char) -> bool {
    !c.is_ascii() && (c == '⁻' || SUPERSCRIPTS.contains(c))
}

pub(super) fn is_name_part(c: char) -> bool {
    c == '_' || c.is_alphanumeric() && !is_superscript(c)
}
