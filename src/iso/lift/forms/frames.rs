//! The search for projective maps between two spaces of forms, by individualisation and refinement.
//!
//! One path is laid in A: it chooses points until only the identity fixes them all, and refines the colours on the way.
//! B follows the same steps with every point of the right colour. So does A itself, to find its symmetries.

use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};

use super::adjoint::Isometries;
use super::colours::{Colour, colour, follow_action, mark_annihilator, rank_points, sharpen, smallest_cells};
use super::points::Points;
use super::{Forms, Symmetries};
use crate::group::Orbit;
use crate::iso::Reason;
use crate::math::{Field, Matrix, Solver};
use crate::run::{Context, Run};

/// A search that needs more leaves than this is better off knowing A's symmetries.
const LEAVES_WITHOUT_SYMMETRIES: u64 = 4;

type Colours = Arc<Vec<Colour>>;

enum Step {
    /// Takes a point of this colour. `before` is the colouring of A.
    Choose { point: u32, colour: Colour, before: Colours },
    /// Recolours by the subspaces that a chosen point singles out, by the group's action, and by the lines through it.
    Lines { centre: usize, trace: u64 },
    /// Recolours these cells, by their pairs with a chosen point.
    Sharpen { partner: usize, cells: FxHashSet<Colour>, trace: u64 },
}

/// What is worked out from A alone.
pub(in crate::iso::lift) struct FormSearch {
    forms: Forms,
    points: Points,
    steps: Vec<Step>,
    frame: Frame,
    isometries: Isometries,
    symmetries: OnceLock<FrameSymmetries>,
}

struct FrameSymmetries {
    generators: Vec<Matrix>,
    /// For each step that chooses, the orbit of its point under the stabiliser of the earlier ones.
    orbits: FxHashMap<usize, usize>,
}

/// The chosen points, as a basis that is known up to one scalar for each component.
#[derive(Clone)]
struct Frame {
    chosen: Vec<u32>,
    basis: Matrix,
    solver: Solver,
    components: Vec<usize>,
    /// The coordinates of each chosen point when it was chosen; `None` if it extended the basis.
    coordinates: Vec<Option<Vec<u64>>>,
}

impl FormSearch {
    pub(in crate::iso::lift) fn new(forms: &Forms, ctx: &Context) -> Run<Self> {
        let points = Points::new(forms.field, forms.count());
        let frame = Frame::new(forms.field, forms.count());
        let isometries = Isometries::new(forms, ctx)?;
        let mut search =
            Self { forms: forms.clone(), points, steps: Vec::new(), frame, isometries, symmetries: OnceLock::new() };
        search.lay_path(ctx)?;
        Ok(search)
    }

    /// A map from A's layer to B's that respects the forms, or why there is none.
    pub(in crate::iso::lift) fn transporter(&self, other: &Forms, ctx: &Context) -> Run<Result<Matrix, Reason>> {
        let name = if self.forms.is_dual { "relations among commutators" } else { "commutator forms" };
        if self.forms.shape() != other.shape() {
            return Ok(Err(Reason::new("commutators and p-th powers single out subspaces of different ranks")));
        }
        let (own, ranks) =
            (&self.forms.rank_colours(&self.points, ctx)?.ranks, &other.rank_colours(&self.points, ctx)?.ranks);
        if let Some(rank) = ranks.keys().chain(own.keys()).filter(|rank| ranks.get(rank) != own.get(rank)).min() {
            let [in_a, in_b] = [own, ranks].map(|ranks| ranks.get(rank).copied().unwrap_or(0));
            return Ok(Err(Reason::counts(format!("{name} of rank {rank}, up to scalars"), in_a, in_b)));
        }
        if self.forms.invariant(ctx)? != other.invariant(ctx)? {
            return Ok(Err(Reason::new(format!(
                "the {name} have the same ranks, but differ in their radicals or their p-th powers"
            ))));
        }
        let (colours, start) =
            (Arc::clone(other.root_colours(&self.points, ctx)?), Frame::new(self.forms.field, self.forms.count()));
        let mut walk = Walk {
            search: self,
            other,
            leaves: self.symmetries.get().map_or(LEAVES_WITHOUT_SYMMETRIES, |_| u64::MAX),
            ctx,
        };
        let mut found = walk.follow(0, Arc::clone(&colours), &start)?;
        if found.is_none() && walk.leaves == 0 {
            self.frame_symmetries(ctx)?;
            walk.leaves = u64::MAX;
            found = walk.follow(0, colours, &start)?;
        }
        let reason = || Reason::new(format!("no linear map carries the {name} and p-th powers of A to those of B"));
        Ok(found.map(|(_, map)| self.forms.on_layer(map)).ok_or_else(reason))
    }

