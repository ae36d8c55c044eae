//! A solvable group as a direct product of indecomposable factors.
//!
//! Cyclic central factors come off first. In what remains, [x, G] is the product of the [x_i, G] for the components
//! x_i of x. So an element outside a product of normal subgroups of the factors, and with [x, G] minimal among such
//! elements, lies in one factor modulo the centre. Such elements generate the group, and each factor is a union of
//! the classes into which failure to commute joins them.

use rand::RngExt;

use super::nilpotent::{Automorphism, Cores, without_defects};
use crate::group::solvable::{Induced, Layer, Solvable};
use crate::group::{Exponents, GroupOps};
use crate::math::{Field, Matrix};
use crate::run::{Context, Run};

/// The most hyperplanes, or unions of classes, that one step tries.
const MOST_TRIALS: u64 = 1024;

#[derive(Debug)]
pub(crate) struct DirectProduct {
    pub factors: Vec<Induced>,
    /// Whether every factor is proven indecomposable.
    pub is_complete: bool,
}

impl DirectProduct {
    pub(crate) fn new(group: &Solvable, ctx: &Context) -> Run<Self> {
        let (cyclic, rest) = split_off_cyclic(group, &group.whole(), ctx)?;
        let mut product = Self { factors: cyclic, is_complete: true };
        let mut pending = Vec::from_iter((!rest.is_trivial()).then_some(rest));
        while let Some(factor) = pending.pop() {
            let alone = group.embed(&factor, ctx)?;
            let mut splitter = FactorSearch { group: alone.group(), ctx, is_exhaustive: true };
            if let Some(parts) = splitter.split()? {
                for part in parts {
                    pending.push(group.subgroup(part.members().map(|x| alone.element(x)), ctx)?);
                }
            } else {
                product.is_complete &= splitter.is_exhaustive;
                product.factors.push(factor);
            }
        }
        Ok(product)
    }
}

/// Direct factors of `subgroup` that are cyclic of prime-power order, and a complement that has no more.
fn split_off_cyclic(group: &Solvable, subgroup: &Induced, ctx: &Context) -> Run<(Vec<Induced>, Induced)> {
    let (mut factors, mut rest) = (Vec::new(), subgroup.clone());
    let alone = group.embed(subgroup, ctx)?;
    let central = centre(alone.group(), ctx)?.members().map(|x| alone.element(x)).collect::<Vec<_>>();
    let mut central = group.subgroup(central, ctx)?;
    let derived = group.derived_subgroup(subgroup, ctx)?;
    for &(prime, length) in subgroup.order().factors() {
        let raise = |x: &Exponents, k: u32| (0..k).fold(x.clone(), |power, _| group.pow(&power, prime));
        let others = central.order().part(|p| p != prime).value();
        let sylow = group.subgroup(central.members().map(|x| group.pow_big(x, &others)), ctx)?;
        // ⟨z⟩ of order p^k is a direct factor just when it keeps its order modulo commutators and p^k-th powers.
        for k in (1..=length).take_while(|&k| sylow.members().any(|x| !group.is_identity(&raise(x, k - 1)))) {
            loop {
                let mut floor = derived.clone();
                floor.extend(rest.members().map(|x| raise(x, k)), ctx)?;
                let in_rest = group.subgroup(central.members().map(|x| group.pow_big(x, &others)), ctx)?;
                let small = without_defects(group, &in_rest, &group.trivial(), |x| vec![raise(x, k)], ctx)?;
                let Some(z) = small.members().find(|z| !floor.contains(&raise(z, k - 1))) else { break };
                let factor = CyclicFactor::new(group, z, prime, floor, &rest, ctx)?;
                central = group.subgroup(central.members().map(|x| factor.project(group, x)), ctx)?;
                factors.push(group.subgroup([z.clone()], ctx)?);
                rest = factor.complement;
            }
        }
    }
    Ok((factors, rest))
}

/// ⟨z⟩ × `complement`, for a central z of order p^k.
struct CyclicFactor {
    /// z, z^p and so on.
    powers: Vec<Exponents>,
    prime: u64,
    complement: Induced,
}

