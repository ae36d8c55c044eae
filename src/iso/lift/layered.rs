//! A group as a top G/R over a characteristic series of its radical R, whose layers are completely reducible modules.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::flags::{Descent, Flag, characteristic_flags};
use super::forms::Forms;
use super::summit::Summit;
use crate::group::pc::{Collector, Induced, SequenceChange, Weight, characteristic_series, depth_of, few_generators};
use crate::group::solvable::{Solvable, SolvableForm};
use crate::group::{Element, Exponents, Group, GroupOps, Perm, PermGroup, Representation};
use crate::math::{Field, Matrix, Module, Section, Subspace, superscript};
use crate::run::{Context, Run};
use crate::structure::large::Cores;

/// Where flags leave at most this many copies of a module together in a first layer, orbits are short enough without [`Forms`].
const NARROW_FACTOR: usize = 2;

/// The *actors* are the top's generators and then the radical's, from the top down.
pub(super) struct Layered {
    pub group: Group,
    pub top: Option<Summit>,
    pub layers: Vec<Layer>,
    /// The actors that generate the group.
    pub generating: Vec<usize>,
    /// `None` for a p-group that collects in a polycyclic presentation of its own.
    form: Option<SolvableForm>,
    changes: Vec<SequenceChange>,
    /// How each of the top's generators conjugates the radical's.
    top_actions: Vec<Vec<Exponents>>,
    /// The radical modulo the layers from each depth on.
    quotients: Vec<OnceLock<Arc<Collector>>>,
}

pub(super) struct Layer {
    /// Its generators in the radical's sequence.
    pub range: Range<usize>,
    pub weight: Weight,
    /// For every actor above it.
    pub module: Module,
    /// For the whole first layer of a p-group, where some irreducible module occurs several times.
    pub forms: Option<Forms>,
}

impl Layer {
    pub(super) fn field(&self) -> Field {
        self.module.field()
    }

    pub(super) fn is_central(&self) -> bool {
        self.module.actions().iter().all(Matrix::is_identity)
    }

    /// As in `2⁴`.
    pub(super) fn name(&self) -> String {
        let exponent = if self.range.len() > 1 { superscript(self.range.len() as u64) } else { String::new() };
        format!("{}{exponent}", self.weight.prime)
    }
}

impl Layered {
    /// `form` is the radical's.
    pub(super) fn new(group: &Group, top: Option<Summit>, form: Option<SolvableForm>, ctx: &Context) -> Run<Self> {
        let given = match (&form, group.representation()) {
            (Some(form), _) => form.group().collector(),
            (_, Representation::Polycyclic(pc)) => pc.rebased().collector(),
            _ => unreachable!("a radical is solvable"),
        };
        // The Fitting series leaves as little as can be above each factor, where nothing restricts the maps yet.
        let stops = form.as_ref().map(|form| fitting_series(form.group(), ctx)).transpose()?.unwrap_or_default();
        let (weights, bases): (Vec<Weight>, Vec<Vec<Exponents>>) =
            characteristic_series(given, 0, &stops, ctx)?.into_iter().unzip();
        let (layers, generating, top_actions, quotients) = Default::default();
        let changes = vec![SequenceChange::new(given, bases.concat(), ctx)?];
        let mut layered = Self { group: group.clone(), top, layers, generating, form, changes, top_actions, quotients };
        layered.set_layers(
            weights.into_iter().zip(bases.iter().map(Vec::len)).map(|(weight, size)| (weight, size, None)),
            ctx,
        )?;
        layered.refine(ctx)?;
        Ok(layered)
    }

    pub(super) fn collector(&self) -> &Arc<Collector> {
        self.changes[self.changes.len() - 1].collector()
    }

    /// The number of the radical's generators in the first `depth` layers.
    pub(super) fn length(&self, depth: usize) -> usize {
        depth.checked_sub(1).map_or(0, |last| self.layers[last].range.end)
    }

    /// The first `depth` layers of the radical, as a group.
    pub(super) fn quotient(&self, depth: usize) -> &Arc<Collector> {
        if depth == self.layers.len() {
            return self.collector();
        }
        self.quotients[depth].get_or_init(|| Arc::new(self.collector().truncated(self.length(depth))))
    }

    pub(super) fn top_generators(&self) -> &[Perm] {
        self.top.as_ref().map_or(&[], |top| &top.generators)
    }

    /// The generating actors above the layer at this depth.
    pub(super) fn generating_above(&self, depth: usize) -> &[usize] {
        let end = self.top_generators().len() + self.length(depth);
        &self.generating[..self.generating.partition_point(|&actor| actor < end)]
    }

