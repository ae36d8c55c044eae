//! The direct factor PSL₂(p), and its isomorphism with the matrix group (Proposition 7.1).
//!
//! Two elements of order p whose product has order 2 are, up to an automorphism, u = [1 1; 0 1] and v = [1 0; −2 1].
//! So such a pair in each group defines the isomorphism, and no pairs need to be listed. The Sylow p-subgroups stand
//! for the points of the projective line: ⟨u⟩ for ∞ and ⟨v⟩ for 0.

use crate::group::{Element, Group, GroupOps, PermGroup, ProductReplacement, Representation, Subgroup, Word};
use crate::math::{Factored, Field};
use crate::run::{Context, Run};
use crate::structure::listed::derived_series;

/// The letters of words in the standard generators.
const U: usize = 0;
const V: usize = 1;

pub(super) struct Psl2<'a> {
    group: &'a Group,
    field: Field,
    u: Element,
    v: Element,
}

impl<'a> Psl2<'a> {
    /// Finds standard generators in a group of cube-free order that is not solvable.
    pub(super) fn recognise(group: &'a Group, ctx: &Context) -> Run<Self> {
        let (generators, order) = last_derived_term(group, ctx)?;
        let prime = order.primes().next_back().expect("the group is not solvable");
        let (mut rng, mut random) = (ctx.rng(prime), ProductReplacement::new(group, &generators));
        let u = loop {
            ctx.checkpoint()?;
            // Two elements in about p have order p.
            let x = random.next(group, &mut rng);
            if !group.is_identity(&x) && group.is_identity(&group.pow(&x, prime)) {
                break x;
            }
        };
        let mut conjugates = generators.iter().map(|x| group.conj(&u, x));
        let other = conjugates.find(|x| !group.commute(&u, x)).expect("⟨u⟩ is not normal");
        let product = |x: &Element| group.mul(x, &other);
        let exponent = steps_until(u.clone(), product, |x| group.is_identity(&group.mul(x, x)), ctx)?;
        Ok(Self { group, field: Field::new(prime), v: group.pow(&other, exponent), u })
    }

    pub(super) fn prime(&self) -> u64 {
        self.field.prime()
    }

    pub(super) fn evaluate(&self, word: &Word) -> Element {
        word.evaluate(self.group, &[self.u.clone(), self.v.clone()])
    }

    /// Writes `x` as a word in u and v times an element that centralises both, along the Bruhat decomposition.
    pub(super) fn split(&self, x: &Element, ctx: &Context) -> Run<(Word, Element)> {
        let (group, u) = (self.group, &self.u);
        // x·word comes to fix ∞, then 0, then u itself.
        let mut word = Word::default();
        let conjugate = |y: &Element, word: &Word| group.conj(y, &group.mul(x, &self.evaluate(word)));
        let to_zero = |y: Element| steps_until(y, |y| group.conj(y, u), |y| group.commute(y, &self.v), ctx);
        if !group.commute(&conjugate(u, &word), u) {
            word.push((U, to_zero(conjugate(u, &word))? as i64));
            word = word.times(&self.swap(1));
        }
        word.push((U, to_zero(conjugate(&self.v, &word))? as i64));
        let scaled = conjugate(u, &word);
        let square = steps_until(group.identity(), |y| group.mul(y, u), |y| *y == scaled, ctx)?;
        let root = self.field.sqrt(square).expect("the whole group induces inner automorphisms only");
        // The matrix diag(t, 1/t), which conjugates u to its power 1/t².
        let word = word.times(&self.swap(root)).times(&self.swap(1));
        Ok((word.inverse(), group.mul(x, &self.evaluate(&word))))
    }

    /// The matrix [0 t; −1/t 0], which exchanges 0 and ∞.
    fn swap(&self, t: u64) -> Word {
        let powers = [(U, t), (V, self.field.inv(self.field.mul(2, t))), (U, t)];
        powers.into_iter().map(|(letter, exponent)| (letter, exponent as i64)).collect()
    }
}

/// How often `step` must be applied before `is_done`. Each use takes fewer than p steps, and p is below the degree.
fn steps_until(
    mut x: Element,
    step: impl Fn(&Element) -> Element,
    is_done: impl Fn(&Element) -> bool,
    ctx: &Context,
) -> Run<u64> {
    let mut steps = 0;
    while !is_done(&x) {
        ctx.checkpoint()?;
        (x, steps) = (step(&x), steps + 1);
    }
    Ok(steps)
}

/// Its generators and its order.
fn last_derived_term(group: &Group, ctx: &Context) -> Run<(Vec<Element>, Factored)> {
    Ok(match group.representation() {
        Representation::Permutation(whole) => {
            let series = whole.derived_series(&PermGroup::trivial(whole.degree()), ctx)?;
            let last = &series[series.len() - 1];
            (last.generators().iter().cloned().map(Element::Perm).collect(), last.order())
        }
        Representation::Table(table) => {
            let series = derived_series(table, Subgroup::whole(table, ctx)?, ctx)?;
            let last = &series[series.len() - 1];
            (last.generators().iter().copied().map(Element::Index).collect(), Factored::of(last.order() as u64))
        }
        Representation::Polycyclic(_) => (Vec::new(), Factored::one()),
    })
}
