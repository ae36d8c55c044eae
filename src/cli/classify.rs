//! `groupiso classify`.

use std::ffi::OsString;
use std::io::IsTerminal;

use anyhow::{Context as _, Result};
use indicatif::ProgressBar;
use rayon::prelude::*;
use serde_json::json;

use super::options::Budget;
use super::{Status, input, output, progress};
use crate::format::{Entry, ReadOptions, printable};
use crate::iso::classify::{Class, Classifier, Key};
use crate::run::{Run, Stop};

/// Enough groups for each thread to keep it busy, and few enough bytes that a folder of tables is never held whole.
const BATCH_PER_THREAD: usize = 512;
const BATCH_BYTES: u64 = 32 << 20;

#[derive(clap::Args)]
#[command(mut_arg("timeout", |arg| arg.help("Give up on any one group after this many seconds")))]
pub(super) struct Args {
    /// GROUPs, files of many groups, and folders
    #[arg(value_name = "A", required = true)]
    groups: Vec<OsString>,
    /// How many threads to use; by default, one for each core
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Give the classes alone, by whatever is quickest
    #[arg(long)]
    no_fingerprints: bool,
    #[command(flatten)]
    budget: Budget,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args, read: &ReadOptions) -> Result<Status> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(args.threads.unwrap_or(0).into()).build()?;
    let bar = ProgressBar::new(0).with_style(progress::style("{bar:30} {percent}%  {msg}  {eta} left"));
    let mut entries = input::entries(&args.groups, read, &bar);
    let (mut classifier, mut status, mut groups) = (Classifier::default(), Status::Yes, 0);
    loop {
        let (start, mut batch) = (bar.position(), Vec::new());
        while batch.len() < BATCH_PER_THREAD * pool.current_num_threads() && bar.position() - start < BATCH_BYTES {
            let Some(entry) = entries.next() else { break };
            batch.push(entry);
        }
        if batch.is_empty() {
            break;
        }
        let keys: Vec<_> = pool.install(|| batch.into_par_iter().map(|entry| key_of(&entry?, args)).collect());
        let mut text = String::new();
        let read: Vec<&Key> = keys.iter().flatten().map(|(_, key)| key).collect();
        let mut classes = pool.install(|| classifier.classes_of(&read, || args.budget.context())).into_iter();
        for keyed in keys {
            let row = |(source, key): (String, Key)| {
                row(&source, &key, classes.next().expect("each key has a class"), args).context(source)
            };
            match keyed.and_then(row) {
                Ok(row) => (text, groups) = (text + &row, groups + 1),
                Err(error) => bar.suspend(|| status.report(&error)),
            }
        }
        if bar.suspend(|| output::emit(&text))?.is_break() {
            break;
        }
        bar.set_message(format!("{groups} groups in {} classes", classifier.classes()));
    }
    bar.finish_and_clear();
    if std::io::stderr().is_terminal() {
        output::note(&bar.message());
    }
    Ok(status)
}

fn key_of(entry: &Entry, args: &Args) -> Result<(String, Key)> {
    let ctx = args.budget.context().quiet();
    let key_of = if args.no_fingerprints { Key::quickest } else { Key::of };
    let key = key_of(&entry.load(&ctx)?, &ctx).with_context(|| entry.source())?;
    Ok((entry.source(), key))
}

/// The fingerprint comes first in text, so that the output of many runs merges with `sort`.
fn row(source: &str, key: &Key, class: Run<Class>, args: &Args) -> Result<String> {
    let undecided = |why| Stop::TooLarge(format!("the class is undecided, since {why}"));
    let class = class?.map_err(undecided)?;
    let fingerprint = key.fingerprint().filter(|_| !args.no_fingerprints).map(|fingerprint| fingerprint.to_string());
    Ok(if args.json {
        output::json_line(&json!({ "source": source, "class": class, "fingerprint": fingerprint }))
    } else {
        format!("{}\t{class}\t{}\n", fingerprint.as_deref().unwrap_or("-"), printable(source))
    })
}
