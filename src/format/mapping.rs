//! Saved isomorphisms: JSON that `verify` reads back, and scripts for GAP and Magma.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::error::{Parsed, ReadError, refuse};
use super::json::{self, Object};
use super::text::{printable, printable_json};
use super::write::systems::{System, Written};
use super::{decode, document};
use crate::iso::Mapping;
use crate::run::{Context, Run};

const FORMAT: &str = "groupiso-mapping";
const VERSION: u64 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MappingFormat {
    Json,
    Gap,
    Magma,
}

impl MappingFormat {
    /// By the extension: `.g` is GAP, `.m` is Magma, and anything else is JSON.
    pub(crate) fn of_path(path: &Path) -> Self {
        match path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).as_deref() {
            Some("g" | "gap") => Self::Gap,
            Some("m" | "mag" | "magma") => Self::Magma,
            _ => Self::Json,
        }
    }
}

#[derive(Deserialize, Serialize)]
struct Pair {
    from: String,
    to: String,
}

pub(crate) fn write(mapping: &Mapping, format: MappingFormat, ctx: &Context) -> Run<String> {
    match format {
        MappingFormat::Json => Ok(as_json(mapping)),
        MappingFormat::Gap => as_script(mapping, System::Gap, ctx),
        MappingFormat::Magma => as_script(mapping, System::Magma, ctx),
    }
}

fn as_json(mapping: &Mapping) -> String {
    let pairs: Vec<Pair> = mapping.pairs().into_iter().map(|(from, to)| Pair { from, to }).collect();
    let order = mapping.source().order().to_string();
    printable_json(format!(
        "{:#}\n",
        serde_json::json!({ "format": FORMAT, "version": VERSION, "order": order, "mapping": pairs })
    ))
}

/// Defines A, B and `iso`. Comments give each pair in the files' own names, which the system may not have.
fn as_script(mapping: &Mapping, system: System, ctx: &Context) -> Run<String> {
    let (a, b) = (mapping.source(), mapping.target());
    let (written_a, written_b) =
        (Written::new(a, a.generators(), system, ctx)?, Written::new(b, mapping.images(), system, ctx)?);
    let (from, to) = (written_a.elements("A"), written_b.elements("B"));
    let (comment, end) = if system == System::Gap { ("#", ";;") } else { ("//", ";") };
    let mut text = format!("{comment} An isomorphism from A to B. In the files' own names:\n");
    for (number, image) in mapping.images().iter().enumerate() {
        // The full stop keeps a label's last backslash from continuing the comment.
        text +=
            &format!("{comment}   {} goes to {}.\n", printable(&a.spell_generator(number)), printable(&b.spell(image)));
    }
    text += &format!("A := {}{end}\nB := {}{end}\n", written_a.group, written_b.group);
    Ok(text
        + &match system {
            System::Gap => {
                format!("iso := GroupHomomorphismByImages(A, B,\n  [{}],\n  [{}]);;\n", from.join(", "), to.join(", "))
            }
            System::Magma => {
                let pairs: Vec<String> = from.iter().zip(&to).map(|(from, to)| format!("{from} -> {to}")).collect();
                format!("iso := hom< A -> B |\n    {} >;\n", pairs.join(",\n    "))
            }
        })
}

/// Each element of A with its image, as their files spell them. The output of `iso --json` is read too.
pub(crate) fn read(path: &Path) -> Result<Vec<(String, String)>, ReadError> {
    let name = path.display().to_string();
    let text = document::file_bytes(path).and_then(decode::decode).map_err(|fault| fault.in_file(&name))?;
    parse(&text).map_err(|fault| fault.in_text(&name, &text, 1))
}

pub(super) fn parse(text: &str) -> Parsed<Vec<(String, String)>> {
    if !json::is_object(text.trim_start()) {
        refuse!("this is not a mapping saved as JSON; those saved for GAP or Magma are checked there");
    }
    let object = Object::parse(text)?;
    object.is_ours(FORMAT, VERSION)?;
    Ok(object.required::<Vec<Pair>>("mapping")?.into_iter().map(|pair| (pair.from, pair.to)).collect())
}
