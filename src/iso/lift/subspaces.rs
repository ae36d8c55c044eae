//! The stabiliser of a subspace of a module, as a run of short orbits in sections of the module.
//!
//! Where even the narrowest section has a long orbit, the group is first cut down to the stabiliser of a point of some
//! layer. That splits the module further, and each image of the point is then tried in turn.

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use super::acting::{Acting, Member, Members, Stage, bounded_orbit};
use super::map::Matrices;
use super::shadow::Shadow;
use crate::group::{GroupOps, Orbit};
use crate::math::{Matrix, Module, Section, Subspace};
use crate::run::{Context, Run};

/// An orbit of this length is done sooner than a module is split.
const SHORT_ORBIT: usize = 64;
/// One of this length is done sooner than the images of a point are tried.
const FAIR_ORBIT: usize = 3000;
/// The most images of a point that are worth trying.
const MOST_BRANCHES: f64 = 200_000.0;

pub(super) struct SubspaceStabiliser {
    members: Members<Matrices>,
    own: Subspace,
    stages: Vec<(Section, Stage<Matrix, Matrix>)>,
    branches: Option<Box<Branches>>,
}

/// The images of a point, and the stabiliser of the subspace within that of the point.
struct Branches {
    points: Stage<Matrix, Matrix>,
    below: SubspaceStabiliser,
    /// How many images the stabiliser of the subspace gives the point.
    equivalent: usize,
}

impl SubspaceStabiliser {
    /// Passes to the stabiliser of `own`, and replaces `actions` to match. Only if `may_split` does the group act on the
    /// parts of `own` in sections.
    pub(super) fn new(
        acting: &mut Acting,
        actions: &mut Vec<Matrix>,
        own: Subspace,
        may_split: bool,
        ctx: &Context,
    ) -> Run<Self> {
        let (field, size) = (own.matrix().field(), own.matrix().width());
        let mut stabiliser =
            Self { members: acting.members_of(Matrices { field, size }), own, stages: Vec::new(), branches: None };
        while is_moved(&stabiliser.own, actions) {
            let (module, own) = (Module::new(field, size, actions.clone()), &stabiliser.own);
            let (section, short) = short_section(&module, own, may_split, ctx)?;
            let orbit = match short
                .map_or_else(|| orbit_within(FAIR_ORBIT, &section, &module, own, ctx), |orbit| Ok(Some(orbit)))?
            {
                Some(orbit) => orbit,
                None => match LayerPoint::choose(acting, ctx)? {
                    Some(point) => {
                        stabiliser.branches =
                            Some(Box::new(stabiliser.branch(&point, acting, actions, may_split, ctx)?));
                        break;
                    }
                    None => bounded_orbit(
                        section.part_of(own).into_matrix(),
                        section.module(&module).actions(),
                        image,
                        ctx,
                    )?,
                },
            };
            stabiliser.stages.push((section, acting.stabilise(&stabiliser.members, actions, orbit, ctx)?));
        }
        Ok(stabiliser)
    }

    /// What takes another subspace to A's, if anything does.
    pub(super) fn way_back(&self, mut other: Subspace, ctx: &Context) -> Run<Option<Member<Matrix>>> {
        let mut steps = Vec::new();
        for (section, stage) in &self.stages {
            ctx.checkpoint()?;
            let Some(step) = stage.way_back(&self.members, section.part_of(&other).matrix()) else { return Ok(None) };
            other = other.image(&step.action);
            steps.push(step);
        }
        let last = match &self.branches {
            None => (other == self.own).then(|| self.members.identity()),
            // If any image will do, a whole orbit will, so all but one of that many can be left out.
            Some(branches) => {
                let mut found = branches
                    .points
                    .orbit()
                    .points()
                    .skip(branches.equivalent - 1)
                    .map(|point| branches.through(point, &other, ctx));
                found.find_map(Result::transpose).transpose()?
            }
        };
        Ok(last.map(|last| steps.iter().rev().fold(last, |rest, step| self.members.mul(step, &rest))))
    }

    fn branch(
        &self,
        point: &LayerPoint,
        acting: &mut Acting,
        actions: &mut Vec<Matrix>,
        may_split: bool,
        ctx: &Context,
    ) -> Run<Branches> {
        let orbit_of = |seed: &Matrix, acting: &Acting| {
            let moves: Vec<Matrix> = acting.generators.iter().map(|(shadow, _)| point.action(shadow)).collect();
            bounded_orbit(seed.clone(), &moves, image, ctx)
        };
        let (seed, orbit) = (point.seed(), orbit_of(&point.seed(), acting)?);
        let points = acting.stabilise(&self.members, actions, orbit, ctx)?;
        let mut branches =
            Branches { points, below: Self::new(acting, actions, self.own.clone(), may_split, ctx)?, equivalent: 1 };
        let (mut reached, mut failed) = (orbit_of(&seed, acting)?, FxHashSet::<Matrix>::default());
        for (done, candidate) in (0..).zip(branches.points.orbit().points()) {
            if reached.place(candidate).is_some() || failed.contains(candidate) {
                continue;
            }
            ctx.progress(done, Some(branches.points.orbit().len() as f64));
            match branches.through(candidate, &self.own, ctx)? {
                Some(Member { shadow, action, map }) => {
                    acting.generators.push((shadow, map));
                    actions.push(action);
                    reached = orbit_of(&seed, acting)?;
                }
                None => failed.extend(orbit_of(candidate, acting)?.points().cloned()),
            }
        }
        branches.equivalent = reached.len();
        acting.order *= BigUint::from(reached.len());
        Ok(branches)
    }
}

