//! Chooses a name for a listed group.

use std::collections::BTreeMap;

use super::normal::{Normal, normal_subgroups};
use super::splitting::{ComplementSearch, cyclic_direct_factors};
use super::{Name, families};
use crate::group::{ListedGroup, Subgroup};
use crate::math::Factored;
use crate::run::{Context, Run};
use crate::structure::listed::{Profile, is_abelian};

pub(crate) fn name_group(group: &ListedGroup, ctx: &Context) -> Run<Name> {
    if group.is_abelian() {
        return Ok(abelian_name(group.element_orders(ctx)?));
    }
    let profile = Profile::new(group, ctx)?;
    let derived = Subgroup::commutator(group, group.generators(), group.generators(), ctx)?;
    if let Some(name) = families::recognise(&profile, &derived, ctx)? {
        return Ok(name);
    }
    if let Some((cyclic, rest)) = cyclic_direct_factors(&profile, &derived, ctx)? {
        return Ok(cyclic.times(name_subgroup(&profile, &rest, ctx)?));
    }
    let normals = normal_subgroups(&profile, &derived, ctx)?;
    if let Some(name) = as_direct_product(&profile, &normals, ctx)? {
        return Ok(name);
    }
    if let Some(name) = as_semidirect_product(&profile, &normals, ctx)? {
        return Ok(name);
    }
    let Some(Normal { subgroup, .. }) = normals.first() else { return Ok(families::simple(&profile)) };
    Ok(Name::extension(&name_subgroup(&profile, subgroup, ctx)?, &name_quotient(group, subgroup, ctx)?))
}

pub(crate) fn name_subgroup(profile: &Profile, subgroup: &Subgroup, ctx: &Context) -> Run<Name> {
    if is_abelian(profile.group, subgroup) {
        Ok(abelian_name(subgroup.elements().iter().map(|&x| profile.order_of(x))))
    } else if subgroup.order() == profile.group.order() {
        name_group(profile.group, ctx)
    } else {
        name_group(&subgroup.as_group(profile.group, ctx)?, ctx)
    }
}

pub(crate) fn name_quotient(group: &ListedGroup, normal: &Subgroup, ctx: &Context) -> Run<Name> {
    if normal.is_trivial() { name_group(group, ctx) } else { name_group(&normal.quotient(group, ctx)?.group, ctx) }
}

/// The orders of its elements determine an abelian group.
fn abelian_name(orders: impl IntoIterator<Item = u32>) -> Name {
    let mut counts: BTreeMap<u64, u64> = BTreeMap::new();
    orders.into_iter().for_each(|order| *counts.entry(order.into()).or_default() += 1);
    let mut cyclic = Vec::new();
    for prime in Factored::of(counts.values().sum()).primes() {
        let (mut exponents, mut below) = (Vec::new(), 1);
        for count in (1..).map_while(|e| counts.get(&prime.pow(e))) {
            let rank = ((below + count) / below).ilog(prime) as usize;
            exponents.resize(exponents.len().max(rank), 0);
            exponents[..rank].iter_mut().for_each(|e| *e += 1);
            below += count;
        }
        cyclic.extend(exponents.into_iter().map(|e| (prime, e)));
    }
    Name::abelian(cyclic)
}

fn as_direct_product(profile: &Profile, normals: &[Normal], ctx: &Context) -> Run<Option<Name>> {
    let mut splitter = ComplementSearch::new(profile);
    for Normal { subgroup, .. } in normals.iter().filter(|normal| !normal.is_abelian) {
        if let Some(other) = splitter.direct_complement(subgroup, ctx)? {
            return Ok(Some(name_subgroup(profile, subgroup, ctx)?.times(name_subgroup(profile, &other, ctx)?)));
        }
    }
    Ok(None)
}

fn as_semidirect_product(profile: &Profile, normals: &[Normal], ctx: &Context) -> Run<Option<Name>> {
    let mut splitter = ComplementSearch::new(profile);
    let mut names = Vec::new();
    for normal in normals {
        // Abelian parts come first and cost little to name, so only they have rivals.
        if !names.is_empty() && normal.non_abelian_parts() > 0 {
            break;
        }
        if let Some(complement) = splitter.complement(&normal.subgroup, ctx)? {
            let normal_name = name_subgroup(profile, &normal.subgroup, ctx)?;
            names.push(Name::semidirect(&normal_name, &name_subgroup(profile, &complement, ctx)?));
        }
    }
    Ok(names.into_iter().min_by_key(|name| name.to_string().matches(' ').count()))
}
