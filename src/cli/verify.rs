//! `groupiso verify`.

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::Result;
use serde_json::json;

use super::{Status, input, output, progress};
use crate::format::{ReadOptions, mapping, printable};
use crate::iso::verify_pairs;
use crate::run::Context;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The first GROUP
    a: OsString,
    /// The second GROUP
    b: OsString,
    /// The saved mapping from A to B
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args, read: &ReadOptions) -> Result<Status> {
    let ctx = Context::new();
    let spelled = mapping::read(&args.file)?;
    let [a, b] = input::pair([&args.a, &args.b], read, &ctx)?;
    let parse = |(from, to): &(String, String)| {
        let from = a.parse_element(from).map_err(|why| format!("in A, {why}"))?;
        Ok((from, b.parse_element(to).map_err(|why| format!("in B, {why}"))?))
    };
    ctx.phase("verify the mapping")?;
    let checked = match spelled.iter().map(parse).collect::<Result<Vec<_>, String>>() {
        Ok(pairs) => progress::watched(&ctx, || verify_pairs(&a, &b, &pairs, &ctx))?,
        Err(fault) => Err(fault),
    };
    let is_valid = checked.is_ok();
    let reason = checked.err().unwrap_or_else(|| "the images satisfy a presentation of A and generate B".into());
    output::finish(&if args.json {
        output::json_line(&json!({ "isomorphism": is_valid, "reason": reason }))
    } else {
        format!("{}an isomorphism: {}\n", if is_valid { "" } else { "not " }, printable(&reason))
    })?;
    Ok(Status::of_answer(Some(is_valid)))
}
