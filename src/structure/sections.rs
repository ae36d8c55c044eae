//! Subgroups and quotients as groups of their own, which keep the names of their elements.

use std::sync::Arc;

use super::large;
use crate::group::{Element, Group, ListedGroup, Listing, Representation, Spelling, Subgroup};
use crate::run::{Context, Run};

/// The subgroup that `generators` generate.
pub(crate) fn subgroup_as_group(group: &Group, generators: &[Element], ctx: &Context) -> Run<Group> {
    if let Representation::Permutation(parent) = group.representation() {
        let subgroup = parent.subgroup(generators.iter().map(|x| x.perm().clone()).collect(), ctx)?;
        return Ok(Group::new(Representation::Permutation(subgroup), Arc::clone(group.spelling())));
    }
    if large::suits(group) {
        return large::subgroup_as_group(group, generators, ctx);
    }
    let parent = Listing::new(group, ctx)?;
    let subgroup = Subgroup::generated(parent.listed(), generators.iter().map(|x| parent.index_of(x)), ctx)?;
    let mut numbers = vec![u32::MAX; parent.listed().order()];
    (0..).zip(subgroup.elements()).for_each(|(number, &x)| numbers[x as usize] = number);
    let section = subgroup.as_group(parent.listed(), ctx)?;
    Ok(Inherited::group(section, parent, subgroup.elements().to_vec(), numbers, ("", "")))
}

/// The quotient by the normal closure of `generators`. The coset of x is spelled `[x]`.
pub(crate) fn quotient_as_group(group: &Group, generators: &[Element], ctx: &Context) -> Run<Group> {
    if large::suits(group) {
        return large::quotient_as_group(group, generators, ctx);
    }
    let parent = Listing::new(group, ctx)?;
    let normal = Subgroup::normal_closure(parent.listed(), generators.iter().map(|x| parent.index_of(x)), ctx)?;
    let quotient = normal.quotient(parent.listed(), ctx)?;
    Ok(Inherited::group(quotient.group, parent, quotient.cosets.representatives, quotient.cosets.of, ("[", "]")))
}

/// Spells each element as the parent group spells a representative.
#[derive(Debug)]
struct Inherited {
    parent: Listing,
    representatives: Vec<u32>,
    /// The number of each element of the parent; past the order for one outside the subgroup.
    numbers: Vec<u32>,
    brackets: (&'static str, &'static str),
    file_order: Option<Vec<u32>>,
}

impl Inherited {
    fn group(
        section: ListedGroup,
        parent: Listing,
        representatives: Vec<u32>,
        numbers: Vec<u32>,
        brackets: (&'static str, &'static str),
    ) -> Group {
        let stands_for = |&x: &u32| Some(numbers[x as usize]).filter(|&n| representatives.get(n as usize) == Some(&x));
        let file_order = parent.source().spelling().file_order().map(|all| all.iter().filter_map(stands_for).collect());
        let spelling = Self { parent, representatives, numbers, brackets, file_order };
        Group::new(Representation::Table(Arc::new(section)), Arc::new(spelling))
    }
}

impl Spelling for Inherited {
    fn spell(&self, _: &Representation, element: &Element) -> String {
        let (open, close) = self.brackets;
        format!("{open}{}{close}", self.parent.spell(self.representatives[element.index() as usize]))
    }

    fn parse(&self, _: &Representation, text: &str) -> Result<Element, String> {
        let (open, close) = self.brackets;
        let inside = text.trim().strip_prefix(open).and_then(|rest| rest.strip_suffix(close)).unwrap_or(text);
        let element = self.parent.source().parse_element(inside)?;
        Ok(Element::Index(self.numbers[self.parent.index_of(&element) as usize]))
    }

    fn file_order(&self) -> Option<&[u32]> {
        self.file_order.as_deref()
    }
}
