//! The points of a projective space, numbered.

use crate::math::Field;
use crate::run::{Context, Run};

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
        for last in 0..self.dimension() {
            let (mut value, mut digits) = (zero(), vec![0; last]);
            add(&mut value, last);
            for turn in 0..self.starts[last + 1] - self.starts[last] {
                ctx.tick(16 * turn)?;
                visit(&value);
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
        let (direction, mut seen, mut line) = (self.vector(centre), vec![false; self.len()], Vec::new());
        for point in (0..self.len() as u32).filter(|&point| point != centre) {
            if !seen[point as usize] {
                let mut vector = self.vector(point);
                line.clear();
                for _ in 0..self.field.prime() {
                    ctx.checkpoint()?;
                    line.push(self.number(&vector));
                    self.field.add_multiple(&mut vector, 1, &direction);
                }
                line.iter().for_each(|&point| seen[point as usize] = true);
                visit(&line);
            }
        }
        Ok(())
    }
}
