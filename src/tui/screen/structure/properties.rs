//! The properties of a group, each with a topic that explains it.

use super::blocks::Block;
use super::header::{kind, order};
use crate::structure::{Known, Part, Structure};
use crate::tui::library::Item;
use crate::tui::paint::figures::grouped;
use crate::tui::paint::{Line, line, muted, plain};
use crate::tui::screen::not_computed;
use crate::tui::subject::Subject;
use crate::tui::theme::Role;
use crate::tui::topic::Topic;

pub(super) fn blocks<'a>(item: &Item, structure: &'a Structure) -> Vec<Block<'a>> {
    let mut blocks = vec![
        property("Name", Topic::Name, line(Role::Title, &structure.name)),
        property("Order", Topic::Order, plain(order(&structure.order))),
        property("Kind", Topic::Kind, plain(kind(structure))),
        property("Classes", Topic::Classes, shown(Some(&structure.classes), |count| plain(grouped(count)))),
        property("|Aut|", Topic::Automorphisms, shown(item.automorphisms.result(), |count| plain(grouped(count)))),
        property("Library", Topic::LibraryNumber, shown(item.library_number.result(), library_number)),
        subgroup("Centre", "Centre", Topic::Centre, &structure.centre),
        subgroup("Fitting", "Fitting subgroup", Topic::Fitting, &structure.fitting),
    ];
    for (depth, part) in structure.derived_series.iter().enumerate().skip(1) {
        let symbol = if depth <= 3 { format!("G{}", "′".repeat(depth)) } else { format!("G({depth})") };
        let block = property(&format!("Derived {symbol}"), Topic::DerivedSeries, described(part));
        blocks.push(Block { subject: Some(Subject::new(format!("Derived subgroup {symbol}"), part)), ..block });
    }
    if structure.derived_series.len() == 1 {
        blocks.push(property("Derived G′", Topic::DerivedSeries, plain("G").muted("  (perfect)")));
    }
    blocks
}

fn property<'a>(label: &str, topic: Topic, value: Line) -> Block<'a> {
    Block { topic: Some(topic), ..Block::text([plain("").column(Role::Muted, label, 13).hang().then(value)]) }
}

fn subgroup<'a>(label: &str, role: &str, topic: Topic, part: &'a Known<Part>) -> Block<'a> {
    let subject = part.as_ref().ok().map(|part| Subject::new(role, part));
    Block { subject, ..property(label, topic, shown(Some(part), described)) }
}

fn shown<T>(fact: Option<&Known<T>>, show: impl Fn(&T) -> Line) -> Line {
    fact.map_or(muted("…"), |fact| fact.as_ref().map_or_else(|why| not_computed(why), show))
}

fn described(part: &Part) -> Line {
    if part.order.is_one() { plain("1") } else { plain(&part.name).muted(format!("  order {}", grouped(&part.order))) }
}

fn library_number(number: &Option<String>) -> Line {
    number.as_ref().map_or(muted("beyond the catalogue"), plain)
}
