//! `groupiso aut`.

use std::ffi::OsString;
use std::fmt::Write as _;

use anyhow::Result;
use serde_json::{Value, json};

use super::options::{self, Budget};
use super::{Status, input, output, progress};
use crate::format::{self, OutputFormat, ReadOptions, printable};
use crate::iso::{Automorphisms, Mapping, automorphisms, refine};

#[derive(clap::Args)]
pub(super) struct Args {
    /// The GROUP
    a: OsString,
    /// Write Aut(A) as a permutation group, in this format
    #[arg(long, value_name = "FORMAT", value_parser = options::output_format(), conflicts_with = "json")]
    to: Option<OutputFormat>,
    /// `refine` counts the automorphisms of a group that can be listed, as a check, and gives nothing else
    #[arg(long, short, value_name = "NAME", value_parser = ["lift", "refine"], default_value = "lift", conflicts_with = "to")]
    algorithm: String,
    #[command(flatten)]
    budget: Budget,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args, read: &ReadOptions) -> Result<Status> {
    let ctx = args.budget.context();
    let group = input::group(&args.a, read, &ctx)?;
    let report = || -> Result<String> {
        if args.algorithm == refine::ALGORITHM.name {
            let count = refine::automorphism_count(&group, &ctx)?.to_string();
            return Ok(if args.json {
                output::json_line(&json!({ "automorphisms": count }))
            } else {
                format!("|Aut|  {count}\n")
            });
        }
        let found = automorphisms(&group, &ctx)?;
        Ok(match args.to {
            Some(to) => format::write(&found.as_group(&ctx)?.0, to, &ctx)?,
            None if args.json => output::json_line(&as_json(&found)),
            None => as_text(&found),
        })
    };
    output::finish(&progress::watched(&ctx, report)?)
}

fn as_json(found: &Automorphisms) -> Value {
    let pairs =
        |mapping: &Mapping| mapping.pairs().into_iter().map(|(from, to)| json!({ "from": from, "to": to })).collect();
    json!({
        "automorphisms": found.order.to_string(),
        "inner": found.inner.to_string(),
        "outer": (&found.order / &found.inner).to_string(),
        "generators": found.generators.iter().map(pairs).collect::<Vec<Vec<Value>>>(),
    })
}

fn as_text(found: &Automorphisms) -> String {
    let mut text = format!("|Aut|  {}\n|Inn|  {}\n|Out|  {}\n", found.order, found.inner, &found.order / &found.inner);
    for (number, mapping) in found.generators.iter().enumerate() {
        let kind = if number + found.inner_generators < found.generators.len() { "" } else { " (inner)" };
        let _ = writeln!(text, "\ngenerator {}{kind}", number + 1);
        for (from, to) in mapping.pairs().iter().filter(|(from, to)| from != to) {
            let _ = writeln!(text, "  {} ↦ {}", printable(from), printable(to));
        }
    }
    text
}
