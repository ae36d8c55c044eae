//! Writers. Whatever they write, the readers take back.

mod json;
pub(super) mod systems;
mod table;

use super::{OutputFormat, pc};
use crate::group::convert;
use crate::group::{Group, PcGroup, Representation};
use crate::run::{Context, Stop};
use systems::{System, Written};

/// Why a group could not be written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// Only a solvable group has a polycyclic presentation.
    #[error("the group is not solvable, so it has no polycyclic presentation")]
    NotSolvable,
    /// The group is too large for the format, or the writing was stopped.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// The text of a file that holds `group`, converted to the kind of group that `format` needs.
///
/// ```
/// use groupiso::{Context, OutputFormat, parse_group, write};
///
/// let text = write(&parse_group("C3")?, OutputFormat::Csv, &Context::new())?;
/// assert_eq!(text.lines().next(), Some("*,1,f1,f1^2"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// A table costs n² products. Permutations for a group that is not given by them cost a listing of its n elements.
///
/// # Errors
/// If the group is too large for a table or for permutations, or is not solvable and the format is polycyclic.
pub fn write(group: &Group, format: OutputFormat, ctx: &Context) -> Result<String, WriteError> {
    Ok(match (format, group.representation()) {
        (OutputFormat::Table, _) => table::Labelled::new(group, ctx)?.aligned(ctx)?,
        (OutputFormat::Csv, _) => table::Labelled::new(group, ctx)?.csv(ctx)?,
        (OutputFormat::Cycles, _) => cycles(group, ctx)?.join("\n") + "\n",
        (OutputFormat::Gap, _) => Written::new(group, &[], System::Gap, ctx)?.group + "\n",
        (OutputFormat::Magma, _) => format!("G := {};\n", Written::new(group, &[], System::Magma, ctx)?.group),
        (OutputFormat::PcGroupCode, _) => {
            format!("PcGroupCode({},{})\n", pc::code::encode(&polycyclic(group, ctx)?, ctx)?, group.order())
        }
        (OutputFormat::JsonPolycyclic, _) | (OutputFormat::Json, Representation::Polycyclic(_)) => {
            json::polycyclic(group, &polycyclic(group, ctx)?)
        }
        (OutputFormat::Json, Representation::Table(table)) if table.order() <= super::limits::TABLE_ORDER => {
            json::table(group, ctx)?
        }
        (OutputFormat::JsonTable, _) => json::table(group, ctx)?,
        (OutputFormat::JsonPermutation | OutputFormat::Json, _) => json::permutations(&cycles(group, ctx)?),
    })
}

fn polycyclic(group: &Group, ctx: &Context) -> Result<PcGroup, WriteError> {
    convert::polycyclic(group, ctx)?.ok_or(WriteError::NotSolvable)
}

/// At least one generator, on the group's own points if it has any.
fn cycles(group: &Group, ctx: &Context) -> Result<Vec<String>, Stop> {
    let generators = convert::as_permutations(group, group.generators(), ctx)?;
    let is_own = |first_point: &u32| {
        let mut pairs = group.generators().iter().zip(&generators);
        matches!(group.representation(), Representation::Permutation(_))
            && pairs.all(|(x, perm)| group.spell(x) == perm.spell(*first_point))
    };
    let first_point = Some(0).filter(is_own).unwrap_or(1);
    let cycles: Vec<String> = generators.iter().map(|perm| perm.spell(first_point)).collect();
    Ok(if cycles.is_empty() { vec!["()".into()] } else { cycles })
}
