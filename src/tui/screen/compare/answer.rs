//! A finished comparison: the verdict, and the views of its evidence.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::mappings::Mappings;
use super::views::Views;
use super::{ladder, progress};
use crate::format::mapping::{self, MappingFormat};
use crate::iso::{Outcome, Search, Verdict};
use crate::run::RungState;
use crate::tui::action::Action;
use crate::tui::command::Command;
use crate::tui::jobs::{Derived, Jobs};
use crate::tui::keys::Scope;
use crate::tui::library::Pair;
use crate::tui::paint::figures::duration;
use crate::tui::paint::{Canvas, Cut, Line, Scroll, line, muted, plain};
use crate::tui::place::{Side, Tab};
use crate::tui::screen::{contrast, label};
use crate::tui::theme::Role;
use crate::tui::topic::Topic;

/// From this width up, the ladder has the invariants or the phases beside it.
const WIDE: u16 = 120;

pub(super) struct Answer {
    pub outcome: Outcome,
    mappings: Option<Mappings>,
    pair: Pair,
    tab: Tab,
    zoomed: bool,
    scroll: Scroll,
    views: Views,
    /// The number of isomorphisms after a yes, and the invariants after a no. They are only worked on while on show.
    study: Derived<(), ()>,
}

impl Answer {
    pub fn new(outcome: Outcome, pair: Pair) -> Self {
        let was_reached = outcome.progress.rungs.iter().any(|rung| rung.state != RungState::Waiting);
        let (mappings, tab) = match &outcome.verdict {
            Verdict::Isomorphic(mapping, _) => (Some(Mappings::new(mapping.clone())), Tab::Overview),
            _ if was_reached => (None, Tab::Ladder),
            Verdict::NotIsomorphic(_) => (None, Tab::Witness),
            Verdict::Undecided(_) | Verdict::NotApplicable(_) => (None, Tab::Work),
        };
        let (scroll, views, study) = Default::default();
        Self { outcome, mappings, pair, tab, zoomed: false, scroll, views, study }
    }

    fn is_a_no(&self) -> bool {
        self.outcome.verdict.decided() == Some(false)
    }

    fn tabs(&self) -> Vec<Tab> {
        use Tab::*;
        let source = self.mappings.as_ref().map(|mappings| mappings.present.source());
        let applies = |tab: &Tab| match tab {
            Overview | Towers | Lattices | Probe | Word => source.is_some(),
            Elements | Tables => source.is_some_and(|group| group.listed_order().is_some()),
            Ladder => !self.outcome.progress.rungs.is_empty(),
            Witness => self.is_a_no(),
            Work => true,
        };
        [Overview, Elements, Towers, Lattices, Tables, Probe, Word, Ladder, Witness, Work]
            .into_iter()
            .filter(applies)
            .collect()
    }

    fn place(&self) -> usize {
        self.tabs().iter().position(|&tab| tab == self.tab).unwrap_or(0)
    }

    /// Whether there is typing or a search for Esc to end, before it leaves the answer.
    pub fn is_busy(&self) -> bool {
        self.views.is_typing() || self.mappings.as_ref().is_some_and(Mappings::is_looking)
    }

    pub fn scopes(&self) -> Vec<Scope> {
        let own = match self.tab {
            _ if self.views.is_typing() => return vec![Scope::Field],
            Tab::Elements => Some(Scope::Elements),
            Tab::Lattices => Some(Scope::Lattices),
            Tab::Tables => Some(Scope::Tables),
            Tab::Probe => Some(Scope::Probe),
            Tab::Word => Some(Scope::Word),
            _ => None,
        };
        own.into_iter().chain(self.mappings.as_ref().map(|_| Scope::Mapping)).chain([Scope::Answer]).collect()
    }

    fn topic(&self) -> Topic {
        match self.tab {
            Tab::Lattices => Topic::Lattice,
            Tab::Ladder => Topic::Ladder,
            Tab::Witness => Topic::Witness,
            Tab::Work => Topic::Comparing,
            _ => Topic::Mapping,
        }
    }

    fn save(&self) -> Option<Command> {
        let mapping = Arc::clone(&self.mappings.as_ref()?.present);
        Some(Command::AskPath {
            title: "Save as .json, for GAP as .g, or for Magma as .m",
            suggestion: "mapping.json".into(),
            contents: Arc::new(move |path, ctx| Ok(mapping::write(&mapping, MappingFormat::of_path(path), ctx)?)),
        })
    }

    pub fn paste(&mut self, text: &str) {
        self.views.paste(self.tab, text);
    }

