//! The multiplication table, ordered by the cosets of a chosen subgroup.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::blocks::Room;
use crate::drawing::table::{Labelled, Picture};
use crate::drawing::{ArrangedTable, Subject};
use crate::group::{Element, Listing};
use crate::math::Factored;
use crate::structure::Part;
use crate::tui::action::Action;
use crate::tui::command::Command;
use crate::tui::jobs::{Derived, Jobs};
use crate::tui::library::Item;
use crate::tui::paint::figures::counted;
use crate::tui::paint::{Canvas, Cut, Line, line, muted, plain};
use crate::tui::place::Pane;
use crate::tui::screen::picture::{Grid, Product};
use crate::tui::screen::ready;
use crate::tui::theme::Role;

/// Above this many cosets the blocks are too small to see.
const PLAINLY_VISIBLE: u64 = 12;

struct Choice {
    role: String,
    part: Part,
}

#[derive(Default)]
pub(super) struct TableView {
    /// The group that the choices belong to, once its structure is known.
    item: Option<Arc<Item>>,
    choices: Vec<Choice>,
    chosen: usize,
    grid: Grid,
    table: Derived<(Arc<Item>, Vec<Element>), Arc<Labelled>>,
    product: Derived<(usize, (usize, usize)), Product>,
}

impl TableView {
    fn turn_to(&mut self, item: &Arc<Item>) {
        if self.item.as_ref() == Some(item) {
            return;
        }
        *self = Self::default();
        let Some(structure) = item.structure.value() else { return };
        let panes = [Pane::Socle, Pane::Properties, Pane::Frattini, Pane::Hall, Pane::Sylow];
        let blocks =
            panes.into_iter().flat_map(|pane| pane.blocks(item, Room { width: 0, zoomed: true }).into_iter().take(64));
        for subject in blocks.filter_map(|block| block.subject).filter(|subject| !subject.is_preimage) {
            let part = subject.part;
            let is_proper = !part.order.is_one() && part.order != structure.order;
            // One subgroup often plays several roles. Others of its name can be chosen from their details.
            let is_alike = |known: &Choice| known.part.name == part.name && known.part.is_normal == part.is_normal;
            if is_proper && !self.choices.iter().any(is_alike) {
                self.choices.push(Choice { role: subject.role, part: part.clone() });
            }
        }
        // The first choice is the richest quotient that can be taken in at a glance.
        let index = |part: &Part| structure.order.over(&part.order).to_u64().unwrap_or(u64::MAX);
        self.choices.sort_by_key(|Choice { part, .. }| (!part.is_normal, index(part).abs_diff(PLAINLY_VISIBLE / 2)));
        let trivial = Part { name: "1".into(), order: Factored::one(), generators: Vec::new(), is_normal: true };
        self.choices.push(Choice { role: "Trivial subgroup".into(), part: trivial });
        self.item = Some(Arc::clone(item));
    }

    pub fn choose(&mut self, item: &Arc<Item>, role: &str, part: &Part) {
        self.turn_to(item);
        let known = self.choices.iter().position(|choice| choice.part.generators == part.generators);
        self.chosen = known.unwrap_or_else(|| {
            self.choices.push(Choice { role: role.to_owned(), part: part.clone() });
            self.choices.len() - 1
        });
    }

    pub fn update(&mut self, action: Action) {
        let count = self.choices.len().max(1);
        match (action, self.table.value()) {
            (Action::NextSubgroup, _) => self.chosen = (self.chosen + 1) % count,
            (Action::PreviousSubgroup, _) => self.chosen = (self.chosen + count - 1) % count,
            (_, Some(labelled)) => self.grid.update(action, labelled.table.order()),
            (_, None) => {}
        }
    }

    pub fn refresh(&mut self, jobs: &Jobs, item: &Arc<Item>) {
        self.turn_to(item);
        let Some(choice) = self.choices.get(self.chosen) else { return };
        self.table.follow(jobs, (Arc::clone(item), choice.part.generators.clone()), |(item, generators), ctx| {
            let table = ArrangedTable::by_cosets(Listing::new(item.load(ctx)?, ctx)?, &generators, ctx)?;
            Ok(Arc::new(Labelled::new(table)))
        });
        if let Some(Ok(labelled)) = self.table.fresh() {
            let labelled = Arc::clone(labelled);
            self.product.follow(jobs, (self.chosen, self.grid.cell()), move |(_, (x, y)), _| {
                Ok(Product::at(&labelled.table, x, y))
            });
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, inside: Rect, item: &Item, focused: bool) {
        if ready(canvas, inside, item.structure.result()).is_none() {
            return;
        }
        let Some(labelled) = ready(canvas, inside, self.table.latest().map(|latest| latest.1)) else { return };
        let (caption, rest) = inside.cut_top(1);
        let (area, product) = rest.cut_bottom(1);
        let table = &labelled.table;
        canvas.line(caption, &self.caption(table));
        self.grid.draw(canvas, &[(area, Picture { rows: table, key: labelled, block: table.block() })], focused);
        if let Some(chosen) = self.product.value().filter(|_| focused) {
            let (row, column) = self.grid.cell();
            let coset = format!("  in coset {}", table.product(row, column) / table.block() + 1);
            canvas.line(product, &chosen.line().muted(coset));
        } else {
            let remark = match self.choices[self.chosen].part.is_normal {
                true => "It is normal: the blocks are the quotient's table.",
                false => "It is not normal, so the blocks break up.",
            };
            canvas.line(product, &muted(remark));
        }
    }

    pub fn picture(&self, item: Arc<Item>) -> Command {
        let Some(Ok(labelled)) = self.table.fresh().cloned() else {
            return Command::complain("There is no table on show.");
        };
        let subgroup = self.choices[self.chosen].part.name.clone();
        Command::picture("table", move |_| Ok(Subject::cosets(&item.title, &labelled, &subgroup)))
    }

    fn caption(&self, table: &ArrangedTable) -> Line {
        let Choice { role, part } = &self.choices[self.chosen];
        let cosets = counted(table.order() / table.block(), "coset");
        let normal = if part.is_normal { "normal" } else { "not normal" };
        plain(format!("{cosets} of ")).then(line(Role::Title, &part.name)).muted(format!(" · {normal} · {role}"))
    }
}
