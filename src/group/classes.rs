//! Conjugacy classes and element orders of a listed group.

use num_integer::Integer;

use super::{ListedGroup, Subgroup};
use crate::run::{Context, Run};

/// Conjugacy classes, numbered by their least elements, so that the identity's is 0.
#[derive(Clone, Debug)]
pub(crate) struct Classes {
    pub of: Vec<u32>,
    pub representatives: Vec<u32>,
    pub sizes: Vec<u32>,
}

/// Conjugation by each generator that is not central, as a map on all elements.
pub(crate) struct Conjugations {
    pub generators: Vec<u32>,
    pub maps: Vec<Vec<u32>>,
}

impl Conjugations {
    pub(crate) fn new(group: &ListedGroup, ctx: &Context) -> Run<Self> {
        let mut generators = Subgroup::whole(group, ctx)?.generators().to_vec();
        generators.retain(|&s| group.generators().iter().any(|&t| !group.commute(s, t)));
        let maps = generators.iter().map(|&s| ctx.checkpoint().map(|()| group.conjugation(s))).collect::<Run<_>>()?;
        Ok(Self { generators, maps })
    }
}

impl Classes {
    pub(crate) fn new(group: &ListedGroup, ctx: &Context) -> Run<Self> {
        Self::walk(group, &Conjugations::new(group, ctx)?, |_, _, _| {}, ctx)
    }

    /// Tells `reached` of each element but the representatives: the element, an earlier one, and the number of the
    /// conjugation between them.
    fn walk(
        group: &ListedGroup,
        conjugations: &Conjugations,
        mut reached: impl FnMut(u32, u32, usize),
        ctx: &Context,
    ) -> Run<Self> {
        let mut classes = Self { of: vec![u32::MAX; group.order()], representatives: Vec::new(), sizes: Vec::new() };
        let (mut members, mut turn) = (Vec::new(), 0);
        for x in group.elements() {
            if classes.of[x as usize] != u32::MAX {
                continue;
            }
            let (class, mut next) = (classes.len() as u32, 0);
            classes.of[x as usize] = class;
            members.clear();
            members.push(x);
            while let Some(&y) = members.get(next) {
                (next, turn) = (next + 1, turn + 1);
                ctx.tick(turn)?;
                for (number, image) in conjugations.maps.iter().map(|map| map[y as usize]).enumerate() {
                    if classes.of[image as usize] == u32::MAX {
                        classes.of[image as usize] = class;
                        members.push(image);
                        reached(image, y, number);
                    }
                }
            }
            classes.representatives.push(x);
            classes.sizes.push(members.len() as u32);
        }
        Ok(classes)
    }

    /// The classes with the powers of all elements. Only the representatives are multiplied out, since conjugation
    /// takes powers to powers.
    pub(crate) fn with_powers(
        group: &ListedGroup,
        conjugations: &Conjugations,
        exponents: &[u64],
        ctx: &Context,
    ) -> Run<(Self, Powers)> {
        let mut edges = Vec::with_capacity(group.order());
        let classes = Self::walk(group, conjugations, |x, parent, number| edges.push([x, parent, number as u32]), ctx)?;
        let mut powers = Powers::of(group, classes.representatives.iter().copied(), exponents, ctx)?;
        for (turn, [x, parent, number]) in (1..).zip(edges.iter().map(|edge| edge.map(|part| part as usize))) {
            ctx.tick(turn)?;
            powers.orders[x] = powers.orders[parent];
            powers.maps.iter_mut().for_each(|map| map[x] = conjugations.maps[number][map[parent] as usize]);
        }
        Ok((classes, powers))
    }

    pub(crate) fn len(&self) -> usize {
        self.representatives.len()
    }

    pub(crate) fn size_of(&self, x: u32) -> u32 {
        self.sizes[self.of[x as usize] as usize]
    }

    /// The order of every element. Where classes are large, only their representatives need powering.
    pub(crate) fn element_orders(&self, group: &ListedGroup, ctx: &Context) -> Run<Vec<u32>> {
        if self.len() * 64 > group.order() {
            return group.element_orders(ctx);
        }
        let (factored, mut orders) = (group.factored_order(), Vec::new());
        for &x in &self.representatives {
            ctx.checkpoint()?;
            let mut order = group.order() as u64;
            for prime in factored.primes() {
                while order.is_multiple_of(prime) && group.pow(x, order / prime) == 0 {
                    order /= prime;
                }
            }
            orders.push(order as u32);
        }
        Ok(self.of.iter().map(|&class| orders[class as usize]).collect())
    }
}

impl ListedGroup {
    /// The order of every element.
    pub(crate) fn element_orders(&self, ctx: &Context) -> Run<Vec<u32>> {
        Ok(Powers::of(self, self.elements(), &[], ctx)?.orders)
    }
}

/// Indexed by element: its order, and one power for each exponent asked for.
pub(crate) struct Powers {
    pub orders: Vec<u32>,
    pub maps: Vec<Vec<u32>>,
}

impl Powers {
    /// Filled in for `elements` at least. One walk round a cyclic subgroup settles all its elements.
    pub(crate) fn of(
        group: &ListedGroup,
        elements: impl Iterator<Item = u32>,
        exponents: &[u64],
        ctx: &Context,
    ) -> Run<Self> {
        let mut orders = vec![0; group.order()];
        orders[0] = 1;
        let mut maps = vec![vec![0; group.order()]; exponents.len()];
        let (mut powers, mut turn) = (Vec::new(), 0);
        for x in elements {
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
                power = group.mul(power, x);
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
        Ok(Self { orders, maps })
    }
}
