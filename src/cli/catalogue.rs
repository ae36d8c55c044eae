//! `--catalogue FILE`, which `info` and `classify` share.

use std::env;
use std::path::PathBuf;

use anyhow::Result;
use serde_json::{Value, json};

use super::{output, progress};
use crate::format::catalogue::{CatalogueEntry, CatalogueFile};
use crate::iso::refine::Fingerprint;
use crate::run::Context;

#[derive(clap::Args)]
#[group(skip)]
pub(super) struct Args {
    /// Report each group's entry in this file, which `classify` wrote
    #[arg(long, value_name = "FILE")]
    catalogue: Option<PathBuf>,
}

impl Args {
    pub(super) fn is_given(&self) -> bool {
        self.catalogue.is_some()
    }

    pub(super) fn open(&self) -> Result<Option<CatalogueFile>> {
        let Some(path) = &self.catalogue else { return Ok(None) };
        let ctx = Context::new();
        let file = progress::watched(&ctx, || CatalogueFile::open(path, index_folder().as_deref(), &ctx))?;
        if let Some(why) = &file.unsaved {
            output::warn(&format!("{}: its index could not be saved, and will be made again: {why}", path.display()));
        }
        Ok(Some(file))
    }
}

fn index_folder() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let cache = variable("XDG_CACHE_HOME").or_else(|| variable("LOCALAPPDATA"));
    Some(cache.or_else(|| Some(env::home_dir()?.join(".cache")))?.join("groupiso"))
}

/// What a catalogue says of one group.
pub(super) enum Listed {
    As(CatalogueEntry),
    No,
    /// The group has no fingerprint to look up.
    Unknown,
}

impl Listed {
    pub(super) fn of(source: &str, fingerprint: Option<Fingerprint>, catalogue: &mut CatalogueFile) -> Result<Self> {
        let Some(fingerprint) = fingerprint else {
            output::warn(&format!("{source}: not looked up in the catalogue, since it is too large for a fingerprint"));
            return Ok(Self::Unknown);
        };
        Ok(catalogue.find(fingerprint)?.map_or(Self::No, Self::As))
    }

    pub(super) fn is_unknown(&self) -> bool {
        matches!(self, Self::Unknown)
    }

    pub(super) fn as_json(&self) -> Value {
        if let Self::As(entry) = self { json!({ "source": entry.source, "class": entry.class }) } else { Value::Null }
    }

    pub(super) fn as_text(&self) -> String {
        match self {
            Self::As(entry) => entry.to_string(),
            Self::No => "not in the catalogue".into(),
            Self::Unknown => "not looked up".into(),
        }
    }
}
