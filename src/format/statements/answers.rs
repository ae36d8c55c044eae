//! What a pasted session's answers, and a script's assertions, say of its groups.

use num_bigint::BigUint;

use super::printed;
use crate::format::cursor::Cursor;
use crate::format::stated::whole_number;
use crate::format::syntax::vocabulary;

/// No statement about an order is longer, but for its number.
const LONGEST_QUESTION: usize = 1 << 12;

/// What the answer to the last command is good for.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) enum Expected {
    #[default]
    Nothing,
    /// The order of the group with this name.
    Order(String),
    /// A group that takes the place of the last entry, which has this name if any.
    Group(Option<String>),
    /// A group that was made before the pasted part began, or in a way that is not read. If `is_generators`, a list
    /// stands for the group that it generates.
    Shown { name: Option<String>, is_generators: bool },
}

/// Whether `line` starts a group by its generators or relations. GAP's `Group([ f1, f2 ])` does not.
pub(super) fn starts_group(line: &str) -> bool {
    let mut cursor = Cursor::new(line);
    let is_group = cursor.eat_any(&["Group(", "PermutationGroup(", "Sym(", "Alt("]);
    cursor.eat("[");
    printed::starts(line) || is_group && !cursor.rest().starts_with(|c: char| c.is_alphabetic() || c == '<')
}

pub(super) fn is_error(line: &str) -> bool {
    ["Error,", "Syntax error", "Traceback", "Runtime error", "User error", "ERROR:"]
        .iter()
        .any(|start| line.trim_start().starts_with(start))
}

/// The number in `24` or `Out[3]: 24`.
pub(super) fn number(line: &str) -> Option<BigUint> {
    whole_number(
        line.strip_prefix("Out[").and_then(|rest| rest.split_once(':')).map_or(line, |(_, number)| number).trim(),
    )
}

fn without_spaces(code: &str) -> Option<String> {
    (code.len() <= LONGEST_QUESTION).then(|| code.split_whitespace().collect())
}

fn inside<'a>(code: &'a str, function: &str) -> Option<&'a str> {
    code.strip_prefix(function)?.strip_prefix('(')?.strip_suffix(')')
}

fn without_print(code: &str) -> &str {
    let printed = inside(code, "print").or_else(|| inside(code, "Print")).or_else(|| inside(code, "Display"));
    printed.map(|code| code.trim_end_matches(",\"\\n\"")).or_else(|| code.strip_prefix("print")).unwrap_or(code)
}

/// The function and the variable in `f(G)` or `G.f()`.
fn applied(code: &str) -> Option<(&str, &str)> {
    let method =
        || code.strip_suffix("()").unwrap_or(code).split_once('.').map(|(variable, method)| (method, variable));
    let (function, variable) = code
        .strip_suffix(')')
        .and_then(|call| call.split_once('('))
        .filter(|(_, variable)| !variable.is_empty())
        .or_else(method)?;
    (Cursor::new(variable).name() == Some(variable)).then_some((function, variable))
}

fn order_subject(code: &str) -> Option<&str> {
    code.strip_prefix('#')
        .or_else(|| applied(code).filter(|(function, _)| vocabulary::is_order(function)).map(|(_, name)| name))
}

/// What a question's answer would be.
pub(super) fn expected(code: &str) -> Option<Expected> {
    let code = without_spaces(code)?;
    let code = without_print(&code);
    if let Some(name) = order_subject(code) {
        return Some(Expected::Order(name.into()));
    }
    let (function, name) = applied(code).or((Cursor::new(code).name() == Some(code)).then_some(("", code)))?;
    match &*vocabulary::spelled_as_in_gap(function) {
        "" => Some(Expected::Shown { name: Some(name.into()), is_generators: false }),
        "GeneratorsOfGroup" | "Gens" | "Generators" | "SmallGeneratingSet" | "MinimalGeneratingSet" => {
            Some(Expected::Shown { name: Some(name.into()), is_generators: true })
        }
        "MultiplicationTable" | "Elements" | "AsList" | "AsSet" => {
            Some(Expected::Shown { name: None, is_generators: false })
        }
        _ => None,
    }
}

/// The group and its order, from `SetSize(G, 8)`, `assert #G eq 8`, `assert G.order() == 8` or `Assert(0, Size(G) = 8)`.
pub(super) fn stated_order(code: &str) -> Option<(String, BigUint)> {
    ["SetSize", "assert", "Assert", "@assert"].iter().any(|start| code.starts_with(start)).then_some(())?;
    let code = without_spaces(code)?;
    if let Some((name, order)) = inside(&code, "SetSize").and_then(|arguments| arguments.split_once(',')) {
        return Some((name.into(), whole_number(order)?));
    }
    let claim = inside(&code, "Assert").and_then(|arguments| arguments.split_once(',')).map(|(_, claim)| claim);
    let claim = claim.or_else(|| code.trim_start_matches('@').strip_prefix("assert"))?;
    let (question, order) = ["==", "=", "eq"].iter().find_map(|sign| claim.rsplit_once(sign))?;
    Some((order_subject(question)?.into(), whole_number(order)?))
}
