//! The classes to draw pairs of generators from. The smaller they are, the sooner two pairs match.
//!
//! A small class is reached by powering, so it is named by two orders, which mean the same in any action of the group.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::rc::Rc;

use num_integer::Integer;
use rand::RngExt;
use rustc_hash::FxHashSet;

use crate::group::{GroupOps, Perm, PermGroup, ProductReplacement};
use crate::math::Factored;
use crate::run::{Context, Random, Run};

/// Random elements that a recipe is chosen from.
const SURVEY: usize = 100;
/// Random pairs that get the chance to be transitive before their recipe is passed over.
const TRIALS: usize = 6;

/// The power of order `order` of an element of order `root`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Power {
    root: u64,
    order: u64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Recipe([Power; 2]);

impl Power {
    fn of(self, root: &Perm) -> Perm {
        root.power(&(self.root / self.order).into())
    }

    /// The root centralises the power, and the generators of the power's cyclic group may lie in as many classes.
    fn rarity(self) -> f64 {
        let totient = Factored::of(self.order).primes().fold(self.order, |count, p| count / p * (p - 1));
        self.root as f64 / totient as f64
    }
}

#[derive(Default)]
pub(super) struct Recipes {
    /// The orders of x and y in recipes whose pairs seldom generate the group.
    dropped: FxHashSet<[u64; 2]>,
    chosen: usize,
}

impl Recipes {
    pub(super) fn drop(&mut self, recipe: Recipe) {
        self.dropped.insert(recipe.0.map(|power| power.order));
    }

    /// For x the smallest class in sight, and for y the smallest that makes a transitive group with it. Later choices
    /// pass over some at random, so that every recipe has its chance.
    pub(super) fn choose(&mut self, sampler: &mut Sampler, rng: &mut Random, ctx: &Context) -> Run<Recipe> {
        self.chosen += 1;
        let skip = if self.chosen == 1 { 0.0 } else { 0.3 };
        loop {
            let draw = |_| ctx.checkpoint().map(|()| sampler.random_element(rng));
            let survey: Vec<(Perm, u64)> = (0..SURVEY).map(draw).collect::<Run<_>>()?;
            let partners = powers_by_rarity(&survey);
            for (first, x) in primes_by_fixed_points(&survey) {
                if rng.random_bool(skip) {
                    continue;
                }
                let x = first.of(x);
                for &(second, y) in &partners {
                    ctx.checkpoint()?;
                    let orders = [first.order, second.order];
                    if orders == [2, 2] || self.dropped.contains(&orders) || rng.random_bool(skip) {
                        continue;
                    }
                    let y = second.of(y);
                    if survey[..TRIALS].iter().any(|(by, _)| is_transitive(&[&x, &y.conjugated_by(by)])) {
                        return Ok(Recipe([first, second]));
                    }
                }
            }
            self.dropped.clear();
        }
    }
}

/// The kinds of element of prime order among the powers. Many fixed points go with a large centraliser, and a small
/// prime with few classes that look alike.
fn primes_by_fixed_points(survey: &[(Perm, u64)]) -> Vec<(Power, &Perm)> {
    let mut kinds: BTreeMap<(u64, usize), Vec<&(Perm, u64)>> = BTreeMap::new();
    for sample @ (x, order) in survey {
        let lengths: Vec<usize> = x.cycles().iter().map(Vec::len).collect();
        for prime in Factored::of(*order).primes() {
            let moved: usize = lengths.iter().filter(|&&length| !(order / prime).is_multiple_of(length as u64)).sum();
            kinds.entry((prime, x.degree() - moved)).or_default().push(sample);
        }
    }
    let merit = |&(prime, fixed): &(u64, usize)| (fixed + 3) as f64 / ((prime - 1) as f64).sqrt();
    let mut kinds = Vec::from_iter(kinds);
    kinds.sort_by(|a, b| merit(&b.0).total_cmp(&merit(&a.0)));
    // The best order for a root is met often, and seldom leads to another kind.
    let best_root = |((prime, _), roots): (_, Vec<_>)| {
        let reliability = |&&(_, order): &&(Perm, u64)| {
            let hits = roots.iter().filter(|(_, own): &&&(Perm, u64)| *own == order).count();
            (SURVEY * hits * hits / survey.iter().filter(|(_, own)| *own == order).count(), order)
        };
        let (x, root) = roots.iter().copied().max_by_key(reliability).expect("a kind has a member");
        (Power { root: *root, order: prime }, x)
    };
    kinds.into_iter().map(best_root).collect()
}

