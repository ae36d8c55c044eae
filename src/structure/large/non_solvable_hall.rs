//! Sylow and normal Hall subgroups of a permutation group that is not solvable.
//!
//! By the theorem of Feit and Thompson, either a normal Hall subgroup or its complement is solvable, and the other
//! has all the non-abelian composition factors.

use super::hall::{Demands, Primes, part};
use super::names::name_group;
use super::nilpotent::coprime_kernel;
use super::non_solvable::Analysis;
use super::perm_names::name_quotient;
use super::sylow::{hall_over_radical, natural_sylow};
use crate::group::perm::RadicalQuotient;
use crate::group::solvable::{Embedding, Induced, PermChain, lift_relations};
use crate::group::{Element, Perm, PermGroup, Presentation};
use crate::run::{Context, Run};
use crate::structure::names::Name;
use crate::structure::{HallDecomposition, Part, Sylow};

/// From this degree on, the Sylow subgroups of Sn and An are named by their construction.
const NAMED_BY_CONSTRUCTION: usize = 25;

impl Analysis<'_> {
    pub(super) fn sylow(&self, prime: u64) -> Run<Sylow> {
        let (group, ctx) = (self.group, self.ctx);
        let is_large = group.natural().is_some_and(|(points, _)| points.len() >= NAMED_BY_CONSTRUCTION);
        let (sylow, name) = match is_large.then(|| natural_sylow(group, prime)).flatten() {
            Some(named) => named,
            None => {
                let sylow = hall_over_radical(self.quotient, &Primes::from([prime]), ctx)?;
                let name = name_group(self.solvable(&sylow.generators)?.group(), ctx)?;
                (sylow, name)
            }
        };
        let order = group.order().part(|p| p == prime);
        let is_normal = self.cores.0.iter().any(|(_, core)| core.order() == order);
        let generators = sylow.generators.into_iter().map(Element::Perm).collect();
        let subgroup = Part { name: name.to_string(), order, generators, is_normal };
        Ok(Sylow { prime, subgroup, conjugates: sylow.conjugates.ok_or_else(|| "it would take a while".into()) })
    }

    /// The primes of the non-abelian composition factors demand each other, so they share one normal closure.
    pub(super) fn demands(&self, simple_primes: &Primes) -> Run<Demands> {
        let shared: Primes = self.generated_by_primes(simple_primes)?.order().primes().collect();
        let demand = |prime: u64| match simple_primes.contains(&prime) {
            true => Ok((prime, shared.clone())),
            false => Ok((prime, self.generated_by_primes(&Primes::from([prime]))?.order().primes().collect())),
        };
        Ok(Demands(self.group.order().primes().map(demand).collect::<Run<_>>()?))
    }

    /// The least normal subgroup whose index has none of the primes.
    fn generated_by_primes(&self, primes: &Primes) -> Run<PermGroup> {
        let (group, mut rng) = (self.group, self.ctx.rng(0));
        if group.order().primes().all(|prime| primes.contains(&prime)) {
            return Ok(group.clone());
        }
        let mut closure = self.trivial.clone();
        while !part(&group.order().over(&closure.order()), primes).is_one() {
            self.ctx.checkpoint()?;
            let x = group.random_element(&mut rng);
            let x = x.power(&x.order().part(|prime| !primes.contains(&prime)).value());
            if !closure.contains(&x) {
                closure = group.normal_closure(&closure, vec![x], self.ctx)?;
            }
        }
        Ok(closure)
    }

    pub(super) fn decomposition(&self, demands: &Demands, primes: &Primes) -> Run<HallDecomposition> {
        let (group, ctx, others) = (self.group, self.ctx, &demands.primes() - primes);
        let normal = self.named(&self.generated_by_primes(primes)?)?.1;
        if demands.is_normal(&others) {
            let complement = self.named(&self.generated_by_primes(&others)?)?.1;
            return Ok(HallDecomposition::new(self.source, normal, complement, Name::default()));
        }
        let is_solvable = !primes.contains(&2);
        let generators = if is_solvable {
            let normal = self.radical.group().hall(|prime| primes.contains(&prime));
            complement(self.quotient, self.radical, &normal, ctx)?.expect("a normal Hall subgroup has a complement")
        } else {
            hall_over_radical(self.quotient, &others, ctx)?.generators
        };
        let complement = group.subgroup_with_order(generators, &part(&group.order(), &others), ctx)?;
        let kernel = self.largest_normal_subgroup(&others, is_solvable)?;
        let (name, part) = self.named(&complement)?;
        let acting = match kernel.is_trivial() {
            true => name,
            false => name_quotient(&RadicalQuotient::new(&complement, ctx)?, &kernel, ctx)?,
        };
        Ok(HallDecomposition::new(self.source, normal, part, acting))
    }

    /// The largest normal subgroup for the primes of a complement H to N, which is C_H(N). Unless N is solvable, it lies
    /// in the radical.
    fn largest_normal_subgroup(&self, primes: &Primes, is_solvable: bool) -> Run<PermGroup> {
        let mut generators = Vec::new();
        for &prime in primes {
            let mut members = self.quotient.radical.generators().to_vec();
            if is_solvable {
                members.extend(hall_over_radical(self.quotient, &Primes::from([prime]), self.ctx)?.generators);
            }
            let form = self.solvable(&members)?;
            let layers = form.group().layers();
            let of_normal = layers.iter().filter(|layer| !primes.contains(&layer.field().prime()));
            generators
                .extend(coprime_kernel(form.group(), prime, of_normal, self.ctx)?.members().map(|x| form.element(x)));
        }
        self.group.closure(&self.trivial, generators, self.ctx)
    }

    fn solvable(&self, generators: &[Perm]) -> Run<Embedding<PermChain>> {
        Ok(self.group.solvable_section(generators, &self.trivial, self.ctx)?.expect("it is known to be solvable"))
    }
}

