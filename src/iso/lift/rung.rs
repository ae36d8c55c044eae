//! One step down the series: what is worked out from A alone, and then lifts a map into any B.

use std::sync::Arc;

use super::centralisers::Nilpotent;
use super::classes::ClassStabiliser;
use super::deferred::{Deferred, Twisted};
use super::extension::Extension;
use super::forms::FormSearch;
use super::map::{Map, Quotient};
use super::modules::{Aspect, ModuleStabiliser};
use super::survivors::{Survivors, defect_modulo};
use crate::group::pc::Induced;
use crate::group::{Exponents, GroupOps};
use crate::iso::Reason;
use crate::math::Module;
use crate::run::{Context, Run};

pub(super) struct Rung {
    pub extension: Extension,
    /// For a first layer that splits off, and whose maps the layer below it restricts.
    pub forms: Option<FormSearch>,
    /// What centralises this layer and those above it.
    pub centraliser: Induced,
    /// Members that complete that to the centraliser of the layers above.
    pub newly_acting: Vec<Exponents>,
    is_central: bool,
    modules: Vec<ModuleStabiliser>,
    classes: Option<ClassStabiliser>,
}

impl Rung {
    /// `fitting` centralises the layers above, and is replaced by its like at the next depth.
    pub(super) fn new(quotient: &Quotient, fitting: &mut Nilpotent, ctx: &Context) -> Run<Self> {
        let (layer, extension) = (&quotient.group.layers[quotient.depth], Extension::new(quotient, &fitting.0, ctx)?);
        let forms = layer
            .forms
            .as_ref()
            .filter(|_| extension.own_rows.is_zero())
            .map(|forms| FormSearch::new(&forms.under(&extension.module), ctx))
            .transpose()?;
        let newly_acting = fitting.centralise(quotient, ctx)?;
        let centraliser = Induced::from_sequence(quotient.collector(), fitting.0.iter().cloned());
        fitting.descend(quotient);
        Ok(Self {
            extension,
            forms,
            centraliser,
            newly_acting,
            is_central: layer.is_central(),
            modules: Vec::new(),
            classes: None,
        })
    }

    /// Cuts the survivors down to those that lift through the layer.
    pub(super) fn restrict(&mut self, survivors: &mut Survivors, ctx: &Context) -> Run<()> {
        let (extension, quotient) = (&self.extension, &self.extension.quotient);
        let Survivors { acting, kernel, kernel_order, .. } = survivors;
        if !self.is_central {
            let mut maps: Vec<Map> = kernel.drain(..).map(|x| x.map).collect();
            // What fixes the layer's constituents may still move their images, unless the whole kernel fixes them.
            let may_move = !self.newly_acting.is_empty()
                && maps.iter().any(|map| defect_modulo(quotient, &self.centraliser, map).is_some());
            let by_constituents =
                Aspect::all(extension.field()).into_iter().map(|aspect| (aspect, extension.constituents()));
            let module = &quotient.group.layers[quotient.depth].module;
            let by_forms =
                (self.forms.is_some() && !module.is_scalar()).then(|| (Aspect::WithForms, vec![(module.clone(), 1)]));
            for seen in by_constituents.chain(by_forms) {
                let (modules, absorbed) = ModuleStabiliser::new(quotient, seen, acting, &mut maps, may_move, ctx)?;
                self.modules.push(modules);
                *kernel_order = kernel_order.over(&absorbed);
            }
            *kernel = maps.into_iter().map(Twisted::plain).collect();
        }
        if !extension.own_rows.is_zero() {
            for (_, deferred) in acting.generators.iter_mut().filter(|_| !self.is_central) {
                let map = deferred.value(quotient, ctx)?.map.clone();
                *deferred = Deferred::known(Twisted {
                    twist: Some(extension.uniform_twist(&map, ctx)?),
                    ..Twisted::plain(map)
                });
            }
            let (classes, index) = ClassStabiliser::new(extension, acting, kernel, ctx)?;
            (self.classes, *kernel_order) = (Some(classes), kernel_order.over(&index));
        }
        Ok(())
    }