/// The powers of each order that the survey reaches, with the longest root of each, rarest first.
fn powers_by_rarity(survey: &[(Perm, u64)]) -> Vec<(Power, &Perm)> {
    let mut roots: Vec<&(Perm, u64)> = survey.iter().collect();
    roots.sort_by_key(|(_, order)| Reverse(*order));
    roots.dedup_by_key(|(_, order)| *order);
    let mut powers = BTreeMap::new();
    for &(ref x, root) in roots {
        let small = (1..=root.isqrt()).filter(|&divisor| root.is_multiple_of(divisor));
        for order in small.flat_map(|divisor| [divisor, root / divisor]).filter(|&order| order > 1) {
            powers.entry(order).or_insert((Power { root, order }, x));
        }
    }
    let mut powers: Vec<_> = powers.into_values().collect();
    powers.sort_by(|a, b| b.0.rarity().total_cmp(&a.0.rarity()));
    powers
}

/// Draws pairs from one group.
pub(super) struct Sampler<'a> {
    pub group: &'a PermGroup,
    mixer: ProductReplacement<Perm>,
    x: Option<Rc<Perm>>,
    y: Option<Perm>,
}

impl<'a> Sampler<'a> {
    pub(super) fn new(group: &'a PermGroup) -> Self {
        Self { group, mixer: ProductReplacement::new(group, group.generators()), x: None, y: None }
    }

    /// Makes the next pair independent of the last in its classes too.
    pub(super) fn forget(&mut self) {
        (self.x, self.y) = (None, None);
    }

    /// Uses one random element: as a new root if it has the order of one, and else to conjugate y.
    /// Gives the pair if it is transitive.
    pub(super) fn draw(&mut self, Recipe([first, second]): Recipe, rng: &mut Random) -> Option<(Rc<Perm>, Perm)> {
        let (element, order) = self.random_element(rng);
        if order == first.root && (order != second.root || rng.random()) {
            self.x = Some(Rc::new(first.of(&element)));
        } else if order == second.root {
            self.y = Some(second.of(&element));
        } else {
            self.y = Some(self.group.conj(self.y.as_ref()?, &element));
        }
        let (x, y) = (self.x.as_ref()?, self.y.as_ref()?);
        is_transitive(&[&**x, y]).then(|| (Rc::clone(x), y.clone()))
    }

    fn random_element(&mut self, rng: &mut Random) -> (Perm, u64) {
        let element = self.mixer.next(self.group, rng);
        let order = order_of(&element, self.group);
        (element, order)
    }
}

/// From the cycles through the base. No simple group that is matched has orders past 64 bits.
pub(super) fn order_of(x: &Perm, group: &PermGroup) -> u64 {
    let (mut seen, mut order) = (vec![false; x.degree()], 1);
    for mut point in group.chain().base() {
        let mut length = 0;
        while !std::mem::replace(&mut seen[point as usize], true) {
            (point, length) = (x.image(point), length + 1);
        }
        order = u64::lcm(&order, &length.max(1));
    }
    order
}

fn is_transitive(generators: &[&Perm]) -> bool {
    let degree = generators[0].degree();
    let (mut seen, mut reached, mut count) = (vec![false; degree], vec![0; degree + 1], 1);
    seen[0] = true;
    let mut next = 0;
    while next < count {
        for generator in generators {
            // No branch, since none could be predicted.
            reached[count] = generator.image(reached[next]);
            count += usize::from(!std::mem::replace(&mut seen[reached[count] as usize], true));
        }
        next += 1;
    }
    count == degree
}