/// Members that generate G modulo a normal subgroup N in its radical, with a presentation of G/N on them.
pub(super) fn presentation_modulo(
    quotient: &RadicalQuotient,
    radical: &Embedding<PermChain>,
    normal: &Induced,
    ctx: &Context,
) -> Run<(Vec<Perm>, Presentation)> {
    let (whole, killed) = match normal.is_whole() {
        true => (quotient.top(), Vec::new()),
        false => (quotient.map.source(), normal.members().map(|x| radical.element(x)).collect()),
    };
    // Each generator is a vector of unknowns in the equations that follow.
    let whole = if whole.generators().len() > 2 { whole.with_few_generators(ctx)? } else { whole.clone() };
    let lift = |x: &Perm| if normal.is_whole() { quotient.map.preimage(x, ctx) } else { Ok(x.clone()) };
    Ok((whole.generators().iter().map(lift).collect::<Run<_>>()?, whole.presentation_modulo(killed, ctx)?))
}

/// Moves generators of G/N by members of a normal subgroup N in the radical, layer after layer, until they satisfy
/// its relations. Where N is a Hall subgroup or a single layer, `None` proves that there is no complement.
pub(super) fn complement(
    quotient: &RadicalQuotient,
    radical: &Embedding<PermChain>,
    normal: &Induced,
    ctx: &Context,
) -> Run<Option<Vec<Perm>>> {
    let (group, (mut generators, presentation)) =
        (quotient.map.source(), presentation_modulo(quotient, radical, normal, ctx)?);
    for layer in radical.group().layers_between(normal, &radical.group().trivial()) {
        let basis: Vec<Perm> = layer.basis().iter().map(|x| radical.element(x)).collect();
        let coordinates = |x: &Perm| layer.coordinates(&radical.exponents(x));
        if !lift_relations(group, &mut generators, &presentation, (layer.field(), &basis), coordinates, ctx)? {
            return Ok(None);
        }
    }
    Ok(Some(generators))
}
