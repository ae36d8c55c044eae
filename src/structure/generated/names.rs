//! Names for large groups, put together from the names of sections that are small or abelian.

use rustc_hash::FxHashMap;

use super::hall::{Demands, Primes, part};
use super::{Cores, beyond};
use crate::group::solvable::{Induced, Radical, Solvable};
use crate::group::{Element, Group, GroupOps, Listing, Perm, PermGroup, Subgroup};
use crate::run::{Context, Run, Stop};
use crate::structure::Part;
use crate::structure::names::{self, Name};

/// Larger groups are taken apart first.
const LISTED_UP_TO: u64 = 1000;

pub(super) fn name_group(group: &Solvable, ctx: &Context) -> Run<Name> {
    let mut names = HallNames::new(group);
    names.name(&names.demands.primes(), ctx)
}

pub(super) fn name_subgroup(group: &Solvable, subgroup: &Induced, ctx: &Context) -> Run<Name> {
    if subgroup.is_abelian() {
        name_abelian(group, subgroup, ctx)
    } else {
        name_group(group.embed(subgroup, ctx)?.group(), ctx)
    }
}

/// Remembers the names of one group's Hall subgroups, of which there may be thousands.
pub(super) struct HallNames<'a> {
    group: &'a Solvable,
    pub demands: Demands,
    known: FxHashMap<Primes, Name>,
}

impl<'a> HallNames<'a> {
    pub(super) fn new(group: &'a Solvable) -> Self {
        Self { group, demands: Demands::of(group), known: FxHashMap::default() }
    }

    pub(super) fn name(&mut self, primes: &Primes, ctx: &Context) -> Run<Name> {
        let (mut rest, mut name) = (primes.clone(), Name::default());
        while let Some(&prime) = rest.first() {
            let component = self.demands.component(prime, &rest);
            if !self.known.contains_key(&component) {
                let name = self.name_component(&component, ctx)?;
                self.known.insert(component.clone(), name);
            }
            name = name.times(self.known[&component].clone());
            rest = &rest - &component;
        }
        Ok(name)
    }

    fn name_component(&mut self, primes: &Primes, ctx: &Context) -> Run<Name> {
        ctx.checkpoint()?;
        let is_small = part(&self.group.order(), primes).to_u64().is_some_and(|order| order <= LISTED_UP_TO);
        let closures: Vec<Primes> = primes.iter().map(|&prime| self.demands.closure(prime, primes)).collect();
        let is_minimal = |set: &&Primes| closures.iter().all(|other| other == *set || !other.is_subset(set));
        let bottom: Primes = closures.iter().filter(is_minimal).flatten().copied().collect();
        if !is_small && bottom != *primes {
            return Ok(Name::semidirect(&self.name(&bottom, ctx)?, &self.name(&(primes - &bottom), ctx)?));
        }
        let hall = self.group.hall(|prime| primes.contains(&prime));
        if hall.is_abelian() {
            return name_abelian(self.group, &hall, ctx);
        }
        let alone = if hall.is_whole() { self.group.clone() } else { self.group.embed(&hall, ctx)?.group().clone() };
        if is_small {
            return names::name_group(Listing::new(&alone.to_group(), ctx)?.enumerated(), ctx);
        }
        name_extension(&alone, ctx)
    }
}

/// Cuts a p-group at its derived subgroup, and any other group at its Fitting subgroup.
fn name_extension(group: &Solvable, ctx: &Context) -> Run<Name> {
    let mut normal = Cores::new(group, ctx)?.fitting(group);
    if normal.is_whole() {
        normal = group.derived_subgroup(&normal, ctx)?;
    }
    let (bottom, top) = (name_subgroup(group, &normal, ctx)?, name_group(group.quotient(&normal, ctx)?.group(), ctx)?);
    let has_prime_order = |x| group.element_order(x).factors().iter().all(|&(_, exponent)| exponent == 1);
    let splits =
        normal.is_abelian() && normal.members().all(has_prime_order) && group.complement(&normal, ctx)?.is_some();
    Ok(if splits { Name::semidirect(&bottom, &top) } else { Name::extension(&bottom, &top) })
}

