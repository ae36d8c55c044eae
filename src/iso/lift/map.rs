//! Isomorphisms between the quotients of two groups at one depth, and the automorphisms of A's as a group.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use super::layered::{Layered, padded};
use crate::group::pc::Collector;
use crate::group::perm::{Letter, evaluate_word};
use crate::group::{Element, Exponents, GroupOps, Perm};
use crate::math::{Field, Matrix, Module};
use crate::run::{Context, Run};

/// The images of A's actors in the quotient of A or of B. Clones are cheap.
#[derive(Clone)]
pub(super) struct Map(Arc<Images>);

struct Images {
    target: Arc<Layered>,
    top: Vec<Perm>,
    radical: Vec<Exponents>,
    /// For an automorphism that moves the top, the member of Aut(G/R) whose conjugation it is.
    on_top: Option<Perm>,
    /// The image of each letter of the top's words.
    letters: OnceLock<Vec<Perm>>,
    /// For an automorphism, `top` written in the actors.
    spelled: OnceLock<Vec<Spelled>>,
}

/// A member of A, as a value in the top's generators times a member of the radical.
pub(super) struct Spelled {
    pub top: TopPart,
    pub rest: Exponents,
}

pub(super) enum TopPart {
    Generator(usize),
    Word(Vec<Letter>),
}

impl Map {
    pub(super) fn new(target: &Arc<Layered>, top: Vec<Perm>, radical: Vec<Exponents>, on_top: Option<Perm>) -> Self {
        let (letters, spelled) = Default::default();
        Self(Arc::new(Images { target: Arc::clone(target), top, radical, on_top, letters, spelled }))
    }

    pub(super) fn target(&self) -> &Arc<Layered> {
        &self.0.target
    }

    pub(super) fn top(&self) -> &[Perm] {
        &self.0.top
    }

    pub(super) fn radical(&self) -> &[Exponents] {
        &self.0.radical
    }

    pub(super) fn on_top(&self) -> Option<&Perm> {
        self.0.on_top.as_ref()
    }

    /// A map at the next depth. Each actor's image is multiplied by its row of `corrections` in the new layer, whose
    /// own generators go to the rows of `on_layer`.
    pub(super) fn extended(&self, corrections: &Matrix, on_layer: &Matrix) -> Self {
        let (target, start, tops) = (self.target(), self.radical().len(), self.top().len());
        let in_layer = |vector: Vec<u64>| [vec![0; start], vector].concat();
        let corrected = |(actor, x): (usize, &Perm)| match corrections.leading(actor) {
            Some(_) => x.then(&target.permutation(&in_layer(corrections.row(actor)))),
            None => x.clone(),
        };
        let above = self.radical().iter().enumerate().map(|(i, x)| [&x[..], &corrections.row(tops + i)].concat());
        let radical = above.chain(on_layer.rows().map(in_layer)).collect();
        Self::new(target, self.top().iter().enumerate().map(corrected).collect(), radical, self.0.on_top.clone())
    }
}

/// A's quotient by the layers from `depth` on. As a group it holds the automorphisms, and x·y is x after y, so that
/// pulling back is an action from the right. The first factor may also be a map into B.
#[derive(Clone)]
pub(super) struct Quotient {
    pub group: Arc<Layered>,
    pub depth: usize,
}

impl Quotient {
    pub(super) fn collector(&self) -> &Arc<Collector> {
        self.group.quotient(self.depth)
    }

    pub(super) fn generating(&self) -> &[usize] {
        self.group.generating_above(self.depth)
    }

    /// Conjugation by a member of the radical.
    pub(super) fn inner(&self, by: &Exponents) -> Map {
        let group = self.collector();
        let top = self.group.top_generators().iter().map(|x| x.conjugated_by(&self.group.permutation(by))).collect();
        Map::new(&self.group, top, (0..group.len()).map(|i| group.conj(&group.generator(i), by)).collect(), None)
    }

    /// The image of any member of A, for a map of the whole group.
    pub(super) fn apply(&self, map: &Map, x: &Element) -> Element {
        match self.group.try_exponents(x) {
            Some(exponents) => map.target().element(&self.on_radical(map, &exponents)),
            None => Element::Perm(self.on_spelled(map, &self.spell(x.perm(), None))),
        }
    }

