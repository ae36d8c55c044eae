//! Subgroups and quotients of large groups as groups of their own, which keep the names of their elements.

use std::fmt;
use std::sync::Arc;

use crate::group::solvable::SolvableForm;
use crate::group::{Element, Group, Homomorphism, PermGroup, Representation, Spelling};
use crate::run::{Context, Run};

/// The subgroup of a polycyclic group that `generators` generate.
pub(in crate::structure) fn subgroup_as_group(group: &Group, generators: &[Element], ctx: &Context) -> Run<Group> {
    let form = SolvableForm::of_subgroup(group, generators, ctx)?.expect("polycyclic groups are solvable");
    Ok(solvable_section(group, form, ("", "")))
}

/// The quotient by the normal closure of `generators`.
pub(in crate::structure) fn quotient_as_group(group: &Group, generators: &[Element], ctx: &Context) -> Run<Group> {
    match group.representation() {
        Representation::Permutation(parent) => {
            let elements = generators.iter().map(|x| x.perm().clone()).collect();
            let normal = parent.normal_closure(&PermGroup::trivial(parent.degree()), elements, ctx)?;
            if normal.order().is_one() { Ok(group.clone()) } else { permutation_quotient(group, parent, normal, ctx) }
        }
        _ => {
            let form = Arc::new(SolvableForm::new(group, ctx)?.expect("polycyclic groups are solvable"));
            let normal = form.group().normal_closure(generators.iter().map(|x| form.exponents(x)), ctx)?;
            let quotient = Arc::new(form.group().quotient(&normal, ctx)?);
            let representation = quotient.group().to_group().representation().clone();
            let (same_form, same_quotient) = (Arc::clone(&form), Arc::clone(&quotient));
            let lift = move |x: &Element| same_form.element(&same_quotient.lift(x.exponents()));
            let image = move |x: &Element| Some(Element::Exponents(quotient.image(&form.exponents(x))));
            Ok(section(group, representation, lift, image, COSET))
        }
    }
}

const COSET: Brackets = ("[", "]");

type Brackets = (&'static str, &'static str);

fn permutation_quotient(group: &Group, parent: &PermGroup, normal: PermGroup, ctx: &Context) -> Run<Group> {
    if let Some(embedding) = parent.solvable_section(parent.generators(), &normal, ctx)? {
        return Ok(solvable_section(group, embedding.into(), COSET));
    }
    let (quotient, images) = parent.quotient(&normal, ctx)?;
    let map = Homomorphism::new(group, &quotient, images, ctx)?;
    // From here on a preimage is only a word to evaluate, which nothing can stop.
    map.image(ctx)?;
    let same = map.clone();
    let lift = move |x: &Element| same.preimage(x, &Context::new()).expect("the image is known");
    Ok(section(group, quotient.representation().clone(), lift, move |x| Some(map.apply(x)), COSET))
}

fn solvable_section(parent: &Group, form: SolvableForm, brackets: Brackets) -> Group {
    let (representation, form) = (form.group().to_group().representation().clone(), Arc::new(form));
    let same = Arc::clone(&form);
    let image = move |x: &Element| form.try_exponents(x).map(Element::Exponents);
    section(parent, representation, move |x| same.element(x.exponents()), image, brackets)
}

fn section(
    parent: &Group,
    representation: Representation,
    lift: impl Fn(&Element) -> Element + Send + Sync + 'static,
    image: impl Fn(&Element) -> Option<Element> + Send + Sync + 'static,
    brackets: Brackets,
) -> Group {
    Group::new(representation, Arc::new(Representatives { parent: parent.clone(), lift, image, brackets }))
}

/// Spells each element as the parent group spells a representative.
struct Representatives<L, I> {
    parent: Group,
    lift: L,
    image: I,
    brackets: Brackets,
}

impl<L, I> fmt::Debug for Representatives<L, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Representatives").field("parent", &self.parent).finish_non_exhaustive()
    }
}

impl<L, I> Spelling for Representatives<L, I>
where
    L: Fn(&Element) -> Element + Send + Sync,
    I: Fn(&Element) -> Option<Element> + Send + Sync,
{
    fn spell(&self, _: &Representation, element: &Element) -> String {
        format!("{}{}{}", self.brackets.0, self.parent.spell(&(self.lift)(element)), self.brackets.1)
    }

    fn parse(&self, _: &Representation, text: &str) -> Result<Element, String> {
        let inside = text.trim().strip_prefix(self.brackets.0).and_then(|rest| rest.strip_suffix(self.brackets.1));
        (self.image)(&self.parent.parse_element(inside.unwrap_or(text))?)
            .ok_or_else(|| format!("{text} is not in the group"))
    }
}
