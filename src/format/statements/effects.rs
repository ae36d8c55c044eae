//! What code that is not read might do, told from its words and signs alone. Every guess errs towards "it might".

use crate::format::cursor::{Cursor, is_name_part};
use crate::format::syntax::dialect::System;
use crate::format::syntax::symbols;
use crate::format::syntax::vocabulary::{self, Gives};
use crate::format::syntax::words::string_length;

/// Words that may stand before a bracket and are no functions.
const KEYWORDS: [&str; 34] = [
    "if",
    "elif",
    "elseif",
    "else",
    "then",
    "while",
    "for",
    "in",
    "not",
    "and",
    "or",
    "return",
    "function",
    "procedure",
    "until",
    "do",
    "assert",
    "except",
    "lambda",
    "mod",
    "div",
    "eq",
    "ne",
    "lt",
    "gt",
    "le",
    "ge",
    "cat",
    "rec",
    "dict",
    "raise",
    "yield",
    "printf",
    "Unbind",
];
/// After these a new statement starts.
const OPENERS: [&str; 8] = ["do", "then", "else", "repeat", "try", "begin", "function", "procedure"];
/// Python's methods that change a list.
const MUTATORS: [&str; 8] = ["append", "extend", "insert", "pop", "remove", "sort", "reverse", "clear"];

#[derive(Debug, Default)]
pub(super) struct Effects {
    /// Names that may get new values.
    pub assigned: Vec<String>,
    /// Every variable that it may read.
    pub mentioned: Vec<String>,
    /// Functions that it calls and that are not in the vocabulary. They may be variables.
    pub calls: Vec<String>,
    /// Whether it changes a list in place, if only its own.
    pub changes_lists: bool,
    /// Whether it may change any name at all.
    pub is_boundless: bool,
    /// Whether it names something that gives a group.
    pub names_group: bool,
    /// Parameters, and what `local` and `global` declare.
    locals: Vec<String>,
    globals: Vec<String>,
}

pub(super) fn is_mutator(method: &str) -> bool {
    MUTATORS.contains(&method)
}

/// What the names that come next are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Listing {
    Nothing,
    Assigned,
    Parameters,
    Locals,
    Globals,
}

struct Scan<'a> {
    effects: Effects,
    system: System,
    /// The names since the statement began, outside brackets: an assignment sign would assign to these.
    left: Vec<&'a str>,
    /// Whether an index or a field stands among them.
    has_part: bool,
    depth: usize,
    /// A tuple of targets has its names inside brackets.
    starts_with_bracket: bool,
    listing: Listing,
}

impl Effects {
    pub(super) fn reading(variables: &[&str]) -> Self {
        Self { mentioned: variables.iter().map(|name| name.to_string()).collect(), ..Self::default() }
    }

    pub(super) fn of(code: &str, system: System) -> Self {
        let mut scan = Scan {
            effects: Self::default(),
            system,
            left: Vec::new(),
            has_part: false,
            depth: 0,
            starts_with_bracket: false,
            listing: Listing::Nothing,
        };
        let mut at = 0;
        while let Some(next) = code[at..].chars().next() {
            let (before, rest) = code.split_at(at);
            at += match string_length(before, rest) {
                Some(length) => length,
                None if next.is_alphabetic() || next == '_' => {
                    let length = rest.find(|c| !is_name_part(c)).unwrap_or(rest.len()).max(next.len_utf8());
                    scan.name(before.trim_end(), &rest[..length], rest[length..].trim_start());
                    length
                }
                None => scan.sign(before, rest).max(next.len_utf8()),
            };
        }
        for names in [&mut scan.effects.assigned, &mut scan.effects.mentioned, &mut scan.effects.calls] {
            names.sort_unstable();
            names.dedup();
        }
        scan.effects
    }

    /// What a call of the function `name` may do, given the effects of its definition. Only in GAP does a function
    /// assign to the file's variables without saying so.
    pub(super) fn of_call(mut self, name: &str, system: System) -> Self {
        let is_own = |own: &String| own == name || self.locals.contains(own);
        let is_implicit =
            matches!(system, System::Gap | System::Mixed) || system == System::Typed && !self.locals.is_empty();
        self.assigned.retain(|own| self.globals.contains(own) || is_implicit && !is_own(own));
        self.mentioned.retain(|own| !is_own(own));
        self.calls.retain(|own| own != name);
        self
    }
}

impl<'a> Scan<'a> {
    fn restart(&mut self) {
        self.left.clear();
        (self.has_part, self.depth, self.starts_with_bracket, self.listing) = (false, 0, false, Listing::Nothing);
    }

