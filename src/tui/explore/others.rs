//! The other isomorphisms from A to B: each is a known one after an automorphism of A.

use anyhow::{Result, anyhow, bail};
use rand::RngExt;

use crate::group::Element;
use crate::iso::{Automorphisms, Mapping, verify};
use crate::run::Context;

/// Steps of the walk before it settles for a mapping that has been seen. The last of 24 takes about 24.
const PATIENCE: usize = 2000;

/// A verified mapping other than `present`, and not among `seen` unless those seem to be all.
pub(in crate::tui) fn another(
    present: &Mapping,
    automorphisms: &Automorphisms,
    seen: &[Vec<Element>],
    stream: u64,
    ctx: &Context,
) -> Result<Mapping> {
    let (a, b) = (present.source(), present.target());
    if automorphisms.order == 1u8.into() {
        bail!("there is no other isomorphism");
    }
    let (mut random, mut moved) = (ctx.rng(stream), a.generators().to_vec());
    let mut patience = if automorphisms.order > seen.len().into() { PATIENCE } else { 0 };
    loop {
        // A random subproduct of the generators lies outside any one proper subgroup at least half the time.
        for automorphism in automorphisms.generators.iter().filter(|_| random.random()) {
            moved = moved.iter().map(|x| ctx.checkpoint().map(|()| automorphism.apply(x))).collect::<Result<_, _>>()?;
        }
        let images =
            moved.iter().map(|x| ctx.checkpoint().map(|()| present.apply(x))).collect::<Result<Vec<_>, _>>()?;
        if images != present.images() && (patience == 0 || !seen.contains(&images)) {
            return verify(a, b, images, ctx)?
                .map_err(|fault| anyhow!("the verifier refused a mapping, which is a bug: {fault}"));
        }
        patience = patience.saturating_sub(1);
    }
}
