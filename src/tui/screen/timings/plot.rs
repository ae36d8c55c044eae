//! Time against order on logarithmic axes. Each algorithm has a letter as well as a colour.

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};
use ratatui::widgets::canvas::{Canvas as Plane, Line as Segment};

use super::axis::TimeAxis;
use super::bars::{ALARM, timing};
use super::sweep::{Points, Sweep};
use crate::drawing::Drawing;
use crate::drawing::chart::{self, Curve};
use crate::group::construct::families::Family;
use crate::iso::algorithms;
use crate::iso::race::Lane;
use crate::tui::action::Action;
use crate::tui::paint::figures::{compact, duration};
use crate::tui::paint::{Canvas, Cursor, Cut, Line, line, muted, plain};
use crate::tui::theme::Role;

const TIME_LABEL_WIDTH: u16 = 8;

pub(super) fn draw(canvas: &mut Canvas, area: Rect, place: usize, sweep: Option<&Sweep>, lane: &Cursor) {
    let family = Family::ALL[place];
    let inside = canvas.frame(area, line(Role::Title, "Time against order  ").muted(family.description()), true);
    let (top, body) = inside.cut_top(2);
    let tabs: Vec<_> = Family::ALL
        .iter()
        .enumerate()
        .map(|(index, family)| (family.name().trim_start_matches("elementary "), Action::Nth(index)))
        .collect();
    canvas.tabs(top, &tabs, place);
    let Some(sweep) = sweep else {
        let invitation = line(Role::Key, "enter").plain(" times each algorithm on disguised pairs of growing order.");
        return canvas.notice(body, &[invitation]);
    };
    let points = sweep.points();
    let (chart, legend) = body.cut_right(if body.width >= 110 { 42 } else { 17 });
    draw_chart(canvas, chart, &points, lane.index);
    draw_legend(canvas, legend.cut_left(3).1, &points, lane);
    if points.iter().any(|(_, race)| race.disagrees()) {
        canvas.alarm(top.row(1), ALARM);
    }
    canvas.footnote(area, state(sweep));
}

fn state(sweep: &Sweep) -> Line {
    match sweep.task.result() {
        None => {
            line(Role::Accent, sweep.task.context().snapshot().phases.last().map_or("", |phase| &phase.name)).plain("…")
        }
        Some(Err(fault)) => line(Role::Warning, format!("unfinished: {fault}")),
        Some(Ok(())) => muted("finished · ▲ timeout"),
    }
}

/// The first letter of its name that no earlier algorithm has taken.
fn letter(algorithm: usize) -> char {
    let mut taken = Vec::new();
    for earlier in &algorithms()[..=algorithm] {
        taken.push(earlier.name.chars().find(|letter| !taken.contains(letter)).unwrap_or('*'));
    }
    taken[algorithm]
}

fn ink(canvas: &Canvas, algorithm: usize) -> Style {
    // Neighbours in the list often have similar times, so they get distant colours.
    let count = algorithms().len();
    Style::new().fg(canvas.theme().colour(algorithm / 2 + algorithm % 2 * count.div_ceil(2), count))
}

/// One algorithm's lanes that have a place on the plot, with their orders.
fn series(points: &Points, algorithm: usize) -> impl Iterator<Item = (&BigUint, &Lane)> {
    let lanes = points.iter().flat_map(|(order, race)| race.lanes.iter().map(move |lane| (order, lane)));
    lanes.filter(move |(_, lane)| {
        lane.algorithm.name == algorithms()[algorithm].name && (lane.timed_out || timing(lane).is_some())
    })
}

fn time_axis(points: &Points) -> TimeAxis {
    TimeAxis::spanning(points.iter().flat_map(|(_, race)| race.lanes.iter().filter_map(Lane::median)))
}

/// How far along the axis an order lies, from 0 to 1.
fn order_share(points: &Points, order: &BigUint) -> f64 {
    const FEWEST_DOUBLINGS: f64 = 4.0;
    let doublings = |order: &BigUint| order.to_f64().map_or(0.0, f64::log2);
    let [least, most] = [points.first(), points.last()].map(|point| point.map_or(0.0, |point| doublings(&point.0)));
    (doublings(order) - least) / (most - least).max(FEWEST_DOUBLINGS)
}

