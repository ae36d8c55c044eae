//! Names for large solvable groups, put together from the names of sections that are small or abelian.

use rustc_hash::FxHashMap;

use super::Cores;
use super::hall::{Demands, Primes, part};
use crate::group::solvable::{Induced, Solvable};
use crate::group::{GroupOps, Listing};
use crate::math::Factored;
use crate::run::{Context, Run};
use crate::structure::names::{self, Name};

/// Larger groups are taken apart first.
pub(in crate::structure) const LISTED_UP_TO: u64 = 1000;
/// From this many generators on, normal subgroups get plainer names.
const LONG_SEQUENCE: usize = 40;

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
    /// Empty until it is needed.
    series: Vec<Induced>,
}

impl<'a> HallNames<'a> {
    pub(super) fn new(group: &'a Solvable) -> Self {
        Self { group, demands: Demands::of(group), known: FxHashMap::default(), series: Vec::new() }
    }

    /// Gives a Hall subgroup a name that was found another way.
    pub(super) fn set(&mut self, primes: Primes, name: Name) {
        self.known.insert(primes, name);
    }

    /// A long sequence has long series, and taking each of their terms apart would cost far more than finding them. So
    /// there a large term is named by the factors that it cuts from one short series of the whole group.
    pub(super) fn name_normal(&mut self, subgroup: &Induced, ctx: &Context) -> Run<Name> {
        let group = self.group;
        if group.len() < LONG_SEQUENCE || subgroup.len() < LONG_SEQUENCE / 4 || subgroup.is_abelian() {
            return name_subgroup(group, subgroup, ctx);
        }
        if self.series.is_empty() {
            self.series = elementary_series(group, ctx)?;
        }
        let (mut factors, mut below) = (Vec::new(), Factored::one());
        for term in self.series.iter().rev().skip(1) {
            ctx.checkpoint()?;
            let mut product = term.clone();
            subgroup.members().rev().for_each(|x| _ = product.insert(&product.sift(x.clone())));
            let meet = subgroup.order().times(&term.order()).over(&product.order());
            let factor = Name::abelian(meet.over(&below).repeated_primes().into_iter().map(|prime| (prime, 1)));
            factors.push(factor);
            below = meet;
        }
        Ok(Name::series(&factors))
    }

    pub(super) fn name(&mut self, primes: &Primes, ctx: &Context) -> Run<Name> {
        if let Some(name) = self.known.get(primes) {
            return Ok(name.clone());
        }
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
            return names::name_group(Listing::new(&alone.to_group(), ctx)?.listed(), ctx);
        }
        name_extension(&alone, ctx)
    }
}

/// From the group down to 1, with abelian factors of square-free exponent.
fn elementary_series(group: &Solvable, ctx: &Context) -> Run<Vec<Induced>> {
    let mut series = vec![group.whole()];
    while let Some(term) = series.last().filter(|term| !term.is_trivial()) {
        let mut next = group.derived_subgroup(term, ctx)?;
        let exponent = term.order().primes().map(num_bigint::BigUint::from).product();
        next.extend(term.members().map(|x| group.pow_big(x, &exponent)), ctx)?;
        series.push(next);
    }
    Ok(series)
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
