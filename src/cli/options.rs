//! Options that several subcommands share.

use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::format::{InputFormat, OutputFormat};
use crate::iso::{Algorithm, Search, algorithms};
use crate::run::Context;

#[derive(clap::Args)]
pub(super) struct Budget {
    /// Give up, undecided, after this many seconds
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// The seed of every random choice
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
}

impl Budget {
    pub(super) fn context(&self) -> Context {
        let ctx = Context::new().with_seed(self.seed);
        self.timeout.map_or(ctx.clone(), |timeout| ctx.with_timeout(timeout))
    }
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("give a number of seconds, such as 0.5 or 60")
}

pub(super) fn algorithm() -> impl TypedValueParser<Value = &'static Algorithm> {
    one_of(algorithms(), |algorithm| PossibleValue::new(algorithm.name).help(algorithm.scope))
}

pub(super) fn search() -> impl TypedValueParser<Value = Search> {
    one_of(&Search::ALL, |search| PossibleValue::new(search.name()))
}

pub(super) fn input_format() -> impl TypedValueParser<Value = InputFormat> {
    one_of(InputFormat::ALL, |format| described(format.name(), format.aliases(), format.description()))
}

pub(super) fn output_format() -> impl TypedValueParser<Value = OutputFormat> {
    one_of(OutputFormat::ALL, |format| described(format.name(), format.aliases(), format.description()))
}

fn described(name: &'static str, aliases: &'static [&'static str], help: &'static str) -> PossibleValue {
    PossibleValue::new(name).aliases(aliases).help(help)
}

/// Lets the help and the shell completions list the choices.
fn one_of<T: Copy + Send + Sync>(all: &'static [T], value: fn(T) -> PossibleValue) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().copied().map(value))
        .try_map(move |name| all.iter().copied().find(|&choice| value(choice).matches(&name, false)).ok_or("unknown"))
}
