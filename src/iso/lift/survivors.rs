//! The automorphisms of A's quotient that may still come from automorphisms of A, and how they pass to the next depth.

use std::sync::Arc;

use num_bigint::BigUint;

use super::acting::Acting;
use super::centralisers::Nilpotent;
use super::classes::sift_by_layer;
use super::deferred::{Deferred, Twisted, Twists};
use super::layered::Layered;
use super::map::{Map, Quotient};
use super::rung::Rung;
use super::shadow::Shadow;
use super::sift::{Defect, Sifter};
use crate::group::pc::{Induced, depth_of};
use crate::group::{GroupOps, Perm};
use crate::math::{Factored, Matrix, Subspace};
use crate::run::{Context, Run};

pub(super) struct Survivors {
    pub quotient: Quotient,
    pub acting: Acting,
    /// Those with no shadow are a nilpotent normal subgroup. With its inner members, this is a polycyclic sequence of it
    /// from the bottom up.
    pub kernel: Vec<Twisted>,
    pub kernel_order: Factored,
    pub centre: Nilpotent,
}

impl Survivors {
    /// All the automorphisms of the top.
    pub(super) fn new(group: &Arc<Layered>, ctx: &Context) -> Run<Self> {
        let (quotient, shadow) =
            (Quotient { group: Arc::clone(group), depth: 0 }, |perm: Perm| Shadow { perm, matrices: Vec::new() });
        let blank = shadow(Perm::identity(0));
        let mut acting = Acting {
            generators: Vec::new(),
            inner: vec![blank.clone(); group.generating.len()],
            blank,
            order: 1u8.into(),
        };
        if let Some(top) = &group.top {
            let all = top.automorphisms(ctx)?;
            acting.blank = shadow(all.group.identity());
            acting.inner.fill(acting.blank.clone());
            // Maps compose from the right, so shadows are inverses and transposes.
            for (inner, x) in acting.inner.iter_mut().zip(top.presented.generators()) {
                inner.perm = all.embedding.apply(x).inverse();
            }
            for x in &all.outer {
                let map = Map::new(group, top.conjugates(x, ctx)?, Vec::new(), Some(x.clone()));
                acting.generators.push((shadow(x.inverse()), Deferred::known(Twisted::plain(map))));
            }
            acting.order = all.group.order().value();
        }
        Ok(Self { quotient, acting, kernel: Vec::new(), kernel_order: Factored::one(), centre: Nilpotent::default() })
    }

    pub(super) fn order(&self) -> BigUint {
        &self.acting.order * self.kernel_order.value()
    }

    /// With the inner automorphisms they generate all the survivors.
    pub(super) fn outer_generators(&self, ctx: &Context) -> Run<Vec<Map>> {
        let acting = self.acting.generators.iter().map(|(_, map)| Ok(map.value(&self.quotient, ctx)?.map.clone()));
        acting.chain(self.kernel.iter().rev().map(|x| Ok(x.map.clone()))).collect()
    }