    /// The order is exact. That the generators reach it is proven if `must_prove`, or if the proof is cheap; otherwise
    /// they are enough random members to fail with negligible probability.
    pub(in crate::iso::lift) fn symmetries(&self, must_prove: bool, ctx: &Context) -> Run<Symmetries> {
        let on_points = self.frame_symmetries(ctx)?;
        let Symmetries { generators, order } = self.isometries.group(&self.forms, must_prove, ctx)?;
        let generators = generators.into_iter().chain(on_points.generators.iter().cloned());
        let order = order * on_points.orbits.values().map(|&length| BigUint::from(length)).product::<BigUint>();
        Ok(Symmetries { generators: generators.map(|map| self.forms.on_layer(map)).collect(), order })
    }

    fn lay_path(&mut self, ctx: &Context) -> Run<()> {
        let mut colours = Arc::clone(self.forms.root_colours(&self.points, ctx)?);
        // Chosen points that have yet to refine the colours, and whether by pairs.
        let mut pending: Vec<(usize, bool)> = Vec::new();
        let mut ranked = rank_points(&colours, ctx)?;
        while !self.frame.is_rigid() {
            ctx.checkpoint()?;
            let first = ranked
                .iter()
                .position(|entry| self.frame.is_moved(&self.points.vector(entry.2)))
                .expect("it is not rigid");
            let (size, _, point) = ranked[first];
            let Some((chosen, sharpens)) = pending.pop_if(|_| size > 1) else {
                self.steps.push(Step::Choose { point, colour: colours[point as usize], before: Arc::clone(&colours) });
                self.frame = self.frame.with(point, &self.points.vector(point), None).expect("A follows its own path");
                // Lines before pairs, and the newest point before the others.
                let newest = self.frame.chosen.len() - 1;
                if size > 1 {
                    pending = (0..newest).map(|earlier| (earlier, false)).collect();
                }
                pending.extend([(newest, true), (newest, false)]);
                continue;
            };
            let mut step = match sharpens {
                true => Step::Sharpen { partner: chosen, cells: smallest_cells(&ranked[first..]), trace: 0 },
                false => Step::Lines { centre: chosen, trace: 0 },
            };
            colours = Arc::new(self.recoloured(&self.forms, &step, &colours, &self.frame, ctx)?);
            if let Step::Lines { trace, .. } | Step::Sharpen { trace, .. } = &mut step {
                *trace = trace_of(&colours);
            }
            self.steps.push(step);
            ranked = rank_points(&colours, ctx)?;
        }
        Ok(())
    }

    fn recoloured(&self, forms: &Forms, step: &Step, old: &[Colour], frame: &Frame, ctx: &Context) -> Run<Vec<Colour>> {
        let (points, mut colours) = (&self.points, old.to_vec());
        let viewpoint = |chosen: usize| forms.viewpoint(&points.vector(frame.chosen[chosen]));
        match step {
            Step::Choose { .. } => {}
            Step::Lines { centre, .. } => {
                for (number, &point) in frame.chosen.iter().enumerate() {
                    colours[point as usize] = colour((old[point as usize], number));
                }
                for subspace in &viewpoint(*centre).subspaces {
                    mark_annihilator(points, subspace, &mut colours, ctx)?;
                }
                for action in forms.actions_on_forms() {
                    follow_action(points, &action, &mut colours, ctx)?;
                }
                let recolour = |line: &[u32]| {
                    let sum = line.iter().fold(0, |sum: Colour, &point| sum.wrapping_add(colours[point as usize]));
                    line.iter().for_each(|&point| colours[point as usize] = colour((colours[point as usize], sum)));
                };
                points.for_each_line(frame.chosen[*centre], recolour, ctx)?;
            }
            Step::Sharpen { partner, cells, .. } => {
                let from = viewpoint(*partner);
                sharpen(points, &mut colours, cells, |vector| forms.pair_colour(&from, vector), ctx)?;
            }
        }
        Ok(colours)
    }

