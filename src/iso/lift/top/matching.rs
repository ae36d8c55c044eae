//! Isomorphisms between simple groups that are known to be isomorphic, from random pairs of generators.
//!
//! The pairs (x, y) from two conjugacy classes fall into about |x^T|·|y^T| / |T| orbits of Aut(T), which the orders of
//! some words tell apart. Pairs are drawn in both groups until two look alike, so the cost is the square root of that
//! number. Every match is proven, and the search goes on until there is one: luck decides only how long it takes.

use std::hash::{Hash, Hasher};
use std::ops::ControlFlow;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHasher};

use super::recipe::{Recipe, Recipes, Sampler, order_of};
use super::renumbering::{renumbered, renumbering};
use crate::group::perm::Letter;
use crate::group::{Homomorphism, Perm, PermGroup};
use crate::run::{Context, Random, Run};

/// Words whose orders file a pair, and words that two pairs must agree on before a proof is tried.
const FEW_WORDS: usize = 8;
const MANY_WORDS: usize = 28;
/// Draws with the first recipe. Each later one gets a quarter more.
const FIRST_DRAWS: usize = 1500;
/// Pairs that look alike and give no isomorphism, before their recipe is dropped.
const FALSE_ALARMS: usize = 3;
/// Matches from one recipe. Its pairs may all lie in a subgroup that only some automorphisms keep transitive.
const MATCHES: usize = 4;
/// The most point images kept in pairs: 128 MB.
const MAX_STORED: usize = 1 << 25;

struct Pair {
    side: usize,
    x: Rc<Perm>,
    y: Perm,
    long_print: Option<u64>,
}

/// An endless supply of random isomorphisms between two primitive simple groups, or of automorphisms of one.
pub(super) struct Matcher<'a> {
    /// The source first, and the target last.
    sides: Vec<Sampler<'a>>,
    recipes: Recipes,
    pairs: FxHashMap<u64, Vec<Pair>>,
    stored: usize,
    patience: usize,
    /// The recipe that gave the last match, and how many it has given.
    proven: Option<(Recipe, usize)>,
    rng: Random,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(groups: &[&'a PermGroup], ctx: &Context) -> Self {
        Self {
            sides: groups.iter().map(|group| Sampler::new(group)).collect(),
            recipes: Recipes::default(),
            pairs: FxHashMap::default(),
            stored: 0,
            patience: FIRST_DRAWS,
            proven: None,
            rng: ctx.rng(0),
        }
    }

    /// The images of the source's generators under an isomorphism.
    pub(super) fn next(&mut self, ctx: &Context) -> Run<Vec<Perm>> {
        loop {
            let (recipe, matches) = match self.proven.take().filter(|&(_, matches)| matches < MATCHES) {
                Some(proven) => proven,
                None => (self.recipes.choose(&mut self.sides[0], &mut self.rng, ctx)?, 0),
            };
            if let Some(images) = self.search(recipe, ctx)? {
                self.proven = Some((recipe, matches + 1));
                return Ok(images);
            }
        }
    }

    fn search(&mut self, recipe: Recipe, ctx: &Context) -> Run<Option<Vec<Perm>>> {
        self.sides.iter_mut().for_each(Sampler::forget);
        let (source, target) = (self.sides[0].group, self.sides[self.sides.len() - 1].group);
        let mut alarms = 0;
        for side in (0..self.sides.len()).cycle().take(self.patience * self.sides.len()) {
            ctx.checkpoint()?;
            let Some((x, y)) = self.sides[side].draw(recipe, &mut self.rng) else { continue };
            let Some([from, to]) = self.file(Pair { side, x, y, long_print: None }) else { continue };
            if let Some(images) = extend(source, &from, target, &to, ctx)? {
                return Ok(Some(images));
            }
            alarms += 1;
            if alarms == FALSE_ALARMS {
                self.recipes.drop(recipe);
                return Ok(None);
            }
        }
        self.patience += self.patience / 4;
        Ok(None)
    }

    /// Keeps a pair, and gives a pair of the source and one of the target if it makes them look alike.
    fn file(&mut self, mut new: Pair) -> Option<[[Perm; 2]; 2]> {
        let sides = &self.sides;
        let print = |pair: &Pair, words| fingerprint(sides[pair.side].group, &pair.x, &pair.y, words);
        let long_print = |pair: &mut Pair| {
            pair.long_print = pair.long_print.or_else(|| Some(print(pair, MANY_WORDS)));
            pair.long_print
        };
        if self.stored > MAX_STORED {
            (self.pairs, self.stored) = Default::default();
        }
        let alike = self.pairs.entry(print(&new, FEW_WORDS)).or_default();
        for old in alike.iter_mut().filter(|old| sides.len() == 1 || old.side != new.side).collect::<Vec<_>>() {
            if long_print(old) == long_print(&mut new) {
                let ordered: [&Pair; 2] = if old.side == 0 { [old, &new] } else { [&new, old] };
                return Some(ordered.map(|pair| [Perm::clone(&pair.x), pair.y.clone()]));
            }
        }
        self.stored += new.y.degree();
        alike.push(new);
        None
    }
}

/// A hash of the orders of x, y, xy and further words, each the last one times the one halfway back.
fn fingerprint(group: &PermGroup, x: &Perm, y: &Perm, count: usize) -> u64 {
    let mut words = vec![x.clone(), y.clone(), x.then(y)];
    while words.len() < count + 2 {
        words.push(words[words.len() - 1].then(&words[words.len() / 2]));
    }
    let mut hasher = FxHasher::default();
    words.iter().for_each(|word| order_of(word, group).hash(&mut hasher));
    hasher.finish()
}

/// The images of the source's generators, if `from` ↦ `to` is proven to define an isomorphism. The source is simple and
/// has the target's order, so any homomorphism that is not trivial is one.
fn extend(
    source: &PermGroup,
    from: &[Perm; 2],
    target: &PermGroup,
    to: &[Perm; 2],
    ctx: &Context,
) -> Run<Option<Vec<Perm>>> {
    if let Some(renumbering) = renumbering(from, to) {
        return Ok(renumbered(source, &renumbering, target));
    }
    let order = source.order();
    let generated = source.subgroup_with_order(from.to_vec(), &order, ctx)?;
    if generated.order() != order {
        return Ok(None);
    }
    let map = Homomorphism::new(&generated, target, to.to_vec(), ctx)?;
    Ok(is_well_defined(&map, ctx)?.then(|| source.generators().iter().map(|x| map.apply(x)).collect()))
}

/// Whether the images satisfy the relators of the source's stabiliser chain. They are tried on the target's base.
fn is_well_defined(map: &Homomorphism<PermGroup>, ctx: &Context) -> Run<bool> {
    let base: Vec<u32> = map.target().chain().base().collect();
    let holds = |word: &[Letter]| {
        let mut points = base.clone();
        word.iter().for_each(|letter| map.letter_images()[letter.index()].apply_to(&mut points));
        if points == base { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let source = map.source();
    Ok(source.generators().iter().zip(map.images()).all(|(x, image)| map.apply(x) == *image)
        && source.chain().visit_relators(base.len(), holds, ctx)?.is_none())
}
