//! A solvable group as tables on the members of a Sylow basis.
//!
//! Two subgroups P and Q of the basis have PQ = QP, so each product xy is also y′x′. Those pairs and the tables of the
//! subgroups determine the group, and there are far fewer of them than it has elements.

use std::ops::Range;

use crate::group::solvable::Solvable;
use crate::group::{Exponents, GroupOps};
use crate::math::Factored;
use crate::run::{Context, Run};

/// The most points, which makes 64 MB of tables. An order in Υ whose primes fit 64 bits has under 1,400 bits, so its
/// complement needs at most 2¹⁰ + 3⁶ + 5⁴ + 7³.
const MOST_POINTS: u64 = 1 << 12;

/// A member of one subgroup of the basis. Each subgroup has its own identity.
pub(super) type Point = u32;

pub(super) struct Sylow {
    pub prime: u32,
    /// The identity first. The offset of a point holds its exponents in base p, the first most significant.
    pub points: Range<Point>,
    /// Where its generators stand among the group's.
    depths: Vec<usize>,
}

impl Sylow {
    /// Each generator's depth, with the offset of its point, from the last generator up.
    fn strides(&self) -> impl Iterator<Item = (usize, u32)> {
        self.depths.iter().rev().zip(0..).map(|(&depth, place)| (depth, self.prime.pow(place)))
    }

    /// The point of an element of this subgroup.
    fn point(&self, x: &[u64]) -> Point {
        self.points.start + self.strides().map(|(depth, stride)| x[depth] as u32 * stride).sum::<u32>()
    }
}

pub(super) struct SylowTables {
    pub sylows: Vec<Sylow>,
    pub elements: Vec<Exponents>,
    /// For x and y in one subgroup, xy and [x, y]. Otherwise y⁻¹y′ and x′x⁻¹, which say more to a refinement than y′
    /// and x′ do: they single out the part of one subgroup that the other moves.
    entries: Vec<[u16; 2]>,
}

impl SylowTables {
    pub(super) fn fit(order: &Factored) -> bool {
        let sizes = order.factors().iter().map(|&(prime, exponent)| prime.saturating_pow(exponent));
        sizes.fold(0, u64::saturating_add) <= MOST_POINTS
    }

    pub(super) fn new(group: &Solvable, ctx: &Context) -> Run<Self> {
        let (mut sylows, mut elements) = (Vec::new(), Vec::new());
        for &(prime, exponent) in group.order().factors() {
            let (start, size) = (elements.len() as u32, prime.pow(exponent) as u32);
            let depths = group.sylow(prime).depths().collect();
            let sylow = Sylow { prime: prime as u32, points: start..start + size, depths };
            for offset in 0..size {
                let mut x = group.identity();
                sylow.strides().for_each(|(depth, stride)| x[depth] = (offset / stride % sylow.prime).into());
                elements.push(x);
            }
            sylows.push(sylow);
        }
        let mut tables = Self { sylows: Vec::new(), entries: vec![[0; 2]; elements.len().pow(2)], elements };
        let mut inverses = Vec::new();
        for sylow in &sylows {
            inverses.extend(tables.fill_own(group, sylow, ctx)?);
        }
        for (left, right) in sylows.iter().flat_map(|left| sylows.iter().map(move |right| (left, right))) {
            if left.prime != right.prime {
                tables.fill_across(group, [left, right], &inverses, ctx)?;
            }
        }
        Ok(Self { sylows, ..tables })
    }

    pub(super) fn row(&self, x: Point) -> &[[u16; 2]] {
        &self.entries[x as usize * self.elements.len()..][..self.elements.len()]
    }

    pub(super) fn entry(&self, x: Point, y: Point) -> [Point; 2] {
        self.row(x)[y as usize].map(Point::from)
    }

    /// For two points of one subgroup.
    pub(super) fn mul(&self, x: Point, y: Point) -> Point {
        self.entry(x, y)[0]
    }

