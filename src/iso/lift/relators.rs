//! A presentation of the quotient above a layer M. Lifted to M's extension, each relator misses by a vector of M, its
//! *tail*, and the tails are the extension's cocycle.
//!
//! The relators of the deepest generators come first, in blocks. An automorphism that is trivial on the top and on every
//! layer changes a tail only by tails of earlier blocks, which is what makes its action a matter of linear equations.

use std::cmp::Reverse;

use super::layered::padded;
use super::map::{Map, Matrices, Quotient};
use crate::group::pc::{SparseExponents, sparse};
use crate::group::perm::{Letter, evaluate_word};
use crate::group::{Exponents, GroupOps, Perm};
use crate::math::{Matrix, Module};
use crate::run::{Context, Run};

enum Left {
    /// A word in the top's letters.
    Top(Vec<Letter>),
    /// A generator of the top over the word for it in the letters, which are made from the generators.
    Generator(usize, Vec<Letter>),
    /// The radical's generator j, conjugated by an earlier actor.
    Conjugate {
        j: usize,
        actor: usize,
    },
    Power(usize),
}

/// The left side equals the right, a collected word in the radical.
struct Relator {
    left: Left,
    right: SparseExponents,
}

pub(super) struct Relators {
    quotient: Quotient,
    list: Vec<Relator>,
    /// Where each block ends.
    pub block_ends: Vec<usize>,
    /// The tails in A, a row for each relator.
    pub own: Matrix,
}

impl Relators {
    pub(super) fn new(quotient: &Quotient, ctx: &Context) -> Run<Self> {
        let (group, layer) = (&quotient.group, &quotient.group.layers[quotient.depth]);
        let (tops, length) = (group.top_generators().len(), layer.range.start);
        let is_below_head = |i: usize| {
            let weight = group.layers[group.layer_of(i)].weight;
            (weight.factor, weight.prime) == (layer.weight.factor, layer.weight.prime) && weight.class > 1
        };
        // In M's own p-group, the conjugates by the first layer imply the others.
        let actors: Vec<usize> =
            (0..tops + length).filter(|&actor| actor < tops || !is_below_head(actor - tops)).collect();
        let rung = |actor: usize| actor.checked_sub(tops).map(|i| group.layer_of(i));
        let mut lefts: Vec<Left> = (0..length).map(Left::Power).collect();
        for j in 0..length {
            lefts.extend(
                actors.iter().take_while(|&&actor| actor < tops + j).map(|&actor| Left::Conjugate { j, actor }),
            );
        }
        if let Some(top) = &group.top {
            lefts.extend(top.relators(ctx)?.iter().cloned().map(Left::Top));
            let words = top.presented.generators().iter().map(|x| top.presented.chain().word_of(x));
            lefts.extend(words.enumerate().map(|(i, word)| Left::Generator(i, word)));
        }
        let block = |left: &Left| match *left {
            Left::Top(_) | Left::Generator(..) => (None, None),
            Left::Conjugate { j, actor } => (rung(tops + j), rung(actor)),
            Left::Power(j) => (rung(tops + j), rung(tops + j)),
        };
        lefts.sort_by_cached_key(|left| Reverse(block(left)));
        let block_ends =
            (1..=lefts.len()).filter(|&end| lefts.get(end).map(block) != Some(block(&lefts[end - 1]))).collect();

        let (mut list, mut own) = (Vec::new(), Matrix::zero(layer.field(), 0, layer.range.len()));
        for left in lefts {
            ctx.checkpoint()?;
            let value = match &left {
                Left::Conjugate { j, actor } => group.conjugate(*j, *actor),
                Left::Power(j) => group.collector().power_relation(*j),
                top => group.exponents(
                    top.value(group.permutations(), group.top_generators(), &group.summit().letters),
                    layer.range.end,
                ),
            };
            own.push_row(&value[layer.range.clone()]);
            list.push(Relator { left, right: sparse(&value[..length]) });
        }
        Ok(Self { quotient: quotient.clone(), list, block_ends, own })
    }

    /// The tails in the map's target, where each actor is lifted with no part in the layer.
    pub(super) fn tails(&self, map: &Map, ctx: &Context) -> Run<Matrix> {
        let (target, depth) = (map.target(), self.quotient.depth);
        let (group, range, tops) = (target.quotient(depth + 1), target.layers[depth].range.clone(), map.top().len());
        let images: Vec<Exponents> = map.radical().iter().map(|image| padded(image, range.end)).collect();
        let is_own = std::sync::Arc::ptr_eq(target, &self.quotient.group);
        let is_unit = |(i, image): (usize, &Exponents)| image.iter().enumerate().all(|(k, &e)| e == u64::from(k == i));
        let tops_fixed = map.top().iter().zip(self.quotient.group.top_generators()).map(|(image, x)| image == x);
        let fixed: Vec<bool> =
            tops_fixed.chain(images.iter().enumerate().map(is_unit)).map(|fixed| is_own && fixed).collect();
        let permutations: Vec<Perm> =
            images.iter().filter(|_| tops > 0).map(|image| target.permutation(image)).collect();

        let mut tails = self.own.clone();
        for (row, Relator { left, right }) in self.list.iter().enumerate() {
            let is_fixed = match *left {
                Left::Conjugate { j, actor } => fixed[actor] && fixed[tops + j],
                Left::Power(j) => fixed[tops + j],
                _ => fixed[..tops].iter().all(|&fixed| fixed),
            };
            if is_fixed && right.iter().all(|&(k, _)| fixed[tops + k]) {
                continue;
            }
            ctx.checkpoint()?;
            let (found, mut wanted) = match *left {
                Left::Conjugate { j, actor } if actor >= tops => {
                    (group.mul(&images[j], &images[actor - tops]), images[actor - tops].clone())
                }
                Left::Conjugate { j, actor } => {
                    (target.exponents(permutations[j].conjugated_by(&map.top()[actor]), range.end), group.identity())
                }
                Left::Power(j) => (group.pow(&images[j], group.relative_orders()[j]), group.identity()),
                _ => (
                    target
                        .exponents(left.value(target.permutations(), map.top(), self.quotient.letters(map)), range.end),
                    group.identity(),
                ),
            };
            right.iter().for_each(|&(k, e)| group.mul_power(&mut wanted, &images[k], e));
            assert_eq!(found[..range.start], wanted[..range.start], "a map of the quotients keeps their relations");
            range
                .clone()
                .enumerate()
                .for_each(|(column, k)| tails.set(row, column, tails.field().sub(found[k], wanted[k])));
        }
        Ok(tails)
    }

