//! A group as it was read, with the ladders that stand for it: one for each Sylow subgroup if it is nilpotent.

use std::hash::BuildHasher;
use std::sync::Arc;

use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

use super::ladder::Ladder;
use super::layered::Layered;
use super::reasons;
use super::summit::Summit;
use crate::group::pc::depth_of;
use crate::group::solvable::{SolvableForm, SolvableQuotient};
use crate::group::{Element, Exponents, Group, GroupOps, Homomorphism, Perm, PermGroup, Representation, convert};
use crate::iso::Reason;
use crate::iso::invariants::only_one_is;
use crate::math::Factored;
use crate::run::{Context, Run};

/// It keeps what it works out, so that later comparisons are quick. After a stop it must be dropped.
pub(crate) struct Prepared {
    group: Group,
    route: Route,
    ladders: Vec<Ladder>,
}

/// How the ladders' groups stand for the group.
enum Route {
    Direct,
    /// A table that is not solvable, from its copy as permutations.
    Permutations(Homomorphism<Group>),
    Sylows(Box<SolvableForm>, Vec<SolvableQuotient>),
}

/// Aut(G), not yet verified.
pub(crate) struct AutomorphismClaim {
    pub order: BigUint,
    pub centre: Factored,
    /// With the inner automorphisms they generate it. Each is the images of the group's generators.
    pub outer_generators: Vec<Vec<Element>>,
}

impl Prepared {
    pub(crate) fn new(group: &Group, ctx: &Context) -> Run<Self> {
        let primes = group.factored_order().factors().len();
        let ladder = |group: &Group, top, form| Ok(Ladder::new(Arc::new(Layered::new(group, top, form, ctx)?)));
        let single = |route, ladder: Run<Ladder>| Ok(Self { group: group.clone(), route, ladders: vec![ladder?] });
        match group.representation() {
            Representation::Polycyclic(_) if primes < 2 => return single(Route::Direct, ladder(group, None, None)),
            // By Burnside's theorem, a group with two primes is solvable.
            Representation::Permutation(permutations) if primes > 2 => {
                if let Some(top) = Summit::new(permutations, ctx)? {
                    let radical: Vec<Element> =
                        top.quotient.radical.generators().iter().cloned().map(Element::Perm).collect();
                    return single(
                        Route::Direct,
                        ladder(group, Some(top), SolvableForm::of_subgroup(group, &radical, ctx)?),
                    );
                }
            }
            _ => {}
        }
        let Some(form) = SolvableForm::new(group, ctx)? else {
            let copy = Group::from_permutations(convert::permutations(group, ctx)?);
            let route = Route::Permutations(Homomorphism::onto(&copy, group, ctx)?);
            return Ok(Self { group: group.clone(), route, ladders: Self::new(&copy, ctx)?.ladders });
        };
        if primes < 2 || !form.group().is_nilpotent() {
            return single(Route::Direct, ladder(group, None, Some(form)));
        }
        let sylow = |prime: u64| form.group().quotient(&form.group().hall(|other| other != prime), ctx);
        let sylows = group.factored_order().primes().map(sylow).collect::<Run<Vec<_>>>()?;
        let ladders = sylows.iter().map(|sylow| ladder(&sylow.group().to_group(), None, None)).collect::<Run<_>>()?;
        Ok(Self { group: group.clone(), route: Route::Sylows(Box::new(form), sylows), ladders })
    }

    /// Generators of the group. A polycyclic presentation has far more than it needs.
    pub(crate) fn few_generators(&self) -> Vec<Element> {
        match (&self.route, self.group.representation(), &self.ladders[0].group) {
            (Route::Direct, Representation::Polycyclic(_), layered) => {
                layered.generating.iter().map(|&i| layered.element(&layered.collector().generator(i))).collect()
            }
            _ => self.group.generators().to_vec(),
        }
    }

    /// A number that isomorphic groups share.
    pub(crate) fn invariant(&self, ctx: &Context) -> Run<u64> {
        let parts = self.ladders.iter().map(|Ladder { group, .. }| {
            let forms = group.layers.iter().filter_map(|layer| layer.forms.as_ref()).map(|forms| forms.invariant(ctx));
            Ok((reasons::shape(group), forms.collect::<Run<Vec<u64>>>()?))
        });
        Ok(FxBuildHasher.hash_one(parts.collect::<Run<Vec<_>>>()?))
    }

