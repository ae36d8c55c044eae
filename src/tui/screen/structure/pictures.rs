//! The picture that each pane saves.

use std::sync::Arc;

use super::Inspector;
use crate::drawing::Subject;
use crate::drawing::lattice::lattices;
use crate::tui::command::Command;
use crate::tui::library::Library;
use crate::tui::place::Pane;
use crate::tui::screen::{UNMARKED, contrast};

impl Inspector {
    pub(super) fn picture(&self, pane: Pane, library: &Library) -> Option<Command> {
        let item = Arc::clone(library.selected()?);
        let (name, subject) = match pane {
            Pane::List | Pane::Socle => ("socle-tower", Subject::SocleTower),
            Pane::Sylow => ("sylow-tower", Subject::SylowTower),
            Pane::Frattini => ("frattini", Subject::Frattini),
            Pane::Hall => ("hall", Subject::Hall),
            Pane::Properties => ("derived-series", Subject::DerivedSeries),
            Pane::Orders => ("orders", Subject::Orders),
            Pane::Lattice => {
                return Some(Command::picture("lattice", move |ctx| {
                    Ok(lattices(&[(&item.title, item.find_lattice(ctx)?, None)]))
                }));
            }
            Pane::Table => return Some(self.table.picture(item)),
            Pane::Versus => return Some(library.pair().map_or_else(|| Command::complain(UNMARKED), contrast::picture)),
        };
        Some(Command::picture(name, move |ctx| subject.draw(&item.title, item.load(ctx)?, item.analyse(ctx)?, ctx)))
    }
}
