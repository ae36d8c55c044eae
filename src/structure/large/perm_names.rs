//! Names for permutation groups of any size: as products where the points show one, and else from the radical and
//! the simple groups above it.

use num_bigint::BigUint;
use num_integer::Integer;

use super::Cores;
use super::hall::Primes;
use super::names::{LISTED_UP_TO, name_group};
use super::nilpotent::few_generators;
use super::non_solvable_hall::complement;
use crate::group::perm::{BlockSystem, RadicalQuotient, SimpleFactor, moved_points, restricted};
use crate::group::solvable::{Induced, Solvable, SolvableForm};
use crate::group::{Group, GroupOps, Listing, Perm, PermGroup, Representation};
use crate::math::{Factored, SimpleFamily, general_linear_order, superscript};
use crate::run::{Context, Run};
use crate::structure::names::{self, Name};

/// Every union of this many orbits or fewer is tried as a direct factor. Past it, only single orbits are.
const MOST_ORBITS: usize = 8;
/// Block systems to try for a wreath product, at each step up.
const MOST_SYSTEMS: usize = 3;
/// A complement is only looked for where the base, and so the presentation, is no longer than this.
const LONGEST_BASE: usize = 48;
/// A Sylow subgroup of order p to this power or more is worth a chain of its own, for its name.
const LARGE_SYLOW: u32 = 12;

pub(super) fn name(group: &PermGroup, ctx: &Context) -> Run<Name> {
    if group.order().to_u64().is_some_and(|order| order <= LISTED_UP_TO) {
        return names::name_group(Listing::new(&Group::from_permutations(group.clone()), ctx)?.listed(), ctx);
    }
    match by_points(group, ctx)? {
        Some(name) => Ok(name),
        None => by_radical(&RadicalQuotient::new(group, ctx)?, ctx),
    }
}

/// The name of G/`normal`.
pub(super) fn name_quotient(quotient: &RadicalQuotient, normal: &PermGroup, ctx: &Context) -> Run<Name> {
    let quotient = quotient.modulo(normal, ctx)?;
    Ok(Name::extension(&name_group(quotient.solvable_radical(normal, ctx)?.group(), ctx)?, &name_top(&quotient, ctx)?))
}

/// The group as a symmetric or alternating group, a product of its actions on orbits, or a wreath product on blocks.
pub(in crate::structure) fn by_points(group: &PermGroup, ctx: &Context) -> Run<Option<Name>> {
    if let Some((points, is_alternating)) = group.natural() {
        return Ok(Some(Name::word(format!("{}{}", if is_alternating { 'A' } else { 'S' }, points.len()))));
    }
    let orbits: Vec<Vec<u32>> = group.orbits().into_iter().filter(|orbit| orbit.len() > 1).collect();
    match &orbits[..] {
        [] => Ok(None),
        [orbit] => {
            let generators = restricted(group.generators(), orbit);
            let points = BlockSystem::new((0..orbit.len() as u32).map(|point| vec![point]).collect());
            as_wreath(&group.order(), &generators, &points, ctx)
        }
        _ => as_direct(group, orbits, ctx),
    }
}

/// The names that the points show for the large Sylow subgroups of a solvable permutation group.
pub(super) fn sylow_names(group: &Group, form: &SolvableForm, ctx: &Context) -> Run<Vec<(Primes, Name)>> {
    let Representation::Permutation(parent) = group.representation() else { return Ok(Vec::new()) };
    let (order, mut names) = (parent.order(), Vec::new());
    for &(prime, _) in
        order.factors().iter().filter(|&&(_, exponent)| exponent >= LARGE_SYLOW && order.factors().len() > 1)
    {
        let sylow = form.group().sylow(prime);
        let generators = few_generators(&sylow, ctx)?.iter().map(|x| form.element(x).perm().clone()).collect();
        let name = by_points(&parent.subgroup_with_order(generators, &sylow.order(), ctx)?, ctx)?;
        names.extend(name.map(|name| (Primes::from([prime]), name)));
    }
    Ok(names)
}

