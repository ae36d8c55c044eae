//! Socles. The abelian minimal normal subgroups are the irreducible submodules in the centre of the Fitting subgroup.

use num_bigint::BigUint;

use super::nilpotent::{Automorphism, Cores, central_socle};
use crate::group::solvable::{Layer, Solvable};
use crate::group::{Element, Exponents};
use crate::math::{Component, Factored, Matrix, Module};
use crate::run::{Context, Run};
use crate::structure::names::Name;
use crate::structure::{Part, SocleLayer};

/// A minimal normal subgroup, which is a power of one simple group.
pub(super) struct Minimal<T> {
    pub simple: Name,
    pub copies: usize,
    pub order: Factored,
    pub generators: Vec<T>,
}

/// Minimal normal subgroups whose direct product is the socle.
pub(super) struct Socle<T> {
    pub factors: Vec<Minimal<T>>,
    /// Of all the minimal normal subgroups.
    pub count: BigUint,
}

impl Socle<Exponents> {
    /// The abelian part of the socle of a group with radical `group`, on which its generators act as `actors`.
    pub(super) fn abelian(group: &Solvable, cores: &Cores, actors: &[Automorphism], ctx: &Context) -> Run<Self> {
        let mut socle = Self { factors: Vec::new(), count: BigUint::ZERO };
        for (prime, core) in &cores.0 {
            let layer =
                Layer::new(*prime, &central_socle(group, *prime, core, &group.trivial(), ctx)?, &group.trivial());
            let mut actions: Vec<Matrix> = Vec::new();
            for actor in actors {
                ctx.checkpoint()?;
                let action = layer.matrix(|x| actor.apply(group, x));
                actions.extend((actions.is_empty() || !action.is_identity()).then_some(action));
            }
            for Component { irreducible, copies } in
                Module::new(layer.field(), layer.dimension(), actions).socle(ctx)?
            {
                // The submodules isomorphic to S are the points of a projective space over the field End(S).
                let field_size = BigUint::from(*prime).pow(irreducible.homomorphisms(&irreducible, ctx)?.len() as u32);
                socle.count += (0..copies.len() as u32).map(|k| field_size.pow(k)).sum::<BigUint>();
                socle.factors.extend(copies.iter().map(|copy| Minimal {
                    simple: Name::abelian([(*prime, 1)]),
                    copies: copy.height(),
                    order: Factored::from_primes(std::iter::repeat_n(*prime, copy.height())),
                    generators: copy.rows().map(|vector| layer.element(&vector)).collect(),
                }));
            }
        }
        Ok(socle)
    }
}

impl<T> Socle<T> {
    pub(super) fn generators(&self) -> impl Iterator<Item = &T> {
        self.factors.iter().flat_map(|factor| &factor.generators)
    }

    pub(super) fn map<U>(self, convert: impl Fn(&T) -> U) -> Socle<U> {
        let factor = |Minimal { simple, copies, order, generators }: Minimal<T>| Minimal {
            simple,
            copies,
            order,
            generators: generators.iter().map(&convert).collect(),
        };
        Socle { factors: self.factors.into_iter().map(factor).collect(), count: self.count }
    }
}

/// The socle tower as it grows. `describe` takes generators of a normal subgroup of the whole group, and its order.
pub(super) struct Tower<F> {
    pub layers: Vec<SocleLayer>,
    pub describe: F,
}

impl<F: FnMut(Vec<Element>, &Factored) -> Run<Part>> Tower<F> {
    /// Adds the socle of the quotient by the top layer.
    pub(super) fn raise(&mut self, mut socle: Socle<Element>) -> Run<()> {
        let below = self.layers.last().map(|layer| &layer.subgroup);
        let (base, base_order) =
            below.map_or((&[][..], Factored::one()), |part| (&part.generators, part.order.clone()));
        let order = socle.factors.iter().fold(base_order.clone(), |order, factor| order.times(&factor.order));
        let subgroup = (self.describe)(socle.generators().chain(base).cloned().collect(), &order)?;
        socle.factors.sort_by_cached_key(|factor| factor.order.value());
        let (mut simple_factors, mut minimal_normal) = (Vec::<(String, usize)>::new(), Vec::new());
        for Minimal { simple, copies, order, generators } in socle.factors {
            match simple_factors.iter_mut().find(|(name, _)| *name == simple.to_string()) {
                Some((_, count)) => *count += copies,
                None => simple_factors.push((simple.to_string(), copies)),
            }
            minimal_normal.push(Part {
                name: std::iter::repeat_n(simple, copies).fold(Name::default(), Name::times).to_string(),
                order: base_order.times(&order),
                generators: [&generators, base].concat(),
                is_normal: true,
            });
        }
        self.layers.push(SocleLayer {
            subgroup,
            simple_factors,
            minimal_normal,
            minimal_normal_count: Ok(socle.count),
        });
        Ok(())
    }

    /// Finishes the tower, where the quotient by its top layer is `group`.
    pub(super) fn finish(&mut self, group: &Solvable, element: impl Fn(&[u64]) -> Element, ctx: &Context) -> Run<()> {
        let mut below = group.trivial();
        while !below.is_whole() {
            let quotient = group.quotient(&below, ctx)?;
            let top = quotient.group();
            let socle =
                Socle::abelian(top, &Cores::new(top, ctx)?, &Automorphism::conjugations(&top.whole(), ctx)?, ctx)?;
            below = quotient.preimage(&top.subgroup(socle.generators().cloned(), ctx)?);
            self.raise(socle.map(|x| element(&quotient.lift(x))))?;
        }
        Ok(())
    }
}
