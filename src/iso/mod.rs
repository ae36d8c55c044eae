//! The isomorphism algorithms, their registry and the verifier.

mod abelian;
mod answer;
mod auto;
mod automorphisms;
mod choices;
pub(crate) mod classify;
mod coprime;
mod cube_free;
mod direct_factors;
mod gen_enum;
pub(crate) mod invariants;
mod lift;
mod most_orders;
mod normal_hall;
mod options;
pub(crate) mod race;
pub(crate) mod refine;
mod registry;
pub(crate) mod series;
#[cfg(test)]
mod tests;
mod verify;

pub(crate) use answer::Finding;
pub use answer::{Outcome, Reason, Verdict};
pub use automorphisms::automorphism_count;
pub(crate) use automorphisms::{Automorphisms, automorphisms, prompt_time};
pub use options::{Options, Search};
pub(crate) use registry::Applicability;
use registry::can_be_listed;
pub use registry::{Algorithm, algorithms};
pub use verify::Mapping;
pub(crate) use verify::{verify, verify_homomorphism, verify_pairs};

use crate::group::Group;
use crate::run::{Context, Run};

/// From this order up, two listings can take longer to free than a cancellation may.
const SLOW_TO_LET_GO: usize = 1 << 19;

/// Decides whether `a` and `b` are isomorphic.
///
/// A mapping is only returned once the verifier has passed it. Cancellation and timeouts give [`Verdict::Undecided`].
/// The outcome counts this comparison alone, whatever else uses the context. The cost is the [`Algorithm`]'s bound.
pub fn compare(a: &Group, b: &Group, options: &Options, ctx: &Context) -> Outcome {
    compare_in_view(a, b, options, &ctx.with_own_report())
}

/// As [`compare`], but it reports to `ctx` itself, for a caller that shows the progress and has used `ctx` for nothing else.
pub(crate) fn compare_in_view(a: &Group, b: &Group, options: &Options, ctx: &Context) -> Outcome {
    let start = ctx.elapsed();
    let mut algorithm = options.algorithm;
    let verdict = find(a, b, options, ctx).and_then(|finding| judge(finding, &mut algorithm, a, b, ctx));
    let verdict = verdict.unwrap_or_else(|stop| Verdict::Undecided(stop.to_string()));
    let progress = ctx.snapshot();
    Outcome { verdict, algorithm, search: options.search, elapsed: progress.elapsed.saturating_sub(start), progress }
}

fn find(a: &Group, b: &Group, options: &Options, ctx: &Context) -> Run<Finding> {
    let algorithm = options.algorithm;
    ctx.checkpoint()?;
    if options.search != Search::Exhaustive && !algorithm.takes_search {
        return Ok(Finding::NotApplicable(format!("{} has no {} search", algorithm.name, options.search)));
    }
    if a.factored_order() == b.factored_order() {
        if a.listed_order().is_none_or(|order| order < SLOW_TO_LET_GO) {
            return (algorithm.run)(a, b, options, ctx);
        }
        let (a, b, options) = (a.clone(), b.clone(), options.clone());
        return ctx.aside(move |ctx| (algorithm.run)(&a, &b, &options, ctx));
    }
    Ok(match algorithm.applies_to_pair(a, b, ctx)? {
        Ok(()) => Finding::Different(Reason::differs("order", a.order(), b.order())),
        Err(why) => Finding::NotApplicable(why),
    })
}

fn judge(finding: Finding, algorithm: &mut &'static Algorithm, a: &Group, b: &Group, ctx: &Context) -> Run<Verdict> {
    Ok(match finding {
        Finding::Images { images, reason } => {
            ctx.phase("verify the mapping")?;
            match verify(a, b, images, ctx)? {
                Ok(mapping) => Verdict::Isomorphic(mapping, Reason::new(reason)),
                Err(fault) => Verdict::Undecided(format!("the verifier refused the mapping, which is a bug: {fault}")),
            }
        }
        Finding::Different(reason) => Verdict::NotIsomorphic(reason),
        Finding::Undecided(why) => Verdict::Undecided(why),
        Finding::NotApplicable(why) => Verdict::NotApplicable(why),
        Finding::Chosen { by, because, finding } => {
            *algorithm = by;
            judge(*finding, algorithm, a, b, ctx)?.with_note(&because)
        }
    })
}
