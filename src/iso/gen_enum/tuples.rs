//! Tuples of elements with given orders, as a set of choices.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rand::RngExt;

use crate::group::{ListedGroup, Listing, Subgroup};
use crate::iso::choices::{Choices, Cost, Form, Radices, word_order};
use crate::run::{Context, Run};

const GENERATOR_STREAM: u64 = 0x6e01;
/// About how many products are spent on looking for a short generating tuple.
const GENERATOR_BUDGET: usize = 1 << 16;

/// A group's elements, sorted by their orders.
pub(super) struct ByOrder<'a> {
    pub listing: &'a Listing,
    orders: Vec<u32>,
    elements: BTreeMap<u32, Vec<u32>>,
}

impl<'a> ByOrder<'a> {
    pub(super) fn new(listing: &'a Listing, ctx: &Context) -> Run<Self> {
        let orders = listing.listed().element_orders(ctx)?;
        let mut elements = BTreeMap::<u32, Vec<u32>>::new();
        for (x, &order) in (0..).zip(&orders) {
            ctx.tick(x as usize)?;
            elements.entry(order).or_default().push(x);
        }
        Ok(Self { listing, orders, elements })
    }

    fn group(&self) -> &'a ListedGroup {
        self.listing.listed()
    }

    pub(super) fn order_of(&self, x: u32) -> u32 {
        self.orders[x as usize]
    }

    pub(super) fn of_order(&self, order: u32) -> &[u32] {
        self.elements.get(&order).map_or(&[], Vec::as_slice)
    }

    /// The best of some random generating tuples: the shortest, and then the one with the fewest possible images.
    pub(super) fn few_generators(&self, ctx: &Context) -> Run<Vec<u32>> {
        let group = self.group();
        if let Some(&generator) = self.of_order(group.order() as u32).first().filter(|&&x| x != 0) {
            return Ok(vec![generator]);
        }
        let mut rng = ctx.rng(GENERATOR_STREAM);
        let mut found = Vec::new();
        for _ in 0..(GENERATOR_BUDGET / group.order()).clamp(8, 64) {
            let mut subgroup = Subgroup::trivial(group);
            while subgroup.order() < group.order() {
                subgroup.add(group, rng.random_range(group.elements()), ctx)?;
            }
            // Taken in another order, some of them may turn out to add nothing.
            let mut generators = subgroup.generators().to_vec();
            generators.reverse();
            generators.sort_by_key(|&x| Reverse(self.order_of(x)));
            found.push(Subgroup::generated(group, generators, ctx)?.generators().to_vec());
        }
        let images = |tuple: &[u32]| Tuples::new(self, tuple.iter().map(|&x| self.order_of(x))).radices.count();
        Ok(found.into_iter().min_by_key(|tuple| (tuple.len(), images(tuple))).unwrap_or_default())
    }

    /// The descending list of element orders that is shortest, and then least, among those of generating tuples.
    pub(super) fn first_generating_orders(&self, ctx: &Context) -> Run<Vec<u32>> {
        let mut lists = vec![Vec::new()];
        loop {
            for orders in &lists {
                ctx.detail(|| format!("orders {orders:?}"));
                ctx.step()?;
                if self.can_complete(&Subgroup::trivial(self.group()), orders, ctx)? {
                    return Ok(orders.clone());
                }
            }
            let longer = |orders: &Vec<u32>| -> Vec<Vec<u32>> {
                let next = self.elements.keys().filter(|&order| *order > 1 && orders.last().is_none_or(|o| order <= o));
                next.map(|&order| [&orders[..], &[order]].concat()).collect()
            };
            lists = lists.iter().flat_map(longer).collect();
        }
    }

    /// Whether elements with these orders, none of them redundant, generate the group together with `start`.
    fn can_complete(&self, start: &Subgroup, orders: &[u32], ctx: &Context) -> Run<bool> {
        let group = self.group();
        let Some((&order, rest)) = orders.split_first() else { return Ok(start.order() == group.order()) };
        // An element of a subgroup that has failed can only give a smaller one.
        let mut covered = start.members().clone();
        for &x in self.of_order(order) {
            if covered.contains(x as usize) {
                continue;
            }
            ctx.checkpoint()?;
            let mut larger = start.clone();
            larger.add(group, x, ctx)?;
            if self.can_complete(&larger, rest, ctx)? {
                return Ok(true);
            }
            covered.union_with(larger.members());
        }
        Ok(false)
    }
}

/// All tuples whose elements have given orders. Those that generate the group have a canonical form.
pub(super) struct Tuples<'a> {
    pub listing: &'a Listing,
    /// The elements that may stand in each place.
    pub pools: Vec<&'a [u32]>,
    radices: Radices,
}

impl<'a> Tuples<'a> {
    pub(super) fn new(by_order: &'a ByOrder, orders: impl IntoIterator<Item = u32>) -> Self {
        let pools: Vec<_> = orders.into_iter().map(|order| by_order.of_order(order)).collect();
        Self { listing: by_order.listing, radices: pools.iter().map(|pool| pool.len() as u32).collect(), pools }
    }

    fn tuple(&self, index: u64) -> Vec<u32> {
        self.radices.digits(index).zip(&self.pools).map(|(digit, pool)| pool[digit]).collect()
    }
}

impl Choices for Tuples<'_> {
    const NAME: &'static str = "tuples";
    const COUNTER: &'static str = "candidates";

    fn radices(&self) -> &Radices {
        &self.radices
    }

    fn cost(&self) -> Cost {
        let steps = (self.listing.listed().order() * self.pools.len().max(1)) as f64;
        Cost { steps, bytes: 12.0 * steps }
    }

    fn canonise(&self, index: u64, ctx: &Context) -> Run<Option<Form>> {
        let group = self.listing.listed();
        Ok(Some(word_order(group, &self.tuple(index), ctx)?).filter(|form| form.elements.len() == group.order()))
    }

    fn describe(&self, index: u64) -> String {
        self.tuple(index).into_iter().map(|x| self.listing.spell(x)).collect::<Vec<_>>().join(", ")
    }
}
