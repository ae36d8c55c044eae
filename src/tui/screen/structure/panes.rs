//! What each pane of the structure screen is called, and what it holds.

use super::blocks::{Block, Room};
use super::{frattini, hall, orders, properties, socle, sylow};
use crate::tui::library::Item;
use crate::tui::place::Pane;
use crate::tui::topic::Topic;

impl Pane {
    pub(super) fn title(self) -> &'static str {
        match self {
            Self::List => "Groups",
            Self::Socle => "Socle tower",
            Self::Sylow => "Sylow tower",
            Self::Frattini => "Frattini quotient",
            Self::Hall => "Hall decomposition",
            Self::Properties => "Properties",
            Self::Orders => "Element orders",
            Self::Lattice => "Normal subgroups",
            Self::Table => "Multiplication table",
            Self::Versus => "A and B side by side",
        }
    }

    pub(super) fn topic(self) -> Topic {
        match self {
            Self::List => Topic::Groups,
            Self::Socle => Topic::SocleTower,
            Self::Sylow => Topic::SylowTower,
            Self::Frattini => Topic::Frattini,
            Self::Hall => Topic::Hall,
            Self::Properties => Topic::Name,
            Self::Orders => Topic::ElementOrders,
            Self::Lattice => Topic::Lattice,
            Self::Table => Topic::Table,
            Self::Versus => Topic::Versus,
        }
    }

    /// The rows of the panel, once the structure is known. Their number does not depend on the width.
    pub(super) fn blocks(self, item: &Item, room: Room) -> Vec<Block<'_>> {
        let Some(structure) = item.structure_so_far() else { return Vec::new() };
        match self {
            Self::Socle => socle::blocks(structure, room),
            Self::Sylow => sylow::blocks(structure, room),
            Self::Frattini => frattini::blocks(structure, room),
            Self::Hall => hall::blocks(structure, room),
            Self::Properties => properties::blocks(item, structure),
            Self::Orders => orders::blocks(structure, room),
            Self::List | Self::Lattice | Self::Table | Self::Versus => Vec::new(),
        }
    }
}
