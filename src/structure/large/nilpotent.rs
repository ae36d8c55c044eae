//! Centres and the Fitting subgroup, without orbits: kernels of linear maps, and discrete logarithms.

use rustc_hash::FxHashMap;

use crate::group::pc::depth_of;
use crate::group::solvable::{Induced, Layer, Solvable};
use crate::group::{Exponents, GroupOps};
use crate::math::{Factored, Field, Matrix, Module, Multiplication, Subspace};
use crate::run::{Context, Run};

/// An automorphism of a [`Solvable`].
#[derive(Clone, Debug)]
pub(crate) enum Automorphism {
    Conjugation(Exponents),
    /// By the images of the generators.
    Images(Vec<Exponents>),
}

impl Automorphism {
    /// By enough members to generate the subgroup.
    pub(crate) fn conjugations(subgroup: &Induced, ctx: &Context) -> Run<Vec<Self>> {
        Ok(few_generators(subgroup, ctx)?.into_iter().map(Self::Conjugation).collect())
    }

    pub(super) fn apply(&self, group: &Solvable, x: &Exponents) -> Exponents {
        match self {
            Self::Conjugation(y) => group.conj(x, y),
            Self::Images(images) => group.evaluate(images, x),
        }
    }

    /// x⁻¹ times the image of x.
    fn commutator(&self, group: &Solvable, x: &Exponents) -> Exponents {
        match self {
            Self::Conjugation(y) => group.comm(x, y),
            Self::Images(images) => group.mul(&group.inv(x), &group.evaluate(images, x)),
        }
    }
}

/// Members that generate a p-group, or a subgroup whose members are generators. Commutators within a Sylow subgroup lie
/// in its Frattini subgroup, so no member is needed at a depth that one of them has.
pub(super) fn few_generators(subgroup: &Induced, ctx: &Context) -> Run<Vec<Exponents>> {
    let (group, mut generators) = (subgroup.group(), Vec::<Exponents>::new());
    let mut commutators = Induced::trivial(group);
    let prime = |depth: usize| group.relative_orders()[depth];
    for (depth, x) in subgroup.depths().zip(subgroup.members()) {
        if commutators.member_at(depth).is_some() {
            continue;
        }
        ctx.checkpoint()?;
        let is_later = |&(later, _): &(usize, _)| later > depth && prime(later) == prime(depth);
        for (_, y) in subgroup.depths().zip(subgroup.members()).filter(is_later) {
            commutators.insert(&commutators.sift(group.comm(y, x)));
        }
        generators.push(x.clone());
    }
    Ok(generators)
}

/// The largest normal p-subgroup for each prime that has one. Their direct product is the Fitting subgroup.
#[derive(Clone, Debug)]
pub(crate) struct Cores(pub Vec<(u64, Induced)>);

impl Cores {
    /// O_p is the part of a Sylow p-subgroup that centralises every layer of another prime.
    pub(crate) fn new(group: &Solvable, ctx: &Context) -> Run<Self> {
        let (layers, mut cores) = (group.layers(), Vec::new());
        for prime in group.order().primes() {
            let coprime = layers.iter().filter(|layer| layer.field().prime() != prime);
            let core = coprime_kernel(group, prime, coprime, ctx)?;
            cores.extend((!core.is_trivial()).then_some((prime, core)));
        }
        Ok(Self(cores))
    }

    pub(crate) fn fitting(&self, group: &Solvable) -> Induced {
        coprime_product(group, self.0.iter().map(|(_, core)| core))
    }

    /// The members of the Fitting subgroup that `actors` fix: the centre of the group that the actors generate.
    pub(crate) fn centre(&self, group: &Solvable, actors: &[Automorphism], ctx: &Context) -> Run<Induced> {
        let parts = self.0.iter().map(|(_, core)| fixed_points(group, core, &group.trivial(), actors, ctx));
        Ok(coprime_product(group, &parts.collect::<Run<Vec<_>>>()?))
    }
}

/// The product of subgroups of coprime orders, which must be a subgroup.
pub(crate) fn coprime_product<'a>(group: &Solvable, parts: impl IntoIterator<Item = &'a Induced>) -> Induced {
    Induced::from_sequence(group.trivial().group(), parts.into_iter().flat_map(Induced::generators))
}

/// The elements of order p in the centre of the p-group `upper`/`lower`, as their preimage.
pub(super) fn central_socle(
    group: &Solvable,
    prime: u64,
    upper: &Induced,
    lower: &Induced,
    ctx: &Context,
) -> Run<Induced> {
    let centre = fixed_points(group, upper, lower, &Automorphism::conjugations(upper, ctx)?, ctx)?;
    without_defects(group, &centre, lower, |x| vec![group.pow(x, prime)], ctx)
}

fn fixed_points(
    group: &Solvable,
    upper: &Induced,
    lower: &Induced,
    actors: &[Automorphism],
    ctx: &Context,
) -> Run<Induced> {
    without_defects(group, upper, lower, |x| actors.iter().map(|actor| actor.commutator(group, x)).collect(), ctx)
}

