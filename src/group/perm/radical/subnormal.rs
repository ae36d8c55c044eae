//! A subnormal subgroup that is abelian or simple.
//!
//! Derived subgroups and the kernels of actions on orbits and blocks lead down to a perfect primitive group. By the
//! O'Nan–Scott theorem its degree and order nearly always say whether it is simple (Kantor, "Finding composition
//! factors of permutation groups of degree n ≤ 10⁶"). If it is not, random elements find a normal subgroup.

use num_integer::Roots;
use num_traits::Zero;

use crate::group::perm::blocks::BlockSystem;
use crate::group::perm::points::restricted;
use crate::group::{GroupOps, Homomorphism, Perm, PermGroup};
use crate::math::{Factored, general_linear_order, simple_groups_of_order};
use crate::run::{Context, Run, Stop};

/// Random elements to try before a group that only might not be simple is given up.
const DOUBTFUL_TRIES: usize = 1000;
/// Translations are cheap to test for, and are tried this many times for each normal closure.
const TRANSLATION_TRIES: usize = 32;

pub(super) enum Subnormal {
    /// An element other than 1 of an abelian subnormal subgroup.
    Abelian(Perm),
    Simple {
        group: PermGroup,
        /// Its action on the blocks of one orbit, generator by generator.
        primitive: PermGroup,
    },
}

/// For a group that is not trivial.
pub(super) fn minimal_subnormal(group: &PermGroup, ctx: &Context) -> Run<Subnormal> {
    let (mut group, trivial) = (group.clone(), PermGroup::trivial(group.degree()));
    loop {
        let chain = group.chain();
        // What fixes most of a base tends to lie in few factors, so its closure is a long step down.
        let deepest = chain.permutation(chain.generators_below(chain.base().len() - 1)[0]).clone();
        if group.all_commute(group.generators().iter()) {
            return Ok(Subnormal::Abelian(deepest));
        }
        let mut smaller =
            if chain.is_giant { group.clone() } else { group.normal_closure(&trivial, vec![deepest], ctx)? };
        if smaller.order() == group.order() {
            smaller = group.derived_subgroup(&trivial, ctx)?;
        }
        if smaller.order() == group.order() {
            let primitive = primitive_action(&group, ctx)?;
            if primitive.order() != group.order() {
                smaller = group.kernel_onto(&primitive, ctx)?;
            } else if let Some(x) = in_proper_normal_subgroup(&primitive, ctx)? {
                let x = Homomorphism::onto(&primitive, &group, ctx)?.apply(&x);
                smaller = group.normal_closure(&trivial, vec![x], ctx)?;
            } else {
                return Ok(Subnormal::Simple { group, primitive });
            }
        }
        group = smaller;
    }
}

/// The action on maximal blocks of a shortest orbit.
fn primitive_action(group: &PermGroup, ctx: &Context) -> Run<PermGroup> {
    let orbit =
        group.orbits().into_iter().filter(|orbit| orbit.len() > 1).min_by_key(Vec::len).expect("it moves a point");
    let mut generators = restricted(group.generators(), &orbit);
    loop {
        let Some(system) = BlockSystem::minimal(generators[0].degree(), &generators, ctx)?.next().transpose()? else {
            break;
        };
        generators = generators.iter().map(|x| system.induced(x)).collect();
    }
    if generators == group.generators() {
        return Ok(group.clone());
    }
    PermGroup::with_order_at_most(1, generators, &group.order(), ctx)
}

/// An element other than 1 of a proper normal subgroup of a perfect primitive group; `None` if the group is simple.
fn in_proper_normal_subgroup(group: &PermGroup, ctx: &Context) -> Run<Option<Perm>> {
    if group.chain().is_giant {
        return Ok(None);
    }
    let (degree, order, trivial) = (group.degree(), group.order(), PermGroup::trivial(group.degree()));
    let mut affine = None;
    if let &[(prime, dimension)] = Factored::of(degree as u64).factors()
        && (general_linear_order(&prime.into(), dimension as usize) * degree % order.value()).is_zero()
    {
        // No simple group fits in an affine group of its own degree with a perfect stabiliser (Guralnick, "Subgroups
        // of prime power index in a simple group").
        let stabiliser = group.chain_stabiliser(1, ctx)?;
        affine =
            (stabiliser.derived_subgroup(&trivial, ctx)?.order() == stabiliser.order()).then_some((prime, stabiliser));
    }
    // Any other socle has five or more factors, since the group is perfect, or is T² and has no simple group's order.
    let may_be_power = (4..=degree.ilog(5)).any(|k| degree.nth_root(k).pow(k) == degree)
        && order.factors().iter().filter(|&&(_, exponent)| exponent >= 5).count() >= 3;
    let is_doubtful = affine.is_none() && !simple_groups_of_order(&order).is_empty();
    if is_doubtful && !may_be_power {
        return Ok(None);
    }
    let is_proper = |x: &Perm| Ok(group.normal_closure(&trivial, vec![x.clone()], ctx)?.order() != order);
    let mut rng = ctx.rng(0);
    for turn in 1..if is_doubtful { DOUBTFUL_TRIES } else { usize::MAX } {
        ctx.checkpoint()?;
        let x = group.random_element(&mut rng);
        let length = x.order();
        for prime in length.primes() {
            let y = x.power(&(length.value() / prime));
            let is_promising = match &affine {
                Some((p, _)) if turn % TRANSLATION_TRIES != 0 => {
                    prime == *p && (0..4).all(|_| group.commute(&y, &y.conjugated_by(&group.random_element(&mut rng))))
                }
                _ => true,
            };
            if is_promising && is_proper(&y)? {
                return Ok(Some(y));
            }
        }
        // Where few elements fix a vector, the stabiliser has an abelian normal subgroup.
        if let Some((_, stabiliser)) = affine.as_ref().filter(|_| turn == TRANSLATION_TRIES)
            && let Some(x) = super::RadicalQuotient::new(stabiliser, ctx)?.radical.generators().first()
        {
            return Ok(Some(x.clone()));
        }
    }
    Err(Stop::TooLarge(format!("a primitive group of degree {degree} could not be proven simple")))
}
