//! An algorithm's own work: its phases, candidates and counters.

use std::time::Duration;

use ratatui::layout::Rect;

use super::ladder;
use crate::drawing::Drawing;
use crate::drawing::chart::{self, Bar};
use crate::run::{Phase, Snapshot};
use crate::tui::paint::figures::{bar, compact, duration, grouped, sparkline};
use crate::tui::paint::{Canvas, Cut, Line, Scroll, line, muted, plain};
use crate::tui::theme::Role;

const LABEL_WIDTH: usize = 8;

pub(super) fn draw_live(canvas: &mut Canvas, area: Rect, progress: &Snapshot, rates: &[f64], scroll: &Scroll) {
    if !progress.rungs.is_empty() {
        return draw_lifting(canvas, area, progress, rates, scroll);
    }
    let (area, chart) = area.cut_bottom(if area.height >= 28 { area.height / 3 } else { 0 });
    let inside = canvas.panel(chart, "Rate", false);
    draw_rates(canvas, inside, rates);
    let rates = if chart.is_empty() { rates } else { &[] };

    let (upper, lower) = area.cut_bottom(area.height / 2);
    draw_phases(canvas, upper, progress);
    draw_now(canvas, lower, progress, rates);
}

/// The ladder takes most of the room, and the phases are only shown where there is some to spare.
fn draw_lifting(canvas: &mut Canvas, area: Rect, progress: &Snapshot, rates: &[f64], scroll: &Scroll) {
    let (upper, lower) = area.cut_bottom(if area.height >= 28 { 8 } else { 6 });
    let (left, right) = upper.cut_right(if area.width >= 120 { area.width * 2 / 5 } else { 0 });
    let inside = canvas.panel(left, "Lifting down a characteristic series", false);
    ladder::draw(canvas, inside, progress, true, scroll);
    draw_phases(canvas, right, progress);
    draw_now(canvas, lower, progress, rates);
}

fn draw_phases(canvas: &mut Canvas, area: Rect, progress: &Snapshot) {
    let inside = canvas.panel(area, "Phases", false);
    let lines = phases(progress, inside.width, line(Role::Accent, "▸ "));
    canvas.paragraph(inside, &lines[lines.len().saturating_sub(inside.height.into())..]);
}

fn draw_now(canvas: &mut Canvas, area: Rect, progress: &Snapshot, rates: &[f64]) {
    let (left, right) = area.cut_right((area.width * 2 / 5).min(44));
    let inside = canvas.panel(left, "Now", false);
    canvas.paragraph(inside, &now(progress, rates, usize::from(inside.width).saturating_sub(LABEL_WIDTH)));
    let inside = canvas.panel(right, "Counters", false);
    canvas.paragraph(inside, &counters(progress, inside.width.into()));
}

/// The sparkline, several rows high, with the latest rate over it.
fn draw_rates(canvas: &mut Canvas, inside: Rect, rates: &[f64]) {
    let Some(rate) = latest_rate(rates) else { return };
    let (top, area) = inside.cut_top(1);
    canvas.line(top, &plain(rate));
    let recent = &rates[rates.len().saturating_sub(area.width.into())..];
    for (index, row) in sparkline(recent, area.height.into()).into_iter().enumerate() {
        canvas.line(area.row(index), &line(Role::Accent, row));
    }
}

/// Nothing, for an algorithm that counts no candidates.
fn latest_rate(rates: &[f64]) -> Option<String> {
    rates.last().filter(|_| rates.iter().any(|&rate| rate > 0.0)).map(|&rate| format!("{}/s", large(rate)))
}

/// What a run did, once it is over. The last phase is only ticked if the run reached a verdict.
pub(super) fn draw_record(canvas: &mut Canvas, inside: Rect, progress: &Snapshot, decided: bool, scroll: &Scroll) {
    let last = if decided { line(Role::Good, "✓ ") } else { line(Role::Warning, "✗ ") };
    let mut lines = phases(progress, inside.width, last);
    if lines.is_empty() {
        lines.push(muted("The run ended before its first phase."));
    }
    lines.push(Line::default());
    lines.extend(counters(progress, usize::from(inside.width).min(44)));
    canvas.scrolled(inside, &lines, scroll);
}

pub(super) fn picture(title: &str, progress: &Snapshot) -> Drawing {
    let longest = progress.phases.iter().map(|phase| phase.duration).fold(Duration::from_nanos(1), Duration::max);
    let bar = |phase: &Phase| Bar {
        label: phase.name.clone(),
        share: phase.duration.div_duration_f64(longest),
        value: duration(phase.duration),
    };
    chart::bars(&format!("The phases of {title}"), &progress.phases.iter().map(bar).collect::<Vec<_>>(), &Vec::new())
}

fn phases(progress: &Snapshot, width: u16, last_mark: Line) -> Vec<Line> {
    let bar_width = usize::from(width) / 4;
    let name_width = usize::from(width).saturating_sub(bar_width + 13);
    let total = progress.phases.iter().map(|phase| phase.duration).sum::<Duration>().max(Duration::from_nanos(1));
    let rows = progress.phases.iter().enumerate().map(|(index, phase)| {
        let mark = if index + 1 == progress.phases.len() { last_mark.clone() } else { line(Role::Good, "✓ ") };
        let timed = mark.column(Role::Text, &phase.name, name_width).figure(Role::Text, duration(phase.duration), 9);
        timed.plain("  ").and(Role::Accent, bar(phase.duration.div_duration_f64(total), bar_width))
    });
    rows.collect()
}

fn now(progress: &Snapshot, rates: &[f64], width: usize) -> Vec<Line> {
    let labelled = |label| plain("").column(Role::Muted, label, LABEL_WIDTH).hang();
    let mut lines = Vec::new();
    if progress.done > 0 || progress.total.is_some() {
        let total = progress.total.map(|total| format!(" of {}", large(total))).unwrap_or_default();
        lines.push(labelled("done").and(Role::Title, grouped(progress.done)).plain(total));
    }
    if let Some(total) = progress.total {
        let done = bar(progress.done as f64 / total, width);
        lines.push(labelled("").and(Role::Accent, &done).and(Role::Border, "░".repeat(width - done.chars().count())));
    }
    if let Some(rate) = latest_rate(rates) {
        let recent = &rates[rates.len().saturating_sub(width.saturating_sub(12))..];
        lines.push(labelled("rate").and(Role::Accent, sparkline(recent, 1).concat()).plain(format!(" {rate}")));
    }
    if let Some(depth) = progress.depth {
        lines.push(labelled("depth").plain(format!("{depth} ")).and(Role::Accent, "●".repeat(depth.min(width))));
    }
    if !progress.detail.is_empty() {
        lines.push(labelled("on").plain(&progress.detail));
    }
    if lines.is_empty() {
        lines.push(muted(progress.phases.last().map_or("Reading the groups…", |phase| &phase.name)));
    }
    lines
}

fn large(number: f64) -> String {
    if number < 1e7 { grouped(number.round()) } else { format!("{number:.1e}") }
}

fn counters(progress: &Snapshot, width: usize) -> Vec<Line> {
    let row = |&(name, value): &(&str, u64)| {
        let value = if value < 1_000_000_000 { grouped(value) } else { compact(value, 0) };
        plain("").column(Role::Muted, name.replace('_', " "), width.saturating_sub(value.len())).plain(value)
    };
    progress.counters.iter().map(row).collect()
}
