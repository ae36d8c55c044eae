//! What is known of a group's structure, in the group's own elements.

use num_bigint::BigUint;

use super::names::Name;
use crate::group::{Element, Group, GroupOps};
use crate::math::{Factored, superscript};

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
    /// Each simple group with its multiplicity.
    pub(crate) composition_factors: Known<Vec<(String, usize)>>,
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

impl SocleLayer {
    /// As in `C2 × C2` or `C2⁵ × A5`.
    pub(crate) fn factors_name(&self) -> String {
        let few = self.simple_factors.iter().map(|factor| factor.1).sum::<usize>() <= 2;
        let power = |(name, times): &(String, usize)| match times {
            1 => name.clone(),
            _ if few => format!("{name} × {name}"),
            _ => format!("{name}{}", superscript(*times as u64)),
        };
        self.simple_factors.iter().map(power).collect::<Vec<_>>().join(" × ")
    }
}

impl SylowTower {
    /// The tower that the proper normal Hall subgroups of `whole` allow, with larger primes lower where there is a
    /// choice. No choice is wrong, since a quotient of a group with a Sylow tower has one too.
    pub(super) fn among(whole: &Part, decompositions: &[HallDecomposition]) -> Self {
        let halls = || decompositions.iter().map(|decomposition| &decomposition.normal).chain([whole]);
        let (mut tower, mut reached) = (Vec::<(u64, Part)>::new(), Factored::one());
        while reached != whole.order {
            let step = |prime: u64| {
                let order = whole.order.part(|p| p == prime || reached.exponent(p) > 0);
                halls().find(|hall| hall.order == order).map(|hall| (prime, hall.clone()))
            };
            let Some((prime, hall)) = whole.order.over(&reached).primes().rev().find_map(step) else {
                return Self::Missing(match tower.last() {
                    None => "No Sylow subgroup is normal.".into(),
                    Some((_, top)) => format!("Modulo {}, no Sylow subgroup is normal.", top.name),
                });
            };
            reached = hall.order.clone();
            tower.push((prime, hall));
        }
        Self::Exists(tower)
    }
}

impl HallDecomposition {
    /// `acting` names H/C_H(N), the group of automorphisms that the complement induces.
    pub(super) fn new(group: &Group, normal: Part, complement: Part, acting: Name) -> Self {
        let conjugates = |h: &Element| normal.generators.iter().map(|x| group.conj(x, h)).collect();
        let action_images = complement.generators.iter().map(conjugates).collect();
        Self::with_images(normal, complement, acting, action_images)
    }

    pub(super) fn with_images(normal: Part, complement: Part, acting: Name, action_images: Vec<Vec<Element>>) -> Self {
        let action = match acting.to_string() {
            _ if acting == Name::default() => format!("{} acts trivially", complement.name),
            name if name == complement.name => format!("{name} acts faithfully"),
            name => format!("{} acts as {name}", complement.name),
        };
        Self { normal, complement: Ok(complement), action, action_images }
    }
}

impl Structure {
    /// A description such as `C7 ⋊ C3`. Groups that are not isomorphic may share one.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of elements.
    pub fn order(&self) -> BigUint {
        self.order.value()
    }

    /// Whether all elements commute.
    pub fn is_abelian(&self) -> bool {
        self.abelian
    }

    /// Whether every Sylow subgroup is normal.
    pub fn is_nilpotent(&self) -> bool {
        self.nilpotent
    }

    /// Whether the derived series reaches the trivial group.
    pub fn is_solvable(&self) -> bool {
        self.solvable
    }

    /// A chief series through the socle tower, upwards: the name of each factor, and the order reached with it.
    pub(crate) fn chief_series(&self) -> Known<Vec<(&str, Factored)>> {
        let (mut series, mut reached) = (Vec::new(), Factored::one());
        for layer in self.socle_tower.as_ref().map_err(String::clone)? {
            let floor = reached.clone();
            for part in &layer.minimal_normal {
                reached = reached.times(&part.order.over(&floor));
                series.push((part.name.as_str(), reached.clone()));
            }
        }
        Ok(series)
    }

    /// The number of conjugacy classes, unless the group is too large to count them.
    pub fn class_count(&self) -> Option<u64> {
        self.classes.as_ref().ok().copied()
    }
}
