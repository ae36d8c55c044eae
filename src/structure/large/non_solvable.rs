//! Fills in the report for a permutation group that is not solvable, from its radical R and the simple groups above it.

use std::cell::RefCell;

use super::frattini::{Extension, frattini_within};
use super::hall::Primes;
use super::names::{name_group, name_subgroup};
use super::nilpotent::Automorphism;
use super::non_solvable_hall::presentation_modulo;
use super::socle::{Minimal, Socle, Tower};
use super::{Cores, perm_names};
use crate::group::perm::{RadicalQuotient, SimpleFactor};
use crate::group::solvable::{Embedding, Induced, PermChain};
use crate::group::{Element, Group, GroupOps, Perm, PermGroup};
use crate::math::{Factored, SimpleGroup};
use crate::run::{Context, Run};
use crate::structure::names::Name;
use crate::structure::{Draft, Frattini, Kind, Part, SocleLayer, Watcher, composition_factors};

pub(super) fn analyse<'w>(
    source: &Group,
    quotient: &RadicalQuotient,
    name: Option<Name>,
    watcher: Watcher<'w>,
    ctx: &Context,
) -> Run<Draft<'w>> {
    let (group, simple) = (quotient.map.source(), quotient.non_abelian_factors(ctx)?);
    let name = name.map_or_else(|| perm_names::by_radical(quotient, ctx), Ok)?;
    let mut draft = Draft::new(&name, group.order(), Kind::NotSolvable, watcher);
    draft.fill(|s| s.composition_factors = Ok(composition_factors(&group.order(), &simple)));

    ctx.phase("derived series")?;
    let trivial = PermGroup::trivial(group.degree());
    let radical = quotient.solvable_radical(&trivial, ctx)?;
    let (cores, actors) = (Cores::new(radical.group(), ctx)?, actors(group.generators(), &radical, ctx)?);
    let names = RefCell::new(vec![(group.clone(), name.clone())]);
    let analysis = Analysis { source, group, quotient, radical: &radical, cores, trivial, names, ctx };
    let derived = group.derived_series(&analysis.trivial, ctx)?;
    let derived: Vec<Part> = derived.iter().map(|term| Ok(analysis.named(term)?.1)).collect::<Run<_>>()?;
    let whole = derived[0].clone();
    draft.fill(|s| s.derived_series = derived);

    ctx.phase("centre")?;
    let centre = analysis.in_radical(&analysis.cores.centre(radical.group(), &actors, ctx)?)?;
    let fitting = analysis.in_radical(&analysis.cores.fitting(radical.group()))?;
    draft.fill(|s| (s.centre, s.fitting) = (Ok(centre), Ok(fitting)));

    ctx.phase("socle tower")?;
    let tower = analysis.socle_tower()?;
    draft.fill(|s| s.socle_tower = Ok(tower));

    ctx.phase("normal Hall subgroups")?;
    let demands = analysis.demands(&primes_of(&simple, &group.order()))?;
    let (sylow_tower, halls) = demands.report(&whole, |primes| analysis.decomposition(&demands, primes), ctx)?;
    draft.fill(|s| (s.sylow_tower, s.hall_decompositions) = (Ok(sylow_tower), halls));

    ctx.phase("Frattini subgroup")?;
    let frattini = analysis.frattini()?;
    let quotient_name = if frattini.is_trivial() {
        name
    } else {
        let bottom = name_group(radical.group().quotient(&frattini, ctx)?.group(), ctx)?;
        Name::extension(&bottom, &perm_names::name_top(quotient, ctx)?)
    };
    let frattini = Frattini { subgroup: analysis.in_radical(&frattini)?, quotient_name: quotient_name.to_string() };
    draft.fill(|s| s.frattini = Ok(frattini));

    ctx.phase("Sylow subgroups")?;
    let sylows = group.order().primes().map(|prime| analysis.sylow(prime)).collect::<Run<_>>()?;
    draft.fill(|s| s.sylow_subgroups = Ok(sylows));
    Ok(draft)
}

fn primes_of(simple: &[(SimpleGroup, Factored)], order: &Factored) -> Primes {
    order.primes().filter(|&prime| simple.iter().any(|(_, order)| order.exponent(prime) > 0)).collect()
}

/// How some members of the group act on its radical.
fn actors(generators: &[Perm], radical: &Embedding<PermChain>, ctx: &Context) -> Run<Vec<Automorphism>> {
    generators.iter().map(|x| radical.conjugates(0, x, ctx).map(Automorphism::Images)).collect()
}

pub(super) struct Analysis<'a> {
    pub source: &'a Group,
    pub group: &'a PermGroup,
    pub quotient: &'a RadicalQuotient,
    pub radical: &'a Embedding<PermChain>,
    pub cores: Cores,
    pub trivial: PermGroup,
    /// One subgroup often plays several parts.
    names: RefCell<Vec<(PermGroup, Name)>>,
    pub ctx: &'a Context,
}

