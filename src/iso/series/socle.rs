//! Algorithms 1 and 2: the composition series of a group that run through its socle tower.
//!
//! Line 15 chooses among the simple subgroups of the minimal normal subgroups. Each lies in one *component* of the
//! socle: a non-abelian simple factor, or a product of abelian minimal normal subgroups that are isomorphic as modules.
//! So a series of the socle is a series of each component, with an order in which the components take their turns.

use super::flags::Flags;
use super::tree::Step;
use crate::group::{ListedGroup, Subgroup};
use crate::math::Factored;
use crate::run::{Context, Run};
use crate::structure::listed::{MinimalNormal, Profile, minimal_normal_subgroups, socle};

enum Component {
    Abelian(Flags),
    Simple(Step),
}

/// The socle of a quotient by the layers below.
struct Layer {
    order: usize,
    components: Vec<Component>,
}

/// The socle tower of a subgroup, in the elements of the whole group.
pub(super) struct Tower {
    pub subgroup: Subgroup,
    layers: Vec<Layer>,
}

impl Tower {
    /// The part of Algorithm 1 that makes no choice.
    pub(super) fn new(group: &ListedGroup, subgroup: Subgroup, ctx: &Context) -> Run<Self> {
        let (mut quotient, mut lifts) = (subgroup.as_group(group, ctx)?, subgroup.elements().to_vec());
        let (mut layers, mut floor) = (Vec::new(), Subgroup::trivial(group));
        while quotient.order() > 1 {
            let minimal = minimal_normal_subgroups(&Profile::new(&quotient, ctx)?, |_| true, ctx)?;
            let (socle, factors) = socle(&quotient, &minimal, ctx)?;
            let lift = |elements: &[u32]| elements.iter().map(|&x| lifts[x as usize]).collect::<Vec<_>>();
            let mut components = Vec::new();
            for part in homogeneous_parts(&quotient, &minimal, &factors, ctx)? {
                let mut simple = Vec::new();
                for normal in minimal.iter().filter(|normal| part.contains(normal.generator)) {
                    simple.extend(simple_subgroups(&quotient, normal, ctx)?);
                }
                if let &[(prime, dimension)] = Factored::of(part.order() as u64).factors() {
                    let lines = simple.iter().flat_map(|line| lift(line.generators())).collect();
                    let flags = Flags::new(group, floor.clone(), prime as u32, dimension, lines, ctx)?;
                    components.push(Component::Abelian(flags));
                } else {
                    let step = |factor: &Subgroup| Step {
                        generators: lift(factor.generators()),
                        transversal: lift(factor.elements()),
                    };
                    components.extend(simple.iter().map(step).map(Component::Simple));
                }
            }
            layers.push(Layer { order: socle.order(), components });
            floor.extend(group, lift(socle.generators()), ctx)?;
            let above = socle.quotient(&quotient, ctx)?;
            lifts = above.group.elements().map(|coset| lifts[above.lift(coset) as usize]).collect();
            quotient = above.group;
        }
        Ok(Self { subgroup, layers })
    }

    /// The orders of the terms of the tower, from 1 up.
    pub(super) fn orders(&self) -> Vec<usize> {
        let mut orders = vec![1];
        for layer in &self.layers {
            orders.push(orders[orders.len() - 1] * layer.order);
        }
        orders
    }

    /// The choices of line 15, as the number of options for each digit that [`Self::choose`] takes.
    pub(super) fn radices(&self) -> Vec<u32> {
        let mut radices = Vec::new();
        for layer in &self.layers {
            let mut turns = 0;
            for component in &layer.components {
                let (own, length) = match component {
                    Component::Abelian(flags) => (flags.radices(), flags.length()),
                    Component::Simple(_) => (Vec::new(), 1),
                };
                radices.extend(own);
                radices.extend((turns > 0).then(|| binomial(turns + length, length)));
                turns += length;
            }
        }
        radices
    }

    /// Lines 13 to 25, with the choices given by `digits`. Each step extends the series by one term.
    pub(super) fn choose(
        &self,
        group: &ListedGroup,
        digits: &mut impl Iterator<Item = usize>,
        ctx: &Context,
    ) -> Run<Vec<Step>> {
        let mut series = Vec::new();
        for layer in &self.layers {
            let mut steps = Vec::new();
            for component in &layer.components {
                let own = match component {
                    Component::Abelian(flags) => flags.choose(group, digits, ctx)?,
                    Component::Simple(step) => vec![step.clone()],
                };
                let way = if steps.is_empty() { None } else { digits.next() };
                steps = interleave(steps, own, way.unwrap_or(0));
            }
            series.extend(steps);
        }
        Ok(series)
    }
}

/// Gathers the direct `factors` of the socle by isomorphism as modules. Two are isomorphic just when their product holds
/// a third minimal normal subgroup, so a non-abelian one stands alone.
fn homogeneous_parts(
    group: &ListedGroup,
    minimal: &[MinimalNormal],
    factors: &[MinimalNormal],
    ctx: &Context,
) -> Run<Vec<Subgroup>> {
    let mut parts: Vec<Subgroup> = Vec::new();
    'factors: for factor in factors {
        let own = factor.subgroup(group, ctx)?;
        for part in &mut parts {
            let mut product = part.clone();
            product.extend(group, own.generators().iter().copied(), ctx)?;
            let is_diagonal = |x: u32| product.contains(x) && !part.contains(x) && !own.contains(x);
            if minimal.iter().any(|normal| is_diagonal(normal.generator)) {
                *part = product;
                continue 'factors;
            }
        }
        parts.push(own);
    }
    Ok(parts)
}

/// Algorithm 2. The minimal normal subgroups of a characteristically simple group are all simple.
fn simple_subgroups(group: &ListedGroup, normal: &MinimalNormal, ctx: &Context) -> Run<Vec<Subgroup>> {
    let normal = normal.subgroup(group, ctx)?;
    if normal.generators().len() == 1 {
        return Ok(vec![normal]);
    }
    let alone = normal.as_group(group, ctx)?;
    let outer = |simple: &MinimalNormal| {
        let simple = simple.subgroup(&alone, ctx)?;
        Subgroup::generated(group, simple.generators().iter().map(|&x| normal.elements()[x as usize]), ctx)
    };
    minimal_normal_subgroups(&Profile::new(&alone, ctx)?, |_| true, ctx)?.iter().map(outer).collect()
}

/// A listed group has at most 22 composition factors, so this fits.
fn binomial(n: usize, k: usize) -> u32 {
    num_integer::binomial(n, k) as u32
}

/// Merges two lists and keeps the order of each. `way` is below the binomial coefficient of their lengths.
fn interleave<T>(first: Vec<T>, second: Vec<T>, mut way: usize) -> Vec<T> {
    let (mut first, mut second, mut merged) = (first.into_iter(), second.into_iter(), Vec::new());
    while first.len() > 0 && second.len() > 0 {
        let starting_with_first = binomial(first.len() - 1 + second.len(), second.len()) as usize;
        if way < starting_with_first {
            merged.extend(first.next());
        } else {
            way -= starting_with_first;
            merged.extend(second.next());
        }
    }
    merged.into_iter().chain(first).chain(second).collect()
}