pub(super) fn picture(family: Family, points: &Points) -> Drawing {
    let axis = time_axis(points);
    let place =
        |(order, lane): (&BigUint, &Lane)| (order_share(points, order), axis.share(lane.median().unwrap_or_default()));
    let curve = |algorithm: usize| {
        let ends_in_timeout = series(points, algorithm).last()?.1.timed_out;
        let (name, points) = (algorithms()[algorithm].name.to_owned(), series(points, algorithm).map(place).collect());
        Some(Curve { name, letter: letter(algorithm), points, ends_in_timeout })
    };
    let curves: Vec<Curve> = (0..algorithms().len()).filter_map(curve).collect();
    let orders = points.iter().map(|(order, _)| (order_share(points, order), compact(order, 5))).collect();
    chart::plot(&format!("Time against order: {}", family.description()), &curves, &orders, &axis.ticks().collect())
}

fn draw_chart(canvas: &mut Canvas, area: Rect, points: &Points, chosen: usize) {
    let (upper, below) = area.cut_bottom(2);
    let (beside, plane) = upper.cut_left(TIME_LABEL_WIDTH);
    if points.is_empty() || plane.is_empty() {
        return;
    }
    let (axis, across) = (time_axis(points), |order: &BigUint| order_share(points, order));
    let column = |share: f64| (share * f64::from(plane.width - 1)).round() as usize;
    let row = |share: f64| ((1.0 - share) * f64::from(plane.height - 1)).round() as usize;

    for y in 0..beside.height.into() {
        canvas.line_right(beside.row(y), &muted("│"));
    }
    for (share, label) in axis.ticks() {
        canvas.line_right(beside.row(row(share)), &muted(format!("{label} ┤")));
    }
    let (corner, rule) = below.cut_left(TIME_LABEL_WIDTH);
    canvas.line_right(corner, &muted("└"));
    canvas.line_right(corner.row(1), &muted("order  "));
    canvas.line(rule, &muted("─".repeat(rule.width.into())));
    let mut free = 0;
    for (order, _) in points {
        let (x, label) = (column(across(order)), compact(order, 5));
        let start = x.saturating_sub(label.len() / 2).min(usize::from(rule.width).saturating_sub(label.len()));
        if start >= free {
            canvas.cell(rule, x, 0, '┬', canvas.style(Role::Muted));
            canvas.line(rule.row(1).cut_left(start as u16).1, &muted(&label));
            free = start + label.len() + 1;
        }
    }

    // The chosen algorithm is drawn last, on top of the others.
    let in_turn = || (0..algorithms().len()).filter(|&other| other != chosen).chain([chosen]);
    let place = |(order, lane): (&BigUint, &Lane)| (across(order), axis.share(lane.median().unwrap_or_default()));
    for algorithm in in_turn() {
        let places: Vec<(f64, f64)> = series(points, algorithm).map(place).collect();
        draw_curve(canvas, plane, &places, ink(canvas, algorithm));
    }
    for algorithm in in_turn() {
        let emphasis = if algorithm == chosen { Modifier::BOLD | Modifier::REVERSED } else { Modifier::BOLD };
        for point in series(points, algorithm) {
            let ((x, y), symbol) = (place(point), if point.1.timed_out { '▲' } else { letter(algorithm) });
            canvas.cell(plane, column(x), row(y), symbol, ink(canvas, algorithm).add_modifier(emphasis));
        }
    }
}

fn draw_curve(canvas: &mut Canvas, area: Rect, places: &[(f64, f64)], ink: Style) {
    // Points lie in the middle of their cells, so the plane reaches half a cell further on each side.
    let bounds = |cells: u16| [-0.5 / f64::from(cells.max(2) - 1), 1.0 + 0.5 / f64::from(cells.max(2) - 1)];
    let plane = Plane::default().x_bounds(bounds(area.width)).y_bounds(bounds(area.height));
    let plane = plane.background_color(canvas.style(Role::Text).bg.unwrap_or_default()).paint(|painter| {
        for pair in places.windows(2) {
            painter.draw(&Segment::new(pair[0].0, pair[0].1, pair[1].0, pair[1].1, ink.fg.unwrap_or_default()));
        }
    });
    canvas.widget(area, plane);
}

fn draw_legend(canvas: &mut Canvas, area: Rect, points: &Points, chosen: &Cursor) {
    for (index, algorithm) in algorithms().iter().enumerate() {
        let last = series(points, index).last();
        let reach = last.filter(|_| area.width > 30).map(|(order, lane)| {
            format!("{} at {}", timing(lane).map_or("timeout".into(), duration), compact(order, 7))
        });
        let role = if last.is_some() { Role::Text } else { Role::Muted };
        let name = plain("  ").column(role, algorithm.name, 12).muted(reach.unwrap_or_default());
        canvas.line(area.row(index), &name);
        canvas.on_click(area.row(index), Action::Choose(index));
        if last.is_some() {
            canvas.cell(area, 0, index, letter(index), ink(canvas, index).add_modifier(Modifier::BOLD));
        }
    }
    canvas.point_at(area.row(chosen.index), false);
}
