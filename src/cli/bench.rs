//! `groupiso bench`.

use std::ffi::OsString;
use std::time::Duration;

use anyhow::Result;

use super::{Status, input, options, output, progress};
use crate::format::{ReadOptions, races};
use crate::group::Group;
use crate::group::construct::families::Family;
use crate::iso::Search;
use crate::iso::race::{Lane, Race, Rules};
use crate::run::Context;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The first GROUP
    a: OsString,
    /// The second GROUP
    b: OsString,
    /// Runs of each algorithm
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    repeats: u32,
    /// The limit on each run; an algorithm's repeats also end once they have taken this long
    #[arg(long, value_name = "SECONDS", value_parser = options::seconds, default_value = "5")]
    timeout: Duration,
    /// The seed of the first run; each repeat takes the next
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// How gen-enum, comp-series and hall-series go through their choices
    #[arg(long, value_name = "KIND", value_parser = options::search(), default_value = "exhaustive")]
    search: Search,
    /// Print CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
}

/// Each family of the scaling plot with its members, for the benchmarks.
pub fn scaling_families() -> impl Iterator<Item = (&'static str, Vec<Group>)> {
    Family::ALL.into_iter().map(|family| {
        let member = |&parameter| family.member(parameter, &Context::new()).expect("nothing stops a new context");
        (family.name(), family.parameters().iter().map(member).collect())
    })
}

pub(super) fn run(args: &Args, read: &ReadOptions) -> Result<Status> {
    let ctx = Context::new();
    let [a, b] = input::pair([&args.a, &args.b], read, &ctx)?;
    let rules = Rules { repeats: args.repeats as usize, timeout: args.timeout, seed: args.seed, search: args.search };
    let race = progress::watched(&ctx, || Race::run(&a, &b, &rules, &ctx, |_| {}))?;
    output::finish(&if args.csv {
        races::to_csv([(&*args.a.to_string_lossy(), &*args.b.to_string_lossy(), &race)])
    } else if args.json {
        race.to_json().iter().map(output::json_line).collect()
    } else {
        let header =
            ["algorithm", "result", "median", "fastest", "slowest", "runs", "counters"].map(String::from).to_vec();
        output::columns("", &std::iter::once(header).chain(race.lanes.iter().map(row)).collect::<Vec<_>>())
    })?;
    if race.disagrees() {
        output::warn("THE VERDICTS DISAGREE. This is a bug in groupiso; please report it with both groups.");
        return Ok(Status::Undecided);
    }
    Ok(Status::Yes)
}

fn row(lane: &Lane) -> Vec<String> {
    let mut row = vec![lane.algorithm.name.to_owned(), lane.result().to_owned()];
    match lane.median().zip(lane.spread()) {
        Some((median, (fastest, slowest))) => {
            let time = |time| if lane.is_simulation() { "simulated".into() } else { output::duration(time) };
            row.extend([median, fastest, slowest].map(time));
            row.extend([lane.times.len().to_string(), lane.counters_text()]);
        }
        None => row.push(lane.verdict.reason().to_owned()),
    }
    row
}
