//! A characteristic series with elementary abelian layers, so that the layers of isomorphic groups correspond.
//!
//! It cuts each factor of a series with nilpotent factors into its Sylow subgroups, by ascending prime, and each of those
//! by its lower exponent-p central series (Cannon, Eick and Leedham-Green, *Special polycyclic generating sequences for
//! finite soluble groups*).

use std::sync::Arc;

use super::{Collector, Exponents, Induced, depth_of};
use crate::group::GroupOps;
use crate::run::{Context, Run};

/// Where a layer lies in the series.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Weight {
    /// The nilpotent factor, from 0 at the top.
    pub factor: usize,
    pub prime: u64,
    /// The place in the exponent-p central series, from 1 for the Frattini quotient.
    pub class: usize,
}

/// The layers from the top down, each with elements whose cosets are a basis. Their depths are distinct.
///
/// The group is the one that starts at generator `first`. The series runs through `stops`, characteristic subgroups from
/// the top down, and between them through the lower nilpotent series.
pub(crate) fn characteristic_series(
    group: &Arc<Collector>,
    first: usize,
    stops: &[Induced],
    ctx: &Context,
) -> Run<Vec<(Weight, Vec<Exponents>)>> {
    let mut term = Induced::from_sequence(group, (first..group.len()).map(|i| group.generator(i)));
    let cuts = group.normal_cuts();
    let closure = NormalClosure { group, generators: few_generators(&term, ctx)?, cuts };
    let (mut layers, mut factor) = (Vec::new(), 0);
    let mut actors = closure.generators.clone();
    // They generate `term` as a normal subgroup.
    let mut seeds = actors.clone();
    while !term.is_trivial() {
        let floor =
            stops.iter().find(|stop| stop.len() < term.len()).cloned().unwrap_or_else(|| Induced::trivial(group));
        let mut next = floor.clone();
        let mut next_seeds = closure.add(&mut next, commutators(group, &seeds, &actors), ctx)?;
        let new_depths = term.depths().filter(|&depth| next.member_at(depth).is_none());
        let Some(prime) = new_depths.map(|depth| group.relative_orders()[depth]).min() else {
            (factor, actors) = (factor + 1, few_generators(&term, ctx)?);
            continue;
        };
        next_seeds.extend(closure.add(&mut next, seeds.iter().map(|x| group.pow(x, prime)), ctx)?);
        let class = match layers.last() {
            Some(&(Weight { factor: f, prime: p, class }, _)) if (f, p) == (factor, prime) => class + 1,
            _ => 1,
        };
        let depths = term.depths().filter(|&depth| next.member_at(depth).is_none());
        layers
            .push((Weight { factor, prime, class }, depths.filter_map(|depth| term.canonical_member(depth)).collect()));
        (term, seeds) = (next, next_seeds);
        if term.len() == floor.len() {
            (factor, actors) = (factor + 1, few_generators(&term, ctx)?);
            seeds.clone_from(&actors);
        }
    }
    Ok(layers)
}

fn commutators<'a>(
    group: &'a Collector,
    xs: &'a [Exponents],
    ys: &'a [Exponents],
) -> impl Iterator<Item = Exponents> + 'a {
    let is_same = xs == ys;
    xs.iter()
        .enumerate()
        .flat_map(move |(i, x)| ys[..if is_same { i } else { ys.len() }].iter().map(move |y| group.comm(x, y)))
}

/// The members that those before them do not generate.
pub(crate) fn few_generators(subgroup: &Induced, ctx: &Context) -> Run<Vec<Exponents>> {
    let (mut reached, mut chosen) = (Induced::trivial(subgroup.group()), Vec::new());
    for x in subgroup.members() {
        if !reached.contains(x) {
            chosen.push(x.clone());
            reached.extend([x.clone()], ctx)?;
        }
    }
    Ok(chosen)
}

struct NormalClosure<'a> {
    group: &'a Collector,
    generators: Vec<Exponents>,
    /// Where the group's own series is normal.
    cuts: Vec<usize>,
}

impl NormalClosure<'_> {
    /// Grows a normal subgroup until it holds `elements`, and returns those that it needed.
    ///
    /// The members below a cut generate a normal subgroup once their conjugates by the generators are in. So only
    /// members between the same two cuts need their commutator taken.
    fn add(
        &self,
        normal: &mut Induced,
        elements: impl Iterator<Item = Exponents>,
        ctx: &Context,
    ) -> Run<Vec<Exponents>> {
        let (group, mut needed, mut unchecked) = (self.group, Vec::new(), Vec::new());
        for element in elements {
            ctx.checkpoint()?;
            let element = normal.sift(element);
            if depth_of(&element).is_none() {
                continue;
            }
            needed.push(element.clone());
            normal.absorb(element, &mut unchecked);
            while let Some(depth) = unchecked.pop() {
                let x = normal.member_at(depth).expect("it was just added").clone();
                let after = self.cuts.partition_point(|&cut| cut <= depth);
                let beside = (self.cuts[after - 1]..self.cuts[after]).filter(|&other| other != depth);
                let beside: Vec<Exponents> = beside.filter_map(|other| normal.member_at(other).cloned()).collect();
                normal.absorb(group.pow(&x, group.relative_orders()[depth]), &mut unchecked);
                for y in self.generators.iter().chain(&beside) {
                    ctx.checkpoint()?;
                    normal.absorb(group.comm(&x, y), &mut unchecked);
                }
            }
        }
        Ok(needed)
    }
}
