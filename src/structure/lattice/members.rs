//! A subgroup of any kind of group, held so that it can say what lies in it.

use crate::group::pc::{Induced, Rebased};
use crate::group::{Element, Group, PermGroup, Representation, Subgroup};
use crate::math::Factored;
use crate::run::{Context, Run};

pub(super) enum Members {
    Table(Subgroup),
    Permutation(PermGroup),
    Polycyclic(Induced, Rebased),
}

impl Members {
    pub(super) fn generated(group: &Group, generators: &[Element], ctx: &Context) -> Run<Self> {
        let each = generators.iter();
        Ok(match group.representation() {
            Representation::Table(table) => Self::Table(Subgroup::generated(table, each.map(Element::index), ctx)?),
            Representation::Permutation(whole) => {
                Self::Permutation(whole.subgroup(each.map(|x| x.perm().clone()).collect(), ctx)?)
            }
            Representation::Polycyclic(whole) => {
                let mut subgroup = Induced::trivial(whole.rebased().collector());
                subgroup.extend(each.map(|x| whole.rebased().inward(x.exponents())), ctx)?;
                Self::Polycyclic(subgroup, whole.rebased().clone())
            }
        })
    }

    pub(super) fn order(&self) -> Factored {
        match self {
            Self::Table(subgroup) => Factored::of(subgroup.order() as u64),
            Self::Permutation(subgroup) => subgroup.order(),
            Self::Polycyclic(subgroup, _) => subgroup.order(),
        }
    }

    pub(super) fn hold(&self, elements: &[Element]) -> bool {
        elements.iter().all(|x| match self {
            Self::Table(subgroup) => subgroup.contains(x.index()),
            Self::Permutation(subgroup) => subgroup.contains(x.perm()),
            Self::Polycyclic(subgroup, rebased) => subgroup.contains(&rebased.inward(x.exponents())),
        })
    }
}
