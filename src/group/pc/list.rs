//! Listing a polycyclic group. An element's number is its exponents in mixed radix, the first most significant.

use super::{Exponents, PcGroup};
use crate::group::ListedGroup;
use crate::run::{Context, Run};

impl PcGroup {
    pub(in crate::group) fn index_of(&self, x: &Exponents) -> u32 {
        x.iter().zip(self.relative_orders()).fold(0, |index, (&e, &p)| index * p + e) as u32
    }

    pub(in crate::group) fn element_at(&self, index: u32) -> Exponents {
        let mut exponents = vec![0; self.length()];
        let mut rest = u64::from(index);
        for (exponent, &p) in exponents.iter_mut().zip(self.relative_orders()).rev() {
            (*exponent, rest) = (rest % p, rest / p);
        }
        exponents
    }

    /// The number of a word's value, given those of the generators. Most relations are given collected.
    fn index_of_word(&self, word: &[(usize, i64)], places: &[u32]) -> u32 {
        match self.is_collected(word) {
            true => word.iter().map(|&(i, exponent)| places[i] * exponent as u32).sum(),
            false => self.index_of(&self.collect(word)),
        }
    }

    /// Lists each term of the series from the next, with no collection: f^e·y·f = f^(e+1)·y^f.
    pub(in crate::group) fn list(&self, ctx: &Context) -> Run<ListedGroup> {
        let mut below = ListedGroup::trivial();
        let (mut columns, mut places) = (Vec::<Vec<u32>>::new(), vec![0; self.length()]);
        let order = self.relative_orders().iter().product::<u64>() as usize;
        for (i, &p) in self.relative_orders().iter().enumerate().rev() {
            let (size, p) = (below.order() as u32, p as u32);
            places[i] = size;
            let conjugates = self.conjugates_by(i, &below, &places, ctx)?;
            let power = self.index_of_word(self.power_word(i), &places);
            let mut own = Vec::with_capacity(order);
            (1..p).for_each(|e| own.extend(conjugates.iter().map(|y| e * size + y)));
            // w·y is the inverse of y⁻¹·w⁻¹, and products on the right are the quick ones.
            let mut wrapped: Vec<u32> = conjugates.iter().map(|&y| below.inv(y)).collect();
            below.mul_all_checked(&mut wrapped, below.inv(power), ctx)?;
            own.extend(wrapped.into_iter().map(|y| below.inv(y)));
            for column in &mut columns {
                ctx.checkpoint()?;
                for e in 1..p {
                    column.extend_from_within(..size as usize);
                    column[(e * size) as usize..].iter_mut().for_each(|y| *y += e * size);
                }
            }
            columns.insert(0, own);
            // Words in the generators alone are short if the primes are small.
            let is_brief = i > 0 && self.relative_orders()[i..].iter().all(|&p| p <= 5);
            below = match is_brief {
                true => below.extended_briefly(&columns, ctx)?,
                false => ListedGroup::from_cayley((size * p) as usize, &columns, ctx)?,
            };
        }
        Ok(below)
    }

    /// y^(f_i) for every y in the next term of the series.
    fn conjugates_by(&self, i: usize, below: &ListedGroup, places: &[u32], ctx: &Context) -> Run<Vec<u32>> {
        // Built for inverses, since (f^e·y)⁻¹ = y⁻¹·f⁻ᵉ grows on the right.
        let mut images = Vec::with_capacity(below.order());
        images.push(0);
        for j in (i + 1..self.length()).rev() {
            let conjugate = self.conjugate_word(j, i).map_or(places[j], |word| self.index_of_word(word, places));
            let (size, step) = (images.len(), below.inv(conjugate));
            for e in 1..self.relative_orders()[j] as usize {
                images.extend_from_within((e - 1) * size..);
                below.mul_all_checked(&mut images[e * size..], step, ctx)?;
            }
        }
        images.iter_mut().for_each(|y| *y = below.inv(*y));
        Ok(images)
    }
}