    /// Lifts them through a layer whose module and class they keep, and adds those that are trivial above it.
    pub(super) fn descend(&mut self, rung: &Rung, ctx: &Context) -> Run<()> {
        let (extension, group) = (&rung.extension, Arc::clone(&self.quotient.group));
        let layer = &group.layers[self.quotient.depth];
        let absorbed = self.absorb_moving_kernel(rung, ctx)?;
        let (new, centraliser_order) = match &rung.forms {
            Some(search) => {
                // Only the last two layers of a p-group do without a proof that the generators are enough.
                let symmetries = search.symmetries(group.layers.len() > 2 || group.top.is_some(), ctx)?;
                (symmetries.generators, symmetries.order)
            }
            None => extension.centraliser(ctx)?,
        };
        let is_tracked = !absorbed.is_one() || !new.is_empty();
        let lift = |x: &Twisted| {
            ctx.count("maps_lifted", 1);
            Ok(extension.lift(x, ctx)?.expect("the map keeps the class"))
        };
        for (shadow, deferred) in &mut self.acting.generators {
            let x = rung.retwisted(deferred.value(&self.quotient, ctx)?, ctx)?.expect("the map keeps the module");
            let (map, on_layer) = lift(&x)?;
            shadow.matrices.extend(is_tracked.then(|| on_layer.transpose()));
            *deferred = Deferred::known(Twisted::plain(map));
        }
        let identity = Matrix::identity(layer.field(), layer.range.len());
        if is_tracked {
            for on_layer in new {
                ctx.checkpoint()?;
                let mut shadow = self.acting.blank.clone();
                shadow.matrices.push(on_layer.transpose());
                self.acting
                    .generators
                    .push((shadow, Deferred::known(Twisted::plain(extension.lift_identity(&on_layer)))));
            }
            for (shadow, &actor) in self.acting.inner.iter_mut().zip(&group.generating) {
                shadow.matrices.push(layer.module.actions().get(actor).unwrap_or(&identity).transpose());
            }
            self.acting.blank.matrices.push(identity.clone());
        }
        self.acting.order *= centraliser_order;

        let lifted = self.kernel.iter().map(|x| Ok(Twisted::plain(lift(x)?.0))).collect::<Run<Vec<_>>>()?;
        self.centre.centralise(&self.quotient, ctx)?;
        self.centre.descend(&self.quotient);
        let generating = self.quotient.generating();
        let mut derivations = Subspace::zero(layer.field(), generating.len() * layer.range.len());
        self.centre.keep_central(&self.quotient, ctx)?.iter().for_each(|inner| _ = derivations.insert_rows(inner));
        let above = self.quotient.identity();
        self.kernel.clear();
        for derivation in extension.derivations() {
            ctx.checkpoint()?;
            if derivations.insert_rows(&derivation.select_rows(generating.iter().copied()).flattened()) {
                self.kernel.push(Twisted::plain(above.extended(&derivation, &identity)));
            }
        }
        self.kernel.extend(lifted);
        let added = Factored::from_primes(std::iter::repeat_n(layer.field().prime(), derivations.dimension()));
        self.kernel_order = self.kernel_order.times(&added);
        self.quotient.depth += 1;
        Ok(())
    }

    /// Moves the members of the kernel that must act on the new layer to `acting`, and gives their index.
    fn absorb_moving_kernel(&mut self, rung: &Rung, ctx: &Context) -> Run<Factored> {
        let (quotient, mut moving, mut index) = (&self.quotient, Vec::new(), Factored::one());
        if !rung.newly_acting.is_empty() {
            let (group, mut sifter) = (Twists(quotient), Sifter::new());
            let defect = |x: &Twisted| ctx.checkpoint().map(|()| defect_modulo(quotient, &rung.centraliser, &x.map));
            // Conjugation by an element that acts on the layer stops being inner once it is lifted with no action there.
            let inner = rung.newly_acting.iter().map(|x| Twisted::plain(quotient.inner(x)));
            let (mut kept, _) = sifter.add_all(&group, inner, defect)?;
            let identity = quotient.identity();
            kept.retain(|x| x.map != identity);
            let (outer, pivots) = sifter.add_all(&group, self.kernel.drain(..), defect)?;
            self.kernel = kept.into_iter().chain(outer).collect();
            (moving, index) = (pivots, sifter.index());
        }
        if !rung.extension.own_rows.is_zero() {
            let (kept, pivots, more) = sift_by_layer(&rung.extension, std::mem::take(&mut self.kernel), ctx)?;
            (self.kernel, index) = (kept, index.times(&more));
            moving.extend(pivots);
        }
        self.acting.generators.extend(moving.into_iter().map(|x| (self.acting.blank.clone(), Deferred::known(x))));
        self.acting.order *= index.value();
        self.kernel_order = self.kernel_order.over(&index);
        Ok(index)
    }
}

/// The first layer in which a map with no shadow moves a generator modulo a normal subgroup, and the moves there.
pub(super) fn defect_modulo(quotient: &Quotient, normal: &Induced, map: &Map) -> Defect<usize> {
    let (group, tops) = (quotient.collector(), map.top().len());
    let shift = |&actor: &usize| {
        normal.reduce(match actor.checked_sub(tops) {
            Some(i) => group.left_quotient(group.generator(i), &map.radical()[i]),
            None => quotient.spelled(map)[actor].rest.clone(),
        })
    };
    let shifts: Vec<_> = quotient.generating().iter().map(shift).collect();
    let depth = quotient.group.layer_of(shifts.iter().filter_map(|shift| depth_of(shift)).min()?);
    let layer = &quotient.group.layers[depth];
    Some((
        depth,
        Matrix::from_rows(layer.field(), layer.range.len(), shifts.iter().map(|shift| &shift[layer.range.clone()]))
            .flattened(),
    ))
}