impl Branches {
    /// What takes `point` to the first of its orbit, and `other` to A's subspace.
    fn through(&self, point: &Matrix, other: &Subspace, ctx: &Context) -> Run<Option<Member<Matrix>>> {
        ctx.count("branches", 1);
        let members = &self.below.members;
        let first = self.points.way_back(members, point).expect("it is in the orbit");
        Ok(self.below.way_back(other.image(&first.action), ctx)?.map(|rest| members.mul(&first, &rest)))
    }
}

/// A line in a composition factor of one of the shadows' matrices.
struct LayerPoint {
    matrix: usize,
    factor: Section,
}

impl LayerPoint {
    /// In the widest factor that is not too large. Inner automorphisms must fix it, since they stay in every stabiliser.
    fn choose(acting: &Acting, ctx: &Context) -> Run<Option<Self>> {
        let mut candidates = Vec::new();
        for (matrix, identity) in acting.blank.matrices.iter().enumerate() {
            let shadows = acting.generators.iter().map(|(shadow, _)| shadow).chain(&acting.inner);
            let module = Module::new(
                identity.field(),
                identity.height(),
                shadows.map(|shadow| shadow.matrices[matrix].clone()).collect(),
            );
            let series = composition_series(&module, ctx)?;
            candidates.extend(series.windows(2).map(|pair| Self { matrix, factor: Section::new(&pair[1], &pair[0]) }));
        }
        let lines = |point: &Self| (point.seed().field().prime() as f64).powi(point.seed().width() as i32 - 1);
        candidates.retain(|point| point.seed().width() > 1 && lines(point) <= MOST_BRANCHES);
        candidates.retain(|point| acting.inner.iter().all(|shadow| point.action(shadow).is_scalar()));
        Ok(candidates.into_iter().rev().max_by(|a, b| lines(a).total_cmp(&lines(b))))
    }

    fn seed(&self) -> Matrix {
        let basis = self.factor.basis();
        Matrix::from_fn(basis.field(), 1, basis.height(), |_, j| u64::from(j == 0))
    }

    fn action(&self, shadow: &Shadow) -> Matrix {
        self.factor.action(&shadow.matrices[self.matrix])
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

fn orbit_within(
    limit: usize,
    section: &Section,
    module: &Module,
    own: &Subspace,
    ctx: &Context,
) -> Run<Option<Orbit<Matrix>>> {
    let seed = section.part_of(own).into_matrix();
    Orbit::within(limit, [seed], section.module(module).actions(), |basis, action| Some(image(basis, action)), ctx)
}

/// A section in which the subspace is moved, narrowed until the orbit there is short, or else as far as can be.
fn short_section(
    module: &Module,
    own: &Subspace,
    may_split: bool,
    ctx: &Context,
) -> Run<(Section, Option<Orbit<Matrix>>)> {
    let (field, size) = (module.field(), module.dimension());
    let mut section = Section::new(&Subspace::everything(field, size), &Subspace::zero(field, size));
    let mut orbit = orbit_within(SHORT_ORBIT, &section, module, own, ctx)?;
    let mut narrower = (orbit.is_none() && may_split).then(|| narrowest_section(module, own, ctx)).transpose()?;
    while let Some(next) = narrower {
        (orbit, section) = (orbit_within(SHORT_ORBIT, &next, module, own, ctx)?, next);
        narrower = orbit.is_none().then(|| moved_quotient(&section, module, own, ctx)).transpose()?.flatten();
    }
    Ok((section, orbit))
}

/// From zero up.
fn composition_series(module: &Module, ctx: &Context) -> Run<Vec<Subspace>> {
    let (basis, sizes) = module.composition_basis(ctx)?;
    Ok((0..=sizes.len()).map(|count| basis.select_rows(0..sizes[..count].iter().sum()).row_space()).collect())
}

/// The fewest neighbouring composition factors in which the subspace is moved.
fn narrowest_section(module: &Module, own: &Subspace, ctx: &Context) -> Run<Section> {
    let series = composition_series(module, ctx)?;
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
