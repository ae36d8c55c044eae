//! The structure screen: the list of groups, and the selected group's panels, properties or table.

mod blocks;
mod frattini;
mod hall;
mod header;
mod layout;
mod list;
mod orders;
mod properties;
mod socle;
mod sylow;
mod table;
mod tower;

use std::cell::Cell;
use std::sync::Arc;

use crate::structure::Part;
use crate::tui::action::Action;
use crate::tui::app::App;
use crate::tui::jobs::Derived;
use crate::tui::keys::Scope;
use crate::tui::library::Item;
use crate::tui::overlay::{self, Topic};
use crate::tui::paint::{Cursor, Motion, Scroll};
use crate::tui::screen::Screen;
pub(in crate::tui) use blocks::Subject;
use blocks::{Block, Room};
pub(in crate::tui) use layout::draw;
pub(in crate::tui) use socle::simple_factors;
use table::TableView;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::tui) enum View {
    #[default]
    Panels,
    Properties,
    Table,
    Versus,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::tui) enum Pane {
    #[default]
    List,
    Socle,
    Sylow,
    Frattini,
    Hall,
    Properties,
    Orders,
    Table,
    Versus,
}

impl Pane {
    fn title(self) -> &'static str {
        match self {
            Self::List => "Groups",
            Self::Socle => "Socle tower",
            Self::Sylow => "Sylow tower",
            Self::Frattini => "Frattini quotient",
            Self::Hall => "Hall decomposition",
            Self::Properties => "Properties",
            Self::Orders => "Element orders",
            Self::Table => "Multiplication table",
            Self::Versus => "A and B side by side",
        }
    }

    fn topic(self) -> Topic {
        match self {
            Self::List => Topic::Groups,
            Self::Socle => Topic::SocleTower,
            Self::Sylow => Topic::SylowTower,
            Self::Frattini => Topic::Frattini,
            Self::Hall => Topic::Hall,
            Self::Properties => Topic::Name,
            Self::Orders => Topic::ElementOrders,
            Self::Table => Topic::Table,
            Self::Versus => Topic::Versus,
        }
    }

    /// The rows of the panel, once the structure is known. Their number does not depend on the width.
    fn blocks(self, item: &Item, room: Room) -> Vec<Block<'_>> {
        let Some(structure) = item.structure_so_far() else { return Vec::new() };
        match self {
            Self::Socle => socle::blocks(structure, room),
            Self::Sylow => sylow::blocks(structure, room),
            Self::Frattini => frattini::blocks(structure, room),
            Self::Hall => hall::blocks(structure, room),
            Self::Properties => properties::blocks(item, structure),
            Self::Orders => orders::blocks(structure, room),
            Self::List | Self::Table | Self::Versus => Vec::new(),
        }
    }
}

#[derive(Default)]
pub(in crate::tui) struct Inspector {
    view: View,
    focus: Pane,
    zoomed: bool,
    /// The chosen row of the panel that has the focus.
    cursor: Cursor,
    versus: Scroll,
    table: TableView,
    /// Whether the last frame had room for the properties under the four panels.
    is_tall: Cell<bool>,
    study: Derived<Vec<Arc<Item>>, ()>,
}

impl Inspector {
    /// The panes of the view, in the order that Tab visits them.
    fn panes(&self) -> &'static [Pane] {
        use Pane::*;
        match self.view {
            View::Panels if self.is_tall.get() => &[List, Socle, Sylow, Frattini, Hall, Properties, Orders],
            View::Panels => &[List, Socle, Sylow, Frattini, Hall],
            View::Properties => &[List, Properties, Orders],
            View::Table => &[List, Table],
            View::Versus => &[List, Versus],
        }
    }

    fn focus_on(&mut self, pane: Pane) {
        if pane != self.focus {
            (self.focus, self.cursor) = (pane, Cursor::default());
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
}

pub(in crate::tui) fn scopes(app: &App) -> Vec<Scope> {
    match app.inspector.focus {
        _ if app.library.is_filtering() => vec![Scope::Field],
        Pane::List => vec![Scope::Groups, Scope::Structure],
        Pane::Table => vec![Scope::Table, Scope::Structure],
        _ => vec![Scope::Panel, Scope::Structure],
    }
}

pub(in crate::tui) fn update(app: &mut App, action: Action) {
    if app.library.is_filtering() {
        return app.library.type_filter(action);
    }
    let inspector = &mut app.inspector;
    match (action, inspector.focus) {
        (Action::View(view), _) => inspector.show(view),
        (Action::Focus(pane), _) => inspector.focus_on(pane),
        (Action::Next, _) | (Action::Accept | Action::Move(Motion::Right), Pane::List) => inspector.cycle(true),
        (Action::Previous, _) => inspector.cycle(false),
        (Action::Zoom, focus) => {
            if focus == Pane::List && !inspector.zoomed {
                inspector.cycle(true);
            }
            inspector.zoomed ^= true;
        }
        (Action::Back, _) if inspector.zoomed => inspector.zoomed = false,
        (Action::Explain, Pane::List | Pane::Table | Pane::Versus) => {
            let topic = inspector.focus.topic();
            overlay::explain(app, topic);
        }
        (_, Pane::List) => list::update(app, action),
        (Action::Back, _) => inspector.return_to_list(),
        (_, Pane::Table) => inspector.table.update(action),
        (Action::Move(Motion::Left), _) => inspector.cycle(false),
        (Action::Move(Motion::Right), _) => inspector.cycle(true),
        (Action::Move(motion), Pane::Versus) => inspector.versus.shift(motion),
        (Action::Accept, Pane::Versus) => overlay::explain(app, Topic::Versus),
        _ => update_panel(app, action),
    }
}

fn update_panel(app: &mut App, action: Action) {
    let Some(item) = app.library.selected().cloned() else { return };
    let Inspector { focus, cursor, zoomed, .. } = &mut app.inspector;
    let blocks = focus.blocks(&item, Room { width: 0, zoomed: *zoomed });
    let chosen = blocks.get(cursor.index.min(blocks.len().saturating_sub(1)));
    let topic = chosen.and_then(|block| block.topic).unwrap_or(focus.topic());
    match action {
        Action::Move(motion) => cursor.shift(motion, blocks.len()),
        Action::Choose(index) if index != cursor.index => cursor.index = index,
        Action::Accept | Action::Choose(_) => match chosen.and_then(|block| block.subject.as_ref()) {
            Some(subject) => overlay::show_details(app, &item, subject),
            None => overlay::explain(app, topic),
        },
        Action::Explain => overlay::explain(app, topic),
        _ => {}
    }
}

/// Works only for what is on show, so that timings on the other screens have the machine to themselves.
pub(in crate::tui) fn refresh(app: &mut App) {
    let on_show = app.screen == Screen::Structure;
    app.library.refresh(&app.jobs, on_show);
    let selected = app.library.selected().filter(|_| on_show);
    let pair = app.library.pair().filter(|_| on_show && app.inspector.view == View::Versus);
    let wanted = selected.cloned().into_iter().chain(pair.into_iter().flatten()).collect();
    let waker = app.jobs.clone();
    app.inspector.study.follow(&app.jobs, wanted, move |items, ctx| {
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
    if let Some(item) = selected.filter(|_| app.inspector.view == View::Table) {
        app.inspector.table.refresh(&app.jobs, item);
    }
}
