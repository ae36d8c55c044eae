//! What workers do for the list: read files, filter, classify, disguise, and fetch text to edit.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, ensure};
use num_bigint::BigUint;
use rayon::prelude::*;

use super::{Content, Item, Row};
use crate::format::files;
use crate::format::{self, Entry, OutputFormat, ReadOptions};
use crate::iso::classify::{Classifier, Key};
use crate::run::Context;
use crate::{iso, structure};

/// Groups are classified this many at a time, on all cores.
const BATCH: usize = 256;
/// A title of another length is a variable's name or a sentence, and the file's name says more.
const TELLING_TITLE: std::ops::RangeInclusive<usize> = 2..=40;

/// Text to edit, with the file that it is the whole of.
#[derive(Clone, Default)]
pub(in crate::tui) struct Draft {
    pub text: String,
    pub path: Option<PathBuf>,
    /// Where the cursor starts, from 0.
    pub line: usize,
}

impl Draft {
    pub const MAX_BYTES: usize = 4 << 20;
}

pub(in crate::tui) struct Opened {
    pub items: Vec<Arc<Item>>,
    /// One for each file or folder that gave no groups.
    pub faults: Vec<String>,
}

pub(in crate::tui) fn read(paths: &[PathBuf], options: &ReadOptions, ctx: &Context) -> Result<Opened> {
    let (mut items, mut faults, mut all) = (Vec::new(), Vec::new(), Vec::new());
    for path in paths {
        files::files_at(path, ctx)
            .map_or_else(|fault| faults.push(format!("{}: {fault}", path.display())), |files| all.extend(files));
    }
    for (index, path) in all.iter().enumerate() {
        ctx.checkpoint()?;
        ctx.progress(index as u64, (all.len() > 1).then_some(all.len() as f64));
        match format::read_path(path, options) {
            Ok(document) => items.extend(items_of(path, document.into_entries())),
            Err(fault) => faults.push(fault.to_string()),
        }
    }
    Ok(Opened { items, faults })
}

fn items_of(path: &Path, entries: Vec<Entry>) -> impl Iterator<Item = Arc<Item>> {
    let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned();
    // Two spellings of one path are one file.
    let file: Arc<Path> = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned()).into();
    let is_alone = entries.len() == 1;
    entries.into_iter().map(move |entry| {
        let source = entry.source();
        let title = match entry.title().filter(|title| TELLING_TITLE.contains(&title.chars().count())) {
            Some(title) => title.to_owned(),
            None if is_alone => name.clone(),
            None => format!("{name}:{}", line_of(&entry)),
        };
        Item::new(title, source, Content::Entry(entry, Some(Arc::clone(&file))))
    })
}

fn line_of(entry: &Entry) -> usize {
    entry.source().rsplit(':').next().and_then(|line| line.parse().ok()).unwrap_or(1)
}

/// A row passes if its title or note holds each word. A word such as `=24` asks for that order instead.
pub(super) fn filter(rows: &[Row], query: &str, ctx: &Context) -> Result<Vec<Row>> {
    let query = query.to_lowercase();
    let (orders, words): (Vec<&str>, Vec<&str>) = query.split_whitespace().partition(|word| word.starts_with('='));
    let orders: Vec<BigUint> = orders.iter().filter_map(|word| word[1..].replace(',', "").parse().ok()).collect();
    let mut passed = Vec::new();
    for row in rows {
        ctx.checkpoint()?;
        let Item { title, note, content, .. } = &*row.item;
        // A sample's note names other groups, which would only mislead a search.
        let note = if matches!(content, Content::Sample(_)) { "" } else { note };
        let text = format!("{title} {note}").to_lowercase();
        let has_order = |order| row.item.find_order(ctx).is_ok_and(|own| own == order);
        if words.iter().all(|word| text.contains(word)) && orders.iter().all(has_order) {
            passed.push(row.clone());
        }
    }
    Ok(passed)
}

/// The same rows, each with its class if it could be read and placed.
pub(in crate::tui) fn classify(rows: &[Row], ctx: &Context) -> Result<Vec<Row>> {
    let (mut classifier, mut classified) = (Classifier::default(), Vec::with_capacity(rows.len()));
    for batch in rows.chunks(BATCH) {
        ctx.progress(classified.len() as u64, Some(rows.len() as f64));
        let keys: Vec<_> = batch.par_iter().map(|row| Key::of(&row.item.read(ctx).ok()?, ctx).ok()).collect();
        ctx.checkpoint()?;
        for (row, key) in batch.iter().zip(keys) {
            let class = key.map(|key| classifier.class_of(&key, ctx)).transpose()?.and_then(Result::ok);
            classified.push(Row { item: Arc::clone(&row.item), class });
        }
    }
    Ok(classified)
}

pub(in crate::tui) fn disguise(item: &Item, seed: u64, ctx: &Context) -> Result<Arc<Item>> {
    let copy = format::disguise(item.load(ctx)?, seed, ctx)?;
    let note = format!("A copy of {} with its labelling shuffled by seed {seed}.", item.title);
    Ok(Item::new(format!("{}′", item.title), note, Content::Made(copy)))
}

/// Aut(G), or its quotient Out(G).
pub(in crate::tui) fn automorphism_group(item: &Item, outer: bool, ctx: &Context) -> Result<Arc<Item>> {
    let (all, inner) = iso::automorphisms(item.load(ctx)?, ctx)?.as_group(ctx)?;
    let (name, what, group) = match outer {
        true => ("Out", ", modulo the inner ones", structure::quotient_as_group(&all, &inner, ctx)?),
        false => ("Aut", "", all),
    };
    let title = &item.title;
    Ok(Item::new(format!("{name}({title})"), format!("The automorphisms of {title}{what}."), Content::Made(group)))
}

/// The group's whole file if that can be edited, so that saving loses none of its other groups; else its own text.
pub(in crate::tui) fn draft(item: &Item, ctx: &Context) -> Result<Draft> {
    if let Content::Entry(entry, Some(file)) = &item.content
        && fs::metadata(file).is_ok_and(|file| file.is_file() && file.len() <= Draft::MAX_BYTES as u64)
        && let Ok(text) = fs::read_to_string(file)
        && !text.contains('\0')
    {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        return Ok(Draft { text, path: Some(file.to_path_buf()), line: line_of(entry) - 1 });
    }
    let text = match &item.content {
        Content::Sample(sample) => sample.text.to_owned(),
        Content::Entry(entry, _) => entry.text().into_owned(),
        Content::Made(group) => format::write(group, OutputFormat::Gap, ctx)?,
    };
    ensure!(text.len() <= Draft::MAX_BYTES, "the text of {} is over 4 MiB, too much to edit here", item.title);
    Ok(Draft { text, ..Draft::default() })
}
