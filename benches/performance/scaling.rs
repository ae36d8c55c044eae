//! `auto` against the quickest named algorithm, along each family of the workbench's scaling plot.

use std::time::Duration;

use groupiso::{Algorithm, Context, Group, Options, Verdict, algorithms, compare, disguise};

use crate::process::Scratch;
use crate::{magnitude, milliseconds};

const REPEATS: u64 = 15;
/// An algorithm that is this many times slower than `auto` is not tried on larger members.
const LEFT_BEHIND: u32 = 20;

pub fn scaling(_: &Scratch) {
    let (ctx, auto) = (Context::new(), Algorithm::named("auto").unwrap());
    println!("| family | largest order | `auto` there, ms | worst ratio | at order | behind |");
    println!("|---|--:|--:|--:|--:|---|");
    for (family, members) in groupiso::cli::scaling_families() {
        let mut field: Vec<&Algorithm> = algorithms().iter().copied().filter(|it| it.name != auto.name).collect();
        let (mut worst, mut own) = ((0.0, String::new()), Duration::ZERO);
        for member in &members {
            let pair = [1, 2].map(|seed| disguise(member, seed, &ctx).unwrap());
            own = median(auto, &pair, Duration::from_secs(60)).unwrap();
            let limit = own * LEFT_BEHIND + Duration::from_millis(5);
            field.retain(|&algorithm| {
                let time = median(algorithm, &pair, limit);
                let ratio = time.as_ref().map_or(0.0, |time| own.div_duration_f64(*time));
                if ratio > worst.0 {
                    worst = (ratio, format!("{} | `{}`", magnitude(&member.order()), algorithm.name));
                }
                !matches!(time, Err(Verdict::Undecided(_)))
            });
        }
        let largest = magnitude(&members[members.len() - 1].order());
        println!("| {family} | {largest} | {:.1} | {:.1} | {} |", milliseconds(own), worst.0, worst.1);
    }
}

/// Or the first verdict that is not a "yes" within `limit`.
fn median(algorithm: &'static Algorithm, [a, b]: &[Group; 2], limit: Duration) -> Result<Duration, Verdict> {
    let time = |seed| {
        let outcome = compare(a, b, &Options::new(algorithm), &Context::new().with_seed(seed).with_timeout(limit));
        assert_ne!(outcome.verdict.decided(), Some(false));
        outcome.verdict.decided().map(|_| outcome.elapsed).ok_or(outcome.verdict)
    };
    let mut times = (0..REPEATS).map(time).collect::<Result<Vec<_>, _>>()?;
    times.sort_unstable();
    Ok(times[times.len() / 2])
}
