//! Fills in the report for a solvable group.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::hall::{Primes, part};
use super::names::{HallNames, name_group};
use super::nilpotent::{Automorphism, coprime_kernel, coprime_product};
use super::socle::Tower;
use super::{Cores, frattini_subgroup};
use crate::group::solvable::{Induced, Layer, Solvable, SolvableForm};
use crate::group::{Element, Exponents, GroupOps};
use crate::math::{Factored, Matrix, Subspace};
use crate::run::{Context, Run};
use crate::structure::names::Name;
use crate::structure::{Draft, Frattini, HallDecomposition, Kind, Part, Sylow, Watcher};

/// `names` are those of some Hall subgroups, which were found another way.
pub(super) fn analyse<'w>(
    form: &SolvableForm,
    names: Vec<(Primes, Name)>,
    watcher: Watcher<'w>,
    ctx: &Context,
) -> Run<Draft<'w>> {
    let group = form.group();
    let mut analysis = Analysis::new(form, ctx);
    let demands = analysis.names.demands.clone();
    names.into_iter().for_each(|(primes, name)| analysis.names.set(primes, name));
    let kind = match group.non_commuting_generators().next() {
        None => Kind::Abelian,
        Some(_) if demands.0.values().all(Primes::is_empty) => Kind::Nilpotent,
        Some(_) => Kind::Solvable,
    };
    let mut draft = Draft::new(&analysis.names.name(&demands.primes(), ctx)?, group.order(), kind, watcher);

    ctx.phase("derived series")?;
    let whole = analysis.hall(&demands.primes())?;
    let (mut term, mut derived_series) = (group.whole(), vec![whole.clone()]);
    while !term.is_trivial() {
        term = group.derived_subgroup(&term, ctx)?;
        derived_series.push(analysis.normal(&term)?);
    }
    draft.fill(|s| s.derived_series = derived_series);

    ctx.phase("centre")?;
    let cores = Cores::new(group, ctx)?;
    let fitting = analysis.normal(&cores.fitting(group))?;
    let centre = analysis.normal(&cores.centre(group, &Automorphism::conjugations(&group.whole(), ctx)?, ctx)?)?;
    draft.fill(|s| (s.centre, s.fitting) = (Ok(centre), Ok(fitting)));

    ctx.phase("socle tower")?;
    let mut below = group.trivial();
    let describe = |elements: Vec<Element>, order: &Factored| {
        // Each new element has prime order modulo the last term, and they commute there.
        for x in &elements {
            if below.order() != *order {
                below.insert(&below.sift(form.exponents(x)));
            }
        }
        assert_eq!(below.order(), *order);
        analysis.normal(&below)
    };
    let mut tower = Tower { layers: Vec::new(), describe };
    tower.finish(group, |x| form.element(x), ctx)?;
    draft.fill(|s| s.socle_tower = Ok(tower.layers));

    ctx.phase("normal Hall subgroups")?;
    let (sylow_tower, halls) = demands.report(&whole, |primes| analysis.decomposition(primes), ctx)?;
    draft.fill(|s| (s.sylow_tower, s.hall_decompositions) = (Ok(sylow_tower), halls));

    ctx.phase("Frattini subgroup")?;
    let frattini = frattini_subgroup(group, &cores, ctx)?;
    let quotient_name = match frattini.is_trivial() {
        true => whole.name,
        false => name_group(group.quotient(&frattini, ctx)?.group(), ctx)?.to_string(),
    };
    let subgroup = analysis.normal(&frattini)?;
    draft.fill(|s| s.frattini = Ok(Frattini { subgroup, quotient_name }));

    ctx.phase("Sylow subgroups")?;
    let mut sylows = Vec::new();
    for prime in group.order().primes() {
        let (subgroup, conjugates) = (analysis.hall(&Primes::from([prime]))?, Ok(sylow_count(group, prime, ctx)?));
        sylows.push(Sylow { prime, subgroup, conjugates });
    }
    draft.fill(|s| s.sylow_subgroups = Ok(sylows));
    Ok(draft)
}

/// Each layer of another prime multiplies the count by the index of the Sylow subgroup's fixed space.
pub(super) fn sylow_count(group: &Solvable, prime: u64, ctx: &Context) -> Run<BigUint> {
    let mut count = BigUint::from(1u32);
    for layer in group.layers().iter().filter(|layer| layer.field().prime() != prime) {
        let identity = Matrix::identity(layer.field(), layer.dimension());
        let mut moved = Subspace::zero(layer.field(), layer.dimension());
        for action in layer.module(group.sylow(prime).members(), ctx)?.actions() {
            moved.insert_rows(&(action - &identity));
        }
        count *= BigUint::from(layer.field().prime()).pow(moved.dimension() as u32);
    }
    Ok(count)
}

