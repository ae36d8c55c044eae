//! `auto`: cheap invariants, then the best of the rest.

use super::{Algorithm, Finding, Options};
use crate::group::Group;
use crate::run::{Context, Run};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    name: "auto",
    scope: "anything: cheap invariants, then the best of the rest",
    bound: "that of the algorithm it chooses",
    source: "groupiso",
    takes_search: false,
    applies: |_, _| Ok(Ok(())),
    run,
    canon: None,
};

fn run(a: &Group, b: &Group, _: &Options, ctx: &Context) -> Run<Finding> {
    for by in super::algorithms()[1..].iter().rev() {
        let finding = (by.run)(a, b, &Options::new(by), ctx)?;
        if !matches!(finding, Finding::NotApplicable(_)) {
            return Ok(Finding::Chosen { by, because: format!("{} applies", by.name), finding: Box::new(finding) });
        }
    }
    Ok(Finding::Undecided("no algorithm applies".into()))
}
