//! One subgroup or layer in full, and opening it or its quotient as a new group.

use std::sync::Arc;

use anyhow::Result;
use num_bigint::BigUint;

use super::Fate;
use crate::group::{Element, Group};
use crate::run::Context;
use crate::structure::{self, HallDecomposition, Part};
use crate::tui::action::Action;
use crate::tui::app::App;
use crate::tui::errand::Effect;
use crate::tui::jobs::{Jobs, Task};
use crate::tui::library::{Content, Item};
use crate::tui::paint::figures::{counted, grouped};
use crate::tui::paint::{Canvas, Line, Scroll, line, muted, plain};
use crate::tui::screen::structure::{Subject, simple_factors};
use crate::tui::screen::{abridged, not_computed};
use crate::tui::theme::Role;

const MOST_ELEMENTS: usize = 256;

pub(in crate::tui) struct Details {
    item: Arc<Item>,
    role: String,
    part: Part,
    facts: Vec<Line>,
    quotient: Option<Task<String>>,
    members: Task<Vec<Line>>,
    scroll: Scroll,
}

fn fact(label: &str) -> Line {
    plain("").column(Role::Muted, label, 12).hang()
}

impl Details {
    pub fn new(jobs: &Jobs, item: &Arc<Item>, subject: &Subject) -> Self {
        let part = subject.to_part();
        let quotient = part.is_normal.then(|| {
            let (item, generators) = (Arc::clone(item), part.generators.clone());
            jobs.start(move |ctx| {
                Ok(structure::name(&structure::quotient_as_group(item.load(ctx)?, &generators, ctx)?, ctx)?)
            })
        });
        let (whole, own, hall) = (Arc::clone(item), part.clone(), subject.hall.cloned());
        let members = jobs.start(move |ctx| members(whole.load(ctx)?, &own, hall.as_ref(), ctx));
        let (role, facts) = (subject.role.clone(), facts(item, subject));
        Self { item: Arc::clone(item), role, part, facts, quotient, members, scroll: Scroll::default() }
    }

    pub fn update(&mut self, app: &mut App, action: Action) -> Fate {
        match action {
            Action::Back => {}
            Action::View(_) => app.inspector.show_cosets(&self.item, &self.role, &self.part),
            Action::OpenSubgroup => {
                let title = format!("{} in {}", self.part.name, self.item.title);
                self.open(
                    app,
                    title,
                    format!("{}, opened from {}.", self.role, self.item.title),
                    structure::subgroup_as_group,
                );
            }
            Action::OpenQuotient if self.part.is_normal => {
                let name =
                    if self.part.name.contains(' ') { format!("({})", self.part.name) } else { self.part.name.clone() };
                let note = format!("The quotient of {} by {name}.", self.item.title);
                self.open(app, format!("{} / {name}", self.item.title), note, structure::quotient_as_group);
            }
            Action::OpenQuotient => {
                app.complain("This subgroup is not normal, so it has no quotient.");
                return Fate::Stay;
            }
            Action::Move(motion) => {
                self.scroll.shift(motion);
                return Fate::Stay;
            }
            _ => return Fate::Stay,
        }
        Fate::Close
    }

    fn open(
        &self,
        app: &mut App,
        title: String,
        note: String,
        make: fn(&Group, &[Element], &Context) -> crate::run::Run<Group>,
    ) {
        let (item, generators) = (Arc::clone(&self.item), self.part.generators.clone());
        app.run_errand("Making the group", move |ctx| {
            Ok(Effect::Added(vec![Item::new(title, note, Content::Made(make(item.load(ctx)?, &generators, ctx)?))]))
        });
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let quotient = match self.quotient.as_ref().map(Task::result) {
            None => muted("none, since the subgroup is not normal"),
            Some(None) => muted("…"),
            Some(Some(Ok(name))) => line(Role::Accent, name),
            Some(Some(Err(why))) => not_computed(why),
        };
        let mut lines = self.facts.clone();
        lines.extend([fact("Quotient").then(quotient), Line::default()]);
        match self.members.result() {
            None => lines.push(muted("…")),
            Some(Ok(members)) => lines.extend_from_slice(members),
            Some(Err(why)) => lines.push(not_computed(why)),
        }
        let width = (canvas.area().width * 3 / 4).max(76);
        canvas.text_popup(&format!("{} · {}", self.role, self.item.title), width, &lines, &self.scroll);
    }
}

fn facts(item: &Item, subject: &Subject) -> Vec<Line> {
    let part = subject.to_part();
    let index = item.group.value().map(|group| grouped(group.factored_order().over(&part.order))).unwrap_or_default();
    let standing = format!("  index {index}, {}", if part.is_normal { "normal" } else { "not normal" });
    let mut lines =
        vec![fact("Name").and(Role::Title, &part.name), fact("Order").plain(grouped(&part.order)).muted(standing)];
    if let Some(layer) = subject.layer {
        let count = layer.minimal_normal_count.as_ref().map(|count| counted(count, "minimal normal subgroup"));
        let origin = count.map(|count| format!("  generated by {count}")).unwrap_or_default();
        lines.push(fact("Layer").and(Role::Accent, simple_factors(layer)).muted(origin));
    }
    lines
}

/// The generators, the action if there is one, and the first elements.
fn members(group: &Group, part: &Part, hall: Option<&HallDecomposition>, ctx: &Context) -> Result<Vec<Line>> {
    let spell = |x: &Element| abridged(group.spell(x));
    let list = |elements: &[Element]| elements.iter().map(spell).collect::<Vec<_>>().join("   ");
    let generators = if part.generators.is_empty() { muted("none are needed") } else { plain(list(&part.generators)) };
    let mut lines = vec![fact("Generators").then(generators)];
    if let Some(HallDecomposition { normal, complement: Ok(complement), action, action_images }) = hall {
        lines.extend([Line::default(), fact("Action").and(Role::Accent, action)]);
        for (h, images) in complement.generators.iter().zip(action_images) {
            ctx.checkpoint()?;
            let moved = normal.generators.iter().zip(images).filter(|(n, image)| n != image);
            let arrows: Vec<Line> = moved
                .map(|(n, image)| fact("").plain("  ").hang().plain(spell(n)).muted(" ↦ ").plain(spell(image)))
                .collect();
            lines.push(fact("").plain(spell(h)).muted(if arrows.is_empty() {
                " centralises N"
            } else {
                " conjugates"
            }));
            lines.extend(arrows);
        }
    }
    let elements = group.first_elements(&part.generators, MOST_ELEMENTS, ctx)?;
    lines.extend([Line::default(), fact("Elements").plain(list(&elements))]);
    if part.order.value() > BigUint::from(elements.len()) {
        lines.push(fact("").muted(format!("and {} more", grouped(part.order.value() - elements.len()))));
    }
    Ok(lines)
}
