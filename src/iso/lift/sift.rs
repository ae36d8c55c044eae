//! Stabilisers in a solvable group that is given by a polycyclic sequence, listed from the bottom up.

use std::collections::BTreeMap;
use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::group::GroupOps;
use crate::math::{Factored, Matrix};
use crate::run::{Context, Run};

/// Where an element first fails to fix something, and by which vector. At one level, the vector of a product is the sum.
pub(super) type Defect<L> = Option<(L, Matrix)>;

/// Gaussian elimination on group elements, which takes the place of an orbit where the action is unipotent (Schwingel,
/// *Two matrix group algorithms with applications to computing the automorphism group of a finite p-group*).
pub(super) struct Sifter<L, E> {
    levels: BTreeMap<L, Vec<Pivot<E>>>,
}

struct Pivot<E> {
    position: usize,
    vector: Matrix,
    element: E,
}

impl<L: Ord, E: Clone> Sifter<L, E> {
    pub(super) fn new() -> Self {
        Self { levels: BTreeMap::new() }
    }

    /// Multiplies `x` by pivots for as long as they clear its defect, and gives what is left of both.
    pub(super) fn reduce<G: GroupOps<Element = E>>(
        &self,
        group: &G,
        mut x: E,
        mut defect: impl FnMut(&E) -> Run<Defect<L>>,
    ) -> Run<(E, Defect<L>)> {
        let mut cleared = None;
        while let Some((level, vector)) = defect(&x)? {
            assert!(cleared.as_ref().is_none_or(|cleared| *cleared < level), "a pivot leaves earlier levels alone");
            let rest = self.clear(&level, vector, |pivot, exponent| x = group.mul(&x, &group.pow(pivot, exponent)));
            if !rest.is_zero() || !self.levels.contains_key(&level) {
                return Ok((x, Some((level, rest))));
            }
            cleared = Some(level);
        }
        Ok((x, None))
    }

    /// What the pivots of a level leave of a vector.
    pub(super) fn remainder(&self, level: &L, vector: Matrix) -> Matrix {
        self.clear(level, vector, |_, _| {})
    }

    /// Sifts `x`. Gives what is left if that has no defect, and otherwise keeps it as a pivot, which is the error.
    pub(super) fn add<G: GroupOps<Element = E>>(
        &mut self,
        group: &G,
        x: E,
        defect: impl FnMut(&E) -> Run<Defect<L>>,
    ) -> Run<Result<E, E>> {
        let (element, defect) = self.reduce(group, x, defect)?;
        let Some((level, vector)) = defect else { return Ok(Ok(element)) };
        let position = vector.leading(0).expect("a defect is not zero");
        self.levels.entry(level).or_default().push(Pivot { position, vector, element: element.clone() });
        Ok(Err(element))
    }

    /// Sifts a polycyclic sequence. Gives one of the stabiliser, and the new pivots.
    pub(super) fn add_all<G: GroupOps<Element = E>>(
        &mut self,
        group: &G,
        sequence: impl IntoIterator<Item = E>,
        mut defect: impl FnMut(&E) -> Run<Defect<L>>,
    ) -> Run<(Vec<E>, Vec<E>)> {
        let (mut kept, mut pivots) = (Vec::new(), Vec::new());
        for x in sequence {
            self.add(group, x, &mut defect)?.map_or_else(|pivot| pivots.push(pivot), |fixing| kept.push(fixing));
        }
        Ok((kept, pivots))
    }

    pub(super) fn vectors(&self) -> impl Iterator<Item = &Matrix> {
        self.levels.values().flatten().map(|pivot| &pivot.vector)
    }

    /// The length of the orbit that the pivots stand for.
    pub(super) fn index(&self) -> Factored {
        Factored::from_primes(self.vectors().map(|vector| vector.field().prime()))
    }

    fn clear(&self, level: &L, mut vector: Matrix, mut multiply: impl FnMut(&E, u64)) -> Matrix {
        let field = vector.field();
        for pivot in self.levels.get(level).into_iter().flatten() {
            let exponent =
                field.neg(field.mul(vector.get(0, pivot.position), field.inv(pivot.vector.get(0, pivot.position))));
            if exponent != 0 {
                vector.add_multiple(exponent, &pivot.vector);
                multiply(&pivot.element, exponent);
            }
        }
        vector
    }
}

/// Replaces a polycyclic sequence by one of the stabiliser of a point. Gives the members that moved it, each with the
/// prime by which it lengthened the orbit.
pub(super) fn stabilise<G: GroupOps, P: Eq + Hash>(
    group: &G,
    sequence: &mut Vec<G::Element>,
    point: P,
    act: impl Fn(&P, &G::Element) -> P,
    ctx: &Context,
) -> Run<Vec<(G::Element, u64)>> {
    let mut orbit: IndexSet<P, FxBuildHasher> = [point].into_iter().collect();
    let mut moved: Vec<(G::Element, u64)> = Vec::new();
    for x in std::mem::take(sequence) {
        ctx.checkpoint()?;
        let Some(mut place) = orbit.get_index_of(&act(&orbit[0], &x)) else {
            // The orbit so far is a block, so each power of x gives a whole new one.
            let (block, mut next) = (orbit.len(), 0);
            while orbit.insert(act(&orbit[next], &x)) {
                ctx.checkpoint()?;
                next += 1;
            }
            moved.push((x, (orbit.len() / block) as u64));
            continue;
        };
        let mut there: Option<G::Element> = None;
        for (y, prime) in &moved {
            let exponent = place as u64 % prime;
            place /= *prime as usize;
            if exponent != 0 {
                let power = group.pow(y, exponent);
                there = Some(there.map_or_else(|| power.clone(), |there| group.mul(&there, &power)));
            }
        }
        sequence.push(there.map_or_else(|| x.clone(), |there| group.mul(&x, &group.inv(&there))));
    }
    Ok(moved)
}

/// The direct product.
pub(super) struct Both<G, H>(pub G, pub H);

impl<G: GroupOps, H: GroupOps> GroupOps for Both<&G, &H> {
    type Element = (G::Element, H::Element);

    fn identity(&self) -> Self::Element {
        (self.0.identity(), self.1.identity())
    }

    fn mul(&self, x: &Self::Element, y: &Self::Element) -> Self::Element {
        (self.0.mul(&x.0, &y.0), self.1.mul(&x.1, &y.1))
    }

    fn inv(&self, x: &Self::Element) -> Self::Element {
        (self.0.inv(&x.0), self.1.inv(&x.1))
    }
}
