//! `groupiso info --draw`.

use std::ffi::OsString;

use anyhow::{Context as _, Result, bail};

use super::{Status, input, output, progress};
use crate::drawing::{Language, Subject, elide};
use crate::format::ReadOptions;
use crate::run::Context;
use crate::structure;

/// A longer name would make the picture wider than what it shows.
const LONGEST_TITLE: usize = 48;

#[derive(clap::Args)]
#[group(skip)]
pub(super) struct Args {
    /// Print a picture of one group in place of the report
    #[arg(long, value_name = "WHAT", conflicts_with_all = ["json", "patience", "catalogue"])]
    pub draw: Option<Subject>,
    /// The language of that picture
    #[arg(long, value_name = "LANGUAGE", default_value = "svg", requires = "draw")]
    to: Language,
}

impl Args {
    pub(super) fn run(&self, subject: Subject, groups: &[OsString], read: &ReadOptions) -> Result<Status> {
        let [argument] = groups else { bail!("--draw takes one group") };
        let ctx = Context::new();
        let group = input::group(argument, read, &ctx)?;
        let drawing = progress::watched(&ctx, || {
            let structure = structure::analyse(&group, &ctx)?;
            subject.draw(&elide(structure.name(), LONGEST_TITLE), &group, &structure, &ctx)
        });
        output::finish(&self.to.write(&drawing.context("nothing was drawn")?))
    }
}