    pub(super) fn layer_of(&self, generator: usize) -> usize {
        self.layers.partition_point(|layer| layer.range.end <= generator)
    }

    /// The radical's generator `j` conjugated by an earlier actor.
    pub(super) fn conjugate(&self, j: usize, actor: usize) -> Exponents {
        match actor.checked_sub(self.top_actions.len()) {
            Some(i) => self.collector().conjugate_relation(j, i),
            None => self.top_actions[actor][j].clone(),
        }
    }

    /// A member of the quotient at this depth, conjugated by an actor.
    pub(super) fn conjugated(&self, depth: usize, x: &Exponents, actor: usize) -> Exponents {
        let group = self.quotient(depth);
        match actor.checked_sub(self.top_actions.len()) {
            Some(i) => group.conj(x, &group.generator(i)),
            None => {
                let mut image = group.identity();
                self.top_actions[actor].iter().zip(x).for_each(|(y, &e)| group.mul_power(&mut image, &y[..x.len()], e));
                image
            }
        }
    }

    /// `None` outside the radical.
    pub(super) fn try_exponents(&self, x: &Element) -> Option<Exponents> {
        let given = match (&self.form, self.group.representation()) {
            (Some(form), _) => form.try_exponents(x)?,
            (_, Representation::Polycyclic(pc)) => pc.rebased().inward(x.exponents()),
            _ => unreachable!("only a polycyclic group has no form"),
        };
        Some(self.changes.iter().fold(given, |x, change| change.to_new(&x)))
    }

    /// The exponents of a permutation in the radical, on the first `length` generators.
    pub(super) fn exponents(&self, x: Perm, length: usize) -> Exponents {
        let mut exponents = self.try_exponents(&Element::Perm(x)).expect("it lies in the radical");
        exponents.truncate(length);
        exponents
    }

    /// Missing exponents are zero.
    pub(super) fn element(&self, exponents: &[u64]) -> Element {
        let given =
            self.changes.iter().rev().fold(padded(exponents, self.collector().len()), |x, change| change.to_old(&x));
        match (&self.form, self.group.representation()) {
            (Some(form), _) => form.element(&given),
            (_, Representation::Polycyclic(pc)) => Element::Exponents(pc.rebased().outward(given)),
            _ => unreachable!("only a polycyclic group has no form"),
        }
    }

    /// For a group with a top.
    pub(super) fn permutation(&self, exponents: &[u64]) -> Perm {
        self.element(exponents).perm().clone()
    }

    /// For a group with a top.
    pub(super) fn permutations(&self) -> &PermGroup {
        self.summit().quotient.map.source()
    }

    pub(super) fn summit(&self) -> &Summit {
        self.top.as_ref().expect("only a group with a top is asked for it")
    }

    fn set_layers(&mut self, shapes: impl Iterator<Item = (Weight, usize, Option<Forms>)>, ctx: &Context) -> Run<()> {
        let (group, length) = (Arc::clone(self.collector()), self.collector().len());
        let conjugate = |j: usize, x: &Perm| {
            ctx.checkpoint().map(|()| self.exponents(self.permutation(&group.generator(j)).conjugated_by(x), length))
        };
        self.top_actions =
            self.top_generators().iter().map(|x| (0..length).map(|j| conjugate(j, x)).collect()).collect::<Run<_>>()?;
        let (tops, mut start) = (self.top_actions.len(), 0);
        self.layers.clear();
        for (weight, size, forms) in shapes {
            let (field, range) = (Field::new(weight.prime), start..start + size);
            let action = |actor: usize| {
                ctx.checkpoint()?;
                let row = |j: usize| self.conjugate(j, actor)[range.clone()].to_vec();
                Ok(Matrix::from_rows(field, size, range.clone().map(row)))
            };
            let module = Module::new(field, size, (0..tops + start).map(action).collect::<Run<_>>()?);
            start = range.end;
            self.layers.push(Layer { range, weight, module, forms });
        }
        self.quotients = self.layers.iter().map(|_| OnceLock::new()).collect();
        let radical: Vec<usize> = if self.layers.iter().all(|layer| layer.weight.factor == 0) {
            self.layers.iter().filter(|layer| layer.weight.class == 1).flat_map(|layer| layer.range.clone()).collect()
        } else {
            let whole = Induced::from_sequence(&group, (0..length).map(|i| group.generator(i)));
            few_generators(&whole, ctx)?.iter().filter_map(|x| depth_of(x)).collect()
        };
        self.generating = (0..tops).chain(radical.into_iter().map(|i| tops + i)).collect();
        Ok(())
    }

