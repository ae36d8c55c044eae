//! Made-up measurements, so that tests can draw the charts the same way every time.

use std::time::Duration;

use super::Timings;
use super::sweep::Sweep;
use crate::iso::race::Race;
use crate::iso::{Reason, Verdict};
use crate::tui::jobs::Jobs;

fn retime(race: &mut Race, order: u64) {
    for (place, lane) in (1..).zip(race.lanes.iter_mut().filter(|lane| !lane.times.is_empty())) {
        lane.times = [2, 3, 9].map(|factor| Duration::from_nanos(factor * 500 * (place * order).pow(2) / 8)).into();
        lane.counters = vec![("candidates", place)];
        lane.verdict = Verdict::NotIsomorphic(Reason::new("made up"));
    }
}

impl Timings {
    /// Retimes the first race, and makes a scaling plot out of it.
    pub fn fix_times(&mut self, jobs: &Jobs) {
        retime(&mut self.heats[0].lock(), 16);
        let point = |order| {
            let mut race = self.heats[0].race();
            retime(&mut race, order);
            (order.into(), race)
        };
        self.sweeps[0] = Some(Sweep::finished(jobs, [4, 16, 64, 256].map(point).into()));
    }

    pub fn falsify_a_verdict(&mut self) {
        self.heats[0].lock().lanes[0].verdict = Verdict::NotIsomorphic(Reason::new("made up"));
    }
}
