//! Centres and the Fitting subgroup, without orbits: kernels of linear maps, and discrete logarithms.

use crate::group::solvable::{Induced, Layer, Solvable};
use crate::group::{Exponents, GroupOps};
use crate::math::{Factored, Field, Matrix, Multiplication, Subspace};
use crate::run::{Context, Run};

/// An automorphism of a [`Solvable`].
#[derive(Clone, Debug)]
pub(crate) enum Automorphism {
    Conjugation(Exponents),
    /// By the images of the generators.
    Images(Vec<Exponents>),
}

impl Automorphism {
    pub(crate) fn conjugations(subgroup: &Induced) -> Vec<Self> {
        subgroup.members().cloned().map(Self::Conjugation).collect()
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
    let centre = fixed_points(group, upper, lower, &Automorphism::conjugations(upper), ctx)?;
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
    let all_defects = |subgroup: &Induced| -> Run<Vec<Vec<Exponents>>> {
        subgroup.members().map(|x| ctx.checkpoint().map(|()| defects(x))).collect()
    };
    let (mut kept, mut values) = (upper.clone(), all_defects(upper)?);
    for layer in group.layers_between(upper, lower) {
        let (field, size) = (layer.field(), layer.dimension());
        // Every defect lies in `space`, which descends a central series of the layer.
        let mut space = Matrix::identity(field, size);
        loop {
            let of_member = |defects: &Vec<Exponents>| {
                ctx.checkpoint()?;
                Ok(Matrix::from_rows(field, size, defects.iter().map(|x| layer.coordinates(x))))
            };
            let vectors: Vec<Matrix> = values.iter().map(of_member).collect::<Run<_>>()?;
            if vectors.iter().all(Matrix::is_zero) {
                break;
            }
            let mut next = Subspace::zero(field, size);
            for action in layer.module(kept.members(), ctx)?.actions() {
                ctx.checkpoint()?;
                next.insert_rows(&(&(&space * action) - &space));
            }
            let row = |defects: &Matrix| next.reduce_rows(defects).flattened().row(0);
            let images = Matrix::from_rows(field, values[0].len() * size, vectors.iter().map(row));
            if !images.is_zero() {
                kept = kept.kernel(&images);
                values = all_defects(&kept)?;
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