impl CyclicFactor {
    /// Grows `floor`, modulo which `whole` is abelian with the order of z as its exponent, to a complement.
    fn new(group: &Solvable, z: &Exponents, prime: u64, floor: Induced, whole: &Induced, ctx: &Context) -> Run<Self> {
        let powers = std::iter::successors(Some(z.clone()), |x| Some(group.pow(x, prime)));
        let mut factor =
            Self { powers: powers.take_while(|x| !group.is_identity(x)).collect(), prime, complement: floor };
        for x in whole.members().rev() {
            ctx.checkpoint()?;
            if !factor.with_powers(0).contains(x) {
                // The part of x^p in ⟨z⟩ is a p-th power, whose root is divided off.
                let digits = factor.digits(group, &group.pow(x, prime));
                let adjusted = group.mul(x, &group.inv(&group.evaluate(&factor.powers, &digits[1..])));
                factor.complement.extend([adjusted], ctx)?;
            }
        }
        Ok(factor)
    }

    /// The complement times the powers of z from number `first` on.
    fn with_powers(&self, first: usize) -> Induced {
        let mut product = self.complement.clone();
        self.powers[first..].iter().rev().for_each(|x| _ = product.insert(&product.sift(x.clone())));
        product
    }

    /// The exponent of z in `x`, in base p.
    fn digits(&self, group: &Solvable, x: &Exponents) -> Vec<u64> {
        let (field, mut rest) = (Field::new(self.prime), x.clone());
        let digit = |(place, power): (usize, &Exponents)| {
            let layer = Layer::new(self.prime, &self.with_powers(place), &self.with_powers(place + 1));
            let digit = field.mul(layer.coordinates(&rest)[0], field.inv(layer.coordinates(power)[0]));
            rest = group.mul(&rest, &group.inv(&group.pow(power, digit)));
            digit
        };
        self.powers.iter().enumerate().map(digit).collect()
    }

    /// The component of `x` in the complement.
    fn project(&self, group: &Solvable, x: &Exponents) -> Exponents {
        group.mul(x, &group.inv(&group.evaluate(&self.powers, &self.digits(group, x))))
    }
}

fn centre(group: &Solvable, ctx: &Context) -> Run<Induced> {
    Cores::new(group, ctx)?.centre(group, &Automorphism::conjugations(&group.whole(), ctx)?, ctx)
}

/// For a group with no abelian direct factor.
struct FactorSearch<'a> {
    group: &'a Solvable,
    ctx: &'a Context,
    is_exhaustive: bool,
}