    /// From the last choice up, each point of the cell is either in the orbit so far or is tried.
    fn frame_symmetries(&self, ctx: &Context) -> Run<&FrameSymmetries> {
        if let Some(known) = self.symmetries.get() {
            return Ok(known);
        }
        let mut frames = vec![Frame::new(self.forms.field, self.forms.count())];
        for &point in &self.frame.chosen {
            frames.extend(frames[frames.len() - 1].with(point, &self.points.vector(point), None));
        }
        frames.pop();
        let (mut on_points, mut found) =
            (Vec::new(), FrameSymmetries { generators: Vec::new(), orbits: FxHashMap::default() });
        let mut walk = Walk { search: self, other: &self.forms, leaves: u64::MAX, ctx };
        for (at, step) in self.steps.iter().enumerate().rev() {
            let Step::Choose { point, colour, before } = step else { continue };
            let frame = frames.pop().expect("each choice has its frame");
            let act = |&point: &u32, map: &Matrix| self.points.number(&map.apply(&self.points.vector(point)));
            let (mut orbit, mut failed) = (Orbit::new([*point], &on_points, act, ctx)?, FxHashSet::<u32>::default());
            for (candidate, next) in self.candidates(&frame, before, *colour) {
                if orbit.place(&candidate).is_some() || failed.contains(&candidate) {
                    continue;
                }
                match walk.follow(at + 1, Arc::clone(before), &next)? {
                    Some((projective, map)) => {
                        on_points.push(projective);
                        found.generators.push(map);
                        orbit = Orbit::new([*point], &on_points, act, ctx)?;
                    }
                    None => failed.extend(Orbit::new([candidate], &on_points, act, ctx)?.points()),
                }
            }
            found.orbits.insert(at, orbit.len());
        }
        Ok(self.symmetries.get_or_init(|| found))
    }

    /// The points that may follow `frame` as the next point of A's path does, with the frames that they give.
    fn candidates<'a>(
        &'a self,
        frame: &'a Frame,
        colours: &'a [Colour],
        wanted: Colour,
    ) -> impl Iterator<Item = (u32, Frame)> + 'a {
        let model = &self.frame.coordinates[frame.chosen.len()];
        let cell = (0..).zip(colours).filter(move |&(_, &colour)| colour == wanted);
        cell.filter_map(move |(point, _)| Some((point, frame.with(point, &self.points.vector(point), Some(model))?)))
    }
}

impl Forms {
    /// A number that isomorphic groups share.
    pub(in crate::iso::lift) fn invariant(&self, ctx: &Context) -> Run<u64> {
        Ok(trace_of(self.root_colours(&Points::new(self.field, self.count()), ctx)?))
    }
}

struct Walk<'a> {
    search: &'a FormSearch,
    other: &'a Forms,
    /// How many more leaves may be tried.
    leaves: u64,
    ctx: &'a Context,
}

