//! The lattices of A and B side by side. The node that is chosen in A is followed to its image in B.

use std::sync::Arc;

use ratatui::layout::Rect;

use crate::drawing::lattice::lattices;
use crate::iso::Mapping;
use crate::tui::action::Action;
use crate::tui::command::Command;
use crate::tui::explore::join_lattices;
use crate::tui::jobs::{Derived, Jobs};
use crate::tui::library::Pair;
use crate::tui::paint::{Canvas, Cut, line, muted};
use crate::tui::screen::lattice::{self, Walk};
use crate::tui::screen::ready;
use crate::tui::theme::Role;

#[derive(Default)]
pub(super) struct Lattices {
    pub walk: Walk,
    /// For each node of A, that of B. The two diagrams are with their groups once this is ready.
    images: Derived<(), Vec<Option<usize>>>,
}

impl Lattices {
    pub fn forget_mapping(&mut self) {
        self.images = Derived::default();
    }

    pub fn refresh(&mut self, jobs: &Jobs, mapping: Arc<Mapping>, [a, b]: Pair) {
        self.images.follow(jobs, (), move |(), ctx| {
            Ok(join_lattices(&mapping, [&a.find_lattice(ctx)?.lattice, &b.find_lattice(ctx)?.lattice], ctx)?)
        });
    }

    fn chosen(&self, pair: &Pair) -> Option<(usize, Option<usize>)> {
        let node = self.walk.node(pair[0].diagram.value()?);
        Some((node, self.images.value()?[node]))
    }

    pub fn picture(&self, pair: &Pair) -> Command {
        let ((in_a, in_b), [a, b]) = (self.chosen(pair).unzip(), pair.clone());
        Command::picture("lattices", move |ctx| {
            Ok(lattices(&[(&a.title, a.find_lattice(ctx)?, in_a), (&b.title, b.find_lattice(ctx)?, in_b.flatten())]))
        })
    }

    /// Only with the focus does it describe the chosen subgroup and take clicks.
    pub fn draw(&self, canvas: &mut Canvas, frame: Rect, inside: Rect, pair: &Pair, focused: bool) {
        let Some(images) = ready(canvas, inside, self.images.fresh()) else { return };
        let (Some(a), Some(b)) = (pair[0].diagram.value(), pair[1].diagram.value()) else { return };
        let (area, below) = inside.cut_bottom(if focused { 2 } else { 0 });
        let [left, right] = area.halves().map(|half| half.cut_left((area.width / 2).saturating_sub(1)).0);
        let (in_a, in_b) = self.chosen(pair).filter(|_| focused).unzip();
        let preimage = |node| images.iter().position(|&image| image == Some(node));
        lattice::draw(canvas, left, a, in_a, Action::Choose);
        lattice::draw(canvas, right, b, in_b.flatten(), |node| preimage(node).map_or(Action::Nothing, Action::Choose));
        canvas.footnote(frame, muted(a.caption()));
        let Some(node) = in_a else { return };
        let [name, parts] = lattice::describe(a, node, below.width);
        let note = if images[node].is_none() { "Its image is not among those drawn for B. " } else { "" };
        canvas.line(below, &name);
        canvas.line(below.row(1), &line(Role::Warning, note).then(parts));
        for (title, half) in
            [line(Role::A, " N in A "), line(Role::B, " φ(N) in B ")].into_iter().zip(frame.row(0).halves())
        {
            canvas.line(half.centred(canvas.width(&title), 1), &title);
        }
    }
}
