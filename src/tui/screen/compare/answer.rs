//! A finished comparison: the verdict, and the views of its evidence.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::elements::Elements;
use super::probe::Probe;
use super::tables::Tables;
use super::word::Word;
use super::{generators, progress, towers};
use crate::format::mapping::{self, MappingFormat};
use crate::iso::{Mapping, Outcome, Search, Verdict};
use crate::tui::action::Action;
use crate::tui::command::Command;
use crate::tui::explore::ElementMap;
use crate::tui::jobs::{Derived, Jobs};
use crate::tui::keys::Scope;
use crate::tui::library::Pair;
use crate::tui::paint::figures::duration;
use crate::tui::paint::{Canvas, Cut, Line, Scroll, line, muted, plain};
use crate::tui::place::{Side, Tab};
use crate::tui::screen::{contrast, label, ready};
use crate::tui::theme::Role;
use crate::tui::topic::Topic;

pub(super) struct Answer {
    pub outcome: Outcome,
    mapping: Option<Arc<Mapping>>,
    pair: Pair,
    tab: Tab,
    zoomed: bool,
    scroll: Scroll,
    views: Views,
}

/// Each of these is computed when its tab is first shown.
#[derive(Default)]
struct Views {
    generators: Derived<(), Vec<[String; 2]>>,
    towers: Derived<(), towers::Towers>,
    structures: Derived<(), ()>,
    map: Derived<(), Arc<ElementMap>>,
    elements: Elements,
    tables: Tables,
    probe: Probe,
    word: Word,
}

impl Answer {
    pub fn new(outcome: Outcome, pair: Pair) -> Self {
        let (mapping, tab) = match &outcome.verdict {
            Verdict::Isomorphic(mapping, _) => (Some(Arc::new(mapping.clone())), Tab::Generators),
            Verdict::NotIsomorphic(_) => (None, Tab::Witness),
            Verdict::Undecided(_) | Verdict::NotApplicable(_) => (None, Tab::Work),
        };
        Self { outcome, mapping, pair, tab, zoomed: false, scroll: Scroll::default(), views: Views::default() }
    }

