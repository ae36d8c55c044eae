//! Our own JSON, laid out with a row, a generator or a relation on each line.

use serde::Serialize;

use super::table::Labelled;
use crate::format::json::{Conjugate, FORMAT, VERSION};
use crate::format::pc;
use crate::format::text::printable_json;
use crate::group::{Group, PcGroup, Representation};
use crate::run::{Context, Run};

fn object(kind: &str, fields: &[(&str, String)]) -> String {
    let mut text = format!("{{\n  \"format\": \"{FORMAT}\",\n  \"version\": {VERSION},\n  \"kind\": \"{kind}\"");
    fields.iter().for_each(|(key, value)| text.extend([",\n  \"", key, "\": ", value]));
    printable_json(text + "\n}\n")
}

fn compact(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("lists of strings and numbers are JSON")
}

fn one_a_line(items: impl IntoIterator<Item = String>) -> String {
    let items: Vec<String> = items.into_iter().collect();
    if items.is_empty() { "[]".into() } else { format!("[\n    {}\n  ]", items.join(",\n    ")) }
}

pub(super) fn table(group: &Group, ctx: &Context) -> Run<String> {
    let table = Labelled::new(group, ctx)?;
    let mut rows = Vec::new();
    table.for_each_row(ctx, |_, products| rows.push(compact(&products)))?;
    Ok(object("table", &[("elements", compact(&table.labels)), ("table", one_a_line(rows))]))
}

pub(super) fn permutations(cycles: &[String]) -> String {
    object("permutation", &[("generators", one_a_line(cycles.iter().map(compact)))])
}

/// `group` names the generators if it is `presentation` itself.
pub(super) fn polycyclic(group: &Group, presentation: &PcGroup) -> String {
    let length = presentation.length();
    let names = match group.representation() {
        Representation::Polycyclic(_) => (0..length).map(|i| group.spell_generator(i)).collect(),
        _ => pc::numbered_names("f", length),
    };
    let pairs = (0..length).flat_map(|i| (i + 1..length).map(move |j| (j, i)));
    let conjugates = pairs.map(|(j, i)| Conjugate { of: j + 1, by: i + 1, exponents: presentation.conjugate(j, i) });
    let conjugates = conjugates.filter(|conjugate| conjugate.exponents != presentation.generator(conjugate.of - 1));
    object(
        "polycyclic",
        &[
            ("generators", compact(&names)),
            ("relative_orders", compact(&presentation.relative_orders())),
            ("powers", one_a_line((0..length).map(|i| compact(&presentation.power(i))))),
            ("conjugates", one_a_line(conjugates.map(|conjugate| compact(&conjugate)))),
        ],
    )
}
