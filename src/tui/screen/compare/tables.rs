//! The two multiplication tables side by side. Reordered by the mapping, B's coincides with A's.

use std::sync::Arc;

use anyhow::Result;
use ratatui::layout::Rect;

use crate::drawing::ArrangedTable;
use crate::drawing::table::{self, Labelled, Picture};
use crate::run::Context;
use crate::tui::action::Action;
use crate::tui::command::Command;
use crate::tui::explore::ElementMap;
use crate::tui::jobs::{Derived, Jobs};
use crate::tui::library::Pair;
use crate::tui::paint::{Canvas, Cut, line, muted, plain};
use crate::tui::screen::picture::{Grid, Product};
use crate::tui::screen::ready;
use crate::tui::theme::Role;

struct Arrangements {
    a: Labelled,
    /// B in the order of A, which also gives each element of B the colour of its preimage.
    b_mapped: Labelled,
    b_as_given: ArrangedTable,
}

#[derive(Default)]
pub(super) struct Tables {
    reordered: bool,
    grid: Grid,
    arrangements: Derived<(), Arc<Arrangements>>,
    /// At the chosen cell of each table.
    products: Derived<(bool, (usize, usize)), [Product; 2]>,
}

fn arrange(map: &ElementMap, pair: &Pair, ctx: &Context) -> Result<Arrangements> {
    // Cosets of the derived subgroup give the picture a pattern that is easy to recognise again.
    let derived = pair[0].analyse(ctx).ok().and_then(|structure| structure.derived_series.get(1));
    let a = ArrangedTable::by_cosets(map.a.clone(), derived.map_or(&[], |part| &part.generators), ctx)?;
    let in_file = map.b.source().spelling().file_order().map(<[u32]>::to_vec);
    let b_as_given = ArrangedTable::new(map.b.clone(), in_file.unwrap_or_else(|| (0..map.order() as u32).collect()), 1);
    Ok(Arrangements { b_mapped: Labelled::new(map.carry(&a)), a: Labelled::new(a), b_as_given })
}

impl Arrangements {
    fn b(&self, reordered: bool) -> &ArrangedTable {
        if reordered { &self.b_mapped.table } else { &self.b_as_given }
    }

    fn pictures(&self, reordered: bool) -> [Picture<'_>; 2] {
        [(&self.a.table, &self.a), (self.b(reordered), &self.b_mapped)].map(|(rows, key)| Picture {
            rows,
            key,
            block: 1,
        })
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, grid: &Grid, reordered: bool, focused: bool) {
        let [left, right] = area.halves().map(|half| half.cut_left((area.width / 2).saturating_sub(1)).0);
        let [a, b] = self.pictures(reordered);
        grid.draw(canvas, &[(left, a), (right, b)], focused);
    }
}

impl Tables {
    pub fn update(&mut self, action: Action) {
        self.reordered ^= action == Action::Reorder;
        if let Some(tables) = self.arrangements.value() {
            self.grid.update(action, tables.a.table.order());
        }
    }

    pub fn forget_mapping(&mut self) {
        (self.arrangements, self.products) = Default::default();
    }

    pub fn refresh(&mut self, jobs: &Jobs, map: &Arc<ElementMap>, pair: Pair) {
        let map = Arc::clone(map);
        self.arrangements.follow(jobs, (), move |(), ctx| arrange(&map, &pair, ctx).map(Arc::new));
        let Some(tables) = self.arrangements.value().cloned() else { return };
        self.products.follow(jobs, (self.reordered, self.grid.cell()), move |(reordered, (x, y)), _| {
            Ok([&tables.a.table, tables.b(reordered)].map(|table| Product::at(table, x, y)))
        });
    }

    pub fn picture(&self, [a, b]: &Pair) -> Command {
        let Some(tables) = self.arrangements.value().cloned() else {
            return Command::complain("The tables are not ready.");
        };
        let (reordered, title) = (self.reordered, "x and φ(x) share a colour");
        let captions = [a.title.clone(), format!("{}{}", b.title, if reordered { ", reordered by φ" } else { "" })];
        Command::picture("tables", move |_| {
            Ok(table::tables(title, &captions.iter().cloned().zip(tables.pictures(reordered)).collect::<Vec<_>>()))
        })
    }

    /// For the overview: B is in A's order, and no cell is chosen.
    pub fn draw_matched(&self, canvas: &mut Canvas, frame: Rect, inside: Rect) {
        let Some(tables) = ready(canvas, inside, self.arrangements.fresh()) else { return };
        tables.draw(canvas, inside, &Grid::default(), true, false);
        canvas.footnote(frame, muted("A, and B reordered by φ"));
    }

    pub fn draw(&self, canvas: &mut Canvas, frame: Rect, inside: Rect) {
        let Some(tables) = ready(canvas, inside, self.arrangements.fresh()) else { return };
        let (area, captions) = inside.cut_bottom(1);
        tables.draw(canvas, area, &self.grid, self.reordered, true);

        let state = match self.reordered {
            true => line(Role::B, "B").plain(" reordered by φ: ").and(Role::Good, "the same table"),
            false => line(Role::B, "B").plain(" in its own order"),
        };
        for (title, half) in [line(Role::A, "A"), state].into_iter().zip(frame.row(0).halves()) {
            let title = plain(" ").then(title).plain(" ");
            canvas.line(half.centred(canvas.width(&title), 1), &title);
        }
        for (product, half) in self.products.value().into_iter().flatten().zip(captions.halves()) {
            let product = product.line();
            canvas.line(half.cut_right(1).0.centred(canvas.width(&product), 1), &product);
        }
        canvas.footnote(frame, muted("x and φ(x) share a colour"));
    }
}
