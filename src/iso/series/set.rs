//! All the series of a group that the algorithms may choose, as a numbered set.

use super::cone::Cone;
use super::socle::Tower;
use super::tree::{CosetTree, Step};
use crate::group::{ListedGroup, Listing, Subgroup};
use crate::iso::choices::{Choices, Cost, Form, Radices, within_memory, word_order};
use crate::iso::{Applicability, Reason};
use crate::math::Factored;
use crate::run::{Context, Run};
use crate::search::graph::{BYTES_PER_VERTEX, STEPS_PER_VERTEX};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scheme {
    /// Definitions 3.4 and 3.5.
    Composition,
    /// Definitions 10.3 and 10.4, with fixed generators for the primes of at least `alpha`.
    Hall { alpha: u64 },
}

impl Scheme {
    fn fixes(self, prime: u64) -> bool {
        matches!(self, Self::Hall { alpha } if prime >= alpha)
    }

    /// The size of X(S) if its factors are cyclic and the largest are at the top. No series gives more. The order must
    /// be one that can be listed.
    pub(super) fn graph_vertices(self, order: &Factored) -> u64 {
        let fixed = order.part(|prime| self.fixes(prime)).to_u64().unwrap_or(1);
        let (mut level, mut nodes) = (fixed, CosetTree::binary_levels(fixed as usize).iter().sum::<usize>() as u64);
        for &(prime, exponent) in order.factors().iter().rev().filter(|(prime, _)| !self.fixes(*prime)) {
            for _ in 0..exponent {
                level *= prime;
                nodes += level;
            }
        }
        nodes + level * (nodes - 1) + 3 * level * level
    }

    pub(super) fn fits(self, order: &Factored) -> Applicability {
        let vertices = self.graph_vertices(order);
        within_memory(|| format!("its graph X(S), with up to {vertices} vertices,"), vertices as f64 * BYTES_PER_VERTEX)
    }
}

/// A composition series of the group; or one for each subgroup of a Sylow basis, largest prime first.
pub(super) struct Series {
    /// For each tower, the steps from 1 up.
    steps: Vec<Vec<Step>>,
    /// g(α): the generators for the primes of at least α.
    pub fixed_generators: Vec<u32>,
}

impl Series {
    pub(super) fn factor_orders(&self) -> Vec<usize> {
        self.steps.iter().flatten().map(|step| step.transversal.len()).collect()
    }
}

/// A subgroup that gets a composition series.
struct Part {
    tower: Tower,
    /// Its prime, if its factors come with generators.
    fixed_prime: Option<u32>,
}

pub(super) struct SeriesSet<'a> {
    pub listing: &'a Listing,
    scheme: Scheme,
    parts: Vec<Part>,
    radices: Radices,
}

impl<'a> SeriesSet<'a> {
    /// `subgroups` holds the whole group, or a Sylow basis by descending prime.
    pub(super) fn new(listing: &'a Listing, subgroups: Vec<Subgroup>, scheme: Scheme, ctx: &Context) -> Run<Self> {
        let (mut parts, mut radices) = (Vec::new(), Vec::new());
        for subgroup in subgroups {
            let order = Factored::of(subgroup.order() as u64);
            let fixed = order.factors().first().filter(|(prime, _)| scheme.fixes(*prime));
            let tower = Tower::new(listing.listed(), subgroup, ctx)?;
            radices.extend(tower.radices());
            if let Some(&(prime, length)) = fixed {
                radices.extend((0..length).map(|term| (prime.pow(term) * (prime - 1)) as u32));
            }
            parts.push(Part { tower, fixed_prime: fixed.map(|&(prime, _)| prime as u32) });
        }
        Ok(Self { listing, scheme, parts, radices: radices.into_iter().collect() })
    }

