//! The stabiliser of a subspace of a module, as a run of short orbits in sections of the module.

use super::acting::{Acting, Deferred, Recipes, Stage, bounded_orbit};
use super::map::Matrices;
use crate::group::{GroupOps, Orbit};
use crate::math::{Matrix, Module, Section, Subspace};
use crate::run::{Context, Run};

/// An orbit of this length is done sooner than a module is split.
const SHORT_ORBIT: usize = 64;

pub(super) struct SubspaceStabiliser {
    matrices: Matrices,
    own: Subspace,
    stages: Vec<(Section, Stage<Matrix, Matrix>)>,
}

impl SubspaceStabiliser {
    /// Passes to the stabiliser of `own`. The acting group need only act on the parts of `own` in sections if `may_split`.
    pub(super) fn new(
        acting: &mut Acting,
        mut actions: Vec<Matrix>,
        own: Subspace,
        may_split: bool,
        ctx: &Context,
    ) -> Run<Self> {
        let (field, size) = (own.matrix().field(), own.matrix().width());
        let (matrices, mut stages) = (Matrices { field, size }, Vec::new());
        while is_moved(&own, &actions) {
            let module = Module::new(field, size, actions.clone());
            let mut section = Section::new(&Subspace::everything(field, size), &Subspace::zero(field, size));
            let mut orbit = short_orbit(&section, &module, &own, ctx)?;
            if orbit.is_none() && may_split {
                section = narrowest_section(&module, &own, ctx)?;
                orbit = short_orbit(&section, &module, &own, ctx)?;
                while orbit.is_none()
                    && let Some(smaller) = moved_quotient(&section, &module, &own, ctx)?
                {
                    orbit = short_orbit(&smaller, &module, &own, ctx)?;
                    section = smaller;
                }
            }
            let orbit = match orbit {
                Some(orbit) => orbit,
                None => bounded_orbit(
                    section.part_of(&own).matrix().clone(),
                    section.module(&module).actions(),
                    image,
                    ctx,
                )?,
            };
            stages.push((section, acting.stabilise(&matrices, &mut actions, orbit, ctx)?));
        }
        Ok(Self { matrices, own, stages })
    }

    /// What takes another subspace to A's, if anything does.
    pub(super) fn way_back(&self, mut other: Subspace) -> Option<Deferred> {
        let mut total = Recipes.identity();
        for (section, stage) in &self.stages {
            let (action, step) = stage.way_back(&self.matrices, section.part_of(&other).matrix())?;
            (other, total) = (other.image(&action), Recipes.mul(&total, &step));
        }
        (other == self.own).then_some(total)
    }
}

fn image(basis: &Matrix, action: &Matrix) -> Matrix {
    (basis * action).row_space().into_matrix()
}

fn is_moved(space: &Subspace, actions: &[Matrix]) -> bool {
    actions.iter().any(|action| !space.contains_rows(&(space.matrix() * action)))
}

fn is_moved_in(section: &Section, module: &Module, own: &Subspace) -> bool {
    let part = section.part_of(own);
    part.dimension() > 0 && !part.is_everything() && is_moved(&part, section.module(module).actions())
}

fn short_orbit(section: &Section, module: &Module, own: &Subspace, ctx: &Context) -> Run<Option<Orbit<Matrix>>> {
    let seed = section.part_of(own).into_matrix();
    Orbit::within(
        SHORT_ORBIT,
        [seed],
        section.module(module).actions(),
        |basis, action| Some(image(basis, action)),
        ctx,
    )
}

/// The fewest neighbouring composition factors in which the subspace is moved.
fn narrowest_section(module: &Module, own: &Subspace, ctx: &Context) -> Run<Section> {
    let (basis, sizes) = module.composition_basis(ctx)?;
    let series: Vec<Subspace> =
        (0..=sizes.len()).map(|count| basis.select_rows(0..sizes[..count].iter().sum()).row_space()).collect();
    for terms in (2..=series.len()).flat_map(|count| series.windows(count)) {
        ctx.checkpoint()?;
        let section = Section::new(&terms[terms.len() - 1], &terms[0]);
        if is_moved_in(&section, module, own) {
            return Ok(section);
        }
    }
    unreachable!("the subspace is moved in the whole module")
}

/// The section modulo a minimal submodule, if the subspace is still moved there.
fn moved_quotient(section: &Section, module: &Module, own: &Subspace, ctx: &Context) -> Run<Option<Section>> {
    let socle = section.module(module).socle(ctx)?;
    let mut quotients =
        socle.iter().flat_map(|component| &component.copies).map(|copy| section.modulo(&copy.row_space()));
    Ok(quotients.find(|quotient| is_moved_in(quotient, module, own)))
}
