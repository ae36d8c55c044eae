//! `most-orders`: split off a large cyclic normal Hall subgroup, and search the small complement.
//!
//! Source: Dietrich and Wilson, "Group isomorphism is nearly-linear time for most orders", Theorem 1.1.
//!
//! A group whose order lies in the dense set Υ is H ⋉ B, with B cyclic, of order coprime to that of H, and
//! |H| ≤ (log n)^O((log log n)²) (Theorem 2.5). Aut(B) is abelian, so by Lemma 2.1 two such groups are isomorphic just
//! when some isomorphism α of the complements has θ̃(α(h)) = θ(h) for every h, and any isomorphism of the cyclic parts
//! completes it. The cost is n^(1 + o(1)) products for orders in Υ. The same steps decide any group with such a split.

use super::coprime::{NormalPart, Shape, match_complements};
use super::{Algorithm, Applicability, Finding, Options, Reason};
use crate::group::{Group, MAX_LISTED};
use crate::math::upsilon;
use crate::run::{Context, Run};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    name: "most-orders",
    scope: "orders in Υ, and any group that splits the same way",
    bound: "n^(1 + o(1)) for n in Υ",
    proved: "|H|^(log |H| + O(1)) steps for the complement H, after the split",
    source: "Dietrich and Wilson, Group isomorphism is nearly-linear time for most orders",
    takes_search: false,
    applies: |group, ctx| Ok(scope(&NormalPart::locate(group, Shape::Cyclic, ctx)?)),
    run,
    canon: None,
};

/// Past this index, a solvable group's polycyclic presentation serves better than its Schreier graph.
const SCHREIER_LIMIT: u64 = 1 << 12;

fn scope(cyclic: &NormalPart) -> Applicability {
    if cyclic.sylows.is_empty() && upsilon::exclusion(cyclic.group.factored_order()).is_some() {
        Err("its order is not in Υ, and it has no cyclic normal Sylow subgroup".into())
    } else if cyclic.index().value() > MAX_LISTED.into() {
        Err(format!(
            "the complement of its cyclic normal Hall subgroup has order {}, too large to list",
            cyclic.index()
        ))
    } else {
        Ok(())
    }
}

fn run(a: &Group, b: &Group, _: &Options, ctx: &Context) -> Run<Finding> {
    ctx.phase("test the order for Υ (Definition 2.3)")?;
    let bound = match upsilon::exclusion(a.factored_order()) {
        None => "the order is in Υ".into(),
        Some(why) => format!("the paper's bound does not apply, as the order is not in Υ: {why}"),
    };

    ctx.phase("find the cyclic normal Hall subgroup (Theorem 2.5)")?;
    let (cyclic_a, cyclic_b) = (NormalPart::locate(a, Shape::Cyclic, ctx)?, NormalPart::locate(b, Shape::Cyclic, ctx)?);
    if let (Err(why), Err(_)) = (scope(&cyclic_a), scope(&cyclic_b)) {
        return Ok(Finding::NotApplicable(why));
    }
    let differ = |reason: Reason| {
        let text = format!("{reason}; {bound}");
        Ok(Finding::Different(reason.worded(text)))
    };
    if cyclic_a.order() != cyclic_b.order() {
        return differ(Reason::differs(
            "order of the largest cyclic normal Hall subgroup",
            cyclic_a.order(),
            cyclic_b.order(),
        ));
    }

    ctx.phase("split by a presentation and linear equations (Theorem 2.6)")?;
    let polycyclic = cyclic_a.index().value() > SCHREIER_LIMIT.into();
    let (split_a, complement_a) = cyclic_a.split_and_list(polycyclic, ctx)?;
    let (split_b, complement_b) = cyclic_b.split_and_list(polycyclic, ctx)?;
    ctx.set_counter("complement_order", complement_a.group.order() as u64);

    ctx.phase("match the complements and their actions (Lemma 2.1)")?;
    let alpha = match match_complements((&split_a, &complement_a), (&split_b, &complement_b), ctx)? {
        Ok(alpha) => alpha,
        Err(reason) => return differ(reason),
    };

    ctx.phase("join the two isomorphisms")?;
    let generator_to_generator = vec![vec![vec![1u32.into()]]; split_a.normal.sylows.len()];
    let images = split_a.combine(&split_b, &alpha, &generator_to_generator, ctx)?;
    let (cyclic, index) = (split_a.normal.name(), split_a.normal.index());
    let how = if index.is_one() {
        "both groups are cyclic".into()
    } else if split_a.normal.sylows.is_empty() {
        "the cyclic part is trivial, and the complements are isomorphic".into()
    } else {
        format!("complements of order {index} act alike on {cyclic}")
    };
    Ok(Finding::Images { images, reason: format!("{how}; {bound}") })
}
