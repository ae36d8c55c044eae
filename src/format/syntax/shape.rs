//! What a line is for, told from its first words and without parsing it.

use super::symbols;
use super::vocabulary::{self, Gives};
use crate::format::cursor::Cursor;
use crate::format::table::nested;
use crate::group::construct::sporadic;

/// The left side of an assignment: `G`, `F<a,b>`, `F.<a,b>`, `F, a, b` or `F, (a, b)`.
#[derive(Default)]
pub(in crate::format) struct Target<'a> {
    pub names: Vec<&'a str>,
    pub letters: Vec<&'a str>,
}

/// Moves past the left side and the sign, if there are any.
pub(in crate::format) fn take_target<'a>(cursor: &mut Cursor<'a>) -> Target<'a> {
    let mut ahead = *cursor;
    let is_bracketed = ahead.eat_any(&["(", "["]);
    let mut target = Target { names: ahead.names(), letters: Vec::new() };
    if ahead.eat(",") && ahead.eat("(") {
        target.names.extend(ahead.names());
        ahead.eat(",");
        ahead.eat(")");
    } else if ahead.eat_any(&["<", ".<"]) {
        target.letters = ahead.names();
        ahead.eat(">");
        // Magma's further results, which are maps.
        if ahead.eat(",") {
            target.names.extend(ahead.names());
        }
    }
    let is_closed = !is_bracketed || ahead.eat_any(&[")", "]"]);
    let is_one_in_brackets = is_bracketed && target.names.len() < 2;
    if target.names.is_empty() || !is_closed || is_one_in_brackets || ahead.sees("==") || !ahead.eat_any(&[":=", "="]) {
        return Target::default();
    }
    *cursor = ahead;
    target
}

/// What a statement assigns to, if anything, and a cursor at its expression.
pub(in crate::format) fn target(statement: &str) -> (Target<'_>, Cursor<'_>) {
    let mut cursor = Cursor::new(statement);
    (take_target(&mut cursor), cursor)
}

/// Where the rows start, if `statement` is a multiplication table as a list of rows, perhaps assigned to a name.
pub(in crate::format) fn table_start(statement: &str) -> Option<usize> {
    let cursor = target(statement).1;
    let is_matrix = |rows: &str| ["Z(", "ZObj(", "One(", "E("].iter().any(|call| rows.contains(call));
    nested::list_start(cursor.rest()).filter(|_| !is_matrix(cursor.rest())).map(|start| cursor.offset() + start)
}

/// Whether `line` starts as only a statement does, and as no row of a table would.
pub(in crate::format) fn starts_statement(line: &str) -> bool {
    let (target, mut cursor) = target(line);
    if !target.names.is_empty()
        || nested::list_start(line).is_some()
        || symbols::split_extraspecial(&mut { cursor }).is_some()
        || symbols::split_transitive(&mut { cursor }).is_some()
    {
        return true;
    }
    if cursor.eat_any(&["<", "⟨", "〈", "\\langle", "$\\langle"]) {
        return !cursor.sees("id");
    }
    while !cursor.sees_cycle() && cursor.eat("(") {}
    let mut named = cursor;
    let is_symbol = symbols::split(&mut named).is_some();
    if is_symbol || named_alone(&mut named, cursor) {
        // Tables have labels such as C3 and C3^2 too.
        let rest = named.rest().trim_end().trim_end_matches(';');
        let is_product = ["x ", "×", "⊕", "wr ", "≀", "⋊", ": ", "∘ ", "○ "].iter().any(|sign| rest.contains(sign));
        let is_one_word = !rest.contains([' ', '\t', ',', ';', '|', '&']) && !named.adjacent().starts_with('\t');
        return is_product || rest.is_empty() || is_symbol && is_one_word;
    }
    cursor.eat_any(&["@", "libgap.", "gap."]);
    cursor.name().is_some_and(|name| {
        // One letter before a bracket is as likely a label.
        let is_known = vocabulary::gives(name).is_some() && (name.len() > 1 || name == "Z" || name == "W")
            || ["PolycyclicGroup", "ncl"].contains(&name);
        is_known && cursor.adjacent().starts_with(['(', '[', '<'])
            || matches!(name, "from" | "import") && line.contains("import ")
            || name == "def" && line.contains('(')
            || name == "return" && starts_statement_after(cursor.rest())
            || line.starts_with("using Oscar")
    })
}

fn starts_statement_after(rest: &str) -> bool {
    !rest.starts_with("return") && starts_statement(rest)
}

/// A sporadic group whose name has no number.
fn named_alone<'a>(named: &mut Cursor<'a>, start: Cursor<'a>) -> bool {
    *named = start;
    named.name().is_some_and(sporadic::is_name)
}

/// Whether `line` starts a group even though the line before it asks for more.
pub(in crate::format) fn restarts(line: &str) -> bool {
    let mut cursor = Cursor::new(line);
    let is_constructor = |name| vocabulary::gives(name) == Some(Gives::Group) || name == "PolycyclicGroup";
    let is_group = cursor.name().is_some_and(is_constructor) && cursor.adjacent().starts_with(['(', '[', '<']);
    let is_assignment = target(line).1.position() > 0 && line.contains(":=");
    is_group || is_assignment || line.trim_start().starts_with('<')
}

/// Whether `line` starts with a permutation in cycles, or a list of them.
pub(in crate::format) fn starts_cycle(line: &str) -> bool {
    let rest = line.trim_start_matches(|c: char| c == '[' || c.is_whitespace());
    let inside = rest.strip_prefix('(').map(str::trim_start);
    inside.is_some_and(|inside| inside.starts_with(|c: char| c.is_ascii_digit() || c == ')'))
}
