//! The direct factor PSL₂(p), and its isomorphism with the matrix group (Proposition 7.1).
//!
//! Two elements of order p whose product has order 2 are, up to an automorphism, u = [1 1; 0 1] and v = [1 0; −2 1].
//! So such a pair in each group defines the isomorphism, and no pairs need to be listed. The Sylow p-subgroups stand
//! for the points of the projective line: ⟨u⟩ for ∞ and ⟨v⟩ for 0.

use rand::RngExt;

use crate::group::{Element, Group, GroupOps, PermGroup, Representation, Subgroup};
use crate::math::{Factored, Field};
use crate::run::{Context, Run};
use crate::structure::listed::derived_series;

/// A power of a standard generator.
#[derive(Clone, Copy, Debug)]
pub(super) enum Syllable {
    U(u64),
    V(u64),
}

pub(super) type Word = Vec<Syllable>;

pub(super) struct Psl2<'a> {
    group: &'a Group,
    field: Field,
    u: Element,
    v: Element,
}

impl<'a> Psl2<'a> {
    /// Finds standard generators in a group of cube-free order that is not solvable.
    pub(super) fn recognise(group: &'a Group, ctx: &Context) -> Run<Self> {
        let (mut pool, order) = last_derived_term(group, ctx)?;
        let prime = order.primes().next_back().expect("the group is not solvable");
        let mut rng = ctx.rng(prime);
        let generators = pool.clone();
        pool.extend(generators.iter().cycle().take(8).cloned());
        let u = loop {
            ctx.checkpoint()?;
            // Product replacement. Two elements in about p have order p.
            let i = rng.random_range(0..pool.len());
            let j = (i + rng.random_range(1..pool.len())) % pool.len();
            pool[i] = group.mul(&pool[i], &pool[j]);
            if !group.is_identity(&pool[i]) && group.is_identity(&group.pow(&pool[i], prime)) {
                break pool[i].clone();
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

    pub(super) fn evaluate(&self, word: &[Syllable]) -> Element {
        let power = |syllable: &Syllable| match *syllable {
            Syllable::U(exponent) => self.group.pow(&self.u, exponent),
            Syllable::V(exponent) => self.group.pow(&self.v, exponent),
        };
        word.iter().fold(self.group.identity(), |product, syllable| self.group.mul(&product, &power(syllable)))
    }

    /// Writes `x` as a word in u and v times an element that centralises both, along the Bruhat decomposition.
    pub(super) fn split(&self, x: &Element, ctx: &Context) -> Run<(Word, Element)> {
        let (group, u) = (self.group, &self.u);
        // x·word comes to fix ∞, then 0, then u itself.
        let mut word = Word::new();
        let conjugate = |y: &Element, word: &[Syllable]| group.conj(y, &group.mul(x, &self.evaluate(word)));
        let to_zero = |y: Element| steps_until(y, |y| group.conj(y, u), |y| group.commute(y, &self.v), ctx);
        if !group.commute(&conjugate(u, &word), u) {
            word.push(Syllable::U(to_zero(conjugate(u, &word))?));
            word.extend(self.swap(1));
        }
        word.push(Syllable::U(to_zero(conjugate(&self.v, &word))?));
        let scaled = conjugate(u, &word);
        let square = steps_until(group.identity(), |y| group.mul(y, u), |y| *y == scaled, ctx)?;
        let root = self.field.sqrt(square).expect("the whole group induces inner automorphisms only");
        // The matrix diag(t, 1/t), which conjugates u to its power 1/t².
        word.extend(self.swap(root).into_iter().chain(self.swap(1)));
        let rest = group.mul(x, &self.evaluate(&word));
        let inverse = |syllable: &Syllable| match *syllable {
            Syllable::U(exponent) => Syllable::U(self.field.neg(exponent)),
            Syllable::V(exponent) => Syllable::V(self.field.neg(exponent)),
        };
        Ok((word.iter().rev().map(inverse).collect(), rest))
    }

    /// The matrix [0 t; −1/t 0], which exchanges 0 and ∞.
    fn swap(&self, t: u64) -> [Syllable; 3] {
        [Syllable::U(t), Syllable::V(self.field.inv(self.field.mul(2, t))), Syllable::U(t)]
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
