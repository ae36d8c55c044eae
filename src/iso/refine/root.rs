//! The colouring before any element is chosen. Every automorphism keeps it.

use super::colour::{Census, Colour, mix, pull_and_push, tally};
use super::facts::Facts;
use crate::run::{Context, Run};

/// More pairs than this, or than `PAIRS_PER_ELEMENT` for each element, cost more than they save.
const MAX_PAIRS: usize = 1 << 23;
const PAIRS_PER_ELEMENT: usize = 512;
const MAX_ROUNDS: usize = 6;

/// Colours by order, class size, powers and roots, and then by products and commutators with all other elements.
pub(super) fn root_colours(facts: &Facts, ctx: &Context) -> Run<Vec<Colour>> {
    let Facts { group, classes, orders, derived, .. } = facts;
    let first = |x: u32| mix(mix(orders[x as usize], classes.size_of(x)), derived.contains(x).into());
    let mut colours: Vec<Colour> = group.elements().map(first).collect();
    let (mut spare, mut census) = (Vec::new(), Census::default());
    let order = group.factored_order();
    let mut pairs = None;
    let mut cells = 0;
    for round in 0..MAX_ROUNDS {
        for (_, map) in &facts.power_maps {
            ctx.checkpoint()?;
            pull_and_push(&mut colours, map, &mut spare);
        }
        let class_colours = classes.representatives.iter().map(|&x| colours[x as usize]);
        let census = census.count(classes.len(), class_colours);
        let before = std::mem::replace(&mut cells, census.distinct());
        if cells == before || census.cells().all(|(_, classes)| classes <= 2) {
            break;
        }
        if round == 0 {
            pairs = Pairs::new(facts, ctx)?;
        }
        if let Some(pairs) = &pairs {
            pairs.refine(facts, &mut colours, ctx)?;
        }
        // For p = 2 the pairs have shown this already, since (xy)² = x²y²[y, x] in class 2.
        for (_, powers) in facts.power_maps.iter().filter(|(p, _)| round == 0 && *p > 2 && order.exponent(*p) > 2) {
            refine_by_conjugates(facts, powers, &mut colours, ctx)?;
        }
    }
    Ok(colours)
}

/// Relates xᵖ to the commutators of x, by the colours of xᵖ[x, y]. One product for each conjugate of x does that.
fn refine_by_conjugates(facts: &Facts, powers: &[u32], colours: &mut [Colour], ctx: &Context) -> Run<()> {
    let Facts { group, classes, .. } = facts;
    let mut sums = vec![0; classes.len()];
    for (conjugate, &class) in group.elements().zip(&classes.of) {
        ctx.tick(conjugate as usize)?;
        let x = classes.representatives[class as usize];
        let commutator = group.mul(group.inv(x), conjugate);
        let product = group.mul(powers[x as usize], commutator);
        tally(&mut sums[class as usize], mix(colours[commutator as usize], colours[product as usize]));
    }
    colours.iter_mut().zip(&classes.of).for_each(|(own, &class)| *own = mix(*own, sums[class as usize]));
    Ok(())
}

/// For x from each class of G/Z and every y in G/Z: the class of yx in G/Z, and that of [x, y] in G.
struct Pairs {
    /// The class in G/Z of each coset.
    class_of: Vec<u32>,
    /// For each class of G/Z, a coset in it and its size.
    classes: Vec<(u32, u32)>,
    products: Vec<u32>,
    commutators: Vec<u32>,
}

impl Pairs {
    fn new(facts: &Facts, ctx: &Context) -> Run<Option<Self>> {
        let Facts { group, central_cosets: cosets, .. } = facts;
        let index = cosets.representatives.len();
        let (class_of, classes) = quotient_classes(facts);
        let count = classes.len().saturating_mul(index);
        if index == 1 || count > MAX_PAIRS.min(PAIRS_PER_ELEMENT * group.order()) {
            return Ok(None);
        }
        let conjugator = Conjugator::new(facts, ctx)?;
        let (mut products, mut commutators) = (Vec::with_capacity(count), Vec::with_capacity(count));
        for &(coset, _) in &classes {
            ctx.checkpoint()?;
            let (x, start) = (cosets.representatives[coset as usize], products.len());
            products.extend_from_slice(&cosets.representatives);
            group.mul_all(&mut products[start..], x);
            products[start..].iter_mut().for_each(|yx| *yx = class_of[cosets.of[*yx as usize] as usize]);
            commutators.resize(start + index, x);
            conjugator.conjugate_by_all(&mut commutators[start..]);
            group.mul_all(&mut commutators[start..], group.inv(x));
            commutators[start..].iter_mut().for_each(|w| *w = facts.classes.of[*w as usize]);
        }
        Ok(Some(Self { class_of, classes, products, commutators }))
    }

