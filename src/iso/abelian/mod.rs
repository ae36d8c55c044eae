//! `abelian`: compare invariants, and map a basis to a basis.
//!
//! A polycyclic sequence presents each Sylow subgroup by power relations alone, and their Smith normal form gives its
//! cyclic factors with their generators. A table is read in O(n) products. Any other group is never listed, and the
//! work after its polycyclic sequence is polynomial in log n.

mod basis;

pub(super) use basis::{PrimaryBasis, invariants};

use super::{Algorithm, Applicability, Finding, Options, Reason};
use crate::group::solvable::SolvableForm;
use crate::group::{Element, Group, GroupOps};
use crate::run::{Context, Run};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    name: "abelian",
    scope: "abelian groups",
    bound: "polynomial in the size of a presentation",
    proved: "O(n) products in a table; otherwise polynomial in the size of the input",
    source: "the structure theorem, by the Smith normal form",
    takes_search: false,
    applies: |group, _| Ok(scope(group)),
    run,
    canon: None,
};

fn scope(group: &Group) -> Applicability {
    if group.is_abelian() { Ok(()) } else { Err("it is not abelian".into()) }
}

fn run(a: &Group, b: &Group, _: &Options, ctx: &Context) -> Run<Finding> {
    ctx.phase("check that the generators commute")?;
    match (a.is_abelian(), b.is_abelian()) {
        (true, true) => {}
        (false, false) => return Ok(Finding::NotApplicable("neither group is abelian".into())),
        (in_a, _) => return Ok(Finding::Different(super::invariants::only_one_is("abelian", in_a))),
    }

    ctx.phase("find a basis of each group")?;
    let (from, to) = (Decomposition::new(a, ctx)?, Decomposition::new(b, ctx)?);

    ctx.phase("compare invariants")?;
    let (type_a, type_b) = (invariants(&from.bases), invariants(&to.bases));
    if type_a != type_b {
        let text = format!("A is {type_a} and B is {type_b}");
        return Ok(Finding::Different(Reason::differs("abelian type", type_a, type_b).worded(text)));
    }

    ctx.phase("map basis to basis")?;
    let images = a.generators().iter().map(|x| ctx.checkpoint().map(|()| from.transfer(x, &to))).collect::<Run<_>>()?;
    Ok(Finding::Images { images, reason: format!("both groups are {type_a}") })
}

struct Decomposition {
    form: SolvableForm,
    bases: Vec<PrimaryBasis>,
}

impl Decomposition {
    fn new(group: &Group, ctx: &Context) -> Run<Self> {
        let form = SolvableForm::new(group, ctx)?.expect("abelian groups are solvable");
        let bases =
            group.factored_order().primes().map(|p| PrimaryBasis::new(form.group(), p, ctx)).collect::<Run<_>>()?;
        Ok(Self { form, bases })
    }

    /// The element of `other` with the coordinates of `x`.
    fn transfer(&self, x: &Element, other: &Self) -> Element {
        let (x, target) = (self.form.exponents(x), other.form.group());
        let parts = self.bases.iter().zip(&other.bases).map(|(from, to)| to.element(target, &from.coordinates(&x)));
        other.form.element(&parts.fold(target.identity(), |product, part| target.mul(&product, &part)))
    }
}