    /// How the tails change when each actor is multiplied by a vector of `module`: a block of rows for each actor and
    /// of columns for each relator. Its row space is the coboundaries, and its kernel the derivations.
    pub(super) fn coboundaries(&self, module: &Module, ctx: &Context) -> Run<Matrix> {
        let (field, size, actions) = (module.field(), module.dimension(), module.actions());
        let (matrices, tops) = (Matrices { field, size }, self.quotient.group.top_generators().len());
        let mut all = Matrix::zero(field, actions.len() * size, self.list.len() * size);
        let (affine, generators, letters) = self.affine_letters(module);
        let orders = self.quotient.collector().relative_orders();
        for (number, Relator { left, right }) in self.list.iter().enumerate() {
            ctx.checkpoint()?;
            let mut add = |row: usize, sign: u64, block: &Matrix| {
                let mut sum = all.block(row..row + block.height(), number * size..(number + 1) * size);
                sum.add_multiple(sign, block);
                all.set_block(row, number * size, &sum);
            };
            // From the right, so that each vector is moved by all that follows it.
            let mut add_word = |sign: u64, word: &mut dyn DoubleEndedIterator<Item = (usize, u64)>| {
                let mut following = matrices.identity();
                for (actor, exponent) in word.rev() {
                    let (power, sum) = geometric_sum(&actions[actor], exponent);
                    add(actor * size, sign, &(&sum * &following));
                    following = &power * &following;
                }
            };
            let (minus, mut right) = (field.neg(1), right.iter().map(|&(k, e)| (tops + k, e)));
            match *left {
                Left::Conjugate { j, actor } => {
                    add_word(1, &mut [(tops + j, 1), (actor, 1)].into_iter());
                    add_word(minus, &mut [(actor, 1)].into_iter().chain(right));
                }
                Left::Power(j) => {
                    add_word(1, &mut [(tops + j, orders[j])].into_iter());
                    add_word(minus, &mut right);
                }
                _ => {
                    add_word(minus, &mut right);
                    add(0, 1, &left.value(&affine, &generators, &letters).block(size..affine.size, 0..size));
                }
            }
        }
        Ok(all)
    }

    /// Each generator of the top as a matrix with its action, and below that the coefficient of each unknown vector.
    fn affine_letters(&self, module: &Module) -> (Matrices, Vec<Matrix>, Vec<Matrix>) {
        let (group, size) = (&self.quotient.group, module.dimension());
        let affine = Matrices { field: module.field(), size: size * (1 + group.top_generators().len()) };
        let generator = |i: usize| {
            let mut matrix = affine.identity();
            matrix.set_block(0, 0, &module.actions()[i]);
            matrix.set_block(size * (1 + i), 0, &Matrix::identity(affine.field, size));
            matrix
        };
        let generators: Vec<Matrix> = (0..group.top_generators().len()).map(generator).collect();
        let letters = group.top.as_ref().map(|top| top.letter_values(&affine, &generators)).unwrap_or_default();
        (affine, generators, letters)
    }
}

impl Left {
    /// For a relator of the top.
    fn value<G: GroupOps>(&self, group: &G, generators: &[G::Element], letters: &[G::Element]) -> G::Element {
        match self {
            Self::Top(word) => evaluate_word(group, letters, word),
            Self::Generator(i, word) => group.mul(&group.inv(&generators[*i]), &evaluate_word(group, letters, word)),
            Self::Conjugate { .. } | Self::Power(_) => unreachable!("the radical's relators are collected"),
        }
    }
}

/// Aᵉ and 1 + A + … + Aᵉ⁻¹, for e above zero.
fn geometric_sum(matrix: &Matrix, exponent: u64) -> (Matrix, Matrix) {
    let (field, size) = (matrix.field(), matrix.height());
    if exponent == 1 || matrix.is_identity() {
        return (matrix.clone(), Matrix::scalar(field, size, exponent % field.prime()));
    }
    let (half, sum) = geometric_sum(matrix, exponent / 2);
    let (power, sum) = (&half * &half, &sum + &(&sum * &half));
    if exponent % 2 == 1 { (&power * matrix, &sum + &power) } else { (power, sum) }
}
