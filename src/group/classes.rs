//! Conjugacy classes and element orders of an enumerated group.

use num_integer::Integer;

use super::{Enumerated, Subgroup};
use crate::run::{Context, Run};

/// Conjugacy classes, numbered by their least elements, so that the identity's is 0.
#[derive(Clone, Debug)]
pub(crate) struct Classes {
    pub of: Vec<u32>,
    pub representatives: Vec<u32>,
    pub sizes: Vec<u32>,
}

impl Classes {
    pub(crate) fn new(group: &Enumerated, ctx: &Context) -> Run<Self> {
        let mut conjugations = Vec::new();
        for &s in Subgroup::whole(group, ctx)?.generators() {
            ctx.checkpoint()?;
            if group.generators().iter().any(|&t| !group.commute(s, t)) {
                conjugations.push(group.conjugation(s));
            }
        }
        let mut classes = Self { of: vec![u32::MAX; group.order()], representatives: Vec::new(), sizes: Vec::new() };
        let (mut stack, mut turn) = (Vec::new(), 0);
        for x in group.elements() {
            if classes.of[x as usize] != u32::MAX {
                continue;
            }
            let (class, before) = (classes.len() as u32, turn);
            classes.of[x as usize] = class;
            stack.push(x);
            while let Some(y) = stack.pop() {
                turn += 1;
                ctx.tick(turn)?;
                for image in conjugations.iter().map(|conjugation| conjugation[y as usize]) {
                    if classes.of[image as usize] == u32::MAX {
                        classes.of[image as usize] = class;
                        stack.push(image);
                    }
                }
            }
            classes.representatives.push(x);
            classes.sizes.push((turn - before) as u32);
        }
        Ok(classes)
    }

    pub(crate) fn len(&self) -> usize {
        self.representatives.len()
    }

    pub(crate) fn size_of(&self, x: u32) -> u32 {
        self.sizes[self.of[x as usize] as usize]
    }
}

impl Enumerated {
    /// The order of every element.
    pub(crate) fn element_orders(&self, ctx: &Context) -> Run<Vec<u32>> {
        Ok(self.orders_and_powers(&[], ctx)?.0)
    }

    /// The order of every element, and for each of `exponents` that power of every element.
    /// One walk round a cyclic subgroup settles all its elements.
    pub(crate) fn orders_and_powers(&self, exponents: &[u64], ctx: &Context) -> Run<(Vec<u32>, Vec<Vec<u32>>)> {
        let mut orders = vec![0; self.order()];
        orders[0] = 1;
        let mut maps = vec![vec![0; self.order()]; exponents.len()];
        let (mut powers, mut turn) = (Vec::new(), 0);
        for x in self.elements() {
            if orders[x as usize] != 0 {
                continue;
            }
            powers.clear();
            powers.push(0);
            let mut power = x;
            while power != 0 {
                turn += 1;
                ctx.tick(turn)?;
                powers.push(power);
                power = self.mul(power, x);
            }
            let order = powers.len() as u32;
            for (k, &power) in (0u32..).zip(&powers).skip(1) {
                ctx.tick(k as usize)?;
                if orders[power as usize] == 0 {
                    orders[power as usize] = order / order.gcd(&k);
                    for (map, &exponent) in maps.iter_mut().zip(exponents) {
                        map[power as usize] = powers[(u64::from(k) * exponent % u64::from(order)) as usize];
                    }
                }
            }
        }
        Ok((orders, maps))
    }
}
