//! Group arguments: a file, a folder, standard input or an expression.

use std::ffi::{OsStr, OsString};
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result, bail};
use indicatif::ProgressBar;

use super::{Status, output, progress};
use crate::format::{self, Document, Entry, ReadOptions, Reading};
use crate::group::Group;
use crate::run::Context;

enum Source<'a> {
    Stdin,
    Path(&'a Path),
    Expression(&'a str),
}

impl<'a> Source<'a> {
    fn of(argument: &'a OsStr) -> Self {
        let path = Path::new(argument);
        // No expression ends in an extension or has a slash without a bracket, so these are mistyped file names.
        let is_expression = |text: &&str| {
            let has_extension =
                path.extension().is_some_and(|end| end.as_encoded_bytes().iter().all(u8::is_ascii_alphanumeric));
            text.contains(['\n', '=', '|']) || !has_extension && (!text.contains('/') || text.contains(['(', '[', '<']))
        };
        match argument.to_str() {
            Some("-") => Self::Stdin,
            text if path.symlink_metadata().is_err() => {
                text.filter(is_expression).map_or(Self::Path(path), Self::Expression)
            }
            _ => Self::Path(path),
        }
    }
}

fn document(argument: &OsStr, options: &ReadOptions) -> Result<Document> {
    Ok(match Source::of(argument) {
        Source::Stdin => {
            let mut bytes = Vec::new();
            std::io::stdin().take(format::MAX_FILE_BYTES + 1).read_to_end(&mut bytes).context("standard input")?;
            format::read_bytes("-", &bytes, options)?
        }
        Source::Path(path) => format::read_path(path, options)?,
        Source::Expression(text) => format::read_text("expression", text, options)?,
    })
}

fn load(entry: &Entry, ctx: &Context) -> Result<Group> {
    Ok(with_notes(entry, progress::watched(ctx, || entry.read(ctx))?))
}

/// The one group that an argument names.
pub(super) fn group(argument: &OsStr, options: &ReadOptions, ctx: &Context) -> Result<Group> {
    let ctx = &ctx.apart();
    load(document(argument, options)?.single(ctx)?, ctx)
}

/// The two groups of one argument.
pub(super) fn both(argument: &OsStr, options: &ReadOptions, ctx: &Context) -> Result<[Group; 2]> {
    let (document, ctx) = (document(argument, options)?, &ctx.apart());
    let [a, b] = document.pair(ctx)?;
    Ok([load(a, ctx)?, load(b, ctx)?])
}

pub(super) fn pair([a, b]: [&OsString; 2], options: &ReadOptions, ctx: &Context) -> Result<[Group; 2]> {
    if a == "-" && b == "-" {
        bail!("only one of the two groups can come from standard input");
    }
    Ok([group(a, options, ctx)?, group(b, options, ctx)?])
}

/// Tells the user of the choices that the reader made.
pub(super) fn with_notes(entry: &Entry, reading: Reading) -> Group {
    reading.notes.iter().for_each(|note| output::warn(&format!("{}: {note}", entry.source())));
    reading.group
}

type Entries<'a> = Box<dyn Iterator<Item = Result<Entry>> + 'a>;

/// Every group of every argument, read as it is wanted. `bar` counts the bytes of the files.
pub(super) fn entries<'a>(arguments: &'a [OsString], options: &'a ReadOptions, bar: &'a ProgressBar) -> Entries<'a> {
    let failure = |error: anyhow::Error| -> Entries<'a> { Box::new(std::iter::once(Err(error))) };
    let stream = move |name: &str, input: Box<dyn Read + Send>| -> Entries<'a> {
        let input = BufReader::new(bar.wrap_read(input));
        Box::new(format::stream_entries(name, input, options).map(|entry| Ok(entry?)))
    };
    let file = move |path: PathBuf| match format::open_path(&path) {
        Ok(file) => stream(&path.display().to_string(), Box::new(file)),
        Err(error) => failure(error.into()),
    };
    let argument = move |argument: &'a OsString| match Source::of(argument) {
        Source::Stdin => stream("-", Box::new(std::io::stdin())),
        Source::Expression(text) => stream("expression", Box::new(std::io::Cursor::new(text.to_owned()))),
        Source::Path(path) => match format::files::files_at(path, &Context::new()) {
            Ok(paths) => {
                bar.inc_length(paths.iter().filter_map(|path| path.metadata().ok()).map(|data| data.len()).sum());
                Box::new(paths.into_iter().flat_map(file))
            }
            Err(error) => failure(error.context(path.display().to_string())),
        },
    };
    Box::new(arguments.iter().map(argument).collect::<Vec<_>>().into_iter().flatten())
}

/// Prints what `describe` makes of each group. A bad one is reported, and the others still get their turn.
pub(super) fn for_each(
    arguments: &[OsString],
    options: &ReadOptions,
    mut describe: impl FnMut(&Entry, Group, &Context) -> Result<String>,
) -> Result<Status> {
    let mut status = Status::Yes;
    for entry in entries(arguments, options, &ProgressBar::hidden()) {
        let ctx = Context::new();
        let text = entry.and_then(|entry| {
            let group = with_notes(&entry, progress::watched(&ctx, || entry.read(&ctx))?);
            progress::watched(&ctx, || describe(&entry, group, &ctx)).with_context(|| entry.source())
        });
        match text {
            Ok(text) if output::emit(&text)?.is_break() => break,
            Ok(_) => {}
            Err(error) => status.report(&error),
        }
    }
    Ok(status)
}
