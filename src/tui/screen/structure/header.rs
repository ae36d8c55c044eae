//! The selected group in three lines.

use ratatui::layout::Rect;

use crate::group::Representation;
use crate::math::Factored;
use crate::structure::Structure;
use crate::tui::library::Item;
use crate::tui::paint::figures::{counted, grouped};
use crate::tui::paint::{Canvas, Cut, Line, line, muted, plain};
use crate::tui::screen::awaited;
use crate::tui::theme::Role;

/// As in `24 = 2³·3`.
pub(super) fn order(order: &Factored) -> String {
    let is_prime_or_one = order.factors().iter().map(|factor| factor.1).sum::<u32>() <= 1;
    if is_prime_or_one { grouped(order) } else { format!("{} = {}", grouped(order), order.expanded()) }
}

pub(super) fn kind(structure: &Structure) -> &'static str {
    match structure {
        Structure { abelian: true, .. } => "abelian",
        Structure { nilpotent: true, .. } => "nilpotent",
        Structure { solvable: true, .. } => "solvable",
        _ => "not solvable",
    }
}

/// Returns the space left below. The height does not depend on what has been computed, so nothing jumps.
pub(super) fn draw(canvas: &mut Canvas, area: Rect, item: &Item) -> Rect {
    let (frame, rest) = area.cut_top(5);
    let group = item.group.value();
    let order = group.map(|group| format!(" · order {}", order(group.factored_order())));
    let inside = canvas.frame(frame, line(Role::Title, &item.title).plain(order.unwrap_or_default()), false);
    let remarks = item.remarks.get().filter(|remarks| !remarks.is_empty());
    let note = [remarks.map_or(muted(&item.note), |remarks| line(Role::Warning, "Note: ").plain(remarks.join(" ")))];
    let mut rows = vec![Line::default()];
    if let Some(structure) = item.structure_so_far() {
        let (name, facts) = (line(Role::Accent, &structure.name), facts(item, structure));
        let both = name.clone().plain(" · ").then(facts.clone());
        rows = match canvas.width(&both) <= inside.width {
            _ if structure.name == item.title => vec![facts],
            true => vec![both],
            false if canvas.height(&note, inside.width) == 1 => vec![facts, name],
            false => vec![facts],
        };
    }
    for (index, row) in rows.iter().enumerate() {
        canvas.line(inside.row(index), row);
    }
    canvas.paragraph(inside.cut_top(rows.len() as u16).1, &note);
    let number = item.library_number.value().cloned().flatten();
    let given = group.map(|group| match group.representation() {
        Representation::Table(_) => "table".to_owned(),
        Representation::Permutation(group) => format!("permutes {}", counted(group.degree(), "point")),
        Representation::Polycyclic(_) => "polycyclic".to_owned(),
    });
    canvas.footnote(frame, muted(given.into_iter().chain(number).collect::<Vec<_>>().join(" · ")));
    rest
}

fn facts(item: &Item, structure: &Structure) -> Line {
    let classes = structure.classes.as_ref().ok().map(|classes| counted(classes, "class"));
    let automorphisms = format!("|Aut| {}", awaited(&item.automorphisms, |count| grouped(count)));
    let facts: Vec<String> = [kind(structure).to_owned()].into_iter().chain(classes).chain([automorphisms]).collect();
    plain(facts.join(" · "))
}