/// The action on a union of orbits is a direct factor when the generators, cut down to it, are still members.
fn as_direct(group: &PermGroup, mut orbits: Vec<Vec<u32>>, ctx: &Context) -> Run<Option<Name>> {
    let union = |orbits: &[Vec<u32>]| {
        let mut points = orbits.concat();
        points.sort_unstable();
        points
    };
    let is_factor = |points: &[u32]| {
        ctx.checkpoint()?;
        let cut = |x: &Perm| restricted(std::slice::from_ref(x), points)[0].on_points(points, group.degree());
        Ok(group.generators().iter().all(|x| group.contains(&cut(x))))
    };
    let mut factors = Vec::new();
    for orbit in std::mem::take(&mut orbits) {
        if is_factor(&orbit)? { &mut factors } else { &mut orbits }.push(orbit);
    }
    // The last orbit stays with the rest.
    for subset in (1..1u32 << orbits.len().saturating_sub(1).min(MOST_ORBITS)).filter(|subset| subset.count_ones() > 1)
    {
        let is_chosen = |i: usize| i < MOST_ORBITS && subset >> i & 1 == 1;
        let side = |chosen: bool| {
            (0..orbits.len()).filter(|&i| is_chosen(i) == chosen).map(|i| orbits[i].clone()).collect::<Vec<_>>()
        };
        if factors.is_empty() && orbits.len() <= MOST_ORBITS && is_factor(&union(&side(true)))? {
            factors.push(union(&side(true)));
            orbits = side(false);
            break;
        }
    }
    if factors.is_empty() {
        return Ok(None);
    }
    let mut product = Name::default();
    for points in factors.iter().chain([&union(&orbits)]).filter(|points| !points.is_empty()) {
        let generators = restricted(group.generators(), points).into_iter().filter(|x| !x.is_identity()).collect();
        product = product.times(name(&PermGroup::with_order_at_most(1, generators, &group.order(), ctx)?, ctx)?);
    }
    Ok(Some(product))
}

/// A transitive group lies in the wreath product that any block system gives, so the orders decide.
/// Tries systems that are coarser than `finer`.
fn as_wreath(order: &Factored, generators: &[Perm], finer: &BlockSystem, ctx: &Context) -> Run<Option<Name>> {
    let (degree, induced) = (generators[0].degree(), generators.iter().map(|x| finer.induced(x)).collect::<Vec<_>>());
    // Each block, of half the points at most, brings a factor of its size or more.
    if order.value() < BigUint::from(degree / 2).pow(2) {
        return Ok(None);
    }
    let systems: Vec<BlockSystem> =
        BlockSystem::minimal(finer.count(), &induced, ctx)?.take(MOST_SYSTEMS).collect::<Run<_>>()?;
    let systems: Vec<BlockSystem> = systems.iter().map(|system| finer.joined_as(system)).collect();
    for system in &systems {
        let is_power = |inner: &Factored| {
            inner.factors().iter().all(|&(p, e)| order.exponent(p) as usize >= e as usize * system.count())
        };
        if !is_power(&Factored::of((degree / system.count()) as u64)) {
            continue;
        }
        let inner = system.local_action(generators, ctx)?.group(ctx)?;
        if is_power(&inner.order()) {
            let rest = (0..system.count()).fold(order.clone(), |rest, _| rest.over(&inner.order()));
            let outer =
                PermGroup::with_order_at_most(1, generators.iter().map(|x| system.induced(x)).collect(), order, ctx)?;
            if outer.order() == rest {
                return Ok(Some(Name::wreath(&factor_name(&inner, ctx)?, &factor_name(&outer, ctx)?)));
            }
        }
    }
    systems.first().map_or(Ok(None), |system| as_wreath(order, generators, system, ctx))
}

/// In a wreath product, even a small factor is better named as one.
fn factor_name(group: &PermGroup, ctx: &Context) -> Run<Name> {
    by_points(group, ctx)?.map_or_else(|| name(group, ctx), Ok)
}

pub(super) fn by_radical(quotient: &RadicalQuotient, ctx: &Context) -> Run<Name> {
    let (group, trivial) = (quotient.map.source(), PermGroup::trivial(quotient.radical.degree()));
    if quotient.radical.is_trivial() {
        return name_top(quotient, ctx);
    }
    let radical = quotient.solvable_radical(&trivial, ctx)?;
    let below = name_group(radical.group(), ctx)?;
    if quotient.top().is_trivial() {
        return Ok(below);
    }
    let above = name_top(quotient, ctx)?;
    let perfect = group.derived_series(&trivial, ctx)?.pop().expect("a series has a term");
    let commute = |xs: &[Perm], ys: &[Perm]| xs.iter().all(|x| ys.iter().all(|y| group.commute(x, y)));
    let splits = |normal: &Induced| {
        Ok(group.chain().base().len() <= LONGEST_BASE && complement(quotient, &radical, normal, ctx)?.is_some())
    };
    let is_centralised = commute(perfect.generators(), quotient.radical.generators());
    if let [factor] = &quotient.factors[..] {
        let fitting = Cores::new(radical.group(), ctx)?.fitting(radical.group());
        if !is_centralised
            && let Some(name) = affine_name(&group.order(), &fitting, radical.group())
            && splits(&fitting)?
        {
            return Ok(name);
        }
        if is_centralised && let Some(cover) = cover_name(&perfect.order(), factor) {
            let index = group.order().over(&perfect.order());
            let is_product = quotient.top().order() == factor.group.order() && index.over(&perfect.order()) == index;
            let rest = name_quotient(quotient, &perfect, ctx)?;
            return Ok(if is_product { cover.times(rest) } else { Name::extension(&cover, &rest) });
        }
    }
    if is_centralised
        && perfect.order() == quotient.top().order()
        && quotient.top().derived_subgroup(&PermGroup::trivial(quotient.top().degree()), ctx)?.order()
            == perfect.order()
    {
        return Ok(below.times(above));
    }
    Ok(match splits(&radical.group().whole())? {
        true if commute(group.generators(), quotient.radical.generators()) => below.times(above),
        true => Name::semidirect(&below, &above),
        false => Name::extension(&below, &above),
    })
}

