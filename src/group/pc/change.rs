//! A change of polycyclic sequence, with the way there and back.

use std::sync::Arc;

use super::{Collector, Exponents, depth_of};
use crate::group::GroupOps;
use crate::math::Field;
use crate::run::{Context, Run};

#[derive(Clone, Debug)]
pub(crate) struct SequenceChange {
    old: Arc<Collector>,
    new: Arc<Collector>,
    /// Each new generator in the old ones. Empty if they are the same.
    generators: Vec<Exponents>,
    /// The new generator that starts with each old one.
    by_depth: Vec<usize>,
}

impl SequenceChange {
    /// `generators` run through a normal series with elementary abelian layers. They have distinct depths, and each
    /// starts with the exponent 1.
    pub(crate) fn new(old: &Arc<Collector>, generators: Vec<Exponents>, ctx: &Context) -> Run<Self> {
        let (old, length) = (Arc::clone(old), generators.len());
        if generators.iter().enumerate().all(|(i, x)| *x == old.generator(i)) {
            return Ok(Self { new: Arc::clone(&old), old, generators: Vec::new(), by_depth: Vec::new() });
        }
        let depths: Vec<usize> = generators.iter().filter_map(|x| depth_of(x)).collect();
        let mut by_depth = vec![0; length];
        depths.iter().enumerate().for_each(|(i, &depth)| by_depth[depth] = i);
        let new = Arc::new(Collector::new(depths.iter().map(|&depth| old.relative_orders()[depth]).collect()));
        let mut change = Self { old, new, generators, by_depth };
        for i in (0..length).rev() {
            let (old, x) = (&change.old, &change.generators[i]);
            let conjugate = |y| ctx.checkpoint().map(|()| change.to_new(&old.conj(y, x)));
            let conjugates = change.generators[i + 1..].iter().map(conjugate).collect::<Run<Vec<_>>>()?;
            let power = change.to_new(&old.pow(x, change.new.relative_orders()[i]));
            Arc::make_mut(&mut change.new).define(i, &power, &conjugates);
        }
        Ok(change)
    }

    pub(crate) fn collector(&self) -> &Arc<Collector> {
        &self.new
    }

    pub(crate) fn to_new(&self, x: &[u64]) -> Exponents {
        if self.generators.is_empty() {
            return x.to_vec();
        }
        let (mut reached, mut word) = (self.old.identity(), self.new.identity());
        for (depth, &i) in self.by_depth.iter().enumerate() {
            let exponent = Field::new(self.old.relative_orders()[depth]).sub(x[depth], reached[depth]);
            if exponent != 0 {
                self.old.mul_power(&mut reached, &self.generators[i], exponent);
                self.new.mul_generator(&mut word, i, exponent);
            }
        }
        word
    }

    pub(crate) fn to_old(&self, x: &[u64]) -> Exponents {
        if self.generators.is_empty() { x.to_vec() } else { self.old.evaluate(&self.generators, x) }
    }
}
