//! Aut(G).

use num_bigint::BigUint;

use crate::group::Group;
use crate::iso::{Automorphisms, Mapping, automorphisms};
use crate::run::{Context, Run};

/// Aut(G), by its order and generators.
///
/// ```
/// use groupiso::{Context, automorphism_group, parse_group};
///
/// let (q8, ctx) = (parse_group("Q8")?, Context::new());
/// let aut = automorphism_group(&q8, &ctx)?;
/// assert_eq!((aut.order(), aut.inner_order()), (24u8.into(), 4u8.into()));
/// assert_eq!(aut.gens()[0].apply(&q8.gens()[0])?.order(), q8.gens()[0].order());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct AutomorphismGroup(Automorphisms);

/// The automorphisms of a group of any size, found by lifting them through a characteristic series. It costs about as much
/// as comparing the group with a copy, and one [`crate::verify`] for each generator.
///
/// # Errors
/// As the context demands, or [`crate::Stop::TooLarge`] where an orbit does not fit in memory.
pub fn automorphism_group(group: &Group, ctx: &Context) -> Run<AutomorphismGroup> {
    automorphisms(group, ctx).map(AutomorphismGroup)
}

impl AutomorphismGroup {
    /// The number of automorphisms.
    pub fn order(&self) -> BigUint {
        self.0.order.clone()
    }

    /// The number of inner automorphisms.
    pub fn inner_order(&self) -> BigUint {
        self.0.inner.clone()
    }

    /// Maps from G to itself that generate Aut(G).
    pub fn gens(&self) -> &[Mapping] {
        &self.0.generators
    }

    /// Those of [`Self::gens`] that generate the inner automorphisms.
    pub fn inner_gens(&self) -> &[Mapping] {
        &self.gens()[self.gens().len() - self.0.inner_generators..]
    }

    /// A permutation group isomorphic to Aut(G), on generators of its own. Costs one application of each generator to
    /// each element of a few short orbits in G, and a stabiliser chain on those.
    ///
    /// # Errors
    /// [`crate::Stop::TooLarge`] if no faithful action within the limit on degree is found, or as the context demands.
    pub fn as_group(&self, ctx: &Context) -> Run<Group> {
        Ok(self.0.as_group(ctx)?.0)
    }
}
