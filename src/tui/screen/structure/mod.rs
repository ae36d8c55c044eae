//! The structure screen: the list of groups, and the selected group's panels, properties or table.

mod blocks;
mod frattini;
mod hall;
mod header;
mod layout;
mod list;
mod orders;
mod panes;
mod pictures;
mod properties;
mod socle;
mod sylow;
mod table;
mod tower;

use std::cell::Cell;
use std::sync::Arc;

use crate::structure::Part;
use crate::tui::action::Action;
use crate::tui::command::{Command, Effect};
use crate::tui::jobs::{Derived, Jobs};
use crate::tui::keys::Scope;
use crate::tui::library::{Item, Library, automorphism_group};
use crate::tui::paint::{Cursor, Scroll};
use crate::tui::place::{Motion, Pane, View};
use crate::tui::screen::lattice::Walk;
use blocks::Room;
use table::TableView;

#[derive(Default)]
pub(in crate::tui) struct Inspector {
    view: View,
    focus: Pane,
    zoomed: bool,
    /// The chosen row of the panel that has the focus.
    cursor: Cursor,
    versus: Scroll,
    walk: Walk,
    table: TableView,
    /// Whether the last frame had room for the properties under the four panels.
    is_tall: Cell<bool>,
    study: Derived<Vec<Arc<Item>>, ()>,
    lattice: Derived<Option<Arc<Item>>, ()>,
}

impl Inspector {
    /// The panes of the view, in the order that Tab visits them.
    fn panes(&self) -> &'static [Pane] {
        use Pane::*;
        match self.view {
            View::Panels if self.is_tall.get() => &[List, Socle, Sylow, Frattini, Hall, Properties, Orders],
            View::Panels => &[List, Socle, Sylow, Frattini, Hall],
            View::Properties => &[List, Properties, Orders],
            View::Lattice => &[List, Lattice],
            View::Table => &[List, Table],
            View::Versus => &[List, Versus],
        }
    }

    fn focus_on(&mut self, pane: Pane) {
        if pane != self.focus {
            (self.focus, self.cursor, self.walk) = (pane, Cursor::default(), Walk::default());
        }
    }

    fn cycle(&mut self, forwards: bool) {
        let panes = &self.panes()[usize::from(self.zoomed && self.focus != Pane::List)..];
        let place = panes.iter().position(|&pane| pane == self.focus).unwrap_or(0);
        self.focus_on(panes[(place + if forwards { 1 } else { panes.len() - 1 }) % panes.len()]);
    }

    fn show(&mut self, view: View) {
        self.view = view;
        if self.focus != Pane::List {
            self.focus_on(self.panes()[1]);
        }
    }

    pub fn return_to_list(&mut self) {
        self.zoomed = false;
        self.focus_on(Pane::List);
    }

    /// Shows the table of `item`, ordered by the cosets of a subgroup.
    pub fn show_cosets(&mut self, item: &Arc<Item>, role: &str, part: &Part) {
        self.table.choose(item, role, part);
        self.view = View::Table;
        self.focus_on(Pane::Table);
    }

    fn room(&self, width: u16) -> Room {
        Room { width: width.into(), zoomed: self.zoomed }
    }

    pub fn scopes(&self, library: &Library) -> Vec<Scope> {
        match self.focus {
            _ if library.is_filtering() => vec![Scope::Field],
            Pane::List => vec![Scope::Groups, Scope::Structure],
            Pane::Table => vec![Scope::Table, Scope::Structure],
            _ => vec![Scope::Panel, Scope::Structure],
        }
    }

    pub fn update(&mut self, action: Action, library: &mut Library) -> Option<Command> {
        match (action, self.focus) {
            _ if library.is_filtering() => library.type_filter(action),
            (Action::View(view), _) => self.show(view),
            (Action::Picture, Pane::List) => return self.picture(self.panes()[1], library),
            (Action::Picture, pane) => return self.picture(pane, library),
            (Action::OpenAutomorphisms | Action::OpenOuterAutomorphisms, _) => {
                let (item, outer) = (Arc::clone(library.selected()?), action == Action::OpenOuterAutomorphisms);
                let open = move |ctx: &_| Ok(Effect::Added(vec![automorphism_group(&item, outer, ctx)?]));
                return Some(Command::errand("Finding the automorphisms", open));
            }
            (Action::Focus(pane), _) => self.focus_on(pane),
            (Action::Next, _) | (Action::Accept | Action::Move(Motion::Right), Pane::List) => self.cycle(true),
            (Action::Previous, _) => self.cycle(false),
            (Action::Zoom, focus) => {
                if focus == Pane::List && !self.zoomed {
                    self.cycle(true);
                }
                self.zoomed ^= true;
            }
            (Action::Back, _) if self.zoomed => self.zoomed = false,
            (Action::Explain, Pane::List | Pane::Lattice | Pane::Table | Pane::Versus)
            | (Action::Accept, Pane::Versus) => {
                return Some(Command::Explain(self.focus.topic()));
            }
            (_, Pane::List) => return list::update(library, action),
            (Action::Back, _) => self.return_to_list(),
            (_, Pane::Lattice) => return self.walk.update(action, library.selected()?),
            (_, Pane::Table) => self.table.update(action),
            (Action::Move(Motion::Left), _) => self.cycle(false),
            (Action::Move(Motion::Right), _) => self.cycle(true),
            (Action::Move(motion), Pane::Versus) => self.versus.shift(motion),
            _ => return self.update_panel(action, library.selected()?),
        }
        None
    }

    fn update_panel(&mut self, action: Action, item: &Arc<Item>) -> Option<Command> {
        let blocks = self.focus.blocks(item, self.room(0));
        let chosen = blocks.get(self.cursor.index.min(blocks.len().saturating_sub(1)));
        let explain = Command::Explain(chosen.and_then(|block| block.topic).unwrap_or(self.focus.topic()));
        match action {
            Action::Move(motion) => self.cursor.shift(motion, blocks.len()),
            Action::Choose(index) if index != self.cursor.index => self.cursor.index = index,
            Action::Accept | Action::Choose(_) => {
                let subject = chosen.and_then(|block| block.subject.as_ref());
                return Some(
                    subject.map_or(explain, |subject| Command::Details(Arc::clone(item), subject.choose().into())),
                );
            }
            Action::Explain => return Some(explain),
            _ => {}
        }
        None
    }

    /// Works only for what is on show, so that timings on the other screens have the machine to themselves.
    pub fn refresh(&mut self, jobs: &Jobs, library: &Library, on_show: bool) {
        let selected = library.selected().filter(|_| on_show);
        let pair = library.pair().filter(|_| on_show && self.view == View::Versus);
        let wanted = selected.cloned().into_iter().chain(pair.into_iter().flatten()).collect();
        let waker = jobs.clone();
        self.study.follow(jobs, wanted, move |items, ctx| {
            // Faults are kept with the item, and shown from there.
            for item in &items {
                let _ = item.load(ctx).inspect(|_| waker.wake());
                let _ = item.analyse_in_steps(|| waker.wake(), ctx);
                waker.wake();
            }
            if let Some(selected) = items.first() {
                let _ = selected.identify(ctx).inspect(|_| waker.wake());
                let _ = selected.count_automorphisms(ctx);
            }
            Ok(())
        });
        let charted = selected.filter(|_| self.view == View::Lattice).cloned();
        self.lattice.follow(jobs, charted, |item, ctx| item.map_or(Ok(()), |item| item.find_lattice(ctx).map(drop)));
        if let Some(item) = selected.filter(|_| self.view == View::Table) {
            self.table.refresh(jobs, item);
        }
    }
}