    fn name(&mut self, before: &str, name: &'a str, after: &str) {
        let is_member = before.ends_with(['.', '`']) && !before.ends_with("..");
        let is_called = after.starts_with('(') || after.starts_with("!(");
        let gives = vocabulary::gives(name);
        let is_keyword = KEYWORDS.contains(&name) && !is_member;
        self.effects.names_group |= match gives {
            Some(gives) => {
                matches!(gives, Gives::Group | Gives::Section | Gives::Image | Gives::Groups | Gives::Quoted)
            }
            None if is_called || after.starts_with('<') => vocabulary::suggests_group(name),
            None => symbols::split(&mut Cursor::new(name)).is_some(),
        } && (is_called || after.starts_with('<') || gives.is_none());
        if is_called
            && !is_keyword
            && (gives.is_none() || after.starts_with('!'))
            && self.listing != Listing::Parameters
        {
            self.effects.calls.push(if is_member { format!(".{name}") } else { name.into() });
        }
        if is_member {
            self.has_part |= self.depth == 0;
            if is_called && is_mutator(name) {
                self.effects.assigned.extend(self.left.last().map(|name| name.to_string()));
            }
            return;
        }
        self.effects.is_boundless |= vocabulary::is_boundless(name) && (is_called || after.starts_with('"'));
        match name {
            _ if OPENERS.contains(&name) && !(name == "else" && self.system.is_python() && !after.starts_with(':')) => {
                self.restart()
            }
            _ => {}
        }
        match (name, self.listing) {
            ("function" | "procedure" | "def" | "lambda", _) => self.listing = Listing::Parameters,
            ("for", _) if self.depth > 0 => {}
            ("for" | "del" | "delete" | "Unbind" | "as" | "import" | "class", _) => self.listing = Listing::Assigned,
            ("local", _) => self.listing = Listing::Locals,
            ("global" | "nonlocal", _) => self.listing = Listing::Globals,
            ("in", _) => self.listing = Listing::Nothing,
            _ if is_keyword || OPENERS.contains(&name) => {}
            (_, Listing::Assigned) => {
                self.effects.assigned.push(name.into());
                self.effects.mentioned.push(name.into());
                self.effects.changes_lists |= after.starts_with(['[', '.']);
            }
            (_, Listing::Parameters) if is_called => self.effects.assigned.push(name.into()),
            (_, Listing::Parameters | Listing::Locals) if !before.ends_with('=') => {
                self.effects.locals.push(name.into())
            }
            (_, Listing::Globals) if !before.ends_with('=') => {
                self.effects.globals.push(name.into());
                self.left.push(name);
            }
            _ => {
                if before.ends_with('~') && !self.system.is_python() {
                    self.effects.assigned.push(name.into());
                }
                if self.depth == 0 || self.starts_with_bracket || after.starts_with(":=") && self.system.is_python() {
                    self.left.push(name);
                }
                self.effects.mentioned.push(name.into());
            }
        }
    }

    /// Takes in the sign that `rest` starts with, and returns its length.
    fn sign(&mut self, before: &str, rest: &str) -> usize {
        let is_equals = rest.starts_with('=')
            && !matches!(self.system, System::Gap | System::Magma)
            && !before.ends_with(['<', '>', '!', '='])
            && !rest[1..].starts_with(['=', '>']);
        match rest.as_bytes()[0] {
            _ if (is_equals || rest.starts_with(":="))
                && (self.depth == 0 || !is_equals && self.system.is_python()) =>
            {
                self.effects.changes_lists |=
                    self.has_part || before.ends_with(['+', '-', '*', '/', '|', '&', '@', '.']);
                self.effects.assigned.extend(self.left.drain(..).map(String::from));
                (self.has_part, self.starts_with_bracket, self.listing) = (false, false, Listing::Nothing);
                return if is_equals { 1 } else { 2 };
            }
            b'(' | b'[' | b'{' => {
                self.has_part |= self.depth == 0 && rest.starts_with(['[', '{']) && !self.left.is_empty();
                let start = before.trim_end_matches([' ', '\t']);
                self.starts_with_bracket |=
                    self.depth == 0 && (start.is_empty() || start.ends_with([',', ';', '\n', ':']));
                self.depth += 1;
            }
            b')' | b']' | b'}' => {
                self.depth = self.depth.saturating_sub(1);
                if self.depth == 0 && self.listing == Listing::Parameters {
                    self.restart();
                }
            }
            b';' if self.depth == 0 || self.system != System::Oscar => self.restart(),
            b':' if self.depth == 0 => self.restart(),
            b'\n' if self.depth == 0 && !matches!(self.system, System::Gap | System::Magma) => self.restart(),
            _ => {}
        }
        1
    }
}
