//! Sylow and normal Hall subgroups of a permutation group that is not solvable.
//!
//! A solvable subgroup of G/R has a solvable preimage, whose Sylow basis gives Sylow and Hall subgroups of G.

use std::collections::BTreeMap;

use super::hall::{Demands, Primes, part};
use super::names::name_subgroup;
use super::nilpotent::coprime_kernel;
use super::non_solvable::generated;
use super::parts::{Parts, name_quotient};
use super::solvable::sylow_count;
use crate::group::solvable::{ChainPresentation, Induced, Radical, SolvableForm, lift_relations};
use crate::group::{Element, Group, Perm, PermGroup, Subgroup};
use crate::run::{Context, Run};
use crate::structure::listed::{Profile, hall_complement, normal_hall_subgroup, normaliser, sylow_subgroup};
use crate::structure::names::Name;
use crate::structure::{HallDecomposition, Part, Sylow};

pub(super) struct HallAnalysis<'a> {
    source: &'a Group,
    group: &'a PermGroup,
    radical: &'a Radical,
    top: &'a Profile<'a>,
    ctx: &'a Context,
    pub sylows: Vec<Sylow>,
    pub demands: Demands,
    /// P·R for each Sylow subgroup P.
    over_radical: BTreeMap<u64, SolvableForm>,
}

impl<'a> HallAnalysis<'a> {
    pub(super) fn new(
        source: &'a Group,
        group: &'a PermGroup,
        radical: &'a Radical,
        top: &'a Profile<'a>,
        ctx: &'a Context,
    ) -> Run<Self> {
        let (sylows, demands, over_radical) = Default::default();
        let mut analysis = Self { source, group, radical, top, ctx, sylows, demands: Demands(demands), over_radical };
        group.order().primes().try_for_each(|prime| analysis.add_sylow(prime))?;
        Ok(analysis)
    }

    fn add_sylow(&mut self, prime: u64) -> Run<()> {
        let (listed, ctx) = (self.top.group, self.ctx);
        let in_top = sylow_subgroup(self.top, &Subgroup::whole(listed, ctx)?, prime, ctx)?;
        let form = self.preimage(&in_top)?;
        let sylow = form.group().sylow(prime);
        let conjugates =
            sylow_count(form.group(), prime, ctx)? * (listed.order() / normaliser(listed, &in_top, ctx)?.order());
        let generators = elements(&form, &sylow);
        let permutations = generators.iter().map(|x| x.perm().clone()).collect();
        let closure = self.group.normal_closure(&PermGroup::trivial(self.group.degree()), permutations, ctx)?.order();
        let name = name_subgroup(form.group(), &sylow, ctx)?.to_string();
        let subgroup = Part { name, is_normal: closure == sylow.order(), order: sylow.order(), generators };
        self.sylows.push(Sylow { prime, subgroup, conjugates: Ok(conjugates) });
        self.demands.0.insert(prime, closure.primes().collect());
        self.over_radical.insert(prime, form);
        Ok(())
    }

    /// The preimage of a solvable subgroup of G/R.
    fn preimage(&self, subgroup: &Subgroup) -> Run<SolvableForm> {
        let Radical { embedding, top } = self.radical;
        let below = embedding.group().generators().into_iter().map(|x| embedding.element(&x));
        let generators: Vec<_> =
            subgroup.generators().iter().map(|&x| top.lift(x)).chain(below).map(Element::Perm).collect();
        Ok(SolvableForm::of_subgroup(self.source, &generators, self.ctx)?
            .expect("extensions of solvable groups are solvable"))
    }

    pub(super) fn decomposition(&self, primes: &Primes, parts: &mut Parts) -> Run<HallDecomposition> {
        let others = &self.demands.primes() - primes;
        let normal = parts.of(&self.normal_hall(primes)?)?;
        if self.demands.is_normal(&others) {
            return Ok(HallDecomposition::new(
                self.source,
                normal,
                parts.of(&self.normal_hall(&others)?)?,
                Name::default(),
            ));
        }
        let in_top = part(&self.top.group.factored_order(), primes).to_u64().unwrap_or(1) as usize;
        let complement =
            if in_top == 1 { self.complement_to_solvable(primes)? } else { self.solvable_complement(in_top, &others)? };
        let kernel = self.largest_normal_subgroup(&others, in_top == 1)?;
        let (name, part) = parts.named(&complement)?;
        let acting = if kernel.order().is_one() { name } else { name_quotient(&complement, &kernel, self.ctx)? };
        Ok(HallDecomposition::new(self.source, normal, part, acting))
    }

    fn normal_hall(&self, primes: &Primes) -> Run<PermGroup> {
        let sylows = self.sylows.iter().filter(|sylow| primes.contains(&sylow.prime));
        generated(self.group, &sylows.flat_map(|sylow| sylow.subgroup.generators.clone()).collect::<Vec<_>>(), self.ctx)
    }

    /// Moves the generators of G by members of N, layer after layer, until they satisfy the relations of G/N.
    fn complement_to_solvable(&self, primes: &Primes) -> Run<PermGroup> {
        let embedding = &self.radical.embedding;
        let normal = embedding.group().hall(|prime| primes.contains(&prime));
        let presentation = ChainPresentation::new(self.group, normal.members().map(|x| embedding.element(x)));
        let mut generators = self.group.generators().to_vec();
        for layer in embedding.group().layers_between(&normal, &embedding.group().trivial()) {
            let basis: Vec<Perm> = layer.basis().iter().map(|x| embedding.element(x)).collect();
            let coordinates = |x: &Perm| layer.coordinates(&embedding.exponents(x));
            let splits = lift_relations(
                self.group,
                &mut generators,
                &presentation,
                (layer.field(), &basis),
                coordinates,
                self.ctx,
            )?;
            assert!(splits, "a normal Hall subgroup has a complement");
        }
        PermGroup::new(self.group.degree(), generators, self.ctx)
    }

    /// Where N is not solvable its index is odd, so a complement is solvable. N has order `in_top` in G/R.
    fn solvable_complement(&self, in_top: usize, primes: &Primes) -> Run<PermGroup> {
        let normal = normal_hall_subgroup(self.top, in_top, self.ctx)?;
        let form = self.preimage(&hall_complement(self.top.group, &normal, self.ctx)?)?;
        generated(self.group, &elements(&form, &form.group().hall(|prime| primes.contains(&prime))), self.ctx)
    }

    /// The largest normal subgroup for the primes of a complement H to N, which is C_H(N). Unless N is solvable, it lies
    /// in the radical.
    fn largest_normal_subgroup(&self, primes: &Primes, is_solvable: bool) -> Run<PermGroup> {
        let (radical, mut generators) = (self.preimage(&Subgroup::trivial(self.top.group))?, Vec::new());
        for &prime in primes {
            let form = if is_solvable { &self.over_radical[&prime] } else { &radical };
            let layers = form.group().layers();
            let of_normal = layers.iter().filter(|layer| !primes.contains(&layer.field().prime()));
            generators.extend(elements(form, &coprime_kernel(form.group(), prime, of_normal, self.ctx)?));
        }
        generated(self.group, &generators, self.ctx)
    }
}

fn elements(form: &SolvableForm, subgroup: &Induced) -> Vec<Element> {
    subgroup.members().map(|x| form.element(x)).collect()
}