/// The p^k-th powers lose one factor p for each cyclic factor of order above p^(k−1).
fn name_abelian(group: &Solvable, subgroup: &Induced, ctx: &Context) -> Run<Name> {
    let mut factors = Vec::new();
    for &(prime, length) in subgroup.order().factors() {
        let (mut powers, mut exponents) = (subgroup.clone(), vec![0; length as usize]);
        while powers.order().exponent(prime) > 0 {
            let next = group.subgroup(powers.members().map(|x| group.pow(x, prime)), ctx)?;
            exponents[..powers.len() - next.len()].iter_mut().for_each(|exponent| *exponent += 1);
            powers = next;
        }
        factors.extend(exponents.into_iter().map(|exponent| (prime, exponent)));
    }
    Ok(Name::abelian(factors))
}

pub(super) fn name_permutation_group(group: &PermGroup, ctx: &Context) -> Run<Name> {
    if group.order().to_u64().is_some_and(|order| order <= LISTED_UP_TO) {
        return names::name_group(Listing::new(&Group::from_permutations(group.clone()), ctx)?.enumerated(), ctx);
    }
    if let Some(name) = beyond::natural_name(group) {
        return Ok(name);
    }
    match Radical::new(group, ctx) {
        Ok(radical) => name_over_radical(group, &radical, names::name_group(radical.top.group(), ctx)?, ctx),
        Err(Stop::TooLarge(_)) => Ok(Name::word(format!("[{}]", group.order().expanded()))),
        Err(stop) => Err(stop),
    }
}

/// `top` names the quotient by the radical.
fn name_over_radical(group: &PermGroup, radical: &Radical, top: Name, ctx: &Context) -> Run<Name> {
    let solvable = radical.embedding.group();
    let bottom = name_group(solvable, ctx)?;
    if solvable.len() == 0 || radical.top.group().order() == 1 {
        return Ok(bottom.times(top));
    }
    let series = group.derived_series(&PermGroup::trivial(group.degree()), ctx)?;
    let perfect = &series[series.len() - 1];
    let covers = |x: &Perm| radical.top.image(x);
    let image = Subgroup::generated(radical.top.group(), perfect.generators().iter().map(covers), ctx)?;
    if image.order() < radical.top.group().order() || perfect.order() != radical.top.group().factored_order() {
        return Ok(Name::extension(&bottom, &top));
    }
    let below: Vec<_> = solvable.generators().iter().map(|x| radical.embedding.element(x)).collect();
    let is_direct = below.iter().all(|x| perfect.generators().iter().all(|y| group.commute(x, y)));
    Ok(if is_direct { bottom.times(top) } else { Name::semidirect(&bottom, &top) })
}

/// For a group whose quotient by the radical can be listed.
pub(super) fn name_quotient(group: &PermGroup, normal: &PermGroup, ctx: &Context) -> Run<Name> {
    let Radical { embedding, top } = Radical::modulo(group, normal, ctx)?;
    Ok(Name::extension(&name_group(embedding.group(), ctx)?, &names::name_group(top.group(), ctx)?))
}

/// Describes subgroups of one permutation group, each only once.
pub(super) struct Parts<'a> {
    group: &'a PermGroup,
    known: Vec<(Name, Part)>,
    ctx: &'a Context,
}

impl<'a> Parts<'a> {
    pub(super) fn new(group: &'a PermGroup, ctx: &'a Context) -> Self {
        Self { group, known: Vec::new(), ctx }
    }

    pub(super) fn of(&mut self, subgroup: &PermGroup) -> Run<Part> {
        Ok(self.named(subgroup)?.1)
    }

    pub(super) fn named(&mut self, subgroup: &PermGroup) -> Run<(Name, Part)> {
        let order = subgroup.order();
        let is_same = |part: &Part| part.order == order && part.generators.iter().all(|x| subgroup.contains(x.perm()));
        if let Some(known) = self.known.iter().find(|(_, part)| is_same(part)) {
            return Ok(known.clone());
        }
        let name = name_permutation_group(subgroup, self.ctx)?;
        let stays = |x: &Perm| self.group.generators().iter().all(|y| subgroup.contains(&self.group.conj(x, y)));
        let is_normal = subgroup.generators().iter().all(stays);
        let generators = subgroup.generators().iter().cloned().map(Element::Perm).collect();
        let named = (name.clone(), Part { name: name.to_string(), order, generators, is_normal });
        self.known.push(named.clone());
        Ok(named)
    }
}