    fn tabs(&self) -> &'static [Tab] {
        use Tab::*;
        match &self.mapping {
            Some(mapping) if mapping.source().listed_order().is_none() => &[Generators, Towers, Probe, Word, Work],
            Some(_) => &[Generators, Elements, Towers, Tables, Probe, Word, Work],
            None if self.outcome.verdict.decided().is_some() => &[Witness, Work],
            None => &[Work],
        }
    }

    fn place(&self) -> usize {
        self.tabs().iter().position(|&tab| tab == self.tab).unwrap_or(0)
    }

    pub fn is_typing(&self) -> bool {
        self.views.elements.typing || self.views.probe.typing.is_some() || self.views.word.typing
    }

    pub fn scopes(&self) -> Vec<Scope> {
        let own = match self.tab {
            _ if self.is_typing() => return vec![Scope::Field],
            Tab::Elements => Some(Scope::Elements),
            Tab::Tables => Some(Scope::Tables),
            Tab::Probe => Some(Scope::Probe),
            Tab::Word => Some(Scope::Word),
            _ => None,
        };
        own.into_iter().chain([Scope::Answer]).chain(self.mapping.as_ref().map(|_| Scope::Mapping)).collect()
    }

    fn topic(&self) -> Topic {
        match self.tab {
            Tab::Witness => Topic::Witness,
            Tab::Work => Topic::Comparing,
            _ => Topic::Mapping,
        }
    }

    fn save(&self) -> Command {
        let Some(mapping) = self.mapping.clone() else { return Command::complain("There is no mapping to save.") };
        Command::AskPath {
            title: "Save as .json, for GAP as .g, or for Magma as .m",
            suggestion: "mapping.json".into(),
            contents: Arc::new(move |path, ctx| Ok(mapping::write(&mapping, MappingFormat::of_path(path), ctx)?)),
        }
    }

    pub fn paste(&mut self, text: &str) {
        match (self.tab, &mut self.views.probe.typing) {
            (_, Some(field)) => field.paste(text),
            (Tab::Elements, _) => self.views.elements.query.paste(text),
            _ => self.views.word.field.paste(text),
        }
    }

    pub fn update(&mut self, action: Action) -> Option<Command> {
        let tabs = self.tabs();
        match (action, self.tab) {
            (Action::Explain, _) => return Some(Command::Explain(self.topic())),
            (Action::Save, _) => return Some(self.save()),
            (Action::Zoom, _) => self.zoomed ^= true,
            (Action::Next, _) => self.show(tabs[(self.place() + 1) % tabs.len()]),
            (Action::Previous, _) => self.show(tabs[(self.place() + tabs.len() - 1) % tabs.len()]),
            (Action::Tab(tab), _) if tabs.contains(&tab) => self.show(tab),
            (_, Tab::Elements) => self.views.elements.update(action),
            (_, Tab::Tables) => self.views.tables.update(action),
            (_, Tab::Probe) => self.views.probe.update(action),
            (Action::Move(motion), _) => self.scroll.shift(motion),
            (_, Tab::Word) => self.views.word.update(action),
            _ => {}
        }
        None
    }

    fn show(&mut self, tab: Tab) {
        (self.tab, self.scroll) = (tab, Scroll::default());
        (self.views.elements.typing, self.views.probe.typing, self.views.word.typing) = Default::default();
    }

    pub fn refresh(&mut self, jobs: &Jobs) {
        let pair = self.pair.clone();
        let Some(mapping) = self.mapping.clone() else {
            if self.tab == Tab::Witness {
                self.views
                    .structures
                    .follow(jobs, (), move |(), ctx| pair.iter().try_for_each(|item| item.analyse(ctx).map(drop)));
            }
            return;
        };
        match self.tab {
            Tab::Generators => self.views.generators.follow(jobs, (), move |(), ctx| generators::spell(&mapping, ctx)),
            Tab::Towers => self.views.towers.follow(jobs, (), move |(), ctx| towers::join(&mapping, &pair, ctx)),
            Tab::Probe => self.views.probe.refresh(jobs, mapping),
            Tab::Word => self.views.word.refresh(jobs, mapping),
            Tab::Elements | Tab::Tables => {
                self.views.map.follow(jobs, (), move |(), ctx| Ok(Arc::new(ElementMap::new(&mapping, ctx)?)));
                match self.views.map.value() {
                    Some(map) if self.tab == Tab::Elements => self.views.elements.refresh(jobs, map),
                    Some(map) => self.views.tables.refresh(jobs, map, pair),
                    None => {}
                }
            }
            Tab::Witness | Tab::Work => {}
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let (tabs, frame) = if self.zoomed { area } else { self.draw_verdict(canvas, area) }.cut_top(1);
        let labels: Vec<_> = self.tabs().iter().map(|&tab| (tab.name(), Action::Tab(tab))).collect();
        canvas.tabs(tabs.cut_left(1).1, &labels, self.place());
        let inside = canvas.frame(frame, Line::default(), false);
        let decided = self.outcome.verdict.decided().is_some();
        match self.tab {
            Tab::Generators => generators::draw(canvas, inside, self.views.generators.fresh(), &self.scroll),
            Tab::Towers => towers::draw(canvas, inside, self.views.towers.fresh(), &self.scroll),
            Tab::Elements | Tab::Tables if ready(canvas, inside, self.views.map.fresh()).is_none() => {}
            Tab::Elements => self.views.elements.draw(canvas, inside),
            Tab::Tables => self.views.tables.draw(canvas, frame, inside),
            Tab::Probe => self.views.probe.draw(canvas, inside),
            Tab::Word => self.views.word.draw(canvas, inside, &self.scroll),
            Tab::Witness => self.draw_witness(canvas, inside),
            Tab::Work => progress::draw_record(canvas, inside, &self.outcome.progress, decided, &self.scroll),
        }
    }

    /// Returns the space left below.
    fn draw_verdict(&self, canvas: &mut Canvas, area: Rect) -> Rect {
        let Outcome { verdict, algorithm, search, elapsed, .. } = &self.outcome;
        let title = match verdict {
            Verdict::Isomorphic(..) => line(Role::Good, "✓ Isomorphic").muted(" · the mapping is verified"),
            Verdict::NotIsomorphic(_) => line(Role::Bad, "✗ Not isomorphic"),
            Verdict::Undecided(_) => line(Role::Warning, "? Undecided"),
            Verdict::NotApplicable(_) => line(Role::Warning, "? Not applicable"),
        };
        let reason = [plain(verdict.reason())];
        let (frame, rest) = area.cut_top(canvas.height(&reason, area.width.saturating_sub(4)).min(5) + 2);
        let inside = canvas.frame(frame, title, false);
        canvas.paragraph(inside, &reason);
        let caveat = if *search == Search::QuantumSim { " to simulate" } else { "" };
        canvas.footnote(frame, line(Role::Accent, algorithm.name).muted(format!(" · {}{caveat}", duration(*elapsed))));
        rest
    }

    fn draw_witness(&self, canvas: &mut Canvas, mut inside: Rect) {
        if let Verdict::NotIsomorphic(reason) = &self.outcome.verdict
            && let Some(witness) = reason.witness()
        {
            let fits = |value: &String| witness.property.len() + value.len() + 6 <= usize::from(inside.width / 2);
            let (boxes, rest) = inside.cut_top(if fits(&witness.in_a) && fits(&witness.in_b) { 3 } else { 5 });
            for ((side, value), half) in Side::BOTH.into_iter().zip([&witness.in_a, &witness.in_b]).zip(boxes.halves())
            {
                let within = canvas.frame(half, label(side, &self.pair[side as usize]), false);
                canvas.paragraph(within, &[muted(format!("{}: ", witness.property)).and(Role::Bad, value)]);
            }
            inside = rest;
        }
        contrast::draw(canvas, inside, &self.pair, &self.scroll);
    }
}
