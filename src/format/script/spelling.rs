//! Matrix groups, with their elements spelled as their file spells them.

use std::sync::Arc;

use super::scope::Scope;
use super::value::{Home, Value};
use crate::format::error::Parsed;
use crate::format::options::ReadOptions;
use crate::format::session::Session;
use crate::format::syntax::dialect::{Dialect, System};
use crate::group::construct::exact_matrices::ExactAction;
use crate::group::matrix::{self, Matrix, MatrixAction};
use crate::group::{Element, Group, PermGroup, Representation, Spelling};
use crate::math::Ring;
use crate::run::Context;

/// How a file writes its matrices.
#[derive(Clone, Debug, Default)]
pub(in crate::format) struct Style {
    /// One list of entries, as in Magma, and not a list of rows.
    pub is_flat: bool,
    pub entries: Entries,
}

#[derive(Clone, Debug, Default)]
pub(in crate::format) enum Entries {
    /// `Z(9)^3` or `ZmodnZObj(3,4)`.
    #[default]
    Gap,
    /// Integers, and powers of the field's generator if it has a name.
    Plain(Option<String>),
}

pub(in crate::format) fn matrix_group(
    ring: &Ring,
    matrices: &[Matrix],
    style: Style,
    ctx: &Context,
) -> Parsed<(Group, Arc<MatrixAction>)> {
    let (group, action) = matrix::group(ring, matrices, ctx)?;
    let action = Arc::new(action);
    let spelling = Matrices { action: Arc::clone(&action), style };
    Ok((Group::new(Representation::Permutation(group), Arc::new(spelling)), action))
}

pub(super) fn exact_group(group: PermGroup, action: Arc<ExactAction>, is_flat: bool) -> Group {
    Group::new(Representation::Permutation(group), Arc::new(ExactMatrices { action, is_flat }))
}

fn joined<T>(matrix: &[Vec<T>], is_flat: bool, spell: impl Fn(&T) -> String) -> String {
    let rows: Vec<String> = matrix.iter().map(|row| row.iter().map(&spell).collect::<Vec<_>>().join(",")).collect();
    if is_flat { format!("[{}]", rows.join(",")) } else { format!("[[{}]]", rows.join("],[")) }
}

/// The permutation of one matrix. `root` names the generator of its field.
fn parse(text: &str, home: &Home, root: Option<&str>) -> Result<Element, String> {
    let ctx = Context::new();
    let session = Session::new(ReadOptions::default(), &ctx);
    let mut scope = Scope::new(&session, Dialect::of(System::Typed));
    if let Home::Matrices(action) = home
        && let Some(primitive) = action.ring.primitive_root()
    {
        scope.fields.insert(action.ring.size(), action.ring.clone());
        root.into_iter().for_each(|name| scope.bind(name, Value::Scalar(action.ring.clone(), primitive)));
    }
    let perm = scope.run(text).and_then(|matrix| scope.matrix_as_permutation(home, &matrix));
    perm.map_err(|fault| fault.cause)?.map(Element::Perm).ok_or_else(|| format!("{text} is not in the group"))
}

#[derive(Debug)]
struct ExactMatrices {
    action: Arc<ExactAction>,
    is_flat: bool,
}

impl Spelling for ExactMatrices {
    fn spell(&self, _: &Representation, element: &Element) -> String {
        joined(&self.action.matrix(element.perm()), self.is_flat, ToString::to_string)
    }

    fn parse(&self, _: &Representation, text: &str) -> Result<Element, String> {
        parse(text, &Home::ExactMatrices(Arc::clone(&self.action)), None)
    }
}

#[derive(Debug)]
struct Matrices {
    action: Arc<MatrixAction>,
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
        joined(&self.action.matrix(element.perm()), self.style.is_flat, |&x| self.spell_entry(x))
    }

    fn parse(&self, _: &Representation, text: &str) -> Result<Element, String> {
        let root = if let Entries::Plain(root) = &self.style.entries { root.as_deref() } else { None };
        parse(text, &Home::Matrices(Arc::clone(&self.action)), root)
    }
}
