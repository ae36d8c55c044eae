//! One strategy against its rivals, on two threads.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use super::Strategy;
use crate::group::Group;
use crate::iso::Finding;
use crate::run::{Context, Run, Stop};

/// What a rival gets on its first turn. Each later turn starts afresh with four times as long.
const FIRST_TURN: Duration = Duration::from_millis(50);
/// The longest sleep before the clock, which stops while a run is paused, is read again.
const LONGEST_NAP: Duration = Duration::from_millis(20);

type Rival = (Duration, Strategy);

/// The first decisive finding; otherwise what the leader ended with.
pub(super) fn run(leader: &Strategy, rivals: Vec<&Rival>, [a, b]: [&Group; 2], ctx: &Context) -> Run<Finding> {
    let (decided, has_failed) = (Arc::new(AtomicBool::new(false)), AtomicBool::new(false));
    let (contest, start) = (ctx.until(&decided), ctx.elapsed());
    let (led, rivalled) = std::thread::scope(|scope| {
        let second = scope.spawn(|| {
            let lead = || if has_failed.load(Relaxed) { Duration::MAX } else { ctx.elapsed().saturating_sub(start) };
            take_turns(rivals, [a, b], lead, &contest).ok().flatten().inspect(|_| decided.store(true, Relaxed))
        });
        let led = leader.run(a, b, &contest);
        let is_decisive = led.as_ref().is_ok_and(Finding::is_decisive);
        decided.fetch_or(is_decisive, Relaxed);
        has_failed.store(!is_decisive, Relaxed);
        second.thread().unpark();
        (led, second.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    });
    match rivalled.filter(|_| !led.as_ref().is_ok_and(Finding::is_decisive)) {
        Some((finding, report)) => {
            ctx.adopt(&report);
            Ok(finding)
        }
        None => ctx.checkpoint().or_else(|stop| if led.is_ok() { Ok(()) } else { Err(stop) }).and(led),
    }
}

/// Goes round the rivals that are due, until one decides or all have given up. `lead` is the leader's time so far.
fn take_turns(
    rivals: Vec<&Rival>,
    [a, b]: [&Group; 2],
    lead: impl Fn() -> Duration,
    ctx: &Context,
) -> Run<Option<(Finding, Context)>> {
    let mut turns: Vec<(&Rival, Duration)> = rivals.into_iter().map(|rival| (rival, FIRST_TURN)).collect();
    while let Some(soonest) = turns.iter().map(|((due, _), _)| *due).min() {
        ctx.checkpoint()?;
        let now = lead();
        let Some(at) = (0..turns.len()).filter(|&at| turns[at].0.0 <= now).min_by_key(|&at| turns[at].1) else {
            std::thread::park_timeout((soonest - now).min(LONGEST_NAP));
            continue;
        };
        let (((_, strategy), turn), report) = (turns[at], ctx.apart());
        // With no other rival left, nothing is gained by starting again.
        match strategy.run(a, b, &if turns.len() > 1 { report.within(turn) } else { report.clone() }) {
            Ok(finding) if finding.is_decisive() => return Ok(Some((finding, report))),
            Err(Stop::TimedOut) => turns[at].1 = turn.saturating_mul(4),
            _ => _ = turns.remove(at),
        }
    }
    Ok(None)
}
