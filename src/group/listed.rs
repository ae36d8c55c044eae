//! Groups whose elements are the numbers below n, multiplied by table look-ups.

use rand::{RngExt, SeedableRng};

use super::GroupOps;
use crate::math::Factored;
use crate::run::{Context, Random, Run, Stop};

/// The largest order that is ever listed.
pub(crate) const MAX_LISTED: usize = 1 << 22;

/// Up to this order a whole table is built; beyond it, building costs more than it saves.
const FLAT_LIMIT: usize = 128;

/// Look-ups between checkpoints. In the largest groups nearly each one misses the cache.
const STRETCH: usize = 1 << 16;

const REST_BITS: u32 = 24;

#[derive(Clone, Debug)]
enum Products {
    /// x·y is at y·n + x.
    Flat(Vec<u16>),
    /// Every element is a short word in a few dozen letters, and only the letters have columns.
    /// `split[y]` packs the first letter of y above the rest of y.
    Words { columns: Vec<u32>, split: Vec<u32> },
}

/// A group on 0..n with identity 0.
#[derive(Clone, Debug)]
pub(crate) struct ListedGroup {
    order: usize,
    products: Products,
    inverses: Vec<u32>,
    generators: Vec<u32>,
}

impl ListedGroup {
    pub(crate) fn trivial() -> Self {
        Self { order: 1, products: Products::Flat(vec![0]), inverses: vec![0], generators: Vec::new() }
    }

    /// Refuses an order that is too large to list.
    pub(crate) fn check_order(order: &Factored) -> Run<usize> {
        match order.to_u64() {
            Some(n) if n <= MAX_LISTED as u64 => Ok(n as usize),
            _ => Err(Stop::TooLarge(format!("a group of order {order} is too large to list (the limit is 2²²)"))),
        }
    }

    /// From the right regular action: `columns[s][x]` is x times generator s, and 0 is the identity.
    /// The generators are kept as given, repeats and identities included.
    pub(crate) fn from_cayley(order: usize, columns: &[Vec<u32>], ctx: &Context) -> Run<Self> {
        if order > MAX_LISTED {
            Self::check_order(&Factored::of(order as u64))?;
        }
        let generators = columns.iter().map(|column| column[0]).collect();
        let tree = SpanningTree::grow(order, columns, ctx)?;
        if order <= FLAT_LIMIT {
            return Ok(Self::from_flat(order, tree.flat_table(columns), generators));
        }
        // Enough letters to make most words three letters long, within 64 MB.
        let wanted = ((1.5 * (order as f64).cbrt()) as usize).min((1 << 24) / order).max(12);
        let left = tree.left_columns(columns, ctx)?;
        let inverses = tree.transport(0, &left, ctx)?;
        let letters = letter_columns(&tree, wanted, columns, &left, &inverses, ctx)?;
        let split = split_into_letters(order, &letters, ctx)?;
        Ok(Self { order, products: Products::Words { columns: letters, split }, inverses, generators })
    }

    /// The group of the f^e·y, numbered e·n + y, for y in this one. It will see few products, so its only letters are
    /// its generators, and its words are not the shortest. `columns` has f first, and then this group's generators, which
    /// must have been added in the same way.
    pub(super) fn extended_briefly(self, columns: &[Vec<u32>], ctx: &Context) -> Run<Self> {
        let (size, order) = (self.order, columns[0].len());
        let mut split = if let Products::Words { split, .. } = self.products { split } else { vec![0] };
        let letter = (columns.len() as u32 - 1) << REST_BITS;
        split.extend((0..(order - size) as u32).map(|rest| letter | rest));
        let mut backwards = vec![0; order];
        (0..).zip(&columns[0]).for_each(|(x, &product)| backwards[product as usize] = x);
        // The inverse of f·y is y⁻¹·f⁻¹.
        let mut inverses = self.inverses;
        inverses.reserve(order - size);
        for y in 0..order - size {
            ctx.tick(y)?;
            inverses.push(backwards[inverses[y] as usize]);
        }
        let mut letters = Vec::with_capacity(order * columns.len());
        for column in columns.iter().rev() {
            ctx.checkpoint()?;
            letters.extend_from_slice(column);
        }
        let generators = columns.iter().map(|column| column[0]).collect();
        Ok(Self { order, products: Products::Words { columns: letters, split }, inverses, generators })
    }

    /// From a table known to be a group's, with x·y at y·n + x and identity 0.
    pub(super) fn from_flat(order: usize, table: Vec<u16>, generators: Vec<u32>) -> Self {
        let mut inverses = vec![0; order];
        let mut powers = Vec::new();
        for x in 1..order {
            if inverses[x] != 0 {
                continue;
            }
            let column = &table[x * order..][..order];
            powers.clear();
            powers.extend(std::iter::successors(Some(x as u16), |&p| Some(column[p as usize]).filter(|&q| q != 0)));
            for (&power, &inverse) in powers.iter().zip(powers.iter().rev()) {
                inverses[power as usize] = inverse.into();
            }
        }
        Self { order, products: Products::Flat(table), inverses, generators }
    }

