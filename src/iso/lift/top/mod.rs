//! Isomorphisms and automorphisms of Q = G/R, for the solvable radical R.
//!
//! After Cannon and Holt, "Automorphism group computation and isomorphism testing in finite groups". The
//! socle of Q is a product of simple groups and has a trivial centraliser, so Q is a subgroup of W = Aut(socle). Two
//! such groups are isomorphic just when they are conjugate in W, and Aut(Q) is the normaliser of Q. Both questions are
//! settled modulo the socle, in ∏ Out(T) ≀ S_k. Where that paper looks Aut(T) up, [`simple`] finds it.

mod conjugacy;
mod matching;
mod reasons;
mod recipe;
mod renumbering;
mod simple;
#[cfg(test)]
mod tests;
mod wreath;

use wreath::{Wreath, socle_order};

use crate::group::perm::RadicalQuotient;
use crate::group::{Homomorphism, Perm, PermGroup};
use crate::iso::Reason;
use crate::run::{Context, Run};

#[derive(Clone, Debug)]
pub(crate) struct TopAutomorphisms {
    /// All of Aut(Q), acting faithfully. Its generators are the images of Q's, and then `outer`.
    pub group: PermGroup,
    /// From Q onto Inn(Q), which is its target and is normal in `group`. The automorphism `a` takes x to the preimage
    /// of the conjugate by `a` of the image of x.
    pub embedding: Homomorphism<PermGroup>,
    /// Few elements that generate `group` together with Inn(Q).
    pub outer: Vec<Perm>,
}

/// An isomorphism from A's quotient onto B's, or why there is none.
pub(crate) fn isomorphism(
    a: &RadicalQuotient,
    b: &RadicalQuotient,
    ctx: &Context,
) -> Run<Result<Homomorphism<PermGroup>, Reason>> {
    if let Some(reason) = reasons::socles_differ(a, b) {
        return Ok(Err(reason));
    }
    let (source, target) = (a.top(), b.top());
    let wreath = Wreath::new(&[a, b], ctx)?;
    let (left, right) = (wreath.embed(a, ctx)?, wreath.embed(b, ctx)?);
    let Some(outer) = conjugacy::conjugator(&wreath.frame, &left.outer, &right.outer, ctx)? else {
        return reasons::not_conjugate([a, b], [&left.outer, &right.outer], &wreath.frame, ctx).map(Err);
    };
    let conjugator = wreath.lift(&outer);
    let copy = PermGroup::with_order(wreath.degree, right.generators, &target.order(), ctx)?;
    let back = Homomorphism::onto(&copy, target, ctx)?;
    let images = left.generators.iter().map(|x| back.apply(&x.conjugated_by(&conjugator))).collect();
    Homomorphism::new(source, target, images, ctx).map(Ok)
}

pub(crate) fn automorphisms(a: &RadicalQuotient, ctx: &Context) -> Run<TopAutomorphisms> {
    let (quotient, wreath) = (a.top(), Wreath::new(&[a], ctx)?);
    let embedded = wreath.embed(a, ctx)?;
    let normaliser = conjugacy::normaliser(&wreath.frame, &embedded.outer, ctx)?;
    let outer: Vec<Perm> = normaliser.few_generators(ctx)?.iter().map(|x| wreath.lift(x)).collect();
    let inner = PermGroup::with_order(wreath.degree, embedded.generators, &quotient.order(), ctx)?;
    let group = if outer.is_empty() {
        inner.clone()
    } else {
        let order = socle_order(a).times(&normaliser.order);
        PermGroup::with_order(wreath.degree, [inner.generators(), &outer].concat(), &order, ctx)?
    };
    Ok(TopAutomorphisms { group, embedding: Homomorphism::onto(quotient, &inner, ctx)?, outer })
}