    fn refine(&self, facts: &Facts, colours: &mut [Colour], ctx: &Context) -> Run<()> {
        let Facts { classes, central_cosets: cosets, .. } = facts;
        let mut coset_colours = vec![0; self.class_of.len()];
        cosets.of.iter().zip(&*colours).for_each(|(&coset, &colour)| tally(&mut coset_colours[coset as usize], colour));
        let above: Vec<Colour> = self.classes.iter().map(|&(coset, _)| coset_colours[coset as usize]).collect();
        let below: Vec<Colour> = classes.representatives.iter().map(|&x| colours[x as usize]).collect();
        let (mut as_factor, mut as_commutator) = (vec![0; above.len()], vec![0; below.len()]);
        let rows = self.products.chunks(coset_colours.len()).zip(self.commutators.chunks(coset_colours.len()));
        for (class, (products, commutators)) in rows.enumerate() {
            ctx.checkpoint()?;
            let (own, size, mut sum) = (above[class], self.classes[class].1, 0);
            for ((&y, &product), &commutator) in coset_colours.iter().zip(products).zip(commutators) {
                let triangle = mix(y ^ own.rotate_left(13), above[product as usize] ^ below[commutator as usize]);
                tally(&mut sum, triangle);
                tally(&mut as_commutator[commutator as usize], triangle.wrapping_mul(size));
            }
            as_factor[class] = sum;
        }
        for ((colour, &coset), &class) in colours.iter_mut().zip(&cosets.of).zip(&classes.of) {
            *colour =
                mix(mix(*colour, as_factor[self.class_of[coset as usize] as usize]), as_commutator[class as usize]);
        }
        Ok(())
    }
}

/// Two cosets of the centre are conjugate exactly when they meet the same classes of G.
fn quotient_classes(facts: &Facts) -> (Vec<u32>, Vec<(u32, u32)>) {
    let cosets = &facts.central_cosets;
    let mut class_of = vec![u32::MAX; cosets.representatives.len()];
    for (&coset, &class) in cosets.of.iter().zip(&facts.classes.of) {
        class_of[coset as usize] = class_of[coset as usize].min(class);
    }
    let mut numbers = vec![u32::MAX; facts.classes.len()];
    let mut classes: Vec<(u32, u32)> = Vec::new();
    for (coset, class) in (0..).zip(&mut class_of) {
        let number = &mut numbers[*class as usize];
        if *number == u32::MAX {
            *number = classes.len() as u32;
            classes.push((coset, 0));
        }
        *class = *number;
        classes[*class as usize].1 += 1;
    }
    (class_of, classes)
}

/// Conjugates an element by every coset of the centre with one look-up each, along a spanning tree of G/Z.
struct Conjugator<'a> {
    conjugations: &'a [Vec<u32>],
    /// A coset, its parent, and the generator between them.
    edges: Vec<[u32; 3]>,
}

impl<'a> Conjugator<'a> {
    fn new(facts: &'a Facts, ctx: &Context) -> Run<Self> {
        let Facts { group, conjugations, central_cosets: cosets, .. } = facts;
        let mut seen = vec![false; cosets.representatives.len()];
        seen[0] = true;
        let (mut edges, mut parent, mut next) = (Vec::new(), 0, 0);
        while edges.len() + 1 < seen.len() {
            ctx.tick(next)?;
            for (generator, &s) in (0..).zip(&conjugations.generators) {
                let child = cosets.of[group.mul(cosets.representatives[parent as usize], s) as usize];
                if !std::mem::replace(&mut seen[child as usize], true) {
                    edges.push([child, parent, generator]);
                }
            }
            parent = edges[next][0];
            next += 1;
        }
        Ok(Self { conjugations: &conjugations.maps, edges })
    }

    /// Fills `conjugates` from its first entry.
    fn conjugate_by_all(&self, conjugates: &mut [u32]) {
        for &[child, parent, generator] in &self.edges {
            conjugates[child as usize] = self.conjugations[generator as usize][conjugates[parent as usize] as usize];
        }
    }
}
