//! A comparison under way, and the controls of its pace.

use std::time::{Duration, Instant};

use ratatui::layout::Rect;

use super::progress;
use crate::iso::{self, Options, Outcome};
use crate::run::{Context, Pace, Snapshot};
use crate::tui::action::Action;
use crate::tui::jobs::{Jobs, Task};
use crate::tui::library::Pair;
use crate::tui::paint::figures::{duration, round_duration};
use crate::tui::paint::{Canvas, Cut, Line, Scroll, line, muted};
use crate::tui::settings::Settings;
use crate::tui::theme::Role;

const fn slow(milliseconds: u64) -> Pace {
    Pace::Slow(Duration::from_millis(milliseconds))
}

pub(super) const SLOW_MOTION: Pace = slow(500);
const SPEEDS: [Pace; 7] = [slow(2000), slow(1000), SLOW_MOTION, slow(200), slow(50), slow(5), Pace::Full];
const SAMPLE_INTERVAL: Duration = Duration::from_millis(150);
const MOST_SAMPLES: usize = 240;
/// A paused run counts as at rest once its clock has stood still this long.
const SETTLING: Duration = Duration::from_millis(250);

pub(super) struct Running {
    task: Task<Outcome>,
    title: String,
    timeout: Duration,
    /// An index into [`SPEEDS`].
    speed: usize,
    paused: bool,
    pub progress: Snapshot,
    last_moved: Instant,
    /// Candidates a second of working time, oldest first.
    rates: Vec<f64>,
    last_sample: (Instant, Snapshot),
    scroll: Scroll,
}

impl Running {
    pub fn start(jobs: &Jobs, pair: Pair, options: Options, settings: &Settings, pace: Pace) -> Self {
        let timeout = settings.timeout;
        let title = format!("{} · {} search", options.algorithm.name, options.search);
        let title = if options.algorithm.takes_search { title } else { options.algorithm.name.to_owned() };
        let context = Context::new().with_seed(settings.seed);
        context.set_pace(pace);
        // A paused run goes as far as its first phase, so that there is something to see.
        context.single_step();
        let task = jobs.start_in(context, move |ctx| {
            let (a, b) = (pair[0].load(ctx)?, pair[1].load(ctx)?);
            Ok(iso::compare_in_view(a, b, &options, &ctx.within(timeout)))
        });
        let paused = pace == Pace::Paused;
        let speed = SPEEDS.iter().position(|&speed| speed == if paused { SLOW_MOTION } else { pace }).unwrap_or(0);
        let (now, progress) = (Instant::now(), Snapshot::default());
        let last_sample = (now, progress.clone());
        Self {
            task,
            title,
            timeout,
            speed,
            paused,
            progress,
            last_moved: now,
            rates: Vec::new(),
            last_sample,
            scroll: Scroll::default(),
        }
    }

    pub fn update(&mut self, action: Action) {
        let fastest = SPEEDS.len() - 1;
        self.last_moved = Instant::now();
        (self.speed, self.paused) = match action {
            Action::Move(motion) => return self.scroll.shift(motion),
            Action::Back => return self.task.context().cancel(),
            Action::Step if self.paused => return self.task.context().single_step(),
            Action::Step => (self.speed, true),
            Action::Pause => (self.speed, !self.paused),
            Action::Slower => (self.speed.saturating_sub(1), false),
            Action::Faster => ((self.speed + 1).min(fastest), false),
            Action::FullSpeed => (fastest, false),
            _ => return,
        };
        self.task.context().set_pace(if self.paused { Pace::Paused } else { SPEEDS[self.speed] });
    }

    pub fn pause(&mut self) {
        if !self.paused {
            self.update(Action::Pause);
        }
    }

    pub fn is_moving(&self) -> bool {
        !self.paused || self.last_moved.elapsed() < SETTLING
    }

    /// Takes in the latest progress, and returns the outcome once there is one.
    pub fn poll(&mut self) -> Option<Result<Outcome, String>> {
        let progress = self.task.context().snapshot();
        if progress.elapsed != self.progress.elapsed {
            self.last_moved = Instant::now();
        }
        let (when, before) = &self.last_sample;
        let worked = progress.elapsed.saturating_sub(before.elapsed);
        if when.elapsed() >= SAMPLE_INTERVAL && !worked.is_zero() {
            let tried = progress.done.checked_sub(before.done).unwrap_or(progress.done);
            self.rates.push(tried as f64 / worked.as_secs_f64());
            self.rates.drain(..self.rates.len().saturating_sub(MOST_SAMPLES));
            self.last_sample = (Instant::now(), progress.clone());
        }
        self.progress = progress;
        self.task.result().cloned()
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let (top, rest) = area.cut_top(3);
        let inside = canvas.panel(top, &self.title, true);
        canvas.line(inside, &self.state());
        let clock = format!(" of work, limit {}", round_duration(self.timeout));
        canvas.line_right(inside, &line(Role::Title, duration(self.progress.elapsed)).muted(clock));
        progress::draw_live(canvas, rest, &self.progress, &self.rates, &self.scroll);
    }

    fn state(&self) -> Line {
        match SPEEDS[self.speed] {
            _ if self.paused => line(Role::Warning, "Paused").then(muted(", with the clock stopped")),
            Pace::Slow(delay) => line(Role::Accent, "Slow motion").muted(format!(", {} a step", round_duration(delay))),
            _ => line(Role::Good, "Running"),
        }
    }
}
