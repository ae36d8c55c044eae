//! Fills in the report for a nilpotent permutation group, one Sylow subgroup at a time and with no polycyclic sequence.

use num_bigint::BigUint;

use super::hall::{Demands, Primes, part};
use super::names::LISTED_UP_TO;
use super::perm_names;
use super::socle::{Minimal, Socle, Tower};
use crate::group::perm::{NormalSubgroup, PermPGroup};
use crate::group::{Element, Group, GroupOps, Perm, PermGroup};
use crate::math::Factored;
use crate::run::{Context, Run};
use crate::structure::names::Name;
use crate::structure::{Draft, Frattini, HallDecomposition, Kind, Part, Sylow, Watcher};

/// The Sylow subgroups by ascending prime; `None` unless the group is nilpotent.
pub(super) fn sylow_subgroups(group: &PermGroup, ctx: &Context) -> Run<Option<Vec<(u64, PermGroup)>>> {
    let mut parts: Vec<(u64, Vec<Perm>)> = Vec::new();
    for prime in group.order().primes() {
        ctx.checkpoint()?;
        let powers = group.generators().iter().map(|x| x.power(&x.order().part(|p| p != prime).value()));
        let own: Vec<Perm> = powers.filter(|x| !x.is_identity()).collect();
        if own.is_empty() || !parts.iter().flat_map(|part| &part.1).all(|x| own.iter().all(|y| group.commute(x, y))) {
            return Ok(None);
        }
        parts.push((prime, own));
    }
    let mut sylows = Vec::new();
    for (prime, generators) in parts {
        let sylow = group.subgroup(generators, ctx)?;
        if sylow.order().factors().len() > 1 {
            return Ok(None);
        }
        sylows.push((prime, sylow));
    }
    Ok(Some(sylows))
}

/// A normal subgroup of one Sylow subgroup.
type Named = (Name, NormalSubgroup);

/// One Sylow subgroup, with its series.
struct Factor {
    prime: u64,
    group: PermPGroup,
    name: Name,
    /// From the top down, without 1.
    derived: Vec<Named>,
    /// The derived series with the p-th powers between its terms, down to 1. Its factors are elementary abelian.
    series: Vec<NormalSubgroup>,
}

impl Factor {
    fn new(prime: u64, sylow: &PermGroup, ctx: &Context) -> Run<Self> {
        let group = PermPGroup::new(sylow, prime, ctx)?;
        let (mut series, mut derived_at) = (vec![group.whole.clone()], Vec::new());
        while let Some(term) = series.last().filter(|term| term.len() > 0) {
            derived_at.push(series.len() - 1);
            let derived = group.derived_subgroup(term, ctx)?;
            while let Some(term) = series.last().filter(|term| term.len() > derived.len()) {
                series.push(group.powers(term, &derived, ctx)?);
            }
        }
        let mut factor = Self { prime, group, name: Name::default(), derived: Vec::new(), series };
        let is_small = sylow.order().to_u64().is_some_and(|order| order <= LISTED_UP_TO);
        let given = if is_small { Some(perm_names::name(sylow, ctx)?) } else { perm_names::by_points(sylow, ctx)? };
        factor.name = given.map_or_else(|| factor.term(0, ctx).map(|named| named.0), Ok)?;
        factor.derived = derived_at.into_iter().map(|at| factor.term(at, ctx)).collect::<Run<_>>()?;
        Ok(factor)
    }

    fn term(&self, at: usize, ctx: &Context) -> Run<Named> {
        self.named(&self.series[at], self.series[at..].iter().map(NormalSubgroup::len), ctx)
    }

    /// `meets` are the lengths of its intersections with the terms of the series.
    fn named(&self, subgroup: &NormalSubgroup, meets: impl Iterator<Item = usize>, ctx: &Context) -> Run<Named> {
        let name = if subgroup.len() == self.group.whole.len() && self.name != Name::default() {
            self.name.clone()
        } else if self.group.is_abelian(subgroup) {
            let (mut powers, mut exponents) = (subgroup.clone(), vec![0; subgroup.len()]);
            while powers.len() > 0 {
                let next = self.group.powers(&powers, &self.group.trivial(), ctx)?;
                exponents[..powers.len() - next.len()].iter_mut().for_each(|exponent| *exponent += 1);
                powers = next;
            }
            Name::abelian(exponents.into_iter().map(|exponent| (self.prime, exponent)))
        } else {
            let meets: Vec<usize> = meets.collect();
            Name::series(&meets.windows(2).rev().map(|pair| self.elementary(pair[0] - pair[1])).collect::<Vec<_>>())
        };
        Ok((name, subgroup.clone()))
    }

    fn elementary(&self, rank: usize) -> Name {
        Name::abelian(std::iter::repeat_n((self.prime, 1), rank))
    }

    /// The name of each term of the socle tower. Its product with each term of the series grows along with it.
    fn tower_names(&self, socles: &[Vec<Perm>], ctx: &Context) -> Run<Vec<Name>> {
        let (mut products, mut names) = (self.series.clone(), Vec::new());
        for socle in socles {
            ctx.checkpoint()?;
            products.iter_mut().for_each(|product| socle.iter().for_each(|x| self.group.raise(product, x)));
            let term = &products[products.len() - 1];
            let meets = self.series.iter().zip(&products).map(|(own, product)| term.len() + own.len() - product.len());
            names.push(self.named(term, meets, ctx)?.0);
        }
        Ok(names)
    }
}