impl Analysis<'_> {
    pub(super) fn named(&self, subgroup: &PermGroup) -> Run<(Name, Part)> {
        let (order, generators) = (subgroup.order(), subgroup.generators());
        let is_same = |known: &PermGroup| known.order() == order && generators.iter().all(|x| known.contains(x));
        let known = self.names.borrow().iter().find(|(known, _)| is_same(known)).map(|(_, name)| name.clone());
        let name = known.map_or_else(|| perm_names::name(subgroup, self.ctx), Ok)?;
        self.names.borrow_mut().push((subgroup.clone(), name.clone()));
        let stays = |x: &Perm| self.group.generators().iter().all(|y| subgroup.contains(&self.group.conj(x, y)));
        let (is_normal, generators) = (generators.iter().all(stays), generators.iter().cloned().map(Element::Perm));
        Ok((name.clone(), Part { name: name.to_string(), order, generators: generators.collect(), is_normal }))
    }

    /// A normal subgroup of the group that lies in the radical.
    fn in_radical(&self, subgroup: &Induced) -> Run<Part> {
        Ok(Part {
            name: name_subgroup(self.radical.group(), subgroup, self.ctx)?.to_string(),
            order: subgroup.order(),
            generators: subgroup.members().map(|x| Element::Perm(self.radical.element(x))).collect(),
            is_normal: true,
        })
    }

    /// A maximal subgroup that misses one core holds the others, so one presentation of G over all of them will do.
    fn frattini(&self) -> Run<Induced> {
        let (radical, ctx) = (self.radical, self.ctx);
        let (solvable, mut known) = (radical.group(), None);
        let fitting = self.cores.fitting(solvable);
        let extension = |core: &Induced| {
            if known.is_none() {
                let (generators, presentation) = presentation_modulo(self.quotient, radical, &fitting, ctx)?;
                let defects = presentation.defects(self.group, &generators, ctx)?;
                known = Some((actors(&generators, radical, ctx)?, presentation, defects));
            }
            let (actors, presentation, defects) = known.clone().expect("it was just made");
            // A power that keeps the part of a defect in this core, and loses the rest.
            let (own, rest) = (core.order().value(), fitting.order().over(&core.order()).value());
            let exponent = rest.modinv(&own).expect("the orders are coprime") * rest;
            let defects = defects.iter().map(|defect| radical.exponents(&defect.power(&exponent))).collect();
            Ok(Extension { presentation, actors, defects })
        };
        frattini_within(solvable, &self.cores, &self.group.order(), extension, ctx)
    }

    /// The normal subgroup of this order that some elements generate.
    fn normal(&self, elements: Vec<Element>, order: &Factored) -> Run<PermGroup> {
        let generators: Vec<Perm> = elements.iter().map(|x| x.perm().clone()).collect();
        let is_same = |known: &PermGroup| known.order() == *order && generators.iter().all(|x| known.contains(x));
        let known = self.names.borrow().iter().map(|(known, _)| known).find(|known| is_same(known)).cloned();
        known.map_or_else(
            || self.group.subgroup_with_order(generators, order, self.ctx)?.with_few_generators(self.ctx),
            Ok,
        )
    }

    fn socle_tower(&self) -> Run<Vec<SocleLayer>> {
        let describe = |elements: Vec<Element>, order: &Factored| Ok(self.named(&self.normal(elements, order)?)?.1);
        let mut tower = Tower { layers: Vec::new(), describe };
        let (mut floor, mut quotient) = (self.trivial.clone(), self.quotient.clone());
        while !quotient.top().is_trivial() {
            tower.raise(self.socle(&quotient, &floor)?)?;
            let Part { generators, order, .. } = &tower.layers[tower.layers.len() - 1].subgroup;
            floor = self.normal(generators.clone(), order)?;
            quotient = quotient.modulo(&floor, self.ctx)?;
        }
        if floor.order() != self.group.order() {
            let rest = quotient.solvable_radical(&floor, self.ctx)?;
            tower.finish(rest.group(), |x| Element::Perm(rest.element(x)), self.ctx)?;
        }
        Ok(tower.layers)
    }

    /// The socle of G/`floor`, over whose radical `quotient` lies.
    fn socle(&self, quotient: &RadicalQuotient, floor: &PermGroup) -> Run<Socle<Element>> {
        let ctx = self.ctx;
        let radical = quotient.solvable_radical(floor, ctx)?;
        let (cores, actors) = (Cores::new(radical.group(), ctx)?, actors(self.group.generators(), &radical, ctx)?);
        let mut socle = Socle::abelian(radical.group(), &cores, &actors, ctx)?.map(|x| radical.element(x));
        // A minimal normal subgroup M/R comes from one of G just when the derived series of M ends at its order.
        for factors in quotient.minimal_normal() {
            let SimpleFactor { group: simple, kind, .. } = &factors[0];
            let order = factors.iter().fold(Factored::one(), |order, _| order.times(&simple.order()));
            let lifts: Vec<Perm> =
                simple.generators().iter().map(|x| quotient.map.preimage(x, ctx)).collect::<Run<_>>()?;
            let (mut term, wanted) = (self.group.normal_closure(floor, lifts, ctx)?, floor.order().times(&order));
            if term.order() != wanted {
                term = term.derived_series(floor, ctx)?.pop().expect("a series has a term");
            }
            if term.order() == wanted {
                let generators = term.generators().iter().filter(|x| !floor.contains(x)).cloned().collect();
                socle.factors.push(Minimal {
                    simple: Name::word(&kind.name),
                    copies: factors.len(),
                    order,
                    generators,
                });
                socle.count += 1u32;
            }
        }
        Ok(socle.map(|x: &Perm| Element::Perm(x.clone())))
    }
}
