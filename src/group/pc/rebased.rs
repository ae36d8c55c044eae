//! The presentation that a [`super::PcGroup`] collects in, on generators g that suit collection better than the f that
//! were given.
//!
//! On arbitrary generators the cost of collection multiplies from one generator to the next. Two things stop that.
//!
//! - Each f_i gives way to its power of prime-power order in the same coset. Then generators of unrelated primes
//!   commute, and most relations are trivial.
//! - Where the series is not normal, the part built so far moves to its characteristic series every few generators.

use std::sync::{Arc, OnceLock};

use super::{Collector, Exponents, Induced, SequenceChange, characteristic_series, depth_of};
use crate::group::GroupOps;
use crate::math::{Factored, Field};
use crate::run::{Context, Run};

/// Up to this order, changing the generators costs more than it saves.
const SMALL_ORDER: u64 = 2000;
/// Collection is quick on any series unless some prime has this many generators, each counted by its [`weight`].
const LONG_SYLOW: u32 = 8;
/// How far generators may disturb the series before it is replaced, counted in the same way.
const MOST_DISTURBANCES: u32 = 3;

#[derive(Clone, Debug)]
pub(crate) struct Rebased {
    collector: Arc<Collector>,
    given_orders: Vec<u64>,
    /// Each f_i as a word in the g's. `None` if the generators are unchanged.
    given: Option<Vec<Exponents>>,
    /// Once the series has been replaced. Until then, the word for f_i starts with g_i.
    old_series: Option<OnceLock<Vec<OldTerm>>>,
    /// The generators that have disturbed the series since it was last replaced; `None` if it never will be.
    disturbances: Option<u32>,
}

/// The subgroup ⟨f_i, f_(i+1), …⟩.
#[derive(Clone, Debug)]
struct OldTerm {
    subgroup: Induced,
    /// The depth of the member that the next term lacks, and the exponent of f_i in it.
    depth: usize,
    exponent: u64,
}

impl Rebased {
    /// Call [`Self::extend`] for each generator, from the last to the first.
    pub(super) fn new(orders: Vec<u64>) -> Self {
        let is_small = orders.iter().fold(1, |order: u64, &p| order.saturating_mul(p)) <= SMALL_ORDER;
        let is_long = || {
            Factored::from_primes(orders.iter().copied())
                .factors()
                .iter()
                .any(|&(p, e)| e > 2 && e * weight(p) >= LONG_SYLOW)
        };
        let disturbances = (!is_small && is_long()).then_some(0);
        let keep = is_small || orders.iter().all(|&p| p == orders[0]);
        let mut rebased = Self { disturbances, ..Self::unchanged(Arc::new(Collector::new(orders))) };
        rebased.given = (!keep).then(|| rebased.units());
        rebased
    }

    pub(super) fn unchanged(collector: Arc<Collector>) -> Self {
        let given_orders = collector.relative_orders().to_vec();
        Self { collector, given_orders, given: None, old_series: None, disturbances: None }
    }

    pub(crate) fn collector(&self) -> &Arc<Collector> {
        &self.collector
    }

    /// Whether the g's differ from the f's.
    pub(crate) fn is_changed(&self) -> bool {
        self.given.is_some()
    }

    pub(super) fn given_orders(&self) -> &[u64] {
        &self.given_orders
    }

    /// From exponents on the f's to exponents on the g's.
    pub(crate) fn inward(&self, x: &[u64]) -> Exponents {
        self.given.as_ref().map_or_else(|| x.to_vec(), |given| self.collector.evaluate(given, x))
    }

    /// From exponents on the g's to exponents on the f's.
    pub(crate) fn outward(&self, mut x: Exponents) -> Exponents {
        let Some(given) = &self.given else { return x };
        let group = &self.collector;
        if let Some(terms) = &self.old_series {
            let exponent = |(i, term): (usize, &OldTerm)| {
                let (field, mut rest) = (Field::new(self.given_orders[i]), x.clone());
                (0..term.depth).for_each(|depth| _ = term.subgroup.clear(&mut rest, depth));
                let exponent = field.mul(rest[term.depth], term.exponent);
                x = group.left_quotient(group.pow(&given[i], exponent), &x);
                exponent
            };
            return terms.get_or_init(|| self.old_terms(given)).iter().enumerate().map(exponent).collect();
        }
        let mut reached = group.identity();
        for (i, &p) in self.given_orders.iter().enumerate() {
            x[i] = Field::new(p).sub(x[i], reached[i]);
            group.mul_power(&mut reached, &given[i], x[i]);
        }
        x
    }