    /// The map with a twist for the whole layer, which respects the forms if there are any.
    pub(super) fn retwisted(&self, x: &Twisted, ctx: &Context) -> Run<Result<Twisted, Obstacle>> {
        let (Extension { quotient, module, .. }, target) = (&self.extension, x.map.target());
        let layer = &target.layers[quotient.depth];
        let is_plain = self.is_central && layer.is_central();
        let pulled = if is_plain { None } else { Some(quotient.pulled_back(&x.map, ctx)?) };
        let mut twist = None;
        if let Some(pulled) = &pulled {
            twist = pulled.isomorphism(module, ctx)?;
            if twist.is_none() {
                return Ok(Err(Obstacle::Module([shape(module, ctx)?, shape(pulled, ctx)?])));
            }
        }
        let pulled = pulled.as_ref().unwrap_or(module);
        let is_own = Arc::ptr_eq(target, &quotient.group) && pulled == module;
        if let Some((search, forms)) = self.forms.as_ref().zip(layer.forms.as_ref()).filter(|_| !is_own) {
            match search.transporter(&forms.under(pulled), ctx)? {
                Ok(on_layer) => twist = on_layer.inverse(),
                Err(reason) => return Ok(Err(Obstacle::Forms(reason))),
            }
        }
        Ok(Ok(Twisted { twist, ..x.clone() }))
    }

    /// Changes a map of the quotients by a survivor so that it lifts, and lifts it. Otherwise says what is in the way.
    pub(super) fn lift(&self, map: Map, ctx: &Context) -> Run<Result<Map, Obstacle>> {
        let extension = &self.extension;
        let mut x = match self.match_module(map, ctx)? {
            Ok(x) => x,
            Err(obstacle) => return Ok(Err(obstacle)),
        };
        let splits = [extension.own_rows.is_zero(), extension.rows(&x, ctx)?.is_zero()];
        if splits[0] != splits[1] {
            return Ok(Err(Obstacle::SplitsOnlyIn { a: splits[0] }));
        }
        if let Some(classes) = &self.classes {
            let Some(adjusted) = classes.adjust(extension, x, ctx)? else { return Ok(Err(Obstacle::Class)) };
            x = self.retwisted(&adjusted, ctx)?.expect("survivors keep the module");
        }
        Ok(extension.lift(&x, ctx)?.map(|(map, _)| map).ok_or(Obstacle::Class))
    }

    fn match_module(&self, mut map: Map, ctx: &Context) -> Run<Result<Twisted, Obstacle>> {
        let (quotient, target) = (&self.extension.quotient, Arc::clone(map.target()));
        let mut matched = self.retwisted(&Twisted::plain(map.clone()), ctx)?;
        for modules in &self.modules {
            if matched.is_ok() {
                break;
            }
            let pulled = quotient.pulled_back(&map, ctx)?;
            let Some(back) = modules.way_back(&pulled, target.layers[quotient.depth].forms.as_ref(), ctx)? else {
                break;
            };
            if !back.is_identity() {
                map = quotient.mul(&map, &back.value(quotient, ctx)?.map);
                matched = self.retwisted(&Twisted::plain(map.clone()), ctx)?;
            }
        }
        Ok(matched)
    }
}

/// Why no map lifts through a layer.
#[derive(Debug)]
pub(super) enum Obstacle {
    /// With the dimensions of the constituents in A and in B.
    Module([Vec<usize>; 2]),
    SplitsOnlyIn {
        a: bool,
    },
    Class,
    Forms(Reason),
}

fn shape(module: &Module, ctx: &Context) -> Run<Vec<usize>> {
    let mut dimensions = module.composition_basis(ctx)?.1;
    dimensions.sort_unstable();
    Ok(dimensions)
}
