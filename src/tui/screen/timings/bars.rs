//! A race as bars on a logarithmic axis, over the list of this run's races.

use std::time::Duration;

use ratatui::layout::Rect;

use super::axis::TimeAxis;
use super::heat::Heat;
use crate::drawing::Drawing;
use crate::drawing::chart::{self, Bar};
use crate::iso::race::{Lane, Race};
use crate::iso::{Verdict, algorithms};
use crate::tui::action::Action;
use crate::tui::library::Pair;
use crate::tui::paint::figures::{compact, counted, duration, round_duration};
use crate::tui::paint::{Canvas, Cursor, Cut, Line, line, muted, plain};
use crate::tui::screen::UNMARKED;
use crate::tui::theme::Role;

pub(super) const ALARM: &str = " !! THE VERDICTS DISAGREE. One of them is wrong: please report this pair. !! ";

const NAME_WIDTH: usize = 12;
const TIME_WIDTH: usize = 9;

pub(super) fn draw(
    canvas: &mut Canvas,
    area: Rect,
    heats: &[Heat],
    shown: &Cursor,
    chosen: &Cursor,
    pair: Option<Pair>,
) {
    let Some(heat) = heats.get(shown.index) else {
        let inside = canvas.panel(area, "Race", false);
        let invitation = pair.map_or(muted(UNMARKED), |[a, b]| {
            let start = line(Role::Key, "r").plain(" races every algorithm that applies on ");
            start.and(Role::A, &a.title).plain(" and ").and(Role::B, &b.title).plain(".")
        });
        return canvas.notice(inside, &[invitation]);
    };
    let lanes = algorithms().len() as u16;
    let spacing = if area.height >= 2 * lanes + 14 { 2 } else { 1 };
    let (frame, history) = area.cut_top((spacing * lanes + 7).min(area.height.saturating_sub(4)));
    let [a, b] = &heat.titles;
    let title = line(Role::Title, format!("Race {}  ", shown.index + 1)).and(Role::A, a).muted(" against ");
    let inside = canvas.frame(frame, title.and(Role::B, b), true);
    let race = heat.race();
    let (chart, about) = inside.cut_bottom(if inside.height > lanes + 4 { 4 } else { 3 });
    draw_lanes(canvas, chart, chosen, heat, &race, spacing.into());
    canvas.paragraph(about.cut_top(1).1, &race.lanes.get(chosen.index).map(describe).unwrap_or_default());
    if race.disagrees() {
        canvas.alarm(about.row(0), ALARM);
    }
    canvas.footnote(frame, state(heat));
    draw_history(canvas, history, heats, shown);
}

pub(super) fn picture(heat: &Heat) -> Drawing {
    let race = heat.race();
    let axis = TimeAxis::spanning(race.lanes.iter().filter_map(Lane::median));
    let bar = |lane: &Lane| {
        let (median, simulated) = (lane.median()?, if lane.is_simulation() { ", simulated" } else { "" });
        let value = format!("{}, {}{simulated}", duration(median), lane.result().replace('-', " "));
        Some(Bar { label: lane.algorithm.name.to_owned(), share: axis.share(median), value })
    };
    let ([a, b], bars): (_, Vec<Bar>) = (&heat.titles, race.lanes.iter().filter_map(bar).collect());
    chart::bars(&format!("{a} against {b}: median times"), &bars, &axis.ticks().collect())
}

fn state(heat: &Heat) -> Line {
    match heat.task.result() {
        None => line(Role::Accent, "racing…"),
        Some(Err(fault)) => line(Role::Warning, format!("unfinished: {fault}")),
        Some(Ok(())) => muted("finished · █ fastest run ┃ median ▒ slowest"),
    }
}

fn draw_lanes(canvas: &mut Canvas, area: Rect, chosen: &Cursor, heat: &Heat, race: &Race, spacing: usize) {
    let axis = TimeAxis::spanning(race.lanes.iter().flat_map(|lane| lane.times.iter().copied()));
    let width = usize::from(area.width).saturating_sub(NAME_WIDTH + TIME_WIDTH) * 3 / 5;
    let (scale, rows) = area.cut_top(1);
    let mut free = 0;
    for (share, label) in axis.ticks() {
        let x = NAME_WIDTH + (share * width.saturating_sub(1) as f64).round() as usize;
        if x >= free {
            free = x + usize::from(canvas.line(scale.cut_left(x as u16).1, &muted(format!("│{label}"))).width) + 1;
        }
    }
    for (offset, index) in chosen.window(algorithms().len(), usize::from(rows.height) / spacing).enumerate() {
        let (row, name) = (rows.row(offset * spacing + spacing - 1), algorithms()[index].name);
        let start = |role| plain("").column(role, name, NAME_WIDTH);
        let text = match race.lanes.get(index) {
            Some(lane) if lane.times.is_empty() && spacing > 1 => {
                start(Role::Muted).muted("does not apply: ").muted(lane.verdict.reason())
            }
            Some(lane) if lane.times.is_empty() => start(Role::Muted).muted("does not apply"),
            Some(lane) => start(Role::Title).then(bar(lane, axis, width)).then(result(lane, heat)),
            None if index == race.lanes.len() && heat.is_running() => {
                start(Role::Title).and(Role::Accent, running(heat))
            }
            None => start(Role::Muted),
        };
        canvas.line(row, &text);
        canvas.on_click(row, Action::Choose(index));
        if index == chosen.index {
            canvas.point_at(row, false);
        }
    }
}

