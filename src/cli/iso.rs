//! `groupiso iso`.

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::{Context as _, Result};
use serde_json::{Value, json};

use super::options::{self, Budget};
use super::{Status, input, output, progress};
use crate::format::files::{self, Existing};
use crate::format::mapping::{self, MappingFormat};
use crate::format::{ReadError, ReadOptions, printable};
use crate::iso::{Algorithm, Options, Outcome, Search, Verdict, compare_in_view};
use crate::run::Context;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The first GROUP, or a file that holds both
    a: OsString,
    /// The second GROUP
    b: Option<OsString>,
    /// The algorithm that must answer
    #[arg(long, short, value_name = "NAME", value_parser = options::algorithm(), default_value = "auto")]
    algorithm: &'static Algorithm,
    /// How gen-enum, comp-series and hall-series go through their choices
    #[arg(long, value_name = "KIND", value_parser = options::search(), default_value = "exhaustive")]
    search: Search,
    /// For hall-series: primes from this one up get fixed generators
    #[arg(long, value_name = "N")]
    alpha: Option<u64>,
    /// For normal-hall: the budget of the quick search for a code equivalence; 0 takes the paper's route at once
    #[arg(long, value_name = "N")]
    quick_nodes: Option<u64>,
    #[command(flatten)]
    budget: Budget,
    /// Save the mapping: as a script for GAP (.g) or Magma (.m), or else as the JSON that `verify` reads
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args, read: &ReadOptions) -> Result<Status> {
    let ctx = args.budget.context();
    let options = Options {
        search: args.search,
        alpha: args.alpha,
        quick_nodes: args.quick_nodes,
        ..Options::new(args.algorithm)
    };
    let groups = match &args.b {
        Some(b) => input::pair([&args.a, b], read, &ctx),
        None => input::both(&args.a, read, &ctx),
    };
    let (outcome, order) = match groups {
        Ok([a, b]) => {
            (progress::watched(&ctx, || compare_in_view(&a, &b, &options, &ctx)), Some([a.order(), b.order()]))
        }
        Err(error) if error.downcast_ref::<ReadError>().is_some_and(|error| error.stop.is_some()) => {
            (Outcome::new(Verdict::Undecided(error.to_string()), &options, ctx.snapshot()), None)
        }
        Err(error) => return Err(error),
    };
    let orders = order.map(|orders| orders.map(|order| order.to_string()));
    let _ = output::emit(&if args.json {
        output::json_line(&as_json(&outcome, orders))
    } else {
        as_text(&outcome, orders)
    })?;
    if let (Some(path), Verdict::Isomorphic(found, _)) = (&args.save, &outcome.verdict) {
        let text = mapping::write(found, MappingFormat::of_path(path), &Context::new())?;
        files::save(path, &text, Existing::Replace).with_context(|| format!("cannot save {}", path.display()))?;
    }
    Ok(Status::of_answer(outcome.verdict.decided()))
}

fn pairs(outcome: &Outcome) -> Option<Vec<(String, String)>> {
    if let Verdict::Isomorphic(mapping, _) = &outcome.verdict { Some(mapping.pairs()) } else { None }
}

fn as_json(outcome: &Outcome, orders: Option<[String; 2]>) -> Value {
    let pair = |(from, to)| json!({ "from": from, "to": to });
    let phase = |phase: &crate::run::Phase| json!({ "name": phase.name, "seconds": phase.duration.as_secs_f64() });
    json!({
        "verdict": outcome.verdict.name(),
        "algorithm": outcome.algorithm.name,
        "reason": outcome.verdict.reason(),
        "mapping": pairs(outcome).map(|pairs| pairs.into_iter().map(pair).collect::<Value>()),
        "counters": outcome.counters().iter().copied().collect::<Value>(),
        "seconds": outcome.elapsed.as_secs_f64(),
        "orders": orders,
        "search": outcome.search.name(),
        "simulated": outcome.search == Search::QuantumSim,
        "phases": outcome.progress.phases.iter().map(phase).collect::<Value>(),
    })
}

fn as_text(outcome: &Outcome, orders: Option<[String; 2]>) -> String {
    let verdict = outcome.verdict.name().replace('-', " ");
    let mut text = format!("{verdict}: {}\n", printable(outcome.verdict.reason()));
    let arrow = |(from, to)| vec![from, "↦".to_owned(), to];
    text += &output::columns("  ", &pairs(outcome).into_iter().flatten().map(arrow).collect::<Vec<_>>());
    let mut facts = vec![outcome.algorithm.name.to_owned(), output::duration(outcome.elapsed)];
    if outcome.search == Search::QuantumSim {
        facts[1] = "a simulation, whose wall time means nothing".into();
    }
    facts.extend(orders.map(|[a, b]| if a == b { format!("order {a}") } else { format!("orders {a} and {b}") }));
    facts.extend(outcome.counters().iter().map(|(name, value)| format!("{} {value}", name.replace('_', " "))));
    text + &facts.join(" · ") + "\n"
}