    pub(super) fn group(&self) -> &'a ListedGroup {
        self.listing.listed()
    }

    /// An isomorphism respects socle towers, and pairs off the series through them.
    pub(super) fn differs_in_shape(&self, other: &Self) -> Option<Reason> {
        let mut towers = self.parts.iter().zip(&other.parts).map(|(x, y)| (&x.tower, &y.tower));
        let Some((ours, theirs)) = towers.find(|(x, y)| x.orders() != y.orders()) else {
            let (ours, theirs) = (self.radices.count(), other.radices.count());
            return (ours != theirs).then(|| Reason::differs("number of series through the socle tower", ours, theirs));
        };
        let property = match Factored::of(ours.subgroup.order() as u64).factors() {
            [(prime, _)] if self.parts.len() > 1 => format!("socle tower of a Sylow {prime}-subgroup"),
            _ => "socle tower".into(),
        };
        let text = |tower: &Tower| tower.orders().iter().map(usize::to_string).collect::<Vec<_>>().join(" < ");
        Some(Reason::differs(property, text(ours), text(theirs)))
    }

    pub(super) fn series(&self, index: u64, ctx: &Context) -> Run<Series> {
        let (group, mut digits) = (self.group(), self.radices.digits(index));
        let mut series = Series { steps: Vec::new(), fixed_generators: Vec::new() };
        for part in &self.parts {
            let mut steps = part.tower.choose(group, &mut digits, ctx)?;
            if let Some(prime) = part.fixed_prime {
                // Any element of a term that is not in the one below may be the factor's generator.
                let mut term = vec![0];
                for (step, digit) in steps.iter_mut().zip(&mut digits) {
                    let added: Vec<u32> = step.outside(group, &term).collect();
                    *step = Step::cyclic(group, added[digit], prime);
                    series.fixed_generators.push(added[digit]);
                    term.extend(added);
                }
            }
            series.steps.push(steps);
        }
        Ok(series)
    }

    /// T(S), or T(S, g(α)).
    fn tree(&self, series: &Series, ctx: &Context) -> Run<CosetTree> {
        let group = self.group();
        let mut tree = CosetTree::binary(&word_order(group, &series.fixed_generators, ctx)?.elements);
        for (_, steps) in self.parts.iter().zip(&series.steps).filter(|(part, _)| part.fixed_prime.is_none()) {
            steps.iter().rev().for_each(|step| tree.split_leaves(group, step));
        }
        if self.scheme != Scheme::Composition {
            tree.mark_not_identity(|x| self.parts.iter().any(|part| part.tower.subgroup.contains(x)));
        }
        Ok(tree)
    }

    pub(super) fn cone(&self, series: &Series, ctx: &Context) -> Run<Cone> {
        Cone::new(self.group(), self.tree(series, ctx)?, ctx)
    }

    pub(super) fn describe_fixed_primes(&self) -> String {
        let Scheme::Hall { alpha } = self.scheme else { return String::new() };
        let fixed = self.parts.iter().rev().filter_map(|part| part.fixed_prime);
        match fixed.map(|prime| prime.to_string()).collect::<Vec<_>>().join(", ") {
            primes if primes.is_empty() => format!("α = {alpha}, so no generators are fixed"),
            primes => format!("α = {alpha}, so each series comes with generators for p = {primes}"),
        }
    }
}

impl Choices for SeriesSet<'_> {
    const NAME: &'static str = "series";
    const COUNTER: &'static str = "series_tried";

    fn radices(&self) -> &Radices {
        &self.radices
    }

    fn cost(&self) -> Cost {
        let vertices = self.scheme.graph_vertices(self.listing.source().factored_order()) as f64;
        Cost { steps: vertices * STEPS_PER_VERTEX, bytes: vertices * BYTES_PER_VERTEX }
    }

    /// Theorems 3.12 and 10.9: the canonical graph, with the elements in the order of their vertices there.
    fn canonise(&self, index: u64, ctx: &Context) -> Run<Option<Form>> {
        let cone = self.cone(&self.series(index, ctx)?, ctx)?;
        let leaf = cone.graph.canonical(ctx)?.branch.leaf;
        let others = leaf.labelling.iter().filter_map(|&vertex| cone.element_at(vertex)).filter(|&x| x != 0);
        Form::new(&leaf.certificate, std::iter::once(0).chain(others).collect(), ctx).map(Some)
    }

    /// As in "1 < ⟨f3⟩ < ⟨…, f1*f2⟩", for each prime.
    fn describe(&self, index: u64) -> String {
        let Ok(series) = self.series(index, &Context::new()) else { return String::new() };
        let term = |(at, step): (usize, &Step)| {
            let generators: Vec<String> = step.generators.iter().map(|&x| self.listing.spell(x)).collect();
            format!(" < ⟨{}{}⟩", if at == 0 { "" } else { "…, " }, generators.join(", "))
        };
        let chain = |steps: &Vec<Step>| format!("1{}", steps.iter().enumerate().map(term).collect::<String>());
        series.steps.iter().map(chain).collect::<Vec<_>>().join("; ")
    }
}
