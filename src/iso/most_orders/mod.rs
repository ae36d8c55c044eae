//! `most-orders`: split off a large cyclic normal Hall subgroup, and search the small complement.
//!
//! Source: Dietrich and Wilson, "Group isomorphism is nearly-linear time for most orders", Theorem 1.1.
//!
//! A group whose order lies in the dense set Υ is H ⋉ B, with B cyclic, of order coprime to that of H, and
//! |H| ≤ (log n)^O((log log n)²) (Theorem 2.5). Aut(B) is abelian, so by Lemma 2.1 two such groups are isomorphic just
//! when some isomorphism α of the complements has θ̃(α(h)) = θ(h) for every h, and any isomorphism of the cyclic parts
//! completes it. The cost is n^(1 + o(1)) products for orders in Υ. The same steps decide any group with such a split.

mod class_search;
mod small_classes;
mod sylow_search;
mod sylow_tables;
#[cfg(test)]
mod tests;

use sylow_tables::SylowTables;

use super::coprime::{NormalMap, NormalPart, Shape, Split, match_complements};
use super::{Algorithm, Finding, Options, Reason};
use crate::group::{Element, Group, MAX_LISTED};
use crate::math::{Field, Matrix, upsilon};
use crate::run::{Context, Run};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    name: "most-orders",
    scope: "orders in Υ, and any group that splits the same way",
    bound: "n^(1 + o(1)) for n in Υ",
    proved: "n^o(1) steps for n in Υ once the split is found; in general |H|^(log |H| + O(1)) for the complement H",
    source: "Dietrich and Wilson, Group isomorphism is nearly-linear time for most orders",
    takes_search: false,
    applies: |group, ctx| Ok(method(&NormalPart::locate(group, Shape::Cyclic, ctx)?).map(drop)),
    run,
    canon: None,
};

/// Past this index, a solvable group's polycyclic presentation serves better than its Schreier graph.
const SCHREIER_LIMIT: u64 = 1 << 12;

/// Past this index, listing a complement takes longer than the tables of its Sylow basis.
const QUICK_TO_LIST: u64 = 1 << 16;

/// Where the search for α looks for the images of generators.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Method {
    Listing,
    SylowBasis,
    SmallClasses,
}

/// Every order in Υ has one: the Sylow subgroups of a solvable complement then have at most log n elements.
fn method(cyclic: &NormalPart) -> Result<Method, String> {
    let (index, is_in_upsilon) = (cyclic.index(), upsilon::exclusion(&cyclic.group.factored_order().into()).is_none());
    if cyclic.sylows.is_empty() && !is_in_upsilon {
        Err("its order is not in Υ, and it has no cyclic normal Sylow subgroup".into())
    } else if cyclic.is_in_solvable_group() && index.value() > QUICK_TO_LIST.into() && SylowTables::fit(&index) {
        Ok(Method::SylowBasis)
    } else if index.value() <= MAX_LISTED.into() {
        Ok(Method::Listing)
    } else if is_in_upsilon && !cyclic.is_in_solvable_group() {
        Ok(Method::SmallClasses)
    } else {
        Err(format!(
            "its order is not in Υ, and the complement of its cyclic normal Hall subgroup has order {index}, too large \
             to list"
        ))
    }
}

fn run(a: &Group, b: &Group, _: &Options, ctx: &Context) -> Run<Finding> {
    ctx.phase("test the order for Υ (Definition 2.3)")?;
    let bound = match upsilon::exclusion(&a.factored_order().into()) {
        None => "the order is in Υ".into(),
        Some(why) => format!("the paper's bound does not apply, as the order is not in Υ: {why}"),
    };

    ctx.phase("find the cyclic normal Hall subgroup (Theorem 2.5)")?;
    let (cyclic_a, cyclic_b) = (NormalPart::locate(a, Shape::Cyclic, ctx)?, NormalPart::locate(b, Shape::Cyclic, ctx)?);
    let method = match (method(&cyclic_a), method(&cyclic_b)) {
        (Ok(method), _) | (_, Ok(method)) => method,
        (Err(why), _) => return Ok(Finding::NotApplicable(why)),
    };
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

    if cyclic_a.is_in_solvable_group() != cyclic_b.is_in_solvable_group() {
        return differ(super::invariants::only_one_is("solvable", cyclic_a.is_in_solvable_group()));
    }

    ctx.set_counter("complement_order", cyclic_a.index().to_u64().unwrap_or(u64::MAX));
    let (split_a, split_b, alpha) = split_and_match(cyclic_a, cyclic_b, method, ctx)?;
    let alpha = match alpha {
        Ok(alpha) => alpha,
        Err(reason) => return differ(reason),
    };

    ctx.phase("join the two isomorphisms")?;
    let ones: Vec<_> = split_a.normal.sylows.iter().map(|sylow| Matrix::identity(Field::new(sylow.prime), 1)).collect();
    let beta = NormalMap::from_blocks(&split_a.normal, &split_b.normal, &ones, ctx)?;
    let images = split_a.combine(&split_b, &alpha, &beta, ctx)?;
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

/// The two splits, and the images under α of the generators of the first complement.
fn split_and_match<'a>(
    a: NormalPart<'a>,
    b: NormalPart<'a>,
    method: Method,
    ctx: &Context,
) -> Run<(Split<'a>, Split<'a>, Result<Vec<Element>, Reason>)> {
    const MATCH: &str = "match the complements and their actions (Lemma 2.1)";
    ctx.phase("split off the complement (Theorem 2.6)")?;
    Ok(match method {
        Method::Listing => {
            let polycyclic = a.index().value() > SCHREIER_LIMIT.into();
            let (a, listed_a) = a.split_and_list(polycyclic, ctx)?;
            let (b, listed_b) = b.split_and_list(polycyclic, ctx)?;
            ctx.phase(MATCH)?;
            let alpha = match_complements((&a, &listed_a), (&b, &listed_b), ctx)?;
            (a, b, alpha)
        }
        Method::SylowBasis => {
            let (top_a, top_b) = (a.solvable_quotient(ctx)?, b.solvable_quotient(ctx)?);
            let (a, b) = (a.split_by_sylow_basis(), b.split_by_sylow_basis());
            ctx.phase(format!("{MATCH}, within Sylow bases"))?;
            let alpha = sylow_search::match_complements([(&a, &top_a), (&b, &top_b)], ctx)?;
            (a, b, alpha)
        }
        Method::SmallClasses => {
            let (a, b) = (a.split_over_cyclic(ctx)?, b.split_over_cyclic(ctx)?);
            ctx.phase(format!("{MATCH}, within small classes"))?;
            let alpha = class_search::match_complements(&a, &b, ctx)?;
            (a, b, alpha)
        }
    })
}
