//! The text of `groupiso info`, whose rows are written as soon as their facts are known.

use super::output;
use crate::format::printable;
use crate::structure::{Known, PENDING, Part, SocleLayer, Structure, Sylow, SylowTower};

/// The longest heading, `composition factors`.
const HEADING_WIDTH: usize = 19;

type Lines = Known<Vec<String>>;
type Row = fn(&Structure) -> Lines;

/// In the order in which a large group's facts are worked out.
const ROWS: [(&str, Row); 13] = [
    ("order", order),
    ("composition factors", |s| {
        one(&s.composition_factors, |all| if all.is_empty() { "none".into() } else { counted(all) })
    }),
    ("derived series", |s| match &s.derived_series[..] {
        [] => Err(PENDING.into()),
        series => Ok(vec![joined(series, " ▷ ", |part| part.name.clone())]),
    }),
    ("centre", |s| one(&s.centre, sized)),
    ("Fitting subgroup", |s| one(&s.fitting, sized)),
    ("socle tower", |s| each(&s.socle_tower, "empty", socle_layer)),
    ("chief factors", |s| {
        one(
            &s.chief_series(),
            |all| if all.is_empty() { "none".into() } else { joined(all, ", ", |step| step.0.into()) },
        )
    }),
    ("Sylow tower", |s| one(&s.sylow_tower, sylow_tower)),
    ("Hall decomposition", |s| {
        each(&s.hall_decompositions, "no proper normal Hall subgroup", |hall| {
            let complement = hall.complement.as_ref().map_or_else(|why| format!("not computed ({why})"), sized);
            format!("N = {}, H = {complement}; {}", sized(&hall.normal), hall.action)
        })
    }),
    ("Frattini quotient", |s| one(&s.frattini, |f| format!("Φ = {}, G/Φ = {}", sized(&f.subgroup), f.quotient_name))),
    ("Sylow subgroups", |s| each(&s.sylow_subgroups, "none", sylow)),
    ("classes", |s| one(&s.classes, u64::to_string)),
    ("element orders", |s| {
        one(&s.element_orders, |all| joined(all, ", ", |(order, count)| format!("{count} of order {order}")))
    }),
];

/// Writes the rows of one group's report, each once.
pub(super) struct Rows {
    /// Until it is written.
    source: Option<String>,
    written: usize,
}

impl Rows {
    pub(super) fn new(source: &str) -> Self {
        Self { source: Some(printable(source).into_owned()), written: 0 }
    }

    /// The rows that have become ready, up to the first that has not.
    pub(super) fn take_ready(&mut self, structure: &Structure) -> String {
        let mut text = self.source.take().map_or(String::new(), |source| format!("{source}: {}\n", structure.name));
        for (heading, lines) in &ROWS[self.written..] {
            match lines(structure) {
                Err(why) if why == PENDING => break,
                lines => text += &row(heading, lines),
            }
            self.written += 1;
        }
        text
    }
}

/// Nothing, where there are no lines.
pub(super) fn row(heading: &str, lines: Lines) -> String {
    let lines = lines.unwrap_or_else(|why| vec![format!("not computed: {why}")]);
    let headings = std::iter::once(heading).chain(std::iter::repeat(""));
    let rows: Vec<Vec<String>> =
        headings.zip(lines).map(|(heading, line)| vec![format!("{heading:HEADING_WIDTH$}"), line]).collect();
    output::columns("  ", &rows)
}

fn order(s: &Structure) -> Lines {
    let kinds = [(s.abelian, "abelian"), (s.nilpotent, "nilpotent"), (s.solvable, "solvable")];
    let kind = kinds.iter().find(|(holds, _)| *holds).map_or("not solvable", |(_, kind)| kind);
    let factors = Some(s.order.expanded()).filter(|factors| *factors != s.order.to_string());
    Ok(vec![format!("{}{}, {kind}", s.order, factors.map_or(String::new(), |f| format!(" = {f}")))])
}

fn counted(factors: &[(String, usize)]) -> String {
    joined(factors, ", ", |(name, count)| if *count == 1 { name.clone() } else { format!("{name} ({count} times)") })
}

fn one<T>(fact: &Known<T>, describe: impl Fn(&T) -> String) -> Known<Vec<String>> {
    Ok(vec![describe(fact.as_ref().map_err(String::clone)?)])
}

fn each<T>(facts: &Known<Vec<T>>, if_empty: &str, describe: impl Fn(&T) -> String) -> Known<Vec<String>> {
    let facts = facts.as_ref().map_err(String::clone)?;
    Ok(if facts.is_empty() { vec![if_empty.into()] } else { facts.iter().map(describe).collect() })
}

fn joined<T>(items: &[T], separator: &str, describe: impl Fn(&T) -> String) -> String {
    items.iter().map(describe).collect::<Vec<_>>().join(separator)
}

fn sized(part: &Part) -> String {
    if part.order.is_one() { "1".into() } else { format!("{} of order {}", part.name, part.order) }
}

fn socle_layer(layer: &SocleLayer) -> String {
    format!("{}, adding {}", sized(&layer.subgroup), counted(&layer.simple_factors))
}

fn sylow(sylow: &Sylow) -> String {
    let conjugates = match &sylow.conjugates {
        _ if sylow.subgroup.is_normal => ", normal".into(),
        Ok(count) => format!(", {count} conjugates"),
        Err(_) => String::new(),
    };
    format!("{}{conjugates}", sized(&sylow.subgroup))
}

fn sylow_tower(tower: &SylowTower) -> String {
    match tower {
        SylowTower::Exists(steps) => steps.iter().fold("1".into(), |text, (_, part)| format!("{text} ◁ {}", part.name)),
        SylowTower::Missing(why) => format!("none. {why}"),
    }
}