    /// The point of each of the group's generators.
    pub(super) fn generators(&self) -> Vec<Point> {
        let own =
            |sylow: &Sylow| sylow.strides().map(|(depth, at)| (depth, sylow.points.start + at)).collect::<Vec<_>>();
        let mut all: Vec<(usize, Point)> = self.sylows.iter().flat_map(own).collect();
        all.sort_unstable();
        all.into_iter().map(|(_, point)| point).collect()
    }

    fn set(&mut self, x: Point, y: Point, entry: [Point; 2]) {
        self.entries[x as usize * self.elements.len() + y as usize] = entry.map(|point| point as u16);
    }

    /// Only the rows of the generators need products in the group: any other x is a generator times an earlier point.
    /// Gives the inverses.
    fn fill_own(&mut self, group: &Solvable, sylow: &Sylow, ctx: &Context) -> Run<Vec<Point>> {
        let (points, one) = (|| sylow.points.clone(), sylow.points.start);
        points().for_each(|y| self.set(one, y, [y, one]));
        for (_, stride) in sylow.strides() {
            let g = one + stride;
            for y in points() {
                ctx.checkpoint()?;
                let product = group.mul(&self.elements[g as usize], &self.elements[y as usize]);
                self.set(g, y, [sylow.point(&product), one]);
            }
            for x in g + 1..one + stride * sylow.prime {
                points().for_each(|y| self.set(x, y, [self.mul(g, self.mul(x - stride, y)), one]));
            }
        }
        let inverse = |x| points().find(|&y| self.mul(x, y) == one).expect("a group has inverses");
        let inverses: Vec<Point> = points().map(inverse).collect();
        for x in points() {
            ctx.checkpoint()?;
            for y in points() {
                let (xy, yx) = (self.mul(x, y), self.mul(y, x));
                self.set(x, y, [xy, self.mul(inverses[(yx - one) as usize], xy)]);
            }
        }
        Ok(inverses)
    }

    fn fill_across(
        &mut self,
        group: &Solvable,
        [left, right]: [&Sylow; 2],
        inverses: &[Point],
        ctx: &Context,
    ) -> Run<()> {
        let (points, one) = (|| right.points.clone(), left.points.start);
        points().for_each(|y| self.set(one, y, [y, one]));
        for (_, stride) in left.strides() {
            let g = one + stride;
            for y in points() {
                ctx.checkpoint()?;
                self.set(g, y, self.exchanged(group, (left, g), (right, y)));
            }
            for x in g + 1..one + stride * left.prime {
                for y in points() {
                    let [y1, x1] = self.entry(x - stride, y);
                    let [y2, x2] = self.entry(g, y1);
                    self.set(x, y, [y2, self.mul(x2, x1)]);
                }
            }
        }
        for x in left.points.clone() {
            ctx.checkpoint()?;
            for y in points() {
                let [y1, x1] = self.entry(x, y);
                self.set(x, y, [self.mul(inverses[y as usize], y1), self.mul(x1, inverses[x as usize])]);
            }
        }
        Ok(())
    }

    /// y′ and x′. Each leading power of xy is taken off on the side where it belongs.
    fn exchanged(&self, group: &Solvable, (left, x): (&Sylow, Point), (right, y): (&Sylow, Point)) -> [Point; 2] {
        let mut rest = group.mul(&self.elements[x as usize], &self.elements[y as usize]);
        let (mut x, mut y) = (left.points.start, right.points.start);
        while let Some(depth) = rest.iter().position(|&exponent| exponent != 0) {
            let mut power = group.identity();
            power[depth] = rest[depth];
            if left.depths.contains(&depth) {
                (rest, x) = (group.mul(&rest, &group.inv(&power)), self.mul(left.point(&power), x));
            } else {
                (rest, y) = (group.mul(&group.inv(&power), &rest), self.mul(y, right.point(&power)));
            }
        }
        [y, x]
    }
}