    #[inline]
    pub(crate) fn order(&self) -> usize {
        self.order
    }

    pub(crate) fn factored_order(&self) -> Factored {
        Factored::of(self.order as u64)
    }

    pub(crate) fn elements(&self) -> std::ops::Range<u32> {
        0..self.order as u32
    }

    /// A generating set of O(log n) elements, not always minimal.
    pub(crate) fn generators(&self) -> &[u32] {
        &self.generators
    }

    #[inline]
    pub(crate) fn mul(&self, mut x: u32, mut y: u32) -> u32 {
        match &self.products {
            Products::Flat(table) => table[y as usize * self.order + x as usize].into(),
            Products::Words { columns, split } => {
                while y != 0 {
                    let packed = split[y as usize];
                    x = columns[(packed >> REST_BITS) as usize * self.order + x as usize];
                    y = packed & ((1 << REST_BITS) - 1);
                }
                x
            }
        }
    }

    #[inline]
    pub(crate) fn inv(&self, x: u32) -> u32 {
        self.inverses[x as usize]
    }

    /// y⁻¹xy.
    #[inline]
    pub(crate) fn conj(&self, x: u32, y: u32) -> u32 {
        // Both products have y on the right, so that a loop over x reads the same columns throughout.
        self.mul(self.inv(self.mul(self.inv(x), y)), y)
    }

    /// x⁻¹y⁻¹xy.
    #[inline]
    pub(crate) fn comm(&self, x: u32, y: u32) -> u32 {
        self.mul(self.inv(x), self.conj(x, y))
    }

    #[inline]
    pub(crate) fn commute(&self, x: u32, y: u32) -> bool {
        self.mul(x, y) == self.mul(y, x)
    }

    pub(crate) fn pow(&self, x: u32, exponent: u64) -> u32 {
        GroupOps::pow(self, &x, exponent)
    }

    /// Replaces every x in `elements` by x·y, several times faster than one product at a time.
    pub(crate) fn mul_all(&self, elements: &mut [u32], mut y: u32) {
        let n = self.order;
        match &self.products {
            Products::Flat(table) => {
                let column = &table[y as usize * n..][..n];
                elements.iter_mut().for_each(|x| *x = column[*x as usize].into());
            }
            Products::Words { columns, split } => {
                while y != 0 {
                    let packed = split[y as usize];
                    let column = &columns[(packed >> REST_BITS) as usize * n..][..n];
                    elements.iter_mut().for_each(|x| *x = column[*x as usize]);
                    y = packed & ((1 << REST_BITS) - 1);
                }
            }
        }
    }

    /// As [`Self::mul_all`], with checkpoints, for a slice as long as the group.
    #[inline]
    pub(crate) fn mul_all_checked(&self, elements: &mut [u32], y: u32, ctx: &Context) -> Run<()> {
        elements.chunks_mut(STRETCH).try_for_each(|stretch| ctx.checkpoint().map(|()| self.mul_all(stretch, y)))
    }

    /// x·y for every x.
    pub(crate) fn column(&self, y: u32) -> Vec<u32> {
        let mut column: Vec<u32> = self.elements().collect();
        self.mul_all(&mut column, y);
        column
    }

    /// y⁻¹xy for every x.
    pub(crate) fn conjugation(&self, y: u32) -> Vec<u32> {
        let column = self.column(y);
        self.inverses.iter().map(|&x| column[self.inv(column[x as usize]) as usize]).collect()
    }

    pub(crate) fn is_abelian(&self) -> bool {
        self.all_commute(self.generators.iter())
    }
}

impl GroupOps for ListedGroup {
    type Element = u32;

    fn identity(&self) -> u32 {
        0
    }

    #[inline]
    fn mul(&self, x: &u32, y: &u32) -> u32 {
        ListedGroup::mul(self, *x, *y)
    }

    #[inline]
    fn inv(&self, x: &u32) -> u32 {
        ListedGroup::inv(self, *x)
    }
}

/// `child` is `parent` times a generator.
#[derive(Clone, Copy)]
struct Edge {
    child: u32,
    parent: u32,
    generator: u32,
}

/// A breadth-first tree of the Cayley graph, parents before children.
struct SpanningTree(Vec<Edge>);

impl SpanningTree {
    fn grow(order: usize, columns: &[Vec<u32>], ctx: &Context) -> Run<Self> {
        let mut seen = vec![false; order];
        seen[0] = true;
        let mut edges: Vec<Edge> = Vec::with_capacity(order);
        let (mut parent, mut next) = (0, 0);
        while edges.len() + 1 < order {
            ctx.tick(next)?;
            for (generator, column) in (0..).zip(columns) {
                let child = column[parent as usize];
                if !std::mem::replace(&mut seen[child as usize], true) {
                    edges.push(Edge { child, parent, generator });
                }
            }
            parent = edges[next].child;
            next += 1;
        }
        Ok(Self(edges))
    }