    pub(super) fn letters<'a>(&self, map: &'a Map) -> &'a [Perm] {
        map.0.letters.get_or_init(|| self.group.summit().letter_values(map.target().permutations(), map.top()))
    }

    /// The images of the top's generators under an automorphism.
    pub(super) fn spelled<'a>(&self, automorphism: &'a Map) -> &'a [Spelled] {
        let spell = |(i, y): (usize, &Perm)| self.spell(y, automorphism.on_top().is_none().then_some(i));
        automorphism.0.spelled.get_or_init(|| automorphism.top().iter().enumerate().map(spell).collect())
    }

    /// The next layer of the map's target, as a module for A's generating actors.
    pub(super) fn pulled_back(&self, map: &Map, ctx: &Context) -> Run<Module> {
        let (target, tops) = (map.target(), map.top().len());
        let layer = &target.layers[self.depth];
        let matrices = Matrices { field: layer.field(), size: layer.range.len() };
        let basis =
            layer.range.clone().filter(|_| tops > 0).map(|j| target.permutation(&target.collector().generator(j)));
        let basis: Vec<Perm> = basis.collect();
        let action = |&actor: &usize| {
            ctx.checkpoint()?;
            Ok(match actor.checked_sub(tops) {
                Some(i) => {
                    matrices.evaluate(&layer.module.actions()[target.top_generators().len()..], &map.radical()[i])
                }
                None => {
                    let row = |x: &Perm| {
                        target
                            .exponents(x.conjugated_by(&map.top()[actor]), layer.range.end)
                            .split_off(layer.range.start)
                    };
                    Matrix::from_rows(matrices.field, matrices.size, basis.iter().map(row))
                }
            })
        };
        Ok(Module::new(matrices.field, matrices.size, self.generating().iter().map(action).collect::<Run<_>>()?))
    }

    fn on_radical(&self, map: &Map, x: &[u64]) -> Exponents {
        map.target().quotient(self.depth).evaluate(map.radical(), x)
    }

    fn on_spelled(&self, map: &Map, x: &Spelled) -> Perm {
        let value = match &x.top {
            TopPart::Generator(i) => map.top()[*i].clone(),
            TopPart::Word(word) => evaluate_word(map.target().permutations(), self.letters(map), word),
        };
        if x.rest.iter().all(|&e| e == 0) {
            value
        } else {
            value.then(&map.target().permutation(&self.on_radical(map, &x.rest)))
        }
    }

    /// `generator` is the one of the top's whose coset holds `x`, if that is known.
    fn spell(&self, x: &Perm, generator: Option<usize>) -> Spelled {
        let summit = self.group.summit();
        let top = generator.map_or_else(|| TopPart::Word(summit.word_of(x)), TopPart::Generator);
        let value = match &top {
            TopPart::Generator(i) => summit.generators[*i].clone(),
            TopPart::Word(word) => evaluate_word(self.group.permutations(), &summit.letters, word),
        };
        Spelled { top, rest: self.group.exponents(value.inverse().then(x), self.collector().len()) }
    }
}

impl GroupOps for Quotient {
    type Element = Map;

    fn identity(&self) -> Map {
        let group = self.collector();
        Map::new(
            &self.group,
            self.group.top_generators().to_vec(),
            (0..group.len()).map(|i| group.generator(i)).collect(),
            None,
        )
    }

    fn mul(&self, x: &Map, y: &Map) -> Map {
        let top = self.spelled(y).iter().map(|image| self.on_spelled(x, image)).collect();
        let on_top = match (x.on_top(), y.on_top()) {
            (Some(x), Some(y)) => Some(y.then(x)),
            (x, y) => x.or(y).cloned(),
        };
        Map::new(x.target(), top, y.radical().iter().map(|image| self.on_radical(x, image)).collect(), on_top)
    }

    /// From the bottom up: the inverse matrix gives a preimage modulo the layers below, which are done.
    fn inv(&self, x: &Map) -> Map {
        let group = self.collector();
        let mut radical = vec![group.identity(); group.len()];
        for layer in self.group.layers[..self.depth].iter().rev() {
            let rows = x.radical()[layer.range.clone()].iter().map(|image| &image[layer.range.clone()]);
            let inverse = Matrix::from_rows(layer.field(), layer.range.len(), rows).inverse().expect("an automorphism");
            for (j, row) in layer.range.clone().zip(inverse.rows()) {
                let near = padded(&[vec![0; layer.range.start], row].concat(), group.len());
                let missing = group.left_quotient(self.on_radical(x, &near), &group.generator(j));
                radical[j] = group.mul(&near, &group.evaluate(&radical, &missing));
            }
        }
        let (on_top, generators) = (x.on_top().map(Perm::inverse), self.group.top_generators());
        let near = match &on_top {
            Some(by) => self.group.summit().conjugates(by, &Context::new()).expect("nothing stops a new context"),
            None => generators.to_vec(),
        };
        let preimage = |(i, near): (usize, Perm)| {
            let image = self.on_spelled(x, &self.spell(&near, on_top.is_none().then_some(i)));
            let missing = self.group.exponents(image.inverse().then(&generators[i]), group.len());
            near.then(&self.group.permutation(&group.evaluate(&radical, &missing)))
        };
        let top = near.into_iter().enumerate().map(preimage).collect();
        Map::new(&self.group, top, radical, on_top)
    }
}

/// Equal maps may differ here, by members of the layers below.
impl PartialEq for Map {
    fn eq(&self, other: &Self) -> bool {
        (self.top(), self.radical()) == (other.top(), other.radical())
    }
}

impl Eq for Map {}

impl Hash for Map {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.radical().hash(state);
    }
}

impl fmt::Debug for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.top(), self.radical()).fmt(f)
    }
}

/// The general linear group.
#[derive(Clone, Copy)]
pub(super) struct Matrices {
    pub field: Field,
    pub size: usize,
}

impl GroupOps for Matrices {
    type Element = Matrix;

    fn identity(&self) -> Matrix {
        Matrix::identity(self.field, self.size)
    }

    fn mul(&self, x: &Matrix, y: &Matrix) -> Matrix {
        x * y
    }

    fn inv(&self, x: &Matrix) -> Matrix {
        x.inverse().expect("group elements act invertibly")
    }
}
