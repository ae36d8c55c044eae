//! The places that a user can go to, and the ways to move in them.

use super::theme::Role;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Screen {
    Structure,
    Compare,
    Timings,
}

impl Screen {
    pub const ALL: [(&str, Self); 3] =
        [("Structure", Self::Structure), ("Compare", Self::Compare), ("Timings", Self::Timings)];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    A,
    B,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::A, Self::B];

    pub fn role(self) -> Role {
        [Role::A, Role::B][self as usize]
    }

    pub fn letter(self) -> &'static str {
        ["A", "B"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum View {
    #[default]
    Panels,
    Properties,
    Lattice,
    Table,
    Versus,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Pane {
    #[default]
    List,
    Socle,
    Sylow,
    Frattini,
    Hall,
    Properties,
    Orders,
    Lattice,
    Table,
    Versus,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tab {
    Overview,
    Elements,
    Towers,
    Lattices,
    Tables,
    Probe,
    Word,
    Ladder,
    Witness,
    Work,
}

impl Tab {
    pub fn name(self) -> &'static str {
        ["Overview", "Elements", "Towers", "Lattices", "Tables", "Probe", "Word", "Ladder", "Witness", "Work"]
            [self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Chart {
    #[default]
    Races,
    Scaling,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Motion {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    First,
    Last,
}

impl Motion {
    /// Where a vertical motion leads from `position`, in `0..=last`.
    pub fn apply(self, position: usize, last: usize, page: usize) -> usize {
        let target = match self {
            Self::Up => position.saturating_sub(1),
            Self::Down => position + 1,
            Self::PageUp => position.saturating_sub(page.max(1)),
            Self::PageDown => position + page.max(1),
            Self::First => 0,
            Self::Last => last,
            Self::Left | Self::Right => position,
        };
        target.min(last)
    }
}
