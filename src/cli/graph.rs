//! `groupiso graph`: the graph X(S) that `comp-series` and `hall-series` build.

use std::ffi::OsString;
use std::io::{BufWriter, ErrorKind, Write};

use anyhow::{Context as _, Result, bail};
use clap::ValueEnum;
use serde_json::json;

use super::options::Budget;
use super::{Status, input, output, progress};
use crate::format::{ReadOptions, printable};
use crate::group::Group;
use crate::iso::series::{Construction, Drawing};
use crate::run::Context;
use crate::search::graph::GraphFormat;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The GROUP
    #[arg(value_name = "A")]
    group: OsString,
    /// Whose graph to build; by default comp-series for a p-group, and otherwise hall-series
    #[arg(long, short, value_name = "NAME")]
    algorithm: Option<Builder>,
    /// For hall-series: primes from this one up get fixed generators
    #[arg(long, value_name = "N")]
    alpha: Option<u64>,
    /// Which series, counted in the order of the exhaustive search
    #[arg(long, value_name = "N", default_value_t = 1)]
    series: u64,
    /// The format to write
    #[arg(long, value_name = "FORMAT", default_value = "dimacs")]
    to: Target,
    /// Label the graph canonically, and print its size and automorphism count instead
    #[arg(long, conflicts_with = "to")]
    summary: bool,
    /// The summary as JSON
    #[arg(long, conflicts_with = "to")]
    json: bool,
    #[command(flatten)]
    budget: Budget,
}

#[derive(Clone, Copy, ValueEnum)]
enum Builder {
    CompSeries,
    HallSeries,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    /// With vertex colours, as bliss writes them
    Dimacs,
    /// For Graphviz
    Dot,
}

pub(super) fn run(args: &Args, read: &ReadOptions) -> Result<Status> {
    let ctx = args.budget.context();
    let group = input::group(&args.group, read, &ctx)?;
    let construction = construction(args, &group)?;
    let drawing = match progress::watched(&ctx, || Drawing::new(&group, construction, args.series, &ctx))? {
        Ok(drawing) => drawing,
        Err(why) => {
            output::warn(&format!("no graph for this group: {why}"));
            return Ok(Status::Undecided);
        }
    };
    if args.summary || args.json {
        return output::finish(&summary(&drawing, args.json, &ctx)?);
    }
    let format = match args.to {
        Target::Dimacs => GraphFormat::Dimacs,
        Target::Dot => GraphFormat::Dot,
    };
    let mut out = BufWriter::new(std::io::stdout().lock());
    match drawing.write(format, |text| printable(text).into_owned(), &mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error).context("cannot write the output"),
        _ => Ok(Status::Yes),
    }
}

fn construction(args: &Args, group: &Group) -> Result<Construction> {
    Ok(match (args.algorithm, args.alpha) {
        (Some(Builder::CompSeries), Some(_)) => bail!("--alpha is for hall-series"),
        (Some(Builder::CompSeries), None) => Construction::Composition,
        (None, None) if group.factored_order().primes().count() <= 1 => Construction::Composition,
        (_, alpha) => Construction::Hall { alpha },
    })
}

fn summary(drawing: &Drawing, as_json: bool, ctx: &Context) -> Result<String> {
    let graph = drawing.graph();
    ctx.phase("label the graph canonically")?;
    let start = ctx.elapsed();
    let automorphisms = progress::watched(ctx, || graph.canonical(ctx))?.automorphism_count.to_string();
    let time = ctx.elapsed().saturating_sub(start);
    if as_json {
        return Ok(output::json_line(&json!({
            "series": drawing.series,
            "series_choices": drawing.choices.to_string(),
            "vertices": graph.vertex_count(),
            "edges": graph.edge_count(),
            "degree": graph.max_degree(),
            "automorphisms": automorphisms,
            "seconds": time.as_secs_f64(),
        })));
    }
    let rows = [
        ("series", drawing.series.clone()),
        ("choices", drawing.choices.to_string()),
        ("vertices", graph.vertex_count().to_string()),
        ("edges", graph.edge_count().to_string()),
        ("degree", graph.max_degree().to_string()),
        ("|Aut X(S)|", automorphisms),
        ("labelled in", output::duration(time)),
    ];
    Ok(output::columns("", &rows.map(|(name, value)| vec![name.into(), value])))
}
