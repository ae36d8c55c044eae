//! The axis of time that both charts use.

use std::time::Duration;

use crate::tui::paint::figures::round_duration;

/// A logarithmic axis of time, between whole powers of ten.
#[derive(Clone, Copy)]
pub(super) struct TimeAxis {
    lowest: i32,
    highest: i32,
}

impl TimeAxis {
    pub fn spanning(times: impl Iterator<Item = Duration>) -> Self {
        let (least, most) =
            times.map(decades).fold((-4.5f64, -3.0f64), |(least, most), time| (least.min(time), most.max(time)));
        Self { lowest: (least - 0.1).floor() as i32, highest: most.ceil() as i32 }
    }

    /// How far along the axis a time lies, from 0 to 1.
    pub fn share(self, time: Duration) -> f64 {
        ((decades(time) - f64::from(self.lowest)) / f64::from(self.highest - self.lowest)).clamp(0.0, 1.0)
    }

    pub fn ticks(self) -> impl Iterator<Item = (f64, String)> {
        let times = (self.lowest..=self.highest).map(|power| Duration::from_secs_f64(10f64.powi(power)));
        times.map(move |time| (self.share(time), round_duration(time)))
    }
}

fn decades(time: Duration) -> f64 {
    time.as_secs_f64().max(1e-8).log10()
}
