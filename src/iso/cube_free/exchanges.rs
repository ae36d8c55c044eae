//! Which of its two conjugators each factor takes, as a linear system over F₂.
//!
//! The two differ by exchanging the eigenvalues of the factor's torus. Those exchanges generate a group F₂^k, which acts
//! on the product of the tori. So the choices that carry one Sylow subgroup of O to its partner are a coset in F₂^k, and
//! the choices that serve every prime are an intersection of cosets.
//!
//! A Sylow subgroup has at most two generators, so two factors pin down its map. That leaves four maps to try, and each
//! tells every other factor's choice. Nothing backtracks.

use super::characters::{Conditions, Equations};
use crate::math::{Field, Subspace};
use crate::run::{Context, Run};

/// Picks one candidate for each factor, so that all their conditions hold together. `factors` holds the conditions of
/// each factor's one or two candidates. Otherwise gives the first prime at which the system has no solution.
pub(super) fn solve(factors: &[Vec<&Conditions>], primes: &[u64], ctx: &Context) -> Run<Result<Vec<usize>, u64>> {
    // A row holds one coefficient for each factor's choice, and then the constant term.
    let mut system = Subspace::zero(Field::new(2), factors.len() + 1);
    for (at, &prime) in primes.iter().enumerate() {
        ctx.detail(|| format!("the Sylow {prime}-subgroup"));
        ctx.step()?;
        let acted_on = |(factor, candidates): (usize, &Vec<&'_ Conditions>)| {
            let options: Vec<Equations> = candidates.iter().map(|conditions| conditions[at].clone()).collect();
            (options[0].rank() > 0).then_some((factor, options))
        };
        let linked: Vec<(usize, Vec<Equations>)> = factors.iter().enumerate().filter_map(acted_on).collect();
        for equation in coset(&linked, ctx)?.annihilator().basis() {
            let mut row = vec![0; factors.len() + 1];
            let places = linked.iter().map(|(factor, _)| *factor).chain([factors.len()]);
            places.zip(equation).for_each(|(place, entry)| row[place] = entry);
            system.insert(&row);
        }
        if system.pivots().last() == Some(&factors.len()) {
            return Ok(Err(prime));
        }
    }
    ctx.set_counter("exchange_equations", system.dimension() as u64);
    let mut choices = vec![0; factors.len()];
    for (&factor, row) in system.pivots().iter().zip(system.basis()) {
        choices[factor] = row[factors.len()] as usize;
    }
    Ok(Ok(choices))
}

/// The span of (choices, 1), over the choices that suit one prime. `linked` holds the factors on which it acts.
fn coset(linked: &[(usize, Vec<Equations>)], ctx: &Context) -> Run<Subspace> {
    let width = linked.len() + 1;
    let mut span = Subspace::zero(Field::new(2), width);
    for map in possible_maps(linked) {
        let mut suitable = Vec::new();
        for (_, options) in linked {
            ctx.checkpoint()?;
            ctx.count("candidates", options.len() as u64);
            suitable.push((0..).zip(options).filter(|(_, option)| map.joined(option).is_some()).collect::<Vec<_>>());
        }
        let first: Option<Vec<u64>> = suitable.iter().map(|options| Some(options.first()?.0)).collect();
        let Some(first) = first else { continue };
        span.insert(&[first, vec![1]].concat());
        for free in (0..linked.len()).filter(|&place| suitable[place].len() == 2) {
            span.insert(&(0..width).map(|place| u64::from(place == free)).collect::<Vec<_>>());
        }
    }
    Ok(span)
}

/// At most four maps of a Sylow subgroup, among which is every one that suits all the factors. The action is faithful,
/// so the equations of each have one solution.
fn possible_maps(linked: &[(usize, Vec<Equations>)]) -> Vec<Equations> {
    let mut maps = linked[0].1.clone();
    for (_, options) in &linked[1..] {
        // The coefficients come from the target alone, so they are the same for every map and every option.
        if maps.first().is_some_and(|map| map.gains_from(&options[0])) {
            maps = maps.iter().flat_map(|map| options.iter().filter_map(|option| map.joined(option))).collect();
        }
    }
    maps
}
