//! What a statement is for, told from its first words and without working it out.

use super::calls::{GROUPS, VALUES};
use super::expression::sees_cycle;
use super::names::{split_extraspecial, split_name};
use crate::format::cursor::Cursor;
use crate::format::table::nested;
use crate::group::construct::linear::Classical;

/// Commands that only look at a group or set a system up, so that passing over them changes no group.
const REMARKS: [&str; 31] = [
    "MultiplicationTable",
    "ShowMultiplicationTable",
    "AssignGeneratorVariables",
    "AssignNames",
    "Explode",
    "CodePcGroup",
    "Display",
    "Elements",
    "GeneratorsOfGroup",
    "GroupName",
    "GroupOrder",
    "IdGroup",
    "IdSmallGroup",
    "IdentifyGroup",
    "LoadPackage",
    "Order",
    "Print",
    "QUIT",
    "RelatorsOfFpGroup",
    "SetName",
    "SetSize",
    "Size",
    "StructureDescription",
    "View",
    "assert",
    "from",
    "import",
    "print",
    "printf",
    "quit",
    "return",
];

/// The left side of an assignment: `G`, `F<a,b>`, `F.<a,b>` or `F, a, b`.
#[derive(Default)]
pub(in crate::format) struct Target<'a> {
    pub names: Vec<&'a str>,
    pub letters: Vec<&'a str>,
}

/// What a statement assigns to, if anything, and a cursor at its expression.
pub(in crate::format) fn target(statement: &str) -> (Target<'_>, Cursor<'_>) {
    let mut cursor = Cursor::new(statement);
    let mut target = Target { names: cursor.names(), letters: Vec::new() };
    if cursor.eat_any(&["<", ".<"]) {
        target.letters = cursor.names();
        cursor.eat(">");
    }
    if !target.names.is_empty() && !cursor.sees("==") && cursor.eat_any(&[":=", "="]) {
        (target, cursor)
    } else {
        (Target::default(), Cursor::new(statement))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::format) enum Role {
    /// A group, or a mistake to be reported.
    Group,
    FreeGroup,
    /// A permutation, a matrix, a list or a number that a group may be written with.
    Part,
    Remark,
}

/// `role_of` says what an earlier statement made of a name.
pub(in crate::format) fn role(statement: &str, role_of: impl Fn(&str) -> Option<Role>) -> Role {
    let (target, mut cursor) = target(statement);
    let is_assigned = !target.names.is_empty();
    let passive = |assigned| if is_assigned { assigned } else { Role::Remark };
    if cursor.sees("<") || split_extraspecial(&mut { cursor }).is_some() {
        return Role::Group;
    }
    while !sees_cycle(&cursor) && cursor.eat("(") {}
    let start = cursor;
    let Some(head) = cursor.name() else { return if is_assigned { Role::Part } else { Role::Group } };
    let is_quotient = || {
        let rest = cursor.rest();
        let rest =
            if rest.starts_with('(') { rest.split_once(')').map_or("", |(_, rest)| rest.trim_start()) } else { rest };
        rest.starts_with('/') || rest.starts_with(".quotient")
    };
    match role_of(head) {
        Some(Role::FreeGroup) if is_quotient() => Role::Group,
        Some(Role::Group) if cursor.sees("()") => Role::Remark,
        Some(Role::Group)
            if cursor.sees(".subgroup") || !cursor.sees(".") && !cursor.sees("!") && !cursor.rest().is_empty() =>
        {
            Role::Group
        }
        Some(role) if cursor.rest().is_empty() => passive(role),
        Some(_) => passive(Role::Part),
        None if matches!(head, "FreeGroup" | "free_group") => {
            if is_quotient() || !is_assigned {
                Role::Group
            } else {
                Role::FreeGroup
            }
        }
        None if REMARKS.contains(&head) || head.starts_with("Is") && cursor.sees("(") => passive(Role::Part),
        None if !is_assigned => Role::Group,
        None if statement.contains('!') && !statement.contains('<') => Role::Part,
        None if split_name(&mut { start }).is_some() => Role::Group,
        None if VALUES.contains(&head) || !cursor.rest().starts_with(['(', '[', '<']) => Role::Part,
        None => Role::Group,
    }
}

pub(super) fn is_function(name: &str) -> bool {
    GROUPS.contains(&name) || VALUES.contains(&name) || Classical::kind(name).is_some()
}

/// Whether `statement` starts with a name that means nothing here.
pub(in crate::format) fn is_unknown_call(statement: &str, is_defined: impl Fn(&str) -> bool) -> bool {
    let mut cursor = target(statement).1;
    !starts_statement(cursor.rest()) && cursor.name().is_some_and(|name| !is_defined(name) && !is_function(name))
}

/// Whether `line` starts as only a statement does, and as no row of a table would.
pub(in crate::format) fn starts_statement(line: &str) -> bool {
    let (target, mut cursor) = target(line);
    if !target.names.is_empty() || nested::list_start(line).is_some() || split_extraspecial(&mut { cursor }).is_some() {
        return true;
    }
    if cursor.eat_any(&["<", "⟨", "〈", "\\langle", "$\\langle"]) {
        return !cursor.sees("id");
    }
    while !sees_cycle(&cursor) && cursor.eat("(") {}
    let mut named = cursor;
    if split_name(&mut named).is_some() {
        // Tables have labels such as C3 and C3^2 too.
        let rest = named.rest().trim_end().trim_end_matches(';');
        let is_product = ["x ", "×", "⊕", "wr ", "≀", "⋊", ": "].iter().any(|sign| rest.contains(sign));
        return is_product || !rest.contains([' ', '\t', ',', ';', '|', '&']) && !named.adjacent().starts_with('\t');
    }
    cursor.name().is_some_and(|name| {
        let is_known = is_function(name)
            || REMARKS.contains(&name)
            || ["sub", "quo", "PolycyclicGroup", "FPGroup"].contains(&name);
        is_known && cursor.adjacent().starts_with(['(', '[', '<'])
            || matches!(name, "from" | "import") && line.contains("import ")
    })
}

/// Whether `line` starts a group even though the line before it asks for more.
pub(in crate::format) fn restarts(line: &str) -> bool {
    let mut cursor = Cursor::new(line);
    let is_constructor = |name: &str| GROUPS.contains(&name) || Classical::kind(name).is_some();
    cursor.sees("<")
        || cursor
            .name()
            .is_some_and(|name| cursor.sees(":=") || is_constructor(name) && cursor.adjacent().starts_with('('))
}

/// Whether the rows in `text` are those of a matrix over a finite ring, and so not a table's.
pub(super) fn holds_ring_elements(text: &str) -> bool {
    let last = text.trim_end();
    !last.ends_with([']', '}', ')']) && last.contains('*')
        || ["Z(", "Zmod", "One("].iter().any(|mark| text.contains(mark))
}

pub(in crate::format) fn starts_cycle(text: &str) -> bool {
    sees_cycle(&Cursor::new(text))
}

/// Whether `statement` assigns one permutation, written out.
pub(in crate::format) fn is_generator(statement: &str) -> bool {
    sees_cycle(&target(statement).1)
}

/// The part of `expression` whose names are variables. A presentation's letters and a function's locals are its own.
pub(in crate::format) fn free_names(expression: &str) -> &str {
    let starts = ["<", "Group<", "FPGroup<", "PolycyclicGroup<"];
    let is_presentation = starts.iter().any(|start| expression.starts_with(start)) && expression.contains('|');
    if is_presentation || expression.starts_with("function") { "" } else { expression }
}