/// The product of one normal subgroup, or none, from each Sylow subgroup.
fn product<'a>(parts: impl IntoIterator<Item = (&'a Factor, Option<&'a Named>)>) -> Part {
    let (mut name, mut primes, mut generators) = (Name::default(), Vec::new(), Vec::new());
    for (factor, (own, subgroup)) in parts.into_iter().filter_map(|(factor, named)| Some((factor, named?))) {
        name = name.times(own.clone());
        primes.extend(std::iter::repeat_n(factor.prime, subgroup.len()));
        generators.extend(subgroup.members().map(|x| Element::Perm(factor.group.on_points(x))));
    }
    Part { name: name.to_string(), order: Factored::from_primes(primes), generators, is_normal: true }
}

pub(super) fn analyse<'w>(
    source: &Group,
    sylows: &[(u64, PermGroup)],
    watcher: Watcher<'w>,
    ctx: &Context,
) -> Run<Draft<'w>> {
    ctx.phase("derived series")?;
    let factors: Vec<Factor> =
        sylows.iter().map(|(prime, sylow)| Factor::new(*prime, sylow, ctx)).collect::<Run<_>>()?;
    let name_of = |primes: &Primes| {
        factors.iter().filter(|f| primes.contains(&f.prime)).fold(Name::default(), |name, f| name.times(f.name.clone()))
    };
    let hall = |primes: &Primes| {
        let generators = sylows.iter().filter(|sylow| primes.contains(&sylow.0)).flat_map(|sylow| sylow.1.generators());
        let (order, generators) = (part(source.factored_order(), primes), generators.cloned().map(Element::Perm));
        Part { name: name_of(primes).to_string(), order, generators: generators.collect(), is_normal: true }
    };
    let demands = Demands(factors.iter().map(|factor| (factor.prime, Primes::new())).collect());
    let (whole, length) = (hall(&demands.primes()), factors.iter().map(|f| f.derived.len()).max().unwrap_or(0));
    let kind = if length <= 1 { Kind::Abelian } else { Kind::Nilpotent };
    let mut draft = Draft::new(&name_of(&demands.primes()), whole.order.clone(), kind, watcher);
    let below = (1..=length).map(|depth| product(factors.iter().map(|factor| (factor, factor.derived.get(depth)))));
    draft.fill(|s| s.derived_series = [whole.clone()].into_iter().chain(below).collect());

    ctx.phase("socle tower")?;
    let (mut centres, mut socles, mut names) = (Vec::new(), Vec::new(), Vec::new());
    for factor in &factors {
        let (centre, own) = factor.group.centre_and_socles(ctx)?;
        centres.push(factor.named(&centre, std::iter::empty(), ctx)?);
        names.push(factor.tower_names(&own, ctx)?);
        socles.push(own);
    }
    let centre = product(factors.iter().zip(centres.iter().map(Some)));
    let mut heights = 0..;
    let describe = |generators: Vec<Element>, order: &Factored| {
        let height = heights.next().expect("there is no end");
        let name = names.iter().fold(Name::default(), |name, own| name.times(own[height.min(own.len() - 1)].clone()));
        Ok(Part { name: name.to_string(), order: order.clone(), generators, is_normal: true })
    };
    let mut tower = Tower { layers: Vec::new(), describe };
    for height in 0..socles.iter().map(Vec::len).max().unwrap_or(0) {
        ctx.checkpoint()?;
        let mut socle = Socle { factors: Vec::new(), count: BigUint::ZERO };
        for (factor, basis) in factors.iter().zip(&socles).filter_map(|(factor, own)| Some((factor, own.get(height)?)))
        {
            socle.count += (0..basis.len() as u32).map(|k| BigUint::from(factor.prime).pow(k)).sum::<BigUint>();
            socle.factors.extend(basis.iter().map(|x| Minimal {
                simple: factor.elementary(1),
                copies: 1,
                order: Factored::of(factor.prime),
                generators: vec![Element::Perm(factor.group.on_points(x))],
            }));
        }
        tower.raise(socle)?;
    }
    draft.fill(|s| (s.centre, s.fitting, s.socle_tower) = (Ok(centre), Ok(whole.clone()), Ok(tower.layers)));

    ctx.phase("normal Hall subgroups")?;
    let decompose = |primes: &Primes| {
        Ok(HallDecomposition::new(source, hall(primes), hall(&(&demands.primes() - primes)), Name::default()))
    };
    let (sylow_tower, halls) = demands.report(&whole, decompose, ctx)?;
    let parts: Vec<Named> = factors.iter().map(|factor| factor.term(1, ctx)).collect::<Run<_>>()?;
    let top = |name: Name, f: &Factor| name.times(f.elementary(f.series[0].len() - f.series[1].len()));
    let subgroup = product(factors.iter().zip(parts.iter().map(Some)));
    let frattini = Frattini { subgroup, quotient_name: factors.iter().fold(Name::default(), top).to_string() };
    let sylow =
        |f: &Factor| Sylow { prime: f.prime, subgroup: hall(&Primes::from([f.prime])), conjugates: Ok(1u32.into()) };
    draft.fill(|s| {
        (s.sylow_tower, s.hall_decompositions) = (Ok(sylow_tower), halls);
        (s.frattini, s.sylow_subgroups) = (Ok(frattini), Ok(factors.iter().map(sylow).collect()));
    });
    Ok(draft)
}
