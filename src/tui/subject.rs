//! A subgroup that a screen offers to look into.

use crate::structure::{HallDecomposition, Part, SocleLayer};

pub(super) struct Subject<'a> {
    /// What the subgroup is to the group, as in "Sylow 2-subgroup".
    pub role: String,
    pub part: &'a Part,
    /// Whether the part's name is that of its image in a quotient.
    pub is_preimage: bool,
    pub layer: Option<&'a SocleLayer>,
    pub hall: Option<&'a HallDecomposition>,
}

impl<'a> Subject<'a> {
    pub fn new(role: impl ToString, part: &'a Part) -> Self {
        Self { role: role.to_string(), part, is_preimage: false, layer: None, hall: None }
    }

    /// The subgroup under a name that is true of it.
    pub fn choose(&self) -> Chosen {
        let prefix = if self.is_preimage { "preimage of " } else { "" };
        let part = Part { name: format!("{prefix}{}", self.part.name), ..self.part.clone() };
        Chosen { role: self.role.clone(), part, layer: self.layer.cloned(), hall: self.hall.cloned() }
    }
}

/// A subject that no longer borrows from its group's report.
pub(super) struct Chosen {
    pub role: String,
    pub part: Part,
    pub layer: Option<SocleLayer>,
    pub hall: Option<HallDecomposition>,
}
