//! Quotients. The generators at the depths outside a normal subgroup keep both properties of a [`Solvable`].

use std::sync::Arc;

use super::{Induced, Solvable};
use crate::group::Exponents;
use crate::group::pc::Collector;
use crate::run::{Context, Run};

/// G/N, with the natural map.
#[derive(Clone, Debug)]
pub(crate) struct SolvableQuotient {
    group: Solvable,
    kernel: Induced,
    /// The generator of G behind each generator of G/N.
    depths: Vec<usize>,
}

impl Solvable {
    /// The quotient by a normal subgroup.
    pub(crate) fn quotient(&self, kernel: &Induced, ctx: &Context) -> Run<SolvableQuotient> {
        let depths: Vec<usize> = (0..self.len()).filter(|&depth| kernel.member_at(depth).is_none()).collect();
        let mut collector = Collector::new(depths.iter().map(|&depth| self.relative_orders()[depth]).collect());
        let image = |x: Exponents| project(kernel, &depths, x);
        for (i, &depth) in depths.iter().enumerate().rev() {
            ctx.checkpoint()?;
            let conjugates = depths[i + 1..].iter().map(|&j| image(self.collector.conjugate_relation(j, depth)));
            collector.define(i, &image(self.collector.power_relation(depth)), &conjugates.collect::<Vec<_>>());
        }
        let place = |depth: usize| depths.partition_point(|&kept| kept < depth);
        let layers = self.layers.iter().map(|layer| place(layer.start)..place(layer.end));
        let group = Self { collector: Arc::new(collector), layers: layers.filter(|layer| !layer.is_empty()).collect() };
        Ok(SolvableQuotient { group, kernel: kernel.clone(), depths })
    }
}

impl SolvableQuotient {
    pub(crate) fn group(&self) -> &Solvable {
        &self.group
    }

    pub(crate) fn kernel(&self) -> &Induced {
        &self.kernel
    }

    pub(crate) fn image(&self, x: &Exponents) -> Exponents {
        project(&self.kernel, &self.depths, x.clone())
    }

    /// One element of the coset. Generators lift to generators.
    pub(crate) fn lift(&self, coset: &[u64]) -> Exponents {
        let mut x = vec![0; self.kernel.group().len()];
        self.depths.iter().zip(coset).for_each(|(&depth, &e)| x[depth] = e);
        x
    }

    pub(crate) fn preimage(&self, subgroup: &Induced) -> Induced {
        let lifts = subgroup.members().map(|x| self.lift(x));
        Induced::from_sequence(self.kernel.group(), lifts.chain(self.kernel.members().cloned()))
    }
}

fn project(kernel: &Induced, depths: &[usize], x: Exponents) -> Exponents {
    let reduced = kernel.reduce(x);
    depths.iter().map(|&depth| reduced[depth]).collect()
}
