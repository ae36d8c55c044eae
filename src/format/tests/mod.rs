//! The readers and writers, tested from outside.

mod cuts;
mod documents;
mod expressions;
mod kinds;
mod refusals;
mod round_trips;
mod scripts;
mod tables;

use super::*;
use crate::group::Group;
use crate::iso::{Mapping, Options, Verdict, compare};
use crate::run::Context;

fn group(text: &str) -> Group {
    parse_group(text).unwrap_or_else(|error| panic!("{error}, in:\n{text}"))
}

fn read_as(format: InputFormat, text: &str) -> Result<Reading, ReadError> {
    let ctx = Context::new();
    read_text("file", text, &ReadOptions::new(format))?.single(&ctx)?.read(&ctx)
}

/// The library's number for the group, which no reader's mistake is likely to leave right.
fn number(group: &Group) -> (u64, u64) {
    let place = catalogue::identify(group, &Context::new()).unwrap().expect("a group of order up to 255");
    (place.order, place.number)
}

fn assert_numbers(cases: &[(&str, (u64, u64))]) {
    cases.iter().for_each(|&(text, expected)| assert_eq!(number(&group(text)), expected, "{text}"));
}

fn mapping(a: &Group, b: &Group) -> Mapping {
    match compare(
        a,
        b,
        &Options::new(crate::iso::algorithms().iter().find(|it| it.name == "refine").unwrap()),
        &Context::new(),
    )
    .verdict
    {
        Verdict::Isomorphic(mapping, _) => mapping,
        other => panic!("{other:?}"),
    }
}

fn generator_names(group: &Group) -> Vec<String> {
    (0..group.generators().len()).map(|number| group.spell_generator(number)).collect()
}
