//! The presentation that a [`super::PcGroup`] collects in.
//!
//! On arbitrary generators every relation can involve every prime, and the cost of collection multiplies from one
//! generator to the next. So each f_i gives way to its power g_i of prime-power order in the same coset. Then
//! generators of unrelated primes commute, and most relations are trivial.

use std::sync::Arc;

use super::{Collector, Exponents};
use crate::group::GroupOps;
use crate::math::Field;
use crate::run::{Context, Run};

/// Up to this order, changing the generators costs more than it saves.
const SMALL_ORDER: u64 = 2000;

#[derive(Clone, Debug)]
pub(in crate::group) struct Rebased {
    collector: Arc<Collector>,
    /// Each f_i as a word in the g's, which starts with g_i. `None` if the generators are unchanged.
    given: Option<Vec<Exponents>>,
}

impl Rebased {
    /// Call [`Self::extend`] for each generator, from the last to the first.
    pub(super) fn new(orders: Vec<u64>) -> Self {
        let is_small = orders.iter().fold(1, |order: u64, &p| order.saturating_mul(p)) <= SMALL_ORDER;
        let keep = is_small || orders.iter().all(|&p| p == orders[0]);
        let collector = Collector::new(orders);
        let given = (!keep).then(|| (0..collector.len()).map(|i| collector.generator(i)).collect());
        Self { collector: Arc::new(collector), given }
    }

    pub(super) fn unchanged(collector: Arc<Collector>) -> Self {
        Self { collector, given: None }
    }

    pub(in crate::group) fn collector(&self) -> &Arc<Collector> {
        &self.collector
    }

    /// From exponents on the f's to exponents on the g's.
    pub(in crate::group) fn inward(&self, x: &[u64]) -> Exponents {
        self.given.as_ref().map_or_else(|| x.to_vec(), |given| self.collector.evaluate(given, x))
    }

    /// From exponents on the g's to exponents on the f's.
    pub(in crate::group) fn outward(&self, mut x: Exponents) -> Exponents {
        let Some(given) = &self.given else { return x };
        let mut reached = self.collector.identity();
        for (i, &p) in self.collector.relative_orders().iter().enumerate() {
            x[i] = Field::new(p).sub(x[i], reached[i]);
            self.collector.mul_power(&mut reached, &given[i], x[i]);
        }
        x
    }

    /// Adds f_i with its relations, written on the f's, and says whether they are consistent.
    pub(super) fn extend(
        &mut self,
        i: usize,
        power: &[u64],
        conjugates: &[Option<Exponents>],
        ctx: &Context,
    ) -> Run<bool> {
        let later = i + 1..self.collector.len();
        let image = |j: usize| conjugates[j].clone().unwrap_or_else(|| self.collector.generator(j));
        let mut images: Vec<_> = later.clone().map(image).collect();
        if self.given.is_some() {
            let of_given: Vec<_> = images.iter().map(|image| self.inward(image)).collect();
            for (j, image) in later.zip(&mut images) {
                ctx.checkpoint()?;
                *image = self.collector.evaluate(&of_given, &self.outward(self.collector.generator(j))[i + 1..]);
            }
        }
        let power = self.inward(power);
        let collector = Arc::make_mut(&mut self.collector);
        if !(collector.define(i, &power, &images) && collector.extends_consistently(i)) {
            return Ok(false);
        }
        ctx.checkpoint()?;
        if let Some(given) = &mut self.given {
            given[i] = replace_by_prime_part(collector, i, &power);
        }
        Ok(true)
    }
}

/// Changes generator i to its power of prime-power order, and gives the old generator as a word in the new ones.
fn replace_by_prime_part(collector: &mut Collector, i: usize, power: &Exponents) -> Exponents {
    let (old, p) = (collector.generator(i), collector.relative_orders()[i]);
    let new = prime_part(collector, &old, p, &collector.order_primes(power));
    if new == old {
        return old;
    }
    let conjugates: Vec<_> = (i + 1..collector.len()).map(|j| collector.conj(&collector.generator(j), &new)).collect();
    let (power, mut word) = (collector.pow(&new, p), collector.left_quotient(new, &old));
    collector.define(i, &power, &conjugates);
    word[i] = 1;
    word
}

/// A power x^k of p-power order with k ≡ 1 modulo p, given the primes of the order of x^p.
pub(crate) fn prime_part<G: GroupOps>(group: &G, x: &G::Element, p: u64, primes: &[u64]) -> G::Element {
    let field = Field::new(p);
    let others = primes.iter().filter(|&&q| q != p);
    let (power, k) = others.fold((x.clone(), 1), |(y, k), &q| (group.pow(&y, q), field.mul(k, q % p)));
    group.pow(&power, field.inv(k))
}