    fn order(&self) -> usize {
        self.0.len() + 1
    }

    /// The map that sends the identity to `start` and follows each edge through `columns`.
    fn transport(&self, start: u32, columns: &[Vec<u32>], ctx: &Context) -> Run<Vec<u32>> {
        let mut images = vec![start; self.order()];
        for edges in self.0.chunks(STRETCH) {
            ctx.checkpoint()?;
            for edge in edges {
                images[edge.child as usize] = columns[edge.generator as usize][images[edge.parent as usize] as usize];
            }
        }
        Ok(images)
    }

    fn flat_table(&self, columns: &[Vec<u32>]) -> Vec<u16> {
        let n = self.order();
        // Padded, so that masking replaces the bounds check in the inner loop.
        let padded = |column: &Vec<u32>| std::array::from_fn(|x| column.get(x).map_or(0, |&y| y as u16));
        let columns: Vec<[u16; FLAT_LIMIT]> = columns.iter().map(padded).collect();
        let mut table = vec![0; n * n];
        table.iter_mut().zip(0..n as u16).for_each(|(entry, x)| *entry = x);
        for edge in &self.0 {
            let span = |y: u32| y as usize * n..(y as usize + 1) * n;
            let [parent, child] = table.get_disjoint_mut([span(edge.parent), span(edge.child)]).expect("two columns");
            let column = &columns[edge.generator as usize];
            let product = |x: u16| column[usize::from(x) % FLAT_LIMIT];
            // In runs, since the compiler does not unroll this loop by itself.
            let ((runs, rest), (from_runs, from_rest)) = (child.as_chunks_mut::<16>(), parent.as_chunks::<16>());
            for (run, from) in runs.iter_mut().zip(from_runs) {
                (0..16).for_each(|k| run[k] = product(from[k]));
            }
            rest.iter_mut().zip(from_rest).for_each(|(entry, &x)| *entry = product(x));
        }
        table
    }

    /// s⁻¹·x for each generator s and every x.
    fn left_columns(&self, columns: &[Vec<u32>], ctx: &Context) -> Run<Vec<Vec<u32>>> {
        let left = |column: &Vec<u32>| {
            let inverse = column.iter().position(|&product| product == 0).expect("a column is a permutation");
            self.transport(inverse as u32, columns, ctx)
        };
        columns.iter().map(left).collect()
    }
}

/// The columns of the generators and of random elements, until there are `wanted`.
fn letter_columns(
    tree: &SpanningTree,
    wanted: usize,
    columns: &[Vec<u32>],
    left: &[Vec<u32>],
    inverses: &[u32],
    ctx: &Context,
) -> Run<Vec<u32>> {
    let n = tree.order();
    let mut letters = Vec::with_capacity(n * wanted.max(columns.len()));
    let mut used = rustc_hash::FxHashSet::from_iter([0]);
    for column in columns.iter().filter(|column| used.insert(column[0])) {
        ctx.checkpoint()?;
        letters.extend_from_slice(column);
    }
    if letters.len() / n > 1 << (32 - REST_BITS) {
        return Err(Stop::TooLarge("a listed group may have at most 256 generators".into()));
    }
    // The letters change the speed and never an answer, so the user's seed has no say here.
    let mut rng = Random::seed_from_u64(0);
    while letters.len() < wanted * n {
        let products = tree.transport(rng.random_range(1..n as u32), left, ctx)?;
        for inverses in inverses.chunks(STRETCH) {
            ctx.checkpoint()?;
            letters.extend(inverses.iter().map(|&inverse| products[inverse as usize]));
        }
    }
    Ok(letters)
}

/// Shortest words, by a breadth-first search that stops once every element has one.
fn split_into_letters(order: usize, letters: &[u32], ctx: &Context) -> Run<Vec<u32>> {
    let mut split = vec![u32::MAX; order];
    split[0] = 0;
    let mut queue = Vec::with_capacity(order);
    for (letter, column) in (0u32..).zip(letters.chunks(order)) {
        if split[column[0] as usize] == u32::MAX {
            split[column[0] as usize] = letter << REST_BITS;
            queue.push(column[0]);
        }
    }
    let mut level = 0..queue.len();
    while queue.len() + 1 < order {
        for column in letters.chunks(order) {
            for at in level.clone() {
                ctx.tick(at)?;
                let child = column[queue[at] as usize];
                if split[child as usize] == u32::MAX {
                    let packed = split[queue[at] as usize];
                    let rest = packed & ((1 << REST_BITS) - 1);
                    split[child as usize] = packed - rest + column[rest as usize];
                    queue.push(child);
                }
            }
            if queue.len() + 1 == order {
                break;
            }
        }
        level = level.end..queue.len();
    }
    Ok(split)
}
