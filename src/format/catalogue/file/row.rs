//! One line of what `classify` writes, as text or as JSON.

use std::borrow::Cow;

use serde::Deserialize;

use crate::format::error::{Fault, Parsed};
use crate::format::text::excerpt;
use crate::iso::refine::Fingerprint;

pub(super) struct Row<'a> {
    /// `None` for a group that has none.
    pub fingerprint: Option<Fingerprint>,
    pub class: u64,
    pub source: Cow<'a, str>,
}

#[derive(Deserialize)]
struct Fields<'a> {
    #[serde(borrow)]
    source: Cow<'a, str>,
    class: u64,
    /// The key must be there, even if it is null.
    #[serde(deserialize_with = "Option::deserialize")]
    fingerprint: Option<&'a str>,
}

/// `None` for an empty line or a comment.
pub(super) fn parse(line: &[u8]) -> Parsed<Option<Row<'_>>> {
    let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line).trim_ascii_start();
    if matches!(line, [] | [b'#' | 0x1a, ..]) {
        return Ok(None);
    }
    let Some(Fields { source, class, fingerprint }) = json_fields(line).or_else(|| text_fields(line)) else {
        return Err(Fault::new(format!(
            "{} is not a line that classify writes; make the catalogue with `groupiso classify GROUPS > FILE`",
            excerpt(&String::from_utf8_lossy(line))
        )));
    };
    let parsed = |text: &str| text.parse().map_err(|why| Fault::new(format!("{}: {why}", excerpt(text))));
    Ok(Some(Row { fingerprint: fingerprint.map(parsed).transpose()?, class, source }))
}

fn json_fields(line: &[u8]) -> Option<Fields<'_>> {
    line.starts_with(b"{").then(|| serde_json::from_slice(line).ok())?
}

fn text_fields(line: &[u8]) -> Option<Fields<'_>> {
    let mut fields = line.trim_ascii_end().split(|&byte| byte == b'\t').map(bare);
    let fingerprint = Some(str::from_utf8(fields.next()?).ok()?).filter(|&text| text != "-");
    let class = str::from_utf8(fields.next()?).ok()?.parse().ok()?;
    Some(Fields { fingerprint, class, source: String::from_utf8_lossy(fields.next()?) })
}

/// Without the spaces and quotes that a spreadsheet may have put round it.
fn bare(field: &[u8]) -> &[u8] {
    match field.trim_ascii() {
        [b'"', inside @ .., b'"'] => inside,
        field => field,
    }
}