/// There may be thousands of Hall decompositions, so whatever they share is worked out once.
struct Analysis<'a> {
    form: &'a SolvableForm,
    group: &'a Solvable,
    ctx: &'a Context,
    names: HallNames<'a>,
    layers: Vec<Layer>,
    parts: Vec<(Induced, Part)>,
    elements: FxHashMap<Exponents, Element>,
    /// The centraliser in one Sylow subgroup of the layers of some other primes.
    kernels: FxHashMap<(u64, Primes), Induced>,
    /// The quotient of a Hall subgroup by the subgroup with these members.
    quotient_names: FxHashMap<(Primes, Vec<Exponents>), Name>,
}

impl<'a> Analysis<'a> {
    fn new(form: &'a SolvableForm, ctx: &'a Context) -> Self {
        let group = form.group();
        let (parts, elements, kernels, quotient_names) = Default::default();
        Self {
            form,
            group,
            ctx,
            names: HallNames::new(group),
            layers: group.layers(),
            parts,
            elements,
            kernels,
            quotient_names,
        }
    }

    fn element(&mut self, x: Exponents) -> Element {
        self.elements.entry(x).or_insert_with_key(|x| self.form.element(x)).clone()
    }

    fn normal(&mut self, subgroup: &Induced) -> Run<Part> {
        let order = subgroup.order();
        let primes: Primes = order.primes().collect();
        if part(&self.group.order(), &primes) == order {
            return self.hall(&primes);
        }
        let is_same = |known: &Induced| known.order() == order && subgroup.members().all(|x| known.contains(x));
        if let Some((_, part)) = self.parts.iter().find(|(known, _)| is_same(known)) {
            return Ok(part.clone());
        }
        let name = self.names.name_normal(subgroup, self.ctx)?.to_string();
        let generators = subgroup.members().map(|x| self.element(x.clone())).collect();
        let part = Part { name, order, generators, is_normal: true };
        self.parts.push((subgroup.clone(), part.clone()));
        Ok(part)
    }

    fn generators(&self, primes: &Primes) -> Vec<Exponents> {
        let kept = (0..self.group.len()).filter(|&i| primes.contains(&self.group.relative_orders()[i]));
        kept.map(|i| self.group.generator(i)).collect()
    }

    fn hall(&mut self, primes: &Primes) -> Run<Part> {
        Ok(Part {
            name: self.names.name(primes, self.ctx)?.to_string(),
            order: part(&self.group.order(), primes),
            generators: self.generators(primes).into_iter().map(|x| self.element(x)).collect(),
            is_normal: self.names.demands.is_normal(primes),
        })
    }

    fn decomposition(&mut self, primes: &Primes) -> Run<HallDecomposition> {
        let others = &self.names.demands.primes() - primes;
        let (normal, mut images) = (self.generators(primes), Vec::new());
        for h in self.generators(&others) {
            images.push(normal.iter().map(|x| self.element(self.group.conj(x, &h))).collect());
        }
        Ok(HallDecomposition::with_images(
            self.hall(primes)?,
            self.hall(&others)?,
            self.acting(&others, primes)?,
            images,
        ))
    }

    /// The name of H/C_H(N).
    fn acting(&mut self, complement: &Primes, normal: &Primes) -> Run<Name> {
        let (mut active, mut kernels) = (Primes::new(), Vec::new());
        for &prime in complement {
            let moved: Primes = normal.iter().copied().filter(|&q| self.names.demands.interact(prime, q)).collect();
            if moved.is_empty() {
                continue;
            }
            let key = (prime, moved);
            if !self.kernels.contains_key(&key) {
                let layers = self.layers.iter().filter(|layer| key.1.contains(&layer.field().prime()));
                self.kernels.insert(key.clone(), coprime_kernel(self.group, prime, layers, self.ctx)?);
            }
            active.insert(prime);
            kernels.push(self.kernels[&key].clone());
        }
        let kernel = coprime_product(self.group, &kernels);
        if kernel.is_trivial() {
            return self.names.name(&active, self.ctx);
        }
        let key = (active, kernel.generators());
        if !self.quotient_names.contains_key(&key) {
            let hall = self.group.embed(&self.group.hall(|prime| key.0.contains(&prime)), self.ctx)?;
            let kernel = hall.group().subgroup(kernel.members().map(|x| hall.exponents(x)), self.ctx)?;
            self.quotient_names
                .insert(key.clone(), name_group(hall.group().quotient(&kernel, self.ctx)?.group(), self.ctx)?);
        }
        Ok(self.quotient_names[&key].clone())
    }
}