impl FactorSearch<'_> {
    /// Two proper direct factors, if there are any.
    fn split(&mut self) -> Run<Option<[Induced; 2]>> {
        let (group, ctx) = (self.group, self.ctx);
        let classes = self.commuting_classes()?;
        let unions = 1u64.checked_shl(classes.len() as u32 - 1).unwrap_or(u64::MAX);
        self.is_exhaustive &= unions <= MOST_TRIALS;
        let singles =
            (0..classes.len().min(64)).map(|i| 1 << i).filter(|&union| unions > 1 && union >= unions.min(MOST_TRIALS));
        let derived = group.derived_subgroup(&group.whole(), ctx)?;
        for union in (1..unions.min(MOST_TRIALS)).chain(singles) {
            let side = |wanted: u64| {
                let chosen = classes.iter().zip(0..).filter(|(_, i)| union.checked_shr(*i).unwrap_or(0) & 1 == wanted);
                group.subgroup(chosen.flat_map(|(class, _)| class.generators()), ctx)
            };
            let sides = [side(0)?, side(1)?];
            if group.derived_subgroup(&sides[0], ctx)?.len() + group.derived_subgroup(&sides[1], ctx)?.len()
                != derived.len()
            {
                continue;
            }
            // If G = A × B, the sides are A × Z(B) and Z(A) × B.
            let parts = [split_off_cyclic(group, &sides[0], ctx)?.1, split_off_cyclic(group, &sides[1], ctx)?.1];
            let both = parts.iter().flat_map(Induced::generators);
            if parts[0].len() + parts[1].len() == group.len() && group.subgroup(both, ctx)?.is_whole() {
                return Ok(Some(parts));
            }
        }
        Ok(None)
    }

    /// Normal subgroups that commute in pairs and generate the group. Each lies in one factor modulo the centre.
    fn commuting_classes(&mut self) -> Run<Vec<Induced>> {
        let (group, ctx) = (self.group, self.ctx);
        let (mut covered, mut classes) = (centre(group, ctx)?, Vec::<Induced>::new());
        while let Some(x) = outside(&group.whole(), &covered) {
            let mut class = self.within_one_factor(x, &covered)?;
            covered.extend(class.generators(), ctx)?;
            let commutes = |other: &Induced| other.members().all(|x| class.members().all(|y| group.commute(x, y)));
            let joined: Vec<_> = classes.extract_if(.., |other| !commutes(other)).collect();
            class.extend(joined.iter().flat_map(Induced::generators), ctx)?;
            classes.push(class);
        }
        Ok(classes)
    }

    /// Shrinks [x, G] as far as it goes with x outside `covered`, and gives all the y with [y, G] in it.
    fn within_one_factor(&mut self, mut x: Exponents, covered: &Induced) -> Run<Induced> {
        let group = self.group;
        loop {
            let commutators = group.normal_closure(group.generators().iter().map(|y| group.comm(&x, y)), self.ctx)?;
            let central = self.central_modulo(&commutators)?;
            match self.central_modulo_less(&commutators, &central, covered)? {
                Some(better) => x = better,
                None => return Ok(central),
            }
        }
    }

    fn central_modulo(&self, normal: &Induced) -> Run<Induced> {
        let quotient = self.group.quotient(normal, self.ctx)?;
        Ok(quotient.preimage(&centre(quotient.group(), self.ctx)?))
    }

    /// An element outside `covered` that is central modulo a maximal invariant subgroup of `normal`.
    ///
    /// One such subgroup for each non-trivial irreducible quotient is enough, since only one factor acts on that.
    fn central_modulo_less(
        &mut self,
        normal: &Induced,
        central: &Induced,
        covered: &Induced,
    ) -> Run<Option<Exponents>> {
        let (group, ctx) = (self.group, self.ctx);
        let derived = group.derived_subgroup(normal, ctx)?;
        for prime in normal.order().over(&derived.order()).primes() {
            let mut floor = derived.clone();
            floor.extend(normal.members().map(|x| group.pow(x, prime)), ctx)?;
            let layer = Layer::new(prime, normal, &floor);
            let module = layer.module(&group.generators(), ctx)?;
            for irreducible in module.constituents(ctx)? {
                let maps = module.homomorphisms(&irreducible, ctx)?;
                let found = match maps.first() {
                    None => None,
                    Some(_) if irreducible.actions().iter().all(Matrix::is_identity) => {
                        self.central_modulo_hyperplane(&layer, &maps, central, covered)?
                    }
                    Some(map) => {
                        let mut maximal = floor.clone();
                        maximal.extend(map.kernel().basis().iter().map(|vector| layer.element(vector)), ctx)?;
                        outside(&self.central_modulo(&maximal)?, covered)
                    }
                };
                if found.is_some() {
                    return Ok(found);
                }
            }
        }
        Ok(None)
    }

    /// The same for the kernels of the combinations of `functionals`, modulo which commutation is linear.
    fn central_modulo_hyperplane(
        &mut self,
        layer: &Layer,
        functionals: &[Matrix],
        central: &Induced,
        covered: &Induced,
    ) -> Run<Option<Exponents>> {
        let (group, field) = (self.group, layer.field());
        let commutators = |x: &Exponents| {
            Matrix::from_rows(
                field,
                layer.dimension(),
                group.generators().iter().map(|y| layer.coordinates(&group.comm(x, y))),
            )
        };
        let commutators: Vec<Matrix> = central.members().map(commutators).collect();
        let form = |functional| {
            Matrix::from_rows(field, group.len(), commutators.iter().map(|c| (c * functional).transpose().row(0)))
        };
        let forms: Vec<Matrix> = functionals.iter().map(form).collect();
        for scalars in self.projective_points(field, forms.len()) {
            self.ctx.checkpoint()?;
            let mut sum = Matrix::zero(field, commutators.len(), group.len());
            scalars.iter().zip(&forms).for_each(|(&scalar, form)| sum.add_multiple(scalar, form));
            if let Some(found) = outside(&central.kernel(&sum), covered) {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// One vector from each line of F_p^size; or, if there are too many, the axes and a random sample.
    fn projective_points(&mut self, field: Field, size: usize) -> Vec<Vec<u64>> {
        let (prime, mut rng) = (field.prime(), self.ctx.rng(size as u64));
        let mut points = Vec::new();
        for leading in 0..size {
            let count = prime.checked_pow(leading as u32).filter(|&count| count <= MOST_TRIALS);
            self.is_exhaustive &= count.is_some();
            for number in 0..count.unwrap_or(MOST_TRIALS / size as u64) {
                let digit = |place: usize| match count {
                    Some(_) => number / prime.pow(place as u32) % prime,
                    None if number == 0 => 0,
                    None => rng.random_range(0..prime),
                };
                points.push((0..leading).map(digit).chain([1]).collect());
            }
        }
        points
    }
}

/// The deepest member of `subgroup` that is not in `covered`.
fn outside(subgroup: &Induced, covered: &Induced) -> Option<Exponents> {
    subgroup.members().rev().find(|x| !covered.contains(x)).cloned()
}
