//! The points of a projective space, numbered.

use crate::math::Field;
use crate::run::{Context, Run};

/// Lines of up to this many points need no checkpoint of their own.
const SHORT_LINE: usize = 32;

/// A point is the vector whose last non-zero entry is 1. Shorter vectors come first, and then it counts in base p.
#[derive(Clone, Debug)]
pub(super) struct Points {
    field: Field,
    /// The number of the first point of each length; then the number of points.
    starts: Vec<usize>,
}

impl Points {
    pub(super) fn new(field: Field, dimension: usize) -> Self {
        let starts = std::iter::successors(Some(0usize), |&start| {
            Some(start.saturating_mul(field.prime() as usize).saturating_add(1))
        });
        Self { field, starts: starts.take(dimension + 1).collect() }
    }

    pub(super) fn dimension(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn len(&self) -> usize {
        self.starts[self.dimension()]
    }

    pub(super) fn vector(&self, point: u32) -> Vec<u64> {
        let last = self.starts.partition_point(|&start| start <= point as usize) - 1;
        let (mut vector, mut rest) = (vec![0; self.dimension()], (point as usize - self.starts[last]) as u64);
        for entry in &mut vector[..last] {
            (*entry, rest) = (rest % self.field.prime(), rest / self.field.prime());
        }
        vector[last] = 1;
        vector
    }

    /// The point of a non-zero vector.
    pub(super) fn number(&self, vector: &[u64]) -> u32 {
        let last = vector.iter().rposition(|&entry| entry != 0).expect("zero is no point");
        let (field, inverse) = (self.field, self.field.inv(vector[last]));
        let digit = |entry: u64| if inverse == 1 { entry } else { field.mul(entry, inverse) };
        (self.starts[last] as u64
            + vector[..last].iter().rev().fold(0, |sum, &entry| sum * field.prime() + digit(entry))) as u32
    }

    /// Calls `visit` with the value of a linear function at each point in turn. `add` adds its value at a unit vector.
    pub(super) fn for_each_value<T>(
        &self,
        zero: impl Fn() -> T,
        add: impl Fn(&mut T, usize),
        mut visit: impl FnMut(&T),
        ctx: &Context,
    ) -> Run<()> {
        let visit = |value: &T| {
            visit(value);
            Ok(())
        };
        self.try_each_value(zero, add, visit, ctx)
    }

    fn try_each_value<T>(
        &self,
        zero: impl Fn() -> T,
        add: impl Fn(&mut T, usize),
        mut visit: impl FnMut(&T) -> Run<()>,
        ctx: &Context,
    ) -> Run<()> {
        for last in 0..self.dimension() {
            let (mut value, mut digits) = (zero(), vec![0; last]);
            add(&mut value, last);
            for turn in 0..self.starts[last + 1] - self.starts[last] {
                ctx.tick(16 * turn)?;
                visit(&value)?;
                for (position, digit) in digits.iter_mut().enumerate() {
                    add(&mut value, position);
                    *digit = self.field.add(*digit, 1);
                    if *digit != 0 {
                        break;
                    }
                }
            }
        }
        Ok(())
    }

    /// Calls `visit` with the other points of each line through `centre`.
    pub(super) fn for_each_line(&self, centre: u32, mut visit: impl FnMut(&[u32]), ctx: &Context) -> Run<()> {
        if self.field.prime() == 2 {
            // A point's number is one less than its vector, read in binary.
            for point in (0..self.len() as u32).filter(|&point| point != centre) {
                ctx.tick(point as usize)?;
                let third = ((point + 1) ^ (centre + 1)) - 1;
                if point < third {
                    visit(&[point, third]);
                }
            }
            return Ok(());
        }
        // Each line has one point that is zero where the centre ends. No sum below needs rescaling.
        let (centre, mut sum, mut line) = (self.vector(centre), vec![0; self.dimension()], Vec::new());
        let end = centre.iter().rposition(|&entry| entry != 0).expect("zero is no point");
        let visit = |own: &Vec<u64>| {
            if own[end] != 0 {
                return Ok(());
            }
            let (start, step) =
                if own[end..].iter().any(|&entry| entry != 0) { (own, &centre) } else { (&centre, own) };
            sum.copy_from_slice(start);
            line.clear();
            line.push(self.number(own));
            for turn in 1..self.field.prime() as usize {
                ctx.tick(turn)?;
                self.field.add_multiple(&mut sum, 1, step);
                line.push(self.number(&sum));
            }
            visit(&line);
            if line.len() > SHORT_LINE { ctx.checkpoint() } else { Ok(()) }
        };
        self.try_each_value(|| vec![0; self.dimension()], |own, k| own[k] = self.field.add(own[k], 1), visit, ctx)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lines_through_a_point_hold_each_other_point_once() {
        for (p, dimension) in [(2, 4), (3, 4), (5, 3), (7, 2)] {
            let (field, ctx) = (Field::new(p), Context::new());
            let points = Points::new(field, dimension);
            for centre in 0..points.len() as u32 {
                let mut met = vec![centre];
                let visit = |line: &[u32]| {
                    let vectors = line.iter().chain([&centre]).map(|&point| points.vector(point));
                    assert_eq!(crate::math::Subspace::spanned_by(field, dimension, vectors).dimension(), 2);
                    assert_eq!(line.len() as u64, p);
                    met.extend(line);
                };
                points.for_each_line(centre, visit, &ctx).unwrap();
                met.sort_unstable();
                assert!(met.into_iter().eq(0..points.len() as u32));
            }
        }
    }
}
