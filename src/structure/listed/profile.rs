//! The facts about single elements that most routines start from.

use std::collections::BTreeMap;

use crate::group::{Classes, ListedGroup};
use crate::run::{Context, Run};

/// A listed group with its conjugacy classes and element orders.
pub(crate) struct Profile<'a> {
    pub group: &'a ListedGroup,
    pub classes: Classes,
    pub orders: Vec<u32>,
}

impl<'a> Profile<'a> {
    pub(crate) fn new(group: &'a ListedGroup, ctx: &Context) -> Run<Self> {
        let classes = Classes::new(group, ctx)?;
        Ok(Self { group, orders: classes.element_orders(group, ctx)?, classes })
    }

    #[inline]
    pub(crate) fn order_of(&self, x: u32) -> u32 {
        self.orders[x as usize]
    }

    /// How many of `elements` have each order.
    pub(crate) fn order_counts(&self, elements: impl IntoIterator<Item = u32>) -> BTreeMap<u32, usize> {
        let mut counts = BTreeMap::new();
        elements.into_iter().for_each(|x| *counts.entry(self.order_of(x)).or_default() += 1);
        counts
    }

    /// Each class as its representative and its size.
    pub(crate) fn sized_classes(&self) -> impl Iterator<Item = (u32, usize)> + '_ {
        self.classes.representatives.iter().zip(&self.classes.sizes).map(|(&x, &size)| (x, size as usize))
    }
}
