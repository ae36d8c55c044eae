//! Our own polycyclic presentation of a group, which depends on its canonical form alone.
//!
//! The series is the lower nilpotent series, refined by the lower exponent-p central series of each factor. Generators
//! come from Sylow subgroups that normalise each other where that can be had, so that most exponents are zero.

use super::super::shape::{Place, places};
use crate::group::{ListedGroup, Subgroup};
use crate::run::{Context, Run};

pub(super) struct Presentation {
    /// For each generator, its relative order, its layer, and its factor of the lower nilpotent series.
    pub weights: Vec<(u64, usize, usize)>,
    /// One for each of [`places`].
    pub exponents: Vec<u16>,
}

struct Layer {
    top: Subgroup,
    prime: u64,
    nilpotent_factor: usize,
}

/// `None` if the group is not solvable.
pub(super) fn presentation(group: &ListedGroup, canonical: &[u32], ctx: &Context) -> Run<Option<Presentation>> {
    let Some(layers) = layers(group, ctx)? else { return Ok(None) };
    let orders = group.element_orders(ctx)?;
    let mut elements = shortest_words_first(group, canonical);
    elements.sort_by_key(|&x| orders[x as usize]);

    let mut sylows: Vec<_> = group.factored_order().primes().map(|p| (p, Subgroup::trivial(group))).collect();
    let (mut generators, mut weights) = (Vec::new(), Vec::new());
    // The subgroup so far, in the order of its collected words, and each element's position in that.
    let (mut below, mut position) = (vec![0], vec![None; group.order()]);
    position[0] = Some(0);
    for (depth, Layer { top, prime, nilpotent_factor }) in layers.iter().enumerate().rev() {
        let own = sylows.iter().position(|(p, _)| p == prime).expect("the prime divides the order");
        let prime_part = prime.pow(group.factored_order().exponent(*prime)) as u32;
        while below.len() < top.order() {
            let is_candidate = |&x: &u32| {
                top.contains(x)
                    && position[x as usize].is_none()
                    && prime_part.is_multiple_of(orders[x as usize])
                    && sylows[own].1.is_normalised_by(group, &[x])
            };
            let mut candidates = elements.iter().copied().filter(is_candidate);
            let best =
                candidates.clone().find(|&x| sylows.iter().all(|(_, sylow)| sylow.is_normalised_by(group, &[x])));
            let generator = best.or_else(|| candidates.next()).expect("a Sylow subgroup covers the layer");
            sylows[own].1.add(group, generator, ctx)?;
            for at in 0..below.len() * (*prime as usize - 1) {
                let x = group.mul(generator, below[at]);
                position[x as usize] = Some(below.len() as u64);
                below.push(x);
            }
            generators.insert(0, generator);
            weights.insert(0, (*prime, depth, *nilpotent_factor));
        }
    }

    let exponent = |Place { i, j, k }| {
        let x = if i == j { group.pow(generators[i], weights[i].0) } else { group.comm(generators[j], generators[i]) };
        let unit: u64 = weights[k + 1..].iter().map(|weight| weight.0).product();
        (position[x as usize].expect("the generators give the group") / unit % weights[k].0) as u16
    };
    Ok(Some(Presentation { exponents: places(generators.len()).map(exponent).collect(), weights }))
}

fn layers(group: &ListedGroup, ctx: &Context) -> Run<Option<Vec<Layer>>> {
    let (mut layers, mut top) = (Vec::new(), Subgroup::whole(group, ctx)?);
    for nilpotent_factor in 0.. {
        let head = top.clone();
        for prime in group.factored_order().primes() {
            loop {
                let mut next = Subgroup::commutator(group, top.generators(), head.generators(), ctx)?;
                next.extend(group, top.generators().iter().map(|&x| group.pow(x, prime)), ctx)?;
                if next == top {
                    break;
                }
                layers.push(Layer { top: std::mem::replace(&mut top, next), prime, nilpotent_factor });
            }
        }
        if top.is_trivial() || top == head {
            break;
        }
    }
    Ok(top.is_trivial().then_some(layers))
}

fn shortest_words_first(group: &ListedGroup, generators: &[u32]) -> Vec<u32> {
    let (mut elements, mut seen) = (vec![0], vec![false; group.order()]);
    seen[0] = true;
    for at in 0..group.order() {
        let x = elements[at];
        let products = generators.iter().map(|&s| group.mul(x, s));
        elements.extend(products.filter(|&y| !std::mem::replace(&mut seen[y as usize], true)));
    }
    elements
}
