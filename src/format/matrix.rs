//! Matrix groups, with their elements spelled as their file spells them.

use std::sync::Arc;

use super::error::Parsed;
use super::script;
use crate::group::construct::linear::{Classical, Space};
use crate::group::matrix::{self, Matrix, MatrixAction};
use crate::group::{Element, Group, Representation, Spelling};
use crate::math::Ring;
use crate::run::Context;

/// How a file writes its matrices.
#[derive(Clone, Debug, Default)]
pub(super) struct Style {
    /// One list of entries, as in Magma, and not a list of rows.
    pub is_flat: bool,
    pub entries: Entries,
}

#[derive(Clone, Debug, Default)]
pub(super) enum Entries {
    /// `Z(9)^3` or `ZmodnZObj(3,4)`.
    #[default]
    Gap,
    /// Integers, and powers of the field's generator if it has a name.
    Plain(Option<String>),
}

pub(super) fn group(ring: &Ring, matrices: &[Matrix], style: Style, ctx: &Context) -> Parsed<Group> {
    let (group, action) = matrix::group(ring, matrices, ctx)?;
    Ok(Group::new(Representation::Permutation(group), Arc::new(Matrices { action, style })))
}

pub(super) fn classical(classical: &Classical, ctx: &Context) -> Parsed<Group> {
    let generators = classical.generators()?;
    match classical.space {
        Space::Projective => Ok(matrix::projective_group(&classical.ring, &generators, ctx)?),
        _ => group(&classical.ring, &generators, Style::default(), ctx),
    }
}

#[derive(Debug)]
struct Matrices {
    action: MatrixAction,
    style: Style,
}

impl Matrices {
    fn spell_entry(&self, x: i64) -> String {
        let (ring, p) = (&self.action.ring, self.action.ring.characteristic());
        let power = |root: &str, log: u32| if log == 1 { root.into() } else { format!("{root}^{log}") };
        match (&self.style.entries, ring, ring.log(x)) {
            (_, Ring::Integers, _) => x.to_string(),
            (Entries::Plain(_), ..) if x < p => x.to_string(),
            (Entries::Plain(Some(root)), _, Some(log)) => power(root, log),
            (_, Ring::Residues(_), _) => format!("ZmodnZObj({x},{p})"),
            (_, _, None) if x == 0 => format!("0*Z({p})"),
            (_, _, None) => format!("ZmodpZObj({x},{p})"),
            (_, _, Some(log)) => {
                // GAP names an element in the smallest field that holds it.
                let index = |degree: u32| ((ring.size() - 1) / (p.pow(degree) as u64 - 1)) as u32;
                let mut subfields = (1..=ring.degree()).filter(|degree| ring.degree() % degree == 0);
                let degree = subfields.find(|&degree| log % index(degree) == 0).unwrap_or(1);
                power(&if degree == 1 { format!("Z({p})") } else { format!("Z({p}^{degree})") }, log / index(degree))
            }
        }
    }
}

impl Spelling for Matrices {
    fn matrices(&self) -> Option<&MatrixAction> {
        Some(&self.action)
    }

    fn spell(&self, _: &Representation, element: &Element) -> String {
        let row = |row: &Vec<i64>| row.iter().map(|&x| self.spell_entry(x)).collect::<Vec<_>>().join(",");
        let rows: Vec<String> = self.action.matrix(element.perm()).iter().map(row).collect();
        if self.style.is_flat { format!("[{}]", rows.join(",")) } else { format!("[[{}]]", rows.join("],[")) }
    }

    fn parse(&self, _: &Representation, text: &str) -> Result<Element, String> {
        let root = if let Entries::Plain(root) = &self.style.entries { root.as_deref() } else { None };
        let matrix =
            script::read_matrix(text, &self.action.ring, self.action.dimension, root).map_err(|fault| fault.cause)?;
        self.action.permutation(&matrix).map(Element::Perm).ok_or_else(|| format!("{text} is not in the group"))
    }
}