/// As in `2⁶ : GL(6,2)`, if a Fitting subgroup that is its own centraliser is a vector space with so large a group on it.
fn affine_name(order: &Factored, fitting: &Induced, radical: &Solvable) -> Option<Name> {
    let &[(prime, dimension)] = fitting.order().factors() else { return None };
    let is_elementary = fitting.is_abelian() && fitting.members().all(|x| radical.is_identity(&radical.pow(x, prime)));
    let (index, general) =
        (order.over(&fitting.order()).value(), general_linear_order(&prime.into(), dimension as usize));
    let letter = if index == general { 'G' } else { 'S' };
    let space = format!("{prime}{}", superscript(dimension.into()));
    (is_elementary && (index == general || index * (prime - 1) == general))
        .then(|| Name::affine(&space, &format!("{letter}L({dimension},{prime})")))
}

/// SL(n,q) or Sp(2n,q), if a perfect central extension of a simple factor has that order.
fn cover_name(order: &Factored, factor: &SimpleFactor) -> Option<Name> {
    let centre = order.over(&factor.group.order()).to_u64().filter(|&centre| centre > 1)?;
    match factor.kind.family {
        SimpleFamily::Linear { dimension, prime, degree } if centre == diagonal(dimension, prime, degree) => {}
        SimpleFamily::Symplectic { prime, .. } if prime != 2 && centre == 2 => {}
        _ => return None,
    }
    Some(Name::word(factor.kind.name.strip_prefix('P')?))
}

/// The index of PSL(n,q) in PGL(n,q).
fn diagonal(dimension: u32, prime: u64, degree: u32) -> u64 {
    (BigUint::from(prime).pow(degree) - 1u32).gcd(&dimension.into()).try_into().expect("it divides the dimension")
}

/// The name of G/R.
pub(super) fn name_top(quotient: &RadicalQuotient, ctx: &Context) -> Run<Name> {
    let top = quotient.top();
    if top.order().to_u64().is_some_and(|order| order <= LISTED_UP_TO) && quotient.socle(ctx)?.order() != top.order() {
        return name(top, ctx);
    }
    let simple = |factor: &SimpleFactor| Name::word(&factor.kind.name);
    let bottom = quotient.factors.iter().map(simple).fold(Name::default(), Name::times);
    let socle = quotient.socle(ctx)?;
    if socle.order() == top.order() {
        return Ok(bottom);
    }
    if let [factor] = &quotient.factors[..]
        && let Some(name) = almost_simple_name(top, factor)
    {
        return Ok(Name::word(name));
    }
    match by_points(top, ctx)? {
        Some(name) => Ok(name),
        None => Ok(Name::extension(&bottom, &name_quotient(&RadicalQuotient::new(top, ctx)?, &socle, ctx)?)),
    }
}

fn almost_simple_name(group: &PermGroup, socle: &SimpleFactor) -> Option<String> {
    let index = group.order().over(&socle.group.order()).to_u64()?;
    match socle.kind.family {
        SimpleFamily::Alternating(6) => (index == 4).then(|| "PΓL(2,9)".into()),
        SimpleFamily::Alternating(points) => Some(format!("S{points}")),
        SimpleFamily::Linear { dimension, prime, degree } => {
            let (q, diagonal) = (BigUint::from(prime).pow(degree), diagonal(dimension, prime, degree));
            // A graph automorphism swaps points with hyperplanes, and so cannot act on the points alone.
            let points = BigUint::from(moved_points(group.degree(), group.generators()).len());
            let is_semilinear = dimension == 2 || points == (q.pow(dimension) - 1u32) / (&q - 1u32);
            let letter = match index {
                _ if !is_semilinear => return None,
                _ if index == diagonal && diagonal.gcd(&degree.into()) == 1 => 'G',
                _ if index == diagonal * u64::from(degree) => 'Γ',
                _ => return None,
            };
            Some(format!("P{letter}L({dimension},{q})"))
        }
        _ => None,
    }
}
