//! Fills in the report for a permutation group that is not solvable, from its radical R and the listed quotient G/R.

use super::frattini::{Extension, frattini_within};
use super::hall::Primes;
use super::names::{name_group, name_subgroup};
use super::nilpotent::Automorphism;
use super::non_solvable_hall::HallAnalysis;
use super::parts::{Parts, Top};
use super::socle::{Minimal, Socle, Tower};
use super::{Cores, beyond, uncounted};
use crate::group::solvable::{ChainPresentation, Embedding, Induced, PermChain, Presentation, Radical};
use crate::group::{Element, Group, Perm, PermGroup};
use crate::math::Factored;
use crate::run::{Context, Run, Stop};
use crate::structure::listed::simple_factor;
use crate::structure::names::Name;
use crate::structure::{Frattini, Part, Structure};

pub(super) fn analyse(source: &Group, group: &PermGroup, ctx: &Context) -> Run<Structure> {
    ctx.phase("solvable radical")?;
    let radical = match Radical::new(group, ctx) {
        Err(Stop::TooLarge(_)) => return beyond::analyse(group, ctx),
        radical => radical?,
    };
    let (solvable, top) = (radical.embedding.group(), Top::new(&radical, ctx)?);
    let analysis = Analysis { group, top: &top, ctx };
    let mut parts = Parts::new(group, Some(&top), ctx);

    ctx.phase("derived series")?;
    let derived = group.derived_series(&PermGroup::trivial(group.degree()), ctx)?;
    let derived_series: Vec<Part> = derived.iter().map(|term| parts.of(term)).collect::<Run<_>>()?;

    ctx.phase("Sylow subgroups")?;
    let hall = HallAnalysis::new(source, group, &radical, &top.profile, ctx)?;
    let (cores, actors) = (Cores::new(solvable, ctx)?, actors(group, &radical.embedding, ctx)?);

    ctx.phase("Frattini subgroup")?;
    let frattini = analysis.frattini(&cores, &actors)?;
    let quotient_name = if frattini.is_trivial() {
        derived_series[0].name.clone()
    } else {
        let bottom = name_group(solvable.quotient(&frattini, ctx)?.group(), ctx)?;
        Name::extension(&bottom, &parts.name_image(&top, group)?.0).to_string()
    };

    ctx.phase("socle tower")?;
    let describe = |elements: Vec<Element>| parts.of(&generated(group, &elements, ctx)?);
    let mut tower = Tower { layers: Vec::new(), describe };
    analysis.climb(&mut tower, PermGroup::trivial(group.degree()))?;
    let socle_tower = tower.layers;

    ctx.phase("normal Hall subgroups")?;
    let decompose = |primes: &Primes| hall.decomposition(primes, &mut parts);
    let (sylow_tower, hall_decompositions) = hall.demands.report(&derived_series[0], decompose, ctx)?;

    Ok(Structure {
        name: derived_series[0].name.clone(),
        order: group.order(),
        abelian: false,
        nilpotent: false,
        solvable: false,
        centre: Ok(analysis.in_radical(&cores.centre(solvable, &actors, ctx)?)?),
        fitting: Ok(analysis.in_radical(&cores.fitting(solvable))?),
        frattini: Ok(Frattini { subgroup: analysis.in_radical(&frattini)?, quotient_name }),
        derived_series,
        socle_tower: Ok(socle_tower),
        sylow_subgroups: Ok(hall.sylows),
        sylow_tower: Ok(sylow_tower),
        hall_decompositions,
        classes: uncounted(),
        element_orders: uncounted(),
    })
}

/// The subgroup that some members generate.
pub(super) fn generated(group: &PermGroup, elements: &[Element], ctx: &Context) -> Run<PermGroup> {
    let mut subgroup = PermGroup::trivial(group.degree());
    elements.iter().try_for_each(|x| subgroup.add(x.perm(), ctx).map(drop))?;
    Ok(subgroup)
}

