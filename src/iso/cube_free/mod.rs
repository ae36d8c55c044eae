//! Groups of cube-free order.
//!
//! Such a group is A × L, with A trivial or PSL₂(p) and L solvable. L is determined by its Frattini quotient, and that
//! is K ⋉ socle for a subgroup K of a product of groups GL₁(p) and GL₂(p). So isomorphism is conjugacy of K there.
//!
//! Source: Dietrich and Wilson, "Isomorphism testing of groups of cube-free order", Algorithms 1 to 3.
//! Cost: polynomial in log n, but for √r steps in each discrete logarithm modulo a prime r of |K|, and O(p) products for
//! PSL₂(p). In a permutation group, r and p are at most the degree.

mod characters;
mod conjugacy;
mod exchanges;
mod frattini_free;
mod lift;
mod psl2;
#[cfg(test)]
mod tests;

use psl2::Psl2;

use super::{Algorithm, Applicability, Finding, Options, Reason};
use crate::group::solvable::SolvableForm;
use crate::group::{Element, Group, GroupOps, Word};
use crate::run::{Context, Run};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    name: "cube-free",
    scope: "groups of cube-free order",
    bound: "polynomial in the input size, for permutation groups",
    proved: "polynomial expected time for permutation groups; polycyclic input adds √r steps for a prime r of the order",
    source: "Dietrich and Wilson, Isomorphism testing of groups of cube-free order",
    takes_search: false,
    applies,
    run,
    canon: None,
};

/// What was asked for, or the reason why the groups are not isomorphic.
type Matched<T> = Run<Result<T, Reason>>;

fn applies(group: &Group, _: &Context) -> Run<Applicability> {
    Ok(match group.factored_order().factors().iter().find(|&&(_, exponent)| exponent > 2) {
        Some((prime, _)) => Err(format!("its order is divisible by {prime}³")),
        None => Ok(()),
    })
}

/// Algorithm 3.
fn run(a: &Group, b: &Group, _: &Options, ctx: &Context) -> Run<Finding> {
    if let Err(why) = applies(a, ctx)? {
        return Ok(Finding::NotApplicable(why));
    }
    ctx.phase("split off PSL2(p)")?;
    let (left, right) = (Split::new(a, ctx)?, Split::new(b, ctx)?);
    if left.simple_name() != right.simple_name() {
        let reason = Reason::differs("non-abelian simple factor", left.simple_name(), right.simple_name());
        return Ok(Finding::Different(reason));
    }

    let on_solvable = match lift::isomorphism(left.solvable.group(), right.solvable.group(), ctx)? {
        Ok(images) => images,
        Err(reason) => return Ok(Finding::Different(reason)),
    };

    ctx.phase("combine the maps")?;
    let mut images = Vec::new();
    for (simple_part, solvable_part) in &left.generators {
        ctx.checkpoint()?;
        let exponents = right.solvable.group().evaluate(&on_solvable, &left.solvable.exponents(solvable_part));
        let image = right.solvable.element(&exponents);
        images.push(right.simple.as_ref().map_or(image.clone(), |simple| b.mul(&simple.evaluate(simple_part), &image)));
    }
    let reason = match left.simple {
        Some(_) => format!("both have the factor {}, and the socle complements are conjugate", left.simple_name()),
        None => "the socle complements are conjugate".into(),
    };
    Ok(Finding::Images { images, reason })
}

/// G = A × L.
struct Split<'a> {
    simple: Option<Psl2<'a>>,
    solvable: SolvableForm,
    /// Each generator of G, as a word in the standard generators of A and a member of L.
    generators: Vec<(Word, Element)>,
}

impl<'a> Split<'a> {
    fn new(group: &'a Group, ctx: &Context) -> Run<Self> {
        if let Some(solvable) = SolvableForm::new(group, ctx)? {
            let generators = group.generators().iter().map(|x| (Word::default(), x.clone())).collect();
            return Ok(Self { simple: None, solvable, generators });
        }
        let simple = Psl2::recognise(group, ctx)?;
        let generators: Vec<_> = group.generators().iter().map(|x| simple.split(x, ctx)).collect::<Run<_>>()?;
        let centralising: Vec<Element> = generators.iter().map(|(_, rest)| rest.clone()).collect();
        let solvable = SolvableForm::of_subgroup(group, &centralising, ctx)?.expect("the centraliser of A is solvable");
        Ok(Self { simple: Some(simple), solvable, generators })
    }

    fn simple_name(&self) -> String {
        self.simple.as_ref().map_or_else(|| "absent".into(), |simple| format!("PSL(2,{})", simple.prime()))
    }
}
