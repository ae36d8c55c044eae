//! The lightest minimal supports of a code, found from a few information sets as Brouwer and Zimmermann do.
//!
//! A light word has few non-zero entries on one of several disjoint information sets. The words on given rows are
//! found by making columns zero, so the cost does not grow with the field.

use std::collections::BTreeSet;

use super::with_columns;
use crate::math::Matrix;
use crate::run::{Context, Run};

/// The most shortened codes that are looked at.
const EFFORT: usize = 400_000;

/// How many supports are worth their cost at every node of a search.
const MOST_KEPT: usize = 4096;

/// Every minimal support of a code below some weight; over F₂, every support.
pub(super) struct LightWords {
    /// Each with its weight first.
    supports: BTreeSet<(usize, Vec<u32>)>,
    /// Supports of this weight or more may be missing.
    complete_below: usize,
    effort: usize,
}

impl LightWords {
    /// The supports of both codes up to one weight, so that an equivalence carries the first list to the second.
    pub(super) fn of_both(bases: [&Matrix; 2], ctx: &Context) -> Run<[Vec<Vec<u32>>; 2]> {
        let both = [Self::new(bases[0], ctx)?, Self::new(bases[1], ctx)?];
        let plenty = both[0].supports.iter().nth(4 * bases[0].width()).map_or(usize::MAX, |(weight, _)| weight + 1);
        let limit = plenty.min(both[0].complete_below).min(both[1].complete_below);
        Ok(both.map(|words| words.supports.into_iter().filter(|light| light.0 < limit).map(|light| light.1).collect()))
    }

    fn new(basis: &Matrix, ctx: &Context) -> Run<Self> {
        let (dimension, forms) = (basis.height(), systematic_forms(basis));
        let mut words = Self { supports: BTreeSet::new(), complete_below: usize::MAX, effort: 0 };
        let mut proven = 0;
        for size in 1..=dimension {
            // A word that is still missing uses more than `size` rows of each form.
            let useful = || forms.iter().filter(|(_, fresh)| size + fresh >= dimension);
            for (form, fresh) in useful() {
                // A form that has just become useful has the smaller sizes to catch up on.
                for rows in if size + fresh == dimension { 1..=size } else { size..=size } {
                    words.choose_rows(form, rows, &mut Vec::new(), ctx)?;
                }
            }
            if words.effort > EFFORT {
                break;
            }
            proven = useful().map(|(_, fresh)| size + 1 + fresh - dimension).sum();
            let count = words.supports.iter().take_while(|(weight, _)| *weight < proven).count();
            if proven >= words.complete_below || count >= 2 * basis.width() {
                break;
            }
        }
        words.complete_below = words.complete_below.min(proven);
        Ok(words)
    }

    fn choose_rows(&mut self, form: &Matrix, size: usize, chosen: &mut Vec<usize>, ctx: &Context) -> Run<()> {
        if chosen.len() == size {
            return self.shorten(&form.select_rows(chosen.iter().copied()), 0, ctx);
        }
        for row in chosen.last().map_or(0, |last| last + 1)..=form.height() - (size - chosen.len()) {
            if self.effort <= EFFORT {
                chosen.push(row);
                self.choose_rows(form, size, chosen, ctx)?;
                chosen.pop();
            }
        }
        Ok(())
    }

    /// Records each word that is left when independent columns, from `first` on, are made zero.
    fn shorten(&mut self, rows: &Matrix, first: usize, ctx: &Context) -> Run<()> {
        self.effort += 1;
        ctx.checkpoint()?;
        // Over F₂ only one word uses every row.
        if rows.height() == 1 || rows.field().prime() == 2 {
            self.record(&rows.apply(&vec![1; rows.height()]));
            return Ok(());
        }
        let (field, mut directions) = (rows.field(), BTreeSet::new());
        for (column, entries) in rows.transpose().rows().enumerate() {
            let Some(pivot) = entries.iter().position(|&entry| entry != 0) else { continue };
            let mut direction = entries.to_vec();
            field.scale(&mut direction, field.inv(entries[pivot]));
            if directions.insert(direction.clone()) && column >= first && self.effort <= EFFORT {
                let mut shorter = Matrix::zero(field, 0, rows.width());
                for row in (0..rows.height()).filter(|&row| row != pivot) {
                    let mut word = rows.row(row);
                    field.add_multiple(&mut word, field.neg(direction[row]), &rows.row(pivot));
                    shorter.push_row(&word);
                }
                self.shorten(&shorter, column + 1, ctx)?;
            }
        }
        Ok(())
    }

    fn record(&mut self, word: &[u64]) {
        let weight = word.iter().filter(|&&entry| entry != 0).count();
        if weight < self.complete_below {
            self.supports.insert((weight, (0..).zip(word).filter(|(_, entry)| **entry != 0).map(|(i, _)| i).collect()));
        }
        if let Some(&(heaviest, _)) = self.supports.last().filter(|_| self.supports.len() > MOST_KEPT) {
            self.supports.split_off(&(heaviest, Vec::new()));
            self.complete_below = heaviest;
        }
    }
}

/// Bases in systematic form, each with the number of its pivots that no earlier one uses.
fn systematic_forms(basis: &Matrix) -> Vec<(Matrix, usize)> {
    let (mut forms, mut is_used) = (Vec::new(), vec![false; basis.width()]);
    loop {
        let mut order: Vec<u32> = (0..basis.width() as u32).collect();
        order.sort_by_key(|&column| is_used[column as usize]);
        let reduced = with_columns(basis, &order).row_space();
        let fresh =
            reduced.pivots().iter().filter(|&&at| !std::mem::replace(&mut is_used[order[at] as usize], true)).count();
        if fresh == 0 {
            return forms;
        }
        let mut back = order.clone();
        (0..).zip(&order).for_each(|(at, &column)| back[column as usize] = at);
        forms.push((with_columns(&reduced.matrix().clone(), &back), fresh));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::Field;

    #[test]
    fn no_support_below_the_stated_weight_is_missing() {
        let (ctx, mut compared) = (Context::new(), 0);
        let mut rng = ctx.rng(0);
        for (q, k, n) in [(2u64, 6u32, 12), (2, 7, 16), (3, 5, 10), (5, 4, 13), (7, 2, 9)].repeat(8) {
            let field = Field::new(q);
            let rows = (0..k).map(|_| (0..n).map(|_| field.random(&mut rng)).collect::<Vec<_>>());
            let basis = Matrix::from_rows(field, n, rows).row_space().matrix().clone();
            let word = |number: u64| basis.apply(&(0..k).map(|i| number / q.pow(i) % q).collect::<Vec<_>>());
            let support = |word: Vec<u64>| (0..n as u32).filter(|&i| word[i as usize] != 0).collect::<Vec<_>>();
            let all: BTreeSet<Vec<u32>> = (1..q.pow(basis.height() as u32)).map(word).map(support).collect();
            let is_sought = |s: &&Vec<u32>| q == 2 || !all.iter().any(|t| t != *s && t.iter().all(|i| s.contains(i)));
            let words = LightWords::new(&basis, &ctx).unwrap();
            let expected: BTreeSet<_> =
                all.iter().filter(|s| s.len() < words.complete_below).filter(is_sought).collect();
            let found = words.supports.iter().map(|(_, s)| s).filter(|s| s.len() < words.complete_below);
            assert_eq!(found.collect::<BTreeSet<_>>(), expected);
            compared += expected.len();
        }
        assert!(compared > 500);
    }
}