/// The members of the p-group `upper` whose defects all lie in `lower`. Each defect must be a cocycle, so that it is a
/// homomorphism into any central factor.
pub(super) fn without_defects(
    group: &Solvable,
    upper: &Induced,
    lower: &Induced,
    defects: impl Fn(&Exponents) -> Vec<Exponents>,
    ctx: &Context,
) -> Run<Induced> {
    // A kernel keeps most members as they are, and most defects are trivial.
    let mut known: FxHashMap<Exponents, Vec<(usize, Exponents)>> = FxHashMap::default();
    let (mut kept, mut count, mut generators) = (upper.clone(), 0, None);
    for layer in group.layers_between(upper, lower) {
        let (field, size) = (layer.field(), layer.dimension());
        let mut vectors: FxHashMap<Exponents, Vec<(usize, Vec<u64>)>> = FxHashMap::default();
        // Every defect lies in `space`, which descends a central series of the layer.
        let (mut space, mut module) = (Matrix::identity(field, size), None);
        loop {
            for x in kept.members() {
                ctx.checkpoint()?;
                let defects = known.entry(x.clone()).or_insert_with(|| {
                    let all = defects(x);
                    count = all.len();
                    all.into_iter().enumerate().filter(|(_, defect)| depth_of(defect).is_some()).collect()
                });
                let in_layer = defects.iter().map(|(number, defect)| (*number, layer.coordinates(defect)));
                vectors.entry(x.clone()).or_insert_with(|| in_layer.filter(|(_, v)| depth_of(v).is_some()).collect());
            }
            if kept.members().all(|x| vectors[x].is_empty()) {
                break;
            }
            if module.is_none() {
                if generators.is_none() {
                    generators = Some(few_generators(upper, ctx)?);
                }
                module = Some(layer.module(generators.iter().flatten(), ctx)?);
            }
            let mut next = Subspace::zero(field, size);
            for action in module.iter().flat_map(Module::actions) {
                ctx.checkpoint()?;
                next.insert_rows(&(&(&space * action) - &space));
            }
            // Only the few places that `space` has beyond `next` can differ from zero.
            let reduced = Subspace::spanned_by(field, size, space.rows().map(|row| next.reduce(&row)));
            let (places, width) = (reduced.pivots(), reduced.dimension());
            let mut images = Matrix::zero(field, kept.len(), count * width);
            for (row, x) in kept.members().enumerate() {
                for (number, vector) in &vectors[x] {
                    let vector = next.reduce(vector);
                    places
                        .iter()
                        .enumerate()
                        .for_each(|(i, &place)| images.set(row, number * width + i, vector[place]));
                }
            }
            if !images.is_zero() {
                kept = kept.kernel(&images);
            }
            space = next.matrix().clone();
        }
    }
    Ok(kept)
}

/// The members of the Sylow subgroup for `prime` that centralise some layers of other primes.
///
/// A non-trivial kernel meets the elements of order p in the centre, so it is found a central piece at a time.
pub(super) fn coprime_kernel<'a>(
    group: &Solvable,
    prime: u64,
    layers: impl Iterator<Item = &'a Layer> + Clone,
    ctx: &Context,
) -> Run<Induced> {
    let (sylow, mut kernel) = (group.sylow(prime), group.trivial());
    let mut idle = Vec::new();
    for x in sylow.members() {
        ctx.checkpoint()?;
        idle.extend(layers.clone().all(|layer| layer.action(x).is_identity()).then(|| x.clone()));
    }
    if idle.len() == sylow.len() {
        return Ok(sylow);
    }
    kernel.extend_normally(idle, &sylow.generators(), ctx)?;
    // A last factor of order p is known to act.
    while kernel.len() + 1 < sylow.len() {
        let central = Layer::new(prime, &central_socle(group, prime, &sylow, &kernel, ctx)?, &kernel);
        let mut characters = Subspace::zero(central.field(), central.dimension());
        for layer in layers.clone() {
            for irreducible in layer.module(central.basis(), ctx)?.constituents(ctx)? {
                characters.insert(&logarithms(irreducible.actions(), central.field(), ctx)?);
            }
        }
        if characters.is_everything() {
            break;
        }
        kernel.extend(characters.annihilator().basis().iter().map(|vector| central.element(vector)), ctx)?;
    }
    Ok(kernel)
}

/// Matrices of one cyclic group of prime order, as powers of one of them.
fn logarithms(matrices: &[Matrix], exponents: Field, ctx: &Context) -> Run<Vec<u64>> {
    let Some(base) = matrices.iter().find(|matrix| !matrix.is_identity()) else { return Ok(vec![0; matrices.len()]) };
    let group = Multiplication { one: base.pow(0), mul: |a: &Matrix, b: &Matrix| a * b };
    let order = Factored::from_primes([exponents.prime()]);
    let logarithm =
        |matrix| Ok(group.logarithm(base, &order, matrix, ctx)?.expect("an irreducible abelian group is cyclic"));
    matrices.iter().map(logarithm).collect()
}
