//! All the series of a group that the algorithms may choose, as a numbered set.

use super::cone::Cone;
use super::socle::Tower;
use super::tree::CosetTree;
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

    /// The size of X(S), which the order alone decides. The order must be one that can be listed.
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
        within_memory(|| format!("its graph X(S), with {vertices} vertices,"), vertices as f64 * BYTES_PER_VERTEX)
    }
}

/// A composition series for each subgroup of a Sylow basis, largest prime first.
pub(super) struct Series {
    /// For each prime, the elements that extend its series term by term.
    steps: Vec<Vec<u32>>,
    /// g(α): the steps of the primes of at least α.
    pub fixed_generators: Vec<u32>,
}

impl Series {
    pub(super) fn length(&self) -> usize {
        self.steps.iter().map(Vec::len).sum()
    }
}

pub(super) struct SeriesSet<'a> {
    pub listing: &'a Listing,
    scheme: Scheme,
    /// Largest prime first.
    towers: Vec<Tower>,
    radices: Radices,
}

impl<'a> SeriesSet<'a> {
    /// `basis` is a Sylow basis by ascending prime.
    pub(super) fn new(listing: &'a Listing, basis: Vec<(u64, Subgroup)>, scheme: Scheme, ctx: &Context) -> Run<Self> {
        let tower = |(prime, sylow)| Tower::new(listing.listed(), prime as u32, sylow, ctx);
        let towers: Vec<Tower> = basis.into_iter().rev().map(tower).collect::<Run<_>>()?;
        let mut radices = Vec::new();
        for tower in &towers {
            radices.extend(tower.radices());
            if scheme.fixes(tower.prime.into()) {
                let length = tower.radices().count() as u32;
                radices.extend((0..length).map(|term| tower.prime.pow(term) * (tower.prime - 1)));
            }
        }
        Ok(Self { listing, scheme, towers, radices: radices.into_iter().collect() })
    }

    pub(super) fn group(&self) -> &'a ListedGroup {
        self.listing.listed()
    }

    /// Isomorphisms respect socle towers, so towers of different orders leave no series to compare.
    pub(super) fn differs_in_shape(&self, other: &Self) -> Option<Reason> {
        let (ours, theirs) = self.towers.iter().zip(&other.towers).find(|(x, y)| x.orders() != y.orders())?;
        let property = match self.towers.len() {
            1 => "socle tower".into(),
            _ => format!("socle tower of a Sylow {}-subgroup", ours.prime),
        };
        let text = |tower: &Tower| tower.orders().iter().map(u32::to_string).collect::<Vec<_>>().join(" < ");
        Some(Reason::differs(property, text(ours), text(theirs)))
    }

    pub(super) fn series(&self, index: u64, ctx: &Context) -> Run<Series> {
        let (group, mut digits) = (self.group(), self.radices.digits(index));
        let mut series = Series { steps: Vec::new(), fixed_generators: Vec::new() };
        for tower in &self.towers {
            let mut steps = tower.choose(group, &mut digits, ctx)?;
            if self.scheme.fixes(tower.prime.into()) {
                // Any element of a term that is not in the one below may be the factor's generator.
                let mut term = vec![0];
                for (step, digit) in steps.iter_mut().zip(&mut digits) {
                    let added: Vec<u32> = tower.outside(group, &term, *step).collect();
                    *step = added[digit];
                    term.extend(added);
                }
                series.fixed_generators.extend(&steps);
            }
            series.steps.push(steps);
        }
        Ok(series)
    }

    /// T(S), or T(S, g(α)).
    fn tree(&self, series: &Series, ctx: &Context) -> Run<CosetTree> {
        let group = self.group();
        let mut tree = CosetTree::binary(&word_order(group, &series.fixed_generators, ctx)?.elements);
        for (tower, steps) in self.towers.iter().zip(&series.steps) {
            if !self.scheme.fixes(tower.prime.into()) {
                steps.iter().rev().for_each(|&step| tree.split_leaves(group, step, tower.prime));
            }
        }
        if self.scheme != Scheme::Composition {
            tree.mark_not_identity(|x| self.towers.iter().any(|tower| tower.subgroup.contains(x)));
        }
        Ok(tree)
    }

    pub(super) fn cone(&self, series: &Series, ctx: &Context) -> Run<Cone> {
        Cone::new(self.group(), self.tree(series, ctx)?, ctx)
    }

    pub(super) fn describe_fixed_primes(&self) -> String {
        let Scheme::Hall { alpha } = self.scheme else { return String::new() };
        let fixed = self.towers.iter().rev().filter(|tower| self.scheme.fixes(tower.prime.into()));
        match fixed.map(|tower| tower.prime.to_string()).collect::<Vec<_>>().join(", ") {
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
        let term = |(at, step)| format!(" < ⟨{}{}⟩", if at == 0 { "" } else { "…, " }, self.listing.spell(step));
        let chain = |steps: &Vec<u32>| format!("1{}", steps.iter().copied().enumerate().map(term).collect::<String>());
        series.steps.iter().map(chain).collect::<Vec<_>>().join("; ")
    }
}
