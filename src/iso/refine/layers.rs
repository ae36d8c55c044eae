//! Characteristic subgroups that say which elements are worth choosing next.
//!
//! An element of H·K′Kᵖ adds nothing to H on the layer K/K′Kᵖ. Covering the layers from the top keeps the tuples
//! short; in a p-group it chooses a basis of G/Φ(G).

use super::facts::Facts;
use crate::group::Subgroup;
use crate::math::Factored;
use crate::run::{Context, Run};

/// The cosets of one characteristic subgroup N.
pub(super) struct Layer {
    /// `None` below a perfect subgroup, where N = 1.
    pub prime: Option<u64>,
    pub coset_of: Vec<u32>,
    pub index: usize,
    /// Where N = G′Gᵖ, generators of the central elements of order p. Multiplying by these gives automorphisms.
    pub central_shifts: Vec<u32>,
}

/// The layers from the top, made as they are needed. The last has N = 1.
pub(super) struct Layers {
    made: Vec<Layer>,
    /// The subgroup K whose layers come next.
    next: Subgroup,
}

impl Layers {
    pub(super) fn new(facts: &Facts, ctx: &Context) -> Run<Self> {
        Ok(Self { made: Vec::new(), next: Subgroup::whole(facts.group, ctx)? })
    }

    pub(super) fn get(&self, number: usize) -> &Layer {
        &self.made[number]
    }

    /// Makes the layers up to this one.
    pub(super) fn reach(&mut self, number: usize, facts: &Facts, ctx: &Context) -> Run<&Layer> {
        while self.made.len() <= number {
            self.descend(facts, ctx)?;
        }
        Ok(&self.made[number])
    }

    fn descend(&mut self, facts: &Facts, ctx: &Context) -> Run<()> {
        let group = facts.group;
        let (generators, is_top) = (self.next.generators(), self.made.is_empty());
        let derived =
            if is_top { facts.derived.clone() } else { Subgroup::commutator(group, generators, generators, ctx)? };
        let primes: Vec<u64> = Factored::of((self.next.order() / derived.order()) as u64).primes().collect();
        if primes.is_empty() {
            self.made.push(Layer {
                prime: None,
                coset_of: group.elements().collect(),
                index: group.order(),
                central_shifts: Vec::new(),
            });
        }
        let with_powers = |exponent: u64| {
            let mut kernel = derived.clone();
            kernel.extend(group, generators.iter().map(|&s| group.pow(s, exponent)), ctx).map(|()| kernel)
        };
        for &p in &primes {
            let cosets = with_powers(p)?.cosets(group, ctx)?;
            let shifts =
                facts.centre.elements().iter().copied().filter(|&z| is_top && u64::from(facts.orders[z as usize]) == p);
            let central_shifts = Subgroup::generated(group, shifts, ctx)?.generators().to_vec();
            self.made.push(Layer {
                prime: Some(p),
                index: cosets.representatives.len(),
                coset_of: cosets.of,
                central_shifts,
            });
        }
        self.next = with_powers(primes.iter().product())?;
        Ok(())
    }
}
