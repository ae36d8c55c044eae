//! What is known of a group's structure, in the group's own elements.

use num_bigint::BigUint;

use crate::group::Element;
use crate::math::Factored;

/// A fact, or why it was not computed.
pub(crate) type Known<T> = Result<T, String>;

/// A subgroup.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub name: String,
    pub order: Factored,
    pub generators: Vec<Element>,
    pub is_normal: bool,
}

/// One step of the socle tower: the socle of the quotient by the step before.
#[derive(Clone, Debug)]
pub(crate) struct SocleLayer {
    /// The preimage in the whole group.
    pub subgroup: Part,
    /// Each simple factor's name, with its multiplicity.
    pub simple_factors: Vec<(String, usize)>,
    /// Minimal normal subgroups of the quotient whose direct product is the layer. Each is given by its preimage, and
    /// named as it is in the quotient.
    pub minimal_normal: Vec<Part>,
    /// How many minimal normal subgroups the quotient has in all.
    pub minimal_normal_count: Known<BigUint>,
}

#[derive(Clone, Debug)]
pub(crate) struct Sylow {
    pub prime: u64,
    pub subgroup: Part,
    pub conjugates: Known<BigUint>,
}

#[derive(Clone, Debug)]
pub(crate) enum SylowTower {
    /// Upwards: each prime, with the normal Hall subgroup that it completes.
    Exists(Vec<(u64, Part)>),
    /// Why there is none, as a sentence.
    Missing(String),
}

#[derive(Clone, Debug)]
pub(crate) struct Frattini {
    pub subgroup: Part,
    pub quotient_name: String,
}

/// G = N ⋊ H for a normal Hall subgroup N other than 1 and G.
#[derive(Clone, Debug)]
pub(crate) struct HallDecomposition {
    pub normal: Part,
    pub complement: Known<Part>,
    /// In a few words, as in "C3 acts faithfully".
    pub action: String,
    /// `action_images[h][n]` is generator n of N conjugated by generator h of H.
    pub action_images: Vec<Vec<Element>>,
}

/// The structure of one group.
#[derive(Clone, Debug)]
pub struct Structure {
    pub(crate) name: String,
    pub(crate) order: Factored,
    pub(crate) abelian: bool,
    pub(crate) nilpotent: bool,
    pub(crate) solvable: bool,
    pub(crate) centre: Known<Part>,
    pub(crate) fitting: Known<Part>,
    pub(crate) frattini: Known<Frattini>,
    /// From G down, until the series stops.
    pub(crate) derived_series: Vec<Part>,
    /// From the socle up to G. Empty for the trivial group.
    pub(crate) socle_tower: Known<Vec<SocleLayer>>,
    /// By ascending prime. In a solvable group these are a Sylow basis.
    pub(crate) sylow_subgroups: Known<Vec<Sylow>>,
    pub(crate) sylow_tower: Known<SylowTower>,
    /// By ascending order.
    pub(crate) hall_decompositions: Known<Vec<HallDecomposition>>,
    pub(crate) classes: Known<u64>,
    /// Each element order, ascending, with the number of elements that have it.
    pub(crate) element_orders: Known<Vec<(u64, u64)>>,
}
