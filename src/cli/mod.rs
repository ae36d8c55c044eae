//! The command line: one module for each subcommand.

mod algorithms;
mod aut;
mod bench;
mod bridge;
mod catalogue;
mod classify;
mod convert;
mod draw;
mod graph;
mod info;
mod info_text;
mod input;
mod iso;
mod options;
mod order;
mod output;
mod progress;
mod verify;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};

pub use bench::scaling_families;

use crate::format::{InputFormat, ReadError, ReadOptions, WriteError};
use crate::group::p_quotient::PQuotientOptions;
use crate::run::Stop;

const AFTER_HELP: &str = "\
A GROUP is a file, - for standard input, or an expression such as S4, 'SmallGroup(32,7)' or 'Group((1,2,3),(1,2))'.

Exit status: 0 isomorphic or done, 1 not isomorphic, 2 bad input or usage, 3 undecided or not applicable.";

/// A workbench for finite-group isomorphism. With no subcommand, it opens in the terminal.
#[derive(Parser)]
#[command(name = "groupiso", version, after_help = AFTER_HELP)]
struct Cli {
    /// Files and folders to open in the workbench; with none, the samples
    #[arg(value_name = "FILE or FOLDER")]
    paths: Vec<PathBuf>,
    /// The workbench's theme, by name or as a file
    #[arg(long)]
    theme: Option<String>,
    /// Draw the workbench with ASCII characters only
    #[arg(long)]
    ascii: bool,
    /// Read the input as this format, instead of detecting it
    #[arg(long, global = true, value_parser = options::input_format(), default_value = "auto", hide_default_value = true)]
    format: InputFormat,
    /// Read each finite presentation as its largest quotient whose order is a power of this prime
    #[arg(long, global = true, value_name = "P")]
    prime: Option<u64>,
    /// With --prime: the most steps that the quotient's lower exponent-p central series may have
    #[arg(long, global = true, value_name = "C", requires = "prime")]
    class: Option<u32>,
    /// With --prime: make every element of the quotient satisfy x^N = 1
    #[arg(long, global = true, value_name = "N", requires = "prime", value_parser = clap::value_parser!(u64).range(1..))]
    exponent: Option<u64>,
    /// Print errors and notes on standard output, each as a line {"note": TEXT}, for callers that cannot see standard error
    #[arg(long, global = true, hide_short_help = true)]
    json_notes: bool,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Decide whether two groups are isomorphic
    Iso(iso::Args),
    /// Check a mapping that `iso --save` wrote, using no search code
    Verify(verify::Args),
    /// Show the structure of each group
    Info(info::Args),
    /// Find the order and generators of the automorphism group
    Aut(aut::Args),
    /// Sort any number of groups into isomorphism classes
    Classify(classify::Args),
    /// Write a group's canonical form, which is the same for all its copies
    Canon(convert::CanonArgs),
    /// Time every applicable algorithm on one pair
    Bench(bench::Args),
    /// Write a group another way
    Convert(convert::Args),
    /// Write the graph X(S) that comp-series or hall-series builds
    Graph(graph::Args),
    /// Say what a number alone tells about the groups of that order
    Order(order::Args),
    /// List the algorithms, with the scope, bound and source of each
    Algorithms(algorithms::Args),
    /// Print the functions that call groupiso from GAP, Sage or Oscar
    Bridge(bridge::Args),
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, or write one for each subcommand into a folder
    Man { folder: Option<PathBuf> },
}

/// The exit status, as `cmp` has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Yes = 0,
    No = 1,
    BadInput = 2,
    Undecided = 3,
}

impl Status {
    fn of_answer(answer: Option<bool>) -> Self {
        answer.map_or(Self::Undecided, |yes| if yes { Self::Yes } else { Self::No })
    }

    /// Shows a failure and folds it into the status of a command that goes on. Bad input outranks a limit.
    fn report(&mut self, error: &anyhow::Error) {
        output::warn(&format!("{error:#}"));
        let is_stop = error.is::<Stop>()
            || error.is::<WriteError>()
            || error.downcast_ref::<ReadError>().is_some_and(|error| error.stop.is_some());
        *self = if is_stop && *self != Self::BadInput { Self::Undecided } else { Self::BadInput };
    }
}

/// Runs the `groupiso` binary.
pub fn main() -> ExitCode {
    let mut status = Status::Yes;
    let parsed = Cli::try_parse();
    // A usage error leaves no parsed flags, and the caller needs to hear of it too.
    if parsed.as_ref().map_or_else(|_| std::env::args_os().any(|word| word == "--json-notes"), |cli| cli.json_notes) {
        output::send_notes_as_json();
    }
    match parsed {
        Ok(cli) => match run(cli) {
            Ok(done) => status = done,
            Err(error) => status.report(&error),
        },
        // A usage error repeats the user's words, so it may not go to the terminal as it is.
        Err(error) if error.use_stderr() => {
            error.render().to_string().lines().for_each(output::note);
            status = Status::BadInput;
        }
        Err(help) => drop(help.print()),
    }
    ExitCode::from(status as u8)
}

fn run(cli: Cli) -> Result<Status> {
    let p_quotient = cli.prime.map(|prime| PQuotientOptions { prime, class: cli.class, exponent: cli.exponent });
    let read = ReadOptions { format: cli.format, p_quotient };
    match cli.command {
        None => {
            crate::tui::run(crate::tui::Launch { paths: cli.paths, theme: cli.theme, ascii: cli.ascii, read })?;
            Ok(Status::Yes)
        }
        Some(Command::Iso(args)) => iso::run(&args, &read),
        Some(Command::Verify(args)) => verify::run(&args, &read),
        Some(Command::Info(args)) => info::run(&args, &read),
        Some(Command::Aut(args)) => aut::run(&args, &read),
        Some(Command::Classify(args)) => classify::run(&args, &read),
        Some(Command::Canon(args)) => convert::canon(&args, &read),
        Some(Command::Bench(args)) => bench::run(&args, &read),
        Some(Command::Convert(args)) => convert::run(&args, &read),
        Some(Command::Graph(args)) => graph::run(&args, &read),
        Some(Command::Order(args)) => order::run(&args),
        Some(Command::Algorithms(args)) => algorithms::run(&args),
        Some(Command::Bridge(args)) => bridge::run(&args),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "groupiso", &mut script);
            output::finish(&String::from_utf8_lossy(&script))
        }
        Some(Command::Man { folder: Some(folder) }) => {
            std::fs::create_dir_all(&folder)?;
            clap_mangen::generate_to(Cli::command(), folder)?;
            Ok(Status::Yes)
        }
        Some(Command::Man { folder: None }) => {
            let mut page = Vec::new();
            clap_mangen::Man::new(Cli::command()).render(&mut page)?;
            output::finish(&String::from_utf8_lossy(&page))
        }
    }
}
