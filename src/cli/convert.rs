//! `groupiso convert` and `groupiso canon`: the commands that write a group.

use std::ffi::OsString;

use anyhow::{Result, bail};

use super::options::{self, Budget};
use super::{Status, input, output, progress};
use crate::format::{self, OutputFormat, ReadOptions, WriteError};
use crate::group::Group;
use crate::iso::{Algorithm, Options, algorithms, refine};
use crate::run::Context;

/// Past this order a canonical form is written by generators.
const LARGEST_TABLE: usize = 256;

#[derive(clap::Args)]
pub(super) struct Args {
    /// A GROUP, or a file of many
    #[arg(value_name = "A")]
    group: OsString,
    /// The format to write
    #[arg(long, value_name = "FORMAT", value_parser = options::output_format())]
    to: OutputFormat,
    /// Hide the labelling, with this seed
    #[arg(long, value_name = "SEED")]
    shuffle: Option<u64>,
}

#[derive(clap::Args)]
pub(super) struct CanonArgs {
    /// The GROUP
    #[arg(value_name = "A")]
    group: OsString,
    /// The algorithm; each has its own canonical form
    #[arg(long, short, value_name = "NAME", value_parser = options::algorithm(), default_value = "refine")]
    algorithm: &'static Algorithm,
    /// For hall-series: primes from this one up get fixed generators
    #[arg(long, value_name = "N")]
    alpha: Option<u64>,
    /// The format to write; by default a table up to order 256, and generators beyond
    #[arg(long, value_name = "FORMAT", value_parser = options::output_format())]
    to: Option<OutputFormat>,
    #[command(flatten)]
    budget: Budget,
}

pub(super) fn run(args: &Args, read: &ReadOptions) -> Result<Status> {
    let convert = |group: Group, ctx: &Context| -> Result<String> {
        let group = args.shuffle.map_or(Ok(group.clone()), |seed| format::disguise(&group, seed, ctx))?;
        Ok(format::write(&group, args.to, ctx)?)
    };
    if matches!(args.to, OutputFormat::Gap | OutputFormat::PcGroupCode | OutputFormat::Magma) {
        return input::for_each(std::slice::from_ref(&args.group), read, |_, group, ctx| convert(group, ctx));
    }
    let ctx = Context::new();
    let group = input::group(&args.group, read, &ctx)?;
    output::finish(&progress::watched(&ctx, || convert(group, &ctx))?)
}

pub(super) fn canon(args: &CanonArgs, read: &ReadOptions) -> Result<Status> {
    let algorithm = if args.algorithm.name == "auto" { &refine::ALGORITHM } else { args.algorithm };
    let Some(canoniser) = algorithm.canon else {
        let others: Vec<_> =
            algorithms().iter().filter(|other| other.canon.is_some()).map(|other| other.name).collect();
        bail!("{} has no canonical form; these do: {}", algorithm.name, others.join(", "));
    };
    let ctx = args.budget.context();
    let group = input::group(&args.group, read, &ctx)?;
    let options = Options { alpha: args.alpha, ..Options::new(algorithm) };
    let copy = match progress::watched(&ctx, || canoniser(&group, &options, &ctx))? {
        Ok(copy) => copy,
        Err(why) => {
            output::warn(&format!("{} does not apply: {why}", algorithm.name));
            return Ok(Status::Undecided);
        }
    };
    // Converting makes random choices, and the output must not depend on the seed.
    let write = |format| format::write(&copy, format, &ctx.clone().with_seed(0));
    output::finish(&match args.to {
        Some(format) => write(format),
        None if copy.listed_order() <= Some(LARGEST_TABLE) => write(OutputFormat::Table),
        None => match write(OutputFormat::PcGroupCode) {
            Err(WriteError::NotSolvable) => write(OutputFormat::Gap),
            written => written,
        },
    }?)
}