/// How the generators of the group act on its radical.
fn actors(group: &PermGroup, radical: &Embedding<PermChain>, ctx: &Context) -> Run<Vec<Automorphism>> {
    group.generators().iter().map(|x| radical.conjugates(0, x, ctx).map(Automorphism::Images)).collect()
}

struct Analysis<'a> {
    group: &'a PermGroup,
    top: &'a Top<'a>,
    ctx: &'a Context,
}

impl Analysis<'_> {
    /// A normal subgroup of the group that lies in the radical.
    fn in_radical(&self, subgroup: &Induced) -> Run<Part> {
        let embedding = &self.top.radical.embedding;
        Ok(Part {
            name: name_subgroup(embedding.group(), subgroup, self.ctx)?.to_string(),
            order: subgroup.order(),
            generators: subgroup.members().map(|x| Element::Perm(embedding.element(x))).collect(),
            is_normal: true,
        })
    }

    fn frattini(&self, cores: &Cores, actors: &[Automorphism]) -> Run<Induced> {
        let embedding = &self.top.radical.embedding;
        let extension = |core: &Induced| {
            let presentation = ChainPresentation::new(self.group, core.members().map(|x| embedding.element(x)));
            let defects = presentation.defects(self.group, self.group.generators(), self.ctx)?;
            let defects = defects.iter().map(|defect| embedding.exponents(defect)).collect();
            Ok(Extension { presentation, actors: actors.to_vec(), defects })
        };
        frattini_within(embedding.group(), cores, &self.group.order(), extension, self.ctx)
    }

    /// Finishes the tower from `floor` on, where `self.top` describes the quotient by that.
    fn climb(&self, tower: &mut Tower<impl FnMut(Vec<Element>) -> Run<Part>>, mut floor: PermGroup) -> Run<()> {
        let (group, ctx) = (self.group, self.ctx);
        // The listed quotient stays the same until a socle is not abelian.
        let mut is_abelian = true;
        while is_abelian {
            let socle = self.socle(&floor)?;
            is_abelian = socle.factors.iter().all(|factor| factor.order.factors().len() == 1);
            socle.generators().try_for_each(|x| floor.add(x.perm(), ctx).map(drop))?;
            tower.raise(socle)?;
        }
        let radical = Radical::modulo(group, &floor, ctx)?;
        if radical.top.group().order() == 1 {
            return tower.finish(radical.embedding.group(), |x| Element::Perm(radical.embedding.element(x)), ctx);
        }
        Analysis { group, top: &Top::new(&radical, ctx)?, ctx }.climb(tower, floor)
    }

    /// The socle of G/`floor`, which has the same quotient by its radical.
    fn socle(&self, floor: &PermGroup) -> Run<Socle<Element>> {
        let (top, ctx) = (&self.top.radical.top, self.ctx);
        let embedding = self.top.radical.above(self.group, floor, ctx)?;
        let (cores, actors) = (Cores::new(embedding.group(), ctx)?, actors(self.group, &embedding, ctx)?);
        let mut socle = Socle::abelian(embedding.group(), &cores, &actors, ctx)?.map(|x| embedding.element(x));
        // A minimal normal subgroup M/R comes from one of G just when the derived series of M ends at its order.
        for &minimal in &self.top.minimal {
            let closure = self.group.normal_closure(floor, vec![top.lift(minimal.generator)], ctx)?;
            let series = closure.derived_series(floor, ctx)?;
            let (perfect, order) = (&series[series.len() - 1], Factored::of(minimal.order as u64));
            if perfect.order() == floor.order().times(&order) {
                let (simple, copies) =
                    simple_factor(&self.top.profile, minimal, &minimal.subgroup(top.group(), ctx)?, ctx)?;
                let generators = perfect.generators().iter().filter(|x| !floor.contains(x)).cloned().collect();
                socle.factors.push(Minimal { simple, copies, order, generators });
                socle.count += 1u32;
            }
        }
        Ok(socle.map(|x: &Perm| Element::Perm(x.clone())))
    }
}