    /// Adds f_i with its relations, written on the g's: its power, and its conjugates of the later f's. Says whether
    /// they are consistent.
    pub(super) fn extend(
        &mut self,
        i: usize,
        power: &Exponents,
        mut images: Vec<Exponents>,
        ctx: &Context,
    ) -> Run<bool> {
        if let Some(given) = &self.given {
            let Some(of_generators) = self.generator_images(&given[i + 1..], images, ctx)? else { return Ok(false) };
            images = of_generators;
        }
        let collector = Arc::make_mut(&mut self.collector);
        if !(collector.define(i, power, &images) && collector.extends_consistently(i, ctx)?) {
            return Ok(false);
        }
        if let Some(given) = &mut self.given {
            given[i] = replace_by_prime_part(collector, i, power);
        }
        if let Some(count) = &mut self.disturbances {
            *count += if collector.is_triangular(i) { 0 } else { weight(collector.relative_orders()[i]) };
            // A p-group has a central series, which is better still.
            let is_p_group = self.given_orders.iter().all(|&p| p == self.given_orders[0]);
            if (*count >= MOST_DISTURBANCES || i == 0 && *count > 0) && (is_p_group || !collector.is_layered()) {
                self.replace_series(i, ctx)?;
            }
        }
        Ok(true)
    }

    /// The images of the later g's under the map that sends the later f's, `given`, to `of_given`. `None` if it is seen
    /// to be no homomorphism.
    fn generator_images(
        &self,
        given: &[Exponents],
        of_given: Vec<Exponents>,
        ctx: &Context,
    ) -> Run<Option<Vec<Exponents>>> {
        let (group, first) = (&self.collector, self.collector.len() - given.len());
        if self.old_series.is_none() {
            let image =
                |j| ctx.checkpoint().map(|()| group.evaluate(&of_given, &self.outward(group.generator(j))[first..]));
            return (first..group.len()).map(image).collect::<Run<_>>().map(Some);
        }
        // An induced sequence is made from the f's, and every step is repeated on their images.
        let (mut subgroup, mut images) = (Induced::trivial(group), vec![group.identity(); group.len()]);
        for (mut x, mut image) in given.iter().cloned().zip(of_given.iter().cloned()).rev() {
            ctx.checkpoint()?;
            while let Some(depth) = depth_of(&x).filter(|&depth| subgroup.member_at(depth).is_some()) {
                group.mul_power(&mut image, &images[depth], subgroup.clear(&mut x, depth));
            }
            let depth = subgroup.insert(&x).expect("each f lies outside the group of the later ones");
            images[depth] = group.pow(&image, Field::new(group.relative_orders()[depth]).inv(x[depth]));
        }
        let image = |j: usize| {
            ctx.checkpoint()?;
            let exponents = subgroup.exponents(&group.generator(j)).expect("the f's generate the g's");
            Ok(group.evaluate(&images[first..], &exponents))
        };
        let images = (first..group.len()).map(image).collect::<Run<Vec<_>>>()?;
        for (x, image) in given.iter().zip(&of_given) {
            ctx.checkpoint()?;
            if group.evaluate(&images, &x[first..]) != *image {
                return Ok(None);
            }
        }
        Ok(Some(images))
    }

    fn replace_series(&mut self, first: usize, ctx: &Context) -> Run<()> {
        let layers = characteristic_series(&self.collector, first, &[], ctx)?;
        let generators = self.units().into_iter().take(first).chain(layers.into_iter().flat_map(|(_, basis)| basis));
        let change = SequenceChange::new(&self.collector, generators.collect(), ctx)?;
        let given = self.given.take().unwrap_or_else(|| self.units());
        self.given = Some(given.iter().map(|x| change.to_new(x)).collect());
        self.collector = Arc::clone(change.collector());
        (self.old_series, self.disturbances) = (Some(OnceLock::new()), Some(0));
        Ok(())
    }

    fn old_terms(&self, given: &[Exponents]) -> Vec<OldTerm> {
        let mut subgroup = Induced::trivial(&self.collector);
        let term = |x: &Exponents| {
            let residue = subgroup.sift(x.clone());
            let depth = subgroup.insert(&residue).expect("each f lies outside the group of the later ones");
            let exponent = Field::new(self.collector.relative_orders()[depth]).inv(residue[depth]);
            OldTerm { subgroup: subgroup.clone(), depth, exponent }
        };
        let mut terms: Vec<OldTerm> = given.iter().rev().map(term).collect();
        terms.reverse();
        terms
    }

    fn units(&self) -> Vec<Exponents> {
        (0..self.collector.len()).map(|i| self.collector.generator(i)).collect()
    }
}

/// What a generator of this relative order adds to the cost of collection, since powers are taken by squaring.
fn weight(prime: u64) -> u32 {
    prime.ilog2()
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