    pub fn update(&mut self, action: Action, jobs: &Jobs) -> Option<Command> {
        let (tabs, Outcome { progress, algorithm, .. }) = (self.tabs(), &self.outcome);
        match (action, self.tab) {
            (Action::Explain, _) => return Some(Command::Explain(self.topic())),
            (Action::Save, _) => return self.save(),
            (Action::Picture, Tab::Ladder) => return Some(ladder::picture(&self.pair, progress)),
            (Action::Picture, Tab::Witness) => return Some(contrast::picture(self.pair.clone())),
            (Action::Picture, Tab::Work) => {
                return Some(Command::drawn("phases", progress::picture(algorithm.name, progress)));
            }
            (Action::AnotherMapping, _) => self.mappings.as_mut()?.look_for_another(jobs),
            (Action::Back, _) if !self.views.is_typing() => self.mappings.as_mut()?.stop_looking(),
            (Action::Zoom, _) => self.zoomed ^= true,
            (Action::Next, _) => self.show(tabs[(self.place() + 1) % tabs.len()]),
            (Action::Previous, _) => self.show(tabs[(self.place() + tabs.len() - 1) % tabs.len()]),
            (Action::Tab(tab), _) if tabs.contains(&tab) => self.show(tab),
            (_, tab) => return self.views.update(tab, action, &self.pair, &mut self.scroll),
        }
        None
    }

    fn show(&mut self, tab: Tab) {
        (self.tab, self.scroll) = (tab, Scroll::default());
        self.views.stop_typing();
    }

    /// Off show it works on nothing, so that timings have the machine to themselves.
    pub fn refresh(&mut self, jobs: &Jobs, on_show: bool) -> Option<Command> {
        let [a, b] = self.pair.clone();
        if !on_show {
            self.study = Derived::default();
            self.views.forget_mapping();
            self.mappings.as_mut()?.stop_looking();
            return None;
        }
        if self.is_a_no() {
            self.study.follow(jobs, (), move |(), ctx| a.analyse(ctx).and(b.analyse(ctx)).map(drop));
            return None;
        }
        let mappings = self.mappings.as_mut()?;
        self.study.follow(jobs, (), move |(), ctx| a.count_automorphisms(ctx).map(drop));
        match mappings.poll() {
            Some(Err(fault)) => return Some(Command::Complain(fault)),
            Some(Ok(())) => self.views.forget_mapping(),
            None => {}
        }
        self.views.refresh(self.tab, jobs, &mappings.present, &self.pair);
        None
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let (tabs, frame) = if self.zoomed { area } else { self.draw_verdict(canvas, area) }.cut_top(1);
        let labels: Vec<_> = self.tabs().iter().map(|&tab| (tab.name(), Action::Tab(tab))).collect();
        canvas.tabs(tabs.cut_left(1).1, &labels, self.place());
        match (self.tab, &self.mappings) {
            (Tab::Overview, Some(mappings)) => {
                self.views.draw_overview(canvas, frame, &mappings.present, &self.pair, &self.scroll)
            }
            (Tab::Ladder, _) => {
                let (left, right) = frame.cut_right(if frame.width >= WIDE { frame.width / 2 } else { 0 });
                let inside = canvas.panel(left, "Lifting down a characteristic series", false);
                ladder::draw(canvas, inside, &self.outcome.progress, false, &self.scroll);
                let tab = if self.is_a_no() { Tab::Witness } else { Tab::Work };
                self.draw_record(canvas, right, tab, &Scroll::default());
                canvas.on_click(right, Action::Tab(tab));
            }
            (Tab::Witness | Tab::Work, _) => self.draw_record(canvas, frame, self.tab, &self.scroll),
            (tab, _) => self.views.draw(canvas, frame, tab, "", &self.pair, &self.scroll),
        }
    }

    /// The witness, or the work.
    fn draw_record(&self, canvas: &mut Canvas, frame: Rect, tab: Tab, scroll: &Scroll) {
        let inside = canvas.frame(frame, Line::default(), false);
        match tab {
            Tab::Witness => self.draw_witness(canvas, inside, scroll),
            _ => progress::draw_record(
                canvas,
                inside,
                &self.outcome.progress,
                self.outcome.verdict.decided().is_some(),
                scroll,
            ),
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
        let standing = self.mappings.as_ref().map(|mappings| muted(" · ").then(mappings.standing(&self.pair[0])));
        let title = title.then(standing.unwrap_or_default());
        let reason = [plain(verdict.reason())];
        let (frame, rest) = area.cut_top(canvas.height(&reason, area.width.saturating_sub(4)).min(5) + 2);
        let inside = canvas.frame(frame, title, false);
        canvas.paragraph(inside, &reason);
        let caveat = if *search == Search::QuantumSim { " to simulate" } else { "" };
        canvas.footnote(frame, line(Role::Accent, algorithm.name).muted(format!(" · {}{caveat}", duration(*elapsed))));
        rest
    }

    fn draw_witness(&self, canvas: &mut Canvas, mut inside: Rect, scroll: &Scroll) {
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
        contrast::draw(canvas, inside, &self.pair, scroll);
    }
}