impl Walk<'_> {
    /// The maps of the forms and of V at the first leaf below this node that has both.
    fn follow(&mut self, at: usize, colours: Colours, frame: &Frame) -> Run<Option<(Matrix, Matrix)>> {
        let (search, ctx) = (self.search, self.ctx);
        match search.steps.get(at) {
            None => {
                self.leaves -= 1;
                ctx.count("frames_tried", 1);
                let projective = &search.frame.basis.inverse().expect("a rigid frame is a basis") * &frame.basis;
                let map = search.isometries.transporter(&search.forms, &self.other.on_basis(&projective), ctx)?;
                Ok(map.map(|map| (projective, map)))
            }
            Some(Step::Choose { colour, .. }) => {
                // If any point will do, a whole orbit will, so all but one of that many can be left out.
                let orbit = search.symmetries.get().map_or(1, |known| known.orbits[&at]);
                let spare = if orbit > 1 {
                    search.candidates(frame, &colours, *colour).count().saturating_sub(orbit - 1)
                } else {
                    usize::MAX
                };
                for (_, next) in search.candidates(frame, &colours, *colour).take(spare) {
                    ctx.depth(next.chosen.len());
                    ctx.step()?;
                    let found = self.follow(at + 1, Arc::clone(&colours), &next)?;
                    if found.is_some() || self.leaves == 0 {
                        return Ok(found);
                    }
                }
                Ok(None)
            }
            Some(step @ (Step::Lines { trace, .. } | Step::Sharpen { trace, .. })) => {
                let colours = search.recoloured(self.other, step, &colours, frame, ctx)?;
                if trace_of(&colours) == *trace { self.follow(at + 1, Arc::new(colours), frame) } else { Ok(None) }
            }
        }
    }
}

fn trace_of(colours: &[Colour]) -> u64 {
    colours.iter().map(|&colour| u64::from(colour)).sum()
}

impl Frame {
    fn new(field: Field, dimension: usize) -> Self {
        let basis = Matrix::zero(field, 0, dimension);
        Self { chosen: Vec::new(), solver: Solver::new(&basis), basis, components: Vec::new(), coordinates: Vec::new() }
    }

    /// Whether only scalars fix every chosen point.
    fn is_rigid(&self) -> bool {
        self.basis.height() == self.basis.width() && self.components.iter().all(|&component| component == 0)
    }

    /// Whether some map that fixes the chosen points moves this one.
    fn is_moved(&self, vector: &[u64]) -> bool {
        self.coordinates_of(vector).is_none_or(|coordinates| {
            let mut components =
                self.components.iter().zip(&coordinates).filter(|(_, c)| **c != 0).map(|(component, _)| component);
            components.next().is_some_and(|first| components.any(|other| other != first))
        })
    }

    fn coordinates_of(&self, vector: &[u64]) -> Option<Vec<u64>> {
        Some(self.solver.solve(&Matrix::vector(self.basis.field(), vector))?.row(0))
    }

    /// The frame with one more point, rescaled to give it the coordinates `model`. `None` if that cannot be done.
    fn with(&self, point: u32, vector: &[u64], model: Option<&Option<Vec<u64>>>) -> Option<Self> {
        let (field, own) = (self.basis.field(), self.coordinates_of(vector));
        let model = model.unwrap_or(&own);
        let (mut basis, mut components) = (self.basis.clone(), self.components.clone());
        match (&own, model) {
            (None, None) => {
                // Over F₂ there are no scalars to choose.
                components.push(if field.prime() == 2 { 0 } else { components.len() });
                basis.push_row(vector);
            }
            (Some(own), Some(model)) => {
                let mut scales: FxHashMap<usize, u64> = FxHashMap::default();
                for ((&here, &wanted), &component) in own.iter().zip(model).zip(&self.components) {
                    let scale = (wanted != 0).then(|| field.mul(here, field.inv(wanted)));
                    if scale.map_or(here != 0, |scale| scale == 0 || *scales.entry(component).or_insert(scale) != scale)
                    {
                        return None;
                    }
                }
                let scale = |i: usize| scales.get(&self.components[i]).copied().unwrap_or(1);
                basis =
                    Matrix::from_fn(field, basis.height(), basis.width(), |i, j| field.mul(scale(i), basis.get(i, j)));
                let merged = scales.keys().copied().min()?;
                components
                    .iter_mut()
                    .filter(|component| scales.contains_key(component))
                    .for_each(|component| *component = merged);
            }
            _ => return None,
        }
        let chosen = [&self.chosen[..], &[point]].concat();
        let coordinates = [&self.coordinates[..], std::slice::from_ref(model)].concat();
        Some(Self { chosen, solver: Solver::new(&basis), basis, components, coordinates })
    }
}
