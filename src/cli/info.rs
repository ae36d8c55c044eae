//! `groupiso info`.

use std::ffi::OsString;
use std::time::Duration;

use anyhow::Result;
use num_bigint::BigUint;
use serde_json::{Value, json};

use super::catalogue::Listed;
use super::{Status, input, options, output};
use crate::format::catalogue::{self, LibraryNumber};
use crate::format::{Entry, ReadOptions, printable};
use crate::iso;
use crate::structure::{self, Known, Part, SocleLayer, Structure, Sylow, SylowTower};

#[derive(clap::Args)]
pub(super) struct Args {
    /// GROUPs, files of many groups, and folders
    #[arg(value_name = "A", required = true)]
    groups: Vec<OsString>,
    /// Spend up to this long on counting each group's automorphisms
    #[arg(long, value_name = "SECONDS", value_parser = options::seconds)]
    patience: Option<Duration>,
    #[command(flatten)]
    catalogue: super::catalogue::Args,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
}

struct Report {
    structure: Structure,
    automorphisms: Option<BigUint>,
    number: Option<LibraryNumber>,
    listed: Option<Listed>,
}

pub(super) fn run(args: &Args, read: &ReadOptions) -> Result<Status> {
    let (mut file, mut is_unknown) = (args.catalogue.open()?, false);
    let status = input::for_each(&args.groups, read, |entry, group, ctx| {
        let structure = structure::analyse(&group, ctx)?;
        let patience = args.patience.unwrap_or_else(|| iso::prompt_time(&group));
        let automorphisms = ctx.attempt(patience, |ctx| iso::automorphism_count(&group, ctx))?;
        let fingerprint =
            file.as_ref().and(group.listed_order()).map(|_| iso::refine::fingerprint(&group, ctx)).transpose()?;
        let listed = file.as_mut().map(|file| Listed::of(&entry.source(), fingerprint, file)).transpose()?;
        is_unknown |= listed.as_ref().is_some_and(Listed::is_unknown);
        let report =
            Report { structure, automorphisms, number: catalogue::identify_with(&group, fingerprint, ctx)?, listed };
        Ok(if args.json { output::json_line(&report.as_json(entry)) } else { report.as_text(entry) })
    })?;
    Ok(if is_unknown && status == Status::Yes { Status::Undecided } else { status })
}

impl Report {
    fn as_json(&self, entry: &Entry) -> Value {
        let s = &self.structure;
        let order = |part: &Part| part.order.to_string();
        let from_one = |orders: Vec<String>| [vec!["1".to_owned()], orders].concat();
        let sylow = |sylow: &Sylow| {
            let conjugates = sylow.conjugates.as_ref().ok().map(BigUint::to_string);
            json!({ "prime": sylow.prime, "name": sylow.subgroup.name, "order": order(&sylow.subgroup), "conjugates": conjugates })
        };
        let whole = (!s.order.is_one()).then(|| s.order.to_string());
        let mut report = json!({
            "source": entry.source(),
            "name": s.name,
            "order": s.order.to_string(),
            "small_group": self.number.map(|place| [place.order, place.number]),
            "abelian": s.abelian,
            "nilpotent": s.nilpotent,
            "solvable": s.solvable,
            "centre": s.centre.as_ref().ok().map(order),
            "frattini": s.frattini.as_ref().ok().map(|frattini| order(&frattini.subgroup)),
            "fitting": s.fitting.as_ref().ok().map(order),
            "derived_series": s.derived_series.iter().map(order).collect::<Value>(),
            "socle_tower": s.socle_tower.as_ref().ok().map(|tower| from_one(tower.iter().map(|layer| order(&layer.subgroup)).collect())),
            "sylow_subgroups": s.sylow_subgroups.as_ref().ok().map(|all| all.iter().map(sylow).collect::<Value>()),
            "has_sylow_tower": s.sylow_tower.as_ref().ok().map(|tower| matches!(tower, SylowTower::Exists(_))),
            "normal_hall_orders": s.hall_decompositions.as_ref().ok().map(|all| from_one(all.iter().map(|hall| order(&hall.normal)).chain(whole).collect())),
            "classes": s.class_count().map(|count| count.to_string()),
            "automorphisms": self.automorphisms.as_ref().map(BigUint::to_string),
            "element_orders": s.element_orders.as_ref().ok().map(|all| all.iter().map(|(order, count)| (order.to_string(), count.to_string())).collect::<Value>()),
        });
        if let Some(listed) = &self.listed {
            report["catalogue"] = listed.as_json();
        }
        report
    }

    fn as_text(&self, entry: &Entry) -> String {
        let s = &self.structure;
        let mut rows: Vec<Vec<String>> = Vec::new();
        let mut add = |heading: &str, lines: Known<Vec<String>>| {
            let lines = lines.unwrap_or_else(|why| vec![format!("not computed: {why}")]);
            let headings = std::iter::once(heading).chain(std::iter::repeat(""));
            rows.extend(headings.zip(lines).map(|(heading, line)| vec![heading.to_owned(), line]));
        };
        let kind =
            [(s.abelian, "abelian"), (s.nilpotent, "nilpotent"), (s.solvable, "solvable"), (true, "not solvable")];
        let kind = kind.iter().find(|(holds, _)| *holds).map_or("", |(_, kind)| kind);
        let factors = Some(s.order.expanded()).filter(|factors| *factors != s.order.to_string());
        add("order", Ok(vec![format!("{}{}, {kind}", s.order, factors.map_or(String::new(), |f| format!(" = {f}")))]));
        add("library number", Ok(self.number.iter().map(LibraryNumber::to_string).collect()));
        add("catalogue", Ok(self.listed.iter().map(Listed::as_text).collect()));
        add("classes", one(&s.classes, u64::to_string));
        let patience = "it would take a while; --patience allows that up to order 2²²".to_owned();
        add("automorphisms", one(&self.automorphisms.as_ref().ok_or(patience), |count| count.to_string()));
        add(
            "element orders",
            one(&s.element_orders, |all| joined(all, ", ", |(order, count)| format!("{count} of order {order}"))),
        );
        add("centre", one(&s.centre, sized));
        add("Fitting subgroup", one(&s.fitting, sized));
        add("derived series", Ok(vec![joined(&s.derived_series, " ▷ ", |part| part.name.clone())]));
        add("socle tower", each(&s.socle_tower, "empty", socle_layer));
        add("Sylow subgroups", each(&s.sylow_subgroups, "none", sylow));
        add("Sylow tower", one(&s.sylow_tower, sylow_tower));
        add(
            "Frattini quotient",
            one(&s.frattini, |f| format!("Φ = {}, G/Φ = {}", sized(&f.subgroup), f.quotient_name)),
        );
        add(
            "Hall decomposition",
            each(&s.hall_decompositions, "no proper normal Hall subgroup", |hall| {
                let complement = hall.complement.as_ref().map_or_else(|why| format!("not computed ({why})"), sized);
                format!("N = {}, H = {complement}; {}", sized(&hall.normal), hall.action)
            }),
        );
        let title = entry.title().map_or(String::new(), |title| format!(" ({title})"));
        format!("{}: {}\n{}", printable(&(entry.source() + &title)), s.name, output::columns("  ", &rows))
    }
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
    let factor =
        |(name, count): &(String, usize)| if *count == 1 { name.clone() } else { format!("{name} ({count} times)") };
    format!("{}, adding {}", sized(&layer.subgroup), joined(&layer.simple_factors, ", ", factor))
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
