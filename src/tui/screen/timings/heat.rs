//! One race on one pair, which can be read while it runs.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::iso::race::{Race, Rules};
use crate::tui::jobs::{Jobs, Task};
use crate::tui::library::Pair;

pub(super) struct Heat {
    pub titles: [String; 2],
    pub rules: Rules,
    so_far: Arc<Mutex<Race>>,
    pub task: Task<()>,
}

impl Heat {
    pub fn start(jobs: &Jobs, pair: Pair, rules: Rules) -> Self {
        let titles = pair.each_ref().map(|item| item.title.clone());
        let so_far = Arc::new(Mutex::new(Race::default()));
        let (shared, own_rules) = (Arc::clone(&so_far), rules.clone());
        let task = jobs.start(move |ctx| {
            let (a, b) = (pair[0].load(ctx)?, pair[1].load(ctx)?);
            let publish =
                |lane: &_| shared.lock().unwrap_or_else(PoisonError::into_inner).lanes.push(Clone::clone(lane));
            Ok(Race::run(a, b, &own_rules, ctx, publish).map(drop)?)
        });
        Self { titles, rules, so_far, task }
    }

    /// The lanes that have finished.
    pub fn race(&self) -> Race {
        self.lock().clone()
    }

    pub fn lock(&self) -> MutexGuard<'_, Race> {
        self.so_far.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn is_running(&self) -> bool {
        self.task.is_running()
    }

    pub fn stop(&self) {
        self.task.context().cancel();
    }
}
