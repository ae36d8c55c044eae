//! The way down the characteristic series of A. It is built only as far as some B gets, and serves any number of them.

use std::sync::Arc;

use super::centralisers::Nilpotent;
use super::layered::Layered;
use super::map::{Map, Quotient};
use super::reasons;
use super::rung::Rung;
use super::survivors::Survivors;
use super::top;
use crate::group::Element;
use crate::iso::Reason;
use crate::run::{Context, Run, RungState};

/// After a call has been stopped, a ladder is half built and must be dropped.
pub(super) struct Ladder {
    pub group: Arc<Layered>,
    rungs: Vec<Rung>,
    /// What centralises every layer that has a rung.
    fitting: Nilpotent,
    /// They lag behind the rungs where the next rung does not need them.
    survivors: Option<Survivors>,
}

impl Ladder {
    pub(super) fn new(group: Arc<Layered>) -> Self {
        Self { group, rungs: Vec::new(), fitting: Nilpotent::default(), survivors: None }
    }

    /// The images in B of A's generators under an isomorphism, or why there is none.
    pub(super) fn climb_down(&mut self, b: &Arc<Layered>, ctx: &Context) -> Run<Result<Vec<Element>, Reason>> {
        let a = Arc::clone(&self.group);
        ctx.set_rungs(|| reasons::rungs(&a, b));
        let first_layer = usize::from(a.top.is_some() || b.top.is_some());
        let broken = |rung: usize, reason: Reason| {
            ctx.set_rung(rung, RungState::Broken);
            Ok(Err(reason))
        };
        if let Some((rung, reason)) = reasons::different_shapes(&a, b) {
            return broken(rung, reason);
        }
        let mut images = Vec::new();
        if let (Some(here), Some(there)) = (&a.top, &b.top) {
            ctx.set_rung(0, RungState::Climbing);
            ctx.phase("match the tops")?;
            let on_top = match top::isomorphism(&here.quotient, &there.quotient, ctx)? {
                Ok(on_top) => on_top,
                Err(reason) => return broken(0, reason),
            };
            images = here
                .presented
                .generators()
                .iter()
                .map(|x| there.quotient.map.preimage(&on_top.apply(x), ctx))
                .collect::<Run<_>>()?;
            let maps = (!a.layers.is_empty()).then(|| here.automorphisms(ctx)).transpose()?;
            ctx.set_rung(0, RungState::Held(maps.map(|all| all.group.order().value())));
        }
        ctx.phase("lift through the layers")?;
        let mut map = Map::new(b, images, Vec::new(), None);
        for depth in 0..a.layers.len() {
            ctx.set_rung(first_layer + depth, RungState::Climbing);
            ctx.detail(|| format!("layer {} of {}", depth + 1, a.layers.len()));
            ctx.step()?;
            map = match self.rung(depth, ctx)?.lift(map, ctx)? {
                Ok(lifted) => lifted,
                Err(obstacle) => return broken(first_layer + depth, reasons::explain(obstacle, &a, depth)),
            };
            ctx.count("layers", 1);
            let survivors = self
                .survivors
                .as_ref()
                .filter(|survivors| survivors.quotient.depth == depth && depth + first_layer > 0);
            ctx.set_rung(first_layer + depth, RungState::Held(survivors.map(Survivors::order)));
        }
        let whole = Quotient { group: Arc::clone(&a), depth: a.layers.len() };
        a.group.generators().iter().map(|x| ctx.checkpoint().map(|()| whole.apply(&map, x))).collect::<Run<_>>().map(Ok)
    }

    /// Aut(A).
    pub(super) fn automorphisms(&mut self, ctx: &Context) -> Run<&Survivors> {
        let layers = self.group.layers.len();
        for depth in 0..layers {
            ctx.progress(depth as u64, Some(layers as f64));
            ctx.step()?;
            self.rung(depth, ctx)?;
        }
        self.descend_to(layers, ctx).map(|survivors| &*survivors)
    }

    fn rung(&mut self, depth: usize, ctx: &Context) -> Run<&Rung> {
        if depth == self.rungs.len() {
            let mut rung = Rung::new(&Quotient { group: Arc::clone(&self.group), depth }, &mut self.fitting, ctx)?;
            // Every map that respects the forms of a p-group's first layer lifts through the second.
            let is_settled = depth == 1 && self.group.top.is_none() && self.rungs[0].forms.is_some();
            if !is_settled {
                rung.restrict(self.descend_to(depth, ctx)?, ctx)?;
            }
            self.rungs.push(rung);
        }
        Ok(&self.rungs[depth])
    }

    fn descend_to(&mut self, depth: usize, ctx: &Context) -> Run<&mut Survivors> {
        let survivors = match self.survivors.take() {
            Some(survivors) => self.survivors.insert(survivors),
            None => self.survivors.insert(Survivors::new(&self.group, ctx)?),
        };
        for rung in &self.rungs[survivors.quotient.depth..depth] {
            survivors.descend(rung, ctx)?;
        }
        Ok(survivors)
    }
}
