//! The image of a typed word, which needs no list of elements.

use std::sync::Arc;

use anyhow::anyhow;
use ratatui::layout::Rect;

use super::generators;
use crate::iso::Mapping;
use crate::tui::action::Action;
use crate::tui::explore::evaluate_word;
use crate::tui::field::Field;
use crate::tui::jobs::{Derived, Jobs};
use crate::tui::paint::{Canvas, Cut, Scroll, line, muted, plain};
use crate::tui::screen::abridged;
use crate::tui::theme::Role;

const EXAMPLE: &str = "such as g1^2*g2^-1 or [g1,g2], or an element as A's file writes it";

#[derive(Default)]
pub(super) struct Word {
    pub field: Field,
    pub typing: bool,
    generators: Derived<(), Vec<[String; 2]>>,
    /// The word's value in A, and its image.
    value: Derived<String, [String; 2]>,
}

impl Word {
    pub fn update(&mut self, action: Action) {
        match action {
            Action::Accept => self.typing ^= true,
            Action::Back => self.typing = false,
            Action::Type(key) => _ = self.field.press(key),
            _ => {}
        }
    }

    pub fn forget_mapping(&mut self) {
        (self.generators, self.value) = Default::default();
    }

    pub fn refresh(&mut self, jobs: &Jobs, mapping: Arc<Mapping>) {
        let spelled = Arc::clone(&mapping);
        self.generators.follow(jobs, (), move |(), ctx| generators::spell(&spelled, ctx));
        self.value.follow(jobs, self.field.text().to_owned(), move |word, _| {
            let x = evaluate_word(mapping.source(), &word).map_err(|fault| anyhow!(fault))?;
            Ok([mapping.source().spell(&x), mapping.target().spell(&mapping.apply(&x))].map(abridged))
        });
    }

    pub fn draw(&self, canvas: &mut Canvas, inside: Rect, scroll: &Scroll) {
        let label = |text| plain("").figure(Role::Muted, text, 6).muted(" = ").hang();
        match (self.typing, self.field.text()) {
            (true, _) => self.field.draw(canvas, inside, &label("w"), EXAMPLE),
            (false, "") => {
                canvas.line(inside, &label("w").muted("press ").and(Role::Key, "enter").muted(" and type a word"));
            }
            (false, word) => _ = canvas.line(inside, &label("w").plain(word)),
        }
        canvas.on_click(inside.row(0), Action::Accept);
        let mut lines = match self.value.latest().filter(|(word, _)| !word.is_empty()) {
            Some((_, Ok([x, image]))) => vec![label("").and(Role::A, x), label("φ(w)").and(Role::B, image)],
            Some((_, Err(fault))) => vec![line(Role::Bad, "       ✗ ").hang().plain(fault), plain("")],
            None => vec![plain(""), plain("")],
        };
        lines.extend([plain(""), muted("The generators")]);
        lines.extend(self.generators.value().into_iter().flat_map(|pairs| generators::arrows(pairs, inside.width)));
        canvas.scrolled(inside.cut_top(1).1, &lines, scroll);
    }
}
