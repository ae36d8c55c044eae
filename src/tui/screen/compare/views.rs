//! The views of a mapping, each computed when it is first shown.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::elements::Elements;
use super::lattices::Lattices;
use super::probe::Probe;
use super::tables::Tables;
use super::word::Word;
use super::{generators, towers};
use crate::iso::Mapping;
use crate::tui::action::Action;
use crate::tui::command::Command;
use crate::tui::explore::ElementMap;
use crate::tui::jobs::{Derived, Jobs};
use crate::tui::library::Pair;
use crate::tui::paint::{Canvas, Cut, Scroll};
use crate::tui::place::Tab;
use crate::tui::screen::ready;

/// The overview only has the tables of groups that are listed at once.
const TABLES_UP_TO: usize = 20_000;
/// The least that a panel of the overview is worth drawing in.
const PANEL: (u16, u16) = (60, 8);

#[derive(Default)]
pub(super) struct Views {
    generators: Derived<(), Vec<[String; 2]>>,
    towers: Derived<(), towers::Towers>,
    map: Derived<(), Arc<ElementMap>>,
    lattices: Lattices,
    elements: Elements,
    tables: Tables,
    probe: Probe,
    word: Word,
}

fn has_small_tables(mapping: &Mapping) -> bool {
    mapping.source().listed_order().is_some_and(|order| order <= TABLES_UP_TO)
}

impl Views {
    pub fn is_typing(&self) -> bool {
        self.elements.typing || self.probe.typing.is_some() || self.word.typing
    }

    pub fn stop_typing(&mut self) {
        (self.elements.typing, self.probe.typing, self.word.typing) = Default::default();
    }

    /// Drops all that was computed, and keeps what the user chose.
    pub fn forget_mapping(&mut self) {
        (self.generators, self.towers, self.map) = Default::default();
        self.lattices.forget_mapping();
        self.elements.forget_mapping();
        self.tables.forget_mapping();
        self.probe.forget_mapping();
        self.word.forget_mapping();
    }

    pub fn paste(&mut self, tab: Tab, text: &str) {
        match (tab, &mut self.probe.typing) {
            (_, Some(field)) => field.paste(text),
            (Tab::Elements, _) => self.elements.query.paste(text),
            _ => self.word.field.paste(text),
        }
    }

    pub fn update(&mut self, tab: Tab, action: Action, pair: &Pair, scroll: &mut Scroll) -> Option<Command> {
        match (action, tab) {
            (Action::Picture, Tab::Overview | Tab::Towers) => return Some(towers::picture(self.towers.value(), pair)),
            (Action::Picture, Tab::Lattices) => return Some(self.lattices.picture(pair)),
            (Action::Picture, Tab::Tables) => return Some(self.tables.picture(pair)),
            (Action::Picture, _) => return Some(Command::complain("This view has no picture.")),
            (_, Tab::Lattices) => return self.lattices.walk.update(action, &pair[0]),
            (_, Tab::Elements) => self.elements.update(action),
            (_, Tab::Tables) => self.tables.update(action),
            (_, Tab::Probe) => self.probe.update(action),
            (Action::Move(motion), _) => scroll.shift(motion),
            (_, Tab::Word) => self.word.update(action),
            _ => {}
        }
        None
    }

    pub fn refresh(&mut self, tab: Tab, jobs: &Jobs, shared: &Arc<Mapping>, both: &Pair) {
        let (mapping, pair) = (Arc::clone(shared), both.clone());
        match tab {
            Tab::Overview => {
                let tables = has_small_tables(&mapping).then_some(Tab::Tables);
                self.generators.follow(jobs, (), move |(), ctx| generators::spell(&mapping, ctx));
                [Tab::Towers, Tab::Lattices]
                    .into_iter()
                    .chain(tables)
                    .for_each(|tab| self.refresh(tab, jobs, shared, both));
            }
            Tab::Towers => self.towers.follow(jobs, (), move |(), ctx| towers::join(&mapping, &pair, ctx)),
            Tab::Lattices => self.lattices.refresh(jobs, mapping, pair),
            Tab::Probe => self.probe.refresh(jobs, mapping),
            Tab::Word => self.word.refresh(jobs, mapping),
            Tab::Elements | Tab::Tables => {
                self.map.follow(jobs, (), move |(), ctx| Ok(Arc::new(ElementMap::new(&mapping, ctx)?)));
                match self.map.value() {
                    Some(map) if tab == Tab::Elements => self.elements.refresh(jobs, map),
                    Some(map) => self.tables.refresh(jobs, map, pair),
                    None => {}
                }
            }
            Tab::Ladder | Tab::Witness | Tab::Work => {}
        }
    }

    /// One view, in a frame. Without a title it has the screen to itself.
    pub fn draw(&self, canvas: &mut Canvas, frame: Rect, tab: Tab, title: &str, pair: &Pair, scroll: &Scroll) {
        let (inside, is_alone) = (canvas.panel(frame, title, false), title.is_empty());
        match tab {
            Tab::Overview => generators::draw(canvas, inside, self.generators.fresh(), scroll),
            Tab::Towers => towers::draw(canvas, inside, self.towers.fresh(), scroll),
            Tab::Lattices => self.lattices.draw(canvas, frame, inside, pair, is_alone),
            Tab::Elements | Tab::Tables if ready(canvas, inside, self.map.fresh()).is_none() => {}
            Tab::Elements => self.elements.draw(canvas, inside),
            Tab::Tables if is_alone => self.tables.draw(canvas, frame, inside),
            Tab::Tables => self.tables.draw_matched(canvas, frame, inside),
            Tab::Probe => self.probe.draw(canvas, inside),
            Tab::Word => self.word.draw(canvas, inside, scroll),
            Tab::Ladder | Tab::Witness | Tab::Work => {}
        }
    }

    /// The generators, and as many of the towers, lattices and tables as fit. A click on one opens its own view.
    pub fn draw_overview(&self, canvas: &mut Canvas, area: Rect, mapping: &Mapping, pair: &Pair, scroll: &Scroll) {
        let is_wide = area.width >= 2 * PANEL.0;
        let (left, right) = area.cut_right(if is_wide { area.width / 2 } else { 0 });
        let lines = self.generators.value().map(|pairs| generators::lines(pairs, left.width.saturating_sub(4)));
        let needed = canvas.height(&lines.unwrap_or_default(), left.width.saturating_sub(4)).max(2).saturating_add(2);
        let height = match left.height.saturating_sub(needed) {
            spare if spare >= PANEL.1 => needed,
            _ if is_wide && left.height >= 3 * PANEL.1 => left.height - 3 * PANEL.1 / 2,
            _ => left.height,
        };
        let (upper, towers) = left.cut_top(height);
        let has_tables = has_small_tables(mapping) && right.height >= 3 * PANEL.1;
        let (lattices, tables) = right.cut_bottom(if has_tables { right.height / 2 } else { 0 });
        self.draw(canvas, upper, Tab::Overview, "Generators", pair, scroll);
        for (tab, frame) in [(Tab::Towers, towers), (Tab::Lattices, lattices), (Tab::Tables, tables)] {
            if !frame.is_empty() {
                self.draw(canvas, frame, tab, tab.name(), pair, &Scroll::default());
                canvas.on_click(frame, Action::Tab(tab));
            }
        }
    }
}