    /// Cuts the layers by characteristic flags, and until they are completely reducible.
    fn refine(&mut self, ctx: &Context) -> Run<()> {
        let (mut shapes, mut generators, mut depth) = (Vec::new(), Vec::new(), 0);
        for sylow in self.layers.chunk_by(|_, next| next.weight.class > 1) {
            let (flags, mut forms) = self.flags_or_forms(sylow, depth, ctx)?;
            for (layer, flag) in sylow.iter().zip(flags) {
                let series = radical_series(&self.generated_module(depth), flag, ctx)?;
                for pair in series.windows(2) {
                    let rows =
                        (0..pair[0].dimension()).filter(|&row| !pair[1].pivots().contains(&pair[0].pivots()[row]));
                    let before = generators.len();
                    generators.extend(rows.map(|row| {
                        let mut generator = self.collector().identity();
                        generator[layer.range.clone()].copy_from_slice(&pair[0].matrix().row(row));
                        generator
                    }));
                    shapes.push((layer.weight, generators.len() - before, forms.take()));
                }
                depth += 1;
            }
        }
        if shapes.len() == self.layers.len() {
            self.layers.iter_mut().zip(shapes).for_each(|(layer, (.., forms))| layer.forms = forms);
            return Ok(());
        }
        self.changes.push(SequenceChange::new(self.collector(), generators, ctx)?);
        self.set_layers(shapes.into_iter(), ctx)
    }

    /// For the layers of one Sylow subgroup of a nilpotent factor, which start at `depth`.
    fn flags_or_forms(&self, sylow: &[Layer], depth: usize, ctx: &Context) -> Run<(Vec<Flag>, Option<Forms>)> {
        let uncut = || sylow.iter().map(|layer| Flag::trivial(layer.field(), layer.range.len())).collect();
        let head = self.generated_module(depth);
        // With no repeated constituent, the first layer has few automorphisms of its own.
        if sylow.len() == 1 || head.constituents(ctx)?.iter().map(Module::dimension).sum::<usize>() == head.dimension()
        {
            return Ok((uncut(), None));
        }
        let descent =
            |pair: &[Layer]| Descent::new(self.collector(), &sylow[0].range, &pair[0].range, &pair[1].range, ctx);
        let descents = sylow.windows(2).map(descent).collect::<Run<Vec<_>>>()?;
        let flags = characteristic_flags(&descents, ctx)?;
        let mut widest = flags[0].widest_factor();
        if !head.is_scalar() {
            widest = if head.radical(ctx)?.dimension() == 0 { largest_multiplicity(&head, &flags[0], ctx)? } else { 0 };
        }
        let forms = (widest > NARROW_FACTOR)
            .then(|| Forms::new(&descents[0].brackets, &descents[0].powers, flags[0].proper(), flags[1].proper()))
            .flatten();
        Ok((if forms.is_some() { uncut() } else { flags }, forms))
    }

    /// The layer at this depth, as a module for the generating actors alone.
    pub(super) fn generated_module(&self, depth: usize) -> Module {
        self.layers[depth].module.restricted(self.generating_above(depth))
    }
}

/// The proper terms of the upper Fitting series, from the top down.
fn fitting_series(group: &Solvable, ctx: &Context) -> Run<Vec<Induced>> {
    if group.is_nilpotent() {
        return Ok(Vec::new());
    }
    let fitting = Cores::new(group, ctx)?.fitting(group);
    let above = group.quotient(&fitting, ctx)?;
    Ok(fitting_series(above.group(), ctx)?.iter().map(|term| above.preimage(term)).chain([fitting]).collect())
}

/// The most copies of one irreducible module in a factor of the flag.
fn largest_multiplicity(module: &Module, flag: &Flag, ctx: &Context) -> Run<usize> {
    let mut largest = 0;
    for pair in flag.0.windows(2) {
        let socle = Section::new(&pair[0], &pair[1]).module(module).socle(ctx)?;
        largest = socle.iter().map(|component| component.copies.len()).fold(largest, usize::max);
    }
    Ok(largest)
}

/// Refines a chain of submodules until each factor is completely reducible.
fn radical_series(module: &Module, Flag(mut series): Flag, ctx: &Context) -> Run<Vec<Subspace>> {
    let mut at = 1;
    while at < series.len() && !module.is_scalar() {
        let section = Section::new(&series[at - 1], &series[at]);
        let radical = section.module(module).radical(ctx)?;
        if radical.dimension() > 0 {
            series.insert(at, section.preimage(&radical));
        }
        at += 1;
    }
    Ok(series)
}

pub(super) fn padded(exponents: &[u64], length: usize) -> Exponents {
    let mut longer = Vec::with_capacity(length);
    longer.extend_from_slice(exponents);
    longer.resize(length, 0);
    longer
}
