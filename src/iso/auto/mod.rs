//! `auto`: cheap invariants, then the best of the rest.

mod matching;

use std::time::Duration;

use super::{
    Algorithm, Finding, Options, abelian, cube_free, direct_factors, invariants, most_orders, normal_hall, refine,
};
use crate::group::Group;
use crate::run::{Context, Run};
use crate::structure;

pub(super) const ALGORITHM: Algorithm = Algorithm {
    name: "auto",
    scope: "anything: cheap invariants, then the best of the rest",
    bound: "none: it follows no paper",
    proved: "that of the algorithm it chooses",
    source: "groupiso",
    takes_search: false,
    applies: |_, _| Ok(Ok(())),
    run,
    canon: None,
};

/// Up to this order, listing the elements is as quick as any structure theory.
const QUICK_TO_LIST: usize = 4096;

/// What an algorithm that may be the wrong choice gets at first.
const FIRST_SHARE: Duration = Duration::from_millis(300);

/// The algorithms that need a normal Hall subgroup. Both search the complement's isomorphisms, which may take long.
const BY_SPLITTING: [(&Algorithm, &str); 2] = [
    (&most_orders::ALGORITHM, "the groups split over a cyclic normal Hall subgroup"),
    (&normal_hall::ALGORITHM, "the groups have a normal Hall subgroup"),
];

fn run(a: &Group, b: &Group, _: &Options, ctx: &Context) -> Run<Finding> {
    let choose = |by: &'static Algorithm, why: &str, ctx: &Context| {
        let finding = Box::new((by.run)(a, b, &Options::new(by), ctx)?);
        Ok(Finding::Chosen { by, because: format!("{} was chosen because {why}", by.name), finding })
    };
    let listed_order = a.listed_order();

    ctx.phase("choose an algorithm")?;
    match (a.is_abelian(), b.is_abelian()) {
        (true, true) => return choose(&abelian::ALGORITHM, "both groups are abelian", ctx),
        (false, false) => {}
        (in_a, _) => return Ok(Finding::Different(invariants::only_one_is("abelian", in_a))),
    }
    if listed_order.is_some_and(|order| order <= QUICK_TO_LIST) {
        return choose(&refine::ALGORITHM, "the groups are small enough to list", ctx);
    }
    if a.factored_order().is_cube_free() {
        return choose(&cube_free::ALGORITHM, "the order is cube-free", ctx);
    }
    if let Some(finding) = matching::match_generators(a, b, matching::QUICK_TRIES, ctx)? {
        return Ok(finding);
    }

    // From here on an algorithm may be slow where another is quick, so each gets a share of time.
    let by_splitting = |share: Duration, is_open: &mut bool| {
        for (by, why) in BY_SPLITTING {
            match ctx.attempt(share, |ctx| choose(by, why, ctx))? {
                Some(finding) if finding.is_decisive() => return Ok(Some(finding)),
                finding => *is_open |= finding.is_none(),
            }
        }
        Ok(None)
    };
    if let Some(order) = listed_order {
        // Listing takes a few microseconds an element, so these tries add little where they fail.
        let (share, mut found) = (Duration::from_nanos(250 * order as u64), None);
        if order > 8 * QUICK_TO_LIST {
            found = by_splitting(share.min(FIRST_SHARE), &mut false)?;
            if found.is_none() {
                let by_factors = ctx.attempt(4 * share, |ctx| direct_factors::run(a, b, &ALGORITHM, ctx))?;
                found = by_factors.filter(Finding::is_decisive);
            }
        }
        return found.map_or_else(|| choose(&refine::ALGORITHM, "the groups can be listed", ctx), Ok);
    }

    let mut is_open = false;
    if let Some(finding) = by_splitting(FIRST_SHARE, &mut is_open)? {
        return Ok(finding);
    }
    ctx.phase("compare structures")?;
    let structure = |group| ctx.quiet().attempt(Duration::from_secs(20), |ctx| structure::analyse(group, ctx));
    if let Some(reason) = structure(a)?.zip(structure(b)?).and_then(|(a, b)| invariants::first_difference(&a, &b)) {
        return Ok(Finding::Different(reason));
    }
    let by_factors = direct_factors::run(a, b, &ALGORITHM, ctx)?;
    if by_factors.is_decisive() {
        return Ok(by_factors);
    }
    if let Some(finding) = matching::match_generators(a, b, matching::PATIENT_TRIES, ctx)? {
        return Ok(finding);
    }
    for seconds in [2, 8, 32] {
        if std::mem::take(&mut is_open)
            && let Some(finding) = by_splitting(Duration::from_secs(seconds), &mut is_open)?
        {
            return Ok(finding);
        }
    }
    let obstacle = match &by_factors {
        _ if is_open => "most-orders or normal-hall did not finish in its share of time (name it to let it run on)",
        Finding::Undecided(why) => why,
        _ => "no algorithm for large groups applies",
    };
    Ok(Finding::Undecided(format!(
        "the groups are too large to list, what is known of their structures agrees, and {obstacle}"
    )))
}
