//! Races on the members of one family, from the smallest up.

use std::sync::{Arc, Mutex, PoisonError};

use anyhow::Result;
use num_bigint::BigUint;

use crate::format;
use crate::group::construct::families::Family;
use crate::iso::race::{Race, Rules, run_lane};
use crate::iso::{Algorithm, algorithms};
use crate::run::Context;
use crate::tui::jobs::{Jobs, Task};
use crate::tui::paint::figures::compact;

/// Each order so far, with the lanes of the algorithms that were still in the running.
pub(super) type Points = Vec<(BigUint, Race)>;

pub(super) struct Sweep {
    family: Family,
    so_far: Arc<Mutex<Points>>,
    pub task: Task<()>,
}

impl Sweep {
    pub fn start(jobs: &Jobs, family: Family, rules: Rules) -> Self {
        let so_far = Arc::default();
        let shared = Arc::clone(&so_far);
        Self { family, so_far, task: jobs.start(move |ctx| measure(family, &rules, &shared, ctx)) }
    }

    #[cfg(test)]
    pub fn finished(jobs: &Jobs, points: Points) -> Self {
        Self { family: Family::ALL[0], so_far: Arc::new(Mutex::new(points)), task: jobs.start(|_| Ok(())) }
    }

    pub fn points(&self) -> Points {
        self.so_far.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub fn results(&self) -> Vec<([String; 2], Race)> {
        let titles = |order: BigUint| [format!("{} {order}", self.family.name()), "a disguised copy".to_owned()];
        self.points().into_iter().map(|(order, race)| (titles(order), race)).collect()
    }

    pub fn is_running(&self) -> bool {
        self.task.is_running()
    }

    pub fn stop(&self) {
        self.task.context().cancel();
    }
}

/// An algorithm that times out is not tried on larger members.
fn measure(family: Family, rules: &Rules, points: &Mutex<Points>, ctx: &Context) -> Result<()> {
    let points = || points.lock().unwrap_or_else(PoisonError::into_inner);
    let mut field: Vec<&Algorithm> = algorithms().to_vec();
    for (index, &parameter) in family.parameters().iter().enumerate() {
        let member = family.member(parameter, &ctx.quiet())?;
        let disguised = |stream: u64| format::disguise(&member, rules.seed.wrapping_add(stream), &ctx.quiet());
        let (a, b) = (disguised(1)?, disguised(2)?);
        let order = member.order();
        points().push((order.clone(), Race::default()));
        for algorithm in std::mem::take(&mut field) {
            ctx.phase(format!("{} at order {}", algorithm.name, compact(&order, 9)))?;
            let lane = run_lane(algorithm, &a, &b, rules, ctx)?;
            field.extend((!lane.timed_out).then_some(algorithm));
            points()[index].1.lanes.push(lane);
        }
    }
    Ok(())
}