    /// The images of this group's generators in another of the same order, or why they are not isomorphic.
    pub(crate) fn isomorphism(&mut self, other: &Self, ctx: &Context) -> Run<Result<Vec<Element>, Reason>> {
        if self.ladders.len() != other.ladders.len() {
            return Ok(Err(only_one_is("nilpotent", self.ladders.len() > 1)));
        }
        let mut parts = Vec::new();
        for (ladder, partner) in self.ladders.iter_mut().zip(&other.ladders) {
            match ladder.climb_down(&partner.group, ctx)? {
                Ok(images) => parts.push(images),
                Err(reason) if other.ladders.len() == 1 => return Ok(Err(reason)),
                Err(reason) => {
                    let text = format!("in the Sylow {}-subgroups, {reason}", ladder.group.layers[0].weight.prime);
                    return Ok(Err(reason.worded(text)));
                }
            }
        }
        Ok(Ok(self.assemble(other, parts)))
    }

    pub(crate) fn automorphism_count(&mut self, ctx: &Context) -> Run<BigUint> {
        self.ladders.iter_mut().map(|ladder| Ok(ladder.automorphisms(ctx)?.order())).product()
    }

    /// For a group with no radical: Aut(G) as permutations, and generators of Inn(G) there.
    pub(crate) fn automorphisms_of_top(&self, ctx: &Context) -> Run<Option<(PermGroup, Vec<Perm>)>> {
        let layered = &self.ladders[0].group;
        let all =
            layered.top.as_ref().filter(|_| layered.layers.is_empty()).map(|top| top.automorphisms(ctx)).transpose()?;
        Ok(all.map(|all| (all.group.clone(), all.embedding.images().to_vec())))
    }

    pub(crate) fn automorphisms(&mut self, ctx: &Context) -> Run<AutomorphismClaim> {
        let mut claim = AutomorphismClaim { order: 1u8.into(), centre: Factored::one(), outer_generators: Vec::new() };
        let identities: Vec<Vec<Element>> =
            self.ladders.iter().map(|ladder| ladder.group.group.generators().to_vec()).collect();
        for at in 0..self.ladders.len() {
            let survivors = self.ladders[at].automorphisms(ctx)?;
            let (quotient, maps) = (survivors.quotient.clone(), survivors.outer_generators(ctx)?);
            let primes = survivors
                .centre
                .0
                .iter()
                .filter_map(|x| depth_of(x))
                .map(|depth| quotient.collector().relative_orders()[depth]);
            claim.centre = claim.centre.times(&Factored::from_primes(primes));
            claim.order *= survivors.order();
            for map in maps {
                let mut parts = identities.clone();
                parts[at] = identities[at]
                    .iter()
                    .map(|x| ctx.checkpoint().map(|()| quotient.apply(&map, x)))
                    .collect::<Run<_>>()?;
                claim.outer_generators.push(self.assemble(self, parts));
            }
        }
        Ok(claim)
    }

    /// The images of the group's generators, from those of each ladder's.
    fn assemble(&self, other: &Self, mut parts: Vec<Vec<Element>>) -> Vec<Element> {
        match (&self.route, &other.route) {
            (Route::Sylows(form, sylows), Route::Sylows(other_form, other_sylows)) => {
                let parts: Vec<Vec<Exponents>> =
                    parts.iter().map(|part| part.iter().map(|x| x.exponents().clone()).collect()).collect();
                let image =
                    |x: &Element| {
                        let x = form.exponents(x);
                        let each = sylows
                            .iter()
                            .zip(other_sylows)
                            .zip(&parts)
                            .map(|((from, to), images)| to.lift(&to.group().evaluate(images, &from.image(&x))));
                        other_form.element(&each.fold(other_form.group().identity(), |product, part| {
                            other_form.group().mul(&product, &part)
                        }))
                    };
                self.group.generators().iter().map(image).collect()
            }
            (_, Route::Permutations(back)) => parts[0].iter().map(|x| back.apply(x)).collect(),
            _ => parts.swap_remove(0),
        }
    }
}
