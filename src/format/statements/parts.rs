//! Files that define no group.

use std::sync::Arc;

use super::flow::Flow;
use super::kinds::Kind;
use super::statement::{Form, Source, Statement};
use crate::format::stated::whole_number;
use crate::format::syntax::shape;

impl Flow {
    /// A file that only assigns permutations or matrices stands for the group that they generate.
    pub(super) fn finish(&mut self) {
        self.is_finished = true;
        let parts = std::mem::take(&mut self.parts);
        let is_generator = |kind: &Kind| matches!(kind, Kind::Element | Kind::List | Kind::Unknown);
        let unused: Vec<&(Arc<Statement>, Kind)> =
            parts.iter().filter(|(part, kind)| is_generator(kind) && !part.is_used()).collect();
        let is_reported =
            |kind: &Kind| matches!(kind, Kind::Groups | Kind::Free(_) | Kind::Function { may_give_group: true });
        if let Some((unread, _)) = parts.iter().find(|(_, kind)| is_reported(kind)) {
            let statement = self.names.statement(unread.source.clone(), unread.form.clone(), unread.direct_reads());
            return self.add(Arc::new(statement), None);
        }
        let Some((first, _)) = unused.first() else { return };
        let is_current = |part: &Arc<Statement>| {
            part.names.iter().all(|name| self.names.get(name).is_some_and(|own| Arc::ptr_eq(&own.statement, part)))
        };
        let value = shape::target(&first.source.text).1;
        let is_collection = unused.len() == 1
            && (value.position() == 0 || value.sees("[") && !value.rest().ends_with(')') || parts.len() == 1);
        let is_wanted = |(part, kind): &&(Arc<Statement>, Kind)| {
            is_generator(kind)
                && (!part.is_used()
                    || !is_collection && is_current(part) && unused.iter().any(|(_, other)| other == kind))
        };
        let wanted: Vec<&Arc<Statement>> = parts.iter().filter(is_wanted).map(|(part, _)| part).collect();
        let statement = if let Some(lost) = wanted.iter().find(|part| !is_current(part)) {
            let name = lost.names.first().cloned().unwrap_or_default();
            let cause = format!("no group is defined here, and `{name}` changes later, so the generators are in doubt");
            self.names.statement(lost.source.clone(), Form::Unread(cause), Vec::new())
        } else if let [only] = wanted[..]
            && only.names.len() == 1
        {
            self.names.statement(only.source.clone(), only.form.clone(), only.direct_reads())
        } else {
            let names: Vec<&str> = wanted.iter().flat_map(|part| &part.names).map(String::as_str).collect();
            let source = Source { text: format!("Group({})", names.join(",")), indent: 0, ..first.source.clone() };
            self.names.statement(source, Form::Code, wanted.into_iter().cloned().collect())
        };
        for (part, _) in
            parts.iter().filter(|(part, _)| matches!(&part.names[..], [name] if name.eq_ignore_ascii_case("order")))
        {
            statement
                .later()
                .orders
                .extend(whole_number(shape::target(&part.source.text).1.rest()).map(|order| (order, part.line())));
        }
        self.add(Arc::new(statement), None);
    }
}
