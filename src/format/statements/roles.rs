//! Whether a statement that assigns nothing gives a group, or only asks, prints or sets something up.

use super::effects::Effects;
use super::kinds::{self, Kind};
use crate::format::cursor::Cursor;
use crate::format::syntax::tree::{Expr, Node};
use crate::format::syntax::vocabulary::{self, Gives};
use crate::format::syntax::words::{Mention, mentions};

/// The first words of statements that give no group.
const COMMANDS: [&str; 25] = [
    "print",
    "printf",
    "vprint",
    "assert",
    "from",
    "import",
    "using",
    "local",
    "global",
    "quit",
    "QUIT",
    "exit",
    "pass",
    "del",
    "delete",
    "load",
    "attach",
    "require",
    "freeze",
    "clear",
    "error",
    "raise",
    "SetOutputFile",
    "end",
    "return",
];

/// What is known of a file when one of its statements is judged.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    /// Whether the statement reads a variable that has been defined.
    pub reads_variables: bool,
    pub has_names: bool,
    pub has_groups: bool,
    pub is_session: bool,
}

/// For an expression of this `kind`. A line that is simply wrong counts as a group, so that it is reported.
pub(super) fn gives_group(expr: &Expr, kind: &Kind, is_returned: bool, setting: Setting) -> bool {
    let Setting { reads_variables, has_names, has_groups, is_session } = setting;
    let is_call = matches!(expr.node, Node::Call(_));
    match kind {
        Kind::Group(_) if reads_variables => match expr.node {
            Node::Name(_) | Node::Index(..) | Node::Field(..) | Node::Apply(..) if !is_returned => false,
            _ => is_returned && expr.name().is_none() || kinds::subject(expr).is_none() && !is_unknown_call(expr),
        },
        Kind::Group(_) => true,
        Kind::List if reads_variables => !has_groups && matches!(expr.node, Node::List(_)),
        _ if reads_variables => false,
        Kind::Element => !(has_names && has_groups),
        Kind::List => !(is_session && (has_groups || is_call)),
        Kind::Plain => !has_names && !is_call && !matches!(expr.node, Node::Text(_)),
        Kind::Groups => !matches!(expr.node, Node::List(_) | Node::Braces(_) | Node::Tuple(_)),
        Kind::Free(_) => true,
        Kind::Unknown | Kind::Alias(_) => !starts_with_command(expr),
        Kind::Map | Kind::Record(_) | Kind::Answer | Kind::Function { .. } => false,
    }
}

fn is_unknown_call(expr: &Expr) -> bool {
    matches!(&expr.node, Node::Call(call) if vocabulary::gives(call.name).is_none())
}

fn starts_with_command(expr: &Expr) -> bool {
    match &expr.node {
        Node::Call(call) => {
            let is_setting = ["Set", "set_", "Init", "init_"].iter().any(|start| call.name.starts_with(start));
            is_setting || COMMANDS.contains(&call.name) || vocabulary::is_boundless(call.name)
        }
        _ => expr.name().is_some_and(|name| COMMANDS.contains(&name)),
    }
}

/// For code that could not be parsed. `is_assigned` says whether it follows an assignment sign.
pub(super) fn may_give_group(code: &str, effects: &Effects, is_assigned: bool, setting: Setting) -> bool {
    let mut cursor = Cursor::new(code);
    let first = cursor.name();
    let is_question = first.is_some_and(|name| {
        let is_answer = matches!(vocabulary::gives(name), Some(Gives::Answer | Gives::Number | Gives::Map));
        is_answer && cursor.adjacent().starts_with(['(', '<'])
            || COMMANDS.contains(&name) && name != "return"
            || name == "not"
    });
    let is_test = |mention: Mention| {
        let is_outermost =
            || mention.before.matches(['(', '[', '{']).count() == mention.before.matches([')', ']', '}']).count();
        ["in", "notin", "eq", "ne", "subset"].contains(&mention.name) && !mention.before.is_empty() && is_outermost()
    };
    // `x in G` and `G == H` give truth values, whatever groups they name. Prose has no brackets.
    let is_tested = || {
        code.contains('(')
            && !code.contains("select")
            && !code.contains(" if ")
            && (code.contains(" == ") || mentions(code).take(64).any(is_test))
    };
    if is_question
        || is_tested()
        || code.starts_with(['"', '?', '#', '&'])
        || code.starts_with('@') && !effects.names_group
    {
        return false;
    }
    let is_data = code.starts_with(['[', '{', '\''])
        || code.starts_with(|c: char| c.is_ascii_digit())
        || first.is_some_and(|name| {
            matches!(name, "rec" | "recformat" | "dict" | "f" | "lambda") || vocabulary::gives(name).is_some()
        });
    effects.names_group || code.starts_with('<') || !(setting.reads_variables || is_assigned && is_data)
}
