//! The parts that a normal subgroup can play.

use crate::structure::{Part, Structure};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Centre,
    Frattini,
    Fitting,
    /// A term of the derived series; G′ is 1.
    Derived(usize),
    /// A floor of the socle tower; the socle is 1.
    Socle(usize),
    Hall,
}

impl Mark {
    /// The subgroups that the report names, apart from the Hall subgroups.
    pub(super) fn all_in(structure: &Structure) -> impl Iterator<Item = (Self, &Part)> {
        let single = [
            structure.centre.as_ref().map(|part| (Self::Centre, part)),
            structure.frattini.as_ref().map(|frattini| (Self::Frattini, &frattini.subgroup)),
            structure.fitting.as_ref().map(|part| (Self::Fitting, part)),
        ];
        // The series of a perfect group stops at once, and G is G′.
        let is_perfect = structure.derived_series.len() == 1;
        let derived = (usize::from(is_perfect)..).zip(&structure.derived_series).skip(usize::from(!is_perfect));
        let socles = (1..).zip(structure.socle_tower.iter().flatten());
        let derived = derived.map(|(depth, part)| (Self::Derived(depth), part));
        single
            .into_iter()
            .flatten()
            .chain(derived)
            .chain(socles.map(|(floor, layer)| (Self::Socle(floor), &layer.subgroup)))
    }

    pub(crate) fn symbol(self) -> String {
        match self {
            Self::Centre => "Z".into(),
            Self::Frattini => "Φ".into(),
            Self::Fitting => "F".into(),
            Self::Derived(depth @ ..=3) => format!("G{}", "′".repeat(depth)),
            Self::Derived(depth) => format!("G({depth})"),
            Self::Socle(1) => "Soc".into(),
            Self::Socle(floor) => format!("Soc{floor}"),
            Self::Hall => "Hall".into(),
        }
    }

    pub(crate) fn words(self) -> String {
        match self {
            Self::Centre => "centre".into(),
            Self::Frattini => "Frattini subgroup".into(),
            Self::Fitting => "Fitting subgroup".into(),
            Self::Derived(_) => format!("derived subgroup {}", self.symbol()),
            Self::Socle(1) => "socle".into(),
            Self::Socle(floor) => format!("floor {floor} of the socle tower"),
            Self::Hall => "normal Hall subgroup".into(),
        }
    }
}
