//! The probe: pick x and y, and see that φ(xy) = φ(x)φ(y).

use std::sync::Arc;

use anyhow::{Result, anyhow};
use ratatui::layout::Rect;

use crate::group::{Element, Group};
use crate::iso::Mapping;
use crate::run::Context;
use crate::tui::action::Action;
use crate::tui::explore::{Square, evaluate_word, first_elements, scattered_element};
use crate::tui::field::Field;
use crate::tui::jobs::{Derived, Jobs};
use crate::tui::paint::{Canvas, Cut, Line, line, muted, plain};
use crate::tui::place::Motion;
use crate::tui::screen::abridged;
use crate::tui::theme::Role;

/// How many elements the arrows walk through before they start again.
const WALKED: usize = 4096;

#[derive(Clone, PartialEq, Eq)]
enum Pick {
    /// The n-th element, shortest words first.
    Nth(usize),
    Random(u64),
    Typed(String),
}

pub(super) struct Probe {
    picks: [Pick; 2],
    chosen: usize,
    draws: u64,
    pub typing: Option<Field>,
    square: Derived<[Pick; 2], Square>,
}

impl Default for Probe {
    fn default() -> Self {
        Self { picks: [Pick::Nth(1), Pick::Nth(2)], chosen: 0, draws: 0, typing: None, square: Derived::default() }
    }
}

impl Pick {
    fn element(&self, group: &Group, ctx: &Context) -> Result<Element> {
        match self {
            Self::Nth(index) => {
                let mut first = first_elements(group, group.generators(), index + 1, ctx)?;
                Ok(first.swap_remove(index % first.len()))
            }
            Self::Random(stream) => Ok(scattered_element(group, *stream, ctx)?),
            Self::Typed(word) => evaluate_word(group, word).map_err(|fault| anyhow!(fault)),
        }
    }
}

impl Probe {
    pub fn update(&mut self, action: Action) {
        let pick = &mut self.picks[self.chosen];
        let index = if let Pick::Nth(index) = *pick { index } else { 0 };
        match (action, &mut self.typing) {
            (Action::Type(key), Some(field)) => _ = field.press(key),
            (Action::Accept, Some(field)) if !field.text().is_empty() => {
                *pick = Pick::Typed(field.text().to_owned());
                self.typing = None;
            }
            (Action::Accept | Action::Back, Some(_)) => self.typing = None,
            (Action::Accept, None) => self.typing = Some(Field::default()),
            (Action::Move(Motion::Left), _) => *pick = Pick::Nth(index.saturating_sub(1)),
            (Action::Move(Motion::Right), _) => *pick = Pick::Nth((index + 1) % WALKED),
            (Action::Move(motion), _) => self.chosen = motion.apply(self.chosen, 1, 1),
            (Action::Choose(index), _) => self.chosen = index.min(1),
            (Action::RandomPair, _) => {
                self.draws += 2;
                self.picks = [Pick::Random(self.draws), Pick::Random(self.draws + 1)];
            }
            _ => {}
        }
    }

    pub fn forget_mapping(&mut self) {
        self.square = Derived::default();
    }

    pub fn refresh(&mut self, jobs: &Jobs, mapping: Arc<Mapping>) {
        self.square.follow(jobs, self.picks.clone(), move |[x, y], ctx| {
            let a = mapping.source();
            let square = Square::new(&mapping, x.element(a, ctx)?, y.element(a, ctx)?);
            let (in_a, images) = (square.in_a.map(abridged), square.images.map(abridged));
            Ok(Square { in_a, images, product_of_images: abridged(square.product_of_images), ..square })
        });
    }

    pub fn draw(&self, canvas: &mut Canvas, inside: Rect) {
        let square = self.square.value();
        let width = usize::from(inside.width).saturating_sub(24) / 2;
        let longest = square.and_then(|square| square.in_a.iter().map(|x| x.chars().count()).max()).unwrap_or(0);
        let mapped = |index: usize, name: &str| {
            let start = plain("").figure(Role::Muted, name, 2).muted(" = ");
            let Some(square) = square else { return start };
            let start = start.column(Role::A, &square.in_a[index], longest.clamp(8, width.max(8))).column(
                Role::Muted,
                "  ↦",
                5,
            );
            start.figure(Role::Muted, format!("φ({name})"), 12).muted(" = ").and(Role::B, &square.images[index])
        };
        canvas.line(inside, &muted("↑↓ choose x or y, and ←→ walk through the elements of A."));
        for (index, name) in ["x", "y"].into_iter().enumerate() {
            let row = inside.row(2 + index);
            match self.typing.as_ref().filter(|_| index == self.chosen) {
                Some(field) => {
                    field.draw(canvas, row, &muted(format!(" {name} = ")), "an element, or a word in g1, g2, …")
                }
                None => _ = canvas.line(row, &mapped(index, name)),
            }
            canvas.on_click(row, Action::Choose(index));
        }
        canvas.point_at(inside.row(2 + self.chosen), false);
        match self.square.latest() {
            Some((_, Ok(square))) => {
                canvas.line(inside.row(4), &mapped(2, "xy"));
                canvas.paragraph(inside.cut_top(6).1, &conclusion(square));
            }
            Some((_, Err(fault))) => _ = canvas.paragraph(inside.cut_top(5).1, &[line(Role::Bad, "✗ ").plain(fault)]),
            None => {}
        }
    }
}

fn conclusion(square: &Square) -> [Line; 4] {
    let route = |how, name, value| {
        plain("").column(Role::Muted, how, 26).figure(Role::Text, name, 12).muted(" = ").hang().and(Role::B, value)
    };
    let verdict = match square.commutes {
        true => line(Role::Good, "✓ φ(xy) = φ(x)φ(y)"),
        false => line(Role::Bad, "✗ φ(xy) ≠ φ(x)φ(y): this is a bug, please report it"),
    };
    [
        route("Multiply in A, then map:", "φ(xy)", &square.images[2]),
        route("Map, then multiply in B:", "φ(x)φ(y)", &square.product_of_images),
        Line::default(),
        verdict,
    ]
}
