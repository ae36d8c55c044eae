//! `groupiso algorithms`.

use anyhow::Result;
use serde_json::json;

use super::{Status, output};
use crate::iso::{Algorithm, Search, algorithms};

#[derive(clap::Args)]
pub(super) struct Args {
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args) -> Result<Status> {
    let describe = |algorithm: &&Algorithm| {
        let Algorithm { name, scope, bound, proved, source, .. } = algorithm;
        let searches = Search::ALL.map(Search::name);
        let searches = &searches[..if algorithm.takes_search { searches.len() } else { 0 }];
        if args.json {
            let canon = algorithm.canon.is_some();
            return output::json_line(&json!({
                "name": name, "scope": scope, "bound": bound, "proved": proved, "source": source,
                "searches": searches, "canon": canon,
            }));
        }
        let searches = searches.join(", ");
        let rows = [
            ("scope", *scope),
            ("source", source),
            ("paper's bound", bound),
            ("proved here", proved),
            ("search", &searches),
        ];
        let rows: Vec<_> =
            rows.iter().filter(|row| !row.1.is_empty()).map(|&(key, value)| vec![key.into(), value.into()]).collect();
        format!("{name}\n{}", output::columns("  ", &rows))
    };
    output::finish(&algorithms().iter().map(describe).collect::<String>())
}
