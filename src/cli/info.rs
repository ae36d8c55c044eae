//! `groupiso info`.

use std::ffi::OsString;
use std::time::Duration;

use anyhow::Result;
use num_bigint::BigUint;
use serde_json::{Value, json};

use super::catalogue::Listed;
use super::info_text::{Rows, row};
use super::{Status, input, options, output, progress};
use crate::format::catalogue::{self, LibraryNumber};
use crate::format::{Entry, ReadOptions};
use crate::iso;
use crate::run::Stop;
use crate::structure::{self, Known, Part, Structure, Sylow, SylowTower};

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
    #[command(flatten)]
    picture: super::draw::Args,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
}

struct Report {
    structure: Structure,
    automorphisms: Known<BigUint>,
    number: Option<LibraryNumber>,
    listed: Option<Listed>,
}

pub(super) fn run(args: &Args, read: &ReadOptions) -> Result<Status> {
    if let Some(subject) = args.picture.draw {
        return args.picture.run(subject, &args.groups, read);
    }
    let (mut file, mut is_unknown) = (args.catalogue.open()?, false);
    let status = input::for_each(&args.groups, read, |entry, group, ctx| {
        let title = entry.title().map_or(String::new(), |title| format!(" ({title})"));
        let mut rows = Rows::new(&(entry.source() + &title));
        // A pipe that is closed is noticed when the last rows are written.
        let mut show = |draft: &Structure| {
            if !args.json {
                progress::clear_line();
                let _ = output::emit(&rows.take_ready(draft));
            }
        };
        let structure = structure::analyse_watched(&group, &mut show, ctx)?;
        let patience = args.patience.unwrap_or_else(|| iso::prompt_time(&group));
        let automorphisms = iso::automorphism_count(&group, &ctx.within(patience)).map_err(|stop| match stop {
            Stop::TimedOut => "it would take a while; --patience SECONDS allows more time".to_owned(),
            limit => limit.to_string(),
        });
        ctx.checkpoint()?;
        let fingerprint =
            file.as_ref().and(group.listed_order()).map(|_| iso::refine::fingerprint(&group, ctx)).transpose()?;
        let listed = file.as_mut().map(|file| Listed::of(&entry.source(), fingerprint, file)).transpose()?;
        is_unknown |= listed.as_ref().is_some_and(Listed::is_unknown);
        let report =
            Report { structure, automorphisms, number: catalogue::identify_with(&group, fingerprint, ctx)?, listed };
        Ok(if args.json { output::json_line(&report.as_json(entry)) } else { report.last_rows() })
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
            "composition_factors": s.composition_factors.as_ref().ok().map(|all| all.iter().map(|(name, count)| (name.clone(), *count)).collect::<Value>()),
            "chief_series": s.chief_series().ok().map(|all| from_one(all.iter().map(|step| step.1.to_string()).collect())),
            "centre": s.centre.as_ref().ok().map(order),
            "frattini": s.frattini.as_ref().ok().map(|frattini| order(&frattini.subgroup)),
            "fitting": s.fitting.as_ref().ok().map(order),
            "derived_series": s.derived_series.iter().map(order).collect::<Value>(),
            "socle_tower": s.socle_tower.as_ref().ok().map(|tower| from_one(tower.iter().map(|layer| order(&layer.subgroup)).collect())),
            "sylow_subgroups": s.sylow_subgroups.as_ref().ok().map(|all| all.iter().map(sylow).collect::<Value>()),
            "has_sylow_tower": s.sylow_tower.as_ref().ok().map(|tower| matches!(tower, SylowTower::Exists(_))),
            "normal_hall_orders": s.hall_decompositions.as_ref().ok().map(|all| from_one(all.iter().map(|hall| order(&hall.normal)).chain(whole).collect())),
            "classes": s.class_count().map(|count| count.to_string()),
            "automorphisms": self.automorphisms.as_ref().ok().map(BigUint::to_string),
            "element_orders": s.element_orders.as_ref().ok().map(|all| all.iter().map(|(order, count)| (order.to_string(), count.to_string())).collect::<Value>()),
        });
        if let Some(listed) = &self.listed {
            report["catalogue"] = listed.as_json();
        }
        report
    }

    /// The rows that follow those of the structure.
    fn last_rows(&self) -> String {
        [
            row("automorphisms", self.automorphisms.clone().map(|count| vec![count.to_string()])),
            row("catalogue", Ok(self.listed.iter().map(Listed::as_text).collect())),
            row("library number", Ok(self.number.iter().map(LibraryNumber::to_string).collect())),
        ]
        .concat()
    }
}