fn running(heat: &Heat) -> String {
    let progress = heat.task.context().snapshot();
    let spent = progress.phases.last().map(|phase| duration(phase.duration)).unwrap_or_default();
    format!("▸ run {} of {}  {spent}", progress.done + 1, heat.rules.repeats)
}

/// Solid as far as the fastest run and shaded as far as the slowest, with a stroke at the median.
fn bar(lane: &Lane, axis: TimeAxis, width: usize) -> Line {
    let cell = |time| (axis.share(time) * width.saturating_sub(1) as f64).round() as usize;
    let (Some((fastest, slowest)), Some(median)) = (lane.spread(), lane.median().map(cell)) else { return plain("") };
    let (fastest, slowest) = (cell(fastest), cell(slowest));
    if lane.verdict.decided().is_none() || lane.is_simulation() {
        return plain("").column(Role::Warning, "░".repeat(median + 1), width);
    }
    let start = line(Role::Accent, "█".repeat(fastest) + &"▒".repeat(median - fastest)).and(Role::Title, "┃");
    start.column(Role::Accent, "▒".repeat(slowest - median), width.saturating_sub(median + 1))
}

fn result(lane: &Lane, heat: &Heat) -> Line {
    let time = plain("").figure(Role::Text, lane.median().map(duration).unwrap_or_default(), TIME_WIDTH);
    let verdict = match &lane.verdict {
        _ if lane.timed_out => {
            let limit = format!("> {}", round_duration(heat.rules.timeout));
            plain("").figure(Role::Warning, limit, TIME_WIDTH).and(Role::Warning, " timeout")
        }
        Verdict::Isomorphic(..) => time.and(Role::Good, " yes"),
        Verdict::NotIsomorphic(_) => time.and(Role::Bad, " no "),
        _ => time.and(Role::Warning, " undecided"),
    };
    verdict
        .and(Role::Warning, if lane.is_simulation() { " simulated" } else { "" })
        .muted(format!(" {}", counters(lane)))
}

fn counters(lane: &Lane) -> String {
    let each = lane.counters.iter().map(|(name, value)| format!("{} {}", name.replace('_', " "), compact(value, 7)));
    each.collect::<Vec<_>>().join(", ")
}

fn describe(lane: &Lane) -> Vec<Line> {
    let name = line(Role::Title, lane.algorithm.name);
    let Some((fastest, slowest)) = lane.spread() else { return vec![name.plain(": ").plain(lane.verdict.reason())] };
    let spread = format!(": {}, from {} to {}", counted(lane.times.len(), "run"), duration(fastest), duration(slowest));
    vec![name.plain(spread).muted(format!("  {}", counters(lane))), muted(lane.verdict.reason())]
}

/// One row for each race, with the median of each algorithm that ran in any of them.
fn draw_history(canvas: &mut Canvas, area: Rect, heats: &[Heat], shown: &Cursor) {
    let inside = canvas.panel(area, "Races of this run", false);
    let (heading, rows) = inside.cut_top(1);
    let window = shown.window(heats.len(), rows.height.into());
    let races: Vec<Race> = heats[window.clone()].iter().map(Heat::race).collect();
    let ran =
        |&index: &usize| races.iter().any(|race| race.lanes.get(index).is_some_and(|lane| !lane.times.is_empty()));
    let mut columns: Vec<usize> = (0..algorithms().len()).filter(ran).collect();
    // Where they do not all fit, the slowest are left out.
    let best = |&index: &usize| races.iter().filter_map(|race| timing(race.lanes.get(index)?)).min();
    columns.sort_by_cached_key(|index| best(index).unwrap_or(Duration::MAX));
    columns.truncate(usize::from(inside.width).saturating_sub(12) / 9);
    columns.sort_unstable();
    let width = (usize::from(inside.width).saturating_sub(12) / columns.len().max(1)).clamp(9, 13);
    let pair_width = usize::from(inside.width).saturating_sub(width * columns.len()).min(48);

    let name = |row: Line, &index: &usize| row.plain(" ").figure(Role::Muted, algorithms()[index].name, width - 1);
    canvas.line(heading, &columns.iter().fold(plain(" ".repeat(pair_width)), name));
    for (offset, (index, race)) in window.clone().zip(&races).enumerate() {
        let [a, b] = &heats[index].titles;
        let (role, alarm) = if race.disagrees() { (Role::Bad, "!! ") } else { (Role::Text, "") };
        let start = plain("").column(role, format!("{alarm}{} {a} / {b}", index + 1), pair_width);
        let best = race.lanes.iter().filter_map(timing).min();
        let cell = |row: Line, &column: &usize| match race.lanes.get(column).map(|lane| (lane, timing(lane))) {
            Some((_, Some(time))) => {
                row.figure(if Some(time) == best { Role::Good } else { Role::Text }, duration(time), width)
            }
            Some((lane, None)) if lane.timed_out => row.figure(Role::Warning, "timeout", width),
            _ => row.figure(Role::Muted, "-", width),
        };
        canvas.line(rows.row(offset), &columns.iter().fold(start, cell));
        canvas.on_click(rows.row(offset), Action::Nth(index));
        if index == shown.index {
            canvas.point_at(rows.row(offset), false);
        }
    }
    canvas.scrollbar(rows, window, heats.len());
}

/// The median, if it is the time of a real run that reached a verdict.
pub(super) fn timing(lane: &Lane) -> Option<Duration> {
    lane.median().filter(|_| lane.verdict.decided().is_some() && !lane.is_simulation())
}
