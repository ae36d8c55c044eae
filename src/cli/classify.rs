//! `groupiso classify`.

use std::ffi::OsString;
use std::io::IsTerminal;

use anyhow::{Context as _, Result};
use indicatif::ProgressBar;
use rayon::prelude::*;
use serde_json::json;

use super::catalogue::Listed;
use super::options::Budget;
use super::{Status, input, output, progress};
use crate::format::catalogue::{self, CatalogueFile, LibraryNumber};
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
    /// Add each group's number in the small groups library
    #[arg(long)]
    identify: bool,
    #[command(flatten)]
    catalogue: super::catalogue::Args,
    #[command(flatten)]
    budget: Budget,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args, read: &ReadOptions) -> Result<Status> {
    let mut file = args.catalogue.open()?;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(args.threads.unwrap_or(0).into()).build()?;
    let bar = ProgressBar::new(0).with_style(progress::style("{bar:30} {percent}%  {msg}  {eta} left"));
    let mut entries = input::entries(&args.groups, read, &bar);
    let (mut classifier, mut status, mut groups) = (Classifier::default(), Status::Yes, 0);
    let mut next_batch = || {
        let (start, mut batch) = (bar.position(), Vec::new());
        while batch.len() < BATCH_PER_THREAD * pool.current_num_threads() && bar.position() - start < BATCH_BYTES {
            let Some(entry) = entries.next() else { break };
            batch.push(entry);
        }
        batch
    };
    let mut batch = next_batch();
    while !batch.is_empty() {
        // This thread reads ahead while the pool works.
        let mut keys = Vec::new();
        batch = pool.in_place_scope(|scope| {
            scope.spawn(|_| keys = batch.into_par_iter().map(|entry| key_of(&entry?, args)).collect());
            next_batch()
        });
        let mut text = String::new();
        let read: Vec<&Key> = keys.iter().flatten().map(|keyed| &keyed.key).collect();
        let mut classes = pool.install(|| classifier.classes_of(&read, || args.budget.context())).into_iter();
        for keyed in keys {
            let row = |keyed: Keyed| {
                Row::of(&keyed, classes.next().expect("each key has a class"), file.as_mut(), args)
                    .context(keyed.source)
            };
            match keyed.and_then(row) {
                Ok(row) => {
                    (text, groups) = (text + &row.text, groups + 1);
                    status = if row.is_open && status == Status::Yes { Status::Undecided } else { status };
                }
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

/// What can be found out about one group without the others.
struct Keyed {
    source: String,
    key: Key,
    number: Option<LibraryNumber>,
}

fn key_of(entry: &Entry, args: &Args) -> Result<Keyed> {
    let ctx = args.budget.context().quiet();
    let group = entry.load(&ctx)?;
    let key_of = if args.no_fingerprints && !args.catalogue.is_given() { Key::quickest } else { Key::of };
    let key = key_of(&group, &ctx).with_context(|| entry.source())?;
    let number = if args.identify { catalogue::identify_with(&group, key.fingerprint(), &ctx) } else { Ok(None) };
    Ok(Keyed { source: entry.source(), key, number: number.with_context(|| entry.source())? })
}

struct Row {
    text: String,
    /// Whether the group could not be looked up in the catalogue.
    is_open: bool,
}

impl Row {
    /// The fingerprint comes first in text, so that the output of many runs merges with `sort`.
    fn of(keyed: &Keyed, class: Run<Class>, file: Option<&mut CatalogueFile>, args: &Args) -> Result<Self> {
        let Keyed { source, key, number } = keyed;
        let undecided = |why| Stop::TooLarge(format!("the class is undecided, since {why}"));
        let class = class?.map_err(undecided)?;
        let fingerprint =
            key.fingerprint().filter(|_| !args.no_fingerprints).map(|fingerprint| fingerprint.to_string());
        let listed = file.map(|file| Listed::of(source, key.fingerprint(), file)).transpose()?;
        let text = if args.json {
            let mut row = json!({ "source": source, "class": class, "fingerprint": fingerprint });
            if args.identify {
                row["small_group"] = json!(number.map(|place| [place.order, place.number]));
            }
            if let Some(listed) = &listed {
                row["catalogue"] = listed.as_json();
            }
            output::json_line(&row)
        } else {
            let mut cells = vec![fingerprint.unwrap_or("-".into()), class.to_string(), printable(source).into()];
            cells.extend(args.identify.then(|| number.map_or("-".into(), |number| number.to_string())));
            cells.extend(listed.as_ref().map(Listed::as_text));
            cells.join("\t") + "\n"
        };
        Ok(Self { text, is_open: listed.as_ref().is_some_and(Listed::is_unknown) })
    }
}
