//! Statements that are not read: blocks, functions, imports, and whatever the parser refuses.

use std::sync::Arc;

use super::answers::Expected;
use super::effects::Effects;
use super::flow::{Flow, LONG_TABLE};
use super::kinds::Kind;
use super::names::Definition;
use super::roles;
use super::sharing::{Cell, Origin};
use super::statement::{Form, Source};
use crate::format::syntax::shape;
use crate::format::syntax::words::mentions;

/// Python's modules whose names mean what they do here.
const KNOWN_MODULES: [&str; 9] =
    ["sympy", "sage", "itertools", "math", "numpy", "functools", "time", "__future__", "pprint"];

impl Flow {
    /// A block, a function's definition, or a statement that could not be parsed.
    pub(super) fn opaque(&mut self, source: &Source, has_block: bool) -> Option<Expected> {
        let (target, cursor) = shape::target(&source.text);
        let (code, system) = (cursor.rest(), source.dialect.system);
        if source.text.starts_with("from ") || source.text.starts_with("import ") {
            self.import(source);
            return None;
        }
        let is_table = shape::table_start(&source.text).is_some();
        let mut effects =
            if is_table && code.len() > LONG_TABLE { Effects::default() } else { Effects::of(code, system) };
        let mut head = cursor;
        let is_function =
            ["def", "function", "procedure", "lambda", "func", "class"].iter().any(|word| head.eat_word(word))
                || code.split_once("->").is_some_and(|(parameters, _)| {
                    !parameters.contains(['[', ':']) && !parameters.trim_start_matches('(').contains('(')
                });
        let declared = head
            .name()
            .filter(|_| is_function && target.names.is_empty() && !code.contains("->") || code.starts_with("def"));
        if let Some(name) = target.names.first().copied().or(declared).filter(|_| is_function) {
            let effects = effects.of_call(name, system);
            let gives_group = |call: &String| {
                !call.starts_with('.') && self.names.kind(call) != Some(Kind::Function { may_give_group: false })
            };
            let may_give_group = (code.contains("return") || !has_block)
                && (effects.names_group || effects.calls.iter().any(gives_group));
            let cause = format!("`{name}` is a function of the file's own, and nothing in a file is ever run");
            let mut statement = self.names.statement(source.clone(), Form::Unread(cause), Vec::new());
            statement.names.push(name.into());
            let definition = Definition::new(&Arc::new(statement), Kind::Function { may_give_group });
            self.keep_part(Arc::clone(&definition.statement), Kind::Function { may_give_group: effects.names_group });
            self.names.define(name, Definition { effects: Some(Arc::new(effects)), is_readable: false, ..definition });
            return None;
        }
        let mentioned: Vec<String> = effects.mentioned.clone();
        let reads = self.names.read(&mentioned.iter().map(String::as_str).collect::<Vec<_>>());
        if target.names.is_empty() && !has_block && self.has_colon_equals && !code.contains(":=") {
            effects.assigned.retain(|name| {
                code.contains(&format!("~{name}")) || code.starts_with("del") || code.starts_with("Unbind")
            });
        }
        self.names.suffer(&effects, source);
        let is_changed_part = target.names.is_empty() && !effects.assigned.is_empty();
        let gives_group = match () {
            () if has_block && target.names.is_empty() || is_changed_part && !reads.is_empty() => false,
            () if is_table => target.names.is_empty() || code.contains("ByMultiplicationTable"),
            () => roles::may_give_group(code, &effects, !target.names.is_empty(), self.setting(!reads.is_empty())),
        };
        if target.names.is_empty() && !gives_group {
            if has_block && effects.names_group {
                let cause = "loops and branches are never run; write each group out. From GAP, `groupiso bridge gap` hands over any group";
                let statement = Arc::new(self.names.statement(source.clone(), Form::Unread(cause.into()), Vec::new()));
                self.keep_part(statement, Kind::Groups);
                if let Some(last) = self.found.back() {
                    let mut later = last.statement.later();
                    later.notes.truncate(1);
                    later.notes.push(format!("The loop or branch on line {} is not run.", source.line));
                }
            }
            return None;
        }
        let lenders: Vec<Cell> = reads.iter().filter_map(|read| read.cell).collect();
        let is_replaced = |read: &&Definition| {
            read.kind.is_group() && read.statement.names.first().is_some_and(|name| target.names.contains(&&**name))
        };
        reads.iter().filter(is_replaced).for_each(|read| read.statement.set_used());
        let replaces_group =
            target.names.first().and_then(|name| self.names.kind(name)).is_some_and(|old| old.is_group());
        let mut statement =
            self.names.statement(source.clone(), Form::Code, reads.into_iter().map(|read| read.statement).collect());
        statement.names = target.names.iter().chain(&target.letters).map(|name| name.to_string()).collect();
        let statement = Arc::new(statement);
        let kind = match () {
            () if gives_group || replaces_group => Kind::Group(None),
            () if is_table => Kind::List,
            () if effects.names_group => Kind::Groups,
            () => Kind::Unknown,
        };
        let holds_function = has_block || code.contains("->") || code.contains("lambda");
        let effects = holds_function.then(|| Arc::new(effects));
        for name in &statement.names {
            let cell = kind.is_mutable().then(|| self.names.sharing.add(name, Origin::Borrowed, &lenders));
            let definition = Definition {
                cell,
                effects: effects.clone(),
                is_readable: is_table,
                ..Definition::new(&statement, kind.clone())
            };
            self.names.define(name, definition);
        }
        if !kind.is_group() {
            self.keep_part(statement, kind);
            return None;
        }
        self.add(statement, target.names.first().copied());
        Some(Expected::Group(target.names.first().map(|name| name.to_string())))
    }

    /// Names from the modules that are known keep their meaning, under any alias. Others hide what they are named after.
    fn import(&mut self, source: &Source) {
        let words: Vec<&str> = mentions(&source.text).map(|mention| mention.name).collect();
        let is_known = words.get(1).is_some_and(|module| KNOWN_MODULES.contains(module));
        if !is_known && source.text.ends_with('*') {
            return self.names.spoil_all(source);
        }
        let start = words.iter().position(|&word| word == "import").map_or(words.len(), |at| at + 1);
        for (at, &name) in words.iter().enumerate().skip(start).filter(|(_, name)| **name != "as") {
            let is_renamed = words.get(at + 1) == Some(&"as");
            if is_known && words[at - 1] == "as" && words[0] == "from" {
                self.follow(Source { text: format!("{name} = {}", words[at - 2]), ..source.clone() }, false);
            } else if !is_renamed && (self.names.get(name).is_some() || !is_known && words[0] == "from") {
                self.names.spoil(name, source, "comes from a module that is not read");
            }
        }
    }
}
